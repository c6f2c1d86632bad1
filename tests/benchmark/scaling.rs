//! What a clause costs as a search grows.

use crate::process::{QUIET, Run, problem, verdict};

const WORKLOADS: [&str; 2] = ["problems/detachment.in", "benchmark/workloads/printing.in"];
const KEPT: [u32; 3] = [20_000, 200_000, 2_000_000];

pub fn run() {
    println!(
        "{:34}{:>9}{:>11}{:>18}{:>8}{:>16}",
        "workload", "kept", "generated", "µs per generated", "ratio", "bytes per kept"
    );
    for workload in WORKLOADS {
        let search = |kept: u32| {
            let limits = format!(
                "assign(max_weight, 40). assign(pick_given_ratio, 4). assign(max_given, -1). assign(max_kept, {kept})."
            );
            Run::of_lontra(&[], &(problem(workload) + QUIET + &limits))
        };
        let (idle, mut before) = (search(1), None);
        for run in KEPT.map(search) {
            let Run { kept, generated, .. } = run;
            let time = (run.seconds - idle.seconds) * 1e6 / generated as f64;
            let (bytes, ratio) = (
                (run.megabytes - idle.megabytes) * 1e6 / kept as f64,
                time / before.unwrap_or(time),
            );
            println!(
                "{workload:34}{kept:9}{generated:11}{time:18.2}{ratio:8.2}{bytes:16.0}{}",
                verdict(ratio <= 2.0)
            );
            before = Some(time);
        }
    }
}
