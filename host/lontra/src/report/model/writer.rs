//! The forms in which a model is reported.

use std::cell::OnceCell;

use lontra_logic::Sym;
use lontra_problem::{Element, Model, SymbolKind, Table};
use lontra_syntax::tptp::Printer;
use serde_json::{Value, json};

use super::instance::{Goal, goals};
use super::{interpretation, sorted, tables};
use crate::job::Job;

/// Writes the models of one job.
pub struct ModelWriter<'a> {
    pub(super) job: &'a Job,
    goals: OnceCell<Vec<Goal>>,
    /// The distinct objects and numbers in rising order, and the numerals that name elements.
    constants: OnceCell<(Vec<Sym>, Vec<Sym>)>,
}

impl<'a> ModelWriter<'a> {
    /// A writer for the models of this job.
    pub fn new(job: &'a Job) -> Self {
        ModelWriter { job, goals: OnceCell::new(), constants: OnceCell::new() }
    }

    /// The [`tables`](Self::tables) under a heading, which `lontra check` looks for.
    pub fn text(&self, number: u64, model: &Model) -> String {
        format!("Model {number}, of size {}:\n\n{}", model.size, self.tables(model))
    }

    /// The operation tables, and the instance that falsifies the conjecture.
    pub fn tables(&self, model: &Model) -> String {
        let mut text = String::new();
        tables::write(&mut text, model, &self.job.problem.symbols);
        for (sort, elements) in self.domains(model) {
            let elements: Vec<String> = elements.iter().map(ToString::to_string).collect();
            text += &format!("The sort {sort} has the elements {}.\n\n", elements.join(", "));
        }
        tables::write_instances(&mut text, self.instances(model));
        text
    }

    /// The member of `models` in a JSON report.
    pub fn json(&self, model: &Model) -> Value {
        let symbol = |Table { symbol, kind, arity, values }: &Table| {
            let kind = if *kind == SymbolKind::Function { "function" } else { "predicate" };
            json!({ "name": self.job.problem.symbols.name(*symbol), "kind": kind, "arity": arity, "values": values })
        };
        let mut member = json!({ "size": model.size, "symbols": model.tables.iter().map(symbol).collect::<Value>() });
        if self.job.problem.sorting().is_some() {
            member["sorts"] = self
                .domains(model)
                .into_iter()
                .map(|(name, elements)| json!({ "name": name, "elements": elements }))
                .collect();
        }
        member
    }

    /// The same with the member `instances`: for each conjecture that is false, a sentence and its facts.
    pub fn described(&self, model: &Model) -> Value {
        let mut member = self.json(model);
        member["instances"] = self.instances(model).map(|instance| json!(instance)).collect();
        member
    }

    /// For a sorted problem, the name and the elements of each sort.
    fn domains(&self, model: &Model) -> Vec<(&str, Vec<Element>)> {
        let Some(sorting) = self.job.problem.sorting() else { return Vec::new() };
        sorted::domains(model, sorting)
            .into_iter()
            .map(|(sort, elements)| (sorting.name(sort), elements))
            .collect()
    }

    /// The annotated formula of a TPTP interpretation.
    pub fn interpretation(&self, model: &Model) -> String {
        let problem = &self.job.problem;
        if let Some(sorting) = problem.sorting() {
            return sorted::interpretation(model, sorting, &problem.symbols);
        }
        let (distinct, numerals) = self.constants.get_or_init(|| {
            let (mut distinct, written) =
                (problem.distinct_constants(), problem.signature().into_iter());
            distinct.sort_unstable();
            let is_numeral =
                |sym: &Sym| !problem.is_tptp() && sym.as_small_integer().is_some_and(|it| it >= 0);
            (distinct, written.map(|(sym, _)| sym).filter(is_numeral).collect())
        });
        let printer = if problem.is_tptp() { Printer::new } else { Printer::translating };
        interpretation::write(model, distinct, numerals, &printer(&problem.symbols))
    }

    pub(super) fn instances(&self, model: &Model) -> impl Iterator<Item = (String, Vec<String>)> {
        let goals = self.goals.get_or_init(|| goals(self.job));
        goals.iter().filter_map(|goal| goal.instance(model, self.job))
    }
}
