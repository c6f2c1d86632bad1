//! Premise selection, by SInE or by a ranking: only the axioms that the symbols of the goal lead to are kept.
//! It is the first pass, and selects among all statements.

use lontra_syntax::tptp::{Ranking, Relevance, SymbolIndex};

use super::subjects::Premises;
use crate::history::{Pass, Preserves, Repair};
use crate::options::{Options, Param};

pub(super) struct SelectRelevant;

impl Pass<Premises<'_>> for SelectRelevant {
    const PRESERVES: Preserves = Preserves::Refutations;

    fn apply(premises: &mut Premises<'_>, options: &Options, _: &mut Vec<Repair>) -> bool {
        let [depth, count] =
            [Param::RelevanceDepth, Param::RelevanceCount].map(|it| options.limit(it));
        if depth.is_none() && count.is_none() {
            return false;
        }
        let [tolerance, generality] =
            [Param::RelevanceTolerance, Param::RelevanceGenerality].map(|it| options[it] as u64);
        let all = premises.stated.list();
        let index = || premises.stated.index.get_or_init(|| SymbolIndex::of(all));
        let ranking = || premises.stated.ranking.get_or_init(|| Ranking::of(all));
        let selections = [
            depth.map(|depth| index().triggered(Relevance { depth, tolerance }, generality)),
            count.map(|count| ranking().best(count as usize)),
        ];
        let is_selected = |&at: &usize| selections.iter().flatten().any(|selection| selection[at]);
        premises.statements =
            (0..all.len()).filter(is_selected).map(|at| all[at].clone()).collect();
        premises.statements.len() < all.len()
    }
}
