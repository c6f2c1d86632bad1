//! Rewriting a conclusion straight from its premises and their unifier.
//!
//! That spares writing it out, and the value of a variable is entered in the pool once, however
//! often the variable occurs.

use lontra_logic::{Cell, Placed, Sym, TermId, Unifier, Var};

use super::Rewriting;

/// A literal among the store's cells, which stands for its instance.
#[derive(Clone, Copy)]
pub(crate) struct Unwritten {
    pub literal: Placed,
    /// The offset of a subterm, with the term that takes its place.
    pub replaced: Option<(usize, Placed)>,
}

/// The normal forms of the premises' variables, as far as they took no step.
#[derive(Clone, Debug, Default)]
pub(super) struct Values {
    /// By shifted number, each with the conclusion that it holds for.
    known: Vec<(u64, TermId)>,
    conclusion: u64,
}

struct Premises<'a> {
    cells: &'a [Cell],
    unifier: &'a Unifier,
    replacement: Placed,
}

/// Where nothing is replaced.
const NOWHERE: u32 = u32::MAX;

impl Rewriting<'_> {
    /// The normal form of the literal's atom. Variables are numbered as they first occur.
    pub(super) fn unwritten_atom(&mut self, unwritten: Unwritten, unifier: &Unifier) -> TermId {
        let values = &mut self.scratch.values;
        values.known.resize(values.known.len().max(unifier.bound()), Default::default());
        values.conclusion += 1;
        let atom = unwritten.literal.advanced(1);
        let (hole, replacement) =
            unwritten.replaced.map_or((NOWHERE, atom), |(at, by)| (at as u32, by));
        self.argument(&Premises { cells: self.store.cells(), unifier, replacement }, atom, hole)
    }

    #[inline(always)]
    fn argument(&mut self, premises: &Premises<'_>, mut term: Placed, mut hole: u32) -> TermId {
        if term.at == hole {
            (term, hole) = (premises.replacement, NOWHERE);
        }
        let cell = premises.cells[term.at as usize];
        let Some(sym) = cell.sym() else {
            let (values, var) = (&self.scratch.values, Var(cell.code() + term.shift));
            let (conclusion, value) = values.known[var.0 as usize];
            return if conclusion == values.conclusion {
                value
            } else {
                self.variable(premises, var)
            };
        };
        if cell.size() < super::inside_out::LARGE {
            self.compound(premises, (sym, cell.size()), term, hole)
        } else {
            super::deeper(|| self.compound(premises, (sym, cell.size()), term, hole))
        }
    }

    #[inline(never)]
    fn variable(&mut self, premises: &Premises<'_>, var: Var) -> TermId {
        let fuel = self.fuel;
        let value = match premises.unifier.binding(var) {
            Some(term) => {
                let size = premises.cells[term.at as usize].size() as u64;
                self.nested(size + 1, |this| this.argument(premises, term, NOWHERE))
            }
            None => {
                self.next_variable += 1;
                self.scratch.memo.pool.variable(Var(self.next_variable - 1))
            }
        };
        if self.fuel == fuel {
            let values = &mut self.scratch.values;
            values.known[var.0 as usize] = (values.conclusion, value);
        } else {
            // Each occurrence must be charged its steps, and there can be exponentially many.
            self.tick();
        }
        value
    }

    fn compound(
        &mut self,
        premises: &Premises<'_>,
        (sym, size): (Sym, usize),
        term: Placed,
        hole: u32,
    ) -> TermId {
        let (first, end) = (term.advanced(1), term.at + size as u32);
        let after = |term: Placed| term.advanced(premises.cells[term.at as usize].size());
        let built = 'built: {
            if first.at == end {
                break 'built self.scratch.memo.pool.apply(sym, &[]);
            }
            let (left, second) = (self.argument(premises, first, hole), after(first));
            if second.at == end {
                break 'built self.scratch.memo.pool.apply(sym, &[left]);
            }
            let (right, mut next) = (self.argument(premises, second, hole), after(second));
            if next.at == end {
                break 'built self.scratch.memo.pool.apply(sym, &[left, right]);
            }
            let base = self.scratch.arguments.len();
            self.scratch.arguments.extend([left, right]);
            while next.at < end {
                let value = self.argument(premises, next, hole);
                self.scratch.arguments.push(value);
                next = after(next);
            }
            self.finish_term(sym, base)
        };
        self.reduce(built)
    }
}
