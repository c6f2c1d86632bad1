//! A program written against what the second release has added to `lontra` and `lontra-plugin`. Every later
//! release must compile it and pass its tests, so these files are never edited.

// Deprecating an item is allowed, and a later compiler may know more lints than this code does.
#![allow(warnings, clippy::all)]

mod asking;
mod engines;
mod plugin;
