//! `lontra tune`: search for a better profile for some problems.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use clap::Args;
use fastrand::Rng;
use lontra::Diagnostic;
use lontra::files::{self, Outputs};
use lontra_extend::profile::Library;
use toml::Table;

use super::batch::{BatchArguments, parse_seconds};
use super::report;
use crate::failure::{Failure, print};
use crate::workbench::contender::Contender;
use crate::workbench::held_back::{self, HoldBack};
use crate::workbench::problems::{self, Shard};
use crate::workbench::progress_bar;
use crate::workbench::results::Appender;
use crate::workbench::tune::{
    Base, Dimension, Entrant, Explanation, Goal, Journal, Runner, Tuned, Tuning, Writer,
};

const PIECES: &str = "Tuning in pieces";
const SPACE: &str = "What to vary (each can be repeated)";

/// So many problems tell the language, and which slices of a schedule matter.
const SAMPLE: usize = 16;

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    batch: BatchArguments,

    /// The wall-clock time of the whole tuning
    #[arg(long, value_name = "SECONDS", default_value = "300", value_parser = parse_seconds, help_heading = "Limits")]
    budget: f64,

    /// The time for one problem that the profile is tuned for [default: what the budget affords]
    #[arg(long, value_name = "SECONDS", value_parser = parse_seconds, help_heading = "Limits")]
    time_limit: Option<f64>,

    /// Where to write the profile
    #[arg(short, long, value_name = "FILE", default_value = "tuned.toml")]
    output: PathBuf,

    /// A profile to start from; the first is also the one to beat
    #[arg(long = "profile", value_name = "NAME|FILE")]
    profiles: Vec<String>,

    /// Write a schedule of several strategies, not a single one
    #[arg(long, group = "team")]
    schedule: bool,

    /// Write a profile that extends the first one, and adds strategies to each of its schedules
    #[arg(long, group = "team", requires = "profiles")]
    extend: bool,

    /// The most strategies in a schedule, or that are added to one
    #[arg(long, value_name = "N", default_value = "8", requires = "team")]
    slices: NonZeroUsize,

    #[command(flatten)]
    hold_back: HoldBack,

    /// Append each run to this file, and go on from the runs that it already holds
    #[arg(long, value_name = "FILE", help_heading = PIECES)]
    results: Option<PathBuf>,

    /// Also go on from the runs in this file, such as those of a shard; it can be repeated
    #[arg(long, value_name = "FILE", help_heading = PIECES)]
    merge: Vec<PathBuf>,

    /// Run only the Ith of N equal parts of the problems
    #[arg(long, value_name = "I/N", help_heading = PIECES)]
    shard: Option<Shard>,

    /// An option to vary, in place of the usual ones: NAME, NAME=A,B,C or NAME=LOW..HIGH
    #[arg(long = "option", value_name = "NAME[=VALUES]", value_parser = Dimension::parse_option, help_heading = SPACE)]
    options: Vec<Dimension>,

    /// A parameter of the profile's scripts to vary: NAME=A,B,C or NAME=LOW..HIGH
    #[arg(long = "param", value_name = "NAME=VALUES", value_parser = Dimension::parse_param, help_heading = SPACE)]
    params: Vec<Dimension>,

    /// Vary only the parameters of the scripts
    #[arg(long, conflicts_with = "options", help_heading = SPACE)]
    params_only: bool,
}

pub fn run(arguments: Arguments) -> Result<ExitCode, Failure> {
    let tuning = arguments.prepare()?;
    let progress = progress_bar(arguments.budget.ceil() as u64, "{pos}/{len} s");
    let tuned = tuning.run(&progress, |text| files::write_whole(&arguments.output, text));
    progress.finish_and_clear();
    print(account(&tuning, &tuned?, &arguments.output))?;
    Ok(ExitCode::SUCCESS)
}

impl Arguments {
    fn prepare(&self) -> Result<Tuning, Failure> {
        let mut training = problems::collect(&self.batch.problems)?;
        let mut outputs = Outputs::default();
        outputs.add_profile("--output", &self.output);
        self.results.iter().for_each(|path| outputs.add("--results", path));
        let inputs = [&training[..], &self.merge].concat();
        self.batch.check_writable(&outputs, &inputs, &self.profiles)?;
        let mut held_back = self.hold_back.split(&mut training);
        let (count, jobs) = (training.len() + held_back.len(), self.batch.jobs());
        let mut random = Rng::with_seed(self.hold_back.seed);
        if let Some(shard) = self.shard {
            (training, held_back) = (shard.select(training), shard.select(held_back));
            random.seed(self.hold_back.seed.wrapping_add(shard.number() << 32));
        }
        if training.is_empty() {
            return Err(Diagnostic::error("the shard has no problem to tune on").into());
        }
        // The budget should buy a few runs of every problem at the full limit.
        let affordable = (self.budget * jobs as f64 / (4.0 * count as f64)).clamp(0.1, 10.0);
        let limits =
            self.batch.limits(self.time_limit.unwrap_or((affordable * 10.0).round() / 10.0));
        let runner = Runner { common: self.batch.common()?, limits, jobs };
        let baseline = self.profiles.first().cloned();
        let mut seeds = seeds(&self.profiles)?;
        let sample = sample(&runner, baseline.as_deref(), &training)?;
        let is_tptp = sample.iter().all(|found| found.features["tptp"] == true.into());
        if seeds.is_empty() {
            seeds = match is_tptp {
                true => self::seeds(&["portfolio".to_owned()])?,
                false => vec![("the input's strategy".to_owned(), Table::new())],
            };
        }
        // The budget may not reach all slices of a schedule, so those for these problems go first.
        let time_of = |name: &str| -> f64 {
            let slices = sample.iter().flat_map(|found| &found.schedule);
            slices.filter(|slice| slice.profile == name).map(|slice| slice.share).sum()
        };
        seeds.sort_by(|(a, _), (b, _)| time_of(b).total_cmp(&time_of(a)));
        let (goal, base) = self.goal()?;
        let writer = Writer { space: self.space(&seeds)?, seeds, outranks_input: !is_tptp, base };
        let hash =
            |profile: Option<&str>| Contender::Lontra(runner.arguments(profile)).fingerprint();
        let (common_hash, hash) = (hash(None)?, hash(baseline.as_deref())?);
        let name = baseline.clone().unwrap_or_else(|| "default".to_owned());
        Ok(Tuning {
            journal: self.journal(training.iter().chain(&held_back))?,
            // The name of a profile without a schedule is also that of a candidate.
            baseline: Entrant { name: format!("{name}, as it is"), profile: baseline, hash },
            budget: Duration::from_secs_f64(self.budget),
            training,
            held_back,
            writer,
            runner,
            common_hash,
            goal,
            random,
        })
    }

    fn goal(&self) -> Result<(Goal, Option<Base>), Failure> {
        let slices = self.slices.get();
        let Some(given) = self.profiles.first().filter(|_| self.extend) else {
            return Ok((if self.schedule { Goal::Schedule(slices) } else { Goal::Single }, None));
        };
        let profile = Library::standard().find(given, Path::new(""))?;
        let schedules = profile.schedules();
        if schedules.is_empty() {
            let error = Diagnostic::error(format!("`{given}` has no schedule to extend"));
            return Err(error.with_help("`--schedule` makes a new one").into());
        }
        let name = profile.name().to_owned();
        let is_listed = Library::standard().list().iter().any(|known| known.name == name);
        let reference = match is_listed {
            true => name.clone(),
            false => std::path::absolute(&name)?.display().to_string(),
        };
        let stated = profile.stated().map(|(name, _)| name.to_owned()).collect();
        Ok((Goal::Extension(slices, schedules), Some(Base { name, reference, stated })))
    }

    fn journal<'a>(&self, problems: impl Iterator<Item = &'a PathBuf>) -> Result<Journal, Failure> {
        let stored =
            report::read(self.merge.iter().chain(self.results.iter().filter(|it| it.is_file())))?;
        Ok(Journal::new(stored, self.results.as_deref().map(Appender::open).transpose()?, problems))
    }

    fn space(&self, seeds: &[(String, Table)]) -> Result<Vec<Dimension>, Diagnostic> {
        let is_usual = self.options.is_empty() && !self.params_only;
        let mut space = if is_usual { Dimension::standard() } else { self.options.clone() };
        space.extend_from_slice(&self.params);
        let stated = seeds.iter().filter_map(|(_, body)| body.get("params")?.as_table()).flatten();
        for (name, value) in stated.filter(|_| self.params.is_empty()) {
            if space.iter().all(|known| known.name != *name) {
                space.extend(Dimension::around(name, value));
            }
        }
        if space.is_empty() {
            return Err(Diagnostic::error("there is nothing to vary")
                .with_help("name a parameter with --param"));
        }
        Ok(space)
    }
}

/// The strategies to start from: each profile, or the parts of one that has a schedule.
fn seeds(names: &[String]) -> Result<Vec<(String, Table)>, Vec<Diagnostic>> {
    let mut seeds = Vec::new();
    for name in names {
        let strategies = Library::standard().find(name, Path::new(""))?.strategies();
        seeds.extend(
            strategies.iter().map(|profile| (profile.name().to_owned(), profile.standalone())),
        );
    }
    Ok(seeds)
}

/// What the profile makes of the first few problems. If none of them can be run, says why.
fn sample(
    runner: &Runner,
    profile: Option<&str>,
    problems: &[PathBuf],
) -> Result<Vec<Explanation>, Diagnostic> {
    let first = &problems[..problems.len().min(SAMPLE)];
    let explained = runner.map(first, |problem| runner.explain(profile, problem));
    if explained.iter().all(Option::is_none) {
        let cause = runner.run(profile, &problems[0], runner.limits.seconds);
        let cause = cause.error.unwrap_or(cause.status);
        return Err(Diagnostic::error(format!("cannot run `{}`: {cause}", problems[0].display())));
    }
    Ok(explained.into_iter().flatten().collect())
}

fn account(tuning: &Tuning, tuned: &Tuned, output: &Path) -> String {
    let Tuned { finding, candidates, runs, trained, held_back: [before, after] } = tuned;
    let (training, limit) = (tuning.training.len(), tuning.runner.limits.seconds);
    let text = format!(
        "Tried {candidates} strategies in {runs} runs on {training} problems, for a limit of {limit} s.\n\
         Wrote {}: {finding}.\nIt settled {trained} of the problems that it was tuned on.\n\n",
        output.display()
    );
    let names =
        [tuning.baseline.profile.as_deref().unwrap_or("default"), &output.display().to_string()];
    text + &held_back::account(tuning.held_back.len(), names, [before, after])
}
