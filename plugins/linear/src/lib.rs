//! The weight of a clause from a linear model, in the file that `--param model=FILE` names.
//!
//! Each line holds a feature and its coefficient. The weight is the rounded sum of the products.
//!
//! ```text
//! # A comment.
//! bias       2
//! weight     1      # any measure that scripts know: size, depth, vars, is_horn, ...
//! vars       2.5
//! symbol:f/2 -0.5   # the occurrences of the binary symbol f
//! ```

use lontra_plugin::{Clause, Measure, Plugin, Result, Setup, Symbol};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Feature<S> {
    Bias,
    Measure(Measure),
    Occurrences(S),
}

#[derive(Clone)]
struct Linear {
    terms: Vec<(Feature<Symbol>, f64)>,
}

impl Plugin for Linear {
    fn new(setup: &mut Setup<'_, Self>) -> Result<Self> {
        let path: String = setup.param("model")?.ok_or("name a model with `--param model=FILE`")?;
        let text = std::fs::read_to_string(&path)
            .map_err(|error| format!("cannot read the model `{path}`: {error}"))?;
        let host = setup.host();
        let terms = parse(&text, |name, arity| host.symbol(name, arity))
            .map_err(|(line, message)| format!("{path}:{line}: {message}"))?;
        setup.weight(|model, clause| Ok(model.predict(clause).round() as i32));
        Ok(Linear { terms })
    }
}

lontra_plugin::export!(Linear);

impl Linear {
    fn predict(&self, clause: Clause<'_>) -> f64 {
        let value = |feature| match feature {
            Feature::Bias => 1.0,
            Feature::Measure(measure) => clause.measure(measure) as f64,
            Feature::Occurrences(symbol) => clause.count(symbol) as f64,
        };
        self.terms.iter().map(|&(feature, coefficient)| coefficient * value(feature)).sum()
    }
}

/// The terms of a model, or the number of a line and what is wrong with it.
type Parsed<S> = std::result::Result<Vec<(Feature<S>, f64)>, (usize, Box<dyn std::error::Error>)>;

fn parse<S>(text: &str, symbol: impl Fn(&str, usize) -> S) -> Parsed<S> {
    let mut terms = Vec::new();
    for (index, line) in text.trim_start_matches('\u{feff}').lines().enumerate() {
        let words: Vec<_> =
            line.split_whitespace().take_while(|word| !word.starts_with('#')).collect();
        let term = match words[..] {
            [] => continue,
            [name, number] => feature(name, &symbol).and_then(|f| Ok((f, coefficient(number)?))),
            _ => Err("expected a feature and its coefficient".into()),
        };
        terms.push(term.map_err(|message| (index + 1, message))?);
    }
    Ok(terms)
}

fn feature<S>(name: &str, symbol: impl Fn(&str, usize) -> S) -> Result<Feature<S>> {
    if let Some(written) = name.strip_prefix("symbol:") {
        let parts =
            written.rsplit_once('/').and_then(|(name, arity)| Some((name, arity.parse().ok()?)));
        let (name, arity) = parts.ok_or("write a symbol with its arity, as in `symbol:f/2`")?;
        return Ok(Feature::Occurrences(symbol(name, arity)));
    }
    match Measure::NAMED.iter().find(|(_, known)| *known == name) {
        Some(&(measure, _)) => Ok(Feature::Measure(measure)),
        None if name == "bias" => Ok(Feature::Bias),
        None => {
            let known = Measure::NAMED.map(|(_, name)| name).join(", ");
            Err(format!(
                "there is no feature `{name}`; there are bias, {known} and symbol:NAME/ARITY"
            )
            .into())
        }
    }
}

fn coefficient(word: &str) -> Result<f64> {
    let number = word.parse().ok().filter(|number: &f64| number.is_finite());
    number.ok_or_else(|| format!("`{word}` is not a number").into())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Parsed<String> {
        parse(text, |name, arity| format!("{name} of {arity}"))
    }

    #[test]
    fn a_model_has_three_kinds_of_feature() {
        let expected = [
            (Feature::Bias, 2.0),
            (Feature::Measure(Measure::Vars), -0.5),
            (Feature::Occurrences("/ of 2".to_owned()), 1e3),
        ];
        assert_eq!(read("bias 2 # two\r\n\nvars -.5\nsymbol://2 1e3").unwrap(), expected);
    }

    #[test]
    fn a_mistake_has_its_line() {
        for line in ["var 1", "vars", "vars one", "vars inf", "symbol:f 1", "vars 1 2"] {
            assert_eq!(read(&format!("bias 1\n{line}")).unwrap_err().0, 2, "{line}");
        }
    }
}
