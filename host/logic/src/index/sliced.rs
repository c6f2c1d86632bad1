//! The leaves of a [`SignatureTree`](super::SignatureTree). A leaf has a cache line for each feature,
//! with a bit for each entry, so a query tests all its entries at once, one feature at a time.

use std::ops::ControlFlow;

use multiversion::multiversion;

use super::signature::{BITS, Signature, for_each_bit};

const WORDS: usize = 8;

#[derive(Clone, Copy, Debug, Default)]
#[repr(align(64))]
struct Slice([u64; WORDS]);

#[derive(Clone, Debug)]
pub(super) struct Leaf {
    slices: Box<[Slice; BITS]>,
    values: Vec<u32>,
}

impl Default for Leaf {
    fn default() -> Self {
        Leaf {
            slices: Box::new([Slice::default(); BITS]),
            values: Vec::with_capacity(Self::ENTRIES),
        }
    }
}

impl Leaf {
    pub const ENTRIES: usize = 64 * WORDS;
    pub const BYTES: usize = size_of::<[Slice; BITS]>() + size_of::<[u32; Self::ENTRIES]>();

    pub fn is_full(&self) -> bool {
        self.values.len() == Self::ENTRIES
    }

    pub fn push(&mut self, signature: &Signature, value: u32) {
        let (entry, slices) = (self.values.len(), &mut *self.slices);
        let (word, mask) = (entry / 64 % WORDS, 1 << (entry % 64));
        signature.for_each_bit(|bit| slices[bit % BITS].0[word] |= mask);
        self.values.push(value);
    }

    /// For each feature, how many entries have it.
    pub fn counts(&self) -> impl Iterator<Item = usize> {
        self.slices.iter().map(|slice| slice.0.iter().map(|word| word.count_ones() as usize).sum())
    }

    /// Empties the leaf and returns what it held.
    pub fn drain(&mut self) -> Vec<(Signature, u32)> {
        let mut entries: Vec<_> =
            self.values.drain(..).map(|value| (Signature::default(), value)).collect();
        for (bit, slice) in self.slices.iter_mut().enumerate() {
            for_each_bit(&std::mem::take(slice).0, |entry| entries[entry].0.insert(bit));
        }
        entries
    }
}

/// So many leaves are searched together, so that their cache misses overlap.
pub(super) const BATCH: usize = 16;

/// Calls `found` with the values that have all these features, in at most [`BATCH`] of the leaves.
#[inline]
pub(super) fn search<B>(
    leaves: &[Leaf],
    chosen: &mut [u32],
    features: &[u8],
    found: &mut impl FnMut(u32) -> ControlFlow<B>,
) -> ControlFlow<B> {
    let mut entries = [Slice([u64::MAX; WORDS]); BATCH];
    let left = narrow(leaves, chosen, &mut entries, features);
    for (&leaf, entries) in chosen[..left].iter().zip(&entries) {
        let values = &leaves[leaf as usize].values;
        for (index, mut word) in entries.0.into_iter().enumerate() {
            while word != 0 {
                if let Some(&value) = values.get(64 * index + word.trailing_zeros() as usize) {
                    found(value)?;
                }
                word &= word - 1;
            }
        }
    }
    ControlFlow::Continue(())
}

/// Narrows the entries of each chosen leaf to those with all features. The leaves that have any
/// left move to the front, and their number is returned.
#[multiversion(targets("x86_64+avx512f", "x86_64+avx2"))]
fn narrow(
    leaves: &[Leaf],
    chosen: &mut [u32],
    entries: &mut [Slice; BATCH],
    features: &[u8],
) -> usize {
    let mut count = chosen.len();
    for group in features.chunks(4) {
        let group: [usize; 4] = std::array::from_fn(|at| group[at.min(group.len() - 1)].into());
        let mut kept = 0;
        for at in 0..count {
            let (leaf, mut left) = (chosen[at], entries[at].0);
            for feature in group {
                let slice = &leaves[leaf as usize].slices[feature % BITS].0;
                left = std::array::from_fn(|word| left[word] & slice[word]);
            }
            (chosen[kept], entries[kept].0) = (leaf, left);
            kept += usize::from(left.iter().fold(0, |any, word| any | word) != 0);
        }
        count = kept;
        if count == 0 {
            break;
        }
    }
    count
}
