//! Which steps a conclusion of one literal may skip, because they could not change its fate.

use crate::state::State;
use crate::{Flag, Param};

/// What the options, weights and hooks allow. The default allows nothing.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Shortcuts {
    /// Whether nothing looks at it before it is rewritten, so that it need not be written out first.
    pub rewrites_unwritten: bool,
    /// If its atom is larger than this once rewritten, it is discarded for its weight.
    pub largest_atom: Option<usize>,
}

impl Shortcuts {
    pub fn of(state: &State) -> Self {
        let options = &state.options;
        let any = |flags: &[Flag]| flags.iter().any(|&flag| options[flag]);
        if any(&[Flag::VeryVerbose, Flag::EqualityRes, Flag::AcRedundancy, Flag::GlDemod])
            || any(&[Flag::GeometricRewriteBefore, Flag::GeometricRewriteAfter])
            || state.queues.has_reach()
            || options[Flag::Avatar]
        {
            return Shortcuts::default();
        }
        let is_weighed_first = !any(&[Flag::KeepHintSubsumers, Flag::KeepHintEquivalents])
            && !options[Flag::DiscardNonOrientableEq]
            && !state.extensions.offer(|it| it.purge_weight)
            && state.theory.weights.purges_by_size(options);
        Shortcuts {
            rewrites_unwritten: !options[Flag::DemodOutIn]
                && options[Param::DemodLimit] != 0
                && !state.extensions.offer(|it| !it.functions.is_empty()),
            // A truth value is not weighed, but dropped.
            largest_atom: is_weighed_first.then(|| options[Param::MaxWeight].max(1) as usize),
        }
    }
}
