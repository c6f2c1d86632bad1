//! `isofilter`: keeps the first model of each isomorphism class.

use std::collections::HashSet;

use lontra::Diagnostic;
use lontra::logic::Symbols;
use lontra::models::canonical_form;
use lontra::platform::ProcessorTime;
use lontra::problem::{Model, SymbolKind, Table};

use super::filters::Usage;
use super::interpretation::Interpretation;
use crate::failure::{Failure, print};

/// The time for a canonical form can grow with the cube of the size.
const MOST_ELEMENTS: usize = 1000;

const USAGE: Usage = Usage {
    help: "\
Usage: isofilter [ignore_constants] [check 'SYMBOLS'] [output 'SYMBOLS'] [wrap] [-f FILE]

Reads models as Mace4 or interpformat writes them, and keeps one of each isomorphism class.
  ignore_constants   leave the constants out of the comparison
  check 'SYMBOLS'    compare only the tables of these symbols
  output 'SYMBOLS'   write only the tables of these symbols
  wrap               enclose the models in list(interpretations). and end_of_list.
",
    switches: &["ignore_constants", "wrap"],
    options: &["check", "output"],
};

pub fn run(arguments: &[String]) -> Result<u8, Failure> {
    let Some(request) = USAGE.read(arguments)? else { return Ok(0) };
    let models = Interpretation::all_in(&request.source)?;
    if let Some(Interpretation { size, .. }) = models.iter().find(|it| it.size > MOST_ELEMENTS) {
        let message =
            format!("a model has {size} elements, and isofilter compares at most {MOST_ELEMENTS}");
        return Err(Diagnostic::error(message).into());
    }
    let (read, mut symbols, mut classes, mut text) =
        (models.len(), Symbols::new(), HashSet::new(), String::new());
    for mut model in models {
        let compared = model.tables.iter().filter(|table| {
            request.admits("check", &table.name)
                && !(table.arity == 0 && request.has("ignore_constants"))
        });
        let tables = compared.map(|table| Table {
            symbol: symbols.intern(&table.name, table.arity),
            kind: if table.is_predicate { SymbolKind::Predicate } else { SymbolKind::Function },
            arity: table.arity,
            values: table.values.clone(),
        });
        let mut tables: Vec<Table> = tables.collect();
        tables.sort_by_key(|table| (table.symbol, table.kind));
        if classes.insert(canonical_form(&Model::new(model.size, tables))) {
            model.tables.retain(|table| request.admits("output", &table.name));
            text += &model.standard2();
        }
    }
    let command: Vec<&str> =
        std::iter::once("isofilter").chain(arguments.iter().map(String::as_str)).collect();
    let seconds = ProcessorTime::now().user.as_secs_f64();
    text += &format!(
        "% {}: input={read}, kept={}, {seconds:.2} seconds.\n",
        command.join(" "),
        classes.len()
    );
    print(if request.has("wrap") {
        format!("list(interpretations).\n\n{text}\nend_of_list.\n")
    } else {
        text
    })?;
    Ok(0)
}
