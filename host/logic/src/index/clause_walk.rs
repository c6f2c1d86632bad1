//! Finding the clauses that subsume a clause, in a [`Trie`] of sequences of literals.
//!
//! This is Voronkov's code tree: stored clauses share the work of matching their common prefix,
//! and at the start of each stored literal the walk branches over the literals of the subject.

use super::trie::{END, Leaf, Node, Trie};
use super::walk::{Flat, follow};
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

/// A search for subsuming clauses, which can be resumed after each leaf.
#[derive(Clone, Debug, Default)]
pub struct ClauseWalk {
    choices: Vec<Choice>,
    bindings: Vec<u32>,
    /// The predicates of the subject's negative and positive literals, each with where its arguments start.
    atoms: [Vec<(u32, u32)>; 2],
    /// For each sign, a bit for each of those predicates' codes, modulo 64.
    predicates: [u64; 2],
}

#[inline(always)]
fn sign_of(code: u32) -> Option<usize> {
    let sign = code.wrapping_sub(Sym::NEGATIVE.code());
    (sign < 2).then_some(sign as usize)
}

impl ClauseWalk {
    /// Starts over, to look for clauses of at most `most_literals` literals.
    pub fn start(&mut self, trie: &Trie, subject: Clause<'_>, most_literals: usize) {
        if self.bindings.len() < trie.variable_bound {
            self.bindings.resize(trie.variable_bound, 0);
        }
        self.atoms.iter_mut().for_each(Vec::clear);
        self.predicates = [0; 2];
        for (at, literal) in subject.placed_literals() {
            let (sign, predicate) =
                (usize::from(literal.is_positive()), literal.atom().root().code());
            self.atoms[sign].push((predicate, at as u32 + 2));
            self.predicates[sign] |= 1 << (predicate % 64);
        }
        self.choices.clear();
        if !trie.is_empty() {
            let allowance = u32::try_from(most_literals).unwrap_or(u32::MAX);
            self.choices.push(Choice { node: 0, done: 0, place: 0, allowance });
        }
    }

    /// The next leaf whose clauses subsume the subject. A leaf comes once for each way it does.
    pub fn next(&mut self, trie: &Trie, subject: Clause<'_>) -> Option<Leaf> {
        let mut cells = Flat(subject.cells());
        while let Some(choice) = self.choices.pop() {
            let node = &trie.nodes[choice.node as usize];
            let run = &node.run()[choice.done as usize..];
            let inside =
                run.iter().take_while(|&&code| code != END && sign_of(code).is_none()).count();
            let Some(place) = follow(&run[..inside], &mut self.bindings, &mut cells, choice.place)
            else {
                continue;
            };
            let choice = Choice { place, done: choice.done + inside as u32, ..choice };
            match run.get(inside).map(|&code| sign_of(code)) {
                Some(None) => return Some(Leaf(node.link)),
                Some(Some(sign)) => self.branch_over_literals(trie, node, sign, choice),
                None => self.branch_over_children(trie, node, choice, subject),
            }
        }
        None
    }

    /// A stored literal starts. Its predicate is next in the run, or else heads a child.
    #[inline(always)]
    fn branch_over_literals(&mut self, trie: &Trie, node: &Node, sign: usize, from: Choice) {
        let Some(allowance) = from.allowance.checked_sub(1) else { return };
        let (atoms, predicates) = (&self.atoms[sign], self.predicates[sign]);
        let mut land = |wanted: u32, node: u32, done: u32| {
            if predicates >> (wanted % 64) & 1 == 1 {
                for &(_, place) in atoms.iter().rev().filter(|&&(predicate, _)| predicate == wanted)
                {
                    self.choices.push(Choice { node, done, place, allowance });
                }
            }
        };
        let children = node.link..node.link + node.count;
        if let Some(&predicate) = node.run().get(from.done as usize + 1) {
            land(predicate, from.node, from.done + 2);
        } else if children.len() <= 64 {
            children.rev().for_each(|child| land(trie.nodes[child as usize].codes[0], child, 1));
        } else {
            for &(predicate, place) in atoms {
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
        let leading = trie.nodes[first as usize].codes[0];
        if leading == END || sign_of(leading).is_some() {
            // Reversed, so that a clause that ends here is found at once.
            self.choices.extend((first..end).rev().map(|node| Choice { node, done: 0, ..from }));
            return;
        }
        while first < end && trie.nodes[first as usize].codes[0] < FIRST_SYMBOL {
            self.choices.push(Choice { node: first, done: 0, ..from });
            first += 1;
        }
        if let Some(node) = trie.find(first, end, subject.cells()[from.place as usize].code()) {
            self.choices.push(Choice { node, done: 1, place: from.place + 1, ..from });
        }
    }
}
