//! Simultaneous superposition.
//!
//! ```text
//!   l = r | D    C[t]
//!   -----------------   if σ unifies l and t, which is not a variable
//!     (C[r] | D)σ
//! ```
//!
//! Both literals are eligible, `lσ` is not below `rσ`, and if `t` is in an equality then its side
//! is not the smaller one under σ. Every occurrence of `t` in `C` is replaced.

use lontra_logic::justification::{Inference, LiteralRef, Paramodulation};
use lontra_logic::{Cell, Placed};

use super::ordered::{Shifted, for_each_partner};
use super::paramodulation::position;
use super::{Given, Workspace};
use crate::Statistics;
use crate::database::{ClauseStore, Position, Purpose};
use crate::state::Run;
use crate::stop::Flow;

pub(super) fn superpose(run: &mut Run<'_>, workspace: &mut Workspace, given: Given) -> Flow {
    for &(purpose, own) in &run.state.clauses.eligible.premise(given.id).positions {
        // The given clause is usable, so its overlaps with itself are found from its equalities.
        let is_other = |partner: &Position| partner.literal.clause != given.id;
        match purpose {
            Purpose::From => for_each_partner(
                run,
                workspace,
                (purpose, own),
                |_| true,
                |run, workspace, into| conclude(run, workspace, (own, 0), into, true),
            )?,
            Purpose::Into => for_each_partner(
                run,
                workspace,
                (purpose, own),
                is_other,
                |run, workspace, from| conclude(run, workspace, from, (own, 0), false),
            )?,
            Purpose::Negative | Purpose::Positive => {}
        }
    }
    Ok(())
}

#[inline]
fn conclude(
    run: &mut Run<'_>,
    workspace: &mut Workspace,
    from: Shifted,
    into: Shifted,
    from_given: bool,
) -> Flow {
    let ((from, from_shift), (into, into_shift)) = (from, into);
    let store = &run.state.clauses.store;
    let (cells, clause, at) = (store.cells(), into.literal.clause, into.term as usize);
    let (side, _, right) = from.sides(cells);
    let mut occurrences = std::mem::take(&mut workspace.ordered.occurrences);
    occurrences.clear();
    for (place, literal) in store.places(clause) {
        let below_atom = place.atom + 1..place.atom + literal.atom().size();
        occurrences.extend(below_atom.filter(|&other| Cell::same_term(cells, other, at)));
    }
    workspace.start_conclusion(0);
    let Workspace { unifier, draft, .. } = &mut *workspace;
    let replacement = Placed::new(right, from_shift);
    for (place, _) in store.places(clause) {
        unifier.instantiate_replacing(
            cells,
            Placed::new(place.atom - 1, into_shift),
            &occurrences,
            replacement,
            &mut draft.cells,
        );
    }
    draft.push_instances(cells, store.placed(from.literal.clause, from_shift), unifier, |index| {
        index != from.literal.index
    });
    let counter: fn(&mut Statistics) -> &mut u64 = match from_given {
        true => |counts| &mut counts.para_from_generated,
        false => |counts| &mut counts.para_into_generated,
    };
    let result = workspace.conclude(run, counter, &|store: &ClauseStore| {
        let (index, path) = position(store, clause, at);
        let others = occurrences.iter().filter(|&&other| other != at);
        let also = others.map(|&other| position(store, clause, other)).collect();
        let (from, into) = (from.literal, LiteralRef { clause, index });
        Inference::Paramodulation(Paramodulation { from_given, from, side, into, path, also })
    });
    workspace.ordered.occurrences = occurrences;
    result
}
