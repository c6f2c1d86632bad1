//! The way of a new clause: it is simplified and tested, and if it survives it is numbered, weighed,
//! put on a list and checked for a proof.

use std::collections::VecDeque;

use lontra_logic::ClauseId;
use lontra_logic::justification::Inference;
use lontra_problem::{Flag, List, Param, ProblemClause, StopReason};
use rustc_hash::FxHashSet;

use super::demodulators::add_demodulators;
use super::numbering::{copy_to_hot_list, number_clause, number_input};
use super::refutation::Proofs;
use super::retention::test_retention;
use crate::avatar::{Avatar, conditional_reducers};
use crate::choose::Chooser;
use crate::env::{Budget, Env, Event};
use crate::hooks::Hook;
use crate::simplify::{Ancestry, Simplifier, Ticket};
use crate::store::{Clauses, Draft, Origin};
use crate::technique::{Flow, MOST_CELLS};

/// Where a new clause goes, and how it is treated on the way.
#[derive(Clone, Copy)]
pub(crate) struct Destination<'a> {
    pub list: List,
    /// Whether it is exempt from limits and always printed, as input and its copies are.
    pub is_input: bool,
    /// The clause of the problem that this is, with its index.
    pub stated: Option<(usize, &'a ProblemClause)>,
    /// Whether it is only tested, so that it counts under the test that it fails, and is never kept.
    pub is_idle: bool,
    /// Whether it leaves sos for usable once it has simplified the older clauses.
    pub bound_for_usable: bool,
}

impl Destination<'_> {
    /// For what the inference rules conclude.
    pub const INFERRED: Self = Destination {
        list: List::Sos,
        is_input: false,
        stated: None,
        is_idle: false,
        bound_for_usable: false,
    };
}

/// The kept clauses that have yet to simplify the older ones.
#[derive(Clone, Debug, Default)]
pub(crate) struct Agenda {
    pub waiting: VecDeque<ClauseId>,
    /// Those of them that then move from sos to usable.
    pub bound_for_usable: FxHashSet<ClauseId>,
}

/// The parts that a new clause passes through, borrowed for one step of the search.
///
/// Only the code that puts techniques in sequence holds an `Intake`. It hands each technique the
/// parts that that one needs.
pub(crate) struct Intake<'a> {
    pub env: Env<'a>,
    pub clauses: &'a mut Clauses,
    pub simplifier: &'a mut Simplifier,
    pub chooser: &'a mut Chooser,
    pub avatar: &'a mut Avatar,
    pub proofs: &'a mut Proofs,
    pub agenda: &'a mut Agenda,
}

impl Intake<'_> {
    /// Processes a new clause whose variables are numbered in the order of their first occurrence.
    #[inline(never)]
    pub fn process(&mut self, draft: &mut Draft, origin: Origin<'_>, to: &Destination<'_>) -> Flow {
        let env = &mut self.env;
        env.budget.check_halt()?;
        if draft.cells.len() > MOST_CELLS {
            return Err(StopReason::MaxMemory.into());
        }
        if env.statistics.generated % 4096 == 4095 || draft.cells.len() > 1 << 16 {
            env.check_budget(size_of_val(&draft.cells[..]))?;
        }
        match self.simplifier.fates.foresee(draft, self.clauses, env) {
            Ok(discard) => {
                discard.record(&self.clauses.sos, env);
                Ok(())
            }
            Err(ticket) => self.examine(draft, origin, to, ticket),
        }
    }

    /// Processes a copy of a stored clause as a new one.
    pub fn process_copy(
        &mut self,
        id: ClauseId,
        draft: &mut Draft,
        inference: fn(ClauseId) -> Inference,
        to: &Destination<'_>,
    ) -> Flow {
        draft.start_copy(self.clauses.store.literals(id));
        self.process(draft, &|_| inference(id), to)
    }

    /// Simplifies and tests a clause whose fate is not known in advance.
    #[inline(never)]
    fn examine(
        &mut self,
        draft: &mut Draft,
        origin: Origin<'_>,
        to: &Destination<'_>,
        ticket: Option<Ticket>,
    ) -> Flow {
        let Intake { env, clauses, simplifier, chooser, avatar, .. } = self;
        let (has_assumptions, was_rewritten) =
            (avatar.has_assumptions(), draft.rewritten.is_some());
        if has_assumptions {
            avatar.save(draft);
        }
        let discard = match simplifier.simplify(draft, origin, to.is_input, clauses, env)? {
            None => test_retention(draft, origin, to.is_input, simplifier, chooser, clauses, env)?,
            discard => discard,
        };
        if has_assumptions {
            let reducers =
                conditional_reducers(simplifier.candidate(draft, origin, &clauses.store), discard);
            avatar.note_simplified(
                draft,
                origin,
                &reducers,
                &mut clauses.store,
                &env.theory.symbols,
            );
        }
        let Some(discard) = discard else {
            return if to.is_idle { Ok(()) } else { self.keep(draft, origin, to) };
        };
        discard.record(&clauses.sos, env);
        if let Some(ticket) = ticket {
            simplifier.fates.note(ticket, discard, draft.rewritten.filter(|_| !was_rewritten));
        }
        Ok(())
    }

    /// Keeps a clause that has passed all tests.
    #[inline(never)]
    pub(super) fn keep(&mut self, draft: &Draft, origin: Origin<'_>, to: &Destination<'_>) -> Flow {
        let Intake { env, clauses, simplifier, chooser, agenda, .. } = self;
        let mut justification = simplifier.candidate(draft, origin, &clauses.store).justification();
        let id = match to.stated {
            Some(stated) => number_input(draft, &mut justification, stated, to.list, clauses, env),
            None => number_clause(draft.clause(), &justification, Some(to.list), clauses, env),
        };
        if to.stated.is_some() {
            clauses.store[id].level += chooser.starting_level(draft.clause(), env.options);
        }
        if to.stated.is_some_and(|(_, stated)| stated.id.is_some()) {
            // The history of an older clause has changed, and with it the cached sizes of derivations.
            simplifier.subsumption.ancestry = Ancestry::default();
        }
        (clauses.store[id].heat, clauses.store[id].oriented) =
            (draft.heat, draft.oriented.0 as u32);
        if to.bound_for_usable {
            agenda.bound_for_usable.insert(id);
        }
        chooser.weigh(id, to.list, true, &mut clauses.store, env)?;

        let is_empty = clauses.store[id].length == 0;
        if !is_empty {
            self.place(id, to.list)?;
            self.env.statistics.kept += 1;
        }
        self.env.statistics.hot_kept += u64::from(draft.heat > 0);
        let store = &self.clauses.store;
        self.env.emit(store, Event::Kept { clause: store.view(id), input: to.is_input });
        if !is_empty && self.env.extensions.fill(Hook::OnKept) {
            let clause = store.view(id);
            self.env.ask(store, |hooks, host| {
                hooks.tell_all(Hook::OnKept, Some(&clause), |it| it.on_kept(&clause, host))
            })?;
        }
        if !is_empty && self.clauses.indexes(to.list) {
            self.start_simplifying(id, to.is_input);
        }
        self.detect_proofs(id)?;

        let Intake { env, clauses, avatar, .. } = self;
        if avatar.is_on() && env.options[Flag::SplitAtOnce] && to.list == List::Sos && !is_empty {
            avatar.split_new(id, clauses, env);
        }
        if !to.is_input && clauses.store[id].weight <= env.options[Param::DynamicHeatWeight] {
            copy_to_hot_list(id, &justification, clauses, env);
        }
        if clauses.store.is_full() {
            return Err(StopReason::MaxMemory.into());
        }
        if env.options[Param::MaxMem] >= 0 {
            self.measure();
        }
        Budget::check_memory(0, self.env.options, self.env.statistics)
    }

    /// Puts a stored clause on a list, and one for sos in the queues.
    pub fn place(&mut self, id: ClauseId, list: List) -> Flow {
        let Intake { env, clauses, chooser, .. } = self;
        clauses.add(id, list, env.theory, env.options);
        clauses.record_sizes(env.statistics);
        if list == List::Sos { chooser.enqueue(id, clauses, env) } else { Ok(()) }
    }

    /// Lets a clause that has entered the indexes simplify the others: new ones from now on, and the
    /// older ones when the agenda comes to it.
    #[inline]
    pub fn start_simplifying(&mut self, id: ClauseId, is_input: bool) {
        self.agenda.waiting.push_back(id);
        add_demodulators(id, is_input, self.clauses, &mut self.env);
    }

    #[inline]
    pub fn detect_proofs(&mut self, id: ClauseId) -> Flow {
        self.proofs.detect(
            id,
            &mut self.simplifier.scratch,
            self.avatar,
            self.clauses,
            &mut self.env,
        )
    }

    /// Brings the sizes in the statistics up to date.
    pub fn measure(&mut self) {
        self.clauses.record_sizes(self.env.statistics);
        let bytes = self.clauses.bytes() + self.chooser.hints.bytes() + self.avatar.bytes();
        self.env.statistics.kilobytes = bytes.div_ceil(1024) as u64;
    }
}
