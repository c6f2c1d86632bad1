//! The lexicographic recursive path ordering.
//!
//! `f(s1,...,sm) > t` holds if `t` is a variable in it, or `t = g(t1,...,tn)` and
//!
//! - some `si` is `t` or greater than `t`; or
//! - `f > g`, and `s > tj` for all `j`; or
//! - `f = g` has left-to-right status, the first differing arguments have `si > ti`, and `s > tj`
//!   for all later `j`; or
//! - `f` and `g` have equal rank otherwise, and the arguments are greater as a multiset.
//!
//! One pass decides both `>` and `=`: Löchner, "Things to know when implementing LPO".

use std::cmp::Ordering;

use super::{Precedence, Tree};
use crate::stack::deep_if_large;
use crate::term::Head;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Standing {
    Greater,
    Equal,
    /// Smaller or incomparable.
    Other,
}

impl Standing {
    #[inline(always)]
    fn greater_if(holds: bool) -> Standing {
        if holds { Standing::Greater } else { Standing::Other }
    }
}

/// Whether `s` is greater than `t`.
#[inline]
pub fn lrpo_greater(precedence: &Precedence, s: impl Tree, t: impl Tree) -> bool {
    standing(precedence, s, t) == Standing::Greater
}

#[inline(always)]
fn standing(precedence: &Precedence, s: impl Tree, t: impl Tree) -> Standing {
    if s.id().is_some() && s.id() == t.id() {
        return Standing::Equal;
    }
    match (s.head(), t.head()) {
        (Head::Var(x), Head::Var(y)) if x == y => Standing::Equal,
        (Head::Var(_), _) => Standing::Other,
        (_, Head::Var(var)) => Standing::greater_if(s.has_variable(var)),
        _ => deep_if_large(s.size().max(t.size()), || standing_of_compounds(precedence, s, t)),
    }
}

fn standing_of_compounds(precedence: &Precedence, s: impl Tree, t: impl Tree) -> Standing {
    let (Head::Sym(f), Head::Sym(g)) = (s.head(), t.head()) else { return Standing::Other };
    if f == g && !precedence.has_multiset_status(f) {
        let (mut left, mut right) = (s.children(), t.children());
        while let (Some(a), Some(b)) = (left.next(), right.next()) {
            match standing(precedence, a, b) {
                Standing::Equal => {}
                Standing::Greater => return above_all(precedence, s, right),
                Standing::Other => return any_reaches(precedence, left, t),
            }
        }
        return Standing::Equal;
    }
    match precedence.rank(f).cmp(&precedence.rank(g)) {
        Ordering::Greater => above_all(precedence, s, t.children()),
        Ordering::Less => any_reaches(precedence, s.children(), t),
        Ordering::Equal => standing_as_multisets(precedence, s, t),
    }
}

#[inline(always)]
fn above_all<T: Tree>(
    precedence: &Precedence,
    s: impl Tree,
    mut terms: impl Iterator<Item = T>,
) -> Standing {
    Standing::greater_if(terms.all(|term| standing(precedence, s, term) == Standing::Greater))
}

#[inline(always)]
fn any_reaches<S: Tree>(
    precedence: &Precedence,
    mut terms: impl Iterator<Item = S>,
    t: impl Tree,
) -> Standing {
    let needed = t.variable_bits().unwrap_or(0);
    Standing::greater_if(terms.any(|term| {
        term.variable_bits().is_none_or(|bits| needed & !bits == 0)
            && standing(precedence, term, t) != Standing::Other
    }))
}

#[inline(never)]
fn standing_as_multisets(precedence: &Precedence, s: impl Tree, t: impl Tree) -> Standing {
    if are_identical(s, t) {
        return Standing::Equal;
    }
    let mut to_dominate = surplus(t, s).peekable();
    Standing::greater_if(
        to_dominate.peek().is_some()
            && to_dominate.all(|b| surplus(s, t).any(|a| lrpo_greater(precedence, a, b))),
    )
}

/// The arguments that `term` has more often than `other`.
fn surplus<T: Tree>(term: T, other: impl Tree) -> impl Iterator<Item = T> {
    term.children().filter(move |&arg| {
        term.children().filter(|&it| it == arg).count()
            > other.children().filter(|&it| are_identical(it, arg)).count()
    })
}

fn are_identical(s: impl Tree, t: impl Tree) -> bool {
    if let (Some(a), Some(b)) = (s.id(), t.id()) {
        return a == b;
    }
    s.head() == t.head()
        && deep_if_large(s.size(), || {
            s.children().zip(t.children()).all(|(a, b)| are_identical(a, b))
        })
}
