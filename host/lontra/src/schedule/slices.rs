//! Loads and runs each slice when its turn comes, whatever its engine is.

use std::sync::Arc;
use std::time::Duration;

use lontra_extend::profile::Slice;
use lontra_extend::profile::schedule::{self, Attempt, Ending as SliceEnding};
use lontra_problem::{Evidence, Flag, Halt, Options, Param, Setting, StopReason, Verdict};

use super::failures::{Failures, Warn};
use crate::load::load;
use crate::reading::Basis;
use crate::report::{Output, Report, Reporter};
use crate::{Input, InputErrors, Job, ReportedEngine};

/// An engine holds more memory than it counts, so the slices may count only this part of the limit.
const COUNTED_PART: f64 = 0.6;

/// The seeds of variations come after this one, so that they differ from those that profiles name.
const FIRST_SEED_OF_VARIATIONS: i32 = 1000;
const MOST_VARIED_JOBS: usize = 1024;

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

/// A slice whose engine has ended.
#[non_exhaustive]
pub struct Run<E: ?Sized = dyn ReportedEngine> {
    /// The problem under the slice's strategy.
    pub job: Job,
    /// What the engine has shown.
    pub verdict: Verdict,
    /// The slice's reporters, which have yet to hear of the verdict. Their text so far is in their
    /// output's buffer.
    pub report: Report,
    /// The engine in its last state.
    pub engine: Box<E>,
}

/// Runs the schedule of `job`, which was loaded from `input`.
///
/// `prepare` gets each slice's job before it starts, and returns its reporters. `warn` hears of each
/// cause for which slices fail, but for that of the result. The result is the slice that answered; or else one that failed; or else the
/// last that ran. There is none if the time ended while a slice was still being loaded.
pub fn settle(
    input: &Input,
    job: Job,
    limits: Limits,
    prepare: impl Fn(&mut Job) -> Vec<Box<dyn Reporter>> + Send + Sync + 'static,
    warn: impl Fn(&str) + Send + Sync + 'static,
) -> Option<Result<Run, InputErrors>> {
    let slices = job.strategy.schedule().to_vec();
    Turns::of(input, job, slices, limits).run(
        Job::start_engine,
        Box::new(prepare),
        Box::new(|_| ()),
        Box::new(warn),
    )
}

type Load = dyn Fn(usize, u32, &Halt) -> Result<Job, InputErrors> + Send + Sync;
type Prepare = dyn Fn(&mut Job) -> Vec<Box<dyn Reporter>> + Send + Sync;
type Review<E> = dyn Fn(&mut Run<E>) + Send + Sync;
type Start<E> = fn(&Job) -> Result<Box<E>, InputErrors>;

/// Jobs that share some time.
pub(crate) struct Turns {
    /// The name and the share of each.
    pub shares: Vec<(String, f64)>,
    /// Loads the job with this index, in the variation with this number, to be ended by this halt.
    pub load: Box<Load>,
    /// Whether any variation but the first is asked for.
    pub varies: bool,
    pub limits: Limits,
    /// Ends them all.
    pub halt: Halt,
}

impl Turns {
    /// These slices of the schedule of a job.
    pub fn of(input: &Input, job: Job, slices: Vec<Slice>, limits: Limits) -> Turns {
        let input = Input { halt: job.halt.clone(), ..input.clone() };
        Turns::of_slices(input, job.basis.clone(), job.options(), slices, limits)
    }

    /// Slices that have these `options` in common.
    pub fn of_slices(
        input: Input,
        basis: Basis,
        options: &Options,
        slices: Vec<Slice>,
        limits: Limits,
    ) -> Turns {
        let seed = options[Param::RandomSeed];
        let max_seconds = options.limit(Param::MaxSeconds).map(Duration::from_secs);
        Turns {
            shares: slices.iter().map(|slice| (slice.name.clone(), slice.share)).collect(),
            limits: Limits { time: limits.time.into_iter().chain(max_seconds).min(), ..limits },
            halt: input.halt.clone(),
            varies: options[Flag::VarySlices],
            load: Box::new(move |index, variation, halt| {
                let mut input = Input { halt: halt.clone(), ..input.clone() };
                let seed =
                    seed.wrapping_add(FIRST_SEED_OF_VARIATIONS + variation as i32) & i32::MAX;
                input
                    .settings
                    .extend((variation > 0).then_some(Setting::Param(Param::RandomSeed, seed)));
                load(&input, &basis, Some(&slices[index]))
            }),
        }
    }

    /// Like [`settle`], with the engines that `start` sets up. `review` sees each run as it ends.
    pub fn run<E: ReportedEngine + ?Sized + 'static>(
        self,
        start: Start<E>,
        prepare: Box<Prepare>,
        review: Box<Review<E>>,
        warn: Box<Warn>,
    ) -> Option<Result<Run<E>, InputErrors>> {
        let Turns { shares, load, varies, limits, halt: outer } = self;
        let (names, shares): (Vec<String>, Vec<f64>) = shares.into_iter().unzip();
        // If there are more cores than slices, several variations of each run at once.
        let wanted = if varies { limits.jobs.min(MOST_VARIED_JOBS) } else { 1 };
        let copies = wanted.div_ceil(names.len().max(1)).max(1);
        let shares = shares.repeat(copies);
        let jobs = limits.jobs.clamp(1, shares.len().max(1));
        let kilobytes =
            limits.memory.map(|bytes| (COUNTED_PART * (bytes / 1024) as f64) as u64 / jobs as u64);
        let failures = Arc::new(Failures::new(warn));
        let noted = failures.clone();
        let attempt = move |place: usize, round: u32, halt: &Halt| {
            let (index, copy) = (place % names.len(), (place / names.len()) as u32);
            let variation = if varies { round * copies as u32 + copy } else { 0 };
            let mut run = load(index, variation, halt)
                .and_then(|job| run_slice(job, kilobytes, start, &prepare));
            let ending = judge(&run, halt);
            match failure(&run) {
                Some(cause) if !halt.is_requested() => noted.note(&names[index], cause),
                // Some slices do work, so the run may go on for long.
                None if ending == SliceEnding::Halted
                    && run.as_ref().is_ok_and(|it| !it.verdict.options[Flag::FindModels]) =>
                {
                    noted.tell(None)
                }
                _ => {}
            }
            run.iter_mut().for_each(&review);
            (ending, run)
        };
        // Even with no time at all one slice must start, so that there is a run to report on.
        let time = limits.time.map(|time| time.max(Duration::from_millis(1)));
        let outcome =
            schedule::run_rounds(&shares, schedule::Limits { jobs, time }, varies, &outer, attempt);
        failures.tell(outcome.result.as_ref().and_then(|(.., run)| failure(run)).as_deref());
        let (_, ending, mut run) = outcome.result?;
        if let (Ok(run), SliceEnding::GaveUp) = (&mut run, ending)
            && was_short_of_time(&outcome.attempts)
        {
            run.verdict.termination = StopReason::MaxSeconds.into();
            run.verdict.evidence = Evidence::Unfinished;
        }
        Some(run)
    }
}

fn run_slice<E: ReportedEngine + ?Sized>(
    mut job: Job,
    kilobytes: Option<u64>,
    start: Start<E>,
    prepare: &Prepare,
) -> Result<Run<E>, InputErrors> {
    let mut report = Report::new(prepare(&mut job), Output::memory());
    let mut engine = start(&job)?;
    job.warnings.extend_from_slice(engine.warnings());
    report.begin(&job);
    let termination = loop {
        if let Some(termination) = engine.advance_with(&mut report) {
            break termination;
        }
        if kilobytes.is_some_and(|limit| engine.kilobytes() > limit) {
            break StopReason::MaxMemory.into();
        }
    };
    let verdict = engine.conclude(&job.problem, termination);
    Ok(Run { job, verdict, report, engine })
}

/// Why a run has failed, if it has.
pub(crate) fn failure<E: ?Sized>(run: &Result<Run<E>, InputErrors>) -> Option<String> {
    match run.as_ref().map(|run| run.verdict.termination.stop_reason()) {
        Err(errors) => {
            errors.diagnostics.iter().find(|found| found.is_error()).map(ToString::to_string)
        }
        Ok(StopReason::HookFailed(failure)) => Some(failure.error.to_string()),
        Ok(StopReason::Abnormal(cause)) => Some(cause.clone()),
        Ok(_) => None,
    }
}

fn judge<E: ?Sized>(run: &Result<Run<E>, InputErrors>, halt: &Halt) -> SliceEnding {
    match run {
        Ok(run) if run.verdict.is_answer() => SliceEnding::Answered,
        Ok(run) if halt.reason().as_ref() == Some(run.verdict.termination.stop_reason()) => {
            SliceEnding::Halted
        }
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
