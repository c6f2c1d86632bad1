//! `--format`: which report a run gives.

use std::ffi::OsStr;
use std::io;
use std::path::Path;
use std::time::Instant;

use clap::ValueEnum;
use lontra::report::json::Json;
use lontra::report::otter::{Clocks, Summary, Transcript, brief_statistics, stop_line};
use lontra::report::proof::{ProofObjects, Telling};
use lontra::report::tstp::{StatusLine, Tstp};
use lontra::report::{Output, Reporter, Status, Streams, exit_code};
use lontra::{Flag, Halt, Input, Job, platform};

use crate::watch::LastWords;

// The variants have no doc comments, with which clap would give `--help` a long layout of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Format {
    // Text for people, as in Otter's output file.
    #[value(alias = "text")]
    Otter,
    // The SZS status and a TSTP derivation.
    Tstp,
    // One JSON document.
    Json,
}

/// How a run is reported.
#[derive(Clone)]
pub struct Style {
    pub format: Format,
    pub is_quiet: bool,
    pub is_tptp: bool,
    is_prover9: bool,
    /// Whether the input has been read, so that its language is known.
    knows_language: bool,
    /// The name of the problem in a status line.
    pub problem: String,
    pub start: Instant,
}

impl Style {
    /// Without a chosen format, the report is in the input's own language.
    pub fn new(chosen: Option<Format>, is_quiet: bool, input: Option<&Input>) -> Style {
        let is_tptp = input.is_some_and(Input::is_tptp);
        let file = input.and_then(|input| input.sources.last()).map(|last| Path::new(last.name()));
        let format = chosen.unwrap_or(if is_tptp { Format::Tstp } else { Format::Otter });
        let is_prover9 = input.is_some_and(Input::is_prover9);
        Style {
            format,
            is_tptp,
            is_prover9,
            knows_language: true,
            ..Style::unread(chosen, is_quiet, file)
        }
    }

    /// The style while the input, whose last file this is, is still being read.
    pub fn unread(chosen: Option<Format>, is_quiet: bool, file: Option<&Path>) -> Style {
        let plain = |character: char| if character.is_ascii_graphic() { character } else { '_' };
        let problem =
            file.and_then(Path::file_stem).map_or("unknown".into(), OsStr::to_string_lossy);
        let problem = problem.trim_matches(['<', '>']).chars().map(plain).collect();
        let (format, start) = (chosen.unwrap_or(Format::Otter), Instant::now());
        Style {
            format,
            is_quiet,
            is_tptp: false,
            is_prover9: false,
            knows_language: false,
            problem,
            start,
        }
    }

    /// Whether the report repeats the input.
    pub fn echoes(&self) -> bool {
        self.format == Format::Otter && !self.is_quiet && !self.is_prover9
    }

    /// Makes the search record its rewrite steps where the format needs them to name every parent.
    pub fn prepare(&self, job: &mut Job) {
        let hides_demodulators = !job.options()[Flag::DemodHistory];
        job.replayable |= match self.format {
            Format::Otter => false,
            // Only the recorded steps tell that a clause rests on an evaluation.
            Format::Tstp => hides_demodulators || !self.is_tptp || job.has_foreign_calls(),
            Format::Json => hides_demodulators,
        };
    }

    pub fn reporters(&self, clocks: Clocks) -> Vec<Box<dyn Reporter>> {
        let mut reporters: Vec<Box<dyn Reporter>> = vec![match self.format {
            // A run on Prover9's language needs this reporter only to tell of errors in the input.
            Format::Otter if self.is_quiet || self.is_prover9 => Box::new(Summary::default()),
            Format::Otter => Box::new(Transcript::new(command_line(), clocks)),
            Format::Tstp => Box::new(self.tstp()),
            Format::Json => Box::new(self.json()),
        }];
        if self.format == Format::Otter {
            reporters.push(Box::new(ProofObjects::default()));
        }
        if self.format == Format::Otter && self.is_tptp {
            reporters.push(Box::new(StatusLine(self.tstp())));
        }
        reporters
    }

    /// How `--check` reports, so that the output stays valid in its format.
    pub fn telling(&self) -> Telling {
        match self.format {
            Format::Otter if self.is_quiet => Telling::Briefly,
            Format::Otter => Telling::Fully,
            Format::Tstp => Telling::AsComments,
            Format::Json => Telling::Aside,
        }
    }

    /// What is printed if the run is ended where no reporter can finish.
    pub fn last_words(&self) -> LastWords {
        let style = self.clone();
        Box::new(move |reason, interruption, statistics| {
            let stopped = stop_line(reason, interruption);
            let otter = format!("\n{stopped}\n{}", brief_statistics(statistics));
            let status = style.tstp().status_line(Status::unsettled(reason));
            let text = match style.format {
                Format::Otter if style.is_tptp || !style.knows_language => otter + &status,
                Format::Otter if style.is_prover9 => format!("\n{stopped}\n\nSEARCH FAILED\n"),
                Format::Otter => otter,
                Format::Tstp => status,
                Format::Json => style.json().abandoned(reason, statistics),
            };
            let code = if style.is_tptp { exit_code::for_tptp } else { exit_code::of };
            (text, code(reason, interruption))
        })
    }

    fn tstp(&self) -> Tstp {
        Tstp::new(&self.problem, self.is_quiet)
    }

    fn json(&self) -> Json {
        Json::new(&self.problem, self.start)
    }
}

/// The standard streams. A failure to write to them ends the search.
pub fn standard_output(halt: &Halt) -> Output {
    Output::new(Streams {
        report: Box::new(io::stdout()),
        notices: Box::new(io::stderr()),
        joined: platform::standard_streams_are_joined(),
        halt: halt.clone(),
    })
}

/// The command on one line, for the banner.
pub fn command_line() -> String {
    let words = std::env::args_os().map(|word| word.to_string_lossy().replace('\n', " "));
    words.collect::<Vec<_>>().join(" ")
}
