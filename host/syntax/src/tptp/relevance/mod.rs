//! Premise selection: the axioms that are likely to matter for the goal, judged by their symbols.

mod index;
mod ranking;
mod triggers;

pub use index::SymbolIndex;
pub use triggers::Relevance;
