//! The report as one JSON document, which docs/command-line.md describes.

use std::time::Instant;

use lontra_logic::{Proof, ProofStep};
use lontra_problem::{Statistics, StopReason, Termination};
use lontra_syntax::tptp::{self};
use lontra_syntax::{Diagnostic, Printer};
use serde_json::{Map, Value, json};

use super::answers::answers;
use super::model::ModelWriter;
use super::otter::{ClauseWriter, explain};
use super::sources::{contradiction_warning, contradictory_axioms, statements_behind};
use super::{Conclusion, Output, Reporter, Status, tstp};
use crate::InputErrors;

/// Rises when a member is removed or changes its meaning; members may be added at any time.
const VERSION: u32 = 1;

/// Prints one document when the run ends, however it ends.
#[derive(Clone)]
pub struct Json {
    problem: String,
    start: Instant,
}

impl Json {
    /// A report on the problem with this name, for a run that began at `start`.
    pub fn new(problem: impl Into<String>, start: Instant) -> Json {
        Json { problem: problem.into(), start }
    }

    /// The document for a run that was ended from outside, with no search to ask.
    pub fn abandoned(&self, reason: &StopReason, statistics: &Statistics) -> String {
        format!("{}\n", self.document(Status::unsettled(reason), Some(reason), statistics))
    }

    /// The document for a verdict.
    pub(crate) fn concluded(&self, conclusion: &Conclusion<'_>) -> Value {
        let (job, verdict) = (conclusion.job, &conclusion.verdict);
        let mut document =
            self.document(conclusion.status(), Some(conclusion.reason()), &verdict.statistics);
        match verdict.termination {
            Termination::EnoughModels => document["stopped_by"] = "max_models".into(),
            Termination::SizesExhausted => document["stopped_by"] = "end_size".into(),
            _ => {}
        }
        let mut writer = ProofWriter {
            conclusion,
            tptp: tstp::printer(conclusion),
            otter: Printer::new(&job.notation),
        };
        document["slice"] = json!(job.slice);
        document["proofs"] = verdict.proofs().iter().map(|proof| writer.proof(proof)).collect();
        document["answers"] = json!(answers(verdict, &writer.tptp));
        document["contradictory_axioms"] = json!(contradictory_axioms(conclusion));
        document["models"] =
            verdict.model().map(|it| ModelWriter::new(job).json(it)).into_iter().collect();
        let contradiction = contradiction_warning(conclusion);
        document["warnings"] = job.warnings.iter().chain(&contradiction).map(diagnostic).collect();
        if Status::unsettled(conclusion.reason()) == Status::Error {
            let explanation = explain(conclusion, &mut ClauseWriter::new(&job.notation));
            let message =
                explanation.split_once("ERROR: ").map_or(&explanation[..], |(_, cause)| cause);
            document["errors"] = json!([diagnostic(&Diagnostic::error(message))]);
        }
        document
    }

    pub(crate) fn document(
        &self,
        status: Status,
        reason: Option<&StopReason>,
        statistics: &Statistics,
    ) -> Value {
        let counts: Map<String, Value> =
            statistics.named().map(|(name, count)| (name.to_owned(), count.into())).collect();
        json!({
            "format": "lontra-result",
            "version": VERSION,
            "problem": self.problem,
            "status": status.to_string(),
            "stopped_by": reason.map(reason_name),
            "gave_up_because": if let Status::GaveUp(obstacle) = status { Some(obstacle) } else { None },
            "slice": null,
            "seconds": (self.start.elapsed().as_secs_f64() * 1000.0).round() / 1000.0,
            "statistics": counts,
            "proofs": [],
            "answers": [],
            "contradictory_axioms": null,
            "models": [],
            "warnings": [],
            "errors": [],
        })
    }
}

impl Reporter for Json {
    fn refuse(&mut self, errors: &InputErrors, output: &Output) {
        let mut document = self.document(Status::refused(errors), None, &Statistics::default());
        for (member, are_errors) in [("errors", true), ("warnings", false)] {
            document[member] = errors
                .diagnostics
                .iter()
                .filter(|it| it.is_error() == are_errors)
                .map(diagnostic)
                .collect();
        }
        output.print(&format!("{document}\n"));
        output.notice(&format!("{errors}\n"));
    }

    fn conclude(&mut self, conclusion: &Conclusion<'_>, output: &Output) -> Result<(), String> {
        output.print(&format!("{}\n", self.concluded(conclusion)));
        Ok(())
    }
}

struct ProofWriter<'a> {
    conclusion: &'a Conclusion<'a>,
    tptp: tptp::Printer<'a>,
    otter: Printer,
}

impl ProofWriter<'_> {
    fn proof(&mut self, proof: &Proof) -> Value {
        let steps: Vec<Value> = proof.steps.iter().map(|step| self.step(step)).collect();
        json!({ "length": proof.length(), "level": proof.level(), "steps": steps })
    }

    fn step(&mut self, step: &ProofStep) -> Value {
        let mut parents: Vec<u32> =
            step.justification.dependencies().iter().map(|id| id.0).collect();
        parents.sort_unstable();
        parents.dedup();
        let statements = statements_behind([step], self.conclusion.job);
        let mut otter = String::new();
        self.otter.input_clause(&mut otter, &self.conclusion.verdict.symbols, &step.clause);
        json!({
            "id": step.id.0,
            "rule": step.justification.inference.rule_name(),
            "parents": parents,
            "otter": otter,
            "tptp": self.tptp.clause(step.clause.literals.as_clause()),
            "statements": statements.iter().map(|it| &*it.name).collect::<Vec<_>>(),
        })
    }
}

fn diagnostic(diagnostic: &Diagnostic) -> Value {
    let place = diagnostic.place.as_deref();
    json!({
        "message": diagnostic.message,
        "help": diagnostic.help,
        "file": place.map(|at| &at.file),
        "line": place.map(|at| at.line),
        "column": place.map(|at| at.column),
    })
}

fn reason_name(reason: &StopReason) -> &'static str {
    match reason {
        StopReason::MaxProofs => "max_proofs",
        StopReason::SosEmpty => "sos_empty",
        StopReason::PossibleModel => "possible_model",
        StopReason::MaxGiven => "max_given",
        StopReason::MaxGenerated => "max_gen",
        StopReason::MaxKept => "max_kept",
        StopReason::MaxLevels => "max_levels",
        StopReason::MaxSeconds => "max_seconds",
        StopReason::MaxMemory => "max_mem",
        StopReason::Interrupted => "interrupt",
        StopReason::Requested(_) => "hook",
        StopReason::HookFailed(_) | StopReason::Abnormal(_) => "error",
    }
}
