//! The threads on which slices run. Starting one costs as much as a small search, and a campaign runs
//! thousands of those, so a thread waits a moment for more work before it ends.

use std::sync::mpsc::{self, SendError, SyncSender};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::{io, process, thread};

/// As much as a main thread has, and room for a script's recursion.
const STACK_BYTES: usize = 64 << 20;

/// How long an idle thread waits.
const PATIENCE: Duration = Duration::from_millis(200);

type Task = Box<dyn FnOnce() + Send>;

/// The threads that wait, or that did so last. Their channels have no buffer, so a task is either taken or refused.
/// Each comes with the number of its process, since the child of a fork has this list but not the threads.
static IDLE: Mutex<Vec<(u32, SyncSender<Task>)>> = Mutex::new(Vec::new());

fn idle() -> MutexGuard<'static, Vec<(u32, SyncSender<Task>)>> {
    IDLE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Starts a task on a thread that has nothing else to do.
pub(super) fn start(mut task: Task) -> io::Result<()> {
    while let Some((owner, worker)) = { idle().pop() } {
        if owner != process::id() {
            // Even dropping it would take a lock that a thread of the parent may have held.
            std::mem::forget(worker);
            continue;
        }
        match worker.send(task) {
            Ok(()) => return Ok(()),
            Err(SendError(refused)) => task = refused,
        }
    }
    thread::Builder::new().stack_size(STACK_BYTES).spawn(|| work(task)).map(drop)
}

fn work(first: Task) {
    let ((sender, tasks), mut next) = (mpsc::sync_channel(0), Some(first));
    while let Some(task) = next {
        task();
        idle().push((process::id(), sender.clone()));
        next = tasks.recv_timeout(PATIENCE).ok();
    }
}
