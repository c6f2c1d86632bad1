//! The choice of the given clause from several queues, each with its share of the picks.
//!
//! The keys are refined weights. What templates, hints and hooks add to a clause's weight is added
//! to each key.
//!
//! Most clauses wait for ever. With `horizon`, those that no queue will reach are not even kept. This is
//! the limited resource strategy of Riazanov and Voronkov, with picks in place of the clock.

use lontra_logic::{Clause, ClauseId, Matcher, Symbols};

use crate::database::{ClauseStore, Database};
use crate::goal::Goal;
use crate::hooks::{HookResult, Host, Select};
use crate::options::MAX;
use crate::refined_weight::Counts;
use crate::state::Theory;
use crate::{Flag, Options, Param, Problem, Sos, Weight};

/// Puts a clause behind all that the queue prefers.
const PENALTY: f64 = 1e9;

/// What a queue puts first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Level,
    Refined,
    GoalSymbols,
    GoalTerms,
    Relevant,
    Descendants,
    Negative,
    Nonnegative,
}

const KINDS: [(Kind, Param); 8] = [
    (Kind::Level, Param::ShareLevel),
    (Kind::Refined, Param::ShareRefined),
    (Kind::GoalSymbols, Param::ShareGoalSymbols),
    (Kind::GoalTerms, Param::ShareGoalTerms),
    (Kind::Relevant, Param::ShareRelevant),
    (Kind::Descendants, Param::ShareDescendants),
    (Kind::Negative, Param::ShareNegative),
    (Kind::Nonnegative, Param::ShareNonnegative),
];

/// Where a clause stands in the search.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Lineage {
    level: u32,
    from_goal: bool,
}

impl Lineage {
    /// That of a conclusion from these premises.
    #[inline]
    pub fn after(premises: [ClauseId; 2], store: &ClauseStore) -> Lineage {
        let [a, b] = premises.map(|id| &store[id]);
        Lineage { level: a.level.max(b.level) + 1, from_goal: a.from_goal | b.from_goal }
    }
}

/// The weight and the keys at which the queues will stand when the horizon is reached.
#[derive(Clone, Debug)]
struct Reach {
    weight: Option<Weight>,
    keys: Vec<f64>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Queues {
    /// The queues that have a share: each with its number in sos, and that share.
    active: Vec<(Kind, usize, u64)>,
    /// The shares of the oldest and of the lightest clause, which sos knows without a queue.
    plain: [u64; 2],
    goal: Goal,
    matcher: Matcher,
    /// Of the conclusions that are being made, as far as the rule says.
    pub lineage: Lineage,
    reach: Option<Reach>,
    picks: u64,
    /// The count of picks and the clause number at either of which the reach is found again.
    next_look: (u64, u64),
}

impl Queues {
    pub fn new(problem: &Problem, options: &Options, sos: &mut Sos) -> Self {
        let share = |param| options[param] as u64;
        let mut queues =
            Queues { plain: [Param::ShareAge, Param::ShareWeight].map(share), ..Self::default() };
        for (kind, param) in KINDS.into_iter().filter(|&(_, param)| share(param) > 0) {
            queues.active.push((kind, sos.add_queue(param.about().name), share(param)));
        }
        if !queues.active.is_empty() {
            queues.goal = Goal::of(problem, share(Param::ShareGoalTerms) > 0);
        }
        queues
    }

    /// Enters a clause that has just joined sos.
    #[inline]
    pub fn enqueue(
        &mut self,
        id: ClauseId,
        clauses: &mut Database,
        symbols: &Symbols,
        options: &Options,
    ) {
        if self.active.is_empty() {
            return;
        }
        let (record, clause) = (&clauses.store[id], clauses.store.literals(id));
        let lineage = Lineage { level: record.level, from_goal: record.from_goal };
        let mut keys = self.keys(clause, Some(record.oriented), lineage, symbols, options);
        keys.refined += f64::from(record.weight) - keys.counts.plain as f64;
        for &(kind, number, _) in &self.active {
            clauses.sos.enqueue(number, id, keys.of(kind));
        }
    }

    #[inline(always)]
    fn keys(
        &mut self,
        clause: Clause<'_>,
        oriented: Option<u32>,
        lineage: Lineage,
        symbols: &Symbols,
        options: &Options,
    ) -> Keys {
        let percent = |param| f64::from(options[param]) * 0.01;
        let counts = Counts::of(clause, oriented, &self.goal, &mut self.matcher, symbols, options);
        let refined = counts.symbols
            + counts.variables * percent(Param::VariablePercent)
            + f64::from(lineage.level) * percent(Param::LevelPercent)
            + f64::from(counts.literals) * percent(Param::LiteralPercent);
        Keys { counts, refined, rebate: 1.0 - percent(Param::GoalSymbolPercent), lineage }
    }

    /// Call this for each pick. Now and then it finds, for `horizon`, how far each queue will get.
    #[inline]
    pub fn look_ahead(&mut self, clauses: &Database, options: &Options) {
        let Some(least) = options.limit(Param::Horizon) else { return self.reach = None };
        self.picks += 1;
        let (sos, horizon) = (&clauses.sos, least + self.picks);
        if sos.len() as u64 <= horizon {
            return self.reach = None;
        }
        let newest = u64::from(clauses.store.next_id().0);
        if self.has_reach() && self.picks < self.next_look.0 && newest < self.next_look.1 {
            return;
        }
        self.next_look = (self.picks + horizon / 16, newest + sos.len() as u64 / 8);
        let total = self.total();
        let part = |share: u64| (horizon * share / total.max(1)) as usize;
        let by_weight = if total == 0 { horizon as usize } else { part(self.plain[1]) };
        self.reach = Some(Reach {
            weight: sos.weight_beyond(by_weight).filter(|_| total == 0 || self.plain[1] > 0),
            keys: self
                .active
                .iter()
                .map(|&(_, at, share)| sos.key_beyond(at, part(share)))
                .collect(),
        });
    }

    fn total(&self) -> u64 {
        self.plain.into_iter().chain(self.active.iter().map(|&(_, _, share)| share)).sum()
    }

    /// Whether no queue but that by age would pick this conclusion within the horizon. It has no
    /// `oriented` marks before it is simplified.
    #[inline]
    pub fn is_beyond_reach(
        &mut self,
        (clause, oriented): (Clause<'_>, Option<u32>),
        theory: &Theory,
        options: &Options,
    ) -> bool {
        let Some(reach) = &self.reach else { return false };
        let symbols = &theory.symbols;
        if reach
            .weight
            .is_some_and(|limit| theory.weights.pick.clause(clause, symbols, options) <= limit)
        {
            return false;
        }
        self.active.is_empty() || {
            let keys = self.keys(clause, oriented, self.lineage, symbols, options);
            let limits = self.reach.iter().flat_map(|reach| &reach.keys);
            self.active.iter().zip(limits).all(|(&(kind, ..), &limit)| keys.of(kind) >= limit)
        }
    }

    #[inline(always)]
    pub fn has_reach(&self) -> bool {
        self.reach.is_some()
    }
}

/// What the keys of one clause are made of.
struct Keys {
    counts: Counts,
    refined: f64,
    /// How much less a symbol of the goal weighs.
    rebate: f64,
    lineage: Lineage,
}

impl Keys {
    #[inline(always)]
    fn of(&self, kind: Kind) -> f64 {
        let unless = |is_preferred: bool| if is_preferred { 0.0 } else { PENALTY };
        self.refined
            + match kind {
                Kind::Level => f64::from(self.lineage.level) * PENALTY,
                Kind::Refined => 0.0,
                Kind::GoalSymbols => -self.rebate * self.counts.goal_symbols,
                Kind::GoalTerms => -self.rebate * self.counts.in_goal_terms,
                Kind::Relevant => self.counts.distance,
                Kind::Descendants => unless(self.lineage.from_goal),
                Kind::Negative => unless(!self.counts.has_positive),
                Kind::Nonnegative => unless(self.counts.has_positive),
            }
    }
}

/// Leaves the choice to others if no queue has a share.
impl Select for &Queues {
    #[inline]
    fn select(&mut self, sos: &Sos, host: &mut Host<'_>) -> HookResult<Option<ClauseId>> {
        let Some(mut turn) = host.statistics.given.checked_rem(self.total()) else {
            return Ok(None);
        };
        if host.options[Flag::InputSosFirst]
            && let Some(input) = sos.lightest().filter(|&id| host.store[id].weight == -MAX)
        {
            return Ok(Some(input));
        }
        for &(_, number, share) in &self.active {
            if turn < share {
                return Ok(sos.best(number));
            }
            turn -= share;
        }
        Ok(if turn < self.plain[1] { sos.lightest() } else { sos.oldest() })
    }
}
