//! Candidates and schedules as the text of a profile.

use std::fmt::Write;

use lontra_extend::profile::FORMAT;
use toml::{Table, Value};

use super::cover::{Class, Cover};
use super::space::{Candidate, Dimension};
use super::trials::Trials;

/// What it takes to turn a candidate into a profile.
pub struct Writer {
    /// The name and the keys of each starting profile.
    pub seeds: Vec<(String, Table)>,
    pub space: Vec<Dimension>,
    /// Whether the problems can have commands of their own, which the changes must win over.
    pub outranks_input: bool,
}

fn heading(description: &str) -> String {
    format!("format = {FORMAT}\ndescription = {}\n", Value::from(description))
}

impl Writer {
    fn body(&self, candidate: &Candidate) -> Table {
        candidate.body(&self.seeds[candidate.seed].1, &self.space, self.outranks_input)
    }

    /// Its starting profile and its changes.
    pub fn describe(&self, candidate: &Candidate) -> String {
        match (&self.seeds[candidate.seed].0, candidate.describe(&self.space)) {
            (seed, changes) if changes.is_empty() => seed.clone(),
            (seed, changes) => format!("{seed} with {changes}"),
        }
    }

    pub fn single(&self, candidate: &Candidate, description: &str) -> String {
        heading(description) + &self.body(candidate).to_string()
    }

    /// The first class gives the schedule of the top level, and each later one a rule.
    pub fn schedule(&self, classes: &[Class], trials: &Trials, description: &str) -> String {
        let mut members: Vec<usize> = Vec::new();
        let mut text = String::new();
        for Class { when, cover } in classes {
            if !when.is_empty() {
                let _ = write!(text, "\n[[rule]]\nwhen = {}\n", Value::from(when.clone()));
            }
            text += &entries(cover, &mut members);
        }
        let (mut profiles, mut replaces) = (Table::new(), Table::new());
        for (number, &record) in (1..).zip(&members) {
            let candidate = &trials.records[record].candidate;
            let mut body =
                Table::from_iter([("description".to_owned(), self.describe(candidate).into())]);
            body.extend(self.body(candidate));
            // The input is read once before any slice, so the schedule itself must say this.
            replaces.extend(body.remove_entry("replaces"));
            profiles.insert(format!("slice-{number}"), body.into());
        }
        let profiles = Table::from_iter([("profiles".to_owned(), profiles.into())]);
        format!("{}{replaces}{text}\n{profiles}", heading(description))
    }
}

/// The `schedule` key of a cover, with shares in percent. Its records join `members`.
fn entries(cover: &Cover, members: &mut Vec<usize>) -> String {
    let total: f64 = cover.slices.iter().map(|&(_, seconds)| seconds).sum();
    let mut text = String::from("schedule = [\n");
    for &(record, seconds) in &cover.slices {
        members.extend((!members.contains(&record)).then_some(record));
        let number = 1 + members.iter().take_while(|&&member| member != record).count();
        let share = (100.0 * seconds / total).round().max(1.0);
        let _ = writeln!(text, "    {{ profile = \"slice-{number}\", share = {share} }},");
    }
    text + "]\n"
}
