//! `lontra compare`, `report` and `tune`.

use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::browser::{document, is_installed};
use crate::support::{
    ENDLESS, PROGRAM, Run, TempDir, detached, folder, lontra, repository, run_line, write,
};

/// Counts up to `goal`. A clause for the number n weighs n + 2.
fn counting(goal: usize) -> String {
    let numeral = format!("{}0{}", "s(".repeat(goal), ")".repeat(goal));
    format!("list(usable). n(0). -n(x) | n(s(x)). -n({numeral}). end_of_list.")
}

/// Four problems, and a profile that settles two of them.
fn bench() -> TempDir {
    let folder = folder();
    for goal in [1, 2, 8, 9] {
        write(&folder, &format!("set/{goal}.in"), counting(goal));
    }
    write(&folder, "light.toml", "format = 1\nextends = 'auto1'\noptions.max_weight = 5");
    folder
}

fn rows(path: impl AsRef<Path>) -> Vec<Value> {
    let text = fs::read_to_string(path).unwrap_or_default();
    text.lines().filter_map(|line| serde_json::from_str(line).ok()).collect()
}

/// The counts of a strategy in the table: settled, alone, gave up, limit, failed.
#[track_caller]
fn counts(run: &Run, strategy: &str) -> String {
    let lines = run.exits(0).lines(&format!("{strategy} "));
    lines[0].split_whitespace().skip(1).take(5).collect::<Vec<_>>().join(" ")
}

const BOTH: &str = "compare --profile auto1 --profile light.toml --time-limit 60";

#[test]
fn only_missing_and_stale_runs_are_made() {
    let folder = bench();
    let file = folder.path().join("runs.jsonl");
    let new_runs = || {
        let before = rows(&file).len();
        let run = run_line(&folder, &format!("{BOTH} --results runs.jsonl set"));
        assert_eq!([counts(&run, "auto1"), counts(&run, "light.toml")], ["4 2 0 0 0", "2 0 2 0 0"]);
        rows(&file).len() - before
    };
    assert_eq!((new_runs(), new_runs()), (8, 0));
    let text = fs::read_to_string(&file).unwrap();
    fs::write(&file, &text[..text.len() - 20]).unwrap();
    assert_eq!(new_runs(), 1, "the last line was cut short");
    write(&folder, "set/9.in", counting(10));
    assert_eq!(new_runs(), 2, "a problem has changed");
    write(&folder, "light.toml", "format = 1\nextends = 'auto1'\nscript = 'keep.rhai'");
    for limit in [5, 6] {
        write(&folder, "keep.rhai", format!("fn keep(clause) {{ clause.weight <= {limit} }}"));
        assert_eq!(new_runs(), 4, "a profile or its script has changed");
    }
    let row = rows(&file)
        .into_iter()
        .find(|row| row["problem"] == "set/8.in" && row["strategy"] == "auto1");
    let row = row.unwrap();
    assert_eq!([&row["format"], &row["given"], &row["proof_length"]], [1, 8, 8]);
}

#[test]
fn limits_and_errors_are_rows_and_a_wrong_strategy_is_refused_at_once() {
    let folder = folder();
    write(&folder, "endless.in", ENDLESS);
    write(&folder, "broken.in", "set(hyper_ress).");
    let run = run_line(&folder, "compare --time-limit 0.5 endless.in broken.in");
    assert_eq!(counts(&run, "default"), "0 0 0 1 1");
    run.prints("default failed on broken.in").prints("hyper_ress");
    run_line(&folder, "compare --profile atuo1 .").exits(101).prints("`auto1`?");
    run_line(&folder, "compare --arguments '--sett x' .").exits(101).prints("--sett");
    run_line(&folder, "compare --results broken.in .")
        .exits(101)
        .prints("not a line of a results file");
    assert_eq!(fs::read_to_string(folder.path().join("broken.in")).unwrap(), "set(hyper_ress).");
}

#[cfg(unix)]
#[test]
fn outside_provers_are_columns_and_contradictions_are_flagged() {
    let folder = bench();
    let columns = "--command 'liar=echo SZS status Satisfiable' --command 'crash=kill -SEGV $$'";
    let run = run_line(&folder, &format!("compare --profile light.toml {columns} set"));
    assert_eq!([counts(&run, "liar"), counts(&run, "crash")], ["4 2 0 0 0", "0 0 0 0 4"]);
    assert_eq!(run.lines("CONTRADICTION").len(), 2);
    run.prints("set/1.in: light.toml says Unsatisfiable, but liar says Satisfiable");
}

#[cfg(unix)]
#[test]
fn a_crashed_plugin_is_one_failed_row() {
    let folder = bench();
    let plugin =
        crate::plugins::build::c_plugin("tests/plugins/faulty.c", "CRASHES", folder.path());
    let crashing = format!("--arguments 'crash=--profile auto1 --plugin {plugin}'");
    let run = run_line(&folder, &format!("{BOTH} {crashing} --results runs.jsonl set/1.in"));
    assert_eq!([counts(&run, "auto1"), counts(&run, "crash")], ["1 0 0 0 0", "0 0 0 0 1"]);
    run.prints("crash failed on set/1.in").prints("has crashed");
    assert_eq!(rows(folder.path().join("runs.jsonl")).len(), 3);
}

#[cfg(unix)]
#[test]
fn after_a_kill_the_same_command_goes_on() {
    let folder = bench();
    let file = folder.path().join("runs.jsonl");
    let prover = "'p=case {} in *8.in) test -d go || sleep 600;; esac; echo SZS status Theorem'";
    let line =
        format!("compare --command {prover} --time-limit 600 --jobs 1 --results runs.jsonl set");
    let mut first =
        lontra().current_dir(&folder).args(shlex::split(&line).unwrap()).spawn().unwrap();
    while rows(&file).len() < 2 {
        assert!(first.try_wait().unwrap().is_none());
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    first.kill().unwrap();
    first.wait().unwrap();
    fs::create_dir(folder.path().join("go")).unwrap();
    assert_eq!(counts(&run_line(&folder, &line), "p"), "4 4 0 0 0");
    assert_eq!(rows(&file).len(), 4);
}

#[cfg(unix)]
#[test]
fn a_run_that_a_batch_system_has_killed_is_made_again() {
    for signal in ["TERM", "KILL"] {
        let folder = bench();
        let prover = format!("'p=test -d go || kill -{signal} $$; echo {{}} SZS status Theorem'");
        let line = format!("compare --command {prover} --results runs.jsonl set");
        assert_eq!(counts(&run_line(&folder, &line), "p"), "0 0 0 0 4");
        fs::create_dir(folder.path().join("go")).unwrap();
        assert_eq!(counts(&run_line(&folder, &line), "p"), "4 4 0 0 0");
    }
}

#[cfg(unix)]
#[test]
fn results_that_never_end_are_refused() {
    run_line(&folder(), "report /dev/zero").exits(101).prints("larger than the limit");
}

#[test]
fn shards_under_gnu_parallel_merge_into_the_whole() {
    if !is_installed("parallel") {
        return;
    }
    let folder = bench();
    let shard = format!("{BOTH} --jobs 1 --shard {{}}/3 --results part-{{}}.jsonl set ::: 1 2 3");
    let mut parallel = detached("parallel");
    parallel.current_dir(&folder).env("HOME", folder.path()).args(["--quote", PROGRAM]);
    Run::of(parallel.args(shard.split(' '))).exits(0);
    let sizes = [1, 2, 3].map(|n| rows(folder.path().join(format!("part-{n}.jsonl"))).len());
    assert_eq!(sizes, [4, 2, 2]);
    let merged = run_line(&folder, "report part-1.jsonl part-2.jsonl part-3.jsonl");
    assert_eq!(
        [counts(&merged, "auto1"), counts(&merged, "light.toml")],
        ["4 2 0 0 0", "2 0 2 0 0"]
    );
    merged.omits("WARNING");
}

const MARKUP: &str = "</script><img src=x onerror=\"document.title='run'\"><!--";

/// A page whose first problem and second strategy have markup for names.
fn page(folder: &TempDir) -> String {
    run_line(folder, &format!("{BOTH} --results runs.jsonl set")).exits(0);
    let quoted = Value::from(MARKUP).to_string();
    let text = fs::read_to_string(folder.path().join("runs.jsonl")).unwrap();
    let text = text.replace("\"set/1.in\"", &quoted).replace("\"light.toml\"", &quoted);
    write(folder, "runs.jsonl", &text);
    let page = run_line(folder, "report --html runs.jsonl").exits(0).stdout.clone();
    run_line(folder, "report runs.jsonl --html page.html").exits(0).prints("auto1");
    assert_eq!(fs::read_to_string(folder.path().join("page.html")).unwrap(), page);
    assert_eq!(fs::read_to_string(folder.path().join("runs.jsonl")).unwrap(), text);
    page
}

#[test]
fn the_page_needs_no_other_file_and_names_stay_text() {
    let page = page(&bench());
    assert!(page.contains("&lt;/script&gt;&lt;img src=x"));
    assert!(["<img", "<!--", "<link", "src=\"", "href="].iter().all(|text| !page.contains(text)));
}

#[test]
fn a_browser_draws_the_plots_and_sorts_the_table() {
    let clicks =
        "const heading = document.querySelector('#problems th'); heading.click(); heading.click();";
    let Some(document) = document(&page(&bench()), clicks) else { return };
    assert_eq!(document.matches("<polyline").count(), 2);
    assert_eq!(document.matches("<circle class=\"dot\"").count(), 4);
    assert!(
        document.contains("<title>Comparison of strategies</title>") && !document.contains("<img")
    );
    let at = |name: &str| document.find(&format!("<td>{name}</td>")).unwrap();
    assert!(at("set/9.in") < at("set/8.in") && at("set/8.in") < at("set/2.in"));
}

#[test]
fn tuning_finds_a_script_parameter_and_reports_the_gain_on_held_back_problems() {
    let folder = folder();
    for goal in 6..12 {
        write(&folder, &format!("set/{goal}.in"), counting(goal));
    }
    let script =
        "fn init(problem) { param(\"most\", 0) } fn keep(clause) { clause.weight <= this }";
    let script = write(&folder, "keep.rhai", script);
    write(
        &folder,
        "base.toml",
        "format = 1\nextends = 'auto1'\nscript = 'keep.rhai'\nparams.most = 3",
    );
    let line = "tune --profile base.toml --params-only --param most=3,4,40 --budget 600 --time-limit 60 set";
    let run = run_line(&folder, line);
    run.exits(0).prints("base.toml with most = 40").prints("On 2 held-back problems");
    run.prints("The gain on held-back problems is +2.");
    fs::remove_file(script).unwrap();
    run_line(&folder, "--profile tuned.toml set/11.in").exits(103);
}

#[test]
fn a_tuned_schedule_joins_strategies_that_settle_different_problems() {
    let folder = folder();
    for name in ["a", "b"] {
        let clauses = format!("list(usable). -p | {name}. -{name}. p. end_of_list.");
        write(
            &folder,
            &format!("set/forward-{name}.in"),
            clauses.replace(" p. ", " ") + "list(sos). p. end_of_list.",
        );
        write(
            &folder,
            &format!("set/backward-{name}.in"),
            clauses.replace(&format!(" -{name}. "), " ")
                + &format!("list(sos). -{name}. end_of_list."),
        );
    }
    write(&folder, "forward.toml", "format = 1\noptions.hyper_res = true");
    write(&folder, "backward.toml", "format = 1\noptions.neg_hyper_res = true");
    let seeds = "--profile forward.toml --profile backward.toml --option max_weight=50";
    let line = format!("tune {seeds} --schedule --hold-back 0 --budget 600 --time-limit 60 set");
    run_line(&folder, &line).exits(0).prints("a schedule of 2").prints("It settled 4");
    assert_eq!(
        counts(&run_line(&folder, "compare --profile tuned.toml set"), "tuned.toml"),
        "4 4 0 0 0"
    );
}

#[test]
fn the_frozen_results_file_keeps_its_meaning() {
    let run = Run::of(lontra().arg("report").arg(repository("tests/frozen/results-1.jsonl")));
    assert_eq!([counts(&run, "auto1"), counts(&run, "mixed.toml")], ["1 0 1 1 0", "2 1 0 0 1"]);
    run.prints("0.250 s     1400          19.0").prints("SIGSEGV").omits("changed");
}
