/**
 * A drawing as it stands in answers.yaml:
 *
 *     {"type": "pda", "states": ["p", "q"], "start": ["p"], "accept": ["q"], "bottom": "Z",
 *      "transitions": [{"from": "p", "to": "q", "on": "a", "pop": "ε", "push": "X"}],
 *      "positions": {"p": [80, 120], "q": [240, 120]}}
 */

/** @import {LabelField, MachineShape, Tree, TreeTable} from "../page_data.js" */
/** @import {Drawing} from "./drawing.js" */

import { isTable } from "../page_data.js";
import { valueOf } from "./drawing.js";

/**
 * @param {Drawing} drawing
 * @param {MachineShape} machine
 * @returns {Tree | null}
 */
export function treeOf({ states, moves, settings }, machine) {
  if (states.length === 0 && Object.keys(filledIn(settings, machine.settings)).length === 0) {
    return null;
  }
  /** @type {TreeTable} */
  const tree = { type: machine.type, states: states.map((state) => state.name) };
  for (const mark of /** @type {const} */ (["start", ...machine.marks])) {
    tree[mark] = states.filter((state) => state[mark]).map((state) => state.name);
  }
  for (const field of machine.stateFields) {
    const values = states.map((state) => [state.name, valueOf(state.fields, field)]);
    tree[field.key] = Object.fromEntries(values.filter(([, value]) => value));
  }
  return {
    ...tree,
    ...filledIn(settings, machine.settings),
    transitions: moves.map(({ from, to, fields }) => ({
      from,
      to,
      ...filledIn(fields, machine.moveFields),
    })),
    positions: Object.fromEntries(
      states.map(({ name, x, y }) => [name, [Math.round(x), Math.round(y)]]),
    ),
  };
}

/**
 * @param {Record<string, string>} values
 * @param {LabelField[]} fields
 * @returns {Record<string, string>}
 */
function filledIn(values, fields) {
  const entries = fields.map((field) => [field.key, valueOf(values, field)]);
  return Object.fromEntries(entries.filter(([, value]) => value));
}

/**
 * Return null unless the editor for this machine can show all of the tree. A state with no position
 * gets NaN for one, and is to be laid out.
 * @param {Tree} tree
 * @param {MachineShape} machine
 * @returns {Drawing | null}
 */
export function drawingIn(tree, machine) {
  if (!isTable(tree) || tree.type !== machine.type || !Array.isArray(tree.transitions)) return null;
  const ownKeys = [...machine.stateFields, ...machine.settings].map((field) => field.key);
  const keys = [
    "type",
    "states",
    "start",
    "transitions",
    "positions",
    ...machine.marks,
    ...ownKeys,
  ];
  const names = texts(tree.states);
  const moveTables = tree.transitions.filter(isTable);
  const moveKeys = ["from", "to", ...machine.moveFields.map((field) => field.key)];
  /** @param {TreeTable} move */
  const isShowable = (move) =>
    hasOnly(move, moveKeys) && [move.from, move.to].every((end) => names.includes(textIn(end)));
  const areNamesDistinct = new Set(names).size === names.length;
  const areAllMoves = moveTables.length === tree.transitions.length && moveTables.every(isShowable);
  if (!hasOnly(tree, keys) || !areNamesDistinct || !areAllMoves) return null;

  const states = names.map((name) => {
    const position = entry(tree.positions, name);
    const [x, y] = Array.isArray(position) ? position.map(Number) : [];
    const fields = machine.stateFields.map(({ key }) => [key, textIn(entry(tree[key], name))]);
    return {
      name,
      x: x ?? NaN,
      y: y ?? NaN,
      start: texts(tree.start).includes(name),
      accept: texts(tree.accept).includes(name),
      reject: texts(tree.reject).includes(name),
      fields: Object.fromEntries(fields),
    };
  });
  const moves = moveTables.map((move) => ({
    from: textIn(move.from),
    to: textIn(move.to),
    fields: valuesIn(move, machine.moveFields),
  }));
  return { states, moves, settings: valuesIn(tree, machine.settings) };
}

/**
 * @param {TreeTable} table
 * @param {string[]} keys
 */
function hasOnly(table, keys) {
  return Object.keys(table).every((key) => keys.includes(key));
}

/**
 * A state may be called `constructor`, which every object seems to have.
 * @param {Tree | undefined} table
 * @param {string} key
 */
function entry(table, key) {
  return isTable(table) && Object.hasOwn(table, key) ? table[key] : undefined;
}

/** @param {Tree | undefined} tree */
function textIn(tree) {
  return typeof tree === "string" ? tree : "";
}

/** @param {Tree | undefined} tree */
function texts(tree) {
  return Array.isArray(tree) ? tree.map(textIn) : [];
}

/**
 * @param {TreeTable} table
 * @param {LabelField[]} fields
 * @returns {Record<string, string>}
 */
function valuesIn(table, fields) {
  return Object.fromEntries(fields.map(({ key }) => [key, textIn(table[key])]));
}
