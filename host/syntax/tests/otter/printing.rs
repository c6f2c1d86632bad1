//! Otter's spaces, parentheses and layouts.

use lontra_logic::{Symbols, TermBuf, Var};
use lontra_syntax::{Notation, Printer, Source, read_term};

use crate::support::{accept, echo, printed};

#[test]
fn operators_get_otters_spaces() {
    let operators = "op(300, fy, [~, not]). op(350, yf, [^, inv]). op(400, yfx, o).";
    for clause in [
        "a+b*c= (a+b)*c.",
        "-p| -q(x)|a!=b| -(a<b)| -(-r).",
        "p(~ ~a, not  not a, not (a+b),~(a+b),a^ ^ ,a inv  inv ,(a+b) inv ,a^ *b).",
        "p(a o b o c,a o (b o c),a*[b],\"s\"*a,a* **,** *a).",
        "p([a,b|c],[[]],a!=b,(all x q(x))&r).",
        "p|q   # label(\"a b\")   # bsub_hint_wt(-3).",
    ] {
        assert_eq!(echo(operators, clause), [clause]);
    }
}

#[test]
fn clauses_follow_the_declarations_of_their_connectives() {
    assert_eq!(echo("op(790, yfx, |). op(900, fy, -).", "p | (-q) | r."), ["p| ((-q)|r)."]);
}

#[test]
fn standard_names_depend_on_the_style() {
    let names = |prolog_style_variables| {
        let mut notation = Notation::default();
        notation.prolog_style_variables = prolog_style_variables;
        let mut printer = Printer::new(&notation);
        [0, 2, 3, 5, 6, 26, 261].map(|number| {
            let variable = TermBuf::variable(Var(number));
            printed(|out| printer.term(out, &Symbols::new(), variable.as_term(), &[]))
        })
    };
    assert_eq!(names(false), ["x", "z", "u", "w", "v6", "v26", "v261"]);
    assert_eq!(names(true), ["A", "C", "D", "F", "G", "A1", "B10"]);
}

#[test]
fn the_flags_choose_other_layouts() {
    assert_eq!(echo("set(output_sequent).", "r | -p | a != b | s."), ["p, a=b -> r, s."]);
    assert_eq!(echo("set(bird_print).", "a(a(S,x),a(y,b+c)) = x."), ["S x (y +(b,c))=x."]);
    let long = "c".repeat(70);
    assert_eq!(
        echo("set(pretty_print).", &format!("a != b | -p(f({long}), g({long}, a+b)).")),
        [format!(
            "\n-(a=b) |\n-p(\n    f({long}),\n    g(\n        {long},\n        a+b\n    )\n)."
        )]
    );
}

#[test]
fn formulas_are_regrouped_as_otter_echoes_them() {
    let text = "formula_list(sos). all x (all y (exists z ((p(x)&q)&r))). all x -p(x). -(a=b). end_of_list.";
    assert_eq!(accept(text).items, ["all x y exists z (p(x)&q&r).", "all x (-p(x)).", "a!=b."]);
}

#[test]
fn the_two_printers_differ_only_where_otter_is_misread() {
    for (text, otter) in [
        ("- (a+b)*c", "-(a+b)*c"),
        ("[(a|b)]", "[a|b]"),
        ("(-1)*a", "-1 *a"),
        ("- (+a)*b", "-(+a)*b"),
        ("+(-,a)", "- +a"),
        ("-(a+b)", "-(a+b)"),
    ] {
        let (mut notation, mut symbols) = (Notation::default(), Symbols::new());
        let (term, _) = read_term(&Source::new("term", text), &mut notation, &mut symbols).unwrap();
        let show =
            |mut printer: Printer| printed(|out| printer.term(out, &symbols, term.as_term(), &[]));
        assert_eq!(
            [Printer::new(&notation), Printer::like_otter(&notation)].map(show),
            [text, otter]
        );
    }
}

#[test]
fn one_printer_serves_diverging_symbol_tables() {
    let mut printer = Printer::new(&Notation::default());
    for (name, expected) in [("+", "x+x"), ("f", "f(x,x)")] {
        let (mut symbols, x) = (Symbols::new(), TermBuf::variable(Var(0)));
        let term = TermBuf::apply(symbols.intern(name, 2), [x.as_term(); 2]);
        assert_eq!(printed(|out| printer.term(out, &symbols, term.as_term(), &[])), expected);
    }
}
