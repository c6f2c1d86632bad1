//! Prover9's `set(production)`, in terms of the evaluable functions and demodulators of the engine.
//!
//! A rule may rewrite an atom as well as a term. Such an atom is then a term with a truth value, and
//! a literal `p` that a rule defines becomes `$TRUE(p)`, which hyperresolution evaluates.

use lontra_logic::{ClauseBuf, Sym, Symbols, TermBuf};
use rustc_hash::FxHashSet;

use super::document::Item;
use super::grammar::Connective;
use super::lower::{Lowering, TRUTH_OF};
use super::tree::Tree;
use crate::diagnostic::Diagnostic;
use crate::tptp::{Formula, Junctor, Node, Quantifier};

/// Each symbol with its arity and the evaluable function that computes it.
pub(super) const EVALUABLES: &[(&str, usize, &str)] = &[
    ("+", 2, "$SUM"),
    ("*", 2, "$PROD"),
    ("/", 2, "$DIV"),
    ("-", 1, "$ladr.minus"),
    ("mod", 2, "$MOD"),
    ("min", 2, "$ladr.min"),
    ("max", 2, "$ladr.max"),
    ("abs", 1, "$ladr.abs"),
    ("<", 2, "$LT"),
    ("<=", 2, "$LE"),
    (">", 2, "$GT"),
    (">=", 2, "$GE"),
    ("==", 2, "$ID"),
    ("!==", 2, "$LNE"),
    ("@<", 2, "$LLT"),
    ("@<=", 2, "$LLE"),
    ("@>", 2, "$LGT"),
    ("@>=", 2, "$LGE"),
    ("variable", 1, "$VAR"),
    ("constant", 1, "$ATOMIC"),
    ("ground", 1, "$GROUND"),
    ("if", 3, "$IF"),
];

/// The clause `-CONDITION | LEFT = RIGHT` for a member of `formulas(demodulators)`. If it rewrites an atom, the predicate
/// joins those that are `defined`.
pub(super) fn rewrite_rule(
    tree: &Tree,
    item: &Item,
    lowering: &mut Lowering<'_>,
    defined: &mut FxHashSet<Sym>,
) -> Result<Formula, Diagnostic> {
    let (condition, rule) = match (lowering.connective(tree), &tree.arguments[..]) {
        (Some(Connective::Implies), [condition, rule])
        | (Some(Connective::ImpliedBy), [rule, condition]) => {
            (Some(lowering.term(condition)?), rule)
        }
        _ => (None, tree),
    };
    let connective = lowering.connective(rule);
    let (left, right) = match (connective, &rule.arguments[..]) {
        (Some(Connective::Equal | Connective::Iff), [left, right]) => (left, lowering.term(right)?),
        (Some(Connective::Not), [atom]) => (atom, TermBuf::constant(Sym::FALSE)),
        _ => (rule, TermBuf::constant(Sym::TRUE)),
    };
    let is_atomic = connective == Some(Connective::Equal) || lowering.connective(left).is_none();
    let left = lowering.term(left)?;
    let is_testable = condition
        .as_ref()
        .is_none_or(|it| it.as_term().sym().is_some_and(|root| root.as_boolean().is_none()));
    let Some(root) = left.as_term().sym().filter(|_| is_atomic && is_testable && left != right)
    else {
        let help = "write `TERM = TERM` or `ATOM <-> FORMULA`, perhaps after `CONDITION ->`";
        return Err(item.error(rule, "this is not a rewrite rule", help));
    };
    defined.extend((connective != Some(Connective::Equal)).then_some(root));
    let mut clause = ClauseBuf::new();
    condition.iter().for_each(|condition| clause.push(false, condition.as_term()));
    clause.push(true, TermBuf::apply(Sym::EQUALS, [left.as_term(), right.as_term()]).as_term());
    clause.renumber();
    Ok(Formula::of_clause(clause.as_clause()))
}

/// The formula with each atom of a `defined` predicate made evaluable.
pub(super) fn evaluating(
    formula: &Formula,
    defined: &FxHashSet<Sym>,
    symbols: &mut Symbols,
) -> Formula {
    Formula::from(match formula.node() {
        Node::Atom(atom) if atom.as_term().sym().is_some_and(|it| defined.contains(&it)) => {
            Node::Atom(TermBuf::apply(symbols.intern(TRUTH_OF, 1), [atom.as_term()]))
        }
        Node::Truth(_) | Node::Atom(_) => return formula.clone(),
        other => other.map_parts(|part| evaluating(part, defined, symbols)),
    })
}

/// The formula as one clause, if it needs no distribution and has no existential variable. That
/// keeps its literals in their order, in which they are evaluated, and which clausification may change.
pub(super) fn as_clause(formula: &Formula) -> Option<Formula> {
    let (mut pending, mut clause) = (vec![(formula, true)], ClauseBuf::new());
    let mut is_outermost = true;
    while let Some((part, is_positive)) = pending.pop() {
        match part.node() {
            Node::Quantified(Quantifier::ForAll, _, body) if is_outermost => {
                pending.push((body, true));
                continue;
            }
            Node::Atom(atom) => clause.push(is_positive, atom.as_term()),
            Node::Not(body) => pending.push((body, !is_positive)),
            Node::Junction(junctor, parts) if (*junctor == Junctor::Or) == is_positive => {
                pending.extend(parts.iter().rev().map(|it| (it, is_positive)));
            }
            Node::Implies([a, b]) if is_positive => pending.extend([(b, true), (a, false)]),
            _ => return None,
        }
        is_outermost = false;
    }
    clause.renumber();
    Some(Formula::of_clause(clause.as_clause()))
}
