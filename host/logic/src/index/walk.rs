//! Finding the generalizations of a flat term in a [`Trie`].
//!
//! Leaves come in Otter's order: at each node the variable edges by number, then the symbol edge.

use super::trie::{Leaf, Node, Trie};
use crate::symbol::FIRST_SYMBOL;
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
                if node.codes[0] < FIRST_SYMBOL {
                    first += 1;
                } else {
                    let Some(found) = trie.find(first, end, subject[place as usize].code()) else {
                        break;
                    };
                    node = &trie.nodes[found as usize];
                    first = end;
                }
                if u32::from(node.least) > subject.len() as u32 - place {
                    continue;
                }
                let Some(after) = follow(node.run(), &mut self.bindings, subject, place) else {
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

/// Matches a run of codes from `place` on, and returns the place after it.
#[inline(always)]
pub(super) fn follow(
    codes: &[u32],
    bindings: &mut [u32],
    subject: &[Cell],
    mut place: u32,
) -> Option<u32> {
    for &code in codes {
        let cell = subject[place as usize];
        if code >= FIRST_SYMBOL {
            if code != cell.code() {
                return None;
            }
            place += 1;
            continue;
        }
        let binding = &mut bindings[code as usize / 2];
        if code % 2 == 1 {
            *binding = place;
        } else if !Cell::same_term(subject, *binding as usize, place as usize) {
            return None;
        }
        place += cell.size() as u32;
    }
    Some(place)
}
