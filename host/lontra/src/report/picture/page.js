"use strict";

// Text from the problem reaches the document only as text nodes, never as markup.

/**
 * @typedef {object} Step One line of a proof. Other steps are named by their index.
 * @property {number} id
 * @property {string} kind
 * @property {string} rule
 * @property {number | null} given As which it was given.
 * @property {number[]} premises
 * @property {number[]} simplifiers
 * @property {{step: number | null, pairs: [string, string][]}[]} instances
 * @property {string | null} conclusion What the rule gave, if that was then simplified.
 *
 * @typedef {{given: number, lightest: number, heaviest: number, sos: number, usable: number, kept: number}} Period
 * @typedef {{periods: Period[], used: {given: number, weight: number, id: number | null}[]}} Course
 * @typedef {{x: number, y: number, width: number}} Box The x is that of its middle.
 */

const NODE_HEIGHT = 24;
const LAYER_HEIGHT = 54;
const GAP = 14;
const CHARACTER_WIDTH = 7.25;
const LONGEST_LABEL = 24;

/**
 * @param {ParentNode} root
 * @param {string} selector
 */
function find(root, selector) {
  return /** @type {HTMLElement} */ (root.querySelector(selector));
}

/**
 * @param {string} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
function html(tag, className, ...children) {
  const element = document.createElement(tag);
  element.className = className;
  element.append(...children);
  return element;
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/** @param {Step} step */
function parentsOf(step) {
  return [...step.premises, ...step.simplifiers];
}

/**
 * The steps by layer, from the top. An input stands just above its first use.
 * @param {Step[]} steps
 */
function layersOf(steps) {
  const depths = steps.map(() => 0);
  const firstUses = steps.map(() => Infinity);
  steps.forEach((step, at) => {
    for (const parent of parentsOf(step)) depths[at] = Math.max(depths[at], depths[parent] + 1);
    for (const parent of parentsOf(step)) firstUses[parent] = Math.min(firstUses[parent], depths[at]);
  });
  /** @type {number[][]} */
  const layers = [];
  depths.forEach((depth, at) => {
    const layer = depth === 0 && firstUses[at] < Infinity ? firstUses[at] - 1 : depth;
    while (layers.length <= layer) layers.push([]);
    layers[layer].push(at);
  });
  return layers;
}

/**
 * Moves the boxes of one layer towards their neighbours, as far as they leave each other room.
 * @param {number[]} layer
 * @param {Box[]} boxes
 * @param {number[][]} neighbours
 */
function attract(layer, boxes, neighbours) {
  for (const at of layer.filter((at) => neighbours[at].length > 0)) {
    boxes[at].x = neighbours[at].reduce((sum, other) => sum + boxes[other].x, 0) / neighbours[at].length;
  }
  layer.sort((a, b) => boxes[a].x - boxes[b].x);
  let [edge, drift] = [-Infinity, 0];
  for (const box of layer.map((at) => boxes[at])) {
    const x = Math.max(box.x, edge + GAP + box.width / 2);
    drift += x - box.x;
    box.x = x;
    edge = x + box.width / 2;
  }
  for (const at of layer) boxes[at].x -= drift / layer.length;
}

/**
 * @param {Step[]} steps
 * @param {number[]} widths
 */
function layOut(steps, widths) {
  const layers = layersOf(steps);
  const boxes = widths.map((width) => ({ x: 0, y: 0, width }));
  /** @type {number[][]} */
  const children = steps.map(() => []);
  steps.forEach((step, at) => {
    for (const parent of parentsOf(step)) children[parent].push(at);
  });
  const premises = steps.map((step) => step.premises);
  for (let sweep = 0; sweep < 4; sweep++) {
    for (const layer of [...layers].reverse()) attract(layer, boxes, children);
    for (const layer of layers) attract(layer, boxes, premises);
  }
  const left = boxes.reduce((least, box) => Math.min(least, box.x - box.width / 2), Infinity) - 2 * GAP;
  layers.forEach((layer, depth) => {
    for (const at of layer) Object.assign(boxes[at], { x: boxes[at].x - left, y: 3 * GAP + depth * LAYER_HEIGHT });
  });
  const width = boxes.reduce((most, box) => Math.max(most, box.x + box.width / 2), 0) + 2 * GAP;
  return { boxes, width, height: 3 * GAP + layers.length * LAYER_HEIGHT };
}

/** The graph of a proof, which can be zoomed and dragged. */
class Graph {
  /**
   * @param {HTMLElement} pane
   * @param {Step[]} steps
   * @param {string[]} clauses
   * @param {(at: number) => void} choose
   */
  constructor(pane, steps, clauses, choose) {
    const labels = clauses.map((text) => (text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL - 1)}…` : text));
    const widths = steps.map((step, at) => `${step.id} ${labels[at]}`.length * CHARACTER_WIDTH + GAP);
    this.layout = layOut(steps, widths);
    this.canvas = find(pane, ".canvas");
    this.picture = svg("svg", { viewBox: `0 0 ${this.layout.width} ${this.layout.height}` });
    this.scale = 1;
    this.edges = steps.map((step, at) => parentsOf(step).map((parent) => this.edge(parent, at, step)));
    this.nodes = steps.map((step, at) => this.node(at, step, labels[at], clauses[at]));
    this.nodes.forEach((node, at) => {
      node.addEventListener("click", () => choose(at));
    });
    this.canvas.append(this.picture);
    // Below this the labels cannot be read, so a large proof starts with a part of it in view.
    this.zoom(Math.max(this.fittingScale(), 0.7));
    this.listen(pane);
  }

  /**
   * @param {number} parent
   * @param {number} child
   * @param {Step} step
   */
  edge(parent, child, step) {
    const [from, to] = [this.layout.boxes[parent], this.layout.boxes[child]];
    const top = from.y + NODE_HEIGHT;
    const bend = Math.min((to.y - top) / 2, LAYER_HEIGHT);
    const d = `M${from.x} ${top}C${from.x} ${top + bend} ${to.x} ${to.y - bend} ${to.x} ${to.y}`;
    return this.picture.appendChild(svg("path", { class: step.premises.includes(parent) ? "edge" : "edge side", d }));
  }

  /**
   * @param {number} at
   * @param {Step} step
   * @param {string} label
   * @param {string} clause
   */
  node(at, step, label, clause) {
    const { x, y, width } = this.layout.boxes[at];
    const frame = svg("rect", { x: x - width / 2, y, width, height: NODE_HEIGHT, rx: 6 });
    const text = svg("text", { x, y: y + 16, "text-anchor": "middle" }, svg("tspan", {}, `${step.id} `), label);
    return this.picture.appendChild(svg("g", { class: `node ${step.kind}` }, svg("title", {}, clause), frame, text));
  }

  /** @param {HTMLElement} pane */
  listen(pane) {
    for (const button of pane.querySelectorAll("button")) {
      const factor = button.value === "in" ? 1.4 : 1 / 1.4;
      button.addEventListener("click", () => this.zoom(button.value === "fit" ? this.fittingScale() : this.scale * factor));
    }
    this.canvas.addEventListener("mousemove", (event) => {
      if (event.buttons === 1) this.canvas.scrollBy(-event.movementX, -event.movementY);
    });
  }

  fittingScale() {
    const { offsetWidth, offsetHeight } = this.canvas;
    return Math.min(1.15, (offsetWidth - 2) / this.layout.width, (offsetHeight - 2) / this.layout.height);
  }

  /** @param {number} scale */
  zoom(scale) {
    const { scrollLeft, scrollTop, clientWidth, clientHeight } = this.canvas;
    const middle = { x: (scrollLeft + clientWidth / 2) / this.scale, y: (scrollTop + clientHeight / 2) / this.scale };
    this.scale = Math.min(scale, 3);
    this.picture.setAttribute("width", String(this.layout.width * this.scale));
    this.picture.setAttribute("height", String(this.layout.height * this.scale));
    this.centre(middle);
  }

  /** @param {{x: number, y: number}} point */
  centre({ x, y }) {
    this.canvas.scrollTo(x * this.scale - this.canvas.clientWidth / 2, y * this.scale - this.canvas.clientHeight / 2);
  }
}

/** One proof as a list, a graph and the account of the chosen step. */
class ProofView {
  /**
   * @param {HTMLElement} section
   * @param {Step[]} steps
   */
  constructor(section, steps) {
    this.section = section;
    this.steps = steps;
    this.list = find(section, ".steps");
    this.rows = [.../** @type {HTMLTableSectionElement} */ (find(this.list, "tbody")).rows];
    this.graph = new Graph(find(section, ".graph"), steps, steps.map((_, at) => this.cell(at, 1)), (at) => this.choose(at, "graph"));
    this.chosen = steps.length - 1;
    this.rows.forEach((row, at) => {
      row.addEventListener("click", () => this.choose(at, "list"));
    });
    this.list.addEventListener("keydown", (event) => {
      const next = this.chosen + Number(event.key === "ArrowDown") - Number(event.key === "ArrowUp");
      if (next === this.chosen || !steps[next]) return;
      event.preventDefault();
      this.choose(next);
    });
    this.choose(this.chosen);
  }

  /**
   * @param {number} at
   * @param {number} column
   */
  cell(at, column) {
    return this.rows[at].cells[column].textContent ?? "";
  }

  /**
   * Marks a step and its parents, and brings it into view in the panes that were not clicked.
   * @param {number} at
   * @param {"list" | "graph"} [clicked]
   */
  choose(at, clicked) {
    this.mark(false);
    this.chosen = at;
    this.mark(true);
    find(this.section, ".detail").replaceChildren(...this.account(at));
    if (clicked !== "graph") this.graph.centre(this.graph.layout.boxes[at]);
    if (clicked !== "list") this.list.scrollTop = this.rows[at].offsetTop - (this.list.clientHeight * 2) / 3;
  }

  /** @param {boolean} isOn */
  mark(isOn) {
    const parents = parentsOf(this.steps[this.chosen]).flatMap((at) => [this.rows[at], this.graph.nodes[at]]);
    for (const element of [...parents, ...this.graph.edges[this.chosen]]) element.classList.toggle("parent", isOn);
    for (const element of [this.rows[this.chosen], this.graph.nodes[this.chosen]]) element.classList.toggle("chosen", isOn);
  }

  /** @param {number} at */
  account(at) {
    const step = this.steps[at];
    const turn = step.given === null ? "" : ` · given clause #${step.given}`;
    const lines = [
      line([html("b", "", `step ${step.id}`)], html("span", "clause", this.cell(at, 1))),
      line(["by"], html("span", "label", (this.cell(at, 2) || step.rule) + turn)),
    ];
    const instances = step.instances.length > 0 ? step.instances : step.premises.map((step) => ({ step, pairs: [] }));
    for (const { step: premise, pairs } of instances) {
      const bindings = pairs.map(([variable, value]) => html("span", "binding", `${variable} ↦ ${value}`));
      if (premise !== null) lines.push(this.parentLine("from ", premise, html("div", "substitution", ...bindings)));
    }
    if (step.conclusion !== null) lines.push(line(["which gives"], html("span", "clause", step.conclusion)));
    return lines.concat(step.simplifiers.map((parent) => this.parentLine("then with ", parent)));
  }

  /**
   * @param {string} word
   * @param {number} parent
   * @param {Node[]} more
   */
  parentLine(word, parent, ...more) {
    const link = html("button", "", String(this.steps[parent].id));
    link.addEventListener("click", () => this.choose(parent));
    return line([word, link], html("span", "clause", this.cell(parent, 1)), ...more);
  }
}

/**
 * @param {(Node | string)[]} label
 * @param {Node[]} content
 */
function line(label, ...content) {
  return html("div", "", html("span", "label", ...label), html("div", "", ...content));
}

/**
 * About four round whole numbers that cover a range.
 * @param {number} low
 * @param {number} high
 */
function ticks(low, high) {
  const rough = Math.max(1, (high - low) / 4);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const first = Math.floor(low / step);
  return Array.from({ length: Math.max(1, Math.ceil(high / step) - first) + 1 }, (_, at) => (first + at) * step);
}

/**
 * Draws axes for these values over the given clauses, and returns the picture with its scales.
 * @param {HTMLElement} figure
 * @param {number} given
 * @param {number[]} values
 */
function chart(figure, given, values) {
  const [left, right, top, bottom] = [56, 620, 10, 186];
  const levels = ticks(Math.min(0, ...values), Math.max(...values));
  const [low, high] = [levels[0], levels[levels.length - 1]];
  const x = (/** @type {number} */ at) => left + ((right - left) * at) / given;
  const y = (/** @type {number} */ value) => bottom - ((bottom - top) * (value - low)) / (high - low);
  const brief = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });
  const picture = figure.appendChild(svg("svg", { viewBox: "0 0 640 226", role: "img" }));
  for (const level of levels) {
    picture.append(svg("line", { class: "grid", x1: left, x2: right, y1: y(level), y2: y(level) }));
    picture.append(svg("text", { x: left - 8, y: y(level) + 4, "text-anchor": "end" }, brief.format(level)));
  }
  for (const at of ticks(0, given).filter((at) => at <= given)) {
    picture.append(svg("text", { x: x(at), y: bottom + 16, "text-anchor": "middle" }, brief.format(at)));
  }
  picture.append(svg("text", { x: (left + right) / 2, y: bottom + 32, "text-anchor": "middle" }, "given clauses"));
  return { picture, x, y };
}

/**
 * @param {Course} course
 * @param {ProofView[]} views
 */
function drawWeights({ periods, used }, views) {
  // `input_sos_first` and hints give weights that only mean "first", and would flatten the rest.
  const extremes = periods.flatMap((period) => [period.lightest, period.heaviest]);
  const ordinary = [1, ...extremes.filter((weight) => Math.abs(weight) < 1e9)];
  const [least, most] = [Math.min(...ordinary), Math.max(...ordinary)];
  const { picture, x, y } = chart(find(document, "#weights"), periods[periods.length - 1].given, ordinary);
  const height = (/** @type {number} */ weight) => y(Math.min(Math.max(weight, least), most));
  const d = periods.map((period) => `M${x(period.given)} ${height(period.lightest)}V${height(period.heaviest)}`);
  picture.append(svg("path", { class: "range other", d: d.join(""), "stroke-width": periods.length < 150 ? 6 : 2.5 }));
  for (const { given, weight, id } of used) {
    const title = svg("title", {}, `given clause #${given}, of weight ${weight}`);
    const dot = svg("circle", { class: "used", cx: x(given), cy: height(weight), r: used.length < 200 ? 4.5 : 3 }, title);
    picture.appendChild(dot).addEventListener("click", () => {
      const view = views.find((view) => view.steps.some((step) => step.id === id));
      view?.choose(view.steps.findIndex((step) => step.id === id));
      view?.section.scrollIntoView();
    });
  }
}

/** @param {Period[]} periods */
function drawSizes(periods) {
  const series = /** @type {const} */ (["kept", "usable", "sos"]);
  const values = periods.flatMap((period) => series.map((name) => period[name]));
  const { picture, x, y } = chart(find(document, "#sizes"), periods[periods.length - 1].given, values);
  for (const name of series) {
    const points = periods.map((period) => `${x(period.given)},${y(period[name])}`);
    picture.append(svg("polyline", { class: `curve ${name}`, points: [`${x(0)},${y(periods[0][name])}`, ...points].join(" ") }));
  }
}

function main() {
  /** @type {{proofs: Step[][], search: Course}} */
  const { proofs, search } = JSON.parse(find(document, "#data").textContent ?? "");
  const sections = /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(".proof"));
  const views = proofs.map((steps, at) => new ProofView(sections[at], steps));
  if (search.periods.length > 0) {
    drawWeights(search, views);
    drawSizes(search.periods);
  } else {
    for (const figure of document.querySelectorAll("figure")) figure.append(html("p", "note", "No clause was given."));
  }
}

main();
