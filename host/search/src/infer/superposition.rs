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
//!
//! `superposition_depth` bounds the depth of `t`. It serves as other provers' equality proxies do, for
//! problems in which equality is everywhere but matters little.

use lontra_logic::justification::{Inference, LiteralRef, Paramodulation};
use lontra_logic::{Cell, Clause, Placed, Role, Sym};
use lontra_problem::{Flag, Param};

use super::context::{Counter, RuleContext};
use super::ordered::{Shifted, for_each_partner};
use super::paramodulation::position;
use super::workspace::{Given, Workspace};
use crate::store::{ClauseStore, PlacedClause, Position, Purpose};
use crate::technique::{Completeness, Flow, Loss, Shortcuts, Technique};

/// A problem with equality needs this rule and the two of `equality.rs`, and they know nothing of
/// how two equality predicates relate.
pub(super) const TECHNIQUE: Technique = Technique {
    flags: &[Flag::Superposition, Flag::ExtensionalityRes],
    params: &[Param::SuperpositionDepth],
    completeness: Completeness::Depends(|problem, options| {
        let clauses = problem.clauses().iter().map(|input| input.clause.literals.as_clause());
        let equalities = clauses
            .flat_map(Clause::literals)
            .filter(|it| it.role(&problem.symbols) == Role::Equality);
        let mut predicates = equalities.filter_map(|it| it.atom().sym());
        let first = predicates.next()?;
        let rules = [Flag::Superposition, Flag::EqualityRes, Flag::EqualityFactoring];
        Loss::MissingEqualityRules
            .when(!rules.iter().all(|&flag| options[flag]))
            .or(Loss::ShallowSuperposition.when(options[Param::SuperpositionDepth] >= 0))
            .or_else(|| Loss::SeveralEqualities.when(predicates.any(|it| it != first)))
    }),
    shortcuts: |_| Shortcuts::ALL,
};

pub(super) fn superpose(
    cx: &mut RuleContext<'_, '_>,
    workspace: &mut Workspace,
    given: Given,
) -> Flow {
    for &(purpose, own) in &cx.clauses().eligible.premise(given.id).positions {
        // The given clause is usable, so its overlaps with itself are found from its equalities.
        let is_other = |partner: &Position| partner.literal.clause != given.id;
        match purpose {
            Purpose::From => for_each_partner(
                cx,
                workspace,
                (purpose, own),
                |_| true,
                |cx, workspace, into| conclude(cx, workspace, (own, 0), into, true),
            )?,
            Purpose::Into => {
                for_each_partner(cx, workspace, (purpose, own), is_other, |cx, workspace, from| {
                    conclude(cx, workspace, from, (own, 0), false)
                })?
            }
            Purpose::Negative | Purpose::Positive => {}
        }
    }
    Ok(())
}

#[inline]
fn conclude(
    cx: &mut RuleContext<'_, '_>,
    workspace: &mut Workspace,
    from: Shifted,
    into: Shifted,
    from_given: bool,
) -> Flow {
    let ((from, from_shift), (into, into_shift)) = (from, into);
    let store = cx.store();
    let (cells, clause, at) = (store.cells(), into.literal.clause, into.term as usize);
    let (side, _, right) = from.sides(cells);
    let mut occurrences = std::mem::take(&mut workspace.replaced);
    occurrences.clear();
    let whole = store.placed(clause, into_shift);
    find_occurrences(cells, whole, at, &mut occurrences);
    workspace.start_conclusion(0);
    let Workspace { unifier, draft, .. } = &mut *workspace;
    let replaced = (&occurrences[..], Placed::new(right, from_shift));
    unifier.instantiate_all(cells, (whole.start, whole.size), replaced, &mut draft.cells);
    draft.push_instances(cells, store.placed(from.literal.clause, from_shift), unifier, |index| {
        index != from.literal.index
    });
    let counter: Counter = match from_given {
        true => |counts| &mut counts.para_from_generated,
        false => |counts| &mut counts.para_into_generated,
    };
    let result = cx.conclude(&mut workspace.draft, counter, &|store: &ClauseStore| {
        let (index, path) = position(store, clause, at);
        let others = occurrences.iter().filter(|&&other| other != at);
        let also = others.map(|&other| position(store, clause, other)).collect();
        let (from, into) = (from.literal, LiteralRef { clause, index });
        Inference::Paramodulation(Paramodulation { from_given, from, side, into, path, also })
    });
    workspace.replaced = occurrences;
    result
}

/// Appends the places below the atoms of a clause that hold the same term as `at`.
#[inline(always)]
fn find_occurrences(cells: &[Cell], clause: PlacedClause, at: usize, found: &mut Vec<usize>) {
    const AT_ONCE: usize = u64::BITS as usize;
    let (start, root) = (clause.start.at as usize, cells[at]);
    let is_atom = |at: usize| cells[at - 1].is(Sym::POSITIVE) || cells[at - 1].is(Sym::NEGATIVE);
    for (part, first) in
        cells[start..][..clause.size].chunks(AT_ONCE).zip((start..).step_by(AT_ONCE))
    {
        // Collecting the equal roots in a bit set first spares a branch for each cell.
        let mut alike =
            part.iter().rfold(0, |bits: u64, &cell| bits << 1 | u64::from(cell == root));
        while alike != 0 {
            let other = first + alike.trailing_zeros() as usize;
            if other == at || (Cell::same_term(cells, other, at) && !is_atom(other)) {
                found.push(other);
            }
            alike &= alike - 1;
        }
    }
}
