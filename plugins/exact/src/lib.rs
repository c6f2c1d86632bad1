//! Exact arithmetic on integers and rationals of any size.
//!
//! An integer is a numeral. Any other rational is a quoted name such as `"-2/3"`, always in lowest
//! terms, so that equal numbers are identical terms. Arguments may also be decimals: `"0.25"`.

use lontra_plugin::{Arguments, Plugin, Result, Setup, Term, Value};
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{Pow, ToPrimitive, Zero};

/// A power or factorial of more bits is left as it is, since computing it could not be interrupted.
const MAX_BITS: u64 = 1 << 22;

#[derive(Clone)]
struct Exact;

/// Declares functions from a closure over numbers, whose parameters also give the arity.
macro_rules! functions {
    ($setup:ident, $signature:literal, $finish:expr; $($name:literal $operands:pat => $value:expr,)*) => {$(
        $setup.evaluable($name, $signature, |_, arguments| {
            let Some($operands) = numbers(arguments)? else { return Ok(Value::Unchanged) };
            Ok($finish(arguments, $value))
        });
    )*};
}

impl Plugin for Exact {
    fn new(setup: &mut Setup<'_, Self>) -> Result<Self> {
        functions! { setup, "term, term -> term", write;
            "$BIG_SUM" [a, b] => Some(a + b),
            "$BIG_DIFF" [a, b] => Some(a - b),
            "$BIG_PROD" [a, b] => Some(a * b),
            "$BIG_RATIO" [a, b] => quotient(a, b),
            "$BIG_DIV" [a, b] => quotient(a, b).map(|quotient| quotient.trunc()),
            "$BIG_MOD" [a, b] => (!b.is_zero()).then(|| a % b),
            "$BIG_GCD" [a, b] => integer(a).zip(integer(b)).map(|(a, b)| a.gcd(&b).into()),
            "$BIG_POW" [a, b] => power(a, b),
        }
        functions! { setup, "term -> term", write;
            "$BIG_FLOOR" [a] => Some(a.floor()),
            "$BIG_NUMERATOR" [a] => Some(a.numer().clone().into()),
            "$BIG_DENOMINATOR" [a] => Some(a.denom().clone().into()),
            "$BIG_FACTORIAL" [a] => factorial(a),
        }
        functions! { setup, "term, term -> bool", |_, truth| Value::Bool(truth);
            "$BIG_EQ" [a, b] => a == b,
            "$BIG_NE" [a, b] => a != b,
            "$BIG_LT" [a, b] => a < b,
            "$BIG_LE" [a, b] => a <= b,
            "$BIG_GT" [a, b] => a > b,
            "$BIG_GE" [a, b] => a >= b,
        }
        Ok(Exact)
    }
}

lontra_plugin::export!(Exact);

/// The arguments, if all are numbers.
fn numbers<const N: usize>(arguments: Arguments<'_>) -> Result<Option<[BigRational; N]>> {
    let terms = (0..N).map(|index| arguments.term(index)).collect::<Result<Vec<Term<'_>>>>()?;
    let numbers: Option<Vec<_>> = terms.iter().map(|term| parse(term.as_string()?)).collect();
    Ok(numbers.and_then(|numbers| numbers.try_into().ok()))
}

fn parse(text: &str) -> Option<BigRational> {
    let is_digits = |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
    let (whole, rest) = text.split_at(text.find(['/', '.']).unwrap_or(text.len()));
    if !is_digits(whole.strip_prefix(['-', '+']).unwrap_or(whole)) {
        return None;
    }
    let read = |digits: &str| digits.parse::<BigInt>().ok().map(BigRational::from);
    match rest.split_at_checked(1) {
        None => read(whole),
        Some((_, digits)) if !is_digits(digits) => None,
        Some(("/", denominator)) => quotient(read(whole)?, read(denominator)?),
        Some((_, decimals)) => {
            Some(read(&format!("{whole}{decimals}"))? / BigInt::from(10).pow(decimals.len()))
        }
    }
}

fn write(arguments: Arguments<'_>, number: Option<BigRational>) -> Value<'_> {
    match number {
        None => Value::Unchanged,
        Some(number) if number.is_integer() => {
            arguments.host().term(&number.to_string(), &[]).into()
        }
        Some(number) => number.to_string().into(),
    }
}

fn integer(number: BigRational) -> Option<BigInt> {
    number.is_integer().then(|| number.to_integer())
}

fn quotient(dividend: BigRational, divisor: BigRational) -> Option<BigRational> {
    (!divisor.is_zero()).then(|| dividend / divisor)
}

fn power(base: BigRational, exponent: BigRational) -> Option<BigRational> {
    let exponent = integer(exponent)?.to_i32()?;
    let bits =
        (base.numer().bits().max(base.denom().bits()) - 1) * u64::from(exponent.unsigned_abs());
    (bits <= MAX_BITS && (exponent >= 0 || !base.is_zero())).then(|| base.pow(exponent))
}

fn factorial(number: BigRational) -> Option<BigRational> {
    let number = u64::from(integer(number)?.to_u32()?);
    let bits = number * u64::from(number.max(1).ilog2());
    (bits <= MAX_BITS).then(|| (1..=number).product::<BigInt>().into())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn number(text: &str) -> BigRational {
        parse(text).unwrap()
    }

    #[test]
    fn numbers_are_read_into_lowest_terms() {
        for (text, value) in [("007", "7"), ("-4/6", "-2/3"), ("-0.25", "-1/4"), ("+3", "3")] {
            assert_eq!(number(text).to_string(), value);
        }
        for text in ["", "-", "a", "1/0", "1/", "1/-2", "1_000", "1.2.3", ".5", "1e3"] {
            assert_eq!(parse(text), None, "{text}");
        }
    }

    #[test]
    fn undefined_and_enormous_values_are_refused() {
        assert_eq!(power(number("2/3"), number("-2")), Some(number("9/4")));
        assert_eq!(power(number("0"), number("-1")), None);
        assert_eq!(power(number("4"), number("1/2")), None);
        assert_eq!(power(number("10"), number("2000000000")), None);
        assert_eq!(factorial(number("0")), Some(number("1")));
        assert_eq!(factorial(number("-1")), None);
        assert_eq!(factorial(number("4000000000")), None);
    }
}
