//! The ways in which a campaign makes one problem of another.

use std::sync::Arc;

use lontra_problem::variant::{Premise, PremiseId, Variant};
use lontra_syntax::Source;
use lontra_syntax::tptp::{self, Formula, Language, Role};
use rhai::Dynamic;
use rustc_hash::FxHashSet;

use super::clause::ClauseValue;
use super::problem::ProblemValue;
use super::registry::{Api, Viewed, for_each_item, framed};
use super::statement::StatementValue;
use crate::inspect::{Answer, suggest};
use crate::script::frame::Frame;
use crate::script::kinds::kind_of;

const AXIOM: Role = Role::Assumed("axiom");

/// The statement that a value stands for in this role: a statement, a clause, or the text of a formula.
fn premise(
    value: &Dynamic,
    name: Option<&str>,
    role: Role,
    frame: &mut Frame<'_>,
) -> Answer<Arc<Premise>> {
    if let Some(StatementValue(premise)) = value.read_lock::<StatementValue>().as_deref() {
        let tptp::Statement { language, formula, name: own_name, role: own_role, .. } =
            &premise.statement;
        let is_in_role =
            if role == AXIOM { *own_role != Role::Conjecture } else { premise.is_goal() };
        return match is_in_role {
            true => Ok(premise.clone()),
            false => frame.desk()?.maker.premise(
                Some(own_name),
                role,
                (*language, formula.clone()),
                &premise.text(),
            ),
        };
    }
    let name = name.map(tptp::quote);
    if let Some(clause) = value.read_lock::<ClauseValue>() {
        let (literals, text) =
            (clause.read(frame, |it, _, _| it.literals().to_buf())?, clause.text(frame)?);
        let mut vocabulary = std::mem::take(&mut frame.desk()?.maker.vocabulary);
        let adopt = &mut |sym| Arc::make_mut(&mut vocabulary).adopt(sym, frame.stage.symbols());
        let formula = Formula::of_clause(literals.as_clause().with_symbols(adopt).as_clause());
        frame.desk()?.maker.vocabulary = vocabulary;
        return frame.desk()?.maker.premise(name.as_deref(), role, (Language::Cnf, formula), &text);
    }
    let wrong = |_| {
        format!("expected a statement, a clause or the text of a formula, not {}", kind_of(value))
    };
    let (text, notation) = (
        value.as_immutable_string_ref().map_err(wrong)?,
        frame.session.inspector.notation().clone(),
    );
    let maker = &mut frame.desk()?.maker;
    let read = maker.read(&Source::new("text", &**text), &notation).map_err(|error| {
        let kind = if maker.problem.sorting().is_some() { "sorted formula" } else { "formula" };
        format!("`{:.200}` is not a {kind}: {}", text.as_str(), error.message)
    })?;
    maker.premise(name.as_deref(), role, read, &text)
}

fn premises(value: &Dynamic, role: Role, frame: &mut Frame<'_>) -> Answer<Vec<Arc<Premise>>> {
    let mut premises = Vec::new();
    for_each_item(value, &mut |item| premise(item, None, role, frame).map(|it| premises.push(it)))?;
    Ok(premises)
}

/// The numbers of some statements, each given as such or by its name in the variant.
fn numbers(value: &Dynamic, variant: &Variant) -> Answer<FxHashSet<PremiseId>> {
    let (mut numbers, mut names) = (FxHashSet::default(), FxHashSet::default());
    for_each_item(value, &mut |item| match (
        item.read_lock::<StatementValue>(),
        item.as_immutable_string_ref(),
    ) {
        (Some(statement), _) => Ok(_ = numbers.insert(statement.0.id)),
        (_, Ok(name)) => Ok(_ = names.insert(name.to_string())),
        _ => Err(format!("expected statements or their names, not {}", kind_of(item))),
    })?;
    if names.is_empty() {
        return Ok(numbers);
    }
    let (statements, mut unknown): (Vec<_>, _) =
        (variant.premises.iter().cloned().map(StatementValue).collect(), names.clone());
    for statement in statements.iter().filter(|statement| names.contains(statement.name())) {
        unknown.remove(statement.name());
        numbers.insert(statement.0.id);
    }
    match unknown.iter().min() {
        None => Ok(numbers),
        Some(name) => Err(suggest(
            format!("the problem has no statement `{name}`"),
            name,
            statements.iter().map(StatementValue::name),
        )),
    }
}

fn with_lemmas(variant: &Variant, clauses: &Dynamic, _: &mut Frame<'_>) -> Answer<Variant> {
    let mut lemmas = Vec::new();
    for_each_item(clauses, &mut |item| {
        let lemma = item.read_lock::<ClauseValue>().and_then(|clause| clause.lemma().cloned());
        let refusal = || {
            format!(
                "a lemma must be a clause that a search has derived, as in `outcome.kept` or `proof.steps`, and {} has no \
             derivation; to assume something, use `with_axiom`",
                kind_of(item)
            )
        };
        lemma.map(|lemma| lemmas.push(lemma)).ok_or_else(refusal)
    })?;
    Ok(variant.with_lemmas(lemmas))
}

fn without_goal(variant: &Variant) -> Variant {
    variant.retaining(|premise| !premise.is_goal())
}

fn varied(
    problem: &ProblemValue,
    frame: &mut Frame<'_>,
    vary: &dyn Fn(&Variant, &mut Frame<'_>) -> Answer<Variant>,
) -> Answer<ProblemValue> {
    let origin = frame.desk()?.maker.problem.clone();
    Ok(ProblemValue::of_variant(origin, vary(problem.variant(), frame)?))
}

type Variation = fn(&Variant, &Dynamic, &mut Frame<'_>) -> Answer<Variant>;

pub(super) fn register(api: &mut Api) {
    let with_axioms: Variation = |it, axioms, frame| Ok(it.adding(premises(axioms, AXIOM, frame)?));
    let variations: [(_, Variation); 6] = [
        ("with_axiom", with_axioms),
        ("with_axioms", with_axioms),
        ("with_goal", |it, goal, frame| {
            Ok(without_goal(it).adding(premises(goal, Role::Conjecture, frame)?))
        }),
        ("with_lemmas", with_lemmas),
        ("without", |it, statements, _| {
            numbers(statements, it).map(|gone| it.retaining(|it| !gone.contains(&it.id)))
        }),
        ("with_only", |it, axioms, _| {
            numbers(axioms, it)
                .map(|kept| it.retaining(|it| !it.is_axiom() || kept.contains(&it.id)))
        }),
    ];
    for (name, vary) in variations {
        api.method(name, move |problem: &ProblemValue, value: Dynamic, frame| {
            varied(problem, frame, &|it, frame| vary(it, &value, frame))
        });
    }
    api.function("without_goal", |problem: &mut ProblemValue| {
        framed(|frame| varied(problem, frame, &|it, _| Ok(without_goal(it))))
    });
    api.function("statement", |name: &str, formula: Dynamic| {
        framed(|frame| premise(&formula, Some(name), AXIOM, frame).map(StatementValue))
    });
}
