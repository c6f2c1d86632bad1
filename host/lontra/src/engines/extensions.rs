//! Loads the scripts and plugins of a job for an engine, and puts the engine's errors in their places.

use std::borrow::Cow;

use lontra_extend::{Loaded, Services, load_served};
use lontra_problem::{Flag, Problem};
use lontra_search::{Extension, Hook, Setup, SetupError, SetupPart};
use lontra_syntax::tptp::names_function;
use lontra_syntax::{Diagnostic, MAX_ERRORS};

use super::model_lists::models_of_clauses;
use super::names::Names;
use super::rule_weights::RuleWeights;
use crate::errors::InputErrors;
use crate::job::Job;

impl Job {
    /// What `start` makes of the problem with its extensions and these further `hooks`, and the warnings.
    pub(super) fn with_extensions<T>(
        &self,
        hooks: Vec<Box<dyn Extension>>,
        start: impl FnOnce(&Problem, Setup) -> Result<T, Vec<SetupError>>,
    ) -> Result<(T, Vec<Diagnostic>), InputErrors> {
        let refuse =
            |diagnostics: Vec<_>| InputErrors { echo: self.echo.clone(), ..diagnostics.into() };
        let (mut problem, Loaded { mut extensions, mut warnings }) =
            self.extend().map_err(refuse)?;
        if let Some(rules) = self.problem.weight_rules.clone() {
            extensions.insert(0, Box::new(RuleWeights::new(rules, self.options())));
        }
        extensions.extend(hooks);
        self.resolve_calls(&mut problem, &extensions)?;
        warnings.extend(self.idle_hooks(&mut extensions));
        let names = Names::new(self, &extensions);
        warnings.extend(names.warnings());
        let setup = Setup {
            options: self.options().clone(),
            extensions,
            halt: self.halt.clone(),
            replayable: self.is_replayable(),
        };
        match start(&problem, setup) {
            Ok(engine) => Ok((engine, warnings)),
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
            && self.basis.callbacks.is_none()
        {
            return Ok((Cow::Borrowed(&self.problem), Loaded::default()));
        }
        let mut problem = self.problem.clone();
        let loaded = load_served(
            strategy,
            permissions,
            &mut problem.symbols,
            notation,
            (&self.services(), halt),
        )?;
        Ok((Cow::Owned(problem), loaded))
    }

    pub(crate) fn services(&self) -> Services {
        let mut services = Services::default();
        (services.sink, services.slice) = (self.basis.sink.clone(), self.slice.clone());
        services.callbacks.clone_from(&self.basis.callbacks);
        services.find_models = Some(models_of_clauses);
        services
    }

    /// Makes each word such as `$gcd` of a TPTP problem evaluate as the function that it names.
    fn resolve_calls(
        &self,
        problem: &mut Cow<'_, Problem>,
        extensions: &[Box<dyn Extension>],
    ) -> Result<(), InputErrors> {
        let text = self.basis.tptp.iter().filter(|_| self.problem.is_tptp());
        for call in text.flat_map(|text| &text.calls) {
            let (word, arity) =
                (self.problem.symbols.name(call.symbol), self.problem.symbols.arity(call.symbol));
            let declared = extensions.iter().flat_map(|extension| extension.offers().functions);
            let named =
                declared.filter(|(name, count)| *count == arity && names_function(&word, name));
            // Of two functions that differ only in their letter case, the one that is spelt so is meant.
            let best = named.min_by_key(|(name, _)| {
                name.trim_start_matches('$') != word.trim_start_matches('$')
            });
            let (name, _) = best.ok_or_else(|| self.refusal_of(call))?;
            let function = problem.to_mut().symbols.intern(&name, arity);
            problem.to_mut().made_evaluable.push((call.symbol, function));
        }
        Ok(())
    }

    /// Warns of the hooks that these options never call. In a schedule, other slices may call them.
    fn idle_hooks(&self, extensions: &mut [Box<dyn Extension>]) -> Vec<Diagnostic> {
        let (options, mut warnings) = (self.options(), Vec::new());
        let selects = options[Flag::OrderedRes] || options[Flag::Superposition];
        for extension in
            extensions.iter_mut().filter(|_| self.slice.is_none() && !options[Flag::FindModels])
        {
            let idle = [
                (
                    extension.fills(Hook::SymbolWeight) && !options.uses_kbo(),
                    "symbol_weight",
                    "`kbo` or `superposition` is set, and `lrpo` is not",
                ),
                (
                    extension.literal_selection().is_some() && !selects,
                    "select_literal",
                    "`ordered_res` or `superposition` is set",
                ),
            ];
            for (_, hook, condition) in idle.into_iter().filter(|&(is_idle, ..)| is_idle) {
                warnings.push(Diagnostic::warning(format!(
                    "`{hook}` of {} is called only if {condition}",
                    extension.name()
                )));
            }
        }
        warnings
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
}
