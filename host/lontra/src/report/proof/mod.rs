//! Proofs in elementary steps: saved, checked, and printed as proof objects or hints.
//!
//! All of these need a search that records where it rewrites: see [`Input::replayable`].
//!
//! ```
//! use lontra::Input;
//! use lontra::report::proof;
//!
//! let text = "set(para_into). list(sos). p(a). end_of_list. list(usable). a = b. -p(b). end_of_list.";
//! let job = Input { replayable: true, ..Input::text(text) }.load()?;
//! let mut prover = job.start()?;
//! prover.run();
//! let saved = proof::saved(&job, prover.search())?;
//! let verdicts = proof::checker_for(&job)?.check(&saved);
//! assert!(verdicts[0].as_ref().is_ok_and(|verified| verified.are_inputs_confirmed));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`Input::replayable`]: crate::Input::replayable

mod checking;
mod objects;
mod saving;

use std::collections::HashSet;

use lontra_check::Checker;
use lontra_logic::justification::Inference;
use lontra_logic::{Proof, Symbols};
use lontra_proof::{Background, Expansion, write};
use lontra_search::{Context, Options, Problem};

pub use self::checking::{Checking, Telling};
pub use self::objects::ProofObjects;
pub use self::saving::{Saving, saved};
use super::otter::ClauseWriter;
use crate::Job;

/// A checker that confirms that a proof starts from the clauses of this job.
pub fn checker_for(job: &Job) -> Result<Checker, String> {
    checker(background(job, &job.problem.symbols, job.options()))
}

fn checker(background: Background<'_>) -> Result<Checker, String> {
    let problem = write::saved_problem(background).map_err(|error| error.to_string())?;
    Checker::for_problem(&problem).map_err(|rejection| rejection.to_string())
}

pub(super) fn background<'a>(
    job: &'a Job,
    symbols: &'a Symbols,
    options: &'a Options,
) -> Background<'a> {
    Background { problem: &job.problem, clausified: job.language.clausified(), symbols, options }
}

/// One proof in the saved format, with the lines of the printed proof as its comments.
fn save(
    proof: &Proof,
    background: Background<'_>,
    writer: &mut ClauseWriter,
) -> Result<String, lontra_proof::Error> {
    let mut quoted = HashSet::new();
    write::saved_proof(&Expansion::of(proof, background)?, background, |id| {
        // A formula is no step, so its line goes with its first clause.
        let formula = proof.step(id).and_then(|step| match step.justification.inference {
            Inference::Clausify(formula) => quoted.insert(formula).then_some(formula),
            _ => None,
        });
        let mut lines = String::new();
        for step in formula.into_iter().chain([id]).filter_map(|id| proof.step(id)) {
            writer.step(&mut lines, step, proof, background.symbols, background.options);
        }
        lines
    })
}

/// What a reporter keeps of the job, to expand a proof in the middle of the search.
struct Basis {
    problem: Problem,
    clausified: Vec<bool>,
}

impl Basis {
    fn of(job: &Job) -> Basis {
        Basis { problem: job.problem.clone(), clausified: job.language.clausified().to_vec() }
    }

    fn background<'a>(&'a self, context: &Context<'a>) -> Background<'a> {
        let Basis { problem, clausified } = self;
        Background { problem, clausified, symbols: context.symbols, options: context.options }
    }
}
