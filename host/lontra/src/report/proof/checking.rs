//! `--check`: each proof is written out as text, and the checker sees nothing but that text.

use lontra_check::{Checker, Findings, SAME_AS_ABOVE};
use lontra_logic::Proof;
use lontra_proof::{Background, write};
use lontra_search::{Context, Event};

use super::basis::{self, Basis};
use crate::Job;
use crate::report::otter::ClauseWriter;
use crate::report::{Conclusion, Output, Reporter};

const MODEL_VERIFIED: &str = "Model verified: it satisfies the statements of the problem.\n";

/// How a verified proof is reported.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Telling {
    /// The elementary steps, so that the output can be checked again later, and the verdict.
    Fully,
    /// The same, with a `%` before each line.
    AsComments,
    /// Only the verdict.
    Briefly,
    /// Only the verdict, and on standard error.
    Aside,
}

/// Checks each proof as it is found. A failure makes the end of the run abnormal.
pub struct Checking {
    telling: Telling,
    is_quiet: bool,
    basis: Option<Basis>,
    writer: ClauseWriter,
    /// Made for the first proof.
    checker: Option<Checker>,
    failures: usize,
}

impl Checking {
    /// A reporter for a job that is replayable.
    pub fn new(telling: Telling) -> Checking {
        Checking {
            telling,
            is_quiet: false,
            basis: None,
            writer: ClauseWriter::default(),
            checker: None,
            failures: 0,
        }
    }

    /// Leaves out the elementary steps of [`Telling::AsComments`], so that only the verdict is left.
    #[must_use]
    pub fn quiet(self, is_quiet: bool) -> Checking {
        Checking { is_quiet, ..self }
    }

    fn report(&mut self, proof: &Proof, is_printed: bool, context: &Context<'_>, output: &Output) {
        let Some(background) = self.basis.as_ref().map(|it| it.background(context)) else { return };
        let steps = basis::save(proof, background, &mut self.writer).map_err(|why| why.to_string());
        let verdict = steps.clone().and_then(|steps| verify(&steps, &mut self.checker, background));
        let (steps, told) = (steps.unwrap_or_default(), verdict.as_ref().map(Findings::to_string));
        let told = told.unwrap_or_default();
        match self.telling {
            Telling::Fully => {
                let heading = if is_printed {
                    SAME_AS_ABOVE
                } else {
                    "The whole proof, in elementary steps:"
                };
                output.print(&format!("\n{heading}\n\n{steps}\n{told}"));
            }
            Telling::AsComments => output.write(|text| {
                let steps = steps.lines().filter(|_| !self.is_quiet);
                steps.chain(told.lines()).for_each(|line| text.extend(["% ", line, "\n"]));
            }),
            Telling::Briefly => output.print(&format!("{told}\n")),
            Telling::Aside => output.notice(&told),
        }
        if let Err(why) = verdict {
            self.failures += 1;
            let alarm = format!("\nERROR: THE PROOF FAILED ITS CHECK: {why}\n");
            match self.telling {
                Telling::Fully | Telling::Briefly => output.announce(&alarm),
                Telling::AsComments | Telling::Aside => output.notice(&alarm),
            }
        }
    }
}

/// The elementary steps of each proof of a verdict, if the checker accepts them all.
pub(crate) fn verified(
    Conclusion { job, verdict, .. }: &Conclusion<'_>,
) -> Result<Vec<String>, String> {
    let background = basis::background(job, &verdict.symbols, &verdict.options);
    let (mut writer, mut checker) = (ClauseWriter::new(&job.notation), None);
    let check = |proof| {
        let steps = basis::save(proof, background, &mut writer).map_err(|why| why.to_string())?;
        verify(&steps, &mut checker, background).map(|_| steps)
    };
    verdict.proofs().iter().map(check).collect()
}

pub(super) fn verify(
    steps: &str,
    checker: &mut Option<Checker>,
    background: Background<'_>,
) -> Result<Findings, String> {
    let checker = match checker {
        Some(checker) => checker,
        None => checker.insert(basis::checker(write::stated_problem(background))?),
    };
    let verdict = checker.examine(steps).pop().ok_or("the checker finds no proof")?;
    verdict.map_err(|rejection| rejection.message)
}

impl Reporter for Checking {
    fn begin(&mut self, job: &Job, _: &Output) {
        (self.basis, self.writer) = (Some(Basis::of(job)), ClauseWriter::new(&job.notation));
    }

    fn event(&mut self, event: Event<'_>, context: &Context<'_>, output: &Output) {
        match event {
            Event::Refutation { proof, .. } if proof.case.is_empty() => {
                self.report(proof, true, context, output)
            }
            Event::ProofByCases(proof) => self.report(proof, false, context, output),
            _ => {}
        }
    }

    fn conclude(&mut self, conclusion: &Conclusion<'_>, output: &Output) -> Result<(), String> {
        // The model finder gives no model that the checker has not accepted.
        if conclusion.verdict.model().is_some() {
            match self.telling {
                Telling::Fully | Telling::Briefly => output.print(MODEL_VERIFIED),
                Telling::AsComments => output.print(&format!("% {MODEL_VERIFIED}")),
                Telling::Aside => output.notice(MODEL_VERIFIED),
            }
        }
        match self.failures {
            0 => Ok(()),
            1 => Err("a proof failed its check".to_owned()),
            several => Err(format!("{several} proofs failed their check")),
        }
    }
}
