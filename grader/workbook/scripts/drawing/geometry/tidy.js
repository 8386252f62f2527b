/** Laying a drawing out from left to right, with a column for each distance from the start. */

/** @import {MachineShape} from "../../page_data.js" */
/** @import {Drawing} from "../drawing.js" */
/** @import {Point} from "./plane.js" */

import { distance } from "./plane.js";
import { circleOf, linksOf, sizeOfText } from "./scene.js";

const GAP = 90;
const ROW = 130;
const MOST_IN_A_ROW = 6;

/**
 * Search breadth first. States that the start does not reach come after all that it does.
 * @param {Drawing} drawing
 * @returns {string[][]}
 */
function columnsOf({ states, moves }) {
  const columns = [];
  const left = new Set(states.map((state) => state.name));
  let column = states.filter((state) => state.start).map((state) => state.name);
  while (left.size > 0) {
    if (column.length === 0) column = [...left].slice(0, 1);
    for (const name of column) left.delete(name);
    columns.push(column);
    // Each state's successors stand together, in its own order, so that few arrows cross.
    const next = column.flatMap((name) =>
      moves.filter((move) => move.from === name).map((move) => move.to),
    );
    column = [...new Set(next)].filter((name) => left.has(name));
  }
  return columns;
}

/**
 * @param {Drawing} drawing
 * @param {MachineShape} machine
 * @returns {Drawing}
 */
export function tidied(drawing, machine) {
  const sizes = linksOf(drawing, machine).map(({ lines }) => sizeOfText(lines));
  const widestState = Math.max(0, ...drawing.states.map((state) => circleOf(state, machine).width));
  const columnGap = widestState + Math.max(GAP, ...sizes.map(({ width }) => width + GAP / 2));
  const rowGap = ROW + Math.max(0, ...sizes.map(({ height }) => height));
  const columns = columnsOf(drawing);
  const tallest = Math.max(...columns.map((column) => column.length));

  /** @type {Map<string, Point>} */
  const places = new Map();
  columns.forEach((column, number) => {
    // A long chain turns round and comes back below, to stay on the screen.
    const band = Math.floor(number / MOST_IN_A_ROW);
    const inBand = number % MOST_IN_A_ROW;
    const x = columnGap * (band % 2 === 0 ? inBand : MOST_IN_A_ROW - 1 - inBand);
    column.forEach((name, row) => {
      places.set(name, { x, y: rowGap * (band * tallest + row - (column.length - 1) / 2) });
    });
  });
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

/**
 * @param {Drawing} drawing
 * @param {MachineShape} machine
 */
export function withAllPlaced(drawing, machine) {
  const isPlaced = drawing.states.every(({ x, y }) => Number.isFinite(x) && Number.isFinite(y));
  return isPlaced ? drawing : tidied(drawing, machine);
}
