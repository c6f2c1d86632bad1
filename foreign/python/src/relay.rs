//! The calling thread waits for a piece of work, and meanwhile calls Python for it.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use lontra::extend::callbacks::{Callee, Caller, Data, Refusal, SosView};
use lontra::{Halt, HaltCause};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyTuple};

use crate::convert::{from_python, to_python};
use crate::errors::{SearchError, Stop};
use crate::sos::{Reply, Sos};
use crate::workers::{self, receive};

/// How often signals and the time limit are looked at.
const PERIOD: Duration = Duration::from_millis(20);
/// Reading cannot be halted. So long after the time limit, work that has not ended is left to itself.
const GRACE: Duration = Duration::from_millis(500);

enum Message {
    /// For `select`, the call comes with the number of given clauses and the length of sos.
    Call(Callee, Vec<Data>, Option<(u64, usize)>, Sender<Reply>),
    Rejected(Callee, String),
    Emitted(String),
    /// The limit on time no longer applies.
    Settled,
    Done,
}

thread_local! {
    /// On a worker, the way to whoever waits for its present task.
    static WAITING: RefCell<Option<Sender<Message>>> = const { RefCell::new(None) };
}

/// The way from a search to the thread that waits for it.
#[derive(Clone)]
pub struct Relay(Option<Sender<Message>>);

impl Relay {
    /// Leads from any thread to the caller of the present task, as the slices of a schedule need.
    pub fn of_this_task() -> Relay {
        Relay(WAITING.with_borrow(Clone::clone))
    }

    /// Leads to the caller of whichever task it is used in, as an engine that takes many steps needs.
    pub fn of_each_task() -> Relay {
        Relay(None)
    }

    /// Passes on a line that a script has emitted.
    pub fn emit(&self, line: &str) -> Result<(), String> {
        self.send(Message::Emitted(line.to_owned()))
    }

    /// Says that there is a result, which is to be waited for even if the time is up.
    pub fn settled(&self) {
        let _ = self.send(Message::Settled);
    }

    fn send(&self, message: Message) -> Result<(), String> {
        let sent =
            WAITING.with_borrow(|waiting| self.0.as_ref().or(waiting.as_ref())?.send(message).ok());
        sent.ok_or_else(gone)
    }
}

fn gone() -> String {
    "the caller no longer waits for this search".to_owned()
}

impl Caller for Relay {
    fn call(
        &self,
        callee: Callee,
        arguments: Vec<Data>,
        sos: Option<&mut SosView<'_>>,
    ) -> Result<Data, Refusal> {
        let (sender, replies) = mpsc::channel();
        let counts = sos.as_ref().map(|sos| (sos.given(), sos.waiting()));
        self.send(Message::Call(callee, arguments, counts, sender)).map_err(Refusal::Failed)?;
        loop {
            match receive(&replies, Duration::MAX).map_err(|_| Refusal::Failed(gone()))? {
                Reply::Result(result) => return result,
                Reply::Pick(pick, answer) => {
                    _ = sos.as_ref().map(|sos| answer.send(sos.pick(&pick)))
                }
            }
        }
    }

    fn reject(&self, callee: Callee, why: &str) {
        let _ = self.send(Message::Rejected(callee, why.to_owned()));
    }
}

/// What the calling thread needs while it waits.
pub struct Waiter<'a, 'py> {
    /// The Python functions, by the keys of [`key`].
    pub callables: &'a Bound<'py, PyDict>,
    /// Ends the work, when an exception leaves it behind or the time is up.
    pub halt: &'a Halt,
    pub time_limit: Option<Duration>,
}

impl Waiter<'_, '_> {
    /// Runs `work` on another thread. Of the two things that it returns, the second is freed after the first
    /// was handed over. There is no result if the time was up and the work did not end.
    pub fn run<T: Send + 'static, Rest>(
        &self,
        work: impl FnOnce() -> (T, Rest) + Send + 'static,
    ) -> PyResult<Option<T>> {
        let ((sender, mut messages), (deliver, result)) = (mpsc::channel(), mpsc::sync_channel(1));
        let task = move || {
            WAITING.set(Some(sender.clone()));
            let rest = catch_unwind(AssertUnwindSafe(work))
                .map(|(value, rest)| (deliver.send(value), rest));
            WAITING.set(None);
            let _ = sender.send(Message::Done);
            let _ = catch_unwind(AssertUnwindSafe(|| drop(rest)));
        };
        let _awaited = workers::start(Box::new(task))?;
        let is_done = self.halting(self.serve(&mut messages))?;
        match result.try_recv() {
            Err(_) if is_done => Err(SearchError::new_err("a fault in Lontra has ended the work")),
            result => Ok(result.ok()),
        }
    }

    /// Like [`run`](Self::run), for work that is waited for however long it takes.
    pub fn finish<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> PyResult<T> {
        let result = Waiter { time_limit: None, ..*self }.run(|| (work(), ()))?;
        Ok(result.expect("only a time limit leaves work unfinished"))
    }

    /// After an exception, halts the work before it can learn that nobody answers, and take that for a failure.
    fn halting<T>(&self, result: PyResult<T>) -> PyResult<T> {
        result.inspect_err(|_| self.halt.request(HaltCause::Interrupt))
    }

    /// Answers the messages, and says whether the work has ended.
    fn serve(&self, messages: &mut Receiver<Message>) -> PyResult<bool> {
        let py = self.callables.py();
        let mut deadline = self.time_limit.and_then(|limit| Instant::now().checked_add(limit));
        let mut last_news = Instant::now();
        loop {
            let left = deadline.and_then(|at| at.checked_duration_since(Instant::now()));
            let (timeout, lent) = (left.map_or(PERIOD, |left| left.min(PERIOD)), &mut *messages);
            if let Ok(message) = py.detach(move || receive(lent, timeout)) {
                match message {
                    Message::Done => return Ok(true),
                    Message::Settled => deadline = None,
                    Message::Call(callee, arguments, sos, reply) => {
                        let result = self.halting(self.call(callee, arguments, sos, &reply))?;
                        let _ = reply.send(Reply::Result(result));
                    }
                    Message::Emitted(line) => {
                        _ = self.callables.as_any().get_item("emit")?.call1((line,))?
                    }
                    Message::Rejected(callee, why) => {
                        let name = self
                            .callables
                            .as_any()
                            .get_item("names")?
                            .get_item(key(py, callee)?)?;
                        return Err(PyTypeError::new_err(format!("{name}: {why}")));
                    }
                }
                last_news = Instant::now();
            }
            py.check_signals()?;
            if let Some(deadline) = deadline.filter(|&at| Instant::now() >= at) {
                self.halt.request(HaltCause::Time);
                if deadline.max(last_news).elapsed() > GRACE {
                    return Ok(false);
                }
            }
        }
    }

    fn call(
        &self,
        callee: Callee,
        arguments: Vec<Data>,
        sos: Option<(u64, usize)>,
        reply: &Sender<Reply>,
    ) -> PyResult<Result<Data, Refusal>> {
        let py = self.callables.py();
        let function = self.callables.as_any().get_item(key(py, callee)?)?;
        let result = match sos {
            Some(counts) => Sos::lend(py, counts, reply, |sos| function.call1((sos,))),
            None => {
                let arguments = arguments.into_iter().map(|argument| to_python(py, argument));
                function.call1(PyTuple::new(py, arguments.collect::<PyResult<Vec<_>>>()?)?)
            }
        };
        match result {
            Ok(result) => Ok(Ok(from_python(&result)?)),
            Err(stop)
                if stop.is_instance_of::<Stop>(py) && !matches!(callee, Callee::Function(_)) =>
            {
                Ok(Err(Refusal::Stop(stop.value(py).to_string())))
            }
            Err(error) => Err(error),
        }
    }
}

/// Where `strategy.py` has put a function among the callables.
fn key(py: Python<'_>, callee: Callee) -> PyResult<Bound<'_, PyAny>> {
    Ok(match callee {
        Callee::Hook(hook) => hook.name().into_pyobject(py)?.into_any(),
        Callee::Function(index) => ("function", index).into_pyobject(py)?.into_any(),
        Callee::Queue(index) => ("queue", index).into_pyobject(py)?.into_any(),
        _ => return Err(SearchError::new_err("the package does not know this kind of callback")),
    })
}
