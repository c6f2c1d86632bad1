//! A problem with its strategy, and the ways to work on it.

use std::sync::{Mutex, PoisonError, mpsc};
use std::time::Instant;

use lontra_extend::profile::Slice;
use lontra_models::Request;
use lontra_problem::{Evidence, Flag, Halt, Options, Param, Setting, StopReason};
use lontra_syntax::Diagnostic;

use super::answer::Answer;
use crate::load::{early_schedule, load, load_whole};
use crate::reading::Basis;
use crate::schedule::{Limits, Run, Turns};
use crate::{Input, InputErrors, Job, ModelEngine, Prover, Supplies};

/// An engine holds more memory than it counts, so it may count only this part of the limit.
const COUNTED_PART: f64 = 0.6;

/// A problem with its strategy. Its statements were read, unless they are in Otter's language.
pub struct Question {
    input: Input,
    basis: Basis,
    supplies: Supplies,
    /// When the reading began.
    start: Instant,
}

/// How a question is to be searched.
enum Plan {
    Alone(Box<Job>),
    /// The slices of a schedule, with the options that they have in common.
    Slices(Vec<Slice>, Box<Basis>, Box<Options>),
}

impl Question {
    /// The question that an input asks.
    pub fn new(input: Input, supplies: Supplies) -> Result<Question, InputErrors> {
        let (start, basis) = (Instant::now(), input.basis()?);
        Ok(Question { start, ..Question::of(input, basis, supplies) })
    }

    pub(crate) fn of(input: Input, mut basis: Basis, supplies: Supplies) -> Question {
        supplies.attach(&mut basis);
        Question { input, basis, supplies, start: Instant::now() }
    }

    /// Searches until the problem is settled or a limit is reached. The time counts from when the question
    /// was made. One search without a schedule runs on this thread, and only its input's
    /// [`halt`](Input::halt) can end it on time.
    pub fn settle(self, limits: Limits) -> Result<Answer, InputErrors> {
        let (name, start, halt) = (self.input.name(), self.start, self.input.halt.clone());
        let turns = match self.plan()? {
            Plan::Alone(mut job) => {
                refuse_interaction(job.options())?;
                prepare(&mut job);
                let mut engine = job.start_engine()?;
                job.warnings.extend_from_slice(engine.warnings());
                let most = limits.memory.map(|bytes| (COUNTED_PART * (bytes / 1024) as f64) as u64);
                let termination = loop {
                    match engine.advance() {
                        Some(termination) => break termination,
                        None if most.is_some_and(|most| engine.kilobytes() > most) => {
                            break StopReason::MaxMemory.into();
                        }
                        None => {}
                    }
                };
                let verdict = engine.conclude(&job.problem, termination);
                return Ok(Answer::new(job.into(), verdict, start).holding(engine));
            }
            Plan::Slices(slices, basis, options) => {
                refuse_interaction(&options)?;
                let time = limits.time.map(|time| time.saturating_sub(start.elapsed()));
                Turns::of_slices(self.input, *basis, &options, slices, Limits { time, ..limits })
            }
        };
        let (sender, failures) = mpsc::channel();
        let warn = Box::new(move |text: &str| _ = sender.send(text.to_owned()));
        let prepare = Box::new(|job: &mut Job| {
            prepare(job);
            Vec::new()
        });
        let Some(last) = turns.run(Job::start_engine, prepare, Box::new(|_| ()), warn) else {
            return Ok(Answer::abandoned(
                name,
                halt.reason().unwrap_or(StopReason::MaxSeconds),
                start,
            ));
        };
        let Run { mut job, mut verdict, engine, .. } = last?;
        let warning =
            |text: String| Diagnostic::warning(text.trim_start_matches("WARNING: ").trim_end());
        job.warnings.extend(failures.try_iter().map(warning));
        if matches!(verdict.evidence, Evidence::Saturation(_)) {
            job.halt = halt;
            verdict.evidence = job.small_model().map_or(verdict.evidence, Evidence::Model);
        }
        Ok(Answer::new(job.into(), verdict, start).holding(engine))
    }

    /// Sets up one saturation search. If the input leaves the strategy to the portfolio, which is many
    /// searches, the `fallback` settings apply instead.
    pub fn start(mut self, fallback: &[Setting]) -> Result<(Job, Prover), InputErrors> {
        let mut job = self.load()?;
        if !job.strategy.schedule().is_empty() && self.input.profiles.is_empty() {
            self.input.settings.splice(..0, fallback.iter().copied());
            job = self.load()?;
        }
        refuse_interaction(job.options())?;
        let obstacle = match job.strategy.schedule() {
            [] if job.options()[Flag::FindModels] => {
                Diagnostic::error("the model finder has no given clauses")
            }
            [] => {
                prepare(&mut job);
                let prover = job.start()?;
                job.warnings.extend_from_slice(prover.warnings());
                return Ok((job, prover));
            }
            [first, ..] => Diagnostic::error("the strategy is a schedule, not one search")
                .with_help(format!(
                    "name one of its slices as the profile, such as `{}`",
                    first.name
                )),
        };
        Err(obstacle.into())
    }

    /// Sets up the model finder, for the request that `adjust` makes of the one in the options. The input
    /// must have the setting `find_models`, which changes how Prover9's language is read.
    pub fn find_models(
        self,
        adjust: impl FnOnce(&mut Request),
    ) -> Result<(Job, ModelEngine), InputErrors> {
        let mut job = self.supplied(load(&self.input, &self.basis, None)?)?;
        let mut request = Request::first_model(job.options());
        adjust(&mut request);
        job.refuse_listing(&request)?;
        let engine = job.start_finder(request)?;
        job.warnings.extend_from_slice(crate::ReportedEngine::warnings(&engine));
        Ok((job, engine))
    }

    /// The slices of its schedule, or its one search.
    pub(crate) fn turns(self, limits: Limits) -> Result<Turns, InputErrors> {
        let only = match self.plan()? {
            Plan::Alone(job) => Mutex::new(Some(*job)),
            Plan::Slices(slices, basis, options) => {
                return Ok(Turns::of_slices(self.input, *basis, &options, slices, limits));
            }
        };
        let load = move |_, _, halt: &Halt| {
            let job = only.lock().unwrap_or_else(PoisonError::into_inner).take();
            let job =
                job.ok_or_else(|| Diagnostic::error("a search without a schedule runs only once"))?;
            Ok(Job { halt: halt.clone(), ..job })
        };
        Ok(Turns {
            shares: vec![(String::new(), 1.0)],
            load: Box::new(load),
            varies: false,
            limits,
            halt: self.input.halt,
        })
    }

    fn plan(&self) -> Result<Plan, InputErrors> {
        // Hints and models are read in the light of the whole problem, and a call that nothing defines is
        // an error of the whole.
        let has_calls = self.basis.tptp.as_ref().is_some_and(|text| !text.calls.is_empty());
        let is_plain = self.supplies.hints.is_empty() && self.supplies.models.is_empty();
        if is_plain
            && (!has_calls || self.basis.varied.is_some())
            && let Some((slices, basis, options)) = early_schedule(&self.input, &self.basis)
        {
            return Ok(Plan::Slices(slices, basis.into(), options.into()));
        }
        let job = self.load()?;
        Ok(match job.strategy.schedule() {
            [] => Plan::Alone(job.into()),
            slices => Plan::Slices(
                slices.to_vec(),
                job.basis.clone().into(),
                job.options().clone().into(),
            ),
        })
    }

    fn load(&self) -> Result<Job, InputErrors> {
        self.supplied(load_whole(&self.input, self.basis.clone())?)
    }

    fn supplied(&self, mut job: Job) -> Result<Job, InputErrors> {
        if !self.supplies.hints.is_empty() || !self.supplies.models.is_empty() {
            self.supplies.read_into(&mut job)?;
        }
        Ok(job)
    }
}

/// Without `demod_history`, only the recorded rewrites name every parent. Only they tell that a clause
/// rests on an evaluation.
fn prepare(job: &mut Job) {
    job.replayable |= !job.options()[Flag::DemodHistory] || job.has_foreign_calls();
}

fn refuse_interaction(options: &Options) -> Result<(), Diagnostic> {
    if options[Flag::InteractiveGiven] || options[Param::InterruptGiven] > 0 {
        let error = Diagnostic::error("only the command `lontra FILE` can talk to its user");
        return Err(error.with_help("leave out `interactive_given` and `interrupt_given`"));
    }
    Ok(())
}
