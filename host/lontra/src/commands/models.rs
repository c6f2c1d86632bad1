//! `lontra models FILE...`

use std::num::{NonZeroU32, NonZeroU64};
use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::Args;
use lontra::files::{self, Outputs};
use lontra::models::{BigUint, Finder, Finding, Request};
use lontra::problem::{Model, Termination};
use lontra::report::listing::{Form, Listing, summary};
use lontra::report::model::{MOST_MODELS, page};
use lontra::report::{Conclusion, Output, Report, exit_code};
use lontra::{Diagnostic, Flag, Halt, Input, InputErrors, Job, Param, ReportedEngine, Setting};

use super::format::{Format, Style, standard_output};
use super::input::InputArguments;
use super::supplies::ScriptFiles;
use crate::failure::Failure;
use crate::watch::{Limits, Watch};

const MODELS: &str = "Models";

#[derive(Args)]
#[group(skip)]
#[command(after_help = "\
Exit codes: 0 a model was found or the count is complete, 104 there is no model of these sizes, 101 input error,
102 abnormal end, 106 time, 109 memory, 111 interrupted. On TPTP input only an error or an interruption is not 0.")]
pub struct Arguments {
    #[command(flatten)]
    input: InputArguments,

    #[command(flatten)]
    supplies: ScriptFiles,

    /// Search only this size of domain [default: all sizes, from 1 upwards]
    #[arg(long, value_name = "N", help_heading = MODELS)]
    size: Option<NonZeroU32>,

    /// Search the sizes from A to B; either may be left out
    #[arg(long, value_name = "A..B", value_parser = parse_sizes, conflicts_with = "size", help_heading = MODELS)]
    sizes: Option<RangeInclusive<u32>>,

    /// Stop after this many models [default: 1]
    #[arg(long, value_name = "N", help_heading = MODELS)]
    max_models: Option<NonZeroU64>,

    /// Find all models
    #[arg(long, conflicts_with = "max_models", help_heading = MODELS)]
    all: bool,

    /// Give one model of each isomorphism class; otherwise every labelling of the elements counts
    #[arg(long, help_heading = MODELS)]
    up_to_isomorphism: bool,

    /// Count all models, and print only the number
    #[arg(long, conflicts_with_all = ["max_models", "html"], help_heading = MODELS)]
    count: bool,

    /// The form of the report [default: otter, which is text; or tstp for TPTP input]
    #[arg(long, value_enum)]
    format: Option<Format>,

    /// Write the first models as one HTML page, with diagrams
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,

    /// Say that the checker has verified the models, which it always does
    #[arg(long)]
    check: bool,

    #[command(flatten)]
    limits: Limits,
}

fn parse_sizes(text: &str) -> Result<RangeInclusive<u32>, String> {
    let bound =
        |text: &str, default| if text.is_empty() { Some(default) } else { text.parse().ok() };
    let bounds = text
        .split_once("..")
        .and_then(|(a, b)| Some(bound(a, 1)?..=bound(b.trim_start_matches('='), u32::MAX)?));
    let sizes = bounds.filter(|sizes| *sizes.start() > 0 && !sizes.is_empty());
    sizes.ok_or_else(|| {
        "expected a range such as 2..6, which starts at 1 or above and does not fall".to_owned()
    })
}

pub fn run(arguments: Arguments) -> Result<ExitCode, Failure> {
    let halt = Halt::default();
    let output = standard_output(&halt);
    let unread = Style::unread(arguments.format, true, arguments.input.last_file());
    let watch = Watch::start(arguments.limits, halt.clone(), output.clone(), unread.last_words())?;
    let input = arguments.input.read().map(|input| Input { halt, ..input });
    let style = Style::new(arguments.format, true, input.as_ref().ok());
    watch.set_last_words(style.last_words());
    let code = input
        .and_then(|input| search(&arguments, input, &style, &watch, &output))
        .unwrap_or_else(|errors| {
            watch.ending();
            Report::new(style.reporters(watch.clocks()), output.clone()).refuse(&errors)
        });
    output.finish()?;
    Ok(code.into())
}

impl Arguments {
    fn request(&self, job: &Job) -> Result<Request, Diagnostic> {
        let mut request = Request::first_model(job.options());
        if let Some(sizes) = self.sizes.clone().or(self.size.map(|size| size.get()..=size.get())) {
            (request.first_size, request.last_size) = (*sizes.start(), Some(*sizes.end()));
            request.last_size.take_if(|last| *last == u32::MAX && self.size.is_none());
        }
        if self.count && request.last_size.is_none() {
            return Err(Diagnostic::error("a count needs a last size")
                .with_help("add `--size N` or `--sizes A..B`"));
        }
        let most = self.max_models.map(NonZeroU64::get).or(job.options().limit(Param::MaxModels));
        request.most_models = most.filter(|_| !self.all && !self.count);
        job.refuse_listing(&request)?;
        (request.up_to_isomorphism, request.only_counts) = (self.up_to_isomorphism, self.count);
        request.memory = self.limits.memory_limit.unwrap_or(request.memory);
        Ok(request)
    }

    fn form(&self, style: &Style) -> Form {
        match style.format {
            Format::Json => Form::Json,
            _ if self.count => Form::Count,
            Format::Tstp => Form::Tstp,
            Format::Otter => Form::Text,
        }
    }
}

fn search(
    arguments: &Arguments,
    mut input: Input,
    style: &Style,
    watch: &Watch,
    output: &Output,
) -> Result<u8, InputErrors> {
    let mut outputs = Outputs::default();
    arguments.html.iter().for_each(|path| outputs.add("--html", path));
    arguments.supplies.add_outputs(&mut outputs);
    outputs
        .check(|| [arguments.input.files_read(&input), arguments.supplies.files_read()].concat())?;
    input.settings.push(Setting::Flag(Flag::FindModels, true));
    let mut job = input.load_with(&arguments.supplies.read()?)?;
    let mut engine = job.start_finder(arguments.request(&job)?)?;
    job.warnings.extend_from_slice(engine.warnings());

    let (form, obstacle) = (arguments.form(style), engine.finder.obstacle(&job.problem));
    let mut listing =
        Listing::open(form, &job, (&style.problem, style.start), obstacle, output.clone());
    let (last_words, is_tptp) = (listing.last_words(), style.is_tptp);
    let code = if is_tptp { exit_code::for_tptp } else { exit_code::of };
    watch.set_last_words(Box::new(move |reason, interruption, _| {
        (last_words(reason), code(reason, interruption))
    }));
    let mut first_models = Vec::new();
    let termination = follow(&mut engine.finder, watch, |finding| match finding {
        Finding::Model(model) => {
            listing.add(&model);
            first_models.extend((first_models.len() < MOST_MODELS).then_some(model));
        }
        Finding::Skipped(reason) => output.notice(&format!("{reason}\n")),
        _ => {}
    });

    let conclusion =
        Conclusion::new(&job, engine.conclude(&job.problem, termination), watch.interruption());
    listing.close(&conclusion, engine.finder.counts());
    if arguments.check && !first_models.is_empty() {
        output.notice("Model verified: each satisfies the statements of the problem.\n");
    }
    let has_answer = arguments.count || !first_models.is_empty();
    let mut code = match conclusion.verdict.termination {
        Termination::EnoughModels | Termination::SizesExhausted if has_answer => 0,
        _ => conclusion.exit_code(),
    };
    if let Some(path) = &arguments.html {
        let note = page_note(summary(&conclusion, engine.finder.counts()), &first_models);
        if let Err(error) = files::write_whole(
            path,
            page(listing.writer(), &arguments.input.title(), &note, &first_models),
        ) {
            output.notice(&format!("ERROR: {error}\n"));
            code = exit_code::ABNORMAL_END;
        }
    }
    // The process is about to end, and freeing a large search takes seconds.
    std::mem::forget(engine);
    Ok(code)
}

fn page_note(summary: String, models: &[Model]) -> String {
    if models.len() < MOST_MODELS {
        summary
    } else {
        format!("{summary}The first {MOST_MODELS} are shown.")
    }
}

/// Steps a finder to its end under the eyes of the watch, and hands on what it finds.
pub fn follow(finder: &mut Finder, watch: &Watch, mut take: impl FnMut(Finding)) -> Termination {
    watch.never_pause();
    watch.catch_signals();
    watch.searching();
    loop {
        match finder.step() {
            Finding::Ended(termination) => {
                watch.ending();
                return termination;
            }
            finding => take(finding),
        }
        watch.progress(|| {
            let size = finder.counts().last().map_or(0, |&(size, _)| size);
            let total: BigUint = finder.counts().iter().map(|(_, count)| count).sum();
            format!("size {size}, models {total}, {} MB", finder.bytes() >> 20)
        });
    }
}
