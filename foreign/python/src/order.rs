//! What the Python side asks for, and the [`Question`] that the facade makes of it.

use std::path::PathBuf;
use std::sync::Arc;

use lontra::ask::{self, Question};
use lontra::extend::callbacks::Callbacks;
use lontra::search::Hook;
use lontra::{Diagnostic, Halt, Input, InputErrors, Setting, Source, Supplies};
use pyo3::prelude::*;

use crate::errors::texts;
use crate::relay::Relay;

/// Statements that were read once.
#[pyclass(frozen, from_py_object, module = "lontra._lontra")]
#[derive(Clone)]
pub struct Theory(pub Arc<ask::Theory>);

#[pymethods]
impl Theory {
    #[getter]
    fn warnings(&self) -> Vec<String> {
        texts(self.0.warnings())
    }
}

/// The names of the hooks.
#[pyfunction]
pub fn hook_names() -> Vec<&'static str> {
    Hook::ALL.iter().map(|hook| hook.name()).collect()
}

/// The text of a source under its name, or without a text the file of that name.
#[derive(FromPyObject)]
pub struct Text(PathBuf, Option<String>);

impl Text {
    fn read(self) -> Result<Source, Diagnostic> {
        match self {
            Text(name, Some(text)) => {
                Ok(Source::from_bytes(name.to_string_lossy(), text.as_bytes()))
            }
            Text(path, None) => lontra::files::read(&path),
        }
    }
}

/// An option with its value: a truth for a flag, or else the text of a parameter's.
#[derive(FromPyObject)]
pub struct Choice(String, Option<bool>, String);

impl Choice {
    pub fn setting(&self) -> Result<Setting, Diagnostic> {
        let Choice(name, truth, text) = self;
        let setting =
            truth.map_or_else(|| Setting::param(name, text), |it| Setting::flag(name, it));
        setting.map_err(|error| Diagnostic::error(error.to_string()))
    }
}

/// The fields of `Order` in `strategy.py`.
#[derive(FromPyObject)]
pub struct Order {
    source: Option<Text>,
    theory: Option<Theory>,
    goal: Option<String>,
    profiles: Vec<String>,
    options: Vec<Choice>,
    scripts: Vec<String>,
    plugins: Vec<PathBuf>,
    allow_plugins: bool,
    /// Each value as JSON.
    params: Vec<(String, String)>,
    hints: Vec<Text>,
    hooks: Vec<String>,
    functions: Vec<(String, String)>,
    queues: Vec<String>,
    emits: bool,
    pub check: bool,
}

impl Order {
    /// Reads the files that it names, other than the hints.
    pub fn input(&mut self, halt: Halt) -> Result<Input, InputErrors> {
        let param =
            |(name, json): &(String, String)| match serde_json::from_str::<toml::Value>(json) {
                Ok(value) => Ok((name.clone(), value)),
                Err(error) => Err(Diagnostic::error(format!(
                    "the parameter `{name}` cannot be used: {error}"
                ))),
            };
        let mut input = Input {
            settings: self.options.iter().map(Choice::setting).collect::<Result<_, _>>()?,
            params: self.params.iter().map(param).collect::<Result<_, _>>()?,
            sources: self.source.take().map(Text::read).into_iter().collect::<Result<_, _>>()?,
            profiles: self.profiles.clone(),
            scripts: self.scripts.clone(),
            plugins: self.plugins.clone(),
            replayable: self.check,
            halt,
            ..Input::default()
        };
        input.permissions.plugins = self.allow_plugins;
        Ok(input)
    }

    /// The question, whose hooks are called through the `relay`.
    pub fn question(mut self, halt: Halt, relay: Relay) -> Result<Question, InputErrors> {
        let (input, mut supplies) = (self.input(halt)?, Supplies::default());
        supplies.hints = self.hints.into_iter().map(Text::read).collect::<Result<_, _>>()?;
        if !(self.hooks.is_empty() && self.functions.is_empty() && self.queues.is_empty()) {
            let mut callbacks = Callbacks::new("Python", Arc::new(relay.clone()));
            callbacks.hooks = self.hooks.iter().filter_map(|name| Hook::named(name)).collect();
            (callbacks.functions, callbacks.queues) = (self.functions, self.queues);
            supplies.callbacks = Some(callbacks);
        }
        if self.emits {
            supplies.sink = Some(Arc::new(move |line| relay.emit(line)));
        }
        let goal = self.goal.map(|goal| Source::new("<goal>", goal));
        match self.theory {
            Some(Theory(theory)) => theory.question(goal.as_ref(), input, supplies),
            None => Question::new(input, supplies),
        }
    }
}
