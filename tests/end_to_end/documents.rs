//! The manual agrees with the program.

use std::fs;

use crate::support::{Run, lontra, repository, run};

#[test]
fn the_option_reference_is_current() {
    let saved = fs::read_to_string(repository("docs/options.md")).unwrap();
    let current = run(&["options"], "");
    assert!(current.exits(0).stdout == saved, "run `cargo run -- options > docs/options.md`");
}

#[test]
fn the_examples_do_what_they_say() {
    let example = |name: &str| Run::of(lontra().arg(repository("docs/examples").join(name)));
    example("group.in").exits(103).omits("WARNING");
    example("barber.in").exits(103);
    example("route.in").exits(103).prints("$answer([sea,river,brook,holt]).");
    example("primes.in").prints("result([2,3,5,7,11,13,17,19,23,29,31,37,41,43,47]).");
    assert_eq!(example("completion.in").exits(104).statistic("demodulators size"), 3);
}

#[test]
fn the_inputs_on_the_language_page_give_proofs() {
    let page = fs::read_to_string(repository("docs/input-language.md")).unwrap();
    let inputs: Vec<&str> =
        page.split("```").filter_map(|part| part.strip_prefix("otter")).collect();
    assert!(!inputs.is_empty());
    for input in inputs {
        run(&[], input).exits(103).omits("WARNING");
    }
}
