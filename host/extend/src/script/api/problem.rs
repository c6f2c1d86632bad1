//! A problem: its statements as they were written, and its clauses.

use std::sync::{Arc, OnceLock};

use lontra_logic::InputClause;
use lontra_plugin::Measure;
use lontra_problem::variant::{Premise, Variant};
use lontra_search::{List, Problem};
use rhai::{Array, Dynamic};

use super::clause::ClauseValue;
use super::model::ModelValue;
use super::registry::{Api, Viewed, array};
use super::statement::statements;
use super::term::count_symbols;
use crate::inspect::{Answer, Snapshot, atoms, measure};
use crate::laboratory::Query;
use crate::script::budget::aside;
use crate::script::frame::Frame;

/// The lists that state the problem: not hints, nor the copies on the hot list.
const STATING: &[List] = &[List::Usable, List::Sos, List::Demodulators, List::Passive];

const LISTS: [&[List]; 6] = [
    &[List::Usable],
    &[List::Sos],
    &[List::Demodulators],
    &[List::Passive],
    &[List::Hot],
    &[List::Hints, List::Hints2],
];

/// The problem of a search, or a variant of that of a campaign.
#[derive(Clone)]
pub(in crate::script) struct ProblemValue(Arc<Parts>);

struct Parts {
    origin: Arc<Problem>,
    variant: OnceLock<Variant>,
    /// The clauses, each with its list. They are copies, for scripts like to keep them.
    input: OnceLock<Vec<(List, ClauseValue)>>,
}

impl ProblemValue {
    /// The problem of the search, with its clauses as the search has them if it shows them now.
    pub fn at_hand(frame: &mut Frame<'_>) -> Dynamic {
        let (origin, input) = (frame.session.problem.clone().unwrap_or_default(), OnceLock::new());
        if frame.stage.host().is_ok_and(|host| host.problem().is_some()) {
            input.get_or_init(|| {
                frame
                    .stage
                    .input()
                    .iter()
                    .map(|(list, it)| (*list, ClauseValue::copy_of(it)))
                    .collect()
            });
        }
        Dynamic::from(ProblemValue(Arc::new(Parts { origin, variant: OnceLock::new(), input })))
    }

    pub fn of_variant(origin: Arc<Problem>, variant: Variant) -> Self {
        ProblemValue(Arc::new(Parts { origin, variant: variant.into(), input: OnceLock::new() }))
    }

    pub fn variant(&self) -> &Variant {
        self.0.variant.get_or_init(|| Variant::of(&self.0.origin))
    }

    /// A campaign's search of it, with nothing else asked for.
    pub(super) fn query(&self, frame: &mut Frame<'_>) -> Answer<Query> {
        let desk = frame.desk()?;
        let (variant, vocabulary) = (self.variant().clone(), desk.maker.vocabulary.clone());
        Ok(Query { variant, vocabulary, most_kept: desk.most_kept, ..Query::default() })
    }

    fn input(&self, frame: &mut Frame<'_>) -> Answer<&[(List, ClauseValue)]> {
        if let Some(input) = self.0.input.get() {
            return Ok(input);
        }
        let problem = match frame.session.desk.as_ref().map(|desk| desk.laboratory.clone()) {
            Some(laboratory) => {
                let query = self.query(frame)?;
                aside(false, &frame.session.halt, || laboratory.clausify(&query))?.into()
            }
            None => self.0.origin.clone(),
        };
        let lists = LISTS.into_iter().flatten();
        let listed =
            lists.flat_map(|&list| problem.list(list).map(move |(_, input)| (list, input)));
        let input = listed
            .chain(problem.supplied_hints().iter().map(|hint| (List::Hints, hint)))
            .map(|(list, input)| {
                let adopt = &mut |sym| frame.stage.symbols_mut().adopt(sym, &problem.symbols);
                let clause = InputClause {
                    literals: input.clause.literals.as_clause().with_symbols(adopt),
                    ..input.clause.clone()
                };
                (list, ClauseValue::owning(Snapshot::of_input(clause, input.goal)))
            });
        Ok(self.0.input.get_or_init(|| input.collect()))
    }

    fn lists(&self, lists: &[List], frame: &mut Frame<'_>) -> Answer<Vec<ClauseValue>> {
        let listed = self.input(frame)?.iter().filter(|(list, _)| lists.contains(list));
        Ok(listed.map(|(_, clause)| clause.clone()).collect())
    }

    pub(super) fn clauses(&self, frame: &mut Frame<'_>) -> Answer<Vec<ClauseValue>> {
        self.lists(STATING, frame)
    }

    fn measures(&self, which: Measure, frame: &mut Frame<'_>) -> Answer<Vec<i64>> {
        let clauses = self.clauses(frame)?.into_iter();
        clauses
            .map(|it| it.read(frame, |clause, symbols, _| measure(clause, which, symbols)))
            .collect()
    }

    fn statements(&self, is_wanted: fn(&Premise) -> bool) -> Answer<Array> {
        Ok(statements(self.variant().premises.iter().filter(|premise| is_wanted(premise))))
    }
}

impl Viewed for ProblemValue {
    const NAME: &'static str = "problem";

    fn text(&self, frame: &mut Frame<'_>) -> Answer<String> {
        Ok(format!("a problem of {} clauses", self.clauses(frame)?.len()))
    }
}

pub(super) fn register(api: &mut Api) {
    api.add_type::<ProblemValue>();
    api.property("name", |problem: &ProblemValue, _| Ok(problem.0.origin.name.clone()));
    api.property("statements", |problem: &ProblemValue, _| {
        problem.statements(|it| !it.is_typing())
    });
    api.property("axioms", |problem: &ProblemValue, _| problem.statements(Premise::is_axiom));
    api.property("conjectures", |problem: &ProblemValue, _| problem.statements(Premise::is_goal));
    api.property("given_models", |problem: &ProblemValue, _| {
        Ok(array(problem.0.origin.given_models.iter().cloned().map(ModelValue)))
    });
    register_clauses(api);
}

fn register_clauses(api: &mut Api) {
    for lists in LISTS {
        api.property(lists[0].name(), move |problem: &ProblemValue, frame| {
            problem.lists(lists, frame).map(array)
        });
    }
    api.property("clauses", |problem: &ProblemValue, frame| problem.clauses(frame).map(array));
    api.property("goals", |problem: &ProblemValue, frame| {
        let marked =
            problem.clauses(frame)?.into_iter().zip(problem.measures(Measure::FromGoal, frame)?);
        Ok(array(marked.filter(|&(_, is_goal)| is_goal != 0).map(|(clause, _)| clause)))
    });
    api.property("symbols", |problem: &ProblemValue, frame| {
        let mut cells = Vec::new();
        for clause in problem.clauses(frame)? {
            clause.read(frame, |clause, symbols, _| {
                atoms(clause.literals(), symbols)
                    .for_each(|atom| cells.extend_from_slice(atom.cells()));
            })?;
        }
        Ok(count_symbols(&cells, frame.stage.symbols()))
    });
    api.property("is_horn", |problem: &ProblemValue, frame| {
        Ok(!problem.measures(Measure::IsHorn, frame)?.contains(&0))
    });
    api.property("has_equality", |problem: &ProblemValue, frame| {
        Ok(problem.measures(Measure::HasEquality, frame)?.contains(&1))
    });
    api.property("max_literals", |problem: &ProblemValue, frame| {
        Ok(problem.measures(Measure::Length, frame)?.into_iter().max().unwrap_or(0))
    });
}
