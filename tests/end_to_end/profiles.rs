//! Profiles on the command line and in the input, and the `profile` command.

use std::fs;

use lontra::extend::profile::Feature;

use crate::support::{Run, TempDir, folder, lontra, repository, run, write};

const GROUP: &str = "list(usable).
x = x. e * x = x. g(x) * x = e. (x * y) * z = x * (y * z). a * e != a.
end_of_list.";

fn run_in(folder: &TempDir, arguments: &[&str]) -> Run {
    let configuration = folder.path().join("configuration");
    Run::of(lontra().current_dir(folder).env("XDG_CONFIG_HOME", configuration).args(arguments))
}

#[test]
fn set_auto_is_the_shipped_profile_and_a_copy_of_it_does_the_same() {
    let folder = folder();
    write(&folder, "bare.in", GROUP);
    write(&folder, "auto.in", format!("set(auto). {GROUP}"));
    write(&folder, "copy.toml", &run(&["profile", "show", "auto1"], "").exits(0).stdout);
    let auto = run_in(&folder, &["auto.in"]);
    auto.exits(103).prints("SCAN INPUT: prop=0, horn=1, equality=1, symmetry=0, max_lits=1.");
    auto.prints("set(auto).\n   dependent: set(auto1).\n   dependent: set(process_input).\n");
    for profile in ["auto1", "copy.toml"] {
        assert_eq!(run_in(&folder, &["--profile", profile, "bare.in"]).search(), auto.search());
    }
}

#[test]
fn a_name_is_found_in_the_users_folder_and_a_path_beside_the_input() {
    let folder = folder();
    let short = "format = 1\ndescription = 'Stops early'\nextends = 'auto1'\noptions.max_given = 2";
    write(&folder, "configuration/lontra/profiles/short.toml", short);
    write(&folder, "set/near.toml", "format = 1\nextends = 'short'\noptions.max_given = 1");
    write(&folder, "set/named.in", format!("profile(\"short\"). {GROUP}"));
    write(&folder, "set/path.in", format!("profile(\"near.toml\"). {GROUP}"));
    assert_eq!(run_in(&folder, &["set/named.in"]).exits(105).statistic("clauses given"), 2);
    assert_eq!(run_in(&folder, &["set/path.in"]).exits(105).statistic("clauses given"), 1);
    run_in(&folder, &["profile", "list"]).exits(0).prints("yours    Stops early").prints("auto2");
    run_in(&folder, &["--profile", "shrot", "set/named.in"]).exits(101).prints("`short`?");
}

#[test]
fn a_mistake_in_a_profile_is_an_input_error_with_its_place() {
    let folder = folder();
    write(&folder, "bad.toml", "format = 1\n[options]\nhyper_ress = true");
    write(&folder, "named.in", "\nprofile(\"gone\").");
    for arguments in [&["profile", "check", "bad.toml"][..], &["--profile", "bad.toml"]] {
        run_in(&folder, arguments).exits(101).prints("bad.toml:3:1: ERROR").prints("`hyper_res`?");
    }
    run_in(&folder, &["named.in"]).exits(101).prints("named.in:2:");
}

#[test]
fn an_export_repeats_the_search_without_the_files_that_it_came_from() {
    let folder = folder();
    let mine = "format = 1\nextends = 'auto2'\nsymbol_order = ['g', 'e', 'a', '*']
        weights.pick_given = ['weight(g($(3)), 2)']";
    let profile = write(&folder, "mine.toml", mine);
    write(&folder, "p.in", format!("profile(\"mine.toml\"). assign(pick_given_ratio, 9). {GROUP}"));
    let strategy = ["--assign", "max_weight=13", "--set", "print_kept", "p.in"];
    let original = run_in(&folder, &strategy);
    run_in(&folder, &[&["profile", "export", "-o", "all.toml"][..], &strategy].concat()).exits(0);
    fs::remove_file(profile).unwrap();
    let repeated = run_in(&folder, &["--profile", "all.toml", "p.in"]);
    assert!(original.search().len() > 10);
    assert_eq!(repeated.exits(original.code).search(), original.search());
}

#[test]
fn explain_tells_the_features_the_rules_and_the_origins() {
    let arguments = ["profile", "explain", "--clear", "lrpo"];
    let explained = run(&arguments, &format!("set(auto).\nassign(max_given, 7). {GROUP}"));
    let told = |start: &str, end: &str| {
        let found = explained.lines(start).iter().any(|line| line.ends_with(end));
        assert!(found, "no line {start:?} ... {end:?} in\n{}", explained.stdout);
    };
    told("  unit_equality = true", "");
    told("  auto1.toml:", "fired: equality = true");
    told("  auto1.toml:", "skipped: propositional is false");
    told("  max_given = 7", "from the input, <stdin>:2");
    told("  lrpo = false", "from the command line");
    told("  back_demod = true", "rule 3, implied by knuth_bendix");
}

#[test]
fn the_reference_lists_every_feature() {
    let reference = fs::read_to_string(repository("docs/profiles.md")).unwrap();
    for feature in Feature::all() {
        let kind = if feature.is_truth_value() { "bool" } else { "count" };
        let row = format!("| `{}` | {kind} | {} |", feature.name(), feature.help());
        assert!(reference.contains(&row), "docs/profiles.md lacks {row}");
    }
}

#[test]
fn check_finds_mistakes_in_scripts_at_their_line_in_the_profile() {
    let folder = folder();
    let rule =
        "format = 1\n[[rule]]\nscript_source = '''\n// Misspelt:\nfn wieght(clause) { 1 }\n'''";
    write(&folder, "p.toml", rule);
    run_in(&folder, &["profile", "check", "auto1", "p.toml"])
        .exits(101)
        .prints("auto1: ok")
        .prints("p.toml:5:");
}

#[test]
fn an_export_stands_in_for_the_script_that_the_input_loads() {
    let folder = folder();
    let script = write(&folder, "s.rhai", "fn weight(c) { c.weight + param(\"k\", 0) * c.vars }");
    write(&folder, "p.in", format!("set(auto). load_script(\"s.rhai\"). {GROUP}"));
    let original = run_in(&folder, &["--param", "k=7", "p.in"]);
    assert_ne!(original.search(), run_in(&folder, &["p.in"]).search());
    run_in(&folder, &["profile", "export", "--param", "k=7", "-o", "all.toml", "p.in"]).exits(0);
    fs::remove_file(script).unwrap();
    assert_eq!(run_in(&folder, &["--profile", "all.toml", "p.in"]).search(), original.search());
}

#[test]
fn the_frozen_profile_keeps_its_meaning() {
    let frozen = repository("tests/frozen/profile-1.toml");
    let run = run(&["--profile", frozen.to_str().unwrap()], GROUP);
    run.exits(103).prints("profile-1.toml:whole").prints("There are 5 clauses.");
    assert_eq!([run.statistic("clauses given"), run.statistic("clauses kept")], [6, 9]);
}
