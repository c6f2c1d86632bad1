//! The first-order languages of the TPTP library, CNF and FOF: reading, printing and clausification.
//!
//! ```
//! use lontra_logic::Symbols;
//! use lontra_syntax::{Source, tptp};
//!
//! let source = Source::new("drinker.p", "fof(drinker, conjecture, ?[X]: (d(X) => ![Y]: d(Y))).");
//! assert!(tptp::is_tptp(source.text()));
//! let mut symbols = Symbols::new();
//! let statements = tptp::read(&[source], &[], &mut symbols).expect("the input is well formed");
//! let theory = tptp::Theory::clausify(statements, tptp::DEFINITION_THRESHOLD, &mut symbols);
//! let printer = tptp::Printer::new(&symbols);
//! let shown = theory.clauses.iter().map(|made| printer.clause(made.literals.as_clause()));
//! assert_eq!(shown.collect::<Vec<_>>(), ["d(X0)", "~d(sk1)"]);
//! ```

mod clausify;
mod formula;
mod from_otter;
mod lexer;
mod parser;
mod print;
mod reader;
mod relevance;
#[cfg(test)]
mod tests;
mod theory;
mod unused;

pub use clausify::{Clausified, Clausifier, DEFINITION_THRESHOLD, Derivation, Step};
pub use formula::{Formula, Junctor, Node, Quantifier};
pub use print::{Printer, quote};
pub use reader::{Language, ReadError, Role, Statement, is_tptp, read};
pub use relevance::Relevance;
pub use theory::Theory;
