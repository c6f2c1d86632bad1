//! Engines and verdicts, the model finder, schedules and campaigns.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use lontra::campaign::{Audience, Searches, Settings};
use lontra::check::{Structure, Table, VerifiedModel};
use lontra::extend::profile::ScriptText;
use lontra::models::{BigUint, Finding, Request, canonical_form};
use lontra::problem::variant::Lemma;
use lontra::problem::{Engine, Evidence, Model, Problem, SymbolKind, Termination, Verdict};
use lontra::report::model::ModelWriter;
use lontra::report::proof::RecordedProof;
use lontra::report::{Conclusion, Status};
use lontra::schedule::{self, Limits, Run};
use lontra::{Input, ReportedEngine, Source, Supplies};

const INVOLUTION: &str = "list(sos). f(f(x)) = x. f(x) != x. end_of_list.";

/// An engine of another crate needs no more than these methods.
struct Idle;

impl Engine for Idle {
    fn advance(&mut self) -> Option<Termination> {
        Some(Termination::SizesExhausted)
    }

    fn kilobytes(&self) -> u64 {
        0
    }

    fn verdict(&self, problem: &Problem, termination: Termination) -> Verdict {
        let evidence = Evidence::Inconclusive("it does nothing");
        Verdict::new(evidence, termination, problem.symbols.clone(), Default::default())
    }
}

impl ReportedEngine for Idle {}

#[test]
fn every_engine_ends_in_a_verdict() {
    let job = Input::text(&format!("set(find_models). {INVOLUTION}")).load().unwrap();
    let mut engine: Box<dyn ReportedEngine> = job.start_engine().unwrap();
    let verdict: Verdict = engine.settle(&job.problem);
    let (model, f): (&Model, _) =
        (verdict.model().unwrap(), job.problem.symbols.lookup("f", 1).unwrap());
    assert_eq!((model.size, model.value(f, SymbolKind::Function, &[0])), (2, Some(1)));
    assert_eq!(ModelWriter::new(&job).json(model)["symbols"][0]["name"], "f");
    assert!(
        verdict.is_answer()
            && verdict.proofs().is_empty()
            && !Idle.settle(&job.problem).is_answer()
    );
    assert_eq!(Conclusion::new(&job, verdict, None).status(), Status::Satisfiable);
}

#[test]
fn the_finder_lists_counts_and_checks() {
    let job = Input::text(INVOLUTION).load().unwrap();
    let mut request = Request::first_model(job.options());
    (request.first_size, request.last_size, request.most_models) = (4, Some(4), None);
    (request.up_to_isomorphism, request.only_counts, request.most_steps) = (false, false, None);
    let ((mut finder, _), mut forms) = (job.find_models(request).unwrap(), Vec::new());
    loop {
        match finder.step() {
            Finding::Model(model) => forms.push(canonical_form(&model)),
            Finding::Ended(termination) => {
                break assert_eq!(termination, Termination::SizesExhausted);
            }
            _ => {}
        }
    }
    assert!(forms.len() == 3 && forms.iter().all(|form| *form == forms[0]));
    assert_eq!(finder.counts(), [(4, BigUint::from(3u8))]);
    let of = |values| Structure {
        size: 2,
        tables: vec![Table { name: "f".to_owned(), arity: 1, is_predicate: false, values }],
    };
    let verdicts: Vec<Result<VerifiedModel, String>> =
        job.check_models(&[of(vec![1, 0]), of(vec![0, 1])]).unwrap();
    assert!(verdicts[0].is_ok() && verdicts[1].is_err());
}

#[test]
fn a_schedule_settles_a_problem_in_prover9s_language_with_hints() {
    let input =
        Input::text("formulas(sos). p(x). end_of_list. formulas(goals). p(a). end_of_list.");
    let mut supplies = Supplies::default();
    (supplies.hints, supplies.models) =
        (vec![Source::new("hints", "cnf(h, plain, p(a)).")], Vec::new());
    let job = input.load_with(&supplies).unwrap();
    assert!(input.is_prover9() && job.language.prover9().is_some());
    let limits = Limits { jobs: 1, time: Some(Duration::from_secs(60)), memory: None };
    let Run { job, verdict, .. } =
        schedule::settle(&input, job, limits, |_| Vec::new(), |_| {}).unwrap().unwrap();
    assert!(job.slice.is_some() && matches!(verdict.evidence, Evidence::Refutation(_)));
}

struct Checking;

impl Audience for Checking {
    fn notice(&self, _: &str) {}

    fn progress(&self, _: u64, _: u64, _: u64) {}

    fn proof(&self, refutation: &Lemma) -> Result<(), String> {
        RecordedProof::new(refutation).check().map(drop)
    }

    fn diagram(&self, _: &[String], _: &[(usize, usize)]) -> Result<(), String> {
        Ok(())
    }
}

#[test]
fn a_campaign_runs_for_its_audience() {
    let (lines, mut supplies) = (Arc::new(Mutex::new(Vec::new())), Supplies::default());
    let emitted = lines.clone();
    supplies.sink = Some(Arc::new(move |line| Ok(emitted.lock().unwrap().push(line.to_owned()))));
    let input =
        Input { replayable: true, ..Input::text("fof(one, axiom, p). fof(either, axiom, p | q).") };
    let mut settings = Settings::default();
    (settings.jobs, settings.memory) = (1, None);
    let searches = Searches::open(input, &supplies, settings, Box::new(Checking)).unwrap();
    searches.load(&ScriptText::find_campaign("independence").unwrap()).unwrap().run().unwrap();
    assert!(lines.lock().unwrap()[1].contains("Theorem"));
}
