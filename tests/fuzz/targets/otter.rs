//! Reads, prints and clausifies an input in Otter's language.
#![no_main]

use lontra_logic::{InputClause, Symbols};
use lontra_syntax::{Clausifier, Command, Notation, Printer, Reader, Source, read_clause};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut reader = Reader::new(Source::from_bytes("fuzz.in", bytes));
    let (mut run, mut diagnostics) = (Run::default(), Vec::new());
    while let Some(statement) =
        reader.next_statement(&mut run.notation, &mut run.symbols, &mut diagnostics)
    {
        run.follow(statement.command);
    }
    assert!(diagnostics.iter().all(|diagnostic| diagnostic.to_string().starts_with(['f', 'E'])));
});

#[derive(Default)]
struct Run {
    notation: Notation,
    symbols: Symbols,
    clausifier: Clausifier,
    unsimplified: bool,
}

impl Run {
    fn follow(&mut self, command: Command) {
        let (mut printer, mut out) = (Printer::like_otter(&self.notation), String::new());
        match command {
            Command::Set(flag) => self.set(&flag.value, true),
            Command::Clear(flag) => self.set(&flag.value, false),
            Command::Clauses(_, clauses) => {
                for clause in clauses {
                    printer.input_clause(&mut out, &self.symbols, &clause.value);
                    self.read_back(&clause.value);
                }
            }
            Command::Weights(_, templates) => {
                for template in templates {
                    printer.template(&mut out, &self.symbols, &template.value);
                }
            }
            Command::Formulas(_, formulas) => {
                for formula in formulas.iter().map(|formula| &formula.value) {
                    printer.formula(&mut out, &self.symbols, formula);
                    let (simplify, symbols) = (!self.unsimplified, &mut self.symbols);
                    let clauses =
                        self.clausifier.clausify(formula, simplify, &self.notation, symbols);
                    for clause in clauses.unwrap_or_default() {
                        printer.input_clause(&mut out, symbols, &clause);
                    }
                }
            }
            _ => {}
        }
    }

    fn set(&mut self, flag: &str, value: bool) {
        match flag {
            "simplify_fol" => self.unsimplified = !value,
            _ => self.notation.set_flag(flag, value),
        }
    }

    fn read_back(&mut self, clause: &InputClause) {
        let Notation { input_sequent, output_sequent, pretty_print, bird_print, .. } =
            self.notation;
        let mut text = String::new();
        Printer::new(&self.notation).input_clause(&mut text, &self.symbols, clause);
        // These layouts are for the eye, and only hints may hold Skolem symbols.
        let has_skolem_name = text.contains("$c") || text.contains("$f");
        if input_sequent || output_sequent || pretty_print || bird_print || has_skolem_name {
            return;
        }
        // `('), 'x'` has two readings, so a quoted name beside such a constant is not promised to last.
        let constants = clause.literals.as_clause().cells().iter().filter(|cell| cell.size() == 1);
        let mut names = constants.filter_map(|cell| Some(self.symbols.name(cell.sym()?)));
        let is_quoted = |name: &str| {
            name.matches('\'').count() == 2 && name.trim_matches('\'').len() + 2 == name.len()
        };
        if names.any(|name| name.contains('\'') && !name.starts_with('"') && !is_quoted(&name)) {
            return;
        }
        let read =
            read_clause(&Source::new("printed", &text), &mut self.notation, &mut self.symbols);
        assert!(read.as_ref() == Ok(clause), "{text} does not read back equal");
    }
}
