//! Finding the generalizations of a flat term in a [`Trie`].
//!
//! Leaves come in Otter's order: at each node the variable edges by number, then the symbol edge.

use super::trie::{END, Leaf, Node, Trie};
use crate::symbol::{FIRST_SYMBOL, Sym};
use crate::term::Cell;

/// Siblings that are still to be tried at a place of the subject.
#[derive(Clone, Copy, Debug)]
struct Choice {
    first: u32,
    end: u32,
    place: u32,
}

/// A search for generalizations, which can be resumed after each leaf.
#[derive(Clone, Debug, Default)]
pub struct Walk {
    choices: Vec<Choice>,
    bindings: Vec<u32>,
}

impl Walk {
    /// Starts over.
    #[inline(always)]
    pub fn start(&mut self, trie: &Trie) {
        if self.bindings.len() < trie.variable_bound {
            self.bindings.resize(trie.variable_bound, 0);
        }
        let Node { link, count, .. } = trie.nodes[0];
        self.choices.clear();
        self.choices.push(Choice { first: link, end: link + count, place: 0 });
    }

    /// The next leaf whose key matches the subject, the term that these cells make up.
    #[inline(always)]
    pub fn next(&mut self, trie: &Trie, subject: &[Cell]) -> Option<Leaf> {
        while let Some(Choice { mut first, mut end, mut place }) = self.choices.pop() {
            while first < end {
                let mut node = &trie.nodes[first as usize];
                let is_variable = node.first_code < FIRST_SYMBOL;
                if is_variable {
                    first += 1;
                } else {
                    let wanted = subject[place as usize].code();
                    let Some(found) = trie.find(first, end, wanted) else { break };
                    node = &trie.nodes[found as usize];
                    first = end;
                }
                if u32::from(node.least) > subject.len() as u32 - place {
                    continue;
                }
                let mut step = |place, code| step(code, &mut self.bindings, subject, place);
                let entered =
                    if is_variable { step(place, node.first_code) } else { Some(place + 1) };
                let Some(after) = entered.and_then(|place| node.more().try_fold(place, step))
                else {
                    continue;
                };
                if first < end {
                    self.choices.push(Choice { first, end, place });
                }
                if node.count == 0 {
                    return Some(Leaf(node.link));
                }
                (first, end, place) = (node.link, node.link + node.count, after);
            }
        }
        None
    }
}

/// Matches one code at a place, and returns the place after it.
#[inline(always)]
fn step(code: u32, bindings: &mut [u32], subject: &[Cell], place: u32) -> Option<u32> {
    let cell = subject[place as usize];
    if code >= FIRST_SYMBOL {
        return (code == cell.code()).then_some(place + 1);
    }
    let binding = &mut bindings[code as usize / 2];
    if code % 2 == 1 {
        *binding = place;
    } else if !Cell::same_term(subject, *binding as usize, place as usize) {
        return None;
    }
    Some(place + cell.size() as u32)
}

/// Matches a node's codes from the index `done` on, up to one that starts a literal or ends a
/// clause. Returns that index and the place in the subject.
#[inline(always)]
pub(super) fn follow_literal(
    node: &Node,
    (mut done, mut place): (u32, u32),
    bindings: &mut [u32],
    subject: &[Cell],
) -> Option<(u32, u32)> {
    while let Some(code) = node.code(done).filter(|&code| !is_boundary(code)) {
        (done, place) = (done + 1, step(code, bindings, subject, place)?);
    }
    Some((done, place))
}

/// Whether a code starts a literal or ends a clause.
#[inline(always)]
pub(super) fn is_boundary(code: u32) -> bool {
    code == END || code == Sym::NEGATIVE.code() || code == Sym::POSITIVE.code()
}
