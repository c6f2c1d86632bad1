//! Verifies proofs step by step: Lontra's saved proofs, and Otter's proof objects of both types.
//!
//! The checker shares no code with the prover. It neither searches nor unifies: each step names
//! its premises, its positions and its substitution, and is verified by comparing terms.
//!
//! ```
//! use lontra_check::Checker;
//!
//! let proof = "lontra proof 1
//!     1 input : ~man(?x) | mortal(?x)
//!     2 input : man(socrates)
//!     3 input : ~mortal(socrates)
//!     4 instantiate 1 ?x := socrates : ~man(socrates) | mortal(socrates)
//!     5 resolve 4.1 2.1 : mortal(socrates)
//!     6 resolve 3.1 5.1 : []
//!     end";
//! let verdicts = Checker::default().check(proof);
//! assert_eq!(verdicts[0].as_ref().unwrap().steps, 6);
//!
//! let verdicts = Checker::default().check(&proof.replace(": man(socrates)", ": man(plato)"));
//! assert_eq!(verdicts[0].as_ref().unwrap_err().line, 6);
//! ```

mod evaluate;
mod problem;
mod proof;
mod read;
mod term;
mod verdict;
mod verify;

use problem::Problem;
pub use read::SAME_AS_ABOVE;
use term::Terms;
pub use verdict::{Rejection, Trust, Verified};

/// Checks proofs, by themselves or against one problem.
#[derive(Debug, Default)]
pub struct Checker {
    terms: Terms,
    problem: Option<Problem>,
}

impl Checker {
    /// A checker that also confirms that each input of a proof is a clause of this problem, and
    /// that takes the meaning of symbols from the problem and not from the proof.
    ///
    /// A problem is written like a saved proof that has only `input` and `clausify` steps.
    pub fn for_problem(text: &str) -> Result<Checker, Rejection> {
        let mut terms = Terms::default();
        let stated = read::proofs(text, &mut terms).into_iter().next();
        let stated = stated.ok_or_else(|| Rejection::at(1, "no problem is stated here"))??;
        let problem = Problem::new(stated, &mut terms);
        Ok(Checker { terms, problem: Some(problem) })
    }

    /// The verdict on each proof in a text, which may be the whole output of a run.
    pub fn check(&mut self, text: &str) -> Vec<Result<Verified, Rejection>> {
        let proofs = read::proofs(text, &mut self.terms).into_iter();
        proofs.map(|proof| verify::proof(&proof?, self.problem.as_ref(), &mut self.terms)).collect()
    }
}
