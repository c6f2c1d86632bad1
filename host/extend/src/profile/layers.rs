//! A profile once it is read: a layer for its own file, on top of one for each that it extends.

use std::path::PathBuf;
use std::sync::Arc;

use lontra_problem::learnt::Classifier;
use lontra_search::Setting;
use lontra_syntax::Source;

use super::arrangement::{ClauseKind, Terms};
use super::condition::{Condition, Message};
use super::origin::Origin;
use super::script_text::ScriptText;

/// The newest version of the format, which is the one that is written.
pub const FORMAT: i64 = 1;

/// A profile, with everything that it extends, schedules or names already read.
#[derive(Clone, Debug)]
pub struct Profile {
    pub(super) name: String,
    /// The base of the chain of `extends` comes first.
    pub(super) layers: Vec<Arc<Layer>>,
    /// A slice takes everything from the profile that schedules it, except the schedule.
    /// These are the layers that it takes.
    pub(super) inherited: usize,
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
pub(super) struct Layer {
    /// The same however the file was named, so that no layer applies twice.
    pub identity: String,
    pub source: Source,
    /// Its name in the file's `[profiles]`, unless it is the top level.
    pub inline_name: Option<String>,
    pub is_shipped: bool,
    /// The profile that it extends.
    pub base: Option<Profile>,
    pub description: String,
    pub replaces: Vec<String>,
    pub actions: Actions,
    pub rules: Vec<Rule>,
    pub inline: Vec<(String, Profile)>,
}

#[derive(Debug)]
pub(super) struct Rule {
    /// The file and the line.
    pub place: String,
    pub when: Condition,
    pub message: Option<Message>,
    pub actions: Actions,
}

/// The keys that can stand both at the top of a profile and in a rule.
#[derive(Debug, Default)]
pub(super) struct Actions {
    pub options: Vec<(Setting, Origin)>,
    pub sos: Option<Vec<ClauseKind>>,
    pub add_to_sos: Vec<ClauseKind>,
    pub scripts: Vec<(ScriptText, Origin)>,
    pub plugins: Vec<(PathBuf, Origin)>,
    pub params: Vec<(String, toml::Value, Origin)>,
    pub terms: Terms,
    pub learnt: Option<(Arc<Classifier>, Origin)>,
    pub model_file: Option<PathBuf>,
    pub schedule: Option<Vec<Entry>>,
}

/// A line of a schedule.
#[derive(Debug)]
pub(super) struct Entry {
    /// The profile as the schedule names it.
    pub name: String,
    pub share: f64,
    pub when: Condition,
    pub profile: Profile,
}

impl Profile {
    /// A name or path by which a [`Library`](super::Library) finds it.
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
    pub(super) fn all_layers(&self) -> Vec<&Layer> {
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

    /// The files of the learnt models that it names, in any rule or slice.
    pub fn model_files(&self) -> Vec<&PathBuf> {
        let actions = self.all_layers().into_iter().flat_map(Layer::all_actions);
        actions.flat_map(|actions| &actions.model_file).collect()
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

    /// Each of its schedules, with the `when` of the rule that has it. Of those whose conditions hold,
    /// the last applies. Inner schedules are spread out as for a problem that meets all their conditions.
    pub fn schedules(&self) -> Vec<(Option<toml::Value>, Vec<Slice>)> {
        let mut schedules = Vec::new();
        for layer in self.own_layers() {
            let of_rules = layer.rules.iter().map(|rule| (rule.when.to_value(), &rule.actions));
            for (when, actions) in std::iter::once((None, &layer.actions)).chain(of_rules) {
                if let Some(entries) = &actions.schedule {
                    // A schedule without a condition hides all before it.
                    schedules.retain(|_| when.is_some());
                    schedules.push((when, self.spread(entries, &|_| true)));
                }
            }
        }
        schedules
    }

    /// The profiles that it states inline, with their names. Those of the profiles that it extends come last.
    pub fn stated(&self) -> impl Iterator<Item = (&str, &Profile)> {
        let inline = self.own_layers().iter().rev().flat_map(|layer| &layer.inline);
        inline.map(|(name, profile)| (name.as_str(), profile))
    }

    /// The names of the profiles that it states inline or schedules, for `PROFILE:NAME`.
    pub(super) fn part_names(&self) -> Vec<&str> {
        let mut names: Vec<&str> = Vec::new();
        for (name, _) in self.parts() {
            if !names.contains(&name) {
                names.push(name);
            }
        }
        names
    }

    pub(super) fn top(&self) -> &Layer {
        self.layers.last().expect("a profile has a layer of its own")
    }

    pub(super) fn own_layers(&self) -> &[Arc<Layer>] {
        &self.layers[self.inherited..]
    }

    pub(super) fn parts(&self) -> impl Iterator<Item = (&str, &Profile)> {
        self.own_layers().iter().rev().flat_map(|layer| layer.parts())
    }

    /// `part` on top of this profile.
    pub(super) fn with_part(&self, name: &str, part: &Profile) -> Profile {
        Profile {
            name: format!("{}:{name}", self.name),
            layers: [&self.layers[..], &part.layers[..]].concat(),
            inherited: self.layers.len() + part.inherited,
        }
    }

    /// The slices for a problem, given which conditions hold for it, with schedules within the schedule spread out.
    pub(super) fn slices(&self, holds: &dyn Fn(&Condition) -> bool) -> Option<Vec<Slice>> {
        let entries = self.own_layers().iter().rev().find_map(|layer| layer.schedule(holds))?;
        Some(self.spread(entries, holds))
    }

    fn spread(&self, entries: &[Entry], holds: &dyn Fn(&Condition) -> bool) -> Vec<Slice> {
        let entries = || entries.iter().filter(|entry| holds(&entry.when));
        let total: f64 = entries().map(|entry| entry.share).sum();
        let mut slices = Vec::new();
        for entry in entries() {
            let profile = self.with_part(&entry.name, &entry.profile);
            let share = entry.share / total;
            match profile.slices(holds).filter(|inner| !inner.is_empty()) {
                Some(inner) => slices.extend(
                    inner.into_iter().map(|slice| Slice { share: slice.share * share, ..slice }),
                ),
                None => slices.push(Slice { name: profile.name.clone(), share, profile }),
            }
        }
        slices
    }

    /// No problem makes [`slices`](Self::slices) longer than this.
    pub(super) fn most_slices(&self) -> usize {
        let actions = self.own_layers().iter().flat_map(|layer| layer.all_actions());
        let length = |entries: &Vec<Entry>| entries.iter().map(|e| e.profile.most_slices()).sum();
        actions.filter_map(|actions| actions.schedule.as_ref()).map(length).fold(1, usize::max)
    }
}

impl Layer {
    pub(super) fn all_actions(&self) -> impl Iterator<Item = &Actions> {
        std::iter::once(&self.actions).chain(self.rules.iter().map(|rule| &rule.actions))
    }

    pub(super) fn parts(&self) -> impl Iterator<Item = (&str, &Profile)> {
        let entries = self.all_actions().flat_map(|actions| actions.schedule.iter().flatten());
        let inline = self.inline.iter().map(|(name, profile)| (name.as_str(), profile));
        inline.chain(entries.map(|entry| (entry.name.as_str(), &entry.profile)))
    }

    /// The last schedule that applies to a problem.
    pub(super) fn schedule(&self, holds: &dyn Fn(&Condition) -> bool) -> Option<&Vec<Entry>> {
        let mut fired = self.rules.iter().rev().filter(|rule| holds(&rule.when));
        fired.find_map(|rule| rule.actions.schedule.as_ref()).or(self.actions.schedule.as_ref())
    }
}
