//! The clauses of a problem, among which the inputs of a proof must be.

use std::collections::{HashMap, HashSet};

use crate::proof::{Clause, Format, Literal, Meanings, Proof, Rule};
use crate::term::{Substitution, Term, Terms};

#[derive(Debug)]
pub struct Problem {
    pub meanings: Meanings,
    /// Each clause in standard form, and whether only a formula gave it.
    clauses: HashMap<Clause, bool>,
    /// The same as a proof object may show them: without answers, and an equation either way round.
    bare_clauses: HashMap<Clause, bool>,
}

impl Problem {
    pub fn new(stated: Proof, terms: &mut Terms) -> Problem {
        let (mut clauses, mut bare_clauses) = (HashMap::new(), HashMap::new());
        for step in stated.steps {
            let (Rule::Input | Rule::Clausify, Some(mut clause)) = (&step.rule, step.clause) else {
                continue;
            };
            let enter = |table: &mut HashMap<Clause, bool>, clause: &[Literal], terms: &mut _| {
                *table.entry(standard_form(clause, terms)).or_insert(true) &=
                    matches!(step.rule, Rule::Clausify);
            };
            enter(&mut clauses, &clause, terms);
            clause.retain(|literal| !literal.is_answer(terms));
            enter(&mut bare_clauses, &clause, terms);
            if let [literal] = clause[..]
                && let &[left, right] = terms.arguments(literal.atom)
                && stated.meanings.equalities.contains(terms.name(literal.atom))
            {
                let atom = terms.reapply(literal.atom, &[right, left]);
                enter(&mut bare_clauses, &[Literal { atom, ..literal }], terms);
            }
        }
        Problem { meanings: stated.meanings, clauses, bare_clauses }
    }

    /// If the problem has this clause, whether it came from a formula.
    pub fn find(&self, clause: &[Literal], format: Format, terms: &mut Terms) -> Option<bool> {
        let table = if format == Format::Object { &self.bare_clauses } else { &self.clauses };
        table.get(&standard_form(clause, terms)).copied()
    }
}

/// The clause without false and repeated literals, its variables named by their first occurrence.
fn standard_form(clause: &[Literal], terms: &mut Terms) -> Clause {
    let (mut literals, mut seen) = (clause.to_vec(), HashSet::new());
    literals.retain(|&literal| !literal.is_false(terms) && seen.insert(literal));
    let mut variables = terms.subterms(&literals.iter().map(|it| it.atom).collect::<Vec<Term>>());
    variables.retain(|&term| terms.is_variable(term));
    let names = variables.into_iter().enumerate();
    let renaming: Substitution =
        names.map(|(number, old)| (old, terms.variable(&number.to_string()))).collect();
    literals.iter_mut().for_each(|it| it.atom = terms.substitute(it.atom, &renaming));
    literals
}
