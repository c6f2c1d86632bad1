"use strict";

// Draws a proof in layers, after Sugiyama. The edges from a step run down one trunk, which has a
// waypoint in each layer that it crosses, so that it goes around the boxes there.

/**
 * @typedef {object} Vertex The box of a step, or a waypoint.
 * @property {number} x That of its middle.
 * @property {number} y That of its top.
 * @property {number} width A waypoint has none.
 * @property {Vertex[]} above
 * @property {Vertex[]} below
 *
 * @typedef {object} Layout
 * @property {Vertex[][]} trunks For each step its box, and then its waypoints.
 * @property {number[]} depths The layer of each step.
 * @property {number} width
 * @property {number} height
 */

const NODE_HEIGHT = 24;
const LAYER_HEIGHT = 52;
const GAP = 14;
const MARGIN = 44;
const SWEEPS = 6;
/** Beyond this number, the longest edges run straight. */
const MOST_WAYPOINTS = 30000;

/**
 * The layer of each step. An input stands just above its first use.
 * @param {number[][]} parents
 */
function depthsOf(parents) {
  const depths = parents.map(() => 0);
  const firstUses = parents.map(() => Infinity);
  parents.forEach((own, at) => {
    for (const parent of own) depths[at] = Math.max(depths[at], depths[parent] + 1);
    for (const parent of own) firstUses[parent] = Math.min(firstUses[parent], depths[at]);
  });
  return depths.map((depth, at) => (depth === 0 && firstUses[at] < Infinity ? firstUses[at] - 1 : depth));
}

/**
 * How many waypoints the trunk of each step gets.
 * @param {number[][]} parents
 * @param {number[]} depths
 */
function spansOf(parents, depths) {
  const spans = parents.map(() => 0);
  parents.forEach((own, at) => {
    for (const parent of own) spans[parent] = Math.max(spans[parent], depths[at] - depths[parent] - 1);
  });
  let left = MOST_WAYPOINTS;
  for (const at of [...spans.keys()].toSorted((a, b) => spans[a] - spans[b])) {
    left -= spans[at];
    if (left < 0) spans[at] = 0;
  }
  return spans;
}

/** @param {Vertex} vertex */
function roomOf(vertex) {
  return vertex.width > 0 ? vertex.width + GAP : GAP / 2;
}

/**
 * Puts the vertices of a layer as near to the middle of their neighbours as they have room for.
 * Those that would overlap move as one block, which gives the least sum of squares.
 * @param {Vertex[]} layer
 * @param {(vertex: Vertex) => Vertex[]} neighboursOf
 */
function settle(layer, neighboursOf) {
  for (const vertex of layer) {
    const neighbours = neighboursOf(vertex);
    if (neighbours.length > 0) vertex.x = neighbours.reduce((sum, it) => sum + it.x, 0) / neighbours.length;
  }
  layer.sort((a, b) => a.x - b.x);
  /** @type {{sum: number, count: number}[]} */
  const blocks = [];
  let edge = 0;
  const offsets = layer.map((vertex) => {
    edge += roomOf(vertex);
    return edge - roomOf(vertex) / 2;
  });
  layer.forEach((vertex, at) => {
    const block = { sum: vertex.x - offsets[at], count: 1 };
    for (let last = blocks.at(-1); last && last.sum / last.count > block.sum / block.count; last = blocks.at(-1)) {
      block.sum += last.sum;
      block.count += last.count;
      blocks.pop();
    }
    blocks.push(block);
  });
  const shifts = blocks.flatMap(({ sum, count }) => Array(count).fill(sum / count));
  layer.forEach((vertex, at) => {
    vertex.x = offsets[at] + shifts[at];
  });
}

/**
 * Moves each waypoint of a layer below the one above it, as far as its neighbours let it.
 * @param {Vertex[]} layer
 */
function straighten(layer) {
  const places = [...layer.keys()].filter((at) => layer[at].width === 0);
  for (const at of [...places, ...places.toReversed()]) {
    const [left, waypoint, right] = [layer[at - 1], layer[at], layer[at + 1]];
    const least = left ? left.x + (roomOf(left) + roomOf(waypoint)) / 2 : -Infinity;
    const most = right ? right.x - (roomOf(right) + roomOf(waypoint)) / 2 : Infinity;
    waypoint.x = Math.min(Math.max(waypoint.above[0].x, least), most);
  }
}

/**
 * @param {Vertex} upper
 * @param {Vertex} lower
 */
function link(upper, lower) {
  upper.below.push(lower);
  lower.above.push(upper);
}

/**
 * @param {number[][]} parents Of each step; they come before it.
 * @param {number[]} widths
 * @returns {Layout}
 */
function layOut(parents, widths) {
  const depths = depthsOf(parents);
  /** @type {Vertex[][]} */
  const layers = [];
  const trunks = spansOf(parents, depths).map((span, at) => {
    /** @type {Vertex[]} */
    const trunk = [];
    for (let depth = depths[at]; depth <= depths[at] + span; depth++) {
      const width = trunk.length === 0 ? widths[at] : 0;
      const vertex = { x: 0, y: MARGIN + depth * LAYER_HEIGHT, width, above: [], below: [] };
      if (trunk.length > 0) link(trunk[trunk.length - 1], vertex);
      trunk.push(vertex);
      while (layers.length <= depth) layers.push([]);
      layers[depth].push(vertex);
    }
    return trunk;
  });
  parents.forEach((own, at) => {
    for (const parent of own) link(forkOf(trunks[parent], depths[at] - depths[parent]), trunks[at][0]);
  });

  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const layer of layers) settle(layer, (vertex) => vertex.above);
    for (const layer of layers.toReversed()) settle(layer, (vertex) => vertex.below);
  }
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const layer of layers) settle(layer, (vertex) => [...vertex.above, ...vertex.below]);
  }

  for (const layer of layers) straighten(layer);

  const vertices = layers.flat();
  const left = vertices.reduce((least, it) => Math.min(least, it.x - it.width / 2), Infinity) - GAP;
  for (const vertex of vertices) vertex.x = Math.round(vertex.x - left);
  const width = vertices.reduce((most, it) => Math.max(most, it.x + it.width / 2), 0) + GAP;
  return { trunks, depths, width, height: MARGIN + layers.length * LAYER_HEIGHT };
}

/**
 * Where the edge to a step so many layers below leaves a trunk.
 * @param {Vertex[]} trunk
 * @param {number} distance
 */
function forkOf(trunk, distance) {
  return trunk[Math.min(distance, trunk.length) - 1];
}

/**
 * The SVG path from the foot of the first vertex through the others. It ends at the top of a box.
 * @param {Vertex[]} vertices
 */
function pathThrough([first, ...rest]) {
  let [path, from] = [`M${first.x} ${first.y + NODE_HEIGHT}`, first];
  for (const to of rest) {
    const middle = (from.y + NODE_HEIGHT + to.y) / 2;
    path += `C${from.x} ${middle} ${to.x} ${middle} ${to.x} ${to.y}${to.width > 0 ? "" : `v${NODE_HEIGHT}`}`;
    from = to;
  }
  return path;
}
