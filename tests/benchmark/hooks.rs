//! What hooks cost: one search, with its weight and selection built in, in a plugin or in a script.

#[path = "../plugins/build_plugins.rs"]
mod build_plugins;

use std::time::Instant;

use lontra::{Input, Param, Setting, Statistics};

use self::build_plugins::{c_plugin, rust_plugin};

const TESTS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests");
const WORKLOADS: [&str; 2] = ["detachment", "loops"];
const KEPT: i32 = 25_000;
/// The ways take turns, and each is compared with the built-in's time in the same round.
const ROUNDS: usize = 11;

/// One way of stating the strategy.
struct Way {
    name: &'static str,
    /// The most that it should take, as a multiple of the built-in's time.
    target: f64,
    input: Input,
}

pub fn run() {
    let folder = tempfile::tempdir().expect("a temporary folder can be made");
    let rust = rust_plugin("lontra-test-plugin");
    let c = c_plugin("tests/plugins/restate.c", "RESTATE", folder.path());
    println!("Hooks: the same search with `weight` and `select`; medians of {ROUNDS} rounds\n");
    println!(
        "{:12}{:14}{:>8}{:>10}{:>8}{:>8}",
        "workload", "way", "kept", "seconds", "ratio", "target"
    );
    for workload in WORKLOADS {
        let (built_in, ways) = ways(workload, &rust, &c);
        compare(workload, &built_in, &ways);
    }
}

fn ways(workload: &str, rust: &str, c: &str) -> (Input, [Way; 3]) {
    let mut plain = Input::files([format!("{TESTS}/problems/{workload}.in")]).expect("it exists");
    plain.settings = vec![Setting::Param(Param::MaxKept, KEPT)];
    let mut built_in = plain.clone();
    built_in.settings.push(Setting::Param(Param::DistinctVarsFactor, 2));
    built_in.settings.push(Setting::Param(Param::PickGivenRatio, 4));
    let plugin = |path: &str| Input { plugins: vec![path.into()], ..plain.clone() };
    let script = Input { scripts: vec![format!("{TESTS}/plugins/restate.rhai")], ..plain.clone() };
    let ways = [
        Way { name: "Rust plugin", target: 1.05, input: plugin(rust) },
        Way { name: "C plugin", target: 1.05, input: plugin(c) },
        Way { name: "script", target: 1.5, input: script },
    ];
    (built_in, ways)
}

fn compare(workload: &str, built_in: &Input, ways: &[Way]) {
    let (_, work) = time(built_in);
    let mut rounds = Vec::new();
    for round in 0..ROUNDS {
        let mut times = vec![0.0; ways.len() + 1];
        for turn in 0..times.len() {
            // The order rotates, so that none always follows the same other.
            let index = (round + turn) % times.len();
            let (seconds, done) = time(index.checked_sub(1).map_or(built_in, |at| &ways[at].input));
            assert_eq!(done, work, "the searches differ");
            times[index] = seconds;
        }
        rounds.push(times);
    }
    let (kept, seconds) = (work.kept, median(rounds.iter().map(|times| times[0])));
    println!("{workload:12}{:14}{kept:8}{seconds:10.3}", "built in");
    for (Way { name, target, .. }, index) in ways.iter().zip(1..) {
        let seconds = median(rounds.iter().map(|times| times[index]));
        let ratio = median(rounds.iter().map(|times| times[index] / times[0]));
        let verdict = if ratio <= *target { "" } else { "  missed" };
        println!("{workload:12}{name:14}{kept:8}{seconds:10.3}{ratio:8.2}{target:8.2}{verdict}");
    }
}

/// The seconds from the text to the end of the search, and what was done in them.
fn time(input: &Input) -> (f64, Statistics) {
    let start = Instant::now();
    let mut prover = input.load().and_then(|job| job.start()).expect("the workload loads");
    let statistics = prover.run().statistics;
    (start.elapsed().as_secs_f64(), statistics)
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}
