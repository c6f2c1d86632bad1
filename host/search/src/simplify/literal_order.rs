//! Putting a draft in order: the sides of its equalities, and its literals.

use std::cmp::Ordering;

use lontra_logic::justification::Edit;
use lontra_logic::{Clause, Literal};

use crate::draft::{Draft, Marks};
use crate::state::Theory;
use crate::{Flag, Options, propositional};

/// Puts the greater side of each equality on the left.
#[inline]
pub(crate) fn orient_equalities(draft: &mut Draft, theory: &Theory, options: &Options) {
    let (mut at, mut index) = (0, 0);
    while at < draft.cells.len() {
        let sides = Literal::at(&draft.cells, at).sides(&theory.symbols);
        if let Some(order) =
            sides.and_then(|(left, right)| theory.order(options).orientation(left, right))
        {
            draft.oriented.set(index);
            if order == Ordering::Less {
                draft.flip(index, at);
                draft.flipped.set(index);
            }
        }
        (at, index) = (at + draft.cells[at].size(), index + 1);
    }
}

/// Sorts the literals: negative before positive, and within one sign the answers last.
pub(crate) fn sort_literals(draft: &mut Draft, theory: &Theory, options: &Options, is_input: bool) {
    let class = |literal: Literal<'_>| (literal.is_positive(), literal.is_answer(&theory.symbols));
    let compare = |a: Literal<'_>, b: Literal<'_>| {
        class(a).cmp(&class(b)).then_with(|| match options[Flag::Propositional] {
            true => propositional::compare(a, b, &theory.symbols),
            false => theory
                .order(options)
                .lexical(true)
                .compare(a.atom(), b.atom())
                .unwrap_or(Ordering::Equal),
        })
    };
    if draft.clause().literals().is_sorted_by(|&a, &b| compare(a, b) == Ordering::Less) {
        return;
    }
    let cells = draft.cells.clone();
    // An insertion sort, because `special_unary` can make the comparison intransitive.
    let mut sorted: Vec<(usize, Literal<'_>)> = Vec::with_capacity(16);
    for (index, literal) in Clause::new(&cells).literals().enumerate() {
        let place = sorted
            .iter()
            .take_while(|&&(_, other)| compare(literal, other) == Ordering::Greater)
            .count();
        sorted.insert(place, (index, literal));
    }
    let (oriented, flipped) = (draft.oriented, draft.flipped);
    (draft.oriented, draft.flipped) = (Marks(0), Marks(0));
    draft.cells.clear();
    for (new, (old, literal)) in sorted.into_iter().enumerate() {
        draft.cells.extend_from_slice(literal.as_term().cells());
        if oriented.has(old) {
            draft.oriented.set(new);
        }
        if flipped.has(old) {
            draft.flipped.set(new);
        }
    }
    draft.edits.push(Edit::Sort { listed: is_input });
}
