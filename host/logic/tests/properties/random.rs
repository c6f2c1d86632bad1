//! Random terms and clauses over a small signature, and plain definitions to compare with.

use std::collections::HashMap;

use fastrand::Rng;
use lontra_logic::{Cell, ClauseBuf, Head, Sym, Symbols, Term, TermBuf, Var};

pub type Substitution = HashMap<Var, TermBuf>;

pub struct Random {
    pub rng: Rng,
    pub symbols: Symbols,
    pub functions: Vec<Sym>,
    predicates: Vec<Sym>,
}

impl Random {
    pub fn new(seed: u64) -> Self {
        let mut symbols = Symbols::new();
        let functions = [("a", 0), ("7", 0), ("-70000", 0), ("g", 1), ("f", 2), ("k", 2), ("h", 3)];
        let functions = functions.map(|(name, arity)| symbols.intern(name, arity)).to_vec();
        let predicates = [("r", 0), ("p", 1), ("q", 2)]
            .map(|(name, arity)| symbols.intern(name, arity))
            .to_vec();
        Random { rng: Rng::with_seed(seed), symbols, functions, predicates }
    }

    pub fn term(&mut self, depth: u32, variables: u32) -> TermBuf {
        if variables > 0 && self.rng.u32(..depth + 2) == 0 {
            return TermBuf::variable(Var(self.rng.u32(..variables)));
        }
        let choices = if depth == 0 { 3 } else { self.functions.len() };
        let sym = self.functions[self.rng.usize(..choices)];
        self.apply(sym, depth.saturating_sub(1), variables)
    }

    fn apply(&mut self, sym: Sym, depth: u32, variables: u32) -> TermBuf {
        let args: Vec<_> =
            (0..self.symbols.arity(sym)).map(|_| self.term(depth, variables)).collect();
        TermBuf::apply(sym, args.iter().map(TermBuf::as_term))
    }

    pub fn clause(&mut self, literals: usize, depth: u32) -> ClauseBuf {
        let mut clause = ClauseBuf::new();
        for _ in 0..literals {
            let predicate = self.predicates[self.rng.usize(..self.predicates.len())];
            let atom = self.apply(predicate, depth, 3);
            clause.push(self.rng.bool(), atom.as_term());
        }
        clause
    }

    pub fn substitution(&mut self, variables: u32) -> Substitution {
        (0..variables).map(|var| (Var(var), self.term(1, variables))).collect()
    }
}

pub fn substitute(term: Term<'_>, substitution: &Substitution) -> TermBuf {
    match term.head() {
        Head::Var(var) => substitution.get(&var).cloned().unwrap_or_else(|| term.to_buf()),
        Head::Sym(sym) => {
            let args: Vec<_> = term.args().map(|arg| substitute(arg, substitution)).collect();
            TermBuf::apply(sym, args.iter().map(TermBuf::as_term))
        }
    }
}

pub fn shifted(term: Term<'_>, shift: u32) -> TermBuf {
    let raise = |&cell: &Cell| cell.var().map_or(cell, |var| Cell::variable(Var(var.0 + shift)));
    TermBuf::from_cells(term.cells().iter().map(raise).collect())
}

/// Matching, by its definition.
pub fn plain_match(pattern: Term<'_>, subject: Term<'_>, found: &mut Substitution) -> bool {
    match pattern.var() {
        Some(var) => found.entry(var).or_insert_with(|| subject.to_buf()).as_term() == subject,
        None => {
            pattern.head() == subject.head()
                && pattern.args().zip(subject.args()).all(|(a, b)| plain_match(a, b, found))
        }
    }
}

pub fn is_instance(pattern: Term<'_>, subject: Term<'_>) -> bool {
    plain_match(pattern, subject, &mut Substitution::new())
}

/// Robinson's algorithm: the most general common instance, under one substitution for both terms.
pub fn plain_unify(a: Term<'_>, b: Term<'_>) -> Option<TermBuf> {
    let Some((left, right)) = a.subterms().zip(b.subterms()).find(|(x, y)| x.head() != y.head())
    else {
        return Some(a.to_buf());
    };
    let (var, value) = left.var().map(|var| (var, right)).or(right.var().map(|var| (var, left)))?;
    if value.vars().any(|other| other == var) {
        return None;
    }
    let binding = Substitution::from([(var, value.to_buf())]);
    plain_unify(substitute(a, &binding).as_term(), substitute(b, &binding).as_term())
}

/// Subsumption, by trying every way to send literals to literals.
pub fn plain_subsumes(general: &[Term<'_>], special: &[Term<'_>], so_far: &Substitution) -> bool {
    let Some((first, rest)) = general.split_first() else { return true };
    special.iter().any(|&target| {
        let mut extended = so_far.clone();
        plain_match(*first, target, &mut extended) && plain_subsumes(rest, special, &extended)
    })
}

pub fn literal_terms(clause: &ClauseBuf) -> Vec<Term<'_>> {
    clause.as_clause().literals().map(|literal| literal.as_term()).collect()
}
