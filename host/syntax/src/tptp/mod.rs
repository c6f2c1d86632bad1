//! The first-order languages of the TPTP library, CNF and FOF and their sorted forms: reading, printing and clausification.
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

mod answers;
mod calls;
pub(crate) mod clausify;
mod detect;
mod distinct;
mod fault;
mod formula;
pub(crate) mod from_otter;
mod lexer;
mod number;
mod parser;
mod print;
mod reader;
mod relevance;
mod retype;
mod sorted;
mod sorts;
mod statement;
#[cfg(test)]
mod tests;
mod theory;
mod types;
#[doc(hidden)]
pub mod unused;
mod usage;
mod warnings;
mod written;

pub use calls::{Call, names_function};
pub use clausify::{Clausified, Clausifier, DEFINITION_THRESHOLD, Derivation, Step};
pub use detect::{are_tptp, is_tptp};
pub use distinct::DistinctConstants;
pub use formula::{Formula, Junctor, Node, Quantifier};
pub use number::ConstantKind;
pub use print::{Printer, quote};
pub use reader::{ReadError, read, read_formula, read_with_calls};
pub use relevance::{Ranking, Relevance, SymbolIndex};
pub use sorted::guards::{Guards, SortedStatements, TYPING};
pub use sorted::signature::{Sort, Sorting, Type};
pub use statement::{Language, Role, Statement};
pub use theory::Theory;
pub use warnings::warnings;
