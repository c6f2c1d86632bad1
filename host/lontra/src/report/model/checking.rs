//! A problem and a model in the forms that the checker takes.

use lontra_check::{ModelChecker, Structure, Table};
use lontra_logic::Symbols;
use lontra_problem::{Model, Options, Problem, SymbolKind};
use lontra_proof::{Background, write};

/// A checker that has the statements of the problem as text, and nothing else of it.
pub(crate) fn model_checker(problem: &Problem, options: &Options) -> Result<ModelChecker, String> {
    let background = Background { problem, clausified: &[], symbols: &problem.symbols, options };
    let text = write::stated_problem(background).map_err(|error| error.to_string())?;
    ModelChecker::for_problem(&text).map_err(|rejection| rejection.to_string())
}

pub(crate) fn structure(model: &Model, symbols: &Symbols) -> Structure {
    let tables = model.tables.iter().map(|table| Table {
        name: symbols.name(table.symbol).into_owned(),
        arity: table.arity,
        is_predicate: table.kind == SymbolKind::Predicate,
        values: table.values.clone(),
    });
    Structure { size: model.size, tables: tables.collect() }
}

/// The model that a [well-formed](well_formed) structure names, with the symbols of this table.
pub(crate) fn adopted(Structure { size, tables }: &Structure, symbols: &mut Symbols) -> Model {
    let tables = tables.iter().map(|table| lontra_problem::Table {
        symbol: symbols.intern(&table.name, table.arity),
        kind: if table.is_predicate { SymbolKind::Predicate } else { SymbolKind::Function },
        arity: table.arity,
        values: table.values.clone(),
    });
    Model::new(*size, tables.collect())
}

/// The structure, if each of its tables fits its size.
pub(crate) fn well_formed(model: Structure) -> Result<Structure, String> {
    if model.size == 0 || u32::try_from(model.size).is_err() {
        return Err(format!("no domain has the size {}", model.size));
    }
    for table in &model.tables {
        let entries =
            u32::try_from(table.arity).ok().and_then(|arity| model.size.checked_pow(arity));
        let bound = if table.is_predicate { 2 } else { model.size };
        if entries != Some(table.values.len())
            || table.values.iter().any(|&value| value as usize >= bound)
        {
            return Err(format!(
                "the table of `{}` does not fit the size {}",
                table.name, model.size
            ));
        }
    }
    Ok(model)
}
