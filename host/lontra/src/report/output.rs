//! Where reports go: one large buffer before standard output, and notices on standard error.

use std::io::{self, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use lontra_search::{Halt, HaltCause};

/// The buffer is written out once it holds this many bytes.
const CAPACITY: usize = 1 << 16;

/// A handle on the output of a run. Clones share it, so another thread can [`flush`](Self::flush)
/// while the search is deep in an inference.
///
/// Writing never fails. The first error ends the search, drops all later text, and is returned by
/// [`finish`](Self::finish).
///
/// ```
/// let output = lontra::report::Output::memory();
/// output.print("1 [] p.\n");
/// output.write(|text| text.push_str("2 [] -p.\n"));
/// assert_eq!(output.take(), "1 [] p.\n2 [] -p.\n");
/// ```
#[derive(Clone)]
pub struct Output(Arc<Mutex<State>>);

/// The streams behind an [`Output`].
pub struct Streams {
    /// Receives the report.
    pub report: Box<dyn Write + Send>,
    /// Receives notices and the status line.
    pub notices: Box<dyn Write + Send>,
    /// Whether both lead to one place, where nothing should appear twice.
    pub joined: bool,
    /// Ends the search when the report cannot be written.
    pub halt: Halt,
}

#[derive(Default)]
struct State {
    text: String,
    /// Without streams, the text collects and notices are dropped.
    streams: Option<Streams>,
    error: Option<io::Error>,
    shows_status: bool,
}

impl Output {
    /// An output that writes to these streams.
    pub fn new(streams: Streams) -> Output {
        Output(Arc::new(Mutex::new(State { streams: Some(streams), ..State::default() })))
    }

    /// An output that collects the report for [`take`](Self::take), and drops notices.
    pub fn memory() -> Output {
        Output(Arc::default())
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Lets `append` add to the report.
    #[inline]
    pub fn write(&self, append: impl FnOnce(&mut String)) {
        let mut state = self.state();
        append(&mut state.text);
        if state.text.len() >= CAPACITY {
            state.flush();
        }
    }

    /// Adds to the report.
    pub fn print(&self, text: &str) {
        self.write(|report| report.push_str(text));
    }

    /// Tells whoever started the run, who may not be reading the report.
    pub fn notice(&self, text: &str) {
        let mut state = self.state();
        state.flush();
        state.erase_status();
        state.notify(text);
    }

    /// A [`notice`](Self::notice) of something that the report says too.
    pub fn repeat(&self, text: &str) {
        let joined = self.state().streams.as_ref().is_some_and(|streams| streams.joined);
        if !joined {
            self.notice(text);
        }
    }

    /// Adds to the report and [`repeat`](Self::repeat)s it.
    pub fn announce(&self, text: &str) {
        self.print(text);
        self.repeat(text);
    }

    /// Shows a line among the notices, which must go to a terminal, until other text needs the
    /// place. An empty one erases the last.
    pub fn show_status(&self, line: &str) {
        let mut state = self.state();
        state.flush();
        if line.is_empty() {
            state.erase_status();
        } else {
            // Wrapping is off meanwhile, since only the last row of a long line could be erased.
            state.notify(&format!("\r\x1b[?7l{line}\x1b[K\x1b[?7h"));
            state.shows_status = true;
        }
    }

    /// Writes out the buffer.
    pub fn flush(&self) {
        self.state().flush();
    }

    /// The text that was not written out.
    pub fn take(&self) -> String {
        std::mem::take(&mut self.state().text)
    }

    /// Writes out the buffer, and says whether all of the report was written.
    pub fn finish(&self) -> io::Result<()> {
        let mut state = self.state();
        state.erase_status();
        state.flush();
        state.error.take().map_or(Ok(()), Err)
    }
}

/// Saves the report when a panic unwinds past a handle.
impl Drop for Output {
    fn drop(&mut self) {
        if std::thread::panicking() {
            self.flush();
        }
    }
}

impl State {
    fn flush(&mut self) {
        if self.text.is_empty() {
            return;
        }
        if self.streams.as_ref().is_some_and(|streams| streams.joined) {
            self.erase_status();
        }
        let Some(Streams { report, halt, .. }) = &mut self.streams else { return };
        if self.error.is_none() {
            self.error = report.write_all(self.text.as_bytes()).and_then(|()| report.flush()).err();
        }
        if self.error.is_some() {
            halt.request(HaltCause::Interrupt);
        }
        self.text.clear();
    }

    fn erase_status(&mut self) {
        if std::mem::take(&mut self.shows_status) {
            self.notify("\r\x1b[K");
        }
    }

    fn notify(&mut self, text: &str) {
        if let (Some(streams), None) = (&mut self.streams, &self.error) {
            // A notice is a courtesy: losing one is no reason to stop.
            let _ = streams.notices.write_all(text.as_bytes());
        }
    }
}

#[cfg(test)]
mod tests {
    use std::fs::{self, File};

    use super::*;

    fn output_to(report: impl Write + Send + 'static, halt: &Halt) -> Output {
        let (report, notices) = (Box::new(report), Box::new(io::sink()));
        Output::new(Streams { report, notices, joined: false, halt: halt.clone() })
    }

    #[test]
    fn a_failed_write_halts_the_search_and_is_reported_at_the_end() {
        let halt = Halt::default();
        let output = output_to(io::Cursor::new([0; 8]), &halt);
        output.print("more than eight bytes");
        assert!(!halt.is_requested());
        output.print(&" ".repeat(CAPACITY));
        assert!(halt.is_requested());
        assert_eq!(output.finish().unwrap_err().kind(), io::ErrorKind::WriteZero);
    }

    #[test]
    fn a_panic_loses_no_text() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("report");
        let output = output_to(File::create(&path).unwrap(), &Halt::default());
        let handle = output.clone();
        let search = std::thread::spawn(move || {
            handle.print("a proof");
            handle.write(|_| panic!("a fault while printing"));
        });
        assert!(search.join().is_err());
        assert_eq!(fs::read_to_string(path).unwrap(), "a proof");
    }
}
