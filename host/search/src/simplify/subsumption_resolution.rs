//! Forward subsumption as the ordered rules need it, and subsumption resolution.
//!
//! ```text
//!   D | L    C | -Lσ
//!   ----------------   if Dσ is part of C, as a multiset and up to the symmetry of equality
//!          C
//! ```

use lontra_logic::ClauseId;
use lontra_logic::index::Embedding;
use lontra_logic::justification::Edit;

use super::Simplifier;
use crate::draft::Draft;
use crate::state::State;
use crate::{Flag, List};

/// Shortens the draft as far as it can, and returns a clause that subsumes it if there is one.
/// Unless `is_thorough`, only units are tried.
#[inline]
pub(crate) fn reduce(
    draft: &mut Draft,
    simplifier: &mut Simplifier,
    state: &mut State,
    is_thorough: bool,
) -> Option<ClauseId> {
    let (store, symbols, embedder) =
        (&state.clauses.store, &state.theory.symbols, &mut simplifier.embedder);
    let (may_subsume, may_resolve) =
        (state.options[Flag::ForSub], state.options[Flag::SubsumptionRes]);
    let accept = |id: ClauseId, embedding| match embedding {
        Embedding::Subsumes => may_subsume,
        // Its answer literals would have to be passed on.
        Embedding::Resolves(_) => {
            store[id].list != Some(List::Passive)
                && store.literals(id).literals().count() == store[id].length as usize
        }
    };
    loop {
        let with_nonunits = is_thorough && draft.clause().sole_literal().is_none();
        embedder.set_subject(draft.clause(), symbols);
        let (by, literal) = match state.clauses.subsumption.find_embedded(
            embedder,
            with_nonunits,
            may_resolve,
            accept,
        )? {
            (by, Embedding::Subsumes) => return Some(*state.avatar.subsumer.insert(by)),
            (by, Embedding::Resolves(literal)) => (by, literal),
        };
        // The index does not say where the literals land, and it is blind inside `$IGNORE`.
        if !embedder.is_shortened_by(store.literals(by), symbols, |index| index == literal) {
            return None;
        }
        draft.remove_literals(|index, _, _| index == literal as usize);
        draft.edits.push(Edit::SubsumptionResolution(literal, by, embedder.images().to_vec()));
        state.statistics.subsumption_resolutions += 1;
    }
}
