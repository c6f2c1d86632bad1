//! Tuning: a search for a better profile on some problems, judged on others that it never saw.

mod bench;
mod cover;
mod mutation;
mod search;
mod space;
mod trials;
mod writing;

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use std::{fs, io};

use fastrand::Rng;
use indicatif::ProgressBar;
use lontra_extend::profile::Feature;

use self::bench::ProcessBench;
pub use self::bench::{Explanation, Runner};
use self::cover::Splitter;
pub use self::search::Goal;
use self::search::Tuner;
pub use self::space::Dimension;
pub use self::writing::Writer;
use super::results::Run;

/// The most of the budget that goes to running the baseline on the held-back problems. As much
/// again is kept for the tuned profile.
const HELD_BACK_PART: f64 = 0.2;

/// With fewer training problems, no class of them is large enough for a schedule of its own.
const MIN_PROBLEMS_TO_SPLIT: usize = 60;

/// What to tune, on what, and for how long.
pub struct Tuning {
    pub training: Vec<PathBuf>,
    pub held_back: Vec<PathBuf>,
    /// The profile to beat; without one, what Lontra does by itself.
    pub baseline: Option<String>,
    pub writer: Writer,
    pub runner: Runner,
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
        let before = self.judge(self.baseline.as_deref(), &self.held_back, Some(deadline));
        let end = start + self.budget.saturating_sub(start.elapsed());
        let features = self.features();
        let (runner, writer, problems) = (&self.runner, &self.writer, &self.training[..]);
        let bench = ProcessBench {
            runner,
            writer,
            problems,
            folder: folder.path(),
            files: HashMap::new(),
            end,
            progress,
            error: None,
        };
        let limit = runner.limits.seconds;
        let mut tuner = Tuner::new(
            bench,
            &writer.space,
            problems.len(),
            self.goal,
            limit,
            runner.jobs,
            self.random.clone(),
        );
        tuner.run(writer.seeds.len(), |tuner| {
            let draft = self.draft(tuner, &[]);
            progress.set_message(format!(
                "{} tried; best: {}",
                tuner.trials.records.len(),
                draft.finding
            ));
            // A failure that lasts is reported by the last attempt, below.
            let _ = save(&draft.text);
        });
        let Draft { text, finding, solved } = self.draft(&tuner, &features);
        save(&text)?;
        tuner.bench.error.take().map_or(Ok(()), Err)?;
        progress.set_message("running the result on the held-back problems");
        let file = folder.path().join("tuned.toml");
        fs::write(&file, text)?;
        let after =
            self.judge(Some(&file.display().to_string()), &self.held_back[..before.len()], None);
        let (candidates, runs) = (tuner.trials.records.len(), tuner.trials.runs);
        Ok(Tuned { finding, candidates, runs, trained: solved, held_back: [before, after] })
    }

    /// Runs a profile with the full limit on as many of the problems as the deadline allows.
    fn judge(
        &self,
        profile: Option<&str>,
        problems: &[PathBuf],
        deadline: Option<Instant>,
    ) -> Vec<Run> {
        let is_in_time = || deadline.is_none_or(|deadline| Instant::now() < deadline);
        let run = |problem: &PathBuf| {
            is_in_time()
                .then(|| self.runner.run(&[(profile, problem)], self.runner.limits.seconds).pop())?
        };
        self.runner.map(problems, run).into_iter().map_while(|run| run).collect()
    }

    /// The features of each training problem, if a schedule can use them.
    fn features(&self) -> Vec<Option<Vec<u64>>> {
        if self.goal == Goal::Single || self.training.len() < MIN_PROBLEMS_TO_SPLIT {
            return Vec::new();
        }
        self.runner.map(&self.training, |problem| self.features_of(problem))
    }

    fn features_of(&self, problem: &Path) -> Option<Vec<u64>> {
        let found = self.runner.explain(self.baseline.as_deref(), problem)?.features;
        let number = |value: &toml::Value| {
            value.as_bool().map(u64::from).or(value.as_integer().map(|n| n as u64))
        };
        Feature::all().map(|feature| number(found.get(feature.name())?)).collect()
    }

    fn draft(&self, tuner: &Tuner<'_, ProcessBench<'_>>, features: &[Option<Vec<u64>>]) -> Draft {
        let (trials, limit) = (&tuner.trials, self.runner.limits.seconds);
        let purpose = format!("Tuned for {limit} seconds on {} problems", self.training.len());
        if let Goal::Schedule(most_slices) = self.goal {
            let classes = Splitter { trials, features, limit, most_slices }.classes();
            let (slices, solved) = (classes[0].cover.slices.len(), classes[0].cover.solved);
            let finding = match classes.len() - 1 {
                0 => format!("a schedule of {slices}"),
                rules => format!("a schedule of {slices}, and {rules} more for kinds of problem"),
            };
            if slices > 0 {
                return Draft {
                    text: self.writer.schedule(&classes, trials, &purpose),
                    finding,
                    solved,
                };
            }
        }
        let leader = &trials.records[tuner.leader()];
        let finding = self.writer.describe(&leader.candidate);
        let text = self.writer.single(&leader.candidate, &format!("{purpose}: {finding}"));
        Draft {
            text,
            finding,
            solved: leader.trials.iter().filter(|trial| trial.is_solved_within(limit)).count(),
        }
    }
}
