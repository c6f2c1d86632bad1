//! What clauses, terms, sos, the problem and proofs tell a script.

use crate::scripts::{COUNTING, rewriting, rewritten, with_scripts};

/// Checks what each expression prints, in a function that starts with `head`.
#[track_caller]
fn check(head: &str, input: &str, cases: &[(&str, &str)]) {
    let prints = cases.iter().map(|(expression, _)| format!("print(\"> \" + ({expression}));\n"));
    let run = with_scripts(&[&format!("{head}\n{} }}", prints.collect::<String>())], &[], input);
    let mut printed = run.stderr.lines().filter_map(|line| line.strip_prefix("> "));
    for &(expression, expected) in cases {
        assert_eq!(printed.next(), Some(expected), "{expression}\n{}", run.stderr);
    }
}

const MIXED: &str = r#"set(binary_res). assign(max_given, 1).
list(usable). -q(b). end_of_list.
list(sos). -p(f(y,g(y)),[1,"2.5",$T]) | f(z,a) = z | $ans(w) # label("first one"). end_of_list.
list(hints). q(x). end_of_list."#;

#[test]
fn clauses() {
    let cases = [
        ("[c.id, c.weight, c.length, c.len(), c.size, c.depth]", "[2, 17, 2, 2, 17, 4]"),
        ("[c.vars, c.var_occurrences, c.positive_literals, c.negative_literals]", "[2, 4, 1, 1]"),
        ("[c.is_positive, c.is_negative, c.is_horn, c.is_unit]", "[false, false, true, false]"),
        ("[c.is_ground, c.has_equality, c.is_input, c.from_goal]", "[false, true, true, false]"),
        ("[c.rule, c.parents, c.level, c.label, c.left]", r#"["input", [], 0, "first one", ()]"#),
        ("c", r#"-p(f(y,g(y)),[1,"2.5",$T])|f(z,a)=z|$ans(w)"#),
        ("c.shape", r#"-p(f(_,g(_)),[1,"2.5",$T])|f(_,a)=_"#),
        ("[c.terms.len(), c.subterms.len(), c.answers[0].name]", r#"[4, 15, "$ans"]"#),
        (r#"[c.symbols.f, c.count("f"), c.count("="), c.count("f(x,g(x))")]"#, "[2, 2, 1, 1]"),
        (
            r#"["g" in c, c.contains("h"), c.contains("f(x,x)"), c.contains(term("a"))]"#,
            "[true, false, false, true]",
        ),
        (
            r#"[c.matches("-p(x,y)"), c.matches("p(x,y)"), c.matches("x = y | -p(z,u)")]"#,
            "[true, false, true]",
        ),
        (
            "[c.subsumes(c), c.subsumes(clause(1)), c == 2, 1 != c, c == clause(2)]",
            "[true, false, true, true, true]",
        ),
        (
            "[c[0].is_negative, c[0].name, c[0].is_equality, c[0].args.len()]",
            r#"[true, "p", false, 2]"#,
        ),
        (
            "[c.literals[1], c[1].left, c[1].right.is_var, clause(99)]",
            "[f(y,a)=y, f(y,a), true, ()]",
        ),
    ];
    check("fn on_given(c) {", MIXED, &cases);
}

#[test]
fn terms() {
    let cases = [
        (
            "[t.name, t.arity, t.size, t.depth, t.vars, t.shape]",
            r#"["f", 2, 4, 2, 1, "f(_,g(_))"]"#,
        ),
        (
            "[t.args, t[1][0].name, t.subterms.len(), t.symbols]",
            r#"[[x, g(x)], "x", 4, #{"f": 1, "g": 1}]"#,
        ),
        (
            "[t.is_var, t.is_constant, t.is_compound, t.is_ground, t.is_list]",
            "[false, false, true, false, false]",
        ),
        ("[list.elements.map(|e| e.value), t.elements, t.value]", "[[1, 2.5, true], (), ()]"),
        (
            r#"[list[0] == 1, list[0].is_int, t == "f(x,g(x))", t[0] == t[1][0]]"#,
            "[true, true, true, true]",
        ),
        (
            r#"[t.matches("f(u,g(u))"), t.matches("f(u,u)"), t.matches(t[0]), t.count("g(u)")]"#,
            "[true, false, true, 1]",
        ),
        (r#"[t.bindings("f(u,v)"), t.bindings("g(u)")]"#, r#"[#{"u": x, "v": g(x)}, ()]"#),
        (
            r#"[term("h", [t[1], 3, "b", [true]]), term("a * b"), term([1, [2]])]"#,
            "[h(g(x),3,b,[$T]), a*b, [1,[2]]]",
        ),
        (r#"[term("k(u,u)", #{ u: t[1] }), t.replace(t[0], "c")]"#, "[k(g(x),g(x)), f(c,g(c))]"),
    ];
    check("fn on_given(c) { let t = c.terms[0]; let list = c.terms[1];", MIXED, &cases);
}

#[test]
fn the_problem() {
    let cases = [
        (
            "[p.usable, p.goals, p.hints, p.passive, p.clauses.len()]",
            "[[-q(b)], [-q(b)], [q(x)], [], 2]",
        ),
        ("[p.is_horn, p.has_equality, p.max_literals, p.symbols.q]", "[true, true, 2, 1]"),
        ("[p.sos[0].label, p.sos[0].weight, p.sos[0].id]", r#"["first one", 17, 2]"#),
    ];
    check("fn init(p) {", MIXED, &cases);
}

#[test]
fn sos() {
    let input = "set(binary_res). list(sos). p(f(a)). q. r(a,b,c). s(a). end_of_list.";
    let cases = [
        ("[sos.given, sos.len, sos.len()]", "[0, 4, 4]"),
        (
            r#"[sos.oldest(), sos.newest(), sos.lightest(), sos.best("heavy")]"#,
            "[p(f(a)), s(a), q, r(a,b,c)]",
        ),
        ("[sos[2], sos.get(3).weight, sos[9], sos.nth(1), sos.nth(4)]", "[q, 4, (), q, ()]"),
        (
            "[4 in sos, -1 in sos, sos.contains(sos.oldest()), all]",
            "[true, false, true, [1, 2, 3, 4]]",
        ),
    ];
    let head = r#"queue("heavy", |c| -0.5 * c.weight);
        fn select(sos) { let all = []; for c in sos { all.push(c.id) }"#;
    check(head, input, &cases);
}

#[test]
fn proofs() {
    let cases = [
        ("[p.length, p.level, p.steps.len(), p.answers]", "[6, 6, 10, [$ans(done)]]"),
        ("p.steps.filter(|c| c.from_goal).map(|c| c.rule)", r#"["input", "binary"]"#),
    ];
    check("fn on_proof(p) {", &COUNTING.replace("-n(6)", "-n(6) | $ans(done)"), &cases);
}

#[test]
fn functions_take_and_give_each_type() {
    let script = r#"
        evaluable("$HALF", "float -> float", |x| x / 2);
        evaluable("$HUGE", "-> float", || 1e300 * 1e300);
        evaluable("$ODD", "int -> bool", |n| n.is_odd);
        evaluable("$LOW", "bits, bool -> bits", |bits, wanted| if wanted { bits & 3 });
        evaluable("$SHOUT", "string -> string", |text| text.to_upper());
        evaluable("swap", "term -> term", "swapped");
        fn swapped(t) { if t.arity == 2 { term(t.name, [t[1], t[0]]) } }"#;
    for (term, value) in [
        (r#"$HALF("5.0")"#, r#""2.500000000000""#),
        ("[$ODD(-3),$ODD(a),$ODD(x),$HALF(5),$HUGE]", "[$T,$ODD(a),$ODD(x),$HALF(5),$HUGE]"),
        ("$BITS_TO_INT($LOW(1110,$T))", "2"),
        ("[$LOW(1110,$F),$LOW(12,$T)]", "[$LOW(1110,$F),$LOW(12,$T)]"),
        (r#"[$SHOUT("a b"),$SHOUT(c),$SHOUT(f(c))]"#, r#"["A B","C",$SHOUT(f(c))]"#),
        ("g(x,swap(f(x,swap(f(y,a)))),swap(a))", "g(x,f(f(a,y),x),swap(a))"),
    ] {
        assert_eq!(rewritten(&with_scripts(&[script], &[], &rewriting(term))), value);
    }
}

#[test]
fn a_very_deep_term_passes_through_a_script() {
    let script = r#"evaluable("$LONG", "int -> term", |n| { let all = []; all.pad(n, "a"); all });
        evaluable("$COUNT", "term -> int", |t| t.replace("a", "b").count("b") + t.depth + t.text.len());"#;
    let run = with_scripts(&[script], &[], &rewriting("$COUNT($LONG(100000))"));
    assert_eq!(rewritten(&run), "400001");
}
