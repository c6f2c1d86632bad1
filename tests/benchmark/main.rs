//! The benchmark. Each part compares two ways of doing the same work, as a ratio within one run.
//!
//! `cargo bench -- WORD` runs only the parts whose name holds WORD. The variable `OTTER` names
//! Otter's binary, `TPTP` the folder of that library, `LADR` the folder of Mace4's, `LONTRA` another binary than the one that was just
//! built, and `BASELINE` a build of Lontra to compare it with.

mod campaigns;
mod hooks;
mod loading;
mod models;
mod ordered;
mod peer;
mod process;
mod scaling;

const PARTS: &[(&str, fn())] = &[
    ("otter", peer::run),
    ("autonomous", peer::run_autonomous),
    ("ordered", ordered::run),
    ("models", models::run),
    ("hooks", hooks::run),
    ("campaigns", campaigns::run),
    ("scaling", scaling::run),
    // Last, since its large inputs raise the peak memory of this process, which children inherit.
    ("loading", loading::run),
];

fn main() {
    let words: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    for (name, run) in PARTS {
        if words.is_empty() || words.iter().any(|word| name.contains(word)) {
            run();
            println!();
        }
    }
}
