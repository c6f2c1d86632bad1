//! Ordered rewriting: every unit equality rewrites, in either direction, wherever that makes a term
//! smaller. A new one rewrites the older clauses too.

use std::cmp::Ordering;

use lontra_logic::justification::{Edit, Inference};
use lontra_logic::{ClauseId, Justification, Renumbering};

use super::Phase;
use super::demodulation::rewritable_clauses;
use crate::draft::Draft;
use crate::infer::Workspace;
use crate::rewrite::RuleKind;
use crate::state::Run;
use crate::stop::Flow;
use crate::{Event, Flag, List, hints, keep};

/// Makes the demodulators of a clause that has just become able to simplify others.
pub(crate) fn add_rules(run: &mut Run<'_>, id: ClauseId, input: bool) {
    let state = &mut *run.state;
    let clause = state.clauses.store.literals(id);
    let literal = clause.sole_literal().filter(|literal| literal.is_positive());
    let Some((left, right)) = literal.and_then(|it| it.sides(&state.theory.symbols)) else {
        return;
    };
    if state.options[Flag::AcRedundancy] && state.clauses.store.assumptions.of(id).is_empty() {
        state.permutative.note(left, right);
    }
    let order = state.theory.order(&state.options).compare(left, right);
    let kind = if order.is_some() { RuleKind::Plain } else { RuleKind::OrderDependent };
    let mut rules = Vec::new();
    for (from, to, greater) in [(left, right, Ordering::Greater), (right, left, Ordering::Less)] {
        if order.map_or_else(
            || from.var().is_none() && from.has_variables_of(to),
            |order| order == greater,
        ) {
            let mut rule = Draft::default();
            rule.start_copy(clause);
            if greater == Ordering::Less {
                rule.flip(0, 0);
                rule.edits.push(Edit::NoteFlipped(0));
                Renumbering::default().apply(&mut rule.cells);
            }
            rules.push(rule);
        }
    }
    // Commutativity is its own mirror image.
    rules.dedup_by(|second, first| second.cells == first.cells);
    for rule in rules {
        let state = &mut *run.state;
        let copy = match rule.edits.is_empty() {
            true => state.clauses.store.push_copy(id, &Inference::NewDemodulator(id).into()),
            false => {
                let justification =
                    Justification { inference: Inference::Copy(id), edits: rule.edits.clone() };
                state.clauses.store.push(rule.clause(), &justification, &state.theory.symbols)
            }
        };
        state.clauses.add_rule_of(id, copy, kind);
        state.statistics.new_demodulators += 1;
        let order_dependent = kind == RuleKind::OrderDependent;
        run.emit_about(copy, |clause| Event::NewDemodulator { clause, order_dependent, input });
    }
}

/// Deletes the clauses that the demodulators of `equality` rewrite, and processes copies of them.
pub(super) fn apply(
    run: &mut Run<'_>,
    workspace: &mut Workspace,
    equality: ClauseId,
    phase: Phase,
) -> Flow {
    let (input, mut deleted) = (phase.is_input, Vec::new());
    for demodulator in run.state.clauses.rules_of(equality).to_vec() {
        run.emit(Event::BackDemodulationStarted { demodulator, input });
        for id in rewritable_clauses(demodulator, run.state, run.simplifier).into_iter().rev() {
            let state = &mut *run.state;
            match state.clauses.store[id].list {
                Some(List::Usable | List::Sos) if id != equality => {
                    state.clauses.delete(id, &state.theory, &state.options);
                    state.statistics.back_demodulated += 1;
                    run.emit(Event::BackDemodulated { clause: id, demodulator, input });
                    deleted.push(id);
                }
                Some(List::Hints2) => {
                    hints::back_demodulate(run, &mut workspace.draft, id, demodulator)?
                }
                _ => {}
            }
        }
    }
    for id in deleted {
        workspace.draft.start_copy(run.state.clauses.store.literals(id));
        keep::process(
            run,
            &mut workspace.draft,
            &|_| Inference::BackDemodulation(id),
            &phase.derived(),
        )?;
    }
    Ok(())
}
