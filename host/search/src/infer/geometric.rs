//! The rule gL of cubic curves, which takes a local equality to a global one.
//!
//! ```text
//!   F[s] = G[t]
//!   ---------------   if σ unifies s and t, which have the same position and the same symbols
//!   (F[x] = G[x])σ    above them; x is a new variable
//! ```
//!
//! As a rewrite it replaces all outermost pairs in which `s` and `t` are identical already. The rule
//! holds on irreducible cubic curves, not in first-order logic.

use lontra_logic::justification::{Edit, Inference};
use lontra_logic::{Cell, Clause, ClauseBuf, Placed, Symbols, Term, TermBuf, Var};

use super::{Given, Workspace};
use crate::StopReason;
use crate::budget::MOST_CELLS;
use crate::draft::Draft;
use crate::state::Run;
use crate::stop::Flow;

/// Where the left side of a unit equality starts: after the sign and the predicate.
const LEFT_SIDE: usize = 2;

/// One position in both sides, with the same symbols above it.
#[derive(Clone, Copy)]
struct Pair {
    /// The offsets of the two terms among the clause's cells.
    left: usize,
    right: usize,
    are_identical: bool,
    /// Whether two different symbols face each other somewhere in them.
    clash: bool,
}

/// All pairs of a positive unit equality, in prefix order; none for any other clause.
fn pairs(clause: Clause<'_>, symbols: &Symbols) -> Vec<Pair> {
    let literal = clause.sole_literal().filter(|literal| literal.is_positive());
    let Some((left_side, _)) = literal.and_then(|it| it.sides(symbols)) else { return Vec::new() };
    let (cells, end, mut pairs) = (clause.cells(), LEFT_SIDE + left_side.size(), Vec::new());
    let (mut left, mut right) = (LEFT_SIDE, end);
    while left < end {
        let (a, b) = (cells[left], cells[right]);
        let agree = a.code() == b.code();
        let clash = !agree && !a.is_var() && !b.is_var();
        pairs.push(Pair { left, right, are_identical: agree, clash });
        (left, right) =
            if agree { (left + 1, right + 1) } else { (left + a.size(), right + b.size()) };
    }
    // So far each pair tells of its roots only. One pass backwards extends that to the whole terms.
    let (mut next_difference, mut next_clash) = (end, end);
    for pair in pairs.iter_mut().rev() {
        next_difference = if pair.are_identical { next_difference } else { pair.left };
        next_clash = if pair.clash { pair.left } else { next_clash };
        let end = pair.left + cells[pair.left].size();
        (pair.are_identical, pair.clash) = (next_difference >= end, next_clash < end);
    }
    pairs
}

/// `geometric_rule`
pub(super) fn generalize(run: &mut Run<'_>, workspace: &mut Workspace, given: Given) -> Flow {
    let store = &run.state.clauses.store;
    let (start, parent) = (store[given.id].start as usize, given.id);
    workspace.unifier.reserve(store[parent].variables);
    for pair in pairs(store.literals(parent), &run.state.theory.symbols) {
        let (store, mark) = (&run.state.clauses.store, workspace.unifier.mark());
        let [left, right] = [pair.left, pair.right].map(|at| Placed::new(start + at, 0));
        if pair.clash || !workspace.unifier.unify(store.cells(), left, right) {
            continue;
        }
        workspace.start_conclusion(given.heat);
        let Workspace { unifier, draft, .. } = workspace;
        draft.push_instances(store.cells(), store.placed(parent, 0), unifier, |_| true);
        unifier.undo(mark);
        if draft.cells.len() > MOST_CELLS {
            return Err(StopReason::MaxMemory.into());
        }
        let path = Term::at(store.cells(), start + LEFT_SIDE).path_to(pair.left - LEFT_SIDE);
        let conclusion = with_new_variable_at(&path, draft);
        draft.start_copy(conclusion.as_clause());
        let origin = |_: &_| Inference::Geometric { parent, conclusion: conclusion.clone() };
        workspace.conclude(run, |counts| &mut counts.geometric_generated, &origin)?;
    }
    Ok(())
}

/// The equality in the draft with a new variable at this position of both sides.
fn with_new_variable_at(path: &[u32], draft: &Draft) -> ClauseBuf {
    let variable = TermBuf::variable(Var(draft.variables));
    let mut atom = Term::at(&draft.cells, 1).to_buf();
    for side in 0..2 {
        if let Some(at) = atom.as_term().offset_of(&[&[side], path].concat()) {
            atom = atom.as_term().replace(at, variable.as_term());
        }
    }
    let mut clause = ClauseBuf::new();
    clause.push(true, atom.as_term());
    clause.renumber();
    clause
}

/// `geometric_rewrite_before` and `geometric_rewrite_after`
#[inline(never)]
pub(crate) fn rewrite(draft: &mut Draft, symbols: &Symbols) {
    let first_new = draft.clause().variable_bound();
    let replaced = replaceable_pairs(draft.clause(), symbols);
    if replaced.is_empty() {
        return;
    }
    let variables = || (first_new..).map(|number| Cell::variable(Var(number)));
    let lefts = replaced.iter().map(|pair| pair.left).zip(variables());
    let rights = replaced.iter().map(|pair| pair.right).zip(variables());
    draft.cells = with_replacements(&draft.cells, lefts.chain(rights));
    let count = replaced.len() as u32;
    draft.variables = draft.variables.max(first_new + count);
    draft.edits.push(Edit::Geometric { count, result: draft.clause().to_buf() });
}

/// The outermost identical pairs, but for variables that by then occur nowhere else.
fn replaceable_pairs(clause: Clause<'_>, symbols: &Symbols) -> Vec<Pair> {
    let (cells, mut pairs, mut done_until) = (clause.cells(), pairs(clause, symbols), 0);
    let mut occurrences = vec![0usize; clause.variable_bound() as usize];
    cells.iter().filter_map(|cell| cell.var()).for_each(|var| occurrences[var.0 as usize] += 1);
    pairs.retain(|pair| {
        let term = Term::at(cells, pair.left);
        let is_general = term.var().is_some_and(|var| occurrences[var.0 as usize] == 2);
        if pair.left < done_until || !pair.are_identical || is_general {
            return false;
        }
        term.vars().for_each(|var| occurrences[var.0 as usize] -= 2);
        done_until = pair.left + term.size();
        true
    });
    pairs
}

/// A copy of a literal with single cells in place of the terms at some rising offsets.
fn with_replacements(
    cells: &[Cell],
    replacements: impl Iterator<Item = (usize, Cell)>,
) -> Vec<Cell> {
    let (mut replacements, mut copy, mut at) = (replacements.peekable(), Vec::new(), 0);
    // For each unfinished term, where it starts in the copy and where it ends in the original.
    let mut unfinished: Vec<(usize, usize)> = Vec::new();
    while at < cells.len() {
        if let Some((_, cell)) = replacements.next_if(|&(place, _)| place == at) {
            copy.push(cell);
            at += cells[at].size();
        } else {
            unfinished.push((copy.len(), at + cells[at].size()));
            copy.push(cells[at]);
            at += 1;
        }
        while let Some((start, _)) = unfinished.pop_if(|&mut (_, end)| end == at) {
            Cell::close(&mut copy, start);
        }
    }
    copy
}
