//! The problems that files, folders and lists on the command line stand for.

use std::collections::HashSet;
use std::fs;
use std::io::{self, Read};
use std::path::{Component, Path, PathBuf};
use std::str::FromStr;

use lontra_syntax::{Diagnostic, Source};

use crate::references::{candidates, folder_of};

/// The files of a folder that are problems.
const PROBLEM_ENDINGS: [&str; 4] = ["in", "p", "tptp", "otter"];

/// Files that are lists, whatever they hold.
const LIST_ENDINGS: [&str; 3] = ["tsv", "list", "lst"];

/// Each problem once, sorted, so that every shard sees the same sequence.
pub fn collect(arguments: &[PathBuf]) -> Result<Vec<PathBuf>, Vec<Diagnostic>> {
    let mut found = Found::default();
    for argument in arguments {
        if let Err(cause) = found.add(argument) {
            found
                .errors
                .push(Diagnostic::error(format!("cannot read `{}`: {cause}", argument.display())));
        }
    }
    let Found { mut problems, mut errors, .. } = found;
    problems.sort();
    let mut seen = HashSet::new();
    problems.retain(|path| seen.insert(path.canonicalize().unwrap_or_else(|_| path.clone())));
    if problems.is_empty() && errors.is_empty() {
        let help = format!("in a folder, problems end in .{}", PROBLEM_ENDINGS.join(", ."));
        errors.push(Diagnostic::error("there are no problems to run").with_help(help));
    }
    if errors.is_empty() { Ok(problems) } else { Err(errors) }
}

#[derive(Default)]
struct Found {
    problems: Vec<PathBuf>,
    /// Links can lead to a folder again.
    folders: HashSet<PathBuf>,
    errors: Vec<Diagnostic>,
}

impl Found {
    fn add(&mut self, path: &Path) -> io::Result<()> {
        if path == Path::new("-") {
            self.add_list(&Source::from_reader("standard input", io::stdin())?, Path::new(""));
        } else if fs::metadata(path)?.is_dir() {
            self.add_folder(path)?;
        } else if is_list(path)? {
            self.add_list(&Source::load(path)?, folder_of(path));
        } else {
            self.add_problem(path);
        }
        Ok(())
    }

    fn add_problem(&mut self, path: &Path) {
        self.problems.push(path.components().filter(|part| *part != Component::CurDir).collect());
    }

    fn add_folder(&mut self, folder: &Path) -> io::Result<()> {
        if !self.folders.insert(folder.canonicalize()?) {
            return Ok(());
        }
        for entry in fs::read_dir(folder)? {
            let entry = entry?;
            let path = entry.path();
            if entry.file_name().as_encoded_bytes().starts_with(b".") {
                continue;
            } else if path.is_dir() {
                self.add_folder(&path)?;
            } else if ends_in(&path, &PROBLEM_ENDINGS) && path.is_file() {
                self.add_problem(&path);
            }
        }
        Ok(())
    }

    fn add_list(&mut self, list: &Source, folder: &Path) {
        for (line, name) in entries(list.text()) {
            match locate(name, folder) {
                Some(path) => self.add_problem(&path),
                None => self.errors.push(
                    Diagnostic::error(format!("there is no problem `{name}`"))
                        .at(list, list.line_span(line))
                        .with_help(
                            "a path starts at the list's folder, the working folder or $TPTP",
                        ),
                ),
            }
        }
    }
}

fn ends_in(path: &Path, endings: &[&str]) -> bool {
    path.extension()
        .is_some_and(|ending| endings.iter().any(|known| ending.eq_ignore_ascii_case(known)))
}

/// The first column of each line that is not blank or a comment, with the line's number.
fn entries(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let names = text.lines().map(|line| line.split('\t').next().unwrap_or(line).trim());
    (1..).zip(names).filter(|(_, name)| !name.is_empty() && !name.starts_with(['#', '%']))
}

fn locate(name: &str, folder: &Path) -> Option<PathBuf> {
    candidates(name, folder).into_iter().next()
}

/// Otter's inputs have any ending, so a file is also a list if its first entry names a file.
fn is_list(path: &Path) -> io::Result<bool> {
    if ends_in(path, &LIST_ENDINGS) || !path.is_file() {
        return Ok(true);
    }
    let start = Source::from_reader("", fs::File::open(path)?.take(1 << 16))?;
    let first = entries(start.text()).next();
    Ok(first.is_some_and(|(_, name)| locate(name, folder_of(path)).is_some()))
}

/// One of several equal parts of the problems.
#[derive(Clone, Copy, Debug)]
pub struct Shard {
    index: usize,
    count: usize,
}

impl Shard {
    /// From 0, whichever way the user counts.
    pub fn number(self) -> u64 {
        (self.index % self.count) as u64
    }

    pub fn select(self, problems: Vec<PathBuf>) -> Vec<PathBuf> {
        let is_mine = |number: usize| number % self.count == self.index % self.count;
        (1..).zip(problems).filter(|&(number, _)| is_mine(number)).map(|(_, path)| path).collect()
    }
}

impl FromStr for Shard {
    type Err = String;

    /// Shards 0 and N are the same, so that both ways of counting cover all problems.
    fn from_str(text: &str) -> Result<Shard, String> {
        let numbers =
            text.split_once('/').and_then(|(i, n)| Some((i.parse().ok()?, n.parse().ok()?)));
        match numbers {
            Some((index, count)) if index <= count && count > 0 => Ok(Shard { index, count }),
            _ => Err("expected I/N, with I from 1 to N (or from 0 to N-1)".to_owned()),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shards_part_the_problems_in_either_way_of_counting() {
        let problems: Vec<PathBuf> = (0..8).map(|n| n.to_string().into()).collect();
        for indices in [0..3, 1..4] {
            let shard =
                |index| format!("{index}/3").parse::<Shard>().unwrap().select(problems.clone());
            let mut all: Vec<PathBuf> = indices.flat_map(shard).collect();
            all.sort();
            assert_eq!(all, problems);
        }
        assert!(["4/3", "0/0", "1", "-1/2"].iter().all(|text| text.parse::<Shard>().is_err()));
    }

    #[test]
    fn files_folders_and_lists_name_each_problem_once() {
        let folder = tempfile::tempdir().unwrap();
        let at = |name: &str| folder.path().join(name);
        fs::create_dir_all(at("set/deep")).unwrap();
        for name in ["set/a.in", "set/deep/b.p", "set/axioms.ax", "odd.txt"] {
            fs::write(at(name), "set(auto).").unwrap();
        }
        fs::write(at("names.txt"), "# two\nodd.txt\tTheorem\r\nset/a.in\n").unwrap();
        let found = collect(&[at("set"), at("names.txt"), at("odd.txt")]).unwrap();
        assert_eq!(found, [at("odd.txt"), at("set/a.in"), at("set/deep/b.p")]);
        fs::write(at("bad.tsv"), "odd.txt\ngone.p").unwrap();
        assert_eq!(collect(&[at("bad.tsv")]).unwrap_err()[0].place.as_ref().unwrap().line, 2);
    }
}
