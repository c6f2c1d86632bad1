//! Finding the generalizations of a term in a [`Trie`].
//!
//! Leaves come in the order that decides between Otter's demodulators: at each node the variable
//! edges by number, then the symbol edge.

use super::trie::{Leaf, Node, Trie};
use crate::pool::{TermId, TermPool};
use crate::symbol::FIRST_SYMBOL;
use crate::term::Cell;

/// A term that a [`Walk`] reads in prefix order. A *place* names what is still to be read.
pub trait Subject {
    /// The head's code at `place`.
    fn code(&self, place: u32) -> u32;
    /// The number of cells from `place` on.
    fn rest(&self, place: u32) -> u32;
    /// The place after the head at `place`.
    fn enter(&mut self, place: u32) -> u32;
    /// A handle of the term at `place`, and the place after it.
    fn skip(&self, place: u32) -> (u32, u32);
    /// Whether two handles stand for identical terms.
    fn same(&self, a: u32, b: u32) -> bool;
}

/// A flat term that ends with these cells. Places and handles are offsets.
pub struct Flat<'a>(pub &'a [Cell]);

impl Subject for Flat<'_> {
    #[inline(always)]
    fn code(&self, place: u32) -> u32 {
        self.0[place as usize].code()
    }

    #[inline(always)]
    fn rest(&self, place: u32) -> u32 {
        self.0.len() as u32 - place
    }

    #[inline(always)]
    fn enter(&mut self, place: u32) -> u32 {
        place + 1
    }

    #[inline(always)]
    fn skip(&self, place: u32) -> (u32, u32) {
        (place, place + self.0[place as usize].size() as u32)
    }

    #[inline(always)]
    fn same(&self, a: u32, b: u32) -> bool {
        Cell::same_term(self.0, a as usize, b as usize)
    }
}

/// One term that is still to be read, with a link to those after it.
#[derive(Clone, Copy, Debug)]
pub struct Unread {
    term: TermId,
    code: u32,
    next: u32,
    rest: u32,
}

/// A term of a pool. Places index a list of unread terms; handles are the numbers of [`TermId`]s.
pub struct Shared<'a, Note> {
    /// The pool.
    pub pool: &'a TermPool<Note>,
    /// Grows during a walk; the caller truncates it afterwards.
    pub unread: &'a mut Vec<Unread>,
}

impl<Note> Shared<'_, Note> {
    /// The place at which a walk over `term` starts.
    #[inline(always)]
    pub fn place_of(&mut self, term: TermId) -> u32 {
        let root = self.pool.root(term);
        self.unread.push(Unread { term, code: root.code(), next: 0, rest: root.size() as u32 });
        self.unread.len() as u32 - 1
    }
}

impl<Note> Subject for Shared<'_, Note> {
    #[inline(always)]
    fn code(&self, place: u32) -> u32 {
        self.unread[place as usize].code
    }

    #[inline(always)]
    fn rest(&self, place: u32) -> u32 {
        self.unread[place as usize].rest
    }

    #[inline(always)]
    fn enter(&mut self, place: u32) -> u32 {
        let Unread { term, mut next, rest, .. } = self.unread[place as usize];
        let mut rest = rest.saturating_sub(self.pool.root(term).size() as u32);
        if self.unread[place as usize].rest == u32::MAX {
            // Sizes have saturated, so they no longer add up.
            rest = u32::MAX;
        }
        for &term in self.pool.args(term).iter().rev() {
            let root = self.pool.root(term);
            rest = rest.saturating_add(root.size() as u32);
            self.unread.push(Unread { term, code: root.code(), next, rest });
            next = self.unread.len() as u32 - 1;
        }
        next
    }

    #[inline(always)]
    fn skip(&self, place: u32) -> (u32, u32) {
        let unread = self.unread[place as usize];
        (unread.term.0, unread.next)
    }

    #[inline(always)]
    fn same(&self, a: u32, b: u32) -> bool {
        a == b
    }
}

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
    /// Starts over, for the subject that begins at `place`.
    #[inline(always)]
    pub fn start(&mut self, trie: &Trie, place: u32) {
        if self.bindings.len() < trie.variable_bound {
            self.bindings.resize(trie.variable_bound, 0);
        }
        let Node { link, count, .. } = trie.nodes[0];
        self.choices.clear();
        self.choices.push(Choice { first: link, end: link + count, place });
    }

    /// By variable number, the subject's handles at the last leaf. Only the entries for the
    /// variables of that leaf's key mean anything.
    #[inline(always)]
    pub fn bindings(&self) -> &[u32] {
        &self.bindings
    }

    /// The next leaf whose key matches the subject.
    #[inline(always)]
    pub fn next(&mut self, trie: &Trie, subject: &mut impl Subject) -> Option<Leaf> {
        while let Some(Choice { mut first, mut end, mut place }) = self.choices.pop() {
            while first < end {
                let mut node = &trie.nodes[first as usize];
                if node.codes[0] < FIRST_SYMBOL {
                    first += 1;
                } else {
                    let Some(found) = trie.find(first, end, subject.code(place)) else { break };
                    node = &trie.nodes[found as usize];
                    first = end;
                }
                if u32::from(node.least) > subject.rest(place) {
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
    subject: &mut impl Subject,
    mut place: u32,
) -> Option<u32> {
    for &code in codes {
        if code >= FIRST_SYMBOL {
            if code != subject.code(place) {
                return None;
            }
            place = subject.enter(place);
            continue;
        }
        let term;
        (term, place) = subject.skip(place);
        let binding = &mut bindings[code as usize / 2];
        if code % 2 == 1 {
            *binding = term;
        } else if !subject.same(*binding, term) {
            return None;
        }
    }
    Some(place)
}
