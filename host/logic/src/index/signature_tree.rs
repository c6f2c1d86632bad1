//! Finding the stored [`Signature`]s that contain a given one.
//!
//! Each inner node divides its entries by one feature, and knows the union of all signatures below
//! it. A leaf is bit-sliced: one vector per feature with a bit per entry, so a query tests all
//! entries of a leaf at once, one feature at a time.

use std::ops::ControlFlow;

use super::signature::{BITS, Signature, for_each_bit};

const LEAF_WORDS: usize = 4;
const LEAF_ENTRIES: usize = 64 * LEAF_WORDS;

#[derive(Clone, Copy, Debug, Default)]
#[repr(align(32))]
struct Slice([u64; LEAF_WORDS]);

#[derive(Clone, Debug)]
struct Leaf {
    slices: [Slice; BITS],
    values: [u32; LEAF_ENTRIES],
    len: usize,
}

impl Leaf {
    const EMPTY: Leaf =
        Leaf { slices: [Slice([0; LEAF_WORDS]); BITS], values: [0; LEAF_ENTRIES], len: 0 };

    fn push(&mut self, signature: &Signature, value: u32) {
        let entry = self.len;
        signature.for_each_bit(|bit| self.slices[bit].0[entry / 64] |= 1 << (entry % 64));
        self.values[entry] = value;
        self.len += 1;
    }

    /// Empties the leaf and returns what it held.
    fn drain(&mut self) -> Vec<(Signature, u32)> {
        let mut entries: Vec<_> =
            self.values[..self.len].iter().map(|&value| (Signature::default(), value)).collect();
        for (bit, slice) in self.slices.iter().enumerate() {
            for_each_bit(&slice.0, |entry| entries[entry].0.insert(bit));
        }
        *self = Leaf::EMPTY;
        entries
    }

    /// The entries that have all these features.
    #[inline(always)]
    fn having(&self, features: &[u8]) -> [u64; LEAF_WORDS] {
        let mut left = [u64::MAX; LEAF_WORDS];
        // Several loads are in flight before each test, since a test is hard to predict.
        for group in features.chunks(4) {
            for &feature in group {
                let slice = &self.slices[feature as usize].0;
                left = std::array::from_fn(|word| left[word] & slice[word]);
            }
            if left.iter().fold(0, |any, word| any | word) == 0 {
                break;
            }
        }
        left
    }
}

/// How an inner node divides its entries.
#[derive(Clone, Copy, Debug)]
enum Test {
    Feature(u8),
    /// No feature divides them evenly, so chance does; the number varies it from node to node.
    Chance(u32),
}

impl Test {
    fn side(self, signature: &Signature, value: u32) -> usize {
        match self {
            Test::Feature(bit) => usize::from(signature.has(bit.into())),
            Test::Chance(seed) => {
                let mixed =
                    (u64::from(seed) << 32 | u64::from(value)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
                ((mixed ^ (mixed >> 31)).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 63) as usize
            }
        }
    }
}

#[derive(Clone, Copy, Debug)]
enum Below {
    Leaf(u32),
    /// The two children lie side by side.
    Children(u32, Test),
}

#[derive(Clone, Copy, Debug)]
struct Node {
    union: Signature,
    below: Below,
}

/// Numbers stored under signatures. Nothing is removed: the caller skips stale values, and they are
/// dropped when their leaf is full.
#[derive(Clone, Debug, Default)]
pub struct SignatureTree {
    nodes: Vec<Node>,
    leaves: Vec<Leaf>,
    /// For each feature, how many entries have had it.
    frequency: Vec<u32>,
}

impl SignatureTree {
    /// The size of the data.
    pub fn bytes(&self) -> usize {
        size_of_val(&self.nodes[..]) + size_of_val(&self.leaves[..])
    }

    /// Whether nothing was ever stored.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.nodes.is_empty()
    }

    /// Stores a value, which must differ from all others. `is_live` tells which of those still count.
    pub fn insert(&mut self, signature: &Signature, value: u32, is_live: impl Fn(u32) -> bool) {
        if self.nodes.is_empty() {
            self.nodes.push(Node { union: Signature::default(), below: Below::Leaf(0) });
            self.leaves.push(Leaf::EMPTY);
            self.frequency = vec![0; BITS];
        }
        signature.for_each_bit(|bit| self.frequency[bit] += 1);
        let mut at = 0;
        loop {
            self.nodes[at].union.add_all(signature);
            match self.nodes[at].below {
                Below::Children(first, test) => at = first as usize + test.side(signature, value),
                Below::Leaf(leaf) if self.leaves[leaf as usize].len == LEAF_ENTRIES => {
                    self.make_room(at, leaf, &is_live);
                }
                Below::Leaf(leaf) => return self.leaves[leaf as usize].push(signature, value),
            }
        }
    }

    /// Drops the stale entries of a full leaf, and divides it unless that is enough.
    fn make_room(&mut self, at: usize, leaf: u32, is_live: &impl Fn(u32) -> bool) {
        let mut entries = self.leaves[leaf as usize].drain();
        entries.retain(|&(_, value)| is_live(value));
        if entries.len() < LEAF_ENTRIES * 3 / 4 {
            entries
                .iter()
                .for_each(|(signature, value)| self.leaves[leaf as usize].push(signature, *value));
            return;
        }
        let first = self.nodes.len();
        let test = most_even_feature(&entries).map_or(Test::Chance(first as u32), Test::Feature);
        let leaves = [leaf, self.leaves.len() as u32];
        self.leaves.push(Leaf::EMPTY);
        self.nodes.extend(
            leaves.map(|leaf| Node { union: Signature::default(), below: Below::Leaf(leaf) }),
        );
        self.nodes[at].below = Below::Children(first as u32, test);
        for (signature, value) in &entries {
            let side = test.side(signature, *value);
            self.nodes[first + side].union.add_all(signature);
            self.leaves[leaves[side] as usize].push(signature, *value);
        }
    }

    /// Calls `found` with each value whose signature contains `query`, until it breaks.
    #[inline]
    pub fn containing<B>(
        &self,
        query: &Signature,
        mut found: impl FnMut(u32) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        if !self.nodes.first().is_some_and(|root| root.union.contains(query)) {
            return ControlFlow::Continue(());
        }
        let (mut features, mut count) = ([0u8; BITS], 0);
        query.for_each_bit(|bit| {
            features[count % BITS] = bit as u8;
            count += 1;
        });
        let features = &mut features[..count];
        if self.leaves.len() > 16 {
            features.sort_unstable_by_key(|&bit| self.frequency[bit as usize]);
        }
        self.visit(0, query, features, &mut found)
    }

    fn visit<B>(
        &self,
        at: usize,
        query: &Signature,
        features: &[u8],
        found: &mut impl FnMut(u32) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        match self.nodes[at].below {
            Below::Children(first, _) => {
                for child in first as usize..first as usize + 2 {
                    if self.nodes[child].union.contains(query) {
                        self.visit(child, query, features, found)?;
                    }
                }
            }
            Below::Leaf(leaf) => {
                let leaf = &self.leaves[leaf as usize];
                for (index, mut word) in leaf.having(features).into_iter().enumerate() {
                    while word != 0 {
                        let entry = 64 * index + word.trailing_zeros() as usize;
                        if entry < leaf.len {
                            found(leaf.values[entry])?;
                        }
                        word &= word - 1;
                    }
                }
            }
        }
        ControlFlow::Continue(())
    }
}

/// The feature that the nearest to half of the entries have, unless even that is lopsided.
fn most_even_feature(entries: &[(Signature, u32)]) -> Option<u8> {
    let mut counts = [0; BITS];
    entries.iter().for_each(|(signature, _)| signature.for_each_bit(|bit| counts[bit] += 1));
    let smaller_side = |bit: usize| usize::min(counts[bit], entries.len() - counts[bit]);
    let best = (0..BITS).max_by_key(|&bit| smaller_side(bit))?;
    (smaller_side(best) >= entries.len() / 8).then_some(best as u8)
}
