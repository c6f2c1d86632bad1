//! The delayed steps: what a kept clause does to the others, once the rule that made it is done.

mod demodulation;
mod ordered_rewriting;
mod subsumption;
mod subsumption_resolution;
mod unit_deletion;

use lontra_logic::ClauseId;
use lontra_logic::justification::{Edit, Inference};

pub(crate) use self::ordered_rewriting::add_rules;
use crate::infer::{self, Given, RULES, Workspace};
use crate::keep::{self, Destination};
use crate::state::Run;
use crate::stop::Flow;
use crate::{Flag, List, Param, simplify};

/// The list that the clauses in question joined, and whether they are being read.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Phase {
    pub list: List,
    pub is_input: bool,
}

impl Phase {
    pub const SEARCH: Phase = Phase { list: List::Sos, is_input: false };

    /// For a copy that is treated as the original was.
    fn alike(self) -> Destination<'static> {
        Destination { list: self.list, is_input: self.is_input, ..Destination::INFERRED }
    }

    /// For a clause that counts as derived even while input is processed.
    fn derived(self) -> Destination<'static> {
        Destination { list: self.list, ..Destination::INFERRED }
    }
}

/// Does the delayed steps of all clauses that wait for them, and of those that these steps keep.
pub(crate) fn catch_up(run: &mut Run<'_>, workspace: &mut Workspace, phase: Phase) -> Flow {
    while let Some(id) = run.state.delayed.pop_front() {
        if run.state.clauses.store[id].list.is_none() {
            continue;
        }
        run.state.budget.check_halt()?;
        delayed_steps(run, workspace, id, phase)?;
        let state = &mut *run.state;
        if state.bound_for_usable.remove(&id) && state.clauses.sos.contains(id) {
            state.clauses.activate(id, &state.theory, &state.options);
        }
        state.clauses.release_deleted();
    }
    Ok(())
}

fn delayed_steps(run: &mut Run<'_>, workspace: &mut Workspace, id: ClauseId, phase: Phase) -> Flow {
    let is_unit = run.state.clauses.store[id].length == 1;
    if run.state.options[Flag::EqUnitsBothWays] && is_unit {
        flipped_copy(run, workspace, id, phase)?;
    }
    if run.state.options[Flag::BackDemod]
        && let Some(copy) = run.state.clauses.store.demodulator(id)
    {
        demodulation::apply(run, workspace, (id, copy), phase)?;
    }
    if run.state.options[Flag::OrderedRewriting] && is_unit {
        ordered_rewriting::apply(run, workspace, id, phase)?;
    }
    if run.state.options[Flag::BackSub] && run.state.options[Flag::MultisetSub] {
        subsumption_resolution::apply(run, workspace, id, phase)?;
    } else if run.state.options[Flag::BackSub] {
        subsumption::apply(run, id, phase.is_input);
    }
    if run.state.options[Flag::Factor] {
        infer::factors(run, workspace, id, &phase.derived())?;
    }
    if run.state.options[Flag::GlDemod] {
        demodulated_copy(run, workspace, id, phase)?;
    }
    if run.state.clauses.size(List::Hot) > 0 && !phase.is_input {
        meet_hot_list(run, workspace, id)?;
    }
    if run.state.options[Flag::BackUnitDeletion] && is_unit {
        unit_deletion::apply(run, workspace, id, phase)?;
    }
    Ok(())
}

/// `eq_units_both_ways`
fn flipped_copy(run: &mut Run<'_>, workspace: &mut Workspace, id: ClauseId, phase: Phase) -> Flow {
    let (store, symbols) = (&run.state.clauses.store, &run.state.theory.symbols);
    let equality = store
        .literals(id)
        .placed_literals()
        .enumerate()
        .find(|(_, (_, it))| it.sides(symbols).is_some());
    let Some((index, (at, _))) = equality else { return Ok(()) };
    if run.state.options[Flag::OrderEq]
        && store[id].oriented.checked_shr(index as u32).is_some_and(|bits| bits & 1 == 1)
    {
        return Ok(());
    }
    let draft = &mut workspace.draft;
    draft.start_copy(store.literals(id));
    draft.flip(index, at);
    draft.edits.push(Edit::NoteFlipped(0));
    draft.variables = run.simplifier.renumbering.apply(&mut draft.cells);
    keep::process(run, draft, &|_| Inference::Copy(id), &phase.alike())
}

/// `gl_demod`, under which nothing else is demodulated.
fn demodulated_copy(
    run: &mut Run<'_>,
    workspace: &mut Workspace,
    id: ClauseId,
    phase: Phase,
) -> Flow {
    let (draft, origin) = (&mut workspace.draft, |_: &_| Inference::Copy(id));
    draft.start_copy(run.state.clauses.store.literals(id));
    simplify::demodulate(run, draft, &origin)?;
    draft.variables = run.simplifier.renumbering.apply(&mut draft.cells);
    keep::process(run, draft, &origin, &phase.derived())
}

/// The clause acts as the given clause, with the hot list as its partners.
fn meet_hot_list(run: &mut Run<'_>, workspace: &mut Workspace, id: ClauseId) -> Flow {
    let heat = run.state.clauses.store[id].heat;
    if i32::from(heat) >= run.state.options[Param::Heat] {
        return Ok(());
    }
    run.state.clauses.store.open(id);
    for rule in RULES.iter().filter(|rule| rule.is_hot) {
        if run.state.options[rule.flag] {
            (rule.apply)(run, workspace, Given { id, heat: heat + 1 })?;
        }
    }
    Ok(())
}
