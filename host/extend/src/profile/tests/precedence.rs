//! Who wins, and where names are looked up.

use std::fs;

use super::*;

#[test]
fn options_then_input_then_rules_then_command_line() {
    let layered = profile(
        "options = { max_given = 1, max_gen = 1, max_kept = 1, max_weight = 1 }
         rule = [{ options = { max_kept = 3, max_weight = 3 } }]",
    );
    let mut strategy = Strategy::default();
    strategy.use_profile(&layered);
    strategy.fix(assign("max_weight", 4));
    for name in ["max_gen", "max_kept", "max_weight"] {
        strategy.set(assign(name, 2), Origin::Input("in:1".into()));
    }
    strategy.decide(&features(&horn()));
    let winners = [
        (assign("max_given", 1), "profile test.toml:2"),
        (assign("max_gen", 2), "the input, in:1"),
        (assign("max_kept", 3), "profile test.toml:3, rule 1"),
        (assign("max_weight", 4), "the command line"),
    ];
    for (setting, origin) in winners {
        assert!(strategy.options().holds(setting), "{setting}");
        assert_eq!(strategy.origin(setting.name()).to_string(), origin);
    }
}

#[test]
fn options_apply_in_the_order_in_which_they_are_written() {
    let factors = |body| decided(&profile(body), &horn()).options().holds(set("factor"));
    assert!(factors("[options]\nfactor = false\nunit_res = true"));
    assert!(!factors("[options]\nunit_res = true\nfactor = false"));
}

#[test]
fn set_auto_does_not_undo_a_profile_that_extends_or_replaces_it() {
    for (body, infers) in [("extends = 'auto1'", true), ("replaces = 'auto1'", false)] {
        let mut strategy = Strategy::default();
        strategy.use_profile(&profile(&format!("{body}\noptions.pick_given_ratio = 2")));
        assert_eq!(strategy.set(set("auto"), Origin::Default), [set("auto1")]);
        strategy.decide(&features(&horn()));
        assert!(strategy.options().holds(assign("pick_given_ratio", 2)));
        assert_eq!(strategy.options().holds(set("hyper_res")), infers);
    }
}

#[test]
fn the_rules_of_the_command_lines_profile_follow_those_of_the_inputs() {
    let named = |name: &str, limit: i32| {
        let text = format!("format = 1\n[[rule]]\noptions.max_given = {limit}");
        Library::shipped().read(Source::new(name, text), "".as_ref()).unwrap()
    };
    let mut strategy = Strategy::default();
    strategy.use_profile(&named("outer", 1));
    strategy.use_input_profile(&named("inner", 2));
    strategy.decide(&features(&horn()));
    assert!(strategy.options().holds(assign("max_given", 1)));
}

#[test]
fn templates_and_symbol_order_rank_like_options() {
    let strategy = decided(
        &profile(
            "weights.pick_and_purge = ['weight(a, 1)']
             symbol_order = ['f', 'a']
             [[rule]]
             when = { horn = true }
             weights.pick_given = ['weight(f($(2)), 3)']
             symbol_order = ['b', 'missing', 'f(_)', 'a']",
        ),
        &horn(),
    );
    let mut problem = horn();
    let pattern = lontra_logic::TermBuf::constant(problem.symbols.intern("b", 0));
    problem.weights.pick_given.push(lontra_search::WeightTemplate { pattern, addend: 2 });
    strategy.arrange(&mut problem);
    let addends: Vec<i32> = problem.weights.pick_given.iter().map(|t| t.addend).collect();
    assert_eq!((addends, problem.weights.purge_gen.len()), (vec![3, 2, 1], 1));
    let order: Vec<_> = problem.lex[0].iter().map(|&sym| problem.symbols.name(sym)).collect();
    assert_eq!(order, ["b", "f", "a"]);
}

#[test]
fn the_users_folder_comes_first_and_paths_start_at_the_file_that_names_them() {
    let folder = tempfile::tempdir().unwrap();
    let write = |path: &str, text: &str| {
        let path = folder.path().join(path);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        let utf16 = format!("\u{feff}{text}").replace('\n', "\r\n");
        fs::write(path, utf16.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>())
            .unwrap();
    };
    write("user/auto1.toml", "format = 1\nextends = 'auto1'\noptions.max_weight = 7");
    write("a/top.toml", "format = 1\nextends = 'b/base.toml'\nprofiles.part.options.max_gen = 3");
    write("a/b/base.toml", "format = 1\nextends = 'auto1'\nscript = 's.rhai'");
    write("a/b/s.rhai", "// é");
    let library = Library::with_folder(folder.path().join("user"));
    let strategy = decided(&library.find("a/top.toml:part", folder.path()).unwrap(), &horn());
    for setting in [assign("max_weight", 7), assign("max_gen", 3), set("hyper_res")] {
        assert!(strategy.options().holds(setting), "{setting}");
    }
    assert_eq!(strategy.scripts()[0].0.source.text(), "// é");
}
