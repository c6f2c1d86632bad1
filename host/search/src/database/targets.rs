//! The subterms that paramodulation from the given clause can go into.

use lontra_logic::index::{PathIndex, Slot};
use lontra_logic::{Cell, Literal, Role, Symbols, Term, deep_if_large};
use rustc_hash::FxHashMap;

use super::partners::Indexing;
use super::subterms::{NodeId, Owner, Subterms, argument_offsets};
use crate::{Flag, Options};

/// Which positions the `para_*` flags let paramodulation go into.
#[derive(Clone, Copy)]
pub(crate) struct Reach<'a> {
    options: &'a Options,
    symbols: &'a Symbols,
}

impl<'a> Reach<'a> {
    #[inline]
    pub fn new(options: &'a Options, symbols: &'a Symbols) -> Self {
        Reach { options, symbols }
    }

    pub fn enters_clause(self, length: u32) -> bool {
        length == 1 || !self.options[Flag::ParaIntoUnitsOnly]
    }

    pub fn enters_argument_of_atom(
        self,
        literal: Literal<'_>,
        index: usize,
        argument: Cell,
    ) -> bool {
        let side = if index == 0 { Flag::ParaIntoLeft } else { Flag::ParaIntoRight };
        self.enters(argument)
            && (self.options[side] || literal.role(self.symbols) != Role::Equality)
    }

    pub fn enters_both_sides(self, equality: Literal<'_>) -> bool {
        let mut sides = equality.atom().args().enumerate();
        sides.all(|(index, side)| self.enters_argument_of_atom(equality, index, side.root()))
    }

    #[inline]
    pub fn enters_argument_of_term(self, parent: Cell, index: usize, argument: Cell) -> bool {
        let is_skolem = || parent.sym().is_some_and(|sym| self.symbols.is_skolem(sym));
        self.enters(argument)
            && (index == 0 || !self.options[Flag::ParaOnesRule])
            && !(self.options[Flag::ParaSkipSkolem] && is_skolem())
    }

    #[inline]
    fn enters(self, term: Cell) -> bool {
        !term.is_var() || self.options[Flag::ParaIntoVars]
    }
}

/// A distinct subterm that can be paramodulated into.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TargetEntry {
    pub rank: u32,
    pub node: NodeId,
    /// One of its occurrences in the store.
    pub at: u32,
}

/// A target as an argument of something that paramodulation also reaches.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Use {
    age: u32,
    pub owner: Owner,
    /// From the owner's first cell to the target's.
    pub offset: u32,
}

#[derive(Clone, Debug)]
struct Target {
    slot: Slot,
    /// Oldest first.
    uses: Vec<Use>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Targets {
    pub index: PathIndex<TargetEntry>,
    targets: FxHashMap<NodeId, Target>,
}

impl Targets {
    pub fn bytes(&self) -> usize {
        self.index.bytes() + 96 * self.targets.len()
    }

    /// The uses of a target, oldest first.
    #[inline]
    pub fn uses(&self, node: NodeId) -> &[Use] {
        self.targets.get(&node).map_or(&[], |target| &target.uses)
    }

    /// Makes the `index`th argument of `owner` a target; both are at these places in the store.
    pub(super) fn insert(
        &mut self,
        owner: Owner,
        index: usize,
        (owner_at, at): (usize, usize),
        subterms: &mut Subterms,
        indexing: &Indexing<'_>,
    ) {
        let (edge, cells) = (subterms.edge(owner, index), indexing.store.cells());
        let (node, new_use) =
            (edge.child, Use { age: edge.age, owner, offset: (at - owner_at) as u32 });
        if let Some(Target { uses, .. }) = self.targets.get_mut(&node) {
            return uses.insert(uses.partition_point(|other| other.age < edge.age), new_use);
        }
        let entry = TargetEntry { rank: subterms.rank(node), node, at: at as u32 };
        let slot = self.index.insert(Term::at(cells, at), entry);
        self.targets.insert(node, Target { slot, uses: vec![new_use] });
        for (index, argument) in reached_arguments(at, indexing) {
            deep_if_large(cells[at].size(), || {
                self.insert(Owner::Node(node), index, (at, argument), subterms, indexing);
            });
        }
    }

    pub(super) fn remove(
        &mut self,
        owner: Owner,
        index: usize,
        at: usize,
        subterms: &Subterms,
        indexing: &Indexing<'_>,
    ) {
        let edge = subterms.edge(owner, index);
        let Some(Target { slot, uses }) = self.targets.get_mut(&edge.child) else { return };
        if let Ok(found) = uses.binary_search_by_key(&edge.age, |other| other.age) {
            uses.remove(found);
        }
        if !uses.is_empty() {
            return;
        }
        self.index.remove(*slot);
        self.targets.remove(&edge.child);
        for (index, argument) in reached_arguments(at, indexing) {
            deep_if_large(indexing.store.cells()[at].size(), || {
                self.remove(Owner::Node(edge.child), index, argument, subterms, indexing);
            });
        }
    }
}

fn reached_arguments<'a>(
    at: usize,
    indexing: &Indexing<'a>,
) -> impl Iterator<Item = (usize, usize)> + use<'a> {
    let (cells, reach) =
        (indexing.store.cells(), Reach::new(indexing.options, &indexing.theory.symbols));
    argument_offsets(cells, at).enumerate().filter(move |&(index, argument)| {
        reach.enters_argument_of_term(cells[at], index, cells[argument])
    })
}
