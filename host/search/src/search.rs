//! The given-clause loop.

use std::sync::Arc;

use lontra_logic::{ClauseId, Proof, Symbols};

use crate::avatar::{self, Avatar};
use crate::backward::{self, Phase};
use crate::budget::{self, Budget, MemoryControl};
use crate::database::Database;
use crate::hooks::{Extensions, Host, Select};
use crate::infer::{Given, RULES, Workspace};
use crate::queues::{Lineage, Queues};
use crate::select::StandardSelection;
use crate::shortcuts::Shortcuts;
use crate::simplify::Simplifier;
use crate::split::{self, Cases, Split};
use crate::state::{Run, State};
use crate::stop::Flow;
use crate::{
    ClauseView, Context, Event, Extension, Flag, Halt, HookUsage, LimitCause, List, Observer,
    Options, Param, Problem, Setting, SetupError, Statistics, StopReason, discount, input,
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
    /// The search is as it was at a split, and a case of that split is due.
    NextCase,
    Ended(StopReason),
}

/// A search for a refutation. A clone goes on independently.
#[derive(Clone)]
pub struct Search {
    stage: Stage,
    // Boxed, because callers pass a search by value, and these are many kilobytes.
    state: Box<State>,
    simplifier: Box<Simplifier>,
    main_loop: Box<MainLoop>,
    cases: Cases<MainLoop>,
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
        let state = Box::new(State {
            queues: Queues::new(problem, &options, &mut clauses.sos),
            avatar: Avatar::new(problem, &options, &theory),
            permutative: Default::default(),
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
            bound_for_usable: Default::default(),
            proofs: Vec::new(),
            case: Default::default(),
            unfolded: Vec::new(),
            unread_sos: Default::default(),
        });
        let stage = Stage::Input(Arc::new(problem.clone()));
        Ok(Search {
            stage,
            state,
            simplifier: Box::default(),
            main_loop: Box::default(),
            cases: Cases::default(),
        })
    }

    /// The first call processes the input, and each later one gives one clause or enters one case
    /// of a split. Returns the reason once the search has ended.
    pub fn step(&mut self, observer: &mut dyn Observer) -> Option<StopReason> {
        self.state.budget.start_step(&self.state.options);
        let Search { stage, state, simplifier, main_loop, cases } = self;
        simplifier.shortcuts = Shortcuts::default();
        let mut run = Run { state, simplifier, observer };
        let result = match std::mem::replace(stage, Stage::Searching) {
            Stage::Input(problem) => main_loop.start(&mut run, &problem),
            Stage::Searching => main_loop.give(&mut run),
            Stage::NextCase => cases
                .enter(&mut run, &mut main_loop.workspace)
                .and_then(|()| main_loop.resume(&mut run)),
            Stage::Ended(reason) => Err(reason.into()),
        };
        // A halt ends a long call into a script by making it fail.
        let result = result.map_err(|reason| match *reason {
            StopReason::HookFailed(_) => run.state.budget.check_halt().err().unwrap_or(reason),
            _ => reason,
        });
        *stage = match result {
            Ok(None) => Stage::Searching,
            Ok(Some(split)) => {
                cases.open(split, run.state, main_loop);
                Stage::NextCase
            }
            Err(reason) => match cases.end(*reason, &mut run, main_loop) {
                Some(reason) => Stage::Ended(reason),
                None => Stage::NextCase,
            },
        };
        self.state.budget.end_step();
        self.state.measure();
        if let Stage::Ended(reason) = &self.stage { Some(reason.clone()) } else { None }
    }

    /// Steps until the search ends.
    pub fn run(&mut self, observer: &mut dyn Observer) -> StopReason {
        loop {
            if let Some(reason) = self.step(observer) {
                return reason;
            }
        }
    }

    /// The proofs found so far. The refutations of single cases are not among them.
    pub fn proofs(&self) -> &[Proof] {
        &self.state.proofs
    }

    /// The case that the search is in: its number within each enclosing split, from 1.
    pub fn case(&self) -> &[u32] {
        &self.state.case.path
    }

    /// The options and counters at each split that is still open, innermost first.
    pub fn open_splits(&self) -> impl Iterator<Item = (&Options, &Statistics)> {
        self.cases.enclosing()
    }

    /// Whether the search split and refuted every case. It is then back at its first split.
    pub fn is_proved_by_cases(&self) -> bool {
        self.cases.are_all_refuted()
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

    /// The counters over all cases so far. After a split, [`Self::statistics`] has only those of
    /// the present case and of the cases that enclose it, as in Otter.
    pub fn total_statistics(&self) -> Statistics {
        let mut total = self.state.statistics.clone();
        total.add_work(&Statistics::default(), &self.cases.left_behind);
        total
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

    /// The input equations that `unfold_definitions` has made demodulators of.
    pub fn unfolded_definitions(&self) -> Vec<ClauseView<'_>> {
        self.state.unfolded.iter().map(|&id| self.state.clauses.store.view(id)).collect()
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

    /// Whether the problem has an evaluable symbol.
    pub(crate) fn evaluates(&self) -> bool {
        self.state.theory.evaluates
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
    /// Where each case of the latest split goes on.
    after_split: Point,
}

/// The points of the loop at which it can split.
#[derive(Clone, Copy, Debug, Default)]
enum Point {
    #[default]
    Opening,
    BeforeInferences(ClauseId),
    BeforeSelection,
}

impl MainLoop {
    fn start(&mut self, run: &mut Run<'_>, problem: &Problem) -> Flow<Option<Split>> {
        input::load(run, &mut self.workspace, problem)?;
        run.state.measure();
        run.emit(Event::SearchStarted);
        avatar::settle(run, &mut self.workspace)?;
        check_limits(run.state)?;
        if run.state.options[Param::MaxLevels] == 0 {
            return Err(StopReason::MaxLevels.into());
        }
        self.resume(run)
    }

    fn resume(&mut self, run: &mut Run<'_>) -> Flow<Option<Split>> {
        match self.after_split {
            Point::Opening => split_or_check_sos(split::at_opening(run), run.state),
            Point::BeforeInferences(id) => self.infer(run, id),
            Point::BeforeSelection => split_or_check_sos(None, run.state),
        }
    }

    fn give(&mut self, run: &mut Run<'_>) -> Flow<Option<Split>> {
        let id = loop {
            let picked = self.select(run)?;
            if !run.state.options[Flag::Discount] {
                break picked;
            }
            if let Some(id) = discount::refresh(run, &mut self.workspace, picked)? {
                break id;
            }
            avatar::settle(run, &mut self.workspace)?;
            split_or_check_sos(None, run.state)?;
        };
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
        self.after_split = Point::BeforeInferences(id);
        match split::on_given(run, id)? {
            None => self.infer(run, id),
            split => Ok(split),
        }
    }

    fn infer(&mut self, run: &mut Run<'_>, id: ClauseId) -> Flow<Option<Split>> {
        self.memory_control.review(run);
        self.workspace.reset();
        run.state.queues.lineage = Lineage::after([id, id], &run.state.clauses.store);
        if run.state.options[Flag::Discount] {
            discount::awaken(run, &mut self.workspace, id)?;
        }
        run.simplifier.shortcuts = Shortcuts::of(run.state);
        run.simplifier.discards.prepare(&run.state.options);
        for rule in RULES {
            if run.state.options[rule.flag] && run.state.clauses.store[id].list.is_some() {
                (rule.apply)(run, &mut self.workspace, Given { id, heat: 0 })?;
                backward::catch_up(run, &mut self.workspace, Phase::SEARCH)?;
            }
        }
        avatar::settle(run, &mut self.workspace)?;

        check_limits(run.state)?;
        self.check_level(run.state)?;
        if run.state.options[Param::ChangeLimitAfter] as u64 == run.state.statistics.given {
            budget::set_weight_limit(
                run,
                run.state.options[Param::NewMaxWeight],
                LimitCause::Schedule,
            );
        }
        self.after_split = Point::BeforeSelection;
        split_or_check_sos(split::when_due(run), run.state)
    }

    fn select(&mut self, run: &mut Run<'_>) -> Flow<ClauseId> {
        if let Some(id) = self.chosen.take().filter(|&id| run.state.clauses.sos.contains(id)) {
            return Ok(id);
        }
        let State { theory, options, statistics, clauses, requests, extensions, queues, .. } =
            &mut *run.state;
        queues.look_ahead(clauses, options);
        let mut host = Host {
            symbols: &mut theory.symbols,
            options,
            statistics,
            store: &clauses.store,
            input: &[],
            requests,
        };
        let choice = match extensions.select(&clauses.sos, &mut host)? {
            None => match (&*queues).select(&clauses.sos, &mut host).unwrap_or_default() {
                None => self.selection.select(&clauses.sos, &mut host).unwrap_or_default(),
                chosen => chosen,
            },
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

fn split_or_check_sos(split: Option<Split>, state: &State) -> Flow<Option<Split>> {
    let is_exhausted = split.is_none() && state.clauses.sos.is_empty();
    if is_exhausted { Err(StopReason::SosEmpty.into()) } else { Ok(split) }
}
