//! What the searches for a strategy and for a schedule share: making candidates, and trying them.
//!
//! Runs that time out are the cost of tuning, and three things keep them few and short. Candidates
//! are probed with a fraction of the time limit, since most proofs come early or not at all. A probe
//! is a race: it starts on the problems that tell most, and ends as soon as the candidate looks no
//! better than what there is. Only the few that win get more time.

use std::collections::HashMap;

use fastrand::Rng;
use toml::Value;

use super::mutation::{Change, Mutator};
use super::space::Dimension;
use super::trials::{Bench, Trials};

/// A probe has this part of the time limit, but enough to start a process and read a problem.
const PROBE_PART: f64 = 0.125;
const MIN_PROBE_SECONDS: f64 = 0.05;
/// A race ends after this many problems without a gain.
pub const PATIENCE: usize = 16;
/// After this many children in a row that were tried before, the space counts as exhausted.
pub const MAX_REPEATS: usize = 500;

/// The candidates, and the means to breed and to race them.
pub struct Stable<'a, B> {
    pub bench: B,
    pub trials: Trials,
    pub limit: f64,
    pub probe: f64,
    /// The number of runs that are started together.
    pub batch: usize,
    pub mutator: Mutator<'a>,
    pub random: Rng,
    settings: HashMap<usize, HashMap<String, Value>>,
}

impl<'a, B: Bench> Stable<'a, B> {
    pub fn new(
        bench: B,
        space: &'a [Dimension],
        trials: Trials,
        (limit, jobs): (f64, usize),
        random: Rng,
    ) -> Self {
        Stable {
            bench,
            trials,
            limit,
            probe: (limit * PROBE_PART).max(MIN_PROBE_SECONDS).min(limit),
            batch: (2 * jobs).max(4),
            mutator: Mutator::new(space),
            random,
            settings: HashMap::new(),
        }
    }

    /// A cutoff for races that are to see many problems.
    pub fn sprint(&self) -> f64 {
        (self.probe / 3.0).max(MIN_PROBE_SECONDS).min(self.probe)
    }

    /// The record of a child of this parent with its changes, unless that child was made before.
    pub fn breed(&mut self, parent: usize) -> Option<(usize, Vec<Change>)> {
        let Stable { bench, trials, settings, .. } = self;
        let candidate = &trials.records[parent].candidate;
        let settings = settings.entry(parent).or_insert_with(|| {
            // The problem that it needs longest for is one where its options matter.
            let time = |problem: usize| trials.get(parent, problem).time().unwrap_or(0.0);
            let problem = trials.problems().max_by(|&a, &b| time(a).total_cmp(&time(b)));
            bench.settings(candidate, problem.unwrap_or(0))
        });
        let (child, changes) = self.mutator.mutate(candidate, settings, &mut self.random);
        Some((self.trials.add(child)?, changes))
    }

    /// First those that some candidate has settled, and of the rest those that have resisted least.
    pub fn by_promise(&mut self, mut problems: Vec<usize>) -> Vec<usize> {
        let (trials, random) = (&self.trials, &mut self.random);
        sort_by_falling(&mut problems, |problem| {
            let hope = if trials.times[problem].is_empty() { 1.0 } else { 4.0 };
            hope * random.f64() / (2.0 + trials.misses[problem] as f64)
        });
        problems
    }

    /// Like [`Trials::measure`], but stops when the budget is down to `reserve`.
    pub fn measure(&mut self, records: &[usize], problems: &[usize], cutoff: f64, reserve: f64) {
        for problems in problems.chunks(self.batch.div_ceil(records.len().max(1))) {
            if self.bench.time_left() > reserve {
                self.trials.measure(&mut self.bench, records, problems, cutoff);
            }
        }
    }
}

pub fn sort_by_falling(items: &mut [usize], mut key: impl FnMut(usize) -> f64) {
    // The bits of floats that are not negative are ordered as the floats are.
    items.sort_by_cached_key(|&item| std::cmp::Reverse(key(item).to_bits()));
}

/// A bench for tests, on which no process runs.
#[cfg(test)]
pub mod model {
    use super::super::space::Candidate;
    use super::super::trials::Trial;
    use super::*;

    /// A problem takes four times longer for each of its wishes that a candidate does not meet.
    /// Only the first four of the twenty dimensions matter.
    pub struct Model {
        pub wishes: fn(usize) -> [usize; 4],
        pub left: f64,
    }

    impl Model {
        pub fn time(&self, candidate: &Candidate, problem: usize) -> f64 {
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

    pub fn space() -> Vec<Dimension> {
        (0..20).map(|n| Dimension::parse_param(&format!("p{n}=0..2")).unwrap()).collect()
    }
}
