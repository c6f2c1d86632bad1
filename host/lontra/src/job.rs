//! A problem with its strategy, ready to be searched.

use std::borrow::Cow;
use std::collections::HashMap;
use std::path::PathBuf;

use lontra_extend::profile::Strategy;
use lontra_extend::{Loaded, Permissions};
use lontra_logic::InputClause;
use lontra_search::{Extension, Halt, Options, Problem, Search, Setup, SetupError, SetupPart};
use lontra_syntax::tptp::Theory;
use lontra_syntax::{Diagnostic, MAX_ERRORS, Notation, Source, Span};

use crate::names::Names;
use crate::report::proof::ProofObjects;
use crate::{InputErrors, Prover, TptpInput};

/// The language of an input, with what it says beyond the problem.
#[derive(Clone, Debug)]
pub enum Language {
    /// Otter's.
    Otter {
        /// The input steps of `initial_proof_object`, if that command was given.
        initial_proof_object: Option<Vec<InputClause>>,
        /// Which clauses of the problem were made from formulas, by index.
        clausified: Vec<bool>,
    },
    /// TPTP's CNF and FOF.
    Tptp(TptpInput),
}

impl Language {
    /// For TPTP, where the clauses of the problem come from.
    pub fn theory(&self) -> Option<&Theory> {
        match self {
            Language::Otter { .. } => None,
            Language::Tptp(input) => Some(input.theory()),
        }
    }

    /// Which clauses of the problem were made from formulas, by index.
    pub fn clausified(&self) -> &[bool] {
        match self {
            Language::Otter { clausified, .. } => clausified,
            Language::Tptp(input) => input.are_of_formulas(),
        }
    }
}

/// An input that was read without error. Any number of searches can start from it.
///
/// ```
/// use lontra::search::List;
/// use lontra::{Flag, Input};
///
/// let job = Input::text("set(auto). list(usable). p. -p | q. -q. end_of_list.").load()?;
/// assert!(job.options()[Flag::HyperRes]);
/// assert_eq!(job.problem.list(List::Sos).count(), 1);
/// assert_eq!(job.start()?.run().proofs.len(), 1);
/// # Ok::<(), lontra::InputErrors>(())
/// ```
pub struct Job {
    /// The clauses, templates and symbols.
    pub problem: Problem,
    /// The options, scripts and plugins, and who chose each.
    pub strategy: Strategy,
    /// The language of the input.
    pub language: Language,
    /// How terms are written.
    pub notation: Notation,
    /// The input as Otter repeats it, with what the profiles decided; empty unless asked for.
    pub echo: String,
    /// What may not mean what its author thinks.
    pub warnings: Vec<Diagnostic>,
    /// What scripts may use, and whether profiles may load plugins.
    pub permissions: Permissions,
    /// Whether proofs record every rewrite, as a checker needs.
    pub replayable: bool,
    /// The name of the slice, if this is one of a schedule.
    pub slice: Option<String>,
    /// Ends the searches from outside.
    pub halt: Halt,
    /// The included files, which the slices of a schedule do not read again.
    pub(crate) included: HashMap<PathBuf, Source>,
    pub(crate) places: Places,
}

/// Where the parts of a problem were written.
pub(crate) type Places = Vec<(SetupPart, Source, Span)>;

impl Job {
    /// The options that a search starts with.
    pub fn options(&self) -> &Options {
        self.strategy.options()
    }

    /// Whether its proofs can be expanded, because that was asked for or a proof object needs it.
    pub fn is_replayable(&self) -> bool {
        self.replayable || ProofObjects::are_wanted(self.options())
    }

    /// Sets up a search. It fails on what only the search can judge, such as a bad demodulator.
    ///
    /// A strategy with a schedule, as TPTP input has by default, is many searches, and is refused.
    /// [`Input::prove`](crate::Input::prove) and [`schedule::run`](crate::schedule::run) run one.
    pub fn start(&self) -> Result<Prover, InputErrors> {
        self.start_with(Vec::new())
    }

    /// Sets up a search with hooks written in Rust, which act after the scripts and plugins.
    ///
    /// ```
    /// use lontra::search::{ClauseView, Evaluate, Extension, HookResult, Host, Keep};
    /// use lontra::search::{Offers, Select, Weigh};
    ///
    /// struct Light;
    ///
    /// impl Keep for Light {
    ///     fn keep(&mut self, clause: &ClauseView<'_>, _: &mut Host<'_>) -> HookResult<bool> {
    ///         Ok(clause.literals().cells().len() < 10)
    ///     }
    /// }
    /// impl Evaluate for Light {}
    /// impl Weigh for Light {}
    /// impl Select for Light {}
    /// impl Extension for Light {
    ///     fn name(&self) -> &str { "light" }
    ///     fn offers(&self) -> Offers { Offers { keep: true, ..Offers::default() } }
    ///     fn fork(&self) -> Box<dyn Extension> { Box::new(Light) }
    /// }
    ///
    /// let endless = "set(hyper_res). list(sos). p(0). -p(x) | p(s(x)). end_of_list.";
    /// let job = lontra::Input::text(endless).load()?;
    /// let outcome = job.start_with(vec![Box::new(Light)])?.run();
    /// assert_eq!(outcome.reason, lontra::StopReason::SosEmpty);
    /// # Ok::<(), lontra::InputErrors>(())
    /// ```
    pub fn start_with(&self, hooks: Vec<Box<dyn Extension>>) -> Result<Prover, InputErrors> {
        if self.slice.is_none() && !self.strategy.schedule().is_empty() {
            let error = Diagnostic::error("the strategy is a schedule, not one search");
            return Err(error.with_help("run it with `Input::prove` or `schedule::run`").into());
        }
        self.set_up(hooks)
    }

    pub(crate) fn set_up(&self, hooks: Vec<Box<dyn Extension>>) -> Result<Prover, InputErrors> {
        let refuse =
            |diagnostics: Vec<_>| InputErrors { echo: self.echo.clone(), ..diagnostics.into() };
        let (problem, Loaded { mut extensions, mut warnings }) = self.extend().map_err(refuse)?;
        extensions.extend(hooks);
        let names = Names::new(self, &extensions);
        warnings.extend(names.warnings());
        let setup = Setup {
            options: self.options().clone(),
            extensions,
            halt: self.halt.clone(),
            replayable: self.is_replayable(),
        };
        match Search::new(&problem, setup) {
            Ok(search) => Ok(Prover::new(search, self.notation.clone(), warnings)),
            Err(errors) => {
                let shown = errors.into_iter().take(MAX_ERRORS);
                Err(refuse(shown.map(|error| self.explain(error, &names)).collect()))
            }
        }
    }

    /// Loads the scripts and plugins. They add symbols, so they get a copy of the problem.
    fn extend(&self) -> Result<(Cow<'_, Problem>, Loaded), Vec<Diagnostic>> {
        let Job { strategy, permissions, notation, halt, .. } = self;
        if strategy.scripts().is_empty()
            && strategy.plugins().is_empty()
            && strategy.params().is_empty()
        {
            return Ok((Cow::Borrowed(&self.problem), Loaded::default()));
        }
        let mut problem = self.problem.clone();
        let loaded =
            lontra_extend::load(strategy, permissions, &mut problem.symbols, notation, halt)?;
        Ok((Cow::Owned(problem), loaded))
    }

    fn explain(&self, error: SetupError, names: &Names<'_>) -> Diagnostic {
        let mut diagnostic = Diagnostic::error(error.message);
        if let Some(SetupPart::MadeEvaluable(index)) = error.part {
            diagnostic = diagnostic.with_help(names.advice(self.problem.made_evaluable[index].1));
        }
        match error.part.and_then(|part| self.place_of(part)) {
            Some((source, span)) => diagnostic.at(source, span),
            None => diagnostic,
        }
    }

    /// Of two commands for one part, the later counts.
    pub(crate) fn place_of(&self, part: SetupPart) -> Option<(&Source, Span)> {
        let (_, source, span) = self.places.iter().rfind(|(placed, ..)| *placed == part)?;
        Some((source, *span))
    }
}
