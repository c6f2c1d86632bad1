//! `lontra FILE...`: one run, from the arguments to the exit code.

use std::io;
use std::num::NonZeroUsize;
use std::process::ExitCode;
use std::sync::Arc;

use clap::Args;
use lontra::report::{Output, Report, Reporter, Streams};
use lontra::{Halt, Input, InputErrors, platform};

use super::format::{Format, Style};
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

    /// The form of the report [default: otter, or tstp for TPTP input]
    #[arg(long, value_enum)]
    format: Option<Format>,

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
    // Standard input may never end, and until it does its language is unknown.
    watch.set_last_words(Style::new(arguments.format, arguments.quiet, None).last_words());
    let input = arguments.input.read();
    let style = Style::new(arguments.format, arguments.quiet, input.as_ref().ok());
    watch.set_last_words(style.last_words());
    let mut report = Report::new(arguments.reporters(&style, &watch), output.clone());
    let (echo, replayable) = (style.echoes(), arguments.products.need_replay());
    let input = input.map(|input| Input { echo, replayable, halt, ..input });
    let code = input
        .and_then(|input| prove(&arguments, &style, &input, &mut report, &watch))
        .unwrap_or_else(|errors| {
            watch.ending();
            report.refuse(&errors)
        });
    output.finish()?;
    Ok(code.into())
}

fn prove(
    arguments: &Arc<Arguments>,
    style: &Style,
    input: &Input,
    report: &mut Report,
    watch: &Watch,
) -> Result<u8, InputErrors> {
    let mut job = input.load()?;
    if !job.strategy.schedule().is_empty() {
        return scheduled::run(arguments, style, input, job, watch, report.output());
    }
    style.prepare(&mut job);
    let mut prover = job.start()?;
    job.warnings.extend_from_slice(prover.warnings());
    let code = Session::new(&job, report, watch).run(prover.search_mut());
    // The process is about to end, and freeing a large search takes seconds.
    std::mem::forget((job, prover));
    Ok(code)
}

impl Arguments {
    pub(super) fn reporters(&self, style: &Style, watch: &Watch) -> Vec<Box<dyn Reporter>> {
        let mut reporters = style.reporters(watch.clocks());
        reporters.extend(self.products.reporters(style.telling(), &self.input));
        reporters.push(Box::new(watch.clone()));
        reporters
    }
}
