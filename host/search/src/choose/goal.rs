//! What the goal-directed queues know of the goal: its terms, and how far each symbol is from it.

mod terms;

use lontra_logic::{Cell, Clause, Sym, SymbolMap};
use lontra_problem::{List, Problem};

use self::terms::GoalTerms;

/// The distance of the symbols that nothing nearer leads to.
const FARTHEST: u8 = 4;
/// A symbol leads to the others of a clause if it is at most this many times as common as the rarest.
const TOLERANCE: u32 = 2;
/// The longest table of tallies.
const MOST_CODES: usize = 1 << 22;

#[derive(Clone, Debug, Default)]
pub(crate) struct Goal {
    /// [`FARTHEST`] less the distance.
    nearness: SymbolMap<u8>,
    /// What each symbol adds to a [`Tally`], by its code from `first_code` on. The last entry is
    /// zero, and stands for all other codes. The table is empty if the codes lie too far apart, as
    /// those of large numerals do.
    tallies: Vec<u64>,
    first_code: u32,
    /// Present if a queue asks for them.
    pub terms: Option<GoalTerms>,
}

/// Sums over some cells of a clause.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Tally {
    cells: u32,
    pub variables: u32,
    /// The number of the goal's symbols in the high half, and the sum of nearness in the low one.
    packed: u64,
}

impl Tally {
    #[inline(always)]
    pub fn symbols(self) -> u32 {
        self.cells - self.variables
    }

    #[inline(always)]
    pub fn goal_symbols(self) -> u32 {
        (self.packed >> 32) as u32
    }

    /// The sum of the symbols' distances from the goal.
    #[inline(always)]
    pub fn distance(self) -> u32 {
        u32::from(FARTHEST) * self.symbols() - self.packed as u32
    }
}

fn symbols_of(clause: Clause<'_>) -> Vec<Sym> {
    let atoms = clause.literals().flat_map(|literal| literal.atom().cells());
    let mut symbols: Vec<Sym> =
        atoms.filter_map(|cell| cell.sym()).filter(|&sym| sym != Sym::EQUALS).collect();
    symbols.sort_unstable();
    symbols.dedup();
    symbols
}

impl Goal {
    pub fn of(problem: &Problem, with_terms: bool) -> Goal {
        let (mut goal, mut contents) = (Goal::default(), Vec::new());
        goal.terms = with_terms.then(GoalTerms::default);
        for (_, input) in problem.list(List::Usable).chain(problem.list(List::Sos)) {
            let clause = input.clause.literals.as_clause();
            let symbols = symbols_of(clause);
            if input.goal {
                symbols.iter().for_each(|&sym| *goal.nearness.get_mut(sym) = FARTHEST);
                if let Some(known) = &mut goal.terms {
                    let terms = clause.literals().flat_map(|literal| literal.atom().subterms());
                    terms.filter(|it| !it.root().is(Sym::EQUALS)).for_each(|it| known.insert(it));
                }
            }
            contents.push(symbols);
        }
        goal.spread(&contents);
        goal.tabulate(contents.iter().flatten().copied());
        goal
    }

    fn tabulate(&mut self, symbols: impl Iterator<Item = Sym>) {
        let near: Vec<Sym> = symbols.filter(|&sym| *self.nearness.get(sym) > 0).collect();
        self.first_code = near.iter().map(|sym| sym.code()).min().unwrap_or(0);
        let place = |sym: &Sym| (sym.code() - self.first_code) as usize;
        let last = near.iter().map(place).max().unwrap_or(0);
        if last < MOST_CODES {
            self.tallies = vec![0; last + 2];
            near.iter().for_each(|sym| self.tallies[place(sym)] = packed(*self.nearness.get(*sym)));
        }
    }

    /// As in SInE, a clause is reached through its rarest symbols.
    fn spread(&mut self, contents: &[Vec<Sym>]) {
        let mut counts = SymbolMap::new(0u32);
        contents.iter().flatten().for_each(|&sym| *counts.get_mut(sym) += 1);
        for nearness in (1..FARTHEST).rev() {
            for symbols in contents {
                let rarest = symbols.iter().map(|&sym| *counts.get(sym)).min().unwrap_or(0);
                let leads_here = |&sym: &Sym| {
                    *self.nearness.get(sym) > nearness && *counts.get(sym) <= TOLERANCE * rarest
                };
                if symbols.iter().any(leads_here) {
                    for &sym in symbols {
                        *self.nearness.get_mut(sym) = nearness.max(*self.nearness.get(sym));
                    }
                }
            }
        }
    }

    /// The number of steps from the goal to the furthest symbol of a clause.
    pub fn distance_of(&self, clause: Clause<'_>) -> u32 {
        let nearness = symbols_of(clause).into_iter().map(|sym| *self.nearness.get(sym)).min();
        (FARTHEST - nearness.unwrap_or(FARTHEST)).into()
    }

    /// Adds cells to a tally. It has no branch on the kind of a cell, which could not be predicted.
    #[inline(always)]
    pub(super) fn count(&self, cells: &[Cell], tally: &mut Tally) {
        let (mut variables, mut sum) = (0, 0);
        if let Some(last) = self.tallies.len().checked_sub(1) {
            let (tallies, first_code) = (&self.tallies[..=last], self.first_code);
            for cell in cells {
                variables += u32::from(cell.is_var());
                sum += tallies[(cell.code().wrapping_sub(first_code) as usize).min(last)];
            }
        } else {
            (variables, sum) = self.count_without_table(cells);
        }
        tally.cells += cells.len() as u32;
        tally.variables += variables;
        tally.packed += sum;
    }

    #[cold]
    fn count_without_table(&self, cells: &[Cell]) -> (u32, u64) {
        let symbols = cells.iter().filter_map(|cell| cell.sym());
        let sum = symbols.clone().map(|sym| packed(*self.nearness.get(sym))).sum();
        ((cells.len() - symbols.count()) as u32, sum)
    }
}

/// What a symbol of this nearness adds to [`Tally::packed`].
fn packed(nearness: u8) -> u64 {
    u64::from(nearness == FARTHEST) << 32 | u64::from(nearness)
}
