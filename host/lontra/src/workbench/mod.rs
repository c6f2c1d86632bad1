//! The workbench: many runs of many strategies, each in a process of its own, and what to learn
//! from them.
//!
//! [`problems`] and [`contender`] say what to run, [`process`] runs it, [`results`] stores each
//! run, and [`summary`] and [`page`] show them. [`tune`] searches for a better strategy,
//! and [`learn`] learns one.

pub mod contender;
pub mod fingerprint;
pub mod held_back;
pub mod learn;
pub mod page;
pub mod problems;
pub mod process;
pub mod results;
pub mod summary;
pub mod tune;

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;

use indicatif::{ProgressBar, ProgressStyle};

/// A bar on standard error, which is drawn only if that is a terminal.
pub fn progress_bar(length: u64, counter: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(&format!("[{{bar:30}}] {counter} {{wide_msg}}"));
    ProgressBar::new(length).with_style(style.expect("the template is valid").progress_chars("=> "))
}

/// Does `work` on the items, `jobs` at a time, and hands each result to `done` as it arrives.
/// After an error from `done`, no more work starts.
pub fn in_parallel<I: Sync, R: Send, E>(
    items: &[I],
    jobs: usize,
    work: impl Fn(&I) -> R + Sync,
    mut done: impl FnMut(&I, R) -> Result<(), E>,
) -> Result<(), E> {
    let next = AtomicUsize::new(0);
    thread::scope(|scope| {
        let (sender, receiver) = mpsc::channel();
        for _ in 0..jobs.min(items.len()) {
            let (sender, next, work) = (sender.clone(), &next, &work);
            scope.spawn(move || {
                while let Some(item) = items.get(next.fetch_add(1, Ordering::Relaxed))
                    && sender.send((item, work(item))).is_ok()
                {}
            });
        }
        drop(sender);
        receiver.into_iter().try_for_each(|(item, result)| done(item, result))
    })
}
