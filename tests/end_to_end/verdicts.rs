//! On random function-free problems, each complete strategy agrees with a search for a model.

use fastrand::Rng;
use lontra::StopReason;

use crate::splitting::open_assumptions;

const CONSTANTS: [&str; 3] = ["a", "b", "c"];
const VARIABLES: [&str; 2] = ["x", "y"];

const RESOLUTION: &[&str] = &[
    "set(binary_res).",
    "set(binary_res). set(back_unit_deletion). set(sort_literals). set(sos_queue).",
    "set(binary_res). set(ancestor_subsume). set(process_input). assign(pick_given_ratio, 2).",
    "set(hyper_res). set(factor). set(process_input).",
    "set(hyper_res). set(factor). set(process_input). clear(order_hyper). set(ur_res).",
    "set(neg_hyper_res). set(factor). set(process_input). set(unit_deletion).",
    "set(auto).",
];
const PARAMODULATION: &[&str] = &[
    "set(binary_res). set(para_into). set(para_from). set(para_from_vars).",
    "set(binary_res). set(anl_eq).",
    "set(binary_res). set(anl_eq). clear(demod_history).",
];
const SPLITTING: &[&str] = &[
    "",
    "set(split_when_given).",
    "set(split_when_given). set(split_pos). assign(split_depth, 2).",
    "set(split_clause). assign(split_given, 0).",
    "set(split_clause). assign(split_given, 2). set(split_nonhorn).",
    "set(split_atom). assign(split_given, 0).",
    "set(split_atom). assign(split_given, 1). set(split_popular).",
];
/// So many of those do not split on atoms.
const ON_CLAUSES: usize = 5;

/// What the problems of one family are made of.
struct Family {
    /// With their arities. `=` is equality.
    predicates: &'static [(&'static str, usize)],
    constants: usize,
    variables: usize,
    clauses: std::ops::Range<usize>,
}

#[derive(Clone, Copy)]
enum Argument {
    Constant(usize),
    Variable(usize),
}

struct Literal {
    is_positive: bool,
    predicate: usize,
    arguments: Vec<Argument>,
}

impl Family {
    fn draw(&self, random: &mut Rng) -> Vec<Vec<Literal>> {
        let clause = |random: &mut Rng| {
            let length = [1, 2, 2, 2, 2, 3, 3][random.usize(..7)];
            (0..length).map(|_| self.literal(random)).collect()
        };
        (0..random.usize(self.clauses.clone())).map(|_| clause(random)).collect()
    }

    fn literal(&self, random: &mut Rng) -> Literal {
        let (is_positive, predicate) = (random.bool(), random.usize(..self.predicates.len()));
        let argument = |_| match random.usize(..self.constants + self.variables) {
            number if number < self.constants => Argument::Constant(number),
            number => Argument::Variable(number - self.constants),
        };
        let arguments = (0..self.predicates[predicate].1).map(argument).collect();
        Literal { is_positive, predicate, arguments }
    }

    fn write(&self, clause: &[Literal]) -> String {
        let name = |argument: &Argument| match *argument {
            Argument::Constant(number) => CONSTANTS[number],
            Argument::Variable(number) => VARIABLES[number],
        };
        let literal = |literal: &Literal| {
            let arguments: Vec<_> = literal.arguments.iter().map(name).collect();
            let sign = if literal.is_positive { "" } else { "-" };
            match (self.predicates[literal.predicate].0, &arguments[..]) {
                (predicate, []) => format!("{sign}{predicate}"),
                ("=", [left, right]) => format!("{sign}({left} = {right})"),
                (predicate, _) => format!("{sign}{predicate}({})", arguments.join(",")),
            }
        };
        clause.iter().map(literal).collect::<Vec<_>>().join(" | ") + ".\n"
    }

    /// Tries every way to let constants coincide, and every truth value of every atom.
    fn has_model(&self, clauses: &[Vec<Literal>]) -> bool {
        let size = self.constants;
        let mut starts = vec![0];
        for &(name, arity) in self.predicates {
            starts.push(
                starts[starts.len() - 1] + if name == "=" { 0 } else { size.pow(arity as u32) },
            );
        }
        let is_true = |literal: &Literal, meaning: &[usize], values: &[usize], atoms: usize| {
            let element = |argument: &Argument| match *argument {
                Argument::Constant(number) => meaning[number],
                Argument::Variable(number) => meaning[values[number]],
            };
            let elements: Vec<_> = literal.arguments.iter().map(element).collect();
            let place = elements.iter().fold(0, |place, element| place * size + element);
            let holds = match self.predicates[literal.predicate].0 {
                "=" => elements[0] == elements[1],
                _ => atoms >> (starts[literal.predicate] + place) & 1 == 1,
            };
            holds == literal.is_positive
        };
        let assignments = tuples(size, self.variables);
        tuples(size, size).iter().any(|meaning| {
            (0..1 << starts[starts.len() - 1]).any(|atoms| {
                let holds = |clause: &Vec<Literal>, values| {
                    clause.iter().any(|it| is_true(it, meaning, values, atoms))
                };
                clauses.iter().all(|clause| assignments.iter().all(|values| holds(clause, values)))
            })
        })
    }

    /// Splitting implies back unit deletion, after which a nucleus that has become a satellite is
    /// never given. On clauses with variables, hyperresolution is complete only without that.
    fn splitting_for(&self, strategy: &str, random: &mut Rng) -> String {
        match self.variables > 0 && !strategy.contains("binary_res") {
            true => format!("{} clear(back_unit_deletion).", SPLITTING[random.usize(..ON_CLAUSES)]),
            false => SPLITTING[random.usize(..SPLITTING.len())].to_owned(),
        }
    }

    /// Every verdict must be right, both must be common, and few searches may reach their limit.
    fn check(&self, strategies: &[&str], problems: u64) {
        let (mut satisfiable, mut unsatisfiable, mut undecided) = (0, 0, 0);
        for seed in 0..problems {
            let random = &mut Rng::with_seed(seed);
            let clauses = self.draw(random);
            let has_model = self.has_model(&clauses);
            let mut sos: String = clauses.iter().map(|clause| self.write(clause)).collect();
            if self.predicates.contains(&("=", 2)) {
                sos.insert_str(0, "x = x.\n");
            }
            for strategy in strategies {
                let splitting = self.splitting_for(strategy, random);
                let list = if strategy.contains("auto") { "usable" } else { "sos" };
                let input = format!(
                    "{strategy} {splitting} assign(max_given, 150).\nlist({list}).\n{sos}end_of_list."
                );
                match verdict(&input) {
                    None => undecided += 1,
                    Some(found) => assert_eq!(found, has_model, "on\n{input}"),
                }
            }
            *(if has_model { &mut satisfiable } else { &mut unsatisfiable }) += 1;
        }
        assert!(satisfiable.min(unsatisfiable) >= problems / 5, "{satisfiable} to {unsatisfiable}");
        assert!(undecided <= problems / 10, "{undecided} searches reached their limit");
    }
}

/// All sequences of this length over the numbers below `size`.
fn tuples(size: usize, length: usize) -> Vec<Vec<usize>> {
    let digits =
        |number: usize| (0..length as u32).map(|at| number / size.pow(at) % size).collect();
    (0..size.pow(length as u32)).map(digits).collect()
}

/// Whether the search says that there is a model, unless it reaches its limit.
fn verdict(input: &str) -> Option<bool> {
    let outcome = lontra::prove(input).unwrap();
    match outcome.reason {
        StopReason::MaxProofs => {
            assert_eq!(open_assumptions(outcome.proof().unwrap()), 0, "on\n{input}");
            Some(false)
        }
        StopReason::SosEmpty | StopReason::PossibleModel => Some(true),
        StopReason::MaxGiven => None,
        other => panic!("{other:?} on\n{input}"),
    }
}

#[test]
fn propositional_problems() {
    let predicates = &[("A", 0), ("B", 0), ("C", 0), ("D", 0), ("E", 0), ("F", 0)];
    Family { predicates, constants: 1, variables: 0, clauses: 8..24 }.check(RESOLUTION, 60);
}

#[test]
fn problems_with_variables() {
    let predicates = &[("p", 1), ("q", 1), ("r", 2)];
    Family { predicates, constants: 2, variables: 2, clauses: 5..14 }.check(RESOLUTION, 60);
}

#[test]
fn ground_problems_with_equality() {
    let predicates = &[("=", 2), ("p", 1), ("q", 1)];
    Family { predicates, constants: 3, variables: 0, clauses: 8..22 }.check(PARAMODULATION, 60);
}
