//! The parameters of scripts and plugins, from `--param` and from profiles.

use std::sync::atomic::{AtomicBool, Ordering};

/// The parameters of a run. It notes which are read, so that a misspelt one can be reported.
#[derive(Debug, Default)]
pub(crate) struct Parameters(Vec<Parameter>);

#[derive(Debug)]
struct Parameter {
    name: String,
    value: toml::Value,
    read: AtomicBool,
}

impl Parameters {
    pub fn new(values: impl IntoIterator<Item = (String, toml::Value)>) -> Self {
        let parameter = |(name, value)| Parameter { name, value, read: AtomicBool::new(false) };
        Parameters(values.into_iter().map(parameter).collect())
    }

    pub fn get(&self, name: &str) -> Option<&toml::Value> {
        let found = self.0.iter().find(|parameter| parameter.name == name)?;
        found.read.store(true, Ordering::Relaxed);
        Some(&found.value)
    }

    /// The value as it would be written after `--param NAME=`.
    pub fn text(&self, name: &str) -> Option<String> {
        self.get(name).map(|value| value.as_str().map_or_else(|| value.to_string(), str::to_owned))
    }

    /// Notes that any of them may be read.
    pub fn expect_all(&self) {
        self.0.iter().for_each(|parameter| parameter.read.store(true, Ordering::Relaxed));
    }

    pub fn unread(&self) -> impl Iterator<Item = &str> {
        let unread = self.0.iter().filter(|parameter| !parameter.read.load(Ordering::Relaxed));
        unread.map(|parameter| &*parameter.name)
    }
}
