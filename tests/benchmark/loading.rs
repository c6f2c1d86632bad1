//! What the input costs: a trivial problem, and very many hints or clauses beside a search.

use fastrand::Rng;

use crate::process::{Run, fastest, median, problem};

const MANY: usize = 100_000;
const ROUNDS: usize = 7;

pub fn run() {
    let trivial = problem("problems/socrates.in");
    let [run] = fastest(100, [&|| Run::of_lontra(&[], &trivial)]);
    println!("a trivial problem: {:.1} ms", run.seconds * 1e3);

    println!("{:28}{:>9}{:>10}{:>8}", "beside the search", "load s", "search s", "ratio");
    let workload = problem("benchmark/workloads/unit-subsumption.in");
    let others = format!("list(usable).\n{}end_of_list.\n", random_units("Q", MANY));
    let names =
        ["nothing", "100,000 hints that match", "100,000 other hints", "100,000 other clauses"];
    let inputs = [String::new(), random_hints("P", MANY), random_hints("Q", MANY), others]
        .map(|extra| workload.clone() + &extra);
    let measure = |input: &String| {
        let [loaded, whole] = ["0", "2500"]
            .map(|given| Run::of_lontra(&[&format!("--assign=max_given={given}")], input));
        let search = whole.seconds - loaded.seconds;
        Times { load: loaded.seconds, search, per_generated: search / whole.generated as f64 }
    };
    let rounds: Vec<_> = (0..ROUNDS).map(|_| inputs.each_ref().map(measure)).collect();
    for (way, name) in names.into_iter().enumerate() {
        println!(
            "{name:28}{:9.2}{:10.2}{:8.2}",
            median(&rounds, |times| times[way].load),
            median(&rounds, |times| times[way].search),
            median(&rounds, |times| times[way].per_generated / times[0].per_generated),
        );
    }
}

/// In seconds.
struct Times {
    load: f64,
    search: f64,
    per_generated: f64,
}

/// A list of hints for condensed detachment, with the commands that make them count.
pub fn random_hints(predicate: &str, count: usize) -> String {
    let commands = "set(keep_hint_subsumers). assign(bsub_hint_add_wt, -1000).";
    format!("{commands}\nlist(hints2).\n{}end_of_list.\n", random_units(predicate, count))
}

fn random_units(predicate: &str, count: usize) -> String {
    let mut rng = Rng::with_seed(1);
    (0..count).map(|_| format!("{predicate}({}).\n", random_implication(10, &mut rng))).collect()
}

fn random_implication(leaves: u32, rng: &mut Rng) -> String {
    if leaves == 1 {
        return ["x", "y", "z", "u", "v"][rng.usize(..5)].to_owned();
    }
    let left = rng.u32(1..leaves);
    format!("i({},{})", random_implication(left, rng), random_implication(leaves - left, rng))
}
