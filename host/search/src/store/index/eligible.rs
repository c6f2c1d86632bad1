//! The places in usable clauses where the ordered rules may work, and indexes of them.

use std::cmp::Ordering;
use std::ops::Range;
use std::sync::Arc;

use lontra_logic::index::{PathIndex, PathScratch, Slot};
use lontra_logic::justification::LiteralRef;
use lontra_logic::{Cell, Clause, ClauseId, Literal, Placed, Symbols, Term, Unifier};
use lontra_problem::order::TermOrder;
use lontra_problem::{Flag, Options, Param};
use rustc_hash::FxHashMap;

use super::indexing::Indexing;
use crate::store::records::{ClauseStore, LiteralPlace};

/// Repeated subterms up to this size count once. Hashing all of a deep term's would be quadratic.
const LARGEST_SHARED: usize = 64;

const LONGEST_EXTENSIONALITY: usize = 5;

/// An atom of an eligible literal, or a term in it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Position {
    pub literal: LiteralRef,
    /// Where the literal's atom starts in the store.
    pub atom: u32,
    /// Where the term starts.
    pub term: u32,
    /// A bit for each of the clause's first literals that an instance can make greater than this one.
    pub rivals: u32,
    /// Whether the term is in a side of an equality that an instance can make the smaller one.
    pub is_unoriented: bool,
}

impl Position {
    fn whole(LiteralPlace { literal, atom, .. }: LiteralPlace, rivals: u32) -> Position {
        Position { literal, atom: atom as u32, term: atom as u32, rivals, is_unoriented: false }
    }

    /// In an equality: which side holds the term, where that side starts, and where the other does.
    #[inline]
    pub fn sides(self, cells: &[Cell]) -> (u8, usize, usize) {
        let left = self.atom as usize + 1;
        let right = left + cells[left].size();
        if (self.term as usize) < right { (0, left, right) } else { (1, right, left) }
    }
}

/// What a [`Position`] is good for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// Resolution, with the atom of a negative literal.
    Negative,
    /// Resolution and factoring, with the atom of a positive literal.
    Positive,
    /// Superposition from this side of a positive equality.
    From,
    /// Superposition into this term.
    Into,
}

impl Purpose {
    /// The purpose of the other premise's position.
    pub fn partner(self) -> Purpose {
        match self {
            Purpose::Negative => Purpose::Positive,
            Purpose::Positive => Purpose::Negative,
            Purpose::From => Purpose::Into,
            Purpose::Into => Purpose::From,
        }
    }
}

/// The eligible parts of one clause.
#[derive(Debug, Default)]
pub(crate) struct Premise {
    /// The atoms of the eligible literals.
    pub literals: Vec<Position>,
    pub positions: Vec<(Purpose, Position)>,
    slots: Vec<Slot>,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Eligible {
    /// By [`Purpose`].
    indexes: [PathIndex<Position>; 4],
    premises: FxHashMap<ClauseId, Arc<Premise>>,
    positions: usize,
}

impl Eligible {
    pub fn bytes(&self) -> usize {
        self.indexes.iter().map(PathIndex::bytes).sum::<usize>()
            + 128 * self.premises.len()
            + 40 * self.positions
    }

    pub fn index(&self, purpose: Purpose) -> &PathIndex<Position> {
        &self.indexes[purpose as usize]
    }

    /// The eligible parts of a usable clause; of any other, none.
    pub fn premise(&self, id: ClauseId) -> Arc<Premise> {
        self.premises.get(&id).cloned().unwrap_or_default()
    }

    /// Adds a clause that has become usable, with the indexes of its eligible literals. If it was never
    /// in sos, none are chosen and all are eligible: a set of support and an ordering together would
    /// leave few inferences.
    #[inline(never)]
    pub fn insert(&mut self, id: ClauseId, chosen: Option<&[u32]>, indexing: &Indexing<'_>) {
        let Indexing { store, theory, options } = *indexing;
        let places = store.literal_places(id);
        let whole = |index: u32, rivals| Position::whole(places[index as usize], rivals);

        let bit = |index: u32| 1u32.checked_shl(index).unwrap_or(0);
        let literals: Vec<Position> = if let Some(chosen) = chosen {
            let all = chosen.iter().fold(0, |all, &index| all | bit(index));
            chosen.iter().map(|&index| whole(index, all & !bit(index))).collect()
        } else {
            let proper =
                store.places(id).filter(|(_, literal)| !literal.is_answer(&theory.symbols));
            proper.map(|(place, _)| whole(place.literal.index, 0)).collect()
        };
        let mut positions =
            positions_in(&literals, store.cells(), &theory.order, &theory.symbols, options);
        if options[Flag::ExtensionalityRes] && options[Flag::Superposition] {
            let conclusion = extensionality(store.literals(id), &theory.symbols);
            positions.extend(conclusion.map(|index| (Purpose::Positive, whole(index, 0))));
        }
        let enter = |&(purpose, position): &(Purpose, Position)| {
            self.indexes[purpose as usize]
                .insert(Term::at(store.cells(), position.term as usize), position)
        };
        let slots = positions.iter().map(enter).collect();
        self.positions += positions.len();
        self.premises.insert(id, Arc::new(Premise { literals, positions, slots }));
    }

    pub fn remove(&mut self, id: ClauseId) {
        let Some(premise) = self.premises.remove(&id) else { return };
        for (&(purpose, _), &slot) in premise.positions.iter().zip(&premise.slots) {
            self.indexes[purpose as usize].remove(slot);
        }
        self.positions -= premise.positions.len();
    }

    /// About how many inferences a literal of an open clause would make with the usable clauses.
    pub fn count_partners(
        &self,
        literal: LiteralRef,
        store: &ClauseStore,
        order: &TermOrder,
        symbols: &Symbols,
        options: &Options,
    ) -> i64 {
        let (mut unifier, mut scratch, mut count) = (Unifier::new(), PathScratch::default(), 0);
        unifier.reserve(store[literal.clause].variables);
        let place = store.places(literal.clause).nth(literal.index as usize);
        let whole = place.map(|(place, _)| Position::whole(place, 0));
        for (purpose, position) in
            positions_in(whole.as_slice(), store.cells(), order, symbols, options)
        {
            let (index, query) =
                (self.index(purpose.partner()), Placed { at: position.term, shift: 0 });
            index.unifiable(store.cells(), &unifier, query, &mut scratch, |_| count += 1);
        }
        count
    }
}

/// The index of `x = y` in a short clause that has no other equality, such as an axiom of
/// extensionality. See Gupta and others, "Extensional crisis and proving identity".
fn extensionality(clause: Clause<'_>, symbols: &Symbols) -> Option<u32> {
    let mut equalities = (0..)
        .zip(clause.literals())
        .filter_map(|(index, it)| Some((index, it, it.sides(symbols)?)));
    let (index, literal, (left, right)) = equalities.next()?;
    let is_of_variables = literal.is_positive() && left.var().is_some() && right.var().is_some();
    let is_short = clause.length(symbols) <= LONGEST_EXTENSIONALITY;
    (is_of_variables && is_short && equalities.next().is_none()).then_some(index)
}

/// The positions that the rules use in these eligible literals.
fn positions_in(
    literals: &[Position],
    cells: &[Cell],
    order: &TermOrder,
    symbols: &Symbols,
    options: &Options,
) -> Vec<(Purpose, Position)> {
    let depth = match options[Flag::Superposition] {
        true => options.limit(Param::SuperpositionDepth).unwrap_or(u64::MAX),
        false => 0,
    };
    let mut found = Positions { depth, ..Positions::default() };
    for &whole in literals {
        let literal = Literal::at(cells, whole.atom as usize - 1);
        let Some((left, right)) = literal.sides(symbols).filter(|_| depth > 0) else {
            found.list.push((
                if literal.is_positive() { Purpose::Positive } else { Purpose::Negative },
                whole,
            ));
            if depth > 0 {
                found.add_subterms(
                    Position { term: whole.atom + 1, ..whole },
                    literal.atom().size() - 1,
                    cells,
                );
            }
            continue;
        };
        if options[Flag::ExtensionalityRes] && !literal.is_positive() && literal.atom().is_ground()
        {
            found.list.push((Purpose::Negative, whole));
        }
        let order = order.with(symbols, options).compare(left, right);
        for (side, offset, greater) in
            [(left, 1, Ordering::Greater), (right, 1 + left.size(), Ordering::Less)]
        {
            if order.is_none_or(|order| order == greater) {
                let position = Position {
                    term: whole.atom + offset as u32,
                    is_unoriented: order.is_none(),
                    ..whole
                };
                if literal.is_positive() {
                    found.list.push((Purpose::From, position));
                }
                found.add_subterms(position, side.size(), cells);
            }
        }
    }
    found.list
}

#[derive(Default)]
struct Positions<'a> {
    list: Vec<(Purpose, Position)>,
    /// That of the deepest terms that superposition goes into. The arguments of an atom have depth 1.
    depth: u64,
    /// For each subterm: its entry in the list, and where the side or the atom that holds it starts.
    entries: FxHashMap<Term<'a>, (usize, u32)>,
}

impl<'a> Positions<'a> {
    /// Adds the terms that start in the `size` cells from `first` on. Superposition replaces all
    /// occurrences of a term at once, so one entry serves for them all.
    fn add_subterms(&mut self, first: Position, size: usize, cells: &'a [Cell]) {
        let terms = terms_down_to(self.depth, cells, first.term..first.term + size as u32);
        for at in terms.filter(|&at| !cells[at as usize].is_var()) {
            let (term, new) = (Term::at(cells, at as usize), (self.list.len(), first.term));
            let (entry, holder) = if term.size() > LARGEST_SHARED {
                new
            } else {
                *self.entries.entry(term).or_insert(new)
            };
            if entry == self.list.len() {
                self.list.push((Purpose::Into, Position { term: at, ..first }));
            } else if holder != first.term {
                // An instance that rules out the first occurrence may allow this one.
                let position = &mut self.list[entry].1;
                position.is_unoriented = false;
                position.rivals *= u32::from(position.atom == first.atom);
            }
        }
    }
}

/// The places of the terms that lie one after another in `places`, and of their subterms down to a depth.
fn terms_down_to(depth: u64, cells: &[Cell], places: Range<u32>) -> impl Iterator<Item = u32> {
    // Where the terms above the present place end. They are tracked only if the depth is a limit.
    let (mut ends, is_limited) = (Vec::new(), depth < places.len() as u64);
    places.filter(move |&at| {
        if is_limited {
            ends.truncate(ends.partition_point(|&end| end > at));
            ends.push(at + cells[at as usize].size() as u32);
        }
        ends.len() as u64 <= depth
    })
}
