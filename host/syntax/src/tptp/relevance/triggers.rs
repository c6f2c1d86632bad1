//! The SInE selection of Hoder and Voronkov.
//!
//! A symbol *triggers* the axioms in which it is one of the rarest symbols, since those tend to
//! define it. The symbols of the goal trigger the first axioms, their symbols the next, and so on.

use lontra_logic::SymbolMap;

use super::index::SymbolIndex;
use crate::tptp::statement::Statement;

/// How many axioms to select.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Relevance {
    /// The number of rounds of triggering.
    pub depth: u64,
    /// How common a trigger may be, in percent of the rarest symbol of its axiom: 100 or more.
    pub tolerance: u64,
}

impl Relevance {
    /// The conjectures, the hypotheses and the axioms that they lead to, in their order.
    /// A problem that has only axioms keeps them all.
    pub fn select(self, statements: &[Statement]) -> Vec<Statement> {
        self.select_by(&SymbolIndex::of(statements), statements)
    }

    /// Like [`select`](Self::select), with the index of the statements at hand.
    pub fn select_by(self, index: &SymbolIndex, statements: &[Statement]) -> Vec<Statement> {
        let marked = statements.iter().zip(index.triggered(self, 0));
        marked.filter(|(_, is_selected)| *is_selected).map(|(one, _)| one.clone()).collect()
    }
}

impl SymbolIndex {
    /// For each statement, whether SInE selects it. A symbol that at most `generality` statements
    /// have triggers them all.
    pub fn triggered(
        &self,
        Relevance { depth, tolerance }: Relevance,
        generality: u64,
    ) -> Vec<bool> {
        let (mut selected, mut newest) = (self.always_selected(), self.roots.clone());
        let (mut is_reached, mut rarest) = (SymbolMap::new(false), vec![0; self.len()]);
        let count = |&sym: &_| self.holders(sym).len() as u64;
        for _ in 0..depth {
            for sym in std::mem::take(&mut newest).iter().flat_map(|&at| self.symbols(at)) {
                if std::mem::replace(is_reached.get_mut(*sym), true) {
                    continue;
                }
                for at in self.holders(*sym).iter().map(|&at| at as usize) {
                    if rarest[at] == 0 {
                        rarest[at] = self.symbols(at).iter().map(count).min().unwrap_or(0);
                    }
                    let is_triggered =
                        count(sym) <= generality || count(sym) * 100 <= rarest[at] * tolerance;
                    if is_triggered && !std::mem::replace(&mut selected[at], true) {
                        newest.push(at);
                    }
                }
            }
            if newest.is_empty() {
                break;
            }
        }
        selected
    }
}
