//! The solver's refutation as stored clauses, so that it ends a proof like any other.

use lontra_logic::justification::{Abstraction, Inference};
use lontra_logic::{ClauseBuf, ClauseId};
use rustc_hash::FxHashMap;

use super::components::components;
use super::propagation;
use crate::state::State;
use crate::stop::Flow;

/// The empty clause, which rests on no case.
pub(super) fn refutation(state: &mut State) -> Flow<ClauseId> {
    let solver = &state.avatar.solver;
    let check_limits = || state.budget.check(0, &state.options, &state.statistics);
    let steps =
        propagation::refutation(&solver.clauses, &solver.lemmas, solver.variables(), check_limits)?;
    let (mut stored, mut last) = (FxHashMap::default(), ClauseId(0));
    for step in steps {
        let clause = literals(&step.clause, state);
        let inference = match step.premises[..] {
            [] => Inference::Abstraction(abstraction(state.avatar.sources[step.number], state)),
            _ => Inference::Propagation(step.premises.iter().map(|it| stored[it]).collect()),
        };
        last = match step.premises[..] {
            [only] => stored[&only],
            _ => state.clauses.store.push(
                clause.as_clause(),
                &inference.into(),
                &state.theory.symbols,
            ),
        };
        stored.insert(step.number, last);
    }
    Ok(last)
}

fn literals(cases: &[batsat::Lit], state: &mut State) -> ClauseBuf {
    let (names, store) = (&mut state.avatar.names, &mut state.clauses.store);
    let units: Vec<ClauseBuf> =
        cases.iter().map(|&case| names.unit(case, store, &mut state.theory.symbols)).collect();
    units.iter().flat_map(|unit| unit.as_clause().literals()).collect()
}

fn abstraction(parent: ClauseId, state: &mut State) -> Abstraction {
    let assumed = state.clauses.store.assumptions.of(parent).to_vec();
    let discharged = literals(&assumed, state);
    let (names, store) = (&mut state.avatar.names, &mut state.clauses.store);
    let named = components(store.literals(parent)).into_iter().filter_map(|component| {
        let case = names.find(component.clause)?;
        Some((names.definition(case, store, &mut state.theory.symbols)?, component.literals))
    });
    Abstraction { parent, named: named.collect(), discharged }
}
