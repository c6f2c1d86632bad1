//! Where clauses live: as a [`Draft`] until they are kept, then in the [`ClauseStore`] for ever, and
//! on the lists and in the indexes of [`Clauses`] until they are deleted.

mod assumptions;
mod clauses;
mod draft;
mod index;
mod packed;
mod queue;
mod ranked_set;
mod recent;
mod records;
mod sos;
mod view;

pub(crate) use self::clauses::{Clauses, has_ordered_rules, hides_sign, is_hidden};
pub(crate) use self::draft::{Draft, LONG, Marks, Origin, Outcome};
pub(crate) use self::index::{
    Demodulators, Eligible, LiteralEntry, Partners, Permutative, Position, Purpose, Reach, Rule,
    RuleKind, SideEntry, SubsumptionIndex, TargetEntry, Traits, Verdicts, Walks, argument_offsets,
    has_unshared_sides, in_key_order, is_trivial_equality, signature, sources, traits,
};
pub(crate) use self::records::{ClauseStore, LiteralPlace, PlacedClause};
pub use self::sos::Sos;
pub use self::view::ClauseView;
pub(crate) use self::view::Source;
use crate::technique::Technique;

pub(crate) const TECHNIQUES: &[Technique] = &[clauses::TECHNIQUE, index::AC_REDUNDANCY];
