//! The lexicographic recursive path ordering.
//!
//! `f(s1,...,sm) > t` holds if `t` is a variable in it, or `t = g(t1,...,tn)` and
//!
//! - some `si` is `t` or greater than `t`; or
//! - `f > g`, and `s > tj` for all `j`; or
//! - `f = g` has left-to-right status, the first differing arguments have `si > ti`, and `s > tj`
//!   for all later `j`; or
//! - `f` and `g` have equal rank otherwise, and the arguments are greater as a multiset.

use std::cmp::Ordering;

use super::{Precedence, Tree};
use crate::stack::deep_if_large;
use crate::term::Head;

/// Whether `s` is greater than `t`.
pub fn lrpo_greater<T: Tree>(precedence: &Precedence, s: T, t: T) -> bool {
    let (f, g) = match (s.head(), t.head()) {
        (Head::Var(_), _) => return false,
        (_, Head::Var(var)) => return s.has_variable(var),
        (Head::Sym(f), Head::Sym(g)) => (f, g),
    };
    if !s.may_have_variables_of(t) {
        return false;
    }
    deep_if_large(s.size().max(t.size()), || {
        if f == g && !precedence.has_multiset_status(f) {
            return greater_left_to_right(precedence, s, t);
        }
        match precedence.rank(f).cmp(&precedence.rank(g)) {
            Ordering::Greater => t.children().all(|arg| lrpo_greater(precedence, s, arg)),
            Ordering::Less => any_reaches(precedence, s.children(), t),
            Ordering::Equal => greater_as_multiset(precedence, s, t),
        }
    })
}

#[inline]
fn any_reaches<T: Tree>(precedence: &Precedence, mut terms: impl Iterator<Item = T>, t: T) -> bool {
    terms.any(|term| term == t || lrpo_greater(precedence, term, t))
}

#[inline]
fn greater_left_to_right<T: Tree>(precedence: &Precedence, s: T, t: T) -> bool {
    let (mut left, mut right) = (s.children(), t.children());
    while let (Some(a), Some(b)) = (left.next(), right.next()) {
        if a == b {
            continue;
        }
        return if lrpo_greater(precedence, a, b) {
            right.all(|arg| lrpo_greater(precedence, s, arg))
        } else {
            any_reaches(precedence, left, t)
        };
    }
    false
}

fn greater_as_multiset<T: Tree>(precedence: &Precedence, s: T, t: T) -> bool {
    let count = |term: T, arg: T| term.children().filter(|&other| other == arg).count();
    let surplus = |term: T, other: T| {
        term.children().filter(move |&arg| count(term, arg) > count(other, arg))
    };
    let mut to_dominate = surplus(t, s).peekable();
    to_dominate.peek().is_some()
        && to_dominate.all(|b| surplus(s, t).any(|a| lrpo_greater(precedence, a, b)))
}
