//! A perfect discrimination tree: storage, insertion and removal. The walks are in their own files.
//!
//! A node holds a short run of codes, and siblings lie side by side, sorted: variables by number,
//! then symbols. A variable's code says whether this is its first occurrence, so a walk either
//! binds or compares and never has to undo a binding.

use crate::symbol::{FIRST_SYMBOL, Sym};
use crate::term::{Cell, Term, Var};

const RUN: usize = 5;
const NONE: u32 = u32::MAX;

/// Ends the key of a clause, so that no key is a prefix of another.
pub(super) const END: u32 = FIRST_SYMBOL - 1;

/// The codes under which a term or a sequence of literals is stored.
#[derive(Clone, Debug, Default)]
pub struct Key {
    codes: Vec<u32>,
    seen: Vec<bool>,
}

impl Key {
    /// Starts a new key.
    pub fn clear(&mut self) -> &mut Self {
        self.codes.clear();
        self.seen.clear();
        self
    }

    /// Appends a term or literal.
    pub fn push(&mut self, term: Term<'_>) -> &mut Self {
        term.cells().iter().for_each(|&cell| self.push_cell(cell));
        self
    }

    /// Appends a term in which `spare`, a variable that occurs nowhere, and those after it stand
    /// for the arguments of `$IGNORE`.
    pub fn push_ignoring(&mut self, term: Term<'_>, mut spare: Var) -> &mut Self {
        let mut at = 0;
        while let Some(&cell) = term.cells().get(at) {
            self.push_cell(cell);
            at += 1;
            if cell.is(Sym::IGNORE) {
                self.push_cell(Cell::variable(spare));
                spare.0 += 1;
                at += cell.size() - 1;
            }
        }
        self
    }

    /// Ends a sequence of literals.
    pub fn end_clause(&mut self) -> &mut Self {
        self.codes.push(END);
        self
    }

    #[inline]
    fn push_cell(&mut self, cell: Cell) {
        let Some(Var(number)) = cell.var() else { return self.codes.push(cell.code()) };
        if self.seen.len() <= number as usize {
            self.seen.resize(number as usize + 1, false);
        }
        let is_first = !std::mem::replace(&mut self.seen[number as usize], true);
        self.codes.push(2 * number + u32::from(is_first));
    }
}

#[derive(Clone, Copy, Debug, Default)]
#[repr(C)]
pub(super) struct Node {
    pub codes: [u32; RUN],
    /// The first child; for a leaf, the first value.
    pub link: u32,
    /// The number of children; 0 for a leaf.
    pub count: u32,
    pub len: u8,
    /// The block of children has room for two to this power.
    room: u8,
    /// No key through here has fewer codes left, counting this node's. Smaller subjects skip it.
    pub least: u16,
}

impl Node {
    #[inline(always)]
    pub fn run(&self) -> &[u32] {
        &self.codes[..(self.len as usize).min(RUN)]
    }
}

/// The values stored under one key, newest first.
#[derive(Clone, Copy, Debug)]
pub struct Leaf(pub(super) u32);

/// Numbers stored under [`Key`]s.
#[derive(Clone, Debug)]
pub struct Trie {
    /// Node 0 is the root, with an empty run.
    pub(super) nodes: Vec<Node>,
    /// Each value with the next one of its leaf.
    values: Vec<(u32, u32)>,
    free_blocks: Vec<Vec<u32>>,
    free_values: Vec<u32>,
    /// More than any variable's number.
    pub(super) variable_bound: usize,
}

impl Default for Trie {
    fn default() -> Self {
        Trie {
            nodes: vec![Node::default()],
            values: Vec::new(),
            free_blocks: Vec::new(),
            free_values: Vec::new(),
            variable_bound: 0,
        }
    }
}

impl Trie {
    /// Whether nothing is stored.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.nodes[0].count == 0
    }

    /// More than the number of any variable that was ever in a key.
    #[inline]
    pub fn variable_bound(&self) -> usize {
        self.variable_bound
    }

    /// The size of the data.
    pub fn bytes(&self) -> usize {
        size_of_val(&self.nodes[..]) + size_of_val(&self.values[..])
    }

    /// The first value of a leaf, and the leaf of the others.
    #[inline(always)]
    pub fn first_value(&self, leaf: Leaf) -> Option<(u32, Leaf)> {
        self.values.get(leaf.0 as usize).map(|&(value, next)| (value, Leaf(next)))
    }

    /// The values of a leaf, newest first.
    #[inline]
    pub fn values(&self, mut leaf: Leaf) -> impl Iterator<Item = u32> {
        std::iter::from_fn(move || {
            let value;
            (value, leaf) = self.first_value(leaf)?;
            Some(value)
        })
    }

    /// The node among `first..end` whose run starts with `code`.
    #[inline(always)]
    pub(super) fn find(&self, first: u32, end: u32, code: u32) -> Option<u32> {
        let siblings = &self.nodes[first as usize..end as usize];
        let found = if siblings.len() <= 8 {
            siblings.iter().position(|node| node.codes[0] == code)
        } else {
            siblings.binary_search_by_key(&code, |node| node.codes[0]).ok()
        };
        found.map(|index| first + index as u32)
    }

    fn child(&self, parent: usize, code: u32) -> Option<usize> {
        let Node { link, count, .. } = self.nodes[parent];
        if count == 0 { None } else { self.find(link, link + count, code).map(|at| at as usize) }
    }

    /// Stores `value` under `key`.
    pub fn insert(&mut self, key: &Key, value: u32) {
        self.variable_bound = self.variable_bound.max(key.seen.len());
        let (mut at, mut rest) = (0, &key.codes[..]);
        while let Some(&code) = rest.first() {
            let least = rest.len().min(u16::MAX.into()) as u16;
            at = match self.child(at, code) {
                Some(child) => {
                    let run = self.nodes[child].run();
                    let common = run.iter().zip(rest).take_while(|(a, b)| a == b).count();
                    if common < run.len() {
                        self.split(child, common);
                    }
                    self.nodes[child].least = self.nodes[child].least.min(least);
                    child
                }
                None => {
                    let len = rest.len().min(RUN);
                    let mut node = Node { len: len as u8, least, link: NONE, ..Node::default() };
                    node.codes[..len].copy_from_slice(&rest[..len]);
                    self.adopt(at, node)
                }
            };
            rest = &rest[self.nodes[at].len as usize..];
        }
        let entry = (value, self.nodes[at].link);
        self.nodes[at].link = match self.free_values.pop() {
            Some(free) => {
                self.values[free as usize] = entry;
                free
            }
            None => {
                self.values.push(entry);
                self.values.len() as u32 - 1
            }
        };
    }

    /// Cuts a node's run after `kept` codes, and hands the rest to an only child.
    fn split(&mut self, at: usize, kept: usize) {
        let mut tail = self.nodes[at];
        tail.codes.copy_within(kept.., 0);
        tail.len -= kept as u8;
        tail.least = tail.least.saturating_sub(kept as u16);
        // The caller is about to add a second child.
        let block = self.allocate(1);
        self.nodes[block as usize] = tail;
        self.nodes[at] = Node { len: kept as u8, link: block, count: 1, room: 1, ..self.nodes[at] };
    }

    /// Adds a child in its sorted place, and returns where that is.
    fn adopt(&mut self, parent: usize, child: Node) -> usize {
        let Node { mut link, count, mut room, .. } = self.nodes[parent];
        if count == 0 {
            (link, room) = (self.allocate(0), 0);
        } else if count == 1 << room {
            let block = self.allocate(room + 1);
            self.nodes.copy_within(link as usize..(link + count) as usize, block as usize);
            self.free_blocks[room as usize].push(link);
            (link, room) = (block, room + 1);
        }
        let siblings = &mut self.nodes[link as usize..=(link + count) as usize];
        let place =
            siblings[..count as usize].partition_point(|node| node.codes[0] < child.codes[0]);
        siblings.copy_within(place..count as usize, place + 1);
        siblings[place] = child;
        self.nodes[parent] = Node { link, count: count + 1, room, ..self.nodes[parent] };
        link as usize + place
    }

    fn allocate(&mut self, room: u8) -> u32 {
        if self.free_blocks.len() <= room as usize {
            self.free_blocks.resize(room as usize + 1, Vec::new());
        }
        self.free_blocks[room as usize].pop().unwrap_or_else(|| {
            let block = self.nodes.len();
            self.nodes.resize(block + (1 << room), Node::default());
            block as u32
        })
    }

    /// Removes `value` from under `key`, if it is there.
    pub fn remove(&mut self, key: &Key, value: u32) {
        let (mut path, mut rest) = (vec![0], &key.codes[..]);
        while let Some(&code) = rest.first() {
            let Some(child) = self.child(path[path.len() - 1], code) else { return };
            let Some(after) = rest.strip_prefix(self.nodes[child].run()) else { return };
            path.push(child);
            rest = after;
        }
        let leaf = path[path.len() - 1];
        self.unlink(leaf, value);
        if self.nodes[leaf].link != NONE {
            return;
        }
        for pair in path.windows(2).rev() {
            let (parent, child) = (pair[0], pair[1]);
            let Node { link, count, room, .. } = self.nodes[parent];
            self.nodes.copy_within(child + 1..(link + count) as usize, child);
            self.nodes[parent].count -= 1;
            if count > 1 {
                break;
            }
            self.free_blocks[room as usize].push(link);
        }
    }

    fn unlink(&mut self, leaf: usize, value: u32) {
        let (mut before, mut at) = (None, self.nodes[leaf].link);
        while let Some(&(found, next)) = self.values.get(at as usize) {
            if found == value {
                match before {
                    None => self.nodes[leaf].link = next,
                    Some(before) => self.values[before as usize].1 = next,
                }
                return self.free_values.push(at);
            }
            (before, at) = (Some(at), next);
        }
    }
}
