//! The values of terms and formulas in a finite model.

use lontra_logic::{Head, Role, Symbols, Term, Var, deep};
use lontra_syntax::tptp::{Formula, Junctor, Node, Quantifier};

use crate::model::{Element, Model, SymbolKind};

/// Evaluates by the tables of a model, and tries every value of a quantified variable.
///
/// A result is `None` if a symbol has no table, or if `must_stop` has ended the work. A numeral
/// without a table names that element.
pub struct Evaluator<'a> {
    model: &'a Model,
    symbols: &'a Symbols,
    values: Vec<Element>,
    must_stop: &'a mut dyn FnMut() -> bool,
}

impl<'a> Evaluator<'a> {
    /// An evaluator that asks `must_stop` before each atom.
    pub fn new(
        model: &'a Model,
        symbols: &'a Symbols,
        must_stop: &'a mut dyn FnMut() -> bool,
    ) -> Self {
        Evaluator { model, symbols, values: Vec::new(), must_stop }
    }

    /// Gives a free variable its value.
    pub fn assign(&mut self, Var(number): Var, element: Element) {
        self.values.resize(self.values.len().max(number as usize + 1), 0);
        self.values[number as usize] = element;
    }

    /// The element that a term denotes.
    pub fn term(&self, term: Term<'_>) -> Option<Element> {
        match term.head() {
            Head::Var(Var(number)) => self.values.get(number as usize).copied(),
            Head::Sym(sym) => {
                self.entry(term, SymbolKind::Function).or_else(|| self.model.named_by(sym))
            }
        }
    }

    /// Whether a formula is true.
    pub fn holds(&mut self, formula: &Formula) -> Option<bool> {
        deep(|| match formula.node() {
            Node::Truth(value) => Some(*value),
            Node::Atom(_) if (self.must_stop)() => None,
            Node::Atom(atom) => self.atom(atom.as_term()),
            Node::Not(body) => Some(!self.holds(body)?),
            Node::Junction(junctor, parts) => {
                unanimous(*junctor == Junctor::And, parts.iter().map(|part| self.holds(part)))
            }
            Node::Implies([premise, conclusion]) => {
                Some(!self.holds(premise)? || self.holds(conclusion)?)
            }
            Node::Iff([left, right]) => Some(self.holds(left)? == self.holds(right)?),
            Node::Quantified(quantifier, variables, body) => {
                self.quantified(*quantifier, variables, body)
            }
        })
    }

    /// Like [`holds`](Self::holds), for a quantified formula. If an existential one is true, or a
    /// universal one false, its variables keep the values that show this.
    pub fn quantified(
        &mut self,
        quantifier: Quantifier,
        variables: &[Var],
        body: &Formula,
    ) -> Option<bool> {
        let Some((&first, rest)) = variables.split_first() else { return self.holds(body) };
        let instances = (0..self.model.size as Element).map(|element| {
            self.assign(first, element);
            deep(|| self.quantified(quantifier, rest, body))
        });
        unanimous(quantifier == Quantifier::ForAll, instances)
    }

    fn atom(&self, atom: Term<'_>) -> Option<bool> {
        if self.symbols.role(atom.sym()?) == Role::Equality {
            return Some(self.term(atom.pair().0)? == self.term(atom.pair().1)?);
        }
        if self.symbols.role(atom.sym()?) == Role::Answer {
            return Some(false);
        }
        Some(self.entry(atom, SymbolKind::Predicate)? == 1)
    }

    fn entry(&self, term: Term<'_>, kind: SymbolKind) -> Option<Element> {
        let arguments: Option<Vec<Element>> =
            term.args().map(|it| deep(|| self.term(it))).collect();
        self.model.value(term.sym()?, kind, &arguments?)
    }
}

/// `expected` if all values are, and else the first that is not.
fn unanimous(expected: bool, mut values: impl Iterator<Item = Option<bool>>) -> Option<bool> {
    values.find(|&value| value != Some(expected)).unwrap_or(Some(expected))
}
