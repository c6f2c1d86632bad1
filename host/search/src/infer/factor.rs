//! Factoring. It acts on each kept clause, not on the given clause.
//!
//! ```text
//!   C | L | M
//!   ---------   if σ unifies L and M
//!   (C | L)σ
//! ```

use lontra_logic::justification::Inference;
use lontra_logic::{ClauseId, Placed};

use super::Workspace;
use crate::draft::Marks;
use crate::keep::{self, Destination};
use crate::state::Run;
use crate::stop::Flow;

pub(crate) fn factors(
    run: &mut Run<'_>,
    workspace: &mut Workspace,
    id: ClauseId,
    to: &Destination<'_>,
) -> Flow {
    let store = &run.state.clauses.store;
    if store.literals(id).sole_literal().is_some() {
        return Ok(());
    }
    workspace.unifier.reserve(store[id].variables);
    let literals = store.literal_places(id);
    for (index, first) in literals.iter().enumerate() {
        for second in
            literals[index + 1..].iter().filter(|second| second.is_positive == first.is_positive)
        {
            let (store, mark) = (&run.state.clauses.store, workspace.unifier.mark());
            if !workspace.unifier.unify(
                store.cells(),
                Placed::new(first.atom, 0),
                Placed::new(second.atom, 0),
            ) {
                continue;
            }
            let (draft, dropped) = (&mut workspace.draft, second.literal.index);
            draft.start(0);
            workspace.unifier.start_conclusion();
            draft.push_instances(
                store.cells(),
                store.placed(id, 0),
                &mut workspace.unifier,
                |index| index != dropped,
            );
            workspace.unifier.undo(mark);
            // As in Otter, an equality that was oriented in the parent counts as oriented still.
            draft.oriented = Marks(store[id].oriented.into());
            draft.oriented.remove(dropped as usize);
            run.state.statistics.generated += 1;
            run.state.statistics.factors_generated += 1;
            keep::process(run, draft, &|_| Inference::Factor(first.literal, dropped), to)?;
        }
    }
    Ok(())
}
