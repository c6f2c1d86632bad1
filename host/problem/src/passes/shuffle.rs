//! `random_seed`: puts the clauses of sos in another order.
//!
//! Whether a search finds its proof in time often turns on ties between clauses, so each order is a
//! fresh chance.

use crate::history::{Pass, Preserves, Repair};
use crate::options::Options;
use crate::problem::{List, Problem};

pub(super) struct Shuffle;

impl Pass<Problem> for Shuffle {
    const PRESERVES: Preserves = Preserves::Models;

    fn apply(problem: &mut Problem, options: &Options, _: &mut Vec<Repair>) -> bool {
        options.shuffle(problem.order_of(List::Sos))
    }
}
