//! The cells of the newest clauses, unpacked. A clause is read many times on its way to sos, and again
//! when it simplifies the older ones, but rarely after that.

use lontra_logic::{Cell, ClauseId};

/// With more cells than this, it starts anew, so that it stays in the processor's cache.
const MOST_CELLS: usize = 1 << 14;
const ABSENT: u32 = u32::MAX;

#[derive(Clone, Debug, Default)]
pub(super) struct RecentCells {
    first: u32,
    /// For each clause from number `first` on, where its cells start.
    starts: Vec<u32>,
    cells: Vec<Cell>,
}

impl RecentCells {
    /// Adds the clause with the next number.
    #[inline]
    pub fn push(&mut self, id: ClauseId, cells: &[Cell]) {
        if self.cells.len() > MOST_CELLS || self.first as usize + self.starts.len() != id.0 as usize
        {
            self.first = id.0;
            self.starts.clear();
            self.cells.clear();
        }
        self.starts.push(self.cells.len() as u32);
        self.cells.extend_from_slice(cells);
    }

    /// Notes that the clause with the next number has the cells of an earlier one.
    pub fn repeat(&mut self, original: ClauseId) {
        self.starts.push(self.start(original).unwrap_or(ABSENT));
    }

    #[inline(always)]
    fn start(&self, id: ClauseId) -> Option<u32> {
        self.starts.get(id.0.wrapping_sub(self.first) as usize).copied()
    }

    /// The cells of a clause of this size, if they are still here.
    #[inline(always)]
    pub fn get(&self, id: ClauseId, size: u32) -> Option<&[Cell]> {
        self.cells.get(self.start(id)? as usize..)?.get(..size as usize)
    }
}

#[cfg(test)]
mod tests {
    use lontra_logic::Var;

    use super::*;

    #[test]
    fn what_is_still_there_reads_back_as_it_was_pushed() {
        let (mut random, mut recent) = (fastrand::Rng::with_seed(2), RecentCells::default());
        let (mut all, mut found): (Vec<Vec<Cell>>, _) = (vec![Vec::new()], 0);
        for id in 1..5000 {
            if id > 1 && random.u8(..4) == 0 {
                let original = random.u32(1..id).max(id.saturating_sub(900));
                recent.repeat(ClauseId(original));
                all.push(all[original as usize].clone());
            } else {
                all.push(vec![Cell::variable(Var(id)); random.usize(..40)]);
                recent.push(ClauseId(id), &all[id as usize]);
            }
            let asked = id - random.u32(..id.min(500));
            let cells = &all[asked as usize];
            if let Some(read) = recent.get(ClauseId(asked), cells.len() as u32) {
                assert_eq!(read, cells);
                found += 1;
            }
        }
        assert!(found > 2000, "{found}");
    }
}
