//! The search for better candidates.
//!
//! Runs that time out are the cost of tuning, and three things keep them few and short. Candidates
//! are probed with a fraction of the time limit, since most proofs come early or not at all. A probe
//! is a race: it starts on the problems that tell most, and ends as soon as the candidate looks no
//! better than what there is. Only the few that win get the full limit.

use std::collections::HashMap;

use fastrand::Rng;
use toml::Value;

use super::cover::cover;
use super::mutation::{Mutator, pick};
use super::space::{Candidate, Dimension};
use super::trials::{Bench, Trial, Trials};

/// A probe has this part of the time limit, but enough to start a process and read a problem.
const PROBE_PART: f64 = 0.125;
const MIN_PROBE_SECONDS: f64 = 0.05;
/// Differences of time below this are noise.
const NOISE_SECONDS: f64 = 0.008;
/// The part of the budget that is kept for the runs at longer cutoffs.
const FINAL_PART: f64 = 0.3;
/// Once only this part of the budget is left, no further starting profile is tried.
const BREEDING_PART: f64 = 0.65;
/// A race ends after this many problems without a gain.
const PATIENCE: usize = 16;
/// A race for the single best ends once it is behind by this much.
const HOPELESS: f64 = -1.5;
/// To take the lead, a candidate must be ahead by this much.
const CLEAR_LEAD: f64 = 0.25;
/// The candidates that breed, and that meet at the full limit.
const FINALISTS: usize = 3;
/// After this many children in a row that were tried before, the space counts as exhausted.
const MAX_REPEATS: usize = 500;

/// What to search for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// The one strategy that settles most.
    Single,
    /// At most this many strategies that settle most together.
    Schedule(usize),
}

pub struct Tuner<'a, B> {
    pub bench: B,
    pub trials: Trials,
    goal: Goal,
    limit: f64,
    probe: f64,
    /// The number of runs that are started together.
    batch: usize,
    mutator: Mutator<'a>,
    /// The records that were probed on all problems, the best first.
    ranking: Vec<usize>,
    settings: HashMap<usize, HashMap<String, Value>>,
    random: Rng,
}

impl<'a, B: Bench> Tuner<'a, B> {
    pub fn new(
        bench: B,
        space: &'a [Dimension],
        problems: usize,
        goal: Goal,
        limit: f64,
        jobs: usize,
        random: Rng,
    ) -> Self {
        Tuner {
            bench,
            trials: Trials::new(problems),
            goal,
            limit,
            probe: (limit * PROBE_PART).max(MIN_PROBE_SECONDS).min(limit),
            batch: (2 * jobs).max(4),
            mutator: Mutator::new(space),
            ranking: Vec::new(),
            settings: HashMap::new(),
            random,
        }
    }

    /// Spends the budget. `improved` is called whenever there is something better to write down.
    pub fn run(&mut self, seeds: usize, mut improved: impl FnMut(&Self)) {
        let [reserve, for_breeding] =
            [FINAL_PART, BREEDING_PART].map(|part| self.bench.time_left() * part);
        for seed in 0..seeds {
            let record =
                self.trials.add(Candidate { seed, ..Candidate::default() }).expect("seeds differ");
            if (seed == 0 || self.bench.time_left() > for_breeding)
                && self.challenge(record, reserve) == 1.0
            {
                improved(self);
            }
        }
        let mut repeats = 0;
        while self.bench.time_left() > reserve && repeats < MAX_REPEATS {
            let parent = self.choose_parent();
            let candidate = &self.trials.records[parent].candidate;
            let (child, changes) =
                self.mutator.mutate(candidate, &self.settings[&parent], &mut self.random);
            let Some(record) = self.trials.add(child) else {
                repeats += 1;
                continue;
            };
            repeats = 0;
            let reward = self.challenge(record, reserve);
            self.mutator.reward(&changes, reward);
            if reward == 1.0 {
                improved(self);
            }
        }
        self.finish();
    }

    /// The best single record so far.
    pub fn leader(&self) -> usize {
        self.ranking.first().copied().unwrap_or(0)
    }

    fn choose_parent(&mut self) -> usize {
        let places = (0..).map(|place| 0.4_f64.powi(place));
        let weighted: Vec<(usize, f64)> = match self.goal {
            Goal::Single => self.ranking.iter().copied().take(FINALISTS).zip(places).collect(),
            Goal::Schedule(_) => {
                self.team().into_iter().zip((1..).map(|place| 1.0 / f64::from(place))).collect()
            }
        };
        let parent = pick(&weighted, |&(_, weight)| weight, &mut self.random)
            .map_or(0, |&(record, _)| record);
        if !self.settings.contains_key(&parent) {
            // The problem that it needs longest for is one where its options matter.
            let time = |problem: usize| self.trials.get(parent, problem).time().unwrap_or(0.0);
            let problem =
                self.trials.problems().max_by(|&a, &b| time(a).total_cmp(&time(b))).unwrap_or(0);
            self.settings.insert(
                parent,
                self.bench.settings(&self.trials.records[parent].candidate, problem),
            );
        }
        parent
    }

    /// The records of the best schedule so far.
    fn team(&self) -> Vec<usize> {
        let Goal::Schedule(most) = self.goal else { return vec![self.leader()] };
        let problems: Vec<usize> = self.trials.problems().collect();
        cover(&self.trials, &problems, self.limit, most)
            .slices
            .into_iter()
            .map(|(record, _)| record)
            .collect()
    }

    /// Probes a record until the budget is down to `reserve`. Returns 1 if it is an improvement, and
    /// less the less it showed.
    fn challenge(&mut self, record: usize, reserve: f64) -> f64 {
        if self.ranking.is_empty() {
            let all: Vec<usize> = self.trials.problems().collect();
            self.measure(&[record], &all, self.probe, 0.0);
            self.ranking.push(record);
            return 1.0;
        }
        match self.goal {
            Goal::Single => self.race_the_leader(record, reserve),
            Goal::Schedule(_) => self.race_the_team(record, reserve),
        }
    }

    fn race_the_leader(&mut self, record: usize, reserve: f64) -> f64 {
        let leader = self.leader();
        let (mut held, open): (Vec<usize>, Vec<usize>) = self
            .trials
            .problems()
            .partition(|&p| self.trials.get(leader, p).is_solved_within(self.probe));
        let slowness = |problem| self.trials.get(leader, problem).time().unwrap_or(0.0);
        sort_by_falling(&mut held, |problem| slowness(problem) * (0.3 + self.random.f64()));
        let order = interleave(self.by_promise(open), held);
        let (mut balance, mut gained, mut seen) = (0.0, false, 0);
        for problems in order.chunks(self.batch) {
            self.measure(&[record], problems, self.probe, reserve);
            for &problem in problems {
                let lead = self.worth(record, problem) - self.worth(leader, problem);
                gained |= lead >= 0.5;
                balance += lead;
            }
            seen += problems.len();
            let is_stalled = seen >= PATIENCE && balance < CLEAR_LEAD && seen < order.len();
            if balance <= HOPELESS || is_stalled || self.bench.time_left() <= reserve {
                return if gained { 0.3 } else { 0.0 };
            }
        }
        let total =
            |record| self.trials.problems().map(|problem| self.worth(record, problem)).sum::<f64>();
        let ahead =
            self.ranking.iter().skip(1).filter(|&&other| total(other) >= total(record)).count();
        self.ranking.insert(if balance >= CLEAR_LEAD { 0 } else { 1 + ahead }, record);
        if balance >= CLEAR_LEAD { 1.0 } else { 0.3 }
    }

    /// A member of a schedule is judged by what the others cannot do.
    fn race_the_team(&mut self, record: usize, reserve: f64) -> f64 {
        let is_easy = |problem: usize| {
            self.trials.fastest[problem].is_some_and(|time| time <= self.probe / 2.0)
        };
        let (easy, open): (Vec<usize>, Vec<usize>) =
            self.trials.problems().partition(|&p| is_easy(p));
        let before = self.trials.fastest.clone();
        let patience = PATIENCE.max(open.len() / 8);
        let (mut gains, mut seen) = (0, 0);
        for problems in self.by_promise(open).chunks(self.batch) {
            if seen >= patience * (1 + gains) {
                break;
            }
            self.measure(&[record], problems, self.probe, reserve);
            let is_gain = |p: usize| {
                self.trials
                    .get(record, p)
                    .is_solved_within(before[p].map_or(self.limit, |t| t / 2.0))
            };
            gains += problems.iter().filter(|&&problem| is_gain(problem)).count();
            seen += problems.len();
        }
        if gains >= 2 {
            // It may be able to take the place of a member, and not just join them.
            self.measure(&[record], &easy, self.probe / 2.0, reserve);
        }
        if gains > 0 { 1.0 } else { 0.0 }
    }

    /// From 0 for no proof in a probe to 1 for a quick one. The slope keeps a proof that comes just
    /// within the cutoff by luck from counting in full.
    fn worth(&self, record: usize, problem: usize) -> f64 {
        match self.trials.get(record, problem) {
            Trial::Solved(time) if time <= self.probe => {
                0.5 + 0.5
                    * ((self.probe + NOISE_SECONDS) / (time + NOISE_SECONDS)).log(8.0).min(1.0)
            }
            _ => 0.0,
        }
    }

    /// First those that some candidate has settled, and of the rest those that have resisted least.
    fn by_promise(&mut self, mut problems: Vec<usize>) -> Vec<usize> {
        let (trials, random) = (&self.trials, &mut self.random);
        sort_by_falling(&mut problems, |problem| {
            let hope = if trials.fastest[problem].is_some() { 8.0 } else { 1.0 };
            hope * random.f64() / (2.0 + trials.misses[problem] as f64)
        });
        problems
    }

    /// Like [`Trials::measure`], but stops when the budget is down to `reserve`.
    fn measure(&mut self, records: &[usize], problems: &[usize], cutoff: f64, reserve: f64) {
        for problems in problems.chunks(self.batch.div_ceil(records.len().max(1))) {
            if self.bench.time_left() > reserve {
                self.trials.measure(&mut self.bench, records, problems, cutoff);
            }
        }
    }

    /// Gives the best records more time. They take each problem in turn, so the comparison is fair
    /// wherever the budget ends.
    fn finish(&mut self) {
        let all = self.by_promise(self.trials.problems().collect());
        if self.goal == Goal::Single {
            let mut finalists: Vec<usize> = self.ranking.iter().copied().take(FINALISTS).collect();
            finalists.extend((!finalists.contains(&0)).then_some(0));
            for cutoff in [(self.probe * self.limit).sqrt(), self.limit] {
                self.measure(&finalists, &all, cutoff, 0.0);
                let is_fair = |&problem: &usize| {
                    finalists.iter().all(|&r| self.trials.get(r, problem).is_known_at(cutoff))
                };
                let fair: Vec<usize> = all.iter().copied().filter(is_fair).collect();
                let solved = |record| {
                    fair.iter()
                        .filter(|&&p| self.trials.get(record, p).is_solved_within(cutoff))
                        .count()
                };
                finalists.sort_by_key(|&record| std::cmp::Reverse(solved(record)));
                finalists.truncate(2);
            }
            self.ranking = finalists;
            return;
        }
        for cutoff in [self.probe * 2.5, self.probe * 5.0].map(|cutoff| cutoff.min(self.limit)) {
            for record in self.team() {
                let open: Vec<usize> =
                    all.iter().copied().filter(|&p| self.trials.fastest[p].is_none()).collect();
                self.measure(&[record], &open, cutoff, 0.0);
            }
        }
    }
}

fn sort_by_falling(items: &mut [usize], mut key: impl FnMut(usize) -> f64) {
    // The bits of floats that are not negative are ordered as the floats are.
    items.sort_by_cached_key(|&item| std::cmp::Reverse(key(item).to_bits()));
}

fn interleave(first: Vec<usize>, second: Vec<usize>) -> Vec<usize> {
    let pairs = (0..first.len().max(second.len())).map(|at| [first.get(at), second.get(at)]);
    pairs.flatten().flatten().copied().collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A problem takes four times longer for each of its wishes that a candidate does not meet.
    /// Only the first four of the twenty dimensions matter.
    struct Model {
        wishes: fn(usize) -> [usize; 4],
        left: f64,
    }

    impl Model {
        fn time(&self, candidate: &Candidate, problem: usize) -> f64 {
            let value = |dimension| candidate.changes.get(&dimension).copied().unwrap_or(0);
            let unmet = (0..4).filter(|&at| value(at) != (self.wishes)(problem)[at]).count();
            0.0005 * 1.12_f64.powi(problem as i32) * 4_f64.powi(unmet as i32)
        }
    }

    impl Bench for Model {
        fn run(&mut self, runs: &[(&Candidate, usize)], cutoff: f64) -> Vec<Trial> {
            let run = |&(candidate, problem): &(&Candidate, usize)| {
                let time = self.time(candidate, problem);
                self.left -= time.min(cutoff);
                if time <= cutoff { Trial::Solved(time) } else { Trial::Unsolved(cutoff) }
            };
            runs.iter().map(run).collect()
        }

        fn settings(&mut self, _: &Candidate, _: usize) -> HashMap<String, Value> {
            (0..20).map(|n| (format!("p{n}"), 0.into())).collect()
        }

        fn time_left(&self) -> f64 {
            self.left
        }
    }

    fn space() -> Vec<Dimension> {
        (0..20).map(|n| Dimension::parse_param(&format!("p{n}=0..2")).unwrap()).collect()
    }

    /// Running one candidate on all problems at the full limit takes about 40 seconds here.
    #[test]
    fn the_best_of_billions_is_found_for_the_price_of_a_few_full_runs() {
        let space = space();
        for seed in 0..5 {
            let model = Model { wishes: |_| [1, 2, 1, 2], left: 300.0 };
            let mut tuner =
                Tuner::new(model, &space, 60, Goal::Single, 1.0, 1, Rng::with_seed(seed));
            tuner.run(1, |_| {});
            let best = &tuner.trials.records[tuner.leader()].candidate;
            assert_eq!(tuner.bench.time(best, 0), 0.0005, "seed {seed}: {best:?}");
            assert!(tuner.bench.left > -10.0);
        }
    }

    #[test]
    fn a_schedule_serves_problems_with_opposite_wishes() {
        let space = space();
        let model = Model { wishes: |problem| [1 + problem % 2; 4], left: 400.0 };
        let mut tuner = Tuner::new(model, &space, 60, Goal::Schedule(4), 1.0, 1, Rng::with_seed(1));
        tuner.run(1, |_| {});
        let all: Vec<usize> = (0..60).collect();
        let solved = |most| cover(&tuner.trials, &all, 1.0, most).solved;
        assert!(solved(4) >= 50 && solved(1) < 45, "{} and {}", solved(4), solved(1));
    }
}
