//! Flags and parameters. Each is declared once, in [`table`](self), with its default, range,
//! implied settings and help; readers, the command line, profiles and the reference derive from it.

mod table;

use std::fmt;
use std::ops::Index;

pub use table::{Flag, Param, REFUSED};

/// The largest value of a parameter.
pub const MAX: i32 = i32::MAX;

/// What the table says about every option.
#[derive(Clone, Copy, Debug)]
pub struct About {
    /// The name in input files, profiles and on the command line.
    pub name: &'static str,
    /// The heading under which the reference lists it.
    pub section: &'static str,
    /// What it does.
    pub help: &'static str,
    /// What changes with it: when a flag is set, or a parameter is assigned.
    pub implies: &'static [Setting],
}

/// What the table says about a parameter's values.
#[derive(Clone, Copy, Debug)]
pub struct Range {
    /// The value before any assignment.
    pub default: i32,
    /// The least value.
    pub min: i32,
    /// The greatest value.
    pub max: i32,
    /// If not empty, the names of the values 0, 1, 2, ...
    pub choices: &'static [&'static str],
}

/// A flag or a parameter.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Name {
    /// A flag.
    Flag(Flag),
    /// A parameter.
    Param(Param),
}

/// An option with a value: one `set`, `clear` or `assign` command.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Setting {
    /// `set` or `clear`.
    Flag(Flag, bool),
    /// `assign`.
    Param(Param, i32),
}

/// Why a name or value is not accepted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum OptionError {
    /// No option has this name.
    Unknown {
        /// The name as written.
        name: String,
        /// The option that was probably meant.
        nearest: Option<&'static str>,
    },
    /// One of Otter's private experiments.
    Refused(&'static str),
    /// A parameter was set or cleared.
    NotAFlag(Param),
    /// A flag was assigned.
    NotAParam(Flag),
    /// The parameter cannot have this value.
    BadValue(Param, String),
}

impl Name {
    /// Every option: the flags, then the parameters.
    pub fn all() -> impl Iterator<Item = Name> {
        let flags = Flag::ALL.iter().copied().map(Name::Flag);
        flags.chain(Param::ALL.iter().copied().map(Name::Param))
    }

    /// The option with this name.
    pub fn find(name: &str) -> Result<Name, OptionError> {
        if let Some(found) = Name::all().find(|option| option.about().name == name) {
            return Ok(found);
        }
        if let Some(refused) = REFUSED.iter().find(|&&refused| refused == name) {
            return Err(OptionError::Refused(refused));
        }
        let nearest = nearest(name, Name::all().map(|option| option.about().name));
        Err(OptionError::Unknown { name: name.to_owned(), nearest })
    }

    /// The option's entry in the table.
    pub fn about(self) -> &'static About {
        match self {
            Name::Flag(flag) => flag.about(),
            Name::Param(param) => param.about(),
        }
    }
}

/// The candidate that `word` is most likely a misspelling of, if any is close.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word = word.to_lowercase().replace('-', "_");
    let distance = |candidate: &str| strsim::osa_distance(&word, &candidate.to_lowercase());
    let best = candidates.into_iter().min_by_key(|candidate| distance(candidate))?;
    (distance(best) <= best.len().max(word.len()).div_ceil(3)).then_some(best)
}

impl Setting {
    /// `set(name)` or `clear(name)`.
    pub fn flag(name: &str, value: bool) -> Result<Setting, OptionError> {
        match Name::find(name)? {
            Name::Flag(flag) => Ok(Setting::Flag(flag, value)),
            Name::Param(param) => Err(OptionError::NotAFlag(param)),
        }
    }

    /// `assign(name, value)`, where the value is an integer or one of the parameter's choices.
    pub fn param(name: &str, value: &str) -> Result<Setting, OptionError> {
        let param = match Name::find(name)? {
            Name::Param(param) => param,
            Name::Flag(flag) => return Err(OptionError::NotAParam(flag)),
        };
        let range = param.range();
        let number = match range.choices {
            [] => value.parse().ok().filter(|number| (range.min..=range.max).contains(number)),
            choices => choices.iter().position(|&choice| choice == value).map(|at| at as i32),
        };
        number
            .map(|number| Setting::Param(param, number))
            .ok_or_else(|| OptionError::BadValue(param, value.to_owned()))
    }

    /// Whether a running search can take this setting. It cannot take one that decides what its
    /// indexes hold, how terms are ordered or how input is read; nor one that implies such a one.
    pub fn can_change_during_search(self) -> bool {
        let implied =
            if matches!(self, Setting::Flag(_, false)) { &[] } else { self.name().about().implies };
        !table::FIXED_AT_START.contains(&self.name())
            && implied.iter().all(|implied| implied.can_change_during_search())
    }

    /// The option that this sets.
    pub fn name(self) -> Name {
        match self {
            Setting::Flag(flag, _) => Name::Flag(flag),
            Setting::Param(param, _) => Name::Param(param),
        }
    }
}

/// Prints as a command without its period: `set(factor)`, `assign(max_given, 10)`.
impl fmt::Display for Setting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = self.name().about().name;
        match *self {
            Setting::Flag(_, true) => write!(f, "set({name})"),
            Setting::Flag(_, false) => write!(f, "clear({name})"),
            Setting::Param(param, value) => match param.range().choices.get(value as usize) {
                Some(choice) => write!(f, "assign({name}, {choice})"),
                None => write!(f, "assign({name}, {value})"),
            },
        }
    }
}

impl fmt::Display for OptionError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            OptionError::Unknown { name, nearest: Some(nearest) } => {
                write!(f, "there is no option `{name}`; did you mean `{nearest}`?")
            }
            OptionError::Unknown { name, .. } => write!(f, "there is no option `{name}`"),
            OptionError::Refused(name) => {
                write!(f, "`{name}` is a private experiment of Otter 3.3f, which Lontra leaves out")
            }
            OptionError::NotAFlag(param) => {
                write!(f, "`{}` is a parameter, so it is assigned a value", param.about().name)
            }
            OptionError::NotAParam(flag) => {
                write!(f, "`{}` is a flag, so it is set or cleared", flag.about().name)
            }
            OptionError::BadValue(param, value) => {
                let (name, Range { min, max, choices, .. }) = (param.about().name, param.range());
                match choices {
                    [] => write!(f, "`{name}` takes an integer from {min} to {max}")?,
                    _ => write!(f, "`{name}` takes one of {}", choices.join(", "))?,
                }
                write!(f, ", not `{value}`")
            }
        }
    }
}

impl std::error::Error for OptionError {}

/// The values of all options. Index it with a [`Flag`] or a [`Param`].
///
/// ```
/// use lontra_search::{Flag, Options, Setting};
///
/// let mut options = Options::default();
/// let implied = options.apply(Setting::Flag(Flag::BinaryRes, true));
/// assert!(options[Flag::Factor] && implied.contains(&Setting::Flag(Flag::Factor, true)));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Options {
    flags: [bool; Flag::ALL.len()],
    params: [i32; Param::ALL.len()],
}

impl Default for Options {
    fn default() -> Self {
        Options {
            flags: std::array::from_fn(|index| Flag::ALL[index].default()),
            params: std::array::from_fn(|index| Param::ALL[index].range().default),
        }
    }
}

impl Options {
    /// Carries out a command. Returns the implied settings that changed something, in order.
    pub fn apply(&mut self, setting: Setting) -> Vec<Setting> {
        let mut changed = Vec::new();
        self.apply_into(setting, &mut changed);
        changed
    }

    fn apply_into(&mut self, setting: Setting, changed: &mut Vec<Setting>) {
        self.put(setting);
        if !matches!(setting, Setting::Flag(_, false)) {
            for &implied in setting.name().about().implies {
                if !self.holds(implied) {
                    changed.push(implied);
                    self.apply_into(implied, changed);
                }
            }
        }
    }

    /// Stores a value, and nothing that it implies.
    pub fn put(&mut self, setting: Setting) {
        match setting {
            Setting::Flag(flag, value) => self.flags[flag as usize] = value,
            Setting::Param(param, value) => self.params[param as usize] = value,
        }
    }

    /// An option with its present value.
    pub fn setting(&self, name: Name) -> Setting {
        match name {
            Name::Flag(flag) => Setting::Flag(flag, self[flag]),
            Name::Param(param) => Setting::Param(param, self[param]),
        }
    }

    /// Whether the option already has that value.
    pub fn holds(&self, setting: Setting) -> bool {
        self.setting(setting.name()) == setting
    }

    /// Whether any inference rule is on.
    pub fn infers(&self) -> bool {
        crate::infer::RULES.iter().any(|rule| self[rule.flag])
    }

    /// Whether any kind of splitting is on.
    pub fn splits(&self) -> bool {
        self[Flag::SplitClause] || self[Flag::SplitAtom] || self[Flag::SplitWhenGiven]
    }

    /// The name of the value of a parameter that has choices.
    pub fn choice(&self, param: Param) -> &'static str {
        param.range().choices.get(self[param] as usize).copied().unwrap_or_default()
    }

    /// The value of a parameter for which -1 means "no limit".
    #[inline]
    pub fn limit(&self, param: Param) -> Option<u64> {
        u64::try_from(self[param]).ok()
    }
}

impl Index<Flag> for Options {
    type Output = bool;

    #[inline(always)]
    fn index(&self, flag: Flag) -> &bool {
        &self.flags[flag as usize]
    }
}

impl Index<Param> for Options {
    type Output = i32;

    #[inline(always)]
    fn index(&self, param: Param) -> &i32 {
        &self.params[param as usize]
    }
}
