//! `lontra report`: merge results files into a table or a page.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Args;
use lontra::Diagnostic;
use lontra::files::{self, Outputs};

use crate::failure::{Failure, print};
use crate::workbench::page;
use crate::workbench::results::Results;
use crate::workbench::summary::Summary;

#[derive(Args)]
pub struct Arguments {
    /// Results files of `lontra compare`
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,

    /// Write one self-contained page with plots to PAGE.html; without that, to standard output
    #[arg(long, value_name = "PAGE.html", num_args = 0..=1)]
    html: Option<Option<PathBuf>>,
}

pub fn run(Arguments { mut files, mut html }: Arguments) -> Result<ExitCode, Failure> {
    // In `--html runs.jsonl`, the file is one to read, and must not be overwritten.
    files.splice(..0, html.as_mut().and_then(|page| page.take_if(|path| holds_results(path))));
    if files.is_empty() {
        return Err(Diagnostic::error("name the results files to report on").into());
    }
    let mut outputs = Outputs::default();
    html.iter().flatten().for_each(|page| outputs.add("--html", page));
    outputs.check(|| files.clone())?;
    let results = read(&files)?;
    if html == Some(None) {
        print(page::render(&results))?;
        return Ok(ExitCode::SUCCESS);
    }
    show(&results, html.flatten().as_deref())
}

fn holds_results(path: &Path) -> bool {
    let mut results = Results::default();
    path.extension().is_some_and(|ending| ending == "jsonl")
        || path.is_file() && results.read(path).is_ok() && !results.strategies().is_empty()
}

/// Merges results files, and warns of the lines that it leaves out.
pub fn read<'a>(paths: impl IntoIterator<Item = &'a PathBuf>) -> Result<Results, Diagnostic> {
    let mut results = Results::default();
    for path in paths {
        for warning in results.read(path)? {
            let _ = writeln!(io::stderr(), "{warning}");
        }
    }
    Ok(results)
}

/// Prints the table, and writes the page if there is a place for it.
pub fn show(results: &Results, html: Option<&Path>) -> Result<ExitCode, Failure> {
    let written = html.map_or(Ok(()), |path| files::write_whole(path, page::render(results)));
    print(Summary::of(results).to_string())?;
    written?;
    Ok(ExitCode::SUCCESS)
}
