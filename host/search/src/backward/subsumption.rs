//! Back subsumption: the clauses in usable and sos that a kept clause subsumes are deleted.

use lontra_logic::ClauseId;

use crate::database::{is_hidden, key_order};
use crate::simplify::Simplifier;
use crate::state::Run;
use crate::{Event, Flag, List};

pub(super) fn apply(run: &mut Run<'_>, id: ClauseId, input: bool) {
    let (state, Simplifier { matcher, unpacked, walks, spare: ordered, .. }) =
        (&mut *run.state, &mut *run.simplifier);
    let (options, symbols, store) = (&state.options, &state.theory.symbols, &state.clauses.store);
    let clause = store.literals(id);
    if clause.proper_literals(symbols).next().is_none_or(|first| is_hidden(first, options)) {
        return;
    }
    let least_length = if options[Flag::Factor] { store[id].length } else { 1 };
    ordered.clear();
    let mut is_subsumed = |other: ClauseId| {
        other != id
            && store[other].length >= least_length
            && store[other].list != Some(List::Passive)
            && matcher.subsumes(
                key_order::sorted(clause, ordered),
                store.read(other, unpacked),
                symbols,
            )
            && !(options[Flag::AncestorSubsume]
                && matcher.subsumes(store.literals(other), clause, symbols)
                && state.ancestry.size(id, store, options)
                    > state.ancestry.size(other, store, options))
    };
    // The only unit that a ground literal subsumes is its twin, which the tree of units finds faster.
    let ground = clause.sole_literal().filter(|_| store[id].variables == 0);
    let (index, with_units) =
        (&mut state.clauses.subsumption, least_length == 1 && ground.is_none());
    let mut subsumed = index.subsumption_candidates(id, with_units, store, symbols);
    subsumed.retain(|&other| is_subsumed(other));
    if let Some(literal) = ground {
        index.find_unit(literal.as_term(), walks, |other| {
            subsumed.extend(is_subsumed(other).then_some(other));
            false
        });
    }
    subsumed.sort_unstable();
    for clause in subsumed.into_iter().rev() {
        let state = &mut *run.state;
        state.clauses.delete(clause, &state.theory, &state.options);
        state.statistics.back_subsumed += 1;
        run.emit(Event::BackSubsumed { clause, by: id, input });
    }
}
