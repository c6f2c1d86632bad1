//! The dialogue with a user at the terminal, while the search waits.

mod command;

use std::collections::VecDeque;
use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};

use lontra::report::Output;
use lontra::report::otter::{ClauseWriter, Clocks};
use lontra::search::{List, Search};
use lontra::syntax::Notation;
use lontra::{ClauseId, Flag, Param, Setting, platform};

use self::command::{Command, HELP};

const GIVEN_PROMPT: &str = "\nEnter clause number of next given clause, or 0 to terminate\n\
                            interactive_given mode, or -1 to print list sos.\n? ";

/// The user has ended the search.
pub struct Killed;

/// A command that takes more than the dialogue to carry out.
pub enum Wish {
    Continue,
    Fork,
    Kill,
}

pub struct Dialogue {
    keyboard: File,
    screen: File,
    /// Keeps a record of what changes the search.
    output: Output,
    writer: ClauseWriter,
    /// The rest of the last line.
    pending: VecDeque<String>,
}

impl Dialogue {
    pub fn open(notation: &Notation, output: Output) -> io::Result<Dialogue> {
        let (keyboard, screen) = platform::open_terminal()?;
        let writer = ClauseWriter::new(notation);
        Ok(Dialogue { keyboard, screen, output, writer, pending: VecDeque::new() })
    }

    pub fn begin(&mut self, level: usize, search: &Search) {
        self.record(&format!("\n--- Begin interaction (level {level}) ---\n\n"));
        let given = search.statistics().given;
        self.say(&format!(
            "{given} clauses have been given. Type `help.' for the list of commands.\n"
        ));
    }

    pub fn resume(&mut self, level: usize) {
        self.record(&format!("\n--- Continue interaction at level {level} ---\n\n"));
    }

    pub fn end(&mut self, level: usize) {
        self.record(&format!("\n--- End interaction, continue search at level {level} ---\n\n"));
    }

    /// Carries out commands up to the first [`Wish`]. The end of input continues the search.
    pub fn obey(&mut self, search: &mut Search, clocks: &Clocks) -> Wish {
        while let Some(text) = self.next_command() {
            match Command::parse(&text) {
                Ok(Command::Continue) => break,
                Ok(Command::Fork) => return Wish::Fork,
                Ok(Command::Kill) => return Wish::Kill,
                Ok(Command::Help) => self.say(HELP),
                Ok(Command::Change(setting)) => self.change(setting, search),
                Ok(Command::Show(list)) => self.show(list, search),
                Ok(Command::Statistics) => {
                    let level = search.options()[Param::StatsLevel].max(1);
                    self.record(&clocks.statistics_at(level, search));
                }
                Err(message) => self.refuse(&message),
            }
        }
        Wish::Continue
    }

    /// Asks until the user names a clause of sos or wants to be asked no more.
    pub fn choose_given(&mut self, search: &mut Search) -> Result<(), Killed> {
        while let Some(line) = self.ask(GIVEN_PROMPT) {
            let answer = line.trim().trim_end_matches('.');
            match (answer, answer.parse()) {
                (_, Ok(0)) => break,
                ("kill", _) => return Err(Killed),
                ("-1" | "sos", _) => self.show(List::Sos, search),
                (_, Ok(id)) if search.give_next(ClauseId(id)) => {
                    self.say(&format!("Ok, clause {id} will be given.\n"));
                    return Ok(());
                }
                (_, Ok(id)) => self.say(&format!("Clause {id} is not in sos.\n")),
                (_, Err(_)) => self
                    .say(&format!("`{answer}` is not a clause number; `kill.` ends the search.\n")),
            }
        }
        self.change(Setting::Flag(Flag::InteractiveGiven, false), search);
        Ok(())
    }

    fn change(&mut self, setting: Setting, search: &mut Search) {
        match search.change(setting) {
            Ok(implied) => {
                self.record(&format!("{setting}.\n"));
                for setting in implied {
                    self.record(&format!("   dependent: {setting}.\n"));
                }
            }
            Err(message) => self.refuse(&message),
        }
    }

    /// The rest of the line is dropped, so that a `continue.` there does not hide the mistake.
    fn refuse(&mut self, message: &str) {
        self.pending.clear();
        self.say(&format!("{message}\n"));
    }

    fn show(&mut self, list: List, search: &Search) {
        let mut text = String::new();
        self.writer.list(&mut text, list, search);
        self.say(&text);
    }

    fn next_command(&mut self) -> Option<String> {
        while self.pending.is_empty() {
            let line = self.ask("> ")?;
            self.pending.extend(command::split(&line).map(str::to_owned));
        }
        self.pending.pop_front()
    }

    /// Reads one line and no more, since what was typed ahead may be for a later dialogue.
    fn ask(&mut self, prompt: &str) -> Option<String> {
        self.say(prompt);
        let (mut line, mut byte) = (Vec::new(), [0]);
        while byte != *b"\n" {
            self.keyboard.read_exact(&mut byte).ok()?;
            line.extend(byte);
        }
        Some(String::from_utf8_lossy(&line).into_owned())
    }

    /// Adds to the output, and shows the text once at the terminal.
    fn record(&mut self, text: &str) {
        self.output.print(text);
        if !io::stdout().is_terminal() {
            self.say(text);
        }
    }

    fn say(&mut self, text: &str) {
        self.output.flush();
        // If the terminal is gone, the next read fails too, and that ends the dialogue.
        let _ = self.screen.write_all(text.as_bytes());
    }
}
