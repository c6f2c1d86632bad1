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

use super::clash::{Clash, for_each_nucleus};
use super::{Given, Workspace};
use crate::Flag;
use crate::database::{self, Traits};
use crate::state::{Run, State};
use crate::stop::Flow;

pub(super) fn positive(run: &mut Run<'_>, workspace: &mut Workspace, given: Given) -> Flow {
    resolve(run, workspace, given, true)
}

pub(super) fn negative(run: &mut Run<'_>, workspace: &mut Workspace, given: Given) -> Flow {
    resolve(run, workspace, given, false)
}

/// `sign` is that of the satellites.
fn resolve(run: &mut Run<'_>, workspace: &mut Workspace, given: Given, sign: bool) -> Flow {
    let wanted = Traits::ONE_SIGN.with(Traits::MAXIMAL, run.state.options[Flag::OrderHyper]);
    let mut clash =
        Clash::new(if sign { ClashRule::Hyper } else { ClashRule::NegativeHyper }, given, wanted);
    let (store, symbols) = (&run.state.clauses.store, &run.state.theory.symbols);
    if store
        .literals(given.id)
        .proper_literals(symbols)
        .any(|literal| literal.is_positive() != sign)
    {
        clash.start_with_given_nucleus();
        divide_nucleus(&mut clash, run.state, given.id, None, sign);
        return clash.solve(run, workspace);
    }
    let traits_of = database::traits(store.literals(given.id), &run.state.theory);
    let resolving = store
        .places(given.id)
        .filter(|&(_, literal)| !literal.is_answer(symbols) && traits_of(literal).has(wanted));
    let resolving: Vec<_> = resolving.map(|(place, _)| place).collect();
    drop(traits_of);
    for own in resolving {
        for_each_nucleus(
            run,
            workspace,
            (given, own),
            Traits::default(),
            |run, workspace, resolved, shift| {
                clash.start_with_given_satellite(own.literal, resolved, shift);
                divide_nucleus(&mut clash, run.state, resolved.clause, Some(resolved.index), sign);
                clash.solve(run, workspace)
            },
        )?;
    }
    Ok(())
}

/// Sorts the literals of a nucleus, but for one that is already resolved, into goals and others.
fn divide_nucleus(
    clash: &mut Clash,
    state: &State,
    nucleus: ClauseId,
    resolved: Option<u32>,
    sign: bool,
) {
    for (place, literal) in state
        .clauses
        .store
        .places(nucleus)
        .filter(|(place, _)| Some(place.literal.index) != resolved)
    {
        if place.is_positive == sign || literal.is_answer(&state.theory.symbols) {
            clash.add_staying(place);
        } else {
            clash.add_goal(place, state.theory.is_evaluable(literal));
        }
    }
}
