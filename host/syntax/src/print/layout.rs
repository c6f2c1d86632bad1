//! The two other layouts of a clause: as a sequent, and indented over several lines.

use lontra_logic::{Clause, Term, deep};

use super::writer::Writer;

/// An indented term is broken up unless it ends before this column.
const WIDTH: usize = 80;
/// Past this column terms stay on one line. Else a deep term would print in quadratic space.
const DEEPEST_INDENT: usize = 2000;

/// `p, q -> r, s`
pub(super) fn sequent(writer: &mut Writer<'_>, clause: Clause<'_>) {
    for positive in [false, true] {
        if positive {
            writer.out.push_str(" -> ");
        }
        let side = clause.literals().filter(|literal| literal.is_positive() == positive);
        for (index, literal) in side.enumerate() {
            if index > 0 {
                writer.out.push_str(", ");
            }
            writer.whole(literal.atom());
        }
    }
}

/// Each literal on a new line.
pub(super) fn indented(writer: &mut Writer<'_>, clause: Clause<'_>) {
    writer.out.push('\n');
    for (index, literal) in clause.literals().enumerate() {
        if index > 0 {
            writer.out.push_str(" |\n");
        }
        let spelling = literal.atom().sym().map(|sym| writer.spelling(sym));
        let operator =
            spelling.and_then(|(name, arity)| writer.notation.operators.get(&name, arity));
        let (before, after) = match (literal.is_positive(), operator) {
            (true, _) => ("", ""),
            (false, None) => ("-", ""),
            (false, Some(_)) => ("-(", ")"),
        };
        writer.out.push_str(before);
        indented_term(writer, literal.atom(), 0);
        writer.out.push_str(after);
    }
}

fn indented_term(writer: &mut Writer<'_>, term: Term<'_>, column: usize) {
    let Some(sym) = term.sym().filter(|_| term.size() > 1 && column <= DEEPEST_INDENT) else {
        return writer.whole(term);
    };
    // Each symbol takes a column at least, so a large term need not be tried.
    if column + term.size() < WIDTH {
        let start = writer.out.len();
        writer.whole(term);
        if column + writer.out[start..].chars().count() < WIDTH {
            return;
        }
        writer.out.truncate(start);
    }
    let new_line = |out: &mut String, column| {
        out.push('\n');
        out.extend(std::iter::repeat_n(' ', column));
    };
    let inner = column + writer.notation.pretty_print_indent.min(DEEPEST_INDENT);
    writer.out.push_str(&writer.spelling(sym).0);
    for (index, argument) in term.args().enumerate() {
        writer.out.push(if index == 0 { '(' } else { ',' });
        new_line(writer.out, inner);
        deep(|| indented_term(writer, argument, inner));
    }
    new_line(writer.out, column);
    writer.out.push(')');
}
