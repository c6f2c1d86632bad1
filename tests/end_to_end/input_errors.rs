//! Input that is refused, and input that gets a warning.

use crate::support::run;

#[test]
fn all_errors_are_shown_in_one_run_with_their_places() {
    let input = "\
set(hyper_ress).
assign(max_given, -7).
set(max_weight).
list(sos).
p(a b).
end_of_list.
float_format(\"%s\").
";
    let refused = run(&[], input);
    refused.exits(101).omits("start of search").prints("5 input errors were found.");
    refused.prints(
        "<stdin>:1:5: ERROR: there is no option `hyper_ress`; did you mean `hyper_res`?
  1 | set(hyper_ress).
    |     ^^^^^^^^^^
",
    );
    refused.prints("<stdin>:2:19: ERROR").prints("help: write `assign(max_weight, VALUE).`");
    refused.prints("<stdin>:5:").prints("<stdin>:7:14: ERROR");
    assert!(refused.stderr.contains("<stdin>:1:5: ERROR"), "the terminal is told too");
}

#[test]
fn what_only_the_search_can_judge_has_a_place_too() {
    let input = "list(demodulators).\nf(x) = x.\np | q.\nend_of_list.";
    run(&[], input).exits(101).prints("<stdin>:3:1: ERROR");
    let among_others = run(&[], &format!("{input} set(nothing)."));
    among_others.exits(101).prints("<stdin>:3:1: ERROR").prints("2 input errors were found.");
}

#[test]
fn the_two_kinds_of_hints_do_not_mix() {
    run(&[], "list(hints). p. end_of_list.\nlist(hints2). q. end_of_list.")
        .exits(101)
        .prints("<stdin>:2:1: ERROR")
        .prints("1 input error was found.");
}

#[test]
fn a_purpose_has_one_weight_list() {
    let list = |name: &str| format!("weight_list({name}). weight(a, 2). end_of_list.\n");
    run(&[], &(list("pick_given") + &list("purge_gen") + &list("terms"))).exits(104);
    run(&[], &(list("purge_gen") + &list("pick_and_purge")))
        .exits(101)
        .prints("<stdin>:2:1: ERROR");
}

#[test]
fn a_private_experiment_is_refused_by_name() {
    run(&[], "set(multi_just).").exits(101).prints("`multi_just` is a private experiment");
}

#[test]
fn a_missing_profile_or_script_has_a_place() {
    run(&[], "profile(\"absent\").\nload_script(\"absent.rhai\").")
        .exits(101)
        .prints("<stdin>:1:9: ERROR")
        .prints("<stdin>:2:13: ERROR");
}

#[test]
fn a_search_that_cannot_start_says_why() {
    let idle = run(&[], "list(usable). p. end_of_list.");
    let warnings = idle.exits(104).lines("WARNING").join("\n");
    assert!(warnings.contains("inference rule") && warnings.contains("sos"), "{warnings}");
    assert!(run(&["--quiet"], "list(usable). p. end_of_list.").stderr.contains("WARNING"));
}

#[test]
fn a_bad_command_about_evaluation_or_splitting_has_its_place() {
    let input = "make_evaluable(_+_, $SUMM(_,_)).
make_evaluable(_*_, $GCD(_,_)).
split_atoms([$ans(a)]). set(nothing).";
    let refused = run(&[], input);
    refused.exits(101).prints("4 input errors were found.").prints("<stdin>:3:1: ERROR");
    refused.prints("<stdin>:1:21: ERROR").prints("did you mean `$SUM`?");
    refused.prints("<stdin>:2:21: ERROR").prints("--script number-theory");
}

#[test]
fn an_unknown_dollar_symbol_gets_one_warning() {
    let input = "set(hyper_res). list(sos).
p($SUM(1,2), $SU(1,2), $SU(3,4)) | $answer([a]).
p($NOT(a,b), $GCD(4,6), $IGNORE(a)).
end_of_list. formula_list(sos). exists x q(x). end_of_list.";
    let warned = run(&[], input);
    warned.exits(104).prints("<stdin>:2:14: WARNING: `$SU`").prints("did you mean `$SUM`?");
    warned.prints("`$NOT` takes 1 argument\n").prints("<stdin>:3:14: WARNING: `$GCD`");
    assert_eq!(warned.lines("<stdin>").len(), 3);
    run(&["--script=number-theory"], input).exits(104).omits("WARNING: `$GCD`");
}

#[test]
fn variables_in_the_style_of_prolog_get_a_warning() {
    let input = "set(hyper_res). list(sos). Xa. -p(X) | q(X). p(a). -q(a). end_of_list.";
    run(&[], input).exits(104).prints("<stdin>:1:35: WARNING: `X` is a constant");
    run(&[], &input.replace("Xa.", "r(x).")).exits(104).omits("WARNING");
}

#[test]
fn errors_without_end_are_cut_off() {
    for line in ["set(nothing).\n", "p q.\n"] {
        let refused = run(&[], &line.repeat(5000));
        refused.exits(101).prints("reading stopped").prints("\n1000 input errors were found.");
    }
}

#[test]
fn a_list_in_capitals_is_one_error() {
    run(&[], "list(Usable). p. End_of_list. set(auto).").exits(101).prints("1 input error was");
}

#[test]
fn nesting_a_million_deep_is_refused_in_both_languages() {
    let term = "f(".repeat(1_000_000);
    for input in [format!("list(sos). {term}"), format!("fof(a, axiom, {term}")] {
        run(&[], &input).exits(101).says("nested more deeply than the limit");
    }
}

#[test]
fn a_misspelt_subcommand_is_not_taken_for_a_file() {
    run(&["chek", "a.proof"], "").exits(101).prints("did you mean `lontra check`?");
}
