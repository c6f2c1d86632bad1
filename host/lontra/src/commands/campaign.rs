//! `lontra campaign NAME|FILE PROBLEM...`

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};

use clap::Args;
use lontra::campaign::{Audience, Searches, Settings};
use lontra::extend::profile::ScriptText;
use lontra::extend::{Sink, shipped};
use lontra::files::{self, Outputs};
use lontra::problem::variant::Lemma;
use lontra::report::otter::stop_line;
use lontra::report::picture::Graph;
use lontra::report::proof::RecordedProof;
use lontra::report::{Output, exit_code};
use lontra::{Halt, Input, InputErrors, Supplies};

use super::format::standard_output;
use super::input::InputArguments;
use super::supplies::SupplyArguments;
use crate::failure::Failure;
use crate::watch::{Limits, Watch};

const RESULTS: &str = "Results";

#[derive(Args)]
#[group(skip)]
#[command(after_help = after_help())]
#[command(mut_arg("emit", |it| it.help("Write what the campaign and its scripts emit to this file, not to standard output")))]
pub struct Arguments {
    /// A shipped campaign, or a Rhai script with a function `main(problem)`
    #[arg(value_name = "CAMPAIGN")]
    campaign: String,

    #[command(flatten)]
    input: InputArguments,

    #[command(flatten)]
    supplies: SupplyArguments,

    /// Run the campaign on each file as a problem of its own
    #[arg(long, conflicts_with_all = ["proof", "dot", "html"])]
    each: bool,

    #[command(flatten)]
    limits: Limits,

    /// Run this many searches, or slices of one search, at once; `all` is one for each core
    #[arg(short, long, value_name = "N|all", default_value = "1", value_parser = crate::watch::parse_jobs, help_heading = "Limits")]
    jobs: NonZeroUsize,

    /// Verify each proof from the statements on, with the derivations of its lemmas
    #[arg(long, help_heading = RESULTS)]
    check: bool,

    /// Save the proof that `main` returns, or else the last one, for `lontra check`
    #[arg(long, value_name = "FILE", help_heading = RESULTS)]
    proof: Option<PathBuf>,

    /// Write the diagram that the campaign draws for Graphviz
    #[arg(long, value_name = "FILE", help_heading = RESULTS)]
    dot: Option<PathBuf>,

    /// Write the diagram that the campaign draws as one HTML page
    #[arg(long, value_name = "FILE", help_heading = RESULTS)]
    html: Option<PathBuf>,
}

/// The first line of a shipped campaign says what it does.
fn after_help() -> String {
    let summary =
        |text: &'static str| text.lines().next().unwrap_or_default().trim_start_matches("// ");
    let lines: String = shipped::ALL_CAMPAIGNS
        .iter()
        .map(|(name, text)| format!("  {name:13} {}\n", summary(text)))
        .collect();
    format!(
        "Shipped campaigns:\n{lines}\nExit codes: 0 the campaign ran to its end, 101 input error, 102 it failed, 106 time, 109 memory, 111 interrupted."
    )
}

/// Shows a campaign to the user, and writes its files.
#[derive(Clone)]
struct Display {
    arguments: Arc<Arguments>,
    output: Output,
    watch: Watch,
    sink: Sink,
    last_proof: Arc<Mutex<Option<Lemma>>>,
    has_drawn: Arc<AtomicBool>,
}

impl Audience for Display {
    fn notice(&self, line: &str) {
        self.output.notice(&format!("{line}\n"));
    }

    fn progress(&self, begun: u64, ended: u64, settled: u64) {
        self.watch.set_progress(format!(
            "{ended} searches done, {settled} settled, {} running",
            begun - ended.min(begun)
        ));
    }

    fn proof(&self, refutation: &Lemma) -> Result<(), String> {
        if self.arguments.check {
            let findings = RecordedProof::new(refutation).check();
            self.output.notice(
                &findings.map_err(|why| format!("THE PROOF FAILED ITS CHECK: {why}"))?.to_string(),
            );
        }
        if self.arguments.proof.is_some() {
            *self.last_proof.lock().unwrap_or_else(PoisonError::into_inner) =
                Some(refutation.clone());
        }
        Ok(())
    }

    fn diagram(&self, nodes: &[String], arrows: &[(usize, usize)]) -> Result<(), String> {
        let (graph, Arguments { dot, html, input, .. }) =
            (Graph::new(nodes, arrows), &*self.arguments);
        self.has_drawn.store(true, Relaxed);
        if dot.is_none() && html.is_none() {
            return (self.sink)(&serde_json::json!({ "diagram": graph.dot() }).to_string());
        }
        let written = dot.iter().try_for_each(|path| files::write_whole(path, graph.dot()));
        let written = written.and(
            html.iter().try_for_each(|path| files::write_whole(path, graph.page(&input.title()))),
        );
        written.map_err(|error| error.to_string())
    }
}

pub fn run(arguments: Arguments) -> Result<ExitCode, Failure> {
    lontra::platform::reuse_freed_memory();
    let (arguments, halt) = (Arc::new(arguments), Halt::default());
    let output = standard_output(&halt);
    // Standard output has only the lines that were emitted, so the last words are none.
    let last_words = Box::new(|reason: &_, interruption, _: &_| {
        (String::new(), exit_code::of(reason, interruption))
    });
    let watch = Watch::start(arguments.limits, halt.clone(), output.clone(), last_words)?;
    let code = start(&arguments, &halt, &watch, &output).unwrap_or_else(|errors| {
        watch.ending();
        output.notice(&format!("{errors}\n"));
        exit_code::INPUT_ERROR
    });
    output.finish()?;
    Ok(code.into())
}

fn start(
    arguments: &Arc<Arguments>,
    halt: &Halt,
    watch: &Watch,
    output: &Output,
) -> Result<u8, InputErrors> {
    let campaign = ScriptText::find_campaign(&arguments.campaign)?;
    let replayable = arguments.check || arguments.proof.is_some();
    let input = Input { halt: halt.clone(), replayable, ..arguments.input.read()? };
    arguments.check_outputs(&input)?;
    let (mut supplies, printer) = (arguments.supplies.read()?, output.clone());
    let to_output = move |line: &str| {
        printer.write(|text| text.extend([line, "\n"]));
        Ok(())
    };
    let sink = supplies.sink.get_or_insert_with(|| Arc::new(to_output)).clone();
    let (last_proof, has_drawn) = Default::default();
    let display = Display {
        arguments: arguments.clone(),
        output: output.clone(),
        watch: watch.clone(),
        sink,
        last_proof,
        has_drawn,
    };
    watch.never_pause();
    watch.catch_signals();
    watch.searching();
    let group = if arguments.each { 1 } else { input.sources.len() };
    let mut result = Ok(None);
    for sources in input.sources.chunks(group) {
        if result.is_ok() && !halt.is_requested() {
            result = display.follow(
                &campaign,
                Input { sources: sources.to_vec(), ..input.clone() },
                &supplies,
            )?;
        }
    }
    watch.ending();
    Ok(display.conclude(result, halt))
}

impl Arguments {
    fn check_outputs(&self, input: &Input) -> Result<(), InputErrors> {
        let mut outputs = Outputs::default();
        self.supplies.add_outputs(&mut outputs);
        for (option, path) in
            [("--proof", &self.proof), ("--dot", &self.dot), ("--html", &self.html)]
        {
            path.iter().for_each(|path| outputs.add(option, path));
        }
        outputs.check(|| {
            [
                self.input.files_read(input),
                self.supplies.files_read(),
                vec![self.campaign.clone().into()],
            ]
            .concat()
        })?;
        outputs
            .obstacles()
            .first()
            .map_or(Ok(()), |obstacle| Err(lontra::Diagnostic::error(obstacle.to_string()).into()))
    }
}

/// The proof that a campaign has returned, if any, or why it has failed.
type Ended = Result<Option<Lemma>, String>;

impl Display {
    fn follow(
        &self,
        campaign: &ScriptText,
        input: Input,
        supplies: &Supplies,
    ) -> Result<Ended, InputErrors> {
        let mut settings = Settings::default();
        (settings.jobs, settings.memory) =
            (self.arguments.jobs.get(), self.arguments.limits.memory_limit);
        let searches = Searches::open(input, supplies, settings, Box::new(self.clone()))?;
        Ok(searches.load(campaign)?.run().map_err(|error| error.0))
    }

    /// Tells how the campaign has ended, saves its proof, and returns the exit code.
    fn conclude(&self, ended: Ended, halt: &Halt) -> u8 {
        let mut code = match (halt.reason(), &ended) {
            (Some(reason), _) => {
                self.notice(&stop_line(&reason, self.watch.interruption()));
                exit_code::of(&reason, self.watch.interruption())
            }
            (None, Err(cause)) => {
                self.notice(&format!(
                    "ERROR: the campaign {} failed:\n{cause}",
                    self.arguments.campaign
                ));
                exit_code::ABNORMAL_END
            }
            (None, Ok(_)) => 0,
        };
        let last = self.last_proof.lock().unwrap_or_else(PoisonError::into_inner).take();
        match (&self.arguments.proof, ended.ok().flatten().or(last)) {
            (Some(path), Some(refutation)) => {
                let text = RecordedProof::new(&refutation)
                    .saved()
                    .map_err(|why| format!("cannot write {}: {why}", path.display()));
                if let Err(error) = text
                    .and_then(|text| files::write_whole(path, text).map_err(|it| it.to_string()))
                {
                    self.notice(&format!("ERROR: {error}"));
                    code = exit_code::ABNORMAL_END;
                }
            }
            (Some(path), None) => {
                self.notice(&format!("There is no proof, so {} was not written.", path.display()))
            }
            (None, _) => {}
        }
        let has_drawn = self.has_drawn.load(Relaxed);
        for path in self.arguments.dot.iter().chain(&self.arguments.html).filter(|_| !has_drawn) {
            self.notice(&format!(
                "The campaign drew nothing, so {} was not written.",
                path.display()
            ));
        }
        code
    }
}
