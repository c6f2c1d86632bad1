//! Finding a profile by its name or path.

use std::collections::HashMap;
use std::env;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use lontra_scripts::PROFILES as SHIPPED;
use lontra_syntax::{Diagnostic, Source};

use super::document::unknown;
use super::layers::Profile;

/// The longest chain of profiles that name each other.
const MAX_DEPTH: usize = 64;

/// What the identity of a shipped profile starts with. That of a file is an absolute path.
pub(super) const SHIPPED_IDENTITY: &str = "shipped ";

pub(super) type Loaded = Result<Profile, Vec<Diagnostic>>;

/// The places where profiles are looked up by name.
#[derive(Clone, Debug, Default)]
pub struct Library {
    user_folder: Option<PathBuf>,
}

/// A profile that a [`Library`] knows by name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Listed {
    /// The name.
    pub name: String,
    /// Its file, unless it is shipped.
    pub path: Option<PathBuf>,
}

impl Library {
    /// The user's profiles, then the shipped ones.
    pub fn standard() -> Library {
        Library { user_folder: configuration_folder().map(|folder| folder.join("profiles")) }
    }

    /// The shipped profiles alone.
    pub fn shipped() -> Library {
        Library::default()
    }

    /// The profiles in `folder`, then the shipped ones.
    pub fn with_folder(folder: impl Into<PathBuf>) -> Library {
        Library { user_folder: Some(folder.into()) }
    }

    /// The folder of the user's profiles, which need not exist.
    pub fn user_folder(&self) -> Option<&Path> {
        self.user_folder.as_deref()
    }

    /// The profiles that have a name: the user's, then the shipped ones that those do not hide.
    pub fn list(&self) -> Vec<Listed> {
        let entries = self.user_folder.iter().flat_map(std::fs::read_dir).flatten().flatten();
        let named = |path: PathBuf| {
            let name = path.file_name()?.to_str()?.strip_suffix(".toml")?.to_owned();
            Some(Listed { name, path: Some(path) })
        };
        let mut listed: Vec<Listed> = entries.filter_map(|entry| named(entry.path())).collect();
        listed.sort_by(|a, b| a.name.cmp(&b.name));
        for &(name, _) in SHIPPED {
            if listed.iter().all(|known| known.name != name) {
                listed.push(Listed { name: name.to_owned(), path: None });
            }
        }
        listed
    }
}

/// `lontra` in the folder where the platform keeps a user's configuration.
fn configuration_folder() -> Option<PathBuf> {
    let variable = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let base = variable("XDG_CONFIG_HOME")
        .or_else(|| variable("APPDATA").filter(|_| cfg!(windows)))
        .or_else(|| Some(variable("HOME")?.join(".config")))?;
    Some(base.join("lontra"))
}

/// Sorts the errors of each file by line. A file that is named twice reports its errors once.
pub(super) fn in_reading_order(mut errors: Vec<Diagnostic>) -> Vec<Diagnostic> {
    errors
        .sort_by_key(|error| error.place.as_ref().map(|at| (at.file.clone(), at.line, at.column)));
    errors.dedup();
    errors
}

/// A profile's file, found but not yet parsed.
pub(super) struct File {
    pub name: String,
    pub identity: String,
    pub source: Source,
    /// Where its paths start. A shipped or confined profile has no folder, and can name only what is shipped.
    pub folder: Option<PathBuf>,
}

/// Makes a profile of a file's text, and finds the profiles that it names.
type ReadFile = fn(&File, &mut Loading<'_>) -> Loaded;

/// The reading of one profile and of those that it names.
pub(super) struct Loading<'a> {
    library: &'a Library,
    read_file: ReadFile,
    /// The identities and names of the profiles that wait for the one being read.
    open: Vec<(String, String)>,
    done: HashMap<String, Loaded>,
}

impl<'a> Loading<'a> {
    pub fn new(library: &'a Library, read_file: ReadFile) -> Self {
        Loading { library, read_file, open: Vec::new(), done: HashMap::new() }
    }

    pub fn find(&mut self, name: &str, folder: Option<&Path>) -> Loaded {
        let colons = name.match_indices(':').map(|(at, _)| at);
        for end in std::iter::once(name.len()).chain(colons) {
            if let Some(file) = self.locate(&name[..end], folder).map_err(|error| vec![error])? {
                let whole = self.read_whole(&file)?;
                return part(Profile { name: file.name, ..whole }, &name[end..]);
            }
        }
        Err(vec![self.not_found(name, folder)])
    }

    /// Whether there is a file or a shipped profile of this name.
    pub fn knows(&self, name: &str, folder: Option<&Path>) -> bool {
        !matches!(self.locate(name, folder), Ok(None))
    }

    /// A shipped profile names only shipped ones, so it is read once in a process, however many
    /// searches use it.
    fn read_whole(&mut self, file: &File) -> Loaded {
        static READ: [OnceLock<Profile>; SHIPPED.len()] =
            [const { OnceLock::new() }; SHIPPED.len()];
        let place = SHIPPED
            .iter()
            .position(|(name, _)| file.identity.strip_prefix(SHIPPED_IDENTITY) == Some(name));
        if let Some(read) = place.and_then(|place| READ[place].get()) {
            return Ok(read.clone());
        }
        let read = self.once(&file.identity, &file.name, |this| (this.read_file)(file, this))?;
        Ok(place.map_or(&read, |place| READ[place].get_or_init(|| read.clone())).clone())
    }

    /// Reads a profile unless that was done before. One that is still being read forms a cycle.
    pub fn once(
        &mut self,
        identity: &str,
        name: &str,
        read: impl FnOnce(&mut Self) -> Loaded,
    ) -> Loaded {
        if let Some(start) = self.open.iter().position(|(open, _)| open == identity) {
            let names: Vec<&str> = self.open[start..].iter().map(|(_, name)| &name[..]).collect();
            let cycle =
                format!("profiles name each other in a cycle: {} -> {name}", names.join(" -> "));
            return Err(vec![Diagnostic::error(cycle)]);
        }
        if self.open.len() == MAX_DEPTH {
            let message = format!("profiles name each other more than {MAX_DEPTH} deep");
            return Err(vec![Diagnostic::error(message)]);
        }
        if let Some(done) = self.done.get(identity) {
            return done.clone();
        }
        self.open.push((identity.to_owned(), name.to_owned()));
        let loaded = read(self).map_err(in_reading_order);
        self.open.pop();
        self.done.insert(identity.to_owned(), loaded.clone());
        loaded
    }

    fn locate(&self, name: &str, folder: Option<&Path>) -> Result<Option<File>, Diagnostic> {
        let is_name = !name.contains(['/', '\\']) && !name.ends_with(".toml");
        let shipped = SHIPPED.iter().enumerate().find(|(_, (known, _))| *known == name);
        if let Some(user_folder) =
            self.library.user_folder().filter(|_| is_name && folder.is_some())
        {
            let path = user_folder.join(format!("{name}.toml"));
            // A user's `auto1` that extends `auto1` means the shipped one.
            let is_self = self.open.last().is_some_and(|(open, _)| *open == identity(&path));
            if path.is_file() && !(is_self && shipped.is_some()) {
                return open(name.to_owned(), &path).map(Some);
            }
        }
        if let Some((place, (name, text))) = shipped {
            static SOURCES: [OnceLock<Source>; SHIPPED.len()] =
                [const { OnceLock::new() }; SHIPPED.len()];
            let source =
                SOURCES[place].get_or_init(|| Source::new(format!("{name}.toml"), text)).clone();
            let identity = format!("{SHIPPED_IDENTITY}{name}");
            return Ok(Some(File { name: (*name).to_owned(), identity, source, folder: None }));
        }
        let Some(folder) = folder else { return Ok(None) };
        let paths = [folder.join(name), folder.join(format!("{name}.toml"))];
        let path = paths.iter().find(|path| path.exists() && !path.is_dir());
        path.map(|path| open(path.display().to_string(), path)).transpose()
    }

    fn not_found(&self, name: &str, folder: Option<&Path>) -> Diagnostic {
        let path = folder.unwrap_or(Path::new("")).join(name);
        if name.contains(['/', '\\']) || name.contains(".toml") {
            let what = match folder {
                None => "only shipped profiles can be named here",
                Some(_) if path.is_dir() => "it is a folder",
                Some(_) => "there is no such file",
            };
            return Diagnostic::error(format!(
                "cannot read the profile `{}`: {what}",
                path.display()
            ));
        }
        let listed = self.library.list();
        let name = name.split(':').next().unwrap_or(name);
        unknown("profile", name, listed.iter().map(|known| known.name.as_str()))
    }
}

fn identity(path: &Path) -> String {
    path.canonicalize().unwrap_or_else(|_| path.to_owned()).display().to_string()
}

fn open(name: String, path: &Path) -> Result<File, Diagnostic> {
    let source = Source::load(path).map_err(|cause| {
        Diagnostic::error(format!("cannot read the profile `{}`: {cause}", path.display()))
    })?;
    let folder = path.parent().unwrap_or(Path::new("")).to_owned();
    Ok(File { name, identity: identity(path), source, folder: Some(folder) })
}

/// Follows `:PART:PART...` from a profile.
fn part(whole: Profile, path: &str) -> Loaded {
    let Some(path) = path.strip_prefix(':') else { return Ok(whole) };
    let leads =
        |name: &str| path.strip_prefix(name).is_some_and(|r| r.is_empty() || r.starts_with(':'));
    match whole
        .parts()
        .find(|(name, _)| *name == path)
        .or(whole.parts().find(|(name, _)| leads(name)))
    {
        Some((name, found)) => part(whole.with_part(name, found), &path[name.len()..]),
        None => Err(vec![unknown(&format!("part of `{}`:", whole.name), path, whole.part_names())]),
    }
}
