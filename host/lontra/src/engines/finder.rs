//! The model finder, set up for a job.

use lontra_check::{Structure, VerifiedModel};
use lontra_models::{ConstraintError, Finder, Request};
use lontra_problem::{Engine, Evidence, Model, Param, Preserves, Problem, Termination, Verdict};
use lontra_search::{Hook, Interpreter};
use lontra_syntax::Diagnostic;

use super::model_hooks::{Foreign, ModelHooks, SharedForeign};
use super::prover::told;
use super::reported::ReportedEngine;
use crate::errors::InputErrors;
use crate::job::Job;
use crate::report::model::model_checker;

/// A step of the model finder takes about a millisecond.
const STEPS_AFTER_SATURATION: u64 = 200;

/// The finder in the place of a saturation search.
pub struct ModelEngine {
    /// The finder.
    pub finder: Finder,
    foreign: SharedForeign,
    warnings: Vec<Diagnostic>,
}

impl Job {
    /// Sets up a search for finite models. The checker evaluates the statements in each model before the
    /// finder gives it. The warnings are those that show only when scripts and plugins are loaded.
    ///
    /// ```
    /// use lontra::models::{Finding, Request};
    ///
    /// let job = lontra::Input::text("list(sos). f(f(x)) = x. f(x) != x. end_of_list.").load()?;
    /// let mut request = Request::first_model(job.options());
    /// (request.last_size, request.most_models) = (Some(4), None);
    /// let (mut finder, _warnings) = job.find_models(request)?;
    /// let mut sizes = Vec::new();
    /// loop {
    ///     match finder.step() {
    ///         Finding::Model(model) => sizes.push(model.size),
    ///         Finding::Ended(_) => break,
    ///         _ => {}
    ///     }
    /// }
    /// assert_eq!(sizes, [2, 4, 4, 4]);
    /// # Ok::<(), lontra::InputErrors>(())
    /// ```
    pub fn find_models(&self, request: Request) -> Result<(Finder, Vec<Diagnostic>), InputErrors> {
        self.start_finder(request).map(|engine| (engine.finder, engine.warnings))
    }

    /// Like [`find_models`](Self::find_models), with a finder that can tell the scripts of its end.
    #[doc(hidden)]
    pub fn start_finder(&self, request: Request) -> Result<ModelEngine, InputErrors> {
        let (foreign, warnings) = self.foreign()?;
        if foreign.has_dropped_axioms {
            return Err(Diagnostic::error(
                "`keep_axiom` has dropped axioms that a model must satisfy",
            )
            .into());
        }
        let wants_any =
            request.most_models == Some(1) && !foreign.interpreter.fills(Hook::KeepModel);
        let obstacle = match self.problem.history().preserved() {
            Preserves::Refutations => {
                Some("premise selection has dropped axioms that a model must satisfy")
            }
            Preserves::Satisfiability if !wants_any => {
                Some("`drop_unused` has changed the set of models")
            }
            _ => None,
        };
        if let Some(obstacle) = obstacle {
            let help =
                "add `--clear drop_unused --assign relevance_depth=-1 --assign relevance_count=-1`";
            return Err(Diagnostic::error(obstacle).with_help(help).into());
        }
        self.finder(request, foreign, warnings)
    }

    /// The error for a request of several models, if the problem has no well-defined list of them.
    pub fn refuse_listing(&self, request: &Request) -> Result<(), Diagnostic> {
        if request.most_models != Some(1) && self.problem.has_several_sorts() {
            return Err(Diagnostic::error(
                "the models of a problem with several sorts cannot be listed or counted",
            )
            .with_help("one model can be found; to count, write the problem with one sort"));
        }
        Ok(())
    }

    /// A finite model, if one is soon found. A saturation shows that there is a model, but a finite one
    /// tells the user more.
    pub fn small_model(&self) -> Option<Model> {
        let mut request = Request::first_model(self.options());
        request.most_steps = Some(STEPS_AFTER_SATURATION);
        let (mut finder, _) = self.find_models(request).ok()?;
        finder.settle(&self.problem).model().cloned()
    }

    /// Has the checker evaluate the statements in each of these models, and gives its verdicts.
    pub fn check_models(
        &self,
        models: &[Structure],
    ) -> Result<Vec<Result<VerifiedModel, String>>, InputErrors> {
        let mut checker =
            model_checker(&self.problem, self.options()).map_err(Diagnostic::error)?;
        let (mut foreign, _) = self.foreign()?;
        Ok(models.iter().map(|model| checker.check(model, &mut foreign)).collect())
    }

    /// A step of the finder counts as a clause, so that a limit on clauses ends every slice of a schedule.
    pub(super) fn model_engine(&self) -> Result<ModelEngine, InputErrors> {
        let ((foreign, warnings), mut request) =
            (self.foreign()?, Request::first_model(self.options()));
        let limits =
            [Param::MaxGiven, Param::MaxGen, Param::MaxKept].map(|it| self.options().limit(it));
        let patience =
            self.slice.as_ref().and(self.language.prover9()).and_then(|it| it.steps_for_models());
        request.most_steps = limits.into_iter().flatten().chain(patience).min();
        let mut engine = self.finder(request, foreign, warnings)?;
        if engine.finder.obstacle(&self.problem).is_some()
            || engine.foreign.lock().has_dropped_axioms
        {
            engine.finder.give_up();
        }
        Ok(engine)
    }

    fn foreign(&self) -> Result<(Foreign, Vec<Diagnostic>), InputErrors> {
        let start = |problem: &Problem, setup| {
            let mut interpreter = Interpreter::new(problem, setup)?;
            let begun = interpreter.init(problem);
            Ok(Foreign {
                interpreter,
                halt: self.halt.clone(),
                has_dropped_axioms: begun == Ok(true),
                failure: begun.err(),
            })
        };
        self.with_extensions(Vec::new(), start)
    }

    fn finder(
        &self,
        request: Request,
        foreign: Foreign,
        warnings: Vec<Diagnostic>,
    ) -> Result<ModelEngine, InputErrors> {
        let foreign = foreign.shared();
        let hooks = ModelHooks::new(foreign.clone(), self.problem.clone(), self.options().clone());
        let finder =
            Finder::new(&self.problem, self.options(), request, Box::new(hooks), self.halt.clone());
        finder.map(|finder| ModelEngine { finder, foreign, warnings }).map_err(
            |ConstraintError { index, message, .. }| {
                let error = Diagnostic::error(message);
                match index.and_then(|index| self.places.constraints.get(index)) {
                    Some((source, span)) => error.at(source, *span).into(),
                    None => error.into(),
                }
            },
        )
    }
}

impl Engine for ModelEngine {
    fn advance(&mut self) -> Option<Termination> {
        self.finder.advance()
    }

    fn kilobytes(&self) -> u64 {
        self.finder.kilobytes()
    }

    fn verdict(&self, problem: &Problem, termination: Termination) -> Verdict {
        let mut verdict = self.finder.verdict(problem, termination);
        if self.foreign.lock().has_dropped_axioms
            && matches!(verdict.evidence, Evidence::Inconclusive(_))
        {
            verdict.evidence = Evidence::Inconclusive("a hook dropped axioms");
        }
        verdict
    }
}

impl ReportedEngine for ModelEngine {
    fn conclude(&mut self, problem: &Problem, termination: Termination) -> Verdict {
        let verdict = self.verdict(problem, termination);
        told(verdict, problem, |status, verdict| {
            self.foreign.lock().interpreter.tell_end(status, verdict)
        })
    }

    fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }
}
