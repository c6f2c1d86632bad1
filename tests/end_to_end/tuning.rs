//! `lontra tune` in pieces, and from a profile that has schedules.

use crate::support::{TempDir, folder, json_lines, read, run_line, write};

/// Problems that only `forward` or only `backward` settles, and a profile with a rule that lacks the second.
fn bench() -> TempDir {
    let folder = folder();
    for name in ["a", "b", "c", "d"] {
        let lists = |usable: &str, sos: &str| {
            format!(
                "list(usable). -p | {name}. {usable}. end_of_list. list(sos). {sos}. end_of_list."
            )
        };
        write(&folder, &format!("set/forward-{name}.in"), lists(&format!("-{name}"), "p"));
        write(&folder, &format!("set/backward-{name}.in"), lists("p", &format!("-{name}")));
    }
    let base = "format = 1\nschedule = [{ profile = 'idle' }]
        [[rule]]\nwhen = { horn = true }\nschedule = [{ profile = 'forward' }]
        [profiles.idle]\n[profiles.forward]\noptions.hyper_res = true";
    write(&folder, "base.toml", base);
    folder
}

const EXTEND: &str = "tune set --profile base.toml --extend --option neg_hyper_res --hold-back 0 --budget 600 --time-limit 60";

#[test]
fn an_extension_keeps_the_rules_and_the_names_of_its_base() {
    let folder = bench();
    run_line(&folder, EXTEND).exits(0).prints("It settled 8");
    run_line(&folder, "--profile tuned.toml set/backward-a.in")
        .exits(103)
        .prints("tuned.toml:slice-1");
    run_line(&folder, "--profile tuned.toml:forward set/forward-a.in").exits(103);
    write(&folder, "other.in", "list(sos). p | q. end_of_list.");
    run_line(&folder, "--profile tuned.toml other.in").prints("This is the run of tuned.toml:idle");
    let refused = run_line(&folder, "tune set --profile auto1 --extend");
    refused.says("`auto1` has no schedule to extend");
}

#[test]
fn a_tuning_goes_on_from_its_results_and_repeats_no_run() {
    let (folder, line) = (bench(), format!("{EXTEND} --results runs.jsonl"));
    run_line(&folder, &line).exits(0);
    let first = read(&folder, "runs.jsonl");
    run_line(&folder, &line).exits(0).prints("It settled 8");
    let all = json_lines(&read(&folder, "runs.jsonl"));
    let key = |row: &serde_json::Value| {
        ["problem", "strategy", "time_limit"].map(|it| row[it].to_string())
    };
    let distinct: std::collections::HashSet<_> = all.iter().map(key).collect();
    assert!(!first.is_empty() && distinct.len() == all.len());
    run_line(&folder, "report runs.jsonl").exits(0).prints("neg_hyper_res = true");

    // A stored run does not count for a problem that has changed since.
    write(&folder, "set/forward-a.in", "list(sos). p. end_of_list.");
    run_line(&folder, &line).exits(0).prints("It settled 7");
}

#[test]
fn shards_run_different_problems_and_merge_into_one_profile() {
    let folder = bench();
    let problems = ["1", "2"].map(|shard| {
        run_line(&folder, &format!("{EXTEND} --shard {shard}/2 --results {shard}.jsonl")).exits(0);
        let rows = json_lines(&read(&folder, &format!("{shard}.jsonl")));
        rows.iter().map(|row| row["problem"].to_string()).collect::<std::collections::HashSet<_>>()
    });
    assert!(problems[0].len() == 4 && problems[0].is_disjoint(&problems[1]));
    let merged =
        run_line(&folder, &format!("{EXTEND} --merge 1.jsonl --merge 2.jsonl --results all.jsonl"));
    merged.exits(0).prints("It settled 8");
    assert!(!read(&folder, "all.jsonl").contains("as it is"), "the baseline ran again");
}
