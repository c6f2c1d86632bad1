//! What the functions that a script calls can see during one call.
//!
//! A Rhai value cannot borrow, so the search is lent through a scoped thread-local instead.

use std::sync::{Arc, OnceLock};

use lontra_logic::Symbols;
use lontra_search::{ClauseView, Halt, Problem, Sos};
use rhai::{FnPtr, Position};
use scoped_tls_hkt::{ReborrowMut, scoped_thread_local};

use super::desk::Desk;
use crate::inspect::{Answer, Inspector, Snapshot, Stage};
use crate::parameters::Parameters;
use crate::services::Services;

/// What a script's functions keep from call to call, apart from `this`.
#[derive(Clone)]
pub(super) struct Session {
    pub inspector: Inspector,
    pub parameters: Arc<Parameters>,
    /// The state of the random numbers.
    pub random: u64,
    pub services: Services,
    pub halt: Halt,
    /// The problem of the search, from `init` on.
    pub problem: Option<Arc<Problem>>,
    /// Only a campaign has one.
    pub desk: Option<Box<Desk>>,
}

/// A clause that a hook was given. It stays empty, and so means the clause of the present call,
/// unless the script keeps it; then a copy is put in.
pub(super) type Loan = Arc<OnceLock<Snapshot>>;

/// A call of `evaluable` or `queue`.
pub(super) struct Declaration {
    pub name: String,
    /// `None` for a queue.
    pub signature: Option<String>,
    pub function: FnPtr,
    pub position: Position,
}

/// One call into a script.
pub(super) struct Frame<'a> {
    pub stage: &'a mut (dyn Stage + 'a),
    pub session: &'a mut Session,
    pub clause: Option<&'a ClauseView<'a>>,
    pub sos: Option<&'a Sos>,
    /// Only while the top level runs.
    pub declarations: Option<&'a mut Vec<Declaration>>,
}

impl<'a, 'b: 'a> ReborrowMut<'a> for Frame<'b> {
    type Result = Frame<'a>;

    fn reborrow_mut(&'a mut self) -> Frame<'a> {
        Frame {
            stage: self.stage,
            session: self.session,
            clause: self.clause,
            sos: self.sos,
            declarations: self.declarations.as_deref_mut(),
        }
    }
}

scoped_thread_local!(static mut FRAME: for<'a> Frame<'a>);

impl<'a> Frame<'a> {
    #[inline]
    pub fn new(stage: &'a mut (dyn Stage + 'a), session: &'a mut Session) -> Self {
        Frame { stage, session, clause: None, sos: None, declarations: None }
    }

    /// Makes this the frame of the functions that `run` calls.
    #[inline]
    pub fn enter<R>(self, run: impl FnOnce() -> R) -> R {
        FRAME.set(self, run)
    }

    /// Gives `read` the present frame. It must not ask for the frame again, nor call the script.
    #[inline]
    pub fn with<R>(read: impl FnOnce(&mut Frame<'_>) -> R) -> R {
        FRAME.with(|mut frame| read(&mut frame))
    }

    pub fn desk(&mut self) -> Answer<&mut Desk> {
        let outside = || {
            "only a campaign can vary problems and search them; run it with `lontra campaign`"
                .to_owned()
        };
        self.session.desk.as_deref_mut().ok_or_else(outside)
    }

    /// The symbols of statements.
    pub fn vocabulary(&self) -> &Symbols {
        self.session.desk.as_ref().map_or(self.stage.symbols(), |desk| &desk.maker.vocabulary)
    }

    pub fn sos(&self) -> Answer<&'a Sos> {
        self.sos.ok_or_else(|| "sos can be read only in `select`".to_owned())
    }
}
