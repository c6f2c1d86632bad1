//! Operation tables as text. Each row has all arguments but the last, and each column the last.
//!
//! ```text
//! e = 0
//!
//! * | 0 1        less | 0 1
//! --+----        -----+----
//! 0 | 0 1           0 | F T
//! 1 | 1 0           1 | F F
//! ```

use std::fmt::Write;

use lontra_logic::Symbols;
use lontra_problem::{Element, Model, SymbolKind, Table, next_tuple};

/// The constants and propositions, then a table for each other symbol. An empty line follows each part.
pub(super) fn write(text: &mut String, model: &Model, symbols: &Symbols) {
    let constants = || model.tables.iter().filter(|table| table.arity == 0);
    for table in constants() {
        let _ =
            writeln!(text, "{} = {}", symbols.name(table.symbol), entry(table, table.values[0]));
    }
    text.extend(constants().next().map(|_| '\n'));
    for table in model.tables.iter().filter(|table| table.arity > 0) {
        write_table(text, table, &symbols.name(table.symbol), model.size);
    }
}

/// Each sentence about a falsified conjecture, above the facts that bear it out.
pub(super) fn write_instances(
    text: &mut String,
    instances: impl Iterator<Item = (String, Vec<String>)>,
) {
    for (sentence, facts) in instances {
        *text += &format!("{sentence}{}\n", if facts.is_empty() { "." } else { ":" });
        facts.iter().for_each(|fact| text.extend(["  ", fact, "\n"]));
        text.push('\n');
    }
}

/// An element, or `T` or `F`.
pub(super) fn entry(table: &Table, value: Element) -> String {
    match table.kind {
        SymbolKind::Function => value.to_string(),
        SymbolKind::Predicate => if value == 1 { "T" } else { "F" }.to_owned(),
    }
}

/// The rows of a table that has arguments, each with the arguments that it is for.
pub(super) fn rows(table: &Table, size: usize) -> impl Iterator<Item = (Vec<Element>, &[Element])> {
    let mut tuple = vec![0; table.arity - 1];
    table.values.chunks(size).map(move |row| {
        let arguments = tuple.clone();
        next_tuple(&mut tuple, size as u32);
        (arguments, row)
    })
}

fn write_table(text: &mut String, table: &Table, name: &str, size: usize) {
    let width = (size - 1).to_string().len();
    let margin = name.chars().count().max(((table.arity - 1) * (width + 1)).saturating_sub(1));
    let columns: String = (0..size).map(|element| format!(" {element:>width$}")).collect();
    // Writing to a string cannot fail.
    let _ = writeln!(text, "{name:>margin$} |{columns}");
    let _ = writeln!(text, "{}+{}", "-".repeat(margin + 1), "-".repeat(size * (width + 1)));
    for (arguments, row) in rows(table, size) {
        let label: Vec<String> = arguments.iter().map(|it| format!("{it:>width$}")).collect();
        let _ = write!(text, "{:>margin$} |", label.join(" "));
        for &value in row {
            let _ = write!(text, " {:>width$}", entry(table, value));
        }
        text.push('\n');
    }
    text.push('\n');
}
