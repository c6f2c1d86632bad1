//! `lontra compare`: run several strategies on many problems.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Args;
use lontra::Diagnostic;
use lontra::files::Outputs;

use super::batch::{BatchArguments, parse_seconds, split_arguments};
use super::{label, report};
use crate::failure::Failure;
use crate::workbench::contender::Contender;
use crate::workbench::fingerprint::ProblemDigests;
use crate::workbench::problems::{self, Shard};
use crate::workbench::process::Limits;
use crate::workbench::results::{Appender, Conditions, Results, Row};
use crate::workbench::{in_parallel, progress_bar};

const COLUMNS: &str = "Strategies (each can be repeated)";

#[derive(Args)]
pub struct Arguments {
    #[command(flatten)]
    batch: BatchArguments,

    /// The wall-clock time of each run
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = parse_seconds, help_heading = "Limits")]
    time_limit: f64,

    /// Append each run to this file, and repeat none that it already holds
    #[arg(long, value_name = "FILE")]
    results: Option<PathBuf>,

    /// Run only the Ith of N equal parts of the problems
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,

    /// Also write the comparison as a page with plots
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,

    /// A profile
    #[arg(long = "profile", value_name = "NAME|FILE", help_heading = COLUMNS)]
    profiles: Vec<String>,

    /// Lontra with these arguments, such as 'short=--script short.rhai'; '' is Lontra by itself
    #[arg(long, value_name = "[LABEL=]ARGUMENTS", allow_hyphen_values = true, help_heading = COLUMNS)]
    arguments: Vec<String>,

    /// Another prover, such as 'E=eprover --auto {}'; without {} the problem is its standard input
    #[arg(long = "command", value_name = "[LABEL=]COMMAND", help_heading = COLUMNS)]
    commands: Vec<String>,
}

struct Column {
    name: String,
    contender: Contender,
    hash: String,
}

/// A run that the results do not hold yet.
struct Task<'a> {
    problem: &'a Path,
    column: &'a Column,
    conditions: Conditions,
}

pub fn run(arguments: Arguments) -> Result<ExitCode, Failure> {
    let columns = arguments.columns()?;
    let mut problems = problems::collect(&arguments.batch.problems)?;
    let stored = report::read(arguments.results.as_slice().iter().filter(|path| path.is_file()))?;
    let mut outputs = Outputs::default();
    arguments.results.iter().for_each(|path| outputs.add("--results", path));
    arguments.html.iter().for_each(|path| outputs.add("--html", path));
    let contenders: Vec<&Contender> = columns.iter().map(|column| &column.contender).collect();
    arguments.batch.check_outputs(&outputs, &problems, &contenders)?;
    if let Some(shard) = arguments.shard {
        problems = shard.select(problems);
    }
    let named = |error: io::Error, path: &Path| {
        io::Error::new(error.kind(), format!("cannot write {}: {error}", path.display()))
    };
    let open =
        |path| Appender::open(path).map(|file| (file, path)).map_err(|error| named(error, path));
    let mut appender = arguments.results.as_deref().map(open).transpose()?;
    let limits = arguments.batch.limits(arguments.time_limit);
    let (mut results, tasks) = plan(&problems, &columns, limits, &stored);
    let total = problems.len() * columns.len();
    if tasks.len() < total {
        let _ = writeln!(
            io::stderr(),
            "The results hold {} of the {total} runs already.",
            total - tasks.len()
        );
    }
    let progress = progress_bar(tasks.len() as u64, "{pos}/{len} runs, {eta} left");
    let outcome = in_parallel(
        &tasks,
        arguments.batch.jobs(),
        |task| task.run(limits),
        |_, row| {
            progress.set_message(format!("{} {}", row.run.status, row.problem.escape_debug()));
            progress.inc(1);
            let written = appender
                .iter_mut()
                .try_for_each(|(file, path)| file.append(&row).map_err(|error| named(error, path)));
            results.insert(row);
            written
        },
    );
    progress.finish_and_clear();
    let shown = report::show(&results, arguments.html.as_deref());
    outcome?;
    shown
}

/// The stored rows that still hold, and the runs to make.
fn plan<'a>(
    problems: &'a [PathBuf],
    columns: &'a [Column],
    limits: Limits,
    stored: &Results,
) -> (Results, Vec<Task<'a>>) {
    let mut results =
        Results::of_strategies(columns.iter().map(|column| column.name.clone()).collect());
    let (mut tasks, mut digests) = (Vec::new(), ProblemDigests::default());
    for problem in problems {
        let problem_hash = digests.of(problem);
        for column in columns {
            let conditions = Conditions::new(limits, problem_hash.clone(), column.hash.clone());
            match stored.get(&problem.to_string_lossy(), &column.name) {
                Some(row) if row.conditions == conditions && row.run.is_final() => {
                    results.insert(row.clone())
                }
                _ => tasks.push(Task { problem, column, conditions }),
            }
        }
    }
    (results, tasks)
}

impl Task<'_> {
    fn run(&self, limits: Limits) -> Row {
        let run = self.column.contender.run(self.problem, limits);
        Row::new(self.problem, &self.column.name, run, self.conditions.clone())
    }
}

impl Arguments {
    fn columns(&self) -> Result<Vec<Column>, Failure> {
        let common = self.batch.common()?;
        let lontra = |words: Vec<String>| Contender::Lontra([words, common.clone()].concat());
        let mut named: Vec<(&str, Contender)> = Vec::new();
        for profile in &self.profiles {
            named.push((profile, lontra(vec!["--profile".to_owned(), profile.clone()])));
        }
        for (label, text) in self.arguments.iter().map(|text| label::of_arguments(text)) {
            named.push((label, lontra(split_arguments(text)?)));
        }
        for (label, text) in self.commands.iter().map(|text| label::of_command(text)) {
            named.push((label, Contender::Outside(text.to_owned())));
        }
        if named.is_empty() {
            named.push(("", lontra(Vec::new())));
        }
        let mut columns: Vec<Column> = Vec::new();
        for (label, contender) in named {
            let name = if label.is_empty() { "default" } else { label }.to_owned();
            if columns.iter().any(|column| column.name == name) {
                return Err(Diagnostic::error(format!("two strategies are called `{name}`")).into());
            }
            columns.push(Column { name, hash: contender.fingerprint()?, contender });
        }
        Ok(columns)
    }
}
