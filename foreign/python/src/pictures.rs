//! Draws results from their plain data, which may have been pickled since the search.

use lontra::check::{Structure, Table};
use lontra::report::model::Portrait;
use lontra::report::picture::Graph;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;

/// The fields of `Table` in `model.py`.
#[derive(FromPyObject)]
struct TableFields {
    name: String,
    kind: String,
    arity: usize,
    values: Vec<u32>,
}

/// The fields of `Model` in `model.py`.
#[derive(FromPyObject)]
pub struct ModelFields {
    size: usize,
    tables: Vec<TableFields>,
    instances: Vec<(String, Vec<String>)>,
}

fn portrait(ModelFields { size, tables, instances }: ModelFields) -> PyResult<Portrait> {
    let table = |TableFields { name, kind, arity, values }| Table {
        name,
        arity,
        is_predicate: kind == "predicate",
        values,
    };
    let tables = tables.into_iter().map(table).collect();
    Portrait::new(Structure { size, tables }, instances).map_err(PyValueError::new_err)
}

#[pyfunction]
pub fn model_text(model: ModelFields) -> PyResult<String> {
    Ok(portrait(model)?.text())
}

#[pyfunction]
pub fn model_html(model: ModelFields) -> PyResult<String> {
    Ok(portrait(model)?.html())
}

/// A graph whose arrows join the labels with these indexes.
#[pyfunction]
pub fn graph_html(labels: Vec<String>, arrows: Vec<(usize, usize)>) -> PyResult<String> {
    match arrows.iter().all(|&(from, to)| from.max(to) < labels.len()) {
        true => Ok(Graph::new(&labels, &arrows).html()),
        false => Err(PyValueError::new_err("an arrow leads to no node")),
    }
}
