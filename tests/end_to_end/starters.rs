//! `lontra new` writes what works at once, with nothing of the repository at hand.

use std::fs;

use crate::manual::shell;
use crate::support::{Run, TempDir, folder, lontra, repository};

/// Writes a starter in an empty folder, and runs the commands that it prints. Returns the last run.
fn start(arguments: &[&str]) -> (TempDir, Run) {
    let folder = folder();
    fs::copy(repository("docs/examples/group.in"), folder.path().join("problem.in")).unwrap();
    let written = Run::of(lontra().current_dir(&folder).arg("new").args(arguments));
    let mut runs: Vec<_> =
        written.exits(0).lines("  ").iter().map(|line| shell(line, &folder)).collect();
    let last = runs.pop().unwrap();
    runs.iter()
        .for_each(|build| assert!(!build.exits(0).stdout.contains("warning"), "{}", build.stdout));
    last.exits(103).omits("WARNING");
    (folder, last)
}

#[test]
fn a_script() {
    let (folder, run) = start(&["script", "my ideas/first"]);
    run.prints("A proof of length").prints("queue shallow");
    let again =
        Run::of(lontra().current_dir(&folder).args(["new", "script", "my ideas/first.rhai"]));
    again.exits(101).prints("exists already");
}

#[test]
fn a_profile() {
    let (folder, run) = start(&["profile", "mine"]);
    run.prints("assign(pick_given_ratio, 3)");
    shell("lontra profile explain --profile mine.toml problem.in", &folder).exits(0);
}

#[test]
fn a_plugin_in_rust() {
    start(&["plugin", "my-plugin"]).1.prints("libmy_plugin");
    Run::of(lontra().args(["new", "plugin", "3d"])).exits(101).prints("start with a letter");
}

#[test]
fn a_plugin_in_c() {
    start(&["plugin", "--c", "mine"]).1.prints("mine/mine.");
}
