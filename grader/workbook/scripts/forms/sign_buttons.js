/** Buttons for the signs that a keyboard lacks. */

import { button, element } from "../../../report/scripts/elements.js";

const TEXT_FIELDS = "textarea, input:not([type]), input[type=text]";

/**
 * Each button types into the field of the container that last had the focus.
 * @param {string[]} signs
 * @param {HTMLElement} container
 */
export function signButtons(signs, container) {
  /** @type {Element | null} */
  let last = null;
  container.addEventListener("focusin", ({ target }) => {
    if (target instanceof Element && target.matches(TEXT_FIELDS)) last = target;
  });

  const buttons = [...new Set(signs)].map((sign) =>
    button(sign, () =>
      typeInto(last?.isConnected ? last : container.querySelector(TEXT_FIELDS), sign),
    ),
  );
  const row = element(
    "div",
    { class: "signs", role: "toolbar", "aria-label": "Signs" },
    ...buttons,
  );
  row.hidden = buttons.length === 0;
  // The field keeps the focus, and so a phone keeps its keyboard.
  row.addEventListener("mousedown", (event) => event.preventDefault());
  makeOneTabStop(row, buttons);
  return row;
}

/**
 * @param {Element | null} field
 * @param {string} sign
 */
function typeInto(field, sign) {
  if (!(field instanceof HTMLInputElement || field instanceof HTMLTextAreaElement)) return;
  const end = field.value.length;
  field.setRangeText(sign, field.selectionStart ?? end, field.selectionEnd ?? end, "end");
  field.focus();
  field.dispatchEvent(new Event("input", { bubbles: true }));
}

/**
 * Tab reaches one of the buttons, and the arrow keys the others.
 * @param {HTMLElement} row
 * @param {HTMLButtonElement[]} buttons
 */
function makeOneTabStop(row, buttons) {
  let current = 0;
  const showCurrent = () => buttons.forEach((one, at) => (one.tabIndex = at === current ? 0 : -1));
  showCurrent();
  row.addEventListener("keydown", (event) => {
    if (event.key !== "ArrowLeft" && event.key !== "ArrowRight") return;
    event.preventDefault();
    event.stopPropagation();
    const step = event.key === "ArrowLeft" ? -1 : 1;
    current = (current + step + buttons.length) % buttons.length;
    showCurrent();
    buttons[current]?.focus();
  });
}
