//! The arguments that `compare`, `tune` and `learn` share.

use std::cell::LazyCell;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, Command, FromArgMatches};
use lontra::Diagnostic;
use lontra::files::Outputs;

use super::run_arguments::RunArguments;
use crate::references::Reads;
use crate::watch::{parse_jobs, parse_size};
use crate::workbench::contender::Contender;
use crate::workbench::process::Limits;

#[derive(Args)]
pub struct BatchArguments {
    /// Problems in any language: files, folders, or lists with a path on each line
    #[arg(required = true, value_name = "PROBLEMS")]
    pub problems: Vec<PathBuf>,

    /// The memory of each run, in megabytes or as a size such as 8G
    #[arg(long, value_name = "SIZE", default_value = "2G", value_parser = parse_size, help_heading = "Limits")]
    memory_limit: u64,

    /// Make this many runs at once; `all` is one for each core
    #[arg(short, long, value_name = "N|all", default_value = "all", value_parser = parse_jobs, help_heading = "Limits")]
    jobs: NonZeroUsize,

    /// More arguments for every run of Lontra, such as '--assign max_weight=30'
    #[arg(long, value_name = "ARGUMENTS", allow_hyphen_values = true)]
    with: Vec<String>,

    /// Let profiles load the plugins that they name
    #[arg(long)]
    allow_plugins: bool,
}

impl BatchArguments {
    pub fn jobs(&self) -> usize {
        self.jobs.get()
    }

    pub fn limits(&self, seconds: f64) -> Limits {
        Limits { seconds, megabytes: self.memory_limit.div_ceil(1 << 20) }
    }

    /// The arguments for every run of Lontra.
    pub fn common(&self) -> Result<Vec<String>, Diagnostic> {
        let mut words = split_arguments(&self.with.join(" "))?;
        words.extend(self.allow_plugins.then(|| "--allow-plugins".to_owned()));
        Ok(words)
    }

    /// Refuses outputs that cannot be written, or that would replace what runs with these profiles read.
    pub fn check_writable(
        &self,
        outputs: &Outputs,
        problems: &[PathBuf],
        profiles: &[String],
    ) -> Result<(), Vec<Diagnostic>> {
        let mut words = self.common().map_err(|error| vec![error])?;
        words.extend(profiles.iter().map(|name| format!("--profile={name}")));
        self.check_outputs(outputs, problems, &[&Contender::Lontra(words)])?;
        let refusal = |obstacle: &std::io::Error| {
            vec![Diagnostic::error(format!(
                "no file can be written at one of the outputs: {obstacle}"
            ))]
        };
        outputs.obstacles().first().map(refusal).map_or(Ok(()), Err)
    }

    /// Refuses outputs that would replace what any of the contenders reads on any of the problems.
    /// That goes for the command's own `outputs`, and for those that its runs are told to write.
    pub fn check_outputs(
        &self,
        outputs: &Outputs,
        problems: &[PathBuf],
        contenders: &[&Contender],
    ) -> Result<(), Vec<Diagnostic>> {
        let (mut reads, mut runs) = (Reads::default(), Vec::new());
        for contender in contenders {
            match contender {
                Contender::Lontra(words) => runs.extend(parse_run(words).ok()),
                Contender::Outside(command) => {
                    shlex::split(command).iter().flatten().for_each(|word| reads.add_file(word))
                }
            }
        }
        let files = LazyCell::new(|| {
            self.problems.iter().for_each(|list| reads.add_file(list));
            problems.iter().for_each(|problem| reads.add_problem(problem));
            runs.iter().for_each(|run| run.input.add_files(&mut reads));
            runs.iter()
                .flat_map(|run| run.supplies.files_read())
                .for_each(|path| reads.add_file(path));
            reads.into_files()
        });
        outputs.check(|| files.clone())?;
        runs.iter().try_for_each(|run| {
            let mut together = outputs.clone();
            run.products.add_outputs(&mut together);
            run.supplies.add_outputs(&mut together);
            together.check(|| files.clone())
        })
    }
}

/// Splits arguments as a shell would, and refuses those that no run would accept.
pub fn split_arguments(text: &str) -> Result<Vec<String>, Diagnostic> {
    let refuse = |cause: &str| Diagnostic::error(format!("in the arguments `{text}`: {cause}"));
    let words = shlex::split(text).ok_or_else(|| refuse("a quotation mark is not closed"))?;
    match parse_run(&words) {
        Ok(_) => Ok(words),
        Err(error) => Err(refuse(
            error.to_string().lines().next().unwrap_or_default().trim_start_matches("error: "),
        )),
    }
}

fn parse_run(words: &[String]) -> Result<RunArguments, clap::Error> {
    let command = RunArguments::augment_args(Command::new("lontra").no_binary_name(true));
    RunArguments::from_arg_matches(&command.try_get_matches_from(words)?)
}

/// A length of time, for clap.
pub fn parse_seconds(text: &str) -> Result<f64, String> {
    let seconds = crate::watch::parse_seconds(text)?.as_secs_f64();
    if seconds <= 1e9 { Ok(seconds) } else { Err("that is more than thirty years".to_owned()) }
}
