//! A pool of perfectly shared terms, for rewriting.
//!
//! A rewrite step here costs the size of the rule, not of the term; identity is one comparison; and
//! whatever is learnt about a term can be noted on it for its next occurrence.

use crate::order::Tree;
use crate::stack::deep_if_large;
use crate::symbol::Sym;
use crate::term::{Cell, Head, Term, Var};

/// A term in a [`TermPool`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct TermId(pub u32);

const INLINE_ARGS: usize = 2;

#[derive(Clone, Debug)]
struct Node<Note> {
    /// The head, and the size as a tree, which saturates.
    cell: Cell,
    /// The arguments; or, if they do not fit, where they start in `spilled` and their number.
    args: [TermId; INLINE_ARGS],
    /// Bit `n` is set if variable `n` occurs; the last bit stands for all higher ones.
    variables: u16,
    /// The number of arguments, or one more than fit.
    arity: u16,
    note: Note,
}

/// Shared terms, each with a `Note`.
#[derive(Clone, Debug)]
pub struct TermPool<Note> {
    nodes: Vec<Node<Note>>,
    spilled: Vec<TermId>,
    /// Open addressing; the length is a power of two. An entry has a term's number plus one in the
    /// bits of an index, and the rest of its hash above them. Small entries keep the table in the cache.
    table: Vec<u32>,
    variables: Vec<Option<TermId>>,
}

impl<Note> Default for TermPool<Note> {
    fn default() -> Self {
        TermPool {
            nodes: Vec::new(),
            spilled: Vec::new(),
            table: vec![0; 4],
            variables: Vec::new(),
        }
    }
}

impl<Note: Default> TermPool<Note> {
    /// Forgets all terms.
    pub fn clear(&mut self) {
        self.nodes.clear();
        self.spilled.clear();
        self.table.fill(0);
        self.variables.clear();
    }

    /// The term that is this variable.
    #[inline]
    pub fn variable(&mut self, var: Var) -> TermId {
        match self.variables.get(var.0 as usize) {
            Some(&Some(id)) => id,
            _ => self.new_variable(var),
        }
    }

    #[cold]
    fn new_variable(&mut self, var: Var) -> TermId {
        let id = TermId(self.nodes.len() as u32);
        let (cell, variables) = (Cell::variable(var), variable_bit(var));
        self.nodes.push(Node {
            cell,
            args: Default::default(),
            arity: 0,
            variables,
            note: Note::default(),
        });
        if self.variables.len() <= var.0 as usize {
            self.variables.resize(var.0 as usize + 1, None);
        }
        self.variables[var.0 as usize] = Some(id);
        self.keep_room();
        id
    }

    /// The term `sym(args)`.
    #[inline(always)]
    pub fn apply(&mut self, sym: Sym, args: &[TermId]) -> TermId {
        let (hash, mask) = (hash(sym.code(), args), self.table.len() as u32 - 1);
        let mut at = hash;
        loop {
            let entry = self.table[(at & mask) as usize];
            if entry == 0 {
                let id = self.push_node(sym, args);
                self.table[(at & mask) as usize] = (hash & !mask) | (id.0 + 1);
                self.keep_room();
                return id;
            }
            if entry ^ hash <= mask {
                let id = TermId((entry & mask) - 1);
                if self.is(id, sym, args) {
                    return id;
                }
            }
            at = at.wrapping_add(1);
        }
    }

    #[inline(always)]
    fn is(&self, id: TermId, sym: Sym, args: &[TermId]) -> bool {
        let node = &self.nodes[id.0 as usize];
        node.cell.is(sym)
            && match *args {
                [] => true,
                [only] => node.args[0] == only,
                [left, right] => node.args == [left, right],
                _ => node.args(&self.spilled) == args,
            }
    }

    #[inline(always)]
    fn push_node(&mut self, sym: Sym, args: &[TermId]) -> TermId {
        let (mut size, mut variables) = (1u32, 0);
        for arg in args {
            let node = &self.nodes[arg.0 as usize];
            size = size.saturating_add(node.cell.size() as u32);
            variables |= node.variables;
        }
        let inline = match *args {
            [] => Default::default(),
            [only] => [only, TermId(0)],
            [left, right] => [left, right],
            _ => {
                self.spilled.extend_from_slice(args);
                [self.spilled.len() - args.len(), args.len()].map(|number| TermId(number as u32))
            }
        };
        let (cell, arity) = (Cell::new(sym, size as usize), args.len().min(INLINE_ARGS + 1) as u16);
        self.nodes.push(Node { cell, args: inline, arity, variables, note: Note::default() });
        TermId(self.nodes.len() as u32 - 1)
    }

    #[inline(always)]
    fn keep_room(&mut self) {
        if SLOTS_PER_TERM * (self.nodes.len() + 1) > self.table.len() {
            self.grow();
        }
    }

    #[cold]
    fn grow(&mut self) {
        let len = (SLOTS_PER_TERM * (self.nodes.len() + 1)).next_power_of_two().max(256);
        self.table = vec![0; len];
        let mask = len as u32 - 1;
        for (number, node) in (1..).zip(&self.nodes).filter(|(_, node)| !node.cell.is_var()) {
            let hash = hash(node.cell.code(), node.args(&self.spilled));
            let mut at = hash & mask;
            while self.table[at as usize] != 0 {
                at = (at + 1) & mask;
            }
            self.table[at as usize] = (hash & !mask) | number;
        }
    }

    /// Enters a flat term.
    pub fn intern(&mut self, term: Term<'_>) -> TermId {
        match term.head() {
            Head::Var(var) => self.variable(var),
            Head::Sym(sym) => deep_if_large(term.size(), || {
                let args: Vec<TermId> = term.args().map(|arg| self.intern(arg)).collect();
                self.apply(sym, &args)
            }),
        }
    }
}

impl<Note> TermPool<Note> {
    /// The number of terms.
    pub fn len(&self) -> usize {
        self.nodes.len()
    }

    /// Whether there are no terms.
    pub fn is_empty(&self) -> bool {
        self.nodes.is_empty()
    }

    /// The size of the pool's data.
    pub fn bytes(&self) -> usize {
        size_of_val(&self.nodes[..]) + size_of_val(&self.spilled[..]) + size_of_val(&self.table[..])
    }

    /// The head of a term with its size, which stops at `u32::MAX`.
    #[inline(always)]
    pub fn root(&self, id: TermId) -> Cell {
        self.nodes[id.0 as usize].cell
    }

    /// The arguments of a term.
    #[inline(always)]
    pub fn args(&self, id: TermId) -> &[TermId] {
        self.nodes[id.0 as usize].args(&self.spilled)
    }

    /// What is noted on a term.
    #[inline(always)]
    pub fn note(&self, id: TermId) -> &Note {
        &self.nodes[id.0 as usize].note
    }

    /// What is noted on a term, to be changed.
    #[inline(always)]
    pub fn note_mut(&mut self, id: TermId) -> &mut Note {
        &mut self.nodes[id.0 as usize].note
    }

    /// Copies the arguments of a term to `out`, from `start` on, and returns their number. Two
    /// entries are overwritten even if there are fewer, which spares a branch.
    #[inline(always)]
    pub(crate) fn copy_args(&self, id: TermId, out: &mut [TermId], start: u32) -> u32 {
        let (node, start) = (&self.nodes[id.0 as usize], start as usize);
        if usize::from(node.arity) > INLINE_ARGS {
            return self.copy_spilled(node, &mut out[start..]);
        }
        (out[start + 1], out[start]) = (node.args[1], node.args[0]);
        node.arity.into()
    }

    #[inline(never)]
    fn copy_spilled(&self, node: &Node<Note>, out: &mut [TermId]) -> u32 {
        let args = node.args(&self.spilled);
        out[..args.len()].copy_from_slice(args);
        args.len() as u32
    }

    /// A view for the orderings.
    #[inline(always)]
    pub fn tree(&self, id: TermId) -> Pooled<'_, Note> {
        Pooled { pool: self, id }
    }

    /// Appends the flat form of a term to `out`.
    pub fn flatten(&self, mut id: TermId, out: &mut Vec<Cell>) {
        loop {
            out.push(self.root(id));
            let Some((&last, others)) = self.args(id).split_last() else { return };
            for &arg in others {
                match self.root(arg) {
                    leaf if leaf.size() == 1 => out.push(leaf),
                    root => deep_if_large(root.size(), || self.flatten(arg, out)),
                }
            }
            id = last;
        }
    }
}

impl<Note> Node<Note> {
    #[inline(always)]
    fn args<'a>(&'a self, spilled: &'a [TermId]) -> &'a [TermId] {
        match self.args.get(..self.arity as usize) {
            Some(args) => args,
            None => &spilled[self.args[0].0 as usize..][..self.args[1].0 as usize],
        }
    }
}

const SLOTS_PER_TERM: usize = 3;

#[inline(always)]
fn hash(code: u32, args: &[TermId]) -> u32 {
    const MIX: u64 = 0x9e37_79b9_7f4a_7c15;
    let key = match *args {
        [] => 0,
        [only] => u64::from(only.0),
        [left, right] => u64::from(left.0) << 32 | u64::from(right.0),
        _ => args
            .iter()
            .fold(0, |hash: u64, arg| (hash.rotate_left(26) ^ u64::from(arg.0)).wrapping_mul(MIX)),
    };
    let product = u128::from(key ^ u64::from(code).wrapping_mul(MIX)) * 0xbf58_476d_1ce4_e5b9;
    (product as u64 ^ (product >> 64) as u64) as u32
}

const HIGH_VARIABLES: u32 = 15;

#[inline(always)]
fn variable_bit(var: Var) -> u16 {
    1 << var.0.min(HIGH_VARIABLES)
}

/// A term of a pool, as a [`Tree`].
pub struct Pooled<'a, Note> {
    pool: &'a TermPool<Note>,
    id: TermId,
}

impl<Note> Clone for Pooled<'_, Note> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<Note> Copy for Pooled<'_, Note> {}

impl<Note> PartialEq for Pooled<'_, Note> {
    fn eq(&self, other: &Self) -> bool {
        self.id == other.id
    }
}

impl<Note> Eq for Pooled<'_, Note> {}

impl<Note> Pooled<'_, Note> {
    #[inline(always)]
    fn variables(self) -> u16 {
        self.pool.nodes[self.id.0 as usize].variables
    }
}

impl<Note> Tree for Pooled<'_, Note> {
    #[inline(always)]
    fn head(self) -> Head {
        self.pool.root(self.id).head()
    }

    #[inline(always)]
    fn children(self) -> impl Iterator<Item = Self> + Clone {
        self.pool.args(self.id).iter().map(move |&id| self.pool.tree(id))
    }

    #[inline(always)]
    fn size(self) -> usize {
        self.pool.root(self.id).size()
    }

    #[inline]
    fn has_variable(self, var: Var) -> bool {
        self.variables() & variable_bit(var) != 0
            && (var.0 < HIGH_VARIABLES
                || self.head() == Head::Var(var)
                || deep_if_large(self.size(), || self.children().any(|arg| arg.has_variable(var))))
    }

    #[inline(always)]
    fn id(self) -> Option<TermId> {
        Some(self.id)
    }

    #[inline(always)]
    fn variable_bits(self) -> Option<u16> {
        Some(self.variables())
    }
}
