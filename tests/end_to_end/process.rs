//! Signals, pipes and full disks.

use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::process::{Child, ChildStdout, Stdio};

use nix::sys::signal::{Signal, kill};
use nix::unistd::Pid;

use crate::support::{ENDLESS, Run, folder, lontra, problem, run, write};

/// Starts an endless search, and reads its output up to the start of the main loop.
fn searching(options: &str) -> (Child, BufReader<ChildStdout>) {
    let folder = folder();
    let input = write(&folder, "endless.in", format!("{ENDLESS} {options}"));
    let mut command = lontra();
    command.arg(input).args(["--time-limit", "60"]).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let mut output = BufReader::new(child.stdout.take().unwrap());
    assert!(output.by_ref().lines().any(|line| line.unwrap().contains("start of search")));
    (child, output)
}

#[test]
fn without_a_terminal_a_signal_ends_the_search_with_its_statistics() {
    for (signal, code) in [(Signal::SIGINT, 111), (Signal::SIGTERM, 111), (Signal::SIGUSR1, 113)] {
        // So little is printed that the start of the search arrives only if it is sent promptly.
        let (mut child, mut output) = searching("clear(print_given). clear(print_kept).");
        kill(Pid::from_raw(child.id() as i32), signal).unwrap();
        let mut rest = String::new();
        output.read_to_string(&mut rest).unwrap();
        assert_eq!(child.wait().unwrap().code(), Some(code), "{rest}");
        assert!(rest.contains(&format!("Search stopped by {signal}.")), "{rest}");
        assert!(rest.contains("clauses given"), "{rest}");
    }
}

#[test]
fn a_closed_pipe_ends_the_search_quietly() {
    let (child, output) = searching("");
    drop(output);
    let ended = Run::from(child.wait_with_output().unwrap());
    assert_eq!((ended.code, ended.stderr.as_str()), (141, ""));
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_an_error_even_after_a_proof() {
    for arguments in [problem("socrates.in").to_str().unwrap(), "options"] {
        let full = File::options().write(true).open("/dev/full").unwrap();
        let failed = Run::of(lontra().arg(arguments).stdout(full));
        assert!(failed.exits(102).stderr.contains("ERROR: "), "{}", failed.stderr);
    }
}

#[test]
fn nothing_is_said_twice_when_both_streams_lead_to_one_file() {
    let folder = folder();
    let path = folder.path().join("log");
    let log = File::create(&path).unwrap();
    let mut command = lontra();
    command.arg(problem("socrates.in")).stdout(log.try_clone().unwrap()).stderr(log);
    Run::of(&mut command).exits(103);
    assert_eq!(std::fs::read_to_string(path).unwrap().matches("Search stopped").count(), 1);
}

#[test]
fn without_a_terminal_the_interactive_options_step_aside() {
    let options = "set(interactive_given). assign(interrupt_given, 1). assign(max_given, 4).";
    assert_eq!(run(&[], &format!("{ENDLESS} {options}")).exits(105).lines("WARNING").len(), 2);
}
