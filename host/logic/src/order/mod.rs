//! Orderings on terms, and the symbol precedence under them.

mod guard;
mod instance;
mod kbo;
mod lexical;
mod lrpo;
mod precedence;

pub use guard::LrpoGuard;
pub use instance::{Instance, Instances};
pub use kbo::Kbo;
pub use lexical::Lexical;
pub use lrpo::lrpo_greater;
pub use precedence::{Precedence, default_symbol_order};

use crate::pool::TermId;
use crate::term::{Head, Term, Var};

/// A term in any representation. Orderings are written once, for flat and for shared terms.
pub trait Tree: Copy + Eq {
    /// The variable or symbol at the root.
    fn head(self) -> Head;
    /// The arguments, left to right.
    fn children(self) -> impl Iterator<Item = Self> + Clone;
    /// The number of symbols and variables, or at least a bound on the depth.
    fn size(self) -> usize;
    /// The number of symbols and variables, even if they must be counted. It stops at `u32::MAX`.
    fn exact_size(self) -> usize {
        self.size()
    }
    /// Whether the variable occurs.
    fn has_variable(self, var: Var) -> bool;
    /// The term's name, if it is in a pool.
    fn id(self) -> Option<TermId> {
        None
    }
    /// Bit `n` for each variable `n`, the last bit standing for all higher ones; if that is cheap.
    fn variable_bits(self) -> Option<u16> {
        None
    }
    /// Calls `visit` with the symbol or variable at each position.
    fn for_each_head(self, visit: &mut impl FnMut(Head)) {
        visit(self.head());
        crate::deep_if_large(self.size(), || {
            self.children().for_each(|child| child.for_each_head(visit))
        });
    }
}

impl Tree for Term<'_> {
    #[inline(always)]
    fn head(self) -> Head {
        Term::head(self)
    }

    #[inline(always)]
    fn children(self) -> impl Iterator<Item = Self> + Clone {
        self.args()
    }

    #[inline(always)]
    fn size(self) -> usize {
        Term::size(self)
    }

    #[inline]
    fn has_variable(self, var: Var) -> bool {
        self.cells().iter().any(|cell| cell.code() == var.0)
    }

    #[inline(always)]
    fn for_each_head(self, visit: &mut impl FnMut(Head)) {
        self.cells().iter().for_each(|cell| visit(cell.head()));
    }
}
