/** The rows, buttons and inputs that several forms are made of. */

/** @import {Form, LabelField} from "../page_data.js" */

import { VERBATIM, button, element } from "../../../report/scripts/elements.js";

/** @param {Form} form */
export function isOneLine(form) {
  return form.shape === "Ticks" || (form.shape === "TextBox" && form.lines === 1);
}

/**
 * The label stands beside a form of one line, and above any other.
 * @param {Form} form
 * @param {string} label
 * @param {...HTMLElement} contents
 */
export function labelledRow(form, label, ...contents) {
  const title = element("span", { class: "field-label" }, label);
  return element(
    "div",
    { class: isOneLine(form) ? "field is-one-line" : "field" },
    title,
    ...contents,
  );
}

/**
 * Return a row of buttons of which one is pressed, and a function that shows which.
 * @param {string} label
 * @param {string[]} names
 * @param {(place: number) => void} onPick
 */
export function switcher(label, names, onPick) {
  const buttons = names.map((name, place) => button(name, () => onPick(place)));
  return {
    element: element("div", { class: "ways", role: "group", "aria-label": label }, ...buttons),
    /** @param {number} picked */
    show(picked) {
      buttons.forEach((one, place) => one.setAttribute("aria-pressed", String(place === picked)));
    },
  };
}

/**
 * Return an input, or a list to pick from if the field has only some values.
 * @param {LabelField} field
 */
export function controlFor({ label, isOneOfSigns, signs, whenEmpty }) {
  if (!isOneOfSigns) {
    return element("input", { ...VERBATIM, "aria-label": label, placeholder: whenEmpty });
  }
  const options = signs.map((sign) => new Option(sign));
  const select = element("select", { "aria-label": label }, ...options);
  select.value = whenEmpty;
  return select;
}

/**
 * Return the signs that get buttons. A field that is picked from a list needs none.
 * @param {LabelField[]} fields
 */
export function signsToType(fields) {
  return fields.filter((field) => !field.isOneOfSigns).flatMap((field) => field.signs);
}
