//! The three ways to change a search without recompiling: profiles, scripts and plugins.
//!
//! A [`profile::Strategy`] names the scripts and plugins of a run, and [`load`] makes them the
//! extensions of a search. A [`campaign`] is a script that runs searches. A program that embeds
//! Lontra can fill the same hooks with its own [`callbacks`].

pub mod callbacks;
mod inspect;
mod laboratory;
mod load;
mod loading;
mod parameters;
mod plugin;
pub mod profile;
mod script;
mod services;
pub mod shipped;
mod signature;
mod statement_maker;

/// Scripts that run searches.
pub mod campaign {
    pub use crate::laboratory::{Finding, Laboratory, NamedClauses, ProofFormat, Query};
    pub use crate::script::Campaign;
    pub use crate::statement_maker::StatementMaker;
}

pub use load::{Loaded, Permissions, load, load_served};
pub use script::{Limits, Metered};
pub use services::{FindModels, Services, Sink, WantedModels};
