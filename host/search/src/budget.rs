//! Time and memory: the limits on them, and Otter's ways of lowering `max_weight` to stay within.

use std::time::Duration;

use cpu_time::ThreadTime;

use crate::state::Run;
use crate::stop::Flow;
use crate::{
    Event, Flag, Halt, LimitCause, Options, Param, Setting, Statistics, StopReason, Weight,
};

/// The largest clause, in symbols. One that grows beyond it ends the search as `max_mem` does.
pub(crate) const MOST_CELLS: usize = lontra_logic::Unifier::MOST_CELLS;

#[derive(Clone, Debug, Default)]
pub(crate) struct Budget {
    halt: Halt,
    /// The processor time of earlier steps, which may have run on other threads.
    spent: Duration,
    /// This thread's processor time when the step began; read only if `max_seconds` needs it.
    step_start: Option<Duration>,
}

impl Budget {
    pub fn new(halt: Halt) -> Self {
        Budget { halt, ..Self::default() }
    }

    pub fn start_step(&mut self, options: &Options) {
        let is_timed = options[Param::MaxSeconds] >= 0 || options[Param::SplitSeconds] >= 0;
        self.step_start = is_timed.then(thread_time);
    }

    pub fn end_step(&mut self) {
        self.spent = self.elapsed();
        self.step_start = None;
    }

    pub fn elapsed(&self) -> Duration {
        self.spent
            + self.step_start.map_or(Duration::ZERO, |start| thread_time().saturating_sub(start))
    }

    pub fn is_out_of_time(&self, options: &Options) -> bool {
        options.limit(Param::MaxSeconds).is_some_and(|limit| self.elapsed().as_secs() >= limit)
    }

    #[inline]
    pub fn check_halt(&self) -> Flow {
        match self.halt.is_requested() {
            true => Err(self.halt.reason().unwrap_or(StopReason::Interrupted).into()),
            false => Ok(()),
        }
    }

    /// Checks memory, where `transient` bytes are in use beside the search's lasting data.
    pub fn check_memory(transient: usize, options: &Options, statistics: &Statistics) -> Flow {
        match options.limit(Param::MaxMem) {
            Some(limit) if statistics.kilobytes + transient as u64 / 1024 > limit => {
                Err(StopReason::MaxMemory.into())
            }
            _ => Ok(()),
        }
    }

    /// Checks everything. Reading the clock is slow, so call this only now and then.
    pub fn check(&self, transient: usize, options: &Options, statistics: &Statistics) -> Flow {
        self.check_halt()?;
        Self::check_memory(transient, options, statistics)?;
        if self.is_out_of_time(options) { Err(StopReason::MaxSeconds.into()) } else { Ok(()) }
    }
}

fn thread_time() -> Duration {
    ThreadTime::try_now().map_or(Duration::ZERO, |now| now.as_duration())
}

/// `control_memory` and `warn_mem`.
#[derive(Clone, Debug, Default)]
pub(crate) struct MemoryControl {
    /// The given clause at which the limit is next reviewed.
    next_review: Option<u64>,
}

impl MemoryControl {
    const PERIOD: u64 = 20;
    /// The new limit lets one in so many clauses of sos through.
    const SHARE: usize = 20;
    const HIGHEST_LIMIT: Weight = 499;

    pub fn review(&mut self, run: &mut Run<'_>) {
        let (options, statistics) = (&run.state.options, &run.state.statistics);
        let (used, max_mem) = (statistics.kilobytes as i64, i64::from(options[Param::MaxMem]));
        let is_due = self.next_review.is_none_or(|given| given == statistics.given);
        if options[Flag::ControlMemory] && max_mem != 0 && 3 * used > max_mem && is_due {
            self.next_review = Some(statistics.given + Self::PERIOD);
            let sos = &run.state.clauses.sos;
            let limit = sos
                .weight_beyond(sos.len() / Self::SHARE)
                .unwrap_or(Weight::MAX)
                .clamp(0, Self::HIGHEST_LIMIT);
            if limit < options[Param::MaxWeight] || options[Param::MaxWeight] == 0 {
                set_weight_limit(run, limit, LimitCause::MemoryControl);
            }
        }
        let options = &run.state.options;
        let limit = options[Param::WarnMemMaxWeight];
        if options.limit(Param::WarnMem).is_some_and(|kilobytes| used > kilobytes as i64)
            && options[Param::MaxWeight] != limit
        {
            set_weight_limit(run, limit, LimitCause::MemoryWarning);
        }
    }
}

pub(crate) fn set_weight_limit(run: &mut Run<'_>, limit: Weight, cause: LimitCause) {
    run.state.options.put(Setting::Param(Param::MaxWeight, limit));
    run.emit(Event::WeightLimit { limit, cause });
}
