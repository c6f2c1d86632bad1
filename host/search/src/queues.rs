//! The choice of the given clause from several queues, each with its share of the picks.
//!
//! The keys count symbols, and count more what inferences will work on: the largest literals, and
//! the greater sides of equalities. What templates, hints and hooks add to a clause's weight is
//! added to each key.

use lontra_logic::{ClauseId, Literal, SymbolMap, Symbols, Term};

use crate::database::{ClauseStore, Database};
use crate::hooks::{HookResult, Host, Select};
use crate::{List, Options, Param, Problem, Sos};

/// Puts a clause behind all that the queue prefers.
const PENALTY: f64 = 1e9;
/// How much more the maximal literals and terms count.
const EMPHASIS: f64 = 1.5;

/// What a queue puts first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Level,
    Refined,
    GoalSymbols,
    Descendants,
    Negative,
}

const KINDS: [(Kind, Param); 5] = [
    (Kind::Level, Param::ShareLevel),
    (Kind::Refined, Param::ShareRefined),
    (Kind::GoalSymbols, Param::ShareGoalSymbols),
    (Kind::Descendants, Param::ShareDescendants),
    (Kind::Negative, Param::ShareNegative),
];

/// Occurrences of symbols, each counted with the emphasis of its place.
#[derive(Clone, Copy, Default)]
struct Counts {
    goal_symbols: f64,
    other_symbols: f64,
    variables: f64,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Queues {
    /// The queues that have a share: each with its number in sos, and that share.
    active: Vec<(Kind, usize, u64)>,
    /// The shares of the oldest and of the lightest clause, which sos knows without a queue.
    plain: [u64; 2],
    in_goal: SymbolMap<bool>,
}

impl Queues {
    pub fn new(problem: &Problem, options: &Options, sos: &mut Sos) -> Self {
        let share = |param| options[param] as u64;
        let mut queues =
            Queues { plain: [Param::ShareAge, Param::ShareWeight].map(share), ..Self::default() };
        for (kind, param) in KINDS.into_iter().filter(|&(_, param)| share(param) > 0) {
            queues.active.push((kind, sos.add_queue(param.about().name), share(param)));
        }
        if share(Param::ShareGoalSymbols) > 0 {
            let searched = problem.list(List::Usable).chain(problem.list(List::Sos));
            for (_, goal) in searched.filter(|(_, input)| input.goal) {
                for sym in
                    goal.clause.literals.as_clause().cells().iter().filter_map(|cell| cell.sym())
                {
                    *queues.in_goal.get_mut(sym) = true;
                }
            }
        }
        queues
    }

    /// Enters a clause that has just joined sos.
    #[inline]
    pub fn enqueue(
        &self,
        id: ClauseId,
        clauses: &mut Database,
        symbols: &Symbols,
        options: &Options,
    ) {
        if self.active.is_empty() {
            return;
        }
        let (record, clause) = (&clauses.store[id], clauses.store.literals(id));
        let percent = |param| f64::from(options[param]) / 100.0;
        let counts = self.count(id, &clauses.store, symbols, percent(Param::PositivePercent));
        let plain_weight: usize = clause.proper_literals(symbols).map(|it| it.atom().size()).sum();
        let common = counts.other_symbols
            + counts.variables * percent(Param::VariablePercent)
            + f64::from(record.weight)
            - plain_weight as f64;
        let refined = common + counts.goal_symbols;
        let unless = |is_preferred: bool| if is_preferred { 0.0 } else { PENALTY };
        for &(kind, number, _) in &self.active {
            let key = match kind {
                Kind::Level => f64::from(record.level) * PENALTY + refined,
                Kind::Refined => refined,
                Kind::GoalSymbols => {
                    common + counts.goal_symbols * percent(Param::GoalSymbolPercent)
                }
                Kind::Descendants => unless(record.from_goal) + refined,
                Kind::Negative => unless(clause.is_negative(symbols)) + refined,
            };
            clauses.sos.enqueue(number, id, key);
        }
    }

    fn count(&self, id: ClauseId, store: &ClauseStore, symbols: &Symbols, positive: f64) -> Counts {
        let size = |literal: Literal<'_>| literal.atom().size();
        let largest = store.literals(id).literals().map(size).max();
        let mut counts = Counts::default();
        for (index, literal) in
            (0..).zip(store.literals(id).literals()).filter(|(_, it)| !it.is_answer(symbols))
        {
            let by_sign = if literal.is_positive() { positive } else { 1.0 };
            let factor = if Some(size(literal)) == largest { by_sign * EMPHASIS } else { by_sign };
            let Some((left, right)) = literal.sides(symbols) else {
                self.add(literal.atom(), factor * EMPHASIS, &mut counts);
                continue;
            };
            let is_oriented =
                store[id].oriented.checked_shr(index).is_some_and(|bits| bits & 1 == 1);
            self.add(left, factor * EMPHASIS, &mut counts);
            self.add(right, if is_oriented { factor } else { factor * EMPHASIS }, &mut counts);
        }
        counts
    }

    #[inline]
    fn add(&self, term: Term<'_>, factor: f64, counts: &mut Counts) {
        let (mut symbols, mut in_goal) = (0u32, 0u32);
        for sym in term.cells().iter().filter_map(|cell| cell.sym()) {
            symbols += 1;
            in_goal += u32::from(*self.in_goal.get(sym));
        }
        counts.goal_symbols += factor * f64::from(in_goal);
        counts.other_symbols += factor * f64::from(symbols - in_goal);
        counts.variables += factor * f64::from(term.size() as u32 - symbols);
    }
}

/// Leaves the choice to others if no queue has a share.
impl Select for &Queues {
    #[inline]
    fn select(&mut self, sos: &Sos, host: &mut Host<'_>) -> HookResult<Option<ClauseId>> {
        let [age, weight] = self.plain;
        let total = age + weight + self.active.iter().map(|&(_, _, share)| share).sum::<u64>();
        let Some(mut turn) = host.statistics.given.checked_rem(total) else { return Ok(None) };
        for &(_, number, share) in &self.active {
            if turn < share {
                return Ok(sos.best(number));
            }
            turn -= share;
        }
        Ok(if turn < weight { sos.lightest() } else { sos.oldest() })
    }
}
