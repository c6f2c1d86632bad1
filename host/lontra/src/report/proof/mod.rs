//! Proofs in elementary steps: saved, checked, and printed as proof objects or hints.
//!
//! All of these need a search that records where it rewrites: see [`Input::replayable`].
//!
//! ```
//! use lontra::Input;
//! use lontra::report::proof;
//!
//! let text = "set(para_into). list(sos). p(a). end_of_list. list(usable). a = b. -p(b). end_of_list.";
//! let job = Input { replayable: true, ..Input::text(text) }.load()?;
//! let mut prover = job.start()?;
//! prover.run();
//! let saved = proof::saved(&job, prover.search())?;
//! let verdicts = proof::checker_for(&job)?.check(&saved);
//! assert!(verdicts[0].as_ref().is_ok_and(|verified| verified.are_inputs_confirmed));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`Input::replayable`]: crate::Input::replayable

mod basis;
mod checking;
mod objects;
mod recorded;
mod saving;

pub(crate) use self::basis::background;
pub use self::basis::checker_for;
pub(crate) use self::checking::verified;
pub use self::checking::{Checking, Telling};
pub use self::objects::ProofObjects;
pub use self::recorded::RecordedProof;
pub use self::saving::{Saving, saved, saved_conclusion};
