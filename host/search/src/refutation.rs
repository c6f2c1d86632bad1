//! Noticing a proof: a kept clause that is empty, or a unit that conflicts with another.
//!
//! ```text
//!   L    -M
//!   -------   if σ unifies L and M; the answer literals of both remain, under σ
//!     $F
//! ```

use std::cmp::Reverse;

use lontra_logic::justification::{Inference, LiteralRef};
use lontra_logic::{
    Cell, Clause, ClauseId, InputClause, Justification, Placed, Proof, ProofStep, Sym, Symbols,
    Term, TrailMark,
};

use crate::budget::MOST_CELLS;
use crate::database::{ClauseStore, PlacedClause, hides_sign};
use crate::draft::Draft;
use crate::simplify::Simplifier;
use crate::state::{Run, State};
use crate::stop::Flow;
use crate::{Event, Param, StopReason, keep};

/// Otter prints the answers of a unit conflict without renumbering, and starts the variables of the
/// second unit here.
const SECOND_UNIT_SHIFT: u32 = 64;

/// Reports the proofs that a newly kept clause completes, and ends the search at `max_proofs`.
#[inline]
pub(crate) fn detect(run: &mut Run<'_>, id: ClauseId) -> Flow {
    match run.state.clauses.store[id].length {
        0 => report(run, id, false)?,
        1 => {
            for partner in conflicting_units(run.state, id, &mut run.simplifier.spare) {
                if let Some(refutation) = resolve(run, id, partner)? {
                    report(run, refutation, true)?;
                    check_count(run.state)?;
                }
            }
        }
        _ => {}
    }
    check_count(run.state)
}

fn check_count(state: &State) -> Flow {
    match state.options.limit(Param::MaxProofs) {
        Some(limit) if state.statistics.empty_clauses >= limit => Err(StopReason::MaxProofs.into()),
        _ => Ok(()),
    }
}

/// The index and the offset of a unit's literal.
fn unit_literal(unit: Clause<'_>, symbols: &Symbols) -> (u32, usize) {
    let mut literals = (0..).zip(unit.placed_literals());
    literals
        .find(|(_, (_, it))| !it.is_answer(symbols))
        .map_or((0, 0), |(index, (at, _))| (index, at))
}

/// The units that may conflict with this one, in the order of partners.
fn conflicting_units(state: &State, id: ClauseId, negation: &mut Vec<Cell>) -> Vec<ClauseId> {
    let (store, symbols) = (&state.clauses.store, &state.theory.symbols);
    let unit = store.literals(id);
    let literal = Term::at(unit.cells(), unit_literal(unit, symbols).1);
    let partner_is_positive = literal.root().is(Sym::NEGATIVE);
    let mut found = Vec::new();
    if !hides_sign(partner_is_positive, &state.options) {
        negation.clear();
        negation.extend_from_slice(literal.cells());
        negation[0] = Cell::new(Sym::sign(partner_is_positive), literal.size());
        state
            .clauses
            .subsumption
            .unifiable_units(Term::at(negation, 0), symbols, |unit| found.push(unit));
        found.sort_unstable_by_key(|&unit| Reverse(store[unit].rank));
    }
    found
}

/// Stores the resolvent of two units, if they have one.
fn resolve(run: &mut Run<'_>, first: ClauseId, second: ClauseId) -> Flow<Option<ClauseId>> {
    let (store, symbols) = (&run.state.clauses.store, &run.state.theory.symbols);
    let shift = store[first].variables.max(SECOND_UNIT_SHIFT);
    // The two are copied side by side, since neither need be open.
    let Simplifier { unifier, spare: cells, unpacked, .. } = &mut *run.simplifier;
    cells.clear();
    let parents =
        [(store.literals(first), first, 0), (store.read(second, unpacked), second, shift)];
    let parents = parents.map(|(unit, clause, shift)| {
        let (start, (index, offset)) =
            (Placed::new(cells.len(), shift), unit_literal(unit, symbols));
        cells.extend_from_slice(unit.cells());
        let whole = PlacedClause { start, size: unit.cells().len(), is_ground: false };
        (LiteralRef { clause, index }, whole, start.advanced(offset + 1))
    });
    unifier.reserve(shift + store[second].variables);
    if !unifier.unify(cells, parents[0].2, parents[1].2) {
        return Ok(None);
    }
    let mut draft = Draft::default();
    unifier.start_unrenumbered(shift + store[second].variables);
    for (literal, whole, _) in parents {
        draft.push_instances(cells, whole, unifier, |index| index != literal.index);
    }
    unifier.undo(TrailMark::default());
    if draft.cells.len() > MOST_CELLS {
        return Err(StopReason::MaxMemory.into());
    }
    draft.merge();
    let justification = Justification {
        inference: Inference::Binary(parents[0].0, parents[1].0),
        edits: draft.edits.clone(),
    };
    Ok(Some(keep::number(run, draft.clause(), &justification, None)))
}

fn report(run: &mut Run<'_>, id: ClauseId, unit_conflict: bool) -> Flow {
    if !run.state.clauses.store.assumptions.of(id).is_empty() {
        run.state.avatar.tell(id, &[], &run.state.clauses.store);
        return Ok(());
    }
    run.state.statistics.empty_clauses += 1;
    run.state.clauses.mark_for_release(id, &run.state.options);
    let case = run.state.case.path.clone();
    let proof = Proof { case, ..derivation(id, &run.state.clauses.store) };
    let clause = run.state.clauses.store.view(id);
    run.observer
        .notify(Event::Refutation { clause, unit_conflict, proof: &proof }, &run.state.context());
    let watched = run
        .with_hooks(|host, _, extensions| extensions.on_proof(&proof, &host.store.view(id), host));
    match proof.case.is_empty() {
        true => run.state.proofs.push(proof),
        false => run.state.case.refutation = Some(proof),
    }
    watched
}

/// A clause with all that it rests on.
pub(crate) fn derivation(last: ClauseId, store: &ClauseStore) -> Proof {
    let mut buffer = Vec::new();
    Proof::gather(last, |id| ProofStep {
        id,
        clause: InputClause {
            literals: store.read(id, &mut buffer).to_buf(),
            variable_names: store.variable_names(id).to_vec(),
            attributes: store.attributes(id).to_vec(),
        },
        justification: store.justification(id),
        input: store.input_index(id),
        heat: store[id].heat,
        listed: true,
    })
}
