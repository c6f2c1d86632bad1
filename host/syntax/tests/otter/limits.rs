//! Large inputs are read and printed; past a limit they are refused.

use lontra_syntax::{MAX_CLAUSE_FORM, MAX_ERRORS, MAX_NESTING};

use crate::support::{accept, echo, load};

const LARGE: usize = 100_000;

fn joined(count: usize, separator: &str, part: impl Fn(usize) -> String) -> String {
    (0..count).map(part).collect::<Vec<_>>().join(separator)
}

fn nested(open: &str, close: &str, depth: usize) -> String {
    format!("p({}a{}).", open.repeat(depth), close.repeat(depth))
}

#[test]
fn large_clauses_print_as_they_were_written() {
    for clause in [
        nested("f(", ")", LARGE),
        nested("[", "]", LARGE),
        nested("", "+a", LARGE),
        format!("p([{}]).", joined(LARGE, ",", |index| format!("x{index}"))),
        joined(LARGE, "|", |index| format!("p{index}")) + ".",
        "n".repeat(LARGE) + ".",
    ] {
        assert!(echo("op(500, yfx, +).", &clause) == [clause.as_str()], "{}", &clause[..20]);
    }
}

#[test]
fn an_indented_deep_term_takes_linear_space() {
    assert!(echo("set(pretty_print).", &nested("f(", ")", LARGE))[0].len() < 20 * LARGE);
}

#[test]
fn large_formulas_are_clausified() {
    let count = |formula: String| {
        accept(&format!("formula_list(sos). {formula} end_of_list.")).clausified.len()
    };
    assert_eq!(count(joined(LARGE, "&", |index| format!("p{index}")) + "."), LARGE);
    assert_eq!(
        count(format!("{}q{}.", "all x (p(x) -> (".repeat(LARGE / 4), "))".repeat(LARGE / 4))),
        1
    );
    assert_eq!(count(format!("exists a {}", nested("f(", ")", LARGE))), 1);
}

#[test]
fn nesting_past_the_limit_is_one_error() {
    for (open, close) in [("f(", ")"), ("(", ")"), ("~ ", "")] {
        let clause = nested(open, close, MAX_NESTING + 1);
        let loaded = load(&format!("op(9, fy, ~). list(sos). {clause} q. end_of_list."));
        assert_eq!(loaded.diagnostics.len(), 1);
        assert!(loaded.diagnostics[0].message.contains(&MAX_NESTING.to_string()));
        assert_eq!(loaded.items, ["q."]);
    }
}

#[test]
fn a_clause_form_that_explodes_is_refused() {
    let formula = joined(80, "|", |index| format!("p{index}&q{index}"));
    for flag in ["set", "clear"] {
        let loaded =
            load(&format!("{flag}(simplify_fol). formula_list(sos). {formula}. end_of_list."));
        assert!(loaded.diagnostics[0].message.contains(&MAX_CLAUSE_FORM.to_string()));
    }
}

#[test]
fn reading_stops_after_many_errors() {
    let loaded = load(&format!("list(sos). {}", "p q.".repeat(2 * MAX_ERRORS)));
    assert_eq!(loaded.diagnostics.len(), MAX_ERRORS);
}
