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

/// An entry of the hash table. It repeats the term's key, so that a lookup touches nothing else.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(16))]
struct Bucket {
    /// Up to two arguments, or a hash of more.
    args: u64,
    /// 0, a variable's code, if the bucket is empty.
    code: u32,
    id: TermId,
}

/// Shared terms, each with a `Note`.
#[derive(Clone, Debug)]
pub struct TermPool<Note> {
    nodes: Vec<Node<Note>>,
    spilled: Vec<TermId>,
    /// Open addressing, at most half full; the length is a power of two.
    table: Vec<Bucket>,
    variables: Vec<Option<TermId>>,
}

impl<Note> Default for TermPool<Note> {
    fn default() -> Self {
        TermPool {
            nodes: Vec::new(),
            spilled: Vec::new(),
            table: vec![Bucket::default(); 2],
            variables: Vec::new(),
        }
    }
}

impl<Note: Default> TermPool<Note> {
    /// Forgets all terms.
    pub fn clear(&mut self) {
        self.nodes.clear();
        self.spilled.clear();
        self.table.fill(Bucket::default());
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
        id
    }

    /// The term `sym(args)`.
    #[inline(always)]
    pub fn apply(&mut self, sym: Sym, args: &[TermId]) -> TermId {
        let key = match *args {
            [] => 0,
            [only] => u64::from(only.0),
            [left, right] => u64::from(left.0) << 32 | u64::from(right.0),
            _ => args.iter().fold(0, |hash: u64, arg| {
                (hash.rotate_left(26) ^ u64::from(arg.0)).wrapping_mul(MIX)
            }),
        };
        let mut at = home(sym.code(), key);
        loop {
            at &= self.table.len() - 1;
            let bucket = self.table[at];
            if (bucket.args == key) & (bucket.code == sym.code())
                && (args.len() <= INLINE_ARGS || self.args(bucket.id) == args)
            {
                return bucket.id;
            }
            if bucket.code == 0 {
                let id = self.push_node(sym, args);
                self.table[at] = Bucket { args: key, code: sym.code(), id };
                if 2 * self.nodes.len() >= self.table.len() {
                    self.grow();
                }
                return id;
            }
            at += 1;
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

    #[cold]
    fn grow(&mut self) {
        let len = (2 * self.nodes.len() + 1).next_power_of_two().max(64);
        for bucket in std::mem::replace(&mut self.table, vec![Bucket::default(); len]) {
            if bucket.code != 0 {
                let mut at = home(bucket.code, bucket.args) % len;
                while self.table[at].code != 0 {
                    at = (at + 1) % len;
                }
                self.table[at] = bucket;
            }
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

    /// Whether `term` is an instance of the pattern at `cells[at]`. `bindings` holds the values of the
    /// pattern's variables, as far as they are known, and gets the others.
    pub fn matches(
        &self,
        cells: &[Cell],
        at: usize,
        term: TermId,
        bindings: &mut [Option<TermId>],
    ) -> bool {
        let (wanted, root) = (cells[at], self.root(term));
        if let Some(var) = wanted.var() {
            return *bindings[var.0 as usize].get_or_insert(term) == term;
        }
        let mut next = at + 1;
        wanted.code() == root.code()
            && wanted.size() <= root.size()
            && self.args(term).iter().all(|&arg| {
                let at = next;
                next += cells[at].size();
                deep_if_large(wanted.size(), || self.matches(cells, at, arg, bindings))
            })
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

const MIX: u64 = 0x9e37_79b9_7f4a_7c15;

/// Where a key's probing starts, before it is reduced to the table's length.
#[inline(always)]
fn home(code: u32, args: u64) -> usize {
    let product = u128::from(args ^ u64::from(code).wrapping_mul(MIX)) * 0xbf58_476d_1ce4_e5b9;
    (product as u64 ^ (product >> 64) as u64) as usize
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
    fn may_have_variables_of(self, other: Self) -> bool {
        other.variables() & !self.variables() == 0
    }
}
