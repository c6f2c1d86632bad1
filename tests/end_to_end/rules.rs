//! Otter's rules: these clauses in, exactly those out. The conclusions are Otter's.

use crate::support::conclusions;

#[track_caller]
fn yields(commands: &str, usable: &str, given: &str, expected: &[&str]) {
    let lists = format!("list(usable). {usable} end_of_list. list(sos). {given} end_of_list.");
    assert_eq!(conclusions(&format!("{commands} {lists}")), expected);
}

#[test]
fn binary_resolution_meets_the_newest_partner_first() {
    yields(
        "set(binary_res).",
        "-p(x) | q(x). -p(f(y)) | r(y).",
        "p(f(a)).",
        &["[binary,3.1,2.1] r(a).", "[binary,3.1,1.1] q(f(a))."],
    );
}

#[test]
fn unit_resolution_needs_a_unit_parent() {
    yields("set(unit_res).", "-p(a). -p(x) | r(x).", "p(x) | q(x).", &["[binary,3.1,1.1] q(a)."]);
}

#[test]
fn resolution_makes_the_occurs_check() {
    yields(
        "set(binary_res).",
        "-p(x,x) | q. -p(x,f(a)) | r(x).",
        "p(y,f(y)).",
        &["[binary,3.1,2.1] r(a)."],
    );
}

#[test]
fn hyperresolution_clashes_all_negative_literals_at_once() {
    yields(
        "set(hyper_res).",
        "-p(x) | -q(x,y) | r(y). q(a,b). q(a,c). q(b,d).",
        "p(a).",
        &["[hyper,5,1,3] r(c).", "[hyper,5,1,2] r(b)."],
    );
}

#[test]
fn ordered_hyperresolution_uses_only_the_greatest_predicate() {
    yields("set(hyper_res).", "-p | r. -q | s.", "p | q.", &["[hyper,3,2] p|s."]);
}

#[test]
fn unordered_hyperresolution_uses_each_literal() {
    yields(
        "set(hyper_res). clear(order_hyper).",
        "-p | r. -q | s.",
        "p | q.",
        &["[hyper,3,1] q|r.", "[hyper,3,2] p|s."],
    );
}

#[test]
fn negative_hyperresolution_is_the_mirror_image() {
    yields(
        "set(neg_hyper_res).",
        "p(x) | q(x) | -r(x). -q(a).",
        "-p(y).",
        &["[neg_hyper,3,1,2] -r(a)."],
    );
}

#[test]
fn ur_resolution_can_leave_any_literal() {
    yields(
        "set(ur_res).",
        "-p(x) | -q(x) | r(x). q(a). -r(b).",
        "p(y).",
        &["[ur,4,1,3] -q(b).", "[ur,4,1,2] r(a)."],
    );
}

#[test]
fn long_conclusions_are_merged_and_tested_for_tautology_too() {
    let many = (0..600).map(|n| format!("q({n})")).collect::<Vec<_>>().join("|");
    let usable = format!("-p | {many} | q(7). -p | {many} | -q(7).");
    yields(
        "set(binary_res). clear(factor).",
        &usable,
        "p.",
        &[&format!("[binary,3.1,1.1] {many}.")],
    );
}

#[test]
fn a_kept_clause_is_factored() {
    yields(
        "set(hyper_res). set(factor).",
        "-s | p(x,a) | p(b,y).",
        "s.",
        &["[hyper,2,1] p(x,a)|p(b,y).", "[factor,3.1.2] p(b,a)."],
    );
}

#[test]
fn an_evaluable_literal_needs_no_satellite() {
    yields(
        "set(hyper_res).",
        "-n(x) | -m(y) | -$LT(x,y) | n($SUM(x,y)). m(1). m(5).",
        "n(3).",
        &["[hyper,4,1,3,eval,demod] n(8)."],
    );
}

#[test]
fn paramodulation_goes_into_arguments_before_their_parent() {
    yields(
        "set(para_into). clear(para_from_right).",
        "f(x) = g(x). a = b.",
        "p(f(a)).",
        &["[para_into,3.1.1.1,2.1.1] p(f(b)).", "[para_into,3.1.1,1.1.1] p(g(a))."],
    );
}

#[test]
fn paramodulation_goes_from_both_sides() {
    yields(
        "set(para_from).",
        "p(f(a),g(b)).",
        "f(x) = g(x).",
        &[
            "[para_from,2.1.1,2.1.1] g(x)=g(x).",
            "[para_from,2.1.1,1.1.1] p(g(a),g(b)).",
            "[para_from,2.1.2,2.1.2] f(x)=f(x).",
            "[para_from,2.1.2,1.1.2] p(f(a),f(b)).",
        ],
    );
}

#[test]
fn para_all_replaces_every_occurrence() {
    yields(
        "set(para_from). set(para_all).",
        "p(a,a).",
        "a = b.",
        &["[para_from,2,2] b=b.", "[para_from,2,1] p(b,b).", "[para_from,2,2] a=a."],
    );
}

#[test]
fn para_into_vars_lets_a_variable_be_replaced() {
    yields(
        "set(para_into). set(para_into_vars). clear(para_from_right). clear(for_sub).",
        "a = b.",
        "p(x,f(x)).",
        &["[para_into,2.1.1,1.1.1] p(b,f(a)).", "[para_into,2.1.2.1,1.1.1] p(a,f(b))."],
    );
}

#[test]
fn demodulation_and_unit_deletion_shorten_a_conclusion() {
    yields(
        "set(hyper_res). set(unit_deletion). list(demodulators). f(f(x)) = x. end_of_list.",
        "-p(x) | q(f(f(x))) | r(x). -q(a).",
        "p(a).",
        &["[hyper,4,2,demod,1,unit_del,3] r(a)."],
    );
}

#[test]
fn a_new_demodulator_rewrites_older_clauses() {
    yields(
        "set(hyper_res). set(back_demod). set(lrpo).",
        "-s | f(x) = x. p(f(a)).",
        "s.",
        &["[hyper,3,1] f(x)=x.", "[back_demod,2,demod,5] p(a).", "[back_demod,1,demod,5] -s|x=x."],
    );
}
