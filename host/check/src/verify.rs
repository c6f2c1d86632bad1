//! The rules. `C` and `D` are the other literals of a clause, in any order.
//!
//! ```text
//!   instantiate   C  ⊢  Cσ                    resolve    C | A,  D | ~A  ⊢  C | D
//!   propositional C | $F | L | L  ⊢  C | L    flip       C | s = t  ⊢  C | t = s
//!   tautology     ⊢  C | t = t                paramodulate  C | s = t,  D[s]  ⊢  C | D[t]
//!                 ⊢  C | A | ~A               rewrite    C | s = t,  D[sσ]  ⊢  Cσ | D[tσ]
//!   assume        ⊢  L, under L (ground)      evaluate   C[f(a,b)]  ⊢  C[its value]
//!   discharge     C, under L and others  ⊢  C | ~L, under the others
//!   define        ⊢  ~p | C, for a new atom p, which then means that C holds for all its variables
//!   name          C | D  ⊢  p | D, if C and D share no variable
//! ```

use std::collections::{BTreeSet, HashMap, HashSet};
use std::rc::Rc;

use crate::evaluate::{self, Kind};
use crate::problem::Problem;
use crate::proof::{
    Clause, Format, Literal, Meanings, Place, Proof, Rule, Step, StepNumber, Symbol, show,
};
use crate::term::{Substitution, Term, Terms};
use crate::verdict::{Rejection, Trust, Verified};

type Result<T, E = String> = std::result::Result<T, E>;

/// What a step has established: a clause, provided that some ground literals hold.
#[derive(Clone)]
struct Fact {
    clause: Rc<[Literal]>,
    assumptions: Rc<BTreeSet<Literal>>,
}

struct Verifier<'a> {
    terms: &'a mut Terms,
    meanings: &'a Meanings,
    problem: Option<&'a Problem>,
    format: Format,
    facts: HashMap<StepNumber, Fact>,
    /// The assumptions of the premises that the present step has used.
    assumptions: Rc<BTreeSet<Literal>>,
    /// The symbols that the inputs use within atoms.
    functions: HashSet<Symbol>,
    /// The atoms and terms of all inputs and of the definitions so far, once there is one.
    taken: HashSet<Term>,
    input_atoms: Vec<Term>,
    definitions: HashSet<StepNumber>,
    clausified: usize,
    /// The calls and values that are already listed as trusted.
    oracles: HashSet<(Term, Term)>,
    verified: Verified,
}

pub fn proof(
    proof: &Proof,
    problem: Option<&Problem>,
    terms: &mut Terms,
) -> Result<Verified, Rejection> {
    let mut verifier = Verifier {
        terms,
        meanings: problem.map_or(&proof.meanings, |problem| &problem.meanings),
        problem,
        format: proof.format,
        facts: HashMap::new(),
        assumptions: Rc::default(),
        functions: HashSet::new(),
        taken: HashSet::new(),
        input_atoms: Vec::new(),
        definitions: HashSet::new(),
        clausified: 0,
        oracles: HashSet::new(),
        verified: Verified { line: proof.line, steps: proof.steps.len(), ..Verified::default() },
    };
    for input in proof.steps.iter().filter(|it| matches!(it.rule, Rule::Input | Rule::Clausify)) {
        for literal in input.clause.iter().flatten() {
            verifier.input_atoms.push(literal.atom);
            verifier.note_functions(verifier.terms.arguments(literal.atom).to_vec());
        }
    }
    let blame = |step: &Step, why| Rejection::at(step.line, format!("step {}: {why}", step.number));
    for step in &proof.steps {
        verifier.step(step).map_err(|why| blame(step, why))?;
    }
    let last = proof.steps.last().ok_or(Rejection::at(proof.line, "the proof has no steps"))?;
    verifier.finish(last.number).map_err(|why| blame(last, why))
}

impl Verifier<'_> {
    fn step(&mut self, step: &Step) -> Result<()> {
        let derived = self.derive(&step.rule, step.clause.as_deref())?;
        if let Some(stated) = &step.clause {
            let significant = |clause: &[Literal]| -> BTreeSet<Literal> {
                clause.iter().copied().filter(|literal| !literal.is_false(self.terms)).collect()
            };
            if significant(stated) != significant(&derived) {
                let (derived, stated) = (show(&derived, self.terms), show(stated, self.terms));
                return Err(format!("the rule gives {derived}, not {stated}"));
            }
        }
        self.definitions.extend(matches!(step.rule, Rule::Define).then_some(step.number));
        let clause = step.clause.as_ref().unwrap_or(&derived)[..].into();
        let fact = Fact { clause, assumptions: std::mem::take(&mut self.assumptions) };
        match self.facts.insert(step.number, fact) {
            Some(_) => Err("an earlier step has the same number".to_owned()),
            None => Ok(()),
        }
    }

    fn finish(mut self, last: StepNumber) -> Result<Verified> {
        let mut clause = self.premise(last)?;
        clause.retain(|literal| !literal.is_false(self.terms));
        if !clause.iter().all(|literal| literal.is_answer(self.terms)) {
            return Err(format!("the last clause is {}, not empty", show(&clause, self.terms)));
        }
        if !self.assumptions.is_empty() {
            let open = self.assumptions.iter().map(|&literal| show(&[literal], self.terms));
            let open = open.collect::<Vec<_>>().join(" and ");
            return Err(match self.format {
                Format::Saved => format!("the last clause still assumes {open}"),
                Format::Object => format!(
                    "each step follows, but this refutes only the case {open}; \
                     `--proof FILE` saves all cases as one proof"
                ),
            });
        }
        if self.clausified > 0 {
            self.verified.trusted.insert(0, Trust::Clausification(self.clausified));
        }
        let answer = (!clause.is_empty()).then(|| show(&clause, self.terms));
        Ok(Verified { answer, are_inputs_confirmed: self.problem.is_some(), ..self.verified })
    }

    /// The conclusion of a rule.
    fn derive(&mut self, rule: &Rule, stated: Option<&[Literal]>) -> Result<Clause> {
        let stated = || stated.map(<[_]>::to_vec).ok_or("this rule needs its clause stated");
        match rule {
            Rule::Input => self.input(stated()?, false),
            Rule::Clausify => self.input(stated()?, true),
            Rule::Tautology => self.tautology(stated()?),
            Rule::Assume => self.assume(stated()?),
            Rule::Discharge(step, literal) => self.discharge(*step, *literal),
            Rule::Define => self.define(stated()?),
            Rule::Name(step, definition) => self.name(*step, *definition),
            Rule::Propositional(step) => self.premise(*step),
            Rule::Instantiate(step, substitution) => {
                self.premise(*step).map(|clause| self.instantiate(clause, substitution))
            }
            Rule::Resolve(first, second) => self.resolve(first, second),
            Rule::Paramodulate(from, into) => self.paramodulate(from, into, None),
            Rule::Rewrite(from, into, given) => self.paramodulate(from, into, Some(given.clone())),
            Rule::Flip(place) => self.flip(place),
            Rule::Evaluate(place, variables) => self.evaluate(place, variables.as_deref()),
            Rule::Oracle(place, value) => self.oracle(place, *value),
            Rule::Trust(rule, premises) => self.trust(rule, premises, stated()?),
        }
    }

    /// The clause of an earlier step, whose assumptions the present step inherits.
    fn premise(&mut self, step: StepNumber) -> Result<Clause> {
        let fact =
            self.facts.get(&step).ok_or_else(|| format!("no step {step} comes before it"))?;
        if self.assumptions.is_subset(&fact.assumptions) {
            self.assumptions = fact.assumptions.clone();
        } else if !fact.assumptions.is_subset(&self.assumptions) {
            Rc::make_mut(&mut self.assumptions).extend(fact.assumptions.iter());
        }
        Ok(fact.clause.to_vec())
    }

    /// The clause of a premise, and the term at a place in it.
    fn locate(&mut self, place: &Place) -> Result<(Clause, Term)> {
        let clause = self.premise(place.step)?;
        let term = clause.get(place.literal).and_then(|it| self.terms.at(it.atom, &place.path));
        Ok((clause, term.ok_or_else(|| format!("step {} has no such position", place.step))?))
    }

    /// The literal at a place, and the others.
    fn split(&mut self, place: &Place) -> Result<(Literal, Clause)> {
        let (mut clause, _) = self.locate(place)?;
        match place.path.is_empty() {
            true => Ok((clause.remove(place.literal), clause)),
            false => Err(format!("the position in step {} is not that of a literal", place.step)),
        }
    }

    fn input(&mut self, clause: Clause, claims_formula: bool) -> Result<Clause> {
        // A proof object has no other way to state reflexivity.
        if self.format == Format::Object && self.is_tautology(&clause) {
            return Ok(clause);
        }
        let is_clausified = match self.problem {
            None => claims_formula,
            Some(problem) => problem.find(&clause, self.format, self.terms).ok_or_else(|| {
                format!("{} is not a clause of the problem", show(&clause, self.terms))
            })?,
        };
        self.verified.inputs += 1;
        self.clausified += usize::from(is_clausified);
        Ok(clause)
    }

    fn tautology(&mut self, clause: Clause) -> Result<Clause> {
        match self.is_tautology(&clause) {
            true => Ok(clause),
            false => Err(format!("{} is not a tautology", show(&clause, self.terms))),
        }
    }

    fn is_tautology(&mut self, clause: &[Literal]) -> bool {
        let literals: HashSet<&Literal> = clause.iter().collect();
        clause.iter().filter(|literal| literal.is_positive).any(|literal| {
            literals.contains(&literal.negated())
                || self.sides(literal.atom).is_ok_and(|[left, right]| left == right)
        })
    }

    fn assume(&mut self, clause: Clause) -> Result<Clause> {
        match clause[..] {
            [literal] if self.terms.is_ground(literal.atom) => {
                self.assumptions = Rc::new([literal].into());
                Ok(clause)
            }
            _ => Err("an assumption must be one literal without variables".to_owned()),
        }
    }

    fn discharge(&mut self, step: StepNumber, assumption: Literal) -> Result<Clause> {
        let mut clause = self.premise(step)?;
        Rc::make_mut(&mut self.assumptions).remove(&assumption);
        clause.push(assumption.negated());
        self.verified.cases += 1;
        Ok(clause)
    }

    fn define(&mut self, clause: Clause) -> Result<Clause> {
        let Some((&Literal { is_positive: false, atom }, body)) = clause.split_first() else {
            return Err("a definition must start with a negated atom".to_owned());
        };
        self.input_atoms.extend(body.iter().map(|literal| literal.atom));
        self.taken.extend(self.terms.subterms(&std::mem::take(&mut self.input_atoms)));
        let is_plain = self.terms.constant(atom).is_some_and(|name| {
            name.starts_with(|first: char| first.is_ascii_lowercase())
                && !self.meanings.evaluables.contains_key(&(name.to_owned(), 0))
        });
        match is_plain && self.taken.insert(atom) {
            true => Ok(clause),
            false => Err(format!("{} is not a new name", self.terms.show(atom))),
        }
    }

    fn name(&mut self, step: StepNumber, definition: StepNumber) -> Result<Clause> {
        if !self.definitions.contains(&definition) {
            return Err(format!("step {definition} is not a definition"));
        }
        let (defined, mut clause) = (self.premise(definition)?, self.premise(step)?);
        clause.retain(|literal| !defined[1..].contains(literal));
        let variables = |clause: &[Literal]| -> HashSet<Term> {
            let atoms: Vec<Term> = clause.iter().map(|literal| literal.atom).collect();
            self.terms
                .subterms(&atoms)
                .into_iter()
                .filter(|&it| self.terms.is_variable(it))
                .collect()
        };
        if !variables(&defined).is_disjoint(&variables(&clause)) {
            return Err("the named literals share a variable with the others".to_owned());
        }
        clause.push(defined[0].negated());
        Ok(clause)
    }

    fn instantiate(&mut self, mut clause: Clause, substitution: &Substitution) -> Clause {
        clause.iter_mut().for_each(|it| it.atom = self.terms.substitute(it.atom, substitution));
        clause
    }

    fn resolve(&mut self, first: &Place, second: &Place) -> Result<Clause> {
        let ((one, others), (other, more)) = (self.split(first)?, self.split(second)?);
        if one.negated() != other {
            let [one, other] = [one, other].map(|literal| show(&[literal], self.terms));
            return Err(format!("{one} is not the negation of {other}"));
        }
        Ok([others, more].concat())
    }

    fn sides(&mut self, atom: Term) -> Result<[Term; 2]> {
        let name = self.terms.name(atom);
        match *self.terms.arguments(atom) {
            [left, right] if self.meanings.equalities.contains(name) => {
                if name != "=" {
                    self.verified.readings.insert(format!("{name} as equality"));
                }
                Ok([left, right])
            }
            _ => Err(format!("{} is not an equality", self.terms.show(atom))),
        }
    }

    /// With a substitution to start from, the equality is first matched to the term.
    fn paramodulate(
        &mut self,
        from: &Place,
        into: &Place,
        matching: Option<Substitution>,
    ) -> Result<Clause> {
        let ((mut others, old), (target, term)) = (self.locate(from)?, self.locate(into)?);
        let equality = others.remove(from.literal);
        let (&[side], true) = (&from.path[..], equality.is_positive) else {
            return Err(format!("the position in step {} is no side of an equation", from.step));
        };
        let mut new = self.sides(equality.atom)?[1 - side.min(1)];
        let fits = match matching {
            None => old == term,
            Some(mut substitution) => {
                let fits = self.terms.matches(old, term, &mut substitution);
                new = self.terms.substitute(new, &substitution);
                others = self.instantiate(others, &substitution);
                fits
            }
        };
        if !fits {
            return Err(format!("{} does not fit {}", self.terms.show(old), self.terms.show(term)));
        }
        // An equation speaks of individuals, so `x = a` must not turn an atom into `a`.
        if into.path.is_empty() {
            let symbol = self.terms.symbol(term).map(|(name, arity)| (name.to_owned(), arity));
            if !symbol.is_some_and(|symbol| self.functions.contains(&symbol)) {
                let atom = self.terms.show(term);
                return Err(format!("it rewrites {atom}, whose predicate no input uses in a term"));
            }
            self.verified.readings.insert("predicates as functions to $T and $F".to_owned());
        }
        Ok([others, self.replace(target, into, new)].concat())
    }

    fn replace(&mut self, mut clause: Clause, place: &Place, new: Term) -> Clause {
        let literal = &mut clause[place.literal];
        literal.atom = self.terms.replace(literal.atom, &place.path, new);
        clause
    }

    fn flip(&mut self, place: &Place) -> Result<Clause> {
        let (literal, mut clause) = self.split(place)?;
        let [left, right] = self.sides(literal.atom)?;
        let atom = self.terms.reapply(literal.atom, &[right, left]);
        clause.insert(place.literal, Literal { atom, ..literal });
        Ok(clause)
    }

    fn evaluate(&mut self, place: &Place, variables: Option<&[Term]>) -> Result<Clause> {
        let (clause, call) = self.locate(place)?;
        let value = evaluate::value(call, variables, self.meanings, self.terms)
            .ok_or_else(|| format!("{} has no built-in value", self.terms.show(call)))?;
        if evaluate::kind(call, self.meanings, self.terms) == Kind::Syntactic {
            let name = self.terms.name(call);
            self.verified.readings.insert(format!("{name} as a test of how terms are written"));
        }
        Ok(self.replace(clause, place, value))
    }

    fn oracle(&mut self, place: &Place, value: Term) -> Result<Clause> {
        let (clause, call) = self.locate(place)?;
        let is_new = self.oracles.insert((call, value));
        self.note_functions(vec![value]);
        let shown = (self.terms.show(call), self.terms.show(value));
        let trust = match (evaluate::kind(call, self.meanings, self.terms), shown) {
            (Kind::Foreign, (call, value)) => Trust::Foreign { call, value },
            (Kind::State, (call, value)) => Trust::State { call, value },
            (_, (call, _)) => return Err(format!("the value of {call} cannot be taken on trust")),
        };
        self.verified.trusted.extend(is_new.then_some(trust));
        Ok(self.replace(clause, place, value))
    }

    fn trust(&mut self, rule: &str, premises: &[StepNumber], clause: Clause) -> Result<Clause> {
        if rule != "gL" {
            return Err(format!("no rule `{rule}` is taken on trust"));
        }
        premises.iter().try_for_each(|&step| self.premise(step).map(drop))?;
        let trust = Trust::Inference { rule: rule.to_owned(), clause: show(&clause, self.terms) };
        self.verified.trusted.push(trust);
        Ok(clause)
    }

    fn note_functions(&mut self, terms: Vec<Term>) {
        let symbols =
            self.terms.subterms(&terms).into_iter().filter_map(|it| self.terms.symbol(it));
        self.functions.extend(symbols.map(|(name, arity)| (name.to_owned(), arity)));
    }
}
