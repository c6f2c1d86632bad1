//! The input languages of Lontra: reading, printing and clausification.

pub mod diagnostic;
pub mod source;
pub mod tptp;

pub use diagnostic::{Diagnostic, Severity};
pub use source::{Source, Span, Spanned};
