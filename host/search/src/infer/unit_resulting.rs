//! Unit-resulting resolution.
//!
//! ```text
//!   M1 | ... | Mn | T    L1  ...  Ln
//!   --------------------------------   if σ unifies each Li with the negation of Mi
//!                  Tσ
//! ```
//!
//! The target `T` may be any literal of the nucleus; under `ur_last`, only the last.

use lontra_logic::ClauseId;
use lontra_logic::justification::ClashRule;
use lontra_problem::Flag;

use super::clash::{Clash, for_each_nucleus};
use super::context::RuleContext;
use super::workspace::{Given, Workspace};
use crate::store::Traits;
use crate::technique::{Flow, Technique};

pub(super) const TECHNIQUE: Technique = Technique::neutral(&[Flag::UrRes, Flag::UrLast], &[]);

pub(super) fn resolve(
    cx: &mut RuleContext<'_, '_>,
    workspace: &mut Workspace,
    given: Given,
) -> Flow {
    let mut clash = Clash::new(ClashRule::UnitResulting, given, Traits::UNIT);
    let (store, symbols) = (cx.store(), cx.symbols());
    if store[given.id].length > 1 {
        return try_targets(
            &mut clash,
            cx,
            workspace,
            (given.id, None),
            Clash::start_with_given_nucleus,
        );
    }
    let Some((own, _)) = store.places(given.id).find(|(_, literal)| !literal.is_answer(symbols))
    else {
        return Ok(());
    };
    for_each_nucleus(
        cx,
        workspace,
        (given, own),
        Traits::NONUNIT,
        |cx, workspace, resolved, shift| {
            let start =
                |clash: &mut Clash| clash.start_with_given_satellite(own.literal, resolved, shift);
            try_targets(&mut clash, cx, workspace, (resolved.clause, Some(resolved.index)), start)
        },
    )
}

fn try_targets(
    clash: &mut Clash,
    cx: &mut RuleContext<'_, '_>,
    workspace: &mut Workspace,
    (nucleus, resolved): (ClauseId, Option<u32>),
    start: impl Fn(&mut Clash),
) -> Flow {
    let count = cx.store().literals(nucleus).literals().count();
    let first = if cx.options()[Flag::UrLast] { count - 1 } else { 0 };
    // A literal that has no satellite must be the target.
    let mut dead_end = None;
    for target in first..count {
        if dead_end.is_some_and(|literal| literal as usize != target) {
            continue;
        }
        let (store, symbols) = (cx.store(), cx.symbols());
        let open = store.places(nucleus).filter(|(place, _)| Some(place.literal.index) != resolved);
        let is_target = |index: u32| index as usize == target;
        let Some((place, _)) = open
            .clone()
            .find(|(it, literal)| is_target(it.literal.index) && !literal.is_answer(symbols))
        else {
            continue;
        };
        start(clash);
        clash.add_staying(place);
        for (place, literal) in open.filter(|(place, _)| !is_target(place.literal.index)) {
            if literal.is_answer(symbols) {
                clash.add_staying(place)
            } else {
                clash.add_goal(place, false)
            }
        }
        dead_end = clash.solve(cx, workspace)?.or(dead_end);
    }
    Ok(())
}
