//! A run on an input in Prover9's language, in Prover9's layout: under its name or under Lontra's.

use std::sync::Arc;
use std::time::{Duration, Instant};

use clap::Parser;
use lontra::problem::{Evidence, Verdict};
use lontra::report::model::ModelWriter;
use lontra::report::prover9::{Transcript, marker};
use lontra::report::{Conclusion, Interruption, Output, Report, Reporter};
use lontra::{
    Diagnostic, Flag, Halt, Input, InputErrors, Job, Param, ReportedEngine, Statistics, StopReason,
    schedule,
};

use super::interpretation::Interpretation;
use super::sections::{self, Exit, FATAL};
use crate::commands::format::{Format, Style, standard_output};
use crate::commands::run_arguments::RunArguments;
use crate::commands::scheduled;
use crate::failure::{Failure, print};
use crate::watch::Watch;

const HELP: &str = "\
Usage: prover9 [-t SECONDS] [-x] [-f FILE...]

Searches for a proof. Without a file it reads standard input.
  -t N   assign(max_seconds, N). whatever the input says
  -x     the second automatic mode; both are the portfolio, which is the default

The long options of `lontra --help` work too, such as --check, --profile and --jobs.
";

#[derive(Parser)]
#[command(name = "prover9", display_name = "lontra", version)]
struct CommandLine {
    #[command(flatten)]
    run: RunArguments,
}

/// The run under the name `prover9`.
pub fn run(words: &[String]) -> Result<u8, Failure> {
    let mut translated: Vec<String> = ["prover9", "--language=prover9"].map(str::to_owned).into();
    let mut rest = words.iter();
    while let Some(word) = rest.next() {
        match (&**word, word.strip_prefix("-t")) {
            ("help" | "-help" | "--help" | "-h", _) => return Ok(print(HELP).map(|()| 0)?),
            // The portfolio is the default, and stands for both of Prover9's automatic modes.
            ("-x", _) => {}
            ("-p", _) => eprintln!(
                "{}",
                Diagnostic::warning(
                    "-p has no effect: terms get only the parentheses that they need"
                )
            ),
            (_, Some("")) => {
                translated.push(format!("--assign=max_seconds={}", rest.next().map_or("", |it| it)))
            }
            (_, Some(seconds)) => translated.push(format!("--assign=max_seconds={seconds}")),
            _ => translated.push(word.clone()),
        }
    }
    let arguments = CommandLine::try_parse_from(translated).map_err(|error| {
        if !error.use_stderr() {
            error.exit();
        }
        let text = error.to_string();
        let cause = text.lines().next().unwrap_or_default().trim_start_matches("error: ");
        Diagnostic::error(cause).with_help("`prover9 -h` lists the options")
    })?;
    let (arguments, halt) = (Arc::new(arguments.run), Halt::default());
    if arguments.format.is_some_and(|format| format != Format::Otter) {
        return Err(Diagnostic::error("`prover9` has only its own format")
            .with_help("run `lontra` for the others")
            .into());
    }
    let output = standard_output(&halt);
    let last_words = |reason: &StopReason, interruption, _: &_| {
        let (code, name) = exit(reason, interruption);
        (format!("\nSEARCH FAILED\n{}", sections::farewell(0, "proof", name)), code)
    };
    let watch = Watch::start(arguments.limits, halt.clone(), output.clone(), Box::new(last_words))?;
    let code = arguments.input.read().and_then(|input| {
        let input = Input { replayable: arguments.products.need_replay(), halt, ..input };
        let style = Style::new(arguments.format, arguments.quiet, Some(&input));
        let run = Run {
            arguments: &arguments,
            style: &style,
            watch: &watch,
            output: &output,
            is_link: true,
        };
        run.prove(&input, arguments.load(&input, &output)?)
    });
    let code = code.unwrap_or_else(|errors| {
        watch.ending();
        output.announce(&sections::refusal(&errors));
        FATAL
    });
    output.finish()?;
    Ok(code)
}

/// Prover9's exit for a search that ended so.
fn exit(reason: &StopReason, interruption: Option<Interruption>) -> Exit {
    match reason {
        StopReason::MaxProofs => (0, "max_proofs"),
        StopReason::SosEmpty | StopReason::PossibleModel => (2, "sos_empty"),
        StopReason::MaxMemory => (3, "max_megs"),
        StopReason::MaxSeconds => (4, "max_seconds"),
        StopReason::MaxGiven | StopReason::MaxLevels => (5, "max_given"),
        StopReason::MaxKept | StopReason::MaxGenerated => (6, "max_kept"),
        StopReason::Requested(_) => (7, "action"),
        _ => sections::abnormal_exit(reason, interruption),
    }
}

pub struct Run<'a> {
    pub arguments: &'a Arc<RunArguments>,
    pub style: &'a Style,
    pub watch: &'a Watch,
    pub output: &'a Output,
    /// Whether the model and the exit code are to be in Prover9's form too.
    pub is_link: bool,
}

/// What the searches of a run have done together.
#[derive(Default)]
struct Tally {
    proofs: u64,
    statistics: Statistics,
    /// The proofs in elementary steps, if they are to be saved.
    saved: String,
    has_failed: bool,
}

impl Run<'_> {
    /// Proves one goal after another, as far as the input asks for that. Returns the exit code.
    pub fn prove(&self, input: &Input, mut job: Job) -> Result<u8, InputErrors> {
        let read = job.language.prover9().expect("the input is in Prover9's language").clone();
        if !self.style.is_quiet {
            self.output.print(
                &[
                    sections::head("Prover9"),
                    sections::input(&read),
                    "\n".to_owned(),
                    marker("SEARCH"),
                ]
                .concat(),
            );
        }
        let (mut tally, mut warned) = (Tally::default(), Vec::new());
        let seconds = job.options().limit(Param::MaxSeconds).map(Duration::from_secs);
        // If the model finder is the last slice to give up, the searches before it have ended for this reason.
        let idle_end =
            match [Param::MaxGiven, Param::MaxKept].map(|limit| job.options()[limit] >= 0) {
                [true, _] => StopReason::MaxGiven,
                [_, true] => StopReason::MaxKept,
                _ => StopReason::SosEmpty,
            };
        let mut round = 1;
        let mut is_solved;
        let reason = loop {
            self.warn(&job, &mut warned);
            // Each search counts `max_seconds` from its own start, so a later one gets only what is left.
            let time = seconds
                .filter(|_| round > 1)
                .map(|limit| limit.saturating_sub(self.watch.clocks().elapsed()));
            let (ended, verdict) = self.search(input, job, time, &mut tally)?;
            self.warn(&ended, &mut warned);
            let is_finder_slice = ended.slice.is_some() && verdict.options[Flag::FindModels];
            let reason = match verdict.termination.stop_reason() {
                StopReason::MaxGiven | StopReason::SosEmpty
                    if is_finder_slice && !verdict.is_answer() =>
                {
                    idle_end.clone()
                }
                reason => reason.clone(),
            };
            is_solved = verdict.model().is_some() && ended.slice.is_none();
            match input
                .load_remaining(&ended, verdict.proofs())
                .filter(|_| round < read.rounds() && !input.halt.is_requested())
            {
                Some(next) => (job, round) = (next?, round + 1),
                None if verdict.proofs().is_empty()
                    && (tally.proofs == 0 || reason != StopReason::SosEmpty) =>
                {
                    break reason;
                }
                None => break StopReason::MaxProofs,
            }
        };
        self.watch.ending();
        self.save(&mut tally);
        let reason = if tally.has_failed { StopReason::Abnormal(String::new()) } else { reason };
        let ((code, name), interruption) =
            (exit(&reason, self.watch.interruption()), self.watch.interruption());
        // Where only a model was looked for, finding it is no failure.
        let (result, found, noun, name) = match (code, is_solved && !self.is_link) {
            (0, _) => ("\nTHEOREM PROVED\n", tally.proofs, "proof", name),
            (_, true) => ("\nMODEL FOUND\n", 1, "model", "max_models"),
            _ => ("\nSEARCH FAILED\n", tally.proofs, "proof", name),
        };
        if !self.style.is_quiet {
            self.output.print(&if read.wants_statistics() {
                self.statistics(&tally)
            } else {
                String::new()
            });
            self.output.print(&format!("\n{}", marker("end of search")));
        }
        self.output.print(&format!("{result}{}", sections::farewell(found, noun, name)));
        if !self.style.is_quiet {
            self.output.repeat(&format!("{result}{}", sections::exit_notice(name)));
        }
        Ok(if self.is_link { code } else { lontra::report::exit_code::of(&reason, interruption) })
    }

    fn save(&self, tally: &mut Tally) {
        let Some(path) = self.arguments.products.proof_file() else { return };
        if tally.proofs == 0 {
            self.output
                .notice(&format!("There is no proof, so {} was not written.\n", path.display()));
        } else if let Err(error) =
            lontra::files::write_whole(path, std::mem::take(&mut tally.saved))
        {
            self.output.announce(&format!("ERROR: {error}\n"));
            tally.has_failed = true;
        }
    }

    /// Tells of each warning once.
    fn warn(&self, job: &Job, warned: &mut Vec<Diagnostic>) {
        for warning in &job.warnings {
            if !warned.contains(warning) {
                self.output.notice(&format!("{warning}\n"));
                warned.push(warning.clone());
            }
        }
    }

    /// Runs one job to its end, and reports what it has shown.
    fn search(
        &self,
        input: &Input,
        mut job: Job,
        time: Option<Duration>,
        tally: &mut Tally,
    ) -> Result<(Job, Verdict), InputErrors> {
        let (arguments, style, watch, earlier) =
            (self.arguments.clone(), self.style.clone(), self.watch.clone(), tally.proofs);
        let prepare = move |job: &mut Job| {
            // Only the recorded steps name the rules that an evaluated literal rests on.
            job.replayable |= !job.problem.made_evaluable.is_empty();
            let mut reporters: Vec<Box<dyn Reporter>> =
                vec![Box::new(Transcript::new(earlier, style.is_quiet))];
            reporters.extend(arguments.products.checking(&style));
            reporters.extend(
                arguments.products.portraits(&arguments.input).into_iter().filter(|_| earlier == 0),
            );
            reporters.push(Box::new(watch.clone()));
            reporters
        };
        let (job, verdict, mut report, engine) = if job.strategy.schedule().is_empty() {
            let mut report = Report::new(prepare(&mut job), self.output.clone());
            let (verdict, engine) = self.search_alone(&mut job, time, &mut report)?;
            (job, verdict, report, engine)
        } else {
            let run = scheduled::settle(
                self.arguments,
                input,
                job,
                time,
                prepare,
                self.watch,
                self.output,
            )?;
            let schedule::Run { job, verdict, mut report, engine, .. } =
                run.unwrap_or_else(|| self.watch.give_up());
            report.redirect(self.output);
            (job, verdict, report, engine)
        };
        self.watch.ending();
        let conclusion = Conclusion::new(&job, verdict, self.watch.interruption());
        self.output.print(&self.finding(&conclusion, earlier));
        tally.has_failed |=
            engine.finish(&conclusion, &mut report) == lontra::report::exit_code::ABNORMAL_END;
        if self.arguments.products.proof_file().is_some() {
            tally.saved += &lontra::report::proof::saved_conclusion(&conclusion)
                .map_err(|why| Diagnostic::error(why.to_string()))?;
        }
        let verdict = conclusion.verdict;
        tally.proofs += verdict.proofs().len() as u64;
        tally.statistics.add_work(&Statistics::default(), &verdict.statistics);
        // Freeing a large search takes seconds, and need not hold up the next one or the end.
        std::thread::spawn(move || drop(engine));
        Ok((job, verdict))
    }

    /// Runs a job that has no schedule, for at most this `time`.
    fn search_alone(
        &self,
        job: &mut Job,
        time: Option<Duration>,
        report: &mut Report,
    ) -> Result<(Verdict, Box<dyn ReportedEngine>), InputErrors> {
        if job.options()[Flag::InteractiveGiven] || job.options()[Param::InterruptGiven] > 0 {
            return Err(Diagnostic::error(
                "a search on Prover9's language cannot be run interactively",
            )
            .into());
        }
        let (mut engine, start) = (job.start_engine()?, Instant::now());
        job.warnings.extend_from_slice(engine.warnings());
        self.watch.never_pause();
        self.watch.catch_signals();
        self.watch.searching();
        report.begin(job);
        let is_late = || time.is_some_and(|time| start.elapsed() >= time);
        let termination = loop {
            if let Some(end) = engine
                .advance_with(report)
                .or_else(|| is_late().then(|| StopReason::MaxSeconds.into()))
            {
                break end;
            }
        };
        Ok((engine.conclude(&job.problem, termination), engine))
    }

    /// What a search has shown other than by a proof, after so many `earlier` proofs.
    fn finding(&self, conclusion: &Conclusion<'_>, earlier: u64) -> String {
        let Conclusion { job, verdict, .. } = conclusion;
        let claim = match (earlier, job.language.theory().is_some_and(|it| it.has_conjecture)) {
            (0, true) => "The goal does not follow",
            (0, false) => "The assumptions are consistent",
            _ => "No other goal follows",
        };
        let found = matches!(verdict.evidence, Evidence::Saturation(_))
            .then(|| job.small_model())
            .flatten()
            .map(Evidence::Model);
        match (found.as_ref().unwrap_or(&verdict.evidence), job.language.prover9()) {
            (Evidence::Model(model), Some(read)) if self.is_link => {
                let model =
                    Interpretation::of(model, 1, &read.printer(&verdict.symbols), &verdict.symbols);
                format!("\n% {claim}, as this model shows.\n{}", sections::model(&model.spacious()))
            }
            (Evidence::Model(model), _) => format!(
                "\n% {claim}, as this model shows.\n\n{}",
                ModelWriter::new(job).text(1, model)
            ),
            (Evidence::Saturation(_), _) => {
                format!("\n% {claim}: a complete search has ended without a proof.\n")
            }
            (Evidence::Inconclusive(obstacle), _) => {
                format!("\n% The search shows nothing, because {obstacle}.\n")
            }
            _ => match conclusion.reason() {
                StopReason::HookFailed(failure) => format!(
                    "\n%%ERROR: `{}` of {} failed: {}\n",
                    failure.hook, failure.extension, failure.error
                ),
                StopReason::Abnormal(message) => format!("\n%%ERROR: {message}\n"),
                _ => String::new(),
            },
        }
    }

    fn statistics(&self, Tally { proofs, statistics, .. }: &Tally) -> String {
        format!(
            "\n{}\nGiven={}. Generated={}. Kept={}. proofs={proofs}.\n{}\n{}",
            marker("STATISTICS"),
            statistics.given,
            statistics.generated,
            statistics.kept,
            sections::times(self.watch.clocks().elapsed()),
            marker("end of statistics")
        )
    }
}
