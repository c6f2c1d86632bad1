//! Premise selection: the axioms that are likely to matter for the goal, judged by their symbols.

mod incidence;
mod ranking;
mod triggers;

pub use ranking::Ranking;
pub use triggers::{Relevance, SymbolIndex};
