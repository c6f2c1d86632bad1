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
