//! Clause splitting with a SAT solver: Voronkov, "AVATAR: the architecture for first-order theorem
//! provers".
//!
//! ```text
//!   C1 | ... | Cn, resting on the cases A
//!   -------------------------------------   if no two of the Ci share a variable
//!        -A | [C1] | ... | [Cn]
//! ```
//!
//! The conclusion is propositional and goes to the solver; with `n = 0` it reports a refuted case.
//! The search works on some components that are true in the solver's model, enough of them to
//! subsume each clause that was split. When a case leaves the model, all that rests on it is deleted,
//! and all that it made redundant comes back.

mod components;
mod names;
mod proof;
mod propagation;
mod solver;

use batsat::Lit as Case;
use lontra_logic::justification::{Edit, Inference};
use lontra_logic::{Cell, Clause, ClauseId, Justification};
use rustc_hash::{FxHashMap, FxHashSet};

use self::components::{components, is_splittable};
use self::names::Names;
use self::solver::Solver;
use crate::backward::{self, Phase};
use crate::database::ClauseStore;
use crate::draft::{Draft, Origin};
use crate::infer::Workspace;
use crate::keep::{self, Destination};
use crate::state::{Run, State, Theory};
use crate::stop::Flow;
use crate::{Flag, List, Options, Problem, StopReason, discount, is_built_in, refutation};

/// What the search has staked on a case.
#[derive(Clone, Debug, Default)]
struct Stake {
    /// While the case is entered, the first clause number that can rest on it.
    since: Option<ClauseId>,
    /// The clauses that it has made redundant.
    suspended: Vec<ClauseId>,
    /// The split clauses that its component stands for.
    chosen_for: Vec<Split>,
}

#[derive(Clone, Debug)]
struct Split {
    clause: ClauseId,
    cases: Vec<Case>,
}

#[derive(Clone, Default)]
pub(crate) struct Avatar {
    is_on: bool,
    solver: Solver,
    /// For each clause of the solver, the clause that it stands for.
    sources: Vec<ClauseId>,
    told: FxHashSet<Vec<Case>>,
    names: Names,
    /// By case.
    stakes: Vec<Stake>,
    /// The cases that the search is in, oldest first.
    entered: Vec<Case>,
    /// The split clauses for which no component stands yet.
    open: Vec<Split>,
    /// Each suspended clause, with whether it was never kept. One that was may have subsumed others,
    /// so it must come back even as an orphan.
    suspended: FxHashMap<ClauseId, bool>,
    /// The draft that is being simplified as it was before, and the clause that subsumed it.
    original: (Vec<Cell>, usize),
    pub subsumer: Option<ClauseId>,
}

/// Why `avatar` cannot work on this problem, if so. It must know all that a clause rests on.
pub(crate) fn obstacle(problem: &Problem, options: &Options) -> Option<&'static str> {
    let clauses = || problem.clauses().iter().map(|input| input.clause.literals.as_clause());
    let has_answers =
        || clauses().flat_map(Clause::literals).any(|it| it.is_answer(&problem.symbols));
    let is_evaluable = |sym| {
        let name = problem.symbols.name(sym);
        name.starts_with('$') && is_built_in(&name, problem.symbols.arity(sym))
    };
    let evaluates = || {
        !problem.made_evaluable.is_empty()
            || clauses().flat_map(Clause::cells).filter_map(|cell| cell.sym()).any(is_evaluable)
    };
    if !options[Flag::Discount] || !options[Flag::MultisetSub] {
        Some("avatar has no effect unless discount and multiset_sub are set")
    } else if options.splits() {
        Some("avatar has no effect beside Otter's splitting")
    } else if problem.list(List::Demodulators).next().is_some() || has_answers() {
        Some("avatar has no effect on a problem with input demodulators or answer literals")
    } else if evaluates() {
        Some("avatar has no effect on a problem with evaluable symbols")
    } else {
        None
    }
}

impl Avatar {
    pub fn new(problem: &Problem, options: &Options, theory: &Theory) -> Self {
        let is_on =
            options[Flag::Avatar] && !theory.evaluates && obstacle(problem, options).is_none();
        Avatar { is_on, ..Self::default() }
    }

    pub fn bytes(&self) -> usize {
        self.solver.bytes + self.names.bytes + 16 * self.suspended.len()
    }

    #[inline(always)]
    pub fn is_on(&self) -> bool {
        self.is_on
    }

    /// Whether the search is in any case.
    #[inline(always)]
    pub fn has_cases(&self) -> bool {
        !self.entered.is_empty()
    }

    fn stake(&mut self, case: Case) -> &mut Stake {
        self.stakes.resize(2 * self.solver.variables(), Stake::default());
        &mut self.stakes[case.idx() as usize]
    }

    fn since(&self, case: Case) -> Option<ClauseId> {
        self.stakes.get(case.idx() as usize)?.since
    }

    /// Whether none of its cases was left since the clause was made. Otherwise it is made again
    /// when it is needed.
    fn is_current(&self, id: ClauseId, store: &ClauseStore) -> bool {
        store
            .assumptions
            .of(id)
            .iter()
            .all(|&case| self.since(case).is_some_and(|since| since <= id))
    }

    /// Tells the solver that one of these cases holds if those do that the clause rests on.
    pub fn tell(&mut self, id: ClauseId, cases: &[Case], store: &ClauseStore) {
        let denied = store.assumptions.of(id).iter().map(|&case| !case);
        let mut clause: Vec<Case> = denied.chain(cases.iter().copied()).collect();
        clause.sort_unstable();
        clause.dedup();
        if clause.windows(2).all(|pair| pair[0] != !pair[1]) && self.told.insert(clause.clone()) {
            self.solver.add(clause);
            self.sources.push(id);
        }
    }

    /// Call this before a draft is simplified, and [`note_new`] after.
    #[inline]
    pub fn remember(&mut self, draft: &Draft) {
        self.original.0.clone_from(&draft.cells);
        self.original.1 = draft.edits.len();
        self.subsumer = None;
    }

    /// The cases that `reducers` rest on, that `parents` do not, and that may yet be left.
    fn added_cases(
        &self,
        reducers: &[ClauseId],
        parents: &[ClauseId],
        store: &ClauseStore,
    ) -> Vec<Case> {
        let of = |&id: &ClauseId| store.assumptions.of(id);
        let mut added: Vec<Case> = reducers.iter().flat_map(of).copied().collect();
        added.sort_unstable();
        added.dedup();
        added.retain(|case| {
            !parents.iter().any(|parent| of(parent).contains(case)) && !self.solver.is_proved(*case)
        });
        added
    }

    fn suspend(&mut self, id: ClauseId, is_new: bool, until_left: Vec<Case>) {
        for case in until_left {
            self.suspended.insert(id, is_new);
            self.stake(case).suspended.push(id);
        }
    }

    /// Notes that a stored clause was deleted because of these.
    pub fn note_deleted(&mut self, id: ClauseId, reducers: &[ClauseId], store: &ClauseStore) {
        if self.has_cases() {
            self.suspend(id, false, self.added_cases(reducers, &[id], store));
        }
    }
}

/// The clauses that rest on a case and have simplified or subsumed the draft.
pub(crate) fn reducers(run: &Run<'_>, draft: &Draft) -> Vec<ClauseId> {
    let mut found = Vec::new();
    for edit in &draft.edits {
        match edit {
            Edit::Demodulate { .. } => found.append(&mut run.simplifier.rewriter.demodulators()),
            Edit::SubsumptionResolution(_, by, _) => found.push(*by),
            Edit::UnitDeletion(units) => found.extend(units.iter().map(|&(_, unit)| unit)),
            _ => {}
        }
    }
    let is_conditional = |id: &ClauseId| !run.state.clauses.store.assumptions.of(*id).is_empty();
    found.retain(is_conditional);
    found.extend(run.state.avatar.subsumer.filter(is_conditional));
    found
}

/// Stores a new clause as it was before it was simplified, if that holds only in some cases.
#[inline(never)]
pub(crate) fn note_new(run: &mut Run<'_>, draft: &Draft, origin: Origin<'_>) {
    let reducers = reducers(run, draft);
    if reducers.is_empty() {
        return;
    }
    let State { avatar, clauses, theory, .. } = &mut *run.state;
    let inference = origin(&clauses.store);
    let added = avatar.added_cases(&reducers, &inference.premises(), &clauses.store);
    if !added.is_empty() {
        let (cells, edits) = &avatar.original;
        let justification = Justification { inference, edits: draft.edits[..*edits].to_vec() };
        let id = clauses.store.push_closed(Clause::new(cells), &justification, &theory.symbols);
        avatar.suspend(id, true, added);
    }
}

/// Hands a clause of sos to the solver if it has several components, or is one that has a name.
/// Returns whether that has deleted it.
pub(crate) fn split(state: &mut State, id: ClauseId) -> bool {
    let (avatar, store) = (&mut state.avatar, &state.clauses.store);
    let clause = store.literals(id);
    let cases: Vec<Case> = if is_splittable(clause) {
        let parts = components(clause).into_iter();
        parts.map(|part| avatar.names.name(part.clause, &mut avatar.solver)).collect()
    } else {
        let known = components(clause).pop().and_then(|whole| avatar.names.find(whole.clause));
        let Some(case) = known else { return false };
        // If the case is entered, its component may have been simplified with the help of this very
        // clause, and so cannot stand for it.
        if store.assumptions.of(id).is_empty() || avatar.since(case).is_some() {
            avatar.tell(id, &[case], store);
            return false;
        }
        vec![case]
    };
    avatar.tell(id, &cases, store);
    avatar.open.push(Split { clause: id, cases });
    state.statistics.splits += 1;
    state.clauses.delete(id, &state.theory, &state.options);
    true
}

/// `split_at_once`: like [`split`] for a clause that was just kept. Only a ground one is looked up.
#[inline]
pub(crate) fn split_new(state: &mut State, id: ClauseId) {
    let clause = state.clauses.store.literals(id);
    if is_splittable(clause) || clause.is_ground() {
        split(state, id);
    }
}

/// Brings the search in line with a model of all that the solver has been told.
#[inline]
pub(crate) fn settle(run: &mut Run<'_>, workspace: &mut Workspace) -> Flow {
    while run.state.avatar.solver.is_stale || !run.state.avatar.open.is_empty() {
        follow_model(run, workspace)?;
    }
    Ok(())
}

#[inline(never)]
fn follow_model(run: &mut Run<'_>, workspace: &mut Workspace) -> Flow {
    let (revived, proved) = match run.state.avatar.solver.is_stale {
        true => change_model(run)?,
        false => Default::default(),
    };
    // What the solver hears from here on waits for the next round, so the model serves all these.
    for split in std::mem::take(&mut run.state.avatar.open) {
        choose_component(run, workspace, split)?;
    }
    for case in proved {
        enter(run, workspace, case, None)?;
    }
    for id in revived {
        process_copy(run, workspace, id)?;
    }
    backward::catch_up(run, workspace, Phase::SEARCH)
}

/// Leaves the cases that a new model makes false. Returns the clauses that are no longer redundant,
/// and the ground literals that this has proved.
fn change_model(run: &mut Run<'_>) -> Flow<(Vec<ClauseId>, Vec<Case>)> {
    let State { avatar, clauses, theory, options, statistics, budget, .. } = &mut *run.state;
    statistics.models += 1;
    if !avatar.solver.solve(&avatar.entered, || budget.check(0, options, statistics))? {
        let empty = proof::refutation(run.state)?;
        refutation::detect(run, empty)?;
        return Err(StopReason::SosEmpty.into());
    }
    let mut left: Vec<Case> =
        avatar.entered.extract_if(.., |case| !avatar.solver.holds(*case)).collect();
    let mut revived = Vec::new();
    for &case in &left {
        let Stake { suspended, chosen_for, .. } = std::mem::take(avatar.stake(case));
        revived.extend(suspended.iter().filter_map(|id| avatar.suspended.remove_entry(id)));
        avatar.open.extend(chosen_for);
        for id in clauses.store.assumptions.take_dependents(case) {
            // A demodulator goes with its equality.
            if matches!(clauses.store[id].list, Some(List::Usable | List::Sos)) {
                clauses.delete(id, theory, options);
            }
        }
    }
    let store = &clauses.store;
    revived.retain(|&(id, is_new)| {
        avatar.is_current(id, store) && !(is_new && discount::is_orphan(id, store))
    });
    let mut revived: Vec<ClauseId> = revived.into_iter().map(|(id, _)| id).collect();
    revived.sort_unstable();
    left.retain(|&case| avatar.names.is_ground(case) && avatar.solver.is_proved(!case));
    Ok((revived, left.into_iter().map(|case| !case).collect()))
}

fn choose_component(run: &mut Run<'_>, workspace: &mut Workspace, split: Split) -> Flow {
    let avatar = &mut run.state.avatar;
    if !avatar.is_current(split.clause, &run.state.clauses.store) {
        return Ok(());
    }
    let holding = split.cases.iter().copied().filter(|&case| avatar.solver.holds(case));
    let case = holding
        .min_by_key(|&case| avatar.since(case).map_or(u32::MAX, |since| since.0))
        .expect("the model satisfies the clause, and the cases that it rests on hold");
    let parent = split.clause;
    avatar.stake(case).chosen_for.push(split);
    enter(run, workspace, case, Some(parent))
}

fn enter(
    run: &mut Run<'_>,
    workspace: &mut Workspace,
    case: Case,
    parent: Option<ClauseId>,
) -> Flow {
    let State { avatar, clauses, theory, .. } = &mut *run.state;
    if avatar.since(case).is_some() {
        return Ok(());
    }
    let store = &mut clauses.store;
    let component = avatar.names.assumed(case, store, &mut theory.symbols);
    // To the queues a component is what the clause was that it stands for.
    (store[component].level, store[component].from_goal) =
        parent.map_or((0, true), |parent| (store[parent].level, store[parent].from_goal));
    avatar.stake(case).since = Some(store.next_id());
    avatar.entered.push(case);
    process_copy(run, workspace, component)
}

fn process_copy(run: &mut Run<'_>, workspace: &mut Workspace, id: ClauseId) -> Flow {
    workspace.draft.start_copy(run.state.clauses.store.literals(id));
    keep::process(run, &mut workspace.draft, &|_| Inference::Copy(id), &Destination::INFERRED)
}
