/** A machine as it is being drawn. It may be unfinished, and is replaced, never changed. */

/** @import {LabelField, MachineShape} from "../page_data.js" */

/**
 * @typedef {object} State
 * @property {string} name No two states have the same one.
 * @property {number} x Of its centre, in pixels.
 * @property {number} y It grows downwards.
 * @property {boolean} start
 * @property {boolean} accept
 * @property {boolean} reject
 * @property {Record<string, string>} fields By the keys of the machine's `stateFields`.
 */

/**
 * One line of an arrow's label. An arrow is all the moves from one state to another.
 * @typedef {object} Move
 * @property {string} from
 * @property {string} to
 * @property {Record<string, string>} fields By the keys of the machine's `moveFields`.
 */

/**
 * @typedef {object} Drawing
 * @property {State[]} states
 * @property {Move[]} moves
 * @property {Record<string, string>} settings By the keys of the machine's `settings`.
 */

export const MARK_NAMES = { start: "Start", accept: "Accepting", reject: "Rejecting" };

/** @type {Drawing} */
export const EMPTY_DRAWING = { states: [], moves: [], settings: {} };

/**
 * Return the first of `q0`, `q1` and so on that is free.
 * @param {Drawing} drawing
 */
export function freeName(drawing) {
  const taken = new Set(drawing.states.map((state) => state.name));
  let number = 0;
  while (taken.has(`q${number}`)) number += 1;
  return `q${number}`;
}

/**
 * @param {Drawing} drawing
 * @param {string} name
 */
export function stateNamed(drawing, name) {
  return drawing.states.find((state) => state.name === name);
}

/**
 * Say why a state cannot be given this name, or return "" if it can.
 * @param {Drawing} drawing
 * @param {string} name
 * @param {string} newName
 */
export function complaintOnRenaming(drawing, name, newName) {
  if (!newName) return "A state needs a name.";
  return newName !== name && stateNamed(drawing, newName) ? "Another state has that name." : "";
}

/**
 * Return the fields of each move of one arrow.
 * @param {Drawing} drawing
 * @param {string} from
 * @param {string} to
 */
export function labelsOfArrow({ moves }, from, to) {
  return moves.filter((move) => move.from === from && move.to === to).map((move) => move.fields);
}

/**
 * The first state of a drawing is its start.
 * @param {Drawing} drawing
 * @param {string} name It must be free.
 * @param {{x: number, y: number}} place
 * @returns {Drawing}
 */
export function withNewState(drawing, name, { x, y }) {
  const start = drawing.states.length === 0;
  const state = { name, x, y, start, accept: false, reject: false, fields: {} };
  return { ...drawing, states: [...drawing.states, state] };
}

/**
 * A new name must be free. The state's moves follow it.
 * @param {Drawing} drawing
 * @param {string} name
 * @param {Partial<State>} changes
 * @returns {Drawing}
 */
export function withStateChanged(drawing, name, changes) {
  /** @param {string} end */
  const renamed = (end) => (end === name ? (changes.name ?? name) : end);
  return {
    ...drawing,
    states: drawing.states.map((state) => (state.name === name ? { ...state, ...changes } : state)),
    moves: drawing.moves.map((move) => ({
      ...move,
      from: renamed(move.from),
      to: renamed(move.to),
    })),
  };
}

/**
 * Turn a mark on or off. A state cannot both accept and reject, and most machines have one start.
 * @param {Drawing} drawing
 * @param {MachineShape} machine
 * @param {string} name
 * @param {"start" | "accept" | "reject"} mark
 * @returns {Drawing}
 */
export function withMarkToggled(drawing, machine, name, mark) {
  if (stateNamed(drawing, name)?.[mark]) return withStateChanged(drawing, name, { [mark]: false });
  if (mark !== "start") {
    return withStateChanged(drawing, name, { accept: false, reject: false, [mark]: true });
  }
  const states = drawing.states.map((state) => ({
    ...state,
    start: state.name === name || (state.start && machine.hasSeveralStarts),
  }));
  return { ...drawing, states };
}

/**
 * @param {Drawing} drawing
 * @param {string} name
 * @returns {Drawing}
 */
export function withoutState(drawing, name) {
  return {
    ...drawing,
    states: drawing.states.filter((state) => state.name !== name),
    moves: drawing.moves.filter((move) => move.from !== name && move.to !== name),
  };
}

/**
 * Replace the moves of one arrow. With none, the arrow goes.
 * @param {Drawing} drawing
 * @param {string} from
 * @param {string} to
 * @param {Record<string, string>[]} labels The fields of each move.
 * @returns {Drawing}
 */
export function withArrow(drawing, from, to, labels) {
  /** @param {Move} move */
  const isOfArrow = (move) => move.from === from && move.to === to;
  const moves = drawing.moves.filter((move) => !isOfArrow(move));
  const place = drawing.moves.findIndex(isOfArrow);
  moves.splice(
    place < 0 ? moves.length : place,
    0,
    ...labels.map((fields) => ({ from, to, fields })),
  );
  return { ...drawing, moves };
}

/**
 * Return what a field shows and saves, which for an empty one may be a sign such as ε.
 * @param {Record<string, string>} fields
 * @param {LabelField} field
 */
export function valueOf(fields, field) {
  return fields[field.key]?.trim() || field.whenEmpty;
}

/**
 * Write a move's label, as in `a, X → ε`. An empty field is left out, so `a → , R` is `a → R`.
 * @param {Move} move
 * @param {MachineShape} machine
 */
export function labelOf(move, machine) {
  const values = machine.moveFields.map((field) => valueOf(move.fields, field)).filter(Boolean);
  return values.map((value, at) => (machine.moveFields[at]?.before ?? "") + value).join("");
}

/**
 * Return the field of a machine whose moves only read input. Its table has a column for each symbol.
 * @param {MachineShape} machine
 */
export function soleInputField({ moveFields }) {
  const [field] = moveFields;
  return moveFields.length === 1 && field?.role === "input" ? field : null;
}

/**
 * Cut `a, b` or `{p,q}, r` at the commas that stand outside all brackets.
 * @param {string} text
 * @param {string[]} whole Texts that are not to be cut, such as the symbol `,`.
 */
export function listedIn(text, whole) {
  if (whole.includes(text.trim())) return [text.trim()];
  const items = [""];
  let depth = 0;
  for (const sign of text) {
    const isBracket = !whole.includes(sign);
    if (isBracket && "{([".includes(sign)) depth += 1;
    if (isBracket && "})]".includes(sign)) depth = Math.max(depth - 1, 0);
    if (sign === "," && depth === 0 && items.at(-1)?.trim()) items.push("");
    else items[items.length - 1] += sign;
  }
  return [...new Set(rejoined(items, whole).filter(Boolean))];
}

/**
 * Put `a` and `b` together again where `a,b` is one name.
 * @param {string[]} pieces What stood between the commas.
 * @param {string[]} names
 */
function rejoined(pieces, names) {
  const items = [];
  for (let start = 0; start < pieces.length;) {
    /** @param {number} end */
    const upTo = (end) => pieces.slice(start, end).join(",").trim();
    let end = pieces.length;
    while (end > start + 1 && !names.includes(upTo(end))) end -= 1;
    items.push(upTo(end));
    start = end;
  }
  return items;
}
