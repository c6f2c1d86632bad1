//! What is known of each candidate on each training problem. No run is made twice.

use std::collections::HashMap;

use toml::Value;

use super::space::Candidate;

/// Where candidates are tried: real processes, or a model in the tests.
pub trait Bench {
    /// Runs each candidate on its problem for at most `cutoff` seconds.
    fn run(&mut self, runs: &[(&Candidate, usize)], cutoff: f64) -> Vec<Trial>;

    /// The values of the options and parameters of a candidate on a problem, by name.
    fn settings(&mut self, candidate: &Candidate, problem: usize) -> HashMap<String, Value>;

    /// The seconds of the budget that are left.
    fn time_left(&self) -> f64;
}

/// How a candidate did on a problem.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Trial {
    /// It settles the problem in this many seconds.
    Solved(f64),
    /// It does not within this many: 0 if it was never tried, infinity if it gives up.
    Unsolved(f64),
}

impl Trial {
    pub fn time(self) -> Option<f64> {
        match self {
            Trial::Solved(seconds) => Some(seconds),
            Trial::Unsolved(_) => None,
        }
    }

    pub fn is_solved_within(self, cutoff: f64) -> bool {
        self.time().is_some_and(|seconds| seconds <= cutoff)
    }

    pub fn is_known_at(self, cutoff: f64) -> bool {
        !matches!(self, Trial::Unsolved(tried) if tried < cutoff)
    }
}

/// A candidate with its trial on each problem.
pub struct Record {
    pub candidate: Candidate,
    pub trials: Vec<Trial>,
}

/// All records. A record is named by its index, and those of the starting profiles come first.
pub struct Trials {
    pub records: Vec<Record>,
    numbers: HashMap<Candidate, usize>,
    /// For each problem, the times of the candidates that settle it.
    pub times: Vec<Vec<f64>>,
    /// For each problem, how many runs did not settle it.
    pub misses: Vec<usize>,
    pub runs: usize,
}

impl Trials {
    pub fn new(problems: usize, seeds: usize) -> Trials {
        let mut trials = Trials {
            records: Vec::new(),
            numbers: HashMap::new(),
            times: vec![Vec::new(); problems],
            misses: vec![0; problems],
            runs: 0,
        };
        for seed in 0..seeds {
            trials.record_of(Candidate { seed, ..Candidate::default() });
        }
        trials
    }

    pub fn problems(&self) -> std::ops::Range<usize> {
        0..self.times.len()
    }

    /// The number of candidates that have been run.
    pub fn tried(&self) -> usize {
        let was_run = |trial: &Trial| *trial != Trial::Unsolved(0.0);
        self.records.iter().filter(|record| record.trials.iter().any(was_run)).count()
    }

    /// Starts a record, unless the candidate has one.
    pub fn add(&mut self, candidate: Candidate) -> Option<usize> {
        (!self.numbers.contains_key(&candidate)).then(|| self.record_of(candidate))
    }

    /// The record of a candidate, which is started if need be.
    pub fn record_of(&mut self, candidate: Candidate) -> usize {
        *self.numbers.entry(candidate).or_insert_with_key(|candidate| {
            let trials = vec![Trial::Unsolved(0.0); self.times.len()];
            self.records.push(Record { candidate: candidate.clone(), trials });
            self.records.len() - 1
        })
    }

    pub fn get(&self, record: usize, problem: usize) -> Trial {
        self.records[record].trials[problem]
    }

    /// Notes how a record does on a problem, unless more than that is known.
    pub fn note(&mut self, record: usize, problem: usize, trial: Trial) {
        let known = &mut self.records[record].trials[problem];
        match (*known, trial) {
            (Trial::Solved(_), _) => return,
            (Trial::Unsolved(longest), Trial::Unsolved(tried)) if tried <= longest => return,
            (_, Trial::Unsolved(_)) => self.misses[problem] += 1,
            (_, Trial::Solved(time)) => self.times[problem].push(time),
        }
        *known = trial;
    }

    /// Finds out how each of the records does on each of the problems within `cutoff`.
    pub fn measure(
        &mut self,
        bench: &mut impl Bench,
        records: &[usize],
        problems: &[usize],
        cutoff: f64,
    ) {
        let pairs =
            problems.iter().flat_map(|&problem| records.iter().map(move |&it| (it, problem)));
        self.measure_pairs(bench, pairs, cutoff);
    }

    /// The same for pairs of a record and a problem.
    pub fn measure_pairs(
        &mut self,
        bench: &mut impl Bench,
        pairs: impl Iterator<Item = (usize, usize)>,
        cutoff: f64,
    ) {
        let open: Vec<_> = pairs.filter(|&(r, p)| !self.get(r, p).is_known_at(cutoff)).collect();
        let runs: Vec<_> =
            open.iter().map(|&(r, problem)| (&self.records[r].candidate, problem)).collect();
        let outcomes = bench.run(&runs, cutoff);
        self.runs += open.len();
        for ((record, problem), trial) in open.into_iter().zip(outcomes) {
            self.note(record, problem, trial);
        }
    }
}
