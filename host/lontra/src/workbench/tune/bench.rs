//! Candidates tried for real: each is written as a profile and run in processes of its own.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::time::Instant;
use std::{fs, io};

use indicatif::ProgressBar;
use toml::Value;

use super::journal::{Entrant, Journal};
use super::runner::Runner;
use super::space::Candidate;
use super::trials::{Bench, Trial, Trials};
use super::writing::Writer;
use crate::workbench::fingerprint::Fingerprint;
use crate::workbench::results::{Answer, Run};

pub struct ProcessBench<'a> {
    pub runner: &'a Runner,
    pub writer: &'a Writer,
    pub journal: &'a Journal,
    /// A digest of the arguments that every run has.
    pub common_hash: &'a str,
    pub problems: &'a [PathBuf],
    /// Where the candidates are written.
    pub folder: &'a Path,
    pub entrants: HashMap<Candidate, Entrant>,
    pub end: Instant,
    pub progress: &'a ProgressBar,
    /// A failure to write a candidate, which ends the tuning.
    pub error: Option<io::Error>,
}

impl ProcessBench<'_> {
    /// Writes the text of a profile to a file, from which it can be run.
    pub fn enter(&mut self, name: String, text: &str) -> Entrant {
        let mut digest = Fingerprint::default();
        [text, self.common_hash].into_iter().for_each(|part| digest.add(part));
        let hash = digest.finish();
        let path = self.folder.join(format!("{hash}.toml"));
        if let Err(error) = fs::write(&path, text) {
            self.error = Some(error);
        }
        Entrant { name, profile: Some(path.display().to_string()), hash }
    }

    fn entrant(&mut self, candidate: &Candidate) -> Entrant {
        if !self.entrants.contains_key(candidate) {
            let entrant =
                self.enter(self.writer.describe(candidate), &self.writer.single(candidate, ""));
            self.entrants.insert(candidate.clone(), entrant);
        }
        self.entrants[candidate].clone()
    }

    /// Adds to the trials what the journal knows of any candidate of this space.
    pub fn recall(&mut self, trials: &mut Trials) {
        for candidate in self.journal.strategies().iter().filter_map(|name| self.writer.read(name))
        {
            let entrant = self.entrant(&candidate);
            let record = trials.record_of(candidate);
            for (number, problem) in self.problems.iter().enumerate() {
                if let Some((run, seconds)) = self.journal.stored(self.runner, &entrant, problem) {
                    trials.note(record, number, trial(run, seconds));
                }
            }
        }
    }
}

fn trial(run: &Run, cutoff: f64) -> Trial {
    match run.answer() {
        Answer::Refuted | Answer::Satisfiable => Trial::Solved(run.seconds),
        Answer::Limit if run.status == "Timeout" => Trial::Unsolved(cutoff),
        _ => Trial::Unsolved(f64::INFINITY),
    }
}

impl Bench for ProcessBench<'_> {
    fn run(&mut self, runs: &[(&Candidate, usize)], cutoff: f64) -> Vec<Trial> {
        let runs: Vec<_> =
            runs.iter().map(|&(candidate, at)| (self.entrant(candidate), at)).collect();
        let ProcessBench { runner, journal, problems, progress, .. } = self;
        let trials = runner.map(&runs, |(entrant, at)| {
            trial(&journal.run(runner, entrant, &problems[*at], cutoff), cutoff)
        });
        progress.set_position(progress.elapsed().as_secs());
        trials
    }

    fn settings(&mut self, candidate: &Candidate, problem: usize) -> HashMap<String, Value> {
        let profile = self.entrant(candidate).profile;
        let explanation = self.runner.explain(profile.as_deref(), &self.problems[problem]);
        explanation
            .into_iter()
            .flat_map(|found| found.options.into_iter().chain(found.params))
            .collect()
    }

    fn time_left(&self) -> f64 {
        let left = self.end.saturating_duration_since(Instant::now());
        if self.error.is_some() || self.journal.has_failed() { 0.0 } else { left.as_secs_f64() }
    }
}
