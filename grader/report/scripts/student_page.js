/** A student's page: stepping through the runs that are on it, and making new ones for typed words. */

import { VERBATIM, element } from "./elements.js";
import { makeSteppable } from "./run_steps.js";
import { spelt, wordIn } from "./words.js";

/**
 * @typedef {object} Machine As `runner_data` in templating.py writes it. States are numbers.
 * @property {string[]} alphabet
 * @property {string[]} states Their names.
 * @property {number[]} starts
 * @property {number[]} accepting
 * @property {[source: number, symbol: string, target: number][]} moves An empty one reads "".
 * @property {number[]} parts For each state, the circle or the regex's symbol that it lights, or -1.
 * @property {boolean} deterministic
 */

const LONGEST_TEXT = 500;

/**
 * Return the set of states at the start, and after each symbol.
 * @param {Machine} machine
 * @param {string[]} word
 */
function liveSets(machine, word) {
  const leaving = machine.states.map(() => /** @type {Machine["moves"]} */ ([]));
  for (const move of machine.moves) leaving[move[0]]?.push(move);

  /** @type {(state: number, symbol: string) => number[]} */
  const targets = (state, symbol) =>
    (leaving[state] ?? []).filter(([, on]) => on === symbol).map(([, , target]) => target);

  /** @param {number[]} states */
  function closure(states) {
    const reached = new Set(states);
    for (const state of reached) for (const target of targets(state, "")) reached.add(target);
    return [...reached].sort((one, other) => one - other);
  }

  let live = closure(machine.starts);
  const sets = [live];
  for (const symbol of word) {
    live = closure(live.flatMap((state) => targets(state, symbol)));
    sets.push(live);
  }
  return sets;
}

/**
 * @param {Machine} machine
 * @param {number[]} states
 */
function placeInAutomaton(machine, states) {
  if (states.length === 0) return "no state";
  const names = states.map((state) => machine.states[state]).join(", ");
  return machine.deterministic ? names : `{${names}}`;
}

/**
 * @param {Element} listing
 * @param {number[]} parts
 * @param {boolean} isStart
 */
function placeInRegex(listing, parts, isStart) {
  if (parts.length === 0) return isStart ? "the beginning" : "no match";
  const columns = parts.map((part) => {
    const before = document.createRange();
    before.setStart(listing, 0);
    before.setEndBefore(listing.querySelector(`[data-part="${part}"]`) ?? listing);
    return [...before.toString()].length + 1;
  });
  return `character ${columns.join(" or ")}`;
}

/**
 * Write a run as exhibits.html does.
 * @param {Element} figure
 * @param {Machine} machine
 * @param {string[]} word
 */
function newRun(figure, machine, word) {
  const listing = figure.querySelector(".listing");
  const sets = liveSets(machine, word);
  const steps = sets.map((states, read) => {
    const lit = new Set(states.map((state) => machine.parts[state] ?? -1));
    const parts = [...lit].filter((part) => part >= 0);
    const place = listing
      ? placeInRegex(listing, parts, read === 0)
      : placeInAutomaton(machine, states);
    const step = element("li", { "data-parts": parts.join(" ") });
    const symbol = word[read - 1];
    if (symbol !== undefined) {
      const spoken = element("span", { class: "spoken" }, "reads ");
      step.append(element("span", { class: "read" }, spoken, element("span", {}, symbol)));
    }
    step.append(element("span", { class: "at" }, place));
    return step;
  });
  const isAccepted = sets.at(-1)?.some((state) => machine.accepting.includes(state));
  const named = element("code", {}, spelt(word, machine.alphabet));
  const outcome = element("b", {}, isAccepted ? "accepted" : "rejected");
  const title = element(
    "p",
    { class: "run-title" },
    element("span", {}, "Run on ", named, ": ", outcome),
  );
  return element("div", { class: "run typed" }, title, element("ol", {}, ...steps));
}

/**
 * @param {Element} answer
 * @param {Element} figure
 */
function offerTyping(answer, figure) {
  /** @type {Machine} */
  const machine = JSON.parse(figure.getAttribute("data-machine") ?? "");
  const input = element("input", { ...VERBATIM, maxlength: String(LONGEST_TEXT) });
  const result = element("div", { "aria-live": "polite" });
  const label = element("label", {}, "Try a word", input);
  const form = element("form", { class: "try" }, label, element("button", {}, "Run"));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    try {
      const run = newRun(figure, machine, wordIn(input.value, machine.alphabet));
      result.replaceChildren(run);
      const goToStep = makeSteppable(answer, run);
      goToStep(Infinity);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      result.replaceChildren(element("p", { class: "notice" }, error.message));
    }
  });
  answer.append(form, result);
}

for (const answer of document.querySelectorAll(".answer")) {
  for (const run of answer.querySelectorAll(".run")) {
    if (run instanceof HTMLElement) makeSteppable(answer, run);
  }
  const figure = answer.querySelector("[data-machine]");
  if (figure) offerTyping(answer, figure);
}
