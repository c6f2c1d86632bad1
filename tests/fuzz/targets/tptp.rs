//! Reads, clausifies and prints a TPTP problem.
#![no_main]

use lontra_logic::Symbols;
use lontra_syntax::{Source, tptp};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let source = Source::from_bytes("fuzz.p", bytes);
    // A run must depend on its input alone, and open no file.
    if source.text().contains("include") {
        return;
    }
    tptp::is_tptp(source.text());
    let mut symbols = Symbols::new();
    let Ok(statements) = tptp::read(&[source], &[], &mut symbols) else { return };
    let theory = tptp::Theory::clausify(statements, tptp::DEFINITION_THRESHOLD, &mut symbols);
    let printer = tptp::Printer::new(&symbols);
    for made in &theory.clauses {
        let text = format!("cnf(printed, axiom, {}).", printer.clause(made.literals.as_clause()));
        let read = tptp::read(&[Source::new("printed.p", &text)], &[], &mut Symbols::new());
        assert!(read.is_ok(), "{text} cannot be read");
    }
});
