//! The ways in which a search can lose refutational completeness.

/// A reason why running out of clauses does not show a problem to be satisfiable. Of several, users
/// are told the one that is listed first here.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Loss {
    DroppedAxioms,
    UnorderedCalculus,
    MissingEqualityRules,
    ShallowSuperposition,
    SeveralEqualities,
    PositiveSelection,
    PartialOrdering,
    SetOfSupport,
    DroppedClauses,
    InterpretedSymbols,
    UnorderedDemodulation,
    UngivenClauses,
    UnfinishedRewriting,
    CaseSplitting,
    GeometricRewriting,
    Undeclared,
}

impl Loss {
    pub fn when(self, condition: bool) -> Option<Loss> {
        condition.then_some(self)
    }

    /// The words in which a verdict gives the reason.
    pub fn reason(self) -> &'static str {
        match self {
            Loss::DroppedAxioms => "a hook dropped axioms",
            Loss::UnorderedCalculus => {
                "only `ordered_res` with `multiset_sub` is known to be complete"
            }
            Loss::MissingEqualityRules => {
                "equality needs `superposition`, `equality_res` and `equality_factoring`"
            }
            Loss::ShallowSuperposition => "`superposition_depth` left out inferences",
            Loss::SeveralEqualities => "there are several equality predicates",
            Loss::PositiveSelection => "positive literals were selected",
            Loss::PartialOrdering => "the ordering may not be total",
            Loss::SetOfSupport => "not all clauses started in sos",
            Loss::DroppedClauses => "a limit or a hook dropped clauses",
            Loss::InterpretedSymbols => "some symbols are interpreted",
            Loss::UnorderedDemodulation => "demodulation was not ordered rewriting",
            Loss::UngivenClauses => "shortened clauses became usable without being given",
            Loss::UnfinishedRewriting => "`demod_limit` cut rewriting short",
            Loss::CaseSplitting => "the search was split into cases",
            Loss::GeometricRewriting => "clauses were rewritten by gL",
            Loss::Undeclared => "an option is in use that is not known to keep the search complete",
        }
    }
}
