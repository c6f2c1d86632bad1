//! One saturation search, which its caller steps.

use std::sync::{Arc, Mutex, MutexGuard, TryLockError};
use std::thread;
use std::time::{Duration, Instant};

use lontra::ask::Answer;
use lontra::extend::callbacks::Copier;
use lontra::problem::Termination;
use lontra::search::List;
use lontra::{ClauseId, Context, Event, Halt, Job, Observer, Prover, ReportedEngine};
use pyo3::exceptions::{PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::errors::{input_error, texts};
use crate::order::{Choice, Order};
use crate::prove::report;
use crate::relay::{Relay, Waiter};
use crate::views::{Clause, id_of};

/// Far longer than a step takes to end once it is halted.
const LONGEST_HALT: Duration = Duration::from_secs(10);

/// A search between two of its steps.
#[pyclass(frozen, module = "lontra._lontra")]
pub struct Search {
    prover: Arc<Mutex<Prover>>,
    job: Arc<Job>,
    copier: Copier,
    start: Instant,
    check: bool,
}

/// The clause that some steps gave last, and the clauses that the last of them kept.
#[derive(Default)]
struct News {
    given: Option<ClauseId>,
    kept: Vec<ClauseId>,
}

impl Observer for News {
    fn notify(&mut self, event: Event<'_>, _: &Context<'_>) {
        match event {
            Event::Given(clause) => (self.given, self.kept) = (clause.id(), Vec::new()),
            Event::Kept { clause, .. } => self.kept.extend(clause.id()),
            _ => {}
        }
    }
}

/// The id of the given clause, those of the kept clauses, and the report if the search has ended.
type Stepped = (Option<u32>, Vec<u32>, Option<String>);

impl Search {
    /// The search, unless it is in a step. Waiting for that would never end if a hook of the step asked, so
    /// only a step that was halted gets a moment to end.
    fn prover(&self) -> PyResult<MutexGuard<'_, Prover>> {
        let start = Instant::now();
        let obstacle = loop {
            match self.prover.try_lock() {
                Ok(prover) => return Ok(prover),
                Err(TryLockError::Poisoned(_)) => break "a fault in Lontra has ended the search",
                Err(_) if self.job.halt.is_requested() && start.elapsed() < LONGEST_HALT => {
                    thread::sleep(Duration::from_millis(1))
                }
                Err(_) => break "the search is in the middle of a step",
            }
        };
        Err(PyRuntimeError::new_err(obstacle))
    }
}

#[pymethods]
impl Search {
    /// Sets up the search. The `fallback` applies if the input leaves the strategy to the portfolio.
    #[new]
    fn new(order: Order, callables: &Bound<'_, PyDict>, fallback: Vec<Choice>) -> PyResult<Search> {
        let (start, halt, check) = (Instant::now(), Halt::default(), order.check);
        let fallback = fallback
            .iter()
            .map(Choice::setting)
            .collect::<Result<Vec<_>, _>>()
            .map_err(input_error)?;
        let own_halt = halt.clone();
        let work = move || order.question(own_halt, Relay::of_each_task())?.start(&fallback);
        let (job, prover) = Waiter { callables, halt: &halt, time_limit: None }
            .finish(work)?
            .map_err(input_error)?;
        let copier = Copier::new(prover.search().symbols(), &job.notation);
        Ok(Search { prover: Arc::new(prover.into()), job: job.into(), copier, start, check })
    }

    #[getter]
    fn warnings(&self) -> Vec<String> {
        texts(&self.job.warnings)
    }

    /// Makes a clause of sos the next given clause.
    fn choose(&self, clause: &Bound<'_, PyAny>) -> PyResult<()> {
        match id_of(clause)? {
            Some(id) if self.prover()?.search_mut().give_next(id) => Ok(()),
            _ => Err(PyValueError::new_err(format!("{} is not in sos", clause.repr()?))),
        }
    }

    /// Takes one step, or all that are left.
    fn advance(&self, callables: &Bound<'_, PyDict>, to_the_end: bool) -> PyResult<Stepped> {
        drop(self.prover()?);
        let (shared, job, start, check) =
            (self.prover.clone(), self.job.clone(), self.start, self.check);
        let work = move || {
            let (prover, mut news) =
                (&mut *shared.lock().expect("a fault would have been told"), News::default());
            let reason = match to_the_end {
                true => Some(prover.search_mut().run(&mut news)),
                false => prover.search_mut().step(&mut news),
            };
            let verdict =
                reason.map(|reason| prover.conclude(&job.problem, Termination::Stopped(reason)));
            let reported = verdict.map(|verdict| report(&Answer::new(job, verdict, start), check));
            Ok((
                news.given.map(|id| id.0),
                news.kept.iter().map(|id| id.0).collect(),
                reported.transpose()?,
            ))
        };
        Waiter { callables, halt: &self.job.halt, time_limit: None }.finish(work)?
    }

    /// The ids of the clauses in sos or in usable, oldest first.
    fn members(&self, of_sos: bool) -> PyResult<Vec<u32>> {
        let members =
            self.prover()?.search().weighed(if of_sos { List::Sos } else { List::Usable });
        Ok(members.into_iter().map(|(id, _)| id.0).collect())
    }

    fn clause(&self, id: &Bound<'_, PyAny>) -> PyResult<Option<Clause>> {
        let (id, prover) = (id_of(id)?, self.prover()?);
        let view = id.and_then(|id| prover.search().clause(id));
        Ok(view.map(|view| Clause(self.copier.clause(&view, prover.search().symbols()))))
    }

    /// The case that it is in, after Otter's splitting. Clauses of different cases can have the same id.
    fn case(&self) -> PyResult<Vec<u32>> {
        Ok(self.prover()?.search().case().to_vec())
    }

    fn statistics(&self) -> PyResult<Vec<(&'static str, u64)>> {
        Ok(self.prover()?.search().total_statistics().named().collect())
    }

    fn assign(&self, choice: Choice) -> PyResult<()> {
        let setting = choice.setting().map_err(input_error)?;
        self.prover()?.search_mut().change(setting).map(drop).map_err(PyValueError::new_err)
    }

    fn copy(&self, py: Python<'_>) -> PyResult<Search> {
        let prover = Arc::new(py.detach(|| self.prover().map(|prover| prover.clone()))?.into());
        Ok(Search { prover, job: self.job.clone(), copier: self.copier.clone(), ..*self })
    }
}
