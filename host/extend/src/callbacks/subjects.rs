//! What the callbacks are given, other than clauses. Proofs and models have the members of the JSON report.

use lontra_logic::{Proof, ProofStep, Symbols, Term};
use lontra_problem::variant::{Premise, Variant};
use lontra_problem::{List, Model, Problem, SymbolKind, Table};
use lontra_search::{EndView, SymbolView, bits_value, float_value};
use serde_json::{Map, Value, json};

use super::data::Data;
use super::lexicon::Copier;
use super::views::symbol_counts;
use crate::inspect::{Facts, Inspector, Snapshot, unquoted};
use crate::signature::Type;

/// An argument of an evaluable function, which has this type.
pub(super) fn argument(kind: Type, term: Term<'_>, symbols: &Symbols, copier: &Copier) -> Data {
    let constant = term.constant();
    match kind {
        Type::Int => Data::plain(constant.and_then(|sym| symbols.as_integer(sym))),
        Type::Float => float_value(term, symbols).map_or(Data::NONE, Data::Float),
        Type::Bool => Data::plain(constant.and_then(|sym| sym.as_boolean())),
        Type::Bits => Data::plain(bits_value(term, symbols)),
        Type::String => Data::plain(constant.map(|sym| unquoted(&symbols.name(sym)).to_owned())),
        Type::Term => Data::Term(copier.term(term, symbols)),
    }
}

pub(super) fn statement(premise: &Premise, symbols: &Symbols) -> Value {
    json!({
        "name": unquoted(&premise.statement.name),
        "role": premise.statement.written_role(),
        "text": premise.text(),
        "is_goal": premise.is_goal(),
        "symbols": symbol_counts(premise.statement.formula.symbols(), symbols),
    })
}

pub(super) fn problem(problem: &Problem, symbols: &Symbols, copier: &Copier) -> Data {
    let variant = Variant::of(problem);
    let statements = |is_wanted: fn(&Premise) -> bool| {
        let wanted = variant.premises.iter().filter(|premise| is_wanted(premise));
        Data::Plain(wanted.map(|premise| statement(premise, symbols)).collect())
    };
    let clauses = |list| {
        let copies = problem.list(list).map(|(_, input)| {
            let stated = Snapshot::of_input(input.clause.clone(), input.goal);
            let literals = copier.literals(&stated as &dyn Facts, symbols);
            Data::Clause(copier.own(Snapshot::with_literals(&stated, literals)))
        });
        Data::List(copies.collect())
    };
    Data::Record(vec![
        ("name", Data::plain(&*problem.name)),
        ("axioms", statements(Premise::is_axiom)),
        ("conjectures", statements(Premise::is_goal)),
        ("usable", clauses(List::Usable)),
        ("sos", clauses(List::Sos)),
        ("demodulators", clauses(List::Demodulators)),
        ("passive", clauses(List::Passive)),
    ])
}

pub(super) fn symbol(SymbolView { sym, usage, .. }: SymbolView, symbols: &Symbols) -> Value {
    json!({
        "name": symbols.name(sym),
        "arity": symbols.arity(sym),
        "is_predicate": usage.is_predicate,
        "is_skolem": symbols.is_skolem(sym),
        "occurrences": usage.occurrences,
        "in_goal": usage.in_goal,
    })
}

pub(super) fn model(model: &Model, symbols: &Symbols) -> Value {
    let table = |Table { symbol, kind, arity, values }: &Table| {
        let kind = if *kind == SymbolKind::Function { "function" } else { "predicate" };
        json!({ "name": symbols.name(*symbol), "kind": kind, "arity": arity, "values": values })
    };
    json!({ "size": model.size, "symbols": model.tables.iter().map(table).collect::<Value>() })
}

pub(super) fn proof(proof: &Proof, symbols: &Symbols, inspector: &mut Inspector) -> Value {
    let step = |ProofStep { id, clause, justification, .. }: &ProofStep| {
        let mut parents: Vec<u32> = justification.dependencies().iter().map(|id| id.0).collect();
        parents.sort_unstable();
        parents.dedup();
        json!({
            "id": id.0,
            "rule": justification.inference.rule_name(),
            "parents": parents,
            "otter": inspector.clause_text(clause.literals.as_clause(), &clause.variable_names, symbols),
        })
    };
    let steps: Value = proof.steps.iter().map(step).collect();
    json!({ "length": proof.length(), "level": proof.level(), "steps": steps })
}

pub(super) fn outcome(
    EndView { status, verdict, .. }: EndView<'_>,
    inspector: &mut Inspector,
) -> Value {
    let counts: Map<_, _> =
        verdict.statistics.named().map(|(name, count)| (name.to_owned(), count.into())).collect();
    let proofs = verdict.proofs().iter().map(|it| proof(it, &verdict.symbols, inspector));
    json!({
        "status": status,
        "statistics": counts,
        "proofs": proofs.collect::<Value>(),
        "models": verdict.model().iter().map(|it| model(it, &verdict.symbols)).collect::<Value>(),
    })
}
