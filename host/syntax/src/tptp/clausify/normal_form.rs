//! Negation normal form with miniscoping: only atoms are negated, and each quantifier covers as
//! little as it can, so that Skolem functions get few arguments.

use lontra_logic::{Var, deep};

use crate::tptp::formula::{Formula, FreeVariables, Junctor, Node, Quantifier};

/// An equivalent formula of literals, junctions and quantifiers.
pub(super) fn of(formula: &Formula) -> Formula {
    signed(formula, true)
}

fn signed(formula: &Formula, positive: bool) -> Formula {
    deep(|| match formula.node() {
        Node::Truth(value) => Node::Truth(*value == positive).into(),
        Node::Atom(_) => formula.clone().signed(positive),
        Node::Not(body) => signed(body, !positive),
        Node::Junction(junctor, _) => flattened(junctor.signed(positive), &[(formula, positive)]),
        Node::Implies(_) => flattened(Junctor::Or.signed(positive), &[(formula, positive)]),
        // A conjunction under either sign: the other expansion only adds tautologies.
        Node::Iff([left, right]) => {
            let case =
                |sign: bool| flattened(Junctor::Or, &[(left, sign), (right, sign != positive)]);
            Formula::junction(Junctor::And, vec![case(false), case(true)])
        }
        Node::Quantified(quantifier, variables, body) => {
            let quantifier = quantifier.signed(positive);
            let (tracked, others): (Vec<Var>, Vec<Var>) =
                variables.iter().partition(|&&var| FreeVariables::tracks(var));
            let body = Formula::quantified(quantifier, others, signed(body, positive));
            tracked.into_iter().rev().fold(body, |body, var| quantify(quantifier, var, &body))
        }
    })
}

/// The junction of the signed formulas, into which nested ones of the same kind are merged.
fn flattened(junctor: Junctor, formulas: &[(&Formula, bool)]) -> Formula {
    let mut pending: Vec<(&Formula, bool)> = formulas.iter().rev().copied().collect();
    let mut parts = Vec::new();
    while let Some((formula, positive)) = pending.pop() {
        match formula.node() {
            Node::Not(body) => pending.push((body, !positive)),
            Node::Junction(inner, nested) if inner.signed(positive) == junctor => {
                pending.extend(nested.iter().rev().map(|part| (part, positive)));
            }
            Node::Implies([premise, conclusion]) if Junctor::Or.signed(positive) == junctor => {
                pending.extend([(conclusion, positive), (premise, !positive)]);
            }
            _ => parts.push(signed(formula, positive)),
        }
    }
    Formula::junction(junctor, parts)
}

/// Binds `var` in `body`, as far inside as the meaning allows.
fn quantify(quantifier: Quantifier, var: Var, body: &Formula) -> Formula {
    let mentions = |part: &Formula| part.free().may_contain(var);
    let inside = |part: &Formula| deep(|| quantify(quantifier, var, part));
    let here = |part: Formula| Formula::quantified(quantifier, vec![var], part);
    match body.node() {
        _ if !mentions(body) => body.clone(),
        Node::Quantified(same, variables, inner) if *same == quantifier => {
            Formula::quantified(quantifier, variables.clone(), inside(inner))
        }
        Node::Junction(junctor, parts) => {
            let affected: Vec<Formula> =
                parts.iter().filter(|part| mentions(part)).cloned().collect();
            let distributes = match (quantifier, junctor) {
                (Quantifier::ForAll, Junctor::And) => true,
                // One Skolem function is better than several, unless these get fewer arguments.
                (Quantifier::Exists, Junctor::Or) => {
                    affected.iter().any(|part| part.free() != affected[0].free())
                }
                _ => false,
            };
            if distributes || affected.len() == 1 {
                return Formula::junction(*junctor, parts.iter().map(inside).collect());
            }
            let mut scope = Some(here(Formula::junction(*junctor, affected)));
            let place =
                |part: &Formula| if mentions(part) { scope.take() } else { Some(part.clone()) };
            Formula::junction(*junctor, parts.iter().filter_map(place).collect())
        }
        _ => here(body.clone()),
    }
}
