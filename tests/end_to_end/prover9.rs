//! Inputs in Prover9's language, run by `lontra`.

use std::fs;

use crate::support::{Run, check, folder, lontra, repository, run, write};

pub const GROUP: &str = "formulas(assumptions).
    (x * y) * z = x * (y * z) # label(associativity). e * x = x. x' * x = e.
    end_of_list.\n";

pub fn goals(formulas: &str) -> String {
    format!("formulas(goals). {formulas} end_of_list.\n")
}

pub fn assume(formulas: &str) -> String {
    format!("formulas(assumptions). {formulas} end_of_list.\n")
}

fn checked(input: &str) -> Run {
    run(&["--check"], input)
}

/// One search by hyperresolution.
const HYPER: &str = "clear(auto). set(hyper_resolution).\n";

#[test]
fn a_proof_has_the_operators_and_labels_of_its_input() {
    let input = "op(400, infix, \"@@\"). redeclare(negation, ~). redeclare(implication, implies).
        formulas(sos). all x (p(x) implies p(x @@ [a])) # label(\"the step\"). p(a) # label(start). end_of_list.
        formulas(goals). exists y p(y @@ [a]). end_of_list.";
    checked(input)
        .exits(103)
        .prints("\n1 (all x (p(x) implies p(x @@ [a]))) # label(\"the step\") # label(non_clause).  [assumption].")
        .prints(" ~p(x) | p(x @@ [a]) # label(\"the step\").  [clausify(1)].")
        .prints(" p(a) # label(start).  [assumption].")
        .prints(" ~p(x @@ [a]).  [deny(3)].")
        .prints("Proof verified");
}

#[test]
fn free_variables_are_universal_and_their_style_is_that_of_the_end() {
    let problem = assume("p(x, A).") + &goals("p(b, A).");
    checked(&problem).exits(103);
    checked(&(problem + "set(prolog_style_variables)."))
        .exits(104)
        .prints("The goal does not follow");
    checked(&(assume("p(a).") + &goals("p(x)."))).exits(104).prints("as this model shows");
}

#[test]
fn names_that_mean_something_to_otter_or_tptp_are_ordinary() {
    for (assumptions, goal) in [
        ("eq(a,b). p(a).", "p(b)."),
        ("$ans(a).", "q."),
        ("p.", "0 != 1."),
        ("p.", "\"a\" != \"b\"."),
    ] {
        checked(&(assume(assumptions) + &goals(goal)))
            .exits(104)
            .prints("The goal does not follow");
    }
    checked(&("list(distinct). [a,b,f(x)]. end_of_list.".to_owned() + &goals("f(a) != b.")))
        .exits(103);
}

#[test]
fn several_goals_are_alternatives_and_each_gets_its_proof() {
    let three =
        GROUP.to_owned() + &goals("x * e = x # label(one). x * x = x. x'' = x # label(two).");
    let all = checked(&three);
    all.exits(103)
        .prints("seconds: one.")
        .prints("seconds: two.")
        .prints("No other goal follows")
        .prints("with 2 proofs");
    assert_eq!(all.lines("Proof verified").len(), 2);
    checked(&format!("clear(auto_denials). {three}")).exits(103).prints("with 1 proof.");
    checked(&(assume("p | q.") + &goals("p. q."))).exits(103).prints("with 1 proof.");
    let non_horn = assume("r | s. r -> p & q. s -> p & q.") + &goals("p. q.");
    checked(&non_horn).prints("with 1 proof.");
    checked(&format!("assign(max_proofs, 2). {non_horn}")).prints("with 2 proofs.");

    let folder = folder();
    let saved = folder.path().join("saved.proof");
    run(&["--proof", saved.to_str().unwrap()], &three).exits(103);
    let verdicts = check(&fs::read_to_string(saved).unwrap(), Some(&three));
    assert_eq!(verdicts.exits(0).stdout.matches("Proof verified").count(), 2);
}

#[test]
fn answers_are_instantiated_and_denials_can_be_reused() {
    let question = assume("p(a). p(f(b)). -p(x) # answer([x]).");
    checked(&question).exits(103).prints("with 1 proof.");
    let both = checked(&format!("set(reuse_denials). assign(max_proofs, -1). {question}"));
    both.exits(103).prints("$F # answer([a]).").prints("$F # answer([f(b)]).");
}

#[test]
fn limits_weights_and_hints_take_effect() {
    let chain = assume("p(a). p(x) -> p(f(x)).") + &goals("p(f(f(f(f(a))))).");
    let under = |commands: &str| checked(&format!("{HYPER}{commands}{chain}"));
    under("").exits(103);
    under("assign(max_given, 3).").exits(105);
    under("assign(max_weight, 4).").exits(104);
    under("assign(max_depth, 3).").exits(104);
    under("assign(max_weight, 4). list(weights). weight(f(x)) = weight(x). end_of_list.")
        .exits(103);
    under("assign(max_weight, 20). list(weights). weight(f(x)) = 3 * weight(x). end_of_list.")
        .exits(104);
    under("assign(max_weight, 20). list(weights). weight(f(_)) = 99. end_of_list.").exits(103);
    under("assign(max_weight, 20). assign(nest_penalty, 30).").exits(104);
    under("assign(max_weight, 4). formulas(hints). p(f(f(f(a)))). p(f(f(f(f(a))))). end_of_list.")
        .exits(103);
    under("list(weights). weight(f(x)) = weight(f(f(x))). end_of_list.")
        .exits(102)
        .prints("recur without end");
}

#[test]
fn a_limit_ends_the_portfolio_with_its_own_code() {
    let problem = GROUP.to_owned() + &goals("(x * y)' = y' * x'.");
    for (limit, code) in [("max_weight, 4", 104), ("max_given, 2", 105), ("max_kept, 2", 108)] {
        run(&["--quiet"], &format!("assign({limit}). {problem}"))
            .exits(code)
            .prints("SEARCH FAILED");
    }
}

#[test]
fn weights_and_hints_steer_the_portfolio() {
    let problem =
        assume("p(a). q(b). p(x) & q(y) -> r(x,y).") + &goals("exists x exists y r(x,y).");
    for (commands, first) in [
        ("list(weights). weight(a) = 50. end_of_list.", " q(b). "),
        ("list(weights). weight(b) = 50. end_of_list.", " p(a). "),
        ("formulas(hints). q(b). end_of_list.", " q(b). "),
        ("formulas(hints). p(a). end_of_list.", " p(a). "),
    ] {
        let run = run(&[], &format!("set(print_given). {commands}{problem}"));
        assert!(run.exits(103).lines("given #1 ")[0].contains(first), "{commands}\n{}", run.stdout);
    }
}

#[test]
fn rules_that_the_automatic_mode_is_given_join_every_slice() {
    let problem =
        assume("p(a). q(b). p(x) & q(y) -> r(f(x),y) | s. -s.") + &goals("exists x r(x,b).");
    for slice in ["first-look", "general-1", "general-2", "no-equality-1"] {
        let profile = format!("--profile=portfolio:{slice}");
        run(
            &["--check", &profile],
            &format!("set(hyper_resolution). set(ur_resolution). {problem}"),
        )
        .exits(103);
    }
}

#[test]
fn campaigns_and_saved_hints_work_on_these_files() {
    let (folder, problem) = (
        folder(),
        GROUP.to_owned() + &assume("x * e = x # label(spare). 0 = 1.") + &goals("x'' = x."),
    );
    let file = write(&folder, "group.in", &problem);
    let script = "fn main(problem) { for axiom in problem.axioms {
        emit(#{ axiom: axiom.text, status: prove(problem.without(axiom).with_goal(axiom), #{ time_limit: 20 }).status }); } }";
    let campaign =
        Run::of(lontra().arg("campaign").arg(write(&folder, "each.rhai", script)).arg(&file));
    campaign
        .exits(0)
        .prints(r#"{"axiom":"x * e = x","status":"Theorem"}"#)
        .prints(r#"{"axiom":"0 = 1","status":"CounterSatisfiable"}"#);

    let lists = write(&folder, "lists.in", assume("p([a]). p([x]) -> q(x). q(a)."));
    Run::of(lontra().args(["campaign", "independence"]).arg(lists))
        .exits(0)
        .prints(r#""independent":false"#);

    let chain = assume("p(a). p(x) -> p(f(x)).") + &goals("p(f(f(f(f(a))))).");
    let saved = write(&folder, "chain.out", run(&[], &format!("{HYPER}{chain}")).stdout);
    run(&["--hints", saved.to_str().unwrap()], &format!("{HYPER}assign(max_weight, 1).{chain}"))
        .exits(103);
}

#[test]
fn a_plan_lists_its_moves_in_order_with_repetitions() {
    let program = "set(production). formulas(demodulators). top = 4. end_of_list.
        formulas(usable). -at(x) | -(x < top) | at(x + 2) # answer(go) # answer(x). end_of_list.
        formulas(sos). at(0) # answer(start). end_of_list. formulas(goals). exists x (at(top) | at(f(x))). end_of_list.";
    checked(program)
        .exits(103)
        .prints("seconds: start # go # 0 # go # 2.")
        .prints("[resolve(19,a,18,a)]");
}

#[test]
fn orders_decide_how_an_equation_is_oriented() {
    let problem = assume("f(x) = g(x). p(f(a)). -p(g(b)).");
    let under = |commands: &str| {
        run(&[], &format!("clear(auto). set(paramodulation). {commands}{problem}"))
    };
    under("function_order([a,b,f,g]).").prints(" g(x) = f(x).");
    under("function_order([a,b,g,f]).").prints(" p(g(a)).");
    under("function_order([a,b,g,f]). assign(order, kbo). list(kbo_weights). g = 5. end_of_list.")
        .prints(" g(x) = f(x).");
}

#[test]
fn one_warning_names_what_has_no_effect_and_a_slip_is_an_error() {
    let idle = "set(restrict_denials). assign(sos_limit, 5). set(factor). assign(max_models, 2).
        list(actions). given = 5 -> exit. end_of_list.";
    let warned = run(&[], &(idle.to_owned() + &goals("p -> p.")));
    warned.exits(103).says(
        "no effect in this run: restrict_denials, sos_limit, max_models, factor, list(actions)\n",
    );
    assert_eq!(warned.stderr.matches("WARNING").count(), 1);
    let refused = run(
        &[],
        "set(hyper_resolutoin).\nassign(order, lex).\nset(max_weight).\nformulas(sos). end_of_list.",
    );
    refused
        .exits(101)
        .prints(":1:1: ERROR")
        .prints("did you mean `hyper_resolution`?")
        .prints("one of lpo, rpo, kbo")
        .prints("assign(max_weight, VALUE)");
}

#[test]
fn production_rules_evaluate_and_their_proofs_check() {
    let program = "set(production).
        formulas(demodulators).
            -in(x, []). in(x, [y:z]) <-> x == y | in(x, z).
            x <= 1 -> fact(x) = 1. fact(x) = x * fact(x + -1) <- x > 1.
            down(x) <-> x == 0 | (x > 0 & down(x + -1)).
        end_of_list.
        formulas(usable). s(x) & -in(x, [2,9]) & (x < 0 || down(x)) -> t(fact(x), abs(-x), max(x, 7) / 2). end_of_list.
        formulas(sos). s(2). s(2 + 3). -t(x, y, z) # answer([x,y,z]). end_of_list.";
    checked(program).exits(103).prints("$F # answer([120,5,3]).").prints("Proof verified");
    let with_script = "set(production).".to_owned()
        + &assume("s(12). s(x) -> t($GCD(x, 18) + 1).")
        + &goals("t(7).");
    run(&["--script", "number-theory", "--check"], &with_script).exits(103);
}

#[test]
fn arithmetic_has_as_many_models_as_in_mace4() {
    for (formulas, count) in [
        ("a + b + c = 2.", 6),
        ("a * b + c = 2.", 8),
        ("-a * b = -2.", 2),
        ("a / b = 1.", 2),
        ("a / b != 1.", 4),
        ("-(a / b < 1).", 3),
        ("b = 0 | a / b = 1.", 5),
        ("a / b = a / b.", 9),
        ("a mod b = 0.", 5),
        ("a + 0 != 5.", 3),
        ("a < 1. p(b) | -p(b).", 1),
        ("a != 5.", 0),
        ("a = 5 | a < 1.", 0),
        ("a = domain_size + -1.", 1),
        ("a < b & b <= c.", 4),
        ("f(x) = x + 1.", 0),
        ("x != 7 | a = 1.", 3),
        ("(a + -2) mod 2 = 2.", 1),
        ("min(a, b) = abs(a + -b).", 3),
    ] {
        let input = format!("set(arithmetic). assign(domain_size, 3). {}", assume(formulas));
        assert_eq!(
            run(&["models", "--count"], &input).exits(0).stdout,
            format!("{count}\n"),
            "{formulas}"
        );
    }
    run(&[], &("set(arithmetic).".to_owned() + &assume("a * a = 9.")))
        .exits(104)
        .prints("a = 3")
        .prints("MODEL FOUND");
}

#[test]
fn the_options_for_sizes_choose_what_is_searched() {
    let count = |commands: &str, formulas: &str| {
        run(&["models", "--count"], &(commands.to_owned() + &assume(formulas))).stdout
    };
    assert_eq!(
        count("assign(start_size, 2). assign(end_size, 9). assign(iterate, primes).", "a = a."),
        "17\n"
    );
    assert_eq!(
        count(
            "assign(start_size, 1). assign(end_size, 9). assign(increment, 3).",
            "a = a. p(2) | -p(2). p(x)."
        ),
        "11\n"
    );
    assert_eq!(
        count("assign(domain_size, 8). set(integer_ring).", "a * a = 1. a + -a = 0."),
        "4\n"
    );
    assert_eq!(count("assign(domain_size, 4). set(order_domain).", "a < b. b <= c."), "10\n");
    assert_eq!(
        count(
            "if(Mace4). assign(domain_size, 3). end_if. if(Prover9). assign(domain_size, 5). end_if.",
            "a != b."
        ),
        "6\n"
    );
}

#[test]
fn the_language_can_be_named_and_the_other_formats_and_encodings_work() {
    let problem = GROUP.to_owned() + &goals("x * e = x.");
    run(&["--language", "otter"], &problem).exits(101).prints("Prover9's syntax");
    run(&["--language", "prover9"], "assign(max_seconds, 5).").exits(104).prints("SEARCH FAILED");
    run(&["--language", "tptp"], "").prints("SZS status");
    run(&["--format", "tstp", "--check"], &problem)
        .exits(103)
        .prints("SZS status Theorem")
        .prints("associativity");
    run(&["--format", "json"], &problem).exits(103).prints("\"Theorem\"");
    run(&["--set", "superposition", "--script", "tail"], &problem).exits(103);
    let utf16: Vec<u8> = "\u{feff}"
        .encode_utf16()
        .chain(problem.replace('\n', "\r\n").encode_utf16())
        .flat_map(u16::to_le_bytes)
        .collect();
    let folder = folder();
    Run::of(lontra().arg(write(&folder, "wide.in", utf16))).exits(103);
}

#[test]
fn the_manual_has_the_table_of_options() {
    let page = fs::read_to_string(repository("docs/prover9-options.md")).unwrap();
    assert!(
        page.contains(&run(&["options", "--prover9"], "").exits(0).stdout),
        "paste in `lontra options --prover9`"
    );
}
