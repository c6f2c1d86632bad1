//! What the statements of a problem mean together: the conjectures are denied, distinct objects
//! differ, and equality is reflexive.

use lontra_logic::{Sym, SymbolMap, Symbols, Term, TermBuf, Var};

use super::clausify::{Clausified, Clausifier, Derivation, Step};
use super::formula::{Formula, Junctor, Node};
use super::reader::{Role, Statement};
use super::unused::{self, Needed};

/// Up to this many distinct objects are told apart pair by pair.
const FEW_OBJECTS: usize = 100;

/// A problem as clauses, with the way from its statements to each of them.
#[derive(Clone, Debug)]
pub struct Theory {
    /// The clauses. They are unsatisfiable exactly if the statements imply the conjectures.
    pub clauses: Vec<Clausified>,
    /// The statements and the formulas that were derived from them, each after its parents.
    pub steps: Vec<Step>,
    /// Whether there is a conjecture, which makes the answer `Theorem` instead of `Unsatisfiable`.
    pub has_conjecture: bool,
    /// Whether a model of the clauses shows that the problem has one. It does not if it may make
    /// two numerals equal, which the clauses take for ordinary constants.
    pub preserves_models: bool,
}

impl Theory {
    /// Clausifies a problem. Several conjectures must all be proved.
    pub fn clausify(statements: Vec<Statement>, threshold: u64, symbols: &mut Symbols) -> Theory {
        let needed = vec![Needed::All; statements.len()];
        Theory::of(statements.into_iter().zip(needed), threshold, symbols)
    }

    /// Like [`clausify`](Self::clausify), without the directions of definitions that nothing uses
    /// and without the clauses that have a pure predicate. If the rest has a model, all has one.
    pub fn clausify_needed(
        statements: Vec<Statement>,
        threshold: u64,
        symbols: &mut Symbols,
    ) -> Theory {
        let needed = unused::needed(&statements);
        let mut theory = Theory::of(statements.into_iter().zip(needed), threshold, symbols);
        unused::drop_pure(&mut theory.clauses);
        theory
    }

    fn of(
        statements: impl Iterator<Item = (Statement, Needed)>,
        threshold: u64,
        symbols: &mut Symbols,
    ) -> Theory {
        let mut clausifier = Clausifier::new(threshold, "", symbols);
        let (mut conjectures, mut stated_at) = (Vec::new(), Vec::new());
        for (statement, needed) in statements {
            let (role, formula) = (statement.role, statement.formula.clone());
            let step = clausifier.record(formula.clone(), Derivation::Stated(statement));
            let step = match needed {
                Needed::All => step,
                Needed::Part(part) => clausifier.record(part, Derivation::Weakening(step)),
                Needed::Nothing => continue,
            };
            if role == Role::Conjecture {
                conjectures.push(formula.closed());
                stated_at.push(step);
            } else {
                clausifier.clausify(step, role == Role::NegatedConjecture, symbols);
            }
        }
        let has_conjecture = !conjectures.is_empty();
        if has_conjecture {
            let denial = Formula::junction(Junctor::And, conjectures).signed(false);
            let step = clausifier.record(denial, Derivation::Denial(stated_at));
            clausifier.clausify(step, true, symbols);
        }
        let used = used_symbols(&clausifier.clauses);
        let named = |first: fn(char) -> bool| -> Vec<Sym> {
            symbols
                .iter()
                .filter(|&sym| *used.get(sym) && symbols.name(sym).starts_with(first))
                .collect()
        };
        let objects = named(|first| first == '"');
        let numerals = named(|first| matches!(first, '0'..='9' | '+' | '-'));
        // Without equality there is a model in which all constants differ.
        let has_equality = *used.get(Sym::EQUALS);
        if has_equality {
            add_equality_axioms(&mut clausifier, &objects, symbols);
        }
        let preserves_models =
            !has_equality || numerals.is_empty() || numerals.len() + objects.len() < 2;
        Theory {
            clauses: clausifier.clauses,
            steps: clausifier.steps,
            has_conjecture,
            preserves_models,
        }
    }
}

fn used_symbols(clauses: &[Clausified]) -> SymbolMap<bool> {
    let mut used = SymbolMap::new(false);
    let cells = clauses.iter().flat_map(|clause| clause.literals.as_clause().cells());
    for sym in cells.filter_map(|cell| cell.sym()) {
        *used.get_mut(sym) = true;
    }
    used
}

/// Adds `X = X`, which Otter's rules need as a clause, and what keeps the objects apart.
fn add_equality_axioms(clausifier: &mut Clausifier, objects: &[Sym], symbols: &mut Symbols) {
    let objects: Vec<TermBuf> = objects.iter().map(|&sym| TermBuf::constant(sym)).collect();
    let objects: Vec<Term<'_>> = objects.iter().map(TermBuf::as_term).collect();
    let variable = TermBuf::variable(Var(0));
    let reflexivity = atom(Sym::EQUALS, &[variable.as_term(); 2]);
    let step = clausifier.record(reflexivity, Derivation::Tautology("reflexivity"));
    clausifier.clausify(step, false, symbols);
    if objects.len() <= FEW_OBJECTS {
        for inequality in pairwise_unequal(&objects) {
            let step = clausifier.record(inequality, Derivation::Tautology("distinct_objects"));
            clausifier.clausify(step, false, symbols);
        }
        return;
    }
    // One new predicate for each binary digit of an object's number takes n log n clauses.
    for digit in 0..=objects.len().ilog2() {
        let predicate = clausifier.new_predicate(1, symbols);
        let value = |(number, &object): (usize, _)| {
            atom(predicate, &[object]).signed((number >> digit) & 1 == 1)
        };
        let table =
            Formula::junction(Junctor::And, objects.iter().enumerate().map(value).collect());
        let step = clausifier.record(table, Derivation::Definition(predicate));
        clausifier.clausify(step, false, symbols);
    }
}

/// `s != t` for each two of the terms.
pub(super) fn pairwise_unequal<'a>(terms: &'a [Term<'a>]) -> impl Iterator<Item = Formula> + 'a {
    terms.iter().enumerate().flat_map(|(index, &left)| {
        terms[index + 1..].iter().map(move |&right| atom(Sym::EQUALS, &[left, right]).signed(false))
    })
}

fn atom(predicate: Sym, arguments: &[Term<'_>]) -> Formula {
    Node::Atom(TermBuf::apply(predicate, arguments.iter().copied())).into()
}
