//! Runs the slices of a schedule on one or more cores, until one of them has an answer.
//!
//! ```
//! use lontra_extend::profile::schedule::{self, Ending, Limits};
//! use lontra_search::Halt;
//!
//! let limits = Limits { jobs: 2, time: None };
//! let outcome = schedule::run(&[0.5, 0.5], limits, &Halt::default(), |slice, _halt| match slice {
//!     0 => (Ending::GaveUp, "nothing"),
//!     _ => (Ending::Answered, "a proof"),
//! });
//! assert_eq!(outcome.result, Some((1, Ending::Answered, "a proof")));
//! ```

mod planner;
mod workers;

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

use lontra_search::{Halt, HaltCause, StopReason};

pub use planner::Limits;
use planner::{Planner, Turn};

/// How often the limits are looked at.
const POLL: Duration = Duration::from_millis(5);

/// How long the last slices may take to end, once the schedule is over.
const GRACE: Duration = Duration::from_millis(150);

/// How one run of a slice ended. A later variant says more about the problem than an earlier one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Ending {
    /// It ended by itself with no answer, so more time would not help.
    GaveUp,
    /// Its [`Halt`] ended it.
    Halted,
    /// It could not run, or a hook failed.
    Failed,
    /// It settled the problem.
    Answered,
}

/// One run of a slice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Attempt {
    /// The slice's index.
    pub slice: usize,
    /// How it ended.
    pub ending: Ending,
    /// The wall-clock time that it took.
    pub time: Duration,
}

/// What came of a schedule.
#[derive(Debug)]
pub struct Outcome<T> {
    /// The slice with the greatest [`Ending`], the last among equals, and what it returned.
    /// What came of a slice that gave up or was halted is dropped when another starts.
    pub result: Option<(usize, Ending, T)>,
    /// The runs, in the order in which they ended.
    pub attempts: Vec<Attempt>,
}

struct Running {
    turn: Turn,
    halt: Halt,
}

/// Calls `attempt` for the slices with these shares, each time in a thread of its own and with a
/// [`Halt`] that is requested when the slice's time is over.
///
/// It returns as soon as there is an answer; the other slices have then been asked to end.
/// A request to `halt` reaches all of them.
pub fn run<T: Send + 'static>(
    shares: &[f64],
    limits: Limits,
    halt: &Halt,
    attempt: impl Fn(usize, &Halt) -> (Ending, T) + Send + Sync + 'static,
) -> Outcome<T> {
    run_rounds(shares, limits, false, halt, move |slice, _, halt| attempt(slice, halt))
}

/// Like [`run`], but `attempt` also learns how many turns the slice has had before. If it `varies` the
/// search by that number, then even a short turn is worth having, and so is one after giving up.
pub fn run_rounds<T: Send + 'static>(
    shares: &[f64],
    limits: Limits,
    varies: bool,
    halt: &Halt,
    attempt: impl Fn(usize, u32, &Halt) -> (Ending, T) + Send + Sync + 'static,
) -> Outcome<T> {
    let (start, attempt) = (Instant::now(), Arc::new(attempt));
    let (sender, receiver) = mpsc::channel();
    let mut planner = Planner::new(shares, limits);
    let mut outcome = Outcome { result: None, attempts: Vec::new() };
    let mut running: Vec<Running> = Vec::new();
    let mut over_since: Option<Instant> = None;
    loop {
        let now = start.elapsed();
        if let Some(cause) = cause_to_end(halt, limits, now) {
            running.iter().for_each(|slice| slice.halt.request(cause));
            over_since.get_or_insert_with(Instant::now);
        }
        while over_since.is_none()
            && let Some(turn) = planner.start(now, running.iter().map(|slice| &slice.turn))
        {
            let halt = Halt::default();
            let stale = outcome.result.take_if(|(_, ending, _)| *ending <= Ending::Halted);
            spawn(turn, halt.clone(), attempt.clone(), sender.clone(), stale);
            running.push(Running { turn, halt });
        }
        halt_overdue(&planner, &running, now);
        if running.is_empty() || over_since.is_some_and(|since| since.elapsed() > GRACE) {
            break;
        }
        let Ok((slice, ending, value)) = receiver.recv_timeout(POLL) else { continue };
        let at = running.iter().position(|known| known.turn.slice == slice);
        let turn = running.swap_remove(at.expect("only a running slice reports")).turn;
        let time = start.elapsed() - turn.start;
        match ending {
            Ending::Halted | Ending::GaveUp if varies => {
                planner.vary(&turn, ending == Ending::GaveUp)
            }
            Ending::Halted => planner.requeue(&turn, time),
            _ => {}
        }
        outcome.record(Attempt { slice, ending, time }, value);
        if ending == Ending::Answered {
            break;
        }
    }
    for Running { turn, halt } in running {
        halt.request(HaltCause::Interrupt);
        let time = start.elapsed() - turn.start;
        outcome.record(Attempt { slice: turn.slice, ending: Ending::Halted, time }, None);
    }
    outcome
}

impl<T> Outcome<T> {
    fn record(&mut self, attempt: Attempt, value: Option<T>) {
        self.attempts.push(attempt);
        if self.result.as_ref().is_none_or(|(_, best, _)| attempt.ending >= *best)
            && let Some(value) = value
        {
            self.result = Some((attempt.slice, attempt.ending, value));
        }
    }
}

fn cause_to_end(halt: &Halt, limits: Limits, now: Duration) -> Option<HaltCause> {
    match halt.reason() {
        Some(StopReason::MaxSeconds) => Some(HaltCause::Time),
        Some(StopReason::MaxMemory) => Some(HaltCause::Memory),
        Some(_) => Some(HaltCause::Interrupt),
        None => limits.time.filter(|&time| now >= time).map(|_| HaltCause::Time),
    }
}

/// A slice whose time is over goes on for as long as no other is waiting for its core.
fn halt_overdue(planner: &Planner, running: &[Running], now: Duration) {
    let mut leaving = running.iter().filter(|slice| slice.halt.is_requested()).count();
    for slice in running.iter().filter(|slice| now >= slice.turn.end) {
        if !slice.halt.is_requested() && planner.rivals(&slice.turn) > leaving {
            slice.halt.request(HaltCause::Time);
            leaving += 1;
        }
    }
}

fn spawn<T: Send + 'static>(
    Turn { slice, round, .. }: Turn,
    halt: Halt,
    attempt: Arc<impl Fn(usize, u32, &Halt) -> (Ending, T) + Send + Sync + 'static>,
    sender: mpsc::Sender<(usize, Ending, Option<T>)>,
    stale: impl Send + 'static,
) {
    let fallback = sender.clone();
    let work = move || {
        // Freeing the last slice takes a while, and must not hold up the watch on the limits.
        drop(stale);
        // Nobody listens once the schedule is over.
        let _ = sender.send(
            match catch_unwind(AssertUnwindSafe(|| attempt(slice, round as u32, &halt))) {
                Ok((ending, value)) => (slice, ending, Some(value)),
                Err(_) => (slice, Ending::Failed, None),
            },
        );
    };
    if workers::start(Box::new(work)).is_err() {
        let _ = fallback.send((slice, Ending::Failed, None));
    }
}

#[cfg(test)]
mod tests {
    use std::thread;

    use super::*;

    fn until_halted(halt: &Halt) -> (Ending, Option<StopReason>) {
        while !halt.is_requested() {
            thread::sleep(Duration::from_millis(1));
        }
        (Ending::Halted, halt.reason())
    }

    #[test]
    fn an_answer_stops_the_other_slices() {
        let (sender, receiver) = mpsc::channel();
        let limits = Limits { jobs: 2, time: None };
        let outcome = run(&[0.9, 0.1], limits, &Halt::default(), move |slice, halt| match slice {
            0 => (Ending::Halted, sender.send(until_halted(halt).1).unwrap()),
            _ => (Ending::Answered, ()),
        });
        assert_eq!(outcome.result, Some((1, Ending::Answered, ())));
        assert_eq!(receiver.recv(), Ok(Some(StopReason::Interrupted)));
    }

    #[test]
    fn one_core_moves_on_when_a_share_is_used_up() {
        let limits = Limits { jobs: 1, time: Some(Duration::from_secs(20)) };
        let outcome = run(&[0.001, 0.999], limits, &Halt::default(), |slice, halt| match slice {
            0 => until_halted(halt),
            _ => (Ending::Answered, None),
        });
        let endings: Vec<Ending> = outcome.attempts.iter().map(|attempt| attempt.ending).collect();
        assert_eq!(endings, [Ending::Halted, Ending::Answered]);
    }

    #[test]
    fn a_halt_from_outside_reaches_the_slices_with_its_cause() {
        let outer = Halt::default();
        let inner = outer.clone();
        let outcome = run(&[1.0], Limits { jobs: 1, time: None }, &outer, move |_, halt| {
            inner.request(HaltCause::Memory);
            until_halted(halt)
        });
        assert_eq!(outcome.attempts.len(), 1);
        assert!(outcome.result.is_none_or(|(.., reason)| reason == Some(StopReason::MaxMemory)));
    }

    #[test]
    fn a_varied_slice_that_gives_up_has_more_turns_only_under_a_time_limit() {
        let turns = |time, answering: u32| {
            let attempt = move |_, round, _: &Halt| match round == answering {
                true => (Ending::Answered, ()),
                false => (Ending::GaveUp, ()),
            };
            let outcome =
                run_rounds(&[1.0], Limits { jobs: 1, time }, true, &Halt::default(), attempt);
            (outcome.attempts.len(), outcome.result.map(|(_, ending, ())| ending))
        };
        let hour = Some(Duration::from_secs(3600));
        assert_eq!(turns(hour, 1), (2, Some(Ending::Answered)));
        assert_eq!(turns(hour, 9), (3, Some(Ending::GaveUp)));
        assert_eq!(turns(None, 1), (1, Some(Ending::GaveUp)));
    }

    #[test]
    fn a_slice_that_panics_is_one_failed_attempt() {
        let limits = Limits { jobs: 1, time: None };
        let outcome = run(&[0.5, 0.5], limits, &Halt::default(), |slice, _| {
            assert!(slice > 0, "this slice is meant to panic");
            (Ending::Answered, ())
        });
        assert_eq!(outcome.attempts[0].ending, Ending::Failed);
        assert_eq!(outcome.result, Some((1, Ending::Answered, ())));
    }
}
