//! The module `lontra._lontra`, on which the Python package stands.
//!
//! Every piece of work runs on a thread of `workers.rs`, which never touches Python. The calling thread waits
//! in `relay.rs` without the interpreter's lock. It takes the lock only to call the hooks that the work asks
//! for and to look for signals. So hooks run on their caller's thread, and Ctrl-C works at any stage.

mod convert;
mod errors;
mod models;
mod order;
mod pictures;
mod prove;
mod relay;
mod search;
mod sos;
mod views;
mod workers;

use std::alloc::System;

use lontra::extend::Metered;
use pyo3::prelude::*;

/// Counting allocations is how the memory of a script is limited. Python's own are not affected.
#[global_allocator]
static ALLOCATOR: Metered<System> = Metered(System);

#[pymodule]
mod _lontra {
    #[pymodule_export]
    use crate::models::Finder;
    #[pymodule_export]
    use crate::order::{Theory, hook_names};
    #[pymodule_export]
    use crate::pictures::{graph_html, model_html, model_text};
    #[pymodule_export]
    use crate::prove::{open_theory, prove};
    #[pymodule_export]
    use crate::search::Search;
    #[pymodule_export]
    use crate::sos::Sos;
    #[pymodule_export]
    use crate::views::{Clause, Term};
    #[pymodule_export]
    use crate::workers::await_idle_threads;

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
