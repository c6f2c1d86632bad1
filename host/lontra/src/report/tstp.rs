//! The report in the TPTP world's conventions: an SZS status, and a derivation or a saturation.

use std::fmt::Write;

use lontra_proof::write::Derivation;
use lontra_search::{List, Statistics};
use lontra_syntax::tptp::Printer;

use super::otter::{ClauseWriter, explain};
use super::{Ending, Output, Reporter, Status};
use crate::{InputErrors, Job, Language};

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

    fn section(&self, form: &str, body: &str) -> String {
        let name = &self.problem;
        format!("% SZS output start {form} for {name}\n{body}% SZS output end {form} for {name}\n")
    }
}

/// A printer for the symbols of a search that has ended.
pub(super) fn printer<'a>(ending: &Ending<'a>) -> Printer<'a> {
    match ending.job.language {
        Language::Tptp(_) => Printer::new(ending.search.symbols()),
        Language::Otter { .. } => Printer::translating(ending.search.symbols()),
    }
}

fn comment(text: &str) -> String {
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

    fn finish(&mut self, ending: &Ending<'_>, output: &Output) -> Result<(), String> {
        let (status, printer, search) = (ending.status(), printer(ending), ending.search);
        output.print(&self.status_line(status));
        let theory = ending.job.language.theory();
        for proof in search.proofs() {
            let is_definition = |index| ending.job.problem.is_goal_definition(index);
            let derivation = Derivation {
                proof,
                symbols: search.symbols(),
                printer: &printer,
                theory,
                is_definition: &is_definition,
            };
            output.print(&self.section("CNFRefutation", &derivation.to_string()));
        }
        if let Status::GaveUp(obstacle) = status {
            output.print(&format!("% The search shows nothing, because {obstacle}.\n"));
        }
        if status.claims_model() && !self.is_brief {
            let mut body = String::new();
            let usable = search.list(List::Usable);
            let unfolded = search.unfolded_definitions();
            for (id, clause) in unfolded.iter().chain(&usable).filter_map(|it| Some((it.id()?, it)))
            {
                let _ = writeln!(body, "cnf(c{id}, plain, {}).", printer.clause(clause.literals()));
            }
            output.print(&self.section("Saturation", &body));
        }
        if status == Status::Error {
            output
                .announce(&comment(&explain(ending, &mut ClauseWriter::new(&ending.job.notation))));
        }
        if !self.is_brief {
            let Statistics { given, generated, kept, .. } = search.statistics();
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

    fn finish(&mut self, ending: &Ending<'_>, output: &Output) -> Result<(), String> {
        output.print(&self.0.status_line(ending.status()));
        Ok(())
    }
}
