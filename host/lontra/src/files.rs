//! Input files, and output files that are written whole or not at all.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use lontra_syntax::{Diagnostic, Source};

/// Reads an input file, or says why not.
pub fn read(path: &Path) -> Result<Source, Diagnostic> {
    Source::load(path)
        .map_err(|error| Diagnostic::error(format!("cannot read `{}`: {error}", path.display())))
}

/// Replaces the file at `path`. After a failure or a crash it is as it was before.
///
/// A symbolic link is followed, and a device or named pipe is simply written to. An error names
/// the path.
///
/// ```
/// let folder = tempfile::tempdir()?;
/// let path = folder.path().join("proof.txt");
/// lontra::files::write_whole(&path, "1 [] p.\n")?;
/// assert_eq!(std::fs::read_to_string(&path)?, "1 [] p.\n");
/// # Ok::<(), std::io::Error>(())
/// ```
pub fn write_whole(path: impl AsRef<Path>, contents: impl AsRef<[u8]>) -> io::Result<()> {
    let path = path.as_ref();
    replace(path, contents.as_ref()).map_err(|error| {
        io::Error::new(error.kind(), format!("cannot write {}: {error}", path.display()))
    })
}

fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        return fs::write(path, contents);
    }
    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    // Renaming is atomic only within a file system, so the draft lies beside its target. It is
    // opened like any new file, since a temporary one would be readable by its owner alone.
    let mut draft = tempfile::Builder::new()
        .prefix(".lontra-")
        .make_in(target.parent().unwrap_or(&target), |draft| fs::File::create_new(draft))?;
    draft.as_file_mut().write_all(contents)?;
    if let Some(metadata) = existing {
        draft.as_file().set_permissions(metadata.permissions())?;
    }
    draft.as_file().sync_all()?;
    draft.persist(target)?;
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_is_replaced_and_no_draft_stays() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a file");
        write_whole(&path, "a long first text").unwrap();
        write_whole(&path, "second").unwrap();
        assert_eq!(fs::read_to_string(&path).unwrap(), "second");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    fn a_failure_names_the_path() {
        let folder = tempfile::tempdir().unwrap();
        for path in [folder.path().join("missing/file"), folder.path().to_owned()] {
            let error = write_whole(&path, "text").unwrap_err();
            assert!(error.to_string().starts_with(&format!("cannot write {}: ", path.display())));
        }
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
    }
}
