//! A quick test that most instances of an unorientable equation fail, worked out once for the equation.
//!
//! Where its sides first differ they are `s = f(..., a, rest...)` and `t = f(..., b, ...)`. With
//! left-to-right status an instance of `s` is greater only if that of `a` is at least that of `b`,
//! or one of `rest` is at least that of `t`. And a term is at least another only if it has all its variables.

use crate::term::{Term, Var};

/// The variables of a term that would have to be smaller, and those of the other. They are sets of numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct Inclusion {
    needed: u64,
    offered: u64,
}

/// A necessary condition for an equation to rewrite under LRPO without multiset status.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LrpoGuard([Inclusion; 2]);

impl LrpoGuard {
    /// The guard for rewriting `s` to `t`, if there is one. `number` names the variables.
    pub fn new(mut s: Term<'_>, mut t: Term<'_>, number: impl Fn(Var) -> u32) -> Option<Self> {
        let set = |term: Term<'_>| {
            term.vars().try_fold(0, |set, var| Some(set | 1u64.checked_shl(number(var))?))
        };
        let inclusion =
            |needed: u64, offered: u64| Inclusion { needed: needed & !offered, offered };
        loop {
            s.sym().filter(|&sym| t.sym() == Some(sym))?;
            let mut pairs = s.args().zip(t.args()).skip_while(|(a, b)| a == b).peekable();
            let (a, b) = pairs.next()?;
            if pairs.peek().is_some() {
                let rest = pairs.try_fold(0, |rest, (later, _)| Some(rest | set(later)?))?;
                return Some(LrpoGuard([inclusion(set(b)?, set(a)?), inclusion(set(t)?, rest)]));
            }
            (s, t) = (a, b);
        }
    }

    /// False only if the instance does not decrease. `bits` gives a bit for each variable in the
    /// value of the variable with a number; several may share one.
    #[inline(always)]
    pub fn admits(&self, bits: impl Fn(u32) -> u64) -> bool {
        let union = |mut set: u64| {
            let mut union = 0;
            while set != 0 {
                union |= bits(set.trailing_zeros());
                set &= set - 1;
            }
            union
        };
        self.0.iter().any(|inclusion| union(inclusion.needed) & !union(inclusion.offered) == 0)
    }
}
