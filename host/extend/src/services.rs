//! What the program around a search does for its scripts and plugins, which reach nothing by themselves.

use std::io::Write as _;
use std::panic::RefUnwindSafe;
use std::sync::{Arc, Once};
use std::time::Duration;

use lontra_problem::{Halt, Model, Problem};
use serde_json::{Value, json};

use crate::callbacks::Callbacks;
use crate::inspect::Answer;

/// Takes one line of JSON, without its line end, or says why it cannot.
pub type Sink = Arc<dyn Fn(&str) -> Result<(), String> + Send + Sync + RefUnwindSafe>;

/// Finds models of a problem. Each has passed the checker.
pub type FindModels = fn(Problem, &WantedModels, &Halt) -> Result<Vec<Model>, String>;

/// The services for the extensions of one search.
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Services {
    /// Where `emit` writes. Without one, its lines are dropped with a warning.
    pub sink: Option<Sink>,
    /// The slice of a schedule, which each emitted line then names.
    pub slice: Option<String>,
    /// What `models` calls.
    pub find_models: Option<FindModels>,
    /// The program's own hooks and functions, which act after the scripts and plugins.
    pub callbacks: Option<Callbacks>,
}

/// Which models a script asks for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct WantedModels {
    /// The first size of domain.
    pub first_size: u32,
    /// The last size, if there is one.
    pub last_size: Option<u32>,
    /// How many models at most.
    pub most_models: u64,
    /// Whether isomorphic models count as one.
    pub up_to_isomorphism: bool,
    /// The most steps of the finder, of about a millisecond each.
    pub most_steps: Option<u64>,
    /// The wall-clock time.
    pub time_limit: Option<Duration>,
}

impl Services {
    pub(crate) fn emit(&self, value: Value) -> Answer<()> {
        let Some(sink) = &self.sink else {
            static WARNING: Once = Once::new();
            // A closed standard error is no reason to lose a search.
            WARNING.call_once(|| {
                let _ = writeln!(
                    std::io::stderr(),
                    "WARNING: what `emit` writes is dropped; to keep it, add `--emit FILE`"
                );
            });
            return Ok(());
        };
        let line = match (value, &self.slice) {
            (value, None) => value,
            (Value::Object(mut members), Some(slice)) => {
                members.insert("slice".to_owned(), slice.as_str().into());
                members.into()
            }
            (value, Some(slice)) => json!({ "slice": slice, "value": value }),
        };
        sink(&line.to_string())
    }
}
