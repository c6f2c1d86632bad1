//! Reads a file of hints in any of its forms, and a report with models, beside a problem of each language.
#![no_main]

use std::sync::LazyLock;

use lontra::report::model::saved_models;
use lontra::{Flag, Input, Job, Setting, Source, Supplies};

const PROBLEMS: [&str; 3] = [
    "list(sos). f(f(x)) = x. p(a) | f(0) != 1. end_of_list.",
    "formulas(sos). x'' = x. exists x p(x). end_of_list.",
    "tff(s, type, s: $tType). tff(f, type, f: s > s). tff(a, axiom, ![X: s]: f(X) != X).",
];

fn input(text: &str) -> Input {
    Input { settings: vec![Setting::Flag(Flag::Superposition, true)], ..Input::text(text) }
}

thread_local! {
    static JOBS: LazyLock<[Job; 3]> =
        LazyLock::new(|| PROBLEMS.map(|text| input(text).load().expect("the problem is right")));
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let source = Source::from_bytes("fuzz", bytes);
    // A run must depend on its input alone, and open no file.
    if source.text().contains("include") {
        return;
    }
    let (mut hints, mut models) = (Supplies::default(), Supplies::default());
    hints.hints.push(source.clone());
    models.models.push(source.clone());
    let language = bytes.len() % PROBLEMS.len();
    for supplies in [&hints, &models] {
        if let Err(errors) = input(PROBLEMS[language]).load_with(supplies) {
            assert!(errors.to_string().contains("ERROR"));
        }
    }
    JOBS.with(|jobs| {
        let job = &jobs[language];
        let saved = saved_models(source.text(), Some(&job.problem));
        let saved: Vec<_> = saved.into_iter().flat_map(|(_, model)| model).collect();
        // The checker of a large domain rightly takes long.
        if saved.iter().all(|model| model.size < 1000) && !saved.is_empty() {
            assert_eq!(job.check_models(&saved).expect("it has no scripts").len(), saved.len());
        }
    });
});
