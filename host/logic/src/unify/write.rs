//! Writing out the instances of terms under a unifier, with the variables numbered as they appear.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::{Placed, Slot, UNBOUND, Unifier, slot_of};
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
        self.instantiate_within(usize::MAX, cells, term, None, out);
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
        let end = term.at as usize + cells[term.at as usize].size();
        let holes = &holes[holes.partition_point(|&hole| hole < term.at as usize)..];
        match holes[..holes.partition_point(|&hole| hole < end)] {
            [] => self.instantiate(cells, term, out),
            [hole] => {
                self.instantiate_within(usize::MAX, cells, term, Some((hole, replacement)), out);
            }
            _ => self.write_long(cells, term, (holes, replacement), out),
        }
    }

    /// Like [`instantiate`](Self::instantiate), with the subterm at one offset replaced, if any.
    /// It may write nothing and return false if the instance has more than `most` cells.
    #[inline]
    pub fn instantiate_within(
        &mut self,
        most: usize,
        cells: &[Cell],
        term: Placed,
        replaced: Option<(usize, Placed)>,
        out: &mut Vec<Cell>,
    ) -> bool {
        let size = |at: usize| cells[at].size() as isize;
        let growth = replaced.map_or(0, |(hole, by)| size(by.at as usize) - size(hole));
        let mut writer = ShortWriter {
            cells,
            slots: &mut self.slots,
            buffers: &mut self.buffers,
            names: (self.last_old_name, self.last_name),
            room: most.min(SHORT) as isize - size(term.at as usize) - growth,
        };
        let end = match replaced {
            _ if writer.room < 0 => None,
            Some((hole, by)) if size(term.at as usize) <= SHORT as isize => {
                writer.write(term, Some((hole, by)), 0, 0)
            }
            Some(_) => None,
            None => writer.write_value(term, 0, 0),
        };
        let is_too_large = writer.room < 0 && most <= SHORT;
        self.last_name = writer.names.1;
        match (end, replaced) {
            (Some(end), _) => out.extend_from_slice(&self.buffers.cells[..end.into()]),
            _ if is_too_large => return false,
            (None, Some((hole, by))) => self.write_long(cells, term, (&[hole], by), out),
            (None, None) => self.write_long(cells, term, (&[], UNBOUND), out),
        }
        true
    }

    /// The plain way, for an instance of any size. It gives variables the names that a
    /// [`ShortWriter`] gave before it ran out of room.
    #[cold]
    fn write_long(
        &mut self,
        cells: &[Cell],
        term: Placed,
        (holes, replacement): (&[usize], Placed),
        out: &mut Vec<Cell>,
    ) {
        // The terms that are open: where each starts in `out`, its next argument, its end, and
        // whether it is a part of `term` itself.
        let mut open: Vec<(usize, Placed, u32, bool)> = Vec::new();
        let (mut next, mut may_be_hole) = (term, true);
        while out.len() <= Self::MOST_CELLS {
            let is_hole = may_be_hole && holes.binary_search(&(next.at as usize)).is_ok();
            let (value, root) = self.resolve(cells, if is_hole { replacement } else { next });
            let is_own = may_be_hole && !is_hole && value == next;
            open.push((out.len(), value.advanced(1), value.at + root.size() as u32, is_own));
            let slot = &mut self.slots[slot_of(root, value.shift)];
            out.push(slot.named(root, self.last_old_name, &mut self.last_name));
            (next, may_be_hole) = loop {
                let Some((start, argument, end, is_own)) = open.last_mut() else { return };
                if argument.at < *end {
                    let after = argument.advanced(cells[argument.at as usize].size());
                    break (std::mem::replace(argument, after), *is_own);
                }
                Cell::close(out, *start);
                open.pop();
            };
        }
    }
}

/// Instances of up to so many cells are written in [`Buffers`], where every offset is a byte.
const SHORT: usize = u8::MAX as usize;

/// Room for a [`ShortWriter`].
#[derive(Clone, Debug)]
pub(super) struct Buffers {
    cells: [Cell; SHORT + 1],
    /// For the cells of the terms that are being copied, where each went.
    offsets: [u8; OFFSETS],
}

/// The terms that are being copied overlap in a cell each, and each takes one more for its end.
const OFFSETS: usize = 4 * (SHORT + 1);

impl Default for Buffers {
    fn default() -> Self {
        Buffers { cells: [Cell::variable(Var(0)); SHORT + 1], offsets: [0; OFFSETS] }
    }
}

struct ShortWriter<'a> {
    cells: &'a [Cell],
    slots: &'a mut [Slot],
    buffers: &'a mut Buffers,
    /// The last name of the earlier conclusions, and the last of this one.
    names: (u64, u64),
    /// The cells that are allowed beyond those of the terms whose copying has begun.
    room: isize,
}

impl ShortWriter<'_> {
    #[inline(never)]
    fn write_value(&mut self, term: Placed, start: u8, base: usize) -> Option<u8> {
        self.write(term, None, start, base)
    }

    /// Writes an instance from `start` on, with the offsets from `base` on, and returns its end.
    /// Only a bound variable takes a branch; if one makes the term grow, sizes are mended at the end.
    #[inline(always)]
    fn write(
        &mut self,
        term: Placed,
        replaced: Option<(usize, Placed)>,
        start: u8,
        base: usize,
    ) -> Option<u8> {
        let (cells, first) = (self.cells, term.at as usize);
        let source = Term::at(cells, first).cells();
        let (hole, replacement) =
            replaced.map_or((usize::MAX, UNBOUND), |(at, by)| (at - first, by));
        let (mut index, mut end, (old, mut last)) = (0, start, self.names);
        let (inner_base, mut has_grown) = (base + source.len() + 1, false);
        while let Some(&cell) = source.get(index) {
            self.buffers.offsets[(base + index) % OFFSETS] = end;
            if replaced.is_some() && index == hole {
                self.names.1 = last;
                end = self.write_value(replacement, end, inner_base)?;
                (index, last, has_grown) = (index + cell.size(), self.names.1, true);
                continue;
            }
            index += 1;
            let (mut cell, mut slot) = (cell, &mut self.slots[slot_of(cell, term.shift)]);
            if slot.binding.at != UNBOUND.at {
                let mut value = slot.binding;
                while slot.binding.at != UNBOUND.at {
                    (value, cell) = (slot.binding, cells[slot.binding.at as usize]);
                    slot = &mut self.slots[slot_of(cell, value.shift)];
                }
                if cell.size() > 1 {
                    (self.names.1, self.room) = (last, self.room + 1 - cell.size() as isize);
                    if self.room < 0 {
                        return None;
                    }
                    end = self.write_value(value, end, inner_base)?;
                    (last, has_grown) = (self.names.1, true);
                    continue;
                }
            }
            self.buffers.cells[usize::from(end)] = slot.named(cell, old, &mut last);
            end = end.wrapping_add(1);
        }
        self.names.1 = last;
        if has_grown {
            self.buffers.offsets[(base + source.len()) % OFFSETS] = end;
            let removed = source.get(hole).map_or(0, |cell| cell.size());
            let (before, after) =
                (0..hole.min(source.len()), hole.saturating_add(removed)..source.len());
            self.mend_sizes(source, before, base);
            if replaced.is_some() {
                self.mend_sizes(source, after, base);
            }
        }
        Some(end)
    }

    #[inline(always)]
    fn mend_sizes(&mut self, source: &[Cell], part: Range<usize>, base: usize) {
        let Buffers { cells, offsets } = &mut *self.buffers;
        for (index, cell) in (base + part.start..).zip(&source[part]) {
            let (start, end) = (offsets[index % OFFSETS], offsets[(index + cell.size()) % OFFSETS]);
            let written = &mut cells[usize::from(start)];
            *written = written.with_size(end.wrapping_sub(start).into());
        }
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
