"use strict";
// Draws the plots of a comparison and sorts its tables. Names enter the page only as text nodes.

const { strategies, problems, limit } = JSON.parse(document.getElementById("data").textContent);
const COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#8c6d31", "#7f7f7f"];
const DASHES = ["", "7 3", "2 3"];
const AREA = { left: 64, right: 544, top: 16, bottom: 392 };
const FLOOR = 0.001;

function add(parent, tag, attributes, text) {
  const element = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  if (text !== undefined) element.textContent = text;
  return parent.appendChild(element);
}

const settledTimes = (column) => problems.map((p) => p.times[column]).filter((time) => time !== null);
const allTimes = strategies.flatMap((_, column) => settledTimes(column));
const longest = allTimes.reduce((a, b) => Math.max(a, b), Math.max(limit, 10 * FLOOR));
const quickest = allTimes.reduce((a, b) => Math.min(a, b), longest / 10);
const shortest = 10 ** Math.floor(Math.log10(Math.max(FLOOR, quickest)));

// Seconds on a logarithmic axis. With a margin, runs that settle nothing lie beyond the limit.
function timeAxis(from, to, margin) {
  const part = (time) => Math.log(Math.max(time, shortest) / shortest) / Math.log(longest / shortest);
  const place = (time) => from + (to - from) * (time === null ? 1 - margin / 4 : part(time) * (1 - margin));
  const ticks = [];
  for (let time = shortest; part(time) < 0.9; time *= 10) ticks.push([time, +time.toPrecision(3)]);
  ticks.push([longest, +longest.toPrecision(2)]);
  if (margin) ticks.push([null, "none"]);
  return { place, ticks };
}

function countAxis(from, to, most) {
  const unit = 10 ** Math.floor(Math.log10(Math.max(1, most / 8)));
  const step = [1, 2, 5, 10].map((factor) => factor * unit).find((size) => most / size <= 8);
  const ticks = [];
  for (let count = 0; count <= most; count += step) ticks.push([count, count]);
  return { place: (count) => from + ((to - from) * count) / (most * 1.03), ticks };
}

function frame(svg, x, y, xTitle, yTitle) {
  svg.replaceChildren();
  for (const [value, label] of x.ticks) {
    add(svg, "path", { class: "grid", d: `M${x.place(value)} ${AREA.top}V${AREA.bottom}` });
    add(svg, "text", { x: x.place(value), y: AREA.bottom + 18, "text-anchor": "middle" }, label);
  }
  for (const [value, label] of y.ticks) {
    add(svg, "path", { class: "grid", d: `M${AREA.left} ${y.place(value)}H${AREA.right}` });
    add(svg, "text", { x: AREA.left - 6, y: y.place(value) + 4, "text-anchor": "end" }, label);
  }
  const [across, down] = [(AREA.left + AREA.right) / 2, (AREA.top + AREA.bottom) / 2];
  add(svg, "text", { x: across, y: AREA.bottom + 40, "text-anchor": "middle" }, xTitle);
  add(svg, "text", { transform: `translate(14 ${down}) rotate(-90)`, "text-anchor": "middle" }, yTitle);
}

function stroke(column) {
  const dash = DASHES[Math.floor(column / COLOURS.length) % DASHES.length];
  return { class: "curve", stroke: COLOURS[column % COLOURS.length], "stroke-dasharray": dash };
}

function drawCactus() {
  const svg = document.getElementById("cactus");
  const curves = strategies.map((_, column) => settledTimes(column).sort((a, b) => a - b));
  const x = countAxis(AREA.left, AREA.right, Math.max(1, ...curves.map((times) => times.length)));
  const y = timeAxis(AREA.bottom, AREA.top, 0);
  frame(svg, x, y, "problems settled", "seconds for each");
  curves.forEach((times, column) => {
    const points = times.map((time, index) => [x.place(index + 1), y.place(time)]);
    add(add(svg, "polyline", { ...stroke(column), points: points.join(" ") }), "title", {}, strategies[column]);
    for (const [cx, cy] of points.length > 60 ? points.slice(-1) : points) {
      add(svg, "circle", { cx, cy, r: 2.5, fill: stroke(column).stroke });
    }
    const item = add(document.getElementById("legend"), "li", {});
    const sample = document.createElementNS(svg.namespaceURI, "svg");
    add(item.appendChild(sample), "path", { ...stroke(column), d: "M0 6H28" });
    item.append(`${strategies[column]} (${times.length})`);
  });
}

const choices = ["across", "up"].map((id) => document.getElementById(id));

function drawScatter() {
  const svg = document.getElementById("scatter");
  const [first, second] = choices.map((select) => select.selectedIndex);
  const [x, y] = [timeAxis(AREA.left, AREA.right, 0.12), timeAxis(AREA.bottom, AREA.top, 0.12)];
  frame(svg, x, y, `seconds: ${strategies[first]}`, `seconds: ${strategies[second]}`);
  add(svg, "path", { class: "diagonal", d: `M${AREA.left} ${AREA.bottom}L${AREA.right} ${AREA.top}` });
  const show = (time) => (time === null ? "not settled" : `${time.toFixed(3)} s`);
  for (const { name, times } of problems) {
    const [a, b] = [times[first], times[second]];
    if (a === null && b === null) continue;
    const fill = stroke((a ?? Infinity) <= (b ?? Infinity) ? first : second).stroke;
    const dot = add(svg, "circle", { class: "dot", cx: x.place(a), cy: y.place(b), r: 4, fill });
    add(dot, "title", {}, `${name}\n${strategies[first]}: ${show(a)}\n${strategies[second]}: ${show(b)}`);
  }
}

// Cells without a number come last, in either direction.
function sortBy(heading) {
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  for (const other of heading.parentNode.cells) other.removeAttribute("aria-sort");
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const body = heading.closest("table").tBodies[0];
  const collator = new Intl.Collator(undefined, { numeric: true });
  const keyed = [...body.rows].map((row) => {
    const text = row.cells[heading.cellIndex].textContent;
    return { row, text, number: heading.cellIndex ? parseFloat(text) : NaN };
  });
  keyed.sort((a, b) => isNaN(a.number) - isNaN(b.number) || sign * (a.number - b.number || collator.compare(a.text, b.text)));
  body.replaceChildren();
  for (const { row } of keyed) body.appendChild(row);
}

for (const heading of document.querySelectorAll("thead th")) heading.addEventListener("click", () => sortBy(heading));
choices.forEach((select, index) => {
  for (const name of strategies) add(select, "option", {}, name);
  select.selectedIndex = Math.min(index, strategies.length - 1);
  select.addEventListener("change", drawScatter);
});
drawCactus();
drawScatter();
