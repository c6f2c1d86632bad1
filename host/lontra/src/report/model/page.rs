//! `--html FILE` for a search for models: their tables, their instances and their diagrams.

use lontra_logic::Symbols;
use lontra_problem::{Model, SymbolKind, Table};

use super::writer::ModelWriter;
use super::{diagram, tables};
use crate::report::html::{Page, escape};

pub(super) const STYLE: &str = include_str!("page.css");

/// A page shows the first so many models.
pub const MOST_MODELS: usize = 24;
/// A larger table is left out.
const MOST_ENTRIES: usize = 10_000;

/// The page for these models, with a `note` on how the search ended.
pub fn page(writer: &ModelWriter<'_>, title: &str, note: &str, models: &[Model]) -> String {
    let mut body = format!("<h1>{}</h1>\n<p class=\"note\">{}</p>\n", escape(title), escape(note));
    for (number, model) in (1..).zip(models) {
        body += &format!(
            "<section>\n<h2>Model {number}, of size {}</h2>\n{}</section>\n",
            model.size,
            section(model, &writer.job.problem.symbols, writer.instances(model))
        );
    }
    Page { title, style: STYLE, body: &body, data: &serde_json::Value::Null, script: "" }.render()
}

pub(super) fn section(
    model: &Model,
    symbols: &Symbols,
    instances: impl Iterator<Item = (String, Vec<String>)>,
) -> String {
    let name = |table: &Table| symbols.name(table.symbol);
    let code = |text: &str| format!("<code>{}</code>", escape(text));
    let mut html = String::new();
    for (sentence, facts) in instances {
        let facts: String = facts.iter().map(|fact| code(fact)).collect();
        html += &format!("<p class=\"instance\">{}.{facts}</p>\n", escape(&sentence));
    }
    let (constants, others): (Vec<&Table>, Vec<&Table>) =
        model.tables.iter().partition(|table| table.arity == 0);
    let constant = |table: &Table| {
        code(&format!("{} = {}", name(table), tables::entry(table, table.values[0])))
    };
    html += &format!(
        "<p class=\"constants\">{}</p>\n<div class=\"tables\">\n",
        constants.into_iter().map(constant).collect::<String>()
    );
    for table in others {
        html += &operation(table, &escape(&name(table)), model.size);
        if let Some((caption, picture)) = diagram::draw(table, &name(table), model.size) {
            html += &format!(
                "<figure>{picture}<figcaption>{}</figcaption></figure>\n",
                escape(&caption)
            );
        }
    }
    html + "</div>\n"
}

/// Each element has a colour, which makes the pattern of a table visible.
fn operation(table: &Table, name: &str, size: usize) -> String {
    if table.values.len() > MOST_ENTRIES {
        return format!("<p class=\"note\">The table of {name} is too large to show.</p>\n");
    }
    let columns: String = (0..size).map(|element| format!("<th>{element}</th>")).collect();
    let mut html = format!(
        "<table class=\"operation\"><thead><tr><th>{name}</th>{columns}</tr></thead><tbody>\n"
    );
    for (arguments, row) in tables::rows(table, size) {
        let cell = |&value: &u32| {
            let look = match (table.kind, value) {
                (SymbolKind::Predicate, 0) => "class=\"false\"".to_owned(),
                (SymbolKind::Predicate, _) => "style=\"--hue:160\"".to_owned(),
                (SymbolKind::Function, _) => {
                    format!("style=\"--hue:{}\"", 250 + 360 * value as usize / size)
                }
            };
            format!("<td {look}>{}</td>", tables::entry(table, value))
        };
        let label: Vec<String> = arguments.iter().map(u32::to_string).collect();
        html += &format!(
            "<tr><th>{}</th>{}</tr>\n",
            label.join(", "),
            row.iter().map(cell).collect::<String>()
        );
    }
    html + "</tbody></table>\n"
}
