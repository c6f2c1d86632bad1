//! The runs of a tuning, kept in a results file so that no run is ever made twice.

use std::collections::HashMap;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::runner::Runner;
use crate::workbench::fingerprint::ProblemDigests;
use crate::workbench::results::{Appender, Conditions, Results, Row, Run};

/// A strategy as the results file knows it.
#[derive(Clone)]
pub struct Entrant {
    pub name: String,
    /// What to give to `--profile`.
    pub profile: Option<String>,
    /// A digest of all that the strategy is made of.
    pub hash: String,
}

/// The runs of earlier tunings, and the file that new ones are added to.
#[derive(Default)]
pub struct Journal {
    stored: Results,
    digests: HashMap<PathBuf, String>,
    /// An error ends the writing.
    file: Mutex<Option<io::Result<Appender>>>,
}

impl Journal {
    pub fn new<'a>(
        stored: Results,
        file: Option<Appender>,
        problems: impl Iterator<Item = &'a PathBuf>,
    ) -> Journal {
        let (mut digests, is_used) =
            (ProblemDigests::default(), file.is_some() || !stored.strategies().is_empty());
        let digests = problems.filter(|_| is_used).map(|it| (it.clone(), digests.of(it))).collect();
        Journal { stored, digests, file: Mutex::new(file.map(Ok)) }
    }

    /// The names of the strategies that have stored runs.
    pub fn strategies(&self) -> &[String] {
        self.stored.strategies()
    }

    /// The stored run with its time limit, unless anything else that it depends on has changed.
    pub fn stored(
        &self,
        runner: &Runner,
        entrant: &Entrant,
        problem: &Path,
    ) -> Option<(&Run, f64)> {
        let row = self.stored.get(&problem.to_string_lossy(), &entrant.name)?;
        let seconds = row.conditions.time_limit;
        let holds = row.conditions == self.conditions(runner, entrant, problem, seconds);
        (holds && row.run.is_final()).then_some((&row.run, seconds))
    }

    /// The run of a strategy on a problem, which is made only if no stored one tells how it ends.
    pub fn run(&self, runner: &Runner, entrant: &Entrant, problem: &Path, seconds: f64) -> Run {
        if let Some((run, _)) = self.stored(runner, entrant, problem).filter(|it| it.1 == seconds) {
            return run.clone();
        }
        let run = runner.run(entrant.profile.as_deref(), problem, seconds);
        let conditions = self.conditions(runner, entrant, problem, seconds);
        let (row, mut file) = (Row::new(problem, &entrant.name, run, conditions), self.file());
        if let Some(Ok(appender)) = &mut *file
            && let Err(error) = appender.append(&row)
        {
            *file = Some(Err(error));
        }
        row.run
    }

    pub fn has_failed(&self) -> bool {
        matches!(*self.file(), Some(Err(_)))
    }

    /// Closes the file, and tells whether every run was written to it.
    pub fn close(&self) -> io::Result<()> {
        let explain =
            |it: io::Error| io::Error::new(it.kind(), format!("cannot write the results: {it}"));
        self.file().take().transpose().map(drop).map_err(explain)
    }

    fn conditions(
        &self,
        runner: &Runner,
        entrant: &Entrant,
        problem: &Path,
        seconds: f64,
    ) -> Conditions {
        let problem_hash = self.digests.get(problem).cloned().unwrap_or_default();
        Conditions::new(runner.limits.with_seconds(seconds), problem_hash, entrant.hash.clone())
    }

    fn file(&self) -> MutexGuard<'_, Option<io::Result<Appender>>> {
        self.file.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
