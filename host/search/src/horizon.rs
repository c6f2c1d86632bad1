//! `horizon`: dropping the conclusions that no queue would reach.

use lontra_logic::{Cell, Placed, Sym, Term, Unifier};

use crate::draft::Draft;
use crate::state::Run;

/// Whether the conclusion is dropped. One that may end the search never is.
#[inline(never)]
pub(crate) fn drops(run: &mut Run<'_>, draft: &Draft, is_simplified: bool) -> bool {
    let (state, clause) = (&mut *run.state, draft.clause());
    let oriented = is_simplified.then_some(draft.oriented.0 as u32);
    if clause.length(&state.theory.symbols) == 0
        || draft.cells.len() > crate::budget::MOST_CELLS
        || !state.queues.is_beyond_reach((clause, oriented), &state.theory, &state.options)
    {
        return false;
    }
    let mut may_conflict = false;
    if let Some(unit) = clause.sole_literal() {
        let negation = &mut run.simplifier.spare;
        negation.clone_from(&draft.cells);
        negation[0] = Cell::new(Sym::sign(!unit.is_positive()), draft.cells.len());
        let units = &state.clauses.subsumption;
        units.unifiable_units(Term::at(negation, 0), &state.theory.symbols, |id| {
            let store = &state.clauses.store;
            may_conflict = may_conflict
                || unifies(
                    draft,
                    store.literals(id).cells(),
                    store[id].variables,
                    &mut run.simplifier.unifier,
                );
        });
    }
    !may_conflict
}

/// Whether the atom of a unit draft unifies with the first one in `other`.
fn unifies(draft: &Draft, other: &[Cell], variables: u32, unifier: &mut Unifier) -> bool {
    let (cells, mark) = ([&draft.cells, other].concat(), unifier.mark());
    unifier.reserve(draft.variables + variables);
    let atoms = [Placed::new(1, 0), Placed::new(draft.cells.len() + 1, draft.variables)];
    let is_unified = unifier.unify(&cells, atoms[0], atoms[1]);
    unifier.undo(mark);
    is_unified
}
