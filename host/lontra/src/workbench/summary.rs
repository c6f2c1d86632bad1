//! The table that compares strategies, and the warnings that go with it.

use std::collections::BTreeSet;
use std::fmt::{self, Write};

use super::results::{Answer, Results, Row, Run};

/// The heading of each column of [`Summary::lines`].
pub const HEADINGS: [&str; 9] = [
    "strategy",
    "settled",
    "alone",
    "gave up",
    "limit",
    "failed",
    "time",
    "clauses",
    "proof length",
];

/// The most failed runs that are listed.
const MAX_FAILURES: usize = 5;

/// Results, reduced to a line for each strategy.
pub struct Summary {
    pub lines: Vec<[String; 9]>,
    /// What the columns mean for these results.
    pub legend: String,
    /// Problems that one strategy refuted and another called satisfiable.
    pub contradictions: Vec<String>,
    /// Failed runs, and reasons not to trust the comparison.
    pub warnings: Vec<String>,
}

type Problem<'a> = (&'a str, Vec<Option<&'a Row>>);

fn is_settled(row: &Option<&Row>) -> bool {
    row.is_some_and(|row| row.run.is_settled())
}

impl Summary {
    pub fn of(results: &Results) -> Summary {
        let problems: Vec<Problem<'_>> = results.problems().collect();
        let columns = 0..results.strategies().len();
        // A strategy that settles nothing would leave nothing to compare the others on.
        let able: Vec<usize> =
            columns.filter(|&at| problems.iter().any(|p| is_settled(&p.1[at]))).collect();
        let is_common = |(_, rows): &&Problem<'_>| {
            !able.is_empty() && able.iter().all(|&at| is_settled(&rows[at]))
        };
        let common: Vec<&Problem<'_>> = problems.iter().filter(is_common).collect();
        let any = problems.iter().filter(|(_, rows)| rows.iter().any(is_settled)).count();
        let names = results.strategies().iter().enumerate();
        Summary {
            lines: names.map(|(at, name)| line(name, at, &problems, &common)).collect(),
            legend: format!(
                "{any} of {} problems are settled by some strategy. Time, kept clauses and proof length \
                 are means over the {} settled in common.",
                problems.len(),
                common.len()
            ),
            contradictions: problems.iter().filter_map(contradiction).collect(),
            warnings: [failures(&problems), unfairness(results.strategies(), &problems)].concat(),
        }
    }
}

fn line(name: &str, at: usize, problems: &[Problem<'_>], common: &[&Problem<'_>]) -> [String; 9] {
    let count = |answers: &[Answer]| {
        let runs = problems.iter().filter_map(|(_, rows)| rows[at]);
        runs.filter(|row| answers.contains(&row.run.answer())).count().to_string()
    };
    let is_alone = |(_, rows): &&Problem<'_>| {
        is_settled(&rows[at]) && rows.iter().filter(|row| is_settled(row)).count() == 1
    };
    let mean = |measure: fn(&Run) -> Option<f64>, decimals: usize, unit: &str| {
        let runs =
            common.iter().filter_map(|(_, rows)| rows[at].filter(|row| row.run.is_settled()));
        let values: Vec<f64> = runs.filter_map(|row| measure(&row.run)).collect();
        match values.len() {
            0 => "-".to_owned(),
            count => format!("{:.decimals$}{unit}", values.iter().sum::<f64>() / count as f64),
        }
    };
    [
        name.to_owned(),
        count(&[Answer::Refuted, Answer::Satisfiable]),
        problems.iter().filter(is_alone).count().to_string(),
        count(&[Answer::GaveUp]),
        count(&[Answer::Limit]),
        count(&[Answer::Failed]),
        mean(|run| Some(run.seconds), 3, " s"),
        mean(|run| run.kept.map(|kept| kept as f64), 0, ""),
        mean(|run| run.proof_length.map(|length| length as f64), 1, ""),
    ]
}

fn contradiction((problem, rows): &Problem<'_>) -> Option<String> {
    let claim = |answer| {
        let row = rows.iter().flatten().find(|row| row.run.answer() == answer)?;
        Some(format!("{} says {}", row.strategy, row.run.status))
    };
    Some(format!("{problem}: {}, but {}", claim(Answer::Refuted)?, claim(Answer::Satisfiable)?))
}

fn failures(problems: &[Problem<'_>]) -> Vec<String> {
    let rows = problems.iter().flat_map(|(_, rows)| rows.iter().flatten());
    let mut failed = rows.filter(|row| row.run.answer() == Answer::Failed).map(|row| {
        let cause = row.run.error.as_ref().unwrap_or(&row.run.status);
        format!("{} failed on {}: {cause}", row.strategy, row.problem)
    });
    let mut listed: Vec<String> = failed.by_ref().take(MAX_FAILURES).collect();
    let more = failed.count();
    listed.extend((more > 0).then(|| format!("{more} more runs failed")));
    listed
}

/// Merged files can hold runs that were not made under the same conditions.
fn unfairness(strategies: &[String], problems: &[Problem<'_>]) -> Vec<String> {
    fn differ<'a, T: Ord>(rows: impl Iterator<Item = &'a Row>, key: impl Fn(&'a Row) -> T) -> bool {
        rows.map(key).collect::<BTreeSet<T>>().len() > 1
    }
    let mut warnings = Vec::new();
    for (at, name) in strategies.iter().enumerate() {
        let rows = || problems.iter().filter_map(|(_, rows)| rows[at]);
        if rows().count() < problems.len() {
            warnings.push(format!(
                "{name} was run on {} of the {} problems",
                rows().count(),
                problems.len()
            ));
        }
        if differ(rows(), |row| (&row.conditions.strategy_hash, &row.conditions.version)) {
            warnings.push(format!("{name} changed between its runs"));
        }
    }
    for (problem, rows) in problems {
        if differ(rows.iter().flatten().copied(), |row| &row.conditions.problem_hash) {
            warnings.push(format!("{problem} changed between its runs"));
        }
    }
    let all = problems.iter().flat_map(|(_, rows)| rows.iter().flatten().copied());
    if differ(all, |row| (row.conditions.time_limit.to_bits(), row.conditions.memory_limit)) {
        warnings.push("the runs did not all have the same limits".to_owned());
    }
    warnings
}

/// A name from a file, made safe for a terminal.
fn visible(text: &str) -> String {
    text.replace(char::is_control, "\u{fffd}")
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines: Vec<[String; 9]> = std::iter::once(HEADINGS.map(str::to_owned))
            .chain(self.lines.iter().map(|line| line.each_ref().map(|cell| visible(cell))))
            .collect();
        let width = |column: usize| {
            lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0)
        };
        let widths: [usize; 9] = std::array::from_fn(|column| width(column).min(200));
        for line in &lines {
            write!(f, "{:<1$}", line[0], widths[0])?;
            line.iter()
                .zip(widths)
                .skip(1)
                .try_for_each(|(cell, width)| write!(f, "  {cell:>width$}"))?;
            f.write_char('\n')?;
        }
        writeln!(f, "\n{}", self.legend.replacen(". ", ".\n", 1))?;
        self.warnings.iter().try_for_each(|text| writeln!(f, "WARNING: {}", visible(text)))?;
        self.contradictions
            .iter()
            .try_for_each(|text| writeln!(f, "CONTRADICTION: {}", visible(text)))
    }
}

#[cfg(test)]
mod tests {
    use super::super::results::tests::row;
    use super::*;

    #[test]
    fn counts_cover_all_problems_and_means_the_common_ones() {
        let mut results = Results::default();
        for (problem, strategy, status, seconds) in [
            ("p", "a", "Theorem", 1.0),
            ("p", "b", "Theorem", 3.0),
            ("p", "c", "Error", 0.0),
            ("q", "a", "Unsatisfiable", 4.0),
            ("q", "b", "Timeout", 5.0),
            ("r", "a", "Theorem", 2.0),
            ("r", "b", "CounterSatisfiable", 1.0),
        ] {
            results.insert(row(problem, strategy, status, seconds));
        }
        let summary = Summary::of(&results);
        assert_eq!(summary.lines[0], ["a", "3", "1", "0", "0", "0", "1.500 s", "10", "-"]);
        assert_eq!(summary.lines[1], ["b", "2", "0", "0", "1", "0", "2.000 s", "10", "-"]);
        assert_eq!(summary.contradictions, ["r: a says Theorem, but b says CounterSatisfiable"]);
        assert_eq!(summary.warnings, ["c failed on p: Error", "c was run on 1 of the 3 problems"]);
    }
}
