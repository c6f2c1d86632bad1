//! The arguments of a run, and the subcommands that describe the program.

use crate::support::{ENDLESS, Run, folder, lontra, problem, run, write};

const SYLLOGISM: &str = "set(hyper_res). list(usable). -p(x) | q(x). -q(b). end_of_list.";

#[test]
fn every_way_to_name_the_input_gives_the_same_search() {
    let path = problem("socrates.in");
    let (name, text) = (path.to_str().unwrap(), std::fs::read_to_string(&path).unwrap());
    let piped = run(&[], &text);
    piped.exits(103).prints("4 [hyper,3,1] Mortal(Socrates).");
    for other in [run(&[name], ""), run(&["-f", name], ""), run(&["-"], &text)] {
        assert_eq!(other.exits(103).search(), piped.search());
    }
}

#[test]
fn several_files_are_read_as_one() {
    let folder = folder();
    let theory = write(&folder, "the theory.in", format!("op(400, xfx, near). {SYLLOGISM}"));
    let facts = write(&folder, "facts.in", "list(sos). a near b. p(b). end_of_list.");
    Run::of(lontra().arg("-f").args([theory, facts]))
        .exits(103)
        .prints("3 [] a near b.\n4 [] p(b).");
}

#[test]
fn clauses_of_the_command_line_join_sos() {
    run(&["-s", "-p(a)", "-s", "p(b)."], SYLLOGISM)
        .exits(103)
        .prints("list(sos).\n3 [] -p(a).\nend_of_list.")
        .prints("list(sos).\n4 [] p(b).\nend_of_list.");
    run(&["-s", "p(b"], SYLLOGISM).exits(101).prints("<command line>:1:");
}

#[test]
fn settings_apply_in_order_and_beat_the_input() {
    let input = format!("{ENDLESS} assign(max_given, 9). set(print_kept).");
    let limited = run(&["--assign", "max_given=2", "--assign=max_given=3"], &input);
    assert_eq!(limited.exits(105).statistic("clauses given"), 3);
    run(&["--set", "print_kept", "--clear", "print_kept"], &input).omits("** KEPT");
    run(&["--clear", "print_kept", "--set", "print_kept"], &input).prints("** KEPT");
}

#[test]
fn settings_beat_the_rules_of_the_autonomous_mode() {
    let input = "set(auto). list(usable). p. -p | q. -q. end_of_list.";
    run(&[], input).exits(103);
    run(&["--clear", "hyper_res"], input).exits(104);
}

#[test]
fn a_setting_can_change_how_the_input_is_read() {
    let input = "set(binary_res). list(sos). p(X). -p(a). end_of_list.";
    run(&[], input).exits(104);
    run(&["--set", "prolog_style_variables"], input).exits(103);
}

#[test]
fn all_bad_arguments_are_input_errors_of_one_run() {
    run(&["--set", "hyper_ress", "--assign", "max_given", "--assign", "heat=-5", "absent.in"], "")
        .exits(101)
        .prints(
            "ERROR: --set hyper_ress: there is no option `hyper_ress`; did you mean `hyper_res`?",
        )
        .prints("--assign takes NAME=VALUE, not `max_given`")
        .prints("`heat` takes an integer from 0 to 100")
        .prints("cannot read `absent.in`")
        .prints("4 input errors were found.");
}

#[test]
fn quiet_prints_only_the_proof_and_the_verdict() {
    let quiet = run(&["--quiet", "-s", "p(b)"], SYLLOGISM);
    let expected = "\
Length of proof is 1.  Level of proof is 1.

---------------- PROOF ----------------

1 [] -p(x)|q(x).
2 [] -q(b).
3 [] p(b).
4 [hyper,3,1] q(b).
5 [binary,4.1,2.1] $F.

------------ end of proof -------------

Search stopped by max_proofs option.
That finishes the proof of the theorem.
";
    assert_eq!((quiet.code, quiet.stdout.as_str(), quiet.stderr.as_str()), (103, expected, ""));
    let failed = run(&["-q", "-s", "p(a)"], SYLLOGISM);
    assert_eq!(
        failed.exits(104).stdout,
        "Search stopped because sos empty.\nNo proof was found.\n"
    );
}

#[test]
fn the_program_describes_itself() {
    run(&["--version"], "").exits(0).prints(concat!("lontra ", env!("CARGO_PKG_VERSION")));
    run(&["--help"], "").exits(0).prints("--time-limit <SECONDS>").prints("103 proof");
    run(&["prove", "problem.in"], "").exits(101).prints("write `lontra FILE`");
    run(&["man"], "").exits(0).prints(".TH lontra 1").prints("time\\-limit");
    let pages = folder();
    Run::of(lontra().arg("man").arg(pages.path().join("man1"))).exits(0);
    assert!(pages.path().join("man1/lontra-profile-export.1").is_file());
    for shell in ["bash", "zsh", "fish", "powershell"] {
        run(&["completions", shell], "").exits(0).prints("memory-limit");
    }
    run(&["options", "binary_res"], "").exits(0).prints("Implies `set(factor)`");
    run(&["options", "binary"], "").exits(101);
}

#[cfg(unix)]
#[test]
fn under_the_name_otter_it_serves_callers_of_otter() {
    use crate::support::{PROGRAM, detached};

    let folder = folder();
    let otter = folder.path().join("otter");
    std::os::unix::fs::symlink(PROGRAM, &otter).unwrap();
    write(&folder, "man", SYLLOGISM);
    let otter = |words: &[&str]| Run::of(detached(&otter).current_dir(&folder).args(words));
    otter(&["man", "-s", "p(b)"]).exits(103).prints("The process ID is ");
    otter(&["--frobnicate"]).exits(101).prints("ERROR: unexpected argument '--frobnicate'");
}
