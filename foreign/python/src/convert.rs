//! The arguments and results of hooks, between their two languages.

use lontra::extend::callbacks::Data;
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::{PyRecursionError, PyTypeError};
use pyo3::prelude::*;
use pyo3::types::{PyBool, PyDict, PyFloat, PyList, PyString, PyTuple};

use crate::views::{Clause, Term, plain};

/// A list can hold itself, and the calling thread may have little stack.
const DEEPEST_RESULT: usize = 200;

pub fn to_python(py: Python<'_>, data: Data) -> PyResult<Bound<'_, PyAny>> {
    match data {
        Data::Plain(value) => plain(py, &value),
        Data::Float(number) => number.into_bound_py_any(py),
        Data::Clause(clause) => Clause(clause).into_bound_py_any(py),
        Data::Term(term) => Term(term).into_bound_py_any(py),
        Data::List(items) => {
            let items = items.into_iter().map(|item| to_python(py, item));
            items.collect::<PyResult<Vec<_>>>()?.into_bound_py_any(py)
        }
        Data::Record(members) => {
            let dict = PyDict::new(py);
            members
                .into_iter()
                .try_for_each(|(name, it)| dict.set_item(name, to_python(py, it)?))?;
            Ok(dict.into_any())
        }
        _ => Err(PyTypeError::new_err("the package does not know this kind of argument")),
    }
}

pub fn from_python(value: &Bound<'_, PyAny>) -> PyResult<Data> {
    nested(value, 0)
}

fn nested(value: &Bound<'_, PyAny>, depth: usize) -> PyResult<Data> {
    if depth > DEEPEST_RESULT {
        return Err(PyRecursionError::new_err(format!(
            "the result nests over {DEEPEST_RESULT} deep"
        )));
    }
    let items = |skipped| -> PyResult<Vec<Data>> {
        value.try_iter()?.skip(skipped).map(|item| nested(&item?, depth + 1)).collect()
    };
    Ok(if value.is_none() {
        Data::NONE
    } else if let Ok(truth) = value.cast::<PyBool>() {
        Data::Plain(truth.is_true().into())
    } else if let Ok(number) = value.cast::<PyFloat>() {
        Data::Float(number.value())
    } else if let Ok(text) = value.cast::<PyString>() {
        Data::Plain(text.to_cow()?.into())
    } else if let Ok(clause) = value.cast::<Clause>() {
        Data::Clause(clause.get().0.clone())
    } else if let Ok(term) = value.cast::<Term>() {
        Data::Term(term.get().0.clone())
    } else if value.is_instance_of::<PyList>() {
        Data::List(items(0)?)
    } else if value.is_instance_of::<PyTuple>() {
        let name = value.get_item(0).and_then(|name| name.extract());
        let refusal =
            |_| PyTypeError::new_err("a tuple stands for a term, and must begin with a name");
        Data::Application(name.map_err(refusal)?, items(1)?)
    } else {
        number(value)?
    })
}

/// Any integer, or a scalar of a library such as NumPy.
fn number(value: &Bound<'_, PyAny>) -> PyResult<Data> {
    let exact = (value.extract::<i64>().map(Into::into))
        .or_else(|_| value.extract::<u64>().map(Into::into))
        .or_else(|_| value.extract::<bool>().map(Into::into));
    match exact {
        Ok(exact) => Ok(Data::Plain(exact)),
        Err(_) if value.hasattr("__float__")? => value.extract().map(Data::Float),
        Err(_) => {
            let kind = value.get_type().name()?;
            Err(PyTypeError::new_err(format!(
                "a hook or function cannot return a value of type {kind}"
            )))
        }
    }
}
