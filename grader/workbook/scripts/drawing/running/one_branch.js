/** Running a machine that has a stack, a tape or an output: one branch of it, found breadth first. */

/** @import {Playback, PlaybackFrame} from "../../checker/messages.js" */
/** @import {MachineShape} from "../../page_data.js" */
/** @import {Drawing} from "../drawing.js" */
/** @import {Rule} from "./rules.js" */

import { spelt } from "../../../../report/scripts/words.js";
import { stateNamed } from "../drawing.js";
import { BLANK, hasRole, symbolsIn, valueInRole } from "./rules.js";

/**
 * @typedef {object} Configuration
 * @property {string} state
 * @property {number} read
 * @property {string[]} stack Its top comes first.
 * @property {string[]} output
 * @property {string[]} cells Of the tape, as far as the head has been.
 * @property {number} head
 * @property {Configuration | null} before
 */

const MOST_CONFIGURATIONS = 5_000;
const LONGEST_STORE = 300;

/**
 * @param {string[]} whole
 * @param {string[]} part
 * @param {number} at
 */
export function hasAt(whole, part, at) {
  return part.every((symbol, offset) => whole[at + offset] === symbol);
}

/**
 * Follow a branch that accepts, or else the one that reads the most.
 * @param {Drawing} drawing
 * @param {MachineShape} machine
 * @param {Rule[]} rules
 * @param {string[]} word
 * @returns {Playback}
 */
export function runOneBranch(drawing, machine, rules, word) {
  const hasTape = hasRole(machine.moveFields, "read");
  const hasStack = hasRole(machine.moveFields, "push");
  /** @param {string} name */
  const outputOf = (name) =>
    symbolsIn(valueInRole(stateNamed(drawing, name)?.fields ?? {}, machine.stateFields, "output"));

  /**
   * @param {Configuration} now
   * @param {Rule} rule
   * @returns {Configuration[]} None if the rule does not apply.
   */
  function after(now, { from, to, input, pop, push, output, tape }) {
    if (from !== now.state || !hasAt(word, input, now.read) || !hasAt(now.stack, pop, 0)) return [];
    if (tape && tape.read !== now.cells[now.head]) return [];
    const cells = [...now.cells];
    let head = now.head + (tape?.shift ?? 0);
    if (tape) cells[now.head] = tape.write;
    if (tape && head === cells.length) cells.push(BLANK);
    if (head < 0 && !machine.isOneWay) cells.unshift(BLANK);
    head = Math.max(head, 0);
    const stack = [...push, ...now.stack.slice(pop.length)];
    const written = [...now.output, ...output, ...outputOf(to)];
    return [
      {
        state: to,
        read: now.read + input.length,
        stack,
        output: written,
        cells,
        head,
        before: now,
      },
    ];
  }

  /** @param {Configuration} now */
  function succeeds({ state, read, stack }) {
    const isAccepting = Boolean(stateNamed(drawing, state)?.accept);
    if (hasTape) return isAccepting;
    if (read < word.length) return false;
    if (machine.marks.length === 0) return true;
    const needsState = machine.acceptBy !== "empty_stack";
    const needsEmptyStack = machine.acceptBy === "empty_stack" || machine.acceptBy === "both";
    return (isAccepting || !needsState) && (stack.length === 0 || !needsEmptyStack);
  }

  const stack = hasStack ? symbolsIn(valueInRole(drawing.settings, machine.settings, "push")) : [];
  const cells = hasTape ? [...word, BLANK] : [];
  /** @type {Configuration[]} */
  const queue = drawing.states
    .filter((state) => state.start)
    .map(({ name }) => ({
      state: name,
      read: 0,
      stack,
      output: outputOf(name),
      cells,
      head: 0,
      before: null,
    }));
  const seen = new Set();
  let furthest = /** @type {Configuration} */ (queue[0]);
  let [isCutShort, hasRepeated] = [false, false];
  for (const now of queue) {
    if (succeeds(now))
      return playbackOf(
        now,
        machine,
        word,
        machine.marks.length > 0 ? "accepted" : `writes ${spelt(now.output)}`,
        "",
      );
    if (now.read >= furthest.read) furthest = now;
    if (stateNamed(drawing, now.state)?.reject) continue;
    for (const next of rules.flatMap((rule) => after(now, rule))) {
      const key = JSON.stringify([next.state, next.read, next.stack, next.cells, next.head]);
      const isTooLarge =
        queue.length >= MOST_CONFIGURATIONS ||
        next.stack.length + next.cells.length > word.length + LONGEST_STORE;
      if (seen.has(key)) hasRepeated = true;
      else if (isTooLarge) isCutShort = true;
      else queue.push(next);
      seen.add(key);
    }
  }
  if (isCutShort)
    return playbackOf(
      furthest,
      machine,
      word,
      "not settled",
      "The run is too long to follow here.",
    );
  if (hasTape && hasRepeated)
    return playbackOf(furthest, machine, word, "not accepted", "A configuration repeats.");
  return playbackOf(furthest, machine, word, machine.marks.length > 0 ? "rejected" : "stuck", "");
}

/**
 * @param {Configuration} last
 * @param {MachineShape} machine
 * @param {string[]} word
 * @param {string} outcome
 * @param {string} ending
 * @returns {Playback}
 */
function playbackOf(last, machine, word, outcome, ending) {
  const hasTape = hasRole(machine.moveFields, "read");
  /** @type {PlaybackFrame[]} */
  const frames = [];
  for (let now = /** @type {Configuration | null} */ (last); now; now = now.before) {
    const cells = [];
    if (hasRole(machine.moveFields, "push"))
      cells.push({ heading: "stack", text: spelt(now.stack) });
    if (hasRole([...machine.moveFields, ...machine.stateFields], "output"))
      cells.push({ heading: "output", text: spelt(now.output) });
    frames.push({
      states: [now.state],
      moves: now.before ? [[now.before.state, now.state]] : [],
      read: hasTape ? null : now.read,
      cells,
      tapes: hasTape ? [{ cells: now.cells, head: now.head, hasLeftEnd: machine.isOneWay }] : [],
      remark: "",
    });
  }
  return { word, outcome, ending, frames: frames.reverse() };
}
