//! The three ways to change a search without recompiling: profiles, scripts and plugins.

pub mod profile;
