//! Errors and warnings about an input, each with its place and the source line marked.

use std::fmt;

use crate::source::{Source, Span};

/// How many characters of a long line are shown on each side of the place.
const CONTEXT: usize = 100;

/// Whether a diagnostic stops the run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    /// The input is refused.
    Error,
    /// The input is used, but may not mean what its author thinks.
    Warning,
}

/// A message about an input. It owns all that it shows, so it can outlive the source.
///
/// ```
/// use lontra_syntax::{Diagnostic, Source, Span};
///
/// let source = Source::new("group.in", "set(hyper_ress).");
/// let error = Diagnostic::error("unknown flag `hyper_ress`")
///     .at(&source, Span::new(4, 14))
///     .with_help("did you mean `hyper_res`?");
/// let expected = "\
/// group.in:1:5: ERROR: unknown flag `hyper_ress`
///   1 | set(hyper_ress).
///     |     ^^^^^^^^^^
///   help: did you mean `hyper_res`?";
/// assert_eq!(error.to_string(), expected);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    /// Whether it stops the run.
    pub severity: Severity,
    /// The cause.
    pub message: String,
    /// The fix.
    pub help: Option<String>,
    /// Where the cause is.
    pub place: Option<Box<Place>>,
}

/// A place in a source, with the text around it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    /// The source's name.
    pub file: String,
    /// The line, from 1.
    pub line: usize,
    /// The column, in characters from 1.
    pub column: usize,
    before: String,
    marked: String,
    after: String,
}

impl Diagnostic {
    /// An error without a place.
    pub fn error(message: impl Into<String>) -> Self {
        Diagnostic { severity: Severity::Error, message: message.into(), help: None, place: None }
    }

    /// A warning without a place.
    pub fn warning(message: impl Into<String>) -> Self {
        Diagnostic { severity: Severity::Warning, ..Self::error(message) }
    }

    /// Adds the place. Of a span over several lines, the first line is marked.
    #[must_use]
    pub fn at(self, source: &Source, span: Span) -> Self {
        Diagnostic { place: Some(Box::new(Place::new(source, span))), ..self }
    }

    /// Adds a line that says how to mend the input.
    #[must_use]
    pub fn with_help(self, help: impl Into<String>) -> Self {
        Diagnostic { help: Some(help.into()), ..self }
    }

    /// Whether it stops the run.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

impl Place {
    fn new(source: &Source, span: Span) -> Self {
        let start = source.boundary(span.start as usize);
        let (line, column) = source.position(start);
        let whole = source.line_span(line).range();
        let end = source.boundary(span.end as usize).clamp(start, whole.end);
        let text = source.text();
        let before = excerpt(text[whole.start..start].chars().rev()).chars().rev().collect();
        let marked = excerpt(text[start..end].chars());
        let after = excerpt(text[end..whole.end].chars());
        Place { file: source.name().to_owned(), line, column, before, marked, after }
    }
}

/// A character that is safe to show on a terminal, and takes one column.
fn visible(character: char) -> char {
    match character {
        '\t' => ' ',
        _ if character.is_control() && character != '\n' => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}

/// The start of a text.
fn excerpt(mut characters: impl Iterator<Item = char>) -> String {
    let shown: String = characters.by_ref().take(CONTEXT).map(visible).collect();
    if characters.next().is_some() { shown + "..." } else { shown }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(place) = &self.place {
            write!(f, "{}:{}:{}: ", place.file, place.line, place.column)?;
        }
        // Programs that call Otter look for `ERROR` in capitals.
        let severity = if self.is_error() { "ERROR" } else { "WARNING" };
        write!(f, "{severity}: {}", self.message.chars().map(visible).collect::<String>())?;
        if let Some(Place { line, before, marked, after, .. }) = self.place.as_deref() {
            let margin = " ".repeat(line.to_string().len());
            let indent = " ".repeat(before.chars().count());
            let marks = "^".repeat(marked.chars().count().max(1));
            write!(f, "\n  {line} | {before}{marked}{after}\n  {margin} | {indent}{marks}")?;
        }
        match &self.help {
            Some(help) => write!(f, "\n  help: {help}"),
            None => Ok(()),
        }
    }
}

impl std::error::Error for Diagnostic {}

/// The candidate that `word` most likely misspells, if any is close. Case is ignored.
///
/// ```
/// use lontra_syntax::diagnostic::nearest;
///
/// assert_eq!(nearest("Useable", ["sos", "usable"]), Some("usable"));
/// assert_eq!(nearest("goals", ["sos", "usable"]), None);
/// ```
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word = word.to_lowercase();
    let scored = candidates.into_iter().filter_map(|candidate| {
        let length = word.len().max(candidate.len());
        let allowed = length.div_ceil(3).min(3).min(length.saturating_sub(1));
        (word.len().abs_diff(candidate.len()) <= allowed)
            .then(|| (strsim::osa_distance(&word, &candidate.to_lowercase()), candidate))
            .filter(|&(distance, _)| distance <= allowed)
    });
    scored.min_by_key(|&(distance, _)| distance).map(|(_, candidate)| candidate)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_line_is_cut_around_the_place() {
        let source = Source::new("f", "a".repeat(100_000));
        let shown = Diagnostic::error("here").at(&source, Span::new(50_000, 50_001)).to_string();
        assert!(shown.starts_with("f:1:50001: ERROR: here\n  1 | ...aaa"));
        assert!(shown.len() < 500);
    }

    #[test]
    fn any_span_has_a_place() {
        let source = Source::new("f", "é\n\u{1b}x");
        for (start, end) in (0..8).flat_map(|start| (0..8).map(move |end| (start, end))) {
            let shown =
                Diagnostic::warning("\u{1b}").at(&source, Span::new(start, end)).to_string();
            assert!(shown.contains('^') && !shown.contains('\u{1b}'));
        }
    }
}
