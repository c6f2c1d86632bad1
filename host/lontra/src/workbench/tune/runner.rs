//! Starting Lontra in processes of its own, to run a problem or to explain it.

use std::collections::{BTreeMap, HashMap};
use std::convert::Infallible;
use std::path::Path;

use serde::Deserialize;
use toml::Value;

use crate::workbench::contender::{Contender, own_words};
use crate::workbench::in_parallel;
use crate::workbench::process::{self, Limits};
use crate::workbench::results::Run;

/// Reading a problem may take this long even if the time limit is shorter.
const MIN_READING_SECONDS: f64 = 2.0;

/// Starts Lontra for the tuner.
pub struct Runner {
    /// Arguments for every run.
    pub common: Vec<String>,
    pub limits: Limits,
    pub jobs: usize,
}

/// The parts of `lontra profile explain --json` that the tuner uses.
#[derive(Deserialize)]
pub struct Explanation {
    pub features: BTreeMap<String, Value>,
    pub options: HashMap<String, Value>,
    pub params: HashMap<String, Value>,
    pub schedule: Vec<Scheduled>,
}

/// A slice with its part of the time.
#[derive(Deserialize)]
pub struct Scheduled {
    pub profile: String,
    pub share: f64,
}

impl Runner {
    pub fn arguments(&self, profile: Option<&str>) -> Vec<String> {
        let profile =
            profile.into_iter().flat_map(|name| ["--profile".to_owned(), name.to_owned()]);
        profile.chain(self.common.iter().cloned()).collect()
    }

    pub fn run(&self, profile: Option<&str>, problem: &Path, seconds: f64) -> Run {
        Contender::Lontra(self.arguments(profile)).run(problem, self.limits.with_seconds(seconds))
    }

    /// What a profile makes of a problem, if that can be read.
    pub fn explain(&self, profile: Option<&str>, problem: &Path) -> Option<Explanation> {
        let arguments =
            [["profile", "explain", "--json"].map(str::to_owned).into(), self.arguments(profile)];
        let limits =
            Limits { seconds: self.limits.seconds.max(MIN_READING_SECONDS), ..self.limits };
        let words = own_words(&arguments.concat(), problem).ok()?;
        process::run(&words, limits, |output| serde_json::from_reader(output).ok()).ok()?.output
    }

    /// The results of `work`, in the order of the items.
    pub fn map<I: Sync, R: Send>(&self, items: &[I], work: impl Fn(&I) -> R + Sync) -> Vec<R> {
        let numbered: Vec<(usize, &I)> = items.iter().enumerate().collect();
        let mut results = BTreeMap::new();
        let keep = |&(at, _): &(usize, &I), result| {
            results.insert(at, result);
            Ok::<_, Infallible>(())
        };
        let Ok(()) = in_parallel(&numbered, self.jobs, |(_, item)| work(item), keep);
        results.into_values().collect()
    }
}
