//! For a program that asks many questions, such as the Python package.
//!
//! A [`Question`] is a problem with its strategy. It can be settled within limits, searched step by step,
//! or given to the model finder. A [`Theory`] is read once, and makes a question of each goal.
//!
//! ```
//! use lontra::ask::Theory;
//! use lontra::schedule::Limits;
//! use lontra::{Input, Source, Supplies};
//!
//! let theory = Theory::open(Input::text("fof(law, axiom, ![X,Y]: f(X,Y) = X)."))?;
//! let goal = Source::new("goal", "f(X,X) = X");
//! let question = theory.question(Some(&goal), Input::default(), Supplies::default())?;
//! let answer = question.settle(Limits::default())?;
//! assert_eq!(answer.document()["status"], "Theorem");
//! # Ok::<(), lontra::InputErrors>(())
//! ```

mod answer;
mod question;
mod theory;

pub use self::answer::Answer;
pub use self::question::Question;
pub use self::theory::Theory;
