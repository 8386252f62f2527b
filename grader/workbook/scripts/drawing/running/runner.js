/** Running a typed word on a drawing, with no checker. That is a trial, and never a verdict. */

/** @import {MachineShape} from "../../page_data.js" */
/** @import {Drawing} from "../drawing.js" */

import { wordIn } from "../../../../report/scripts/words.js";
import { runOnChances, runOnSets } from "./all_branches.js";
import { runOneBranch } from "./one_branch.js";
import { hasRole, rulesOf } from "./rules.js";

const LONGEST_WORD = 200;

/** @param {MachineShape} machine */
export function canRun(machine) {
  return !hasRole(machine.moveFields, "regex");
}

/**
 * Throws an Error that says why the word cannot be run.
 * @param {Drawing} drawing
 * @param {MachineShape} machine
 * @param {string[]} alphabet
 * @param {string} text
 */
export function runWord(drawing, machine, alphabet, text) {
  const word = wordIn(text, alphabet);
  if (word.length > LONGEST_WORD) throw new Error(`Use at most ${LONGEST_WORD} symbols.`);
  if (!drawing.states.some((state) => state.start)) throw new Error("There is no start state yet.");
  const rules = rulesOf(drawing, machine, alphabet);
  if (hasRole(machine.moveFields, "chance")) return runOnChances(drawing, rules, word);
  const hasOnlyStates = [...machine.moveFields, ...machine.stateFields].every(
    (field) => field.role === "input",
  );
  return hasOnlyStates
    ? runOnSets(drawing, rules, word)
    : runOneBranch(drawing, machine, rules, word);
}
