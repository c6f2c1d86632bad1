//! The index in which back demodulation finds the subterms that may be instances of a left side.
//!
//! In most theories few function symbols ever head a new demodulator. So a subterm gets its signature
//! only when a pattern with its root symbol is first looked up.

use std::cell::LazyCell;
use std::ops::ControlFlow;

use lontra_logic::index::{Repeats, Signature, SignatureTree};
use lontra_logic::{Cell, Term};
use rustc_hash::FxHashMap;

use super::near_misses::NearMisses;

/// After so many lookups of a root symbol, its new terms are signed at once, while they are at hand.
const OFTEN: u32 = 8;

/// The terms with one root.
#[derive(Clone, Debug, Default)]
struct Family {
    unsigned: Vec<u32>,
    lookups: u32,
}

/// Numbers stored under terms.
#[derive(Clone, Debug, Default)]
pub(super) struct Instances {
    signatures: SignatureTree,
    /// By the code of the root.
    families: FxHashMap<u32, Family>,
    unsigned: usize,
    near_misses: NearMisses,
    cells: Vec<Cell>,
}

impl Instances {
    pub fn bytes(&self) -> usize {
        self.signatures.bytes() + 4 * self.unsigned + 40 * self.families.len()
    }

    #[inline]
    pub fn insert(&mut self, term: Term<'_>, number: u32) {
        let family = self.families.entry(term.root().code()).or_default();
        if family.lookups >= OFTEN {
            self.signatures.insert(&Signature::of(term), number, |_| true);
        } else {
            family.unsigned.push(number);
            self.unsigned += 1;
        }
    }

    /// The numbers of the terms that pass `test`, which only instances of `pattern` may do. `read`
    /// appends the term of a number.
    pub fn passing(
        &mut self,
        pattern: Term<'_>,
        read: impl Fn(u32, &mut Vec<Cell>),
        mut test: impl FnMut(Term<'_>) -> bool,
    ) -> Vec<u32> {
        self.sign(pattern.root(), &read);
        let Instances { signatures, near_misses, cells, .. } = self;
        let (repeats, mut passed) = (LazyCell::new(|| Repeats::wanted([pattern])), Vec::new());
        let _ = signatures.containing(&Signature::of(pattern), |number| {
            if !near_misses.refuses(number, &repeats) {
                cells.clear();
                read(number, cells);
                if test(Term::at(cells, 0)) {
                    passed.push(number);
                } else {
                    near_misses.note(number, [Term::at(cells, 0)]);
                }
            }
            ControlFlow::<()>::Continue(())
        });
        passed
    }

    /// Signs the terms that a pattern with this root can match.
    fn sign(&mut self, root: Cell, read: &impl Fn(u32, &mut Vec<Cell>)) {
        let numbers = if root.is_var() {
            self.families.values_mut().flat_map(|family| family.unsigned.drain(..)).collect()
        } else {
            let family = self.families.entry(root.code()).or_default();
            family.lookups = family.lookups.saturating_add(1);
            std::mem::take(&mut family.unsigned)
        };
        self.unsigned -= numbers.len();
        for number in numbers {
            self.cells.clear();
            read(number, &mut self.cells);
            self.signatures.insert(&Signature::of(Term::at(&self.cells, 0)), number, |_| true);
        }
    }
}

#[cfg(test)]
mod tests {
    use lontra_logic::{Matcher, TermBuf};

    use super::*;
    use crate::random_terms::RandomTerms;

    #[test]
    fn instances_are_those_of_a_linear_scan() {
        let (mut random, mut matcher) = (RandomTerms::new(11), Matcher::new());
        let (mut index, mut terms, mut count) = (Instances::default(), Vec::<TermBuf>::new(), 0);
        for _ in 0..150 {
            for _ in 0..random.rng.usize(..20) {
                terms.push(random.term(4));
                index.insert(terms[terms.len() - 1].as_term(), terms.len() as u32 - 1);
            }
            let pattern = random.term(2);
            let term = |number: u32| terms[number as usize].as_term();
            let mut found = index.passing(
                pattern.as_term(),
                |number, cells| cells.extend(term(number).cells()),
                |subject| matcher.matches(pattern.as_term(), subject),
            );
            found.sort_unstable();
            count += found.len();
            let is_instance = |&number: &u32| matcher.matches(pattern.as_term(), term(number));
            assert!(found.into_iter().eq((0..terms.len() as u32).filter(is_instance)));
        }
        assert!(count > 1000, "{count}");
    }
}
