//! The program at a terminal.

use std::fs::{self, File};
use std::io::{Read, Write};
use std::process::Child;

use pty_process::blocking::{Command, Pty, open};

use crate::support::{ENDLESS, PROGRAM, Run, TempDir, folder, write};

const SILENT: &str = "clear(print_given). clear(print_kept).";

/// A user at a pseudo-terminal, who has sent standard output to a file.
struct User {
    terminal: Pty,
    child: Child,
    folder: TempDir,
}

impl User {
    fn starts(input: &str) -> User {
        let folder = folder();
        let (terminal, device) = open().unwrap();
        // The limit turns a dialogue that hangs into a failure.
        let command = Command::new(PROGRAM).args(["--time-limit", "60"]).env("TERM", "xterm");
        let command = command.stdin(File::open(write(&folder, "in", input)).unwrap());
        let command = command.stdout(File::create(folder.path().join("out")).unwrap());
        User { child: command.spawn(device).unwrap(), terminal, folder }
    }

    /// Reads the screen up to this text.
    #[track_caller]
    fn sees(&mut self, text: &str) -> &mut User {
        let (mut seen, mut byte) = (Vec::new(), [0]);
        while !seen.ends_with(text.as_bytes()) {
            let read = self.terminal.read_exact(&mut byte);
            assert!(read.is_ok(), "missing {text:?} in\n{}", String::from_utf8_lossy(&seen));
            seen.extend(byte);
        }
        self
    }

    fn types(&mut self, keys: &str) -> &mut User {
        self.terminal.write_all(keys.as_bytes()).unwrap();
        self
    }

    #[track_caller]
    fn commands(&mut self, line: &str) -> &mut User {
        self.sees("> ").types(line).types("\n")
    }

    fn waits(&mut self) -> Run {
        // Reading ends with an error when the program closes the terminal.
        let mut screen = Vec::new();
        let _ = self.terminal.read_to_end(&mut screen);
        Run {
            code: self.child.wait().unwrap().code().unwrap_or(-1),
            stdout: fs::read_to_string(self.folder.path().join("out")).unwrap(),
            stderr: String::from_utf8_lossy(&screen).into_owned(),
        }
    }
}

impl Drop for User {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

#[test]
fn ctrl_c_pauses_a_search_that_shows_its_progress() {
    let mut user = User::starts(&format!("{ENDLESS} {SILENT}"));
    user.sees(" s: given ").types("\x03").sees("--- Begin interaction (level 0) ---");
    user.commands("continue.").sees(" s: given ").types("\x03").commands("kill.");
    let ended = user.waits();
    ended.exits(111).prints("Search stopped by the kill command.").omits(" s: given ");
    assert!(ended.statistic("clauses given") > 0);
}

#[test]
fn ctrl_c_ends_the_search_if_interaction_is_off() {
    let mut user = User::starts(&format!("{ENDLESS} {SILENT} clear(sigint_interact)."));
    user.sees(" s: given ").types("\x03").waits().exits(111).prints("Search stopped by SIGINT.");
}

#[test]
fn lists_and_statistics_are_shown() {
    let lists = "list(passive). -m. end_of_list. list(demodulators). f(x) = x. end_of_list.";
    let mut user = User::starts(&format!("{ENDLESS} {lists} assign(interrupt_given, 2)."));
    user.sees("2 clauses have been given.").commands("help.").sees("fork.");
    user.commands("usable.").sees("2 [] n(0).");
    user.commands("sos.").sees("6 [hyper,5,1,demod] n(2).");
    user.commands("demodulators.").sees("4 [] f(x)=x.");
    user.commands("passive.").sees("3 [] -m.");
    user.commands("stats.").sees("clauses given                  2");
    user.commands("contineu.").sees("did you mean `continue.`?");
    user.commands("continue.").sees("4 clauses have been given.").commands("kill.");
    assert_eq!(user.waits().exits(111).lines("clauses given").len(), 2);
}

#[test]
fn options_change_the_rest_of_the_search() {
    let mut user = User::starts(&format!("{ENDLESS} assign(interrupt_given, 3)."));
    user.commands("set(lrpo). continue.").sees("cannot change");
    user.commands("clear(print_kept). assign(max_given, 5). continue.");
    let ended = user.waits();
    ended.exits(105).prints("clear(print_kept).\nassign(max_given, 5).\n");
    assert_eq!((ended.lines("given clause").len(), ended.lines("** KEPT").len()), (5, 3));
}

#[test]
fn a_fork_leaves_the_search_as_it_was() {
    let mut user = User::starts(&format!("{ENDLESS} assign(interrupt_given, 2)."));
    user.commands("fork.").sees("(level 1)").commands("fork.").sees("(level 2)").commands("kill.");
    user.sees("Continue interaction at level 1");
    user.commands("assign(interrupt_given, -1). assign(max_given, 7). continue.");
    user.sees("Continue interaction at level 0").commands("continue.");
    user.sees("4 clauses have been given.").commands("kill.");
    let ended = user.waits();
    let counts = ended.exits(111).lines("clauses given").join(" ");
    assert_eq!(counts.split_whitespace().skip(2).step_by(3).collect::<Vec<_>>(), ["2", "7", "4"]);
}

#[test]
fn the_user_chooses_the_given_clauses() {
    let mut user = User::starts(
        "set(binary_res). set(interactive_given). list(sos). a. b(c). d(e,f). g(h,i,j). end_of_list.",
    );
    user.sees("? ").types("-1\n").sees("3 [] d(e,f).").sees("? ").types("3\n");
    user.sees("? ").types("3\n").sees("Clause 3 is not in sos.");
    user.sees("? ").types("four\n").sees("is not a clause number");
    user.sees("? ").types("4\n").sees("will be given").sees("? ").types("0\n");
    let ended = user.waits();
    let given = ended.exits(104).lines("given clause");
    let numbers: Vec<&str> = given.iter().map(|line| line.split(' ').nth(4).unwrap()).collect();
    assert_eq!(numbers, ["3", "4", "1", "2"]);
}

#[test]
fn a_user_who_is_asked_for_a_clause_can_end_the_search() {
    let mut user = User::starts(&format!("{ENDLESS} set(interactive_given)."));
    user.sees("? ").types("kill.\n").waits().exits(111).prints("by the kill command");
}

#[test]
fn the_end_of_input_continues_the_search() {
    let mut user =
        User::starts(&format!("{ENDLESS} assign(interrupt_given, 2). assign(max_given, 3)."));
    user.sees("> ").types("\x04").waits().exits(105);
}

#[test]
fn without_arguments_it_prints_short_help_and_does_not_wait() {
    let (mut terminal, device) = open().unwrap();
    let mut child = Command::new(PROGRAM).spawn(device).unwrap();
    let mut screen = Vec::new();
    let _ = terminal.read_to_end(&mut screen);
    assert!(String::from_utf8_lossy(&screen).contains("lontra --help"));
    assert!(child.wait().unwrap().success());
}
