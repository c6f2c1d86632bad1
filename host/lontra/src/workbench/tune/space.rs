//! What the tuner may change, and a strategy as a set of such changes.

use std::collections::{BTreeMap, HashMap};
use std::str::FromStr;

use lontra_search::{Name, Setting};
use serde::Deserialize;
use toml::{Table, Value};

/// The most values that stand for a range.
const GRID: usize = 12;

/// What a [`Dimension`] sets in a profile.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Option,
    /// A parameter of the scripts and plugins.
    Param,
    Sos,
}

/// One thing to vary.
#[derive(Clone, Debug, PartialEq)]
pub struct Dimension {
    pub kind: Kind,
    pub name: String,
    pub values: Vec<Value>,
    pub guard: Guard,
}

/// When a [`Dimension`] is worth varying.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default)]
pub struct Guard {
    /// If there are any, one of these options must be on.
    needs: Vec<String>,
    /// None of these may be on.
    unless: Vec<String>,
}

impl Guard {
    pub fn holds(&self, settings: &HashMap<String, Value>) -> bool {
        let is_on = |name: &String| {
            settings
                .get(name)
                .is_some_and(|value| value.as_bool() == Some(true) || value.as_integer() > Some(0))
        };
        (self.needs.is_empty() || self.needs.iter().any(is_on)) && !self.unless.iter().any(is_on)
    }
}

/// A starting profile with changes: for some dimensions, the index of a value.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Candidate {
    pub seed: usize,
    pub changes: BTreeMap<usize, usize>,
}

impl Dimension {
    /// The options of `space.toml`.
    pub fn standard() -> Vec<Dimension> {
        #[derive(Deserialize)]
        struct Group {
            #[serde(flatten)]
            guard: Guard,
            #[serde(flatten)]
            options: BTreeMap<String, Vec<Value>>,
        }
        let file: BTreeMap<String, Vec<Group>> =
            toml::from_str(include_str!("space.toml")).expect("it is valid");
        let dimensions = |Group { guard, options }| {
            options.into_iter().map(move |(name, values)| Dimension {
                guard: guard.clone(),
                ..Dimension::of_option(name, values)
            })
        };
        file.into_values().flatten().flat_map(dimensions).collect()
    }

    fn of_option(name: String, values: Vec<Value>) -> Dimension {
        let kind = if name == "sos" { Kind::Sos } else { Kind::Option };
        Dimension { kind, name, values, guard: Guard::default() }
    }

    /// Reads `NAME=VALUES` for an option; a flag or a choice needs no values.
    pub fn parse_option(text: &str) -> Result<Dimension, String> {
        let (name, values) = match text.split_once('=') {
            Some((name, values)) => (name, parse_values(values)?),
            None => (text, usual_values(text)?),
        };
        let dimension = Dimension::of_option(name.to_owned(), values);
        dimension.check().map(|()| dimension)
    }

    /// Reads `NAME=VALUES` for a parameter of the scripts.
    pub fn parse_param(text: &str) -> Result<Dimension, String> {
        let (name, values) = text.split_once('=').ok_or("expected NAME=A,B,C or NAME=LOW..HIGH")?;
        Ok(Dimension {
            kind: Kind::Param,
            name: name.to_owned(),
            values: parse_values(values)?,
            guard: Guard::default(),
        })
    }

    /// Values around the one that a profile gives to a parameter, if it is a number or a truth value.
    pub fn around(name: &str, value: &Value) -> Option<Dimension> {
        const FACTORS: [f64; 7] = [0.0, 0.25, 0.5, 1.0, 1.5, 2.0, 4.0];
        let mut values: Vec<Value> = match *value {
            Value::Boolean(_) => vec![true.into(), false.into()],
            Value::Integer(-1..=1) => (-1..=4).map(Value::Integer).collect(),
            Value::Integer(n) => {
                FACTORS.map(|factor| Value::Integer((n as f64 * factor).round() as i64)).into()
            }
            Value::Float(x) => {
                FACTORS.map(|factor| Value::Float(factor * if x == 0.0 { 1.0 } else { x })).into()
            }
            _ => return None,
        };
        values.dedup();
        Some(Dimension {
            kind: Kind::Param,
            name: name.to_owned(),
            values,
            guard: Guard::default(),
        })
    }

    fn check(&self) -> Result<(), String> {
        let check = |value: &Value| match value {
            Value::Boolean(value) => Setting::flag(&self.name, *value),
            Value::String(choice) => Setting::param(&self.name, choice),
            other => Setting::param(&self.name, &other.to_string()),
        };
        let mut options = self.values.iter().filter(|_| self.kind == Kind::Option);
        options.try_for_each(|value| check(value).map(drop).map_err(|error| error.to_string()))
    }
}

fn usual_values(name: &str) -> Result<Vec<Value>, String> {
    if let Some(known) = Dimension::standard().into_iter().find(|known| known.name == name) {
        return Ok(known.values);
    }
    match Name::find(name).map_err(|error| error.to_string())? {
        Name::Flag(_) => Ok(vec![true.into(), false.into()]),
        Name::Param(param) => match param.range().choices {
            [] => Err(format!("say which values to try, as in {name}=1,2,5 or {name}=1..50")),
            choices => Ok(choices.iter().map(|&choice| choice.into()).collect()),
        },
    }
}

/// `A,B,C`, or `LOW..HIGH` with both ends included.
fn parse_values(text: &str) -> Result<Vec<Value>, String> {
    let value = |word: &str| Value::from_str(word.trim()).unwrap_or_else(|_| word.trim().into());
    let number = |value: &Value| value.as_float().or(value.as_integer().map(|n| n as f64));
    let ends =
        text.split_once("..").map(|(low, high)| (value(low), value(high.trim_start_matches('='))));
    let Some((low, high)) = ends.filter(|(low, _)| number(low).is_some()) else {
        return Ok(text.split(',').map(value).collect());
    };
    let ends = number(&low)
        .zip(number(&high))
        .filter(|(low, high)| low < high && (high - low).is_finite());
    let (from, to) = ends.ok_or("a range is LOW..HIGH, with two numbers in rising order")?;
    let point = |step: usize| {
        let part = step as f64 / (GRID - 1) as f64;
        let is_wide = from > 0.0 && to / from > 30.0;
        let x = if is_wide { from * (to / from).powf(part) } else { from + (to - from) * part };
        match low.is_integer() && high.is_integer() {
            true => Value::Integer(x.round() as i64),
            false => Value::Float(format!("{x:.3e}").parse().unwrap_or(x)),
        }
    };
    let mut values: Vec<Value> = (0..GRID).map(point).collect();
    values.dedup();
    Ok(values)
}

impl Candidate {
    /// The keys of its profile. `outranks_input` puts the changes in a last rule, where they win
    /// over the commands of an input too.
    pub fn body(&self, seed: &Table, space: &[Dimension], outranks_input: bool) -> Table {
        let mut body = seed.clone();
        let mut rule = Table::new();
        let needs_rule =
            outranks_input || seed.contains_key("rule") || seed.contains_key("extends");
        for (&dimension, &value) in &self.changes {
            let Dimension { kind, name, values, .. } = &space[dimension];
            let target = if needs_rule { &mut rule } else { &mut body };
            let table = match kind {
                Kind::Sos => target,
                Kind::Option => inner_table(target, "options"),
                Kind::Param => inner_table(target, "params"),
            };
            // Options apply in order, so a change must come after what it changes.
            table.remove(name);
            table.insert(name.clone(), values[value].clone());
        }
        if !rule.is_empty() {
            let rules = body.entry("rule").or_insert_with(|| Value::Array(Vec::new()));
            rules.as_array_mut().expect("a standalone profile lists its rules").push(rule.into());
        }
        body
    }

    /// Its changes in words.
    pub fn describe(&self, space: &[Dimension]) -> String {
        let change = |(&at, &value): (&usize, &usize)| {
            format!("{} = {}", space[at].name, space[at].values[value])
        };
        self.changes.iter().map(change).collect::<Vec<_>>().join(", ")
    }
}

fn inner_table<'a>(table: &'a mut Table, key: &str) -> &'a mut Table {
    let inner = table.entry(key).or_insert_with(|| Table::new().into());
    inner.as_table_mut().expect("options and params are tables")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_standard_space_names_real_options_and_values() {
        for dimension in Dimension::standard() {
            assert_eq!(dimension.check(), Ok(()));
            let Guard { needs, unless } = dimension.guard;
            assert!(needs.iter().chain(&unless).all(|name| Name::find(name).is_ok()));
        }
    }

    #[test]
    fn values_are_lists_or_ranges() {
        let shown = |text| Value::from(parse_values(text).unwrap()).to_string();
        assert_eq!(shown("1, 2.5,true,kbo"), r#"[1, 2.5, true, "kbo"]"#);
        assert_eq!(shown("-1..3"), "[-1, 0, 1, 2, 3]");
        assert!(
            shown("0.01..100").starts_with("[0.01, 0.0231, ")
                && shown("1..1000").ends_with(", 1000]")
        );
        assert!(parse_values("3..1").is_err() && parse_values("1..inf").is_err());
        assert!(Dimension::parse_option("max_wieght=1").unwrap_err().contains("max_weight"));
        assert!(Dimension::parse_option("stats_level=1..9").unwrap_err().contains("from 0 to 4"));
    }
}
