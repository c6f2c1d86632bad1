//! The subterms of the stored clauses, each distinct one once, with links up to what contains it.
//!
//! Back demodulation finds its targets here. And Otter's order of paramodulation is defined on this
//! graph: terms come by when they first entered an index, and their occurrences by when the
//! containing term was first kept. The two sides of a positive equality are never shared.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use lontra_logic::{Cell, ClauseId, Literal, Role, Sym, Symbols, Term, deep_if_large};
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::instances::Instances;
use crate::store::packed::PackedCells;
use crate::store::records::ClauseStore;

const NONE: u32 = u32::MAX;

/// A distinct subterm.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct NodeId(u32);

/// What has a subterm as an argument: another subterm, or an atom of a clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Owner {
    Node(NodeId),
    Clause(ClauseId),
}

const CLAUSE_BIT: u32 = 1 << 31;

/// One argument position of an [`Owner`]. Those of one owner are consecutive.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub child: NodeId,
    /// `NONE` once the owner is released.
    owner: u32,
    /// The next older edge to the same child.
    older: u32,
    /// Counts up in the order in which edges are linked.
    pub age: u32,
}

impl Edge {
    #[inline]
    pub fn owner(&self) -> Owner {
        match self.owner & CLAUSE_BIT {
            0 => Owner::Node(NodeId(self.owner)),
            _ => Owner::Clause(ClauseId(self.owner ^ CLAUSE_BIT)),
        }
    }
}

#[derive(Clone, Copy, Debug)]
struct Node {
    /// One occurrence among the store's packed cells.
    place: u32,
    hash: u32,
    first_edge: u32,
    newest_use: u32,
    /// Its place in the order of partners; 0 until it enters an index.
    rank: u32,
}

/// How much of a term is looked up rather than made anew.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sharing {
    Whole,
    ArgumentsOnly,
    /// For the hot list, whose clauses are apart from all others.
    Nothing,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Subterms {
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    shared: HashTable<NodeId>,
    /// By clause number, its first edge.
    first_edge_of: Vec<u32>,
    links: u32,
    ranks: u32,
    /// Present if back demodulation is on.
    instances: Option<Instances>,
    rank_at_once: bool,
    /// While set, new terms are hidden from back demodulation.
    pub is_early: bool,
    /// The hash of each subterm of the clause that is being entered.
    hashes: Vec<u32>,
    /// Likewise, its place among the packed cells.
    places: Vec<u32>,
    children: Vec<NodeId>,
}

/// The clause that is being entered.
#[derive(Clone, Copy)]
struct Entering<'a> {
    cells: &'a [Cell],
    packed: &'a PackedCells,
}

impl Subterms {
    pub fn new(find_instances: bool, rank_at_once: bool) -> Self {
        Subterms {
            instances: find_instances.then(Instances::default),
            rank_at_once,
            ..Self::default()
        }
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.nodes[..])
            + size_of_val(&self.edges[..])
            + 8 * self.shared.len()
            + size_of_val(&self.first_edge_of[..])
            + self.instances.as_ref().map_or(0, Instances::bytes)
    }

    /// Enters the arguments of a clause's atoms.
    pub fn enter(&mut self, id: ClauseId, share: bool, store: &ClauseStore, symbols: &Symbols) {
        let (clause, packed) = (store.literals(id), store.packed());
        self.places.clear();
        self.places.extend(packed.places(store[id].packed, clause.cells().len()));
        self.hash_subterms(id, store);
        let mut edge = self
            .reserve_edges(clause.literals().map(|literal| literal.atom().args().count()).sum());
        self.first_edge_of.resize(self.first_edge_of.len().max(id.0 as usize + 1), NONE);
        self.first_edge_of[id.0 as usize] = edge;
        let entering = Entering { cells: clause.cells(), packed };
        for (offset, literal) in clause.placed_literals() {
            let sharing = match share {
                false => Sharing::Nothing,
                true if has_unshared_sides(literal, symbols) => Sharing::ArgumentsOnly,
                true => Sharing::Whole,
            };
            for at in argument_offsets(entering.cells, offset + 1) {
                let child = self.node_for(entering, at, sharing);
                self.link(edge, child, id.0 | CLAUSE_BIT);
                edge += 1;
            }
        }
    }

    /// A variable of an unprocessed input clause is the same term only under the same name.
    fn hash_subterms(&mut self, id: ClauseId, store: &ClauseStore) {
        let (cells, names) = (store.literals(id).cells(), store.variable_names(id));
        self.hashes.clear();
        self.hashes.resize(cells.len(), 0);
        for (at, cell) in cells.iter().enumerate().rev() {
            let name = cell.var().and_then(|var| names.get(var.0 as usize));
            let mut hash =
                u64::from(cell.code()) ^ name.map_or(0, |name| FxBuildHasher.hash_one(name));
            for argument in argument_offsets(cells, at) {
                hash = mix(hash) ^ u64::from(self.hashes[argument]);
            }
            self.hashes[at] = (mix(hash) >> 32) as u32;
        }
    }

    fn node_for(&mut self, entering: Entering<'_>, at: usize, sharing: Sharing) -> NodeId {
        let Entering { cells, packed } = entering;
        let hash = self.hashes[at];
        if sharing != Sharing::Whole {
            return self.unshared_node(entering, at, sharing);
        }
        let is_same = |other: &NodeId| {
            let node = &self.nodes[other.0 as usize];
            node.hash == hash && packed.has_at(node.place, Term::at(cells, at).cells())
        };
        if let Some(&found) = self.shared.find(mix(hash.into()), is_same) {
            return found;
        }
        let base = self.children.len();
        for argument in argument_offsets(cells, at) {
            let child =
                deep_if_large(cells[at].size(), || self.node_for(entering, argument, sharing));
            self.children.push(child);
        }
        let (id, first_edge) = self.new_node(entering, at, sharing);
        for (edge, index) in (first_edge..).zip(base..self.children.len()) {
            self.link(edge, self.children[index], id.0);
        }
        self.children.truncate(base);
        let nodes = &self.nodes;
        self.shared
            .insert_unique(mix(hash.into()), id, |other| mix(nodes[other.0 as usize].hash.into()));
        id
    }

    /// Unlike a shared term, this one is older than its arguments and links each as it comes.
    fn unshared_node(&mut self, entering: Entering<'_>, at: usize, sharing: Sharing) -> NodeId {
        let (id, first_edge) = self.new_node(entering, at, sharing);
        let below = if sharing == Sharing::Nothing { sharing } else { Sharing::Whole };
        for (edge, argument) in (first_edge..).zip(argument_offsets(entering.cells, at)) {
            let size = entering.cells[at].size();
            let child = deep_if_large(size, || self.node_for(entering, argument, below));
            self.link(edge, child, id.0);
        }
        id
    }

    fn new_node(&mut self, entering: Entering<'_>, at: usize, sharing: Sharing) -> (NodeId, u32) {
        let (id, term) = (NodeId(self.nodes.len() as u32), Term::at(entering.cells, at));
        let first_edge = self.reserve_edges(term.args().count());
        let (place, hash) = (self.places[at], self.hashes[at]);
        self.nodes.push(Node { place, hash, first_edge, newest_use: NONE, rank: 0 });
        if sharing != Sharing::Nothing && !self.is_early {
            if let Some(instances) = &mut self.instances {
                instances.insert(term, id.0);
            }
            if self.rank_at_once {
                self.rank(id);
            }
        }
        (id, first_edge)
    }

    fn reserve_edges(&mut self, count: usize) -> u32 {
        let first = self.edges.len();
        self.edges
            .resize(first + count, Edge { child: NodeId(NONE), owner: NONE, older: NONE, age: 0 });
        first as u32
    }

    fn link(&mut self, edge: u32, child: NodeId, owner: u32) {
        let older = std::mem::replace(&mut self.nodes[child.0 as usize].newest_use, edge);
        self.links += 1;
        self.edges[edge as usize] = Edge { child, owner, older, age: self.links };
    }

    /// The term's place in the order of partners. A term that had none comes after all others.
    pub fn rank(&mut self, id: NodeId) -> u32 {
        let node = &mut self.nodes[id.0 as usize];
        if node.rank == 0 {
            self.ranks += 1;
            node.rank = self.ranks;
        }
        node.rank
    }

    /// The edge to the `index`th argument of a term, or of all atoms of a clause.
    #[inline]
    pub fn edge(&self, owner: Owner, index: usize) -> Edge {
        self.edges[self.first_edge(owner) + index]
    }

    #[inline]
    fn first_edge(&self, owner: Owner) -> usize {
        match owner {
            Owner::Node(id) => self.nodes[id.0 as usize].first_edge as usize,
            Owner::Clause(id) => self.first_edge_of[id.0 as usize] as usize,
        }
    }

    fn uses(&self, id: NodeId) -> impl Iterator<Item = &Edge> {
        let newest = self.edges.get(self.nodes[id.0 as usize].newest_use as usize);
        std::iter::successors(newest, |edge| self.edges.get(edge.older as usize))
            .filter(|edge| edge.owner != NONE)
    }

    /// Forgets a clause and the terms that only it had, so that they count as new if they return.
    pub fn release(&mut self, id: ClauseId) {
        let mut owners = vec![Owner::Clause(id)];
        while let Some(owner) = owners.pop() {
            let mut index = self.first_edge(owner);
            while let Some(edge) =
                self.edges.get_mut(index).filter(|edge| edge.owner != NONE && edge.owner() == owner)
            {
                edge.owner = NONE;
                let child = edge.child;
                if self.uses(child).next().is_none() {
                    let hash = mix(self.nodes[child.0 as usize].hash.into());
                    if let Ok(entry) = self.shared.find_entry(hash, |&other| other == child) {
                        entry.remove();
                    }
                    owners.push(Owner::Node(child));
                }
                index += 1;
            }
        }
    }

    /// The clauses, deleted ones too, that have a subterm which passes `test`, by falling number.
    /// Only instances of `pattern` may pass.
    pub fn clauses_with(
        &mut self,
        pattern: Term<'_>,
        store: &ClauseStore,
        test: impl FnMut(Term<'_>) -> bool,
    ) -> Vec<ClauseId> {
        let Some(instances) = &mut self.instances else { return Vec::new() };
        let read = |id: u32, cells: &mut Vec<Cell>| {
            store.packed().unpack_term(self.nodes[id as usize].place, cells);
        };
        let mut pending: Vec<_> =
            instances.passing(pattern, read, test).into_iter().map(NodeId).collect();
        let mut clauses = Vec::new();
        let mut seen = FxHashSet::default();
        while let Some(node) = pending.pop() {
            for edge in self.uses(node) {
                match edge.owner() {
                    Owner::Node(parent) if seen.insert(parent) => pending.push(parent),
                    Owner::Node(_) => {}
                    Owner::Clause(id) => clauses.push(id),
                }
            }
        }
        clauses.sort_unstable_by(|a, b| b.cmp(a));
        clauses.dedup();
        clauses
    }
}

/// Whether the literal is a positive equality or a conditional demodulator.
pub(crate) fn has_unshared_sides(literal: Literal<'_>, symbols: &Symbols) -> bool {
    let atom = literal.atom();
    let is_equality =
        |term: Term<'_>| term.sym().is_some_and(|sym| symbols.role(sym) == Role::Equality);
    literal.is_positive()
        && (is_equality(atom) || (atom.root().is(Sym::IMPLIES) && is_equality(atom.pair().1)))
}

/// Where the arguments of the term at `at` start.
#[inline(always)]
pub(crate) fn argument_offsets(cells: &[Cell], at: usize) -> impl Iterator<Item = usize> {
    let (mut next, end) = (at + 1, at + cells[at].size());
    std::iter::from_fn(move || {
        let argument = (next < end).then_some(next)?;
        next += cells[argument].size();
        Some(argument)
    })
}

#[inline(always)]
fn mix(value: u64) -> u64 {
    let product = (value ^ 0x2545_f491).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    product ^ (product >> 32)
}
