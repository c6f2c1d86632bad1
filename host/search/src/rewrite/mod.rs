//! Demodulation and evaluation.
//!
//! ```text
//!   l = r    C[t]
//!   -------------   if lσ = t; for an order-dependent demodulator also t > rσ,
//!       C[rσ]       and for a conditional one its condition rewrites to $T
//! ```
//!
//! Terms are rewritten in a pool where equal terms are one, so a step copies nothing, and a term
//! that was seen before is not rewritten again.

mod choice;
mod graph;
mod guards;
mod inside_out;
mod memo;
mod outside_in;
mod rules;
mod step;
mod unwritten;

use lontra_logic::index::Registers;
use lontra_logic::justification::{Rewrite, Rewriter as Reason};
use lontra_logic::{Cell, Clause, ClauseId, Role, Term, TermBuf, TermId, Unifier, Var, deep};

use self::graph::Graph;
use self::memo::{Entry, Memo};
pub(crate) use self::rules::{Demodulators, RuleKind};
pub(crate) use self::unwritten::Unwritten;
use crate::budget::{Budget, MOST_CELLS};
use crate::database::ClauseStore;
use crate::draft::Draft;
use crate::hooks::Extensions;
use crate::state::{State, Theory};
use crate::stop::Flow;
use crate::{Context, Event, Flag, Observer, Options, Param, Statistics, StopReason};

/// The rewriter's memory and working space.
#[derive(Clone, Debug, Default)]
pub(crate) struct Rewriter {
    memo: Memo,
    registers: Registers,
    verdicts: guards::Verdicts,
    graph: Graph,
    /// The clause's own variables, then the bindings of the rules that are being applied.
    bindings: Vec<TermId>,
    /// The arguments of the terms that are being built.
    arguments: Vec<TermId>,
    /// The terms whose normal forms are being found, each with the log's length and the fuel then.
    ongoing: Vec<(TermId, u32, i64)>,
    atoms: Vec<TermId>,
    values: unwritten::Values,
    call: Vec<Cell>,
    /// Where the last clause's part of the log starts.
    log_start: usize,
    /// For a replayable search: the present position, and the steps so far.
    literal: u32,
    path: Vec<u32>,
    steps: Vec<Rewrite>,
}

/// What rewriting did to a clause.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Outcome {
    pub steps: u64,
    pub hit_limit: bool,
    pub has_new_variables: bool,
    /// Whether rewriting the same clause again could give or do something else.
    pub is_impure: bool,
    /// A bit for each of the first literals whose atom was rewritten as a whole.
    pub replaced_atoms: u128,
}

/// How a conclusion of one literal gets from its premises to its normal form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Route {
    /// Nothing can rewrite it.
    Unchanged,
    /// It is written out, and then rewritten.
    Written,
    /// Likewise if it is within the weight limit, for then it is likely to be a repeat whose fate is
    /// known without rewriting.
    WrittenIfSmall,
    /// By [`Rewriter::rewrite_unwritten`].
    Unwritten,
}

impl Rewriter {
    /// Has all normal forms forgotten before the next clause.
    pub fn options_changed(&mut self) {
        self.memo.is_stale = true;
    }

    /// Whether rewriting could do or report anything in these cells.
    #[inline]
    pub fn has_work(cells: &[Cell], state: &State) -> bool {
        let (rules, theory) = (&state.clauses.demodulators, &state.theory);
        !Self::is_idle(state)
            && (state.options[Flag::VeryVerbose]
                || cells.iter().any(|&cell| {
                    rules.may_match(cell)
                        || cell.sym().is_some_and(|sym| theory.evaluables.get(sym).is_some())
                }))
    }

    /// Whether there is no demodulator and nothing to evaluate.
    #[inline(always)]
    pub fn is_idle(state: &State) -> bool {
        state.clauses.demodulators.is_empty() && !state.theory.evaluates
    }

    /// The way that is likely to be best for the instances of this literal.
    #[inline(always)]
    pub fn route(literal: Term<'_>, has_fixed_rules: bool, state: &State) -> Route {
        let (rules, theory) = (&state.clauses.demodulators, &state.theory);
        let cells = || literal.cells()[1..].iter();
        let is_call =
            |cell: &Cell| cell.sym().is_some_and(|it| theory.evaluables.get(it).is_some());
        let is_root =
            |it: &Cell| rules.root_bits >> (it.code() % 64) & u64::from(!it.is_var()) == 1;
        if !is_simple(state) || rules.has_unbound {
            Route::Written
        } else if has_fixed_rules && !(theory.evaluates && cells().any(is_call)) {
            Route::WrittenIfSmall
        } else if theory.evaluates || cells().any(is_root) {
            Route::Unwritten
        } else {
            Route::Written
        }
    }

    #[inline(always)]
    fn prepare(&mut self, state: &State) {
        self.memo.prepare(state.clauses.demodulators.date());
        self.log_start = self.memo.log.len();
        self.steps.clear();
        self.atoms.clear();
        self.bindings.clear();
    }

    /// Writes the normal form of a literal's instance to an empty draft, unless its atom is larger
    /// than `largest`.
    pub fn rewrite_unwritten(
        &mut self,
        (unwritten, unifier): (Unwritten, &Unifier),
        largest: usize,
        draft: &mut Draft,
        state: &mut State,
        observer: &mut dyn Observer,
    ) -> Flow<Outcome> {
        self.prepare(state);
        let mut rewriting = Rewriting::new(self, 0, state, observer);
        let predicate = rewriting.unwritten_atom(unwritten, unifier);
        rewriting.failure.take().map_or(Ok(()), Err)?;
        draft.variables = rewriting.next_variable;
        let outcome = rewriting.outcome();
        let pool = &self.memo.pool;
        let root = predicate.unwrap_or_else(|| pool.root(self.atoms[0]));
        let sizes = self.atoms.iter().map(|&term| pool.root(term).size());
        let size = sizes.fold(usize::from(predicate.is_some()), usize::saturating_add);
        let is_answer =
            || root.sym().is_some_and(|sym| state.theory.symbols.role(sym) == Role::Answer);
        draft.is_too_large = size > largest && !outcome.hit_limit && !is_answer();
        if !draft.is_too_large {
            self.check_result(size, root.is_var(), outcome, state)?;
            let sign = state.clauses.store.cells()[unwritten.literal.at as usize];
            draft.cells.push(sign.with_size(size + 1));
            draft.cells.extend(predicate.map(|root| root.with_size(size)));
            self.atoms.iter().for_each(|&term| pool.flatten(term, &mut draft.cells));
        }
        Ok(outcome)
    }

    /// Rewrites the literals in `cells`, whose variables are below `variables`.
    pub fn rewrite(
        &mut self,
        cells: &mut Vec<Cell>,
        variables: u32,
        state: &mut State,
        observer: &mut dyn Observer,
    ) -> Flow<Outcome> {
        self.prepare(state);
        self.bindings.extend((0..variables).map(|var| self.memo.pool.variable(Var(var))));
        let mut rewriting = Rewriting::new(self, variables, state, observer);
        let outcome = rewriting.clause(Clause::new(cells));
        if let Some(mut reason) = rewriting.failure.take() {
            if let StopReason::HookFailed(failure) = &mut *reason {
                failure.clause = Some((None, Clause::new(cells).to_buf()));
            }
            return Err(reason);
        }
        if outcome.steps > 0 {
            self.write_back(cells, outcome, state)?;
        }
        Ok(outcome)
    }

    /// Ends the search if atoms of this total size cannot be written.
    #[inline(always)]
    fn check_result(
        &self,
        size: usize,
        has_variable_atom: bool,
        outcome: Outcome,
        state: &State,
    ) -> Flow {
        let listed = if state.options[Flag::DemodHistory] { outcome.steps } else { 0 };
        if size > 1 << 16 || listed > MOST_CELLS as u64 {
            if size.max(listed as usize) > MOST_CELLS {
                return Err(StopReason::MaxMemory.into());
            }
            state.budget.check(size * size_of::<Cell>(), &state.options, &state.statistics)?;
        }
        if has_variable_atom {
            let message = "an atom was rewritten to a variable; is one symbol both a function and a predicate?";
            return Err(StopReason::Abnormal(message.to_owned()).into());
        }
        Ok(())
    }

    fn write_back(&mut self, cells: &mut Vec<Cell>, outcome: Outcome, state: &State) -> Flow {
        let pool = &self.memo.pool;
        let roots = || self.atoms.iter().map(|&atom| pool.root(atom));
        self.check_result(
            roots().map(Cell::size).sum(),
            roots().any(Cell::is_var),
            outcome,
            state,
        )?;
        self.call.clear();
        for (literal, &atom) in Clause::new(cells).literals().zip(&self.atoms) {
            self.call.push(literal.as_term().root().with_size(pool.root(atom).size() + 1));
            pool.flatten(atom, &mut self.call);
        }
        std::mem::swap(cells, &mut self.call);
        Ok(())
    }

    /// The demodulators that were applied to the last clause, if `demod_history` is set.
    pub fn demodulators(&self) -> Vec<ClauseId> {
        self.memo.demodulators(self.log_start)
    }

    /// The steps that were made in the last clause, if the search is replayable.
    pub fn steps(&self) -> Vec<Rewrite> {
        self.steps.clone()
    }
}

/// Whether terms can be built without a look at evaluation, recording or variable left sides.
#[inline(always)]
fn is_simple(state: &State) -> bool {
    !(state.replayable
        || state.theory.steers_evaluation
        || state.clauses.demodulators.has_variable_root)
}

#[cold]
#[inline(never)]
fn deeper<T>(work: impl FnOnce() -> T) -> T {
    deep(work)
}

/// The rewriting of one clause.
struct Rewriting<'a> {
    scratch: &'a mut Rewriter,
    rules: &'a Demodulators,
    store: &'a ClauseStore,
    theory: &'a mut Theory,
    extensions: &'a mut Extensions,
    options: &'a Options,
    statistics: &'a Statistics,
    budget: &'a Budget,
    observer: &'a mut dyn Observer,
    /// The steps that `demod_limit` still allows. A failure takes them all, so that work unwinds.
    fuel: i64,
    /// The date of the demodulators.
    date: u32,
    is_simple: bool,
    /// Whether all demodulators are regular, and no attempt is shown.
    is_plain: bool,
    /// The rule that was just found for the term that is about to be rewritten.
    foreseen: Option<u32>,
    limit: i64,
    failure: Option<Box<StopReason>>,
    next_variable: u32,
    /// Counts the events after which a result may not be remembered.
    impurities: u64,
    /// Counts the work done, to look at the clock now and then.
    ticks: u32,
    /// A bound on the number of stack frames in use.
    depth: u64,
    lists: bool,
    records: bool,
    verbose: bool,
}

impl<'a> Rewriting<'a> {
    #[inline]
    fn new(
        scratch: &'a mut Rewriter,
        variables: u32,
        state: &'a mut State,
        observer: &'a mut dyn Observer,
    ) -> Self {
        let (options, is_simple) = (&state.options, is_simple(state));
        let limit = options.limit(Param::DemodLimit).map_or(i64::MAX, |limit| limit as i64);
        Rewriting {
            scratch,
            rules: &state.clauses.demodulators,
            store: &state.clauses.store,
            theory: &mut state.theory,
            extensions: &mut state.extensions,
            options,
            statistics: &state.statistics,
            budget: &state.budget,
            observer,
            fuel: limit,
            date: state.clauses.demodulators.date(),
            is_simple,
            is_plain: !(state.clauses.demodulators.has_irregular
                || options[Flag::DemodLinear]
                || options[Flag::VeryVerbose]),
            foreseen: None,
            limit,
            failure: None,
            next_variable: variables,
            impurities: 0,
            ticks: 0,
            depth: 0,
            lists: options[Flag::DemodHistory] || state.avatar.is_on(),
            records: state.replayable,
            verbose: options[Flag::VeryVerbose],
        }
    }

    fn clause(&mut self, clause: Clause<'_>) -> Outcome {
        let (variables, mut replaced_atoms) = (self.next_variable, 0);
        for (index, literal) in (0..).zip(clause.literals()) {
            self.scratch.literal = index;
            let (atom, is_replaced) = match self.options[Flag::DemodOutIn] {
                true => self.atom_outside_in(literal.atom()),
                false => self.atom_inside_out(literal.atom()),
            };
            replaced_atoms |= u128::from(is_replaced).checked_shl(index).unwrap_or(0);
            self.scratch.atoms.push(atom);
        }
        Outcome {
            has_new_variables: self.next_variable != variables,
            replaced_atoms,
            ..self.outcome()
        }
    }

    #[inline(always)]
    fn outcome(&self) -> Outcome {
        Outcome {
            steps: self.limit.abs_diff(self.fuel),
            hit_limit: self.fuel <= 0,
            is_impure: self.impurities > 0,
            ..Outcome::default()
        }
    }

    /// Does work that takes up to so many stack frames before it calls this again.
    #[inline(always)]
    fn nested<T>(&mut self, frames: u64, work: impl FnOnce(&mut Self) -> T) -> T {
        const FRAMES_PER_CHECK: u64 = 64;
        let outer = self.depth;
        self.depth += frames;
        let result = if outer / FRAMES_PER_CHECK == self.depth / FRAMES_PER_CHECK {
            work(self)
        } else {
            deeper(|| work(self))
        };
        self.depth = outer;
        result
    }

    /// Charges one step, and records it if the search is replayable.
    #[inline(always)]
    fn count_step(&mut self, reason: impl FnOnce(&mut Self) -> Reason) {
        self.fuel -= 1;
        if self.records {
            let by = reason(self);
            let step =
                Rewrite { literal: self.scratch.literal, path: self.scratch.path.clone(), by };
            self.scratch.steps.push(step);
        }
        self.tick();
    }

    #[inline(always)]
    fn tick(&mut self) {
        self.ticks = self.ticks.wrapping_add(1);
        if self.ticks.is_multiple_of(4096) {
            self.check_budget();
        }
    }

    #[cold]
    fn check_budget(&mut self) {
        const STACK_PER_LEVEL: usize = 128;
        let recorded =
            self.scratch.steps.len() * (size_of::<Rewrite>() + 2 * self.scratch.path.len());
        let terms = self.scratch.memo.bytes() + self.scratch.graph.bytes();
        let bytes = terms + STACK_PER_LEVEL * self.depth as usize + recorded;
        if bytes > 4 * MOST_CELLS * size_of::<Cell>() {
            self.fail(StopReason::MaxMemory.into());
        } else if let Err(reason) = self.budget.check(bytes, self.options, self.statistics) {
            self.fail(reason);
        }
    }

    fn fail(&mut self, reason: Box<StopReason>) {
        self.failure.get_or_insert(reason);
        self.fuel = 0;
    }

    #[inline(always)]
    fn log(&mut self, entry: Entry) {
        if self.lists {
            self.scratch.memo.log.push(entry);
        }
    }

    /// The flat form of a term; of one that is too large to write out, only after a failure, its root.
    fn flat(&mut self, term: TermId) -> TermBuf {
        let mut cells = Vec::new();
        self.flatten(term, &mut cells);
        TermBuf::from_cells(cells)
    }

    #[inline]
    fn flatten(&mut self, term: TermId, cells: &mut Vec<Cell>) {
        let root = self.scratch.memo.pool.root(term);
        if root.size() > MOST_CELLS {
            self.fail(StopReason::MaxMemory.into());
            return cells.push(root.with_size(1));
        }
        self.scratch.memo.pool.flatten(term, cells);
    }

    #[cold]
    fn report(&mut self, term: TermId, event: impl FnOnce(Term<'_>) -> Event<'_>) {
        let flat = self.flat(term);
        if self.failure.is_none() {
            let context = Context {
                symbols: &self.theory.symbols,
                options: self.options,
                statistics: self.statistics,
                store: self.store,
            };
            self.observer.notify(event(flat.as_term()), &context);
        }
    }
}
