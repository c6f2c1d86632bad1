//! The text of a script, by its path or by the name of a shipped one.

use std::path::Path;

use lontra_syntax::diagnostic::nearest;
use lontra_syntax::{Diagnostic, Source};

use crate::shipped;

/// The text of a script, wherever it came from.
#[derive(Clone, Debug)]
pub struct ScriptText {
    /// Its name in statistics.
    pub name: String,
    /// The text, under the name that errors give.
    pub source: Source,
}

impl ScriptText {
    /// The script at this path below `folder`, or else the shipped one of this name.
    ///
    /// # Errors
    /// Without a place, if it cannot be read.
    pub fn find(name: &str, folder: Option<&Path>) -> Result<ScriptText, Diagnostic> {
        let path = folder.unwrap_or(Path::new("")).join(name);
        let source = match shipped::find(name) {
            Some(text) if !path.is_file() => Source::new(name, text),
            _ => Source::load(&path).map_err(|cause| {
                let message = format!("cannot read the script `{}`: {cause}", path.display());
                let names = shipped::ALL.iter().map(|&(name, _)| name);
                let help = match nearest(name.trim_end_matches(".rhai"), names.clone()) {
                    Some(near) => format!("did you mean the shipped script `{near}`?"),
                    None => {
                        format!("the shipped scripts are {}", names.collect::<Vec<_>>().join(", "))
                    }
                };
                Diagnostic::error(message).with_help(help)
            })?,
        };
        Ok(ScriptText { name: name.to_owned(), source })
    }
}
