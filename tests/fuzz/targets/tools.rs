//! The readers that only the program has: the tools of LADR, results files, lists of problems, labels, and the
//! commands of the dialogue. Their files are compiled in, above stand-ins for the standard streams.
#![no_main]
#![allow(dead_code, reason = "the program uses the rest")]

use std::cell::RefCell;
use std::path::Path;

use lontra::Source;

thread_local!(static INPUT: RefCell<Source> = RefCell::new(Source::new("", "")));

mod commands {
    pub mod format {
        pub fn command_line() -> String {
            String::new()
        }
    }

    pub mod input {
        pub fn read_source(_: &std::path::Path) -> Result<lontra::Source, lontra::Diagnostic> {
            Ok(crate::INPUT.with_borrow(Clone::clone))
        }
    }
}

#[path = "../../../host/lontra/src/failure.rs"]
mod failure;

#[path = "../../../host/lontra/src/commands/ladr"]
mod ladr {
    mod filters;
    pub mod interpformat;
    mod interpretation;
    pub mod isofilter;
    pub mod mace4_arguments;
    mod model_forms;
    mod printed_proof;
    pub mod prooftrans;
    mod rederive;
    mod sections;
}

#[path = "../../../host/lontra/src/workbench"]
mod workbench {
    pub mod page;
    pub mod problems;
    pub mod results;
    pub mod summary;
}

#[path = "../../../host/lontra/src/interact/command.rs"]
mod command;
#[path = "../../../host/lontra/src/commands/label.rs"]
mod label;
#[path = "../../../host/lontra/src/references.rs"]
mod references;

fn words(line: &str) -> Vec<String> {
    line.split_whitespace().map(str::to_owned).collect()
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let source = Source::from_bytes("fuzz", bytes);
    INPUT.set(source.clone());
    for form in ["standard", "standard2", "portable", "tabular", "raw", "cooked", "tex", "xml"] {
        let _ = ladr::interpformat::run(&words(form));
    }
    for arguments in ["", "ignore_constants check f wrap"] {
        let _ = ladr::isofilter::run(&words(arguments));
    }
    // `expand` and `ivy` run a search, which rightly takes long.
    for arguments in ["", "parents_only renumber striplabels", "hints", "xml", "tagged"] {
        let _ = ladr::prooftrans::run(&words(arguments));
    }
    let line = source.text().lines().next().unwrap_or_default();
    let _ = ladr::mace4_arguments::sources(&words(line));
    let _ = (label::of_arguments(line), label::of_command(line));
    let _ = line.parse::<workbench::problems::Shard>();
    command::split(line).for_each(|text| _ = command::Command::parse(text));
    // A run must depend on its input alone, so no path may lead out of the folder.
    if !source.text().contains(['/', '\\']) {
        references::References::of(source.text(), Path::new("no such folder"));
        let folder = tempfile::tempdir().expect("a temporary folder can be made");
        let (file, mut results) =
            (folder.path().join("fuzz.list"), workbench::results::Results::default());
        std::fs::write(&file, bytes).expect("the file can be written");
        let _ = workbench::problems::collect(std::slice::from_ref(&file));
        if results.read(&file).is_ok() {
            workbench::page::render(&results);
            workbench::summary::Summary::of(&results).to_string();
        }
    }
});
