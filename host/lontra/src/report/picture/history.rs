//! The course of a search, summarised so that a long search gives no larger a page than a short one.

use std::collections::{BTreeMap, VecDeque};

use lontra_logic::{ClauseBuf, ClauseId, Proof};
use lontra_search::{ClauseView, Context, Event, Weight};
use serde_json::{Value, json};

/// When there are this many periods, neighbours are joined.
const MOST_PERIODS: usize = 600;
/// So many of the first given clauses are remembered, and so many of the last.
const REMEMBERED: usize = 50;
/// At most so many given clauses are marked as used in a proof.
const MOST_USED: usize = 5000;

/// A run of given clauses, and the state of the search at the last of them.
#[derive(Clone, Copy)]
struct Period {
    last_given: u64,
    lightest: Weight,
    heaviest: Weight,
    sos: u64,
    usable: u64,
    kept: u64,
}

impl Period {
    fn then(self, later: Period) -> Period {
        let (lightest, heaviest) =
            (self.lightest.min(later.lightest), self.heaviest.max(later.heaviest));
        Period { lightest, heaviest, ..later }
    }
}

/// A given clause.
pub(super) struct Given {
    pub number: u64,
    pub id: ClauseId,
    pub weight: Weight,
    pub literals: ClauseBuf,
}

#[derive(Default)]
pub(super) struct History {
    given: u64,
    periods: Vec<Period>,
    /// A period is two to this power given clauses long.
    halvings: u32,
    /// The first and the last given clauses.
    pub first: Vec<Given>,
    pub last: VecDeque<Given>,
    /// By clause: as which it was given, or 0. These four bytes are all that grows with the search.
    turns: Vec<u32>,
    /// The given clauses that are in some proof, by their turn.
    used: BTreeMap<u32, (ClauseId, Weight)>,
    /// Whether the search has split, after which one number can name several clauses.
    pub has_cases: bool,
}

impl History {
    pub fn note(&mut self, event: Event<'_>, context: &Context<'_>) {
        match event {
            Event::Given(clause) => self.note_given(clause, context),
            Event::Kept { clause, .. } => {
                // Sibling cases use the same numbers.
                self.turns.truncate(clause.id().map_or(usize::MAX, |id| id.0 as usize));
            }
            Event::Refutation { proof, .. } => self.note_proof(proof, context),
            _ => {}
        }
    }

    fn note_given(&mut self, clause: ClauseView<'_>, context: &Context<'_>) {
        let (Some(id), weight, counts) = (clause.id(), clause.weight(), context.statistics) else {
            return;
        };
        let continues = !self.given.is_multiple_of(1 << self.halvings);
        self.given += 1;
        let (sos, usable, kept) = (counts.sos_size, counts.usable_size, counts.kept);
        let now = Period {
            last_given: self.given,
            lightest: weight,
            heaviest: weight,
            sos,
            usable,
            kept,
        };
        match self.periods.last_mut() {
            Some(period) if continues => *period = period.then(now),
            _ => self.open_period(now),
        }

        self.turns.resize(self.turns.len().max(id.0 as usize + 1), 0);
        self.turns[id.0 as usize] = self.given.try_into().unwrap_or(0);
        let given = Given { number: self.given, id, weight, literals: clause.literals().to_buf() };
        if self.first.len() < REMEMBERED {
            return self.first.push(given);
        }
        if self.last.len() == REMEMBERED {
            self.last.pop_front();
        }
        self.last.push_back(given);
    }

    fn open_period(&mut self, period: Period) {
        if self.periods.len() == MOST_PERIODS {
            self.periods = self.periods.chunks_exact(2).map(|pair| pair[0].then(pair[1])).collect();
            self.halvings += 1;
        }
        self.periods.push(period);
    }

    fn note_proof(&mut self, proof: &Proof, context: &Context<'_>) {
        self.has_cases |= !proof.case.is_empty();
        for step in proof.listed_steps() {
            if let (Some(turn), Some(clause)) = (self.turn(step.id), context.clause(step.id))
                && self.used.len() < MOST_USED
            {
                self.used.insert(turn, (step.id, clause.weight()));
            }
        }
    }

    /// As which a clause was given.
    pub fn turn(&self, id: ClauseId) -> Option<u32> {
        self.turns.get(id.0 as usize).copied().filter(|&turn| turn > 0)
    }

    pub fn is_used(&self, given: &Given) -> bool {
        u32::try_from(given.number).is_ok_and(|turn| self.used.contains_key(&turn))
    }

    /// What the charts are drawn from.
    pub fn to_json(&self) -> Value {
        let period = |it: &Period| {
            let Period { last_given, lightest, heaviest, sos, usable, kept } = it;
            json!({
                "given": last_given, "lightest": lightest, "heaviest": heaviest,
                "sos": sos, "usable": usable, "kept": kept,
            })
        };
        let used = |(turn, (id, weight)): (&u32, &(ClauseId, Weight))| json!({ "given": turn, "weight": weight, "id": (!self.has_cases).then_some(id.0) });
        json!({
            "periods": self.periods.iter().map(period).collect::<Value>(),
            "used": self.used.iter().map(used).collect::<Value>(),
        })
    }
}
