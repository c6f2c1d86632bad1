//! Forward subsumption under the flag `propositional`, where Otter merges sorted clauses instead of
//! asking an index. So it misses a subsumer that is not sorted, and finds one that is still unread.

use lontra_logic::{Clause, ClauseBuf, ClauseId, Literal, Symbols};

use crate::{List, Problem};

/// Negative literals first, each sign's answers last, and otherwise by the age of the predicate.
#[inline(always)]
pub(crate) fn rank(literal: Literal<'_>, symbols: &Symbols) -> u64 {
    let class = 2 * u64::from(literal.is_positive()) + u64::from(literal.is_answer(symbols));
    class << 32 | u64::from(literal.as_term().cells()[1].code())
}

/// Whether one pass over both clauses meets each predicate of `general`, and its very answers.
pub(crate) fn merges_into(general: Clause<'_>, special: Clause<'_>, symbols: &Symbols) -> bool {
    let mut rest = special.literals().map(|literal| rank(literal, symbols));
    general.literals().all(|wanted| {
        let own = rank(wanted, symbols);
        rest.find(|&other| other >= own) == Some(own)
            && (!wanted.is_answer(symbols) || special.literals().any(|other| other == wanted))
    })
}

/// The input clauses of sos, for as long as usable is being processed.
#[derive(Clone, Debug, Default)]
pub(crate) struct UnreadSos(Vec<(Option<ClauseId>, ClauseBuf)>);

impl UnreadSos {
    pub fn of(problem: &Problem) -> Self {
        UnreadSos(
            problem.list(List::Sos).map(|(_, it)| (it.id, it.clause.literals.clone())).collect(),
        )
    }

    /// The number of one that is a part of `clause`; 0 if it has none yet.
    pub fn subsumer(&self, clause: Clause<'_>, symbols: &Symbols) -> Option<ClauseId> {
        let is_part = |part: Clause<'_>| {
            merges_into(part, clause, symbols)
                && part.literals().all(|literal| clause.literals().any(|other| other == literal))
        };
        let (id, _) = self.0.iter().find(|(_, unread)| is_part(unread.as_clause()))?;
        Some(id.unwrap_or(ClauseId(0)))
    }
}
