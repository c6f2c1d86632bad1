//! A small loader: reads a whole input, following its flags, and echoes the items of its lists.

use lontra_logic::Symbols;
use lontra_syntax::{
    Clausifier, Command, Diagnostic, Notation, Printer, Reader, Source, Statement,
};

#[derive(Default)]
pub struct Loaded {
    pub statements: Vec<Statement>,
    pub diagnostics: Vec<Diagnostic>,
    pub notation: Notation,
    pub symbols: Symbols,
    /// Every item of every list, as Otter prints it.
    pub items: Vec<String>,
    /// The clauses of the formulas.
    pub clausified: Vec<String>,
    unsimplified: bool,
    clausifier: Clausifier,
}

pub fn load(text: &str) -> Loaded {
    let mut it = Loaded::default();
    let mut reader = Reader::new(Source::new("test.in", text));
    while let Some(next) =
        reader.next_statement(&mut it.notation, &mut it.symbols, &mut it.diagnostics)
    {
        it.follow(&next.command);
        it.statements.push(next);
    }
    it
}

/// Loads an input that must have no error.
pub fn accept(text: &str) -> Loaded {
    let loaded = load(text);
    if let Some(error) = loaded.diagnostics.iter().find(|diagnostic| diagnostic.is_error()) {
        panic!("{error}");
    }
    loaded
}

/// The echo of `clauses`, read after `commands`.
pub fn echo(commands: &str, clauses: &str) -> Vec<String> {
    accept(&format!("{commands} list(sos). {clauses} end_of_list.")).items
}

pub fn printed(print: impl FnOnce(&mut String)) -> String {
    let mut out = String::new();
    print(&mut out);
    out
}

impl Loaded {
    fn follow(&mut self, command: &Command) {
        let (mut printer, symbols) = (Printer::like_otter(&self.notation), &mut self.symbols);
        match command {
            Command::Set(flag) => self.set(&flag.value, true),
            Command::Clear(flag) => self.set(&flag.value, false),
            Command::Clauses(_, clauses) | Command::InitialProofObject(clauses) => {
                for clause in clauses {
                    self.items
                        .push(printed(|out| printer.input_clause(out, symbols, &clause.value)));
                }
            }
            Command::Weights(_, templates) => {
                for template in templates {
                    self.items.push(printed(|out| printer.template(out, symbols, &template.value)));
                }
            }
            Command::Formulas(_, formulas) => {
                for formula in formulas.iter().map(|formula| &formula.value) {
                    self.items.push(printed(|out| printer.formula(out, symbols, formula)));
                    let clauses = self.clausifier.clausify(
                        formula,
                        !self.unsimplified,
                        &self.notation,
                        symbols,
                    );
                    for clause in
                        clauses.map_err(|error| self.diagnostics.push(error)).unwrap_or_default()
                    {
                        self.clausified
                            .push(printed(|out| printer.input_clause(out, symbols, &clause)));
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
}
