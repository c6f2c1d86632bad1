//! Indexes over terms and clauses. Each kind of query has the structure that suits it:
//!
//! | query | structure | answers |
//! | --- | --- | --- |
//! | generalizations of a flat term | [`Trie`] with a [`Walk`] | exact, in Otter's order |
//! | generalizations of a shared term | [`PatternTree`] | exact, in Otter's order |
//! | clauses that subsume a clause | [`Trie`] with a [`ClauseWalk`] | exact |
//! | the same as multisets, or but for one sign | [`Trie`] with an [`Embedder`] | exact, within a bound on the work |
//! | unifiable terms, among many | [`Trie::unifiable`] | a superset |
//! | unifiable terms, under a substitution | [`PathIndex`] | a superset |
//! | instances, and subsumed clauses | [`SignatureTree`] | a superset |

mod blocks;
mod clause_walk;
mod embedding;
mod path;
mod pattern;
mod pattern_tree;
mod sample;
mod signature;
mod signature_tree;
mod sliced;
mod trie;
mod unifiable;
mod walk;

pub use clause_walk::ClauseWalk;
pub use embedding::{Embedder, Embedding};
pub use path::{PathIndex, PathScratch, Slot};
pub use pattern::Pattern;
pub use pattern_tree::{PatternTree, Registers};
pub use signature::Signature;
pub use signature_tree::SignatureTree;
pub use trie::{Key, Leaf, Trie};
pub use walk::Walk;
