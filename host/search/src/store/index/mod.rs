//! The indexes over the stored clauses, one for each kind of question that the techniques ask.

mod demodulators;
mod eligible;
mod guards;
mod indexing;
mod instances;
mod key_order;
mod literals;
mod near_misses;
mod partners;
mod permutative;
mod subsumers;
mod subsumption;
mod subterms;
mod targets;
mod tie_breaks;
mod unit_census;

pub(crate) use self::demodulators::{Demodulators, Rule, RuleKind};
pub(crate) use self::eligible::{Eligible, Position, Purpose};
pub(crate) use self::guards::Verdicts;
pub(crate) use self::indexing::Indexing;
pub(crate) use self::key_order::in_key_order;
pub(crate) use self::literals::{LiteralEntry, Traits};
pub(crate) use self::near_misses::NearMisses;
pub(crate) use self::partners::{Partners, SideEntry, is_trivial_equality, sources, traits};
pub(crate) use self::permutative::Permutative;
pub(crate) use self::subsumption::{SubsumptionIndex, Walks, signature};
pub(crate) use self::subterms::{Subterms, argument_offsets, has_unshared_sides};
pub(crate) use self::targets::{Reach, TargetEntry};
use crate::technique::Technique;

pub(super) const AC_REDUNDANCY: Technique = permutative::TECHNIQUE;
