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

/// All records. A record is named by its index.
pub struct Trials {
    pub records: Vec<Record>,
    /// For each problem, the least time of any candidate.
    pub fastest: Vec<Option<f64>>,
    /// For each problem, how many runs did not settle it.
    pub misses: Vec<usize>,
    pub runs: usize,
}

impl Trials {
    pub fn new(problems: usize) -> Trials {
        Trials {
            records: Vec::new(),
            fastest: vec![None; problems],
            misses: vec![0; problems],
            runs: 0,
        }
    }

    pub fn problems(&self) -> std::ops::Range<usize> {
        0..self.fastest.len()
    }

    /// Starts a record, unless the candidate has one.
    pub fn add(&mut self, candidate: Candidate) -> Option<usize> {
        if self.records.iter().any(|record| record.candidate == candidate) {
            return None;
        }
        self.records
            .push(Record { candidate, trials: vec![Trial::Unsolved(0.0); self.fastest.len()] });
        Some(self.records.len() - 1)
    }

    pub fn get(&self, record: usize, problem: usize) -> Trial {
        self.records[record].trials[problem]
    }

    /// Finds out how each of the records does on each of the problems within `cutoff`.
    pub fn measure(
        &mut self,
        bench: &mut impl Bench,
        records: &[usize],
        problems: &[usize],
        cutoff: f64,
    ) {
        let pairs = problems
            .iter()
            .flat_map(|&problem| records.iter().map(move |&record| (record, problem)));
        let open: Vec<(usize, usize)> =
            pairs.filter(|&(r, p)| !self.get(r, p).is_known_at(cutoff)).collect();
        let runs: Vec<_> =
            open.iter().map(|&(r, problem)| (&self.records[r].candidate, problem)).collect();
        let outcomes = bench.run(&runs, cutoff);
        for ((record, problem), trial) in open.into_iter().zip(outcomes) {
            self.records[record].trials[problem] = trial;
            self.runs += 1;
            match trial.time() {
                Some(time) => {
                    self.fastest[problem] =
                        Some(self.fastest[problem].map_or(time, |t| t.min(time)))
                }
                None => self.misses[problem] += 1,
            }
        }
    }
}
