//! Typed access to parsed TOML. A value of the wrong shape is reported and reading goes on, so
//! that one run shows every mistake of a file.

use std::ops::Range;

use lontra_syntax::diagnostic::nearest;
use lontra_syntax::{Diagnostic, Source};
use serde::Deserialize;
use toml::Spanned;
use toml::de::{DeString, DeTable, DeValue, ValueDeserializer};

use super::keys::Key;

pub type Node<'a> = Spanned<DeValue<'a>>;
pub type Name<'a> = Spanned<DeString<'a>>;

/// A file that is being read, and the mistakes found in it.
pub struct Document {
    pub source: Source,
    pub errors: Vec<Diagnostic>,
}

impl Document {
    pub fn error(&mut self, span: Range<usize>, message: impl Into<String>) {
        self.report(span, Diagnostic::error(message));
    }

    pub fn report(&mut self, span: Range<usize>, error: Diagnostic) {
        self.errors.push(error.at(&self.source, span.into()));
    }

    /// `file:line`
    pub fn place(&self, span: Range<usize>) -> String {
        format!("{}:{}", self.source.name(), self.source.position(span.start).0)
    }

    pub fn expected<T>(&mut self, node: &Node<'_>, wanted: &str) -> Option<T> {
        let found = node.get_ref().type_str();
        let article = if found.starts_with(['a', 'i']) { "an" } else { "a" };
        self.error(node.span(), format!("expected {wanted}, found {article} {found}"));
        None
    }

    pub fn string<'a>(&mut self, node: &'a Node<'_>) -> Option<&'a str> {
        node.get_ref().as_str().or_else(|| self.expected(node, "a string in quotes"))
    }

    pub fn table<'a, 'i>(&mut self, node: &'a Node<'i>) -> Option<&'a DeTable<'i>> {
        node.get_ref().as_table().or_else(|| self.expected(node, "a table"))
    }

    /// A table whose keys must be among `keys`.
    pub fn record<'a, 'i>(
        &mut self,
        node: &'a Node<'i>,
        keys: &[&[Key]],
    ) -> Option<&'a DeTable<'i>> {
        let table = self.table(node)?;
        let known = || keys.iter().copied().flatten().map(|key| key.name);
        for name in table.keys().filter(|name| !known().any(|key| key == name.get_ref())) {
            let mut error = unknown("key", name.get_ref(), known());
            if lontra_search::Name::find(name.get_ref()).is_ok() && known().any(|k| k == "options")
            {
                error = error.with_help("this is an option, so it belongs in `options`");
            }
            self.report(name.span(), error);
        }
        Some(table)
    }

    /// An integer that is not negative.
    pub fn count(&mut self, node: &Node<'_>) -> Option<u64> {
        match self.value(node)? {
            toml::Value::Integer(value) if value >= 0 => Some(value as u64),
            toml::Value::Integer(_) => {
                self.error(node.span(), "this number cannot be negative");
                None
            }
            _ => self.expected(node, "an integer"),
        }
    }

    /// The value without its places.
    pub fn value(&mut self, node: &Node<'_>) -> Option<toml::Value> {
        let value = toml::Value::deserialize(ValueDeserializer::from(node.clone()));
        value.map_err(|error| self.error(error.span().unwrap_or(node.span()), error.message())).ok()
    }
}

/// The items of an array; any other value stands for an array of itself.
pub fn one_or_many<'a, 'i>(node: Option<&'a Node<'i>>) -> &'a [Node<'i>] {
    match node {
        Some(node) => node.get_ref().as_array().map_or(std::slice::from_ref(node), |all| all),
        None => &[],
    }
}

/// The error for a name that is none of `known`, with the nearest one or else all of them.
pub fn unknown<'a>(kind: &str, name: &str, known: impl IntoIterator<Item = &'a str>) -> Diagnostic {
    let known: Vec<&str> = known.into_iter().collect();
    let error = Diagnostic::error(format!("unknown {kind} `{}`", name.escape_debug()));
    match nearest(name, known.iter().copied()) {
        Some(nearest) => error.with_help(format!("did you mean `{nearest}`?")),
        None if known.is_empty() => error,
        None => error.with_help(format!("the choices are {}", known.join(", "))),
    }
}
