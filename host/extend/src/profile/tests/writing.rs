//! What is written as a profile reads back as the same strategy.

use lontra_search::{Flag, Name, Options};

use super::*;

pub const RICH: &str = r#"format = 1
extends = "auto1"
script_source = "fn weight(clause) { clause.weight } // é"
symbol_order = ["a", "f(_)"]
params = { k = 2, names = ["a"] }
options = { binary_res = true, factor = false }
weights.pick_and_purge = ["weight(a, 5)"]
add_to_sos = "goal"

[[rule]]
when = [{ size = { at_least = 2 } }, { horn = false, clauses = 1 }]
options = { max_weight = 20, knuth_bendix = true, lrpo = false }
weights.terms = ["weight(f($(2)), 1)"]
params.k = 3
"#;

/// Everything of a strategy that bears on the search.
fn effect(strategy: &Strategy) -> String {
    let mut problem = horn();
    strategy.arrange(&mut problem);
    let mut options = strategy.options().clone();
    for mode in [Flag::Auto, Flag::Auto1, Flag::Auto2] {
        options.put(Setting::Flag(mode, false));
    }
    let scripts: Vec<&str> = strategy.scripts().iter().map(|(s, _)| s.source.text()).collect();
    let params: Vec<_> = strategy.params().iter().map(|(name, value, _)| (name, value)).collect();
    let lists = [List::Usable, List::Sos].map(|list| indices(&problem, list));
    format!("{:?}", (options, scripts, params, lists, problem.weights, problem.lex))
}

fn random_settings(random: &mut fastrand::Rng) -> Vec<Setting> {
    let implying: Vec<Name> = Name::all().filter(|name| !name.about().implies.is_empty()).collect();
    let setting = |_| {
        let name = *random.choice(&implying).unwrap();
        let implied = random.choice(name.about().implies).unwrap().name();
        match if random.bool() { name } else { implied } {
            Name::Flag(flag) => Setting::Flag(flag, random.u8(..3) > 0),
            Name::Param(param) => Setting::Param(param, param.range().min),
        }
    };
    (0..6).map(setting).collect()
}

#[test]
fn an_export_repeats_any_mix_of_profile_input_and_command_line() {
    let mut random = fastrand::Rng::with_seed(1);
    let bases = [read(RICH).unwrap(), profile("")];
    for round in 0..300 {
        let (input, command_line) = (random_settings(&mut random), random_settings(&mut random));
        let run = |profile: &Profile, command_line: &[Setting]| {
            let mut strategy = Strategy::default();
            strategy.use_profile(profile);
            command_line.iter().for_each(|&setting| drop(strategy.fix(setting)));
            input.iter().for_each(|&setting| drop(strategy.set(setting, Origin::Default)));
            strategy.decide(&features(&horn()));
            strategy
        };
        let original = run(&bases[round % 2], &command_line);
        let text = original.export("", &[]);
        assert_eq!(
            effect(&run(&read(&text).unwrap(), &[])),
            effect(&original),
            "{input:?}\n{text}"
        );
    }
}

#[test]
fn the_settings_between_two_states_lead_from_one_to_the_other() {
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..200 {
        let [mut from, to] = [(); 2].map(|()| {
            let mut options = Options::default();
            random_settings(&mut random).into_iter().for_each(|s| drop(options.apply(s)));
            options
        });
        settings_between(&from, &to).into_iter().for_each(|s| drop(from.apply(s)));
        assert_eq!(from, to);
    }
}

#[test]
fn a_standalone_profile_does_what_the_original_does() {
    for original in [read(RICH).unwrap(), read(&RICH.replace("extends", "description")).unwrap()] {
        let copy = profile(&original.standalone().to_string());
        for problem in [horn(), problem(&["p"], &[]), problem(&["a = b | p"], &[])] {
            assert_eq!(effect(&decided(&copy, &problem)), effect(&decided(&original, &problem)));
        }
    }
}

#[test]
fn the_schema_defines_all_that_it_refers_to() {
    let schema = schema();
    for reference in schema.to_string().split("#/definitions/").skip(1) {
        let name = reference.split('"').next().unwrap();
        assert!(schema["definitions"][name].is_object(), "{name}");
    }
    assert_eq!(schema["definitions"]["options"]["properties"]["stats_level"]["maximum"], 4);
}
