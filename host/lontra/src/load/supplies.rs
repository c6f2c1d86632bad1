//! What a run can be given beside its problem: hints, models, and a place for what scripts emit.

use std::sync::Arc;

use lontra_check::Structure;
use lontra_extend::Sink;
use lontra_extend::callbacks::Callbacks;
use lontra_problem::Problem;
use lontra_syntax::{Diagnostic, Source};

use super::hints;
use crate::reading::Basis;
use crate::report::model::{adopted, saved_models, well_formed};
use crate::{InputErrors, Job};

/// What [`Input::load_with`](crate::Input::load_with) adds to a job and to each of its slices.
///
/// ```
/// use lontra::{Input, Source, Supplies};
///
/// let mut supplies = Supplies::default();
/// supplies.hints.push(Source::new("hints", "cnf(wanted, plain, p(f(f(a))))."));
/// let job = Input::text("set(hyper_res). list(sos). p(a). end_of_list.").load_with(&supplies)?;
/// assert_eq!(job.problem.supplied_hints().len(), 1);
/// # Ok::<(), lontra::InputErrors>(())
/// ```
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Supplies {
    /// Texts with clauses or proofs, in any language. The search favours the clauses that match them.
    pub hints: Vec<Source>,
    /// Reports with finite models, which scripts see as `problem.given_models`.
    pub models: Vec<Source>,
    /// Takes the lines that scripts and plugins emit.
    pub sink: Option<Sink>,
    /// The hooks and functions of the program itself.
    pub callbacks: Option<Callbacks>,
}

impl Supplies {
    /// Adds what needs no reading to the basis of a job.
    pub(crate) fn attach(&self, basis: &mut Basis) {
        basis.sink = self.sink.clone().or(basis.sink.take());
        basis.callbacks = self.callbacks.clone().or(basis.callbacks.take());
    }

    /// Reads the texts in the light of the job's problem, and adds them to that.
    pub(crate) fn read_into(&self, job: &mut Job) -> Result<(), InputErrors> {
        for source in &self.hints {
            job.basis.hints.push(Arc::new(hints::read(source, &job.problem)?));
        }
        let models = self.models.iter().map(|source| read_models(source, &job.problem));
        job.basis.models = models.collect::<Result<Vec<_>, _>>()?.concat().into();
        self.attach(&mut job.basis);
        deliver(&job.basis, &mut job.problem);
        Ok(())
    }
}

fn read_models(source: &Source, problem: &Problem) -> Result<Vec<Structure>, Diagnostic> {
    let saved = saved_models(source.text(), Some(problem));
    if saved.is_empty() {
        let error = Diagnostic::error(format!("{} holds no model", source.name()));
        return Err(error.with_help("save the output of `lontra models`, in any of its formats"));
    }
    let refuse = |line, why| {
        Diagnostic::error(format!("this model cannot be used: {why}"))
            .at(source, source.line_span(line))
    };
    saved
        .into_iter()
        .map(|(line, model)| model.and_then(well_formed).map_err(|why| refuse(line, why)))
        .collect()
}

/// Gives a problem the hints and models of its basis.
pub(super) fn deliver(basis: &Basis, problem: &mut Problem) {
    basis.hints.iter().for_each(|hints| hints.add_as_hints(problem));
    for model in basis.models.iter() {
        problem.given_models.push(adopted(model, &mut problem.symbols).into());
    }
}
