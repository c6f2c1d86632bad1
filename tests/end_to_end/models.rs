//! `lontra models`, and the model finder in the portfolio.

use serde_json::{Value, json};

use crate::support::{Run, check, folder, run, write};

const GROUPS: &str = "fof(associativity, axiom, ![X,Y,Z]: m(m(X,Y),Z) = m(X,m(Y,Z))).
fof(identity, axiom, ![X]: m(e,X) = X).
fof(inverse, axiom, ![X]: m(i(X),X) = e).
fof(commutativity, conjecture, ![X,Y]: m(X,Y) = m(Y,X)).";
const SEMIGROUPS: &str = "list(usable). (x*y)*z = x*(y*z). end_of_list.";
const QUEENS: &str = "list(usable). q(x) != q(y) | x = y.
$GE(x,y) | $ABS($DIFF(q(x),q(y))) != $DIFF(y,x). end_of_list.";
/// It has only infinite models.
const UNBOUNDED: &str = "list(usable). s(x) != o. s(x) != s(y) | x = y. end_of_list.";

fn models(arguments: &[&str], input: &str) -> Run {
    run(&[&["models"], arguments].concat(), input)
}

fn document(arguments: &[&str], input: &str) -> Value {
    serde_json::from_str(&run(&[arguments, &["--format=json"]].concat(), input).stdout).unwrap()
}

#[track_caller]
fn count(arguments: &[&str], input: &str) -> u64 {
    models(&[arguments, &["--count"]].concat(), input).exits(0).stdout.trim().parse().unwrap()
}

#[test]
fn a_false_conjecture_gets_its_least_countermodel_with_no_flag() {
    run(&["--time-limit=120"], GROUPS)
        .exits(0)
        .prints("% SZS status CounterSatisfiable")
        .prints("% SZS output start FiniteModel")
        .prints("fof(model, interpretation,")
        .prints("% m | 0 1 2 3 4 5\n")
        .prints("The conjecture commutativity is false for X = ");
}

#[test]
fn each_method_counts_labellings_and_classes() {
    for method in ["auto", "cells", "sat"].map(|name| format!("--assign=model_method={name}")) {
        assert_eq!(count(&[&method, "--size=3"], SEMIGROUPS), 113);
        assert_eq!(
            count(&[&method, "--sizes=1..3", "--up-to-isomorphism"], SEMIGROUPS),
            1 + 5 + 24
        );
    }
}

#[test]
fn json_lists_the_tables_of_the_users_symbols() {
    let input = "formula_list(usable). all x (f(x) != x). p(0). -p(1). all x (exists y (x != y)). end_of_list.";
    let wanted = json!([{"size": 2, "symbols": [
        {"name": "f", "kind": "function", "arity": 1, "values": [1, 0]},
        {"name": "p", "kind": "predicate", "arity": 1, "values": [1, 0]},
    ]}]);
    assert_eq!(document(&["models", "--size=2", "--all"], input)["models"], wanted);
    let some = document(&["models", "--size=3", "--max-models=7"], SEMIGROUPS);
    assert_eq!(some["models"].as_array().unwrap().len(), 7);
}

#[test]
fn a_model_interprets_what_the_passes_have_dropped() {
    let input = r#"fof(unused, axiom, ![X]: (odd(X) <=> (p(X) <~> q(X)))).
        fof(pure, axiom, ![X]: (always(X) | p(g(X)))).
        fof(facts, axiom, p("a") & ~q("a") & (q(7) | ~q(7))).
        fof(goal, conjecture, ![X]: (p(X) => q(X)))."#;
    let result = document(&["--profile=portfolio:models"], input);
    let (model, saved) = (&result["models"][0], result.to_string());
    let names: Vec<_> = model["symbols"].as_array().unwrap().iter().map(|it| &it["name"]).collect();
    assert!(
        ["odd", "always", "g", "7", "\"a\""].iter().all(|name| names.contains(&&json!(name))),
        "{names:?}"
    );
    assert_eq!((&result["status"], &model["size"]), (&json!("CounterSatisfiable"), &json!(2)));
    check(&saved, Some(input)).exits(0).prints("It falsifies the conjecture goal.");
}

#[test]
fn a_saved_model_checks_in_each_format_and_only_against_its_problem() {
    for format in ["--format=otter", "--format=tstp", "--format=json"] {
        let saved = models(&[format], GROUPS).stdout;
        check(&saved, Some(GROUPS)).exits(0).prints("Model verified: it has 6 elements");
        let edited = format!("\u{feff}{}", saved.replace('\n', "  \r\n"));
        check(&edited, Some(GROUPS)).exits(0).prints("Model verified: it has 6 elements");
        let boolean = format!("{GROUPS} fof(boolean, axiom, ![X]: m(X,X) = e).");
        check(&saved, Some(&boolean)).exits(1).prints("the statement boolean is false");
        check(&saved, Some(&GROUPS.replace("m(X,Y) = m(Y,X)", "m(X,Y) = m(X,Y)")))
            .exits(1)
            .prints("REJECTED");
    }
}

#[test]
fn a_model_with_any_entry_changed_is_rejected() {
    let result = document(&["models"], GROUPS);
    for (table, place) in [(0, 0), (0, 17), (0, 35), (1, 0), (2, 4)] {
        let mut falsified = result.clone();
        let entry = &mut falsified["models"][0]["symbols"][table]["values"][place];
        *entry = ((entry.as_u64().unwrap() + 1) % 6).into();
        check(&falsified.to_string(), Some(GROUPS)).exits(1).prints("REJECTED");
    }
}

#[test]
fn an_exhausted_search_shows_nothing() {
    models(&["--sizes=..5"], GROUPS)
        .exits(0)
        .prints("SZS status GaveUp")
        .prints("no model of sizes 1 to 5");
    models(&["--sizes=..4"], UNBOUNDED).exits(104);
    let contradictory = "cnf(yes, axiom, p(X)). cnf(no, axiom, ~p(a)).";
    assert_eq!(document(&["--profile=portfolio:models"], contradictory)["status"], "GaveUp");
}

#[test]
fn a_search_without_a_proof_points_to_the_model_finder() {
    let input = |goal: &str| format!("set(binary_res). list(sos). p(a). -p({goal}). end_of_list.");
    run(&[], &input("b")).exits(104).says("`lontra models`");
    assert!(!run(&[], &input("a")).stderr.contains("lontra models"));
}

#[test]
fn evaluable_functions_work_on_the_elements_and_give_no_status() {
    let arguments = ["--script=number-theory", "--size=6"];
    assert_eq!(count(&arguments, QUEENS), 4);
    assert_eq!(count(&[&arguments[..], &["--up-to-isomorphism"]].concat(), QUEENS), 4);
    assert_eq!(document(&[&["models"], &arguments[..]].concat(), QUEENS)["status"], "GaveUp");
}

#[test]
fn a_value_outside_the_domain_can_be_compared_but_is_in_no_table() {
    let of = |clause: &str| count(&["--size=3"], &format!("list(usable). {clause}. end_of_list."));
    assert_eq!(of("$SUM(a,b) = $PROD(2,2)"), 1);
    assert_eq!(of("p($SUM(a,2))"), 4);
}

#[test]
fn a_script_filters_models_and_sees_those_that_count() {
    let folder = folder();
    let script = r#"fn keep_model(model) { model.value("*", [0, 1]) == model.value("*", [1, 0]) }
        fn on_model(model) { print(`${model.size}: ${model.table("*")}`) }"#;
    let script = write(&folder, "commutative.rhai", script);
    let found = models(&["--script", script.to_str().unwrap(), "--size=2", "--count"], SEMIGROUPS);
    assert_eq!(
        (found.stdout.as_str(), found.stderr.lines().count()),
        ("6\n", 6),
        "{}",
        found.stderr
    );
    found.says("2: [0, 1, 1, 0]");
}

#[test]
#[cfg(unix)]
fn plugins_filter_models_and_see_those_that_count() {
    use crate::plugins::build::{c_plugin, rust_plugin};

    let folder = folder();
    let in_c = c_plugin("tests/plugins/models.c", "MODELS", folder.path());
    let in_rust = rust_plugin("lontra-test-plugin");
    for plugin in [&["--plugin", &in_c][..], &["--plugin", &in_rust, "--param=role=models"]] {
        let found = models(&[plugin, &["--size=2", "--count"]].concat(), SEMIGROUPS);
        assert_eq!(
            (found.stdout.as_str(), found.stderr.matches("* of size 2").count()),
            ("6\n", 6)
        );
    }
}

#[test]
fn a_size_that_cannot_fit_is_refused_with_the_reason() {
    models(&["--size=100000"], SEMIGROUPS).exits(109).says("Size 100000 gives more instances");
    models(&["--size=200", "--assign=model_memory=1"], SEMIGROUPS).exits(109).says("Size 200");
}

#[test]
fn a_time_limit_ends_each_method_and_keeps_the_models_so_far() {
    for method in ["--assign=model_method=cells", "--assign=model_method=sat"] {
        models(&[method, "--sizes=40..", "--time-limit=0.3"], UNBOUNDED).exits(106);
        let stopped = document(&["models", method, "--all", "--time-limit=1"], SEMIGROUPS);
        assert_eq!(
            (&stopped["stopped_by"], &stopped["models"][0]["size"]),
            (&json!("max_seconds"), &json!(1))
        );
    }
}

#[test]
fn the_page_draws_an_order_and_escapes_names() {
    let (folder, order) = (folder(), "'<b>'");
    let page = folder.path().join("model.html");
    let input = format!(
        "cnf(reflexive, axiom, {order}(X,X)). cnf(antisymmetric, axiom, ~{order}(X,Y) | ~{order}(Y,X) | X = Y).
        cnf(transitive, axiom, ~{order}(X,Y) | ~{order}(Y,Z) | {order}(X,Z)). cnf(least, axiom, {order}(a,X)).
        fof(total, conjecture, ![X,Y]: ({order}(X,Y) | {order}(Y,X)))."
    );
    models(&["--html", page.to_str().unwrap()], &input).exits(0);
    let page = std::fs::read_to_string(page).unwrap();
    assert!(page.contains("&lt;b&gt;") && !page.contains("'<b>'"), "{page}");
    assert_eq!(page.matches("<circle").count(), 3);
    assert!(page.contains("The conjecture total is false for"), "{page}");
}

/// The program under the name `mace2`.
#[cfg(unix)]
fn mace(arguments: &[&str], input: &str) -> Run {
    let folder = folder();
    let link = folder.path().join("mace2");
    std::os::unix::fs::symlink(crate::support::PROGRAM, &link).unwrap();
    Run::with_input(crate::support::detached(link).args(arguments), input)
}

#[test]
#[cfg(unix)]
fn under_maces_name_the_flags_forms_and_exit_codes_are_maces() {
    let swap = "list(usable). f(f(x)) = x. f(x) != x. end_of_list.";
    mace(&["-n3"], swap).exits(12);
    mace(&["-n3", "-N4", "-p"], swap).exits(15).prints("Model #1").prints("end_of_model");
    mace(&["-n4", "-m100"], swap).exits(16).prints("3 model(s) found");
    mace(&["-n2", "-P"], swap).exits(15).prints("interpretation(").prints("function(f(_), [");
    mace(&["-n2"], "list(usable). f(x = . end_of_list.").exits(19);
}

#[test]
#[cfg(unix)]
fn mace_constraints_fix_entries_and_properties() {
    let latin = "list(usable). f(x,y) = f(x,y). end_of_list.
        list(mace_constraints). property(f(_,_), quasigroup). assign(f(0,0), 1). end_of_list.";
    mace(&["-n3", "-m100"], latin).exits(16).prints("4 model(s) found");
}
