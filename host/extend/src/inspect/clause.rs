//! The counts and tests of a clause.

use std::sync::Arc;

use lontra_logic::justification::Inference;
use lontra_logic::{
    Attribute, Clause, ClauseBuf, ClauseId, InputClause, Justification, Literal, ProofStep,
    Symbols, Term,
};
use lontra_plugin::Measure;
use lontra_problem::variant::Lineage;
use lontra_search::{ClauseView, Weight};

use super::answer::Answer;
use super::term::{depth, unquoted, variables};

/// What is known about a clause, be it a view into the search or a copy.
pub(crate) trait Facts {
    fn id(&self) -> Option<ClauseId>;
    fn literals(&self) -> Clause<'_>;
    fn weight(&self) -> Weight;
    fn level(&self) -> u32;
    fn descends_from_goal(&self) -> bool;
    fn justification(&self) -> Justification;
    fn variable_names(&self) -> &[Arc<str>];
    /// Without quotation marks.
    fn label(&self) -> Option<&str>;
}

impl Facts for ClauseView<'_> {
    fn id(&self) -> Option<ClauseId> {
        ClauseView::id(self)
    }

    fn literals(&self) -> Clause<'_> {
        ClauseView::literals(self)
    }

    fn weight(&self) -> Weight {
        ClauseView::weight(self)
    }

    fn level(&self) -> u32 {
        ClauseView::level(self)
    }

    fn descends_from_goal(&self) -> bool {
        self.from_goal()
    }

    fn justification(&self) -> Justification {
        ClauseView::justification(self)
    }

    fn variable_names(&self) -> &[Arc<str>] {
        ClauseView::variable_names(self)
    }

    fn label(&self) -> Option<&str> {
        ClauseView::label(self).map(unquoted)
    }
}

/// A copy of a clause, for a script that keeps it beyond the call.
#[derive(Debug)]
pub(crate) struct Snapshot {
    id: Option<ClauseId>,
    literals: ClauseBuf,
    weight: Weight,
    level: u32,
    from_goal: bool,
    justification: Justification,
    variable_names: Vec<Arc<str>>,
    label: Option<String>,
}

impl Snapshot {
    pub fn of(clause: &dyn Facts) -> Self {
        Snapshot::with_literals(clause, clause.literals().to_buf())
    }

    /// A copy whose `literals` may have other symbols than the clause.
    pub fn with_literals(clause: &dyn Facts, literals: ClauseBuf) -> Self {
        Snapshot {
            id: clause.id(),
            literals,
            weight: clause.weight(),
            level: clause.level(),
            from_goal: clause.descends_from_goal(),
            justification: clause.justification(),
            variable_names: clause.variable_names().to_vec(),
            label: clause.label().map(str::to_owned),
        }
    }
}

impl Snapshot {
    /// A clause that is in no running search. `literals` may have other symbols than the step.
    pub fn of_step(
        step: &ProofStep,
        literals: ClauseBuf,
        weight: Weight,
        lineage: Lineage,
    ) -> Self {
        let mut labels = step.clause.attributes.iter().filter_map(|attribute| match attribute {
            Attribute::Label(label) => Some(unquoted(label).to_owned()),
            Attribute::Hint(..) => None,
        });
        Snapshot {
            id: Some(step.id).filter(|id| id.0 > 0),
            literals,
            weight,
            level: lineage.level,
            from_goal: lineage.from_goal,
            justification: step.justification.clone(),
            variable_names: step.clause.variable_names.clone(),
            label: labels.next(),
        }
    }

    /// A clause that has no history. It weighs as much as it has symbols.
    pub fn of_input(clause: InputClause, from_goal: bool) -> Self {
        let (literals, mut lineage) = (clause.literals.clone(), Lineage::default());
        lineage.from_goal = from_goal;
        let justification = Justification::default();
        let step = ProofStep {
            id: ClauseId(0),
            clause,
            justification,
            input: None,
            heat: 0,
            listed: true,
        };
        let weight = Snapshot::symbol_count(literals.as_clause());
        Snapshot::of_step(&step, literals, weight, lineage)
    }

    pub fn symbol_count(clause: Clause<'_>) -> Weight {
        clause.literals().map(|literal| literal.atom().size()).sum::<usize>() as Weight
    }
}

impl Facts for Snapshot {
    fn id(&self) -> Option<ClauseId> {
        self.id
    }

    fn literals(&self) -> Clause<'_> {
        self.literals.as_clause()
    }

    fn weight(&self) -> Weight {
        self.weight
    }

    fn level(&self) -> u32 {
        self.level
    }

    fn descends_from_goal(&self) -> bool {
        self.from_goal
    }

    fn justification(&self) -> Justification {
        self.justification.clone()
    }

    fn variable_names(&self) -> &[Arc<str>] {
        &self.variable_names
    }

    fn label(&self) -> Option<&str> {
        self.label.as_deref()
    }
}

/// The atoms of the literals that are not answer literals.
pub(crate) fn atoms<'a>(
    clause: Clause<'a>,
    symbols: &Symbols,
) -> impl Iterator<Item = Term<'a>> + Clone {
    clause.proper_literals(symbols).map(Literal::atom)
}

/// The index among all literals of the one that scripts and plugins number so. They do not count
/// answer literals.
pub(crate) fn place_of_literal(
    clause: Clause<'_>,
    number: i64,
    symbols: &Symbols,
) -> Answer<usize> {
    let mut proper =
        clause.literals().enumerate().filter(|(_, literal)| !literal.is_answer(symbols));
    let found = usize::try_from(number).ok().and_then(|number| proper.nth(number));
    let missing =
        || format!("there is no literal {number} among {}; the first is 0", clause.length(symbols));
    found.map(|(index, _)| index).ok_or_else(missing)
}

/// The name of the rule that made the clause. The clauses of a formula count as input.
pub(crate) fn rule(clause: &(impl Facts + ?Sized)) -> &'static str {
    match clause.justification().inference {
        Inference::Clausify(_) => Inference::Input.rule_name(),
        inference => inference.rule_name(),
    }
}

/// A count, or 1 or 0 for a test.
#[inline]
pub(crate) fn measure(clause: &(impl Facts + ?Sized), measure: Measure, symbols: &Symbols) -> i64 {
    match measure {
        Measure::Id => clause.id().map_or(0, |id| id.0.into()),
        Measure::Weight => clause.weight().into(),
        Measure::Level => clause.level().into(),
        Measure::FromGoal => clause.descends_from_goal().into(),
        Measure::IsInput => (clause.level() == 0).into(),
        _ => measure_literals(clause.literals(), measure, symbols) as i64,
    }
}

fn measure_literals(clause: Clause<'_>, measure: Measure, symbols: &Symbols) -> usize {
    let mut literals = clause.proper_literals(symbols);
    let mut atoms = atoms(clause, symbols);
    match measure {
        Measure::Length => literals.count(),
        Measure::Size => atoms.map(Term::size).sum(),
        Measure::Depth => atoms.map(depth).max().unwrap_or(0),
        Measure::Vars if !symbols.has_answers() => clause.distinct_variables(),
        Measure::Vars => variables(atoms),
        Measure::VarOccurrences => atoms.map(|atom| atom.vars().count()).sum(),
        Measure::PositiveLiterals => literals.filter(|literal| literal.is_positive()).count(),
        Measure::NegativeLiterals => literals.filter(|literal| !literal.is_positive()).count(),
        Measure::IsPositive => clause.is_positive(symbols).into(),
        Measure::IsNegative => clause.is_negative(symbols).into(),
        Measure::IsHorn => clause.is_horn(symbols).into(),
        Measure::IsUnit => (literals.count() == 1).into(),
        Measure::IsGround => atoms.all(Term::is_ground).into(),
        Measure::HasEquality => literals.any(|literal| literal.sides(symbols).is_some()).into(),
        _ => unreachable!("{measure:?} is not about the literals"),
    }
}
