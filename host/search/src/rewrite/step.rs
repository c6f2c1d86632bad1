//! One step at the root of a term: finding the demodulator that applies, or the term's value.

use lontra_logic::index::Shared;
use lontra_logic::justification::{Rewrite, Rewriter as Reason};
use lontra_logic::order::Instances;
use lontra_logic::{Cell, Head, Sym, Term, TermId, Var, deep_if_large};

use super::Rewriting;
use super::memo::{Entry, Note};
use super::rules::{Rule, RuleKind};
use crate::database::argument_offsets;
use crate::evaluate::{Evaluation, Function, Operation};
use crate::hooks::{Evaluate, Value};
use crate::{Event, Flag};

/// If no more rules than this are new to a term, they are tried one by one rather than by the tree.
const FEW_RULES: usize = 3;

/// What an earlier look at a term has settled: of the rules below `count`, just `applies` does.
#[derive(Clone, Copy)]
struct Settled {
    count: u32,
    applies: u32,
}

/// How the variables of a pattern are read.
#[derive(Clone, Copy, Debug)]
pub(super) enum Frame {
    /// Their values start here among the bindings, and are in normal form.
    Bound(u32),
    /// Likewise, but the left side was a variable, so its value is still to be reduced.
    Redex(u32),
}

impl<'a> Rewriting<'a> {
    /// The demodulator that applies to `term`, whose bindings are then pushed; the step is counted.
    #[inline(always)]
    pub(super) fn apply_rule(&mut self, term: TermId) -> Option<(&'a Rule, Frame)> {
        if !self.rules.may_match(self.scratch.memo.pool.root(term)) {
            return None;
        }
        let (base, unread) = (self.scratch.bindings.len(), self.scratch.unread.len());
        let found = self.find_rule(term);
        self.scratch.unread.truncate(unread);
        let (rule, condition) = found?;
        if !rule.unbound.is_empty() {
            self.next_variable += rule.variables;
            self.impurities += 1;
        }
        self.log(Entry::Demodulator(rule.id));
        self.count_step(|_| match rule.kind {
            RuleKind::Conditional => Reason::Conditional(rule.id, condition),
            _ => Reason::Demodulator(rule.id),
        });
        Some((rule, self.frame(rule, base)))
    }

    /// Whether a rule applies to a term never changes, unless it has a condition. So the answer is
    /// noted on the term, and later only newer rules need a look.
    #[inline(always)]
    fn find_rule(&mut self, term: TermId) -> Option<(&'a Rule, Vec<Rewrite>)> {
        let (rules, note) = (self.rules, *self.scratch.memo.pool.note(term));
        let applied = rules.rules.get(note.found as usize);
        let mut settled = Settled { count: 0, applies: note.found };
        if note.date != 0 && !rules.has_conditions && applied.is_none_or(|rule| !rule.is_removed) {
            let newer = rules.since(note.date);
            if newer.len() <= FEW_RULES && !newer.iter().any(|rule| self.matches(rule, term)) {
                self.scratch.memo.pool.note_mut(term).set(self.date, note.found.min(Note::NO_RULE));
                let (rule, base) =
                    (applied.filter(|rule| self.matches(rule, term))?, self.scratch.bindings.len());
                self.scratch
                    .bindings
                    .extend(self.scratch.matched.iter().map(|value| value.unwrap_or_default()));
                return self
                    .try_rule(rule, term, base, Settled { count: u32::MAX, ..settled })
                    .map(|steps| (rule, steps));
            }
            settled.count = (rules.rules.len() - newer.len()) as u32;
        }
        let found = if self.options[Flag::DemodLinear] {
            self.oldest_rule(term, settled)
        } else {
            self.first_rule(term, settled)
        };
        self.scratch
            .memo
            .pool
            .note_mut(term)
            .set(self.date, found.as_ref().map_or(Note::NO_RULE, |(rule, _)| rule.number));
        found
    }

    #[inline(always)]
    fn matches(&mut self, rule: &Rule, term: TermId) -> bool {
        let (cells, scratch) = (self.store.cells(), &mut *self.scratch);
        let (left, root) = (cells[rule.left as usize], scratch.memo.pool.root(term));
        left.size() <= root.size() && (left.code() == root.code() || left.is_var()) && {
            scratch.matched.clear();
            scratch.matched.resize(rule.variables as usize, None);
            scratch.memo.pool.matches(cells, rule.left as usize, term, &mut scratch.matched)
        }
    }

    #[inline(always)]
    fn frame(&self, rule: &Rule, base: usize) -> Frame {
        match self.store.cells()[rule.left as usize].is_var() {
            true => Frame::Redex(base as u32),
            false => Frame::Bound(base as u32),
        }
    }

    /// Calls `visit` for each rule whose left side matches, in the order of the tree, until it answers.
    #[inline(always)]
    fn find_match<T>(
        &mut self,
        term: TermId,
        mut visit: impl FnMut(&mut Self, &'a Rule) -> Option<T>,
    ) -> Option<T> {
        let (rules, scratch) = (self.rules, &mut *self.scratch);
        let place = Shared { pool: &scratch.memo.pool, unread: &mut scratch.unread }.place_of(term);
        scratch.walk.start(&rules.trie, place);
        loop {
            let scratch = &mut *self.scratch;
            let mut subject = Shared { pool: &scratch.memo.pool, unread: &mut scratch.unread };
            for number in rules.trie.values(scratch.walk.next(&rules.trie, &mut subject)?) {
                if let Some(answer) = visit(self, &rules.rules[number as usize]) {
                    return Some(answer);
                }
            }
        }
    }

    #[inline(always)]
    fn first_rule(&mut self, term: TermId, settled: Settled) -> Option<(&'a Rule, Vec<Rewrite>)> {
        self.find_match(term, |this, rule| {
            let base = this.scratch.bindings.len();
            let bound = this.scratch.walk.bindings().iter().take(rule.variables as usize);
            this.scratch.bindings.extend(bound.map(|&handle| TermId(handle)));
            this.try_rule(rule, term, base, settled).map(|condition| (rule, condition))
        })
    }

    #[inline(never)]
    fn oldest_rule(&mut self, term: TermId, settled: Settled) -> Option<(&'a Rule, Vec<Rewrite>)> {
        let mut matching = Vec::new();
        self.find_match(term, |this, rule| {
            let bound = this.scratch.walk.bindings().iter().take(rule.variables as usize);
            matching.push((rule, bound.map(|&handle| TermId(handle)).collect::<Vec<_>>()));
            None::<()>
        });
        matching.sort_by_key(|(rule, _)| rule.id);
        matching.into_iter().find_map(|(rule, bindings)| {
            let base = self.scratch.bindings.len();
            self.scratch.bindings.extend(bindings);
            self.try_rule(rule, term, base, settled).map(|condition| (rule, condition))
        })
    }

    /// Whether a matching rule, with its bindings at `base`, applies; if so, the recorded steps of
    /// its condition. Otherwise the bindings are dropped.
    #[inline(always)]
    fn try_rule(
        &mut self,
        rule: &Rule,
        term: TermId,
        base: usize,
        settled: Settled,
    ) -> Option<Vec<Rewrite>> {
        if !rule.unbound.is_empty() {
            self.bind_new_variables(rule, base);
        }
        let applies = match rule.kind {
            RuleKind::Plain => Some(Vec::new()),
            _ if rule.number < settled.count => (rule.number == settled.applies).then(Vec::new),
            RuleKind::OrderDependent => self.decreases(rule, term, base).then(Vec::new),
            RuleKind::Conditional => self.prove_condition(rule, base),
        };
        if applies.is_none() {
            self.scratch.bindings.truncate(base);
        }
        applies
    }

    #[cold]
    fn bind_new_variables(&mut self, rule: &Rule, base: usize) {
        self.scratch.bindings.resize(base + rule.variables as usize, TermId(0));
        for &var in &rule.unbound {
            let fresh = self.scratch.memo.pool.variable(Var(self.next_variable + var.0));
            self.scratch.bindings[base + var.0 as usize] = fresh;
        }
        self.impurities += 1;
    }

    fn decreases(&self, rule: &Rule, term: TermId, base: usize) -> bool {
        let (pool, bindings) = (&self.scratch.memo.pool, &self.scratch.bindings[base..]);
        let instances = Instances {
            pool,
            cells: self.store.cells(),
            bindings,
            largest: pool.root(term).size(),
        };
        self.theory
            .order(self.options)
            .decreases(instances.term(term), instances.pattern(rule.right as usize))
    }

    /// Rewrites a rule's condition as a job of its own: with its own limit, and unlisted.
    #[inline(never)]
    fn prove_condition(&mut self, rule: &Rule, base: usize) -> Option<Vec<Rewrite>> {
        self.tick();
        if self.failure.is_some() {
            return None;
        }
        let scratch = &mut *self.scratch;
        let (walk, path) = (std::mem::take(&mut scratch.walk), std::mem::take(&mut scratch.path));
        let (steps, literal) =
            (std::mem::take(&mut scratch.steps), std::mem::take(&mut scratch.literal));
        let (fuel, marker) =
            (std::mem::replace(&mut self.fuel, self.limit), scratch.memo.log.len());
        self.log(Entry::SkipTo(0));

        let (cells, at, frame) =
            (self.store.cells(), rule.condition as usize, self.frame(rule, base));
        let value = self.nested(16, |this| match this.options[Flag::DemodOutIn] {
            true => {
                let condition = this.instance(cells, at, frame);
                this.outside_in(condition).0
            }
            false => this.normal_instance(cells, at, frame),
        });

        self.impurities += u64::from(self.fuel <= 0);
        self.fuel = if self.failure.is_some() { 0 } else { fuel };
        let scratch = &mut *self.scratch;
        let end = scratch.memo.log.len() as u32;
        if let Some(entry) = scratch.memo.log.get_mut(marker) {
            *entry = Entry::SkipTo(end);
        }
        (scratch.walk, scratch.path, scratch.literal) = (walk, path, literal);
        let condition_steps = std::mem::replace(&mut scratch.steps, steps);
        (self.failure.is_none() && scratch.memo.pool.root(value).is(Sym::TRUE))
            .then_some(condition_steps)
    }

    #[inline(always)]
    pub(super) fn value_of(&self, var: Var, frame: Frame) -> TermId {
        let (Frame::Bound(base) | Frame::Redex(base)) = frame;
        self.scratch.bindings[(base + var.0) as usize]
    }

    /// The instance of the pattern at `cells[at]`, with nothing rewritten.
    pub(super) fn instance(&mut self, cells: &[Cell], at: usize, frame: Frame) -> TermId {
        let sym = match cells[at].head() {
            Head::Var(var) => return self.value_of(var, frame),
            Head::Sym(sym) => sym,
        };
        let base = self.scratch.arguments.len();
        for argument in argument_offsets(cells, at) {
            let value = match cells[argument].var() {
                Some(var) => self.value_of(var, frame),
                None => deep_if_large(cells[at].size(), || self.instance(cells, argument, frame)),
            };
            self.scratch.arguments.push(value);
        }
        self.finish_term(sym, base)
    }

    /// Applies `sym` to the arguments from `base` on, and pops them.
    #[inline(always)]
    pub(super) fn finish_term(&mut self, sym: Sym, base: usize) -> TermId {
        let term = self.scratch.memo.pool.apply(sym, &self.scratch.arguments[base..]);
        self.scratch.arguments.truncate(base);
        term
    }

    /// The value of `term`, if it is an evaluable function of suitable arguments; the step is counted.
    #[inline(always)]
    pub(super) fn evaluate(&mut self, term: TermId) -> Option<TermId> {
        let function = self.theory.evaluables.get(self.scratch.memo.pool.root(term).sym()?)?;
        let value = self.value(function, term)?;
        self.count_step(|this| Reason::Evaluation {
            call: this.flat(term),
            value: this.flat(value),
        });
        Some(value)
    }

    fn value(&mut self, function: Function, term: TermId) -> Option<TermId> {
        let pool = &mut self.scratch.memo.pool;
        let Function::BuiltIn(operation) = function else {
            self.impurities += 1;
            return self.call(function, term);
        };
        self.impurities += u64::from(!operation.is_pure());
        match (operation, pool.args(term)) {
            (Operation::If, &[condition, yes, no]) => {
                Some(if pool.root(condition).sym()?.as_boolean()? { yes } else { no })
            }
            // Identity is decided here, so that a test on a long list does not write the list out.
            (Operation::Identical | Operation::Different, &[a, b]) => {
                Some(pool.apply(Sym::boolean((a == b) == (operation == Operation::Identical)), &[]))
            }
            (Operation::Output, &[shown]) => {
                #[expect(
                    clippy::redundant_closure,
                    reason = "the bare constructor fixes one lifetime"
                )]
                self.report(shown, |term| Event::Output(term));
                None
            }
            (_, args) if !operation.takes_terms() && pool.root(term).size() > args.len() + 1 => {
                None
            }
            _ => self.call(function, term),
        }
    }

    fn call(&mut self, function: Function, term: TermId) -> Option<TermId> {
        let mut cells = std::mem::take(&mut self.scratch.call);
        cells.clear();
        self.flatten(term, &mut cells);
        if self.failure.is_some() {
            return None;
        }
        let (theory, call) = (&mut *self.theory, Term::at(&cells, 0));
        let mut evaluation = Evaluation {
            symbols: &mut theory.symbols,
            options: self.options,
            statistics: self.statistics,
            spelling: &mut theory.spelling,
            precedence: &theory.order.precedence,
            next_clause: self.store.next_id(),
        };
        let result = match function {
            Function::BuiltIn(operation) => Ok(theory
                .built_ins
                .evaluate(operation as usize, call, &mut evaluation)
                .unwrap_or_default()),
            Function::Foreign(extension, number) => {
                self.extensions.evaluate(extension.into(), number as usize, call, &mut evaluation)
            }
        };
        self.scratch.call = cells;
        match result.map_err(|reason| self.fail(reason)).ok()?? {
            Value::Constant(sym) => Some(self.scratch.memo.pool.apply(sym, &[])),
            Value::Term(value) => Some(self.scratch.memo.pool.intern(value.as_term())),
        }
    }
}
