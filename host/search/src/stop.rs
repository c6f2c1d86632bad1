//! Why a search ends, and how to end one from outside.

use std::sync::Arc;
use std::sync::atomic::{AtomicU8, Ordering};

use crate::hooks::HookFailure;

/// Why a search ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum StopReason {
    /// It found `max_proofs` proofs; after a split, in every case.
    MaxProofs,
    /// No clause is left to give.
    SosEmpty,
    /// No clause is left to give in one case of a split.
    PossibleModel,
    /// `max_given` was reached.
    MaxGiven,
    /// `max_gen` was reached.
    MaxGenerated,
    /// `max_kept` was reached.
    MaxKept,
    /// `max_levels` was reached.
    MaxLevels,
    /// `max_seconds`, or a time limit from outside, was reached.
    MaxSeconds,
    /// `max_mem`, or a memory limit from outside, was reached.
    MaxMemory,
    /// [`Halt::request`] asked for it.
    Interrupted,
    /// A script or plugin asked for it, with this message.
    Requested(String),
    /// A script or plugin failed.
    HookFailed(Box<HookFailure>),
    /// The problem cannot be searched on, for the reason given.
    Abnormal(String),
}

/// What a [`Halt`] can report.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum HaltCause {
    /// The user, or another search, wants this one to end.
    Interrupt = 1,
    /// Time is up.
    Time,
    /// Memory is used up.
    Memory,
}

/// Ends searches from another thread or a signal handler, even in the middle of an inference.
#[derive(Clone, Debug, Default)]
pub struct Halt(Arc<AtomicU8>);

impl Halt {
    /// Asks every search that holds a clone of this handle to end. The first cause stays.
    pub fn request(&self, cause: HaltCause) {
        let _ = self.0.compare_exchange(0, cause as u8, Ordering::Relaxed, Ordering::Relaxed);
    }

    /// Whether an end was requested.
    #[inline]
    pub fn is_requested(&self) -> bool {
        self.0.load(Ordering::Relaxed) != 0
    }

    /// The reason to give, if an end was requested.
    pub fn reason(&self) -> Option<StopReason> {
        match self.0.load(Ordering::Relaxed) {
            0 => None,
            cause if cause == HaltCause::Time as u8 => Some(StopReason::MaxSeconds),
            cause if cause == HaltCause::Memory as u8 => Some(StopReason::MaxMemory),
            _ => Some(StopReason::Interrupted),
        }
    }
}

/// The result of work that the end of the search can cut short. The reason is boxed to keep the
/// usual result as small as a pointer.
pub(crate) type Flow<T = ()> = Result<T, Box<StopReason>>;
