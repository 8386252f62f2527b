/** The states and arrows of a drawing, with their texts and sizes. */

/** @import {MachineShape} from "../../page_data.js" */
/** @import {Drawing, State} from "../drawing.js" */
/** @import {Box, Point} from "./plane.js" */

import { labelOf, valueOf } from "../drawing.js";

/** @typedef {Box & {state: State, text: string}} Circle */
/** @typedef {{from: string, to: string, lines: string[]}} Link */
/** @typedef {Link & {controls: Point[], label: Box}} Arrow It follows a Bézier curve. */

export const LINE_HEIGHT = 18;
export const DIAMETER = 48;
export const LETTER_WIDTH = 8.5;
const WIDE_LETTER =
  /[\p{Script=Han}\p{Script=Hangul}\p{Script=Hiragana}\p{Script=Katakana}\p{Emoji_Presentation}]/gu;

/** @param {string[]} lines */
export function sizeOfText(lines) {
  const widths = lines.map((line) => [...line].length + (line.match(WIDE_LETTER)?.length ?? 0));
  return { width: LETTER_WIDTH * Math.max(0, ...widths) + 4, height: LINE_HEIGHT * lines.length };
}

/**
 * @param {State} state
 * @param {MachineShape} machine
 * @returns {Circle}
 */
export function circleOf(state, machine) {
  const text =
    state.name +
    machine.stateFields.map((field) => field.before + valueOf(state.fields, field)).join("");
  const width = Math.max(DIAMETER, sizeOfText([text]).width + DIAMETER / 2);
  return { state, text, x: state.x, y: state.y, width, height: DIAMETER };
}

/**
 * Join the moves from one state to another. Labels of one field share a line, as in `a, b`.
 * @param {Drawing} drawing
 * @param {MachineShape} machine
 * @returns {Link[]}
 */
export function linksOf(drawing, machine) {
  /** @type {Map<string, Link>} */
  const links = new Map();
  for (const move of drawing.moves) {
    const key = JSON.stringify([move.from, move.to]);
    const link = links.get(key) ?? { from: move.from, to: move.to, lines: [] };
    link.lines.push(labelOf(move, machine));
    links.set(key, link);
  }
  const sharesLine = machine.moveFields.length === 1;
  return [...links.values()].map((link) =>
    sharesLine ? { ...link, lines: [link.lines.join(", ")] } : link,
  );
}
