//! The SInE selection of Hoder and Voronkov.
//!
//! A symbol *triggers* the axioms in which it is one of the rarest symbols, since those tend to
//! define it. The symbols of the goal trigger the first axioms, their symbols the next, and so on.

use lontra_logic::{Sym, SymbolMap};

use super::incidence::Incidence;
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

/// The symbols of some statements, for any number of selections among them.
#[derive(Clone, Debug)]
pub struct SymbolIndex(Incidence);

impl SymbolIndex {
    /// The index of these statements.
    pub fn of(statements: &[Statement]) -> SymbolIndex {
        let (mut numbers, mut unused) = (SymbolMap::new(None), 0..);
        SymbolIndex(Incidence::of(statements, |statement, features| {
            let symbols = match statement.formula.written() {
                Some(written) => &written.symbols.get_or_init(|| symbols_of(statement))[..],
                None => &symbols_of(statement),
            };
            features.extend(symbols.iter().filter_map(|&sym| {
                let number: &mut Option<u32> = numbers.get_mut(sym);
                *number = number.or_else(|| unused.next());
                *number
            }));
        }))
    }

    /// For each statement, whether SInE selects it. A symbol that at most `generality` statements
    /// have triggers them all.
    pub fn triggered(
        &self,
        Relevance { depth, tolerance }: Relevance,
        generality: u64,
    ) -> Vec<bool> {
        let SymbolIndex(index) = self;
        let (mut selected, mut newest) = (index.always_selected(), index.roots.clone());
        let (mut is_reached, mut rarest) =
            (vec![false; index.feature_count()], vec![0; selected.len()]);
        let count = |symbol: usize| index.holders(symbol).len() as u64;
        for _ in 0..depth {
            for symbol in std::mem::take(&mut newest).into_iter().flat_map(|at| index.features(at))
            {
                if std::mem::replace(&mut is_reached[symbol], true) {
                    continue;
                }
                for at in index.holders(symbol) {
                    if rarest[at] == 0 {
                        rarest[at] = index.features(at).map(count).min().unwrap_or(0);
                    }
                    let is_triggered = count(symbol) <= generality
                        || count(symbol) * 100 <= rarest[at] * tolerance;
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

/// The symbols of a statement other than equality, each once.
fn symbols_of(statement: &Statement) -> Box<[Sym]> {
    let mut symbols: Vec<Sym> = statement.formula.symbols().collect();
    symbols.retain(|&sym| sym != Sym::EQUALS);
    symbols.sort_unstable();
    symbols.dedup();
    symbols.into()
}
