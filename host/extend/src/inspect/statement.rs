//! Reads a formula that a script has written, in TPTP or in Otter's language.

use lontra_logic::{ClauseBuf, Symbols};
use lontra_syntax::tptp::{self, Formula, Junctor, Language, Node};
use lontra_syntax::{Diagnostic, Notation, Source, read_formula, read_term, trail};

use super::advice::marks;

/// Reads a formula or a clause. Its free variables are universal, and `?x` is a variable in either
/// language. The text is tried first in the language that `is_tptp` says, and then in the other.
pub(crate) fn read_statement(
    source: &Source,
    is_tptp: bool,
    notation: &Notation,
    symbols: &mut Symbols,
) -> Result<(Language, Formula), Diagnostic> {
    let as_tptp = |symbols: &mut Symbols| tptp::read_formula(source, symbols);
    let as_otter =
        |symbols: &mut Symbols| read_open(source, notation, symbols).map(|it| (Language::Fof, it));
    match is_tptp && marks(source.text()).next().is_none() {
        true => as_tptp(symbols).or_else(|error| as_otter(symbols).map_err(|_| error)),
        false => as_otter(symbols).or_else(|error| as_tptp(symbols).map_err(|_| error)),
    }
}

/// In a formula of Otter's, a name that no quantifier binds is a constant. So the variables are found
/// by reading the text as a term, and are bound before it is read again.
fn read_open(
    source: &Source,
    notation: &Notation,
    symbols: &mut Symbols,
) -> Result<Formula, Diagnostic> {
    let first = |mut errors: Vec<Diagnostic>| {
        errors.pop().unwrap_or_else(|| Diagnostic::error("it cannot be read"))
    };
    let mut notation = notation.clone();
    let prefix = if notation.prolog_style_variables { "V_" } else { "v_" };
    let mut plain = source.text().trim().trim_end_matches('.').to_owned();
    for at in marks(&plain.clone()).collect::<Vec<_>>().into_iter().rev() {
        plain.replace_range(at..=at, &format!(" {prefix}"));
    }
    let (_, names) =
        read_term(&Source::new(source.name(), &plain), &mut notation, &mut Symbols::new())
            .map_err(first)?;
    let closed =
        if names.is_empty() { plain } else { format!("all {} ({plain})", names.join(" ")) };
    let read =
        read_formula(&Source::new(source.name(), closed), &mut notation, symbols).map_err(first)?;
    let mut body = &trail::converted(&read, symbols);
    // Binding only what is free leaves out the names that the text binds itself.
    for _ in &names {
        body = body.node().parts().first().unwrap_or(body);
    }
    Ok(body.clone().closed())
}

/// The literals of a clause in TPTP.
pub(super) fn read_tptp_clause(source: &Source, symbols: &mut Symbols) -> Option<ClauseBuf> {
    let (Language::Cnf, formula) = tptp::read_formula(source, symbols).ok()? else { return None };
    let literals = match formula.node() {
        Node::Junction(Junctor::Or, parts) => &parts[..],
        _ => std::slice::from_ref(&formula),
    };
    let mut clause = ClauseBuf::new();
    for literal in literals {
        let (is_positive, atom) = literal.as_literal()?;
        clause.push(is_positive, atom);
    }
    Some(clause)
}
