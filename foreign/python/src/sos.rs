//! Sos, as the hook `select` sees it. The search waits on its own thread, and answers each question there.

use std::sync::mpsc::{self, Sender};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use lontra::extend::callbacks::{ClauseCopy, Data, Pick, Refusal};
use pyo3::exceptions::{PyIndexError, PyRuntimeError, PyValueError};
use pyo3::prelude::*;

use crate::views::{Clause, id_of};
use crate::workers::receive;

/// What a search that waits for a call hears.
pub enum Reply {
    /// A question about sos, with the place for its answer.
    Pick(Pick, Sender<Result<Option<ClauseCopy>, String>>),
    /// The end of the call.
    Result(Result<Data, Refusal>),
}

/// The clauses that wait to be given, oldest first. It can be read only while `select` runs.
#[pyclass(frozen, sequence, module = "lontra")]
pub struct Sos {
    /// The number of clauses that were given so far.
    #[pyo3(get)]
    given: u64,
    length: usize,
    search: Mutex<Option<Sender<Reply>>>,
}

impl Sos {
    /// Lets `hook` ask the `search` about its sos, which has these counts.
    pub fn lend<'py, R>(
        py: Python<'py>,
        (given, length): (u64, usize),
        search: &Sender<Reply>,
        hook: impl FnOnce(&Bound<'py, Sos>) -> PyResult<R>,
    ) -> PyResult<R> {
        let sos = Bound::new(py, Sos { given, length, search: Some(search.clone()).into() })?;
        let result = hook(&sos);
        *sos.get().search() = None;
        result
    }

    fn search(&self) -> MutexGuard<'_, Option<Sender<Reply>>> {
        self.search.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn pick(&self, pick: Pick) -> PyResult<Option<Clause>> {
        let (sender, answer) = mpsc::channel();
        let asked = self.search().as_ref().and_then(|it| it.send(Reply::Pick(pick, sender)).ok());
        match asked.and_then(|()| receive(&answer, Duration::MAX).ok()) {
            Some(answer) => Ok(answer.map_err(PyValueError::new_err)?.map(Clause)),
            None => Err(PyRuntimeError::new_err("sos can be read only while `select` runs")),
        }
    }

    fn present(&self, pick: Pick) -> PyResult<Clause> {
        self.pick(pick)?.ok_or_else(|| PyIndexError::new_err("sos has no such clause"))
    }
}

#[pymethods]
impl Sos {
    /// The clause that has waited longest.
    fn oldest(&self) -> PyResult<Clause> {
        self.__getitem__(0)
    }

    /// The clause that came last.
    fn newest(&self) -> PyResult<Clause> {
        self.__getitem__(-1)
    }

    /// The oldest clause of the least weight.
    fn lightest(&self) -> PyResult<Clause> {
        self.present(Pick::Lightest)
    }

    /// The oldest clause with the least key in one of the `queues`.
    fn best(&self, queue: String) -> PyResult<Clause> {
        self.present(Pick::Best(queue))
    }

    /// The waiting clause with this id, if there is one.
    fn get(&self, id: &Bound<'_, PyAny>) -> PyResult<Option<Clause>> {
        id_of(id)?.map_or(Ok(None), |id| self.pick(Pick::Id(id.0)))
    }

    fn __contains__(&self, clause: &Bound<'_, PyAny>) -> PyResult<bool> {
        Ok(self.get(clause)?.is_some())
    }

    fn __len__(&self) -> usize {
        self.length
    }

    fn __getitem__(&self, index: isize) -> PyResult<Clause> {
        let from_start =
            if index < 0 { self.length.checked_add_signed(index) } else { Some(index as usize) };
        self.present(Pick::Nth(from_start.unwrap_or(self.length)))
    }

    fn __iter__<'py>(this: &Bound<'py, Self>) -> PyResult<Bound<'py, PyAny>> {
        let builtins = this.py().import("builtins")?;
        let indexes = builtins.call_method1("range", (this.get().length,))?;
        builtins.call_method1("map", (this.getattr("__getitem__")?, indexes))
    }

    fn __repr__(&self) -> String {
        format!("<Sos of {} clauses>", self.length)
    }
}
