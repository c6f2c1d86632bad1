//! A proof as a TSTP derivation, from the statements of the problem to `$false`.
//!
//! A clause that rests on the assumptions of a split is written with their negations, so that each
//! step follows from its parents alone.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::fmt::{self, Formatter};

use lontra_logic::justification::{Edit, Inference, Rewriter, Satellite};
use lontra_logic::{
    Clause, ClauseBuf, ClauseId, Justification, Literal, Proof, ProofStep, Sym, Symbols,
};
use lontra_syntax::tptp::{
    self, Derivation as Origin, Formula, Junctor, Language, Node, Printer, Theory, quote,
};

/// Displays as the annotated formulas of a derivation, one on each line.
pub struct Derivation<'a> {
    /// The proof.
    pub proof: &'a Proof,
    /// The symbols of its search.
    pub symbols: &'a Symbols,
    /// A printer for them.
    pub printer: &'a Printer<'a>,
    /// For TPTP input, where the problem's clauses come from. Without it they are the leaves.
    pub theory: Option<&'a Theory>,
    /// Whether the problem's clause with this index only defines a new constant.
    pub is_definition: &'a dyn Fn(usize) -> bool,
}

impl fmt::Display for Derivation<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let formulas = self.formula_names();
        let mut writer =
            Writer { of: self, formulas, clauses: HashMap::new(), conditions: HashMap::new() };
        if let Some(theory) = self.theory {
            let mut needed: Vec<usize> = writer.formulas.keys().copied().collect();
            needed.sort_unstable();
            needed
                .into_iter()
                .try_for_each(|index| writer.formula(index, &theory.steps[index], out))?;
        }
        let numbered_formulas: HashSet<ClauseId> = (self.proof.steps.iter())
            .filter_map(|step| match step.justification.inference {
                Inference::Clausify(formula) => Some(formula),
                _ => None,
            })
            .collect();
        let mut clauses =
            self.proof.steps.iter().filter(|step| !numbered_formulas.contains(&step.id));
        clauses.try_for_each(|step| writer.clause(step, out))
    }
}

impl Derivation<'_> {
    /// The step of the theory that a step of the proof was clausified from.
    fn origin(&self, step: &ProofStep) -> Option<usize> {
        Some(self.theory?.clauses.get(step.input?)?.origin)
    }

    /// A name for each formula that the proof rests on. A statement keeps its own where it can.
    fn formula_names(&self) -> HashMap<usize, String> {
        let Some(theory) = self.theory else { return HashMap::new() };
        let mut pending: Vec<usize> =
            self.proof.steps.iter().filter_map(|step| self.origin(step)).collect();
        let mut needed = BTreeSet::new();
        while let Some(index) = pending.pop() {
            if needed.insert(index) {
                pending.extend(theory.steps[index].derivation.parents());
            }
        }
        let looks_made = |name: &str| {
            name.strip_prefix(['c', 'f']).is_some_and(|rest| rest.parse::<u64>().is_ok())
        };
        let mut taken = HashSet::new();
        let name = |index: usize| match &theory.steps[index].derivation {
            Origin::Stated(stated) if !looks_made(&stated.name) && taken.insert(&stated.name) => {
                (index, stated.name.to_string())
            }
            _ => (index, format!("f{}", index + 1)),
        };
        needed.into_iter().map(name).collect()
    }
}

struct Writer<'a> {
    of: &'a Derivation<'a>,
    /// The names of the formulas, by their index in the theory.
    formulas: HashMap<usize, String>,
    /// The names of the clauses written so far. A mere copy has the name of its original.
    clauses: HashMap<ClauseId, String>,
    /// For each clause, the negations of the assumptions that it rests on.
    conditions: HashMap<ClauseId, BTreeSet<String>>,
}

impl Writer<'_> {
    fn formula(&self, index: usize, step: &tptp::Step, out: &mut Formatter<'_>) -> fmt::Result {
        let printer = self.of.printer;
        let parents = step.derivation.parents().iter().map(|parent| self.formulas[parent].as_str());
        let parents = parents.collect::<Vec<_>>().join(", ");
        let (role, source) = match &step.derivation {
            Origin::Stated(stated) => {
                (stated.role.name(), format!("file({}, {})", file_name(&stated.file), stated.name))
            }
            Origin::Given => ("axiom", "unknown".to_owned()),
            Origin::Tautology(reason) => {
                ("plain", format!("introduced(tautology, [{reason}], [])"))
            }
            Origin::Denial(_) => (
                "negated_conjecture",
                format!("inference(negate_conjecture, [status(cth)], [{parents}])"),
            ),
            Origin::Definition(predicate) => ("definition", self.definition(*predicate)),
            Origin::Renaming(_) => {
                ("plain", format!("inference(apply_definitions, [status(thm)], [{parents}])"))
            }
            Origin::Weakening(_) => {
                ("plain", format!("inference(weaken, [status(thm)], [{parents}])"))
            }
            Origin::Skolemization(_, functions) => {
                let names =
                    functions.iter().map(|&sym| printer.symbol(sym)).collect::<Vec<_>>().join(", ");
                (
                    "plain",
                    format!(
                        "inference(skolemize, [status(esa), new_symbols(skolem, [{names}])], [{parents}])"
                    ),
                )
            }
        };
        let (keyword, formula) = match &step.derivation {
            Origin::Stated(stated) if stated.language == Language::Cnf => {
                ("cnf", step.formula.clone())
            }
            _ => ("fof", step.formula.clone().closed()),
        };
        writeln!(
            out,
            "{keyword}({}, {role}, {}, {source}).",
            self.formulas[&index],
            printer.formula(&formula)
        )
    }

    fn definition(&self, defined: Sym) -> String {
        format!(
            "introduced(definition, [new_symbols(definition, [{}])], [])",
            self.of.printer.symbol(defined)
        )
    }

    fn clause(&mut self, step: &ProofStep, out: &mut Formatter<'_>) -> fmt::Result {
        let (justification, literals) = (&step.justification, step.clause.literals.as_clause());
        if justification.inference == Inference::Definition {
            return self.case_definition(step, out);
        }
        let text = self.text(step);
        if let Some(name) = self.same_as(step, &text) {
            self.clauses.insert(step.id, name);
            return Ok(());
        }
        let mut parents: Vec<&str> = Vec::new();
        let origin = self.of.origin(step).map(|index| &self.formulas[&index]);
        let dependencies = justification.dependencies();
        for name in
            origin.into_iter().chain(dependencies.iter().filter_map(|id| self.clauses.get(id)))
        {
            if !parents.contains(&name.as_str()) {
                parents.push(name);
            }
        }
        let defined = literals
            .cells()
            .last()
            .and_then(|cell| cell.sym())
            .filter(|_| step.input.is_some_and(self.of.is_definition));
        let (role, source) = match (&justification.inference, defined) {
            (Inference::Assumption(_), _) => {
                ("plain", "introduced(tautology, [excluded_middle], [])".to_owned())
            }
            (_, Some(last)) => {
                // Orienting may have put the new constant first.
                let is_flipped = justification.edits.contains(&Edit::Flip(0));
                (
                    "definition",
                    self.definition(
                        literals.cells()[2].sym().filter(|_| is_flipped).unwrap_or(last),
                    ),
                )
            }
            (Inference::Input | Inference::Clausify(_), _) if parents.is_empty() => {
                ("axiom", "unknown".to_owned())
            }
            _ => {
                parents.extend(evaluates(justification).then_some("theory(evaluation)"));
                let status = if justification.uses_geometry() { "unk" } else { "thm" };
                (
                    "plain",
                    format!(
                        "inference({}, [status({status})], [{}])",
                        rule_name(justification),
                        parents.join(", ")
                    ),
                )
            }
        };
        writeln!(out, "cnf(c{}, {role}, {text}, {source}).", step.id)?;
        self.clauses.insert(step.id, format!("c{}", step.id));
        Ok(())
    }

    /// The clause `~p | C` is half of what defines `p`.
    fn case_definition(&mut self, step: &ProofStep, out: &mut Formatter<'_>) -> fmt::Result {
        let clause = step.clause.literals.as_clause();
        let formula = |literal: Literal<'_>| {
            Formula::from(Node::Atom(literal.atom().to_buf())).signed(literal.is_positive())
        };
        let body = Formula::junction(Junctor::Or, clause.literals().skip(1).map(formula).collect());
        let name = Literal::at(clause.cells(), 0).atom();
        let equivalence = Node::Iff([Node::Atom(name.to_buf()).into(), body.closed()]).into();
        let text = self.of.printer.formula(&equivalence);
        let source = self.definition(name.sym().ok_or(fmt::Error)?);
        self.clauses.insert(step.id, format!("c{}", step.id));
        writeln!(out, "fof(c{}, definition, {text}, {source}).", step.id)
    }

    /// The name of an earlier line that says just the same.
    fn same_as(&self, step: &ProofStep, text: &str) -> Option<String> {
        if let Inference::NewDemodulator(original) = step.justification.inference
            && step.justification.edits.is_empty()
        {
            return self.clauses.get(&original).cloned();
        }
        let origin = self.of.origin(step)?;
        let stated = &self.of.theory?.steps[origin];
        let is_clause =
            matches!(&stated.derivation, Origin::Stated(it) if it.language == Language::Cnf);
        (is_clause && self.of.printer.formula(&stated.formula) == text)
            .then(|| self.formulas[&origin].clone())
    }

    /// The clause with its conditions, which are noted for its descendants.
    fn text(&mut self, step: &ProofStep) -> String {
        let (printer, literals) = (self.of.printer, step.clause.literals.as_clause());
        let dependencies = step.justification.dependencies();
        let inherited = dependencies.iter().filter_map(|id| self.conditions.get(id));
        let mut conditions: BTreeSet<String> = inherited.flatten().cloned().collect();
        match &step.justification.inference {
            Inference::Assumption(assumption) => {
                conditions = [self.denial(assumption.literal.as_clause())].into()
            }
            Inference::Abstraction(_) => conditions.clear(),
            Inference::Cases { literal, refutations } => {
                let discharged =
                    [self.denial(literal.as_clause()), printer.clause(literal.as_clause())];
                let left = |(id, gone): (&ClauseId, String)| {
                    self.conditions.get(id).into_iter().flatten().filter(move |it| **it != gone)
                };
                conditions = refutations.iter().zip(discharged).flat_map(left).cloned().collect();
            }
            _ => {}
        }
        let own = (literals.length(self.of.symbols) > 0 || conditions.is_empty())
            .then(|| self.literals(literals));
        let text =
            own.iter().chain(&conditions).map(String::as_str).collect::<Vec<_>>().join(" | ");
        self.conditions.insert(step.id, conditions);
        text
    }

    /// A conditional demodulator `c -> l = r` is the clause `~c | l = r`.
    fn literals(&self, clause: Clause<'_>) -> String {
        let Some(rule) = clause
            .sole_literal()
            .filter(|it| it.is_positive() && it.atom().root().is(Sym::IMPLIES))
        else {
            return self.of.printer.clause(clause);
        };
        let (mut plain, (condition, equality)) = (ClauseBuf::new(), rule.atom().pair());
        plain.push(false, condition);
        plain.push(true, equality);
        self.of.printer.clause(plain.as_clause())
    }

    fn denial(&self, unit: Clause<'_>) -> String {
        let mut denial = ClauseBuf::new();
        unit.literals().for_each(|literal| denial.push(!literal.is_positive(), literal.atom()));
        self.of.printer.clause(denial.as_clause())
    }
}

/// The rule, or for a copy what was done to it.
fn rule_name(justification: &Justification) -> &'static str {
    match &justification.inference {
        Inference::Input | Inference::Clausify(_) => "clausify",
        Inference::Binary(..) => "resolution",
        Inference::Paramodulation(_) => "paramodulation",
        Inference::Factor(..) => "factoring",
        Inference::EqualityResolution(_) => "equality_resolution",
        Inference::EqualityFactoring(..) => "equality_factoring",
        Inference::Copy(_) | Inference::BackDemodulation(_) | Inference::DemodInf(_) => {
            "simplification"
        }
        other => other.rule_name(),
    }
}

fn evaluates(justification: &Justification) -> bool {
    let in_clash = matches!(&justification.inference, Inference::Clash(clash)
        if clash.satellites.iter().any(|(_, by)| matches!(by, Satellite::Evaluation(_))));
    in_clash
        || justification.edits.iter().any(|edit| {
            matches!(edit, Edit::Demodulate { steps, .. } if steps.iter().any(|it| !matches!(it.by, Rewriter::Demodulator(_))))
        })
}

/// A file's name must be quoted even if it is one word.
fn file_name(name: &str) -> String {
    let quoted = quote(name);
    if quoted.starts_with('\'') { quoted.into_owned() } else { format!("'{quoted}'") }
}
