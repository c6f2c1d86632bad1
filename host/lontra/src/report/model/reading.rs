//! Finds the models in a saved report, whichever of the three formats it has.

use std::collections::HashMap;

use lontra_check::{Structure, Table};
use lontra_logic::{Sym, Symbols, Term};
use lontra_problem::Problem;
use lontra_syntax::Source;
use lontra_syntax::tptp::{self, ConstantKind, Formula, Node, Printer};
use serde::Deserialize;

use super::sorted;

/// Each model with the line on which it starts, or why it cannot be read.
pub type SavedModels = Vec<(usize, Result<Structure, String>)>;

/// The models in a text: as JSON, as TPTP interpretations, or as tables. The problem, if it is known,
/// tells which symbols the names of an interpretation stand for.
pub fn saved_models(text: &str, problem: Option<&Problem>) -> SavedModels {
    let text = text.trim_start_matches('\u{feff}');
    if text.trim_start().starts_with('{') {
        return from_json(text);
    }
    let lines: Vec<&str> = text.lines().map(str::trim_end).collect();
    let mut models = Vec::new();
    for (at, line) in lines.iter().enumerate() {
        let rest = || lines[at + 1..].iter().copied();
        if line.starts_with("% SZS output start FiniteModel") {
            let body: Vec<&str> =
                rest().take_while(|line| !line.starts_with("% SZS output end")).collect();
            let read = if body.first().is_some_and(|line| line.starts_with("tff(")) {
                sorted::read
            } else {
                from_interpretation
            };
            models.push((at + 1, read(&body.join("\n"), problem)));
        } else if let Some(size) = size_in_heading(line) {
            models.push((
                at + 1,
                from_tables(size, rest().take_while(|it| size_in_heading(it).is_none())),
            ));
        }
    }
    models
}

fn from_json(text: &str) -> SavedModels {
    #[derive(Deserialize)]
    struct Saved {
        size: usize,
        symbols: Vec<Symbol>,
    }
    #[derive(Deserialize)]
    struct Symbol {
        name: String,
        kind: Kind,
        arity: usize,
        values: Vec<u32>,
    }
    #[derive(Deserialize, PartialEq)]
    #[serde(rename_all = "lowercase")]
    enum Kind {
        Function,
        Predicate,
    }
    let read = |value: serde_json::Value| {
        let Saved { size, symbols } =
            serde_json::from_value(value).map_err(|error| error.to_string())?;
        let table = |Symbol { name, kind, arity, values }| Table {
            name,
            arity,
            is_predicate: kind == Kind::Predicate,
            values,
        };
        Ok(Structure { size, tables: symbols.into_iter().map(table).collect() })
    };
    match serde_json::from_str::<serde_json::Value>(text) {
        Err(error) => vec![(error.line(), Err(format!("the JSON is malformed: {error}")))],
        Ok(model) if model.get("size").is_some() => vec![(1, read(model))],
        Ok(mut report) => match report.get_mut("models").map(serde_json::Value::take) {
            Some(serde_json::Value::Array(models)) => {
                models.into_iter().map(|it| (1, read(it))).collect()
            }
            _ => Vec::new(),
        },
    }
}

fn size_in_heading(line: &str) -> Option<usize> {
    line.strip_prefix("Model ")?.split_once(", of size ")?.1.strip_suffix(':')?.parse().ok()
}

/// The tables end at the first part that is neither one nor a list of constants.
fn from_tables<'a>(size: usize, lines: impl Iterator<Item = &'a str>) -> Result<Structure, String> {
    let (lines, mut tables): (Vec<&str>, _) = (lines.collect(), Vec::new());
    let entry = |word: &str| match word {
        "T" | "F" => Ok((true, u32::from(word == "T"))),
        _ => word
            .parse()
            .map(|value| (false, value))
            .map_err(|_| format!("`{word}` is no entry of a table")),
    };
    for part in lines.split(|line| line.trim().is_empty()).filter(|part| !part.is_empty()) {
        if let [heading, rule, rows @ ..] = part
            && rule.contains("-+-")
            && rule.chars().all(|mark| "-+".contains(mark))
        {
            let name =
                heading.rsplit_once(" |").map_or(*heading, |(name, _)| name).trim().to_owned();
            let mut table = Table { name, arity: 1, is_predicate: false, values: Vec::new() };
            for row in rows {
                let (label, entries) =
                    row.split_once('|').ok_or_else(|| format!("`{row}` is no row of a table"))?;
                table.arity = label.split_whitespace().count() + 1;
                for word in entries.split_whitespace() {
                    let (is_truth, value) = entry(word)?;
                    table.is_predicate = is_truth;
                    table.values.push(value);
                }
            }
            tables.push(table);
            continue;
        }
        let constant = |line: &&str| {
            let (name, word) = line.rsplit_once(" = ").filter(|_| !line.starts_with("The "))?;
            let (is_predicate, value) = entry(word).ok()?;
            Some(Table { name: name.to_owned(), arity: 0, is_predicate, values: vec![value] })
        };
        let Some(constants) = part.iter().map(constant).collect::<Option<Vec<Table>>>() else {
            break;
        };
        tables.extend(constants);
    }
    Ok(Structure { size, tables })
}

/// Reads the form that Lontra writes: a conjunction of the domain and of ground literals.
fn from_interpretation(text: &str, problem: Option<&Problem>) -> Result<Structure, String> {
    const FORM: &str =
        "an interpretation must be a conjunction of the domain and the entries of the tables";
    let mut symbols = Symbols::new();
    let statements =
        tptp::read(&[Source::new("interpretation", text)], &[], &mut symbols).map_err(|_| FORM)?;
    let parts: Vec<&Formula> =
        match statements.first().map(|it| (&it.formula, it.formula.node())).ok_or(FORM)? {
            (_, Node::Junction(tptp::Junctor::And, parts)) => parts.iter().collect(),
            (only, _) => vec![only],
        };
    let equations =
        parts[0].subformulas().filter_map(|part| part.as_literal()?.1.args().nth(1)?.constant());
    let elements: HashMap<Sym, u32> = equations.zip(0..).collect();
    let element =
        |term: Term<'_>| term.constant().and_then(|sym| elements.get(&sym).copied()).ok_or(FORM);
    let mut entries = HashMap::<(Sym, bool), Vec<(Vec<u32>, u32)>>::new();
    for (&sym, &value) in
        elements.iter().filter(|(sym, _)| ConstantKind::of(&symbols.name(**sym)).is_some())
    {
        entries.insert((sym, false), vec![(Vec::new(), value)]);
    }
    for part in &parts[1..] {
        let (entry, is_predicate, value) = match part.as_literal().ok_or(FORM)? {
            (true, atom) if atom.root().is(Sym::EQUALS) => {
                (atom.pair().0, false, element(atom.pair().1)?)
            }
            (sign, atom) => (atom, true, sign.into()),
        };
        let arguments = entry.args().map(element).collect::<Result<_, _>>()?;
        entries
            .entry((entry.sym().ok_or(FORM)?, is_predicate))
            .or_default()
            .push((arguments, value));
    }
    let own_names = problem.filter(|it| !it.is_tptp()).map(otter_names).unwrap_or_default();
    let mut tables = Vec::new();
    for ((sym, is_predicate), mut rows) in entries {
        let written = symbols.name(sym);
        let name = own_names.get(&*written).cloned().unwrap_or_else(|| written.to_string());
        rows.sort();
        if rows.windows(2).any(|pair| pair[0].0 == pair[1].0) {
            return Err(format!("an entry of {name} is given twice"));
        }
        // A numeral of Otter's language needs no table, unless that gives it another element.
        if !(own_names.contains_key(&*written) && name == rows[0].1.to_string()) {
            let values = rows.into_iter().map(|(_, value)| value).collect();
            tables.push(Table { name, arity: symbols.arity(sym), is_predicate, values });
        }
    }
    Ok(Structure { size: elements.len(), tables })
}

/// The symbols of a problem in Otter's language, by the names that they get in TPTP.
fn otter_names(problem: &Problem) -> HashMap<String, String> {
    let (symbols, printer) = (&problem.symbols, Printer::translating(&problem.symbols));
    let pair = |(sym, _)| (printer.symbol(sym).into_owned(), symbols.name(sym).into_owned());
    problem.signature().into_iter().map(pair).collect()
}
