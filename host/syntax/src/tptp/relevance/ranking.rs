//! Ranking axioms, after the filter of Meng and Paulson.
//!
//! The *features* of a statement are its symbols, and the pairs of a symbol with the root of one of its
//! arguments. A rare feature weighs more than a common one. Those of the goal are *known*, and an axiom
//! ranks high if much of its weight is known. The best axioms are taken in batches of growing size. The
//! features of each batch become known too, but count for less than those before them.

use lontra_logic::{Sym, Term};
use rustc_hash::FxHashMap;

use super::incidence::Incidence;
use crate::tptp::formula::Node;
use crate::tptp::statement::Statement;

/// What a feature of the goal counts for. That falls by a third with each batch, down to `LEAST_WORTH`.
const FULL_WORTH: u64 = 256;
const LEAST_WORTH: u64 = FULL_WORTH / 8;
const FIRST_BATCH: usize = 8;
/// The weight of a symbol that every statement has. Weights are whole numbers, so that every machine
/// makes the same selection.
const UNIT: u64 = 32;

/// A symbol, or a symbol with the number and the root of one of its arguments.
type Feature = (Sym, Option<(u32, Sym)>);

/// What a feature adds to the weight of an axiom, once it is known and until then.
#[derive(Clone, Copy, Debug)]
struct Weight {
    known: u32,
    unknown: u32,
}

/// The features of some statements, for any number of selections among them.
#[derive(Clone, Debug)]
pub struct Ranking {
    index: Incidence,
    weights: Vec<Weight>,
}

impl Ranking {
    /// The features of these statements, with their weights.
    pub fn of(statements: &[Statement]) -> Ranking {
        let (mut numbers, mut are_pairs, mut own) = (FxHashMap::default(), Vec::new(), Vec::new());
        let index = Incidence::of(statements, |statement, all| {
            own.extend(features(statement).map(|feature| {
                *numbers.entry(feature).or_insert_with(|| {
                    are_pairs.push(feature.1.is_some());
                    are_pairs.len() as u32 - 1
                })
            }));
            own.sort_unstable();
            own.dedup();
            all.append(&mut own);
        });
        let weigh = |(feature, &is_pair): (usize, &bool)| {
            let (holders, halvings) = (index.holders(feature).len(), u32::from(is_pair));
            let known = (UNIT + logarithm(statements.len(), holders)) as u32 >> halvings;
            // A feature that no other statement has cannot lead astray.
            Weight { known, unknown: if holders == 1 { 0 } else { (known * 6 / 5) >> halvings } }
        };
        Ranking { weights: are_pairs.iter().enumerate().map(weigh).collect(), index }
    }

    /// For each statement, whether it is a goal or among the `count` best axioms. An axiom that no
    /// chain of symbols connects with the goal is never among them.
    pub fn best(&self, mut count: usize) -> Vec<bool> {
        let Ranking { index, weights } = self;
        let (mut selected, mut batch) = (index.always_selected(), index.roots.clone());
        // For each statement with a known feature, the weights of its known and its unknown ones.
        let (mut sums, mut is_known) = (vec![(0, 0); selected.len()], vec![false; weights.len()]);
        let (mut candidates, mut worth, mut batch_size) = (Vec::new(), FULL_WORTH, FIRST_BATCH);
        while count > 0 && !batch.is_empty() {
            for feature in batch.drain(..).flat_map(|at| index.features(at)) {
                if std::mem::replace(&mut is_known[feature], true) {
                    continue;
                }
                for at in index.holders(feature).filter(|&at| !selected[at]) {
                    let (known, unknown): &mut (u64, u64) = &mut sums[at];
                    if *known == 0 {
                        *unknown =
                            index.features(at).map(|it| u64::from(weights[it].unknown)).sum();
                        candidates.push(at);
                    }
                    *known += u64::from(weights[feature].known) * worth;
                    *unknown -= u64::from(weights[feature].unknown);
                }
            }
            // Among equals the later statement wins, since a library states what a theorem needs shortly before it.
            let rank = |&at: &usize| (sums[at].0 * FULL_WORTH / (sums[at].1 + UNIT), at);
            let rest = candidates.len().saturating_sub(batch_size.min(count));
            if rest > 0 {
                candidates.select_nth_unstable_by_key(rest, rank);
            }
            batch.extend(candidates.drain(rest..));
            batch.iter().for_each(|&at| selected[at] = true);
            count -= batch.len();
            (worth, batch_size) = ((worth * 2 / 3).max(LEAST_WORTH), batch_size * 3 / 2);
        }
        selected
    }
}

/// The features of a statement, once for each occurrence. Equality is none.
fn features(statement: &Statement) -> impl Iterator<Item = Feature> {
    let atoms = statement.formula.subformulas().filter_map(|part| match part.node() {
        Node::Atom(atom) => Some(atom.as_term()),
        _ => None,
    });
    let rooted = atoms.flat_map(Term::subterms).filter_map(|term| Some((term.sym()?, term)));
    rooted.filter(|&(root, _)| root != Sym::EQUALS).flat_map(|(root, term)| {
        let arguments = (0..).zip(term.args()).filter_map(|(number, it)| Some((number, it.sym()?)));
        arguments.map(Some).chain([None]).map(move |argument| (root, argument))
    })
}

/// The binary logarithm of `all / some`, in units. Between two powers of two it is taken as linear.
fn logarithm(all: usize, some: usize) -> u64 {
    let ratio = UNIT * all as u64 / some as u64;
    let whole = ratio.ilog2() - UNIT.ilog2();
    UNIT * u64::from(whole) + (ratio >> whole) - UNIT
}
