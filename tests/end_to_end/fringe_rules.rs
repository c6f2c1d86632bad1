//! Linked UR-resolution and gL: these clauses in, exactly those out.

use crate::support::{conclusions, run};

const FAMILY: &str = "set(linked_ur_res).
    list(usable).
      $NUCLEUS([3]) | -parent(x,y) | -parent(y,z) | grandparent(x,z).
      $LINK([]) | -mother(x,y) | parent(x,y).
      $LINK([]) | -bore(x,y) | mother(x,y).
      $SATELLITE([]) | bore(ann,bea).
    end_of_list.
    list(sos). mother(bea,cy). end_of_list.";

#[test]
fn links_join_the_satellites_to_the_nucleus() {
    assert_eq!(conclusions(FAMILY), ["[linked_ur,5,2,1,2,3,4] grandparent(ann,cy)."]);
}

#[test]
fn depth_and_size_limit_a_linked_inference() {
    let count = |limit: &str| conclusions(&format!("assign({limit}). {FAMILY}")).len();
    assert_eq!([count("max_ur_depth, 1"), count("max_ur_depth, 2")], [0, 1]);
    assert_eq!([count("max_ur_deduction_size, 4"), count("max_ur_deduction_size, 5")], [0, 1]);
    run(&["--assign", "max_ur_depth=1"], FAMILY).prints("** HIT maximum linked UR depth");
}

#[test]
fn the_annotation_decides_the_part_of_a_clause() {
    let with = |first: &str, annotation: &str| {
        conclusions(&format!(
            "set(linked_ur_res). {first}
             list(usable). {annotation} -p | q. $NUCLEUS([2]) | -q | r. end_of_list.
             list(sos). p. end_of_list."
        ))
    };
    let (q, r) = ("[linked_ur,3,1] q.", "[linked_ur,3,1,2] r.");
    assert_eq!(with("", "$NUCLEUS([2]) |"), [q]);
    assert_eq!(with("", "$NUCLEUS([1]) |"), [""; 0]);
    assert_eq!(with("", "$LINK([]) |"), [r]);
    assert_eq!(with("", "$BOTH([2]) |"), [q, r]);
    assert_eq!(with("", ""), [r]);
    assert_eq!(with("set(linked_target_all).", ""), [q]);
    assert_eq!(with("set(linked_sub_unit_sos).", "$BOTH([2]) |"), [q]);
}

#[test]
fn linked_unit_deletion_reaches_units_in_sos() {
    let problem = "set(linked_ur_res).
        list(usable). $NUCLEUS([3]) | -p | -q(a) | r. end_of_list.
        list(sos). p. q(x). end_of_list.";
    assert_eq!(conclusions(problem), [""; 0]);
    let deleting = conclusions(&format!("set(linked_unit_del). {problem}"));
    assert_eq!(deleting, ["[linked_ur,2,1,unit_del,3] r."]);
}

#[test]
fn a_linked_inference_keeps_the_answers_of_its_satellites() {
    let problem = "set(linked_ur_res).
        list(usable). $LINK([]) | -p(x) | q(x). -q(y) | $ans(y). end_of_list.
        list(sos). p(a). end_of_list.";
    assert_eq!(conclusions(problem), ["[linked_ur,3,1,2] $ans(a)."]);
}

#[test]
fn the_trace_follows_each_goal_and_stops_at_circles() {
    let report = run(
        &["--set", "linked_ur_trace"],
        "set(linked_ur_res). list(usable). -p | q. -q | p. end_of_list. list(sos). p. end_of_list.",
    );
    assert_eq!(
        report.exits(104).lines("link:"),
        [
            "link: p of 3 is resolved with 1.",
            "link:   q of 1 is resolved with 2.",
            "link:     p of 2 repeats an earlier goal.",
            "link:   q of 1 has no more partners.",
            "link: p of 3 has no more partners.",
        ]
    );
}

#[test]
fn a_bad_annotation_is_an_input_error_and_a_misplaced_one_is_warned_of() {
    let usable = |clause: &str| run(&[], &format!("list(usable). {clause} | -p | q. end_of_list."));
    usable("$NUCLEUS([3])").exits(101).prints("names literal 3, but the clause has 2");
    for malformed in ["$LINK", "$BOTH(1)", "$BOTH([a])", "$BOTH([1|x])", "$BOTH([1],[2])"] {
        usable(malformed).exits(101).prints("one list of literal numbers");
    }
    usable("r | $LINK([])").exits(104).prints("counts only as the first literal");
}

fn by_gl(flags: &str, clause: &str) -> Vec<String> {
    conclusions(&format!("{flags} clear(for_sub). list(sos). {clause} end_of_list."))
}

#[test]
fn gl_generalizes_each_unifiable_pair_below_equal_symbols() {
    let rule = |clause| by_gl("set(geometric_rule).", clause);
    assert_eq!(
        rule("f(g(x),f(x,b)) = f(g(a),h(y))."),
        ["[gL,1] f(x,f(a,b))=f(x,h(y)).", "[gL,1] f(g(x),f(a,b))=f(g(x),h(y))."]
    );
    for other in ["f(a,b) != f(a,c).", "f(a,b) = f(a,c) | p.", "f(a,b) = g(a,c)."] {
        assert_eq!(rule(other), [""; 0]);
    }
}

#[test]
fn gl_rewrites_identical_pairs_before_or_after_demodulation() {
    let rewrite = |when: &str, clause| {
        let demodulators = "list(demodulators). d = a. end_of_list.";
        by_gl(&format!("set(demod_inf). set(geometric_rewrite_{when}). {demodulators}"), clause)
    };
    assert_eq!(rewrite("before", "k(g(a),b,x) = k(g(a),c,x)."), ["[2,gL-id] k(x,b,y)=k(x,c,y)."]);
    assert_eq!(rewrite("before", "k(x,x,b) = k(x,x,c)."), ["[2,gL-id] k(x,y,b)=k(x,y,c)."]);
    assert_eq!(rewrite("before", "f(d,b) = f(a,c)."), ["[2,demod,1] f(a,b)=f(a,c)."]);
    assert_eq!(rewrite("after", "f(d,b) = f(a,c)."), ["[2,demod,1,gL-id] f(x,b)=f(x,c)."]);
}

#[test]
fn gl_demod_keeps_a_clause_and_its_demodulated_copy() {
    let problem = "set(hyper_res). set(gl_demod). list(demodulators). g(a) = b. end_of_list.
        list(usable). -p(x) | q(g(x)). end_of_list. list(sos). p(a). end_of_list.";
    assert_eq!(conclusions(problem), ["[hyper,3,2] q(g(a)).", "[copy,4,demod,1] q(b)."]);
}

#[test]
fn geo_given_ratio_prefers_the_results_of_gl() {
    let third_given = |ratio: &str| {
        let problem = "set(geometric_rule). set(input_sos_first). assign(max_given, 3).
            list(sos). f(a,b) = f(a,c). p. q. end_of_list.";
        run(&["--assign", ratio], problem).lines("given clause #3")[0].to_owned()
    };
    assert!(third_given("geo_given_ratio=1").ends_with("[gL,1] f(x,b)=f(x,c)."));
    assert!(third_given("geo_given_ratio=-1").ends_with("[] q."));
}

#[test]
fn gl_takes_deep_terms_in_its_stride() {
    let nest = |core: &str| format!("{}{core}{}", "g(".repeat(100_000), ")".repeat(100_000));
    let flags = "set(geometric_rule). set(geometric_rewrite_before). set(process_input).";
    let (left, right) = (nest("f(a,b)"), nest("f(a,c)"));
    let input = format!("{flags} list(sos). {left} = {right}. end_of_list.");
    let outcome = lontra::prove(&input).unwrap();
    assert_eq!((outcome.statistics.kept, outcome.statistics.geometric_generated), (1, 1));
}
