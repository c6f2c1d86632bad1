//! The callbacks as an extension of a search.

use std::sync::Arc;

use lontra_logic::{ClauseBuf, ClauseId, Proof, Symbols, Term};
use lontra_problem::Model;
use lontra_problem::variant::Premise;
use lontra_search::{
    ClauseView, EndView, Evaluate, Evaluation, Extension, Hook, HookError, HookResult, Host, Keep,
    Offers, Select, SelectLiteral, Sos, SymbolView, Value, Weigh, Weight,
};

use super::caller::{Callee, Caller, Refusal, SosView};
use super::data::Data;
use super::lexicon::Copier;
use super::{results, subjects};
use crate::inspect::{Answer, Inspector};
use crate::signature::{Register, Signature};

/// The hooks, functions and queues that a program fills.
#[derive(Clone)]
#[non_exhaustive]
pub struct Callbacks {
    /// The program's name in messages.
    pub name: String,
    /// The hooks.
    pub hooks: Vec<Hook>,
    /// The name and the signature of each evaluable function, such as `$GCD` and `int, int -> int`.
    pub functions: Vec<(String, String)>,
    /// The name of each queue.
    pub queues: Vec<String>,
    caller: Arc<dyn Caller>,
}

impl Callbacks {
    /// Callbacks that fill nothing yet.
    pub fn new(name: &str, caller: Arc<dyn Caller>) -> Callbacks {
        let (hooks, functions, queues) = Default::default();
        Callbacks { name: name.to_owned(), hooks, functions, queues, caller }
    }

    /// The extension for one search.
    pub(crate) fn load(
        &self,
        symbols: &Symbols,
        inspector: &Inspector,
        register: &mut Register,
    ) -> Answer<Box<dyn Extension>> {
        let declare =
            |(name, types): &(String, String)| register.add_function(&self.name, name, types);
        let signatures = self.functions.iter().map(declare).collect::<Answer<_>>()?;
        self.queues.iter().try_for_each(|name| register.add_queue(&self.name, name))?;
        let copier = Copier::with_inspector(symbols, inspector.for_owner(&self.name));
        Ok(Box::new(Loaded { callbacks: self.clone(), signatures, copier }))
    }
}

#[derive(Clone)]
struct Loaded {
    callbacks: Callbacks,
    signatures: Vec<Signature>,
    copier: Copier,
}

impl Loaded {
    /// Converts the reply of a hook. One that asks to stop leaves the `default` in force.
    fn receive<R>(
        &self,
        (callee, reply): (Callee, Result<Data, Refusal>),
        host: &mut Host<'_>,
        default: R,
        convert: impl FnOnce(&Data, &mut Host<'_>) -> Answer<R>,
    ) -> HookResult<R> {
        match reply {
            Ok(result) => convert(&result, host).map_err(|why| self.reject(callee, why)),
            Err(Refusal::Stop(message)) => {
                host.stop(message);
                Ok(default)
            }
            Err(Refusal::Failed(cause)) => Err(HookError(cause)),
        }
    }

    fn reject(&self, callee: Callee, why: String) -> HookError {
        self.callbacks.caller.reject(callee, &why);
        HookError(why)
    }

    fn call(&self, callee: Callee, argument: Data) -> (Callee, Result<Data, Refusal>) {
        (callee, self.callbacks.caller.call(callee, vec![argument], None))
    }

    /// Calls a hook, if it is filled, on the argument that `subject` makes.
    fn ask<R>(
        &self,
        (hook, host): (Hook, &mut Host<'_>),
        subject: impl FnOnce(&Host<'_>) -> Data,
        default: R,
        convert: impl FnOnce(&Data, &mut Host<'_>) -> Answer<R>,
    ) -> HookResult<R> {
        match self.fills(hook) {
            true => {
                self.receive(self.call(Callee::Hook(hook), subject(host)), host, default, convert)
            }
            false => Ok(default),
        }
    }

    /// Calls a hook whose result does not count.
    fn tell(
        &self,
        hook: Hook,
        host: &mut Host<'_>,
        subject: impl FnOnce(&Host<'_>) -> Data,
    ) -> HookResult<()> {
        self.ask((hook, host), subject, (), |_, _| Ok(()))
    }

    fn clause(&self, clause: &ClauseView<'_>) -> impl FnOnce(&Host<'_>) -> Data {
        move |host| Data::Clause(self.copier.clause(clause, host.symbols))
    }

    fn problem(&self) -> impl FnOnce(&Host<'_>) -> Data {
        |host| {
            host.problem()
                .map_or(Data::NONE, |it| subjects::problem(it, host.symbols, &self.copier))
        }
    }

    fn weigh(
        &self,
        hook: Hook,
        clause: &ClauseView<'_>,
        host: &mut Host<'_>,
    ) -> HookResult<Weight> {
        self.ask((hook, host), self.clause(clause), clause.weight(), |it, _| results::weight(it))
    }
}

impl Evaluate for Loaded {
    fn evaluate(
        &mut self,
        function: usize,
        call: Term<'_>,
        evaluation: &mut Evaluation<'_>,
    ) -> HookResult<Option<Value>> {
        let (signature, callee) = (&self.signatures[function], Callee::Function(function));
        if !signature.admits(call, evaluation.symbols) {
            return Ok(None);
        }
        let typed = signature.parameters.iter().zip(call.args());
        let arguments =
            typed.map(|(&kind, it)| subjects::argument(kind, it, evaluation.symbols, &self.copier));
        let result = self.callbacks.caller.call(callee, arguments.collect(), None);
        let result =
            result.map_err(|(Refusal::Stop(why) | Refusal::Failed(why))| HookError(why))?;
        results::value(signature.result, &result, call, evaluation)
            .map_err(|why| self.reject(callee, why))
    }
}

impl Weigh for Loaded {
    fn weight(&mut self, clause: &ClauseView<'_>, host: &mut Host<'_>) -> HookResult<Weight> {
        self.weigh(Hook::Weight, clause, host)
    }

    fn purge_weight(&mut self, clause: &ClauseView<'_>, host: &mut Host<'_>) -> HookResult<Weight> {
        self.weigh(Hook::PurgeWeight, clause, host)
    }
}

impl Keep for Loaded {
    fn keep(&mut self, clause: &ClauseView<'_>, host: &mut Host<'_>) -> HookResult<bool> {
        self.ask((Hook::Keep, host), self.clause(clause), true, |it, _| results::truth(it))
    }
}

impl Select for Loaded {
    fn select(&mut self, sos: &Sos, host: &mut Host<'_>) -> HookResult<Option<ClauseId>> {
        let (callee, mut view) =
            (Callee::Hook(Hook::Select), SosView { sos, host, copier: &self.copier });
        let reply = self.callbacks.caller.call(callee, Vec::new(), Some(&mut view));
        self.receive((callee, reply), host, None, |it, _| {
            results::optional(it, |it| results::pick(it, sos))
        })
    }
}

impl SelectLiteral for Loaded {
    fn select_literal(
        &mut self,
        clause: &ClauseView<'_>,
        host: &mut Host<'_>,
    ) -> HookResult<Option<usize>> {
        self.ask((Hook::SelectLiteral, host), self.clause(clause), None, |it, host| {
            results::optional(it, |it| results::literal(it, clause.literals(), host.symbols))
        })
    }
}

impl Extension for Loaded {
    fn name(&self) -> &str {
        &self.callbacks.name
    }

    fn offers(&self) -> Offers {
        let declared = self.callbacks.functions.iter().zip(&self.signatures);
        Offers {
            functions: declared
                .map(|((name, _), it)| (name.clone(), it.parameters.len()))
                .collect(),
            queues: self.callbacks.queues.clone(),
            ..Offers::of_hooks(|hook| self.fills(hook))
        }
    }

    fn fills(&self, hook: Hook) -> bool {
        self.callbacks.hooks.contains(&hook)
    }

    fn init(&mut self, host: &mut Host<'_>) -> HookResult<()> {
        self.tell(Hook::Init, host, self.problem())
    }

    fn keep_axiom(&mut self, axiom: &Arc<Premise>, host: &mut Host<'_>) -> HookResult<bool> {
        let subject = |host: &Host<'_>| Data::Plain(subjects::statement(axiom, host.symbols));
        self.ask((Hook::KeepAxiom, host), subject, true, |it, _| results::truth(it))
    }

    fn symbol_rank(&mut self, symbol: SymbolView, host: &mut Host<'_>) -> HookResult<Option<f64>> {
        let subject = |host: &Host<'_>| Data::Plain(subjects::symbol(symbol, host.symbols));
        self.ask((Hook::SymbolRank, host), subject, None, |it, _| {
            results::optional(it, results::key)
        })
    }

    fn symbol_weight(
        &mut self,
        symbol: SymbolView,
        host: &mut Host<'_>,
    ) -> HookResult<Option<i64>> {
        let subject = |host: &Host<'_>| Data::Plain(subjects::symbol(symbol, host.symbols));
        self.ask((Hook::SymbolWeight, host), subject, None, |it, _| {
            results::optional(it, results::integer)
        })
    }

    fn make_hints(&mut self, host: &mut Host<'_>) -> HookResult<Vec<ClauseBuf>> {
        self.ask((Hook::MakeHints, host), self.problem(), Vec::new(), |hints, host| {
            // The copier's own inspector remembers patterns in the symbols of the copies.
            let mut inspector = Inspector::new(self.copier.lock().inspector.notation());
            results::clauses(hints, &mut inspector, host.symbols)
        })
    }

    fn key(
        &mut self,
        queue: usize,
        clause: &ClauseView<'_>,
        host: &mut Host<'_>,
    ) -> HookResult<f64> {
        let reply = self.call(Callee::Queue(queue), self.clause(clause)(host));
        self.receive(reply, host, 0.0, |it, _| results::key(it))
    }

    fn literal_selection(&mut self) -> Option<&mut dyn SelectLiteral> {
        if self.fills(Hook::SelectLiteral) { Some(self) } else { None }
    }

    fn on_kept(&mut self, clause: &ClauseView<'_>, host: &mut Host<'_>) -> HookResult<()> {
        self.tell(Hook::OnKept, host, self.clause(clause))
    }

    fn on_given(&mut self, clause: &ClauseView<'_>, host: &mut Host<'_>) -> HookResult<()> {
        self.tell(Hook::OnGiven, host, self.clause(clause))
    }

    fn on_proof(&mut self, proof: &Proof, host: &mut Host<'_>) -> HookResult<()> {
        self.tell(Hook::OnProof, host, |host| {
            Data::Plain(subjects::proof(proof, host.symbols, &mut self.copier.lock().inspector))
        })
    }

    fn keep_model(&mut self, model: &Model, host: &mut Host<'_>) -> HookResult<bool> {
        let subject = |host: &Host<'_>| Data::Plain(subjects::model(model, host.symbols));
        self.ask((Hook::KeepModel, host), subject, true, |it, _| results::truth(it))
    }

    fn on_model(&mut self, model: &Model, host: &mut Host<'_>) -> HookResult<()> {
        self.tell(Hook::OnModel, host, |host| Data::Plain(subjects::model(model, host.symbols)))
    }

    fn on_end(&mut self, outcome: EndView<'_>, host: &mut Host<'_>) -> HookResult<()> {
        self.tell(Hook::OnEnd, host, |_| {
            Data::Plain(subjects::outcome(outcome, &mut self.copier.lock().inspector))
        })
    }

    fn fork(&self) -> Box<dyn Extension> {
        Box::new(self.clone())
    }
}
