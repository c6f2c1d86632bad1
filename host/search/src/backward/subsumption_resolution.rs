//! Back subsumption as the ordered rules need it, and subsumption resolution of older clauses by a
//! new one.

use lontra_logic::index::Signature;
use lontra_logic::justification::Inference;
use lontra_logic::{Clause, ClauseId, Sym, TermBuf};

use super::Phase;
use crate::infer::Workspace;
use crate::simplify::Simplifier;
use crate::state::{Run, State};
use crate::stop::Flow;
use crate::{Event, Flag, List, keep};

/// A longer clause seldom shortens another, and takes a query for each literal.
const LONGEST_RESOLVER: u32 = 3;

pub(super) fn apply(
    run: &mut Run<'_>,
    workspace: &mut Workspace,
    id: ClauseId,
    phase: Phase,
) -> Flow {
    let state = &mut *run.state;
    if state.clauses.store[id].list.is_none() {
        return Ok(());
    }
    state.clauses.subsumption.sign_new_clauses(&state.clauses.store, &state.theory.symbols);
    for clause in targets(run, id, None)? {
        let state = &mut *run.state;
        state.clauses.delete(clause, &state.theory, &state.options);
        state.avatar.note_deleted(clause, &[id], &state.clauses.store);
        state.statistics.back_subsumed += 1;
        run.emit(Event::BackSubsumed { clause, by: id, input: phase.is_input });
    }
    let store = &run.state.clauses.store;
    let length = store[id].length;
    let has_answers = store.literals(id).literals().count() > length as usize;
    if !run.state.options[Flag::SubsumptionRes] || length > LONGEST_RESOLVER || has_answers {
        return Ok(());
    }
    let mut shortened = Vec::new();
    for negated in 0..length as usize {
        for clause in targets(run, id, Some(negated))? {
            let state = &mut *run.state;
            state.clauses.delete(clause, &state.theory, &state.options);
            shortened.push(clause);
        }
    }
    for clause in shortened {
        workspace.draft.start_copy(run.state.clauses.store.literals(clause));
        keep::process(run, &mut workspace.draft, &|_| Inference::Copy(clause), &phase.derived())?;
    }
    Ok(())
}

/// The clauses that this one subsumes; or, given one of its literals, those that it shortens by it.
fn targets(run: &mut Run<'_>, id: ClauseId, negated: Option<usize>) -> Flow<Vec<ClauseId>> {
    let (state, Simplifier { embedder, unpacked, .. }) = (&*run.state, &mut *run.simplifier);
    let (store, symbols) = (&state.clauses.store, &state.theory.symbols);
    let (clause, length) = (store.literals(id), store[id].length);
    let mut found = Vec::new();
    for signature in signatures(clause, negated, state) {
        found.extend(state.clauses.subsumption.collect(&signature, length == 1, store, |other| {
            other != id
                && store[other].length >= length
                && store[other].list != Some(List::Passive)
                && state.budget.check_halt().is_ok()
                && {
                    embedder.set_subject(store.read(other, unpacked), symbols);
                    match negated {
                        None => embedder.is_subsumed_by(clause, symbols),
                        Some(_) => embedder.is_shortened_by(clause, symbols, |_| true),
                    }
                }
        }));
    }
    found.sort_unstable();
    found.dedup();
    state.budget.check_halt().map(|()| found)
}

/// Signatures such that each target has one of them. The instances of an oriented equality are
/// stored the same way round; of the other equalities, one is tried both ways and the rest ignored.
fn signatures(clause: Clause<'_>, negated: Option<usize>, state: &State) -> Vec<Signature> {
    let (symbols, order) = (&state.theory.symbols, state.theory.order(&state.options));
    let (mut fixed, mut either_way) = (Vec::new(), Vec::new());
    for (index, literal) in clause.proper_literals(symbols).enumerate() {
        let sign = Sym::sign(literal.is_positive() != (negated == Some(index)));
        let signed = |atom: &TermBuf| TermBuf::apply(sign, [atom.as_term()]);
        let atom = literal.atom().to_buf();
        match literal.sides(symbols).zip(literal.atom().sym()) {
            Some(((left, right), equals)) if !order.decreases(left, right) => {
                either_way = vec![signed(&atom), signed(&TermBuf::apply(equals, [right, left]))];
            }
            _ => fixed.push(signed(&atom)),
        }
    }
    let with =
        |last: Option<&TermBuf>| Signature::of_all(fixed.iter().chain(last).map(TermBuf::as_term));
    if either_way.is_empty() {
        vec![with(None)]
    } else {
        either_way.iter().map(Some).map(with).collect()
    }
}
