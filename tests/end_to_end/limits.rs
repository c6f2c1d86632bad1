//! Each limit ends the search with its own line and exit code.

use std::process::Stdio;

use crate::support::{ENDLESS, Run, lontra, run};

/// Each given clause is twice as large as the one before.
const GROWING: &str = "set(hyper_res). clear(print_kept). clear(print_given).
list(usable). -p(x) | p(f(x,x)). end_of_list.
list(sos). p(a). end_of_list.";

const SILENT: &str = "clear(print_kept). clear(print_given).";

#[test]
fn the_limits_of_the_input() {
    for (limit, code, line) in [
        ("max_given, 3", 105, "by max_given option"),
        ("max_seconds, 1", 106, "by max_seconds option"),
        ("max_gen, 3", 107, "by max_gen option"),
        ("max_kept, 3", 108, "by max_kept option"),
        ("max_mem, 300", 109, "in tp_alloc by max_mem option"),
        ("max_levels, 3", 115, "by max_levels option"),
    ] {
        run(&[], &format!("{ENDLESS} {SILENT} assign({limit})."))
            .exits(code)
            .prints(&format!("\nSearch stopped {line}.\n\n============ end of search ====="))
            .omits("That finishes");
    }
}

#[test]
fn the_time_limit_keeps_the_statistics() {
    let stopped = run(&["--time-limit", "0.3"], &format!("{ENDLESS} {SILENT}"));
    stopped.exits(106).prints("Search stopped by max_seconds option.").prints("clauses given");
}

#[test]
fn the_time_limit_holds_while_the_input_is_awaited() {
    let mut command = lontra();
    command.args(["--time-limit", "0.1"]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let _never_closed = child.stdin.take();
    Run::from(child.wait_with_output().unwrap()).exits(106).prints("by max_seconds option.");
}

#[test]
fn the_memory_limit_stops_a_term_that_grows_without_end() {
    run(&["--memory-limit", "40"], GROWING).exits(109).prints("max_mem").prints("clauses given");
}

#[cfg(target_os = "linux")]
#[test]
fn a_cap_on_the_address_space_is_no_crash() {
    use crate::support::{PROGRAM, detached};

    let capped = |input: &str| {
        let script = "ulimit -v 160000 && exec \"$0\"";
        Run::with_input(detached("sh").args(["-c", script, PROGRAM]), input)
    };
    let grown = capped(GROWING);
    assert!(matches!(grown.code, 109 | 110), "{grown:?}");
    // The program's own threads must not use up the space.
    capped(&format!("{ENDLESS} {SILENT} assign(max_given, 3000).")).exits(105);
}

#[test]
fn long_lists_and_deep_terms_are_read_searched_and_printed() {
    let nested = |depth| format!("{}a{}", "f(".repeat(depth), ")".repeat(depth));
    let list = |length| format!("[{}]", vec!["a"; length].join(","));
    for (pattern, whole, part) in
        [("f(x)", nested(100_001), nested(100_000)), ("[a|x]", list(100_001), list(100_000))]
    {
        let input = format!(
            "set(hyper_res). {SILENT} list(usable). -p({pattern}) | $ans(x). end_of_list.
             list(sos). p({whole}). end_of_list."
        );
        let proved = run(&["--quiet"], &input);
        assert!(proved.code == 103 && proved.stdout.contains(&format!("$ans({part}).")));
    }
}
