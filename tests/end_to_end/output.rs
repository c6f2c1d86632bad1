//! Otter's output: the echo, justifications, markers and statistics.

use crate::support::{ENDLESS, Run, lontra, problem, run};

/// The justifications of the kept clauses.
fn justifications(input: &str) -> Vec<String> {
    let between_brackets = |line: &&str| line.split(['[', ']']).nth(1).unwrap().to_owned();
    run(&[], input).lines("** KEPT").iter().map(between_brackets).collect()
}

#[test]
fn the_markers_stand_in_order() {
    let proved = Run::of(lontra().arg(problem("socrates.in")));
    let mut rest = proved.exits(103).stdout.as_str();
    for marker in [
        "\".  The process ID is ",
        "\n======= end of input processing =======\n",
        "\n=========== start of search ===========\n",
        "\ngiven clause #1: (wt=2) 3 [] Man(Socrates).\n",
        "** KEPT (pick-wt=2): 4 [hyper,3,1] Mortal(Socrates).\n",
        "\n----> UNIT CONFLICT at   0.",
        " sec ----> 5 [binary,4.1,2.1] $F.\n",
        "\nLength of proof is 1.  Level of proof is 1.\n",
        "\n---------------- PROOF ----------------\n\n",
        "\n------------ end of proof -------------\n\n",
        "\nSearch stopped by max_proofs option.\n",
        "\n============ end of search ============\n",
        "\n-------------- statistics -------------\nclauses given                  1\n",
        "  hyper_res generated          1\n",
        "\n----------- times (seconds) -----------\nuser CPU time          0.",
        "          (0 hr, 0 min, 0 sec)\nsystem CPU time        0.",
        "\nThat finishes the proof of the theorem.\n\nProcess ",
    ] {
        rest = rest.split_once(marker).unwrap_or_else(|| panic!("no {marker:?} in\n{rest}")).1;
    }
}

#[test]
fn the_echo_numbers_what_will_not_be_processed() {
    let input = "set(binary_res). set(formula_history).
        list(sos). p. end_of_list.
        set(process_input).
        list(usable). q. end_of_list.
        list(mace_constraints). r. end_of_list.
        formula_list(passive). s & t. all x u1(x). end_of_list.";
    run(&[], input).prints(
        "set(binary_res).
   dependent: set(factor).
   dependent: set(unit_deletion).
set(formula_history).

list(sos).
1 [] p.
end_of_list.
set(process_input).

list(usable).
0 [] q.
end_of_list.

list(mace_constraints).
0 [] r.
end_of_list.

formula_list(passive).
s&t.
all x u1(x).
end_of_list.

-------> passive clausifies to:

list(passive).
4 [clausify,2] s.
5 [clausify,2] t.
6 [clausify,3] u1(x).
end_of_list.
",
    );
}

#[test]
fn the_order_of_parents_in_hyperresolution() {
    let input = "set(hyper_res). clear(order_hyper).
        list(usable). $Ans(x) | -p(x) | r(x) | -$LT(1,2) | -q(x,y) | -s(y).
                      $ans(2) | k | p(a). s(b). end_of_list.
        list(sos). $ans(1) | k | q(a,b). end_of_list.";
    for (options, expected) in [
        ("", "hyper,4,1,2,eval,3"),
        ("set(order_history).", "hyper,1,2,eval,4,3"),
        ("set(build_proof_object_1).", "hyper,1,2.3,eval,4.3,3.1"),
        ("set(build_proof_object_1). clear(order_history).", "hyper,4,1,2.3,eval,3.1"),
    ] {
        assert_eq!(justifications(&format!("{options} {input}")), [expected]);
    }
}

#[test]
fn a_proof_object_needs_the_target_of_ur_resolution() {
    let input = "set(ur_res).
        list(usable). $Ans(x) | -p(x) | r(x) | -q(x,y) | -s(y). p(a). s(b). end_of_list.
        list(sos). q(a,b). end_of_list.";
    assert_eq!(justifications(input), ["ur,4,1,2,3"]);
    assert_eq!(justifications(&format!("set(build_proof_object_2). {input}")), ["ur,1.3,2,4,3"]);
}

#[test]
fn positions_skip_answer_literals_where_otter_does() {
    let input = "set(binary_res). set(para_into). set(order_eq). assign(max_given, 1).
        list(usable). $ans(1) | f(a) = c | $ans(3) | k = g(k).
                      $ans(2) | p(x) | p(f(y)) | -q(x,y). end_of_list.
        list(sos). $ans(4) | -p(f(a)). end_of_list.";
    let detailed = ["binary,3.1,2.2", "binary,3.1,2.1", "para_into,3.2.1,1.1.1,flip.5"];
    assert_eq!(justifications(input), detailed);
    let plain = ["binary,3,2", "binary,3,2", "para_into,3,1,flip.5"];
    assert_eq!(justifications(&format!("clear(detailed_history). {input}")), plain);
}

#[test]
fn a_demodulator_shares_a_line_of_the_proof_with_its_clause() {
    let input = "set(knuth_bendix). list(usable). x = x. end_of_list.
        list(sos). f(a) = b. g(f(a)) != g(b). end_of_list.";
    run(&[], input).exits(103).prints("\n3,2 [] f(a)=b.\n");
}

#[test]
fn each_level_of_statistics_adds_to_the_one_before() {
    let parts = ["clauses given", "tautologies deleted", "- memory usage -", "- options -"];
    for level in 0..=4 {
        let ended =
            run(&[], &format!("{ENDLESS} assign(max_given, 1). assign(stats_level, {level})."));
        let shown = parts.map(|part| ended.stdout.contains(part));
        assert_eq!(shown, [1, 2, 3, 4].map(|least| level >= least), "level {level}");
    }
}

#[test]
fn clocks_and_reports() {
    let silent = format!("{ENDLESS} clear(print_given). clear(print_kept).");
    run(&["--assign", "max_given=1"], &silent).omits("search time");
    let long =
        run(&[], &format!("{silent} set(clocks). assign(report, 1). assign(max_seconds, 2)."));
    long.exits(106).prints("\n----- report at      1.").prints("search time");
}

#[test]
fn the_bell_rings_on_standard_error_only() {
    let ring = |option: &str| {
        let ended = run(&[option, "bell", "--assign", "max_given=1"], ENDLESS);
        ended.omits("\x07").stderr.contains('\x07')
    };
    assert!(ring("--set") && !ring("--clear"));
}

#[test]
fn a_program_can_print() {
    let input = "set(demod_inf). assign(max_given, 1).
        list(sos). p($OUT([sum, $SUM(1,2), $CHR(33)]), $OUT($CHR(65)), $OUT(f(b))). end_of_list.";
    run(&[], input).prints("\nsum 3 !.\n\nAf(b)");
}

#[test]
fn very_verbose_tells_the_fate_of_each_clause() {
    let input = "set(very_verbose). set(hyper_res). assign(max_weight, 2).
        list(usable). -p(x) | p(f(x)). end_of_list.
        list(demodulators). f(a) = b. end_of_list.
        list(sos). p(a). end_of_list.";
    run(&[], input)
        .prints("\n  0 [hyper,3,1] p(f(a)).\n")
        .prints("   demod term: f(a).\n   --> result: b   demod<2>\n")
        .prints("  after demodulation: 0 [hyper,3,1,demod,2] p(b).\n")
        .prints("  deleted because weight=3.\n");
}

#[test]
fn the_lists_are_printed_at_the_end() {
    run(&["--set", "print_lists_at_end", "--assign", "max_given=1"], ENDLESS).prints(
        "end of search ============

list(usable).
1 [] -n(x)|n($SUM(x,1)).
2 [] n(0).
end_of_list.

list(sos).
3 [hyper,2,1,demod] n(1).
end_of_list.

list(demodulators).
end_of_list.
",
    );
}
