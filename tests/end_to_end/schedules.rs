//! A profile that schedules other profiles.

use crate::support::{Run, TempDir, folder, lontra, write};

/// Hyperresolution counts for ever, and only negative hyperresolution finds the proof.
const PROBLEM: &str = "list(usable). -n(x) | n(s(x)). -q | p. q. end_of_list.
list(sos). n(0). -p. end_of_list.";

const SLICES: &str = "[profiles.idle]
[profiles.endless]
options.hyper_res = true
[profiles.backward]
options.neg_hyper_res = true";

fn scheduled(schedule: &str, arguments: &[&str]) -> (TempDir, Run) {
    let folder = folder();
    write(&folder, "s.toml", format!("format = 1\nschedule = [{schedule}]\n{SLICES}"));
    let mut command = lontra();
    command.current_dir(&folder).args(["--profile", "s.toml"]).args(arguments);
    let run = Run::with_input(&mut command, PROBLEM);
    (folder, run)
}

#[test]
fn only_the_winner_is_printed_and_its_name_repeats_its_search() {
    let schedule =
        "{ profile = 'idle' }, { profile = 'endless', share = 0.01 }, { profile = 'backward' }";
    for jobs in ["1", "3"] {
        let (folder, run) = scheduled(schedule, &["--jobs", jobs]);
        run.exits(103).prints("add: --profile s.toml:backward\n").omits("n(s(0))");
        assert_eq!(run.lines("=========== start of search").len(), 1);
        let mut alone = lontra();
        alone.current_dir(&folder).args(["--profile", "s.toml:backward"]);
        assert_eq!(Run::with_input(&mut alone, PROBLEM).omits("The winner").search(), run.search());
    }
}

#[test]
fn with_a_core_each_the_first_answer_stops_a_slice_that_has_nearly_all_the_time() {
    let schedule = "{ profile = 'endless', share = 1e9 }, { profile = 'backward' }";
    scheduled(schedule, &["--jobs", "2", "--time-limit", "100000"]).1.exits(103);
}

#[test]
fn without_an_answer_the_end_says_whether_time_was_short() {
    scheduled("{ profile = 'idle' }, { profile = 'idle' }", &[]).1.exits(104).prints("No slice");
    for schedule in [
        "{ profile = 'idle' }, { profile = 'endless' }",
        "{ profile = 'endless', share = 9 }, { profile = 'idle' }",
    ] {
        scheduled(schedule, &["--quiet", "--time-limit", "0.3"]).1.exits(106);
    }
}

#[test]
fn a_limit_of_the_command_line_holds_in_each_slice() {
    let schedule = "{ profile = 'endless', share = 1e9 }, { profile = 'backward' }";
    scheduled(schedule, &["--assign", "max_given=20"])
        .1
        .exits(103)
        .prints("winner is s.toml:backward");
}

#[test]
fn an_export_keeps_the_schedule() {
    let (folder, original) = scheduled("{ profile = 'idle' }, { profile = 'backward' }", &[]);
    let run = |arguments: &[&str]| {
        Run::with_input(lontra().current_dir(&folder).args(arguments), PROBLEM)
    };
    run(&["profile", "export", "--profile", "s.toml", "-o", "all.toml"]).exits(0);
    let repeated = run(&["--profile", "all.toml"]);
    assert_eq!(repeated.prints("winner is all.toml:slice-2").search(), original.search());
}
