/** Stepping through a run that exhibits.html wrote, while the answer above it lights up. */

import { button, element } from "./elements.js";
import { stepByKey } from "./key_presses.js";

/**
 * Give a run its buttons and keys. Returns a function that goes to a step.
 * @param {Element} answer Holds the figure or the listing, and all of its runs.
 * @param {HTMLElement} run
 */
export function makeSteppable(answer, run) {
  const steps = [...run.querySelectorAll("li")];
  const voice = element("span", { class: "spoken", "aria-live": "polite" });
  const here = () => steps.findIndex((step) => step.hasAttribute("aria-current"));

  /** @param {number} index */
  function go(index) {
    const step = steps[Math.max(0, Math.min(index, steps.length - 1))];
    if (!step) return;
    light(answer, step);
    voice.textContent = `Step ${here()} of ${steps.length - 1}: ${step.textContent}`;
  }

  const back = button("← Back", () => go(here() - 1));
  const forward = button("Step →", () => go(here() + 1));
  const buttons = element("span", { class: "nowrap" }, back, " ", forward);
  run.querySelector(".run-title")?.append(buttons, voice);
  run.tabIndex = 0;
  steps.forEach((step, index) => step.addEventListener("click", () => go(index)));
  run.addEventListener("keydown", (event) => {
    const index = stepByKey(event, here(), steps.length - 1);
    if (index === undefined) return;
    event.preventDefault();
    go(index);
  });
  return go;
}

/**
 * @param {Element | null} step
 * @returns {Set<string | null>} The numbers of the states or symbols that it lights.
 */
function partsOf(step) {
  return new Set(step?.getAttribute("data-parts")?.split(" "));
}

/**
 * @param {Element} answer
 * @param {Element} step
 */
function light(answer, step) {
  const [before, now] = [partsOf(step.previousElementSibling), partsOf(step)];
  const symbol = step.querySelector(".read > :last-child")?.textContent;
  for (const old of answer.querySelectorAll("[aria-current]")) old.removeAttribute("aria-current");
  step.setAttribute("aria-current", "step");
  for (const part of answer.querySelectorAll("[data-part]")) {
    part.classList.toggle("lit", now.has(part.getAttribute("data-part")));
  }
  for (const arrow of answer.querySelectorAll("[data-from]")) {
    const from = arrow.getAttribute("data-from");
    const labels = arrow.getAttribute("data-labels")?.split("\n") ?? [];
    // The `a` of `a / 1` or of `a, X → ε`.
    const inputs = labels.map((label) => label.split(/ \/ |, /u)[0]);
    const readsSymbol = before.has(from) && inputs.some((input) => input === symbol);
    const isTaken = readsSymbol || (now.has(from) && inputs.includes("ε"));
    arrow.classList.toggle("lit", isTaken && now.has(arrow.getAttribute("data-to")));
  }
}
