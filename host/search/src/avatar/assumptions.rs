//! The assumptions that the search works under, and what to undo when each is retracted.
//!
//! An assumption is a literal of the SAT solver, and says that its component holds.

use batsat::Lit;
use lontra_logic::justification::Edit;
use lontra_logic::{Cell, Clause, ClauseId, Justification, Symbols};
use lontra_problem::{Flag, List, Options, Problem, is_built_in};
use rustc_hash::{FxHashMap, FxHashSet};

use super::components::{components, is_splittable};
use super::names::Names;
use super::proof::store_refutation;
use super::solver::Solver;
use crate::env::Env;
use crate::simplify::{Candidate, Discard};
use crate::store::{ClauseStore, Clauses, Draft, Origin};
use crate::technique::Flow;
use crate::theory::Theory;

/// What to undo when the SAT solver retracts an assumption.
#[derive(Clone, Debug, Default)]
struct Undo {
    /// While the assumption is made, the first clause number that can depend on it.
    since: Option<ClauseId>,
    /// The clauses that it has made redundant, and that must come back.
    frozen: Vec<ClauseId>,
    /// The split clauses that its component stands for, and that will need another.
    chosen_for: Vec<SplitClause>,
}

/// A clause that was replaced by its components.
#[derive(Clone, Debug)]
pub(crate) struct SplitClause {
    id: ClauseId,
    components: Vec<Lit>,
}

/// What the search must do to follow the solver's model.
pub(crate) enum ModelChange {
    /// There is no model, and this empty clause ends the proof.
    Refuted(ClauseId),
    Changed {
        /// The split clauses for which no component is assumed.
        open: Vec<SplitClause>,
        /// The ground literals that the solver has proved by refuting their complements.
        proved: Vec<Lit>,
        /// The clauses that are no longer redundant.
        revived: Vec<ClauseId>,
    },
}

#[derive(Clone, Default)]
pub(crate) struct Avatar {
    is_on: bool,
    solver: Solver,
    /// For each clause of the solver, the first-order clause that it stands for.
    sources: Vec<ClauseId>,
    told: FxHashSet<Vec<Lit>>,
    names: Names,
    /// By assumption.
    undo: Vec<Undo>,
    /// The present assumptions, oldest first.
    assumed: Vec<Lit>,
    /// The split clauses for which no component is assumed yet.
    open: Vec<SplitClause>,
    /// Each frozen clause, with whether it was never kept. One that was kept may have subsumed
    /// others, so it must come back even as an orphan.
    frozen: FxHashMap<ClauseId, bool>,
    /// The cells of the draft that is being simplified, and its number of edits, as they were before.
    original: (Vec<Cell>, usize),
}

/// Why `avatar` cannot work on this problem, if so. It must know all that a clause rests on.
pub(crate) fn avatar_obstacle(problem: &Problem, options: &Options) -> Option<&'static str> {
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
        let is_on = options[Flag::Avatar]
            && !theory.evaluates
            && avatar_obstacle(problem, options).is_none();
        Avatar { is_on, ..Self::default() }
    }

    pub fn bytes(&self) -> usize {
        self.solver.bytes + self.names.bytes + 16 * self.frozen.len()
    }

    #[inline(always)]
    pub fn is_on(&self) -> bool {
        self.is_on
    }

    #[inline(always)]
    pub fn has_assumptions(&self) -> bool {
        !self.assumed.is_empty()
    }

    fn undo(&mut self, assumption: Lit) -> &mut Undo {
        self.undo.resize(2 * self.solver.variables(), Undo::default());
        &mut self.undo[assumption.idx() as usize]
    }

    fn since(&self, assumption: Lit) -> Option<ClauseId> {
        self.undo.get(assumption.idx() as usize)?.since
    }

    /// Whether none of a clause's assumptions was retracted since it was derived. Otherwise it is
    /// derived again when it is needed.
    fn is_current(&self, id: ClauseId, store: &ClauseStore) -> bool {
        let has_held = |&assumption: &Lit| self.since(assumption).is_some_and(|since| since <= id);
        store.assumptions.of(id).iter().all(has_held)
    }

    /// Tells the solver that the assumptions of a clause imply one of these components.
    pub fn tell(&mut self, id: ClauseId, components: &[Lit], store: &ClauseStore) {
        let denied = store.assumptions.of(id).iter().map(|&assumption| !assumption);
        let mut clause: Vec<Lit> = denied.chain(components.iter().copied()).collect();
        clause.sort_unstable();
        clause.dedup();
        if clause.windows(2).all(|pair| pair[0] != !pair[1]) && self.told.insert(clause.clone()) {
            self.solver.add(clause);
            self.sources.push(id);
        }
    }

    /// Saves a draft before it is simplified, for [`Self::note_simplified`].
    #[inline]
    pub fn save(&mut self, draft: &Draft) {
        self.original.0.clone_from(&draft.cells);
        self.original.1 = draft.edits.len();
    }

    /// If a new clause was simplified or discarded under further assumptions, stores it as it was
    /// saved, so that it can come back.
    #[inline(never)]
    pub fn note_simplified(
        &mut self,
        draft: &Draft,
        origin: Origin<'_>,
        reducers: &[ClauseId],
        store: &mut ClauseStore,
        symbols: &Symbols,
    ) {
        if reducers.is_empty() {
            return;
        }
        let inference = origin(store);
        let further = self.further_assumptions(reducers, &inference.premises(), store);
        if !further.is_empty() {
            let (cells, edits) = &self.original;
            let justification = Justification { inference, edits: draft.edits[..*edits].to_vec() };
            let id = store.push_closed(Clause::new(cells), &justification, symbols);
            self.freeze(id, true, further);
        }
    }

    /// Notes that `reducers` have made a stored clause redundant.
    pub fn note_deleted(&mut self, id: ClauseId, reducers: &[ClauseId], store: &ClauseStore) {
        if self.has_assumptions() {
            self.freeze(id, false, self.further_assumptions(reducers, &[id], store));
        }
    }

    /// The assumptions that `reducers` have, that `parents` do not, and that may yet be retracted.
    fn further_assumptions(
        &self,
        reducers: &[ClauseId],
        parents: &[ClauseId],
        store: &ClauseStore,
    ) -> Vec<Lit> {
        let of = |&id: &ClauseId| store.assumptions.of(id);
        let mut further: Vec<Lit> = reducers.iter().flat_map(of).copied().collect();
        further.sort_unstable();
        further.dedup();
        further.retain(|it| {
            !parents.iter().any(|parent| of(parent).contains(it)) && !self.solver.is_proved(*it)
        });
        further
    }

    /// Has a clause come back when one of these assumptions is retracted.
    fn freeze(&mut self, id: ClauseId, is_new: bool, assumptions: Vec<Lit>) {
        for assumption in assumptions {
            self.frozen.insert(id, is_new);
            self.undo(assumption).frozen.push(id);
        }
    }

    /// Hands a clause of sos to the solver if it has several components, or is a component that
    /// has a name. Returns whether that has deleted it.
    pub fn split(&mut self, id: ClauseId, clauses: &mut Clauses, env: &mut Env<'_>) -> bool {
        let (store, clause) = (&clauses.store, clauses.store.literals(id));
        let named: Vec<Lit> = if is_splittable(clause) {
            let parts = components(clause).into_iter();
            parts.map(|part| self.names.name(part.clause, &mut self.solver)).collect()
        } else {
            let known = components(clause).pop().and_then(|whole| self.names.find(whole.clause));
            let Some(name) = known else { return false };
            // If the component is assumed already, it may have been simplified with the help of this
            // very clause, and so cannot stand for it.
            if store.assumptions.of(id).is_empty() || self.since(name).is_some() {
                self.tell(id, &[name], store);
                return false;
            }
            vec![name]
        };
        self.tell(id, &named, store);
        self.open.push(SplitClause { id, components: named });
        env.statistics.splits += 1;
        clauses.delete(id, env.theory, env.options);
        true
    }

    /// `split_at_once`: splits a clause that was just kept. One that has a single component is
    /// looked up among the names only if it is ground.
    #[inline]
    pub fn split_new(&mut self, id: ClauseId, clauses: &mut Clauses, env: &mut Env<'_>) {
        let clause = clauses.store.literals(id);
        if is_splittable(clause) || clause.is_ground() {
            self.split(id, clauses, env);
        }
    }

    /// Whether the assumptions satisfy all that the solver has been told.
    #[inline]
    pub fn is_settled(&self) -> bool {
        !self.solver.is_stale && self.open.is_empty()
    }

    /// Gets a new model if one is needed, retracts the assumptions that it makes false, and deletes
    /// the clauses that depend on those.
    pub fn change_model(&mut self, clauses: &mut Clauses, env: &mut Env<'_>) -> Flow<ModelChange> {
        let mut retracted = Vec::new();
        if self.solver.is_stale {
            env.statistics.models += 1;
            if !self.solver.solve(&self.assumed, || env.check_budget(0))? {
                let empty = store_refutation(
                    &self.solver,
                    &self.sources,
                    &mut self.names,
                    &mut clauses.store,
                    env,
                )?;
                return Ok(ModelChange::Refuted(empty));
            }
            retracted.extend(self.assumed.extract_if(.., |it| !self.solver.holds(*it)));
        }
        let mut thawed = Vec::new();
        for &assumption in &retracted {
            let Undo { frozen, chosen_for, .. } = std::mem::take(self.undo(assumption));
            thawed.extend(frozen.iter().filter_map(|id| self.frozen.remove_entry(id)));
            self.open.extend(chosen_for);
            for id in clauses.store.assumptions.take_dependents(assumption) {
                // A demodulator is deleted with its equality.
                if matches!(clauses.store[id].list, Some(List::Usable | List::Sos)) {
                    clauses.delete(id, env.theory, env.options);
                }
            }
        }
        let store = &clauses.store;
        thawed
            .retain(|&(id, is_new)| self.is_current(id, store) && !(is_new && store.is_orphan(id)));
        thawed.sort_unstable();
        retracted.retain(|&it| self.names.is_ground(it) && self.solver.is_proved(!it));
        Ok(ModelChange::Changed {
            open: std::mem::take(&mut self.open),
            proved: retracted.into_iter().map(|assumption| !assumption).collect(),
            revived: thawed.into_iter().map(|(id, _)| id).collect(),
        })
    }

    /// Lets a component that holds in the model stand for a split clause, if possible one that is
    /// assumed already. Returns the component if it is new to the search.
    pub fn choose_component(
        &mut self,
        split: SplitClause,
        store: &mut ClauseStore,
        symbols: &mut Symbols,
    ) -> Option<ClauseId> {
        if !self.is_current(split.id, store) {
            return None;
        }
        let holding = split.components.iter().copied().filter(|&it| self.solver.holds(it));
        let chosen = holding
            .min_by_key(|&it| self.since(it).map_or(u32::MAX, |since| since.0))
            .expect("the model satisfies the clause, and its assumptions hold");
        let parent = split.id;
        self.undo(chosen).chosen_for.push(split);
        self.assume(chosen, Some(parent), store, symbols)
    }

    /// Makes an assumption, unless it is made already, and returns its component as a stored clause.
    pub fn assume(
        &mut self,
        assumption: Lit,
        parent: Option<ClauseId>,
        store: &mut ClauseStore,
        symbols: &mut Symbols,
    ) -> Option<ClauseId> {
        if self.since(assumption).is_some() {
            return None;
        }
        let component = self.names.assumed(assumption, store, symbols);
        // The queues treat a component as they would have treated the clause that it stands for.
        (store[component].level, store[component].from_goal) =
            parent.map_or((0, true), |parent| (store[parent].level, store[parent].from_goal));
        self.undo(assumption).since = Some(store.next_id());
        self.assumed.push(assumption);
        Some(component)
    }
}

/// The clauses that have assumptions and that have simplified or subsumed a draft.
pub(crate) fn conditional_reducers(
    candidate: Candidate<'_>,
    discard: Option<Discard>,
) -> Vec<ClauseId> {
    let mut found = Vec::new();
    let mut note =
        |id| found.extend((!candidate.store.assumptions.of(id).is_empty()).then_some(id));
    for edit in &candidate.draft.edits {
        match edit {
            Edit::Demodulate { .. } => candidate.rewriter.for_each_demodulator(&mut note),
            Edit::SubsumptionResolution(_, by, _) => note(*by),
            Edit::UnitDeletion(units) => units.iter().for_each(|&(_, unit)| note(unit)),
            _ => {}
        }
    }
    if let Some(Discard::SubsumedBy(subsumer)) = discard {
        note(subsumer);
    }
    found
}
