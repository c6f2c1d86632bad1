//! The hooks, each with a default that changes nothing.

use std::sync::Arc;

use lontra_logic::{ClauseBuf, ClauseId, Proof, Sym, Term, TermBuf};
use lontra_problem::variant::Premise;
use lontra_problem::{HookError, Model, Weight};
use rustc_hash::FxHashSet;

use super::host::{HookResult, Host};
use super::names::Hook;
use super::subjects::{EndView, SymbolView};
use crate::store::{ClauseView, Sos};
use crate::theory::Evaluation;

/// The value of an evaluable function.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// A numeral, truth value or other constant.
    Constant(Sym),
    /// Any term. Its variables must occur in the call, as [`Value::of`] checks.
    Term(TermBuf),
}

impl Value {
    /// A term as the value of `call`. A new variable would claim that the call equals everything.
    pub fn of(call: Term<'_>, value: Term<'_>) -> HookResult<Value> {
        if let Some(constant) = value.constant() {
            return Ok(Value::Constant(constant));
        }
        if !value.is_ground() {
            let known: FxHashSet<_> = call.vars().collect();
            if !value.vars().all(|var| known.contains(&var)) {
                return Err(HookError(
                    "the result has a variable that is not in the arguments".to_owned(),
                ));
            }
        }
        Ok(Value::Term(value.to_buf()))
    }
}

/// Computes evaluable functions.
#[expect(unused_variables, reason = "by default a hook changes nothing")]
pub trait Evaluate {
    /// The value of `call`, whose symbol stands for the `function`th function of this evaluator.
    /// `None` leaves the term as it is.
    fn evaluate(
        &mut self,
        function: usize,
        call: Term<'_>,
        evaluation: &mut Evaluation<'_>,
    ) -> HookResult<Option<Value>> {
        Ok(None)
    }
}

/// Weighs clauses. `clause.weight()` is the weight so far.
#[expect(unused_variables, reason = "by default a hook changes nothing")]
pub trait Weigh {
    /// The weight for choosing the given clause; asked once, when the clause enters sos.
    fn weight(&mut self, clause: &ClauseView<'_>, host: &mut Host<'_>) -> HookResult<Weight> {
        Ok(clause.weight())
    }

    /// The weight that is compared with `max_weight`.
    fn purge_weight(&mut self, clause: &ClauseView<'_>, host: &mut Host<'_>) -> HookResult<Weight> {
        Ok(clause.weight())
    }
}

/// Decides which derived clauses stay.
#[expect(unused_variables, reason = "by default a hook changes nothing")]
pub trait Keep {
    /// Whether to keep the clause.
    fn keep(&mut self, clause: &ClauseView<'_>, host: &mut Host<'_>) -> HookResult<bool> {
        Ok(true)
    }
}

/// Chooses the given clause.
#[expect(unused_variables, reason = "by default a hook changes nothing")]
pub trait Select {
    /// A clause of sos, which is not empty; or `None` to leave the choice to others.
    fn select(&mut self, sos: &Sos, host: &mut Host<'_>) -> HookResult<Option<ClauseId>> {
        Ok(None)
    }
}

/// Selects the literal of a clause that the ordered rules work on.
#[expect(unused_variables, reason = "by default a hook changes nothing")]
pub trait SelectLiteral {
    /// The index of a negative literal that is not an answer literal; or `None` to leave the choice
    /// to others. If nobody selects one, the rules work on the maximal literals. It is asked once,
    /// when a clause of several literals moves from sos to usable.
    fn select_literal(
        &mut self,
        clause: &ClauseView<'_>,
        host: &mut Host<'_>,
    ) -> HookResult<Option<usize>> {
        Ok(None)
    }
}

/// A script or plugin. The search calls only the hooks that it [`offers`](Self::offers).
#[expect(unused_variables, reason = "by default a hook changes nothing")]
pub trait Extension: Evaluate + Weigh + Keep + Select + Send {
    /// Its name in messages and statistics.
    fn name(&self) -> &str;

    /// Which hooks it fills. Asked once.
    fn offers(&self) -> Offers;

    /// Called once, before any other hook. [`Host::input`] gives the problem's clauses.
    fn init(&mut self, host: &mut Host<'_>) -> HookResult<()> {
        Ok(())
    }

    /// The key of a clause that enters sos, in its `queue`th queue. The least key comes first;
    /// among equal keys, the oldest clause.
    fn key(
        &mut self,
        queue: usize,
        clause: &ClauseView<'_>,
        host: &mut Host<'_>,
    ) -> HookResult<f64> {
        Ok(0.0)
    }

    /// Its literal selection, if it has one. An extension that implements [`SelectLiteral`] offers it
    /// by returning `Some(self)`.
    fn literal_selection(&mut self) -> Option<&mut dyn SelectLiteral> {
        None
    }

    /// Called for each given clause, before its inferences.
    fn on_given(&mut self, clause: &ClauseView<'_>, host: &mut Host<'_>) -> HookResult<()> {
        Ok(())
    }

    /// Called for each proof.
    fn on_proof(&mut self, proof: &Proof, host: &mut Host<'_>) -> HookResult<()> {
        Ok(())
    }

    /// Whether it fills a hook that [`Offers`] has no field for. Asked once for each.
    fn fills(&self, hook: Hook) -> bool {
        false
    }

    /// Whether an axiom takes part. A search that lacks one never claims that there is a model.
    fn keep_axiom(&mut self, axiom: &Arc<Premise>, host: &mut Host<'_>) -> HookResult<bool> {
        Ok(true)
    }

    /// The key of a symbol in the precedence, where a greater key makes a greater symbol; or `None` to
    /// leave it to others. A symbol that nobody ranks has the key 0.
    fn symbol_rank(&mut self, symbol: SymbolView, host: &mut Host<'_>) -> HookResult<Option<f64>> {
        Ok(None)
    }

    /// The weight of a symbol in the Knuth-Bendix ordering, or `None` to leave it to others.
    fn symbol_weight(
        &mut self,
        symbol: SymbolView,
        host: &mut Host<'_>,
    ) -> HookResult<Option<i64>> {
        Ok(None)
    }

    /// Hints, as [`Problem::add_hint`](lontra_problem::Problem::add_hint) takes them.
    fn make_hints(&mut self, host: &mut Host<'_>) -> HookResult<Vec<ClauseBuf>> {
        Ok(Vec::new())
    }

    /// Called for each clause that is kept, once it has its number and its weight.
    fn on_kept(&mut self, clause: &ClauseView<'_>, host: &mut Host<'_>) -> HookResult<()> {
        Ok(())
    }

    /// Called once, when the engine has ended for any reason but the failure of a hook.
    fn on_end(&mut self, outcome: EndView<'_>, host: &mut Host<'_>) -> HookResult<()> {
        Ok(())
    }

    /// Whether a finite model counts. Up to isomorphism it is asked about one model of each class.
    fn keep_model(&mut self, model: &Model, host: &mut Host<'_>) -> HookResult<bool> {
        Ok(true)
    }

    /// Called for each finite model that counts.
    fn on_model(&mut self, model: &Model, host: &mut Host<'_>) -> HookResult<()> {
        Ok(())
    }

    /// The extension for a clone of the search.
    fn fork(&self) -> Box<dyn Extension>;
}

/// The hooks that an extension fills.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Offers {
    /// The name and arity of each evaluable function.
    pub functions: Vec<(String, usize)>,
    /// The name of each queue.
    pub queues: Vec<String>,
    /// [`Weigh::weight`]
    pub weight: bool,
    /// [`Weigh::purge_weight`]
    pub purge_weight: bool,
    /// [`Keep::keep`], for derived clauses that passed every built-in test.
    pub keep: bool,
    /// [`Select::select`]
    pub select: bool,
    /// [`Extension::on_given`]
    pub on_given: bool,
    /// [`Extension::on_proof`]
    pub on_proof: bool,
}

impl Offers {
    /// The offer of the hooks for which `fills` holds, with no functions and no queues.
    pub fn of_hooks(fills: impl Fn(Hook) -> bool) -> Offers {
        Offers {
            weight: fills(Hook::Weight),
            purge_weight: fills(Hook::PurgeWeight),
            keep: fills(Hook::Keep),
            select: fills(Hook::Select),
            on_given: fills(Hook::OnGiven),
            on_proof: fills(Hook::OnProof),
            ..Offers::default()
        }
    }
}
