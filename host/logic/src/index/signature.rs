//! Signatures: a few machine words of features that instantiation can only add to.

use crate::term::Term;

pub(super) const BITS: usize = 256;

/// The first bits say that the size is at least this much.
const SIZES: [usize; 16] = [4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 27, 30, 34, 40, 48];

/// Symbols below this depth are left out.
const DEPTH: u32 = 12;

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
            signature.0[0] |= (1 << SIZES.partition_point(|&size| size <= term.size())) - 1;
            if term.var().is_none() {
                signature.add_paths(term, 0, 0);
            }
        }
        signature
    }

    fn add_paths(&mut self, term: Term<'_>, path: u64, depth: u32) {
        let mixed = (path ^ u64::from(term.root().code())).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let feature = mixed ^ (mixed >> 29);
        self.add_feature((mixed >> 32) as u32);
        if term.size() == 1 {
            // Constants tell ground facts apart, and there can be many more of them than bits.
            self.add_feature((feature.wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 32) as u32);
        } else if depth < DEPTH {
            let mut path = feature;
            for arg in term.args() {
                path = path.wrapping_add(0x632b_e59b_d9b4_e019);
                if arg.var().is_none() {
                    self.add_paths(arg, path, depth + 1);
                }
            }
        }
    }

    #[inline(always)]
    fn add_feature(&mut self, hash: u32) {
        let spread = (u64::from(hash) * (BITS - SIZES.len()) as u64) >> 32;
        self.insert(SIZES.len() + spread as usize);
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
