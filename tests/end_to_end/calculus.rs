//! On random problems, all mixes of the ordered calculus agree, and the checker accepts each proof.
//! A checked proof cannot be wrong, so this tests that a saturation shows a model.

use fastrand::Rng;
use lontra::report::{Ending, Status, proof};
use lontra::{Input, Setting};

/// One entry of each row makes a strategy. None of them costs completeness.
const CHOICES: &[&[&str]] = &[
    &[
        "",
        "discount",
        "delete_orphans defer_subsumption",
        "avatar",
        "avatar delete_orphans",
        "split_at_once",
        "split_at_once delete_orphans defer_subsumption",
    ],
    &["", "subsumption_res", "subsumption_res condense", "subsumption_res ur_res"],
    &["", "lrpo", "kbo_weights=arity", "kbo_weights=rare", "kbo_weights=light_unary"],
    &["precedence=rare", "precedence=frequent", "precedence=unary_first", "precedence=goal_least"],
    &[
        "select_when=always",
        "select_when=never",
        "select_when=several_maximal",
        "select_when=best_is_negative",
    ],
    &[
        "",
        "literal_selection=avoid_positive",
        "literal_selection=lookahead",
        "literal_selection=greatest_predicate",
    ],
    &["", "order_by_predicate", "ac_redundancy", "extensionality_res", "flatten_goal"],
    &[
        "",
        "drop_unused",
        "unfold_definitions=20",
        "drop_unused unfold_definitions=20 definition_threshold=2",
    ],
    &[
        "pick_given_ratio=3",
        "share_level=1 share_goal_terms=3 weigh_repeats_once",
        "share_age=1 share_relevant=2 share_negative=1 horizon=2",
    ],
];

/// What the problems of one family are made of. `=` is equality.
struct Family {
    predicates: &'static [(&'static str, usize)],
    functions: &'static [(&'static str, usize)],
    variables: &'static [&'static str],
}

impl Family {
    fn apply(&self, (name, arity): (&str, usize), depth: u32, random: &mut Rng) -> String {
        let arguments: Vec<String> = (0..arity).map(|_| self.term(depth, random)).collect();
        match (name, &arguments[..]) {
            (_, []) => name.to_owned(),
            ("=", [left, right]) => format!("{left} = {right}"),
            _ => format!("{name}({})", arguments.join(",")),
        }
    }

    fn term(&self, depth: u32, random: &mut Rng) -> String {
        let functions = self.functions.iter().filter(|&&(_, arity)| depth > 0 || arity == 0);
        let leaves = self.variables.iter().map(|&name| (name, 0));
        let all: Vec<(&str, usize)> = functions.copied().chain(leaves).collect();
        self.apply(all[random.usize(..all.len())], depth.saturating_sub(1), random)
    }

    fn atom(&self, random: &mut Rng) -> String {
        self.apply(self.predicates[random.usize(..self.predicates.len())], 1, random)
    }

    fn clause(&self, random: &mut Rng) -> String {
        let length = [1, 2, 2, 2, 3, 3, 3][random.usize(..7)];
        let literal = |_| format!("{}{}", ["", "~ "][random.usize(..2)], self.atom(random));
        format!("cnf(c, axiom, {}).\n", (0..length).map(literal).collect::<Vec<_>>().join(" | "))
    }

    fn formula(&self, depth: u32, random: &mut Rng) -> String {
        if depth == 0 {
            return format!("({})", self.atom(random));
        }
        let [left, right] = [1, 1].map(|less| self.formula(depth - less, random));
        let connective = ["&", "|", "=>", "<=>", "<~>", "~|"][random.usize(..6)];
        format!("({}[Y]: ({left} {connective} {right}))", ["!", "?"][random.usize(..2)])
    }
}

/// Whether there is a model, if the strategy finds out.
fn verdict(problem: &str, strategy: &str) -> Option<bool> {
    let mut input = Input { replayable: true, ..Input::text(problem) };
    for word in ["superposition", "max_given=200", "max_gen=1500", "max_mem=1000"]
        .into_iter()
        .chain(strategy.split_whitespace())
    {
        let setting = match word.split_once('=') {
            Some((name, value)) => Setting::param(name, value),
            None => Setting::flag(word, true),
        };
        input.settings.push(setting.unwrap());
    }
    let job = input.load().unwrap();
    let mut prover = job.start().unwrap();
    let reason = prover.run().reason;
    match Ending::new(&job, prover.search(), &reason).status() {
        Status::Satisfiable | Status::CounterSatisfiable => Some(true),
        Status::Unsatisfiable | Status::Theorem => {
            let verdicts = proof::saved(&job, prover.search())
                .map(|saved| proof::checker_for(&job).unwrap().check(&saved));
            assert!(
                matches!(verdicts.as_deref(), Ok([Ok(_)])),
                "{verdicts:?}\n{strategy}\n{problem}"
            );
            Some(false)
        }
        Status::ResourceOut | Status::MemoryOut | Status::GaveUp(_) => None,
        other => panic!("{other:?}\n{strategy}\n{problem}"),
    }
}

/// `LONTRA_TEST_PROBLEMS` asks for a longer run.
fn check(draw: impl Fn(&mut Rng) -> String) {
    let problems = std::env::var("LONTRA_TEST_PROBLEMS").map_or(40, |count| count.parse().unwrap());
    let mut counts = [0, 0];
    for seed in 0..problems {
        let random = &mut Rng::with_seed(seed);
        let (problem, mut first) = (draw(random), None);
        for _ in 0..5 {
            let words: Vec<&str> =
                CHOICES.iter().map(|row| row[random.usize(..row.len())]).collect();
            let strategy = words.join(" ");
            let Some(has_model) = verdict(&problem, &strategy) else { continue };
            let (known, by) = first.get_or_insert((has_model, strategy.clone()));
            assert_eq!(has_model, *known, "\n{strategy}\n{by}\n{problem}");
        }
        first.into_iter().for_each(|(has_model, _)| counts[usize::from(has_model)] += 1);
    }
    assert!(counts.iter().all(|&count| count >= problems / 8), "{counts:?}");
}

fn check_clauses(family: &Family, sizes: std::ops::Range<usize>) {
    check(|random| (0..random.usize(sizes.clone())).map(|_| family.clause(random)).collect());
}

#[test]
fn ground_clauses_with_equality() {
    let (predicates, functions) =
        (&[("=", 2), ("=", 2), ("p", 1)], &[("a", 0), ("b", 0), ("c", 0), ("f", 1), ("g", 1)]);
    check_clauses(&Family { predicates, functions, variables: &[] }, 20..60);
}

#[test]
fn clauses_without_equality() {
    let (predicates, functions) =
        (&[("p", 1), ("q", 1), ("r", 2), ("s", 0)], &[("a", 0), ("b", 0), ("f", 1)]);
    check_clauses(&Family { predicates, functions, variables: &["X", "Y"] }, 8..22);
}

#[test]
fn clauses_with_equality() {
    let predicates = &[("=", 2), ("p", 1), ("q", 1)];
    let functions = &[("a", 0), ("b", 0), ("c", 0), ("f", 1), ("g", 2)];
    check_clauses(&Family { predicates, functions, variables: &["X", "Y"] }, 6..18);
}

/// The cases of a split are equations here, which rewrite each other.
#[test]
fn functions_on_three_elements() {
    let functions = &[("a", 0), ("b", 0), ("c", 0), ("f", 1), ("g", 1)];
    let family = Family { predicates: &[("=", 2)], functions, variables: &[] };
    let mut tables = String::from("fof(d, axiom, a != b & a != c & b != c).\n");
    for term in ["f(a)", "f(b)", "f(c)", "g(a)", "g(b)", "g(c)"] {
        tables += &format!("cnf(t, axiom, {term} = a | {term} = b | {term} = c).\n");
    }
    check(|random| {
        let literal = |random: &mut Rng| {
            let [left, right] = [2, 2].map(|depth| family.term(depth, random));
            format!("f({left}) {} {right}", ["=", "!="][random.usize(..2)])
        };
        let clause = |_| format!("cnf(c, axiom, {} | {}).\n", literal(random), literal(random));
        (0..18).map(clause).chain([tables.clone()]).collect()
    });
}

#[test]
fn formulas_with_definitions() {
    let (functions, variables) = (&[("a", 0), ("f", 1)], &["X", "Y"]);
    let base = Family { predicates: &[("p", 1), ("q", 1)], functions, variables };
    let whole = Family { predicates: &[("p", 1), ("d", 1), ("e", 1)], functions, variables };
    check(|random| {
        let [d, e] = [&base, &whole].map(|family| family.formula(1, random));
        let clauses: String = (0..random.usize(1..6)).map(|_| whole.clause(random)).collect();
        let (body, goal) = (["a", "X"][random.usize(..2)], whole.formula(1, random));
        let unfolded =
            if random.bool() { format!("cnf(f, axiom, {body} = f(X)).") } else { String::new() };
        format!(
            "fof(d, axiom, ![X]: (d(X) <=> {d})). fof(e, axiom, ![X]: (q(X) => ({e} <=> e(X)))).
             {clauses} {unfolded} fof(goal, conjecture, ?[X]: {goal})."
        )
    });
}
