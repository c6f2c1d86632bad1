//! The end of a search, as reporters and the operating system learn of it.

use lontra_search::{Search, StopReason};

use crate::{Job, Language};

/// Otter's exit codes.
pub mod exit_code {
    use super::{Interruption, StopReason};

    /// The input has errors.
    pub const INPUT_ERROR: u8 = 101;
    /// A hook failed, the search could not go on, or its results could not be written.
    pub const ABNORMAL_END: u8 = 102;

    /// The operating system refused more memory.
    pub const OUT_OF_MEMORY: u8 = 110;

    /// The code for a search on a TPTP problem that ended so: 0, since the status line has the
    /// answer, unless an error or a signal ended it.
    pub fn for_tptp(reason: &StopReason, interruption: Option<Interruption>) -> u8 {
        match reason {
            StopReason::HookFailed(_) | StopReason::Abnormal(_) | StopReason::Interrupted => {
                of(reason, interruption)
            }
            _ => 0,
        }
    }

    /// The code for a search that ended so.
    pub fn of(reason: &StopReason, interruption: Option<Interruption>) -> u8 {
        match reason {
            StopReason::HookFailed(_) | StopReason::Abnormal(_) => ABNORMAL_END,
            StopReason::MaxProofs => 103,
            StopReason::SosEmpty => 104,
            StopReason::MaxGiven => 105,
            StopReason::MaxSeconds => 106,
            StopReason::MaxGenerated => 107,
            StopReason::MaxKept => 108,
            StopReason::MaxMemory => 109,
            StopReason::Interrupted if interruption == Some(Interruption::UserSignal) => 113,
            StopReason::Interrupted | StopReason::Requested(_) => 111,
            StopReason::PossibleModel => 114,
            StopReason::MaxLevels => 115,
        }
    }
}

/// What was behind [`StopReason::Interrupted`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Interruption {
    /// Ctrl-C, or SIGINT.
    Keyboard,
    /// SIGTERM.
    Termination,
    /// SIGUSR1.
    UserSignal,
    /// The command `kill.`
    Command,
}

/// A search that has ended.
#[derive(Clone, Copy)]
pub struct Ending<'a> {
    /// What it started from.
    pub job: &'a Job,
    /// Its last state.
    pub search: &'a Search,
    /// Why it ended.
    pub reason: &'a StopReason,
    /// Who interrupted it, if that is known.
    pub interruption: Option<Interruption>,
}

impl<'a> Ending<'a> {
    /// An ending with no word on who interrupted.
    pub fn new(job: &'a Job, search: &'a Search, reason: &'a StopReason) -> Self {
        Ending { job, search, reason, interruption: None }
    }

    /// Whether the problem was refuted.
    pub fn is_proved(&self) -> bool {
        !self.search.proofs().is_empty()
    }

    /// Whether the problem is settled, so that no other slice of a schedule needs to go on.
    pub fn is_answer(&self) -> bool {
        self.is_proved() || self.status().claims_model()
    }

    /// The code that the process exits with.
    pub fn exit_code(&self) -> u8 {
        match self.job.language {
            Language::Otter { .. } => exit_code::of(self.reason, self.interruption),
            Language::Tptp(_) => exit_code::for_tptp(self.reason, self.interruption),
        }
    }
}
