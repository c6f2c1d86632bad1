//! Cells at about one byte each. A search uses few different cells, so each is written as its
//! number in a dictionary, seven bits to a byte.

use lontra_logic::Cell;
use rustc_hash::FxHashMap;

const MORE: u8 = 0x80;
const GUESSES: usize = 1024;

#[derive(Clone, Debug, Default)]
pub(crate) struct PackedCells {
    bytes: Vec<u8>,
    dictionary: Vec<Cell>,
    numbers: FxHashMap<Cell, u32>,
    /// By a glance at a cell, the number that it probably has.
    guesses: Vec<u32>,
}

impl PackedCells {
    /// Appends cells, and returns the place of the first.
    pub fn push(&mut self, cells: &[Cell]) -> u32 {
        let start = self.bytes.len() as u32;
        self.guesses.resize(GUESSES, 0);
        for &cell in cells {
            let glance = (cell.code() as usize + 37 * cell.size()) % GUESSES;
            let mut number = self.guesses[glance];
            if self.dictionary.get(number as usize) != Some(&cell) {
                number = self.number_of(cell);
                self.guesses[glance] = number;
            }
            while number >= MORE.into() {
                self.bytes.push(number as u8 | MORE);
                number >>= 7;
            }
            self.bytes.push(number as u8);
        }
        start
    }

    #[inline(never)]
    fn number_of(&mut self, cell: Cell) -> u32 {
        *self.numbers.entry(cell).or_insert_with(|| {
            self.dictionary.push(cell);
            self.dictionary.len() as u32 - 1
        })
    }

    /// The cell at a place, which then moves on to the next.
    #[inline(always)]
    fn next(&self, place: &mut u32) -> Cell {
        let (mut number, mut shift) = (0, 0);
        loop {
            let byte = self.bytes[*place as usize];
            *place += 1;
            number |= usize::from(byte & !MORE) << shift;
            if byte < MORE {
                return self.dictionary[number];
            }
            shift += 7;
        }
    }

    /// So many cells, from a place on.
    #[inline(always)]
    pub fn cells(&self, mut place: u32, count: usize) -> impl Iterator<Item = Cell> {
        (0..count).map(move |_| self.next(&mut place))
    }

    /// Appends so many cells, from a place on.
    #[inline]
    pub fn unpack(&self, place: u32, count: usize, out: &mut Vec<Cell>) {
        let bytes = &self.bytes[place as usize..][..count];
        if bytes.is_ascii() {
            out.extend(bytes.iter().map(|&number| self.dictionary[usize::from(number)]));
        } else {
            out.extend(self.cells(place, count));
        }
    }

    /// Appends the term at a place.
    #[inline]
    pub fn unpack_term(&self, place: u32, out: &mut Vec<Cell>) {
        self.unpack(place, self.next(&mut { place }).size(), out);
    }

    /// Whether the term at a place has these cells.
    #[inline(always)]
    pub fn has_at(&self, mut place: u32, term: &[Cell]) -> bool {
        // The first cells tell the sizes, so no more is read than the stored term has.
        term.iter().all(|&cell| self.next(&mut place) == cell)
    }

    /// The places of so many cells, from this one on.
    #[inline(always)]
    pub fn places(&self, mut place: u32, count: usize) -> impl Iterator<Item = u32> {
        (0..count).map(move |_| {
            let here = place;
            self.next(&mut place);
            here
        })
    }

    pub fn bytes(&self) -> usize {
        self.bytes.len() + 24 * self.dictionary.len()
    }
}

#[cfg(test)]
mod tests {
    use lontra_logic::Var;

    use super::*;

    #[test]
    fn cells_read_back_from_each_of_their_places() {
        let (mut rng, mut packed, mut runs) =
            (fastrand::Rng::with_seed(5), PackedCells::default(), Vec::new());
        for _ in 0..2000 {
            let cell = |_| Cell::variable(Var(rng.u32(..1 << 20) >> rng.u32(..20)));
            let cells: Vec<Cell> = (0..30).map(cell).collect();
            runs.push((packed.push(&cells), cells));
        }
        assert!(packed.dictionary.len() > 1 << 14, "numbers of three bytes occur");
        for (start, cells) in runs {
            for (skipped, place) in packed.places(start, cells.len()).enumerate() {
                let rest = &cells[skipped..];
                let mut read = Vec::new();
                packed.unpack(place, rest.len(), &mut read);
                assert_eq!(read, rest);
            }
        }
    }
}
