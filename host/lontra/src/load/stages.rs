//! The stages of loading: the command line opens the strategy, a language's reader delivers a
//! [`Reading`], the rules of the profiles decide, and the passes run.

use std::path::Path;
use std::sync::{Arc, PoisonError};

use lontra_extend::profile::{Features, Library, Origin, Profile, Slice};
use lontra_logic::Proof;
use lontra_problem::options::InputLanguage;
use lontra_problem::{Flag, Name, Options, Param, Setting, TptpStatements};
use lontra_syntax::tptp::Role;
use lontra_syntax::{Diagnostic, Source};

use super::loader::Loader;
use super::supplies::{self, Supplies};
use super::{otter, prover9, tptp};
use crate::language::TptpText;
use crate::reading::{Basis, Reading, Varied};
use crate::{Input, InputErrors, Job, Language};

impl Input {
    /// Reads the texts and all that they name, and settles the strategy.
    pub fn load(&self) -> Result<Job, InputErrors> {
        self.load_with(&Supplies::default())
    }

    /// Like [`load`](Self::load), with hints, models, or a place for what scripts emit.
    pub fn load_with(&self, supplies: &Supplies) -> Result<Job, InputErrors> {
        let mut basis = self.basis()?;
        supplies.attach(&mut basis);
        let mut job = load_whole(self, basis)?;
        supplies.read_into(&mut job)?;
        Ok(job)
    }

    /// The job for one slice of the schedule of `job`, which was loaded from this input. No file of
    /// the problem is read again.
    pub fn load_slice(&self, job: &Job, slice: &Slice) -> Result<Job, InputErrors> {
        load(self, &job.basis, Some(slice))
    }

    /// For an input in Prover9's language, the job that is left once these proofs of `job` are found:
    /// the same without the goals that they prove. There is none if no goal is left.
    pub fn load_remaining(&self, job: &Job, proofs: &[Proof]) -> Option<Result<Job, InputErrors>> {
        let (read, text) = job.basis.prover9.as_ref().zip(job.basis.tptp.as_ref())?;
        let statements = read.remaining(text.stated.list(), &job.problem, proofs)?;
        let stated = TptpStatements::new(statements, job.problem.stated_symbols().clone());
        let tptp = Some(Arc::new(TptpText::new(stated.into(), Vec::new(), Vec::new())));
        Some(load(self, &Basis { tptp, ..job.basis.clone() }, None))
    }

    /// Reads the profiles, and the statements unless they are in Otter's language.
    pub(crate) fn basis(&self) -> Result<Basis, InputErrors> {
        let (profiles, mut basis) = (self.find_profiles(), Basis::default());
        if self.is_tptp() {
            basis.tptp = Some(Arc::new(tptp::read(self)?));
        } else if self.is_prover9() {
            prover9::read(self, &mut basis)?;
        }
        Ok(Basis { profiles: profiles?, ..basis })
    }

    /// Reads the profiles that it names.
    pub(crate) fn find_profiles(&self) -> Result<Vec<Profile>, InputErrors> {
        let (library, mut profiles, mut errors) = (Library::standard(), Vec::new(), Vec::new());
        for name in &self.profiles {
            library
                .find(name, Path::new(""))
                .map_or_else(|found| errors.extend(found), |it| profiles.push(it));
        }
        if errors.is_empty() { Ok(profiles) } else { Err(errors.into()) }
    }
}

/// The basis with the portfolio below its own profiles.
fn with_portfolio(basis: &Basis) -> Result<Basis, InputErrors> {
    let (library, folder) = (Library::standard(), Path::new(""));
    let portfolio = match basis.prover9 {
        Some(_) => library.read(Source::new("prover9", crate::prover9::PORTFOLIO), folder)?,
        None => library.find("portfolio", folder)?,
    };
    Ok(Basis {
        profiles: [portfolio].into_iter().chain(basis.profiles.iter().cloned()).collect(),
        ..basis.clone()
    })
}

fn says_nothing(input: &Input, basis: &Basis) -> bool {
    let is_language = |setting: &Setting| setting.name() == Name::Param(Param::Language);
    basis.profiles.is_empty() && input.settings.iter().all(is_language) && !has_own_strategy(basis)
}

fn has_own_strategy(basis: &Basis) -> bool {
    basis.prover9.as_ref().is_some_and(|read| read.has_strategy())
}

/// Whether the options name an engine. In Prover9's automatic mode, the rules that the input sets
/// only add to the strategy.
fn has_engine(job: &Job) -> bool {
    let mut options = job.options().clone();
    for &flag in Flag::ALL.iter().filter(|_| job.basis.prover9.is_some()) {
        if matches!(job.strategy.origin(Name::Flag(flag)), Origin::Input(_)) {
            options.put(Setting::Flag(flag, false));
        }
    }
    options.infers() || options[Flag::FindModels] || has_own_strategy(&job.basis)
}

/// TPTP has no commands, so the portfolio applies unless the command line chooses the rules. So it
/// does in a campaign, whose input may be a bare list of axioms.
pub(crate) fn load_whole(input: &Input, basis: Basis) -> Result<Job, InputErrors> {
    if basis.tptp.is_some() && says_nothing(input, &basis) {
        return load(input, &with_portfolio(&basis)?, None);
    }
    let job = load(input, &basis, None)?;
    let has_strategy = has_engine(&job) || !job.strategy.schedule().is_empty();
    match has_strategy || (basis.tptp.is_none() && basis.varied.is_none()) {
        true => Ok(job),
        false => load(input, &with_portfolio(&job.basis)?, None),
    }
}

/// The slices that [`load_whole`] would give, with their basis and their common options, if that can
/// be known without clausifying the problem.
pub(crate) fn early_schedule(input: &Input, basis: &Basis) -> Option<(Vec<Slice>, Basis, Options)> {
    let text = basis.tptp.as_ref().filter(|_| basis.prover9.is_none())?;
    let basis =
        if says_nothing(input, basis) { with_portfolio(basis).ok()? } else { basis.clone() };
    let mut loader = Loader::new(input, &basis);
    loader.open_strategy(input, &basis, None);
    let states_goal = text.stated.list().iter().any(|it| !matches!(it.role, Role::Assumed(_)));
    let slices = loader.strategy.schedule_by_statements(tptp::facts(text), states_goal)?;
    Some((slices, basis, loader.strategy.options().clone()))
}

/// Loads the whole job, or one slice of its schedule.
pub(crate) fn load(
    input: &Input,
    basis: &Basis,
    slice: Option<&Slice>,
) -> Result<Job, InputErrors> {
    let mut loader = Loader::new(input, basis);
    loader.open_strategy(input, basis, slice);
    let mut reading = match (&basis.tptp, &basis.varied) {
        (Some(text), _) => tptp::open(text, basis, &mut loader),
        (None, Some(varied)) => read_once(input, varied, slice, &mut loader),
        (None, None) => otter::read(input, &mut loader),
    };
    loader.add_extensions(input, basis);
    loader.diagnostics.extend(late_language(&loader, basis));
    if !loader.has_errors() {
        decide(&mut reading, basis, &mut loader, slice.is_some());
    }
    let (has_errors, mut problem) = (loader.has_errors(), reading.problem);
    problem.name = input.name();
    problem.notation = Some(Arc::new(reading.notation.without_names()));
    supplies::deliver(basis, &mut problem);
    let job = Job {
        problem,
        strategy: loader.strategy,
        language: reading.language,
        notation: reading.notation,
        echo: loader.echo.into_text(),
        warnings: loader.diagnostics,
        replayable: input.replayable,
        permissions: input.permissions.clone(),
        slice: slice.map(|slice| slice.name.clone()),
        halt: input.halt.clone(),
        basis: Basis { included: loader.included, ..basis.clone() },
        places: reading.places,
    };
    refuse_calls(&job)?;
    if has_errors { Err(all_errors(job)) } else { Ok(job) }
}

/// The error for a `language` that a profile or the input itself gives, too late to be read in it.
fn late_language(loader: &Loader, basis: &Basis) -> Option<Diagnostic> {
    let is_right = match loader.strategy.options().language() {
        InputLanguage::Auto => true,
        InputLanguage::Otter => basis.tptp.is_none(),
        InputLanguage::Tptp => basis.tptp.is_some() && basis.prover9.is_none(),
        InputLanguage::Prover9 | InputLanguage::Mace4 => basis.prover9.is_some(),
    };
    let origin = loader.strategy.origin(Name::Param(Param::Language));
    let error =
        || Diagnostic::error(format!("{origin} names another language than the input was read in"));
    (!is_right).then(|| error().with_help("give it with `--language`"))
}

/// Reads an input in Otter's language, unless a campaign has read it under the same strategy.
fn read_once(
    input: &Input,
    varied: &Varied,
    slice: Option<&Slice>,
    loader: &mut Loader,
) -> Reading {
    let opened = loader.strategy.opening_profiles().len();
    let key = format!("{opened} {:?} {}", slice.map(|slice| &slice.name), varied.strategy_key);
    let readings = || varied.readings.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some((strategy, reading)) = readings().get(&key) {
        loader.strategy = strategy.clone();
        return reading.clone();
    }
    let reading = otter::read(input, loader);
    if !loader.has_errors() && readings().len() < MOST_READINGS {
        readings().insert(key, (loader.strategy.clone(), reading.clone()));
    }
    reading
}

/// A campaign that tries ever new strategies must not fill the memory with their readings.
const MOST_READINGS: usize = 64;

/// Without any script or plugin, a word such as `$gcd` can only belong to a theory.
fn refuse_calls(job: &Job) -> Result<(), InputErrors> {
    let Some(call) = job.basis.tptp.as_ref().and_then(|text| text.calls.first()) else {
        return Ok(());
    };
    let extends =
        |profile: &Profile| !profile.scripts().is_empty() || !profile.plugins().is_empty();
    let is_extended = !job.strategy.scripts().is_empty()
        || !job.strategy.plugins().is_empty()
        || job.basis.callbacks.is_some();
    match is_extended || job.basis.varied.is_some() || job.basis.profiles.iter().any(extends) {
        true => Ok(()),
        false => Err(job.refusal_of(call)),
    }
}

/// Adds what setting up the search finds, so that one run shows everything. Errors without a place
/// are left out, since they may only follow from the others.
fn all_errors(job: Job) -> InputErrors {
    let later = job.set_up(Vec::new()).err().into_iter().flat_map(|errors| errors.diagnostics);
    let mut diagnostics = job.warnings;
    diagnostics.extend(later.filter(|error| error.place.is_some()));
    InputErrors { echo: job.echo, ..diagnostics.into() }
}

/// Applies the rules of the profiles to what was read, and runs the passes that they ask for.
fn decide(reading: &mut Reading, basis: &Basis, loader: &mut Loader, is_slice: bool) {
    let vary = |reading: &mut Reading| {
        basis.varied.iter().for_each(|it| reading.problem.vary(&it.variant, &it.vocabulary))
    };
    vary(reading);
    let features = Features::of(&reading.problem, reading.facts);
    loader.echo.notes(&loader.strategy.decide(&features));
    let options = loader.strategy.options();
    if let (Language::Tptp(read), Some(text)) = (&reading.language, &basis.tptp)
        && !read.form.suits(options)
    {
        *reading = tptp::reading(text, basis, options);
        vary(reading);
    }
    loader.strategy.arrange(&mut reading.problem);
    reading.problem.preprocess(options);
    options.update_notation(&mut reading.notation);
    // A schedule leaves the options to its slices.
    if loader.strategy.schedule().is_empty() && !options[Flag::FindModels] {
        basis.varied.iter().for_each(|varied| reading.problem.add_lemmas(&varied.variant.lemmas));
        let mut warnings = lontra_search::warnings(&reading.problem, options);
        warnings.extend(idle_finder_option(options).filter(|_| !is_slice));
        loader.diagnostics.extend(warnings.into_iter().map(Diagnostic::warning));
    }
    match reading.language {
        Language::Tptp(_) => tptp::echo(reading, loader),
        Language::Otter { .. } => {
            let selections = [Param::RelevanceDepth, Param::RelevanceCount].into_iter();
            for name in selections.filter(|&it| options[it] >= 0).map(|it| it.about().name) {
                let message = format!("{name} applies only to TPTP input");
                loader.diagnostics.push(Diagnostic::warning(message));
            }
        }
    }
}

/// The warning for a saturation search under an option that only the model finder reads.
fn idle_finder_option(options: &Options) -> Option<String> {
    let defaults = Options::default();
    let mut names = Name::all().filter(|name| name.about().section == "Finite models");
    let idle = names.find(|&name| !options.holds(defaults.setting(name)))?;
    Some(format!("{} applies only to `lontra models` and to set(find_models)", idle.about().name))
}
