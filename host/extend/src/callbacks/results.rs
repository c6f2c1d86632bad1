//! From what a callback returns to what the search needs. The rules are those for scripts.

use lontra_logic::{Cell, Clause, ClauseBuf, ClauseId, Sym, Symbols, Term, deep};
use lontra_search::{Sos, Value, Weight};
use serde_json::Value as Json;

use super::data::Data;
use crate::inspect::{Answer, Inspector, Stage, intern, place_of_literal, push_list, quoted};
use crate::signature::Type;

fn wrong<T>(expected: &str, found: &Data) -> Answer<T> {
    Err(format!("the result must be {expected}, but it is {}", found.kind()))
}

/// What `convert` makes of a result, unless there is none.
pub(super) fn optional<T>(
    result: &Data,
    convert: impl FnOnce(&Data) -> Answer<T>,
) -> Answer<Option<T>> {
    (!result.is_none()).then(|| convert(result)).transpose()
}

pub(super) fn key(result: &Data) -> Answer<f64> {
    result.as_number().filter(|it| !it.is_nan()).map_or_else(|| wrong("a number", result), Ok)
}

/// A float is rounded, and a number out of range becomes the nearest weight.
pub(super) fn weight(result: &Data) -> Answer<Weight> {
    key(result).map(|weight| weight.round() as Weight)
}

pub(super) fn integer(result: &Data) -> Answer<i64> {
    result.as_plain().as_i64().map_or_else(|| wrong("an integer of 64 bits", result), Ok)
}

pub(super) fn truth(result: &Data) -> Answer<bool> {
    result.as_plain().as_bool().map_or_else(|| wrong("true or false", result), Ok)
}

pub(super) fn literal(result: &Data, clause: Clause<'_>, symbols: &Symbols) -> Answer<usize> {
    place_of_literal(clause, integer(result)?, symbols)
}

pub(super) fn pick(result: &Data, sos: &Sos) -> Answer<ClauseId> {
    let number = match result {
        Data::Clause(clause) => {
            clause.id().ok_or("the clause has no number, so it is not in sos")?.0.into()
        }
        _ => integer(result).or_else(|_| wrong("a clause or its id", result))?,
    };
    let id = u32::try_from(number).ok().map(ClauseId).filter(|&id| sos.contains(id));
    id.ok_or_else(|| format!("clause {number} is not in sos"))
}

/// The clauses that a result stands for: none, a clause, the text of one, or a list of such values.
pub(super) fn clauses(
    result: &Data,
    inspector: &mut Inspector,
    symbols: &mut Symbols,
) -> Answer<Vec<ClauseBuf>> {
    Ok(match result {
        Data::Plain(Json::Null) => Vec::new(),
        Data::Plain(Json::String(text)) => {
            vec![ClauseBuf::clone(&*inspector.clause_pattern(text, symbols)?)]
        }
        Data::Clause(clause) => vec![clause.export(symbols)],
        Data::List(items) => {
            let each = items.iter().map(|item| clauses(item, inspector, symbols));
            each.collect::<Answer<Vec<_>>>()?.concat()
        }
        _ => return wrong("a list of clauses or of their texts", result),
    })
}

/// The value of an evaluable function, which must have this type or be nothing.
pub(super) fn value(
    kind: Type,
    result: &Data,
    call: Term<'_>,
    stage: &mut dyn Stage,
) -> Answer<Option<Value>> {
    let constant = match (kind, result.as_plain(), result.as_number()) {
        _ if result.is_none() => None,
        (Type::Int, ..) => Some(stage.symbols_mut().integer(integer(result)?)),
        (Type::Bits, Json::Number(number), _) => {
            let bits = number.as_u64().map_or_else(|| integer(result).map(|it| it as u64), Ok);
            Some(stage.bits(bits?)?)
        }
        (Type::Float, _, Some(float)) => stage.float(float)?,
        (Type::Bool, &Json::Bool(truth), _) => Some(Sym::boolean(truth)),
        (Type::String, Json::String(text), _) => {
            Some(stage.symbols_mut().intern(&quoted(text)?, 0))
        }
        (Type::Term, ..) => {
            let mut cells = Vec::new();
            push_term(&mut cells, result, stage)?;
            return Value::of(call, Term::at(&cells, 0)).map(Some).map_err(|error| error.0);
        }
        _ => return wrong(&format!("of type {}", kind.name()), result),
    };
    Ok(constant.map(Value::Constant))
}

/// Appends the term that a value stands for. A text names a constant.
fn push_term(cells: &mut Vec<Cell>, value: &Data, stage: &mut dyn Stage) -> Answer<()> {
    let refusal = || format!("no term stands for {}", value.kind());
    let constant = match value {
        Data::Term(term) => {
            cells.extend_from_slice(term.export(stage.symbols_mut()).as_term().cells());
            return Ok(());
        }
        Data::List(items) => {
            return push_list(cells, items, |cells, item| deep(|| push_term(cells, item, stage)));
        }
        Data::Application(name, arguments) => {
            let start = Cell::open(cells, intern(stage.symbols_mut(), name, arguments.len())?);
            arguments.iter().try_for_each(|it| deep(|| push_term(cells, it, stage)))?;
            Cell::close(cells, start);
            return Ok(());
        }
        Data::Plain(Json::Bool(truth)) => Sym::boolean(*truth),
        Data::Plain(Json::String(name)) => intern(stage.symbols_mut(), name, 0)?,
        Data::Plain(Json::Number(_)) => stage.symbols_mut().integer(integer(value)?),
        Data::Float(float) => stage.float(*float)?.ok_or_else(refusal)?,
        _ => return Err(refusal()),
    };
    cells.push(Cell::new(constant, 1));
    Ok(())
}
