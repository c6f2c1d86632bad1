//! Loads a TPTP problem that may have sorts and calls, and writes its clauses with their sorts again.
#![no_main]

use lontra::syntax::tptp::Printer;
use lontra::{Flag, Input, Setting, Source};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let source = Source::from_bytes("fuzz.p", bytes);
    // A run must depend on its input alone, and open no file.
    if source.text().contains("include") {
        return;
    }
    let language = Setting::param("language", "tptp").expect("it is a language");
    let settings = vec![language, Setting::Flag(Flag::Superposition, true)];
    let job = match (Input { sources: vec![source], settings, ..Input::default() }).load() {
        Ok(job) => job,
        Err(errors) => return assert!(errors.to_string().contains("ERROR")),
    };
    let (problem, printer) = (&job.problem, Printer::new(&job.problem.symbols));
    let lines = problem.clauses().iter().zip(1..).map(|(stated, number)| {
        format!("cnf(c{number}, plain, {}).\n", printer.clause(stated.clause.literals.as_clause()))
    });
    if let Some(sorting) = problem.sorting() {
        sorting.retyped(&lines.collect::<String>(), &problem.symbols);
    }
});
