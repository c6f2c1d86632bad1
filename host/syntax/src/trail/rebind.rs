//! Copies of a formula in which bound variables are renamed, freed or replaced.

use lontra_logic::{Cell, Term, TermBuf, Var, deep, deep_if_large};
use rustc_hash::FxHashMap;

use crate::tptp::{Formula, Node, Quantifier};

/// What becomes of a bound variable.
#[derive(Clone, Debug)]
pub enum Fate {
    /// The quantifier stays, and binds this variable.
    Bound(Var),
    /// The quantifier goes, and this term takes the variable's place.
    Replaced(TermBuf),
}

/// A copy that shares nothing with the formula. `fate` is asked once for each variable of each
/// quantifier, from left to right.
pub fn rebound(formula: &Formula, mut fate: impl FnMut(Quantifier, Var) -> Fate) -> Formula {
    Rebinder { fate: &mut fate, values: FxHashMap::default() }.copy(formula)
}

struct Rebinder<'a> {
    fate: &'a mut dyn FnMut(Quantifier, Var) -> Fate,
    /// No quantifier hides another, so the latest value of a variable is the one in scope.
    values: FxHashMap<Var, TermBuf>,
}

impl Rebinder<'_> {
    fn copy(&mut self, formula: &Formula) -> Formula {
        deep(|| match formula.node() {
            Node::Atom(atom) => {
                let mut cells = Vec::with_capacity(atom.as_term().size());
                self.substitute(atom.as_term(), &mut cells);
                Node::Atom(TermBuf::from_cells(cells)).into()
            }
            Node::Quantified(quantifier, variables, body) => {
                let bound = variables.iter().filter_map(|&var| self.bind(*quantifier, var));
                let bound = bound.collect();
                Formula::quantified(*quantifier, bound, self.copy(body))
            }
            other => other.map_parts(|part| self.copy(part)).into(),
        })
    }

    fn bind(&mut self, quantifier: Quantifier, var: Var) -> Option<Var> {
        let (bound, value) = match (self.fate)(quantifier, var) {
            Fate::Bound(new) => (Some(new), TermBuf::variable(new)),
            Fate::Replaced(term) => (None, term),
        };
        self.values.insert(var, value);
        bound
    }

    fn substitute(&self, term: Term<'_>, out: &mut Vec<Cell>) {
        if let Some(value) = term.var().and_then(|var| self.values.get(&var)) {
            return out.extend_from_slice(value.as_term().cells());
        }
        let start = out.len();
        out.push(term.root());
        if term.size() > 1 {
            deep_if_large(term.size(), || term.args().for_each(|arg| self.substitute(arg, out)));
            Cell::close(out, start);
        }
    }
}
