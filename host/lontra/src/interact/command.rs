//! The commands of the interactive mode.

use lontra::Setting;
use lontra::search::List;
use lontra::search::options::nearest;

pub const HELP: &str = "\
help.                 Show this list.
set(FLAG).            Set a flag.
clear(FLAG).          Clear a flag.
assign(NAME, VALUE).  Assign a parameter.
stats.                Show the statistics, and add them to the output.
usable.  sos.  demodulators.  passive.  hot.
                      Show a list.
fork.                 Work on a copy of the search, and come back here when it ends.
continue.             Go on with the search.
kill.                 Print the statistics and end the search.
";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    Help,
    Change(Setting),
    Statistics,
    Show(List),
    Fork,
    Continue,
    Kill,
}

const WORDS: [(&str, Command); 10] = [
    ("help", Command::Help),
    ("stats", Command::Statistics),
    ("usable", Command::Show(List::Usable)),
    ("sos", Command::Show(List::Sos)),
    ("demodulators", Command::Show(List::Demodulators)),
    ("passive", Command::Show(List::Passive)),
    ("hot", Command::Show(List::Hot)),
    ("fork", Command::Fork),
    ("continue", Command::Continue),
    ("kill", Command::Kill),
];

/// The commands on a line. Periods part them, and the last one may be left out.
pub fn split(line: &str) -> impl Iterator<Item = &str> {
    let code = line.split('%').next().unwrap_or_default();
    code.split('.').map(str::trim).filter(|text| !text.is_empty())
}

impl Command {
    pub fn parse(text: &str) -> Result<Command, String> {
        let call = text.strip_suffix(')').and_then(|call| call.split_once('('));
        let (word, arguments) = match call {
            Some((word, arguments)) => (word.trim(), arguments.split(',').map(str::trim).collect()),
            None => (text, Vec::new()),
        };
        let setting = match (word, arguments.as_slice()) {
            ("set" | "clear", [flag]) => Setting::flag(flag, word == "set"),
            ("assign", [name, value]) => Setting::param(name, value),
            _ => return Command::of_word(text),
        };
        setting.map(Command::Change).map_err(|error| error.to_string())
    }

    fn of_word(text: &str) -> Result<Command, String> {
        let known = WORDS.iter().find(|(word, _)| *word == text);
        known.map(|&(_, command)| command).ok_or_else(|| {
            match nearest(text, WORDS.map(|(word, _)| word)) {
                Some(word) => format!("`{text}` is not a command; did you mean `{word}.`?"),
                None => format!("`{text}` is not a command; `help.` lists them"),
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use lontra::{Flag, Param};

    use super::*;

    #[test]
    fn a_line_may_hold_several_commands() {
        let line = " clear( print_given ). assign(max_given, -1).sos. continue % kill.\n";
        let commands: Result<Vec<_>, _> = split(line).map(Command::parse).collect();
        let expected = [
            Command::Change(Setting::Flag(Flag::PrintGiven, false)),
            Command::Change(Setting::Param(Param::MaxGiven, -1)),
            Command::Show(List::Sos),
            Command::Continue,
        ];
        assert_eq!(commands.unwrap(), expected);
    }

    #[test]
    fn a_mistake_is_explained() {
        let message = |text| Command::parse(text).unwrap_err();
        assert!(message("contineu").contains("`continue.`"));
        assert!(message("set(hyper_ress)").contains("`hyper_res`"));
        assert!(message("assign(max_given)").contains("`help.`"));
    }
}
