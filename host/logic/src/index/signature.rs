//! Signatures: a few machine words of features that instantiation can only add to.

use std::hint::select_unpredictable;

use crate::term::{Cell, Term};

pub(super) const BITS: usize = 256;

/// The first bits say that the size is at least this much.
const SIZES: [usize; 16] = [4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 27, 30, 34, 40, 48];

/// Terms up to these sizes are worked on in a small and a large buffer. Beyond, they have all features.
const SMALL: usize = 63;
const LARGE: usize = 1023;

/// A Bloom filter of the paths to a term's symbols. The signature of a term is contained in that of
/// each instance, and the union over a clause's literals in that of each clause that it subsumes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Signature([u64; BITS / 64]);

impl Signature {
    /// The signature of a term or literal.
    #[inline]
    pub fn of(term: Term<'_>) -> Self {
        Self::of_all([term])
    }

    /// The union of the signatures of several terms or literals.
    #[inline]
    pub fn of_all<'a>(terms: impl IntoIterator<Item = Term<'a>>) -> Self {
        let mut signature = Signature::default();
        for term in terms {
            match term.size() {
                size if size <= SMALL => signature.add_paths::<{ SMALL + 1 }>(term.cells()),
                size if size <= LARGE => signature.add_paths::<{ LARGE + 1 }>(term.cells()),
                _ => signature.0.fill(u64::MAX),
            }
        }
        signature
    }

    /// Each cell hashes its symbol into the path that leads to it, and hands the result to its
    /// arguments. The loop treats variables and constants alike, so that it has no branch to mispredict;
    /// what they would hand on goes to the last entry of `paths`, which no cell has.
    fn add_paths<const N: usize>(&mut self, cells: &[Cell]) {
        const NEXT_ARGUMENT: u32 = 0x632b_e59b;
        self.0[0] |= (1 << SIZES.iter().filter(|&&size| size <= cells.len()).count()) - 1;
        let mut paths = [0u32; N];
        for (at, &cell) in cells.iter().enumerate() {
            let path = (paths[at % N].rotate_left(15) ^ cell.code()).wrapping_mul(0x9e37_79b1);
            self.add_feature(path, !cell.is_var());
            if !cell.is_var() & (cell.size() == 1) {
                // Constants tell ground facts apart, and there can be many more of them than bits.
                self.add_feature(path.wrapping_mul(0x85eb_ca6b), true);
            }
            let (end, size_at) =
                (at + cell.size(), |at: usize| cells[at.min(cells.len() - 1)].size());
            let second = at + 1 + size_at(at + 1);
            paths[select_unpredictable(at + 1 < end, at + 1, N - 1) % N] = path;
            paths[select_unpredictable(second < end, second, N - 1) % N] = path ^ NEXT_ARGUMENT;
            let (mut later, mut path) = (second + size_at(second), path ^ NEXT_ARGUMENT);
            while later < end {
                path = path.wrapping_add(NEXT_ARGUMENT);
                paths[later % N] = path;
                later += cells[later].size();
            }
        }
    }

    #[inline(always)]
    fn add_feature(&mut self, hash: u32, is_present: bool) {
        let bit = SIZES.len() + ((u64::from(hash) * (BITS - SIZES.len()) as u64) >> 32) as usize;
        self.0[bit / 64 % (BITS / 64)] |= u64::from(is_present) << (bit % 64);
    }

    #[inline(always)]
    pub(super) fn insert(&mut self, bit: usize) {
        self.0[bit / 64 % (BITS / 64)] |= 1 << (bit % 64);
    }

    #[inline(always)]
    pub(super) fn has(&self, bit: usize) -> bool {
        self.0[bit / 64] >> (bit % 64) & 1 == 1
    }

    #[inline(always)]
    pub(super) fn add_all(&mut self, other: &Signature) {
        self.0.iter_mut().zip(other.0).for_each(|(word, more)| *word |= more);
    }

    /// Whether every feature of `other` is here too.
    #[inline(always)]
    pub fn contains(&self, other: &Signature) -> bool {
        self.0.iter().zip(other.0).fold(0, |missing, (word, wanted)| missing | wanted & !word) == 0
    }

    /// Calls `visit` with each bit that is set.
    #[inline(always)]
    pub(super) fn for_each_bit(&self, visit: impl FnMut(usize)) {
        for_each_bit(&self.0, visit);
    }
}

#[inline(always)]
pub(super) fn for_each_bit(words: &[u64], mut visit: impl FnMut(usize)) {
    for (index, &word) in words.iter().enumerate() {
        let mut word = word;
        while word != 0 {
            visit(64 * index + word.trailing_zeros() as usize);
            word &= word - 1;
        }
    }
}
