//! The DISCOUNT discipline: a clause in sos is in no index, simplifies nothing and is not simplified.
//! It catches up on all that when it is picked.

use lontra_logic::ClauseId;
use lontra_logic::justification::Inference;

use crate::backward::{self, Phase};
use crate::database::ClauseStore;
use crate::infer::Workspace;
use crate::keep::{self, Destination};
use crate::state::Run;
use crate::stop::Flow;
use crate::{Flag, avatar, refutation, retention, simplify};

/// Simplifies a picked clause with those that became usable while it waited. Returns the clause of
/// sos that is to be given in its place, which may be itself; or none, if it has become redundant.
pub(crate) fn refresh(
    run: &mut Run<'_>,
    workspace: &mut Workspace,
    id: ClauseId,
) -> Flow<Option<ClauseId>> {
    run.state.budget.check_halt()?;
    let (draft, origin) = (&mut workspace.draft, |_: &ClauseStore| Inference::Copy(id));
    draft.start_copy(run.state.clauses.store.literals(id));
    let state = &mut *run.state;
    if state.options[Flag::DeleteOrphans] && is_orphan(id, &state.clauses.store) {
        state.statistics.orphans += 1;
        state.clauses.delete(id, &state.theory, &state.options);
        return Ok(None);
    }
    state.avatar.subsumer = None;
    let discard = simplify::simplify(run, draft, &origin, true)?;
    let discard = discard.or_else(|| retention::retest(run, draft));
    let is_needed = discard.inspect(|discard| discard.count(run.state)).is_none();
    let mut successor = id;
    if !is_needed || !draft.edits.is_empty() {
        let reducers =
            if run.state.avatar.has_cases() { avatar::reducers(run, draft) } else { vec![] };
        let state = &mut *run.state;
        state.clauses.delete(id, &state.theory, &state.options);
        state.avatar.note_deleted(id, &reducers, &state.clauses.store);
        if is_needed {
            successor = state.clauses.store.next_id();
            keep::keep(run, draft, &origin, &Destination::INFERRED)?;
        }
    }
    let is_given = run.state.clauses.sos.contains(successor)
        && !(run.state.avatar.is_on() && avatar::split(run.state, successor));
    Ok(is_given.then_some(successor))
}

/// Whether a premise of the inference that made the clause has since been found redundant, which
/// makes the inference redundant.
pub(crate) fn is_orphan(id: ClauseId, store: &ClauseStore) -> bool {
    let inference = store.justification(id).inference;
    matches!(inference, Inference::Binary(..) | Inference::Paramodulation(_) | Inference::Clash(_))
        && inference.premises().into_iter().any(|premise| store[premise].list.is_none())
}

/// Lets a clause that has just become usable do what it would have done when it was kept.
pub(crate) fn awaken(run: &mut Run<'_>, workspace: &mut Workspace, id: ClauseId) -> Flow {
    keep::start_simplifying(run, id, false);
    refutation::detect(run, id)?;
    backward::catch_up(run, workspace, Phase::SEARCH)
}
