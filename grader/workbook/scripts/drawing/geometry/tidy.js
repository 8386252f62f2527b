/** Laying a drawing out from left to right, with a column for each distance from the start. */

/** @import {MachineShape} from "../../page_data.js" */
/** @import {Drawing} from "../drawing.js" */
/** @import {Cell} from "./columns.js" */
/** @import {Point} from "./plane.js" */

import { columnsOf, crossingsOf, edgesOf, untangle } from "./columns.js";
import { DIAMETER, circleOf, linksOf, sizeOfText } from "./sizes.js";
import { around, cheapest, distance } from "./plane.js";

const GAP = 90;
const AROUND_A_LABEL = 64;
const ROW = 130;
const MOST_IN_A_ROW = 6;
const FEWER_IN_A_ROW = [5, 4, 3, 2];
/** A drawing that fits its canvas at this zoom is large enough to read. */
const READABLE_ZOOM = 0.75;
/** A chain turns round early only if that lets the zoom grow by this much. */
const ZOOM_WORTH_A_TURN = 0.12;

/**
 * A long chain turns round and comes back below, to stay on the screen.
 * @param {Cell[][]} columns
 * @param {number} perBand
 * @returns {Cell[]}
 */
function folded(columns, perBand) {
  const cells = [];
  let top = 0;
  for (let first = 0; first < columns.length; first += perBand) {
    const band = columns.slice(first, first + perBand).flat();
    const rows = band.map((cell) => cell.y);
    const highest = Math.min(...rows);
    const runsBack = (first / perBand) % 2 === 1;
    for (const { name, x, y } of band) {
      const step = x - first;
      cells.push({ name, x: runsBack ? perBand - 1 - step : step, y: top + y - highest });
    }
    top += Math.max(...rows) - highest + 1;
  }
  return cells;
}

/**
 * Return the size of a cell of the grid, with room for any state and its labels.
 * @param {Drawing} drawing
 * @param {MachineShape} machine
 */
function cellSize(drawing, machine) {
  const sizes = linksOf(drawing, machine).map(({ lines }) => sizeOfText(lines));
  const widestState = Math.max(0, ...drawing.states.map((state) => circleOf(state, machine).width));
  const widestLabel = Math.max(0, ...sizes.map(({ width }) => width));
  const tallestLabel = Math.max(0, ...sizes.map(({ height }) => height));
  return {
    width: widestState + Math.max(GAP, widestLabel + AROUND_A_LABEL),
    height: ROW + tallestLabel,
  };
}

/**
 * On a narrow canvas a chain turns round sooner, unless more arrows would cross.
 * @param {Drawing} drawing
 * @param {MachineShape} machine
 * @param {{width: number, height: number}} [canvas]
 * @returns {Drawing}
 */
export function tidied(drawing, machine, canvas = { width: Infinity, height: Infinity }) {
  const columns = columnsOf(drawing);
  untangle(drawing, columns);
  const { width, height } = cellSize(drawing, machine);

  const widest = folded(columns, MOST_IN_A_ROW);
  const layouts = [widest, ...FEWER_IN_A_ROW.map((perBand) => folded(columns, perBand))];
  const allowedCrossings = crossingsOf(edgesOf(drawing, widest));
  const cells = cheapest(layouts, (layout) => {
    if (crossingsOf(edgesOf(drawing, layout)) > allowedCrossings) return Infinity;
    const grid = around(layout.map(({ x, y }) => ({ x, y, width: 1, height: 1 })));
    const zoom = Math.min(
      canvas.width / (grid.width * width),
      canvas.height / (grid.height * height),
    );
    return Math.max(READABLE_ZOOM - zoom, 0) + (layout === widest ? 0 : ZOOM_WORTH_A_TURN);
  });
  const places = new Map(cells.map(({ name, x, y }) => [name, { x: x * width, y: y * height }]));
  return {
    ...drawing,
    states: drawing.states.map((state) => ({ ...state, ...places.get(state.name) })),
  };
}

/**
 * Return a spot for a new state, to the right of the last one or else below.
 * @param {Drawing} drawing
 */
export function freePlace({ states }) {
  const [first = { x: 0, y: 0 }] = states;
  for (let number = 0; ; number += 1) {
    const perRow = MOST_IN_A_ROW / 2;
    const place = {
      x: first.x + (number % perRow) * 1.6 * GAP,
      y: first.y + Math.floor(number / perRow) * ROW,
    };
    if (states.every((state) => distance(state, place) > GAP)) return place;
  }
}

/** @param {Point} point */
function isPlaced({ x, y }) {
  return Number.isFinite(x) && Number.isFinite(y);
}

/**
 * Return how far the loneliest point is from its nearest neighbour.
 * @param {Point[]} points
 */
function widestGap(points) {
  const gaps = points.map((point) =>
    Math.min(...points.filter((other) => other !== point).map((other) => distance(point, other))),
  );
  return Math.max(...gaps);
}

/**
 * Keep the positions that there are, and find the rest. If every state would lie on another,
 * as when a file counts in centimetres, the drawing is enlarged.
 * @param {Drawing} drawing
 * @param {MachineShape} machine
 * @returns {Drawing}
 */
export function withAllPlaced(drawing, machine) {
  const given = drawing.states.filter(isPlaced);
  // One state that was dragged onto another says nothing about the scale.
  const gap = given.length > 2 ? widestGap(given) : Infinity;
  if (given.length === 0 || gap === 0) return tidied(drawing, machine);

  const scale = gap < DIAMETER ? cellSize(drawing, machine).width / gap : 1;
  const states = drawing.states.map((state) => ({
    ...state,
    x: state.x * scale,
    y: state.y * scale,
  }));
  for (const state of states.filter((one) => !isPlaced(one))) {
    Object.assign(state, freePlace({ ...drawing, states: states.filter(isPlaced) }));
  }
  return { ...drawing, states };
}
