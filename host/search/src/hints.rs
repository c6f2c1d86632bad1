//! Hints: clauses that are not used in inferences, but change the weight of those that match them.

use std::ops::ControlFlow;
use std::sync::Arc;

use lontra_logic::justification::Inference;
use lontra_logic::{Attribute, Clause, ClauseId, HintAttribute, Justification, Literal, Symbols};
use rustc_hash::FxHashMap;

use crate::database::{ClauseStore, SubsumptionIndex, signature};
use crate::draft::Draft;
use crate::options::MAX;
use crate::simplify::{self, Simplifier};
use crate::state::{Run, State};
use crate::stop::Flow;
use crate::{Event, Flag, List, Options, Param, Weight, keep};

/// What one kind of match does to a weight.
#[derive(Clone, Copy, Debug)]
struct Adjustment {
    /// Replaces the weight, unless it is [`MAX`].
    weight: Weight,
    addend: Weight,
}

impl Adjustment {
    fn is_active(self) -> bool {
        self.weight != MAX || self.addend != 0
    }

    fn apply(self, weight: Weight) -> Weight {
        (if self.weight == MAX { weight } else { self.weight }).saturating_add(self.addend)
    }
}

#[derive(Clone, Copy, Debug)]
struct Adjustments {
    equivalent: Adjustment,
    /// For a clause that the hint subsumes.
    forward: Adjustment,
    /// For a clause that subsumes the hint.
    back: Adjustment,
}

impl Adjustments {
    fn new(attributes: &[Attribute], options: &Options) -> Self {
        let value = |wanted: HintAttribute, param: Param| {
            let own = attributes.iter().rev().find_map(|attribute| match *attribute {
                Attribute::Hint(name, value) if name == wanted => Some(value),
                _ => None,
            });
            own.unwrap_or(options[param])
        };
        use HintAttribute::*;
        Adjustments {
            equivalent: Adjustment {
                weight: value(EquivalentWeight, Param::EquivHintWt),
                addend: value(EquivalentAddend, Param::EquivHintAddWt),
            },
            forward: Adjustment {
                weight: value(ForwardWeight, Param::FsubHintWt),
                addend: value(ForwardAddend, Param::FsubHintAddWt),
            },
            back: Adjustment {
                weight: value(BackWeight, Param::BsubHintWt),
                addend: value(BackAddend, Param::BsubHintAddWt),
            },
        }
    }
}

/// The clauses of `list(hints)` or of `list(hints2)`.
#[derive(Clone, Debug, Default)]
pub(crate) struct Hints {
    list: Option<List>,
    index: SubsumptionIndex,
    adjustments: FxHashMap<ClauseId, Adjustments>,
    has_forward: bool,
    /// No literal of a hint has more cells.
    largest_literal: usize,
}

impl Hints {
    pub fn bytes(&self) -> usize {
        if self.list.is_none() { 0 } else { self.index.bytes() + 32 * self.adjustments.len() }
    }

    /// No clause with a larger atom subsumes a hint.
    pub fn largest_atom(&self) -> usize {
        self.largest_literal.saturating_sub(1)
    }

    /// Calls `found` with each hint that `clause` subsumes, until it breaks.
    #[inline]
    fn subsumed_by<B>(
        &self,
        clause: Clause<'_>,
        (store, symbols): (&ClauseStore, &Symbols),
        simplifier: &mut Simplifier,
        mut found: impl FnMut(ClauseId, &mut Simplifier) -> ControlFlow<B>,
    ) -> Option<B> {
        let is_too_large = |literal: Literal<'_>| literal.as_term().size() > self.largest_literal;
        if clause.proper_literals(symbols).any(is_too_large)
            || (self.list == Some(List::Hints2) && clause.length(symbols) == 0)
        {
            return None;
        }
        self.index.candidates(&signature(clause, symbols), true, store, |hint| {
            match simplifier.matcher.subsumes(clause, store.literals(hint), symbols) {
                true => found(hint, simplifier),
                false => ControlFlow::Continue(()),
            }
        })
    }
}

/// Whether a hint with these attributes can neither change a weight nor spare a clause.
pub(crate) fn is_idle(list: List, attributes: &[Attribute], options: &Options) -> bool {
    let Adjustments { equivalent, forward, back } = Adjustments::new(attributes, options);
    let in_other_ways =
        equivalent.is_active() || forward.is_active() || options[Flag::KeepHintEquivalents];
    !(back.is_active() || options[Flag::KeepHintSubsumers] || list == List::Hints && in_other_ways)
}

/// Makes a stored clause a hint.
pub(crate) fn add(state: &mut State, id: ClauseId, list: List) {
    let adjustments = Adjustments::new(state.clauses.store.attributes(id), &state.options);
    add_with(state, id, list, adjustments);
}

fn add_with(state: &mut State, id: ClauseId, list: List, adjustments: Adjustments) {
    state.clauses.add(id, list, &state.theory, &state.options);
    let (hints, store, symbols) = (&mut state.hints, &state.clauses.store, &state.theory.symbols);
    hints.list = Some(list);
    hints.has_forward |= adjustments.forward.is_active();
    let sizes = store.literals(id).literals().map(|literal| literal.as_term().size());
    hints.largest_literal = sizes.fold(hints.largest_literal, usize::max);
    hints.adjustments.insert(id, adjustments);
    hints.index.insert(id, store, symbols);
    hints.index.sign_new_clauses(store, symbols);
}

/// Whether a hint exempts a clause from `max_weight`.
#[inline]
pub(crate) fn spares(clause: Clause<'_>, state: &State, simplifier: &mut Simplifier) -> bool {
    let Some(list) = state.hints.list else { return false };
    let (store, symbols) = (&state.clauses.store, &state.theory.symbols);
    let needs_equivalent = list == List::Hints && state.options[Flag::KeepHintEquivalents];
    let is_enough = |hint, simplifier: &mut Simplifier| match !needs_equivalent
        || simplifier.matcher.subsumes(store.literals(hint), clause, symbols)
    {
        true => ControlFlow::Break(()),
        false => ControlFlow::Continue(()),
    };
    (needs_equivalent || state.options[Flag::KeepHintSubsumers])
        && state.hints.subsumed_by(clause, (store, symbols), simplifier, is_enough).is_some()
}

/// The weight of a stored clause after the hint that it matches, whose label it inherits.
#[inline]
pub(crate) fn adjust(run: &mut Run<'_>, id: ClauseId, weight: Weight) -> Weight {
    let matched = match run.state.hints.list {
        None => None,
        Some(List::Hints) => first_match(id, run.state, run.simplifier),
        Some(_) => newest_subsumed(id, run.state, run.simplifier),
    };
    let Some((hint, adjustment)) = matched else { return weight };
    let state = &mut *run.state;
    if let Some(label) = state.clauses.store.view(hint).label().map(Arc::from) {
        state.clauses.store.extras_mut(id).attributes.push(Attribute::Label(label));
    }
    if state.hints.list == Some(List::Hints2) && state.options[Flag::DegradeHints2] {
        let addend = adjustment.addend / 2;
        state.hints.adjustments.entry(hint).and_modify(|own| own.back.addend = addend);
        run.emit(Event::HintDegraded { hint, addend });
    }
    adjustment.apply(weight)
}

/// In `list(hints2)`, the last hint that the clause subsumes counts.
fn newest_subsumed(
    id: ClauseId,
    state: &State,
    simplifier: &mut Simplifier,
) -> Option<(ClauseId, Adjustment)> {
    let (store, mut newest) = (&state.clauses.store, None);
    state.hints.subsumed_by(
        store.literals(id),
        (store, &state.theory.symbols),
        simplifier,
        |hint, _| {
            newest = newest.max(Some(hint));
            ControlFlow::<()>::Continue(())
        },
    );
    newest.map(|hint| (hint, state.hints.adjustments[&hint].back))
}

/// In `list(hints)`, the first hint that matches in a way that it has a weight for counts.
fn first_match(
    id: ClauseId,
    state: &State,
    simplifier: &mut Simplifier,
) -> Option<(ClauseId, Adjustment)> {
    let (hints, store, symbols) = (&state.hints, &state.clauses.store, &state.theory.symbols);
    let (clause, mut related) = (store.literals(id), Vec::new());
    hints.subsumed_by(clause, (store, symbols), simplifier, |hint, _| {
        related.push(hint);
        ControlFlow::<()>::Continue(())
    });
    if hints.has_forward {
        hints.index.find_subsumer(clause, usize::MAX, &mut simplifier.walks, |hint| {
            related.push(hint);
            false
        });
    }
    related.sort_unstable();
    related.into_iter().find_map(|hint| {
        let Adjustments { equivalent, forward, back } = hints.adjustments[&hint];
        let is_subsumed = simplifier.matcher.subsumes(store.literals(hint), clause, symbols);
        let subsumes = simplifier.matcher.subsumes(clause, store.literals(hint), symbols);
        let ways =
            [(is_subsumed && subsumes, equivalent), (is_subsumed, forward), (subsumes, back)];
        ways.into_iter()
            .find(|&(holds, adjustment)| holds && adjustment.is_active())
            .map(|(_, it)| (hint, it))
    })
}

/// Adds a rewritten copy of a hint of `list(hints2)`, unless that says nothing new.
pub(crate) fn back_demodulate(
    run: &mut Run<'_>,
    draft: &mut Draft,
    hint: ClauseId,
    demodulator: ClauseId,
) -> Flow {
    let store = &run.state.clauses.store;
    draft.start(0);
    draft.cells.extend_from_slice(store.literals(hint).cells());
    draft.variables = store[hint].variables;
    simplify::demodulate(run, draft, &|_| Inference::Input)?;
    run.emit(Event::HintDemodulated { hint, demodulator });
    let state = &*run.state;
    if state.options[Flag::OrderEq] {
        simplify::orient_equalities(draft, &state.theory, &state.options);
    }
    let (clause, store, symbols) = (draft.clause(), &state.clauses.store, &state.theory.symbols);
    let is_trivial = clause
        .literals()
        .any(|it| it.is_positive() && it.sides(symbols).is_some_and(|(left, right)| left == right));
    // Otter looks only at hints that have a generalization of the first literal.
    let Simplifier { walks, matcher, .. } = &mut *run.simplifier;
    let covers_first = |other| {
        let first = clause.proper_literals(symbols).next();
        first.is_some_and(|first| {
            store
                .literals(other)
                .literals()
                .any(|it| matcher.matches(it.as_term(), first.as_term()))
        })
    };
    if is_trivial
        || state.hints.index.find_subsumer(clause, usize::MAX, walks, covers_first).is_some()
    {
        return Ok(());
    }
    let (adjustments, is_labelled) =
        (state.hints.adjustments[&hint], store.view(hint).label().is_some());
    let id = keep::number(run, clause, &Justification::default(), Some(List::Hints2));
    if is_labelled {
        run.state.clauses.store.extras_mut(id).attributes.push(Attribute::Label("bd".into()));
    }
    add_with(run.state, id, List::Hints2, adjustments);
    run.simplifier.shortcuts.largest_atom = None;
    run.simplifier.discards.clear();
    run.emit_about(id, Event::NewHint);
    Ok(())
}
