//! When a search splits, and on which clause or atom.

use std::cmp::Reverse;

use lontra_logic::{Cell, Clause, ClauseBuf, ClauseId, Literal, Term, TermBuf};
use rustc_hash::FxHashMap;

use super::Split;
use crate::database::is_hidden;
use crate::state::{Run, State};
use crate::stop::Flow;
use crate::{CaseEvent, Event, Flag, List, Param, keep};

/// With `split_given` at 0, the search splits for as long as it can before any clause is given.
/// As in Otter, `split_depth` does not hold it back.
pub(crate) fn at_opening(run: &mut Run<'_>) -> Option<Split> {
    let (options, depth) = (&run.state.options, run.state.case.path.len());
    let has_room = depth < Param::SplitDepth.range().max as usize;
    (options.splits() && options[Param::SplitGiven] == 0 && has_room).then(|| choose(run))?
}

/// `split_when_given`, for the clause that was just given.
#[inline]
pub(crate) fn on_given(run: &mut Run<'_>, id: ClauseId) -> Flow<Option<Split>> {
    let state = &mut *run.state;
    if !(state.options[Flag::SplitWhenGiven] && has_room(state) && is_eligible(id, state)) {
        return Ok(None);
    }
    if !state.options[Flag::SplitAtom] {
        return Ok(Some(on_clause(run, id)));
    }
    // No case need dispose of the clause, so it waits for another turn.
    state.clauses.deactivate(id, &state.theory, &state.options);
    keep::enqueue(run, id)?;
    Ok(choose(run))
}

/// `split_clause` and `split_atom`, between two given clauses.
#[inline]
pub(crate) fn when_due(run: &mut Run<'_>) -> Option<Split> {
    let state = &mut *run.state;
    let is_periodic = state.options[Flag::SplitClause] || state.options[Flag::SplitAtom];
    (is_periodic && period_is_over(state) && has_room(state)).then(|| choose(run))?
}

fn period_is_over(state: &mut State) -> bool {
    let Some(seconds) = state.options.limit(Param::SplitSeconds) else {
        let period = state.options.limit(Param::SplitGiven);
        return period.is_some_and(|it| it == 0 || state.statistics.given.is_multiple_of(it));
    };
    let spent = state.budget.elapsed().saturating_sub(state.case.began).as_secs();
    let is_over = spent >= (state.case.periods + 1) * seconds;
    state.case.periods += u64::from(is_over);
    is_over
}

fn has_room(state: &State) -> bool {
    state.case.path.len() < state.options[Param::SplitDepth] as usize
}

fn choose(run: &mut Run<'_>) -> Option<Split> {
    let state = &*run.state;
    let on_atoms = state.options[Flag::SplitAtom];
    let split = if on_atoms {
        best_atom(state).map(|atom| on_atom(run, atom.as_term()))
    } else {
        let eligible = nonunits(state).filter(|&id| is_eligible(id, state));
        eligible.min_by_key(|&id| state.clauses.store[id].weight).map(|id| on_clause(run, id))
    };
    if split.is_none() {
        run.emit(Event::Case(CaseEvent::NothingToSplit { on_atoms }));
    }
    split
}

fn on_clause(run: &mut Run<'_>, id: ClauseId) -> Split {
    run.emit_about(id, |clause| Event::Case(CaseEvent::SplitOnClause(clause)));
    let literals = run.state.clauses.store.literals(id).proper_literals(&run.state.theory.symbols);
    Split { clause: Some(id), literals: literals.collect() }
}

fn on_atom(run: &mut Run<'_>, atom: Term<'_>) -> Split {
    run.emit(Event::Case(CaseEvent::SplitOnAtom(atom)));
    let mut literals = ClauseBuf::new();
    literals.push(true, atom);
    literals.push(false, atom);
    Split { clause: None, literals }
}

/// Those of usable, then those of sos.
fn nonunits(state: &State) -> impl Iterator<Item = ClauseId> {
    let members = state.clauses.members(List::Usable).into_iter().chain(state.clauses.sos.iter());
    members.filter(|&id| state.clauses.store[id].length > 1)
}

fn is_eligible(id: ClauseId, state: &State) -> bool {
    let store = &state.clauses.store;
    store[id].length > 1 && store[id].variables == 0 && has_wanted_signs(store.literals(id), state)
}

fn has_wanted_signs(clause: Clause<'_>, state: &State) -> bool {
    let (options, symbols) = (&state.options, &state.theory.symbols);
    (!options[Flag::SplitPos] || clause.is_positive(symbols))
        && (!options[Flag::SplitNeg] || clause.is_negative(symbols))
        && !(options[Flag::SplitNonhorn] && clause.is_horn(symbols))
}

fn best_atom(state: &State) -> Option<TermBuf> {
    let (options, theory, store) = (&state.options, &state.theory, &state.clauses.store);
    if let Some(atoms) = &theory.split_atoms {
        return atoms.get(state.case.path.len()).cloned();
    }
    let is_open = |literal: &Literal<'_>| {
        literal.atom().is_ground() && (literal.is_positive() || !options[Flag::SplitNonhorn])
    };
    let clauses = nonunits(state).map(|id| store.literals(id));
    let candidates = clauses.filter(|&clause| has_wanted_signs(clause, state)).flat_map(|clause| {
        clause.proper_literals(&theory.symbols).filter(is_open).map(move |it| (clause, it.atom()))
    });
    let best = if options[Flag::SplitPopular] {
        let counts = occurrences(state);
        candidates.min_by_key(|&(_, atom)| Reverse(counts.get(&outline(atom, state)).copied()))
    } else {
        let weights = &theory.weights.pick;
        candidates.min_by_key(|&(clause, atom)| {
            (weights.clause(clause, &theory.symbols, options), weights.atom(atom, false, options))
        })
    };
    best.map(|(_, atom)| atom.to_buf())
}

/// How many literals of usable, sos and passive have each outline.
fn occurrences(state: &State) -> FxHashMap<Vec<Cell>, usize> {
    let (clauses, mut counts) = (&state.clauses, FxHashMap::default());
    for id in [List::Usable, List::Sos, List::Passive].map(|list| clauses.members(list)).concat() {
        for literal in clauses.store.literals(id).proper_literals(&state.theory.symbols) {
            if !is_hidden(literal, &state.options) {
                *counts.entry(outline(literal.atom(), state)).or_default() += 1;
            }
        }
    }
    counts
}

/// The symbols of an atom down to the depth `fpa_literals`, which is all that Otter's count sees.
fn outline(atom: Term<'_>, state: &State) -> Vec<Cell> {
    let (mut symbols, mut pending) = (Vec::new(), vec![(atom, 0)]);
    while let Some((term, depth)) = pending.pop() {
        symbols.push(term.root().with_size(1));
        if depth < state.options[Param::FpaLiterals] {
            pending.extend(term.args().map(|argument| (argument, depth + 1)));
        }
    }
    symbols
}
