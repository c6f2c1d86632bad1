//! A script and a plugin of the first release still run, and see what they saw then. So do the files of
//! the second.

use crate::plugins::build::c_plugin;
use crate::support::{Run, folder, lontra, repository};

fn check(option: &str, extension: &str, expected: &str) {
    let mut command = lontra();
    command.current_dir(repository("tests/frozen"));
    let run = Run::of(command.args([option, extension, "--param=step=1", "hooks.in"]));
    let printed: Vec<_> =
        run.exits(111).stderr.lines().filter(|line| line.starts_with("> ")).collect();
    assert_eq!(printed, expected.lines().collect::<Vec<_>>());
}

#[test]
fn the_script() {
    check("--script", "script.rhai", include_str!("../frozen/script.expected"));
}

#[test]
fn the_plugin() {
    let folder = folder();
    let plugin = c_plugin("tests/frozen/plugin/plugin.c", "FROZEN", folder.path());
    check("--plugin", &plugin, include_str!("../frozen/plugin/plugin.expected"));
}

#[test]
fn the_session_of_the_second_release() {
    crate::manual::check_session("tests/frozen/second/session.md", "tests/frozen/second", ".");
}
