//! The benchmark. Each part compares two ways of doing the same work, as a ratio within one run.
//!
//! `cargo bench -- WORD` runs only the parts whose name holds WORD.

mod hooks;

use std::alloc::System;

use lontra::extend::Metered;

/// As in the program.
#[global_allocator]
static ALLOCATOR: Metered<System> = Metered(System);

const PARTS: &[(&str, fn())] = &[("hooks", hooks::run)];

fn main() {
    let words: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    for (name, run) in PARTS {
        if words.is_empty() || words.iter().any(|word| name.contains(word)) {
            run();
        }
    }
}
