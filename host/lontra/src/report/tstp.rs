//! The report in the TPTP world's conventions: an SZS status, and a derivation, a model or a saturation.

use std::fmt::Write;

use lontra_logic::Proof;
use lontra_problem::{Evidence, Flag, Model, Statistics};
use lontra_proof::write::Derivation;
use lontra_syntax::tptp::Printer;

use super::answers::{answers, tuple_form};
use super::model::ModelWriter;
use super::otter::{ClauseWriter, explain};
use super::sources::contradiction_warning;
use super::{Conclusion, Output, Reporter, Status};
use crate::{InputErrors, Job};

/// Nobody reads the tables of a larger model, and a program has the interpretation.
const MOST_ENTRIES_IN_COMMENTS: usize = 5000;

/// Prints the status line, and what shows it to be right. All else is a TPTP comment.
pub struct Tstp {
    problem: String,
    is_brief: bool,
}

impl Tstp {
    /// A report on the problem with this name. A brief one has no saturation and no statistics.
    pub fn new(problem: impl Into<String>, is_brief: bool) -> Tstp {
        Tstp { problem: problem.into(), is_brief }
    }

    /// The line that gives the status.
    pub fn status_line(&self, status: Status) -> String {
        format!("% SZS status {status} for {}\n", self.problem)
    }

    /// The status line, the answers, and the warning if the axioms alone are contradictory.
    fn tell_status(&self, conclusion: &Conclusion<'_>, output: &Output) {
        output.print(&self.status_line(conclusion.status()));
        let answers = answers(&conclusion.verdict, &printer(conclusion));
        if !answers.is_empty() {
            output.print(&format!(
                "% SZS answers Tuple {} for {}\n",
                tuple_form(&answers),
                self.problem
            ));
        }
        if let Some(warning) = contradiction_warning(conclusion) {
            output.announce(&comment(&warning.to_string()));
        }
    }

    /// A model as a TPTP interpretation. Unless the report is brief, its tables follow as comments.
    pub(super) fn model_section(&self, writer: &ModelWriter<'_>, model: &Model) -> String {
        let section = self.section("FiniteModel", &writer.interpretation(model));
        let entries: usize = model.tables.iter().map(|table| table.values.len()).sum();
        match self.is_brief || entries > MOST_ENTRIES_IN_COMMENTS {
            true => section,
            false => section + &comment(&writer.tables(model)),
        }
    }

    fn section(&self, form: &str, body: &str) -> String {
        let name = &self.problem;
        format!("% SZS output start {form} for {name}\n{body}% SZS output end {form} for {name}\n")
    }
}

/// A printer for the symbols of a verdict.
pub(super) fn printer<'a>(conclusion: &'a Conclusion<'_>) -> Printer<'a> {
    match conclusion.job.problem.is_tptp() {
        true => Printer::new(&conclusion.verdict.symbols),
        false => Printer::translating(&conclusion.verdict.symbols),
    }
}

/// One of the proofs of a verdict, from the statements on.
pub(crate) fn derivation(conclusion: &Conclusion<'_>, proof: &Proof) -> String {
    let (Conclusion { job, verdict, .. }, printer) = (conclusion, &printer(conclusion));
    let is_definition = &|index| job.problem.is_goal_definition(index);
    Derivation {
        proof,
        symbols: &verdict.symbols,
        printer,
        theory: job.language.theory(),
        is_definition,
    }
    .from_statements(&job.problem)
}

/// A text as TPTP comments.
pub(super) fn comment(text: &str) -> String {
    text.lines().map(|line| format!("% {line}").trim_end().to_owned() + "\n").collect()
}

impl Reporter for Tstp {
    fn refuse(&mut self, errors: &InputErrors, output: &Output) {
        output.print(&self.status_line(Status::refused(errors)));
        output.announce(&comment(&errors.to_string()));
    }

    fn begin(&mut self, job: &Job, output: &Output) {
        job.warnings.iter().for_each(|warning| output.announce(&comment(&warning.to_string())));
    }

    fn conclude(&mut self, conclusion: &Conclusion<'_>, output: &Output) -> Result<(), String> {
        let (status, printer, verdict) =
            (conclusion.status(), printer(conclusion), &conclusion.verdict);
        self.tell_status(conclusion, output);
        for proof in verdict.proofs() {
            output.print(&self.section("CNFRefutation", &derivation(conclusion, proof)));
        }
        if let Some(model) = verdict.model() {
            output.print(&self.model_section(&ModelWriter::new(conclusion.job), model));
        }
        if let Status::GaveUp(obstacle) = status {
            output.print(&format!("% The search shows nothing, because {obstacle}.\n"));
        }
        if let Evidence::Saturation(clauses) = &verdict.evidence
            && !self.is_brief
        {
            let mut body = String::new();
            for (id, clause) in clauses {
                let _ =
                    writeln!(body, "cnf(c{id}, plain, {}).", printer.clause(clause.as_clause()));
            }
            let sorted =
                conclusion.job.problem.sorting().map(|it| it.retyped(&body, &verdict.symbols));
            output.print(&self.section("Saturation", &sorted.unwrap_or(body)));
        }
        if status == Status::Error {
            output.announce(&comment(&explain(
                conclusion,
                &mut ClauseWriter::new(&conclusion.job.notation),
            )));
        }
        if !self.is_brief && !verdict.options[Flag::FindModels] {
            let Statistics { given, generated, kept, .. } = verdict.statistics;
            output
                .print(&format!("% Clauses: {given} given, {generated} generated, {kept} kept.\n"));
        }
        Ok(())
    }
}

/// Adds the status line to Otter's report on a TPTP problem.
pub struct StatusLine(pub Tstp);

impl Reporter for StatusLine {
    fn refuse(&mut self, errors: &InputErrors, output: &Output) {
        output.print(&self.0.status_line(Status::refused(errors)));
    }

    fn conclude(&mut self, conclusion: &Conclusion<'_>, output: &Output) -> Result<(), String> {
        self.0.tell_status(conclusion, output);
        Ok(())
    }
}
