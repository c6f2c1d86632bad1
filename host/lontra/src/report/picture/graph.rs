//! A directed graph with labelled nodes, as a campaign draws it: for Graphviz, or as a page.

use std::fmt::Write;

use crate::report::html::{Page, escape};

/// The measures of the drawing, in pixels.
const CHARACTER: f64 = 8.5;
const LINE: f64 = 19.0;
const PADDING: f64 = 10.0;
const GAP: (f64, f64) = (24.0, 60.0);

const STYLE: &str = "svg { max-width: 100%; height: auto; font: 14px monospace }
    rect { fill: var(--jp-layout-color0, Canvas); stroke: currentColor } text { fill: currentColor; text-anchor: middle }
    line { stroke: currentColor; marker-end: url(#head) } marker path { fill: currentColor }";

/// A graph whose arrows join the nodes with these indexes.
pub struct Graph<'a> {
    nodes: &'a [String],
    arrows: &'a [(usize, usize)],
}

impl<'a> Graph<'a> {
    /// The graph with these labels, which may have several lines, and these arrows.
    pub fn new(nodes: &'a [String], arrows: &'a [(usize, usize)]) -> Self {
        Graph { nodes, arrows }
    }

    /// The graph in the language of Graphviz.
    pub fn dot(&self) -> String {
        let quoted =
            |label: &str| label.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n");
        let nodes = self
            .nodes
            .iter()
            .enumerate()
            .map(|(at, label)| format!("  n{at} [label=\"{}\"];\n", quoted(label)));
        let arrows = self.arrows.iter().map(|(from, to)| format!("  n{from} -> n{to};\n"));
        format!("digraph {{\n  node [shape=box];\n{}}}\n", nodes.chain(arrows).collect::<String>())
    }

    /// A page that shows the graph.
    pub fn page(&self, title: &str) -> String {
        let body = format!("<main><h1>{}</h1>{}</main>", escape(title), self.svg());
        Page { title, style: STYLE, body: &body, data: &serde_json::Value::Null, script: "" }
            .render()
    }

    /// One element for another program's page. Its style reaches nothing outside of it.
    pub fn html(&self) -> String {
        format!(
            "<div class=\"lontra-graph\"><style>.lontra-graph {{ {STYLE} }}</style>{}</div>",
            self.svg()
        )
    }

    /// The arrows point downwards, unless they form a cycle.
    fn svg(&self) -> String {
        let sizes: Vec<(f64, f64)> = self.nodes.iter().map(|label| size(label)).collect();
        let (places, (width, height)) = self.layout(&sizes);
        let mut svg = format!(
            r#"<svg role="img" width="{width:.0}" viewBox="{:.0} -2 {width:.0} {height:.0}"><marker id="head" orient="auto" markerWidth="10" markerHeight="8" refX="10" refY="4"><path d="M0 0L10 4L0 8z"/></marker>"#,
            -width / 2.0
        );
        // Writing to a string cannot fail.
        for &(from, to) in self.arrows {
            let ((x1, top), (x2, y2)) = (places[from], places[to]);
            let _ = write!(
                svg,
                r#"<line x1="{x1:.0}" y1="{:.0}" x2="{x2:.0}" y2="{y2:.0}"/>"#,
                top + sizes[from].1
            );
        }
        for ((label, (x, y)), (width, height)) in self.nodes.iter().zip(places).zip(sizes) {
            let _ = write!(
                svg,
                r#"<rect x="{:.0}" y="{y:.0}" width="{width:.0}" height="{height:.0}" rx="5"/>"#,
                x - width / 2.0
            );
            for (row, line) in (1..).zip(label.lines()) {
                let _ = write!(
                    svg,
                    r#"<text x="{x:.0}" y="{:.0}">{}</text>"#,
                    y + LINE * f64::from(row),
                    escape(line)
                );
            }
        }
        svg + "</svg>"
    }

    /// Each node stands one row below the lowest one that points to it.
    fn rows(&self) -> Vec<Vec<usize>> {
        let mut levels = vec![0; self.nodes.len()];
        for _ in 1..self.nodes.len() {
            let before = levels.clone();
            self.arrows
                .iter()
                .filter(|(from, to)| from != to)
                .for_each(|&(from, to)| levels[to] = levels[to].max(before[from] + 1));
            if levels == before {
                break;
            }
        }
        let mut rows = vec![Vec::new(); self.nodes.len()];
        levels.into_iter().enumerate().for_each(|(node, level)| rows[level].push(node));
        rows.retain(|row| !row.is_empty());
        rows
    }

    /// The middle of the top of each node, and the size of the whole. A node stands near those that point to it.
    fn layout(&self, sizes: &[(f64, f64)]) -> (Vec<(f64, f64)>, (f64, f64)) {
        let (mut places, mut widest, mut top) = (vec![(0.0, 0.0); sizes.len()], 0.0, 0.0);
        for mut row in self.rows() {
            row.sort_by_cached_key(|&node| {
                let above: Vec<f64> =
                    self.arrows.iter().filter(|it| it.1 == node).map(|it| places[it.0].0).collect();
                (above.iter().sum::<f64>() / above.len().max(1) as f64) as i64
            });
            let width: f64 = row.iter().map(|&node| sizes[node].0 + GAP.0).sum();
            let mut left = (GAP.0 - width) / 2.0;
            for &node in &row {
                places[node] = (left + sizes[node].0 / 2.0, top);
                left += sizes[node].0 + GAP.0;
            }
            (widest, top) = (
                width.max(widest),
                top + GAP.1 + row.iter().map(|&node| sizes[node].1).fold(0.0, f64::max),
            );
        }
        (places, (widest, top))
    }
}

fn size(label: &str) -> (f64, f64) {
    let longest = label.lines().map(|line| line.chars().count()).max().unwrap_or(0);
    (longest as f64 * CHARACTER + 2.0 * PADDING, label.lines().count() as f64 * LINE + PADDING)
}
