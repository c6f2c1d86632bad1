//! Otter's clauses for a formula, and that they mean what it means.

use fastrand::Rng;
use lontra_logic::{Clause, Head, Sym, Symbols, Term};
use lontra_syntax::{Clausifier, Notation, Printer, Source, read_formula};

use crate::support::{accept, printed};

fn clauses(commands: &str, formulas: &str) -> String {
    accept(&format!("{commands} formula_list(sos). {formulas} end_of_list.")).clausified.join(" ")
}

#[test]
fn disjunction_distributes_from_the_left() {
    assert_eq!(clauses("", "a & b | c | d & e."), "a|c|d. a|c|e. b|c|d. b|c|e.");
    assert_eq!(clauses("", "a <-> b. -(a <-> b)."), "-a|b. a| -b. a|b. -a| -b.");
}

#[test]
fn simplification_is_optional() {
    let formulas = "p | -p. p & -p. (p | q) & p. p | p & q.";
    assert_eq!(clauses("", formulas), "$F. p. p.");
    assert_eq!(clauses("clear(simplify_fol).", formulas), "p| -p. p. -p. p|q. p. p. p|q.");
}

#[test]
fn skolem_symbols_are_numbered_from_the_inside() {
    let formulas = "exists a b all x exists c d p(a,b,x,c,d). -(all x q(x)).";
    assert_eq!(clauses("", formulas), "p($c2,$c1,x,$f2(x),$f1(x)). -q($c3).");
}

#[test]
fn variables_get_fresh_names_only_when_they_must() {
    let formula = "(all a p(a, x2)) & (all y (q(y) | (all y r(y)))) & (all y s(y)).";
    assert_eq!(clauses("", formula), "p(x4,x2). q(y)|r(x1). s(x3).");
    assert_eq!(clauses("set(prolog_style_variables).", "all x Y p(x,Y)."), "p(X1,Y).");
}

#[test]
fn a_skolem_term_is_not_captured_by_an_outer_quantifier() {
    assert_eq!(clauses("", "all x exists x y p(x,y)."), "p($f2(x),$f1(x)).");
}

#[test]
fn a_formula_prints_the_same_as_a_clause() {
    let (mut notation, mut symbols) = (Notation::default(), Symbols::new());
    let text = "all a (a!=b| (exists x p(x,a))).";
    let formula = read_formula(&Source::new("formula", text), &mut notation, &mut symbols).unwrap();
    let mut printer = Printer::new(&notation);
    assert_eq!(printed(|out| printer.input_clause(out, &symbols, &formula.to_clause())), text);
}

/// A formula over the domain {0, 1}, with the predicates `p/1`, `q/1`, `r/0` and `s/0`.
enum Model {
    Atom(usize, Option<usize>),
    Not(Box<Model>),
    Binary(&'static str, Box<Model>, Box<Model>),
    Quantified(&'static str, usize, Box<Model>),
}

const PREDICATES: [&str; 4] = ["p", "q", "r", "s"];

/// An interpretation is a set of bits, two for each predicate.
fn holds(interpretation: u32, predicate: usize, argument: usize) -> bool {
    interpretation >> (2 * predicate + argument) & 1 == 1
}

impl Model {
    fn random(random: &mut Rng, depth: u32, bound: &[usize], quantifiers: bool) -> Model {
        let part = |random: &mut Rng, bound: &[usize]| {
            Box::new(Self::random(random, depth - 1, bound, quantifiers))
        };
        match random.u8(..if depth == 0 { 1 } else { 8 }) {
            0 => match random.choice(bound) {
                Some(&variable) => Model::Atom(random.usize(..2), Some(variable)),
                None => Model::Atom(random.usize(..4), None),
            },
            1 => Model::Not(part(random, bound)),
            2..5 if quantifiers => {
                let (quantifier, variable) =
                    (["all", "exists"][random.usize(..2)], random.usize(..2));
                Model::Quantified(
                    quantifier,
                    variable,
                    part(random, &[bound, &[variable]].concat()),
                )
            }
            _ => {
                let connective = ["&", "|", "->", "<->"][random.usize(..4)];
                Model::Binary(connective, part(random, bound), part(random, bound))
            }
        }
    }

    fn text(&self) -> String {
        match self {
            Model::Atom(predicate, None) => PREDICATES[*predicate].to_owned(),
            Model::Atom(predicate, Some(variable)) => {
                format!("{}(x{variable})", PREDICATES[*predicate])
            }
            Model::Not(part) => format!("-({})", part.text()),
            Model::Binary(connective, left, right) => {
                format!("({} {connective} {})", left.text(), right.text())
            }
            Model::Quantified(quantifier, variable, body) => {
                format!("({quantifier} x{variable} ({}))", body.text())
            }
        }
    }

    fn value(&self, interpretation: u32, values: [usize; 2]) -> bool {
        match self {
            Model::Atom(predicate, variable) => {
                holds(interpretation, *predicate, variable.map_or(0, |variable| values[variable]))
            }
            Model::Not(part) => !part.value(interpretation, values),
            Model::Binary(connective, left, right) => {
                let (left, right) =
                    (left.value(interpretation, values), right.value(interpretation, values));
                match *connective {
                    "&" => left && right,
                    "|" => left || right,
                    "->" => !left || right,
                    _ => left == right,
                }
            }
            Model::Quantified(quantifier, variable, body) => {
                let [first, second] = [0, 1].map(|element| {
                    let mut values = values;
                    values[*variable] = element;
                    body.value(interpretation, values)
                });
                if *quantifier == "all" { first && second } else { first || second }
            }
        }
    }
}

/// Evaluates clauses. The tables of all Skolem functions are packed into one number.
struct Evaluator<'a> {
    symbols: &'a Symbols,
    skolems: Vec<Sym>,
}

impl Evaluator<'_> {
    fn table_bits(&self, skolems: &[Sym]) -> usize {
        skolems.iter().map(|&sym| 1 << self.symbols.arity(sym)).sum()
    }

    fn element(&self, term: Term<'_>, values: usize, tables: usize) -> usize {
        match term.head() {
            Head::Var(var) => values >> var.0 & 1,
            Head::Sym(sym) => {
                let earlier = &self.skolems[..self.skolems.partition_point(|&other| other < sym)];
                let row = term
                    .args()
                    .fold(0, |row, argument| 2 * row + self.element(argument, values, tables));
                tables >> (self.table_bits(earlier) + row) & 1
            }
        }
    }

    fn is_true(&self, clause: Clause<'_>, interpretation: u32, tables: usize) -> bool {
        (0..1 << clause.variable_bound()).all(|values| {
            clause.literals().any(|literal| {
                let name = self.symbols.name(literal.atom().sym().unwrap());
                let predicate = PREDICATES.iter().position(|&known| known == name).unwrap();
                let argument = literal
                    .atom()
                    .args()
                    .next()
                    .map_or(0, |term| self.element(term, values, tables));
                holds(interpretation, predicate, argument) == literal.is_positive()
            })
        })
    }
}

#[test]
fn an_interpretation_satisfies_a_formula_iff_it_extends_to_its_clauses() {
    let mut checked = 0;
    for seed in 0..1200 {
        let (mut random, quantifiers) = (Rng::with_seed(seed), seed % 2 == 0);
        let model = Model::random(&mut random, 4, &[], quantifiers);
        let (mut notation, mut symbols) = (Notation::default(), Symbols::new());
        let formula =
            read_formula(&Source::new("random", model.text()), &mut notation, &mut symbols)
                .unwrap();
        let clauses = Clausifier::default()
            .clausify(&formula, seed % 3 > 0, &notation, &mut symbols)
            .unwrap();
        let skolems = symbols.iter().filter(|&sym| symbols.is_skolem(sym)).collect();
        let evaluator = Evaluator { symbols: &symbols, skolems };
        let bits = evaluator.table_bits(&evaluator.skolems);
        if bits > 6 {
            continue;
        }
        checked += 1;
        for interpretation in (0..16).map(|_| random.u32(..256)) {
            let extends = (0..1 << bits).any(|tables| {
                clauses.iter().all(|clause| {
                    evaluator.is_true(clause.literals.as_clause(), interpretation, tables)
                })
            });
            assert_eq!(extends, model.value(interpretation, [0, 0]), "{}", model.text());
        }
    }
    assert!(checked > 1000);
}
