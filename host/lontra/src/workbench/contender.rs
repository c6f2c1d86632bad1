//! A column of a comparison: Lontra with some arguments, or another prover's command.

use std::env;
use std::ffi::OsString;
use std::io::{self, BufRead, Read};
use std::path::Path;
use std::process::ExitStatus;
use std::time::{Duration, Instant};

use lontra_extend::profile::{Library, ScriptText};
use lontra_syntax::Diagnostic;
use serde::Deserialize;

use super::fingerprint::Fingerprint;
use super::process::{self, Finished, Limits};
use super::results::{Answer, Run};

/// A longer line of another prover's output is read in pieces.
const MAX_LINE_BYTES: u64 = 1 << 16;

/// The longest explanation of a failure, in characters.
const MAX_ERROR_LENGTH: usize = 300;

/// Once Otter has split, this ends the proof of one case only.
const END_OF_PROOF: &str = "------------ end of proof";

/// What provers without SZS lines print, and the status that it stands for.
const CLASSIC_MARKERS: [(&str, &str); 8] = [
    (END_OF_PROOF, "Unsatisfiable"),
    ("That finishes the proof of the theorem", "Unsatisfiable"),
    ("Possible model detected", "GaveUp"),
    ("THEOREM PROVED", "Unsatisfiable"),
    ("Search stopped by max_seconds", "Timeout"),
    ("Search stopped in tp_alloc", "MemoryOut"),
    ("Search stopped", "GaveUp"),
    ("SEARCH FAILED", "GaveUp"),
];

/// A way to run a problem.
#[derive(Clone, Debug)]
pub enum Contender {
    /// This program, with these arguments.
    Lontra(Vec<String>),
    /// A command line for the shell.
    Outside(String),
}

impl Contender {
    /// A digest of its words and of every file that they name.
    pub fn fingerprint(&self) -> Result<String, Vec<Diagnostic>> {
        let mut digest = Fingerprint::default();
        let words = match self {
            Contender::Lontra(words) => words.clone(),
            Contender::Outside(command) => {
                digest.add(command);
                shlex::split(command).unwrap_or_default()
            }
        };
        let is_lontra = matches!(self, Contender::Lontra(_));
        let mut option = "";
        for word in words.iter().flat_map(|word| word.split_inclusive('=')) {
            match option {
                "--profile" if is_lontra => {
                    digest.add_profile(&Library::standard().find(word, "".as_ref())?)
                }
                "--script" if is_lontra => {
                    digest.add(
                        ScriptText::find(word, Some("".as_ref()))
                            .map_err(|error| vec![error])?
                            .source
                            .text(),
                    );
                }
                _ => digest.add_file(word),
            }
            digest.add(word);
            option = word.trim_end_matches('=');
        }
        Ok(digest.finish())
    }

    /// Runs a problem. Whatever goes wrong is a result too.
    pub fn run(&self, problem: &Path, limits: Limits) -> Run {
        let finished = match self {
            Contender::Lontra(words) => {
                let mut arguments = vec!["--format=json".to_owned(), "--quiet".to_owned()];
                arguments.push(format!("--time-limit={}", limits.seconds));
                arguments.push(format!("--memory-limit={}", limits.megabytes));
                arguments.extend_from_slice(words);
                // Lontra keeps to its own limit and says so. The system's is for when it cannot.
                let outer = Limits {
                    megabytes: limits.megabytes.saturating_mul(4).saturating_add(4096),
                    ..limits
                };
                own_words(&arguments, problem)
                    .and_then(|words| process::run(&words, outer, read_json))
            }
            Contender::Outside(command) => {
                let command = command.replace("{seconds}", &limits.seconds.ceil().to_string());
                let deadline = Instant::now() + Duration::from_secs_f64(limits.seconds);
                let read = |output: &mut _| read_status(output, deadline);
                process::run(&process::shell_words(&command, problem), limits, read)
            }
        };
        match finished {
            Ok(finished) => judge(finished, limits),
            Err(cause) => {
                Run { status: "OSError".into(), error: Some(cause.to_string()), ..Run::default() }
            }
        }
    }
}

/// The words that run this program on a problem.
pub fn own_words(arguments: &[String], problem: &Path) -> io::Result<Vec<OsString>> {
    let arguments = arguments.iter().map(OsString::from);
    Ok([env::current_exe()?.into()]
        .into_iter()
        .chain(arguments)
        .chain(["--".into(), problem.into()])
        .collect())
}

fn judge(finished: Finished<Option<Run>>, limits: Limits) -> Run {
    let Finished { output, complaint, status, time } = finished;
    let is_late = time.as_secs_f64() >= limits.seconds;
    let mut run = output.unwrap_or_else(|| {
        let status = match () {
            () if is_late => "Timeout",
            () if status.success() => "Unknown",
            () if was_ended_from_outside(status) => "OSError",
            () => "Error",
        };
        Run { status: status.into(), ..Run::default() }
    });
    run.seconds = time.as_micros() as f64 / 1e6;
    if run.answer() == Answer::Failed {
        // Otter rings the bell.
        let is_blank = |it: char| it.is_whitespace() || it.is_control();
        let first_line =
            complaint.lines().map(|it| it.trim_matches(is_blank)).find(|it| !it.is_empty());
        let cause = run.error.take().unwrap_or_else(|| match first_line {
            Some(line) => format!("{line} ({status})"),
            None => format!("it ended with {status}"),
        });
        run.error =
            Some(cause.lines().next().unwrap_or_default().chars().take(MAX_ERROR_LENGTH).collect());
    }
    run
}

/// Whether a user or a batch system has sent SIGHUP, SIGINT, SIGKILL or SIGTERM. A shell that sees its
/// command die of a signal exits with 128 more than the signal's number.
fn was_ended_from_outside(status: ExitStatus) -> bool {
    #[cfg(unix)]
    let signal = std::os::unix::process::ExitStatusExt::signal(&status);
    #[cfg(not(unix))]
    let signal = None;
    matches!(signal.or(status.code().map(|code| code - 128)), Some(1 | 2 | 9 | 15))
}

/// The parts of Lontra's JSON output that a row holds.
#[derive(Deserialize)]
struct Document {
    status: String,
    statistics: Option<Counts>,
    #[serde(default)]
    proofs: Vec<ProofSize>,
    slice: Option<String>,
    #[serde(default)]
    errors: Vec<Complaint>,
}

#[derive(Default, Deserialize)]
struct Counts {
    given: Option<u64>,
    generated: Option<u64>,
    kept: Option<u64>,
}

#[derive(Deserialize)]
struct ProofSize {
    length: i64,
}

#[derive(Deserialize)]
struct Complaint {
    message: String,
}

fn read_json(output: &mut impl BufRead) -> Option<Run> {
    let document = serde_json::Deserializer::from_reader(output).into_iter().next()?;
    let Document { status, statistics, proofs, slice, errors } = document.ok()?;
    let Counts { given, generated, kept } = statistics.unwrap_or_default();
    // A contradiction in the input itself has the length -1.
    let proof_length = proofs.first().map(|proof| proof.length.max(0) as u64);
    let error = errors.into_iter().next().map(|complaint| complaint.message);
    Some(Run { status, seconds: 0.0, given, generated, kept, proof_length, slice, error })
}

/// The last SZS status of another prover's output, or else what its last classic marker means.
/// What comes after the deadline does not count, or it would have more time than Lontra.
fn read_status(output: &mut impl BufRead, deadline: Instant) -> Option<Run> {
    let (mut szs, mut classic, mut bytes) = (None, None, Vec::new());
    let mut has_cases = false;
    while output.take(MAX_LINE_BYTES).read_until(b'\n', &mut bytes).is_ok_and(|count| count > 0)
        && Instant::now() <= deadline
    {
        let line = String::from_utf8_lossy(&bytes);
        if let Some((_, rest)) = line.split_once("SZS status ") {
            szs = rest
                .split(|character: char| !character.is_ascii_alphabetic())
                .next()
                .map(str::to_owned);
        } else if line.starts_with("Splitting on ") {
            has_cases = true;
        } else if classic != Some("Unsatisfiable") && !(has_cases && line.starts_with(END_OF_PROOF))
        {
            classic = CLASSIC_MARKERS
                .iter()
                .find(|(marker, _)| line.starts_with(marker))
                .map(|m| m.1)
                .or(classic);
        }
        bytes.clear();
    }
    Some(Run { status: szs.or(classic.map(str::to_owned))?, ..Run::default() })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_status_of_another_prover_is_read_from_its_output() {
        let deadline = Instant::now() + Duration::from_secs(3600);
        let status = |text: &str| read_status(&mut text.as_bytes(), deadline).map(|run| run.status);
        assert_eq!(status("# SZS status GaveUp\n% SZS status Theorem for x\n").unwrap(), "Theorem");
        let otter =
            "------------ end of proof -------------\nSearch stopped by max_proofs option.\n";
        assert_eq!(status(otter).unwrap(), "Unsatisfiable");
        assert_eq!(status("Search stopped because sos empty.").unwrap(), "GaveUp");
        assert_eq!(status("hello"), None);
        let one_case = format!("Splitting on clause 3 [] p|q.\n{otter}");
        assert_eq!(status(&one_case).unwrap(), "GaveUp");
        let all_cases = one_case + "That finishes the proof of the theorem.\n";
        assert_eq!(status(&all_cases).unwrap(), "Unsatisfiable");
    }
}
