//! Hyperresolution, and its mirror image with all signs exchanged.
//!
//! ```text
//!   -M1 | ... | -Mn | C    L1 | D1  ...  Ln | Dn
//!   --------------------------------------------   if σ unifies each Mi with Li
//!               (C | D1 | ... | Dn)σ
//! ```
//!
//! `C` and the `Di` are positive. Under `order_hyper` each `Li` is maximal in its clause. An `Mi`
//! with an evaluable predicate needs no satellite, but must evaluate to `$T`.

use lontra_logic::ClauseId;
use lontra_logic::justification::ClashRule;
use lontra_problem::Flag;

use super::clash::{Clash, for_each_nucleus};
use super::context::RuleContext;
use super::workspace::{Given, Workspace};
use crate::store::{Traits, traits};
use crate::technique::{Flow, Technique};

pub(super) const TECHNIQUE: Technique =
    Technique::neutral(&[Flag::HyperRes, Flag::NegHyperRes, Flag::OrderHyper], &[]);

pub(super) fn positive(
    cx: &mut RuleContext<'_, '_>,
    workspace: &mut Workspace,
    given: Given,
) -> Flow {
    resolve(cx, workspace, given, true)
}

pub(super) fn negative(
    cx: &mut RuleContext<'_, '_>,
    workspace: &mut Workspace,
    given: Given,
) -> Flow {
    resolve(cx, workspace, given, false)
}

/// `sign` is that of the satellites.
fn resolve(
    cx: &mut RuleContext<'_, '_>,
    workspace: &mut Workspace,
    given: Given,
    sign: bool,
) -> Flow {
    let wanted = Traits::ONE_SIGN.with(Traits::MAXIMAL, cx.options()[Flag::OrderHyper]);
    let mut clash =
        Clash::new(if sign { ClashRule::Hyper } else { ClashRule::NegativeHyper }, given, wanted);
    let (store, symbols) = (cx.store(), cx.symbols());
    if store
        .literals(given.id)
        .proper_literals(symbols)
        .any(|literal| literal.is_positive() != sign)
    {
        clash.start_with_given_nucleus();
        divide_nucleus(&mut clash, cx, given.id, None, sign);
        return clash.solve(cx, workspace).map(drop);
    }
    let traits_of = traits(store.literals(given.id), cx.theory());
    let resolving = store
        .places(given.id)
        .filter(|&(_, literal)| !literal.is_answer(symbols) && traits_of(literal).has(wanted));
    let resolving: Vec<_> = resolving.map(|(place, _)| place).collect();
    drop(traits_of);
    for own in resolving {
        for_each_nucleus(
            cx,
            workspace,
            (given, own),
            Traits::default(),
            |cx, workspace, resolved, shift| {
                clash.start_with_given_satellite(own.literal, resolved, shift);
                divide_nucleus(&mut clash, cx, resolved.clause, Some(resolved.index), sign);
                clash.solve(cx, workspace).map(drop)
            },
        )?;
    }
    Ok(())
}

/// Sorts the literals of a nucleus, but for one that is already resolved, into goals and others.
fn divide_nucleus(
    clash: &mut Clash,
    cx: &RuleContext<'_, '_>,
    nucleus: ClauseId,
    resolved: Option<u32>,
    sign: bool,
) {
    for (place, literal) in
        cx.store().places(nucleus).filter(|(place, _)| Some(place.literal.index) != resolved)
    {
        if place.is_positive == sign || literal.is_answer(cx.symbols()) {
            clash.add_staying(place);
        } else {
            clash.add_goal(place, cx.theory().is_evaluable(literal));
        }
    }
}
