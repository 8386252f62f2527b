/** The controls with which a marker hides names and takes a share of the work. */

/** @import {Choices} from "./route.js" */

import { typedById } from "../../scripts/elements.js";
import { shelf } from "./page_data.js";

const MOST_PARTS = 99;

const hidesNames = typedById("hide-names", HTMLInputElement);
const withSingles = typedById("with-singles", HTMLInputElement);
const question = typedById("only-question", HTMLSelectElement);
const part = typedById("part", HTMLInputElement);
const parts = typedById("parts", HTMLInputElement);

/**
 * @param {HTMLInputElement} field
 * @param {number} most
 */
function wholeNumberIn(field, most) {
  return Math.min(Math.max(Math.trunc(field.valueAsNumber) || 1, 1), most);
}

/** @returns {Choices} */
export function readChoices() {
  const count = wholeNumberIn(parts, MOST_PARTS);
  return {
    hidesNames: hidesNames.checked,
    withSingles: withSingles.checked,
    question: question.value,
    part: wholeNumberIn(part, count),
    parts: count,
  };
}

/** @param {Partial<Choices>} choices */
function fillInChoices(choices) {
  hidesNames.checked = choices.hidesNames ?? false;
  withSingles.checked = choices.withSingles ?? false;
  question.value = choices.question ?? "";
  if (question.selectedIndex < 0) question.value = "";
  part.value = String(choices.part ?? 1);
  parts.value = String(choices.parts ?? 1);
}

/**
 * Start from the choices of the last visit.
 * @param {(choices: Choices) => void} onChange
 */
export function watchChoices(onChange) {
  fillInChoices(shelf.recall("choices") ?? {});
  for (const control of [hidesNames, withSingles, question, part, parts]) {
    control.addEventListener("change", () => {
      // Someone who types "part 2" before "of 3" means at least two parts.
      if (control === part && part.valueAsNumber > parts.valueAsNumber) parts.value = part.value;
      const choices = readChoices();
      fillInChoices(choices);
      shelf.keep("choices", choices);
      onChange(choices);
    });
  }
}

/**
 * Describe the share, as in "q1c, part 2 of 3".
 * @param {Choices} choices
 */
export function shareInWords(choices) {
  const words = [];
  if (choices.question !== "") words.push(choices.question);
  if (choices.parts > 1) words.push(`part ${choices.part} of ${choices.parts}`);
  return words.join(", ");
}
