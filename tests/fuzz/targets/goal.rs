//! Reads a goal for a theory of each language, and a pattern for a clause and a term.
#![no_main]

use std::sync::{LazyLock, Mutex};

use lontra::ask::Theory;
use lontra::extend::callbacks::Copier;
use lontra::search::List;
use lontra::{Input, Job, Prover, Source, Supplies};

const THEORIES: [&str; 4] = [
    "op(400, xfy, o). list(sos). p(x o a). end_of_list.",
    "op(400, infix, \"o\"). formulas(sos). p(x o a). end_of_list.",
    "fof(a, axiom, ![X]: p(f(X,a))).",
    "tff(s, type, s: $tType). tff(f, type, f: s > s). tff(a, axiom, ![X: s]: f(X) != X).",
];

static OPENED: LazyLock<[Theory; 4]> =
    LazyLock::new(|| THEORIES.map(|text| Theory::open(Input::text(text)).expect("it is right")));

/// A search with one clause in sos.
static CLAUSE: LazyLock<(Job, Mutex<Prover>)> = LazyLock::new(|| {
    let job = Input::text(THEORIES[0]).load().expect("it is right");
    let mut prover = job.start().expect("it has no scripts");
    prover.step();
    (job, prover.into())
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let source = Source::from_bytes("goal", bytes);
    for theory in &*OPENED {
        if let Err(errors) = theory.question(Some(&source), Input::default(), Supplies::default()) {
            assert!(errors.to_string().contains("ERROR"));
        }
    }
    let (prover, text) = (CLAUSE.1.lock().expect("no run has failed"), source.text());
    let (search, notation) = (prover.search(), &CLAUSE.0.notation);
    let copier = Copier::new(search.symbols(), notation);
    let clause = copier.clause(&search.list(List::Sos)[0], search.symbols());
    let _ = (clause.matches(text), clause.count(text), clause.literals(false)[0].1.matches(text));
});
