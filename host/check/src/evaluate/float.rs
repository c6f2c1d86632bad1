//! Floats are names in quotation marks, and a computed one is written by a format of C's `printf`.

/// No sensible format asks for a wider field or more digits.
const MOST_DIGITS: usize = 1000;

pub fn value(name: &str) -> Option<f64> {
    let mark = name.chars().next().filter(|mark| ['"', '\''].contains(mark))?;
    let number: f64 = name[1..].strip_suffix(mark)?.trim_start().parse().ok()?;
    number.is_finite().then_some(number)
}

pub fn name(value: f64, format: &str) -> Option<String> {
    let (before, directive) = format.split_once('%').filter(|_| value.is_finite())?;
    let (field, rest) = directive.split_at(directive.find(['f', 'F', 'e', 'E', 'g', 'G'])?);
    let (conversion, after) = rest.split_at(1);
    let sizes = field.trim_start_matches(['-', '+', ' ', '#', '0']);
    let flags = &field[..field.len() - sizes.len()];
    let sizes = sizes.trim_end_matches('l');
    let (width, precision) = sizes.split_once('.').unwrap_or((sizes, "6"));
    let size = |digits| format!("0{digits}").parse().ok().filter(|&size| size <= MOST_DIGITS);
    let (width, precision): (usize, usize) = (size(width)?, size(precision)?);

    let mut digits = magnitude(value.abs(), conversion, precision, flags.contains('#'))?;
    let plus = ["+", " "].into_iter().find(|flag| flags.contains(flag)).unwrap_or("");
    let sign = if value.is_sign_negative() { "-" } else { plus };
    if flags.contains('0') && !flags.contains('-') {
        digits = format!("{digits:0>0$}", width.saturating_sub(sign.len()));
    }
    let number = format!("{sign}{digits}");
    let field =
        if flags.contains('-') { format!("{number:<width$}") } else { format!("{number:>width$}") };
    Some(format!("\"{before}{field}{}\"", after.replace("%%", "%")))
}

fn magnitude(value: f64, conversion: &str, precision: usize, is_alternate: bool) -> Option<String> {
    let is_general = conversion.eq_ignore_ascii_case("g");
    let places = if is_general { precision.saturating_sub(1) } else { precision };
    let scientific = format!("{value:.places$e}");
    let (mantissa, power) = scientific.split_once('e')?;
    let power: isize = power.parse().ok()?;
    let fixed_places = match conversion {
        "f" | "F" => Some(places),
        "g" | "G" if power >= -4 => places.checked_add_signed(-power),
        _ => None,
    };
    let mut digits = fixed_places.map_or(mantissa.to_owned(), |places| format!("{value:.places$}"));
    match (digits.contains('.'), is_alternate) {
        (false, true) => digits.push('.'),
        (true, false) if is_general => {
            digits = digits.trim_end_matches('0').trim_end_matches('.').to_owned();
        }
        _ => {}
    }
    let letter = if matches!(conversion, "E" | "G") { 'E' } else { 'e' };
    Some(if fixed_places.is_some() { digits } else { format!("{digits}{letter}{power:+03}") })
}
