//! The steps that make a new clause simpler, in Otter's order.

mod equality_resolution;
mod factor_simplification;
mod literal_order;
mod permutative;
mod subsumption_resolution;
mod unit_deletion;

use lontra_logic::index::Embedder;
use lontra_logic::justification::Edit;
use lontra_logic::{Cell, Literal, Matcher, Renumbering, Unifier};

pub(crate) use self::literal_order::{orient_equalities, sort_literals};
pub(crate) use self::permutative::Permutative;
pub(crate) use self::subsumption_resolution::reduce;
use crate::database::Walks;
use crate::discards::{Discard, Discards};
use crate::draft::{Draft, Origin};
use crate::infer::geometric;
use crate::rewrite::Rewriter;
use crate::shortcuts::Shortcuts;
use crate::state::Run;
use crate::stop::Flow;
use crate::view::Source;
use crate::{ClauseView, Detail, Event, Flag, propositional};

/// The working space of simplification and of the retention tests.
#[derive(Clone, Debug, Default)]
pub(crate) struct Simplifier {
    pub shortcuts: Shortcuts,
    pub discards: Discards,
    pub subsumers: propositional::RecentSubsumers,
    pub rewriter: Rewriter,
    pub matcher: Matcher,
    pub walks: Walks,
    pub embedder: Embedder,
    pub renumbering: Renumbering,
    pub unifier: Unifier,
    pub spare: Vec<Cell>,
    /// For reading a stored clause.
    pub unpacked: Vec<Cell>,
    sorted: Vec<literal_order::Sorted>,
}

/// Simplifies a draft. If that shows it to be unwanted, returns why.
#[inline]
pub(crate) fn simplify(
    run: &mut Run<'_>,
    draft: &mut Draft,
    origin: Origin<'_>,
    is_input: bool,
) -> Flow<Option<Discard>> {
    let is_verbose = run.state.options[Flag::VeryVerbose];
    if is_verbose {
        report(run, draft, origin, |clause| Event::Detail(Detail::Generated(clause)));
    }
    if run.state.options[Flag::GeometricRewriteBefore] {
        geometric::rewrite(draft, &run.state.theory.symbols);
    }
    if !resolve_equalities(run, draft)? {
        return Ok(Some(Discard::Tautology));
    }
    if !run.state.options[Flag::GlDemod] {
        demodulate(run, draft, origin)?;
        if !is_input && is_too_large(draft, run) {
            return Ok(Some(Discard::OverLimit));
        }
        if is_verbose && (run.state.theory.evaluates || !run.state.clauses.demodulators.is_empty())
        {
            report(run, draft, origin, |clause| Event::Detail(Detail::Demodulated(clause)));
        }
    }
    if !draft.edits.is_empty() && !resolve_equalities(run, draft)? {
        return Ok(Some(Discard::Tautology));
    }
    let state = &mut *run.state;
    if state.options[Flag::GeometricRewriteAfter] {
        geometric::rewrite(draft, &state.theory.symbols);
    }
    if state.theory.evaluates && !draft.drop_false_literals() {
        return Ok(Some(Discard::Tautology));
    }
    if state.options[Flag::OrderEq] {
        orient_equalities(draft, &state.theory, &state.options);
        if state.options[Flag::DiscardNonOrientableEq] && !is_input && !draft.oriented.has(0) {
            let literal = draft.clause().sole_literal().filter(|literal| literal.is_positive());
            if literal.is_some_and(|literal| literal.sides(&state.theory.symbols).is_some()) {
                return Ok(Some(Discard::Unwanted));
            }
        }
    }
    if draft.clause().sole_literal().is_none() {
        if state.options[Flag::UnitDeletion] {
            state.statistics.unit_deletions += unit_deletion::apply(draft, run.simplifier, state);
        }
        if state.options[Flag::Factor] || state.options[Flag::Condense] {
            state.statistics.factor_simplifications +=
                factor_simplification::apply(draft, run.simplifier, state)?;
        }
        if !(run.simplifier.shortcuts.sorts_early && propositional::merge_and_sort(draft)) {
            draft.merge();
        }
    }
    Ok(None)
}

/// Whether a rewritten draft is sure to fail `max_weight`.
#[inline(always)]
fn is_too_large(draft: &Draft, run: &Run<'_>) -> bool {
    let Some(largest) = run.simplifier.shortcuts.largest_atom else { return false };
    let is_proper = |literal: Literal<'_>| !literal.is_answer(&run.state.theory.symbols);
    draft.cells.len() > largest + 1 && draft.clause().sole_literal().is_some_and(is_proper)
}

/// `equality_res` as a simplification. Returns false for a tautology.
#[inline(always)]
fn resolve_equalities(run: &mut Run<'_>, draft: &mut Draft) -> Flow<bool> {
    Ok(!run.state.options[Flag::EqualityRes]
        || equality_resolution::apply(draft, run.simplifier, &run.state.theory.symbols)?)
}

/// Rewrites a draft with the demodulators and evaluates what can be.
#[inline]
pub(crate) fn demodulate(run: &mut Run<'_>, draft: &mut Draft, origin: Origin<'_>) -> Flow {
    let Run { state, simplifier, observer } = run;
    let outcome = match draft.rewritten {
        Some(outcome) => outcome,
        None if !Rewriter::has_work(&draft.cells, state) => return Ok(()),
        None => simplifier.rewriter.rewrite(&mut draft.cells, draft.variables, state, *observer)?,
    };
    draft.rewritten = Some(outcome);
    if outcome.has_new_variables {
        draft.variables = run.simplifier.renumbering.apply(&mut draft.cells);
    }
    if outcome.hit_limit {
        run.state.statistics.demod_limits += 1;
        #[expect(clippy::redundant_closure, reason = "the bare constructor fixes one lifetime")]
        report(run, draft, origin, |clause| Event::DemodLimit(clause));
    }
    if outcome.steps > 0 {
        run.state.statistics.rewrites = run.state.statistics.rewrites.saturating_add(outcome.steps);
        draft.oriented.0 &= !outcome.replaced_atoms;
        draft.edits.push(Edit::Demodulate { listed: Vec::new(), steps: Vec::new() });
    }
    Ok(())
}

/// Reports an event about a draft.
#[cold]
pub(crate) fn report(
    run: &mut Run<'_>,
    draft: &Draft,
    origin: Origin<'_>,
    event: impl FnOnce(ClauseView<'_>) -> Event<'_>,
) {
    let (store, rewriter) = (&run.state.clauses.store, &run.simplifier.rewriter);
    let justification = || draft.justification(origin(store), rewriter);
    let source = Source::New { heat: draft.heat, justification: &justification };
    run.observer.notify(
        event(ClauseView { literals: draft.clause(), weight: 0, source, store }),
        &run.state.context(),
    );
}
