//! Finding the patterns that match a term of a pool: a code tree, in which they share their tests.
//!
//! Canonical patterns are found in the order that decides between Otter's demodulators, which is
//! that of a perfect discrimination tree; of equal ones, the highest value first.

use std::ops::Range;

use super::blocks::Blocks;
use super::pattern::{ACCEPT, Pattern, Test};
use crate::pool::{TermId, TermPool};

/// More siblings than this are searched by halving.
const FEW_SIBLINGS: usize = 12;

/// A run of tests.
#[derive(Clone, Copy, Debug, Default)]
struct Node {
    first_test: Test,
    /// Where the other tests are in `PatternTree::tests`.
    more: (u32, u32),
    children: (u32, u32),
    /// No pattern below has a higher value, and none is smaller.
    newest: u32,
    least_size: u32,
}

#[inline(always)]
fn range((start, end): (u32, u32)) -> Range<usize> {
    start as usize..end as usize
}

/// Room for the searches of a [`PatternTree`].
#[derive(Clone, Debug, Default)]
pub struct Registers {
    terms: Vec<TermId>,
    /// Siblings that are still to be tried, each with the first register that is free for them.
    choices: Vec<(u32, u32, u32)>,
}

impl Registers {
    /// The registers as the last match left them.
    #[inline(always)]
    pub fn terms(&self) -> &[TermId] {
        &self.terms
    }
}

/// Numbers stored under [`Pattern`]s.
#[derive(Clone, Debug)]
pub struct PatternTree {
    /// Node 0 is the root, and has no tests.
    nodes: Blocks<Node>,
    tests: Vec<Test>,
    largest: usize,
}

impl Default for PatternTree {
    fn default() -> Self {
        PatternTree { nodes: Blocks::new(Node::default()), tests: Vec::new(), largest: 0 }
    }
}

impl PatternTree {
    /// Whether nothing is stored.
    #[inline]
    pub fn is_empty(&self) -> bool {
        range(self.nodes[0].children).is_empty()
    }

    /// The size of the data.
    pub fn bytes(&self) -> usize {
        size_of_val(&self.nodes[..]) + size_of_val(&self.tests[..])
    }

    /// Stores a value, which must be higher than all before it.
    pub fn insert(&mut self, pattern: &Pattern, value: u32) {
        self.largest = self.largest.max(pattern.size());
        let (key, size) = (key(pattern, value), pattern.size() as u32);
        let (mut at, mut rest) = (0, &key[..]);
        while let Some((&first_test, later)) = rest.split_first() {
            match self.child(at, first_test, pattern) {
                Ok(child) => {
                    let run = &self.tests[range(self.nodes[child].more)];
                    let common = run.iter().zip(later).take_while(|(a, b)| a == b).count();
                    if common < run.len() {
                        self.split(child, common as u32);
                    }
                    let node = &mut self.nodes[child];
                    (node.newest, node.least_size) = (value, node.least_size.min(size));
                    (at, rest) = (child, &later[common..]);
                }
                Err(place) => {
                    let start = self.tests.len() as u32;
                    self.tests.extend_from_slice(later);
                    let (more, children) = ((start, self.tests.len() as u32), (0, 0));
                    let leaf = Node { first_test, more, children, newest: value, least_size: size };
                    return self.adopt(at, place, leaf);
                }
            }
        }
    }

    /// The child that starts with this test, or else its place among the children.
    fn child(&self, parent: usize, test: Test, pattern: &Pattern) -> Result<usize, usize> {
        let children = range(self.nodes[parent].children);
        let precedence = |node: &Node| pattern.precedence(node.first_test);
        self.nodes[children.clone()]
            .binary_search_by_key(&pattern.precedence(test), precedence)
            .map(|index| children.start + index)
    }

    /// Leaves a node `kept` of its further tests, and hands the rest to an only child.
    fn split(&mut self, at: usize, kept: u32) {
        let node = self.nodes[at];
        let cut = node.more.0 + kept;
        let tail =
            Node { first_test: self.tests[cut as usize], more: (cut + 1, node.more.1), ..node };
        self.nodes[at] = Node { more: (node.more.0, cut), children: (0, 0), ..node };
        self.adopt(at, 0, tail);
    }

    fn adopt(&mut self, parent: usize, place: usize, child: Node) {
        let (start, end) = self.nodes[parent].children;
        let moved = self.nodes.insert((start, end - start), place, child);
        self.nodes[parent].children = (moved, moved + (end - start) + 1);
    }

    /// Removes `value` from under `pattern`, if it is there.
    pub fn remove(&mut self, pattern: &Pattern, value: u32) {
        let key = key(pattern, value);
        let (mut path, mut rest) = (vec![0], &key[..]);
        while let Some((&test, later)) = rest.split_first() {
            let Ok(child) = self.child(path[path.len() - 1], test, pattern) else { return };
            let run = &self.tests[range(self.nodes[child].more)];
            let Some(after) = later.strip_prefix(run) else { return };
            path.push(child);
            rest = after;
        }
        for pair in path.windows(2).rev() {
            let (parent, child) = (pair[0], pair[1]);
            let (start, end) = self.nodes[parent].children;
            let moved = self.nodes.remove((start, end - start), child - start as usize);
            self.nodes[parent].children = (moved, moved + (end - start) - 1);
            if end - start > 1 {
                break;
            }
        }
    }

    /// The first value from `oldest` on whose pattern matches `term` and which is accepted, given
    /// the registers of the match.
    #[inline(always)]
    pub fn find<Note>(
        &self,
        (pool, term): (&TermPool<Note>, TermId),
        oldest: u32,
        room: &mut Registers,
        mut accept: impl FnMut(u32, &[TermId]) -> bool,
    ) -> Option<u32> {
        if room.terms.len() < self.largest + 2 {
            room.terms.resize(self.largest + 2, term);
        }
        let (terms, choices, size) =
            (&mut room.terms[..], &mut room.choices, pool.root(term).size());
        terms[0] = term;
        choices.clear();
        let ((mut at, mut end), mut first_free) = (self.nodes[0].children, 1);
        'nodes: loop {
            if at == end {
                (at, end, first_free) = choices.pop()?;
            }
            let node = &self.nodes[at as usize];
            at += 1;
            if (node.newest < oldest) | (node.least_size as usize > size) {
                at += self.hopeless(node.first_test, (at, end), pool, terms);
                continue;
            }
            let (mut test, mut next, mut free) = (node.first_test, node.more.0, first_free);
            loop {
                if test.operand > ACCEPT {
                    let subject = terms[test.register as usize];
                    if pool.root(subject).code() != test.operand {
                        at += self.hopeless(node.first_test, (at, end), pool, terms);
                        continue 'nodes;
                    }
                    free += pool.copy_args(subject, &mut terms[free as usize..]);
                } else if test.operand == ACCEPT {
                    if accept(test.register, terms) {
                        return Some(test.register);
                    }
                    continue 'nodes;
                } else if terms[test.register as usize] != terms[test.operand as usize] {
                    continue 'nodes;
                }
                if next == node.more.1 {
                    break;
                }
                (test, next) = (self.tests[next as usize], next + 1);
            }
            if at < end {
                choices.push((at, end, first_free));
            }
            ((at, end), first_free) = (node.children, free);
        }
    }

    /// How many of these siblings, which follow one that starts with `test`, can be passed over
    /// because they want other symbols in the same register.
    #[inline(always)]
    fn hopeless<Note>(
        &self,
        test: Test,
        siblings: (u32, u32),
        pool: &TermPool<Note>,
        terms: &[TermId],
    ) -> u32 {
        if range(siblings).len() <= FEW_SIBLINGS || test.operand <= ACCEPT {
            return 0;
        }
        let found = pool.root(terms[test.register as usize]).code();
        self.nodes[range(siblings)].partition_point(|Node { first_test: other, .. }| {
            other.register == test.register && (other.operand < found || test.operand >= found)
        }) as u32
    }
}

fn key(pattern: &Pattern, value: u32) -> Vec<Test> {
    [&pattern.tests[..], &[Test { register: value, operand: ACCEPT }]].concat()
}
