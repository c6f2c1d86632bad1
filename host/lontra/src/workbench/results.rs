//! The results file: one line of JSON for each run, appended as the run ends.

use std::collections::BTreeMap;
use std::fs::{self, File, OpenOptions};
use std::io::{self, Write};
use std::path::Path;
use std::time::SystemTime;

use lontra_syntax::source::decode;
use lontra_syntax::{Diagnostic, Source};
use serde::{Deserialize, Serialize};

use super::process::Limits;

/// The version of a line. Fields can be added within one version; readers ignore those that they
/// do not know.
pub const FORMAT: u64 = 1;

/// One line of a results file.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Row {
    pub format: u64,
    pub problem: String,
    pub strategy: String,
    #[serde(flatten)]
    pub run: Run,
    #[serde(flatten)]
    pub conditions: Conditions,
    /// When the run ended, in milliseconds since 1970.
    pub ended: u64,
}

/// What a result depends on. A run is repeated if any of it has changed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Conditions {
    pub time_limit: f64,
    pub memory_limit: u64,
    pub problem_hash: String,
    pub strategy_hash: String,
    /// The release of Lontra.
    pub version: String,
}

impl Row {
    /// The row of a run that has just ended.
    pub fn new(problem: &Path, strategy: &str, run: Run, conditions: Conditions) -> Row {
        Row {
            format: FORMAT,
            problem: problem.to_string_lossy().into_owned(),
            strategy: strategy.to_owned(),
            run,
            conditions,
            ended: SystemTime::UNIX_EPOCH.elapsed().map_or(0, |time| time.as_millis() as u64),
        }
    }
}

impl Conditions {
    pub fn new(limits: Limits, problem_hash: String, strategy_hash: String) -> Conditions {
        Conditions {
            time_limit: limits.seconds,
            memory_limit: limits.megabytes,
            problem_hash,
            strategy_hash,
            version: env!("CARGO_PKG_VERSION").to_owned(),
        }
    }
}

/// What a prover did on a problem.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Run {
    /// A word of the SZS ontology.
    pub status: String,
    /// Wall-clock time.
    pub seconds: f64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub given: Option<u64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub generated: Option<u64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub kept: Option<u64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub proof_length: Option<u64>,
    /// The slice of a schedule that answered.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub slice: Option<String>,
    /// Why it failed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
}

/// What a status comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Answer {
    Refuted,
    Satisfiable,
    GaveUp,
    /// It ran out of time or memory.
    Limit,
    Failed,
}

impl Run {
    pub fn answer(&self) -> Answer {
        match self.status.as_str() {
            "Theorem" | "Unsatisfiable" | "ContradictoryAxioms" => Answer::Refuted,
            "Satisfiable" | "CounterSatisfiable" => Answer::Satisfiable,
            "Timeout" | "MemoryOut" | "ResourceOut" => Answer::Limit,
            status if status.ends_with("Error") || status == "Inappropriate" => Answer::Failed,
            _ => Answer::GaveUp,
        }
    }

    /// Whether it says something of the strategy, and not that someone or the system stepped in.
    pub fn is_final(&self) -> bool {
        !matches!(self.status.as_str(), "OSError" | "User")
    }

    pub fn is_settled(&self) -> bool {
        matches!(self.answer(), Answer::Refuted | Answer::Satisfiable)
    }
}

/// The newest row for each problem and strategy.
#[derive(Default)]
pub struct Results {
    /// The strategies in the order in which they first appeared.
    strategies: Vec<String>,
    by_problem: BTreeMap<String, BTreeMap<String, Row>>,
}

impl Results {
    /// No rows yet, but the strategies in this order.
    pub fn of_strategies(strategies: Vec<String>) -> Results {
        Results { strategies, ..Results::default() }
    }

    pub fn insert(&mut self, row: Row) {
        if !self.strategies.contains(&row.strategy) {
            self.strategies.push(row.strategy.clone());
        }
        let rows = self.by_problem.entry(row.problem.clone()).or_default();
        if rows.get(&row.strategy).is_none_or(|known| known.ended <= row.ended) {
            rows.insert(row.strategy.clone(), row);
        }
    }

    pub fn get(&self, problem: &str, strategy: &str) -> Option<&Row> {
        self.by_problem.get(problem)?.get(strategy)
    }

    pub fn strategies(&self) -> &[String] {
        &self.strategies
    }

    /// Each problem with a row or a gap for each strategy.
    pub fn problems(&self) -> impl Iterator<Item = (&str, Vec<Option<&Row>>)> {
        self.by_problem.iter().map(|(problem, rows)| {
            (problem.as_str(), self.strategies.iter().map(|name| rows.get(name)).collect())
        })
    }

    /// Adds the rows of a file. Returns a warning for each line that a kill or a full disk cut short.
    pub fn read(&mut self, path: &Path) -> Result<Vec<Diagnostic>, Diagnostic> {
        let name = path.display();
        let bytes = read_to_end(path)
            .map_err(|cause| Diagnostic::error(format!("cannot read `{name}`: {cause}")))?;
        let mut warnings = Vec::new();
        for (number, line) in (1..).zip(decode(&bytes).lines()) {
            let line =
                line.trim_matches(|character: char| character.is_whitespace() || character == '\0');
            match parse(line) {
                Ok(Some(row)) => self.insert(row),
                Ok(None) if line.is_empty() => {}
                Ok(None) => warnings.push(Diagnostic::warning(format!(
                    "{name}:{number}: the line is cut short, and left out"
                ))),
                Err(cause) => return Err(Diagnostic::error(format!("{name}:{number}: {cause}"))),
            }
        }
        Ok(warnings)
    }
}

/// A file of results can be as long as it likes, but a device or a pipe may never end.
fn read_to_end(path: &Path) -> io::Result<Vec<u8>> {
    match path.is_file() {
        true => fs::read(path),
        false => Source::load(path).map(|source| source.text().into()),
    }
}

/// The row of a line, or nothing if the line is only the start of one.
fn parse(line: &str) -> Result<Option<Row>, String> {
    const START: &str = "{\"format\":";
    let not_a_row = |cause| format!("this is not a line of a results file: {cause}");
    let value: serde_json::Value = match serde_json::from_str(line) {
        Ok(value) => value,
        Err(_) if line.starts_with(START) || START.starts_with(line) => return Ok(None),
        Err(cause) => return Err(not_a_row(cause)),
    };
    match value["format"].as_u64() {
        Some(format) if format > FORMAT => Err(format!(
            "format {format} is newer than this Lontra, which reads up to format {FORMAT}"
        )),
        _ => serde_json::from_value(value).map(Some).map_err(not_a_row),
    }
}

/// Appends rows to a results file.
pub struct Appender(File);

impl Appender {
    pub fn open(path: &Path) -> io::Result<Appender> {
        let mut file = OpenOptions::new().create(true).append(true).open(path)?;
        if path.is_file() && fs::read(path)?.last().is_some_and(|&last| last != b'\n') {
            file.write_all(b"\n")?;
        }
        Ok(Appender(file))
    }

    /// A row is one write, so that processes which share the file do not mix their lines.
    pub fn append(&mut self, row: &Row) -> io::Result<()> {
        self.0.write_all((serde_json::to_string(row)? + "\n").as_bytes())
    }
}

#[cfg(test)]
pub mod tests {
    use super::*;

    pub fn row(problem: &str, strategy: &str, status: &str, seconds: f64) -> Row {
        Row {
            format: FORMAT,
            problem: problem.into(),
            strategy: strategy.into(),
            run: Run { status: status.into(), seconds, kept: Some(10), ..Run::default() },
            conditions: Conditions {
                time_limit: 5.0,
                memory_limit: 100,
                problem_hash: "p".into(),
                strategy_hash: "s".into(),
                version: "0".into(),
            },
            ended: 1,
        }
    }

    #[test]
    fn a_line_reads_back_and_no_start_of_it_is_an_error() {
        let row = row("a \"b\"\n.p", "é", "Theorem", 0.25);
        let line = serde_json::to_string(&row).unwrap();
        assert_eq!(parse(&line), Ok(Some(row)));
        assert!(line.char_indices().all(|(at, _)| parse(&line[..at]) == Ok(None)));
    }

    #[test]
    fn other_files_and_newer_formats_are_refused() {
        assert!(parse("set(auto).").unwrap_err().contains("not a line"));
        assert!(parse("{\"a\":1}").unwrap_err().contains("not a line"));
        assert!(parse("{\"format\":2}").unwrap_err().contains("newer"));
    }

    #[test]
    fn the_newest_run_counts_in_whatever_order_the_files_come() {
        let mut results = Results::default();
        results.insert(Row { ended: 2, ..row("p", "s", "Theorem", 1.0) });
        results.insert(row("p", "s", "Timeout", 5.0));
        assert!(results.get("p", "s").unwrap().run.is_settled());
    }
}
