//! `lontra FILE...`: one run, from the arguments to the exit code.

use std::io;
use std::num::NonZeroUsize;
use std::process::ExitCode;
use std::sync::Arc;

use clap::Args;
use lontra::report::otter::{Summary, Transcript};
use lontra::report::proof::{ProofObjects, Telling};
use lontra::report::{Output, Report, Reporter, Streams};
use lontra::{Halt, Input, InputErrors, platform};

use super::input::InputArguments;
use super::products::Products;
use super::{Failure, scheduled};
use crate::session::Session;
use crate::watch::{Limits, Watch};

#[derive(Args)]
#[group(skip)]
pub struct Arguments {
    #[command(flatten)]
    input: InputArguments,

    /// Print only the proofs and the verdict
    #[arg(short, long)]
    quiet: bool,

    #[command(flatten)]
    pub(super) limits: Limits,

    /// Run this many slices of a schedule at once
    #[arg(long, value_name = "N", default_value = "1", help_heading = "Limits")]
    pub(super) jobs: NonZeroUsize,

    #[command(flatten)]
    products: Products,
}

pub fn run(arguments: Arguments) -> Result<ExitCode, Failure> {
    let (arguments, halt) = (Arc::new(arguments), Halt::default());
    let output = Output::new(Streams {
        report: Box::new(io::stdout()),
        notices: Box::new(io::stderr()),
        joined: platform::standard_streams_are_joined(),
        halt: halt.clone(),
    });
    let watch = Watch::start(arguments.limits, halt.clone(), output.clone())?;
    let mut report = Report::new(arguments.reporters(&watch), output.clone());
    let (echo, replayable) = (!arguments.quiet, arguments.products.need_replay());
    let input = arguments.input.read().map(|input| Input { echo, replayable, halt, ..input });
    let code = input
        .and_then(|input| prove(&arguments, &input, &mut report, &watch))
        .unwrap_or_else(|errors| {
            watch.ending();
            report.refuse(&errors)
        });
    output.finish()?;
    Ok(code.into())
}

fn prove(
    arguments: &Arc<Arguments>,
    input: &Input,
    report: &mut Report,
    watch: &Watch,
) -> Result<u8, InputErrors> {
    let mut job = input.load()?;
    if !job.strategy.schedule().is_empty() {
        return scheduled::run(arguments, input, job, watch, report.output());
    }
    let mut prover = job.start()?;
    job.warnings.extend_from_slice(prover.warnings());
    let code = Session::new(&job, report, watch).run(prover.search_mut());
    // The process is about to end, and freeing a large search takes seconds.
    std::mem::forget((job, prover));
    Ok(code)
}

impl Arguments {
    pub(super) fn reporters(&self, watch: &Watch) -> Vec<Box<dyn Reporter>> {
        let text: Box<dyn Reporter> = match self.quiet {
            true => Box::new(Summary::default()),
            false => Box::new(Transcript::new(command_line(), watch.clocks())),
        };
        let mut reporters = vec![text, Box::new(ProofObjects::default())];
        reporters.extend(self.products.reporters(if self.quiet {
            Telling::Briefly
        } else {
            Telling::Fully
        }));
        reporters.push(Box::new(watch.clone()));
        reporters
    }
}

/// The command on one line, for the banner.
fn command_line() -> String {
    let words = std::env::args_os().map(|word| word.to_string_lossy().replace('\n', " "));
    words.collect::<Vec<_>>().join(" ")
}
