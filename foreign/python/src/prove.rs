//! `lontra.prove`, and the reading of a theory.

use std::time::{Duration, Instant};

use lontra::ask::{self, Answer};
use lontra::schedule::Limits;
use lontra::{Halt, StopReason};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::errors::{SearchError, input_error};
use crate::order::{Order, Theory};
use crate::relay::{Relay, Waiter};

/// The document of an answer, as JSON. If they are to be checked, its proofs gain their elementary steps.
pub fn report(answer: &Answer, check: bool) -> PyResult<String> {
    let mut document = answer.document();
    let checked = if check { answer.check() } else { Ok(Vec::new()) };
    let failure = |why| SearchError::new_err(format!("THE PROOF FAILED ITS CHECK: {why}"));
    for (index, steps) in checked.map_err(failure)?.into_iter().enumerate() {
        document["proofs"][index]["saved"] = steps.into();
    }
    Ok(document.to_string())
}

/// Settles a problem, and gives the report on it.
#[pyfunction]
pub fn prove(
    order: Order,
    callables: &Bound<'_, PyDict>,
    time_limit: Option<f64>,
    memory_limit: Option<u64>,
    jobs: usize,
) -> PyResult<String> {
    let time_limit = time_limit.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    let (start, halt, check) = (Instant::now(), Halt::default(), order.check);
    let own_halt = halt.clone();
    let work = move || {
        let relay = Relay::of_this_task();
        let limits = Limits { jobs, time: time_limit, memory: memory_limit };
        let answer = order.question(own_halt, relay.clone()).and_then(|it| it.settle(limits));
        relay.settled();
        match answer {
            Ok(answer) => (report(&answer, check), Some(answer)),
            Err(errors) => (Err(input_error(errors)), None),
        }
    };
    let reported = Waiter { callables, halt: &halt, time_limit }.run(work)?;
    reported.unwrap_or_else(|| {
        report(&Answer::abandoned(String::new(), StopReason::MaxSeconds, start), false)
    })
}

/// Reads the source of an order.
#[pyfunction]
pub fn open_theory(py: Python<'_>, mut order: Order) -> PyResult<Theory> {
    let work = move || order.input(Halt::default()).and_then(ask::Theory::open);
    let waiter = Waiter { callables: &PyDict::new(py), halt: &Halt::default(), time_limit: None };
    Ok(Theory(waiter.finish(work)?.map_err(input_error)?.into()))
}
