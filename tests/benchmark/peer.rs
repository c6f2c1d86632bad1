//! The same searches by Otter and by Lontra: one workload for each kind of work, and Otter's autonomous
//! mode on problems from many domains of TPTP.

use std::ffi::OsStr;
use std::path::Path;
use std::process::Command;

use crate::loading::random_hints;
use crate::process::{Run, fastest, geometric_mean, problem, program};

const WORKLOADS: [&str; 9] = [
    "unit-subsumption",
    "clause-subsumption",
    "propositional",
    "completion",
    "ordered-rewriting",
    "retrieval",
    "templates",
    "evaluation",
    "printing",
];
/// Problems in clause form, each with the number of given clauses that takes Otter a few seconds at most.
const OF_TPTP: [(&str, u32); 16] = [
    ("ALG012-1", 35),
    ("ANA003-2", 256),
    ("CAT003-4", 251),
    ("COL092-1", 66),
    ("FLD062-3", 264),
    ("GEO008-1", 35),
    ("GRP039-6", 189),
    ("LAT186-1", 279),
    ("LCL315-3", 787),
    ("NUM136-1", 272),
    ("REL027-2", 917),
    ("RNG006-10", 658),
    ("ROB015-2", 131),
    ("SET018-1", 119),
    ("SWC056-1", 39),
    ("SWV252-2", 414),
];
const ROUNDS: usize = 3;

pub fn run() {
    let read = |name| problem(&format!("benchmark/workloads/{name}.in"));
    let hints = ("hints", read(WORKLOADS[0]) + &random_hints("P", 3000));
    compare(WORKLOADS.map(|name| (name, read(name))).into_iter().chain([hints]));
}

pub fn run_autonomous() {
    let Some(library) = std::env::var_os("TPTP") else {
        return println!(
            "Set TPTP to the folder of that library to run the autonomous mode on it."
        );
    };
    compare(OF_TPTP.into_iter().map(|(name, given)| (name, autonomous(&library, name, given))));
}

/// A problem of the library as input for Otter's autonomous mode. Lontra's echo is the translation.
fn autonomous(library: &OsStr, name: &str, given: u32) -> String {
    let path = Path::new(library).join(format!("Problems/{}/{name}.p", &name[..3]));
    let arguments = ["--format=otter", "--set=binary_res", "--assign=max_given=0"];
    let echo = Command::new(program()).args(arguments).arg(path).output().expect("the prover runs");
    let echo = String::from_utf8_lossy(&echo.stdout);
    let clauses: Vec<&str> = echo.lines().filter_map(|line| line.strip_prefix("0 [] ")).collect();
    assert!(!clauses.is_empty(), "{name} cannot be read");
    format!(
        "set(prolog_style_variables). set(auto).\nlist(usable).\n{}\nend_of_list.\n\
         clear(control_memory). assign(max_mem, -1). assign(max_given, {given}).\n",
        clauses.join("\n")
    )
}

fn compare<'a>(workloads: impl Iterator<Item = (&'a str, String)>) {
    let Some(otter) = std::env::var_os("OTTER") else {
        return println!("Set OTTER to the path of Otter 3.3f to compare with it.");
    };
    println!(
        "{:20}{:>9}{:>10}{:>10}{:>10}{:>11}",
        "workload", "Otter s", "Lontra s", "speed-up", "Otter MB", "Lontra MB"
    );
    let (mut speed_ups, mut shares) = (Vec::new(), Vec::new());
    for (name, input) in workloads {
        let [peer, own] =
            fastest(ROUNDS, [&|| Run::of(&otter, &[], &input), &|| Run::of_lontra(&[], &input)]);
        assert_eq!(peer.search, own.search, "the searches of {name} differ");
        let speed_up = peer.seconds / own.seconds;
        println!(
            "{name:20}{:9.2}{:10.2}{speed_up:10.1}{:10.0}{:11.0}",
            peer.seconds, own.seconds, peer.megabytes, own.megabytes
        );
        speed_ups.push(speed_up);
        shares.push(own.megabytes / peer.megabytes);
    }
    println!(
        "geometric means without the least and the greatest: speed-up {:.1}, memory {:.2} of Otter's",
        geometric_mean(&speed_ups),
        geometric_mean(&shares)
    );
}
