//! On random formulas with distinct objects and numbers, each slice of the portfolio agrees with brute force.

use fastrand::Rng;
use serde_json::Value;

use crate::support::run;

const PROBLEMS_PER_SLICE: u64 = 6;
/// Enough for the countermodels of formulas as small as these.
const LARGEST_DOMAIN: usize = 4;
/// The constants, each with its kind and its spellings. Two of one kind differ, and `a` is ordinary.
const CONSTANTS: [(char, &[&str]); 9] = [
    ('c', &["a"]),
    ('o', &["\"ann\""]),
    ('o', &["\"bob\""]),
    ('o', &["\"1\""]),
    ('i', &["1", "+1"]),
    ('i', &["0", "-0"]),
    ('q', &["1/2", "2/4"]),
    ('r', &["1.0", "10e-1", "0.100E1"]),
    ('r', &["0.5", "5.0e-1"]),
];
/// The last one occurs in a definition, which preprocessing may drop.
const PREDICATES: [&str; 2] = ["p", "defined"];

#[derive(Clone, Copy)]
enum Term {
    /// By its place among the problem's constants.
    Constant(usize),
    /// By the depth of its quantifier.
    Variable(usize),
}

enum Formula {
    Holds(usize, Term),
    Equal(Term, Term),
    Not(Box<Formula>),
    Binary(&'static str, Box<[Formula; 2]>),
    Quantified { is_universal: bool, body: Box<Formula> },
}

use Formula::{Binary, Equal, Holds, Not, Quantified};

fn binary(connective: &'static str, left: Formula, right: Formula) -> Formula {
    Binary(connective, Box::new([left, right]))
}

fn quantified(is_universal: bool, body: Formula) -> Formula {
    Quantified { is_universal, body: Box::new(body) }
}

struct Problem {
    /// Indexes into [`CONSTANTS`].
    constants: [usize; 3],
    axioms: Vec<Formula>,
    conjecture: Formula,
}

struct Interpretation {
    size: usize,
    constants: [usize; 3],
    /// One bit for each predicate and element.
    atoms: usize,
}

fn draw(random: &mut Rng, depth: u32, bound: usize, predicates: usize) -> Formula {
    let term = |random: &mut Rng| match random.usize(..3 + 2 * bound) {
        number @ ..3 => Term::Constant(number),
        number => Term::Variable((number - 3) / 2),
    };
    let part = |random: &mut Rng, bound| draw(random, depth - 1, bound, predicates);
    match random.u8(..if depth == 0 { 2 } else { 8 }) {
        0 => Holds(random.usize(..predicates), term(random)),
        1 => Equal(term(random), term(random)),
        2 => Not(Box::new(part(random, bound))),
        3 | 4 => quantified(random.bool(), part(random, bound + 1)),
        _ => {
            let connective = ["&", "|", "=>", "<=>"][random.usize(..4)];
            binary(connective, part(random, bound), part(random, bound))
        }
    }
}

/// "There are at most `size` elements", which contradicts the distinctness of more constants than that.
fn at_most(size: usize) -> Formula {
    let equals = |witness| Equal(Term::Variable(size), Term::Variable(witness));
    let one_of = (1..size).fold(equals(0), |others, witness| binary("|", others, equals(witness)));
    (0..size).fold(quantified(true, one_of), |body, _| quantified(false, body))
}

impl Problem {
    fn draw(random: &mut Rng) -> Problem {
        let first = random.usize(..CONSTANTS.len());
        let constants = [0, 1, 2 + random.usize(..3)].map(|step| (first + step) % CONSTANTS.len());
        let meaning = binary("<=>", Holds(1, Term::Variable(0)), draw(random, 2, 1, 1));
        let (left, right) = (Term::Constant(random.usize(..3)), Term::Constant(random.usize(..3)));
        let tautology = binary("=>", Equal(left, right), Equal(left, right));
        let mut axioms = vec![quantified(true, meaning), tautology];
        axioms.extend([1, 1, 2].get(random.usize(..8)).copied().map(at_most));
        let predicates = random.usize(1..=2);
        axioms.extend((0..random.usize(..3)).map(|_| draw(random, 2, 0, predicates)));
        Problem { constants, axioms, conjecture: draw(random, 3, 0, predicates) }
    }

    fn write(&self, formula: &Formula, bound: usize, random: &mut Rng) -> String {
        let mut term = |term: &Term| match *term {
            Term::Constant(place) => {
                random.choice(CONSTANTS[self.constants[place]].1).unwrap().to_string()
            }
            Term::Variable(depth) => format!("X{depth}"),
        };
        match formula {
            Holds(predicate, argument) => format!("{}({})", PREDICATES[*predicate], term(argument)),
            Equal(left, right) => format!("({} = {})", term(left), term(right)),
            Not(body) => format!("~ {}", self.write(body, bound, random)),
            Binary(connective, parts) => {
                let [left, right] = parts.each_ref().map(|part| self.write(part, bound, random));
                format!("({left} {connective} {right})")
            }
            Quantified { is_universal, body } => {
                let sign = if *is_universal { '!' } else { '?' };
                format!("({sign} [X{bound}] : {})", self.write(body, bound + 1, random))
            }
        }
    }

    fn text(&self, random: &mut Rng) -> String {
        let axioms = self.axioms.iter().map(|axiom| ("axiom", axiom));
        let statements = axioms.chain([("conjecture", &self.conjecture)]).enumerate();
        statements
            .map(|(number, (role, it))| {
                format!("fof(s{number}, {role}, {}).\n", self.write(it, 0, random))
            })
            .collect()
    }

    /// Whether there is a countermodel in which each two constants of the `text` differ if their kinds must.
    fn has_countermodel(&self, text: &str, must_differ: fn(char, char) -> bool) -> bool {
        let occurs = |place: usize| {
            let mut words = text.split([' ', '(', ')']);
            words.any(|word| CONSTANTS[self.constants[place]].1.contains(&word))
        };
        let kind = |place: usize| CONSTANTS[self.constants[place]].0;
        let mut apart = vec![(0, 1), (0, 2), (1, 2)];
        apart.retain(|&(one, other)| {
            occurs(one) && occurs(other) && must_differ(kind(one), kind(other))
        });
        (1..=LARGEST_DOMAIN).any(|size| {
            let choices =
                (0..size.pow(3)).map(|it| [it % size, it / size % size, it / size / size]);
            let mut choices =
                choices.filter(|it| apart.iter().all(|&(one, other)| it[one] != it[other]));
            choices.any(|constants| {
                (0..1 << (size * PREDICATES.len())).any(|atoms| {
                    let holds = |it| Interpretation { size, constants, atoms }.holds(it, &[]);
                    !holds(&self.conjecture) && self.axioms.iter().all(holds)
                })
            })
        })
    }
}

impl Interpretation {
    fn holds(&self, formula: &Formula, values: &[usize]) -> bool {
        let value = |term: &Term| match *term {
            Term::Constant(place) => self.constants[place],
            Term::Variable(depth) => values[depth],
        };
        match formula {
            Holds(predicate, argument) => {
                self.atoms >> (predicate * self.size + value(argument)) & 1 == 1
            }
            Equal(left, right) => value(left) == value(right),
            Not(body) => !self.holds(body, values),
            Binary(connective, parts) => {
                let [left, right] = parts.each_ref().map(|part| self.holds(part, values));
                match *connective {
                    "&" => left && right,
                    "|" => left || right,
                    "=>" => !left || right,
                    _ => left == right,
                }
            }
            Quantified { is_universal, body } => {
                let decides = |it| self.holds(body, &[values, &[it]].concat()) != *is_universal;
                (0..self.size).any(decides) != *is_universal
            }
        }
    }
}

/// Tries the slices whose place in the profile is `half` modulo 2.
fn check_slices(half: usize) {
    let portfolio = lontra::extend::profile::Library::confined("portfolio").unwrap();
    let (mut runs, mut theorems, mut countermodels) = (0, 0, 0);
    for (place, slice) in portfolio.stated().map(|(name, _)| name).enumerate().skip(half).step_by(2)
    {
        for number in 0..PROBLEMS_PER_SLICE {
            let random = &mut Rng::with_seed(place as u64 * PROBLEMS_PER_SLICE + number);
            let problem = Problem::draw(random);
            let (text, profile) = (problem.text(random), format!("--profile=portfolio:{slice}"));
            let limits = ["--assign=max_given=25", "--assign=max_gen=300", "--assign=end_size=4"];
            let finished =
                run(&[&["--check", "--format=json", &profile][..], &limits].concat(), &text);
            let result: Value = serde_json::from_str(&finished.exits(0).stdout).unwrap();
            // A verdict must hold whether or not objects and numbers of different kinds can be equal.
            if result["status"] == "Theorem" {
                let of_one_kind = |one, other| one == other;
                assert!(!problem.has_countermodel(&text, of_one_kind), "{slice} proves\n{text}");
                theorems += 1;
            } else if result["status"] == "CounterSatisfiable" {
                let of_any_kinds = |one, other| one != 'c' && other != 'c';
                assert!(problem.has_countermodel(&text, of_any_kinds), "{slice} disproves\n{text}");
                countermodels += 1;
            }
            runs += 1;
        }
    }
    assert!(
        theorems >= runs / 4 && countermodels >= runs / 20,
        "{theorems} and {countermodels} of {runs}"
    );
}

#[test]
fn the_even_slices_agree_with_brute_force() {
    check_slices(0);
}

#[test]
fn the_odd_slices_agree_with_brute_force() {
    check_slices(1);
}
