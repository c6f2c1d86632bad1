//! Which steps a conclusion may skip, because they could not change its fate.

use crate::discards::{Discard, Fate, Key, Ticket};
use crate::draft::Draft;
use crate::rewrite::Outcome;
use crate::state::{Run, State};
use crate::{Flag, Param};

/// What the options, weights and hooks allow. The default allows nothing.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Shortcuts {
    /// Whether nothing looks at a unit before it is rewritten, so that it need not be written first.
    pub rewrites_unwritten: bool,
    /// If a unit's atom is larger than this once rewritten, it is discarded for its weight.
    pub largest_atom: Option<usize>,
    /// Whether a unit, and whether any other clause, has the fate of an equal one before it.
    repeats_units: bool,
    repeats_nonunits: bool,
    /// Whether literals are sorted by their predicates, and that may be done as they are merged.
    pub sorts_early: bool,
    /// Whether units repeat, and the search adds no demodulators.
    pub has_fixed_rules: bool,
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
        let is_hooked = state.extensions.offer(|it| it.purge_weight);
        let is_weighed_first = !is_hooked && !options[Flag::DiscardNonOrientableEq];
        let largest_atom = state.theory.weights.largest_atom(options).filter(|_| is_weighed_first);
        let spares = any(&[Flag::KeepHintSubsumers, Flag::KeepHintEquivalents]);
        let spared = if spares { state.hints.largest_atom() } else { 0 };
        let repeats_units = !is_hooked
            && !any(&[Flag::AncestorSubsume, Flag::MultisetSub, Flag::Discount])
            && !options[Flag::DiscardCommutativityConsequences];
        Shortcuts {
            rewrites_unwritten: !options[Flag::DemodOutIn]
                && options[Param::DemodLimit] != 0
                && !state.extensions.offer(|it| !it.functions.is_empty()),
            // A truth value is not weighed, but dropped.
            largest_atom: largest_atom.map(|largest| largest.max(spared).max(1)),
            repeats_units,
            repeats_nonunits: repeats_units
                && !any(&[Flag::UnitDeletion, Flag::Factor, Flag::Condense, Flag::Propositional]),
            sorts_early: options[Flag::Propositional]
                && options[Flag::SortLiterals]
                && !is_hooked
                && !state.theory.symbols.has_answers(),
            has_fixed_rules: repeats_units && !any(&[Flag::DynamicDemod, Flag::OrderedRewriting]),
        }
    }
}

/// Why a new clause will be discarded, if that is plain already; its rewrites are then counted.
/// Otherwise it may get a ticket for [`remember`].
#[inline(always)]
pub(crate) fn foresee(run: &mut Run<'_>, draft: &Draft) -> Result<Discard, Option<Ticket>> {
    let (discard, later_rewrites) = match draft.is_too_large {
        true => (Discard::OverLimit, 0),
        false => recall(run, draft).map(|fate| (fate.discard, fate.rewrites))?,
    };
    let rewrites = draft.rewritten.map_or(later_rewrites.into(), |outcome| outcome.steps);
    run.state.statistics.rewrites = run.state.statistics.rewrites.saturating_add(rewrites);
    Ok(discard)
}

#[inline(always)]
fn recall(run: &mut Run<'_>, draft: &Draft) -> Result<Fate, Option<Ticket>> {
    let (shortcuts, clauses) = (&run.simplifier.shortcuts, &run.state.clauses);
    let is_unit = || draft.clause().sole_literal().is_some();
    if !(shortcuts.repeats_nonunits || (shortcuts.repeats_units && is_unit()))
        || !draft.edits.is_empty()
        || draft.rewritten.is_some_and(|outcome| outcome.hit_limit)
    {
        return Err(None);
    }
    let date = if draft.rewritten.is_some() { 0 } else { clauses.demodulators.date() };
    run.simplifier.discards.recall(Key { cells: &draft.cells, date }, |discard| match discard {
        Discard::SubsumedBy(id) => clauses.store[id].list.is_some(),
        _ => true,
    })
}

/// Notes why a clause was discarded, if a repeat of it would be too. `rewriting` is what happened
/// since it got its ticket.
#[inline]
pub(crate) fn remember(
    run: &mut Run<'_>,
    ticket: Ticket,
    discard: Discard,
    rewriting: Option<Outcome>,
) {
    let Outcome { steps, hit_limit, is_impure, .. } = rewriting.unwrap_or_default();
    if let Ok(rewrites) = steps.try_into()
        && !(hit_limit || is_impure || discard == Discard::Unwanted)
    {
        run.simplifier.discards.remember(ticket, Fate { discard, rewrites });
    }
}
