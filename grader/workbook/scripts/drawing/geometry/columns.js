/** A drawing on a grid, with a column for each distance from the start and few crossings. */

/** @import {Drawing} from "../drawing.js" */
/** @import {Point} from "./plane.js" */

import { distance, sideOf } from "./plane.js";

/** @typedef {Point & {name: string}} Cell `x` is a column, and `y` a row such as -1 or 0.5. */
/** @typedef {[Cell, Cell]} Edge */

/** Each is as bad as an arrow that is longer by this many steps of the grid. */
const COST_OF_CROSSING = 3;
const COST_OF_PASSING_A_STATE = 3;
/** With more edges or states than this, the search for better rows would take too long. */
const MOST_EDGES_UNTANGLED = 70;
const MOST_ROUNDS = 6;

/**
 * Search breadth first. States that the start does not reach come after all that it does.
 * @param {Drawing} drawing
 * @returns {Cell[][]}
 */
export function columnsOf({ states, moves }) {
  /** @type {Cell[][]} */
  const columns = [];
  const left = new Set(states.map((state) => state.name));
  let column = states.filter((state) => state.start).map((state) => state.name);
  while (left.size > 0) {
    if (column.length === 0) column = [...left].slice(0, 1);
    for (const name of column) left.delete(name);
    const middle = (column.length - 1) / 2;
    columns.push(column.map((name, row) => ({ name, x: columns.length, y: row - middle })));
    // Each state's successors stand together, in its own order, so that few arrows cross.
    const next = column.flatMap((name) =>
      moves.filter((move) => move.from === name).map((move) => move.to),
    );
    column = [...new Set(next)].filter((name) => left.has(name));
  }
  return columns;
}

/**
 * Return each two states that an arrow joins, once.
 * @param {Drawing} drawing
 * @param {Cell[]} cells
 * @returns {Edge[]}
 */
export function edgesOf({ moves }, cells) {
  const byName = new Map(cells.map((cell) => [cell.name, cell]));
  /** @type {Map<string, Edge>} */
  const edges = new Map();
  for (const { from, to } of moves) {
    const [one, other] = [byName.get(from), byName.get(to)];
    if (one && other && one !== other) edges.set(JSON.stringify([from, to].sort()), [one, other]);
  }
  return [...edges.values()];
}

/**
 * @param {Edge} one
 * @param {Edge} other
 */
function cross(one, other) {
  return (
    sideOf(one[0], one[1], other[0]) * sideOf(one[0], one[1], other[1]) < 0 &&
    sideOf(other[0], other[1], one[0]) * sideOf(other[0], other[1], one[1]) < 0
  );
}

/** @param {Edge[]} edges */
export function crossingsOf(edges) {
  let count = 0;
  for (const one of edges) for (const other of edges) if (cross(one, other)) count += 1;
  return count / 2;
}

/**
 * Tell whether a state lies so near an edge that the arrow must bend round it.
 * @param {Cell} cell
 * @param {Edge} edge
 */
function isInTheWay(cell, edge) {
  const from = edge[0];
  const to = edge[1];
  const isBetween = (cell.x - from.x) * (cell.x - to.x) + (cell.y - from.y) * (cell.y - to.y) < 0;
  return isBetween && Math.abs(sideOf(from, to, cell)) < distance(from, to) / 4;
}

/**
 * @param {Cell[]} cells
 * @param {Edge[]} edges
 */
function tangleOf(cells, edges) {
  let cost = COST_OF_CROSSING * crossingsOf(edges);
  for (const edge of edges) {
    const [from, to] = edge;
    cost += distance(from, to);
    // An arc under a row of states is as a textbook draws it.
    if (from.y === to.y) continue;
    for (const cell of cells) if (isInTheWay(cell, edge)) cost += COST_OF_PASSING_A_STATE;
  }
  return cost;
}

/**
 * Put a state in a row. One that is there swaps with it, and those too near make way.
 * @param {Cell[]} column
 * @param {Cell} cell
 * @param {number} row
 */
function moveToRow(column, cell, row) {
  const taken = column.find((other) => other.y === row);
  if (taken) taken.y = cell.y;
  cell.y = row;
  const others = column.filter((other) => other !== cell).sort((one, other) => one.y - other.y);
  let limit = row;
  for (const below of others.filter(({ y }) => y > row)) {
    below.y = Math.max(below.y, limit + 1);
    limit = below.y;
  }
  limit = row;
  for (const above of others.filter(({ y }) => y < row).reverse()) {
    above.y = Math.min(above.y, limit - 1);
    limit = above.y;
  }
}

/**
 * Try each state in each row, and keep every change that makes the drawing plainer.
 * @param {Drawing} drawing
 * @param {Cell[][]} columns Their rows are changed.
 */
export function untangle(drawing, columns) {
  const cells = columns.flat();
  const edges = edgesOf(drawing, cells);
  if (Math.max(edges.length, cells.length) > MOST_EDGES_UNTANGLED) return;
  const outermost = Math.max(...columns.map((column) => column.length - 1)) / 2;
  let least = tangleOf(cells, edges);

  /**
   * @param {Cell[]} column
   * @param {Cell} cell
   */
  function tryRows(column, cell) {
    for (let row = -outermost; row <= outermost; row += 0.5) {
      const before = column.map((one) => ({ one, y: one.y }));
      moveToRow(column, cell, row);
      const cost = tangleOf(cells, edges);
      if (cost < least) least = cost;
      else for (const { one, y } of before) one.y = y;
    }
  }

  for (let round = 0; round < MOST_ROUNDS; round += 1) {
    const before = least;
    for (const column of columns) for (const cell of column) tryRows(column, cell);
    if (least === before) return;
  }
}
