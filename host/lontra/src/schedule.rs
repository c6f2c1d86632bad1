//! Runs the slices of a job's schedule until one settles the problem.
//!
//! Each slice is loaded as if its profile had been named last, so it can be repeated alone. It
//! reports into a buffer of its own, and only the caller decides which one is seen.
//!
//! ```
//! use lontra::{Input, schedule};
//!
//! let folder = tempfile::tempdir()?;
//! let path = folder.path().join("two.toml");
//! let slices = r#"schedule = [{ profile = "idle" }, { profile = "auto1" }]"#;
//! std::fs::write(&path, format!("format = 1\n{slices}\n[profiles.idle]"))?;
//!
//! let mut input = Input::text("list(usable). p. -p | q. -q. end_of_list.");
//! input.profiles.push(path.display().to_string());
//! let job = input.load()?;
//! let last = schedule::run(&input, job, schedule::Limits::default(), |_| Vec::new(), |_| {});
//! let winner = last.expect("there is no time limit")?;
//! assert!(winner.ending().is_proved() && winner.job.slice.unwrap().ends_with(":auto1"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use std::time::Duration;

use lontra_extend::profile::Slice;
use lontra_extend::profile::schedule::{self, Attempt, Ending as SliceEnding};
use lontra_search::{Halt, Param, StopReason};

use crate::report::{Ending, Output, Report, Reporter};
use crate::{Input, InputErrors, Job, Prover, load};

/// A search holds more memory than it counts, so the slices may count only this part of the limit.
const COUNTED_PART: f64 = 0.6;

/// What all slices together may use.
#[derive(Clone, Copy, Debug, Default)]
pub struct Limits {
    /// The most slices that run at once; at least one does.
    pub jobs: usize,
    /// Wall-clock time from now. The job's `max_seconds` is a limit too.
    pub time: Option<Duration>,
    /// Bytes.
    pub memory: Option<u64>,
}

/// A slice whose search has ended.
pub struct SliceRun {
    /// The problem under the slice's strategy.
    pub job: Job,
    /// The search in its last state.
    pub prover: Prover,
    /// Why it ended.
    pub reason: StopReason,
    /// Its reporters, which have yet to finish. Their text so far is in their output's buffer.
    pub report: Report,
}

impl SliceRun {
    /// Its end, as reporters learn of it.
    pub fn ending(&self) -> Ending<'_> {
        Ending::new(&self.job, self.prover.search(), &self.reason)
    }
}

/// Runs the schedule of `job`, which was loaded from `input`.
///
/// `prepare` gets each slice's job before it starts, and returns its reporters. `warn` hears of each
/// slice that fails. The result is the slice that answered; or else one that failed; or else the
/// last that ran. There is none if the time ended while a slice was still being loaded.
pub fn run(
    input: &Input,
    job: Job,
    limits: Limits,
    prepare: impl Fn(&mut Job) -> Vec<Box<dyn Reporter>> + Send + Sync + 'static,
    warn: impl Fn(&str) + Send + Sync + 'static,
) -> Option<Result<SliceRun, InputErrors>> {
    let shares: Vec<f64> = job.strategy.schedule().iter().map(|slice| slice.share).collect();
    let jobs = limits.jobs.clamp(1, shares.len().max(1));
    let max_seconds = job.options().limit(Param::MaxSeconds).map(Duration::from_secs);
    let time = limits.time.into_iter().chain(max_seconds).min();
    let kilobytes =
        limits.memory.map(|bytes| (COUNTED_PART * (bytes / 1024) as f64) as u64 / jobs as u64);
    let (outer, input) = (job.halt.clone(), input.clone());
    let attempt = move |index: usize, halt: &Halt| {
        let slice = &job.strategy.schedule()[index];
        let input = Input { halt: halt.clone(), ..input.clone() };
        let run = input.load_slice(&job, slice).and_then(|job| search(job, kilobytes, &prepare));
        if let Some(failure) = failure(&run).filter(|_| !halt.is_requested()) {
            warn(&format!("WARNING: the slice {} failed: {failure}\n", slice.name));
        }
        (judge(&run, halt), run)
    };
    // Even with no time at all one slice must start, so that there is a search to report on.
    let time = time.map(|time| time.max(Duration::from_millis(1)));
    let outcome = schedule::run(&shares, schedule::Limits { jobs, time }, &outer, attempt);
    let (_, ending, mut run) = outcome.result?;
    if let (Ok(run), SliceEnding::GaveUp) = (&mut run, ending)
        && was_short_of_time(&outcome.attempts)
    {
        run.reason = StopReason::MaxSeconds;
    }
    Some(run)
}

fn search(
    mut job: Job,
    kilobytes: Option<u64>,
    prepare: impl Fn(&mut Job) -> Vec<Box<dyn Reporter>>,
) -> Result<SliceRun, InputErrors> {
    let mut report = Report::new(prepare(&mut job), Output::memory());
    let mut prover = job.start()?;
    job.warnings.extend_from_slice(prover.warnings());
    let search = prover.search_mut();
    report.begin(&job);
    let reason = loop {
        if let Some(reason) = search.step(&mut report) {
            break reason;
        }
        report.between_steps(search);
        if kilobytes.is_some_and(|limit| search.statistics().kilobytes > limit) {
            break StopReason::MaxMemory;
        }
    };
    Ok(SliceRun { job, prover, reason, report })
}

fn failure(run: &Result<SliceRun, InputErrors>) -> Option<String> {
    match run.as_ref().map(|run| &run.reason) {
        Err(errors) => {
            errors.diagnostics.iter().find(|found| found.is_error()).map(ToString::to_string)
        }
        Ok(StopReason::HookFailed(failure)) => Some(failure.error.to_string()),
        Ok(StopReason::Abnormal(cause)) => Some(cause.clone()),
        Ok(_) => None,
    }
}

fn judge(run: &Result<SliceRun, InputErrors>, halt: &Halt) -> SliceEnding {
    match run {
        Ok(run) if run.ending().is_answer() => SliceEnding::Answered,
        Ok(run) if halt.reason().as_ref() == Some(&run.reason) => SliceEnding::Halted,
        _ if failure(run).is_some() => SliceEnding::Failed,
        _ => SliceEnding::GaveUp,
    }
}

/// Whether the last attempt of some slice was halted.
fn was_short_of_time(attempts: &[Attempt]) -> bool {
    let is_last =
        |at: usize| attempts[at + 1..].iter().all(|later| later.slice != attempts[at].slice);
    (0..attempts.len()).any(|at| attempts[at].ending == SliceEnding::Halted && is_last(at))
}

impl Input {
    /// The job for one slice of the schedule of `job`, which was loaded from this input. No file of
    /// the problem is read again.
    pub fn load_slice(&self, job: &Job, slice: &Slice) -> Result<Job, InputErrors> {
        load::load(self, Some((job, slice)))
    }
}
