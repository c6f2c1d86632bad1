//! A loaded script as an extension of the search: each hook calls the function that fills it.

use std::iter;
use std::sync::Arc;

use lontra_logic::{ClauseBuf, ClauseId, Proof, Term};
use lontra_problem::Model;
use lontra_problem::variant::Premise;
use lontra_search::{
    ClauseView, EndView, Evaluate, Evaluation, Extension, Hook, HookError, HookResult, Host, Keep,
    Offers, Select, SelectLiteral, Sos, SymbolView, Value, Weigh, Weight,
};
use lontra_syntax::{Diagnostic, Source};
use rhai::{AST, Dynamic, Engine};

use super::api::{
    ClauseValue, ModelValue, OutcomeValue, ProblemValue, ProofValue, SosValue, StatementValue,
    SymbolValue, clauses_of,
};
use super::budget::{Budget, with_stack};
use super::frame::{Frame, Loan, Session};
use super::function::{Function, Machine};
use super::{failure, value};
use crate::inspect::{Answer, Snapshot, Stage};
use crate::signature::Signature;

/// A script in one search.
#[derive(Clone)]
pub(crate) struct Script {
    pub(super) program: Arc<Program>,
    pub(super) runner: Runner,
}

/// What never changes once a script is loaded.
pub(super) struct Program {
    pub name: String,
    pub source: Source,
    pub engine: Engine,
    pub ast: AST,
    pub functions: Vec<(String, Signature, Function)>,
    pub queues: Vec<(String, Function)>,
    /// The function that fills each of [`Hook::ALL`], if one does.
    pub hooks: Vec<Option<Function>>,
    /// The function that a campaign starts with.
    pub main: Option<Function>,
    /// Whether it reads the clauses that a search was left with.
    pub reads_lists: bool,
}

/// What changes as a script runs.
#[derive(Clone)]
pub(super) struct Runner {
    pub machine: Machine,
    pub budget: Budget,
    pub session: Session,
    pub this: Dynamic,
    pub loan: Loan,
}

/// What a hook is about, beside its arguments.
#[derive(Clone, Copy, Default)]
struct Subject<'a> {
    clause: Option<&'a ClauseView<'a>>,
    sos: Option<&'a Sos>,
}

impl Runner {
    /// Calls a function and converts its result.
    ///
    /// Making the arguments and freeing the result count towards the script's memory limit, and the
    /// conversion does not. So the count is just the memory that the script can still reach.
    #[inline]
    fn call<R, I: Iterator<Item = Dynamic>>(
        &mut self,
        (program, function): (&Program, &Function),
        (stage, subject): (&mut dyn Stage, Subject<'_>),
        arguments: impl FnOnce() -> I,
        convert: impl FnOnce(&mut Dynamic) -> Answer<R>,
    ) -> HookResult<R> {
        let Runner { machine, budget, session, this, .. } = self;
        let frame =
            Frame { clause: subject.clause, sos: subject.sos, ..Frame::new(stage, session) };
        let outcome = frame.enter(|| {
            let (result, excess) =
                budget.spend(|| machine.call(&program.engine, function, this, arguments()));
            let error = result.as_ref().err().map(|error| failure::explain(error, &program.ast));
            if let Some(failure) = failure::of_call(error, excess, budget.limits) {
                return Err(failure);
            }
            let mut result = result.unwrap_or_default();
            let converted = budget.audit(this).and_then(|()| convert(&mut result));
            budget.account(|| drop(result));
            converted.map_err(|message| (Diagnostic::error(message), function.position))
        });
        outcome.map_err(|(error, position)| {
            let position = position.or_else(function.position);
            HookError(failure::placed(error, &program.source, position).to_string())
        })
    }

    /// Calls a function of one argument.
    pub fn call_with<R>(
        &mut self,
        callee: (&Program, &Function),
        stage: &mut dyn Stage,
        argument: &dyn Fn(&mut Frame<'_>) -> Dynamic,
        convert: fn(&mut Dynamic) -> Answer<R>,
    ) -> HookResult<R> {
        self.call(
            callee,
            (stage, Subject::default()),
            || iter::once(Frame::with(argument)),
            convert,
        )
    }

    /// Calls a function on a clause of the search, which is copied only if the script keeps it.
    #[inline]
    fn ask<R>(
        &mut self,
        callee: (&Program, &Function),
        clause: &ClauseView<'_>,
        host: &mut Host<'_>,
        convert: impl FnOnce(&mut Dynamic) -> Answer<R>,
    ) -> HookResult<R> {
        let lent = ClauseValue::Lent(self.loan.clone());
        let subject = Subject { clause: Some(clause), sos: None };
        let result =
            self.call(callee, (host, subject), || iter::once(Dynamic::from(lent)), convert);
        if Arc::strong_count(&self.loan) > 1 {
            self.budget.account(|| {
                std::mem::take(&mut self.loan).get_or_init(|| Snapshot::of(clause));
            });
        }
        result
    }
}

impl Evaluate for Script {
    fn evaluate(
        &mut self,
        function: usize,
        call: Term<'_>,
        evaluation: &mut Evaluation<'_>,
    ) -> HookResult<Option<Value>> {
        let (_, signature, function) = &self.program.functions[function];
        if !signature.admits(call, evaluation.symbols) {
            return Ok(None);
        }
        let arguments = || {
            signature.parameters.iter().zip(call.args()).map(|(&kind, argument)| {
                Frame::with(|frame| value::argument(kind, argument, frame.stage.symbols()))
            })
        };
        let convert = |result: &mut Dynamic| {
            Frame::with(|frame| value::result(signature.result, result, call, frame.stage))
        };
        self.runner.call(
            (&self.program, function),
            (evaluation, Subject::default()),
            arguments,
            convert,
        )
    }
}

impl Script {
    /// Calls a hook on a clause of the search. Without the hook, the answer is `default`.
    #[inline]
    fn ask<R>(
        &mut self,
        hook: Hook,
        (clause, host): (&ClauseView<'_>, &mut Host<'_>),
        default: R,
        convert: impl FnOnce(&mut Dynamic) -> Answer<R>,
    ) -> HookResult<R> {
        let Some(function) = &self.program.hooks[hook as usize] else { return Ok(default) };
        self.runner.ask((&self.program, function), clause, host, convert)
    }

    /// Calls a hook on any other value.
    fn tell<R>(
        &mut self,
        hook: Hook,
        host: &mut Host<'_>,
        argument: &dyn Fn(&mut Frame<'_>) -> Dynamic,
        default: R,
        convert: fn(&mut Dynamic) -> Answer<R>,
    ) -> HookResult<R> {
        let Some(function) = &self.program.hooks[hook as usize] else { return Ok(default) };
        self.runner.call_with((&self.program, function), host, argument, convert)
    }
}

impl Weigh for Script {
    fn weight(&mut self, clause: &ClauseView<'_>, host: &mut Host<'_>) -> HookResult<Weight> {
        self.ask(Hook::Weight, (clause, host), clause.weight(), value::weight)
    }

    fn purge_weight(&mut self, clause: &ClauseView<'_>, host: &mut Host<'_>) -> HookResult<Weight> {
        self.ask(Hook::PurgeWeight, (clause, host), clause.weight(), value::weight)
    }
}

impl Keep for Script {
    fn keep(&mut self, clause: &ClauseView<'_>, host: &mut Host<'_>) -> HookResult<bool> {
        self.ask(Hook::Keep, (clause, host), true, value::truth)
    }
}

impl Select for Script {
    fn select(&mut self, sos: &Sos, host: &mut Host<'_>) -> HookResult<Option<ClauseId>> {
        let Some(hook) = &self.program.hooks[Hook::Select as usize] else { return Ok(None) };
        let subject = Subject { clause: None, sos: Some(sos) };
        let argument = || iter::once(Dynamic::from(SosValue));
        self.runner
            .call((&self.program, hook), (host, subject), argument, |pick| value::pick(pick, sos))
    }
}

impl SelectLiteral for Script {
    fn select_literal(
        &mut self,
        clause: &ClauseView<'_>,
        host: &mut Host<'_>,
    ) -> HookResult<Option<usize>> {
        self.ask(Hook::SelectLiteral, (clause, host), None, |choice| {
            value::literal(choice, clause.literals())
        })
    }
}

impl Extension for Script {
    fn name(&self) -> &str {
        &self.program.name
    }

    fn offers(&self) -> Offers {
        let declared = self.program.functions.iter();
        Offers {
            functions: declared
                .map(|(name, types, _)| (name.clone(), types.parameters.len()))
                .collect(),
            queues: self.program.queues.iter().map(|(name, _)| name.clone()).collect(),
            ..Offers::of_hooks(|hook| self.fills(hook))
        }
    }

    fn fills(&self, hook: Hook) -> bool {
        self.program.hooks[hook as usize].is_some()
    }

    fn init(&mut self, host: &mut Host<'_>) -> HookResult<()> {
        self.runner.session.problem = host.problem().cloned();
        let state =
            self.tell(Hook::Init, host, &ProblemValue::at_hand, Dynamic::UNIT, |state| {
                Ok(state.take())
            })?;
        // An `init` may fill in `this` instead of returning it.
        if !state.is_unit() {
            self.runner.this = state;
        }
        Ok(())
    }

    fn keep_axiom(&mut self, axiom: &Arc<Premise>, host: &mut Host<'_>) -> HookResult<bool> {
        self.tell(
            Hook::KeepAxiom,
            host,
            &|_| Dynamic::from(StatementValue(axiom.clone())),
            true,
            value::truth,
        )
    }

    fn symbol_rank(&mut self, symbol: SymbolView, host: &mut Host<'_>) -> HookResult<Option<f64>> {
        let convert = |key: &mut Dynamic| (!key.is_unit()).then(|| value::key(key)).transpose();
        self.tell(Hook::SymbolRank, host, &|_| Dynamic::from(SymbolValue(symbol)), None, convert)
    }

    fn symbol_weight(
        &mut self,
        symbol: SymbolView,
        host: &mut Host<'_>,
    ) -> HookResult<Option<i64>> {
        self.tell(
            Hook::SymbolWeight,
            host,
            &|_| Dynamic::from(SymbolValue(symbol)),
            None,
            value::integer_or_unit,
        )
    }

    fn make_hints(&mut self, host: &mut Host<'_>) -> HookResult<Vec<ClauseBuf>> {
        let convert = |hints: &mut Dynamic| Frame::with(|frame| clauses_of(hints, frame));
        self.tell(Hook::MakeHints, host, &ProblemValue::at_hand, Vec::new(), convert)
    }

    fn key(
        &mut self,
        queue: usize,
        clause: &ClauseView<'_>,
        host: &mut Host<'_>,
    ) -> HookResult<f64> {
        self.runner.ask((&self.program, &self.program.queues[queue].1), clause, host, value::key)
    }

    fn literal_selection(&mut self) -> Option<&mut dyn SelectLiteral> {
        if self.fills(Hook::SelectLiteral) { Some(self) } else { None }
    }

    fn on_kept(&mut self, clause: &ClauseView<'_>, host: &mut Host<'_>) -> HookResult<()> {
        self.ask(Hook::OnKept, (clause, host), (), |_| Ok(()))
    }

    fn on_given(&mut self, clause: &ClauseView<'_>, host: &mut Host<'_>) -> HookResult<()> {
        self.ask(Hook::OnGiven, (clause, host), (), |_| Ok(()))
    }

    fn on_proof(&mut self, proof: &Proof, host: &mut Host<'_>) -> HookResult<()> {
        self.tell(
            Hook::OnProof,
            host,
            &|frame| Dynamic::from(ProofValue::of(proof, frame)),
            (),
            |_| Ok(()),
        )
    }

    fn keep_model(&mut self, model: &Model, host: &mut Host<'_>) -> HookResult<bool> {
        self.tell(
            Hook::KeepModel,
            host,
            &|_| Dynamic::from(ModelValue(model.clone().into())),
            true,
            value::truth,
        )
    }

    fn on_model(&mut self, model: &Model, host: &mut Host<'_>) -> HookResult<()> {
        self.tell(
            Hook::OnModel,
            host,
            &|_| Dynamic::from(ModelValue(model.clone().into())),
            (),
            |_| Ok(()),
        )
    }

    fn on_end(&mut self, outcome: EndView<'_>, host: &mut Host<'_>) -> HookResult<()> {
        self.runner.budget.heeds_halt = false;
        self.tell(
            Hook::OnEnd,
            host,
            &|frame| Dynamic::from(OutcomeValue::of_end(outcome, frame)),
            (),
            |_| Ok(()),
        )
    }

    fn fork(&self) -> Box<dyn Extension> {
        let mut copy = with_stack(|| self.clone());
        copy.runner.loan = Loan::default();
        Box::new(copy)
    }
}
