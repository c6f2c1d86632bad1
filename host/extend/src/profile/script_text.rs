//! The text of a script, by its path or by the name of a shipped one.

use std::path::Path;

use lontra_syntax::{Diagnostic, Source};

/// The text of a script, wherever it came from.
#[derive(Clone, Debug)]
pub struct ScriptText {
    /// Its name in statistics.
    pub name: String,
    /// The text, under the name that errors give.
    pub source: Source,
}

impl ScriptText {
    /// The script at this path below `folder`.
    ///
    /// # Errors
    /// Without a place, if it cannot be read.
    pub fn find(name: &str, folder: Option<&Path>) -> Result<ScriptText, Diagnostic> {
        let path = folder.unwrap_or(Path::new("")).join(name);
        let source = Source::load(&path).map_err(|cause| {
            Diagnostic::error(format!("cannot read the script `{}`: {cause}", path.display()))
        })?;
        Ok(ScriptText { name: name.to_owned(), source })
    }
}
