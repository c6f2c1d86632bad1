//! Runs the searches that a campaign asks for.

use std::collections::HashSet;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError, mpsc};
use std::thread;
use std::time::Instant;

use lontra_extend::WantedModels;
use lontra_extend::campaign::{Campaign, Finding, Laboratory, ProofFormat, Query};
use lontra_extend::profile::ScriptText;
use lontra_logic::Symbols;
use lontra_problem::variant::{Lemma, Variant};
use lontra_problem::{Flag, Model, Problem, Setting, Statistics, StopReason};
use lontra_syntax::Diagnostic;

use super::audience::Audience;
use super::findings::{Remains, finding_of};
use super::strategies::Strategies;
use crate::ask::{Question, Theory};
use crate::engines::{collect_models, request_for};
use crate::load::load;
use crate::reading::Basis;
use crate::report::Status;
use crate::report::proof::RecordedProof;
use crate::schedule::{Limits, Run, Turns, failure};
use crate::{Input, InputErrors, Job, Supplies};

/// What the searches of a campaign may use.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Settings {
    /// The most searches that run at once; at least one does.
    pub jobs: usize,
    /// The bytes of memory for all of them.
    pub memory: Option<u64>,
}

/// A problem that was read once, to be searched in many variants.
pub struct Searches {
    theory: Theory,
    strategies: Strategies,
    settings: Settings,
    audience: Box<dyn Audience>,
    /// How many searches have begun, have ended, and have settled their problems.
    counts: [AtomicU64; 3],
    /// The warnings that the audience has heard.
    told: Mutex<HashSet<String>>,
}

/// The text of errors, as part of a message about the call that they come from.
fn explain(errors: impl Into<InputErrors>) -> String {
    let errors = errors.into().diagnostics.into_iter().filter(Diagnostic::is_error);
    let texts: Vec<String> = errors
        .take(3)
        .map(|error| error.to_string().trim_start_matches("ERROR: ").to_owned())
        .collect();
    texts.join("\n")
}

impl Searches {
    /// Reads the problem. The input's strategy is that of each search, unless the campaign names another.
    pub fn open(
        input: Input,
        supplies: &Supplies,
        settings: Settings,
        audience: Box<dyn Audience>,
    ) -> Result<Arc<Searches>, InputErrors> {
        let (strategies, theory) = (Strategies::new(&input), Theory::open_with(input, supplies)?);
        let (counts, told) = Default::default();
        Ok(Arc::new(Searches { theory, strategies, settings, audience, counts, told }))
    }

    /// Loads a campaign for this problem, and tells the audience of the warnings so far.
    pub fn load(self: &Arc<Self>, campaign: &ScriptText) -> Result<Campaign, InputErrors> {
        let Input { params, permissions, halt, .. } = &self.theory.input;
        let (problem, services) =
            (Arc::new(self.theory.job.problem.clone()), self.theory.job.services());
        let campaign = Campaign::load(
            campaign,
            params,
            (problem, self.clone()),
            permissions.limits,
            (&services, halt),
        )?;
        // A parameter that the campaign does not read may be meant for the scripts of its searches.
        let has_scripts = !self.theory.job.strategy.scripts().is_empty()
            || !self.theory.job.strategy.plugins().is_empty();
        let own =
            campaign.warnings().iter().filter(|warning| !has_scripts || warning.place.is_some());
        self.theory
            .job
            .warnings
            .iter()
            .chain(own)
            .for_each(|warning| self.warn(warning.to_string()));
        Ok(campaign)
    }

    /// All statements of the problem.
    pub fn variant(&self) -> Variant {
        Variant::of(&self.theory.job.problem)
    }

    fn warn(&self, text: String) {
        if self.told.lock().unwrap_or_else(PoisonError::into_inner).insert(text.clone()) {
            self.audience.notice(text.trim_end());
        }
    }

    fn prepare(&self, query: &Query) -> Result<(Input, Basis), InputErrors> {
        let (mut input, mut basis) = (self.theory.input.clone(), self.theory.basis.clone());
        input.settings.extend_from_slice(&query.settings);
        input.params.extend_from_slice(&query.params);
        let fallback = query.default_profile.as_ref().filter(|_| input.profiles.is_empty());
        let profile = query.profile.as_ref().or(fallback);
        if let Some(profile) = profile {
            basis.profiles = vec![self.strategies.profile(profile)?];
        }
        for script in
            query.scripts.iter().filter(|script| !self.theory.input.scripts.contains(script))
        {
            basis.scripts.push(self.strategies.script(script)?);
        }
        basis.hints.push(query.hints.clone());
        let strategy_key = format!("{profile:?} {:?}", input.settings);
        let basis =
            self.theory.vary(basis, query.variant.clone(), query.vocabulary.clone(), strategy_key);
        Ok((input, basis))
    }

    /// The slices of the query's schedule, or its one search.
    fn turns(&self, query: &Query, limits: Limits) -> Result<Turns, InputErrors> {
        let (input, basis) = self.prepare(query)?;
        Question::of(input, basis, Supplies::default()).turns(limits)
    }

    /// Runs one search on so many cores, as one of so many at once.
    fn prove(&self, query: &Query, (cores, at_once): (usize, usize)) -> Result<Finding, String> {
        self.count(0);
        let (start, memory) =
            (Instant::now(), self.settings.memory.map(|bytes| bytes / at_once as u64));
        let turns = self
            .turns(query, Limits { jobs: cores, time: query.time_limit, memory })
            .map_err(explain)?;
        let (shares, most_kept) = (turns.shares.clone(), query.most_kept as f64);
        let (sender, remains) = mpsc::channel();
        let review = move |run: &mut Run| {
            let share = shares
                .iter()
                .find(|(name, _)| Some(name) == run.job.slice.as_ref())
                .map_or(1.0, |it| it.1);
            let most =
                (most_kept * if run.verdict.is_answer() { 1.0 } else { share }).ceil() as usize;
            let _ = sender.send(Remains::of(run, most));
        };
        // Without `demod_history`, only the recorded rewrites tell which statements a clause rests on.
        let prepare = |job: &mut Job| {
            job.replayable |= !job.options()[Flag::DemodHistory];
            Vec::new()
        };
        let (warning_sender, warnings) = mpsc::channel();
        let warn = move |text: &str| _ = warning_sender.send(text.to_owned());
        let last =
            turns.run(Job::start_engine, Box::new(prepare), Box::new(review), Box::new(warn));
        warnings.try_iter().for_each(|text| self.warn(text));
        let is_answer = matches!(&last, Some(Ok(run)) if run.verdict.is_answer());
        let mut finding = self.conclude(last)?;
        // A slice that was halted a moment ago may still be recording its clauses.
        gather(
            &mut finding,
            if is_answer { remains.try_iter().collect() } else { remains.iter().collect() },
            is_answer,
        );
        finding.time = start.elapsed();
        finding.refutation.iter().try_for_each(|refutation| self.audience.proof(refutation))?;
        self.counts[2].fetch_add(is_answer.into(), Relaxed);
        self.count(1);
        Ok(finding)
    }

    fn conclude(&self, last: Option<Result<Run, InputErrors>>) -> Result<Finding, String> {
        let Some(last) = last else {
            let (mut finding, reason) = (
                Finding::default(),
                self.theory.input.halt.reason().unwrap_or(StopReason::MaxSeconds),
            );
            finding.status = Status::unsettled(&reason).to_string();
            return Ok(finding);
        };
        if let Some(cause) = failure(&last).filter(|_| last.is_ok()) {
            return Err(cause);
        }
        let run = last.map_err(explain)?;
        // The parameters of the command line may be meant for the campaign.
        let is_own = |text: &String| {
            self.theory
                .input
                .params
                .iter()
                .all(|(name, _)| !text.contains(&format!("parameter `{name}`")))
        };
        run.engine
            .warnings()
            .iter()
            .map(Diagnostic::to_string)
            .filter(is_own)
            .for_each(|text| self.warn(text));
        Ok(finding_of(run))
    }

    fn count(&self, which: usize) {
        self.counts[which].fetch_add(1, Relaxed);
        let [begun, ended, settled] = self.counts.each_ref().map(|count| count.load(Relaxed));
        self.audience.progress(begun, ended, settled);
    }

    /// The job for the model finder on a query's problem, all of whose statements count.
    fn finder_job(&self, query: &Query) -> Result<Job, InputErrors> {
        let (mut input, mut basis) = self.prepare(query)?;
        basis.profiles.clear();
        input.settings.push(Setting::Flag(Flag::FindModels, true));
        load(&input, &basis, None)
    }
}

/// Adds the work and the clauses of the slices. Of a slice that ran twice, the later clauses count, and
/// once the problem is settled only those of the winner.
fn gather(finding: &mut Finding, all: Vec<Remains>, is_answer: bool) {
    let mut seen = HashSet::new();
    for Remains { slice, statistics, usable, sos } in all.into_iter().rev() {
        match seen.is_empty() {
            true => finding.statistics = statistics,
            false => finding.statistics.add_work(&Statistics::default(), &statistics),
        }
        if seen.insert(slice.clone()) && (!is_answer || slice == finding.slice) {
            finding.usable.extend(usable);
            finding.sos.extend(sos);
        }
    }
}

impl Laboratory for Searches {
    fn prove_all(&self, queries: &[Query]) -> Result<Vec<Finding>, String> {
        let (jobs, next) = (self.settings.jobs.max(1), AtomicUsize::new(0));
        let at_once = jobs.min(queries.len()).max(1);
        let work = || {
            let mut found = Vec::new();
            loop {
                let at = next.fetch_add(1, Relaxed);
                let Some(query) =
                    queries.get(at).filter(|_| !self.theory.input.halt.is_requested())
                else {
                    return Ok(found);
                };
                // After an error no more searches begin.
                let finding = self
                    .prove(query, (jobs / at_once, at_once))
                    .inspect_err(|_| next.store(queries.len(), Relaxed))?;
                found.push((at, finding));
            }
        };
        let mut found = thread::scope(|scope| {
            let others: Vec<_> = (1..at_once).map(|_| scope.spawn(work)).collect();
            let own: Result<Vec<_>, String> = work();
            let others = others
                .into_iter()
                .map(|other| other.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
            others.chain([own]).collect::<Result<Vec<_>, _>>()
        })?
        .concat();
        found.sort_by_key(|&(at, _)| at);
        Ok(found.into_iter().map(|(_, finding)| finding).collect())
    }

    fn models(
        &self,
        query: &Query,
        wanted: &WantedModels,
    ) -> Result<(Vec<Model>, Symbols), String> {
        let job = self.finder_job(query).map_err(explain)?;
        let (mut finder, _) =
            job.find_models(request_for(wanted, job.options())).map_err(explain)?;
        Ok((collect_models(&mut finder, wanted)?, job.problem.symbols))
    }

    fn clausify(&self, query: &Query) -> Result<Problem, String> {
        Ok(self.finder_job(query).map_err(explain)?.problem)
    }

    fn write_proof(&self, refutation: &Lemma, format: ProofFormat) -> Result<String, String> {
        let proof = RecordedProof::new(refutation);
        Ok(if format == ProofFormat::Tstp {
            proof.tstp()
        } else {
            proof.printed().trim_end().to_owned()
        })
    }

    fn draw(&self, nodes: &[String], arrows: &[(usize, usize)]) -> Result<(), String> {
        self.audience.diagram(nodes, arrows)
    }

    fn print(&self, line: &str) {
        self.audience.notice(line);
    }
}
