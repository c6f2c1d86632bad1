//! Subsumption of one clause by another.

use crate::clause::{Clause, Literal};
use crate::matching::Matcher;
use crate::stack::deep_if_large;
use crate::symbol::Symbols;

impl Matcher {
    /// Whether one substitution takes each literal of `general` to some literal of `special`.
    /// Two literals may go to the same one, and answer literals need not go anywhere.
    #[inline]
    pub fn subsumes(
        &mut self,
        general: Clause<'_>,
        special: Clause<'_>,
        symbols: &Symbols,
    ) -> bool {
        self.undo(0);
        self.map_literals(general, special, symbols)
    }

    fn map_literals(
        &mut self,
        general: Clause<'_>,
        special: Clause<'_>,
        symbols: &Symbols,
    ) -> bool {
        if general.cells().is_empty() {
            return true;
        }
        let literal = Literal::at(general.cells(), 0);
        let pattern = literal.as_term();
        let rest = Clause::new(&general.cells()[pattern.size()..]);
        deep_if_large(rest.cells().len(), || {
            if literal.is_answer(symbols) {
                return self.map_literals(rest, special, symbols);
            }
            let (mark, predicate) = (self.mark(), pattern.cells()[1].code());
            for (at, target) in special.placed_literals() {
                if target.as_term().cells()[1].code() != predicate
                    || target.as_term().size() < pattern.size()
                    || !self.extend(pattern, special.cells(), at)
                {
                    continue;
                }
                if self.map_literals(rest, special, symbols) {
                    return true;
                }
                if self.mark() == mark {
                    // The literal bound nothing, so another target would fail in the same way.
                    return false;
                }
                self.undo(mark);
            }
            false
        })
    }
}
