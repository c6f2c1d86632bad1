//! Lontra is a first-order theorem prover. It reads Otter's input files, makes Otter's search, and
//! lets scripts, plugins and profiles change that search.
//!
//! ```
//! let outcome = lontra::prove(
//!     "set(hyper_res).
//!      list(usable). -Man(x) | Mortal(x). -Mortal(Socrates). end_of_list.
//!      list(sos). Man(Socrates). end_of_list.",
//! )?;
//! let proof = outcome.proof().expect("Socrates is mortal");
//! assert_eq!(proof.length(), 1);
//! assert!(outcome.show(proof).contains("4 [hyper,3,1] Mortal(Socrates)."));
//! # Ok::<(), lontra::InputErrors>(())
//! ```
//!
//! Data goes one way, and each stage is a value:
//!
//! | stage | holds | next |
//! | --- | --- | --- |
//! | [`Input`] | texts, and what a command line would add | [`Input::load`] |
//! | [`Job`] | the problem and its strategy | [`Job::start`] |
//! | [`Prover`] | a search, which can be stepped and cloned | [`Prover::run`] |
//! | [`Outcome`] | why it ended, the proofs, the statistics | |
//!
//! [`Input::prove`] goes through them all. On the way a search emits [`Event`]s.
//! The module [`report`] turns them into text. [`Job::start_engine`] sets up whichever engine the
//! options name, and that ends in a [`Verdict`](problem::Verdict). The module [`ask`] is for programs that
//! ask many questions of one theory.

pub mod ask;
pub mod campaign;
mod engines;
mod errors;
pub mod files;
mod input;
mod interruption;
mod job;
mod language;
mod load;
pub mod platform;
mod prove;
pub mod prover9;
mod reading;
pub mod report;
pub mod schedule;

#[doc(hidden)]
pub use engines::ModelEngine;
pub use engines::{Outcome, Prover, ReportedEngine};
pub use errors::InputErrors;
pub use input::Input;
pub use job::Job;
pub use language::{Language, TptpInput};
pub use load::Supplies;
pub use lontra_logic::{ClauseId, Proof, ProofStep};
pub use lontra_models as models;
pub use lontra_problem::{Flag, Halt, HaltCause, Options, Param, Setting, Statistics, StopReason};
pub use lontra_search::{Context, Event, Observer};
pub use lontra_syntax::{Diagnostic, Source};
pub use prove::prove;
pub use {lontra_check as check, lontra_problem as problem, lontra_proof as proof};
pub use {lontra_extend as extend, lontra_logic as logic};
pub use {lontra_search as search, lontra_syntax as syntax};

/// Runs the manual's example of the library.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/rust.md")]
struct Manual;
