//! The rewriter as the rest of the search uses it: a clause goes in, and its normal form comes out.

use lontra_logic::justification::Rewrite;
use lontra_logic::{Cell, Clause, ClauseId, Literal, Role, Sym, Term, Unifier};
use lontra_problem::{Flag, Param, StopReason};

use super::rewriting::{Buffers, Rewriting, is_simple};
use super::suspects::next_suspect;
use super::unwritten::Unwritten;
use crate::env::Env;
use crate::store::{Clauses, Demodulators, Draft, Marks, Outcome};
use crate::technique::{Completeness, Flow, MOST_CELLS, Shortcuts, Technique};
use crate::theory::Theory;

/// `demod_limit` can leave a clause half rewritten, which `demodulate` records.
pub(crate) const DEMODULATION: Technique = Technique {
    flags: &[Flag::DemodLinear, Flag::DemodOutIn],
    params: &[Param::DemodLimit],
    completeness: Completeness::Recorded,
    shortcuts: |options| {
        let is_inside_out = !options[Flag::DemodOutIn] && options[Param::DemodLimit] != 0;
        Shortcuts::LAZY_WRITING.ruled_out_if(!is_inside_out)
    },
};

/// How a conclusion of one literal gets from its premises to its normal form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Route {
    /// Nothing can rewrite it.
    Unchanged,
    /// It is written out, and then rewritten.
    Written,
    /// It is written out if it is within the weight limit, for then it is likely to be a repeat
    /// whose fate is cached. Otherwise it goes unwritten.
    WrittenIfSmall,
    /// It is rewritten straight from its premises.
    Unwritten,
}

impl Route {
    /// The way that is likely to be best for the instances of this literal.
    #[inline(always)]
    fn of(literal: Term<'_>, clauses: &Clauses, env: &Env<'_>) -> Route {
        let (rules, theory, shortcuts) = (&clauses.demodulators, &*env.theory, env.shortcuts());
        let cells = || literal.cells()[1..].iter();
        let is_call =
            |cell: &Cell| cell.sym().is_some_and(|it| theory.evaluables.get(it).is_some());
        let is_root =
            |it: &Cell| rules.root_bits >> (it.code() % 64) & u64::from(!it.is_var()) == 1;
        if is_idle(rules, theory) {
            Route::Unchanged
        } else if !shortcuts.allow(Shortcuts::LAZY_WRITING)
            || !is_simple(clauses, theory)
            || rules.has_unbound
        {
            Route::Written
        } else if shortcuts.allow(Shortcuts::FIXED_DEMODULATORS)
            && !(theory.evaluates && cells().any(is_call))
        {
            Route::WrittenIfSmall
        } else if theory.evaluates || cells().any(is_root) {
            Route::Unwritten
        } else {
            Route::Written
        }
    }
}

/// Whether there is no demodulator and nothing to evaluate.
#[inline(always)]
fn is_idle(rules: &Demodulators, theory: &Theory) -> bool {
    rules.is_empty() && !theory.evaluates
}

/// Whether a term that has no instance of a left side in it can be passed over, and the others can
/// be rewritten with no regard to their positions.
#[inline(always)]
fn acts_only_on_instances(clauses: &Clauses, env: &Env<'_>) -> bool {
    let options = &*env.options;
    !(clauses.demodulators.has_irregular
        || clauses.store.records_rewrites
        || env.theory.evaluates
        || options[Flag::VeryVerbose]
        || options[Flag::DemodOutIn]
        || options[Param::DemodLimit] == 0)
}

/// The index of the literal whose atom is at this offset, if an atom is.
#[inline(always)]
fn index_of_atom(clause: Clause<'_>, at: usize) -> Option<u32> {
    let before = clause.cells()[at - 1];
    let earlier = clause.placed_literals().take_while(|&(start, _)| start + 1 < at);
    (before.is(Sym::POSITIVE) || before.is(Sym::NEGATIVE))
        .then(|| earlier.take(Marks::LITERALS).count() as u32)
}

/// Rewrites clauses, and remembers normal forms from one to the next.
#[derive(Clone, Debug, Default)]
pub(crate) struct Rewriter {
    scratch: Buffers,
}

impl Rewriter {
    /// Like [`Self::rewrite`], but returns `None` if it is plain that there is nothing to do or to
    /// report.
    #[inline]
    pub fn rewrite_if_needed(
        &mut self,
        cells: &mut Vec<Cell>,
        variables: u32,
        clauses: &Clauses,
        env: &mut Env<'_>,
    ) -> Flow<Option<Outcome>> {
        let rules = &clauses.demodulators;
        if is_idle(rules, env.theory) {
            return Ok(None);
        }
        if acts_only_on_instances(clauses, env) {
            let Some(first) = next_suspect(cells, 0, rules) else { return Ok(None) };
            return self.rewrite_suspects((cells, first), variables, clauses, env).map(Some);
        }
        let is_call =
            |cell: Cell| cell.sym().is_some_and(|it| env.theory.evaluables.get(it).is_some());
        let has_work = env.options[Flag::VeryVerbose]
            || cells.iter().any(|&cell| rules.may_match(cell) || is_call(cell));
        has_work.then(|| self.rewrite(cells, variables, clauses, env)).transpose()
    }

    /// Rewrites the terms that may be reducible, of which the first is at `first`.
    #[inline(never)]
    fn rewrite_suspects(
        &mut self,
        (cells, first): (&mut Vec<Cell>, usize),
        variables: u32,
        clauses: &Clauses,
        env: &mut Env<'_>,
    ) -> Flow<Outcome> {
        self.scratch.splicer.replaced.clear();
        let mut rewriting = Rewriting::new(&mut self.scratch, variables, clauses, env);
        let (mut suspect, mut replaced_atoms, mut has_variable_atom) = (Some(first), 0, false);
        while let Some(at) = suspect {
            let (term, fuel) = (Term::at(cells, at), rewriting.fuel);
            let (normal, is_replaced) = rewriting.atom_inside_out(term);
            if rewriting.fuel != fuel {
                rewriting.scratch.splicer.replaced.push((at, normal));
            }
            if is_replaced && let Some(index) = index_of_atom(Clause::new(cells), at) {
                replaced_atoms |= 1u128.checked_shl(index).unwrap_or(0);
                has_variable_atom |= rewriting.scratch.memo.pool.root(normal).is_var();
            }
            suspect = next_suspect(cells, at + term.size(), &clauses.demodulators);
        }
        rewriting.failure.take().map_or(Ok(()), Err)?;
        let outcome = Outcome { replaced_atoms, ..rewriting.outcome() };
        if outcome.steps > 0 {
            let Buffers { memo, splicer, call: result, .. } = &mut self.scratch;
            let signs = Clause::new(cells).literals().count();
            check_result(splicer.size(cells, &memo.pool) - signs, has_variable_atom, outcome, env)?;
            splicer.write(cells, &memo.pool, result);
            std::mem::swap(cells, result);
        }
        Ok(outcome)
    }

    /// Writes a conclusion of one literal to an empty draft, and rewrites it on the way if that pays.
    #[inline(always)]
    pub fn write_unit(
        &mut self,
        unwritten: Unwritten,
        unifier: &mut Unifier,
        draft: &mut Draft,
        clauses: &Clauses,
        env: &mut Env<'_>,
    ) -> Flow {
        let cells = clauses.store.cells();
        let literal = Literal::at(cells, unwritten.literal.at as usize);
        let route = Route::of(literal.as_term(), clauses, env);
        let largest = env.largest_atom().unwrap_or(usize::MAX);
        if route != Route::Unwritten {
            let is_limited = route != Route::Written && !literal.is_answer(&env.theory.symbols);
            let most = if is_limited { largest.saturating_add(1) } else { usize::MAX };
            let Unwritten { literal, replaced } = unwritten;
            let is_written =
                unifier.instantiate_within(most, cells, literal, replaced, &mut draft.cells);
            if is_written || route == Route::Unchanged {
                (draft.is_too_large, draft.variables) =
                    (!is_written, unifier.conclusion_variables());
                return Ok(());
            }
        }
        draft.rewritten =
            Some(self.rewrite_unwritten((unwritten, unifier), largest, draft, clauses, env)?);
        Ok(())
    }

    /// Writes the normal form of a literal's instance, unless its atom is larger than `largest`.
    fn rewrite_unwritten(
        &mut self,
        (unwritten, unifier): (Unwritten, &Unifier),
        largest: usize,
        draft: &mut Draft,
        clauses: &Clauses,
        env: &mut Env<'_>,
    ) -> Flow<Outcome> {
        let mut rewriting = Rewriting::new(&mut self.scratch, 0, clauses, env);
        let predicate = rewriting.unwritten_atom(unwritten, unifier);
        rewriting.failure.take().map_or(Ok(()), Err)?;
        draft.variables = rewriting.next_variable;
        let outcome = rewriting.outcome();
        let (pool, atoms) = (&self.scratch.memo.pool, &self.scratch.atoms);
        let root = predicate.unwrap_or_else(|| pool.root(atoms[0]));
        let sizes = atoms.iter().map(|&term| pool.root(term).size());
        let size = sizes.fold(usize::from(predicate.is_some()), usize::saturating_add);
        let is_answer =
            || root.sym().is_some_and(|sym| env.theory.symbols.role(sym) == Role::Answer);
        draft.is_too_large = size > largest && !outcome.hit_limit && !is_answer();
        if !draft.is_too_large {
            check_result(size, root.is_var(), outcome, env)?;
            let sign = clauses.store.cells()[unwritten.literal.at as usize];
            draft.cells.push(sign.with_size(size + 1));
            draft.cells.extend(predicate.map(|root| root.with_size(size)));
            atoms.iter().for_each(|&term| pool.flatten(term, &mut draft.cells));
        }
        Ok(outcome)
    }

    /// Rewrites the literals in `cells`, whose variables are below `variables`.
    pub fn rewrite(
        &mut self,
        cells: &mut Vec<Cell>,
        variables: u32,
        clauses: &Clauses,
        env: &mut Env<'_>,
    ) -> Flow<Outcome> {
        let mut rewriting = Rewriting::new(&mut self.scratch, variables, clauses, env);
        let mut replaced_atoms = 0;
        for (index, literal) in (0..).zip(Clause::new(cells).literals()) {
            rewriting.scratch.literal = index;
            let (atom, is_replaced) = match rewriting.options[Flag::DemodOutIn] {
                true => rewriting.atom_outside_in(literal.atom()),
                false => rewriting.atom_inside_out(literal.atom()),
            };
            replaced_atoms |= u128::from(is_replaced).checked_shl(index).unwrap_or(0);
            rewriting.scratch.atoms.push(atom);
        }
        if let Some(mut reason) = rewriting.failure.take() {
            if let StopReason::HookFailed(failure) = &mut *reason {
                failure.clause = Some((None, Clause::new(cells).to_buf()));
            }
            return Err(reason);
        }
        let has_new_variables = rewriting.next_variable != variables;
        let outcome = Outcome { has_new_variables, replaced_atoms, ..rewriting.outcome() };
        if outcome.steps > 0 {
            self.write_back(cells, outcome, env)?;
        }
        Ok(outcome)
    }

    fn write_back(&mut self, cells: &mut Vec<Cell>, outcome: Outcome, env: &Env<'_>) -> Flow {
        let Buffers { memo, atoms, call: result, .. } = &mut self.scratch;
        let roots = || atoms.iter().map(|&atom| memo.pool.root(atom));
        check_result(roots().map(Cell::size).sum(), roots().any(Cell::is_var), outcome, env)?;
        result.clear();
        for (literal, &atom) in Clause::new(cells).literals().zip(&*atoms) {
            result.push(literal.as_term().root().with_size(memo.pool.root(atom).size() + 1));
            memo.pool.flatten(atom, result);
        }
        std::mem::swap(cells, result);
        Ok(())
    }

    /// The demodulators that were applied to the last clause, if justifications list them.
    pub fn demodulators(&self) -> Vec<ClauseId> {
        let mut listed = Vec::new();
        self.for_each_demodulator(|id| listed.push(id));
        listed
    }

    /// Calls `visit` with each of [`Self::demodulators`].
    pub fn for_each_demodulator(&self, visit: impl FnMut(ClauseId)) {
        self.scratch.memo.for_each_demodulator(self.scratch.log_start, visit);
    }

    /// The steps that were made in the last clause, if justifications record them.
    pub fn steps(&self) -> Vec<Rewrite> {
        self.scratch.steps.clone()
    }
}

/// Ends the search if atoms of this total size cannot be written.
#[inline(always)]
fn check_result(size: usize, has_variable_atom: bool, outcome: Outcome, env: &Env<'_>) -> Flow {
    let listed = if env.options[Flag::DemodHistory] { outcome.steps } else { 0 };
    if size > 1 << 16 || listed > MOST_CELLS as u64 {
        if size.max(listed as usize) > MOST_CELLS {
            return Err(StopReason::MaxMemory.into());
        }
        env.check_budget(size * size_of::<Cell>())?;
    }
    if has_variable_atom {
        let message =
            "an atom was rewritten to a variable; is one symbol both a function and a predicate?";
        return Err(StopReason::Abnormal(message.to_owned()).into());
    }
    Ok(())
}
