//! Watches over a run from outside the search: limits, signals, prompt output and the progress line.
//!
//! Two threads do this. One, the guard, turns limits and signals into a [`Halt`]. It never touches
//! the output, so a full pipe cannot block it. The other, the scribe, flushes the output and shows
//! the progress. It also prints the final status and ends the process when the main thread cannot:
//! in the middle of reading the input, or after a crash.

mod limits;

use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};
use std::{process, thread};

use lontra::report::otter::Clocks;
use lontra::report::{Interruption, Output, Reporter, exit_code};
use lontra::search::Search;
use lontra::{Context, Event, Flag, Halt, HaltCause, Statistics, StopReason, platform};

use self::limits::Cap;
pub use self::limits::{Limits, parse_jobs, parse_seconds, parse_size};
use crate::failure::Failure;

const GUARD_TICK: Duration = Duration::from_millis(10);
const SCRIBE_TICK: Duration = Duration::from_millis(40);
/// How long a search has to notice a halt.
const GRACE: Duration = Duration::from_millis(400);
/// How long the last output may take after a signal.
const PATIENCE: Duration = Duration::from_secs(5);
/// How long a search runs before it shows its progress.
const PROGRESS_DELAY: Duration = Duration::from_secs(1);

const CRASH: &str = "the program has crashed. The cause may be a plugin, or a script that has \
    nested a value many thousands deep; without either, it is a fault in Lontra.";

/// What the main thread is doing.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Reading,
    Searching,
    /// Waiting for the user at the terminal.
    Talking,
    /// Reporting the end, which nothing should cut short.
    Ending,
}

/// The text and the exit code of a run that is ended from outside.
pub type LastWords =
    Box<dyn Fn(&StopReason, Option<Interruption>, &Statistics) -> (String, u8) + Send>;

/// A handle on the watch. As a reporter, it learns how far the search is.
#[derive(Clone)]
pub struct Watch(Arc<Shared>);

struct Shared {
    clocks: Clocks,
    halt: Halt,
    output: Output,
    phase: Mutex<Phase>,
    last_words: Mutex<LastWords>,
    statistics: Mutex<Statistics>,
    /// What the progress line says in place of the statistics, if anything.
    progress: Mutex<Option<String>>,
    /// Set by the scribe, so that within a step the search copies its statistics only now and then.
    wants_statistics: AtomicBool,
    /// Set by signal handlers: one more than an index of [`platform::SIGNALS`].
    signal: Arc<AtomicUsize>,
    /// Set by the handlers of [`platform::TIME_SIGNALS`].
    is_time_up: Arc<AtomicBool>,
    /// Whether Ctrl-C asks for the interactive mode.
    may_pause: AtomicBool,
    /// Whether there is one search that could be paused, and not a schedule.
    can_pause: AtomicBool,
    wants_pause: AtomicBool,
    /// Whether the phase is `Talking`, for the guard, which must not wait for a lock.
    is_paused: AtomicBool,
    /// When the guard first asked for a halt.
    halted: OnceLock<Instant>,
    /// The first signal that halted the run: its exit code, and when it came.
    signalled: OnceLock<(u8, Instant)>,
    interruption: OnceLock<Interruption>,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Watch {
    /// Starts the clock and both threads, which last as long as the process. From now on every
    /// signal that asks for the end, except Ctrl-C, ends the run with a report.
    pub fn start(
        limits: Limits,
        halt: Halt,
        output: Output,
        last_words: LastWords,
    ) -> io::Result<Watch> {
        let shared = Arc::new(Shared {
            clocks: Clocks::start(),
            halt,
            output,
            phase: Mutex::new(Phase::Reading),
            last_words: Mutex::new(last_words),
            statistics: Mutex::default(),
            progress: Mutex::default(),
            wants_statistics: AtomicBool::new(false),
            signal: Arc::default(),
            is_time_up: Arc::default(),
            may_pause: AtomicBool::new(false),
            can_pause: AtomicBool::new(true),
            wants_pause: AtomicBool::new(false),
            is_paused: AtomicBool::new(false),
            halted: OnceLock::new(),
            signalled: OnceLock::new(),
            interruption: OnceLock::new(),
        });
        shared.catch(|interruption| interruption != Interruption::Keyboard);
        for &signal in platform::TIME_SIGNALS {
            let _ = signal_hook::flag::register(signal, shared.is_time_up.clone());
        }
        let (guard, scribe) = (shared.clone(), shared.clone());
        let cap = Cap::prepare();
        platform::hold_crashes(exit_code::ABNORMAL_END);
        let small_thread = || thread::Builder::new().stack_size(256 << 10);
        small_thread().spawn(move || guard.guard(limits, cap))?;
        small_thread().spawn(move || scribe.scribe())?;
        Ok(Watch(shared))
    }

    /// Chooses what is printed if the run is ended from outside.
    pub fn set_last_words(&self, last_words: LastWords) {
        *lock(&self.0.last_words) = last_words;
    }

    /// From now on Ctrl-C pauses or ends the search. Until then it simply kills the process, since
    /// the user is there to see that, and there is nothing to save.
    pub fn catch_signals(&self) {
        self.0.catch(|interruption| interruption == Interruption::Keyboard);
    }

    /// From now on Ctrl-C ends the run, whatever `sigint_interact` says.
    pub fn never_pause(&self) {
        self.0.can_pause.store(false, Relaxed);
    }

    /// Ends the process as out of time, when there is no search to report on.
    pub fn give_up(&self) -> ! {
        self.0.halt.request(HaltCause::Time);
        let _phase = lock(&self.0.phase);
        self.0.abandon()
    }

    /// The search starts or goes on.
    pub fn searching(&self) {
        *lock(&self.0.phase) = Phase::Searching;
        self.0.wants_pause.store(false, Relaxed);
        self.0.is_paused.store(false, Relaxed);
    }

    /// The search waits for the user.
    pub fn talking(&self, statistics: &Statistics) {
        lock(&self.0.statistics).clone_from(statistics);
        self.0.is_paused.store(true, Relaxed);
        *lock(&self.0.phase) = Phase::Talking;
        self.0.output.show_status("");
    }

    /// The main thread is about to report the end itself, so the scribe must not.
    pub fn ending(&self) {
        *lock(&self.0.phase) = Phase::Ending;
        self.0.output.show_status("");
    }

    /// Sets the text of the progress line. `text` is called only when a new one is due.
    pub fn progress(&self, text: impl FnOnce() -> String) {
        if self.0.wants_statistics.swap(false, Relaxed) {
            *lock(&self.0.progress) = Some(text());
        }
    }

    /// Sets the text of the progress line, for work whose steps are few and may be long.
    pub fn set_progress(&self, text: String) {
        *lock(&self.0.progress) = Some(text);
    }

    /// The clocks that started with the watch.
    pub fn clocks(&self) -> Clocks {
        self.0.clocks
    }

    /// Whether Ctrl-C has asked for the interactive mode.
    pub fn wants_pause(&self) -> bool {
        self.0.wants_pause.load(Relaxed)
    }

    /// The signal that has halted the search.
    pub fn interruption(&self) -> Option<Interruption> {
        self.0.interruption.get().copied()
    }

    fn learn(&self, context: &Context<'_>) {
        self.0.may_pause.store(context.options[Flag::SigintInteract], Relaxed);
        if self.0.wants_statistics.load(Relaxed) {
            self.0.wants_statistics.store(false, Relaxed);
            lock(&self.0.statistics).clone_from(context.statistics);
        }
    }
}

impl Reporter for Watch {
    fn event(&mut self, _: Event<'_>, context: &Context<'_>, _: &Output) {
        self.learn(context);
    }

    fn between_steps(&mut self, search: &Search, _: &Output) {
        self.0.wants_statistics.store(true, Relaxed);
        self.learn(&search.context());
    }
}

impl Shared {
    fn catch(&self, is_wanted: impl Fn(Interruption) -> bool) {
        for (index, &(signal, interruption)) in platform::SIGNALS.iter().enumerate() {
            if is_wanted(interruption) {
                // Where a handler is refused, the signal keeps its usual effect.
                let _ = signal_hook::flag::register_usize(signal, self.signal.clone(), index + 1);
            }
        }
    }

    fn guard(&self, limits: Limits, cap: Option<Cap>) {
        loop {
            thread::sleep(GUARD_TICK);
            if let Some(cause) = limits.passed(self.clocks.elapsed()) {
                self.request_halt(cause);
            }
            if cap.is_some_and(Cap::is_near) {
                self.request_halt(HaltCause::Memory);
            }
            // A harness may follow SIGXCPU with SIGTERM at once. The first cause is reported.
            if self.is_time_up.load(Relaxed) {
                self.halt_for_signal(HaltCause::Time, exit_code::of(&StopReason::MaxSeconds, None));
            }
            if let Some(index) = self.signal.swap(0, Relaxed).checked_sub(1) {
                self.answer(platform::SIGNALS[index].1);
            }
            if let Some(&(code, time)) = self.signalled.get()
                && time.elapsed() > PATIENCE
            {
                process::exit(code.into());
            }
        }
    }

    /// Ctrl-C at a terminal pauses after the given clause. A second one does not wait for that,
    /// but one that comes after the pause has begun must not cost the search.
    fn answer(&self, interruption: Interruption) {
        let pauses = interruption == Interruption::Keyboard
            && self.may_pause.load(Relaxed)
            && self.can_pause.load(Relaxed)
            && platform::open_terminal().is_ok()
            && (self.is_paused.load(Relaxed) || !self.wants_pause.swap(true, Relaxed));
        if !pauses {
            self.interruption.get_or_init(|| interruption);
            let code = exit_code::of(&StopReason::Interrupted, Some(interruption));
            self.halt_for_signal(HaltCause::Interrupt, code);
        }
    }

    /// The process ends with `code` if the report is not out within [`PATIENCE`].
    fn halt_for_signal(&self, cause: HaltCause, code: u8) {
        self.signalled.get_or_init(|| (code, Instant::now()));
        self.request_halt(cause);
    }

    fn request_halt(&self, cause: HaltCause) {
        self.halt.request(cause);
        self.halted.get_or_init(Instant::now);
    }

    fn scribe(&self) {
        let is_dumb = || std::env::var_os("TERM").is_some_and(|name| name == "dumb");
        let shows_progress = io::stderr().is_terminal() && !is_dumb();
        for tick in 0u64.. {
            thread::sleep(SCRIBE_TICK);
            self.wants_statistics.store(true, Relaxed);
            self.output.flush();
            if platform::has_crashed() {
                self.output.notice(&format!("ERROR: {CRASH}\n"));
                self.end(&StopReason::Abnormal(CRASH.to_owned()));
            }
            // While this is held, the main thread cannot start to report an end of its own.
            let phase = lock(&self.phase);
            let waited = self.halted.get().map(Instant::elapsed);
            match (*phase, waited) {
                (Phase::Reading | Phase::Talking, Some(_)) => self.abandon(),
                (Phase::Searching, Some(waited)) if waited > GRACE => self.abandon(),
                (Phase::Searching, _) if shows_progress && tick % 3 == 0 => self.show_progress(),
                _ => {}
            }
        }
    }

    fn show_progress(&self) {
        let elapsed = self.clocks.elapsed();
        if elapsed >= PROGRESS_DELAY {
            let Statistics { given, generated, kept, sos_size, kilobytes, .. } =
                *lock(&self.statistics);
            let text = lock(&self.progress).clone().unwrap_or_else(|| {
                let megabytes = kilobytes / 1024;
                format!("given {given}, generated {generated}, kept {kept}, sos {sos_size}, {megabytes} MB")
            });
            self.output.show_status(&format!("{:.1} s: {text}", elapsed.as_secs_f64()));
        }
    }

    /// Ends the process, since the main thread is busy in code that never looks at the halt.
    fn abandon(&self) -> ! {
        self.end(&self.halt.reason().unwrap_or(StopReason::Interrupted))
    }

    fn end(&self, reason: &StopReason) -> ! {
        let interruption = self.interruption.get().copied();
        let (text, code) = lock(&self.last_words)(reason, interruption, &lock(&self.statistics));
        self.output.print(&text);
        let failure = self.output.finish().err().map(Failure::from);
        process::exit(failure.map_or(code, Failure::report).into())
    }
}
