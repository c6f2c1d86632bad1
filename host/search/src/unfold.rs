//! Unfolding definitions: an input equation `f(x1,...,xn) = t` rewrites `f` away, whatever the
//! ordering says, and makes no inferences.
//!
//! The variables are distinct and include those of `t`, and `f` is not in `t`, not even through other
//! definitions. So any model of the rewritten clauses gives `f` a meaning that makes the input true.

use lontra_logic::justification::{Edit, Inference};
use lontra_logic::{Justification, Renumbering, Sym, Term};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::draft::Draft;
use crate::rewrite::RuleKind;
use crate::state::State;
use crate::{Flag, List, Param, Problem, ProblemClause};

/// Makes demodulators of the definitions, and returns their indexes among the problem's clauses.
pub(crate) fn definitions(state: &mut State, problem: &Problem) -> FxHashSet<usize> {
    let (largest, mut found) =
        (state.options[Param::UnfoldDefinitions] as usize, FxHashSet::default());
    if largest == 0 || !state.options[Flag::ProcessInput] {
        return found;
    }
    let mut bodies = FxHashMap::default();
    for (index, input) in problem.list(List::Usable).chain(problem.list(List::Sos)) {
        let literal = input.clause.literals.as_clause().sole_literal();
        let literal = literal.filter(|it| it.is_positive() && input.id.is_none());
        let Some((left, right)) = literal.and_then(|it| it.sides(&problem.symbols)) else {
            continue;
        };
        for (head, body, is_flipped) in [(left, right, false), (right, left, true)] {
            if let Some(defined) = defined_by(head, body).filter(|_| body.size() <= largest)
                && !bodies.contains_key(&defined)
                && !leads_to(body, defined, &bodies)
            {
                bodies.insert(defined, body);
                add_rule(state, (index, input), is_flipped);
                found.insert(index);
                break;
            }
        }
    }
    found
}

fn defined_by(head: Term<'_>, body: Term<'_>) -> Option<Sym> {
    let parameters = &head.cells()[1..];
    let is_new_variable =
        |at: usize| parameters[at].is_var() && !parameters[..at].contains(&parameters[at]);
    let fits = !parameters.is_empty() && (0..parameters.len()).all(is_new_variable);
    head.sym().filter(|_| fits && head.has_variables_of(body))
}

fn leads_to(term: Term<'_>, wanted: Sym, bodies: &FxHashMap<Sym, Term<'_>>) -> bool {
    let (mut pending, mut seen) = (vec![term], FxHashSet::default());
    while let Some(term) = pending.pop() {
        let symbols = term.cells().iter().filter_map(|cell| cell.sym());
        pending.extend(symbols.filter(|&sym| seen.insert(sym)).filter_map(|sym| bodies.get(&sym)));
    }
    seen.contains(&wanted)
}

fn add_rule(state: &mut State, (index, input): (usize, &ProblemClause), is_flipped: bool) {
    let (store, symbols, mut rule) =
        (&mut state.clauses.store, &state.theory.symbols, Draft::default());
    rule.start_copy(input.clause.literals.as_clause());
    let mut id = store.push(rule.clause(), &input.inference.clone().into(), symbols);
    store.extras_mut(id).input = Some(index);
    if is_flipped {
        rule.flip(0, 0);
        rule.edits.push(Edit::NoteFlipped(0));
        Renumbering::default().apply(&mut rule.cells);
        let justification =
            Justification { inference: Inference::Copy(id), edits: rule.edits.clone() };
        id = store.push(rule.clause(), &justification, symbols);
    }
    state.clauses.add_demodulator(id, RuleKind::Plain);
    state.unfolded.push(id);
}
