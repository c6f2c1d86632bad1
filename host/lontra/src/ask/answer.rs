//! What has come of a question.

use std::sync::Arc;
use std::time::Instant;

use lontra_problem::{Statistics, StopReason, Verdict};
use serde_json::{Value, json};

use crate::report::json::Json;
use crate::report::model::ModelWriter;
use crate::report::{Conclusion, Status, proof, tstp};
use crate::{Job, ReportedEngine};

/// A verdict with its job, or the reason why no search has begun.
pub struct Answer {
    found: Result<(Arc<Job>, Verdict), StopReason>,
    report: Json,
    /// Freeing a large search takes seconds, so the owner of the answer chooses when.
    _engine: Option<Box<dyn ReportedEngine>>,
}

impl Answer {
    /// The answer of an engine that has worked on this job since `start`.
    pub fn new(job: Arc<Job>, verdict: Verdict, start: Instant) -> Answer {
        let report = Json::new(&job.problem.name, start);
        Answer { found: Ok((job, verdict)), report, _engine: None }
    }

    /// The answer for the problem of this name, if the work ended before any search began.
    pub fn abandoned(name: String, reason: StopReason, start: Instant) -> Answer {
        Answer { found: Err(reason), report: Json::new(name, start), _engine: None }
    }

    pub(super) fn holding(self, engine: Box<dyn ReportedEngine>) -> Answer {
        Answer { _engine: Some(engine), ..self }
    }

    /// The verdict as reporters see it, if a search has begun.
    pub fn conclusion(&self) -> Option<Conclusion<'_>> {
        let (job, verdict) = self.found.as_ref().ok()?;
        Some(Conclusion::new(job, verdict.clone(), None))
    }

    /// The document of `--format json`, with further members.
    ///
    /// It names the `language` of the input. A model is [described](ModelWriter::described). A proof has its
    /// `tstp` derivation if the problem is in TPTP or the job is replayable. In Prover9's language, each step
    /// has its clause as the member `prover9` too.
    pub fn document(&self) -> Value {
        let Some(conclusion) = self.conclusion() else {
            let reason = self.found.as_ref().err();
            let status = reason.map_or(Status::Timeout, Status::unsettled);
            return self.report.document(status, reason, &Statistics::default());
        };
        let (job, mut document) = (conclusion.job, self.report.concluded(&conclusion));
        document["language"] = match (job.problem.is_tptp(), job.language.prover9()) {
            (true, _) => json!("tptp"),
            (_, Some(_)) => json!("prover9"),
            _ => json!("otter"),
        };
        if let Some(model) = conclusion.verdict.model() {
            document["models"][0] = ModelWriter::new(job).described(model);
        }
        let symbols = &conclusion.verdict.symbols;
        for (index, proof) in conclusion.verdict.proofs().iter().enumerate() {
            let member = &mut document["proofs"][index];
            if job.problem.is_tptp() || job.replayable {
                member["tstp"] = tstp::derivation(&conclusion, proof).into();
            }
            if let Some(printer) = job.language.prover9().map(|read| read.printer(symbols)) {
                for (at, step) in proof.steps.iter().enumerate() {
                    let clause = step.clause.literals.as_clause();
                    let answers = printer.answers(clause, symbols);
                    let attributes = answers.iter().map(|term| printer.attribute("answer", term));
                    let text = printer.clause(clause, symbols) + &attributes.collect::<String>();
                    member["steps"][at]["prover9"] = text.into();
                }
            }
        }
        document
    }

    /// Has the checker verify each proof, and gives the texts of their elementary steps. The input must have
    /// been [replayable](crate::Input::replayable).
    pub fn check(&self) -> Result<Vec<String>, String> {
        self.conclusion().map_or(Ok(Vec::new()), |conclusion| proof::verified(&conclusion))
    }
}
