//! Back unit deletion: a kept unit shortens the clauses in usable and sos.
//!
//! ```text
//!   L    C | -Lσ
//!   ------------   the second premise is left for back subsumption to delete
//!        C
//! ```

use std::cmp::Reverse;

use lontra_logic::index::Signature;
use lontra_logic::justification::{Inference, LiteralRef};
use lontra_logic::{Cell, ClauseId, Placed, Sym, TermBuf, Var};

use super::Phase;
use crate::database::{ClauseStore, hides_sign};
use crate::draft::{Draft, Origin};
use crate::infer::{self, Workspace};
use crate::keep::{self, Destination};
use crate::simplify::Simplifier;
use crate::state::Run;
use crate::stop::Flow;
use crate::{Event, List, simplify};

pub(super) fn apply(
    run: &mut Run<'_>,
    workspace: &mut Workspace,
    unit: ClauseId,
    phase: Phase,
) -> Flow {
    run.emit(Event::BackUnitDeletionStarted { unit, input: phase.is_input });
    let Some((own, instances)) = negated_instances(run, unit) else { return Ok(()) };
    for other in instances {
        let store = &mut run.state.clauses.store;
        let [own, other] = [own, other].map(|(literal, offset)| {
            store.open(literal.clause);
            (literal, store[literal.clause].start as usize + offset + 1)
        });
        let ((own, own_atom), (other, other_atom)) = (own, other);
        let (shift, mark) = (store[unit].variables, workspace.unifier.mark());
        workspace.unifier.reserve(shift + store[other.clause].variables);
        workspace.unifier.unify(
            store.cells(),
            Placed::new(own_atom, 0),
            Placed::new(other_atom, shift),
        );
        let bound_for_usable = store[other.clause].list == Some(List::Usable);
        workspace.start_conclusion(0);
        if bound_for_usable {
            workspace.unifier.start_unrenumbered(shift + store[other.clause].variables);
        }
        infer::write_resolvent(workspace, store, [(own, 0), (other, shift)]);
        workspace.unifier.undo(mark);

        let origin = |_: &ClauseStore| Inference::BackUnitDeletion(own, other);
        run.state.statistics.generated += 1;
        run.state.statistics.back_unit_deletion_generated += 1;
        if bound_for_usable {
            show_shortened(run, &mut workspace.draft, &origin, shift);
        }
        keep::process(
            run,
            &mut workspace.draft,
            &origin,
            &Destination { bound_for_usable, ..phase.alike() },
        )?;
    }
    Ok(())
}

/// Reports a draft whose variables are still those of its parents, the second's from `shift` on,
/// and then renumbers it.
fn show_shortened(run: &mut Run<'_>, draft: &mut Draft, origin: Origin<'_>, shift: u32) {
    /// Otter shows the clause's variables from this number on.
    const FIRST_SHOWN: u32 = (1 << 16) - 64;
    let mut shown = draft.clone();
    for cell in &mut shown.cells {
        if let Some(number) = cell.var().and_then(|var| var.0.checked_sub(shift)) {
            *cell = Cell::variable(Var(FIRST_SHOWN + number));
        }
    }
    #[expect(clippy::redundant_closure, reason = "the bare constructor fixes one lifetime")]
    simplify::report(run, &shown, origin, |clause| Event::UsableShortened(clause));
    draft.variables = run.simplifier.renumbering.apply(&mut draft.cells);
}

/// A literal, with its offset in its clause.
type Occurrence = (LiteralRef, usize);

/// The unit's literal, and the literals that are instances of its negation in the order of partners.
fn negated_instances(run: &mut Run<'_>, unit: ClauseId) -> Option<(Occurrence, Vec<Occurrence>)> {
    let (state, Simplifier { matcher, unpacked, .. }) = (&mut *run.state, &mut *run.simplifier);
    let (store, symbols) = (&state.clauses.store, &state.theory.symbols);
    let mut literals = (0..).zip(store.literals(unit).placed_literals());
    let (index, (offset, literal)) = literals.find(|(_, (_, it))| !it.is_answer(symbols))?;
    if hides_sign(!literal.is_positive(), &state.options) {
        return None;
    }
    let negation = TermBuf::apply(Sym::sign(!literal.is_positive()), [literal.atom()]);
    state.clauses.subsumption.sign_new_clauses(store, symbols);
    let is_changeable = |id: ClauseId| store[id].list != Some(List::Passive);
    let (signature, mut instances) = (Signature::of(negation.as_term()), Vec::new());
    for clause in state.clauses.subsumption.collect(&signature, true, store, is_changeable) {
        for (index, (offset, other)) in (0..).zip(store.read(clause, unpacked).placed_literals()) {
            if matcher.matches(negation.as_term(), other.as_term()) {
                instances.push((LiteralRef { clause, index }, offset));
            }
        }
    }
    instances
        .sort_unstable_by_key(|(literal, _)| Reverse(store[literal.clause].rank + literal.index));
    Some(((LiteralRef { clause: unit, index }, offset), instances))
}
