//! Corners in which random problems once showed a difference from Otter. The values are Otter's.

use crate::support::run;

#[test]
fn hints_are_echoed_as_disjunctions_on_one_line() {
    for flag in ["pretty_print", "output_sequent"] {
        run(&["--set", flag], "list(hints2). -p(x) | q. end_of_list.").prints("1 [] -p(x)|q.");
    }
}

#[test]
fn a_hint_without_a_weight_is_warned_of() {
    let hints = |attribute: &str| run(&[], &format!("list(hints2). p {attribute}. end_of_list."));
    hints("").prints("a hint has no weight");
    hints("# fsub_hint_wt(1)").prints("a hint has no weight");
    hints("# bsub_hint_wt(1)").omits("a hint has no weight");
}

#[test]
fn input_that_goes_first_anyway_takes_no_label_from_a_hint() {
    let problem = "set(input_sos_first). assign(bsub_hint_wt, 1).
        list(hints). p # label(first). end_of_list. list(sos). p. end_of_list.";
    run(&[], problem).prints("given clause #1: (wt=-2147483647) 2 [] p.");
}

#[test]
fn input_with_only_an_unlisted_factor_simplification_is_no_step_of_the_proof() {
    let problem = "set(factor). set(process_input). clear(detailed_history).
        list(sos). p(x) | p(a). -p(a). end_of_list.";
    run(&[], problem).prints("Length of proof is 0.  Level of proof is 0.");
}

#[test]
fn new_symbol_lex_position_holds_only_for_later_symbols() {
    let problem = "set(lrpo). set(order_eq). set(process_input). lex([a, f(_)]).
        list(usable). f(a) = early. end_of_list.
        assign(new_symbol_lex_position, 1).
        list(sos). late = f(a). f(f(a)) = late * late. end_of_list.";
    run(&[], problem).prints("] early=f(a).").prints("] f(a)=late.").prints("] late*late=f(f(a)).");
}

#[test]
fn a_shortened_usable_clause_is_shown_before_its_variables_are_renumbered() {
    let problem = "set(hyper_res). set(back_unit_deletion).
        list(usable). -p(a) | q(x,y). -r | p(a). end_of_list. list(sos). r. end_of_list.";
    run(&[], problem).prints("0 [back_unit_del,4.1,1.1] q(v65472,v65473).");
}

#[test]
fn a_number_in_a_command_is_ranked_like_one_in_a_clause() {
    let problem = "set(knuth_bendix). list(sos). $SUM(3,4) = 8. end_of_list.";
    run(&[], problem).prints("] 7=8.");
    for mention in ["assign(max_given, 7).", "weight_list(purge_gen). weight(a, 7). end_of_list."] {
        run(&[], &format!("{mention} {problem}")).prints("] 8=7.");
    }
}

#[test]
fn the_digits_of_a_negative_number_are_ranked_too() {
    let problem = "set(knuth_bendix). list(sos). $SUM(3,-2) = 8. end_of_list.";
    run(&[], problem).prints("] 1=8.");
    for mention in ["assign(max_given, -1).", "list(usable). p(-1). end_of_list."] {
        run(&[], &format!("{mention} {problem}")).prints("] 8=1.");
    }
}

#[test]
fn under_propositional_a_sorted_clause_of_sos_subsumes_before_it_is_read() {
    let with_sos = |clause: &str| {
        let usable = "set(propositional). list(usable). A | B | -C. end_of_list.";
        run(&[], &format!("{usable} list(sos). {clause}. end_of_list."))
    };
    with_sos("A | B").prints("Following clause subsumed by 0 during input processing");
    with_sos("B | A").omits("Following clause").prints("back subsumes");
}

#[test]
fn from_the_outside_in_a_step_within_a_copied_subterm_is_made_in_all_copies() {
    let rewritten = |term: &str| {
        let problem = format!(
            "set(demod_inf). set(demod_out_in). assign(max_given, 1).
             list(demodulators). d(x) = c(x,x). a = b. e(x) = x. end_of_list.
             list(sos). p({term}). end_of_list. list(passive). -p(c(f(b),f(b))). end_of_list."
        );
        run(&["--check"], &problem)
    };
    rewritten("d(f(a))").exits(103).prints("[4,demod,1,2] p(c(f(b),f(b))).");
    rewritten("d(e(f(a)))").exits(103).prints("[4,demod,1,3,2,3] p(c(f(b),f(b))).");
    rewritten("c(f(a),f(a))").exits(103).prints("[4,demod,2,2] p(c(f(b),f(b))).");
    rewritten("d(a)").prints("[4,demod,1,2,2] p(c(b,b)).");
    rewritten("d(f($UNIQUE_NUM))").prints("[4,demod,1] p(c(f(1),f(1))).");
}

#[test]
fn for_sub_fpa_finds_no_subsumer_by_a_hidden_literal() {
    let problem = "set(process_input). set(no_fanl). list(usable). -B. A | -B. end_of_list.";
    run(&[], problem).prints("subsumed by 1");
    run(&["--set", "for_sub_fpa"], problem).prints("** KEPT (pick-wt=2): 2 [] A| -B.");
    run(&["--set", "for_sub_fpa", "--set", "propositional"], problem).prints("subsumed by 1");
}

#[test]
fn long_clauses_of_like_literals_do_not_stall_subsumption() {
    let problem = "set(anl_eq). assign(max_given, 4).
        list(sos). g(c) != x | g(x) != g(z) | y = g(x). end_of_list.";
    let run = run(&[], problem);
    run.prints("clauses forward subsumed      20");
    run.prints("21 back subsumes 8.");
}

#[test]
fn a_proof_is_printed_as_the_kind_of_hints_that_the_input_has() {
    let problem = "set(binary_res). set(print_proof_as_hints). list(sos). p. -p. end_of_list.
        list(hints2). q. end_of_list.";
    run(&[], problem).prints("list(hints2).  % Hints from process");
}

#[test]
fn nothing_is_paramodulated_into_a_given_clause_that_a_split_puts_back() {
    let problem = "set(para_into). set(split_when_given). set(split_atom). assign(max_given, 1).
        list(usable). a = b. r | s. end_of_list. list(sos). p | q(a). end_of_list.";
    run(&[], problem).prints("Splitting on atom").omits("[para_into");
}

#[test]
fn a_factor_simplification_of_input_counts_as_a_step_for_ancestor_subsumption() {
    let problem = "set(factor). set(process_input). set(ancestor_subsume).
        list(usable). q | -s(1,x) | -s(y,z). end_of_list.
        list(sos). -s(1,z) | -s(1,x) | q. end_of_list.";
    run(&[], problem).prints("subsumed by 2 during input processing");
}

#[test]
fn without_forward_subsumption_no_intermediate_unit_is_pruned() {
    let problem = "set(linked_ur_res). set(linked_sub_unit_sos). assign(max_given, 1).
        list(usable). -e | b. $NUCLEUS([2]) | -b | f. end_of_list. list(sos). e. b. end_of_list.";
    run(&[], problem).omits("[linked_ur");
    run(&["--clear", "for_sub"], problem).prints("[linked_ur,3,1,2] f.");
}

#[test]
fn an_answer_can_be_the_target_of_a_linked_inference() {
    let problem = "set(linked_ur_res).
        list(usable). $NUCLEUS([1]) | $ans(0) | p(x). end_of_list. list(sos). -p(0). end_of_list.";
    run(&[], problem).exits(103).prints("[linked_ur,2,1] $ans(0).");
}

#[test]
fn a_clause_that_is_processed_in_place_is_renumbered_and_leaves_the_others_alone() {
    let problem = "list(usable). s(z,x). -s(y,c) | q(x). r(z * x). end_of_list. set(binary_res). set(anl_eq).";
    run(&[], problem).prints("unit_del,1] q(x).").prints("] r(x*y).");
}
