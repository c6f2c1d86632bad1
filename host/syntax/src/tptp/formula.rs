//! First-order formulas as shared trees.
//!
//! No quantifier may bind a variable that an enclosing one binds. Readers ensure that by numbering
//! each variable by the count of those bound around it, which also keeps the numbers small.

use std::sync::Arc;

use lontra_logic::{Clause, Renaming, Sym, Term, TermBuf, Var, deep};
use rustc_hash::FxHashSet;

use super::written::Written;

/// The associative connectives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Junctor {
    /// `&`
    And,
    /// `|`
    Or,
}

/// The quantifiers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quantifier {
    /// `!`
    ForAll,
    /// `?`
    Exists,
}

impl Junctor {
    /// This junctor, or under a negation its dual.
    pub(super) fn signed(self, positive: bool) -> Junctor {
        if (self == Junctor::And) == positive { Junctor::And } else { Junctor::Or }
    }
}

impl Quantifier {
    /// This quantifier, or under a negation its dual.
    pub(super) fn signed(self, positive: bool) -> Quantifier {
        if (self == Quantifier::ForAll) == positive { Self::ForAll } else { Self::Exists }
    }
}

/// The root of a formula.
#[derive(Debug)]
pub enum Node {
    /// `$true` or `$false`.
    Truth(bool),
    /// A predicate with its arguments.
    Atom(TermBuf),
    /// A negation.
    Not(Formula),
    /// A conjunction or disjunction of two or more parts.
    Junction(Junctor, Vec<Formula>),
    /// The first part implies the second.
    Implies([Formula; 2]),
    /// An equivalence.
    Iff([Formula; 2]),
    /// A quantifier over one or more variables.
    Quantified(Quantifier, Vec<Var>, Formula),
}

/// The free variables of a formula: exact for those with small numbers, and one bit for the rest.
/// Exact sets would take quadratic space on a formula with very many nested quantifiers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct FreeVariables(u128);

impl FreeVariables {
    const OTHERS: u32 = u128::BITS - 1;

    /// Whether the set is exact about `var`.
    pub fn tracks(var: Var) -> bool {
        var.0 < Self::OTHERS
    }

    /// Whether `var` may be free.
    pub fn may_contain(self, var: Var) -> bool {
        self.0 & Self::bit(var) != 0
    }

    /// The variables by rising number, if they are all known.
    pub fn exactly(self) -> Option<impl Iterator<Item = Var>> {
        let numbers = 0..u128::BITS - self.0.leading_zeros();
        (!self.may_contain(Var(Self::OTHERS)))
            .then(|| numbers.map(Var).filter(move |&var| self.may_contain(var)))
    }

    fn bit(var: Var) -> u128 {
        1 << var.0.min(Self::OTHERS)
    }

    fn of(node: &Node) -> Self {
        FreeVariables(match node {
            Node::Atom(atom) => atom.as_term().vars().fold(0, |set, var| set | Self::bit(var)),
            Node::Quantified(_, bound, body) => (bound.iter().filter(|&&var| Self::tracks(var)))
                .fold(body.free().0, |set, &var| set & !Self::bit(var)),
            _ => node.parts().iter().fold(0, |set, part| set | part.free().0),
        })
    }
}

/// A formula. Clones share it.
#[derive(Clone, Debug)]
pub struct Formula(Arc<Root>);

#[derive(Debug)]
struct Root {
    node: Node,
    free: FreeVariables,
    /// Only the whole formula of a statement has this.
    written: Option<Box<Written>>,
    /// If this is the expansion of a `$distinct`, that atom's arguments.
    distinct: Option<Box<DistinctTerms>>,
}

/// Boxed as a whole, so that it takes one word in the many formulas that have none.
#[derive(Debug)]
struct DistinctTerms(Vec<TermBuf>);

impl From<Node> for Formula {
    fn from(node: Node) -> Self {
        let free = FreeVariables::of(&node);
        Formula(Arc::new(Root { node, free, written: None, distinct: None }))
    }
}

/// Frees the parts on a stack that can grow, however deep they nest.
impl Drop for Formula {
    fn drop(&mut self) {
        if !self.node().parts().is_empty()
            && let Some(root) = Arc::get_mut(&mut self.0)
        {
            deep(|| root.node = Node::Truth(true));
        }
    }
}

impl Node {
    /// The immediate subformulas.
    pub fn parts(&self) -> &[Formula] {
        match self {
            Node::Truth(_) | Node::Atom(_) => &[],
            Node::Not(body) | Node::Quantified(_, _, body) => std::slice::from_ref(body),
            Node::Junction(_, parts) => parts,
            Node::Implies(pair) | Node::Iff(pair) => pair,
        }
    }

    /// The same root over other parts, which `map` makes from left to right.
    pub(crate) fn map_parts(&self, mut map: impl FnMut(&Formula) -> Formula) -> Node {
        let mut part = |part: &Formula| deep(|| map(part));
        match self {
            Node::Truth(value) => Node::Truth(*value),
            Node::Atom(atom) => Node::Atom(atom.clone()),
            Node::Not(body) => Node::Not(part(body)),
            Node::Junction(junctor, parts) => {
                Node::Junction(*junctor, parts.iter().map(part).collect())
            }
            Node::Implies(pair) => Node::Implies(pair.each_ref().map(part)),
            Node::Iff(pair) => Node::Iff(pair.each_ref().map(part)),
            Node::Quantified(kind, bound, body) => {
                Node::Quantified(*kind, bound.clone(), part(body))
            }
        }
    }
}

impl Formula {
    /// The root.
    pub fn node(&self) -> &Node {
        &self.0.node
    }

    /// The formula itself, or its negation.
    #[must_use]
    pub fn signed(self, positive: bool) -> Formula {
        if positive { self } else { Node::Not(self).into() }
    }

    /// A conjunction or disjunction of any number of parts.
    pub fn junction(junctor: Junctor, mut parts: Vec<Formula>) -> Formula {
        match parts.len() {
            0 => Node::Truth(junctor == Junctor::And).into(),
            1 => parts.remove(0),
            _ => Node::Junction(junctor, parts).into(),
        }
    }

    /// A quantifier over any number of variables.
    pub fn quantified(quantifier: Quantifier, bound: Vec<Var>, body: Formula) -> Formula {
        if bound.is_empty() { body } else { Node::Quantified(quantifier, bound, body).into() }
    }

    /// A clause as a formula, whose variables are free.
    pub fn of_clause(clause: Clause<'_>) -> Formula {
        let literals = clause.literals();
        let parts = literals
            .map(|it| Formula::from(Node::Atom(it.atom().to_buf())).signed(it.is_positive()));
        Formula::junction(Junctor::Or, parts.collect())
    }

    /// The universal closure.
    #[must_use]
    pub fn closed(self) -> Formula {
        Formula::quantified(Quantifier::ForAll, self.free_variables(), self)
    }

    /// The sign and the atom, if this is a literal.
    pub fn as_literal(&self) -> Option<(bool, Term<'_>)> {
        let (positive, atom) = match self.node() {
            Node::Not(body) => (false, body.node()),
            other => (true, other),
        };
        match atom {
            Node::Atom(atom) => Some((positive, atom.as_term())),
            _ => None,
        }
    }

    /// The formula and all its subformulas, each before its parts.
    pub fn subformulas(&self) -> impl Iterator<Item = &Formula> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let next = pending.pop()?;
            pending.extend(next.node().parts().iter().rev());
            Some(next)
        })
    }

    /// The free variables, by rising number.
    pub fn free_variables(&self) -> Vec<Var> {
        if let Some(known) = self.free().exactly() {
            return known.collect();
        }
        let (mut bound, mut free) = (FxHashSet::<Var>::default(), Vec::new());
        for formula in self.subformulas() {
            match formula.node() {
                Node::Quantified(_, variables, _) => bound.extend(variables),
                Node::Atom(atom) => {
                    free.extend(atom.as_term().vars().filter(|var| !bound.contains(var)));
                }
                _ => {}
            }
        }
        free.sort_unstable();
        free.dedup();
        free
    }

    pub(super) fn free(&self) -> FreeVariables {
        self.0.free
    }

    /// Whether the two are clones of one formula. Equal formulas that were made apart are not.
    pub fn is_clone_of(&self, other: &Formula) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    /// The formula with each symbol replaced. If none changes, it is a clone.
    #[must_use]
    pub fn with_symbols(&self, rename: Renaming<'_>) -> Formula {
        if self.symbols().all(|sym| rename(sym) == sym) {
            self.clone()
        } else {
            self.renamed(rename)
        }
    }

    fn renamed(&self, rename: Renaming<'_>) -> Formula {
        if let Some(terms) = self.distinct_terms() {
            return Formula::distinct(
                terms.iter().map(|it| it.as_term().with_symbols(rename)).collect(),
            );
        }
        Formula::from(match self.node() {
            Node::Atom(atom) => Node::Atom(atom.as_term().with_symbols(rename)),
            other => other.map_parts(|part| part.renamed(rename)),
        })
    }

    /// The symbols of the atoms, once for each occurrence.
    pub fn symbols(&self) -> impl Iterator<Item = Sym> {
        let cells = self.subformulas().flat_map(|part| match part.node() {
            Node::Atom(atom) => atom.as_term().cells(),
            _ => &[],
        });
        cells.filter_map(|cell| cell.sym())
    }

    pub(super) fn written(&self) -> Option<&Written> {
        self.0.written.as_deref()
    }

    /// Notes the text of a formula that was just read, and so is not shared yet.
    pub(super) fn read_from(mut self, written: Written) -> Formula {
        if let Some(root) = Arc::get_mut(&mut self.0) {
            root.written = Some(Box::new(written));
        }
        self
    }

    /// The arguments of the `$distinct` that this formula expands. The checker expands it by itself.
    #[doc(hidden)]
    pub fn distinct_terms(&self) -> Option<&[TermBuf]> {
        self.0.distinct.as_deref().map(|terms| &terms.0[..])
    }

    /// What `$distinct` says of these terms: no two of them are equal.
    pub(super) fn distinct(arguments: Vec<TermBuf>) -> Formula {
        let terms: Vec<Term<'_>> = arguments.iter().map(TermBuf::as_term).collect();
        let mut formula = match terms[..] {
            // This is true, but a distinct object or a number in it still belongs to the problem.
            [only] => Formula::junction(
                Junctor::Or,
                vec![Node::Truth(true).into(), Formula::atom(Sym::EQUALS, &[only; 2])],
            ),
            _ => Formula::junction(Junctor::And, Formula::pairwise_unequal(&terms).collect()),
        };
        if let Some(root) = Arc::get_mut(&mut formula.0) {
            root.distinct = Some(Box::new(DistinctTerms(arguments)));
        }
        formula
    }

    pub(super) fn atom(predicate: Sym, arguments: &[Term<'_>]) -> Formula {
        Node::Atom(TermBuf::apply(predicate, arguments.iter().copied())).into()
    }

    /// `s != t` for each two of the terms.
    pub(super) fn pairwise_unequal(terms: &[Term<'_>]) -> impl Iterator<Item = Formula> {
        terms.iter().enumerate().flat_map(|(index, &left)| {
            let unequal = move |&right| Formula::atom(Sym::EQUALS, &[left, right]).signed(false);
            terms[index + 1..].iter().map(unequal)
        })
    }
}
