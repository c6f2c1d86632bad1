//! Unification of terms that lie in one run of cells, such as the clause store.
//!
//! Premises are renamed apart without being copied: each use of a clause has a *shift* that is
//! added to its variable numbers.

use crate::clause::Renumbering;
use crate::stack::deep;
use crate::term::{Cell, Var};

/// A term in the shared cells, with the shift of its variables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Placed {
    /// The offset of the term's first cell.
    pub at: u32,
    /// Added to each variable number.
    pub shift: u32,
}

impl Placed {
    /// The term at `at`, with its variables raised by `shift`.
    #[inline(always)]
    pub fn new(at: usize, shift: u32) -> Self {
        Placed { at: at as u32, shift }
    }

    /// The term that starts `cells` further on, with the same shift.
    #[inline(always)]
    pub fn advanced(self, cells: usize) -> Self {
        Placed { at: self.at + cells as u32, ..self }
    }
}

const UNBOUND: Placed = Placed { at: u32::MAX, shift: 0 };

/// A state of a [`Unifier`] to come back to.
#[derive(Clone, Copy, Debug, Default)]
pub struct TrailMark(usize);

/// A substitution under construction, with a trail for backtracking.
#[derive(Clone, Debug, Default)]
pub struct Unifier {
    bindings: Vec<Placed>,
    trail: Vec<u32>,
    pending: Vec<Placed>,
    names: Renumbering,
}

impl Unifier {
    /// An instance can be exponentially larger than the premises. Once the output is longer than
    /// this, [`instantiate`](Self::instantiate) gives up, and what it wrote is not a term.
    pub const MOST_CELLS: usize = 1 << 27;

    /// The empty substitution.
    pub fn new() -> Self {
        Self::default()
    }

    /// Makes room for the shifted variables below `bound`. Call it before using them.
    #[inline]
    pub fn reserve(&mut self, bound: u32) {
        if self.bindings.len() < bound as usize {
            self.bindings.resize(bound as usize, UNBOUND);
        }
    }

    /// The present state.
    #[inline]
    pub fn mark(&self) -> TrailMark {
        TrailMark(self.trail.len())
    }

    /// Drops the bindings made since `mark`. The default mark drops all.
    #[inline]
    pub fn undo(&mut self, mark: TrailMark) {
        while self.trail.len() > mark.0 {
            if let Some(slot) = self.trail.pop() {
                self.bindings[slot as usize] = UNBOUND;
            }
        }
    }

    /// Follows bindings to a symbol or an unbound variable.
    #[inline(always)]
    pub fn resolve(&self, cells: &[Cell], mut term: Placed) -> (Placed, Cell) {
        loop {
            let cell = cells[term.at as usize];
            if !cell.is_var() {
                return (term, cell);
            }
            let bound = self.bindings[(cell.code() + term.shift) as usize];
            if bound.at == UNBOUND.at {
                return (term, cell);
            }
            term = bound;
        }
    }

    /// Extends the substitution to unify the two terms. A failure leaves it as it was.
    #[inline]
    pub fn unify(&mut self, cells: &[Cell], a: Placed, b: Placed) -> bool {
        let mark = self.mark();
        let unified = self.unify_terms(cells, a, b, 0);
        if !unified {
            self.undo(mark);
        }
        unified
    }

    /// Walks both terms in step, and recurses only where it must follow a binding.
    fn unify_terms(&mut self, cells: &[Cell], mut a: Placed, mut b: Placed, depth: u32) -> bool {
        let end = a.at + cells[a.at as usize].size() as u32;
        while a.at < end {
            let (a_cell, b_cell) = (cells[a.at as usize], cells[b.at as usize]);
            if !a_cell.is_var() && !b_cell.is_var() {
                if a_cell.code() != b_cell.code() {
                    return false;
                }
                (a, b) = (a.advanced(1), b.advanced(1));
                continue;
            }
            let ((left, left_cell), (right, right_cell)) =
                (self.resolve(cells, a), self.resolve(cells, b));
            let unified = if left_cell.is_var() {
                self.bind(cells, left_cell.code() + left.shift, right, right_cell)
            } else if right_cell.is_var() {
                self.bind(cells, right_cell.code() + right.shift, left, left_cell)
            } else if left_cell.code() != right_cell.code() {
                false
            } else if left == right || left_cell.size() == 1 {
                true
            } else if depth < SHALLOW {
                self.unify_terms(cells, left, right, depth + 1)
            } else {
                deep(|| self.unify_terms(cells, left, right, depth))
            };
            if !unified {
                return false;
            }
            (a, b) = (a.advanced(a_cell.size()), b.advanced(b_cell.size()));
        }
        true
    }

    #[inline(always)]
    fn bind(&mut self, cells: &[Cell], slot: u32, value: Placed, root: Cell) -> bool {
        if root.is_var() && root.code() + value.shift == slot {
            return true;
        }
        if root.size() > 1 && self.occurs(cells, slot, value) {
            return false;
        }
        self.bindings[slot as usize] = value;
        self.trail.push(slot);
        true
    }

    fn occurs(&mut self, cells: &[Cell], slot: u32, mut term: Placed) -> bool {
        loop {
            let start = term.at as usize;
            for cell in &cells[start..start + cells[start].size()] {
                if cell.is_var() {
                    let other = cell.code() + term.shift;
                    if other == slot {
                        self.pending.clear();
                        return true;
                    }
                    let bound = self.bindings[other as usize];
                    if bound.at != UNBOUND.at {
                        self.pending.push(bound);
                    }
                }
            }
            match self.pending.pop() {
                Some(next) => term = next,
                None => return false,
            }
        }
    }

    /// Begins a new conclusion: the next variable that is written gets the number 0.
    #[inline]
    pub fn start_conclusion(&mut self) {
        self.names.clear();
    }

    /// Begins a new conclusion in which the shifted variables below `bound` keep their numbers.
    pub fn start_unrenumbered(&mut self, bound: u32) {
        self.names.clear();
        for number in 0..bound {
            self.names.rename(Var(number));
        }
    }

    /// The number of variables written since [`start_conclusion`](Self::start_conclusion).
    #[inline]
    pub fn conclusion_variables(&self) -> u32 {
        self.names.originals().len() as u32
    }

    /// Appends the instance of `term` to `out`, numbering variables as they first appear.
    #[inline]
    pub fn instantiate(&mut self, cells: &[Cell], term: Placed, out: &mut Vec<Cell>) {
        self.write(cells, term, out, 0);
    }

    fn write(&mut self, cells: &[Cell], term: Placed, out: &mut Vec<Cell>, depth: u32) {
        let (term, root) = self.resolve(cells, term);
        if root.is_var() {
            out.push(Cell::variable(self.names.rename(Var(root.code() + term.shift))));
            return;
        }
        let start = out.len();
        out.push(root);
        if start > Self::MOST_CELLS {
            return;
        }
        let mut offset = 1;
        while offset < root.size() {
            let arg = term.advanced(offset);
            if depth < SHALLOW {
                self.write(cells, arg, out, depth + 1);
            } else {
                deep(|| self.write(cells, arg, out, depth));
            }
            offset += cells[arg.at as usize].size();
        }
        Cell::close(out, start);
    }
}

/// Recursion up to this depth needs no check of the stack.
const SHALLOW: u32 = 64;
