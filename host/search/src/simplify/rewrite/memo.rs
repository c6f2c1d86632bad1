//! What the rewriter remembers: the normal form of each term it has seen, and the way there.
//!
//! A remembered term is charged the same number of steps and lists the same demodulators as if it
//! were rewritten again, so the memo never shows in the output.

use lontra_logic::{Cell, ClauseId, TermId, TermPool};

use crate::store::Demodulators;

/// Beyond these sizes the memo is emptied between clauses, so that it stays in the processor's cache.
const MOST_TERMS: usize = 5_400;
const MOST_ENTRIES: usize = 1 << 14;

/// What is noted on a term whose arguments are done.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Note {
    /// If not 0, the date of the demodulators under which `found` was found.
    pub date: u32,
    /// [`Note::NOTHING`], [`Note::NO_RULE`], or the number of the demodulator that applied.
    pub found: u32,
    /// If not below `Memo::first_number`, the number of its reduction.
    reduction: u32,
}

impl Note {
    /// No step applied.
    pub const NOTHING: u32 = u32::MAX;
    /// No demodulator applied, but the term may have a value.
    pub const NO_RULE: u32 = u32::MAX - 1;

    /// Whether no step applies to the term with this root.
    #[inline(always)]
    pub fn is_irreducible(self, root: Cell, rules: &Demodulators) -> bool {
        (self.found == Self::NOTHING) & rules.are_unchanged_for(root, self.date)
    }

    #[inline(always)]
    pub fn set(&mut self, date: u32, found: u32) {
        (self.date, self.found) = (date, found);
    }
}

/// How a term reached its normal form.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reduction {
    pub normal: TermId,
    pub steps: i64,
    /// Its part of the log.
    pub log: (u32, u32),
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Entry {
    Demodulator(ClauseId),
    /// The entries of the reduction with this index.
    Recalled(u32),
    /// The entries up to this index belong to a condition, and are not listed.
    SkipTo(u32),
}

#[derive(Clone, Debug, Default)]
pub(super) struct Memo {
    pub pool: TermPool<Note>,
    pub log: Vec<Entry>,
    reductions: Vec<Reduction>,
    /// Reductions are numbered on when they are forgotten, so notes need no resetting.
    first_number: u32,
    version: u32,
    /// How often the options had changed when the notes were made.
    option_changes: u32,
}

impl Memo {
    pub fn bytes(&self) -> usize {
        self.pool.bytes() + size_of_val(&self.log[..]) + size_of_val(&self.reductions[..])
    }

    /// Gets ready for a new clause under this version of the demodulators.
    #[inline]
    pub fn prepare(&mut self, version: u32, option_changes: u32) {
        if option_changes != self.option_changes
            || self.pool.len() > MOST_TERMS
            || !(1..1 << 30).contains(&self.first_number)
        {
            self.clear();
        } else if version != self.version || self.log.len() > MOST_ENTRIES {
            self.first_number += self.reductions.len() as u32;
            self.reductions.clear();
            self.log.clear();
        }
        (self.version, self.option_changes) = (version, option_changes);
    }

    fn clear(&mut self) {
        if self.pool.len() > 16 * MOST_TERMS {
            *self = Memo::default();
        }
        self.pool.clear();
        self.log.clear();
        self.reductions.clear();
        self.first_number = 1;
    }

    /// The reduction noted here, with its index.
    #[inline(always)]
    pub fn recall(&self, note: Note) -> Option<(u32, Reduction)> {
        let index = note.reduction.wrapping_sub(self.first_number);
        self.reductions.get(index as usize).map(|&reduction| (index, reduction))
    }

    #[inline]
    pub fn remember(&mut self, term: TermId, reduction: Reduction) {
        self.pool.note_mut(term).reduction = self.first_number + self.reductions.len() as u32;
        self.reductions.push(reduction);
    }

    /// Calls `visit` with each demodulator that the log lists from `start` on.
    pub fn for_each_demodulator(&self, start: usize, mut visit: impl FnMut(ClauseId)) {
        let (mut whole, mut pending) = (Some((start as u32, self.log.len() as u32)), Vec::new());
        while let Some((mut at, mut end)) = whole.take().or_else(|| pending.pop()) {
            while at < end {
                at += 1;
                match self.log[at as usize - 1] {
                    Entry::Demodulator(id) => visit(id),
                    Entry::SkipTo(next) => at = next,
                    Entry::Recalled(index) => {
                        pending.extend((at < end).then_some((at, end)));
                        (at, end) = self.reductions[index as usize].log;
                    }
                }
            }
        }
    }
}
