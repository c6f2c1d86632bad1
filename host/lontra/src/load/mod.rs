//! From texts to a [`Job`].
//!
//! What all languages share is here: the command line opens the strategy, a language's reader
//! delivers a [`Reading`], and then the rules of the profiles decide.

mod echo;
mod otter;

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use lontra_extend::profile::{Features, InputFacts, Library, Origin, ScriptText, Slice, Strategy};
use lontra_search::Problem;
use lontra_syntax::{Diagnostic, Notation, Source, Span};

use self::echo::Echo;
use crate::report::otter::follow_options;
use crate::{Input, InputErrors, Job, Language};

/// What the reader of a language makes of the texts.
struct Reading {
    problem: Problem,
    language: Language,
    notation: Notation,
    facts: InputFacts,
    /// Where each clause of the problem was written; may be left empty.
    places: Vec<(Source, Span)>,
}

/// What the reader of any language adds to.
struct Loader {
    strategy: Strategy,
    library: Library,
    echo: Echo,
    diagnostics: Vec<Diagnostic>,
    included: HashMap<PathBuf, Source>,
}

/// With `slice`, loads one slice of the schedule of a job that came from the same input.
pub(crate) fn load(input: &Input, slice: Option<(&Job, &Slice)>) -> Result<Job, InputErrors> {
    let mut loader = Loader {
        strategy: Strategy::default(),
        library: Library::standard(),
        echo: Echo::new(input.echo),
        diagnostics: Vec::new(),
        included: slice.map(|(job, _)| job.included.clone()).unwrap_or_default(),
    };
    loader.open_strategy(input, slice);
    let mut reading = otter::read(input, &mut loader);
    loader.add_extensions(input);
    if !loader.has_errors() {
        loader.decide(&mut reading);
    }
    let has_errors = loader.has_errors();
    let job = Job {
        problem: reading.problem,
        strategy: loader.strategy,
        language: reading.language,
        notation: reading.notation,
        echo: loader.echo.into_text(),
        warnings: loader.diagnostics,
        replayable: input.replayable,
        permissions: input.permissions.clone(),
        slice: slice.map(|(_, slice)| slice.name.clone()),
        halt: input.halt.clone(),
        included: loader.included,
        places: reading.places,
    };
    if has_errors { Err(all_errors(job)) } else { Ok(job) }
}

/// Adds what setting up the search finds, so that one run shows everything. Errors without a place
/// are left out, since they may only follow from the others.
fn all_errors(job: Job) -> InputErrors {
    let later = job.start().err().into_iter().flat_map(|errors| errors.diagnostics);
    let mut diagnostics = job.warnings;
    diagnostics.extend(later.filter(|error| error.place.is_some()));
    InputErrors { diagnostics, echo: job.echo }
}

impl Loader {
    fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// The command line's settings come before the texts too, since some change how those are read.
    fn open_strategy(&mut self, input: &Input, slice: Option<(&Job, &Slice)>) {
        let profiles: Vec<_> = match slice {
            Some((job, slice)) => job
                .strategy
                .opening_profiles()
                .iter()
                .chain([&slice.profile])
                .cloned()
                .map(Ok)
                .collect(),
            None => {
                input.profiles.iter().map(|name| self.library.find(name, Path::new(""))).collect()
            }
        };
        for profile in profiles {
            match profile {
                Ok(profile) => self.echo.profile(&profile, &self.strategy.use_profile(&profile)),
                Err(errors) => self.diagnostics.extend(errors),
            }
        }
        for &setting in &input.settings {
            let implied = self.strategy.fix(setting);
            self.echo.line(&format!("{setting}.  % From the command line."));
            self.echo.dependents(&implied);
        }
    }

    fn add_extensions(&mut self, input: &Input) {
        for name in &input.scripts {
            match ScriptText::find(name, Some(Path::new(""))) {
                Ok(script) => self.strategy.add_script(script, Origin::CommandLine),
                Err(error) => self.diagnostics.push(error),
            }
        }
        for path in &input.plugins {
            self.strategy.add_plugin(path.clone(), Origin::CommandLine);
        }
        for (name, value) in &input.params {
            self.strategy.set_param(name, value.clone(), Origin::CommandLine);
        }
    }

    fn decide(&mut self, reading: &mut Reading) {
        let features = Features::of(&reading.problem, reading.facts);
        self.echo.notes(&self.strategy.decide(&features));
        self.strategy.arrange(&mut reading.problem);
        let options = self.strategy.options();
        follow_options(&mut reading.notation, options);
        // A schedule leaves the options to its slices.
        if self.strategy.schedule().is_empty() {
            let warnings = lontra_search::warnings(&reading.problem, options);
            self.diagnostics.extend(warnings.into_iter().map(Diagnostic::warning));
        }
    }
}

/// The folder of a source that is a file; for any other, the working directory.
fn folder_of(source: &Source) -> PathBuf {
    Path::new(source.name()).parent().map(Path::to_owned).unwrap_or_default()
}
