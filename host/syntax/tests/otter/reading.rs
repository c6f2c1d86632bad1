//! How clauses are parsed, shown in pure prefix form.

use lontra_logic::Symbols;
use lontra_syntax::{Notation, Source, read_clause, read_template, read_term};

use crate::support::{accept, echo};

#[track_caller]
fn assert_parses(commands: &str, cases: &[(&str, &str)]) {
    for (text, prefix_form) in cases {
        let echoed = echo(&format!("{commands} set(display_terms)."), &format!("{text}."));
        assert_eq!(echoed, [format!("{prefix_form}.")], "{text}");
    }
}

#[test]
fn precedence_and_associativity_group_operands() {
    assert_parses(
        "op(400, yfx, o). op(300, fy, ~). op(350, yf, ^).",
        &[
            ("a+b*c+d = e", "=(+(a,+(*(b,c),d)),e)"),
            ("p(a o b o c, {a+b}*c)", "p(o(o(a,b),c),*(+(a,b),c))"),
            ("p(~ ~a^ ^ *b)", "p(*(^(^(~(~(a)))),b))"),
            ("-p | a-b != -c", "|(-(p),!=(-(a,b),-(c)))"),
            ("p(-(a+b)*c, - (a+b)*c)", "p(*(-(+(a,b)),c),-(*(+(a,b),c)))"),
        ],
    );
}

#[test]
fn ambiguous_sequences_are_read_as_otter_reads_them() {
    assert_parses(
        "op(400, yf, !). op(400, yfx, o). op(400, fy, ~).",
        &[
            ("p(- -a)", "p(-(-,a))"),
            ("p(a*b!)", "p(!(*(a,b)))"),
            ("p(~a!)", "p(~(!(a)))"),
            ("p(a*b o c)", "p(*(a,o(b,c)))"),
            ("p(a (+) b, + * a, o o o)", "p(+(a,b),*(+,a),o(o,o))"),
        ],
    );
}

#[test]
fn lists_are_built_with_cons() {
    assert_parses(
        "",
        &[
            ("p([], [ ], [a,b])", "p($nil,$nil,$cons(a,$cons(b,$nil)))"),
            ("p([a|-b], [(a|b)])", "p($cons(a,-(b)),$cons(|(a,b),$nil))"),
            ("p(a,)", "p(a)"),
        ],
    );
}

#[test]
fn a_sign_joins_a_numeral() {
    assert_parses(
        "",
        &[
            ("p(-1, - 2, -(3), +(04), -(-(5)))", "p(-1,-2,-3,+04,-(-5))"),
            ("p(-1*a, a-1)", "p(-(*(1,a)),-(a,1))"),
            ("p(a* -1, -1+a, a- -1)", "p(*(a,-1),+(-1,a),-(a,-1))"),
        ],
    );
}

#[test]
fn single_quotes_and_primes_mix() {
    assert_parses(
        "",
        &[
            ("p('a b.c', x')", "p('a b.c','(x))"),
            ("x' *y' ='100%'", "=(*('(x),'(y)),'100%')"),
            ("'my p'('(x), 'a'', -'1.5')", "'my p'('(x),'('a'),-('1.5'))"),
            ("p(\"it's. 5%\", x')", "p(\"it's. 5%\",'(x))"),
            ("p(' ', ' + ', '%')", "p(' ',' + ','%')"),
            ("p(', a)", "p(',a)"),
            ("p(a, -')", "p(a,-')"),
            ("p(f('), g('))", "p(f('),g('))"),
        ],
    );
    let quantified = accept("formula_list(sos). all x 'a p'(x'). end_of_list.");
    assert_eq!(quantified.items, ["all x 'a p'(x' )."]);
}

#[test]
fn names_need_not_be_ascii() {
    assert_parses(
        "op(400, xfy, [∘, ∧]).",
        &[("größer(α∘β, e\u{301}, 数, a∧b)", "größer(∘(α,β),e\u{301},数,∧(a,b))")],
    );
}

#[test]
fn comments_may_stand_inside_terms() {
    assert_parses("", &[("p(a, % one. 'two\n b)", "p(a,b)")]);
}

#[test]
fn sequents_have_negative_then_positive_literals() {
    let clauses = "p(x), q->r,s. ->a=b. a=b' ->. ->. p -> # label(l).";
    let expected = ["-p(x)| -q|r|s.", "a=b.", "a!=b' .", "$F.", "-p   # label(l)."];
    assert_eq!(echo("set(input_sequent).", clauses), expected);
}

#[test]
fn the_flag_decides_which_names_are_variables() {
    let variables = |prolog_style_variables| {
        let mut notation = Notation::default();
        notation.prolog_style_variables = prolog_style_variables;
        let source = Source::new("term", "f(z, A, x(_), u1, z, a)");
        read_term(&source, &mut notation, &mut Symbols::new()).unwrap().1.join(" ")
    };
    assert_eq!([variables(false), variables(true)], ["z u1", "A _"]);
}

#[test]
fn only_symbols_are_interned_and_in_order() {
    let loaded =
        accept("set(auto). lex([g(_)]). list(sos). -r | q(x) # label(l). p | r. end_of_list.");
    let symbols = loaded.symbols.iter().skip(Symbols::new().iter().count());
    let names: Vec<_> = symbols.map(|sym| loaded.symbols.name(sym)).collect();
    assert_eq!(names, ["g", "r", "q", "p"]);
}

#[test]
fn a_single_item_needs_no_period_and_has_no_sequel() {
    let (notation, symbols) = (&mut Notation::default(), &mut Symbols::new());
    let mut read = |text| read_clause(&Source::new("clause", text), notation, symbols);
    assert_eq!(read("p(x) | q").unwrap(), read("p(x)|q. % the same").unwrap());
    for faulty in ["", "p. q.", "p\nq", "p(", "x"] {
        assert_eq!(read(faulty).unwrap_err().len(), 1, "{faulty}");
    }
    let template =
        read_template(&Source::new("template", "weight(f($(2)), -5)"), notation, symbols);
    assert_eq!(template.unwrap().addend, -5);
}
