"use strict";

// Draws the plots of a comparison and sorts its tables.

/**
 * @typedef {number | null} Time Seconds, or null if the problem was not settled.
 * @typedef {{strategies: string[], problems: {name: string, times: Time[]}[], limit: number}} Comparison
 * @typedef {{place: (value: Time) => number, ticks: [Time, string][]}} Axis
 */

const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#8c6d31", "#7f7f7f"];
const DASHES = ["", "7 3", "2 3"];
const AREA = { left: 64, right: 544, top: 16, bottom: 392 };
const FLOOR = 0.001;

/** @type {Comparison} */
const { strategies, problems, limit } = pageData();

/** @param {number} column */
function settledTimes(column) {
  return problems.map((problem) => problem.times[column]).filter((time) => time !== null);
}

const allTimes = strategies.flatMap((_, column) => settledTimes(column));
const longest = allTimes.reduce((a, b) => Math.max(a, b), Math.max(limit, 10 * FLOOR));
const quickest = allTimes.reduce((a, b) => Math.min(a, b), longest / 10);
const shortest = 10 ** Math.floor(Math.log10(Math.max(FLOOR, quickest)));

/**
 * Seconds on a logarithmic axis. With a margin, runs that settle nothing lie beyond the limit.
 * @param {number} from
 * @param {number} to
 * @param {number} margin A part of the axis.
 * @returns {Axis}
 */
function timeAxis(from, to, margin) {
  const part = (/** @type {number} */ time) =>
    Math.log(Math.max(time, shortest) / shortest) / Math.log(longest / shortest);
  /** @type {Axis["ticks"]} */
  const ticks = [];
  for (let time = shortest; part(time) < 0.9; time *= 10) ticks.push([time, String(Number(time.toPrecision(3)))]);
  ticks.push([longest, String(Number(longest.toPrecision(2)))]);
  if (margin > 0) ticks.push([null, "none"]);
  return { place: (time) => from + (to - from) * (time === null ? 1 - margin / 4 : part(time) * (1 - margin)), ticks };
}

/**
 * @param {number} from
 * @param {number} to
 * @param {number} most
 * @returns {Axis}
 */
function countAxis(from, to, most) {
  const unit = 10 ** Math.floor(Math.log10(Math.max(1, most / 8)));
  const step = unit * ([1, 2, 5].find((factor) => most / (factor * unit) <= 8) ?? 10);
  /** @type {Axis["ticks"]} */
  const ticks = [];
  for (let count = 0; count <= most; count += step) ticks.push([count, String(count)]);
  return { place: (count) => from + ((to - from) * (count ?? 0)) / (most * 1.03), ticks };
}

/**
 * Empties a plot, and draws its grid and titles.
 * @param {Element} plot
 * @param {Axis} x
 * @param {Axis} y
 * @param {string} xTitle
 * @param {string} yTitle
 */
function frame(plot, x, y, xTitle, yTitle) {
  const [across, down] = [(AREA.left + AREA.right) / 2, (AREA.top + AREA.bottom) / 2];
  plot.replaceChildren(
    ...x.ticks.flatMap(([value, label]) => [
      svg("path", { class: "grid", d: `M${x.place(value)} ${AREA.top}V${AREA.bottom}` }),
      svg("text", { x: x.place(value), y: AREA.bottom + 18, "text-anchor": "middle" }, label),
    ]),
    ...y.ticks.flatMap(([value, label]) => [
      svg("path", { class: "grid", d: `M${AREA.left} ${y.place(value)}H${AREA.right}` }),
      svg("text", { x: AREA.left - 6, y: y.place(value) + 4, "text-anchor": "end" }, label),
    ]),
    svg("text", { x: across, y: AREA.bottom + 40, "text-anchor": "middle" }, xTitle),
    svg("text", { transform: `translate(14 ${down}) rotate(-90)`, "text-anchor": "middle" }, yTitle),
  );
}

/** @param {number} column */
function lineOf(column) {
  const dash = DASHES[Math.floor(column / COLOURS.length) % DASHES.length];
  return { class: "curve", stroke: COLOURS[column % COLOURS.length], "stroke-dasharray": dash };
}

function drawCactus() {
  const plot = find(document, "#cactus");
  const curves = strategies.map((_, column) => settledTimes(column).toSorted((a, b) => a - b));
  const x = countAxis(AREA.left, AREA.right, Math.max(1, ...curves.map((times) => times.length)));
  const y = timeAxis(AREA.bottom, AREA.top, 0);
  frame(plot, x, y, "problems settled", "seconds for each");
  curves.forEach((times, column) => {
    const [line, points] = [lineOf(column), times.map((time, index) => [x.place(index + 1), y.place(time)])];
    plot.append(svg("polyline", { ...line, points: points.join(" ") }, svg("title", {}, strategies[column])));
    for (const [cx, cy] of points.length > 60 ? points.slice(-1) : points) {
      plot.append(svg("circle", { cx, cy, r: 2.5, fill: line.stroke }));
    }
    const sample = svg("svg", {}, svg("path", { ...line, d: "M0 6H28" }));
    find(document, "#legend").append(html("li", "", sample, `${strategies[column]} (${times.length})`));
  });
}

/** @param {Time} time */
function show(time) {
  return time === null ? "not settled" : `${time.toFixed(3)} s`;
}

/**
 * @param {number} across
 * @param {number} up
 */
function drawScatter(across, up) {
  const plot = find(document, "#scatter");
  const [x, y] = [timeAxis(AREA.left, AREA.right, 0.12), timeAxis(AREA.bottom, AREA.top, 0.12)];
  frame(plot, x, y, `seconds: ${strategies[across]}`, `seconds: ${strategies[up]}`);
  plot.append(svg("path", { class: "diagonal", d: `M${AREA.left} ${AREA.bottom}L${AREA.right} ${AREA.top}` }));
  for (const { name, times } of problems) {
    const [a, b] = [times[across], times[up]];
    if (a === null && b === null) continue;
    const fill = lineOf((a ?? Infinity) <= (b ?? Infinity) ? across : up).stroke;
    const title = svg("title", {}, `${name}\n${strategies[across]}: ${show(a)}\n${strategies[up]}: ${show(b)}`);
    plot.append(svg("circle", { class: "dot", cx: x.place(a), cy: y.place(b), r: 4, fill }, title));
  }
}

/**
 * Cells without a number come last, in either direction.
 * @param {HTMLTableElement} table
 * @param {HTMLTableCellElement} heading
 */
function sortBy(table, heading) {
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of table.querySelectorAll("th")) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const [body, collator] = [table.tBodies[0], new Intl.Collator(undefined, { numeric: true })];
  const keyed = [...body.rows].map((row) => {
    const text = row.cells[heading.cellIndex].textContent ?? "";
    const number = heading.cellIndex > 0 ? Number.parseFloat(text) : Number.NaN;
    return { row, text, number, rank: Number(Number.isNaN(number)) };
  });
  keyed.sort((a, b) => a.rank - b.rank || sign * (a.number - b.number || collator.compare(a.text, b.text)));
  body.replaceChildren();
  for (const { row } of keyed) body.append(row);
}

function main() {
  for (const table of document.querySelectorAll("table")) {
    for (const heading of table.querySelectorAll("th")) heading.addEventListener("click", () => sortBy(table, heading));
  }
  if (strategies.length === 0) return;
  const [across, up] = document.querySelectorAll("select");
  const redraw = () => drawScatter(across.selectedIndex, up.selectedIndex);
  [across, up].forEach((select, index) => {
    select.append(...strategies.map((name) => html("option", "", name)));
    select.selectedIndex = Math.min(index, strategies.length - 1);
    select.addEventListener("change", redraw);
  });
  drawCactus();
  redraw();
}

main();
