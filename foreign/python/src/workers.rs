//! The threads that do the work. Starting one costs as much as a small search, so each waits a moment for
//! more before it ends.

use std::cell::Cell;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender, TryRecvError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread::{self, ThreadId};
use std::time::{Duration, Instant};
use std::{hint, io, process};

use pyo3::prelude::*;

/// As much as the slices of a schedule have, whatever Python gives its own threads.
const STACK_BYTES: usize = 64 << 20;
/// How long an idle thread waits. The threads of a schedule wait less, so they end before these do.
const PATIENCE: Duration = Duration::from_millis(300);
/// How long a fork waits for threads that are still freeing a search.
const LONGEST_WAIT: Duration = Duration::from_secs(5);
/// Waking a thread takes longer than most hooks do, so a reply is polled for this long first.
const POLLING: Duration = Duration::from_micros(60);
/// Polling fails when both threads share a core. After a few failures it is tried only once in so many times.
const RETRY_PERIOD: u32 = 32;

type Task = Box<dyn FnOnce() + Send>;

struct Pool {
    /// The process that has these threads. The child of a fork has none of them.
    process: u32,
    idle: Vec<(ThreadId, Sender<Task>)>,
    alive: usize,
    /// How many of them a caller waits for.
    awaited: usize,
}

fn pool() -> MutexGuard<'static, Pool> {
    static POOL: Mutex<Pool> =
        Mutex::new(Pool { process: 0, idle: Vec::new(), alive: 0, awaited: 0 });
    let (mut pool, process) = (POOL.lock().unwrap_or_else(PoisonError::into_inner), process::id());
    if pool.process != process {
        std::mem::forget(std::mem::take(&mut pool.idle));
        (pool.process, pool.alive, pool.awaited) = (process, 0, 0);
    }
    pool
}

/// Stands for a task for as long as its caller waits for it.
pub struct Awaited(());

impl Drop for Awaited {
    fn drop(&mut self) {
        let mut pool = pool();
        pool.awaited = pool.awaited.saturating_sub(1);
    }
}

/// Starts a task on a thread that has nothing else to do.
pub fn start(task: Task) -> io::Result<Awaited> {
    let mut pool = pool();
    match pool.idle.pop() {
        Some((_, worker)) => worker.send(task).expect("a thread leaves the pool before it ends"),
        None => {
            thread::Builder::new()
                .name("lontra".into())
                .stack_size(STACK_BYTES)
                .spawn(|| work(task))?;
            pool.alive += 1;
        }
    }
    pool.awaited += 1;
    Ok(Awaited(()))
}

fn work(mut task: Task) {
    let ((sender, tasks), own) = (mpsc::channel(), thread::current().id());
    loop {
        task();
        pool().idle.push((own, sender.clone()));
        task = loop {
            if let Ok(next) = receive(&tasks, PATIENCE) {
                break next;
            }
            // If it is no longer listed, a task is on its way.
            let mut pool = pool();
            if let Some(at) = pool.idle.iter().position(|&(id, _)| id == own) {
                pool.idle.remove(at);
                pool.alive -= 1;
                return;
            }
        };
    }
}

/// Waits for a message that is likely to come at once.
pub fn receive<T>(messages: &Receiver<T>, timeout: Duration) -> Result<T, RecvTimeoutError> {
    thread_local!(static FAILURES: Cell<u32> = const { Cell::new(0) });
    let (start, failures) = (Instant::now(), FAILURES.get());
    while (failures < 4 || failures.is_multiple_of(RETRY_PERIOD)) && start.elapsed() < POLLING {
        match messages.try_recv() {
            Ok(message) => {
                FAILURES.set(0);
                return Ok(message);
            }
            Err(TryRecvError::Empty) => hint::spin_loop(),
            Err(TryRecvError::Disconnected) => break,
        }
    }
    FAILURES.set(failures.wrapping_add(1));
    messages.recv_timeout(timeout)
}

/// Waits until the threads that nobody waits for have ended. A process must do so before it forks, or its
/// child would hand the slices of a schedule to threads that it does not have.
#[pyfunction]
pub fn await_idle_threads(py: Python<'_>) {
    let (start, lingers) = (Instant::now(), |pool: MutexGuard<'_, Pool>| pool.alive > pool.awaited);
    py.detach(|| {
        while lingers(pool()) && start.elapsed() < LONGEST_WAIT {
            thread::sleep(Duration::from_millis(5));
        }
    });
}
