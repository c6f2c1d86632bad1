//! What the input costs: a trivial problem, and very many hints or clauses beside a search.

use fastrand::Rng;

use crate::process::{Run, fastest, problem};

const MANY: usize = 100_000;
const ROUNDS: usize = 3;

pub fn run() {
    let trivial = problem("problems/socrates.in");
    let [run] = fastest(100, [&|| Run::of_lontra(&[], &trivial)]);
    println!("a trivial problem: {:.1} ms", run.seconds * 1e3);

    println!("{:28}{:>9}{:>10}{:>8}", "beside the search", "load s", "search s", "ratio");
    let workload = problem("benchmark/workloads/unit-subsumption.in");
    let others = format!("list(usable).\n{}end_of_list.\n", random_units("Q", MANY));
    let mut alone = None;
    for (name, extra) in [
        ("nothing", String::new()),
        ("100,000 hints", random_hints(MANY)),
        ("100,000 other clauses", others),
    ] {
        let input = workload.clone() + &extra;
        let [loaded, whole] = fastest(
            ROUNDS,
            [&|| Run::of_lontra(&["--assign=max_given=0"], &input), &|| {
                Run::of_lontra(&["--assign=max_given=2500"], &input)
            }],
        );
        let search = whole.seconds - loaded.seconds;
        let each = search / whole.generated as f64;
        println!(
            "{name:28}{:9.2}{search:10.2}{:8.2}",
            loaded.seconds,
            each / *alone.get_or_insert(each)
        );
    }
}

/// A list of hints for condensed detachment, with the commands that make them count.
pub fn random_hints(count: usize) -> String {
    let commands = "set(keep_hint_subsumers). assign(bsub_hint_add_wt, -1000).";
    format!("{commands}\nlist(hints2).\n{}end_of_list.\n", random_units("P", count))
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
