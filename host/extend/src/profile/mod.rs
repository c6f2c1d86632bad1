//! Profiles: strategies written as TOML, with rules that look at the problem.
//!
//! A [`Library`] finds and reads a [`Profile`]. A [`Strategy`] gathers the profiles, commands and
//! scripts of one run and settles their precedence. [`schedule`] runs several strategies in turn.
//!
//! ```
//! use lontra_extend::profile::{Features, InputFacts, Library, Strategy};
//! use lontra_search::{Flag, Problem};
//!
//! let profile = Library::shipped().find("auto1", "".as_ref()).unwrap();
//! let mut strategy = Strategy::default();
//! strategy.use_profile(&profile);
//! let mut problem = Problem::default();
//! strategy.decide(&Features::of(&problem, InputFacts::default()));
//! strategy.arrange(&mut problem);
//! assert!(strategy.options()[Flag::HyperRes]);
//! ```

mod arrangement;
mod check;
mod condition;
mod document;
mod explain;
mod export;
mod features;
mod keys;
mod library;
mod read;
pub mod schedule;
mod schema;
mod script_text;
mod strategy;
#[cfg(test)]
mod tests;

use std::path::PathBuf;
use std::sync::Arc;

use lontra_search::Setting;
use lontra_syntax::Source;

use arrangement::{ClauseKind, Terms};
use condition::{Condition, Message};
pub use export::{option_value, settings_between};
pub use features::{Feature, Features, InputFacts};
pub use library::{Library, Listed};
pub use schema::schema;
pub use script_text::ScriptText;
pub use strategy::{Note, Origin, Strategy};

/// The newest version of the format, which is the one that is written.
pub const FORMAT: i64 = 1;

/// A profile, with everything that it extends, schedules or names already read.
#[derive(Clone, Debug)]
pub struct Profile {
    name: String,
    /// The base of the chain of `extends` comes first.
    layers: Vec<Arc<Layer>>,
    /// A slice takes everything from the profile that schedules it, except the schedule.
    /// These are the layers that it takes.
    inherited: usize,
}

/// One strategy of a schedule.
#[derive(Clone, Debug)]
pub struct Slice {
    /// What to give to `--profile` to run it alone.
    pub name: String,
    /// Its part of the time. The shares of a schedule add up to 1.
    pub share: f64,
    /// The scheduled profile, on top of the one that schedules it.
    pub profile: Profile,
}

/// What one file, or one `[profiles.NAME]` in it, says itself.
#[derive(Debug)]
struct Layer {
    /// The same however the file was named, so that no layer applies twice.
    identity: String,
    source: Source,
    description: String,
    replaces: Vec<String>,
    actions: Actions,
    rules: Vec<Rule>,
    inline: Vec<(String, Profile)>,
}

#[derive(Debug)]
struct Rule {
    /// The file and the line.
    place: String,
    when: Condition,
    message: Option<Message>,
    actions: Actions,
}

/// The keys that can stand both at the top of a profile and in a rule.
#[derive(Debug, Default)]
struct Actions {
    options: Vec<(Setting, Origin)>,
    sos: Option<Vec<ClauseKind>>,
    add_to_sos: Vec<ClauseKind>,
    scripts: Vec<(ScriptText, Origin)>,
    plugins: Vec<(PathBuf, Origin)>,
    params: Vec<(String, toml::Value, Origin)>,
    terms: Terms,
    schedule: Option<Vec<Entry>>,
}

/// A line of a schedule.
#[derive(Debug)]
struct Entry {
    /// The profile as the schedule names it.
    name: String,
    share: f64,
    when: Condition,
    profile: Profile,
}

impl Profile {
    /// A name or path by which a [`Library`] finds it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its own `description`, which may be empty.
    pub fn description(&self) -> &str {
        &self.top().description
    }

    /// The file that states it.
    pub fn source(&self) -> &Source {
        &self.top().source
    }

    /// Each profile that it is made of, and then those that it schedules, without repeats.
    fn all_layers(&self) -> Vec<&Layer> {
        let mut found: Vec<&Layer> = Vec::new();
        let mut waiting = vec![self];
        while let Some(profile) = waiting.pop() {
            for layer in &profile.layers {
                if found.iter().all(|known| known.identity != layer.identity) {
                    found.push(layer);
                    waiting.extend(layer.parts().map(|(_, part)| part));
                }
            }
        }
        found
    }

    /// Every file of TOML that goes into it.
    pub fn sources(&self) -> Vec<&Source> {
        self.all_layers().into_iter().map(|layer| &layer.source).collect()
    }

    /// Every script that it can load, in any rule or slice.
    pub fn scripts(&self) -> Vec<&ScriptText> {
        let actions = self.all_layers().into_iter().flat_map(Layer::all_actions);
        actions.flat_map(|actions| &actions.scripts).map(|(script, _)| script).collect()
    }

    /// Every plugin that it can load, in any rule or slice.
    pub fn plugins(&self) -> Vec<&PathBuf> {
        let actions = self.all_layers().into_iter().flat_map(Layer::all_actions);
        actions.flat_map(|actions| &actions.plugins).map(|(plugin, _)| plugin).collect()
    }

    /// Whether it is a `PROFILE:PART`, or extends one.
    pub fn is_part(&self) -> bool {
        self.inherited > 0
    }

    /// Every single strategy that it can run: the slices of all its schedules, or else itself.
    pub fn strategies(&self) -> Vec<Profile> {
        let actions = self.own_layers().iter().flat_map(|layer| layer.all_actions());
        let mut scheduled: Vec<&Entry> = Vec::new();
        for entry in actions.flat_map(|actions| actions.schedule.iter().flatten()) {
            if scheduled.iter().all(|known| known.name != entry.name) {
                scheduled.push(entry);
            }
        }
        if scheduled.is_empty() {
            return vec![self.clone()];
        }
        scheduled.iter().flat_map(|e| self.with_part(&e.name, &e.profile).strategies()).collect()
    }

    /// The names of the profiles that it states inline or schedules, for `PROFILE:NAME`.
    fn part_names(&self) -> Vec<&str> {
        let mut names: Vec<&str> = Vec::new();
        for (name, _) in self.parts() {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        names
    }

    fn top(&self) -> &Layer {
        self.layers.last().expect("a profile has a layer of its own")
    }

    fn own_layers(&self) -> &[Arc<Layer>] {
        &self.layers[self.inherited..]
    }

    fn parts(&self) -> impl Iterator<Item = (&str, &Profile)> {
        self.own_layers().iter().rev().flat_map(|layer| layer.parts())
    }

    /// `part` on top of this profile.
    fn with_part(&self, name: &str, part: &Profile) -> Profile {
        Profile {
            name: format!("{}:{name}", self.name),
            layers: [&self.layers[..], &part.layers[..]].concat(),
            inherited: self.layers.len() + part.inherited,
        }
    }

    /// The slices for a problem, with schedules within the schedule spread out.
    fn slices(&self, features: &Features) -> Option<Vec<Slice>> {
        let entries = self.own_layers().iter().rev().find_map(|layer| layer.schedule(features))?;
        let entries = || entries.iter().filter(|entry| entry.when.holds(features));
        let total: f64 = entries().map(|entry| entry.share).sum();
        let mut slices = Vec::new();
        for entry in entries() {
            let profile = self.with_part(&entry.name, &entry.profile);
            let share = entry.share / total;
            match profile.slices(features).filter(|inner| !inner.is_empty()) {
                Some(inner) => slices.extend(
                    inner.into_iter().map(|slice| Slice { share: slice.share * share, ..slice }),
                ),
                None => slices.push(Slice { name: profile.name.clone(), share, profile }),
            }
        }
        Some(slices)
    }

    /// No problem makes [`slices`](Self::slices) longer than this.
    fn most_slices(&self) -> usize {
        let actions = self.own_layers().iter().flat_map(|layer| layer.all_actions());
        let length = |entries: &Vec<Entry>| entries.iter().map(|e| e.profile.most_slices()).sum();
        actions.filter_map(|actions| actions.schedule.as_ref()).map(length).fold(1, usize::max)
    }
}

impl Layer {
    fn all_actions(&self) -> impl Iterator<Item = &Actions> {
        std::iter::once(&self.actions).chain(self.rules.iter().map(|rule| &rule.actions))
    }

    fn parts(&self) -> impl Iterator<Item = (&str, &Profile)> {
        let entries = self.all_actions().flat_map(|actions| actions.schedule.iter().flatten());
        let inline = self.inline.iter().map(|(name, profile)| (name.as_str(), profile));
        inline.chain(entries.map(|entry| (entry.name.as_str(), &entry.profile)))
    }

    /// The last schedule that applies to a problem.
    fn schedule(&self, features: &Features) -> Option<&Vec<Entry>> {
        let mut fired = self.rules.iter().rev().filter(|rule| rule.when.holds(features));
        fired.find_map(|rule| rule.actions.schedule.as_ref()).or(self.actions.schedule.as_ref())
    }
}
