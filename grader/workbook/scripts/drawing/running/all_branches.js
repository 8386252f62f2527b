/** Running a machine that has nothing but its states: all its branches at once. */

/** @import {Playback, PlaybackFrame} from "../../checker/messages.js" */
/** @import {Drawing} from "../drawing.js" */
/** @import {Rule} from "./rules.js" */

import { hasAt } from "./one_branch.js";

/** @typedef {[numerator: bigint, denominator: bigint]} Fraction */

/** @type {Fraction} */
const ZERO = [0n, 1n];

/**
 * @param {Iterable<string>} states
 * @param {Rule[]} taken
 * @param {number} read
 * @param {PlaybackFrame["cells"]} cells
 * @returns {PlaybackFrame}
 */
function frame(states, taken, read, cells) {
  return {
    states: [...states],
    moves: taken.map(({ from, to }) => [from, to]),
    read,
    cells,
    tapes: [],
    remark: "",
  };
}

/**
 * Find the set of states after each symbol. A move may read nothing, or several symbols.
 * @param {Drawing} drawing
 * @param {Rule[]} rules
 * @param {string[]} word
 * @returns {Playback}
 */
export function runOnSets({ states }, rules, word) {
  /** @type {PlaybackFrame[]} */
  const frames = [];
  for (let read = 0; read <= word.length; read += 1) {
    const taken = rules.filter(({ from, input }) => {
      const begin = read - input.length;
      return input.length > 0 && frames[begin]?.states.includes(from) && hasAt(word, input, begin);
    });
    const starts =
      read === 0 ? states.filter((state) => state.start).map((state) => state.name) : [];
    const reached = new Set([...starts, ...taken.map((rule) => rule.to)]);
    for (const name of reached) {
      const empty = rules.filter((rule) => rule.from === name && rule.input.length === 0);
      for (const rule of empty) reached.add(rule.to);
      taken.push(...empty);
    }
    frames.push(frame(reached, taken, read, []));
  }
  const isAccepted = states.some(
    (state) => state.accept && frames.at(-1)?.states.includes(state.name),
  );
  return { word, outcome: isAccepted ? "accepted" : "rejected", ending: "", frames };
}

/**
 * Find the chance of each state after each symbol, exactly.
 * @param {Drawing} drawing
 * @param {Rule[]} rules
 * @param {string[]} word
 * @returns {Playback}
 */
export function runOnChances({ states }, rules, word) {
  /** @type {Map<string, Fraction>} */
  let chances = new Map(states.filter((state) => state.start).map(({ name }) => [name, [1n, 1n]]));
  const cells = () => [...chances].map(([heading, chance]) => ({ heading, text: written(chance) }));
  const frames = [frame(chances.keys(), [], 0, cells())];
  for (const symbol of word) {
    const before = chances;
    const taken = rules.filter((rule) => before.has(rule.from) && rule.input.join() === symbol);
    chances = new Map();
    for (const { from, to, chance } of taken) {
      const arriving = product(before.get(from) ?? ZERO, fractionIn(chance));
      chances.set(to, sum(chances.get(to) ?? ZERO, arriving));
    }
    frames.push(frame(chances.keys(), taken, frames.length, cells()));
  }
  const accepting = states.filter((state) => state.accept);
  const total = accepting.map(({ name }) => chances.get(name) ?? ZERO).reduce(sum, ZERO);
  return { word, outcome: `accepted with probability ${written(total)}`, ending: "", frames };
}

/**
 * Read `3/4` or `0.75`.
 * @param {string} text
 * @returns {Fraction}
 */
function fractionIn(text) {
  const [, whole = "", decimals = "", below = "1"] =
    /^(\d*)(?:\.(\d+))?(?: ?\/ ?([1-9]\d*))?$/u.exec(text) ?? [];
  if (!whole && !decimals) throw new Error(`“${text}” is no chance. Write one as 1/2 or 0.5.`);
  return [BigInt(whole + decimals), BigInt(below) * 10n ** BigInt(decimals.length)];
}

/**
 * @param {Fraction} one
 * @param {Fraction} other
 * @returns {Fraction}
 */
function product([a, b], [c, d]) {
  return [a * c, b * d];
}

/**
 * @param {Fraction} one
 * @param {Fraction} other
 * @returns {Fraction} In its lowest terms.
 */
function sum([a, b], [c, d]) {
  const [numerator, denominator] = [a * d + c * b, b * d];
  let [divisor, rest] = [denominator, numerator];
  while (rest) [divisor, rest] = [rest, divisor % rest];
  return [numerator / divisor, denominator / divisor];
}

/** @param {Fraction} fraction */
function written([numerator, denominator]) {
  return denominator === 1n ? String(numerator) : `${numerator}/${denominator}`;
}
