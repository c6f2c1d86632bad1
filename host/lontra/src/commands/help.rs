//! What the pages of `--help` have in common. The tests run every example.

use clap::Command;

/// For each command, some command lines with what they do. The main command has the empty name.
const EXAMPLES: &[(&str, &[(&str, &str)])] = &[
    (
        "",
        &[
            ("problem.in", "Search, and print all that Otter prints"),
            ("--quiet --check problem.in", "Print only the proof, and verify it"),
            ("--time-limit 10 problem.p", "Prove or refute a TPTP problem"),
            ("models problem.p", "Look for a countermodel"),
            ("models --help", "Describe that command"),
        ],
    ),
    (
        "models",
        &[
            ("models problem.p", "Find the smallest model"),
            ("models --size 3 --count problem.p", "Count the models of three elements"),
        ],
    ),
    ("campaign", &[("campaign independence problem.p", "Ask which axioms follow from the others")]),
    (
        "check",
        &[
            ("--quiet --proof saved.proof problem.in", "Save a proof"),
            ("check saved.proof problem.in", "Verify it against its problem"),
        ],
    ),
    (
        "new",
        &[
            ("new script mine", "Write mine.rhai"),
            ("--script mine.rhai problem.in", "Search with it"),
        ],
    ),
    (
        "profile",
        &[
            ("profile show auto1", "Print Otter's autonomous mode"),
            ("profile explain problem.p", "Show the strategy that a problem gets"),
        ],
    ),
    (
        "compare",
        &[("compare --profile auto1 --profile auto2 problems", "Compare two profiles on a folder")],
    ),
    (
        "report",
        &[
            ("compare --results runs.jsonl problems", "Store some runs"),
            ("report runs.jsonl --html runs.html", "Draw them"),
        ],
    ),
    (
        "tune",
        &[("tune --budget 5 --profile auto1 problems", "Improve on a profile for five seconds")],
    ),
    ("learn", &[("learn --profile auto1 problems", "Write learnt.toml")]),
    ("options", &[("options max_weight hyper_res", "Describe two options")]),
    ("links", &[("links bin", "Make bin/otter, bin/prover9 and the others")]),
    ("completions", &[("completions bash", "Print the script for bash")]),
    ("man", &[("man man1", "Write all pages into the folder man1")]),
];

/// The examples of the command with this name, as a section of its help.
pub fn examples(name: &str) -> String {
    let lines = || EXAMPLES.iter().filter(|(of, _)| *of == name).flat_map(|(_, lines)| *lines);
    let width = lines().map(|(arguments, _)| arguments.len()).max().unwrap_or(0);
    let line =
        |(arguments, effect): &(&str, &str)| format!("  lontra {arguments:width$}  {effect}\n");
    format!("Examples:\n{}", lines().map(line).collect::<String>())
}

/// The command line, with the examples of each command before its other notes.
pub fn with_examples(main: Command) -> Command {
    let add = |command: Command, name: &str| {
        let notes = command.get_after_help().map(ToString::to_string).unwrap_or_default();
        command.after_help(format!("{}\n{notes}", examples(name)).trim_end().to_owned())
    };
    add(main, "").mut_subcommands(|command| {
        let name = command.get_name().to_owned();
        add(command, &name)
    })
}
