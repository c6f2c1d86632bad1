//! Writing out the instances of terms under a unifier, with the variables numbered as they appear.

use std::hint::select_unpredictable;

use super::{Placed, SHALLOW, Slot, UNBOUND, Unifier, slot_of};
use crate::stack::deep;
use crate::term::{Cell, Term, Var};

impl Unifier {
    /// An instance can be exponentially larger than the premises. Once the output is longer than
    /// this, [`instantiate`](Self::instantiate) gives up, and what it wrote is not a term.
    pub const MOST_CELLS: usize = 1 << 27;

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
