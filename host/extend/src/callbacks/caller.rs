//! What the embedding program implements.

use std::panic::RefUnwindSafe;

use lontra_logic::ClauseId;
use lontra_search::{Hook, Host, Sos};

use super::data::Data;
use super::lexicon::Copier;
use super::views::ClauseCopy;
use crate::inspect::{Answer, best};

/// Calls the program's functions. The slices of a schedule share it, each on its own thread.
pub trait Caller: Send + Sync + RefUnwindSafe {
    /// Calls one of them. `select` has no arguments, and sees `sos` instead.
    fn call(
        &self,
        callee: Callee,
        arguments: Vec<Data>,
        sos: Option<&mut SosView<'_>>,
    ) -> Result<Data, Refusal>;

    /// Hears that a result is not what its hook or function must give. The search then fails.
    fn reject(&self, _callee: Callee, _why: &str) {}
}

/// One of the program's functions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Callee {
    /// The one that fills this hook.
    Hook(Hook),
    /// The evaluable function with this index.
    Function(usize),
    /// The key of the queue with this index.
    Queue(usize),
}

/// Why a call has no result.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Refusal {
    /// A hook wants the search to end after the present given clause, as by a script's `stop`.
    Stop(String),
    /// The function has failed, and so does the search.
    Failed(String),
}

/// A way to name one of the clauses that wait in sos.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pick {
    /// The one that so many others have waited longer than.
    Nth(usize),
    /// The oldest of the least weight.
    Lightest,
    /// The first of the queue with this name.
    Best(String),
    /// The one with this number.
    Id(u32),
}

/// Sos, during a call of `select`.
pub struct SosView<'a> {
    pub(super) sos: &'a Sos,
    pub(super) host: &'a Host<'a>,
    pub(super) copier: &'a Copier,
}

impl SosView<'_> {
    /// The number of clauses that were given so far.
    pub fn given(&self) -> u64 {
        self.host.statistics.given
    }

    /// The number of clauses that wait.
    pub fn waiting(&self) -> usize {
        self.sos.len()
    }

    /// The clause, if there is one. This takes logarithmic time at most.
    pub fn pick(&self, pick: &Pick) -> Answer<Option<ClauseCopy>> {
        let id = match pick {
            Pick::Nth(n) => self.sos.nth(*n),
            Pick::Lightest => self.sos.lightest(),
            Pick::Best(queue) => best(self.sos, queue)?,
            Pick::Id(number) => Some(ClauseId(*number)).filter(|&id| self.sos.contains(id)),
        };
        let view = id.and_then(|id| self.host.clause(id));
        Ok(view.map(|view| self.copier.clause(&view, self.host.symbols)))
    }
}
