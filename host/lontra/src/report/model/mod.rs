//! Finite models: written for people and for programs, and read back for the checker.
//!
//! ```
//! use lontra::report::model::ModelWriter;
//!
//! let job = lontra::Input::text("set(find_models). list(sos). f(x) != x. end_of_list.").load()?;
//! let verdict = job.start_engine()?.settle(&job.problem);
//! let tables = ModelWriter::new(&job).tables(verdict.model().unwrap());
//! assert_eq!(tables, "f | 0 1\n--+----\n  | 1 0\n\n");
//! # Ok::<(), lontra::InputErrors>(())
//! ```

mod checking;
mod diagram;
mod instance;
mod interpretation;
mod page;
mod portrait;
mod reading;
mod sorted;
mod tables;
mod writer;

pub(crate) use self::checking::{adopted, model_checker, structure, well_formed};
#[doc(hidden)]
pub use self::page::{MOST_MODELS, page};
pub use self::portrait::Portrait;
#[doc(hidden)]
pub use self::reading::saved_models;
pub use self::writer::ModelWriter;
