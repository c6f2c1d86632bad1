//! The passes that transform a problem before an engine sees it.
//!
//! Each has a file, in which it implements `Pass` and declares what it [`Preserves`](crate::Preserves).
//! `pipeline.rs` has the order in which they run.

mod flatten_goal;
mod pipeline;
mod pure_predicates;
mod relevance;
mod shuffle;
mod subjects;
mod unused_definitions;
