//! `lontra learn`: learn from proofs which clauses to select.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Args;
use lontra::Diagnostic;
use lontra::files::{self, Outputs};
use lontra_extend::profile::Library;

use super::batch::{BatchArguments, parse_seconds};
use crate::failure::{Failure, print};
use crate::workbench::held_back::HoldBack;
use crate::workbench::learn::{Corpus, Learning, Method};
use crate::workbench::results::{Answer, Run};
use crate::workbench::tune::Runner;
use crate::workbench::{held_back, problems, progress_bar};

const MODEL: &str = "The model";

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    batch: BatchArguments,

    /// The profile whose proofs are learnt from, and that the result builds on [default: what Lontra does by itself]
    #[arg(long, value_name = "NAME|FILE")]
    profile: Option<String>,

    /// The wall-clock time for one problem
    #[arg(long, value_name = "SECONDS", default_value = "2", value_parser = parse_seconds, help_heading = "Limits")]
    time_limit: f64,

    /// How often to learn; each round after the first adds the proofs that the last model finds
    #[arg(long, value_name = "N", default_value = "2")]
    rounds: NonZeroUsize,

    /// Where to write the profile
    #[arg(short, long, value_name = "FILE", default_value = "learnt.toml")]
    output: PathBuf,

    /// Also write the examples, as lines of JSON, for other learners
    #[arg(long, value_name = "FILE")]
    examples: Option<PathBuf>,

    #[command(flatten)]
    hold_back: HoldBack,

    /// Use only the features that ignore the names of symbols, for problems that share no names
    #[arg(long, help_heading = MODEL)]
    anonymous: bool,

    /// The number of trees
    #[arg(long, value_name = "N", default_value_t = 60, value_parser = clap::value_parser!(u16).range(1..=1000), help_heading = MODEL)]
    trees: u16,

    /// The depth of a tree
    #[arg(long, value_name = "N", default_value_t = 6, value_parser = clap::value_parser!(u8).range(1..=10), help_heading = MODEL)]
    depth: u8,

    /// The share of the given clauses that the model selects
    #[arg(long, value_name = "PERCENT", default_value_t = 75, value_parser = clap::value_parser!(u8).range(1..=100), help_heading = MODEL)]
    share: u8,
}

pub fn run(arguments: Arguments) -> Result<ExitCode, Failure> {
    let mut training = problems::collect(&arguments.batch.problems)?;
    arguments.check(&training)?;
    let held_back = arguments.hold_back.split(&mut training);
    let learning =
        arguments.learning(arguments.rounds.get() * training.len() + 2 * held_back.len())?;
    let account = arguments.learn(&learning, &training, &held_back);
    learning.progress.finish_and_clear();
    print(account?)?;
    Ok(ExitCode::SUCCESS)
}

impl Arguments {
    fn check(&self, problems: &[PathBuf]) -> Result<(), Vec<Diagnostic>> {
        self.profile
            .iter()
            .try_for_each(|name| Library::standard().find(name, Path::new("")).map(drop))?;
        let mut outputs = Outputs::default();
        outputs.add_profile("--output", &self.output);
        self.examples.iter().for_each(|path| outputs.add("--examples", path));
        self.batch.check_writable(&outputs, problems, self.profile.as_slice())
    }

    fn learning(&self, runs: usize) -> Result<Learning, Diagnostic> {
        Ok(Learning {
            baseline: self.profile.clone(),
            runner: Runner {
                common: self.batch.common()?,
                limits: self.batch.limits(self.time_limit),
                jobs: self.batch.jobs(),
            },
            method: Method {
                trees: self.trees.into(),
                depth: self.depth.into(),
                is_anonymous: self.anonymous,
                seed: self.hold_back.seed,
            },
            percent: self.share,
            progress: progress_bar(runs as u64, "{pos}/{len} runs"),
        })
    }

    /// Writes the profile after each round, so that a kill loses little. Returns the report on the gain.
    fn learn(
        &self,
        learning: &Learning,
        training: &[PathBuf],
        held_back: &[PathBuf],
    ) -> Result<String, Failure> {
        let (folder, mut corpus, mut profile) =
            (tempfile::tempdir()?, Corpus::default(), self.profile.clone());
        for round in 1..=self.rounds.get() {
            learning.progress.set_message(format!("round {round}: gathering proofs"));
            let runs = learning.gather(profile.as_deref(), training, &mut corpus)?;
            let ((useful, useless), proved) = (corpus.counts(), corpus.problems().len());
            if useful == 0 || useless == 0 {
                return Err(nothing_to_learn(&runs, training, useful).into());
            }
            self.examples.iter().try_for_each(|path| files::write_whole(path, corpus.export()))?;
            learning.progress.set_message(format!("round {round}: training"));
            let model = learning.method.train(&corpus).map_err(std::io::Error::other)?;
            let text = learning
                .profile(&model, &format!("Learnt from the proofs of {proved} problems"))?;
            // The output may be a pipe, so the runs read a copy.
            let copy = folder.path().join(format!("{round}.toml"));
            [&self.output, &copy]
                .into_iter()
                .try_for_each(|path| files::write_whole(path, &text))?;
            profile = Some(copy.display().to_string());
            let settled = runs.iter().filter(|run| run.is_settled()).count();
            learning.progress.suspend(|| print(format!(
                "Round {round} settled {settled} of {} problems. Learnt from {proved} problems: {useful} useful clauses and {useless} useless ones.\n",
                training.len()
            )))?;
        }
        learning.progress.set_message("measuring the gain");
        let [before, after] =
            [&self.profile, &profile].map(|it| learning.run(it.as_deref(), held_back, None));
        let names =
            [self.profile.as_deref().unwrap_or("default"), &self.output.display().to_string()];
        let account = held_back::account(held_back.len(), names, [&before, &after]);
        Ok(format!("Wrote {}, for a limit of {} s.\n\n{account}", names[1], self.time_limit))
    }
}

fn nothing_to_learn(runs: &[Run], problems: &[PathBuf], useful: usize) -> Diagnostic {
    if runs.iter().all(|run| run.answer() == Answer::Failed) {
        let cause = runs[0].error.as_ref().unwrap_or(&runs[0].status);
        return Diagnostic::error(format!("cannot run `{}`: {cause}", problems[0].display()));
    }
    match useful {
        0 => Diagnostic::error(
            "there is nothing to learn from, since no run found a proof with a given clause",
        )
        .with_help("raise `--time-limit`, or add easier problems"),
        _ => {
            Diagnostic::error("there is nothing to learn from, since every given clause was useful")
                .with_help("add harder problems")
        }
    }
}
