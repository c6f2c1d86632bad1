//! The exceptions, which `errors.py` defines.

use lontra::{Diagnostic, InputErrors};
use pyo3::{PyErr, import_exception};

import_exception!(lontra.errors, InputError);
import_exception!(lontra.errors, SearchError);
import_exception!(lontra.errors, Stop);

/// The exception for all that is wrong with an input.
pub fn input_error(errors: impl Into<InputErrors>) -> PyErr {
    let errors = errors.into();
    let fields = |error: &Diagnostic| {
        let place = error.place.as_deref();
        let (file, line, column) =
            (place.map(|at| at.file.clone()), place.map(|at| at.line), place.map(|at| at.column));
        // Some messages end with their advice.
        let (message, help) = match (&error.help, error.message.split_once("; did you mean")) {
            (None, Some((cause, meant))) => {
                (cause.to_owned(), Some(format!("did you mean{meant}")))
            }
            _ => (error.message.clone(), error.help.clone()),
        };
        (message, help, file, line, column, error.to_string())
    };
    let found: Vec<_> = errors.diagnostics.iter().filter(|it| it.is_error()).map(fields).collect();
    InputError::new_err((found, errors.is_inappropriate))
}

/// Warnings as the command prints them.
pub fn texts(warnings: &[Diagnostic]) -> Vec<String> {
    warnings.iter().map(Diagnostic::to_string).collect()
}
