//! A comparison as one page: the summary, a cactus plot, a scatter plot, and a row for each problem.

use lontra::report::html::{Page, escape};
use serde_json::json;

use super::results::{Answer, Results, Row, Run};
use super::summary::{HEADINGS, Summary};

const PLOTS: &str = r#"<div class="plots">
<section><h2>Cactus plot</h2>
<p class="note">Problems settled within a time. Further right is better.</p>
<svg id="cactus" viewBox="0 0 560 440" role="img" aria-label="Cactus plot"></svg><ul id="legend"></ul></section>
<section><h2>Scatter plot</h2>
<p class="note">A dot for each problem, in the colour of the quicker strategy.</p>
<svg id="scatter" viewBox="0 0 560 440" role="img" aria-label="Scatter plot"></svg>
<div><label>Across <select id="across"></select></label> <label>Up <select id="up"></select></label></div></section>
</div>"#;

pub fn render(results: &Results) -> String {
    let summary = Summary::of(results);
    let list = |class: &str, label: &str, texts: &[String]| {
        texts
            .iter()
            .map(|text| format!("<p class=\"{class}\">{label}: {}</p>\n", escape(text)))
            .collect::<String>()
    };
    let cells = |line: &[String; 9]| {
        line.iter().map(|text| format!("<td>{}</td>", escape(text))).collect::<String>()
    };
    let strategies = summary.lines.iter().map(|line| format!("<tr>{}</tr>\n", cells(line)));
    let headings =
        std::iter::once("problem").chain(results.strategies().iter().map(String::as_str));
    let problems = results.problems().map(|(name, rows)| problem_row(name, &rows));
    let body = format!(
        "<h1>Comparison of strategies</h1>\n{}{}<p class=\"note\">{}</p>\n{}{PLOTS}\n<h2>Problems</h2>\n\
         <p class=\"note\">Seconds, or else the status. A click on a heading sorts by that column.</p>\n{}",
        list("bad", "Contradiction", &summary.contradictions),
        table("strategies", HEADINGS.into_iter(), strategies),
        escape(&summary.legend),
        list("note", "Warning", &summary.warnings),
        table("problems", headings, problems),
    );
    let (style, script) = (include_str!("page.css"), include_str!("page.js"));
    Page {
        title: "Comparison of strategies",
        style,
        body: &body,
        data: &plot_data(results),
        script,
    }
    .render()
}

fn table<'a>(
    id: &str,
    headings: impl Iterator<Item = &'a str>,
    rows: impl Iterator<Item = String>,
) -> String {
    let headings: String =
        headings.map(|text| format!("<th><button>{}</button></th>", escape(text))).collect();
    let rows: String = rows.collect();
    format!(
        "<table id=\"{id}\"><thead><tr>{headings}</tr></thead><tbody>\n{rows}</tbody></table>\n"
    )
}

fn settled_time(row: &Option<&Row>) -> Option<f64> {
    row.filter(|row| row.run.is_settled()).map(|row| row.run.seconds)
}

fn problem_row(name: &str, rows: &[Option<&Row>]) -> String {
    let claims = |answer| rows.iter().flatten().any(|row| row.run.answer() == answer);
    let class =
        if claims(Answer::Refuted) && claims(Answer::Satisfiable) { "contradiction" } else { "" };
    let best = rows.iter().filter_map(settled_time).fold(f64::INFINITY, f64::min);
    let cell =
        |row: &Option<&Row>| row.map_or("<td></td>".to_owned(), |row| run_cell(&row.run, best));
    format!(
        "<tr class=\"{class}\"><td>{}</td>{}</tr>\n",
        escape(name),
        rows.iter().map(cell).collect::<String>()
    )
}

fn run_cell(run: &Run, best: f64) -> String {
    let rank = if run.seconds <= best { "best" } else { "" };
    let (class, text) = match run.answer() {
        Answer::Refuted => (rank, format!("{:.3}", run.seconds)),
        Answer::Satisfiable => (rank, format!("{:.3} (satisfiable)", run.seconds)),
        Answer::GaveUp | Answer::Limit => ("note", run.status.clone()),
        Answer::Failed => ("bad", run.status.clone()),
    };
    let counts = [
        ("given", run.given),
        ("generated", run.generated),
        ("kept", run.kept),
        ("proof length", run.proof_length),
    ];
    let counts = counts.into_iter().filter_map(|(name, count)| Some(format!("{name} {}", count?)));
    let details =
        [Some(&run.status), run.slice.as_ref(), run.error.as_ref()].into_iter().flatten().cloned();
    let details: Vec<String> = details.chain(counts).collect();
    format!(
        "<td class=\"{class}\" title=\"{}\">{}</td>",
        escape(&details.join("\n")),
        escape(&text)
    )
}

fn plot_data(results: &Results) -> serde_json::Value {
    let rows = results.problems().flat_map(|(_, rows)| rows).flatten();
    let times = |rows: Vec<Option<&Row>>| rows.iter().map(settled_time).collect::<Vec<_>>();
    let problems =
        results.problems().map(|(name, rows)| json!({ "name": name, "times": times(rows) }));
    json!({
        "strategies": results.strategies(),
        "problems": problems.collect::<Vec<_>>(),
        "limit": rows.map(|row| row.conditions.time_limit).fold(0.0, f64::max),
    })
}
