//! Otter's output.
//!
//! Other programs read it, some at fixed columns. So the markers, the lines about clauses and the
//! blocks of statistics are Otter's byte for byte; banners and explanations are Lontra's own.

mod cases;
mod clause;
mod justification;
mod narration;
mod statistics;
mod summary;
mod transcript;
mod verdict;

use lontra_search::{Flag, Options, Param};
use lontra_syntax::Notation;

pub use self::clause::ClauseWriter;
pub use self::statistics::{Clocks, brief_statistics};
pub use self::summary::Summary;
pub use self::transcript::Transcript;
pub(crate) use self::verdict::explain;
pub use self::verdict::stop_line;
use super::Output;

/// Sets the part of a notation that options decide. Returns whether that changed anything.
pub(crate) fn follow_options(notation: &mut Notation, options: &Options) -> bool {
    let indent = options[Param::PrettyPrintIndent] as usize;
    let mut changed = std::mem::replace(&mut notation.pretty_print_indent, indent) != indent;
    for (field, flag) in [
        (&mut notation.prolog_style_variables, Flag::PrologStyleVariables),
        (&mut notation.input_sequent, Flag::InputSequent),
        (&mut notation.output_sequent, Flag::OutputSequent),
        (&mut notation.check_arity, Flag::CheckArity),
        (&mut notation.display_terms, Flag::DisplayTerms),
        (&mut notation.pretty_print, Flag::PrettyPrint),
        (&mut notation.bird_print, Flag::BirdPrint),
    ] {
        changed |= std::mem::replace(field, options[flag]) != options[flag];
    }
    changed
}

/// Appends a number without the cost of `fmt`.
#[inline]
fn push_number(text: &mut String, number: impl itoa::Integer) {
    text.push_str(itoa::Buffer::new().format(number));
}

/// Repeats a piece of news on standard error, with the bell if that is set.
fn alert(news: &str, options: &Options, output: &Output) {
    output.repeat(&format!("{}{news}\n", if options[Flag::Bell] { "\x07" } else { "" }));
}
