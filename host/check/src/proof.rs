//! A proof as it was read, in whichever format. Literals and arguments count from 0.

use std::collections::{HashMap, HashSet};

use crate::term::{Substitution, Term, Terms};

#[derive(Debug)]
pub struct Proof {
    pub format: Format,
    /// The line on which it starts.
    pub line: usize,
    pub meanings: Meanings,
    pub steps: Vec<Step>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Saved,
    /// A proof object of type 1 or 2. These have no answer literals.
    Object,
}

/// A name with an arity.
pub type Symbol = (String, usize);

/// What symbols mean beyond logic.
#[derive(Debug, Default)]
pub struct Meanings {
    /// The binary predicates that are equality.
    pub equalities: HashSet<String>,
    /// The symbols that stand for a built-in function, with its name.
    pub evaluables: HashMap<Symbol, String>,
    /// The lexical order goes by rank, and among equal ranks by arity and name.
    pub ranks: HashMap<Symbol, usize>,
    pub default_rank: usize,
    /// The unary symbols that the lexical order looks through.
    pub special_unary: HashSet<String>,
    pub float_format: Option<String>,
    pub bit_width: usize,
}

/// Whether an input language lets this name stand for equality.
pub fn may_be_equality(name: &str) -> bool {
    name == "=" || ["eq", "Eq", "EQ"].iter().any(|start| name.starts_with(start))
}

#[derive(Debug)]
pub struct Step {
    pub line: usize,
    pub number: StepNumber,
    pub rule: Rule,
    /// The clause may be left out where the rule determines it.
    pub clause: Option<Clause>,
}

pub type StepNumber = usize;

/// A literal of an earlier step, and a position in its atom.
#[derive(Debug)]
pub struct Place {
    pub step: StepNumber,
    pub literal: usize,
    pub path: Vec<usize>,
}

#[derive(Debug)]
pub enum Rule {
    Input,
    Clausify,
    Tautology,
    Assume,
    Discharge(StepNumber, Literal),
    Define,
    /// A step, and the one that defines the name.
    Name(StepNumber, StepNumber),
    Instantiate(StepNumber, Substitution),
    Propositional(StepNumber),
    Resolve(Place, Place),
    /// From one side of an equality into an identical term.
    Paramodulate(Place, Place),
    /// Likewise into an instance. The substitution gives what matching does not.
    Rewrite(Place, Place, Substitution),
    Flip(Place),
    /// With the variables in rising order, if the lexical order is to compare them.
    Evaluate(Place, Option<Vec<Term>>),
    /// An evaluation whose value is taken on trust.
    Oracle(Place, Term),
    /// An inference, by name, that is taken on trust.
    Trust(String, Vec<StepNumber>),
}

pub type Clause = Vec<Literal>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Literal {
    pub is_positive: bool,
    pub atom: Term,
}

impl Literal {
    pub fn negated(self) -> Literal {
        Literal { is_positive: !self.is_positive, ..self }
    }

    /// Whether this is `$F` or `~$T`.
    pub fn is_false(self, terms: &Terms) -> bool {
        terms.truth(self.atom) == Some(!self.is_positive)
    }

    pub fn is_answer(self, terms: &Terms) -> bool {
        let is_answer = |name: &str| ["$ans", "$Ans", "$ANS"].iter().any(|it| name.starts_with(it));
        terms.symbol(self.atom).is_some_and(|(name, _)| is_answer(name))
    }
}

/// A clause for a message.
pub fn show(clause: &[Literal], terms: &Terms) -> String {
    let sign = |literal: &Literal| if literal.is_positive { "" } else { "~" };
    let literals = clause.iter().map(|it| format!("{}{}", sign(it), terms.show(it.atom)));
    if clause.is_empty() { "[]".to_owned() } else { literals.collect::<Vec<_>>().join(" | ") }
}
