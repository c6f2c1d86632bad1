//! Quantified formulas of the Otter language.

use std::sync::Arc;

use lontra_logic::{ClauseBuf, InputClause, Term, TermBuf};

/// Heads a quantified formula: `$Quantified(all,x,y,exists,z,BODY)`.
pub(crate) const QUANTIFIED: &str = "$Quantified";

/// A closed formula.
///
/// It is kept as the term that Otter echoes: chains of `&` and of `|` group to the right, and
/// neighbouring quantifiers share one `$Quantified`. Bound names are variables, one for each name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Formula {
    pub(crate) term: TermBuf,
    pub(crate) variable_names: Vec<Arc<str>>,
}

impl Formula {
    /// The formula as a term.
    pub fn as_term(&self) -> Term<'_> {
        self.term.as_term()
    }

    /// One positive literal that prints as the formula, for `formula_history`.
    pub fn to_clause(&self) -> InputClause {
        let mut literals = ClauseBuf::new();
        literals.push(true, self.as_term());
        InputClause { variable_names: self.variable_names.clone(), ..literals.into() }
    }
}

/// What a symbol means at the root of a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Connective {
    Not,
    And,
    Or,
    Implies,
    Equivalent,
    Quantified,
}

impl Connective {
    pub fn of(name: &str, arity: usize) -> Option<Connective> {
        match (name, arity) {
            ("-", 1) => Some(Self::Not),
            ("&", 2) => Some(Self::And),
            ("|", 2) => Some(Self::Or),
            ("->", 2) => Some(Self::Implies),
            ("<->", 2) => Some(Self::Equivalent),
            (QUANTIFIED, 1..) => Some(Self::Quantified),
            _ => None,
        }
    }
}

pub(crate) fn is_quantifier(name: &str) -> bool {
    name == "all" || name == "exists"
}
