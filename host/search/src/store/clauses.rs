//! The clause lists with their indexes. Clauses change lists only here, so the two always agree.

use lontra_logic::justification::Inference;
use lontra_logic::{ClauseId, Literal, Symbols};
use lontra_problem::{Flag, List, Options, Param, Statistics};
use rustc_hash::FxHashMap;

use super::index::{
    Demodulators, Eligible, Indexing, NearMisses, Partners, Permutative, RuleKind,
    SubsumptionIndex, Subterms, Traits,
};
use super::records::ClauseStore;
use super::sos::Sos;
use crate::technique::Technique;
use crate::theory::Theory;

/// These flags hide clauses from simplification and unit conflict, or change the order of partners.
/// The inference rules still find every partner.
pub(super) const TECHNIQUE: Technique = Technique::neutral(
    &[Flag::NoFapl, Flag::NoFanl, Flag::IndexForBackDemod, Flag::ReallyDeleteClauses],
    &[],
);

#[derive(Clone)]
pub(crate) struct Clauses {
    pub store: ClauseStore,
    pub sos: Sos,
    pub usable: Partners,
    pub hot: Partners,
    /// Usable, for the ordered rules; empty unless one of them is on.
    pub eligible: Eligible,
    pub demodulators: Demodulators,
    /// The laws of associativity and commutativity among the kept equations.
    pub laws: Permutative,
    /// The demodulators that `unfold_definitions` has made of input equations.
    pub definitions: Vec<ClauseId>,
    /// With `ordered_rewriting`, the demodulators of each unit equality.
    rules_of: FxHashMap<ClauseId, Vec<ClauseId>>,
    /// With `discount`, a clause enters the indexes only when it leaves sos.
    indexes_sos: bool,
    /// Usable, sos and passive.
    pub subsumption: SubsumptionIndex,
    /// For back subsumption, by clause number.
    pub near_misses: NearMisses,
    /// Empty unless paramodulation or back demodulation is on.
    pub subterms: Subterms,
    has_subterms: bool,
    /// For each list but sos, all that ever joined it, in order.
    joined: [Vec<ClauseId>; 8],
    sizes: [u64; 8],
    next_rank: u32,
    /// With `really_delete_clauses`, the deleted clauses whose subterms are still shared.
    to_release: Vec<ClauseId>,
}

impl Clauses {
    pub fn new(options: &Options) -> Self {
        let back_demod = options[Flag::BackDemod] || options[Flag::OrderedRewriting];
        Clauses {
            store: ClauseStore::default(),
            sos: Sos::default(),
            usable: Partners::default(),
            hot: Partners::default(),
            eligible: Eligible::default(),
            demodulators: Demodulators::default(),
            laws: Permutative::default(),
            definitions: Vec::new(),
            rules_of: FxHashMap::default(),
            indexes_sos: !options[Flag::Discount],
            subsumption: SubsumptionIndex::new(!options[Flag::ForSubFpa]),
            near_misses: NearMisses::default(),
            subterms: Subterms::new(back_demod, back_demod && options[Flag::IndexForBackDemod]),
            has_subterms: back_demod || options[Flag::ParaFrom] || options[Flag::ParaInto],
            joined: Default::default(),
            sizes: Default::default(),
            next_rank: 0,
            to_release: Vec::new(),
        }
    }

    /// The members of a list, in its order.
    pub fn members(&self, list: List) -> Vec<ClauseId> {
        let is_member = |id: &ClauseId| self.store[*id].list == Some(list);
        match list {
            List::Sos => self.sos.iter().collect(),
            _ => self.joined[list as usize].iter().copied().filter(is_member).collect(),
        }
    }

    pub fn size(&self, list: List) -> u64 {
        self.sizes[list as usize]
    }

    pub fn record_sizes(&self, statistics: &mut Statistics) {
        statistics.usable_size = self.size(List::Usable);
        statistics.sos_size = self.size(List::Sos);
        statistics.demodulators_size = self.size(List::Demodulators);
        statistics.passive_size = self.size(List::Passive);
        statistics.hot_size = self.size(List::Hot);
    }

    pub fn bytes(&self) -> usize {
        self.store.bytes()
            + self.sos.bytes()
            + self.usable.bytes()
            + self.hot.bytes()
            + self.eligible.bytes()
            + self.demodulators.bytes()
            + self.subsumption.bytes()
            + self.subterms.bytes()
    }

    /// Whether the clauses of this list are in the indexes, and so simplify others.
    #[inline]
    pub fn indexes(&self, list: List) -> bool {
        self.indexes_sos || list != List::Sos
    }

    /// Enters the subterms of a clause that was just stored and will join `list`.
    pub fn enter_subterms(&mut self, id: ClauseId, list: Option<List>, symbols: &Symbols) {
        if self.has_subterms && list.is_none_or(|list| self.indexes(list)) {
            self.subterms.enter(id, list != Some(List::Hot), &self.store, symbols);
        }
    }

    /// Puts a stored clause on a list other than the demodulators. One for sos has its weight.
    pub fn add(&mut self, id: ClauseId, list: List, theory: &Theory, options: &Options) {
        self.store[id].rank = self.take_ranks(id);
        if matches!(list, List::Usable | List::Sos | List::Passive) && self.indexes(list) {
            self.subsumption.insert(id, &self.store, &theory.symbols);
        }
        self.join(id, list, theory, options);
        if list == List::Usable {
            self.make_eligible(id, None, theory, options);
        }
    }

    pub fn add_demodulator(&mut self, id: ClauseId, kind: RuleKind) {
        self.demodulators.insert(id, kind, &self.store);
        self.enrol(id, List::Demodulators);
    }

    /// Adds a demodulator that is deleted with this equality.
    pub fn add_rule_of(&mut self, equality: ClauseId, id: ClauseId, kind: RuleKind) {
        self.rules_of.entry(equality).or_default().push(id);
        self.add_demodulator(id, kind);
    }

    pub fn rules_of(&self, equality: ClauseId) -> &[ClauseId] {
        self.rules_of.get(&equality).map_or(&[], Vec::as_slice)
    }

    /// Moves a clause from sos to usable. The ordered rules see it only after [`Self::make_eligible`].
    pub fn activate(&mut self, id: ClauseId, theory: &Theory, options: &Options) {
        self.sos.remove(id);
        self.sizes[List::Sos as usize] -= 1;
        if !self.indexes_sos {
            self.enter_subterms(id, Some(List::Usable), &theory.symbols);
            self.subsumption.insert(id, &self.store, &theory.symbols);
        }
        self.join(id, List::Usable, theory, options);
    }

    /// Lets the ordered rules, if any is on, work on these literals of a usable clause, or on all.
    pub fn make_eligible(
        &mut self,
        id: ClauseId,
        literals: Option<&[u32]>,
        theory: &Theory,
        options: &Options,
    ) {
        if has_ordered_rules(options) {
            self.eligible.insert(id, literals, &Indexing { store: &self.store, theory, options });
        }
    }

    /// Moves the clause that was activated last back to the end of sos.
    pub fn deactivate(&mut self, id: ClauseId, theory: &Theory, options: &Options) {
        self.eligible.remove(id);
        if !self.indexes_sos {
            self.subsumption.remove(id, &self.store, &theory.symbols);
        }
        self.usable.remove(id, &self.subterms, &Indexing { store: &self.store, theory, options });
        self.joined[List::Usable as usize].pop();
        self.sizes[List::Usable as usize] -= 1;
        self.join(id, List::Sos, theory, options);
    }

    fn join(&mut self, id: ClauseId, list: List, theory: &Theory, options: &Options) {
        self.enrol(id, list);
        if list == List::Sos {
            self.sos.insert(id, self.store[id].weight);
        }
        if !matches!(list, List::Usable | List::Hot) {
            return;
        }
        self.store.open(id);
        // A hidden literal enters its first index only now, so it ranks as if it were new.
        let (first, fresh) = (self.store[id].rank, self.take_ranks(id));
        let rank = |index, literal: Literal<'_>| {
            index + if is_hidden(literal, options) { fresh } else { first }
        };
        let partners = if list == List::Hot { &mut self.hot } else { &mut self.usable };
        partners.insert(
            id,
            rank,
            &mut self.subterms,
            &Indexing { store: &self.store, theory, options },
        );
        if !has_ordered_rules(options) && watches_memory(options) {
            // The memory that `control_memory` sees must not depend on which rules have asked.
            partners.literals.with(Traits::default(), self.store.cells());
        }
    }

    fn enrol(&mut self, id: ClauseId, list: List) {
        self.store[id].list = Some(list);
        self.sizes[list as usize] += 1;
        if list != List::Sos {
            self.joined[list as usize].push(id);
        }
    }

    fn take_ranks(&mut self, id: ClauseId) -> u32 {
        let first = self.next_rank;
        self.next_rank += self.store.literals(id).literals().count() as u32;
        first
    }

    /// Takes a clause off usable, sos or the demodulators. It stays in the store, for proofs. It must
    /// be redundant, or be about to be replaced; otherwise the caller records a loss of completeness.
    pub fn delete(&mut self, id: ClauseId, theory: &Theory, options: &Options) {
        let Some(list) = self.store[id].list.take() else { return };
        self.sizes[list as usize] -= 1;
        match list {
            List::Demodulators => self.demodulators.remove(id, &self.store),
            List::Sos => self.sos.remove(id),
            _ => self.usable.remove(
                id,
                &self.subterms,
                &Indexing { store: &self.store, theory, options },
            ),
        }
        if !self.indexes(list) {
            return;
        }
        self.eligible.remove(id);
        for rule in self.rules_of.remove(&id).unwrap_or_default() {
            self.store[rule].list = None;
            self.sizes[List::Demodulators as usize] -= 1;
            self.demodulators.remove(rule, &self.store);
        }
        if list != List::Demodulators {
            self.subsumption.remove(id, &self.store, &theory.symbols);
        }
        self.mark_for_release(id, options);
    }

    /// Notes that a clause is on no list, and will be on none.
    pub fn mark_for_release(&mut self, id: ClauseId, options: &Options) {
        if self.has_subterms && options[Flag::ReallyDeleteClauses] {
            self.to_release.push(id);
        }
    }

    /// Lets go of the subterms of deleted clauses. An equality and its demodulator hold theirs jointly.
    pub fn release_deleted(&mut self) {
        while let Some(id) = self.to_release.pop() {
            let holder = match self.store.justification(id).inference {
                Inference::NewDemodulator(equality) => equality,
                _ => id,
            };
            let copy_lives =
                self.store.demodulator(holder).is_some_and(|copy| self.store[copy].list.is_some());
            if self.store[holder].list.is_none() && !copy_lives {
                self.subterms.release(holder);
            }
        }
    }
}

/// Whether `no_fapl` or `no_fanl` hides stored literals of this one's sign.
pub(crate) fn is_hidden(literal: Literal<'_>, options: &Options) -> bool {
    hides_sign(literal.is_positive(), options)
}

pub(crate) fn hides_sign(positive: bool, options: &Options) -> bool {
    options[if positive { Flag::NoFapl } else { Flag::NoFanl }]
}

fn watches_memory(options: &Options) -> bool {
    options[Param::MaxMem] >= 0 || options[Param::WarnMem] >= 0
}

pub(crate) fn has_ordered_rules(options: &Options) -> bool {
    options[Flag::OrderedRes] || options[Flag::Superposition] || options[Flag::EqualityRes]
}
