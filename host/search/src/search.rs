//! The given-clause loop.

use std::sync::Arc;

use lontra_logic::{ClauseId, Proof, Symbols};

use crate::backward::{self, Phase};
use crate::budget::{self, Budget, MemoryControl};
use crate::database::Database;
use crate::hooks::{Extensions, Host, Select};
use crate::infer::{Given, RULES, Workspace};
use crate::select::StandardSelection;
use crate::simplify::Simplifier;
use crate::state::{Run, State};
use crate::stop::Flow;
use crate::{
    ClauseView, Context, Event, Extension, Flag, Halt, HookUsage, LimitCause, List, Observer,
    Options, Param, Problem, Setting, SetupError, Statistics, StopReason, input,
};

/// How a problem is to be searched.
#[derive(Default)]
pub struct Setup {
    /// The flags and parameters.
    pub options: Options,
    /// The scripts and plugins, in the order in which they act.
    pub extensions: Vec<Box<dyn Extension>>,
    /// Ends the search from outside.
    pub halt: Halt,
    /// Whether justifications record every rewrite with its position, as the expansion of a proof
    /// into elementary steps needs. It does not change the search, but slows down rewriting.
    pub replayable: bool,
}

#[derive(Clone)]
enum Stage {
    /// The input is still to be processed.
    Input(Arc<Problem>),
    Searching,
    Ended(StopReason),
}

/// A search for a refutation. A clone goes on independently.
#[derive(Clone)]
pub struct Search {
    stage: Stage,
    state: State,
    simplifier: Simplifier,
    main_loop: MainLoop,
}

impl Search {
    /// Prepares a search. Nothing is processed before the first [`step`](Self::step).
    pub fn new(problem: &Problem, setup: Setup) -> Result<Search, Vec<SetupError>> {
        let Setup { options, extensions, halt, replayable } = setup;
        let extensions = Extensions::new(extensions);
        let theory = input::theory(problem, &options, &extensions)?;
        let mut clauses = Database::new(&options);
        for name in extensions.offers().flat_map(|(_, offers)| &offers.queues) {
            clauses.sos.add_queue(name);
        }
        let state = State {
            options,
            theory,
            clauses,
            extensions,
            replayable,
            budget: Budget::new(halt),
            statistics: Statistics::default(),
            hints: Default::default(),
            requests: Default::default(),
            ancestry: Default::default(),
            delayed: Default::default(),
            proofs: Vec::new(),
        };
        let stage = Stage::Input(Arc::new(problem.clone()));
        Ok(Search {
            stage,
            state,
            simplifier: Simplifier::default(),
            main_loop: MainLoop::default(),
        })
    }

    /// The first call processes the input, and each later one gives one clause. Returns the reason
    /// once the search has ended.
    pub fn step(&mut self, observer: &mut dyn Observer) -> Option<StopReason> {
        self.state.budget.start_step(&self.state.options);
        let mut run = Run { state: &mut self.state, simplifier: &mut self.simplifier, observer };
        let result = match std::mem::replace(&mut self.stage, Stage::Searching) {
            Stage::Input(problem) => self.main_loop.start(&mut run, &problem),
            Stage::Searching => self.main_loop.give(&mut run),
            Stage::Ended(reason) => Err(reason.into()),
        };
        self.state.budget.end_step();
        self.state.measure();
        let reason = *result.err()?;
        self.stage = Stage::Ended(reason.clone());
        Some(reason)
    }

    /// Steps until the search ends.
    pub fn run(&mut self, observer: &mut dyn Observer) -> StopReason {
        loop {
            if let Some(reason) = self.step(observer) {
                return reason;
            }
        }
    }

    /// The proofs found so far.
    pub fn proofs(&self) -> &[Proof] {
        &self.state.proofs
    }

    /// The symbols, options and counters.
    pub fn context(&self) -> Context<'_> {
        self.state.context()
    }

    /// The symbols, with those that evaluation has made.
    pub fn symbols(&self) -> &Symbols {
        &self.state.theory.symbols
    }

    /// The options as they are now.
    pub fn options(&self) -> &Options {
        &self.state.options
    }

    /// The counters as they are now.
    pub fn statistics(&self) -> &Statistics {
        &self.state.statistics
    }

    /// The clauses of a list, in its order.
    pub fn list(&self, list: List) -> Vec<ClauseView<'_>> {
        self.state
            .clauses
            .members(list)
            .into_iter()
            .map(|id| self.state.clauses.store.view(id))
            .collect()
    }

    /// The clause with this number, even if it was deleted.
    pub fn clause(&self, id: ClauseId) -> Option<ClauseView<'_>> {
        self.context().clause(id)
    }

    /// Changes an option between steps, and returns the changes that this implied.
    pub fn change(&mut self, setting: Setting) -> Result<Vec<Setting>, String> {
        if !setting.can_change_during_search() {
            return Err(format!(
                "`{}` cannot change during the search",
                setting.name().about().name
            ));
        }
        self.simplifier.rewriter.options_changed();
        Ok(self.state.options.apply(setting))
    }

    /// Makes a clause the next given clause. Returns false if it is not in sos.
    pub fn give_next(&mut self, id: ClauseId) -> bool {
        self.main_loop.chosen = Some(id).filter(|&id| self.state.clauses.sos.contains(id));
        self.main_loop.chosen.is_some()
    }

    /// How much each hook of each extension was used.
    pub fn hook_usage(&self) -> Vec<HookUsage> {
        self.state.extensions.usage()
    }
}

/// What the loop itself remembers from one given clause to the next.
#[derive(Clone, Debug, Default)]
struct MainLoop {
    workspace: Workspace,
    selection: StandardSelection,
    memory_control: MemoryControl,
    /// The user's choice of the next given clause.
    chosen: Option<ClauseId>,
    /// Under `sos_queue`, the present level, and the first number that belongs to the next.
    level: u64,
    next_level_from: u32,
}

impl MainLoop {
    fn start(&mut self, run: &mut Run<'_>, problem: &Problem) -> Flow {
        input::load(run, &mut self.workspace, problem)?;
        run.state.measure();
        run.emit(Event::SearchStarted);
        check_limits(run.state)?;
        if run.state.options[Param::MaxLevels] == 0 {
            return Err(StopReason::MaxLevels.into());
        }
        check_sos(run.state)
    }

    fn give(&mut self, run: &mut Run<'_>) -> Flow {
        let id = self.select(run)?;
        if run.state.options[Flag::SosQueue] && id.0 >= self.next_level_from {
            self.level += 1;
            self.next_level_from = run.state.clauses.store.next_id().0;
            run.emit(Event::LevelStarted {
                level: self.level,
                last_kept: self.next_level_from - 1,
            });
        }
        let state = &mut *run.state;
        state.statistics.given += 1;
        state.clauses.activate(id, &state.theory, &state.options);
        state.clauses.record_sizes(&mut state.statistics);
        run.emit_about(id, Event::Given);
        run.with_hooks(|host, _, extensions| extensions.on_given(&host.store.view(id), host))?;
        self.memory_control.review(run);

        self.workspace.reset();
        for rule in RULES {
            if run.state.options[rule.flag] && run.state.clauses.store[id].list.is_some() {
                (rule.apply)(run, &mut self.workspace, Given { id, heat: 0 })?;
                backward::catch_up(run, &mut self.workspace, Phase::SEARCH)?;
            }
        }

        check_limits(run.state)?;
        self.check_level(run.state)?;
        if run.state.options[Param::ChangeLimitAfter] as u64 == run.state.statistics.given {
            budget::set_weight_limit(
                run,
                run.state.options[Param::NewMaxWeight],
                LimitCause::Schedule,
            );
        }
        check_sos(run.state)
    }

    fn select(&mut self, run: &mut Run<'_>) -> Flow<ClauseId> {
        if let Some(id) = self.chosen.take() {
            return Ok(id);
        }
        let State { theory, options, statistics, clauses, requests, extensions, .. } =
            &mut *run.state;
        let mut host = Host {
            symbols: &theory.symbols,
            options,
            statistics,
            store: &clauses.store,
            input: &[],
            requests,
        };
        let choice = match extensions.select(&clauses.sos, &mut host)? {
            None => self.selection.select(&clauses.sos, &mut host).unwrap_or_default(),
            chosen => chosen,
        };
        run.apply_requests();
        choice.ok_or_else(|| StopReason::SosEmpty.into())
    }

    fn check_level(&self, state: &State) -> Flow {
        let is_last = state.options[Flag::SosQueue]
            && state.options.limit(Param::MaxLevels) == Some(self.level);
        match is_last && state.clauses.sos.oldest().is_some_and(|id| id.0 >= self.next_level_from) {
            true => Err(StopReason::MaxLevels.into()),
            false => Ok(()),
        }
    }
}

fn check_limits(state: &mut State) -> Flow {
    state.budget.check_halt()?;
    let (options, statistics) = (&state.options, &state.statistics);
    let reached = |param, count| options.limit(param).is_some_and(|limit| count >= limit);
    Err(Box::new(match state.requests.stop.take() {
        Some(message) => StopReason::Requested(message),
        None if reached(Param::MaxGiven, statistics.given) => StopReason::MaxGiven,
        None if state.budget.is_out_of_time(options) => StopReason::MaxSeconds,
        None if reached(Param::MaxGen, statistics.generated) => StopReason::MaxGenerated,
        None if reached(Param::MaxKept, statistics.kept) => StopReason::MaxKept,
        None => return Ok(()),
    }))
}

fn check_sos(state: &State) -> Flow {
    if state.clauses.sos.is_empty() { Err(StopReason::SosEmpty.into()) } else { Ok(()) }
}
