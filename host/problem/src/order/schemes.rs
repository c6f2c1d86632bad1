//! Precedences and Knuth-Bendix weights that are made from the problem.

use lontra_logic::order::{Kbo, Precedence};
use lontra_logic::{Sym, SymbolMap};

use crate::options::{KboWeighting, Options, SymbolOrder};
use crate::problem::{List, Problem};

/// How one symbol is used in some clauses.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Usage {
    /// How often it occurs.
    pub occurrences: i64,
    /// Whether it occurs in the goal.
    pub in_goal: bool,
    /// Whether it is the root of an atom.
    pub is_predicate: bool,
}

/// The lists that a generated precedence looks at.
const SEARCHED: [List; 2] = [List::Usable, List::Sos];

/// How each symbol is used in these lists of a problem.
pub fn survey(problem: &Problem, lists: &[List]) -> SymbolMap<Usage> {
    let mut usage = SymbolMap::<Usage>::default();
    for (_, input) in lists.iter().flat_map(|&list| problem.list(list)) {
        for literal in input.clause.literals.as_clause().literals() {
            for (at, cell) in literal.atom().cells().iter().enumerate() {
                let Some(used) = cell.sym().map(|sym| usage.get_mut(sym)) else { continue };
                used.occurrences += 1;
                used.in_goal |= input.goal;
                used.is_predicate |= at == 0;
            }
        }
    }
    usage
}

/// All symbols, smallest first, as `precedence` asks; `None` for Otter's default order.
pub(super) fn generated(problem: &Problem, options: &Options) -> Option<Vec<Sym>> {
    type Key = fn(Usage, i64) -> [i64; 2];
    let key: Key = match options.symbol_order() {
        SymbolOrder::Arity => |used, arity| [arity, -used.occurrences],
        SymbolOrder::ReverseArity => |used, arity| [-arity, -used.occurrences],
        SymbolOrder::UnaryFirst => {
            |used, arity| [if arity == 1 { i64::MAX } else { arity }, -used.occurrences]
        }
        SymbolOrder::Rare => |used, arity| [-used.occurrences, arity],
        SymbolOrder::RareFunctions => |used, arity| [arity.min(1), -used.occurrences],
        SymbolOrder::Frequent => |used, arity| [used.occurrences, arity],
        SymbolOrder::GoalGreatest => |used, _| [used.in_goal.into(), -used.occurrences],
        SymbolOrder::GoalLeast => |used, _| [(!used.in_goal).into(), -used.occurrences],
        SymbolOrder::Appearance => |_, _| [0, 0],
        SymbolOrder::Otter => return None,
    };
    let usage = survey(problem, &SEARCHED);
    let mut symbols: Vec<Sym> = problem.symbols.iter().collect();
    // The sort is stable, so ties stay in the order of appearance, or in that of the seed.
    options.shuffle(&mut symbols);
    symbols.sort_by_cached_key(|&sym| key(*usage.get(sym), problem.symbols.arity(sym) as i64));
    Some(symbols)
}

/// The weights that `kbo_weights` asks for.
pub(super) fn kbo(problem: &Problem, options: &Options, precedence: &Precedence) -> Kbo {
    let (symbols, usage, mut kbo) = (&problem.symbols, survey(problem, &SEARCHED), Kbo::default());
    let is_function = |sym: &Sym| usage.get(*sym).occurrences > 0 && !usage.get(*sym).is_predicate;
    let functions = || symbols.iter().filter(is_function);
    match options.kbo_weighting() {
        KboWeighting::Arity => {
            functions().for_each(|sym| kbo.set_weight(sym, symbols.arity(sym) as u32 + 1))
        }
        KboWeighting::Rare => {
            let mut counts: Vec<i64> = functions().map(|sym| usage.get(sym).occurrences).collect();
            counts.sort_unstable();
            counts.dedup();
            for sym in functions().filter(|&sym| symbols.arity(sym) > 0) {
                let rarer = counts.partition_point(|&count| count < usage.get(sym).occurrences);
                kbo.set_weight(sym, (counts.len() - rarer) as u32);
            }
        }
        KboWeighting::LightUnary => {
            let greatest = functions().max_by_key(|&sym| (precedence.rank(sym), sym));
            greatest
                .into_iter()
                .filter(|&sym| symbols.arity(sym) == 1)
                .for_each(|sym| kbo.set_weight(sym, 0));
        }
        KboWeighting::Uniform => {}
    }
    for &(sym, weight) in &problem.kbo_weights {
        let is_greatest =
            || functions().all(|other| precedence.rank(other) <= precedence.rank(sym));
        let may_be_zero =
            weight == 0 && (symbols.arity(sym) > 1 || (symbols.arity(sym) == 1 && is_greatest()));
        kbo.set_weight(sym, if may_be_zero { 0 } else { weight.max(1) });
    }
    kbo
}
