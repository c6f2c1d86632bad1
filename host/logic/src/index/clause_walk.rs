//! Finding the clauses that subsume a clause, in a [`Trie`] of sequences of literals.
//!
//! This is Voronkov's code tree: stored clauses share the work of matching their common prefix,
//! and at the start of each stored literal the walk branches over the literals of the subject.

use super::trie::{END, Leaf, Node, Trie};
use super::walk::{follow_literal, is_boundary};
use crate::clause::Clause;
use crate::symbol::{FIRST_SYMBOL, Sym};

/// A point from which the walk can go on.
#[derive(Clone, Copy, Debug)]
struct Choice {
    node: u32,
    /// The codes of the node that are done.
    done: u32,
    place: u32,
    /// How many more literals a stored clause may have.
    allowance: u32,
}

/// An atom of the subject.
#[derive(Clone, Copy, Debug)]
struct Atom {
    predicate: u32,
    /// Where its arguments start.
    place: u32,
    /// The atom before it in its bucket, counted from 1; or 0.
    earlier: u32,
}

const BUCKETS: usize = 64;

/// The subject's atoms of one sign, in buckets by predicate.
#[derive(Clone, Debug)]
struct Atoms {
    all: Vec<Atom>,
    last_in: [u32; BUCKETS],
}

impl Default for Atoms {
    fn default() -> Self {
        Atoms { all: Vec::new(), last_in: [0; BUCKETS] }
    }
}

impl Atoms {
    #[inline(always)]
    fn clear(&mut self) {
        self.all.drain(..).for_each(|atom| self.last_in[atom.predicate as usize % BUCKETS] = 0);
    }

    #[inline(always)]
    fn push(&mut self, predicate: u32, place: u32) {
        let last = &mut self.last_in[predicate as usize % BUCKETS];
        self.all.push(Atom { predicate, place, earlier: *last });
        *last = self.all.len() as u32;
    }

    /// The places of the atoms with this predicate, the last first.
    #[inline(always)]
    fn with(&self, predicate: u32) -> impl Iterator<Item = u32> {
        let numbered = |number: u32| self.all.get((number as usize).wrapping_sub(1));
        let last = numbered(self.last_in[predicate as usize % BUCKETS]);
        std::iter::successors(last, move |atom| numbered(atom.earlier))
            .filter(move |atom| atom.predicate == predicate)
            .map(|atom| atom.place)
    }
}

/// A search for subsuming clauses, which can be resumed after each leaf.
#[derive(Clone, Debug, Default)]
pub struct ClauseWalk {
    choices: Vec<Choice>,
    bindings: Vec<u32>,
    /// Those of the negative and of the positive literals.
    atoms: [Atoms; 2],
}

impl ClauseWalk {
    /// Starts over, to look for clauses of at most `most_literals` literals.
    pub fn start(&mut self, trie: &Trie, subject: Clause<'_>, most_literals: usize) {
        if self.bindings.len() < trie.variable_bound {
            self.bindings.resize(trie.variable_bound, 0);
        }
        self.atoms.iter_mut().for_each(Atoms::clear);
        for (at, literal) in subject.placed_literals() {
            let predicate = literal.as_term().cells()[1].code();
            self.atoms[usize::from(literal.is_positive())].push(predicate, at as u32 + 2);
        }
        self.choices.clear();
        if !trie.is_empty() {
            let allowance = u32::try_from(most_literals).unwrap_or(u32::MAX);
            self.choices.push(Choice { node: 0, done: 1, place: 0, allowance });
        }
    }

    /// The next leaf whose clauses subsume the subject. A leaf comes once for each way it does.
    pub fn next(&mut self, trie: &Trie, subject: Clause<'_>) -> Option<Leaf> {
        let (nodes, cells) = (&trie.nodes[..], subject.cells());
        while let Some(choice) = self.choices.pop() {
            let node = &nodes[choice.node as usize];
            let from = (choice.done, choice.place);
            let Some((done, place)) = follow_literal(node, from, &mut self.bindings, cells) else {
                continue;
            };
            let choice = Choice { place, done, ..choice };
            match node.code(done) {
                Some(END) => return Some(Leaf(node.link)),
                Some(sign) => {
                    self.branch_over_literals(trie, node, sign == Sym::POSITIVE.code(), choice);
                }
                None => self.branch_over_children(trie, node, choice, subject),
            }
        }
        None
    }

    /// A stored literal starts. Its predicate is next in the run, or else heads a child.
    #[inline(always)]
    fn branch_over_literals(&mut self, trie: &Trie, node: &Node, is_positive: bool, from: Choice) {
        let Some(allowance) = from.allowance.checked_sub(1) else { return };
        let atoms = &self.atoms[usize::from(is_positive)];
        let mut land = |predicate: u32, node: u32, done: u32| {
            for place in atoms.with(predicate) {
                self.choices.push(Choice { node, done, place, allowance });
            }
        };
        let children = node.link..node.link + node.count;
        if let Some(predicate) = node.code(from.done + 1) {
            land(predicate, from.node, from.done + 2);
        } else if children.len() <= 64 {
            let nodes = &trie.nodes[children.start as usize..children.end as usize];
            for (child, node) in children.zip(nodes).rev() {
                if atoms.last_in[node.first_code as usize % BUCKETS] != 0 {
                    land(node.first_code, child, 1);
                }
            }
        } else {
            for &Atom { predicate, place, .. } in &atoms.all {
                let child = trie.find(children.start, children.end, predicate);
                self.choices.extend(child.map(|node| Choice { node, done: 1, place, allowance }));
            }
        }
    }

    #[inline(always)]
    fn branch_over_children(
        &mut self,
        trie: &Trie,
        node: &Node,
        from: Choice,
        subject: Clause<'_>,
    ) {
        let (mut first, end) = (node.link, node.link + node.count);
        if is_boundary(trie.nodes[first as usize].first_code) {
            // Reversed, so that a clause that ends here is found at once.
            let is_open =
                |&node: &u32| from.allowance > 0 || trie.nodes[node as usize].first_code == END;
            for node in (first..end).rev().filter(is_open) {
                self.choices.push(Choice { node, done: 0, ..from });
            }
            return;
        }
        let (cells, cell) = (subject.cells(), subject.cells()[from.place as usize]);
        while first < end && trie.nodes[first as usize].first_code < FIRST_SYMBOL {
            // A repeated variable that fails is dropped here, at a fraction of the cost of a choice.
            let code = trie.nodes[first as usize].first_code;
            if code % 2 == 1 || cells[self.bindings[code as usize / 2] as usize] == cell {
                self.choices.push(Choice { node: first, done: 0, ..from });
            }
            first += 1;
        }
        if let Some(node) = trie.find(first, end, cell.code()) {
            self.choices.push(Choice { node, done: 1, place: from.place + 1, ..from });
        }
    }
}
