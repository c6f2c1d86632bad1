use std::collections::HashMap;

use lontra_logic::{Head, Sym, Symbols, Term};

use super::*;
use crate::source::Source;

fn parse(text: &str, symbols: &mut Symbols) -> Result<Vec<Statement>, ReadError> {
    read(&[Source::new("test.p", text)], &[], symbols)
}

fn theory(text: &str, threshold: u64) -> (Theory, Symbols) {
    let mut symbols = Symbols::new();
    let statements = parse(text, &mut symbols).expect("the problem is well formed");
    (Theory::clausify(statements, threshold, &mut symbols), symbols)
}

fn clauses(text: &str) -> Vec<String> {
    let (theory, symbols) = theory(text, DEFINITION_THRESHOLD);
    let printer = Printer::new(&symbols);
    theory.clauses.iter().map(|made| printer.clause(made.literals.as_clause())).collect()
}

fn axiom(formula: &str) -> Vec<String> {
    clauses(&format!("fof(a, axiom, {formula})."))
}

fn errors(text: &str) -> Vec<String> {
    let Err(ReadError::Malformed(errors)) = parse(text, &mut Symbols::new()) else {
        panic!("`{text}` should be malformed");
    };
    errors.iter().filter_map(|error| error.to_string().lines().next().map(str::to_owned)).collect()
}

#[test]
fn the_first_statement_tells_the_language() {
    for text in ["% a\n/* b */ cnf (a,axiom,p).", "include('a.ax').", "thf(a,type,p:$o)."] {
        assert!(is_tptp(text), "{text}");
    }
    for text in ["", "set(auto). fof(a).", "include(\"a.in\").", "include(a).", "% fof(a,b,c)."] {
        assert!(!is_tptp(text), "{text}");
    }
}

#[test]
fn every_connective_has_its_meaning() {
    assert_eq!(axiom("p <= q"), ["~q | p"]);
    assert_eq!(axiom("p <=> q"), ["~p | q", "p | ~q"]);
    assert_eq!(axiom("p <~> q"), ["~p | ~q", "p | q"]);
    assert_eq!(axiom("p ~| q"), ["~p", "~q"]);
    assert_eq!(axiom("p ~& q"), ["~p | ~q"]);
    assert_eq!(axiom("(p | $false) & ($true | q) & (r <=> $false)"), ["p", "~r"]);
    assert_eq!(axiom("$distinct(a,b,c)"), ["a != b", "a != c", "b != c", "X0 = X0"]);
    assert_eq!(clauses("cnf(1, plain, $false). cnf(2, plain, ~ $false | p)."), ["$false"]);
}

#[test]
fn names_annotations_and_objects_are_read() {
    let text = r#"cnf('a b', axiom-sub, ('p'('A\'s', "x") | "x" = "y"), file('f.p', [a:b, $fot(X)]), [1.5e3])."#;
    assert_eq!(clauses(text), [r#"p('A\'s',"x") | "x" = "y""#, "X0 = X0", r#""x" != "y""#]);
}

#[test]
fn many_objects_take_few_clauses() {
    let facts: String = (0..1000).map(|n| format!("cnf(a, axiom, f(\"{n}\") = c).")).collect();
    assert_eq!(clauses(&facts).len(), 1000 + 1 + 10 * 1000);
}

#[test]
fn a_model_shows_nothing_where_constants_of_different_kinds_may_meet() {
    let preserves = |formula| theory(&format!("fof(a, axiom, {formula})."), 24).0.preserves_models;
    for formula in ["1 != 2", "p(1) & ~p(2)", r#"age("al", 3) & ~age("bo", 3) & f(3) != 0.5"#] {
        assert!(preserves(formula), "{formula}");
    }
    for formula in [
        "1 != 1.0",
        "p(1) & ~p(1/1)",
        r#"p(1) & ~q("one") & ![X]: (p(X) => q(X))"#,
        "f(1) != f(1.0)",
        "![X]: X = 1 & ($true | p(1.0))",
        "1/0 != 2/0",
    ] {
        assert!(!preserves(formula), "{formula}");
    }
}

#[test]
fn all_conjectures_must_be_proved() {
    assert_eq!(clauses("fof(a, conjecture, p). cnf(b, conjecture, q(X))."), ["~p | ~q(sk1)"]);
}

#[test]
fn miniscoping_keeps_skolem_functions_small() {
    assert_eq!(axiom("![X]: ?[Y]: (p(X) & q(Y))"), ["p(X0)", "q(sk1)"]);
    assert_eq!(axiom("![X,Z]: ?[Y]: (p(X,Y) | q(Z))"), ["p(X0,sk1(X0)) | q(X1)"]);
    assert_eq!(axiom("![X]: (p(X) | ?[X]: q(X, sk1))"), ["p(X0) | q(sk_1,sk1)"]);
}

#[test]
fn errors_have_places_and_reading_goes_on() {
    let text = "fof(a, axiom, p & q | r).\nfof(b, axiom, ![X]: p(X) => q(X)).\ncnf(c, axoim, p).\n\
                cnf(d, axiom, f(a) = b | f(b)).\ninclude('nowhere.ax').\ncnf(e, axiom, 'p";
    let expected = [
        "test.p:1:21: ERROR: `|` cannot follow `&`",
        "test.p:2:31: ERROR: no quantifier binds `X`",
        "test.p:3:8: ERROR: expected a role, such as `axiom` or `conjecture`, found `axoim`",
        "test.p:4:26: ERROR: `f` is both a predicate and a function",
        "test.p:5:9: ERROR: cannot find `nowhere.ax`",
        "test.p:6:15: ERROR: this quotation is not closed on its line",
    ];
    assert_eq!(errors(text), expected);
}

#[test]
fn other_logics_are_inappropriate() {
    for text in ["tff(a,type,p:$int).", "thf(a,axiom,![X:$i]:p(X)).", "fof(a,axiom,$less(1,2))."] {
        assert!(matches!(parse(text, &mut Symbols::new()), Err(ReadError::Inappropriate(_))));
    }
}

#[test]
fn no_damaged_input_panics() {
    let text = "include('é\\'',[a]). /* c */ fof(a,axiom,![X]:(p(X,\"é\",-1.5e3)<=>~X!=b),x([y])).";
    let characters: Vec<char> = text.chars().collect();
    let mut rng = fastrand::Rng::with_seed(1);
    let mut refused = 0;
    for _ in 0..3000 {
        let mut damaged = characters.clone();
        for _ in 0..3 {
            damaged[rng.usize(..characters.len())] = characters[rng.usize(..characters.len())];
        }
        let damaged: String = damaged[..rng.usize(1..=characters.len())].iter().collect();
        refused += usize::from(parse(&damaged, &mut Symbols::new()).is_err());
    }
    assert!(refused > 2500);
}

#[test]
fn deep_formulas_take_linear_time_and_no_stack() {
    let nested =
        |open: &str, core: &str, n: usize| format!("{}{core}{}", open.repeat(n), ")".repeat(n));
    assert_eq!(axiom(&format!("p({})", nested("f(", "a", 100_000))).len(), 1);
    assert_eq!(axiom(&nested("~(", "p", 100_000)), ["p"]);
    assert_eq!(axiom(&nested("?[X]: (p(X) & ", "q", 20_000)).len(), 20_001);
    let chain: String = (0..1000).map(|n| format!("(p{n} <=> ")).collect();
    assert!(axiom(&format!("{chain}q{}", ")".repeat(1000))).len() < 20 * 1000);
}

fn random_formula(rng: &mut fastrand::Rng, depth: u32, bound: u32) -> String {
    let variable = |rng: &mut fastrand::Rng| format!("V{}", rng.u32(..bound));
    match rng.u32(..if depth == 0 { 2 } else { 9 }) {
        0 | 1 if bound == 0 || rng.u32(..8) == 0 => {
            ["q", "$true", "$false"][rng.usize(..3)].to_owned()
        }
        0 => format!("p({})", variable(rng)),
        1 => format!("r({},{})", variable(rng), variable(rng)),
        2 => format!("~{}", random_formula(rng, depth - 1, bound)),
        3..6 => {
            let quantifier = if rng.bool() { '!' } else { '?' };
            format!("{quantifier}[V{bound}]: {}", random_formula(rng, depth - 1, bound + 1))
        }
        _ => {
            let connective = ["&", "|", "=>", "<=", "<=>", "<~>", "~|", "~&"][rng.usize(..8)];
            let [left, right] = [(); 2].map(|()| random_formula(rng, depth - 1, bound));
            format!("({left} {connective} {right})")
        }
    }
}

/// An interpretation over two elements: for each symbol, its table as bits.
struct Model(HashMap<Sym, u64>);

impl Model {
    fn value(&self, term: Term<'_>, assignment: u64) -> u64 {
        match term.head() {
            Head::Var(var) => (assignment >> var.0) & 1,
            Head::Sym(sym) => {
                let row = term.args().fold(0, |row, arg| 2 * row + self.value(arg, assignment));
                (self.0[&sym] >> row) & 1
            }
        }
    }

    fn satisfies(&self, formula: &Formula, assignment: u64) -> bool {
        let holds = |part| self.satisfies(part, assignment);
        match formula.node() {
            Node::Truth(value) => *value,
            Node::Atom(atom) => self.value(atom.as_term(), assignment) == 1,
            Node::Not(body) => !holds(body),
            Node::Junction(Junctor::And, parts) => parts.iter().all(holds),
            Node::Junction(Junctor::Or, parts) => parts.iter().any(holds),
            Node::Implies([premise, conclusion]) => !holds(premise) || holds(conclusion),
            Node::Iff([left, right]) => holds(left) == holds(right),
            Node::Quantified(quantifier, variables, body) => {
                let bit = 1 << variables[0].0;
                let cases =
                    [assignment & !bit, assignment | bit].map(|case| self.satisfies(body, case));
                if *quantifier == Quantifier::ForAll {
                    cases == [true; 2]
                } else {
                    cases != [false; 2]
                }
            }
        }
    }

    fn satisfies_all(&self, clauses: &[Clausified]) -> bool {
        clauses.iter().map(|made| made.literals.as_clause()).all(|clause| {
            (0..1 << clause.variable_bound()).all(|assignment| {
                clause.literals().any(|literal| {
                    (self.value(literal.atom(), assignment) == 1) == literal.is_positive()
                })
            })
        })
    }
}

/// A model satisfies a formula exactly if some tables for the new symbols satisfy its clauses.
#[test]
fn clauses_have_the_models_of_their_formula() {
    let mut rng = fastrand::Rng::with_seed(7);
    let (mut verdicts, mut with_definitions) = ([0; 2], 0);
    for _ in 0..1500 {
        let text = format!("fof(a, axiom, {}).", random_formula(&mut rng, 5, 0));
        let (theory, symbols) = theory(&text, rng.u64(1..6));
        let new: Vec<Sym> = symbols.iter().filter(|&sym| symbols.is_skolem(sym)).collect();
        let rows: u32 = new.iter().map(|&sym| 1 << symbols.arity(sym)).sum();
        if rows > 8 {
            continue;
        }
        let mut model = Model(symbols.iter().map(|sym| (sym, rng.u64(..))).collect());
        let expected = model.satisfies(&theory.steps[0].formula, 0);
        let found = (0..1u64 << rows).any(|mut tables| {
            for &sym in &new {
                model.0.insert(sym, tables);
                tables >>= 1 << symbols.arity(sym);
            }
            model.satisfies_all(&theory.clauses)
        });
        assert_eq!(found, expected, "{text}");
        verdicts[usize::from(found)] += 1;
        with_definitions +=
            usize::from(new.iter().any(|&sym| symbols.name(sym).starts_with("def")));
    }
    assert!(verdicts[0] > 300 && verdicts[1] > 300 && with_definitions > 30);
}

#[test]
fn printed_formulas_read_back_the_same() {
    let mut rng = fastrand::Rng::with_seed(3);
    let reprinted = |formula: &str| {
        let mut symbols = Symbols::new();
        let read = parse(&format!("fof(a, axiom, {formula})."), &mut symbols).expect("it is FOF");
        Printer::new(&symbols).formula(&read[0].formula)
    };
    for _ in 0..300 {
        let original = random_formula(&mut rng, 5, 0);
        let printed = reprinted(&original);
        assert_eq!(reprinted(&printed), printed);
        assert_eq!(axiom(&printed), axiom(&original));
    }
}

#[test]
fn relevance_follows_rare_symbols_from_the_goal() {
    let text = "fof(goal, conjecture, cat(tom)). fof(cats, axiom, ![X]: (cat(X) => pet(X))).
        fof(pets, axiom, ![X]: (pet(X) => thing(X))). fof(cars, axiom, ![X]: (car(X) => thing(X))).
        fof(all, axiom, ![X]: thing(X)).";
    let statements = parse(text, &mut Symbols::new()).expect("the problem is well formed");
    let names = |depth, tolerance| {
        let selected = Relevance { depth, tolerance }.select(&statements);
        selected.iter().map(|statement| &*statement.name).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(names(1, 100), "goal cats");
    assert_eq!(names(9, 100), "goal cats pets all");
    assert_eq!(names(9, 300), "goal cats pets cars all");
}

#[test]
fn a_symbol_below_the_generality_threshold_triggers_all_its_axioms() {
    let text = "fof(goal, conjecture, pet(tom)). fof(cats, axiom, ![X]: (cat(X) => pet(X))).
        fof(dogs, axiom, ![X]: (dog(X) => pet(X))).";
    let statements = parse(text, &mut Symbols::new()).expect("the problem is well formed");
    let (index, strict) = (SymbolIndex::of(&statements), Relevance { depth: 1, tolerance: 100 });
    assert_eq!(index.triggered(strict, 2), [true, false, false]);
    assert_eq!(index.triggered(strict, 3), [true, true, true]);
}

#[test]
fn the_ranking_prefers_axioms_that_share_rare_features_with_the_goal() {
    let text = "fof(swapped, axiom, ![X]: likes(mother(X), X)). fof(same, axiom, ![X]: likes(X, mother(X))).
        fof(astray, axiom, ![X, Y]: (likes(X, Y) => (knows(X, Y) & ~fears(X, Y)))).
        fof(further, axiom, ![X, Y]: (fears(X, Y) => knows(X, Y))). fof(apart, axiom, red(car)).
        fof(goal, conjecture, likes(tom, mother(tom))). fof(also, axiom, ![X]: likes(mother(X), tom)).";
    let statements = parse(text, &mut Symbols::new()).expect("the problem is well formed");
    let names = |count| {
        let marked = statements.iter().zip(Ranking::of(&statements).best(count));
        marked.filter(|it| it.1).map(|(it, _)| &*it.name).collect::<Vec<_>>().join(" ")
    };
    assert_eq!(names(0), "goal");
    assert_eq!(names(1), "same goal");
    assert_eq!(names(3), "swapped same goal also");
    assert_eq!(names(99), "swapped same astray further goal also");
}
