//! Tests of profiles as a whole, from the text of one to the strategy that it decides on.

mod mistakes;
mod precedence;
mod writing;

use lontra_logic::justification::Inference;
use lontra_search::{List, Problem, ProblemClause, Setting};
use lontra_syntax::{Notation, Source, read_clause};

use super::*;

fn read(text: &str) -> Result<Profile, Vec<lontra_syntax::Diagnostic>> {
    Library::shipped().read(Source::new("test.toml", text), "".as_ref())
}

fn profile(body: &str) -> Profile {
    read(&format!("format = 1\n{body}")).unwrap_or_else(|errors| panic!("{}", errors[0]))
}

fn problem(usable: &[&str], sos: &[&str]) -> Problem {
    let mut problem = Problem::default();
    for (list, texts) in [(List::Usable, usable), (List::Sos, sos)] {
        for text in texts {
            let source = Source::new("clause", text);
            let clause =
                read_clause(&source, &mut Notation::default(), &mut problem.symbols).unwrap();
            let goal = clause.literals.as_clause().is_negative(&problem.symbols);
            problem
                .add(list, ProblemClause { clause, id: None, inference: Inference::Input, goal });
        }
    }
    problem
}

fn features(problem: &Problem) -> Features {
    Features::of(problem, InputFacts::default())
}

fn horn() -> Problem {
    problem(&["p(a)", "-p(x) | p(f(x))", "-p(b)"], &[])
}

fn decided(profile: &Profile, problem: &Problem) -> Strategy {
    let mut strategy = Strategy::default();
    strategy.use_profile(profile);
    strategy.decide(&features(problem));
    strategy
}

fn set(name: &str) -> Setting {
    Setting::flag(name, true).unwrap()
}

fn assign(name: &str, value: i32) -> Setting {
    Setting::param(name, &value.to_string()).unwrap()
}

fn indices(problem: &Problem, list: List) -> Vec<usize> {
    problem.list(list).map(|(index, _)| index).collect()
}

#[test]
fn every_shipped_profile_is_valid() {
    for Listed { name, .. } in Library::shipped().list() {
        assert!(!Library::shipped().find(&name, "".as_ref()).unwrap().description().is_empty());
    }
}

#[test]
fn features_measure_the_clauses() {
    let group = ["f(f(x,y),z) = f(x,f(y,z))", "f(x,y) = f(y,x)", "g(x,y) = g(y,x)"];
    let measured = features(&problem(&group, &["f(a,b) != a | $ans(a)"]));
    let expected = [
        ("unit_equality", 1),
        ("function_free", 0),
        ("ground_goal", 1),
        ("ac_functions", 1),
        ("clauses", 4),
        ("max_variables", 3),
        ("max_depth", 3),
        ("functions", 2),
        ("constants", 2),
        ("goal_size", 5),
        ("ground_percent", 25),
        ("sos_clauses", 1),
        ("symmetry", 0),
    ];
    for (name, value) in expected {
        assert_eq!(measured.get(Feature::find(name).unwrap()), value, "{name}");
    }
}

/// The `dependent:` lines that Otter 3.3f prints after it has read the clauses.
#[test]
fn the_autonomous_modes_change_what_otter_changes_in_its_order() {
    const COMPLETION: &str = "knuth_bendix anl_eq para_from para_into -para_from_right \
        -para_into_right para_from_vars eq_units_both_ways dynamic_demod_all dynamic_demod order_eq \
        back_demod lrpo";
    let cases: [(&str, &[&str], &str); 11] = [
        ("auto1", &["p | q", "-q"], "hyper_res propositional sort_literals"),
        ("auto1", &["p(x)", "-q(a)"], "hyper_res -order_hyper"),
        ("auto1", &["p(a) | q(a)"], "hyper_res factor unit_deletion"),
        ("auto1", &["f(x) = x", "a != b"], "KB"),
        ("auto1", &["f(x) = x"], "KB print_lists_at_end"),
        ("auto1", &["a = b | p(a)"], "KB hyper_res unit_deletion factor"),
        ("auto1", &["x != y | y = x"], "KB hyper_res -order_hyper -para_from -para_into"),
        ("auto2", &["p | q", "-q"], "propositional sort_literals hyper_res"),
        ("auto2", &["p(x)"], "pick_given_ratio=2"),
        ("auto2", &["p(a) | q(a)"], "hyper_res ur_res factor unit_deletion"),
        (
            "auto2",
            &["a = b | -p(a)"],
            "hyper_res ur_res -order_hyper KB para_from_units_only para_into_units_only",
        ),
    ];
    for (mode, clauses, expected) in cases {
        let mut strategy = Strategy::default();
        strategy.set(set(mode), Origin::Default);
        let word = |note| match note {
            Note::Dependent(Setting::Flag(flag, on)) => {
                Some(format!("{}{}", if on { "" } else { "-" }, flag.about().name))
            }
            Note::Dependent(Setting::Param(param, value)) => {
                Some(format!("{}={value}", param.about().name))
            }
            Note::Message(_) => None,
        };
        let notes = strategy.decide(&features(&problem(clauses, &[])));
        let words: Vec<String> = notes.into_iter().filter_map(word).collect();
        assert_eq!(words.join(" "), expected.replace("KB", COMPLETION), "{mode} {clauses:?}");
    }
}

#[test]
fn auto1_sorts_sos_afresh_and_auto2_respects_it() {
    let scan = "SCAN INPUT: prop=0, horn=1, equality=0, symmetry=0, max_lits=1.";
    for (mode, sos, expected) in [
        ("auto1", "q(x)", vec![0, 2]),
        ("auto2", "q(x)", vec![2, 3]),
        ("auto2", "q(a)", vec![2, 3, 0]),
    ] {
        let mut problem = problem(&["p(a)", "-p(b)"], &[sos, "-q(b)"]);
        let mut strategy = Strategy::default();
        strategy.set(set(mode), Origin::Default);
        let notes = strategy.decide(&features(&problem));
        strategy.arrange(&mut problem);
        assert_eq!(indices(&problem, List::Sos), expected);
        assert_eq!(notes[0] == Note::Message(scan.into()), mode == "auto1");
    }
}

#[test]
fn a_schedule_takes_the_slices_that_fit_and_spreads_inner_ones_out() {
    let outer = profile(
        r#"options = { max_weight = 9 }
        schedule = [
            { profile = "inner", share = 3 },
            { profile = "auto2", when = { equality = true } },
            { profile = "auto1" },
        ]
        profiles.inner.schedule = [{ profile = "a" }, { profile = "b", share = 2.0 }]
        profiles.a.options.ur_res = true
        profiles.b = { extends = "a", options.max_weight = 5 }"#,
    );
    let strategy = decided(&outer, &horn());
    let shares: Vec<_> = strategy.schedule().iter().map(|s| (&s.name[..], s.share)).collect();
    assert_eq!(
        shares,
        [("test.toml:inner:a", 0.25), ("test.toml:inner:b", 0.5), ("test.toml:auto1", 0.25)]
    );
    for (slice, max_weight) in strategy.schedule().iter().zip([9, 5, 9]) {
        let mut alone = Strategy::default();
        alone.use_profile(&outer);
        alone.use_profile(&slice.profile);
        alone.decide(&features(&horn()));
        assert!(
            alone.schedule().is_empty() && alone.options().holds(assign("max_weight", max_weight))
        );
    }
}
