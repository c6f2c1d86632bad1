//! A finite model: its tables, and the values of terms and clauses in it.

use std::sync::Arc;

use lontra_logic::Symbols;
use lontra_problem::{Evaluator, Model, SymbolKind, Table};
use rhai::{Array, Dynamic, ImmutableString, Map};

use super::clause::clauses_of;
use super::registry::{Api, Viewed, array, framed, optional};
use super::statement::StatementValue;
use crate::inspect::{Answer, suggest};
use crate::script::budget;
use crate::script::frame::Frame;
use crate::script::terms::TermValue;

/// It is a copy, since scripts like to keep models.
#[derive(Clone)]
pub(in crate::script) struct ModelValue(pub Arc<Model>);

impl ModelValue {
    /// A model whose tables are for the symbols of another table.
    pub(super) fn adopted(mut model: Model, from: &Symbols, symbols: &mut Symbols) -> Self {
        model.tables.iter_mut().for_each(|table| table.symbol = symbols.adopt(table.symbol, from));
        ModelValue(model.into())
    }

    fn symbols(&self, frame: &Frame<'_>) -> Array {
        let describe = |table: &Table| {
            let kind = if table.kind == SymbolKind::Function { "function" } else { "predicate" };
            Map::from([
                ("name".into(), frame.stage.symbols().name(table.symbol).into_owned().into()),
                ("kind".into(), kind.into()),
                ("arity".into(), (table.arity as i64).into()),
                ("values".into(), entries(table).into()),
            ])
        };
        array(self.0.tables.iter().map(describe))
    }

    /// The members that a model has in a JSON report.
    pub(super) fn as_map(&self, frame: &Frame<'_>) -> Map {
        Map::from([
            ("size".into(), (self.0.size as i64).into()),
            ("symbols".into(), self.symbols(frame).into()),
        ])
    }

    /// Whether a statement or some clauses are true for all values of their variables; `()` if that
    /// depends on a symbol without a table. The work counts as operations of the script.
    fn satisfies(&self, subject: Dynamic, frame: &mut Frame<'_>) -> Answer<Dynamic> {
        let halt = frame.session.halt.clone();
        let must_stop = &mut || !budget::step(&halt);
        if let Some(statement) = subject.read_lock::<StatementValue>() {
            let mut formula = statement.0.statement.formula.clone();
            if let Some(theirs) =
                frame.session.desk.as_ref().map(|desk| desk.maker.vocabulary.clone())
            {
                formula =
                    formula.with_symbols(&mut |sym| frame.stage.symbols_mut().adopt(sym, &theirs));
            }
            return Ok(optional(
                Evaluator::new(&self.0, frame.stage.symbols(), must_stop).holds(&formula.closed()),
            ));
        }
        let clauses = clauses_of(&subject, frame)?;
        let mut verdicts = clauses
            .iter()
            .map(|it| self.0.satisfies(it.as_clause(), frame.stage.symbols(), must_stop));
        Ok(optional(verdicts.find(|&verdict| verdict != Some(true)).unwrap_or(Some(true))))
    }

    /// The table of the symbol with this name, and with this arity if one is given.
    fn table(&self, name: &str, arity: Option<usize>, frame: &Frame<'_>) -> Answer<&Table> {
        let name_of = |table: &Table| frame.stage.symbols().name(table.symbol);
        let mut named = self.0.tables.iter().filter(|table| name_of(table) == name).peekable();
        let Some(first) = named.peek().map(|table| table.arity) else {
            let names: Vec<_> = self.0.tables.iter().map(name_of).collect();
            return Err(suggest(
                format!("the model has no symbol `{name}`"),
                name,
                names.iter().map(|it| &**it),
            ));
        };
        let found = named.find(|table| arity.is_none_or(|arity| arity == table.arity));
        found.ok_or_else(|| format!("`{name}` has arity {first}, not {}", arity.unwrap_or(first)))
    }

    /// An element, or for a predicate a truth value.
    fn value(&self, name: &str, arguments: &[Dynamic], frame: &Frame<'_>) -> Answer<Dynamic> {
        let (table, size) = (self.table(name, Some(arguments.len()), frame)?, self.0.size);
        let mut place = 0;
        for argument in arguments {
            let element = argument
                .as_int()
                .ok()
                .and_then(|it| usize::try_from(it).ok())
                .filter(|&it| it < size);
            place = place * size
                + element.ok_or_else(|| {
                    format!("the elements are 0 to {}, and not {argument}", size - 1)
                })?;
        }
        Ok(match table.kind {
            SymbolKind::Function => i64::from(table.values[place]).into(),
            SymbolKind::Predicate => (table.values[place] == 1).into(),
        })
    }
}

impl Viewed for ModelValue {
    const NAME: &'static str = "model";

    fn text(&self, frame: &mut Frame<'_>) -> Answer<String> {
        let show = |table: &Table| {
            format!(", {} = {:?}", frame.stage.symbols().name(table.symbol), table.values)
        };
        Ok(format!("size {}{}", self.0.size, self.0.tables.iter().map(show).collect::<String>()))
    }
}

fn entries(table: &Table) -> Array {
    array(table.values.iter().map(|&value| i64::from(value)))
}

pub(super) fn register(api: &mut Api) {
    api.add_type::<ModelValue>();
    api.property("text", ModelValue::text);
    api.property("size", |model: &ModelValue, _| Ok(model.0.size as i64));
    api.property("symbols", |model: &ModelValue, frame| Ok(model.symbols(frame)));
    api.method("satisfies", ModelValue::satisfies);
    api.method("value", |model: &ModelValue, term: TermValue, frame| {
        let value = Evaluator::new(&model.0, frame.stage.symbols(), &mut || false).term(term.get());
        Ok(optional(value.map(i64::from)))
    });
    api.method("table", |model: &ModelValue, name: ImmutableString, frame| {
        model.table(&name, None, frame).map(entries)
    });
    api.method("value", |model: &ModelValue, name: ImmutableString, frame| {
        model.value(&name, &[], frame)
    });
    api.function("value", |model: &mut ModelValue, name: ImmutableString, arguments: Array| {
        framed(|frame| model.value(&name, &arguments, frame))
    });
}
