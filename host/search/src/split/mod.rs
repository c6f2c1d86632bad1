//! Splitting: the search goes on in several cases, one after the other, and must refute them all.
//!
//! ```text
//!                   [L1]   [-L1, L2]         [-L1, ..., Ln]        [A]   [-A]
//!   L1 | ... | Ln    $F       $F       ...         $F               $F    $F
//!   -------------------------------------------------------        ----------
//!                             $F                                       $F
//! ```
//!
//! The clause or the atom is ground. Each case starts from a copy of the search as it was at the
//! split, clause numbers and counters included. If a refutation does not use the assumption of its
//! case, the later cases of that split are skipped.

mod choice;
mod whole;

use std::collections::BTreeSet;
use std::time::Duration;

use lontra_logic::justification::{Assumption, Edit, Inference};
use lontra_logic::{ClauseBuf, ClauseId, Literal, Proof};

pub(crate) use self::choice::{at_opening, on_given, when_due};
use self::whole::WholeProof;
use crate::backward::{self, Phase};
use crate::infer::Workspace;
use crate::keep::{self, Destination};
use crate::simplify::Simplifier;
use crate::state::{Run, State};
use crate::stop::Flow;
use crate::{CaseEvent, Event, Flag, List, Options, Statistics, StopReason};

/// What a search splits on.
#[derive(Clone, Debug)]
pub(crate) struct Split {
    /// The clause, unless the split is on an atom.
    clause: Option<ClauseId>,
    /// The assumption of each case.
    literals: ClauseBuf,
}

impl Split {
    fn literals(&self) -> impl Iterator<Item = Literal<'_>> {
        self.literals.as_clause().literals()
    }
}

/// The case that a search is in.
#[derive(Clone, Debug, Default)]
pub(crate) struct Case {
    /// Its number within each enclosing split, from 1; empty before the first split.
    pub path: Vec<u32>,
    /// Its latest refutation.
    pub refutation: Option<Proof>,
    /// The processor time at which it began.
    began: Duration,
    /// How often `split_seconds` has come round, here and in the enclosing cases.
    periods: u64,
}

/// A split whose cases are not all refuted yet.
#[derive(Clone)]
struct OpenSplit<Loop> {
    split: Split,
    /// The search as it was. The last case of an inner split takes it rather than a copy.
    suspended: Option<Box<(State, Loop)>>,
    options: Options,
    statistics: Statistics,
    /// The lowest clause number that belongs to the cases.
    first_own: ClauseId,
    /// The refutations of the cases so far, as numbered in the whole proof.
    refutations: Vec<ClauseId>,
    /// The depths of the assumptions that those rest on.
    used: BTreeSet<usize>,
}

/// The splits that enclose the present case, outermost first. `Loop` is whatever else the main loop
/// needs to go on from a split.
#[derive(Clone, Default)]
pub(crate) struct Cases<Loop> {
    open: Vec<OpenSplit<Loop>>,
    whole: WholeProof,
    all_refuted: bool,
    /// The work of the cases that were left, which the counters of the search no longer hold.
    pub left_behind: Statistics,
}

impl<Loop: Clone> Cases<Loop> {
    pub fn are_all_refuted(&self) -> bool {
        self.all_refuted
    }

    /// The options and counters at each open split, innermost first.
    pub fn enclosing(&self) -> impl Iterator<Item = (&Options, &Statistics)> {
        self.open.iter().rev().map(|open| (&open.options, &open.statistics))
    }

    /// Suspends the search. Its first case is to be entered next.
    pub fn open(&mut self, split: Split, state: &mut State, main_loop: &Loop) {
        state.measure();
        let first_own = state.clauses.store.next_id();
        if self.open.is_empty() {
            self.whole = WholeProof::new(first_own);
        }
        self.open.push(OpenSplit {
            split,
            suspended: Some(Box::new((state.clone(), main_loop.clone()))),
            options: state.options.clone(),
            statistics: state.statistics.clone(),
            first_own,
            refutations: Vec::new(),
            used: BTreeSet::new(),
        });
    }

    /// Makes the assumptions of the next case of the innermost split.
    pub fn enter(&self, run: &mut Run<'_>, workspace: &mut Workspace) -> Flow {
        let Some(OpenSplit { split, refutations, .. }) = self.open.last() else { return Ok(()) };
        let state = &mut *run.state;
        if state.budget.is_out_of_time(&state.options) {
            return Err(StopReason::MaxSeconds.into());
        }
        state.case.path.push(refutations.len() as u32 + 1);
        state.case.began = state.budget.elapsed();
        // Which cases may be skipped depends on every demodulator that was used, listed or not.
        state.replayable |= !state.options[Flag::DemodHistory]
            || state.theory.evaluates
            || state.clauses.demodulators.has_conditions();
        run.observer.notify(Event::Case(CaseEvent::Entered(&state.case.path)), &state.context());
        if let Some(clause) = split.clause {
            state.clauses.delete(clause, &state.theory, &state.options);
        }
        for (index, literal) in split.literals().enumerate().take(refutations.len() + 1) {
            let is_denial = index < refutations.len();
            if !is_denial || split.clause.is_some() {
                assume(run, workspace, (literal, is_denial), split.clause)?;
            }
        }
        backward::catch_up(run, workspace, Phase::SEARCH)
    }

    /// Takes the end of the present case, or of a search that has not split. Returns why the whole
    /// search ends, or `None` if another case is due.
    pub fn end(
        &mut self,
        reason: StopReason,
        run: &mut Run<'_>,
        main_loop: &mut Loop,
    ) -> Option<StopReason> {
        match (reason, run.state.case.refutation.take()) {
            (StopReason::MaxProofs, Some(refutation)) => {
                (!self.leave(&refutation, run, main_loop)).then_some(StopReason::MaxProofs)
            }
            (StopReason::SosEmpty, _) if !self.open.is_empty() => Some(StopReason::PossibleModel),
            (reason, _) => Some(reason),
        }
    }

    /// Leaves a refuted case, and every split that this finishes. The search is then as it was at
    /// the split whose next case is due. Returns false if there is none: the proof is complete.
    fn leave(&mut self, refutation: &Proof, run: &mut Run<'_>, main_loop: &mut Loop) -> bool {
        run.state.measure();
        let mut path = run.state.case.path.clone();
        let (mut options, mut statistics) =
            (run.state.options.clone(), run.state.statistics.clone());
        let mut used = assumptions_used(refutation, self.whole.first_split, &options);
        let mut last = self.whole.adopt(refutation);
        while let Some(mut open) = self.open.pop() {
            let refuted =
                CaseEvent::Refuted { case: &path, options: &options, statistics: &statistics };
            run.emit(Event::Case(refuted));
            self.whole.forget_numbers_from(open.first_own);
            open.refutations.push(last);
            let (is_needed, count) = (used.remove(&path.len()), open.split.literals().count());
            open.used.append(&mut used);
            let remaining = count - open.refutations.len();
            if remaining > 0 && is_needed {
                let is_last_use = remaining == 1 && !self.open.is_empty();
                let suspended =
                    if is_last_use { open.suspended.take() } else { open.suspended.clone() };
                self.open.push(open);
                go_back(suspended, run, main_loop, &mut self.left_behind);
                return true;
            }
            if remaining > 0 {
                run.emit(Event::Case(CaseEvent::Skipped { after: &path, last: count as u32 }));
            }
            let store = &run.state.clauses.store;
            last = self.whole.join(&open.split, &open.refutations, is_needed, &path, store);
            path.pop();
            (used, options, statistics) = (open.used, open.options, open.statistics);
            if self.open.is_empty() {
                go_back(open.suspended, run, main_loop, &mut self.left_behind);
            }
        }
        let proof = std::mem::take(&mut self.whole).finish(last);
        run.emit(Event::ProofByCases(&proof));
        run.state.proofs.push(proof);
        self.all_refuted = true;
        false
    }
}

/// Processes a literal, or its complement if it `is_denial`, as a new unit.
fn assume(
    run: &mut Run<'_>,
    workspace: &mut Workspace,
    (literal, is_denial): (Literal<'_>, bool),
    clause: Option<ClauseId>,
) -> Flow {
    let (literal, case) = (unit(literal, is_denial), run.state.case.path.clone());
    workspace.draft.start_copy(literal.as_clause());
    let inference = Inference::Assumption(Assumption { literal, case, clause, is_denial });
    let id = run.state.clauses.store.next_id();
    keep::process(run, &mut workspace.draft, &|_| inference.clone(), &Destination::INFERRED)?;
    let store = &run.state.clauses.store;
    if !is_denial && store.contains(id) && store[id].list == Some(List::Sos) {
        run.emit_about(id, |clause| Event::Case(CaseEvent::Assumed(clause)));
    }
    Ok(())
}

fn unit(literal: Literal<'_>, is_complement: bool) -> ClauseBuf {
    let mut unit = ClauseBuf::new();
    unit.push(literal.is_positive() != is_complement, literal.atom());
    unit
}

/// The depths of the cases whose assumption a refutation rests on. Denials do not count, since they
/// follow from the refutations of earlier cases.
fn assumptions_used(
    refutation: &Proof,
    first_split: ClauseId,
    options: &Options,
) -> BTreeSet<usize> {
    let own_steps = refutation.steps.iter().filter(|step| step.id >= first_split);
    let justifications = own_steps.map(|step| &step.justification);
    let is_unrecorded = |edit: &Edit| match edit {
        Edit::Demodulate { listed, steps } => listed.is_empty() && steps.is_empty(),
        _ => false,
    };
    // Otter cannot tell under `really_delete_clauses`; nobody can if `demod_history` was cleared
    // in the middle of a case.
    if options[Flag::ReallyDeleteClauses]
        || justifications.clone().any(|it| it.edits.iter().any(is_unrecorded))
    {
        return (1..=refutation.case.len()).collect();
    }
    justifications
        .filter_map(|justification| match &justification.inference {
            Inference::Assumption(it) if !it.is_denial => Some(it.case.len()),
            _ => None,
        })
        .collect()
}

/// Returns to a suspended search. Time spent stays spent, and the proofs of earlier cases need the
/// symbols that were made there.
fn go_back<Loop>(
    suspended: Option<Box<(State, Loop)>>,
    run: &mut Run<'_>,
    main_loop: &mut Loop,
    left_behind: &mut Statistics,
) {
    let (state, resumed) = *suspended.expect("a split keeps its search while that is needed");
    let left = std::mem::replace(run.state, state);
    left_behind.add_work(&run.state.statistics, &left.statistics);
    run.state.theory.symbols = left.theory.symbols;
    run.state.budget = left.budget;
    run.state.requests = left.requests;
    *run.simplifier = Simplifier::default();
    *main_loop = resumed;
}
