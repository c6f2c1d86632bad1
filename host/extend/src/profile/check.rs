//! The mistakes in a profile's scripts that can be found without a problem.

use lontra_logic::Symbols;
use lontra_search::Halt;
use lontra_syntax::{Diagnostic, Notation};

use super::{Profile, Strategy};
use crate::{Permissions, load};

impl Profile {
    /// Loads the scripts of each of its strategies, once alone and once with each rule that adds
    /// to them, and returns the errors. No plugin is loaded.
    pub fn check_scripts(&self) -> Vec<Diagnostic> {
        let mut errors: Vec<Diagnostic> = Vec::new();
        for profile in self.strategies() {
            let mut base = Strategy::default();
            base.use_profile(&profile);
            let rules = profile.layers.iter().flat_map(|layer| &layer.rules);
            let with_rules = rules.filter(|rule| !rule.actions.scripts.is_empty()).map(|rule| {
                let mut strategy = base.clone();
                strategy.add_extensions(&rule.actions);
                strategy
            });
            for error in with_rules.chain([base.clone()]).flat_map(script_errors) {
                if !errors.contains(&error) {
                    errors.push(error);
                }
            }
        }
        errors
    }
}

fn script_errors(mut strategy: Strategy) -> Vec<Diagnostic> {
    strategy.plugins.clear();
    let (permissions, notation) = (Permissions::default(), Notation::default());
    load(&strategy, &permissions, &mut Symbols::new(), &notation, &Halt::default())
        .err()
        .unwrap_or_default()
}
