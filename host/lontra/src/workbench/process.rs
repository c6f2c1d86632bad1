//! One run in a process of its own, which cannot outlive its limit or the workbench.

use std::ffi::OsString;
use std::io::{self, BufReader, Read};
use std::path::Path;
use std::process::{ChildStdout, ExitStatus, Stdio};
use std::thread;
use std::time::{Duration, Instant};

use lontra::platform;

/// How long after its limit a process may still be writing its answer.
const GRACE: Duration = Duration::from_millis(500);

/// The most of its standard error that is kept.
const MAX_COMPLAINT_BYTES: u64 = 1 << 16;

/// What one run may use.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Limits {
    /// Wall-clock seconds.
    pub seconds: f64,
    pub megabytes: u64,
}

impl Limits {
    pub fn with_seconds(self, seconds: f64) -> Limits {
        Limits { seconds, ..self }
    }
}

/// A process that has ended, and what was made of its standard output.
pub struct Finished<T> {
    pub output: T,
    pub complaint: String,
    pub status: ExitStatus,
    pub time: Duration,
}

/// Runs a program with its arguments, and kills it with all that it started once its time is over.
/// `read` gets its standard output.
pub fn run<T: Send>(
    words: &[OsString],
    limits: Limits,
    read: impl FnOnce(&mut BufReader<ChildStdout>) -> T + Send,
) -> io::Result<Finished<T>> {
    let start = Instant::now();
    let mut command = platform::guarded_command(words, limits.megabytes);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
    let mut stdout = BufReader::new(child.stdout.take().expect("it is piped"));
    let mut stderr = child.stderr.take().expect("it is piped");
    thread::scope(|scope| {
        // Both pipes are read to their end, or the process would wait for room in them.
        let output =
            scope.spawn(move || (read(&mut stdout), io::copy(&mut stdout, &mut io::sink())).0);
        let complaint = scope.spawn(move || {
            let mut bytes = Vec::new();
            let _ = stderr.by_ref().take(MAX_COMPLAINT_BYTES).read_to_end(&mut bytes);
            let _ = io::copy(&mut stderr, &mut io::sink());
            String::from_utf8_lossy(&bytes).into_owned()
        });
        let status =
            platform::wait_for(&mut child, Duration::from_secs_f64(limits.seconds) + GRACE)?;
        let time = start.elapsed();
        let failed = |_| io::Error::other("its output could not be read");
        Ok(Finished {
            output: output.join().map_err(failed)?,
            complaint: complaint.join().map_err(failed)?,
            status,
            time,
        })
    })
}

/// The words that run a user's command line on a problem. `{}` stands for the problem's path;
/// without one, the problem is the command's standard input.
pub fn shell_words(command: &str, problem: &Path) -> Vec<OsString> {
    platform::shell_words(problem, |path| match command.contains("{}") {
        true => command.replace("'{}'", "{}").replace("\"{}\"", "{}").replace("{}", path),
        false => format!("({command}) < {path}"),
    })
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    fn output_of(command: &str, problem: &str, seconds: f64) -> Finished<String> {
        let words = shell_words(command, problem.as_ref());
        run(&words, Limits { seconds, megabytes: 512 }, |out| io::read_to_string(out).unwrap())
            .unwrap()
    }

    #[test]
    fn a_path_stays_one_word_whatever_it_holds() {
        let name = "a b'\"$(echo no);*";
        assert_eq!(
            output_of("printf '%s|%s' {} '{}'", name, 60.0).output,
            format!("{name}|{name}")
        );
    }

    #[test]
    fn a_process_is_killed_at_the_limit_with_all_that_it_started() {
        // The output ends only when the `sleep` in the background has died too.
        let finished = output_of("echo {}; sleep 600 & sleep 600", "begun", 0.01);
        assert_eq!((finished.output.as_str(), finished.status.code()), ("begun\n", None));
    }
}
