//! A sample of the costly queries that a [`SignatureTree`](super::SignatureTree) can expect.
//!
//! Queries resemble the entries, since a kept clause is both. Those with few features reach the
//! most leaves.

use super::signature::{BITS, Signature};

/// Of so many entries in a row, the one with the fewest features is taken.
const ROUND: usize = 128;
/// Beyond so many, the oldest give way.
const MOST: usize = 4096;

#[derive(Clone, Debug, Default)]
pub(super) struct QuerySample {
    signatures: Vec<Signature>,
    offered: usize,
}

impl QuerySample {
    pub fn bytes(&self) -> usize {
        size_of_val(&self.signatures[..])
    }

    #[inline]
    pub fn offer(&mut self, signature: &Signature) {
        let starts_round = self.offered.is_multiple_of(ROUND);
        match self.signatures.get_mut(self.offered / ROUND % MOST) {
            None => self.signatures.push(*signature),
            Some(taken) if starts_round || signature.len() < taken.len() => *taken = *signature,
            Some(_) => {}
        }
        self.offered += 1;
    }

    /// For each feature, how many of the queries that `union` contains have it.
    pub fn features_within(&self, union: &Signature) -> [usize; BITS] {
        let mut counts = [0; BITS];
        for query in self.signatures.iter().filter(|query| union.contains(query)) {
            query.for_each_bit(|bit| counts[bit] += 1);
        }
        counts
    }
}
