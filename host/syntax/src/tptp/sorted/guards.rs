//! Translates sorted statements to unsorted ones.
//!
//! The exact translation restricts every quantifier by the guard of its sort, and adds that each
//! function has its values in its sort, and that no sort is empty. But a sort needs no guard if it is
//! *monotonic*: if a model stays one when an element of the sort is duplicated. That holds unless a
//! universal variable of the sort is *naked*, a side of a positive equation (Claessen, Lillieström and
//! Smallbone). Of the universal variables of any other sort, only the naked ones need the guard (the
//! featherweight guards of Blanchette, Böhme, Popescu and Smallbone).

use lontra_logic::{Sym, Symbols, Term, TermBuf, Var, deep};
use rustc_hash::FxHashSet;

use super::signature::{Sort, Sorting};
use crate::tptp::formula::{Formula, Junctor, Node, Quantifier};
use crate::tptp::statement::{Language, Role, Statement};
use crate::tptp::written::Written;

/// The role of the statements that the translation adds.
pub const TYPING: Role = Role::Assumed("typing");

/// Which guards a translation has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Guards {
    /// Those that this very problem needs.
    Needed,
    /// All, so that statements can be added, left out and denied.
    All,
}

/// Sorted statements as they were read, with their declarations.
#[derive(Clone, Debug)]
pub struct SortedStatements {
    /// The declarations.
    pub sorting: Sorting,
    /// Their quantifiers have the form that [`with_sorts`] gives them.
    pub(in crate::tptp) statements: Vec<Statement>,
}

/// Notes the sorts of the variables that a quantifier binds in its body. The note has the form of a premise.
pub(in crate::tptp) fn with_sorts(
    body: Formula,
    bound: &[(Var, Sort)],
    sorting: &Sorting,
) -> Formula {
    let guards =
        bound.iter().map(|&(var, sort)| guard(sorting, sort, TermBuf::variable(var).as_term()));
    Node::Implies([Node::Junction(Junctor::And, guards.collect()).into(), body]).into()
}

/// The sorts that [`with_sorts`] has noted in the body of a quantifier, and the body itself.
fn without_sorts<'f>(body: &'f Formula, sorting: &Sorting) -> Option<(Vec<Sort>, &'f Formula)> {
    let Node::Implies([note, body]) = body.node() else { return None };
    let Node::Junction(_, guards) = note.node() else { return None };
    let sort = |guard: &Formula| sorting.guarded_by(guard.as_literal()?.1.sym()?);
    Some((guards.iter().map(sort).collect::<Option<_>>()?, body))
}

fn guard(sorting: &Sorting, sort: Sort, term: Term<'_>) -> Formula {
    Formula::atom(sorting.guard(sort), &[term])
}

impl SortedStatements {
    /// The unsorted statements. Those of the role [`TYPING`] come last.
    pub fn translated(&self, guards: Guards, symbols: &Symbols) -> Vec<Statement> {
        let mut translator = Translator::new(&self.sorting, guards);
        let all = |translator: &mut Translator<'_>| {
            self.statements.iter().map(|it| translator.statement(it)).collect()
        };
        // The first translation only shows which sorts occur, and which are monotonic.
        let mut statements: Vec<Statement> = all(&mut translator);
        let occurring: FxHashSet<Sym> =
            statements.iter().flat_map(|it| it.formula.symbols()).collect();
        let types = self
            .sorting
            .types
            .iter()
            .filter(|(sym, _)| guards == Guards::All || occurring.contains(sym));
        translator
            .occurring
            .extend(types.clone().flat_map(|(_, it)| it.arguments.iter().chain(&it.value)));
        if guards == Guards::Needed && translator.occurring.len() > 1 {
            translator.guarded = translator.not_monotonic.clone();
            statements = all(&mut translator);
        }
        let (mut empty, mut typings) = (translator.guarded.clone(), Vec::new());
        for (&function, sort) in types.filter_map(|(sym, it)| Some((sym, it.value?))) {
            if translator.guarded.contains(&sort) {
                let variables: Vec<_> =
                    (0..symbols.arity(function) as u32).map(Var).map(TermBuf::variable).collect();
                let value = TermBuf::apply(function, variables.iter().map(TermBuf::as_term));
                typings.push(guard(&self.sorting, sort, value.as_term()).closed());
                empty.remove(&sort);
            }
        }
        for sort in self.sorting.sorts().filter(|sort| empty.contains(sort)) {
            let element = guard(&self.sorting, sort, TermBuf::variable(Var(0)).as_term());
            typings.push(Formula::quantified(Quantifier::Exists, vec![Var(0)], element));
        }
        statements.extend((1..).zip(typings).map(|(number, formula)| {
            let name = format!("typing_{number}").into();
            Statement {
                language: Language::Fof,
                name,
                role: TYPING,
                formula,
                file: "declarations".into(),
            }
        }));
        statements
    }
}

/// The exact translation of one formula.
pub(in crate::tptp) fn exact(formula: Formula, sorting: &Sorting) -> Formula {
    Translator::new(sorting, Guards::All).formula(&formula.closed(), None)
}

/// Whether a subformula is asserted or denied. Within an equivalence it is both, which is `None`.
type Polarity = Option<bool>;

struct Translator<'a> {
    sorting: &'a Sorting,
    guards: Guards,
    /// The sorts that get guards.
    guarded: FxHashSet<Sort>,
    occurring: FxHashSet<Sort>,
    not_monotonic: FxHashSet<Sort>,
    /// The naked variables in scope. For each, whether it was ever equated with another variable.
    naked: Vec<(Var, bool)>,
    guards_made: usize,
}

impl<'a> Translator<'a> {
    fn new(sorting: &'a Sorting, guards: Guards) -> Self {
        let guarded = sorting
            .sorts()
            .filter(|_| guards == Guards::All && sorting.sorts().len() > 1)
            .collect();
        let (occurring, not_monotonic, naked) = Default::default();
        Translator { sorting, guards, guarded, occurring, not_monotonic, naked, guards_made: 0 }
    }

    fn statement(&mut self, statement: &Statement) -> Statement {
        let (before, polarity) = (self.guards_made, Some(statement.role != Role::Conjecture));
        let mut formula = self.formula(&statement.formula.clone().closed(), polarity);
        if statement.language == Language::Cnf && self.guards_made == before {
            return statement.clone();
        }
        if let Some(written) = statement.formula.written() {
            formula = formula.read_from(Written { symbols: Default::default(), ..written.clone() });
        }
        Statement { language: Language::Fof, formula, ..statement.clone() }
    }

    fn formula(&mut self, formula: &Formula, polarity: Polarity) -> Formula {
        let mut part = |part: &Formula, polarity| deep(|| self.formula(part, polarity));
        let opposite = polarity.map(|is_positive| !is_positive);
        let node = match formula.node() {
            node @ (Node::Truth(_) | Node::Junction(..)) => node.map_parts(|it| part(it, polarity)),
            Node::Not(body) => Node::Not(part(body, opposite)),
            Node::Implies([premise, conclusion]) => {
                Node::Implies([part(premise, opposite), part(conclusion, polarity)])
            }
            Node::Iff(sides) => Node::Iff(sides.each_ref().map(|side| part(side, None))),
            Node::Quantified(quantifier, ..) => {
                return self.quantified(*quantifier, formula, polarity);
            }
            Node::Atom(atom) => {
                self.note_naked(atom.as_term(), polarity);
                Node::Atom(atom.clone())
            }
        };
        formula
            .distinct_terms()
            .map_or_else(|| node.into(), |terms| Formula::distinct(terms.to_vec()))
    }

    /// An equation of two variables counts under either sign. Without guards it would not show its
    /// sort, and an inference on it could mix two sorts.
    fn note_naked(&mut self, atom: Term<'_>, polarity: Polarity) {
        if atom.root().is(Sym::EQUALS) {
            let sides = [atom.pair().0.var(), atom.pair().1.var()];
            let are_both = !sides.contains(&None);
            if are_both || polarity != Some(false) {
                self.naked.extend(sides.into_iter().flatten().map(|var| (var, are_both)));
            }
        }
    }

    /// Quantifiers of one kind that follow each other stay together, so that a question keeps its form.
    fn quantified(
        &mut self,
        quantifier: Quantifier,
        mut body: &Formula,
        polarity: Polarity,
    ) -> Formula {
        let mut bound = Vec::new();
        while let Node::Quantified(kind, variables, inner) = body.node()
            && *kind == quantifier
        {
            let (sorts, inner) = without_sorts(inner, self.sorting)
                .unwrap_or((vec![Sort::INDIVIDUALS; variables.len()], inner));
            bound.extend(variables.iter().copied().zip(sorts));
            body = inner;
        }
        let outside = self.naked.len();
        let body = deep(|| self.formula(body, polarity));
        let naked: FxHashSet<(Var, bool)> = self.naked.drain(outside..).collect();
        let acts_as =
            |kind| polarity.is_none_or(|is_positive| quantifier.signed(is_positive) == kind);
        let mut guards = Vec::new();
        for &(var, sort) in &bound {
            let bounds_sort = naked.contains(&(var, true))
                || naked.contains(&(var, false)) && acts_as(Quantifier::ForAll);
            self.occurring.insert(sort);
            self.not_monotonic.extend(bounds_sort.then_some(sort));
            if self.guarded.contains(&sort)
                && (self.guards == Guards::All || bounds_sort || acts_as(Quantifier::Exists))
            {
                guards.push(guard(self.sorting, sort, TermBuf::variable(var).as_term()));
            }
        }
        // The reader numbers a variable by the count of those around it.
        self.naked.extend(naked.into_iter().filter(|&(var, _)| var < bound[0].0));
        self.guards_made += guards.len();
        let body = match quantifier {
            _ if guards.is_empty() => body,
            Quantifier::ForAll => {
                Node::Implies([Formula::junction(Junctor::And, guards), body]).into()
            }
            Quantifier::Exists => {
                Formula::junction(Junctor::And, guards.into_iter().chain([body]).collect())
            }
        };
        Formula::quantified(quantifier, bound.into_iter().map(|(var, _)| var).collect(), body)
    }
}
