/** What each move does, by the roles of its fields. Nothing here knows a model by its name. */

/** @import {LabelField, MachineShape} from "../../page_data.js" */
/** @import {Drawing} from "../drawing.js" */

import { isEmptyWord, wordIn } from "../../../../report/scripts/words.js";
import { listedIn, valueOf } from "../drawing.js";

/**
 * @typedef {object} Rule
 * @property {string} from
 * @property {string} to
 * @property {string[]} input What it takes from the word.
 * @property {string[]} pop
 * @property {string[]} push
 * @property {string[]} output
 * @property {string} chance
 * @property {{read: string, write: string, shift: number} | null} tape
 */

export const BLANK = "⊔";
const SHIFTS = new Map([
  ["L", -1],
  ["S", 0],
  ["R", 1],
]);

/** @param {string} symbol */
function onTape(symbol) {
  return symbol === "_" || symbol === "□" ? BLANK : symbol;
}

/**
 * @param {LabelField[]} fields
 * @param {LabelField["role"]} role
 */
export function hasRole(fields, role) {
  return fields.some((field) => field.role === role);
}

/**
 * @param {Record<string, string>} values
 * @param {LabelField[]} fields
 * @param {LabelField["role"]} role
 */
export function valueInRole(values, fields, role) {
  const field = fields.find((one) => one.role === role);
  return field ? valueOf(values, field) : "";
}

/**
 * Cut what is pushed, popped or written: at its spaces if it has any, and else into letters.
 * @param {string} text
 * @param {string[]} whole Texts that are known to be one symbol.
 */
export function symbolsIn(text, whole = []) {
  if (isEmptyWord(text)) return [];
  if (whole.includes(text)) return [text];
  return text.includes(" ") ? text.split(/ +/u) : (text.match(/Z_?0|./gu) ?? []);
}

/**
 * A label such as `a,b` gives a rule for each symbol. Throws if a label cannot be read.
 * @param {Drawing} drawing
 * @param {MachineShape} machine
 * @param {string[]} alphabet
 * @returns {Rule[]}
 */
export function rulesOf({ moves }, { moveFields }, alphabet) {
  // The push `A1 B` shows that `A1` is one symbol, also where it stands alone.
  const stackSymbols = moves.flatMap(({ fields }) =>
    symbolsIn(valueInRole(fields, moveFields, "push")),
  );
  return moves.flatMap(({ from, to, fields }) => {
    /** @param {LabelField["role"]} role */
    const value = (role) => valueInRole(fields, moveFields, role);
    const [pop, push, output] = [
      symbolsIn(value("pop"), stackSymbols),
      symbolsIn(value("push"), stackSymbols),
      symbolsIn(value("output")),
    ];
    const rule = { from, to, input: [], pop, push, output, chance: value("chance"), tape: null };
    if (hasRole(moveFields, "read")) {
      const shift = SHIFTS.get(value("shift")) ?? 0;
      return listedIn(value("read"), alphabet).map((read) => {
        const tape = { read: onTape(read), write: onTape(value("write") || read), shift };
        return /** @type {Rule} */ ({ ...rule, tape });
      });
    }
    return listedIn(value("input"), alphabet).map((text) => {
      try {
        return { ...rule, input: wordIn(text, alphabet) };
      } catch {
        const arrow = `The arrow from ${from} to ${to}`;
        throw new Error(`${arrow} reads “${text}”, which is not in the alphabet.`);
      }
    });
  });
}
