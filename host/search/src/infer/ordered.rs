//! Ordered resolution and ordered factoring, and what all ordered rules share.
//!
//! ```text
//!   C | L    D | -M                          C | L | M
//!   ---------------   if σ unifies L and M   ---------   if σ unifies the positive L and M
//!      (C | D)σ                              (C | L)σ
//! ```
//!
//! `L` and `-M` are eligible: selected, or if nothing is selected then maximal, under σ too.

use std::cmp::Ordering;

use lontra_logic::justification::Inference;
use lontra_logic::{Cell, Literal, Placed, Term, Unifier};

use super::{Given, Workspace, write_resolvent};
use crate::database::{ClauseStore, Position, Purpose};
use crate::literal_selection::compare_literals;
use crate::queues::Lineage;
use crate::state::{Run, State};
use crate::stop::Flow;

/// The working space of the ordered rules.
#[derive(Clone, Debug, Default)]
pub(super) struct Room {
    partners: Vec<Position>,
    instances: Vec<Cell>,
    /// The places of the term that superposition replaces.
    pub occurrences: Vec<usize>,
}

/// A position with the shift of its clause's variables.
pub(super) type Shifted = (Position, u32);

pub(super) fn resolve(run: &mut Run<'_>, workspace: &mut Workspace, given: Given) -> Flow {
    for &(purpose, own) in &run.state.clauses.eligible.premise(given.id).positions {
        if purpose == Purpose::Positive {
            factor(run, workspace, own)?;
        }
        if matches!(purpose, Purpose::Positive | Purpose::Negative) {
            for_each_partner(
                run,
                workspace,
                (purpose, own),
                |_| true,
                |run, workspace, (partner, shift)| {
                    workspace.start_conclusion(0);
                    write_resolvent(
                        workspace,
                        &run.state.clauses.store,
                        [(own.literal, 0), (partner.literal, shift)],
                    );
                    let origin = |_: &ClauseStore| Inference::Binary(own.literal, partner.literal);
                    workspace.conclude(run, |counts| &mut counts.binary_generated, &origin)
                },
            )?;
        }
    }
    Ok(())
}

fn factor(run: &mut Run<'_>, workspace: &mut Workspace, own: Position) -> Flow {
    let id = own.literal.clause;
    workspace.unifier.reserve(run.state.clauses.store[id].variables);
    for other in run.state.clauses.store.literal_places(id) {
        let (store, dropped) = (&run.state.clauses.store, other.literal.index);
        let (atom, mark) = (Placed { at: own.atom, shift: 0 }, workspace.unifier.mark());
        if other.is_positive
            && other.literal != own.literal
            && workspace.unifier.unify(store.cells(), atom, Placed::new(other.atom, 0))
        {
            if stays_eligible(run.state, workspace, (own, 0)) {
                workspace.start_conclusion(0);
                let Workspace { draft, unifier, .. } = workspace;
                draft.push_instances(store.cells(), store.placed(id, 0), unifier, |index| {
                    index != dropped
                });
                let origin = |_: &ClauseStore| Inference::Factor(own.literal, dropped);
                workspace.conclude(run, |counts| &mut counts.factors_generated, &origin)?;
            }
            workspace.unifier.undo(mark);
        }
    }
    Ok(())
}

/// Calls `infer` under the unifier of the given clause's position with each wanted partner, if both
/// stay eligible.
#[inline]
pub(super) fn for_each_partner(
    run: &mut Run<'_>,
    workspace: &mut Workspace,
    (purpose, own): (Purpose, Position),
    is_wanted: impl Fn(&Position) -> bool,
    mut infer: impl FnMut(&mut Run<'_>, &mut Workspace, Shifted) -> Flow,
) -> Flow {
    let (clauses, term) = (&run.state.clauses, Placed { at: own.term, shift: 0 });
    let shift = clauses.store[own.literal.clause].variables;
    let Workspace { unifier, paths, ordered: Room { partners, .. }, .. } = workspace;
    unifier.reserve(shift + clauses.store.most_variables());
    partners.clear();
    let index = clauses.eligible.index(purpose.partner());
    index.unifiable(clauses.store.cells(), unifier, term, paths, |partner| partners.push(partner));
    partners.retain(is_wanted);
    for candidate in 0..workspace.ordered.partners.len() {
        run.state.budget.check_halt()?;
        let (partner, mark) = (workspace.ordered.partners[candidate], workspace.unifier.mark());
        if workspace.unifier.unify(
            run.state.clauses.store.cells(),
            term,
            Placed { at: partner.term, shift },
        ) {
            if stays_eligible(run.state, workspace, (own, 0))
                && stays_eligible(run.state, workspace, (partner, shift))
            {
                let premises = [own.literal.clause, partner.literal.clause];
                run.state.queues.lineage = Lineage::after(premises, &run.state.clauses.store);
                infer(run, workspace, (partner, shift))?;
            }
            workspace.unifier.undo(mark);
        }
    }
    Ok(())
}

/// Whether, under the unifier, the position's side is not the smaller one and its literal is maximal.
#[inline]
pub(super) fn stays_eligible(
    state: &State,
    workspace: &mut Workspace,
    (position, shift): Shifted,
) -> bool {
    if !position.is_unoriented && position.rivals == 0 {
        return true;
    }
    let (store, theory) = (&state.clauses.store, &state.theory);
    let Workspace { unifier, ordered: Room { instances, .. }, .. } = workspace;
    unifier.start_conclusion();
    instances.clear();
    unifier.instantiate(store.cells(), Placed { at: position.atom - 1, shift }, instances);
    let own_size = instances.len();
    // An instance that is cut short is no term; the conclusion will be too large as well.
    let is_whole = |instances: &[Cell]| instances.len() <= Unifier::MOST_CELLS;
    if position.is_unoriented && is_whole(instances) {
        let (left, right) = Term::at(instances, 1).pair();
        let (side, other) =
            if position.sides(store.cells()).0 == 0 { (left, right) } else { (right, left) };
        if side == other || theory.order(&state.options).decreases(other, side) {
            return false;
        }
    }
    let places =
        store.places(position.literal.clause).take(if position.rivals == 0 { 0 } else { 32 });
    places.filter(|(place, _)| position.rivals >> place.literal.index & 1 == 1).all(|(rival, _)| {
        instances.truncate(own_size);
        unifier.instantiate(store.cells(), Placed::new(rival.atom - 1, shift), instances);
        !is_whole(instances) || {
            let [own, rival] = [0, own_size].map(|at| Literal::at(instances, at));
            compare_literals(own, rival, theory, &state.options) != Some(Ordering::Less)
        }
    })
}
