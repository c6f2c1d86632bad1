//! The model finder, one finding at a time.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::Duration;

use lontra::models::{BigUint, Finding, Request};
use lontra::report::model::ModelWriter;
use lontra::report::{Conclusion, Status};
use lontra::{Halt, Job, ModelEngine, ReportedEngine, StopReason};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::errors::{SearchError, input_error, texts};
use crate::order::Order;
use crate::relay::{Relay, Waiter};

/// The fields of `Wanted` in `finder.py`.
#[derive(FromPyObject)]
pub struct Wanted {
    min_size: Option<u32>,
    max_size: Option<u32>,
    max_models: Option<u64>,
    up_to_isomorphism: bool,
    only_counts: bool,
    memory_limit: Option<u64>,
    available_memory: Option<u64>,
}

impl Wanted {
    fn adjust(&self, request: &mut Request) {
        request.first_size = self.min_size.unwrap_or(request.first_size);
        request.last_size = self.max_size.or(request.last_size);
        (request.most_models, request.only_counts) = (self.max_models, self.only_counts);
        request.up_to_isomorphism = self.up_to_isomorphism;
        request.memory = self
            .memory_limit
            .unwrap_or(request.memory.min(self.available_memory.unwrap_or(u64::MAX)));
    }
}

/// A search for finite models.
#[pyclass(frozen, module = "lontra._lontra")]
pub struct Finder {
    state: Arc<Mutex<(Job, ModelEngine)>>,
    halt: Halt,
    #[pyo3(get)]
    warnings: Vec<String>,
}

/// The kind of a finding, with its text.
type Told = (&'static str, String);

#[pymethods]
impl Finder {
    #[new]
    fn new(order: Order, callables: &Bound<'_, PyDict>, wanted: Wanted) -> PyResult<Finder> {
        let halt = Halt::default();
        let own_halt = halt.clone();
        let work = move || {
            order.question(own_halt, Relay::of_each_task())?.find_models(|it| wanted.adjust(it))
        };
        let state = Waiter { callables, halt: &halt, time_limit: None }
            .finish(work)?
            .map_err(input_error)?;
        Ok(Finder { warnings: texts(&state.0.warnings), state: Arc::new(state.into()), halt })
    }

    /// Works until it has a `model` as JSON, a `note` on sizes that it skips, the `count` of all models, or the
    /// status of a `limit`. The last two are the end.
    fn advance(&self, callables: &Bound<'_, PyDict>, time_limit: Option<f64>) -> PyResult<Told> {
        let time_limit = time_limit.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
        let state = self.state.clone();
        let work = move || {
            let (job, engine) = &mut *state.lock().unwrap_or_else(PoisonError::into_inner);
            (next_finding(job, engine), ())
        };
        let told = Waiter { callables, halt: &self.halt, time_limit }.run(work)?;
        told.unwrap_or_else(|| Ok(("limit", Status::Timeout.to_string())))
    }
}

fn next_finding(job: &Job, engine: &mut ModelEngine) -> PyResult<Told> {
    let termination = loop {
        match engine.finder.step() {
            Finding::Model(model) => {
                return Ok(("model", ModelWriter::new(job).described(&model).to_string()));
            }
            Finding::Skipped(note) => return Ok(("note", note)),
            Finding::Ended(termination) => break termination,
            _ => {}
        }
    };
    let conclusion = Conclusion::new(job, engine.conclude(&job.problem, termination), None);
    match conclusion.reason() {
        StopReason::SosEmpty | StopReason::Requested(_) => {
            let count: BigUint = engine.finder.counts().iter().map(|(_, count)| count).sum();
            Ok(("count", format!("{count:x}")))
        }
        StopReason::HookFailed(failure) => Err(SearchError::new_err(failure.error.to_string())),
        StopReason::Abnormal(cause) => Err(SearchError::new_err(cause.clone())),
        limit => Ok(("limit", Status::unsettled(limit).to_string())),
    }
}
