//! Unification of terms that lie in one run of cells, such as the clause store.
//!
//! Premises are renamed apart without being copied: each use of a clause has a *shift* that is
//! added to its variable numbers.

use std::hint::select_unpredictable;

use crate::stack::deep;
use crate::term::{Cell, Term, Var};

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

/// What is known of one shifted variable.
#[derive(Clone, Copy, Debug)]
struct Slot {
    binding: Placed,
    /// Its number in the conclusion, counted on from those of all earlier conclusions.
    name: u64,
}

/// The slot of a variable. Symbols get slot 0, which is never bound or named, so that loops over cells need
/// no branch on whether a cell is a variable: no predictor can guess that.
#[inline(always)]
fn slot_of(cell: Cell, shift: u32) -> usize {
    select_unpredictable(cell.is_var(), cell.code().wrapping_add(shift).wrapping_add(1), 0) as usize
}

/// A state of a [`Unifier`] to come back to.
#[derive(Clone, Copy, Debug, Default)]
pub struct TrailMark(usize, Premises);

/// Bits for the shifts, modulo 64, of the premises that bindings lead from and into. A cycle must
/// leave its value's premise and enter its variable's, so many bindings need no occurs check.
#[derive(Clone, Copy, Debug, Default)]
struct Premises {
    left: u64,
    entered: u64,
}

/// A substitution under construction, with a trail for backtracking.
#[derive(Clone, Debug, Default)]
pub struct Unifier {
    slots: Vec<Slot>,
    trail: Vec<u32>,
    premises: Premises,
    pending: Vec<Placed>,
    /// Names above this one belong to the present conclusion.
    last_old_name: u64,
    last_name: u64,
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
        if self.slots.len() <= bound as usize {
            self.slots.resize(bound as usize + 1, Slot { binding: UNBOUND, name: 0 });
            self.slots[0].name = u64::MAX;
        }
    }

    /// The present state.
    #[inline]
    pub fn mark(&self) -> TrailMark {
        TrailMark(self.trail.len(), self.premises)
    }

    /// Drops the bindings made since `mark`. The default mark drops all.
    #[inline]
    pub fn undo(&mut self, mark: TrailMark) {
        if let Some(bound) = self.trail.get(mark.0..) {
            bound.iter().for_each(|&slot| self.slots[slot as usize].binding = UNBOUND);
            self.trail.truncate(mark.0);
            self.premises = mark.1;
        }
    }

    /// More than any shifted variable that there is room for.
    #[inline]
    pub fn bound(&self) -> usize {
        self.slots.len()
    }

    /// The term that a shifted variable is bound to.
    #[inline(always)]
    pub fn binding(&self, var: Var) -> Option<Placed> {
        Some(self.slots[var.0 as usize + 1].binding).filter(|term| term.at != UNBOUND.at)
    }

    /// Follows bindings to a symbol or an unbound variable.
    #[inline(always)]
    pub fn resolve(&self, cells: &[Cell], mut term: Placed) -> (Placed, Cell) {
        loop {
            let cell = cells[term.at as usize];
            let bound = self.slots[slot_of(cell, term.shift)].binding;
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
                self.bind(cells, (left_cell, left.shift), right, right_cell)
            } else if right_cell.is_var() {
                self.bind(cells, (right_cell, right.shift), left, left_cell)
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
    fn bind(
        &mut self,
        cells: &[Cell],
        (var, shift): (Cell, u32),
        value: Placed,
        root: Cell,
    ) -> bool {
        let slot = slot_of(var, shift);
        if slot_of(root, value.shift) == slot {
            return true;
        }
        let (from, into) = (1 << (shift % 64), 1 << (value.shift % 64));
        self.premises.left |= from;
        self.premises.entered |= into;
        let may_close_cycle =
            (self.premises.left & into != 0) & (self.premises.entered & from != 0);
        if may_close_cycle & (root.size() > 1) && self.occurs(cells, slot, value) {
            return false;
        }
        self.slots[slot].binding = value;
        self.trail.push(slot as u32);
        true
    }

    fn occurs(&mut self, cells: &[Cell], slot: usize, mut term: Placed) -> bool {
        let slots = &self.slots[..];
        loop {
            for &cell in Term::at(cells, term.at as usize).cells() {
                let other = slot_of(cell, term.shift);
                if other == slot {
                    self.pending.clear();
                    return true;
                }
                if slots[other].binding.at != UNBOUND.at {
                    self.pending.push(slots[other].binding);
                }
            }
            let Some(next) = self.pending.pop() else { return false };
            term = next;
        }
    }

    /// Begins a new conclusion: the next variable that is written gets the number 0.
    #[inline]
    pub fn start_conclusion(&mut self) {
        self.last_old_name = self.last_name;
    }

    /// Begins a new conclusion in which the shifted variables below `bound` keep their numbers.
    pub fn start_unrenumbered(&mut self, bound: u32) {
        self.start_conclusion();
        self.reserve(bound);
        for slot in &mut self.slots[1..=bound as usize] {
            self.last_name += 1;
            slot.name = self.last_name;
        }
    }

    /// The number of variables written since [`start_conclusion`](Self::start_conclusion).
    #[inline]
    pub fn conclusion_variables(&self) -> u32 {
        (self.last_name - self.last_old_name) as u32
    }

    /// Appends the instance of `term` to `out`, numbering variables as they first appear.
    #[inline]
    pub fn instantiate(&mut self, cells: &[Cell], term: Placed, out: &mut Vec<Cell>) {
        self.write_value(cells, term, out, 0);
    }

    /// Like [`instantiate`](Self::instantiate), with the instance of `replacement` in place of each
    /// subterm that starts at one of `holes`. Those are offsets into `cells`, rising.
    pub fn instantiate_replacing(
        &mut self,
        cells: &[Cell],
        term: Placed,
        holes: &[usize],
        replacement: Placed,
        out: &mut Vec<Cell>,
    ) {
        let holes = &holes[holes.partition_point(|&hole| hole < term.at as usize)..];
        self.write(cells, term, (holes, replacement), out, 0);
    }

    #[inline(never)]
    fn write_value(&mut self, cells: &[Cell], term: Placed, out: &mut Vec<Cell>, depth: u32) {
        self.write(cells, term, (&[], UNBOUND), out, depth);
    }

    /// Copies the cells up to each bound variable or hole, writes its value, and lets the terms
    /// around it grow.
    #[inline(always)]
    fn write(
        &mut self,
        cells: &[Cell],
        term: Placed,
        (mut holes, replacement): (&[usize], Placed),
        out: &mut Vec<Cell>,
        depth: u32,
    ) {
        let (mut at, start) = (term.at as usize, out.len());
        let end = at + cells[at].size();
        if (end - at > SHORT) | (depth > SHALLOW) && holes.first() != Some(&at) {
            return self.write_by_arguments(cells, term, (holes, replacement), out);
        }
        while at < end {
            let stop = holes.first().map_or(end, |&hole| hole.min(end));
            let (copied, mut value) = self.copy_unbound(&cells[at..stop], term.shift, out);
            at += copied;
            if at == end {
                return;
            }
            if at == stop {
                (holes, value) = (&holes[1..], replacement);
            }
            let ((value, root), place) = (self.resolve(cells, value), out.len());
            if root.size() == 1 {
                let slot = &mut self.slots[slot_of(root, value.shift)];
                out.push(slot.named(root, self.last_old_name, &mut self.last_name));
            } else {
                self.write_value(cells, value, out, depth + 1);
                if out.len() > Self::MOST_CELLS {
                    return;
                }
            }
            let (removed, added) = (cells[at].size(), out.len() - place);
            if added != removed {
                resize_around(&mut out[start..place], removed, added);
            }
            at += removed;
        }
    }

    /// For a long term, on which the other way takes quadratic time, and for a deep one.
    #[cold]
    fn write_by_arguments(
        &mut self,
        cells: &[Cell],
        term: Placed,
        (holes, replacement): (&[usize], Placed),
        out: &mut Vec<Cell>,
    ) {
        let (start, whole, mut next) =
            (out.len(), Term::at(cells, term.at as usize), term.advanced(1));
        out.push(whole.root());
        for arg in whole.args() {
            deep(|| self.instantiate_replacing(cells, next, holes, replacement, out));
            if out.len() > Self::MOST_CELLS {
                return;
            }
            next = next.advanced(arg.size());
        }
        Cell::close(out, start);
    }

    /// Copies cells up to the first bound variable. Returns their number, and that one's value.
    #[inline(always)]
    fn copy_unbound(&mut self, cells: &[Cell], shift: u32, out: &mut Vec<Cell>) -> (usize, Placed) {
        let (start, slots) = (out.len(), &mut self.slots[..]);
        let (old, mut last, mut stopped) =
            (self.last_old_name, self.last_name, (cells.len(), UNBOUND));
        out.extend_from_slice(cells);
        for (index, cell) in out[start..].iter_mut().enumerate() {
            let slot = &mut slots[slot_of(*cell, shift)];
            if slot.binding.at != UNBOUND.at {
                stopped = (index, slot.binding);
                break;
            }
            *cell = slot.named(*cell, old, &mut last);
        }
        self.last_name = last;
        out.truncate(start + stopped.0);
        stopped
    }
}

impl Slot {
    /// A symbol as it is; an unbound variable under its name in the conclusion, whose names come
    /// after `old` and so far go up to `last`.
    #[inline(always)]
    fn named(&mut self, cell: Cell, old: u64, last: &mut u64) -> Cell {
        let is_new = self.name <= old;
        *last += u64::from(is_new);
        self.name = select_unpredictable(is_new, *last, self.name);
        let number = self.name.wrapping_sub(old + 1) as u32;
        select_unpredictable(cell.is_var(), Cell::variable(Var(number)), cell)
    }
}

/// Mends the sizes of the terms that are still open at the end of `cells`, where a part was replaced.
#[inline(always)]
fn resize_around(cells: &mut [Cell], removed: usize, added: usize) {
    let (mut at, end) = (0, cells.len());
    while let Some(cell) = cells.get_mut(at) {
        let (size, resized) = (cell.size(), (cell.size() + added).wrapping_sub(removed));
        let is_open = at + size > end;
        *cell = cell.with_size(select_unpredictable(is_open, resized, size));
        at += select_unpredictable(is_open, 1, size);
    }
}

/// Terms of up to so many cells are copied in runs.
const SHORT: usize = 96;
/// Recursion up to this depth needs no check of the stack.
const SHALLOW: u32 = 64;
