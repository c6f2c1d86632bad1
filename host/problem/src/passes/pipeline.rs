//! The order of the passes.

use std::sync::Arc;

use lontra_logic::justification::Inference;
use lontra_syntax::tptp::unused::Needed;
use lontra_syntax::tptp::{DistinctConstants, Role, Theory};

use super::flatten_goal::FlattenGoal;
use super::pure_predicates::DropPurePredicates;
use super::relevance::SelectRelevant;
use super::shuffle::Shuffle;
use super::subjects::{Clauses, Premises};
use super::unused_definitions::DropUnusedDefinitions;
use crate::clause_form::{ClauseForm, TptpStatements};
use crate::history::{History, Preserves};
use crate::options::{Options, Param};
use crate::problem::{List, Problem, ProblemClause, Source};

impl ClauseForm {
    /// Runs the passes on the statements, clausifies what is left, and runs those on the clauses.
    pub fn new(stated: Arc<TptpStatements>, options: &Options) -> ClauseForm {
        ClauseForm::make(stated, options, true)
    }

    /// The same for statements in Prover9's language. No constants are distinct by their names, and
    /// the negated conjectures are goals.
    pub fn of_prover9(stated: Arc<TptpStatements>, options: &Options) -> ClauseForm {
        let mut form = ClauseForm::make(stated, options, false);
        form.theory.has_conjecture |=
            form.stated.list.iter().any(|it| it.role == Role::NegatedConjecture);
        form
    }

    fn make(stated: Arc<TptpStatements>, options: &Options, is_tptp: bool) -> ClauseForm {
        let (mut history, mut symbols) = (History::default(), stated.symbols.clone());
        let mut premises =
            Premises { stated: &stated, statements: stated.list().into(), needed: Vec::new() };
        history.run(SelectRelevant, &mut premises, options);
        history.run(DropUnusedDefinitions, &mut premises, options);

        let (Premises { statements, mut needed, .. }, none) =
            (premises, DistinctConstants::default());
        let constants = if is_tptp { &stated.constants } else { &none };
        needed.resize(statements.len(), Needed::All);
        let threshold = options[Param::DefinitionThreshold] as u64;
        let mut theory = Theory::clausify_parts(
            statements.into_owned(),
            needed,
            constants,
            threshold,
            &mut symbols,
        );

        let mut clauses = Clauses { theory: &mut theory, constants, symbols: &symbols };
        history.run(DropPurePredicates, &mut clauses, options);
        ClauseForm { stated, theory, symbols, history, options: options.clone(), is_tptp }
    }
}

impl Problem {
    /// The problem with these clauses, all in sos. Without a conjecture, the negative ones are the goal.
    pub fn of(form: &Arc<ClauseForm>) -> Problem {
        let (ClauseForm { theory, symbols, history, .. }, mut problem) =
            (&**form, Problem::default());
        (problem.symbols, problem.history) = (symbols.clone(), history.clone());
        problem.is_partial =
            history.preserved() == Preserves::Refutations || !theory.preserves_models;
        problem.source = Source::Tptp(form.clone());
        let has_goal = theory.clauses.iter().any(|made| made.goal);
        for made in &theory.clauses {
            let goal =
                if has_goal { made.goal } else { made.literals.as_clause().is_negative(symbols) };
            let (clause, inference) = (made.literals.clone().into(), Inference::Input);
            problem.add(List::Sos, ProblemClause { clause, id: None, inference, goal });
        }
        problem
    }

    /// Runs the passes that work on the clause lists, in any language.
    pub fn preprocess(&mut self, options: &Options) {
        let mut history = std::mem::take(&mut self.history);
        history.run(FlattenGoal, self, options);
        history.run(Shuffle, self, options);
        self.is_partial |= history.preserved() == Preserves::Refutations;
        self.history = history;
    }
}
