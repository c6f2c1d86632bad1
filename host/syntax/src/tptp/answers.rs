//! Answer literals, after Green: they record for which values a proof uses a clause.
//!
//! `$answer(t)` counts as false, so it changes no verdict, and no rule resolves on it. A proof ends
//! in a clause of nothing but answer literals, and one of their tuples is an answer.

use lontra_logic::{Cell, Role, Symbols, TermBuf, Var, deep};

use super::formula::{Formula, Junctor, Node, Quantifier};
use super::statement::Statement;

/// The atom `$answer(TERMS)`.
pub(super) fn atom(terms: &[TermBuf], symbols: &mut Symbols) -> Formula {
    let terms: Vec<_> = terms.iter().map(TermBuf::as_term).collect();
    Formula::atom(symbols.intern("$answer", terms.len()), &terms)
}

/// The formula with each `$answer` signed so that it becomes a positive literal of the clauses,
/// since the sign of an answer literal means nothing. Inside an equivalence no sign does that.
pub(super) fn oriented(formula: &Formula, is_positive: bool, symbols: &Symbols) -> Option<Formula> {
    let is_answer = |sym| symbols.role(sym) == Role::Answer;
    let part = |part, is_positive| deep(|| oriented(part, is_positive, symbols));
    Some(match formula.node() {
        Node::Atom(atom) if atom.as_term().sym().is_some_and(is_answer) => {
            Formula::from(Node::Atom(atom.clone())).signed(is_positive)
        }
        Node::Iff(_) if formula.symbols().any(is_answer) => return None,
        Node::Truth(_) | Node::Atom(_) | Node::Iff(_) => formula.clone(),
        Node::Not(body) => {
            let body = part(body, !is_positive)?;
            match body.as_literal() {
                Some((false, atom)) => Node::Atom(atom.to_buf()).into(),
                _ => body.signed(false),
            }
        }
        Node::Junction(junctor, parts) => {
            let parts = parts.iter().map(|it| part(it, is_positive));
            Formula::junction(*junctor, parts.collect::<Option<_>>()?)
        }
        Node::Implies([premise, conclusion]) => {
            Node::Implies([part(premise, !is_positive)?, part(conclusion, is_positive)?]).into()
        }
        Node::Quantified(quantifier, bound, body) => {
            Formula::quantified(*quantifier, bound.clone(), part(body, is_positive)?)
        }
    })
}

/// For the question `?[X]: F`, the formula `![X]: (~F | $answer(X))`.
///
/// Several conjectures must all hold, so they share one tuple, with the variables of each question
/// in turn. There is no such formula if no question starts with an existential quantifier.
pub(super) fn denial_with_answer(
    conjectures: &[Statement],
    symbols: &mut Symbols,
) -> Option<Formula> {
    let parts: Vec<(u32, Formula)> = conjectures.iter().map(asked).collect();
    let total: u32 = parts.iter().map(|(count, _)| count).sum();
    if total == 0 {
        return None;
    }
    let (mut bodies, mut first) = (Vec::new(), 0);
    for (count, body) in &parts {
        let rename =
            |Var(old)| if old < *count { Var(first + old) } else { Var(total + old - count) };
        bodies.push(renamed(body, &rename));
        first += count;
    }
    let variables: Vec<Var> = (0..total).map(Var).collect();
    let tuple: Vec<TermBuf> = variables.iter().map(|&var| TermBuf::variable(var)).collect();
    let denial = Formula::junction(Junctor::And, bodies).signed(false);
    let body = Formula::junction(Junctor::Or, vec![denial, atom(&tuple, symbols)]);
    Some(Formula::quantified(Quantifier::ForAll, variables, body))
}

/// How many variables a conjecture asks for, and the formula under their quantifiers. The reader
/// has numbered them from 0.
fn asked(conjecture: &Statement) -> (u32, Formula) {
    let (mut count, mut body) = (0, conjecture.formula.clone().closed());
    while conjecture.is_question()
        && let Node::Quantified(Quantifier::Exists, bound, inner) = body.node()
    {
        count += bound.len() as u32;
        body = inner.clone();
    }
    (count, body)
}

fn renamed(formula: &Formula, rename: &impl Fn(Var) -> Var) -> Formula {
    Formula::from(match formula.node() {
        Node::Atom(atom) => {
            let cell = |&cell: &Cell| cell.var().map_or(cell, |var| Cell::variable(rename(var)));
            Node::Atom(TermBuf::from_cells(atom.as_term().cells().iter().map(cell).collect()))
        }
        Node::Quantified(quantifier, bound, body) => {
            let body = deep(|| renamed(body, rename));
            Node::Quantified(*quantifier, bound.iter().copied().map(rename).collect(), body)
        }
        other => other.map_parts(|part| renamed(part, rename)),
    })
}
