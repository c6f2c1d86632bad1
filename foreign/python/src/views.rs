//! Clauses and terms, as hooks and a stepped search see them.

use lontra::ClauseId;
use lontra::extend::callbacks::{ClauseCopy, TermCopy};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList};
use serde_json::Value;

/// A clause of a search. It is a copy, so it can be kept.
#[pyclass(frozen, module = "lontra")]
pub struct Clause(pub ClauseCopy);

/// A term or an atom. Two are equal if they read the same.
#[pyclass(frozen, module = "lontra")]
pub struct Term(pub TermCopy);

/// The number in a value that is a clause or its id, if a clause can have it.
pub fn id_of(value: &Bound<'_, PyAny>) -> PyResult<Option<ClauseId>> {
    if let Ok(clause) = value.cast::<Clause>() {
        return Ok(clause.get().0.id());
    }
    let number: i64 =
        value.extract().map_err(|_| PyTypeError::new_err("expected a clause or its id"))?;
    Ok(number.try_into().ok().map(ClauseId))
}

/// The Python value for plain data.
pub fn plain<'py>(py: Python<'py>, value: &Value) -> PyResult<Bound<'py, PyAny>> {
    match value {
        Value::Null => Ok(py.None().into_bound(py)),
        Value::Bool(truth) => truth.into_bound_py_any(py),
        Value::Number(number) => match (number.as_i64(), number.as_u64()) {
            (Some(integer), _) => integer.into_bound_py_any(py),
            (_, Some(integer)) => integer.into_bound_py_any(py),
            _ => number.as_f64().into_bound_py_any(py),
        },
        Value::String(text) => text.into_bound_py_any(py),
        Value::Array(items) => {
            let items = items.iter().map(|item| plain(py, item)).collect::<PyResult<Vec<_>>>()?;
            Ok(PyList::new(py, items)?.into_any())
        }
        Value::Object(members) => {
            let dict = PyDict::new(py);
            members.iter().try_for_each(|(name, value)| dict.set_item(name, plain(py, value)?))?;
            Ok(dict.into_any())
        }
    }
}

fn terms(copies: impl IntoIterator<Item = TermCopy>) -> Vec<Term> {
    copies.into_iter().map(Term).collect()
}

/// Gives a class its methods, and the properties that its copy answers by name.
macro_rules! methods {
    ($class:ident: $($property:ident)*; $($method:tt)*) => {
        impl $class {
            fn shown(&self) -> String {
                let text = self.0.property("text").unwrap_or_default();
                text.as_str().unwrap_or_default().to_owned()
            }
        }

        #[pymethods]
        #[allow(clippy::wrong_self_convention, reason = "`from_goal` is the name that scripts know")]
        impl $class {
            $(
                #[getter]
                fn $property<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
                    plain(py, &self.0.property(stringify!($property)).map_err(PyValueError::new_err)?)
                }
            )*

            /// Whether it is an instance of a pattern, in which `?x` is a variable.
            fn matches(&self, pattern: &str) -> PyResult<bool> {
                self.0.matches(pattern).map_err(PyValueError::new_err)
            }

            fn __str__(&self) -> String {
                self.shown()
            }

            $($method)*
        }
    };
}

methods! {
    Clause: id weight length size depth vars var_occurrences positive_literals negative_literals level
        is_positive is_negative is_horn is_unit is_ground has_equality is_input from_goal rule parents label
        symbols text;

    /// The sign and the atom of each literal that is not an answer literal.
    #[getter]
    fn literals(&self) -> Vec<(bool, Term)> {
        self.0.literals(false).into_iter().map(|(sign, atom)| (sign, Term(atom))).collect()
    }

    /// The atoms of those literals.
    #[getter]
    fn atoms(&self) -> Vec<Term> {
        terms(self.0.literals(false).into_iter().map(|(_, atom)| atom))
    }

    /// The atoms of the answer literals.
    #[getter]
    fn answers(&self) -> Vec<Term> {
        terms(self.0.literals(true).into_iter().map(|(_, atom)| atom))
    }

    /// The occurrences of a name, or of the instances of a term.
    fn count(&self, part: &str) -> PyResult<usize> {
        self.0.count(part).map_err(PyValueError::new_err)
    }

    /// Whether a name, or an instance of a term, occurs.
    fn contains(&self, part: &str) -> PyResult<bool> {
        Ok(self.count(part)? > 0)
    }

    fn __eq__(&self, other: &Clause) -> bool {
        self.0.id() == other.0.id() && self.shown() == other.shown()
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        self.shown().into_pyobject(py)?.hash()
    }

    fn __repr__(&self) -> String {
        let number = self.0.id().map_or(String::new(), |id| format!(" {id}"));
        format!("<Clause{number}: {}>", self.shown())
    }
}

methods! {
    Term: name arity size depth vars is_var is_constant is_ground is_skolem symbols value text;

    /// The arguments.
    #[getter]
    fn args(&self) -> Vec<Term> {
        terms(self.0.args())
    }

    /// The elements, if it is a list that ends in `[]`.
    #[getter]
    fn elements(&self) -> Option<Vec<Term>> {
        self.0.elements().map(terms)
    }

    /// The term itself, and all terms below it.
    #[getter]
    fn subterms(&self) -> Vec<Term> {
        terms(self.0.subterms())
    }

    fn __eq__(&self, other: &Term) -> bool {
        self.shown() == other.shown()
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        self.shown().into_pyobject(py)?.hash()
    }

    fn __repr__(&self) -> String {
        format!("<Term: {}>", self.shown())
    }
}
