//! Runs the examples of the manual, each page in a folder of its own.
//!
//! - A block that opens with `title=NAME` after its language is written to that file.
//! - In a `console` block, each line that starts with `$ ` is run by the shell and must succeed;
//!   where it ends with `; echo $?`, the code is part of its output. The lines up to the next
//!   command must occur in that output, in order. Spacing is free, and `...` stands for any text.

use std::path::Path;
use std::{env, fs};

use crate::support::{PROGRAM, Run, TempDir, detached, folder, repository, write};

/// Runs a command line in a folder, with the program on the path and both streams in `stdout`.
pub fn shell(line: &str, folder: &TempDir) -> Run {
    let inherited = env::var_os("PATH").unwrap_or_default();
    let first =
        [PROGRAM, env!("CARGO")].map(|program| Path::new(program).parent().unwrap().to_owned());
    let path = env::join_paths(first.into_iter().chain(env::split_paths(&inherited))).unwrap();
    let mut command = detached("sh");
    command.env("PATH", path).env("XDG_CONFIG_HOME", folder.path().join(".config"));
    command.env_remove("CARGO_TARGET_DIR").env_remove("RUST_BACKTRACE").current_dir(folder);
    if line.contains("~/") {
        command.env("HOME", folder.path());
    }
    Run::of(command.arg("-c").arg(format!("exec 2>&1; {line}")))
}

/// Runs the examples of a page of the manual. The problems of `docs/examples` are at hand under that path.
fn check_page(name: &str) {
    check_session(&format!("docs/{name}"), "docs/examples", "docs/examples");
}

/// Runs the examples of a file, in a folder that has the repository's files `from` under the path `to`.
pub fn check_session(name: &str, from: &str, to: &str) {
    let (page, folder) = (fs::read_to_string(repository(name)).unwrap(), folder());
    for example in fs::read_dir(repository(from)).unwrap().map(Result::unwrap) {
        if let Ok(bytes) = fs::read(example.path()) {
            write(&folder, &format!("{to}/{}", example.file_name().display()), bytes);
        }
    }
    let mut commands = 0;
    for block in page.split("\n```").skip(1).step_by(2) {
        let (opening, body) = block.split_once('\n').unwrap_or((block, ""));
        if let Some((_, title)) = opening.split_once("title=") {
            write(&folder, title.trim_matches('"'), format!("{body}\n"));
        } else if opening == "console" {
            for exchange in format!("\n{body}").split("\n$ ").skip(1) {
                check_command(exchange, &folder);
                commands += 1;
            }
        } else {
            assert!(!["rhai", "c"].contains(&opening), "{name}: an example has no title:\n{body}");
        }
    }
    assert!(commands > 0, "{name} has no example to run");
}

fn check_command(exchange: &str, folder: &TempDir) {
    let (line, expected) = exchange.split_once('\n').unwrap_or((exchange, ""));
    let run = shell(line, folder);
    assert_eq!(run.code, 0, "$ {line}\n{}", run.stdout);
    let mut output = run.stdout.lines();
    for wanted in expected.lines().filter(|wanted| !matches!(wanted.trim(), "" | "...")) {
        let is_found = output.any(|printed| matches(wanted, printed));
        assert!(is_found, "$ {line}\nmissing {wanted:?} in\n{}", run.stdout);
    }
}

fn matches(wanted: &str, printed: &str) -> bool {
    let plain = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    let (wanted, printed) = (plain(wanted), plain(printed));
    let Some((start, rest)) = wanted.split_once("...") else { return wanted == printed };
    let (middle, end) = rest.rsplit_once("...").unwrap_or(("", rest));
    let inner = printed.strip_prefix(start).and_then(|inner| inner.strip_suffix(end));
    inner.is_some_and(|inner| {
        middle.split("...").try_fold(inner, |left, part| Some(left.split_once(part)?.1)).is_some()
    })
}

#[test]
fn dots_stand_for_any_text() {
    assert!(matches("a  b", " a b ") && matches("a...c...e", "abcde") && matches("...", "x"));
    assert!(!matches("a", "ab") && !matches("a...d...c...", "abcde") && !matches("ab...bc", "abc"));
}

macro_rules! pages {
    ($($test:ident: $page:literal,)*) => {$(
        #[test]
        fn $test() {
            check_page($page);
        }
    )*
        const PAGES: &[&str] = &[$($page),*];
    };
}

pages! {
    readme: "../README.md",
    prove_a_theorem: "prove-a-theorem.md",
    install: "install.md",
    command_line: "command-line.md",
    calculus: "calculus.md",
    stand_in: "stand-in.md",
    limits: "limits.md",
    add_a_function: "add-a-function.md",
    script_a_strategy: "script-a-strategy.md",
    share_a_profile: "share-a-profile.md",
    find_a_countermodel: "find-a-countermodel.md",
    run_a_campaign: "run-a-campaign.md",
    learn_a_strategy: "learn-a-strategy.md",
    campaigns: "campaigns.md",
    models: "models.md",
    scripts: "scripts.md",
    profiles: "profiles.md",
    strategies: "strategies.md",
    plugins: "plugins.md",
    tptp: "tptp.md",
    prover9: "prover9.md",
    proofs: "proofs.md",
    workbench: "workbench.md",
}

/// The name and the text of each page, by its path from docs/.
fn all_pages() -> Vec<(String, String)> {
    let names = fs::read_dir(repository("docs")).unwrap().map(|entry| entry.unwrap().file_name());
    let names = names.map(|name| name.into_string().unwrap()).filter(|name| name.ends_with(".md"));
    let read = |name: String| (fs::read_to_string(repository("docs").join(&name)).unwrap(), name);
    names.chain(["../README.md".to_owned()]).map(read).map(|(text, name)| (name, text)).collect()
}

#[test]
fn each_page_is_in_the_readme_and_has_its_examples_run() {
    let readme = fs::read_to_string(repository("README.md")).unwrap();
    for (name, text) in all_pages() {
        assert!(PAGES.contains(&&*name) || !text.contains("```console"), "add {name} to `pages!`");
        assert!(name.starts_with("..") || readme.contains(&format!("(docs/{name})")), "{name}");
    }
}

#[test]
fn each_link_leads_to_a_file_and_a_heading() {
    let anchor = |heading: &str| -> String {
        let kept = heading.trim_start_matches('#').trim().chars();
        let kept = kept.filter(|&it| it.is_alphanumeric() || " -_".contains(it));
        kept.collect::<String>().to_lowercase().replace(' ', "-")
    };
    for (name, text) in all_pages() {
        let page = repository("docs").join(&name);
        let prose = text.split("```").step_by(2).flat_map(|part| part.split('`').step_by(2));
        let links =
            prose.flat_map(|part| part.split("](").skip(1).filter_map(|it| it.split(')').next()));
        for link in links.filter(|link| !link.contains("://")) {
            let (file, wanted) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            assert!(target.exists(), "{name}: {link}");
            let has_heading = || {
                let text = fs::read_to_string(&target).unwrap();
                text.lines().any(|line| line.starts_with('#') && anchor(line) == wanted)
            };
            assert!(wanted.is_empty() || has_heading(), "{name}: {link}");
        }
    }
}

#[test]
fn the_examples_of_each_help_run() {
    let folder = folder();
    let copy = |example: &str, name: &str| {
        write(&folder, name, fs::read(repository("docs/examples").join(example)).unwrap())
    };
    copy("group.in", "problem.in");
    copy("independence.p", "problem.p");
    for name in ["group.in", "barber.in", "tail.in", "minimize.p"] {
        copy(name, &format!("problems/{name}"));
    }
    let main = shell("lontra --help", &folder).stdout;
    let listed = main.lines().skip_while(|line| *line != "Commands:").skip(1);
    let commands =
        listed.map_while(|line| line.split_whitespace().next()).filter(|it| *it != "help");
    for command in commands.chain([""]) {
        let help = shell(&format!("lontra {command} --help"), &folder).stdout;
        assert!(help.lines().all(|line| line.chars().count() <= 110), "{help}");
        let (_, examples) = help.split_once("Examples:\n").expect(command);
        for example in
            examples.lines().map_while(|line| line.strip_prefix("  ")?.split("  ").next())
        {
            let run = shell(example, &folder);
            assert!([0, 103].contains(&run.code), "{example}\n{}", run.stdout);
        }
    }
}
