//! Text as people save it, decoded to one clean form, and places within it.

use std::fs::File;
use std::io::{self, Read};
use std::ops::Range;
use std::path::Path;
use std::sync::{Arc, OnceLock};

/// The largest input file, in bytes.
pub const MAX_SOURCE_BYTES: u64 = 256 << 20;

/// A stretch of a source's text, in bytes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Span {
    /// The offset of the first byte.
    pub start: u32,
    /// The offset after the last byte.
    pub end: u32,
}

impl Span {
    /// The bytes from `start` up to `end`.
    pub fn new(start: usize, end: usize) -> Self {
        Span { start: start as u32, end: end as u32 }
    }

    /// From the start of this span to the end of `last`.
    pub fn to(self, last: Span) -> Self {
        Span { start: self.start, end: last.end }
    }

    /// The offsets, for slicing.
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

impl From<Range<usize>> for Span {
    fn from(range: Range<usize>) -> Self {
        Span::new(range.start, range.end)
    }
}

/// A value with the place where it was written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Spanned<T> {
    /// What was read.
    pub value: T,
    /// Where it stands.
    pub span: Span,
}

/// A named text. Clones share it.
#[derive(Clone, Debug)]
pub struct Source(Arc<Contents>);

#[derive(Debug)]
struct Contents {
    name: String,
    text: String,
    /// Found on demand, since a clean input never needs them.
    line_starts: OnceLock<Vec<u32>>,
}

impl Source {
    /// A source with this text, cleaned as by [`decode`].
    pub fn new(name: impl Into<String>, text: impl AsRef<str>) -> Self {
        Self::of_clean_text(name.into(), clean(text.as_ref().to_owned()))
    }

    /// A source with the text that [`decode`] finds in `bytes`.
    pub fn from_bytes(name: impl Into<String>, bytes: &[u8]) -> Self {
        Self::of_clean_text(name.into(), decode(bytes))
    }

    /// Reads a stream to its end. More than [`MAX_SOURCE_BYTES`] are an error.
    pub fn from_reader(name: impl Into<String>, reader: impl Read) -> io::Result<Self> {
        let mut bytes = Vec::new();
        reader.take(MAX_SOURCE_BYTES + 1).read_to_end(&mut bytes)?;
        check_size(bytes.len() as u64)?;
        Ok(Self::from_bytes(name, &bytes))
    }

    /// Reads a file. Its path is the source's name.
    pub fn load(path: impl AsRef<Path>) -> io::Result<Self> {
        let file = File::open(&path)?;
        check_size(file.metadata()?.len())?;
        Self::from_reader(path.as_ref().display().to_string(), file)
    }

    fn of_clean_text(name: String, text: String) -> Self {
        Source(Arc::new(Contents { name, text, line_starts: OnceLock::new() }))
    }

    /// The name that messages give.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// The decoded text. Its lines end in `\n`.
    pub fn text(&self) -> &str {
        &self.0.text
    }

    /// The line of a byte offset, from 1.
    pub fn line(&self, offset: usize) -> usize {
        self.line_starts().partition_point(|&start| start as usize <= offset)
    }

    /// The line and the column, in characters, of a byte offset. Both count from 1.
    pub fn position(&self, offset: usize) -> (usize, usize) {
        let offset = self.boundary(offset);
        let line = self.line(offset);
        (line, self.text()[self.line_span(line).start as usize..offset].chars().count() + 1)
    }

    /// The character at a line and a column, or the nearest place that exists.
    pub fn span_at(&self, line: usize, column: usize) -> Span {
        let line = self.line_span(line).range();
        match self.text()[line.clone()].char_indices().nth(column.saturating_sub(1)) {
            Some((at, found)) => Span::new(line.start + at, line.start + at + found.len_utf8()),
            None => Span::new(line.end, line.end),
        }
    }

    /// A line without its end, or the nearest one that exists.
    pub fn line_span(&self, line: usize) -> Span {
        let starts = self.line_starts();
        let line = line.clamp(1, starts.len());
        let end = starts.get(line).map_or(self.text().len() as u32, |next| next - 1);
        Span { start: starts[line - 1], end }
    }

    /// The last character boundary at or before `offset`.
    pub(crate) fn boundary(&self, offset: usize) -> usize {
        let text = self.text();
        (0..=offset.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
    }

    fn line_starts(&self) -> &[u32] {
        self.0.line_starts.get_or_init(|| {
            let later = self.text().match_indices('\n').map(|(at, _)| at as u32 + 1);
            std::iter::once(0).chain(later).collect()
        })
    }
}

fn check_size(bytes: u64) -> io::Result<()> {
    if bytes <= MAX_SOURCE_BYTES {
        return Ok(());
    }
    let message = format!("the input is larger than the limit of {} MiB", MAX_SOURCE_BYTES >> 20);
    Err(io::Error::new(io::ErrorKind::FileTooLarge, message))
}

/// The text of a file in UTF-8, UTF-16 or Latin-1, with or without a byte-order mark.
///
/// Line ends become `\n`, no-break spaces become spaces, and a final Ctrl-Z is dropped.
///
/// ```
/// assert_eq!(lontra_syntax::source::decode(b"caf\xe9.\r\n\x1a"), "café.\n");
/// ```
pub fn decode(bytes: &[u8]) -> String {
    clean(match utf16_byte_order(bytes) {
        Some(unit) => {
            let units = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]]));
            char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
        }
        None => decode_bytewise(bytes),
    })
}

/// How to read a UTF-16 unit, if the text is UTF-16. Without a mark, the zero halves of its ASCII
/// characters give it away.
fn utf16_byte_order(bytes: &[u8]) -> Option<fn([u8; 2]) -> u16> {
    let pairs = bytes.chunks_exact(2).take(2048);
    let zeros = |half: usize| pairs.clone().filter(|pair| pair[half] == 0).count();
    let mostly_in = |half: usize| zeros(half) > 4 * zeros(1 - half) + pairs.len() / 16;
    match bytes {
        [0xff, 0xfe, ..] => Some(u16::from_le_bytes),
        [0xfe, 0xff, ..] => Some(u16::from_be_bytes),
        _ if mostly_in(1) => Some(u16::from_le_bytes),
        _ if mostly_in(0) => Some(u16::from_be_bytes),
        _ => None,
    }
}

/// UTF-8 where it is valid and Latin-1 elsewhere, since a file that several editors saved has both.
fn decode_bytewise(bytes: &[u8]) -> String {
    /// What Windows means by the bytes that Latin-1 leaves to control codes.
    const WINDOWS: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
    if let Ok(text) = std::str::from_utf8(bytes) {
        return text.to_owned();
    }
    let windows: Vec<char> = WINDOWS.chars().collect();
    let single = |&byte: &u8| *windows.get(usize::from(byte & 0x7f)).unwrap_or(&char::from(byte));
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(single));
    }
    text
}

fn clean(mut text: String) -> String {
    if !text.is_ascii() || text.contains('\r') {
        let plain = |character| match character {
            // Files that were joined have marks in the middle too.
            '\u{feff}' => None,
            '\r' => Some('\n'),
            '\u{a0}' | '\u{2007}' | '\u{202f}' => Some(' '),
            other => Some(other),
        };
        text = text.replace("\r\n", "\n").chars().filter_map(plain).collect();
    }
    if let Some(before) = text.trim_end().strip_suffix('\x1a') {
        text.truncate(before.trim_end_matches('\x1a').len());
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    const CLEAN: &str = "list(sos).\np(café).\n";

    #[test]
    fn every_encoding_gives_the_clean_text() {
        for text in [CLEAN.to_owned(), format!("\u{feff}{CLEAN}")] {
            assert_eq!(decode(text.as_bytes()), CLEAN);
            for order in [u16::to_le_bytes, u16::to_be_bytes] {
                assert_eq!(decode(&text.encode_utf16().flat_map(order).collect::<Vec<_>>()), CLEAN);
            }
        }
        assert_eq!(decode(b"list(sos).\np(caf\xe9).\n"), CLEAN);
        assert_eq!(decode(b"\x93a\x94 \xc3\xa9"), "“a” é");
    }

    #[test]
    fn line_ends_spaces_and_end_marks_are_cleaned() {
        assert_eq!(decode(b"a\r\nb\rc\xa0d\n\x1a\x1a\r\n"), "a\nb\nc d\n");
        assert_eq!(decode(b""), "");
    }

    #[test]
    fn positions_count_characters() {
        let source = Source::new("f", "a\néb\n");
        assert_eq!([0, 2, 4, 99].map(|at| source.position(at)), [(1, 1), (2, 1), (2, 2), (3, 1)]);
        assert_eq!(source.span_at(2, 2), Span::new(4, 5));
        assert_eq!(source.span_at(0, 9), Span::new(1, 1));
    }
}
