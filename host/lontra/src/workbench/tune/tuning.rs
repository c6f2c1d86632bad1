//! The course of a tuning: the baseline is measured, the search runs, and its result is written and judged.

use std::collections::HashMap;
use std::io;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use fastrand::Rng;
use indicatif::ProgressBar;
use lontra_extend::profile::{Feature, Slice};
use toml::Value;

use super::bench::ProcessBench;
use super::classes::{Class, Splitter};
use super::cover::Planner;
use super::extension;
use super::journal::{Entrant, Journal};
use super::runner::{Explanation, Runner};
use super::single::Championship;
use super::stable::Stable;
use super::team::League;
use super::trials::{Bench, Trials};
use super::writing::Writer;
use crate::workbench::results::Run;

/// The most of the budget that goes to running the baseline on the held-back problems. As much
/// again is kept for the tuned profile.
const HELD_BACK_PART: f64 = 0.2;
/// The most of the rest that goes to running a profile that is extended on the other problems.
const SURVEY_PART: f64 = 0.7;
/// With fewer training problems, no class of them is large enough for a schedule of its own.
const MIN_PROBLEMS_TO_SPLIT: usize = 60;

/// What to search for.
pub enum Goal {
    /// The one strategy that settles most.
    Single,
    /// At most this many strategies that settle most together.
    Schedule(usize),
    /// At most this many more for each of the baseline's schedules, which come with their conditions.
    Extension(usize, Vec<(Option<Value>, Vec<Slice>)>),
}

/// What to tune, on what, and for how long.
pub struct Tuning {
    pub training: Vec<PathBuf>,
    pub held_back: Vec<PathBuf>,
    /// The profile to beat.
    pub baseline: Entrant,
    pub writer: Writer,
    pub runner: Runner,
    pub journal: Journal,
    /// A digest of the arguments that every run has.
    pub common_hash: String,
    pub goal: Goal,
    pub budget: Duration,
    pub random: Rng,
}

/// What came of it.
pub struct Tuned {
    /// The best single strategy, or the size of the schedule, in words.
    pub finding: String,
    pub candidates: usize,
    pub runs: usize,
    /// The training problems that the result is known to settle.
    pub trained: usize,
    /// The runs of the baseline and of the result, on the held-back problems that there was time for.
    pub held_back: [Vec<Run>; 2],
}

/// A profile's text, with what it is and how many training problems it settles.
struct Draft {
    text: String,
    finding: String,
    solved: usize,
}

impl Tuning {
    /// Spends the budget. `save` gets the text of each improvement, so a kill loses little.
    pub fn run(
        &self,
        progress: &ProgressBar,
        mut save: impl FnMut(&str) -> io::Result<()>,
    ) -> io::Result<Tuned> {
        let (start, folder) = (Instant::now(), tempfile::tempdir()?);
        progress.set_message("running the baseline on the held-back problems");
        let deadline = start + self.budget.mul_f64(HELD_BACK_PART);
        let before = self.judge(&self.baseline, &self.held_back, Some(deadline));
        // The stored runs of the baseline took no time now, but those of the result will.
        let judging = before.iter().map(|run| run.seconds).sum::<f64>() / self.runner.jobs as f64;
        let judging = Duration::from_secs_f64(judging).min(self.budget.mul_f64(HELD_BACK_PART));
        let mut bench = ProcessBench {
            runner: &self.runner,
            writer: &self.writer,
            journal: &self.journal,
            common_hash: &self.common_hash,
            problems: &self.training,
            folder: folder.path(),
            entrants: HashMap::new(),
            end: start + self.budget.saturating_sub(judging),
            progress,
            error: None,
        };
        let mut trials = Trials::new(self.training.len(), self.writer.seeds.len());
        bench.recall(&mut trials);
        // A tuning that goes on must not breed the same children again.
        let random = Rng::with_seed(self.random.get_seed() ^ trials.records.len() as u64);
        let sizes = (self.runner.limits.seconds, self.runner.jobs);
        let mut stable = Stable::new(bench, &self.writer.space, trials, sizes, random);
        let Draft { text, finding, solved } = self.search(&mut stable, |trials, draft| {
            progress.set_message(format!("{} tried; best: {}", trials.tried(), draft.finding));
            // A failure that lasts is reported by the last attempt, below.
            let _ = save(&draft.text);
        });
        save(&text)?;
        let Stable { mut bench, trials, .. } = stable;
        let result = bench.enter("the tuned profile".to_owned(), &text);
        bench.error.map_or(Ok(()), Err)?;
        progress.set_message("running the result on the held-back problems");
        let after = self.judge(&result, &self.held_back[..before.len()], None);
        self.journal.close()?;
        let (candidates, runs) = (trials.tried(), trials.runs);
        Ok(Tuned { finding, candidates, runs, trained: solved, held_back: [before, after] })
    }

    fn search(
        &self,
        stable: &mut Stable<'_, ProcessBench<'_>>,
        mut improved: impl FnMut(&Trials, Draft),
    ) -> Draft {
        let (Goal::Schedule(most_slices) | Goal::Extension(most_slices, _)) = self.goal else {
            let leader = Championship::run(stable, self.writer.seeds.len(), |stable, leader| {
                improved(&stable.trials, self.single(&stable.trials, leader));
            });
            return self.single(&stable.trials, leader);
        };
        let is_extension = matches!(self.goal, Goal::Extension(..));
        let is_explained = is_extension || self.training.len() >= MIN_PROBLEMS_TO_SPLIT;
        let explained = if is_explained { &self.training[..] } else { &[] };
        let explanations = self
            .runner
            .map(explained, |it| self.runner.explain(self.baseline.profile.as_deref(), it));
        let mut classes = vec![Class::of_all(self.training.len())];
        if let Goal::Extension(_, schedules) = &self.goal {
            classes = extension::classes(schedules, &explanations, &stable.bench);
            let reserve = stable.bench.time_left() * (1.0 - SURVEY_PART);
            extension::survey(stable, &classes, &self.baseline, reserve);
        }
        let is_scheduled =
            |seed| classes.iter().any(|class| class.cover.seconds_of(seed).is_some());
        let seeds: Vec<usize> =
            (0..self.writer.seeds.len()).filter(|&it| !is_scheduled(it)).collect();
        League::run(stable, &classes, (&seeds, most_slices), |stable| {
            improved(&stable.trials, self.schedule(&stable.trials, most_slices, &classes, &[]));
        });
        let features: Vec<_> = explanations.iter().map(|it| features(it.as_ref()?)).collect();
        self.schedule(&stable.trials, most_slices, &classes, &features)
    }

    /// Runs a profile with the full limit on as many of the problems as the deadline allows.
    fn judge(
        &self,
        entrant: &Entrant,
        problems: &[PathBuf],
        deadline: Option<Instant>,
    ) -> Vec<Run> {
        let is_in_time = || deadline.is_none_or(|deadline| Instant::now() < deadline);
        let seconds = self.runner.limits.seconds;
        let run = |problem: &PathBuf| {
            is_in_time().then(|| self.journal.run(&self.runner, entrant, problem, seconds))
        };
        self.runner.map(problems, run).into_iter().map_while(|run| run).collect()
    }

    fn purpose(&self) -> String {
        format!(
            "Tuned for {} seconds on {} problems",
            self.runner.limits.seconds,
            self.training.len()
        )
    }

    fn single(&self, trials: &Trials, record: usize) -> Draft {
        let (record, limit) = (&trials.records[record], self.runner.limits.seconds);
        let finding = self.writer.describe(&record.candidate);
        let text = self.writer.single(&record.candidate, &format!("{}: {finding}", self.purpose()));
        let solved = record.trials.iter().filter(|trial| trial.is_solved_within(limit)).count();
        Draft { text, finding, solved }
    }

    fn schedule(
        &self,
        trials: &Trials,
        most_slices: usize,
        classes: &[Class],
        features: &[Option<Vec<u64>>],
    ) -> Draft {
        let planner = Planner { trials, limit: self.runner.limits.seconds, most_slices };
        let improved = Splitter { planner, features }.improve(classes);
        let finding = match (improved[0].cover.slices.len(), improved.len() - 1) {
            (0, 0) => return self.single(trials, 0),
            (slices, 0) => format!("a schedule of {slices}"),
            (slices, rules) => {
                format!("a schedule of {slices}, and {rules} more for kinds of problem")
            }
        };
        let is_given = |class: &&Class| classes.iter().any(|given| given.when == class.when);
        let solved = improved.iter().filter(is_given).map(|class| class.cover.solved).sum();
        Draft { text: self.writer.schedule(&improved, planner, &self.purpose()), finding, solved }
    }
}

/// The value of each feature of a problem.
fn features(explanation: &Explanation) -> Option<Vec<u64>> {
    let number =
        |value: &Value| value.as_bool().map(u64::from).or(value.as_integer().map(|n| n as u64));
    Feature::all().map(|feature| number(explanation.features.get(feature.name())?)).collect()
}
