//! What is wrong with a statement, before it is worth the cost of a [`Diagnostic`].

use crate::diagnostic::{Diagnostic, Severity};
use crate::source::{Source, Span};

/// How many characters of the user's text a message repeats.
const EXCERPT: usize = 60;

pub(super) type Result<T> = std::result::Result<T, Fault>;

#[derive(Debug)]
pub(super) struct Fault {
    pub span: Span,
    diagnostic: Box<Diagnostic>,
}

impl Fault {
    pub fn new(span: Span, message: impl Into<String>) -> Self {
        Fault { span, diagnostic: Box::new(Diagnostic::error(message)) }
    }

    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.diagnostic.help = Some(help.into());
        self
    }

    /// For what Otter accepts, but its author can hardly have meant.
    pub fn into_warning(mut self) -> Self {
        self.diagnostic.severity = Severity::Warning;
        self
    }

    pub fn is_error(&self) -> bool {
        self.diagnostic.is_error()
    }

    pub fn into_diagnostic(self, source: &Source) -> Diagnostic {
        self.diagnostic.at(source, self.span)
    }
}

/// The user's text on one line, cut if it is long.
pub(super) fn excerpt(text: &str) -> String {
    let end = text.char_indices().nth(EXCERPT).map_or(text.len(), |(at, _)| at);
    let parts = text[..end].split(|c: char| c.is_whitespace() || c.is_control());
    let shown = parts.filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ");
    if end < text.len() { shown + "..." } else { shown }
}
