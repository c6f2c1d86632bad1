//! Ranking axioms, after the filter of Meng and Paulson.
//!
//! The symbols of the goal are *known*, and a rare symbol weighs more than a common one. An axiom ranks
//! high if much of its weight is known. The best axioms are taken in batches of growing size, and the
//! symbols of each batch become known too, but count for less than those before them.

use lontra_logic::{Sym, SymbolMap};

use super::index::SymbolIndex;

/// The weights are whole numbers, so that every machine makes the same selection. This one is that
/// of a symbol which half of the statements have.
const UNIT: u64 = 16;
/// An axiom counts as having this much more unknown weight, so that one common symbol is no perfect match.
const RESERVE: u64 = 3 * UNIT;
/// What a symbol of the goal counts for, and the part of that which is left after each batch.
const FULL: u64 = 256;
const DECAY: (u64, u64) = (2, 3);
const LEAST: u64 = FULL / 8;
const FIRST_BATCH: usize = 8;

/// The weight of an axiom's known symbols, as it is and times what each counts for.
#[derive(Clone, Copy, Default)]
struct Known {
    plain: u64,
    counted: u64,
}

impl SymbolIndex {
    /// For each statement, whether it is a goal or among the `count` best axioms. An axiom that no
    /// chain of symbols connects with the goal is never among them.
    pub fn best_ranked(&self, mut count: usize) -> Vec<bool> {
        let (mut selected, mut batch) = (self.always_selected(), self.roots.clone());
        let (mut is_known, mut known) = (SymbolMap::new(false), vec![Known::default(); self.len()]);
        // The axioms with a known symbol that are not yet selected, each with its whole weight.
        let mut candidates: Vec<(usize, u64)> = Vec::new();
        let (mut worth, mut batch_size) = (FULL, FIRST_BATCH);
        while count > 0 && !batch.is_empty() {
            for &sym in batch.drain(..).flat_map(|at| self.symbols(at)) {
                if std::mem::replace(is_known.get_mut(sym), true) {
                    continue;
                }
                let weight = self.weight(sym);
                for at in
                    self.holders(sym).iter().map(|&at| at as usize).filter(|&at| !selected[at])
                {
                    if known[at].plain == 0 {
                        let whole = self.symbols(at).iter().map(|&it| self.weight(it)).sum();
                        candidates.push((at, whole));
                    }
                    known[at].plain += weight;
                    known[at].counted += weight * worth;
                }
            }
            // Among equals the later statement wins, since a library states what a theorem needs shortly before it.
            let rank = |&(at, whole): &(usize, u64)| {
                let Known { plain, counted } = known[at];
                (counted * FULL / (plain + (whole - plain) * 2 / 3 + RESERVE), at)
            };
            let rest = candidates.len().saturating_sub(batch_size.min(count));
            if rest > 0 {
                candidates.select_nth_unstable_by_key(rest, rank);
            }
            batch.extend(candidates.drain(rest..).map(|(at, _)| at));
            batch.iter().for_each(|&at| selected[at] = true);
            count -= batch.len();
            (worth, batch_size) = ((worth * DECAY.0 / DECAY.1).max(LEAST), batch_size * 3 / 2);
        }
        selected
    }

    /// About the logarithm of how rare a symbol is, and at least 1.
    fn weight(&self, sym: Sym) -> u64 {
        let rarity = UNIT * self.len() as u64 / self.holders(sym).len() as u64;
        let whole = rarity.ilog2() - UNIT.ilog2();
        // Between two powers of two, the logarithm is taken as linear.
        UNIT * u64::from(whole) + (rarity >> whole) - UNIT + 1
    }
}
