//! The values that the options have in one run.

use std::ops::Index;

use lontra_syntax::Notation;

use super::choices::{
    InputLanguage, KboWeighting, ModelSearchMethod, SelectionCondition, SelectionFunction,
    SizeFilter, SymbolOrder,
};
use super::table::{Flag, Mark, Name, Param, Setting};

/// The values of all options. Index it with a [`Flag`] or a [`Param`].
///
/// ```
/// use lontra_problem::{Flag, Options, Setting};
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

    /// Puts the items in the order that `random_seed` stands for, and says whether there is a seed.
    /// The generator, SplitMix64, is spelt out so that no update of a library can change a search.
    pub(crate) fn shuffle<T>(&self, items: &mut [T]) -> bool {
        let seed = self[Param::RandomSeed] as u64;
        for last in (1..items.len()).rev().take_while(|_| seed != 0) {
            let mut number = (seed << 32 | last as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            number = (number ^ number >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
            number = (number ^ number >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
            items.swap(last, ((number ^ number >> 31) % (last as u64 + 1)) as usize);
        }
        seed != 0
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
        Flag::ALL.iter().any(|&flag| self[flag] && flag.has(Mark::Rule))
    }

    /// Whether any kind of splitting is on.
    #[inline]
    pub fn splits(&self) -> bool {
        self[Flag::SplitClause] || self[Flag::SplitAtom] || self[Flag::SplitWhenGiven]
    }

    /// The name of the value of a parameter that has choices.
    pub fn choice(&self, param: Param) -> &'static str {
        param.range().choices.get(self[param] as usize).copied().unwrap_or_default()
    }

    /// The value of `precedence`.
    #[inline]
    pub fn symbol_order(&self) -> SymbolOrder {
        SymbolOrder::numbered(self[Param::Precedence])
    }

    /// The value of `kbo_weights`.
    #[inline]
    pub fn kbo_weighting(&self) -> KboWeighting {
        KboWeighting::numbered(self[Param::KboWeights])
    }

    /// The value of `select_when`.
    #[inline]
    pub fn selection_condition(&self) -> SelectionCondition {
        SelectionCondition::numbered(self[Param::SelectWhen])
    }

    /// The value of `literal_selection`.
    #[inline]
    pub fn selection_function(&self) -> SelectionFunction {
        SelectionFunction::numbered(self[Param::LiteralSelection])
    }

    /// The value of `model_method`.
    pub fn model_method(&self) -> ModelSearchMethod {
        ModelSearchMethod::numbered(self[Param::ModelMethod])
    }

    /// The value of `iterate`.
    pub fn size_filter(&self) -> SizeFilter {
        SizeFilter::numbered(self[Param::Iterate])
    }

    /// The value of `language`.
    pub fn language(&self) -> InputLanguage {
        InputLanguage::numbered(self[Param::Language])
    }

    /// Gives a notation the flags that change how text is read and written. Returns whether any of
    /// them has changed.
    #[doc(hidden)]
    pub fn update_notation(&self, notation: &mut Notation) -> bool {
        let indent = self[Param::PrettyPrintIndent] as usize;
        let mut changed = std::mem::replace(&mut notation.pretty_print_indent, indent) != indent;
        for (field, flag) in [
            (&mut notation.prolog_style_variables, Flag::PrologStyleVariables),
            (&mut notation.input_sequent, Flag::InputSequent),
            (&mut notation.output_sequent, Flag::OutputSequent),
            (&mut notation.check_arity, Flag::CheckArity),
            (&mut notation.display_terms, Flag::DisplayTerms),
            (&mut notation.pretty_print, Flag::PrettyPrint),
            (&mut notation.bird_print, Flag::BirdPrint),
        ] {
            changed |= std::mem::replace(field, self[flag]) != self[flag];
        }
        changed
    }

    /// The value of a parameter for which -1 means "no limit".
    #[inline]
    pub fn limit(&self, param: Param) -> Option<u64> {
        u64::try_from(self[param]).ok()
    }
}

impl From<InputLanguage> for Setting {
    fn from(language: InputLanguage) -> Setting {
        Setting::Param(Param::Language, language as i32)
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
