//! Checks a saved proof or a proof object, by itself and against a problem that has none.
#![no_main]

use lontra_check::Checker;
use lontra_syntax::source::decode;

/// These have a model. One seed tries to refute them.
const SATISFIABLE: &str = "lontra proof 1
    equality =
    1 input : p(a) | r(?x)
    2 input : ~p(?x) | q(f(?x))
    3 input : ~q(f(b))
    4 input : f(f(?x)) = ?x
    5 input : ~r(?x) | ~q(?x)
    end";

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let text = decode(bytes);
    for verdict in Checker::default().check(&text) {
        let shown = verdict.map_or_else(|rejection| rejection.message, |it| it.to_string());
        assert!(!shown.is_empty());
    }
    let mut checker = Checker::for_problem(SATISFIABLE).expect("the problem can be read");
    for verified in checker.check(&text).into_iter().flatten() {
        let has_caveat = !verified.trusted.is_empty() || !verified.readings.is_empty();
        assert!(has_caveat, "satisfiable clauses were refuted");
    }
});
