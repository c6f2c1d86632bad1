//! Each mistake in a profile is reported with its place, and with the name that was meant.

use super::*;

fn errors(text: &str) -> Vec<String> {
    read(text).expect_err("a mistake").iter().map(ToString::to_string).collect()
}

#[test]
fn each_kind_of_mistake_has_a_place_and_a_way_out() {
    let cases = [
        ("extend = 'auto1'", "2:1", "did you mean `extends`?"),
        ("extends = 'atuo1'", "2:11", "did you mean `auto1`?"),
        ("extends = 'gone.toml'", "2:11", "no such file"),
        ("extends = 'auto1:x'", "2:11", "unknown part"),
        ("max_weight = 3", "2:1", "belongs in `options`"),
        ("options.max_wieght = 3", "2:9", "did you mean `max_weight`?"),
        ("options.stats_level = 9", "2:23", "from 0 to 4"),
        ("options.max_given = 99999999999999999999", "2:21", "integer"),
        ("options.max_given = true", "2:21", "takes an integer"),
        ("options.factor = 1", "2:18", "true or false"),
        ("sos = 'postive'", "2:7", "did you mean `positive`?"),
        ("rule.when.hron = true", "2:11", "did you mean `horn`?"),
        ("rule.when.horn = 1", "2:18", "true or false"),
        ("rule.when.size.at_mots = 1", "2:16", "did you mean `at_most`?"),
        ("rule.when.size = { at_least = 2, at_most = 1 }", "2:18", "never holds"),
        ("rule.options.auto = true", "2:14", "use `extends`"),
        ("rule.message = '{hron}'", "2:16", "did you mean `horn`?"),
        ("rule.message = '% SZS status Theorem'", "2:16", "look like a result"),
        ("weights.pick_given = ['weight(f(, 1)']", "2:23", "ERROR"),
        ("script = 'gone.rhai'", "2:10", "gone.rhai"),
        ("schedule = [{ share = 1 }]", "2:13", "`profile` is missing"),
        ("schedule = [{ profile = 'auto1', share = nan }]", "2:42", "a share is a number"),
        ("schedule = [{ profile = 'quik' }]\n[profiles.quick]", "2:25", "did you mean `quick`?"),
        ("profiles.a.extends = 'b'\nprofiles.b.extends = 'a'", "3:22", "cycle: a -> b -> a"),
        ("options = [", "2:12", "ERROR"),
    ];
    for (body, place, advice) in cases {
        let found = errors(&format!("format = 1\n{body}"));
        assert_eq!(found.len(), 1, "{found:#?}");
        assert!(found[0].starts_with(&format!("test.toml:{place}:")), "{}", found[0]);
        assert!(found[0].contains(advice), "{}", found[0]);
    }
}

#[test]
fn all_mistakes_come_in_one_run_unless_the_format_is_newer() {
    let body = "sos = 1\nnovelty = true\noptions.facter = true";
    assert_eq!(errors(&format!("format = 1\n{body}")).len(), 3);
    let newer = errors(&format!("format = 2\n{body}"));
    assert!(newer.len() == 1 && newer[0].contains("newer"));
    assert!(errors("")[0].contains("format = 1"));
}

#[test]
fn a_cycle_through_files_is_found_however_they_are_spelled() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("a.toml"), "format = 1\nextends = 'b'").unwrap();
    std::fs::write(folder.path().join("b.toml"), "format = 1\nschedule.profile = './a.toml'")
        .unwrap();
    let found = Library::shipped().find("a.toml", folder.path()).unwrap_err();
    assert!(
        found[0].message.contains("cycle")
            && found[0].place.as_ref().unwrap().file.ends_with("b.toml")
    );
}

#[test]
fn schedules_that_double_at_every_level_are_refused() {
    let level = |n| {
        format!(
            "profiles.p{n}.schedule = [{{ profile = 'p{0}' }}, {{ profile = 'p{0}' }}]\n",
            n + 1
        )
    };
    let levels: String = (0..50).map(level).collect();
    assert!(errors(&format!("format = 1\n{levels}[profiles.p50]"))[0].contains("slices"));
}

#[test]
fn no_damage_to_a_profile_causes_a_panic() {
    let mut random = fastrand::Rng::with_seed(3);
    let mut refused = 0;
    for _ in 0..300 {
        let mut text: Vec<char> = writing::RICH.chars().collect();
        for _ in 0..random.usize(1..4) {
            let (from, to) = (random.usize(..text.len()), random.usize(..text.len()));
            text[to] = text[from];
        }
        refused += usize::from(read(&text.into_iter().collect::<String>()).is_err());
    }
    assert!(refused > 100);
}
