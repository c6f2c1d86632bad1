//! From the scripts and plugins that a strategy names to the extensions of a search.

use lontra_logic::Symbols;
use lontra_search::{Extension, Halt};
use lontra_syntax::{Diagnostic, Notation};

use crate::inspect::Inspector;
use crate::loading::Loading;
use crate::plugin::Plugin;
use crate::profile::{Origin, Profile, Strategy};
use crate::script::{Limits, Script};
use crate::services::Services;

/// What the one who runs the prover allows. No input file, profile or script can change it.
#[derive(Clone, Debug, Default)]
pub struct Permissions {
    /// Whether a profile may load native code that the command line does not name.
    pub plugins: bool,
    /// What each script may use.
    pub limits: Limits,
}

/// The extensions of a search.
#[derive(Default)]
pub struct Loaded {
    /// The scripts in their order, then the plugins in theirs.
    pub extensions: Vec<Box<dyn Extension>>,
    /// What the user should know about them.
    pub warnings: Vec<Diagnostic>,
}

/// Loads the scripts and plugins of a strategy, which may add to the problem's `symbols`.
/// `halt` also ends a script in the middle of a call.
///
/// # Errors
/// Every mistake that can be found before the search.
pub fn load(
    strategy: &Strategy,
    permissions: &Permissions,
    symbols: &mut Symbols,
    notation: &Notation,
    halt: &Halt,
) -> Result<Loaded, Vec<Diagnostic>> {
    load_served(strategy, permissions, symbols, notation, (&Services::default(), halt))
}

/// Like [`load`], for extensions that can emit lines and ask for models.
///
/// # Errors
/// Every mistake that can be found before the search.
pub fn load_served(
    strategy: &Strategy,
    permissions: &Permissions,
    symbols: &mut Symbols,
    notation: &Notation,
    surroundings: (&Services, &Halt),
) -> Result<Loaded, Vec<Diagnostic>> {
    let inspector = Inspector::for_problem(notation, symbols);
    load_with(strategy, permissions, symbols, inspector, surroundings)
}

impl Profile {
    /// Loads the scripts of each of its strategies, once alone and once with each rule that adds
    /// to them, and returns the errors. No plugin is loaded.
    pub fn check_scripts(&self) -> Vec<Diagnostic> {
        let (permissions, halt) = (Permissions::default(), Halt::default());
        let mut errors: Vec<Diagnostic> = Vec::new();
        for strategy in self.script_combinations() {
            let inspector = Inspector::new(&Notation::default());
            let loaded = load_with(
                &strategy,
                &permissions,
                &mut Symbols::new(),
                inspector,
                (&Services::default(), &halt),
            );
            for error in loaded.err().unwrap_or_default() {
                if !errors.contains(&error) {
                    errors.push(error);
                }
            }
        }
        errors
    }
}

fn load_with(
    strategy: &Strategy,
    permissions: &Permissions,
    symbols: &mut Symbols,
    inspector: Inspector,
    (services, halt): (&Services, &Halt),
) -> Result<Loaded, Vec<Diagnostic>> {
    let values = strategy.params().iter().map(|(name, value, _)| (name.clone(), value.clone()));
    let mut loading = Loading::new(symbols, inspector, values, services, halt);
    let (mut extensions, mut errors) = (Vec::<Box<dyn Extension>>::new(), Vec::new());
    for (text, _) in strategy.scripts() {
        match Script::load(text, permissions.limits, &mut loading) {
            Ok(script) => extensions.push(Box::new(script)),
            Err(mistakes) => errors.extend(mistakes),
        }
    }
    let mut paths = Vec::new();
    for (path, _) in strategy.plugins() {
        let identity = |path: &std::path::Path| path.canonicalize().unwrap_or(path.to_owned());
        if paths.contains(&identity(path)) {
            continue;
        }
        paths.push(identity(path));
        let is_named = strategy.plugins().iter().any(|(other, origin)| {
            *origin == Origin::CommandLine && identity(other) == identity(path)
        });
        if !is_named && !permissions.plugins {
            errors.push(refusal(path));
            continue;
        }
        match Plugin::load(path, &mut loading) {
            Ok(plugin) => extensions.push(Box::new(plugin)),
            Err(mistake) => errors.push(mistake),
        }
    }
    if let Some(callbacks) = &services.callbacks {
        match callbacks.load(loading.symbols, &loading.inspector, &mut loading.register) {
            Ok(extension) => extensions.push(extension),
            Err(mistake) => errors.push(Diagnostic::error(mistake)),
        }
    }
    if errors.is_empty() {
        Ok(Loaded { extensions, warnings: loading.into_warnings() })
    } else {
        Err(errors)
    }
}

fn refusal(path: &std::path::Path) -> Diagnostic {
    let path = path.display();
    Diagnostic::error(format!("a profile asks for the plugin `{path}`, which is native code"))
        .with_help("if you trust it, name it with `--plugin`, or pass `--allow-plugins`")
}
