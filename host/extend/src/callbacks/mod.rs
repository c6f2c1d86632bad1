//! Hooks and evaluable functions that the embedding program fills, as the Python package does.
//!
//! They see what a script sees, but as [`Data`] that owns all that it needs. So the program can pass it
//! to another thread or another language, and keep it after the search.
//!
//! ```
//! use std::sync::Arc;
//!
//! use lontra_extend::callbacks::{Callbacks, Callee, Caller, Data, Refusal, SosView};
//! use lontra_search::Hook;
//!
//! struct FewVariables;
//!
//! impl Caller for FewVariables {
//!     fn call(&self, _: Callee, given: Vec<Data>, _: Option<&mut SosView<'_>>) -> Result<Data, Refusal> {
//!         let [Data::Clause(clause)] = &given[..] else { unreachable!("`weight` gets a clause") };
//!         clause.property("vars").map(Data::Plain).map_err(Refusal::Failed)
//!     }
//! }
//!
//! let mut callbacks = Callbacks::new("my program", Arc::new(FewVariables));
//! callbacks.hooks.push(Hook::Weight);
//! ```

mod caller;
mod data;
mod extension;
mod lexicon;
mod results;
mod subjects;
mod views;

pub use self::caller::{Callee, Caller, Pick, Refusal, SosView};
pub use self::data::Data;
pub use self::extension::Callbacks;
pub use self::lexicon::Copier;
pub use self::views::{ClauseCopy, TermCopy};
