//! The demodulators, indexed by their left sides.

use lontra_logic::index::{Key, Trie};
use lontra_logic::{Cell, ClauseId, SymbolMap, Term, Var};
use rustc_hash::FxHashMap;

use crate::database::ClauseStore;

/// When a demodulator applies to a term that its left side matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RuleKind {
    /// Always.
    Plain,
    /// If the result is smaller.
    OrderDependent,
    /// If its condition rewrites to `$T`.
    Conditional,
}

/// A demodulator. Its parts are offsets into the store.
#[derive(Clone, Debug)]
pub(crate) struct Rule {
    pub id: ClauseId,
    /// Its place among all rules that there ever were.
    pub number: u32,
    pub is_removed: bool,
    pub kind: RuleKind,
    pub left: u32,
    pub right: u32,
    pub condition: u32,
    pub variables: u32,
    /// The variables that the left side does not bind.
    pub unbound: Box<[Var]>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Demodulators {
    pub(super) trie: Trie,
    /// All that there ever were, oldest first.
    pub(super) rules: Vec<Rule>,
    number_of: FxHashMap<ClauseId, u32>,
    /// The symbols at the root of some left side, past or present.
    roots: SymbolMap<bool>,
    pub(super) has_variable_root: bool,
    pub(super) has_conditions: bool,
    /// For each insertion or removal, the number of rules that there had been before.
    counts_before: Vec<u32>,
    key: Key,
}

impl Demodulators {
    pub fn is_empty(&self) -> bool {
        self.trie.is_empty()
    }

    pub fn has_conditions(&self) -> bool {
        self.has_conditions
    }

    pub fn bytes(&self) -> usize {
        self.trie.bytes() + size_of_val(&self.rules[..]) + 12 * self.number_of.len()
    }

    /// Counts up from 1 with each insertion and removal.
    #[inline(always)]
    pub(super) fn date(&self) -> u32 {
        self.counts_before.len() as u32 + 1
    }

    /// The rules that were added since a date.
    #[inline]
    pub(super) fn since(&self, date: u32) -> &[Rule] {
        self.counts_before
            .get(date as usize - 1)
            .map_or(&[], |&count| &self.rules[count as usize..])
    }

    pub fn rule(&self, id: ClauseId) -> Option<&Rule> {
        self.number_of.get(&id).map(|&number| &self.rules[number as usize])
    }

    /// False only if no left side matches a term with this root.
    #[inline(always)]
    pub fn may_match(&self, root: Cell) -> bool {
        root.sym().is_some_and(|sym| *self.roots.get(sym) || self.has_variable_root)
    }

    /// Adds a stored clause of one literal: an equality, or `CONDITION -> EQUALITY`.
    pub fn insert(&mut self, id: ClauseId, kind: RuleKind, store: &ClauseStore) {
        let (cells, atom) = (store.cells(), store[id].start as usize + 1);
        let equality =
            if kind == RuleKind::Conditional { atom + 1 + cells[atom + 1].size() } else { atom };
        let (left, variables) = (Term::at(cells, equality + 1), store[id].variables);
        let mut is_bound = vec![false; variables as usize];
        left.vars().for_each(|var| is_bound[var.0 as usize] = true);
        let number = self.rules.len() as u32;
        self.rules.push(Rule {
            id,
            number,
            is_removed: false,
            kind,
            left: equality as u32 + 1,
            right: (equality + 1 + left.size()) as u32,
            condition: atom as u32 + 1,
            variables,
            unbound: (0..variables).filter(|&var| !is_bound[var as usize]).map(Var).collect(),
        });
        match left.sym() {
            Some(root) => *self.roots.get_mut(root) = true,
            None => self.has_variable_root = true,
        }
        self.has_conditions |= kind == RuleKind::Conditional;
        self.number_of.insert(id, number);
        self.trie.insert(self.key.clear().push(left), number);
        self.counts_before.push(number);
    }

    pub fn remove(&mut self, id: ClauseId, store: &ClauseStore) {
        if let Some(number) = self.number_of.remove(&id) {
            let left = Term::at(store.cells(), self.rules[number as usize].left as usize);
            self.trie.remove(self.key.clear().push(left), number);
            self.rules[number as usize].is_removed = true;
            self.counts_before.push(self.rules.len() as u32);
        }
    }
}
