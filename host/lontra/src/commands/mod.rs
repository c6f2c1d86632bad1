//! The command line. Each subcommand has a file, a variant of [`Command`] and an arm in [`run`].

mod batch;
mod campaign;
mod check;
mod compare;
mod completions;
mod format;
mod help;
mod input;
mod label;
mod ladr;
mod learn;
mod links;
mod mace;
mod man;
mod models;
mod new;
mod options;
mod products;
mod profile;
mod prove;
mod report;
mod run_arguments;
mod scheduled;
mod supplies;
mod tune;

use std::ffi::{OsStr, OsString};
use std::io::{self, IsTerminal};
use std::path::Path;
use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};
use lontra::Diagnostic;
use lontra::syntax::diagnostic::nearest;

use self::run_arguments::RunArguments;
use crate::failure::{Failure, print};

const ABOUT: &str = "\
Lontra proves first-order theorems and finds finite countermodels. It reads the languages of Otter,
Prover9 and TPTP. Without a command, it searches for a proof of the problem in its files.";

const EXIT_CODES: &str = "\
Exit codes, as in Otter; on TPTP input only an error or an interruption is not 0:
  101 input error   102 abnormal end   103 proof         104 sos empty
  105 max_given     106 time           107 max_gen       108 max_kept
  109 memory limit  110 out of memory  111 interrupted   113 SIGUSR1
  114 possible model                   115 max_levels";

#[derive(Parser)]
#[command(name = "lontra", version, about = ABOUT, after_help = EXIT_CODES, max_term_width = 110)]
#[command(args_conflicts_with_subcommands = true)]
struct CommandLine {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    prove: RunArguments,
}

/// Lontra in Otter's place: it has no subcommands, and a bad argument is an input error
#[derive(Parser)]
#[command(name = "otter", display_name = "lontra", version, after_help = EXIT_CODES)]
struct OtterCommandLine {
    #[command(flatten)]
    prove: RunArguments,
}

#[derive(Subcommand)]
enum Command {
    /// Find or count finite models, such as a countermodel to a conjecture
    Models(Box<models::Arguments>),
    /// Run many searches from one script, as to test axioms for independence
    Campaign(Box<campaign::Arguments>),
    /// Verify a saved proof or model
    Check(check::Arguments),
    /// Write a script, profile or plugin to start from
    New(new::Arguments),
    /// List, explain, check and share profiles, which are strategies in a file
    Profile(Box<profile::Arguments>),
    /// Compare strategies or provers on many problems
    Compare(compare::Arguments),
    /// Merge the results of comparisons into a table or a page
    Report(report::Arguments),
    /// Search for a profile that settles more of your problems
    Tune(tune::Arguments),
    /// Learn a profile from the proofs of your problems
    Learn(learn::Arguments),
    /// Describe the flags and parameters that `--set` and `--assign` take
    Options(options::Arguments),
    /// Make links under which Lontra stands in for Otter, MACE, Prover9 and Mace4
    Links(links::Arguments),
    /// Print a script that completes this command line in a shell
    Completions(completions::Arguments),
    /// Print the man page
    Man(man::Arguments),
}

fn command_line() -> clap::Command {
    help::with_examples(CommandLine::command())
}

fn run(command: Command) -> Result<ExitCode, Failure> {
    match command {
        Command::Models(arguments) => models::run(*arguments),
        Command::Campaign(arguments) => campaign::run(*arguments),
        Command::Check(arguments) => check::run(arguments),
        Command::Profile(arguments) => profile::run(*arguments),
        Command::New(arguments) => new::run(arguments),
        Command::Compare(arguments) => compare::run(arguments),
        Command::Report(arguments) => report::run(arguments),
        Command::Tune(arguments) => tune::run(arguments),
        Command::Learn(arguments) => learn::run(arguments),
        Command::Links(arguments) => links::run(arguments),
        Command::Options(arguments) => options::run(arguments),
        Command::Completions(arguments) => completions::run(arguments, command_line()),
        Command::Man(arguments) => man::run(arguments, command_line()),
    }
}

pub fn main() -> ExitCode {
    let words: Vec<OsString> = std::env::args_os().collect();
    // A panic would exit with 101, which callers take for an error in their input.
    let result = std::panic::catch_unwind(|| dispatch(&words)).unwrap_or(Err(Failure::Fault));
    result.unwrap_or_else(|failure| failure.report().into())
}

fn dispatch(words: &[OsString]) -> Result<ExitCode, Failure> {
    let program = words.first().and_then(|path| Path::new(path).file_stem());
    let is_named = |name: &str| program.is_some_and(|program| program.eq_ignore_ascii_case(name));
    if is_named("otter") {
        run_as_otter(words)
    } else if is_named("mace2") || is_named("mace") {
        mace::run(words)
    } else if let Some(result) = ladr::run(is_named, words) {
        result
    } else if words.len() <= 1 && io::stdin().is_terminal() {
        print(format!(
            "{ABOUT}\n\n{}\n`lontra --help` lists all commands and options.\n",
            help::examples("")
        ))?;
        Ok(ExitCode::SUCCESS)
    } else if words.len() <= 1 {
        // Front ends call this way thousands of times, so the subcommands are not even declared.
        prove::run(OtterCommandLine::parse_from(words).prove)
    } else {
        let matches = command_line().get_matches_from(words);
        match CommandLine::from_arg_matches(&matches).unwrap_or_else(|error| error.exit()) {
            CommandLine { command: Some(command), .. } => run(command),
            CommandLine { prove, .. } => match words.get(1).and_then(|it| misspelt_command(it)) {
                Some(error) => Err(error.into()),
                None => prove::run(prove),
            },
        }
    }
}

/// The error for a first argument that is no file, but is nearly a subcommand.
fn misspelt_command(word: &OsStr) -> Option<Diagnostic> {
    let word = word.to_str().filter(|word| word.chars().all(char::is_alphabetic))?;
    let line = CommandLine::command();
    let help = match nearest(word, line.get_subcommands().map(clap::Command::get_name)) {
        _ if ["prove", "run", "search", "solve"].contains(&word) => {
            "a search needs no command: write `lontra FILE`".to_owned()
        }
        meant => format!("did you mean `lontra {}`?", meant?),
    };
    let error = Diagnostic::error(format!("`{word}` is neither a file nor a subcommand"));
    (!Path::new(word).exists()).then(|| error.with_help(help))
}

fn run_as_otter(words: &[OsString]) -> Result<ExitCode, Failure> {
    match OtterCommandLine::try_parse_from(words) {
        Ok(OtterCommandLine { prove }) => prove::run(prove),
        Err(error) if error.use_stderr() => {
            let text = error.to_string();
            let cause = text.lines().next().unwrap_or_default().trim_start_matches("error: ");
            Err(Diagnostic::error(cause).with_help("`otter --help` lists the options").into())
        }
        Err(help) => help.exit(),
    }
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    #[test]
    fn the_command_lines_are_consistent() {
        super::command_line().debug_assert();
        super::OtterCommandLine::command().debug_assert();
    }
}
