/** A small form that lies on the canvas, at the state or the arrow that it is about. */

/** @import {LabelField} from "../../page_data.js" */
/** @import {Point} from "../geometry/plane.js" */

import { button, element } from "../../../../report/scripts/elements.js";
import { isWithControl, keyName } from "../../../../report/scripts/key_presses.js";
import { controlFor, signsToType } from "../../forms/form_parts.js";
import { signButtons } from "../../forms/sign_buttons.js";

/**
 * @typedef {object} Request
 * @property {string} title
 * @property {Point} place On the canvas.
 * @property {LabelField[]} fields
 * @property {Record<string, string>[]} rows
 * @property {boolean} takesMoreRows
 * @property {(rows: Record<string, string>[], isConfirmed: boolean) => string | void} take Returns a
 *   complaint if it refuses them. They are not confirmed if the student just went elsewhere.
 * @property {() => void} onClose
 */

/**
 * @param {HTMLElement} stage
 * @param {Request} request
 * @returns {(isConfirmed: boolean) => void} Takes what was typed, and closes it.
 */
export function openPopover(stage, { title, place, fields, rows, takesMoreRows, take, onClose }) {
  const grid = element(
    "div",
    { class: "popover-fields" },
    ...fields.map(({ label }) => element("small", {}, label)),
  );
  grid.style.gridTemplateColumns = `repeat(${fields.length}, minmax(0, 1fr))`;
  const complaint = element("p", { class: "slip", role: "alert" });
  const box = element(
    "div",
    { class: "popover", role: "dialog", "aria-label": title, tabindex: "-1" },
    grid,
  );
  /** @type {(HTMLInputElement | HTMLSelectElement)[][]} */
  const controls = [];
  let isOpen = true;

  /** @param {Record<string, string>} values */
  function addRow(values) {
    const row = fields.map((field) => {
      const control = controlFor(field);
      if (values[field.key]) control.value = String(values[field.key]);
      return control;
    });
    controls.push(row);
    grid.append(...row);
    row[0]?.focus({ preventScroll: true });
  }

  function close() {
    isOpen = false;
    box.remove();
    onClose();
  }

  /** @param {boolean} isConfirmed */
  function finish(isConfirmed) {
    if (!isOpen) return;
    const typed = controls.map((row) =>
      Object.fromEntries(fields.map(({ key }, at) => [key, row[at]?.value.trim() ?? ""])),
    );
    const refusal = take(typed, isConfirmed);
    if (refusal && isConfirmed) complaint.textContent = refusal;
    else close();
  }

  const done = button("Done", () => finish(true));
  done.className = "primary";
  const more = takesMoreRows ? [button("Another move", () => addRow({}))] : [];
  const commands = element(
    "div",
    { class: "popover-commands" },
    ...more,
    button("Cancel", close),
    done,
  );
  box.append(signButtons(signsToType(fields), box), complaint, commands);
  box.addEventListener("keydown", (event) => {
    if (event.key === "Escape") close();
    else if (event.key === "Enter" && !(event.target instanceof HTMLButtonElement)) finish(true);
    else if (!isWithControl(event) || keyName(event) === "s") return;
    // Within the form, undoing is the field's own. Enter and Escape mean nothing to the canvas.
    if (event.key !== "Enter" || !isWithControl(event)) event.stopPropagation();
  });
  box.addEventListener("focusout", ({ relatedTarget }) => {
    if (relatedTarget instanceof Node && !box.contains(relatedTarget)) finish(false);
  });

  box.style.width = `min(${10 + 4 * fields.length}rem, 100%)`;
  stage.append(box);
  for (const row of rows) addRow(row);
  box.style.left = `${Math.max(0, Math.min(place.x - box.offsetWidth / 2, stage.clientWidth - box.offsetWidth))}px`;
  box.style.top = `${Math.max(0, Math.min(place.y - 20, stage.clientHeight - box.offsetHeight))}px`;
  return finish;
}
