//! The part of `lontra FILE...` that runs a schedule, and shows the slice that counts.

use std::sync::Arc;
use std::time::Duration;

use lontra::report::{Conclusion, Output, Reporter};
use lontra::schedule::{self, Run};
use lontra::{Diagnostic, Flag, Input, InputErrors, Job, Param};

use super::format::{Format, Style};
use super::run_arguments::RunArguments;
use crate::watch::Watch;

/// Runs the job's schedule and reports its end. Returns the exit code.
pub fn run(
    arguments: &Arc<RunArguments>,
    style: &Style,
    input: &Input,
    job: Job,
    watch: &Watch,
    output: &Output,
) -> Result<u8, InputErrors> {
    let (shared, watcher, own_style) = (arguments.clone(), watch.clone(), style.clone());
    let prepare = move |job: &mut Job| {
        own_style.prepare(job);
        shared.reporters(&own_style, &watcher)
    };
    let run = settle(arguments, input, job, None, prepare, watch, output)?
        .unwrap_or_else(|| watch.give_up());
    watch.ending();
    if style.format != Format::Json {
        output.print(&heading(&run));
    }
    let Run { job, verdict, mut report, engine, .. } = run;
    report.redirect(output);
    let code = engine.finish(&Conclusion::new(&job, verdict, watch.interruption()), &mut report);
    // The process is about to end, and freeing a large search takes seconds.
    std::mem::forget((job, engine));
    Ok(code)
}

/// Runs the job's schedule within the limits of the command line, and for at most this `time`. There is
/// no run if the time ended before any began.
pub fn settle(
    arguments: &RunArguments,
    input: &Input,
    job: Job,
    time: Option<Duration>,
    prepare: impl Fn(&mut Job) -> Vec<Box<dyn Reporter>> + Send + Sync + 'static,
    watch: &Watch,
    output: &Output,
) -> Result<Option<Run>, InputErrors> {
    refuse_interaction(&job)?;
    let left =
        arguments.limits.time_limit.map(|limit| limit.saturating_sub(watch.clocks().elapsed()));
    let limits = schedule::Limits {
        jobs: arguments.jobs.get(),
        time: left.into_iter().chain(time).min(),
        memory: arguments.limits.memory_limit,
    };
    watch.never_pause();
    watch.catch_signals();
    watch.searching();
    let notices = output.clone();
    schedule::settle(input, job, limits, prepare, move |text| notices.notice(text)).transpose()
}

fn refuse_interaction(job: &Job) -> Result<(), Diagnostic> {
    if job.options()[Flag::InteractiveGiven] || job.options()[Param::InterruptGiven] > 0 {
        let error = Diagnostic::error("a schedule cannot be run interactively");
        return Err(error.with_help("name one of its slices with `--profile PROFILE:SLICE`"));
    }
    Ok(())
}

fn heading(run: &Run) -> String {
    let name = run.job.slice.as_deref().unwrap_or_default().replace(char::is_control, " ");
    let word = shlex::try_quote(&name).unwrap_or_default();
    let seed = match run.job.options()[Param::RandomSeed] {
        0 => String::new(),
        seed => format!(" --assign random_seed={seed}"),
    };
    match run.verdict.is_answer() {
        true => format!("% The winner is {name}. To run it alone, add: --profile {word}{seed}\n"),
        false => {
            format!("% No slice of the schedule found an answer. This is the run of {name}.\n")
        }
    }
}
