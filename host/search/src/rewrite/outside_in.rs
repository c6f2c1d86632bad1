//! `demod_out_in`: again and again, the leftmost outermost term that can be rewritten is.

use lontra_logic::{Term, TermId, deep_if_large};

use super::Rewriting;
use super::memo::Note;

impl Rewriting<'_> {
    /// The normal form of an atom, and whether a step was made at its root.
    pub(super) fn atom_outside_in(&mut self, atom: Term<'_>) -> (TermId, bool) {
        let atom = self.scratch.memo.pool.intern(atom);
        self.outside_in(atom)
    }

    pub(super) fn outside_in(&mut self, mut term: TermId) -> (TermId, bool) {
        let mut is_replaced = false;
        while self.fuel > 0
            && let Some((next, at_root)) = self.leftmost_step(term)
        {
            term = next;
            is_replaced |= at_root;
        }
        (term, is_replaced)
    }

    /// The term after one step, and whether that was at its root.
    fn leftmost_step(&mut self, term: TermId) -> Option<(TermId, bool)> {
        let root = self.scratch.memo.pool.root(term);
        let (sym, date) = (root.sym()?, self.date);
        // Under this strategy the note says that no step applies anywhere in the term.
        if self.scratch.memo.pool.note(term).is_irreducible(date) || self.failure.is_some() {
            return None;
        }
        let (impurities, bindings) = (self.impurities, self.scratch.bindings.len());
        if let Some((rule, frame)) = self.apply_rule(term) {
            let result = self.instance(&self.rules.cells, rule.right as usize, frame);
            self.scratch.bindings.truncate(bindings);
            return Some((result, true));
        }
        if let Some(value) = self.evaluate(term) {
            return Some((value, true));
        }
        for index in 0..self.scratch.memo.pool.args(term).len() {
            let argument = self.scratch.memo.pool.args(term)[index];
            self.scratch.path.push(index as u32);
            let stepped = deep_if_large(root.size(), || self.leftmost_step(argument));
            self.scratch.path.pop();
            if let Some((rewritten, _)) = stepped {
                let base = self.scratch.arguments.len();
                self.scratch.arguments.extend_from_slice(self.scratch.memo.pool.args(term));
                self.scratch.arguments[base + index] = rewritten;
                return Some((self.finish_term(sym, base), false));
            }
        }
        if self.impurities == impurities {
            self.scratch.memo.pool.note_mut(term).set(date, Note::NOTHING);
        }
        None
    }
}
