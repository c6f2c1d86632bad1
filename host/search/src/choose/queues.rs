//! The choice of the given clause from several queues, each with its share of the picks.
//!
//! The keys are refined weights. What templates, hints and hooks add to a clause's weight is added
//! to each key. The queues are an [`Extension`] like any script, but are called directly.

use std::ops::Range;

use lontra_logic::{Clause, ClauseId, Symbols};
use lontra_problem::options::MAX;
use lontra_problem::{Flag, Options, Param, Problem};

use super::goal::Goal;
use super::learnt::Turns;
use super::refined_weight::{Counts, Room};
use crate::hooks::{Evaluate, Extension, HookResult, Host, Keep, Offers, Select, Weigh};
use crate::store::{ClauseView, Sos};
use crate::technique::Technique;

pub(super) const TECHNIQUE: Technique = Technique::neutral(
    &[],
    &[
        Param::ShareAge,
        Param::ShareWeight,
        Param::ShareLevel,
        Param::ShareRefined,
        Param::ShareGoalSymbols,
        Param::ShareGoalTerms,
        Param::ShareRelevant,
        Param::ShareDescendants,
        Param::ShareNegative,
        Param::ShareNonnegative,
        Param::DistanceLevels,
    ],
);

/// Puts a clause behind all that the queue prefers.
const PENALTY: f64 = 1e9;

/// What a queue puts first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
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

/// The level of a clause, and whether it descends from the goal.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Lineage {
    pub level: u32,
    pub from_goal: bool,
}

/// A queue that has a share of the picks.
#[derive(Clone, Copy, Debug)]
pub(super) struct Share {
    pub kind: Kind,
    param: Param,
    pub picks: u64,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Queues {
    pub shares: Vec<Share>,
    /// The shares of the oldest and of the lightest clause, which sos finds without a queue.
    by_age: u64,
    pub by_weight: u64,
    /// The number in sos of the first of these queues.
    first: usize,
    turns: Turns,
    pub goal: Goal,
    room: Room,
    /// The keys of the clause that is being queued. They share most of their work.
    latest: Keys,
}

impl Queues {
    pub fn new(problem: &Problem, options: &Options, first: usize) -> Self {
        let picks = |param| options[param] as u64;
        let shares = KINDS.map(|(kind, param)| Share { kind, param, picks: picks(param) });
        let shares: Vec<_> = shares.into_iter().filter(|share| share.picks > 0).collect();
        let (by_age, by_weight) = (picks(Param::ShareAge), picks(Param::ShareWeight));
        Queues {
            shares,
            by_age,
            by_weight,
            first,
            turns: Turns::new(problem, options),
            ..Self::default()
        }
    }

    /// Takes the goal from the problem as the hooks have left it.
    pub fn focus(&mut self, problem: &Problem, options: &Options) {
        if !self.shares.is_empty() || options[Param::DistanceLevels] > 0 {
            self.goal = Goal::of(problem, options[Param::ShareGoalTerms] > 0);
        }
    }

    /// The numbers that the queues have in sos.
    pub fn numbers(&self) -> Range<usize> {
        self.first..self.first + self.shares.len()
    }

    /// The number of picks in which each queue gets its share once.
    pub fn round(&self) -> u64 {
        self.by_age + self.by_weight + self.shares.iter().map(|share| share.picks).sum::<u64>()
    }

    #[inline(always)]
    pub fn keys(
        &mut self,
        clause: Clause<'_>,
        oriented: Option<u32>,
        lineage: Lineage,
        symbols: &Symbols,
        options: &Options,
    ) -> Keys {
        let percent = |param| f64::from(options[param]) * 0.01;
        let counts = Counts::of(clause, oriented, &self.goal, &mut self.room, symbols, options);
        let refined = counts.symbols
            + counts.variables * percent(Param::VariablePercent)
            + f64::from(lineage.level) * percent(Param::LevelPercent)
            + f64::from(counts.literals) * percent(Param::LiteralPercent);
        Keys { counts, refined, rebate: 1.0 - percent(Param::GoalSymbolPercent), lineage }
    }
}

impl Extension for Queues {
    fn name(&self) -> &str {
        "queues"
    }

    fn offers(&self) -> Offers {
        let queues = self.shares.iter().map(|it| it.param.about().name.to_owned()).collect();
        Offers { queues, select: true, ..Offers::default() }
    }

    /// A clause's keys are asked for in the order of the queues.
    #[inline]
    fn key(
        &mut self,
        queue: usize,
        clause: &ClauseView<'_>,
        host: &mut Host<'_>,
    ) -> HookResult<f64> {
        if queue == 0 {
            let lineage = Lineage { level: clause.level(), from_goal: clause.from_goal() };
            self.latest = self.keys(
                clause.literals(),
                Some(clause.oriented()),
                lineage,
                host.symbols,
                host.options,
            );
            self.latest.refined += f64::from(clause.weight()) - self.latest.counts.plain as f64;
        }
        Ok(self.latest.of(self.shares[queue].kind))
    }

    fn fork(&self) -> Box<dyn Extension> {
        Box::new(self.clone())
    }
}

/// Leaves the choice to others if no queue has a share.
impl Select for Queues {
    #[inline]
    fn select(&mut self, sos: &Sos, host: &mut Host<'_>) -> HookResult<Option<ClauseId>> {
        let Some(mut turn) = self.turns.of_others(host.statistics.given).checked_rem(self.round())
        else {
            return Ok(None);
        };
        if host.options[Flag::InputSosFirst]
            && let Some(input) = sos.lightest().filter(|&id| host.store[id].weight == -MAX)
        {
            return Ok(Some(input));
        }
        for (share, number) in self.shares.iter().zip(self.numbers()) {
            if turn < share.picks {
                return Ok(sos.best(number));
            }
            turn -= share.picks;
        }
        Ok(if turn < self.by_weight { sos.lightest() } else { sos.oldest() })
    }
}

impl Evaluate for Queues {}
impl Weigh for Queues {}
impl Keep for Queues {}

/// What the keys of one clause are made of.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Keys {
    counts: Counts,
    refined: f64,
    /// How much less a symbol of the goal weighs.
    rebate: f64,
    lineage: Lineage,
}

impl Keys {
    #[inline(always)]
    pub fn of(&self, kind: Kind) -> f64 {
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
