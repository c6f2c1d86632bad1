//! Runs the program, and picks its output apart.

use std::ffi::OsStr;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

use serde_json::Value;
pub use tempfile::TempDir;

/// The program that is tested.
pub const PROGRAM: &str = env!("CARGO_BIN_EXE_lontra");

/// A search that finds no proof and never ends: each given clause yields the next number.
pub const ENDLESS: &str = "set(hyper_res).
list(usable). -n(x) | n($SUM(x,1)). end_of_list.
list(sos). n(0). end_of_list.
";

/// A path within the repository.
pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// A file of tests/problems.
pub fn problem(name: &str) -> PathBuf {
    repository("tests/problems").join(name)
}

/// A folder that is removed when the value is dropped.
pub fn folder() -> TempDir {
    tempfile::tempdir().expect("a temporary folder can be made")
}

/// Writes a file, and the folders above it. Returns its path.
pub fn write(folder: &TempDir, name: &str, contents: impl AsRef<[u8]>) -> PathBuf {
    let path = folder.path().join(name);
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(&path, contents).unwrap();
    path
}

/// The program, away from the terminal of whoever runs the tests.
pub fn lontra() -> Command {
    detached(PROGRAM)
}

/// Any program, away from the terminal of whoever runs the tests.
pub fn detached(program: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new(program);
    command.stdin(Stdio::null());
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(&mut command, 0);
    command
}

/// Runs the program with these arguments and this standard input.
pub fn run(arguments: &[&str], stdin: &str) -> Run {
    Run::with_input(lontra().args(arguments), stdin)
}

/// Runs `lontra check` on a saved proof or model, with a problem or without.
pub fn check(saved: &str, problem: Option<&str>) -> Run {
    let folder = folder();
    let problem = problem.map(|text| write(&folder, "problem.in", text));
    Run::of(lontra().arg("check").arg(write(&folder, "saved", saved)).args(problem))
}

/// What the first given clause yields, each clause with its justification.
pub fn conclusions(input: &str) -> Vec<String> {
    let report = run(&[], &format!("assign(max_given, 1). {input}"));
    assert!(report.code > 102, "{}", report.stdout);
    let kept = report.lines("** KEPT").into_iter();
    kept.map(|line| line[line.find('[').unwrap()..].to_owned()).collect()
}

/// Reads each line of a text as JSON.
#[track_caller]
pub fn json_lines(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).expect(line)).collect()
}

/// Runs the program in a new folder that has these files.
pub fn run_among(files: &[(&str, &str)], arguments: &[&str]) -> (Run, TempDir) {
    let folder = folder();
    files.iter().for_each(|(name, text)| _ = write(&folder, name, text));
    (run_in(&folder, arguments), folder)
}

/// Runs the program in a folder, with the words of a command line.
pub fn run_line(folder: &TempDir, line: &str) -> Run {
    Run::of(lontra().current_dir(folder).args(shlex::split(line).unwrap()))
}

/// Runs the program in a folder.
pub fn run_in(folder: &TempDir, arguments: &[&str]) -> Run {
    Run::of(lontra().current_dir(folder).args(arguments))
}

/// The text of a file in a folder.
#[track_caller]
pub fn read(folder: &TempDir, name: &str) -> String {
    fs::read_to_string(folder.path().join(name)).expect(name)
}

/// A finished run.
#[derive(Debug)]
pub struct Run {
    /// The exit code; -1 after death by a signal.
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    /// Runs a command to its end.
    pub fn of(command: &mut Command) -> Run {
        command.output().expect("the program starts").into()
    }

    /// Runs a command with this standard input.
    pub fn with_input(command: &mut Command, stdin: impl AsRef<[u8]>) -> Run {
        let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = piped.spawn().expect("the program starts");
        let (mut pipe, bytes) = (child.stdin.take().unwrap(), stdin.as_ref());
        std::thread::scope(|scope| {
            // The program may rightly end without reading.
            scope.spawn(move || pipe.write_all(bytes));
            child.wait_with_output().unwrap().into()
        })
    }

    /// Checks the exit code.
    #[track_caller]
    pub fn exits(&self, code: i32) -> &Run {
        assert_eq!(self.code, code, "\n{}\n{}", self.stdout, self.stderr);
        self
    }

    /// Checks that standard output holds this text.
    #[track_caller]
    pub fn prints(&self, text: &str) -> &Run {
        assert!(self.stdout.contains(text), "missing {text:?} in\n{}", self.stdout);
        self
    }

    /// Checks that standard error holds this text.
    #[track_caller]
    pub fn says(&self, text: &str) -> &Run {
        assert!(self.stderr.contains(text), "missing {text:?} in\n{}", self.stderr);
        self
    }

    /// Checks that standard output does not hold this text.
    #[track_caller]
    pub fn omits(&self, text: &str) -> &Run {
        assert!(!self.stdout.contains(text), "unwanted {text:?} in\n{}", self.stdout);
        self
    }

    /// The lines of standard output that start with `prefix`.
    pub fn lines(&self, prefix: &str) -> Vec<&str> {
        self.stdout.lines().filter(|line| line.starts_with(prefix)).collect()
    }

    /// The lines of standard output, each read as JSON.
    #[track_caller]
    pub fn emitted(&self) -> Vec<Value> {
        json_lines(&self.stdout)
    }

    /// The given and the kept clauses. Two runs made the same search if these are equal.
    pub fn search(&self) -> Vec<&str> {
        let tells = |line: &&str| line.starts_with("given clause #") || line.starts_with("** KEPT");
        self.stdout.lines().filter(tells).collect()
    }

    /// The number in the last row of the statistics with this name, such as `clauses given`.
    #[track_caller]
    pub fn statistic(&self, name: &str) -> u64 {
        let count = |line: &str| line.strip_prefix(name)?.trim().parse().ok();
        let found = self.stdout.lines().rev().find_map(count);
        found.unwrap_or_else(|| panic!("no row {name:?} in\n{}", self.stdout))
    }
}

impl From<Output> for Run {
    fn from(output: Output) -> Run {
        Run {
            code: output.status.code().unwrap_or(-1),
            stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
            stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
        }
    }
}
