//! Every clause that ever had a number: its literals, its history and where it is now.
//!
//! Most clauses only ever wait in sos, so all are stored packed. Those that make inferences are also
//! *open*: their cells lie in one run, so that a substitution can name any term by an offset and
//! borrow nothing.

use std::ops::{Index, IndexMut};
use std::sync::Arc;

use elsa::FrozenMap;
use lontra_logic::justification::{Inference, LiteralRef};
use lontra_logic::{Attribute, Cell, Clause, ClauseId, Justification, Literal, Placed, Symbols};
use lontra_problem::{List, Weight};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::assumptions::Assumptions;
use super::packed::PackedCells;
use super::recent::RecentCells;

/// The start of a clause that is not open.
const CLOSED: u32 = u32::MAX;

/// Beyond this many, the copies that were unpacked for readers are dropped.
const MOST_UNPACKED: usize = 256;

/// What the search needs to know about a stored clause at a glance.
#[derive(Clone, Debug, Default)]
pub(crate) struct Record {
    /// If it is open, where its literals start among the store's cells.
    pub start: u32,
    /// Where they start among the packed cells.
    pub packed: u32,
    size: u32,
    history: u32,
    /// One more than its highest variable number.
    pub variables: u32,
    /// The number of its literals, without answers.
    pub length: u32,
    pub weight: Weight,
    pub level: u32,
    /// Its first literal's place in the order in which partners are tried; the others follow.
    pub rank: u32,
    /// A bit for each of its first literals that is an oriented equality.
    pub oriented: u32,
    /// `None` once it is deleted.
    pub list: Option<List>,
    pub heat: u8,
    pub from_goal: bool,
    demodulator: Demodulator,
}

/// Which clause is the copy of an equality as a demodulator.
#[derive(Clone, Copy, Debug, Default)]
enum Demodulator {
    #[default]
    None,
    Next,
    InExtras,
}

/// A clause among some cells, as a premise.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PlacedClause {
    pub start: Placed,
    pub size: usize,
    /// If set, it has no variables.
    pub is_ground: bool,
}

/// A literal of an open clause.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LiteralPlace {
    pub literal: LiteralRef,
    /// Where its atom starts among the store's cells; its sign is just before.
    pub atom: usize,
    pub is_positive: bool,
}

/// What only few clauses have.
#[derive(Clone, Debug, Default)]
pub(crate) struct Extras {
    pub variable_names: Vec<Arc<str>>,
    pub attributes: Vec<Attribute>,
    /// Its index among the clauses of the problem.
    pub input: Option<usize>,
    demodulator: Option<ClauseId>,
}

/// The clauses by number.
#[derive(Clone)]
pub(crate) struct ClauseStore {
    /// Those of the open clauses.
    cells: Vec<Cell>,
    packed: PackedCells,
    recent: RecentCells,
    unpacked: FrozenMap<ClauseId, Box<[Cell]>, FxBuildHasher>,
    /// Entry 0 is unused.
    records: Vec<Record>,
    /// The justifications, serialised: about a tenth of their size as values.
    histories: Vec<u8>,
    extras: FxHashMap<ClauseId, Extras>,
    /// The positive equalities that `process_input` flipped after their clause had its number. Otter
    /// leaves their sides linked to the old places, which blocks some paramodulation into them.
    pub crossed: FxHashMap<ClauseId, Vec<u32>>,
    most_variables: u32,
    pub assumptions: Assumptions,
    /// Whether justifications record each rewrite with its position, so that it can be replayed.
    pub records_rewrites: bool,
    /// Whether they list the demodulators even if `demod_history` is clear.
    pub lists_demodulators: bool,
}

impl Default for ClauseStore {
    fn default() -> Self {
        ClauseStore {
            cells: Vec::new(),
            packed: PackedCells::default(),
            recent: RecentCells::default(),
            unpacked: FrozenMap::default(),
            records: vec![Record::default()],
            histories: Vec::new(),
            extras: FxHashMap::default(),
            crossed: FxHashMap::default(),
            most_variables: 0,
            assumptions: Assumptions::default(),
            records_rewrites: false,
            lists_demodulators: false,
        }
    }
}

impl ClauseStore {
    pub fn next_id(&self) -> ClauseId {
        ClauseId(self.records.len() as u32)
    }

    pub fn contains(&self, id: ClauseId) -> bool {
        (1..self.records.len()).contains(&(id.0 as usize))
    }

    /// Stores a clause under the next number, open and on no list.
    pub fn push(
        &mut self,
        literals: Clause<'_>,
        justification: &Justification,
        symbols: &Symbols,
    ) -> ClauseId {
        let id = self.push_closed(literals, justification, symbols);
        self.open(id);
        id
    }

    /// Like [`Self::push`], for a clause that may never make an inference.
    pub fn push_closed(
        &mut self,
        literals: Clause<'_>,
        justification: &Justification,
        symbols: &Symbols,
    ) -> ClauseId {
        let record = Record {
            start: CLOSED,
            packed: self.packed.push(literals.cells()),
            size: literals.cells().len() as u32,
            variables: literals.variable_bound(),
            length: literals.length(symbols) as u32,
            ..Record::default()
        };
        self.most_variables = self.most_variables.max(record.variables);
        self.recent.push(self.next_id(), literals.cells());
        self.drop_unpacked();
        self.push_record(record, justification)
    }

    /// Puts a clause's literals among the store's cells, unless they are there.
    pub fn open(&mut self, id: ClauseId) {
        let record = &mut self.records[id.0 as usize];
        if record.start == CLOSED {
            record.start = self.cells.len() as u32;
            self.packed.unpack(record.packed, record.size as usize, &mut self.cells);
        }
        self.drop_unpacked();
    }

    fn drop_unpacked(&mut self) {
        if self.unpacked.as_mut().len() > MOST_UNPACKED {
            self.unpacked.as_mut().clear();
        }
    }

    /// Stores the literals of `original` again under the next number, without copying them.
    pub fn push_copy(&mut self, original: ClauseId, justification: &Justification) -> ClauseId {
        let Record { start, packed, size, variables, length, .. } = self[original];
        self.recent.repeat(original);
        self.push_record(
            Record { start, packed, size, variables, length, ..Record::default() },
            justification,
        )
    }

    fn push_record(&mut self, record: Record, justification: &Justification) -> ClauseId {
        let (level, from_goal) = self.lineage(justification);
        let history = self.write_history(justification);
        if !self.assumptions.is_empty() {
            self.assumptions.inherit(self.next_id(), justification);
        }
        self.records.push(Record { level, from_goal, history, ..record });
        ClauseId(self.records.len() as u32 - 1)
    }

    fn write_history(&mut self, justification: &Justification) -> u32 {
        let start = self.histories.len() as u32;
        self.histories = postcard::to_extend(justification, std::mem::take(&mut self.histories))
            .expect("a vector takes any number of bytes");
        start
    }

    /// Gives a clause other literals under the same number. The old cells stay valid.
    pub fn replace(
        &mut self,
        id: ClauseId,
        literals: Clause<'_>,
        justification: &Justification,
        symbols: &Symbols,
    ) {
        let (start, size) = (self.cells.len() as u32, literals.cells().len() as u32);
        self.cells.extend_from_slice(literals.cells());
        let history = self.write_history(justification);
        let (variables, length) = (literals.variable_bound(), literals.length(symbols) as u32);
        self.most_variables = self.most_variables.max(variables);
        let packed = self.packed.push(literals.cells());
        self[id] = Record { start, packed, size, history, variables, length, ..self[id] };
    }

    /// The level of a clause with this justification, and whether it descends from the goal.
    pub fn lineage(&self, justification: &Justification) -> (u32, bool) {
        let (mut level, mut from_goal) = (0, false);
        let is_step = !matches!(
            justification.inference,
            Inference::Clausify(_) | Inference::Copy(_) | Inference::NewDemodulator(_)
        );
        justification.inference.for_each_premise(|premise| {
            level = level.max(self[premise].level + u32::from(is_step));
            from_goal |= self[premise].from_goal;
        });
        (level, from_goal)
    }

    /// The cells of the open clauses.
    #[inline(always)]
    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    /// The cells of all clauses.
    #[inline(always)]
    pub fn packed(&self) -> &PackedCells {
        &self.packed
    }

    /// No stored clause has more variables.
    #[inline]
    pub fn most_variables(&self) -> u32 {
        self.most_variables
    }

    #[inline(always)]
    pub fn literals(&self, id: ClauseId) -> Clause<'_> {
        let record = &self[id];
        Clause::new(match record.start {
            CLOSED => self.recent.get(id, record.size).unwrap_or_else(|| self.unpack(id)),
            start => &self.cells[start as usize..][..record.size as usize],
        })
    }

    #[inline(never)]
    fn unpack(&self, id: ClauseId) -> &[Cell] {
        self.unpacked.get(&id).unwrap_or_else(|| {
            let Record { packed, size, .. } = self[id];
            self.unpacked.insert(id, self.packed.cells(packed, size as usize).collect())
        })
    }

    /// Like [`Self::literals`] but cheaper, for a clause that is read only once.
    #[inline(always)]
    pub fn read<'a>(&'a self, id: ClauseId, buffer: &'a mut Vec<Cell>) -> Clause<'a> {
        let Record { start, packed, size, .. } = self[id];
        if start != CLOSED {
            return Clause::new(&self.cells[start as usize..][..size as usize]);
        }
        if let Some(cells) = self.recent.get(id, size) {
            return Clause::new(cells);
        }
        buffer.clear();
        self.packed.unpack(packed, size as usize, buffer);
        Clause::new(buffer)
    }

    /// Whether an open clause has one literal, and no answer beside it.
    #[inline(always)]
    pub fn is_sole(&self, id: ClauseId) -> bool {
        let Record { start, size, .. } = self[id];
        self.cells[start as usize].size() == size as usize
    }

    /// An open clause, with this shift of its variables.
    #[inline(always)]
    pub fn placed(&self, id: ClauseId, shift: u32) -> PlacedClause {
        let Record { start, size, variables, .. } = self[id];
        PlacedClause {
            start: Placed { at: start, shift },
            size: size as usize,
            is_ground: variables == 0,
        }
    }

    /// The literals of an open clause, each with its place.
    #[inline(always)]
    pub fn places(
        &self,
        id: ClauseId,
    ) -> impl Iterator<Item = (LiteralPlace, Literal<'_>)> + Clone {
        debug_assert_ne!(self[id].start, CLOSED);
        let start = self[id].start as usize;
        (0..).zip(self.literals(id).placed_literals()).map(move |(index, (offset, it))| {
            let literal = LiteralRef { clause: id, index };
            (LiteralPlace { literal, atom: start + offset + 1, is_positive: it.is_positive() }, it)
        })
    }

    /// The places of an open clause's literals, for a loop during which the store grows.
    pub fn literal_places(&self, id: ClauseId) -> Vec<LiteralPlace> {
        self.places(id).map(|(place, _)| place).collect()
    }

    pub fn justification(&self, id: ClauseId) -> Justification {
        postcard::from_bytes(&self.histories[self[id].history as usize..])
            .expect("a history reads back as it was written")
    }

    #[inline]
    pub fn variable_names(&self, id: ClauseId) -> &[Arc<str>] {
        self.extras.get(&id).map_or(&[], |extras| &extras.variable_names)
    }

    #[inline]
    pub fn attributes(&self, id: ClauseId) -> &[Attribute] {
        self.extras.get(&id).map_or(&[], |extras| &extras.attributes)
    }

    /// See [`Self::crossed`].
    #[inline]
    pub fn is_crossed(&self, literal: LiteralRef) -> bool {
        self.crossed.get(&literal.clause).is_some_and(|all| all.contains(&literal.index))
    }

    /// The copy of an equality as a demodulator.
    #[inline]
    pub fn demodulator(&self, id: ClauseId) -> Option<ClauseId> {
        match self[id].demodulator {
            Demodulator::None => None,
            Demodulator::Next => Some(ClauseId(id.0 + 1)),
            Demodulator::InExtras => self.extras[&id].demodulator,
        }
    }

    pub fn set_demodulator(&mut self, id: ClauseId, copy: ClauseId) {
        self[id].demodulator = if copy.0 == id.0 + 1 {
            Demodulator::Next
        } else {
            self.extras_mut(id).demodulator = Some(copy);
            Demodulator::InExtras
        };
    }

    /// Whether a premise of the inference that made the clause has since been found redundant, which
    /// makes the inference redundant.
    pub fn is_orphan(&self, id: ClauseId) -> bool {
        // The inference is the first part of a history, so the edits need not be read.
        let inference: Inference =
            postcard::from_bytes(&self.histories[self[id].history as usize..])
                .expect("a history reads back as it was written");
        matches!(
            inference,
            Inference::Binary(..) | Inference::Paramodulation(_) | Inference::Clash(_)
        ) && inference.premises().into_iter().any(|premise| self[premise].list.is_none())
    }

    pub fn input_index(&self, id: ClauseId) -> Option<usize> {
        self.extras.get(&id)?.input
    }

    pub fn extras_mut(&mut self, id: ClauseId) -> &mut Extras {
        self.extras.entry(id).or_default()
    }

    /// Whether offsets into the store are about to outgrow 32 bits.
    pub fn is_full(&self) -> bool {
        self.cells.len().max(self.packed.bytes()).max(self.histories.len()) > 3 << 30
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.cells[..])
            + self.packed.bytes()
            + size_of_val(&self.records[..])
            + self.histories.len()
            + 64 * self.extras.len()
            + self.assumptions.bytes()
    }
}

impl Index<ClauseId> for ClauseStore {
    type Output = Record;

    #[inline(always)]
    fn index(&self, id: ClauseId) -> &Record {
        &self.records[id.0 as usize]
    }
}

impl IndexMut<ClauseId> for ClauseStore {
    #[inline(always)]
    fn index_mut(&mut self, id: ClauseId) -> &mut Record {
        &mut self.records[id.0 as usize]
    }
}
