//! Candidates and schedules as the text of a profile.

use std::collections::HashMap;
use std::fmt::Write;

use lontra_extend::profile::FORMAT;
use toml::{Table, Value};

use super::classes::Class;
use super::cover::Planner;
use super::space::{Candidate, Dimension};

/// What it takes to turn a candidate into a profile.
pub struct Writer {
    /// The name and the keys of each starting profile.
    pub seeds: Vec<(String, Table)>,
    pub space: Vec<Dimension>,
    /// Whether the problems can have commands of their own, which the changes must win over.
    pub outranks_input: bool,
    pub base: Option<Base>,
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

    /// The candidate that [`Self::describe`] gives this name, if it lies in this space.
    pub fn read(&self, name: &str) -> Option<Candidate> {
        self.seeds.iter().enumerate().find_map(|(seed, (start, _))| {
            let changes = match name.strip_prefix(start)? {
                "" => "",
                rest => rest.strip_prefix(" with ")?,
            };
            let changes: Value = format!("{{ {changes} }}").parse().ok()?;
            let change = |(name, value): (&String, &Value)| {
                let dimension = self.space.iter().position(|it| it.name == *name)?;
                Some((dimension, self.space[dimension].values.iter().position(|it| it == value)?))
            };
            Some(Candidate {
                seed,
                changes: changes.as_table()?.iter().map(change).collect::<Option<_>>()?,
            })
        })
    }

    /// A profile with the schedule of each class. That of a class without a condition is at the top level.
    pub fn schedule(&self, classes: &[Class], planner: Planner<'_>, description: &str) -> String {
        let (mut names, mut profiles) = (HashMap::new(), Table::new());
        let (mut top, mut schedules) = (Table::new(), String::new());
        top.extend(
            self.base.iter().map(|base| ("extends".to_owned(), base.reference.clone().into())),
        );
        let mut options =
            if self.base.is_some() { "\n[options]\nvary_slices = true\n" } else { "" };
        for Class { when, problems, cover } in classes {
            if let Some(when) = when {
                let _ =
                    write!(schedules, "{}\n[[rule]]\nwhen = {when}", std::mem::take(&mut options));
            }
            schedules += "\nschedule = [\n";
            let total: f64 = cover.slices.iter().map(|&(_, seconds)| seconds).sum();
            for (record, seconds) in planner.in_order(cover, problems) {
                let candidate = &planner.trials.records[record].candidate;
                let name = names
                    .entry(record)
                    .or_insert_with(|| self.name(candidate, &mut profiles, &mut top));
                let (name, share) =
                    (Value::from(&**name), (1000.0 * seconds / total).round().max(1.0) / 10.0);
                let _ = writeln!(schedules, "    {{ profile = {name}, share = {share} }},");
            }
            schedules += "]\n";
        }
        let profiles = Table::from_iter(
            (!profiles.is_empty()).then(|| ("profiles".to_owned(), profiles.into())),
        );
        format!("{}{top}{schedules}{options}\n{profiles}", heading(description))
    }

    /// What a schedule calls a candidate. Unless the extended profile has it, it joins `profiles`.
    fn name(&self, candidate: &Candidate, profiles: &mut Table, top: &mut Table) -> String {
        let description = self.describe(candidate);
        if let Some(part) = self.base.as_ref().and_then(|base| base.part(&description)) {
            return part;
        }
        let mut body = Table::from_iter([("description".to_owned(), description.into())]);
        body.extend(self.body(candidate));
        // The input is read once before any slice, so the schedule itself must say this.
        top.extend(body.remove_entry("replaces"));
        let is_taken = |name: &String| {
            profiles.contains_key(name) || self.base.iter().any(|base| base.stated.contains(name))
        };
        let name = (1..)
            .map(|number| format!("slice-{number}"))
            .find(|it| !is_taken(it))
            .unwrap_or_default();
        profiles.insert(name.clone(), body.into());
        name
    }
}

/// The profile that a tuned schedule extends.
pub struct Base {
    /// The name that the names of its slices start with.
    pub name: String,
    /// What finds it from anywhere.
    pub reference: String,
    /// The profiles that it states inline, which one that extends it can name as they are.
    pub stated: Vec<String>,
}

impl Base {
    /// What names one of its slices in a profile that extends it.
    fn part(&self, slice: &str) -> Option<String> {
        let part = slice.strip_prefix(&self.name)?.strip_prefix(':')?;
        self.stated.iter().find(|known| *known == part).cloned()
    }
}
