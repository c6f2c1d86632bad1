//! The order in which built-ins and extensions weigh a clause, queue it and pick the given clause.

use lontra_logic::{Clause, ClauseId};
use lontra_problem::learnt::Scorer;
use lontra_problem::weight::ClauseWeights;
use lontra_problem::{List, Options, Param, Problem, StopReason};

use super::hints::Hints;
use super::horizon::{Horizon, WithinHorizon};
use super::learnt::{self, Turns};
use super::queues::Queues;
use super::standard::StandardSelection;
use super::supplied_hints::SuppliedHints;
use super::weights::{AgeAndVariables, clause_weights};
use crate::env::Env;
use crate::hooks::{Extension, Extensions, Keep, Select, Weigh};
use crate::store::{ClauseStore, Clauses, Sos};
use crate::technique::Flow;
use crate::theory::Theory;

/// All that decides which clause of the passive set is given next.
#[derive(Clone)]
pub(crate) struct Chooser {
    pub weights: ClauseWeights,
    pub hints: Hints,
    pub supplied_hints: SuppliedHints,
    pub horizon: Horizon,
    /// The user's choice of the next given clause.
    pub requested: Option<ClauseId>,
    queues: Queues,
    standard: StandardSelection,
    scorer: Option<Scorer>,
    turns: Turns,
}

impl Chooser {
    /// Also makes the queues in `sos`: those of the extensions, the built-in ones, and the learnt one.
    pub fn new(
        problem: &Problem,
        options: &Options,
        theory: &Theory,
        extensions: &Extensions,
        sos: &mut Sos,
    ) -> Self {
        extensions.offers().flat_map(|(_, it)| &it.queues).for_each(|name| sos.add_queue(name));
        let queues = Queues::new(problem, options, sos.queue_names().count());
        queues.offers().queues.iter().for_each(|name| sos.add_queue(name));
        problem.classifier.iter().for_each(|_| sos.add_queue(learnt::QUEUE));
        let turns = Turns::new(problem, options);
        Chooser {
            supplied_hints: SuppliedHints::default(),
            scorer: None,
            turns,
            weights: clause_weights(problem, theory),
            hints: Hints::default(),
            horizon: Horizon::default(),
            requested: None,
            queues,
            standard: StandardSelection::new(turns),
        }
    }

    /// Takes the goal and the supplied hints from the problem as the hooks have left it.
    pub fn focus(&mut self, problem: &Problem, theory: &mut Theory, options: &Options) {
        self.queues.focus(problem, options);
        self.supplied_hints = SuppliedHints::of(problem, &mut theory.symbols);
        self.scorer = Scorer::of(problem);
    }

    /// The level that `distance_levels` gives an input clause.
    pub fn starting_level(&self, clause: Clause<'_>, options: &Options) -> u32 {
        match options[Param::DistanceLevels] as u32 {
            0 => 0,
            levels => levels * self.queues.goal.distance_of(clause),
        }
    }

    /// Gives a stored clause that will join `list` its pick-given weight. As in Otter, age and
    /// variables count only for a clause that `is_processed`.
    pub fn weigh(
        &mut self,
        id: ClauseId,
        list: List,
        is_processed: bool,
        store: &mut ClauseStore,
        env: &mut Env<'_>,
    ) -> Flow {
        let by_templates = (&self.weights).weight(&store.view(id), &mut env.host(store));
        store[id].weight = self.hints.adjust(id, by_templates.unwrap_or_default(), store, env);
        if !self.supplied_hints.is_empty() {
            let (clause, weight) = (store.literals(id), store[id].weight);
            store[id].weight =
                self.supplied_hints.adjust(clause, weight, &env.theory.symbols, env.options);
        }
        if is_processed {
            let adjusted = AgeAndVariables.weight(&store.view(id), &mut env.host(store));
            store[id].weight = adjusted.unwrap_or_default();
        }
        let enters_sos = list == List::Sos && (store[id].length > 0 || !is_processed);
        if enters_sos && env.extensions.offer(|it| it.weight) {
            store[id].weight = env.ask(store, |hooks, host| hooks.weight(store.view(id), host))?;
        }
        Ok(())
    }

    /// Puts a clause that has joined sos in every queue.
    #[inline]
    pub fn enqueue(
        &mut self,
        id: ClauseId,
        Clauses { store, sos, .. }: &mut Clauses,
        env: &mut Env<'_>,
    ) -> Flow {
        for (queue, number) in self.queues.numbers().enumerate() {
            let key = self.queues.key(queue, &store.view(id), &mut env.host(store));
            sos.enqueue(number, id, key.unwrap_or_default());
        }
        if let Some(scorer) = &mut self.scorer {
            sos.enqueue(
                self.queues.numbers().end,
                id,
                learnt::key(scorer, &store.view(id), &env.theory.symbols),
            );
        }
        if env.extensions.offer(|it| !it.queues.is_empty()) {
            let mut keys = Vec::new();
            env.ask(store, |hooks, host| hooks.keys(&store.view(id), host, &mut keys))?;
            keys.into_iter().enumerate().for_each(|(number, key)| sos.enqueue(number, id, key));
        }
        Ok(())
    }

    /// The next given clause. It is still in sos.
    pub fn pick(
        &mut self,
        Clauses { store, sos, .. }: &Clauses,
        env: &mut Env<'_>,
    ) -> Flow<ClauseId> {
        if let Some(id) = self.requested.take().filter(|&id| sos.contains(id)) {
            return Ok(id);
        }
        self.horizon.look_ahead(&self.queues, sos, store.next_id(), env.options);
        let choice = env.ask(store, |hooks, host| {
            Ok(hooks
                .select(sos, host)?
                .or_else(|| {
                    self.turns
                        .is_learnt(host.statistics.given)
                        .then(|| sos.best(self.queues.numbers().end))?
                })
                .or_else(|| self.queues.select(sos, host).unwrap_or_default())
                .or_else(|| self.standard.select(sos, host).unwrap_or_default()))
        })?;
        choice.ok_or_else(|| StopReason::SosEmpty.into())
    }

    /// The limited-resource strategy as a filter, for a conclusion before or after it is simplified.
    #[inline]
    pub fn within_horizon<'a>(
        &'a mut self,
        is_simplified: bool,
        clauses: &'a Clauses,
    ) -> impl Keep + 'a {
        let Chooser { horizon, queues, weights, supplied_hints: hints, .. } = self;
        WithinHorizon {
            horizon,
            queues,
            weights,
            hints,
            units: &clauses.subsumption,
            is_simplified,
        }
    }

    /// The size beyond which a unit is too heavy for `max_weight` and no hint can spare it.
    pub fn largest_atom(&self, options: &Options) -> Option<usize> {
        // An atom of size 1 may be a truth value, which is dropped rather than weighed.
        let spared = self.hints.largest_spared(options).max(self.supplied_hints.largest_atom);
        Some(self.weights.largest_atom(options)?.max(spared).max(1))
    }
}
