//! From the TOML of one file to a [`Profile`].

use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use lontra_problem::learnt::{Classifier, ModelError};
use lontra_search::{Flag, OptionError, Setting};
use lontra_syntax::diagnostic::nearest;
use lontra_syntax::{Diagnostic, Source};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::arrangement::{ClauseKind, Terms};
use super::condition::{Condition, Message};
use super::document::{Document, Name, Node, one_or_many};
use super::keys;
use super::layers::{Actions, Entry, FORMAT, Layer, Profile, Rule};
use super::library::{File, Loaded, Loading, SHIPPED_IDENTITY};
use super::origin::Origin;
use super::script_text::ScriptText;

/// The most slices of a schedule, once the schedules in it are spread out.
const MAX_SLICES: usize = 10_000;

pub fn file(file: &File, loading: &mut Loading<'_>) -> Loaded {
    let mut document = Document { source: file.source.clone(), errors: Vec::new() };
    let root = match DeTable::parse(file.source.text()) {
        Ok(root) => Spanned::new(root.span(), DeValue::Table(root.into_inner())),
        Err(error) => {
            document.error(error.span().unwrap_or(0..0), error.message());
            return Err(document.errors);
        }
    };
    // What a newer format adds would only be reported as so many unknown keys.
    check_format(&root, &mut document);
    if !document.errors.is_empty() {
        return Err(document.errors);
    }
    let inline = root.get_ref().get("profiles").and_then(|node| document.table(node));
    Reader { file, inline, base: None, document, loading }.profile(&root, None)
}

/// No more of a file is read than it takes to see that it is too large.
fn read_model(path: &Path) -> Result<Classifier, ModelError> {
    let start = std::fs::File::open(path).map(|file| file.take(Classifier::MOST_BYTES as u64 + 8));
    let source = start.and_then(|start| Source::from_reader("", start));
    Classifier::read(source.map_err(|cause| ModelError(cause.to_string()))?.text())
}

fn check_format(root: &Node<'_>, document: &mut Document) {
    let Some(node) = root.get_ref().get("format") else {
        let error = Diagnostic::error("the profile does not state its `format`");
        return document
            .report(0..0, error.with_help(format!("start it with `format = {FORMAT}`")));
    };
    match document.count(node) {
        Some(0) => document.error(node.span(), "there is no format 0; the first is 1"),
        Some(format) if format > FORMAT as u64 => document.report(
            node.span(),
            Diagnostic::error(format!("format {format} is newer than this Lontra"))
                .with_help(format!("it reads profiles up to format {FORMAT}; use a later release")),
        ),
        _ => {}
    }
}

struct Reader<'a, 'l> {
    file: &'a File,
    /// The file's `[profiles]`.
    inline: Option<&'a DeTable<'a>>,
    /// The profile that is extended, once that is read.
    base: Option<Profile>,
    document: Document,
    loading: &'a mut Loading<'l>,
}

impl Reader<'_, '_> {
    /// Reads the whole file, or the inline profile with this name.
    fn profile(mut self, node: &Node<'_>, inline_name: Option<&str>) -> Loaded {
        let own_keys = if inline_name.is_none() { keys::FILE } else { &[] };
        let Some(table) = self.document.record(node, &[own_keys, keys::PROFILE, keys::ACTIONS])
        else {
            return Err(self.document.errors);
        };
        let base = table.get("extends").and_then(|node| self.named_profile(node, inline_name));
        self.base.clone_from(&base);
        let siblings = self.inline.filter(|_| inline_name.is_none()).into_iter().flatten();
        let description = table.get("description").and_then(|node| self.document.string(node));
        let layer = Layer {
            identity: self.identity(inline_name),
            source: self.file.source.clone(),
            inline_name: inline_name.map(str::to_owned),
            is_shipped: self.file.identity.starts_with(SHIPPED_IDENTITY),
            base: base.clone(),
            description: description.unwrap_or_default().to_owned(),
            replaces: self.strings(table.get("replaces")),
            inline: siblings.filter_map(|(name, node)| self.declared(name, node)).collect(),
            actions: self.actions(table, None),
            rules: (one_or_many(table.get("rule")).iter().enumerate())
                .filter_map(|(index, node)| self.rule(node, index + 1))
                .collect(),
        };
        let (mut layers, inherited) =
            base.map(|base| (base.layers, base.inherited)).unwrap_or_default();
        layers.push(Arc::new(layer));
        let profile = Profile { name: self.file.name.clone(), layers, inherited };
        if profile.most_slices() > MAX_SLICES {
            self.document.error(node.span(), format!("a schedule has over {MAX_SLICES} slices"));
        }
        if self.document.errors.is_empty() { Ok(profile) } else { Err(self.document.errors) }
    }

    fn identity(&self, inline_name: Option<&str>) -> String {
        format!("{}\0{}", self.file.identity, inline_name.unwrap_or_default())
    }

    fn declared(&mut self, name: &Name<'_>, node: &Node<'_>) -> Option<(String, Profile)> {
        let is_allowed = |character: char| character.is_alphanumeric() || "-_".contains(character);
        if name.get_ref().is_empty() || !name.get_ref().chars().all(is_allowed) {
            self.document
                .error(name.span(), "a profile's name has only letters, digits, `-` and `_`");
            return None;
        }
        let loaded = self.inline_profile(name.get_ref(), node);
        Some((name.get_ref().to_string(), self.adopt(loaded, node)?))
    }

    fn inline_profile(&mut self, name: &str, node: &Node<'_>) -> Loaded {
        let (file, inline) = (self.file, self.inline);
        self.loading.once(&self.identity(Some(name)), name, |loading| {
            let document = Document { source: file.source.clone(), errors: Vec::new() };
            Reader { file, inline, base: None, document, loading }.profile(node, Some(name))
        })
    }

    /// The profile that a string names: one of this file, other than `except`; or else one of the
    /// library or a file; or else one that the extended profile states.
    fn named_profile(&mut self, node: &Node<'_>, except: Option<&str>) -> Option<Profile> {
        let name = self.document.string(node)?;
        if let Some(found) =
            self.inline.and_then(|all| all.get(name)).filter(|_| except != Some(name))
        {
            let loaded = self.inline_profile(name, found);
            return self.adopt(loaded, node);
        }
        let folder = self.file.folder.as_deref();
        if let Some((_, inherited)) =
            self.base.iter().flat_map(Profile::stated).find(|it| it.0 == name)
            && !self.loading.knows(name, folder)
        {
            return Some(inherited.clone());
        }
        let mut loaded = self.loading.find(name, folder);
        let siblings =
            self.inline.into_iter().flat_map(|all| all.keys()).map(|key| &key.get_ref()[..]);
        if let Err([error]) = loaded.as_mut().map_err(Vec::as_mut_slice)
            && error.place.is_none()
            && let Some(nearest) = nearest(name, siblings.filter(|&sibling| sibling != name))
        {
            error.help = Some(format!("did you mean `{nearest}`?"));
        }
        self.adopt(loaded, node)
    }

    /// Takes over the errors of another profile. Those without a place are about naming it here.
    fn adopt(&mut self, loaded: Loaded, node: &Node<'_>) -> Option<Profile> {
        let report = |error: Diagnostic| match error.place {
            Some(_) => self.document.errors.push(error),
            None => self.document.report(node.span(), error),
        };
        loaded.map_err(|errors| errors.into_iter().for_each(report)).ok()
    }

    fn strings(&mut self, node: Option<&Node<'_>>) -> Vec<String> {
        let strings = one_or_many(node).iter().filter_map(|node| self.document.string(node));
        strings.map(str::to_owned).collect()
    }

    fn rule(&mut self, node: &Node<'_>, number: usize) -> Option<Rule> {
        let table = self.document.record(node, &[keys::RULE, keys::ACTIONS])?;
        Some(Rule {
            place: self.document.place(node.span()),
            when: Condition::read(table.get("when"), &mut self.document),
            message: table.get("message").and_then(|node| Message::read(node, &mut self.document)),
            actions: self.actions(table, Some(number)),
        })
    }

    fn actions(&mut self, table: &DeTable<'_>, rule: Option<usize>) -> Actions {
        let mut actions = Actions {
            sos: table.get("sos").map(|node| ClauseKind::read_all(Some(node), &mut self.document)),
            add_to_sos: ClauseKind::read_all(table.get("add_to_sos"), &mut self.document),
            terms: Terms::read(table, &mut self.document),
            schedule: table.get("schedule").map(|node| {
                one_or_many(Some(node)).iter().filter_map(|node| self.entry(node)).collect()
            }),
            ..Actions::default()
        };
        let mut pairs = |key: &str| table.get(key).and_then(|node| self.document.table(node));
        let (options, params) = (pairs("options"), pairs("params"));
        for (name, node) in options.into_iter().flatten() {
            let setting = self.setting(name, node, rule.is_some());
            actions.options.extend(setting.map(|setting| (setting, self.origin(node, rule))));
        }
        for (name, node) in params.into_iter().flatten() {
            let (name, value) = (name.get_ref().to_string(), self.document.value(node));
            actions.params.extend(value.map(|value| (name, value, self.origin(node, rule))));
        }
        for node in one_or_many(table.get("script")) {
            actions
                .scripts
                .extend(self.script(node).map(|script| (script, self.origin(node, rule))));
        }
        if let Some(node) = table.get("script_source") {
            let script = self.inline_script(None, node);
            actions.scripts.extend(script.map(|script| (script, self.origin(node, rule))));
        }
        for node in one_or_many(table.get("plugin")) {
            let path = self.path(node);
            actions.plugins.extend(path.map(|path| (path, self.origin(node, rule))));
        }
        actions.model_file = table.get("learnt").and_then(|node| self.path(node));
        actions.learnt = self.learnt(table, actions.model_file.as_deref(), rule);
        actions
    }

    fn origin(&self, node: &Node<'_>, rule: Option<usize>) -> Origin {
        let place = self.document.place(node.span());
        Origin::Profile(match rule {
            Some(number) => format!("{place}, rule {number}"),
            None => place,
        })
    }

    fn path(&mut self, node: &Node<'_>) -> Option<PathBuf> {
        let name = self.document.string(node)?;
        if self.file.folder.is_none() {
            self.document.error(node.span(), "a profile that is no file cannot name a file");
        }
        Some(self.file.folder.as_ref()?.join(name))
    }

    /// The model in this `file`, which the key `learnt` names, or else that of `learnt_source`.
    fn learnt(
        &mut self,
        table: &DeTable<'_>,
        file: Option<&Path>,
        rule: Option<usize>,
    ) -> Option<(Arc<Classifier>, Origin)> {
        let (node, model) = match (table.get("learnt").zip(file), table.get("learnt_source")) {
            (None, None) => return None,
            (Some((node, file)), None) => (node, read_model(file)),
            (None, Some(node)) => (node, Classifier::read(self.document.string(node)?)),
            (Some(_), Some(node)) => {
                (node, Err(ModelError("`learnt` names another one".to_owned())))
            }
        };
        let name = file.map(|file| format!(" `{}`", file.display())).unwrap_or_default();
        // The text of a model may be megabytes long, so only its start is marked.
        let start = node.span().start..node.span().start + 1;
        let model = model.map_err(|cause| {
            self.document.error(start, format!("cannot use the learnt model{name}: {cause}"))
        });
        Some((Arc::new(model.ok()?), self.origin(node, rule)))
    }

    fn setting(&mut self, name: &Name<'_>, node: &Node<'_>, in_rule: bool) -> Option<Setting> {
        let setting = match self.document.value(node)? {
            toml::Value::Boolean(value) => Setting::flag(name.get_ref(), value),
            toml::Value::String(choice) => Setting::param(name.get_ref(), &choice),
            other => Setting::param(name.get_ref(), &other.to_string()),
        };
        let (span, message) = match setting {
            Ok(Setting::Flag(Flag::Auto | Flag::Auto1 | Flag::Auto2, true)) if in_rule => {
                (name.span(), "a rule cannot start an autonomous mode; use `extends`".to_owned())
            }
            Ok(setting) => return Some(setting),
            Err(OptionError::NotAParam(_)) => {
                (node.span(), format!("`{}` is a flag, so it is true or false", name.get_ref()))
            }
            Err(OptionError::NotAFlag(param)) => {
                let written = &self.file.source.text()[node.span()];
                (node.span(), OptionError::BadValue(param, written.to_owned()).to_string())
            }
            Err(error @ OptionError::BadValue(..)) => (node.span(), error.to_string()),
            Err(error) => (name.span(), error.to_string()),
        };
        self.document.error(span, message);
        None
    }

    fn script(&mut self, node: &Node<'_>) -> Option<ScriptText> {
        if !node.get_ref().is_table() {
            let name = self.document.string(node)?;
            let found = match &self.file.folder {
                Some(folder) => ScriptText::find(name, Some(folder)),
                None => ScriptText::shipped(name),
            };
            return found.map_err(|error| self.document.report(node.span(), error)).ok();
        }
        let table = self.document.record(node, &[keys::INLINE_SCRIPT])?;
        let name = table.get("name").and_then(|node| self.document.string(node));
        let source = self.required(node, "source")?;
        self.inline_script(name, source)
    }

    /// Without a name of its own, a script's lines are counted as those of the profile.
    fn inline_script(&mut self, name: Option<&str>, node: &Node<'_>) -> Option<ScriptText> {
        let text = self.document.string(node)?;
        let source = match name {
            Some(name) => Source::new(name, text),
            None => {
                let written = &self.file.source.text()[node.span()];
                let starts_below = written.starts_with("'''\n") || written.starts_with("\"\"\"\n");
                let line =
                    self.file.source.position(node.span().start).0 + usize::from(starts_below);
                Source::new(self.file.source.name(), "\n".repeat(line - 1) + text)
            }
        };
        Some(ScriptText { name: source.name().to_owned(), source })
    }

    fn required<'n, 'i>(&mut self, table: &'n Node<'i>, key: &str) -> Option<&'n Node<'i>> {
        let found = table.get_ref().get(key);
        if found.is_none() {
            self.document.error(table.span(), format!("the key `{key}` is missing here"));
        }
        found
    }

    fn entry(&mut self, node: &Node<'_>) -> Option<Entry> {
        let table = self.document.record(node, &[keys::SLICE])?;
        let when = Condition::read(table.get("when"), &mut self.document);
        let share = table.get("share").map_or(Some(1.0), |node| self.share(node));
        let name = self.required(node, "profile")?;
        let profile = self.named_profile(name, None)?;
        Some(Entry { name: name.get_ref().as_str()?.to_owned(), share: share?, when, profile })
    }

    fn share(&mut self, node: &Node<'_>) -> Option<f64> {
        let share = match self.document.value(node)? {
            toml::Value::Integer(share) => share as f64,
            toml::Value::Float(share) => share,
            _ => return self.document.expected(node, "a number"),
        };
        if !(1e-6..=1e9).contains(&share) {
            self.document.error(node.span(), "a share is a number from 0.000001 to 1000000000");
        }
        Some(share)
    }
}
