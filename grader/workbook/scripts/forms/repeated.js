/** A list to which the student adds items, such as the steps of a construction. */

/** @import {RepeatedForm, Tree} from "../page_data.js" */
/** @import {Host, MakeWidget, Widget} from "./widget.js" */

import { button, element } from "../../../report/scripts/elements.js";
import { isWithControl } from "../../../report/scripts/key_presses.js";
import { isOneLine, labelledRow } from "./form_parts.js";

/** @typedef {{value: Tree | null, widget: Widget, row: HTMLElement}} Item */

/**
 * @param {RepeatedForm} form
 * @param {Host} host
 * @param {MakeWidget} make
 * @returns {Widget}
 */
export function repeatedWidget(form, host, make) {
  const noun = form.label.toLowerCase();
  const list = element("div", { class: "fields" });
  const adder = button(`Add ${/^[aeiou]/u.test(noun) ? "an" : "a"} ${noun}`, addByHand);
  /** @type {Item[]} */
  const items = [];

  /** @param {string} [gesture] */
  function report(gesture) {
    const filled = items.flatMap(({ value }) => (value === null ? [] : [value]));
    host.onChange(filled.length > 0 ? filled : null, gesture);
  }

  function add() {
    const place = items.length;
    const label = `${form.label} ${place + 1}`;
    const widget = make(form.item, {
      question: host.question,
      label: `${host.label}: ${label}`,
      onChange(value, gesture) {
        item.value = value;
        report(gesture);
      },
    });
    const remover = button("×", () => remove(place));
    remover.className = "remover";
    remover.setAttribute("aria-label", `Remove ${label.toLowerCase()}`);
    const row = labelledRow(form.item, label, widget.element, remover);
    /** @type {Item} */
    const item = { value: null, widget, row };
    items.push(item);
    list.append(row);
    return item;
  }

  /** A step that is a drawing or a grammar is mostly the one before it, so it begins as a copy. */
  function addByHand() {
    const before = items.at(-1)?.value ?? null;
    const item = add();
    if (!isOneLine(form.item) && before !== null) {
      item.value = before;
      item.widget.show(before);
      report();
    }
    item.row.querySelector("textarea")?.focus();
  }

  /** @param {number} place */
  function remove(place) {
    showAll(items.filter((_, at) => at !== place).map(({ value }) => value));
    adder.focus();
    report();
  }

  /**
   * The rows stay where they are, so that their numbers and the focus do too.
   * @param {(Tree | null)[]} values
   */
  function showAll(values) {
    const count = Math.max(values.length, form.least);
    while (items.length < count) add();
    for (const { row } of items.splice(count)) row.remove();
    items.forEach((item, at) => {
      item.value = values[at] ?? null;
      item.widget.show(item.value);
    });
  }

  list.addEventListener("keydown", (event) => {
    const isInLastRow = event.target instanceof Node && items.at(-1)?.row.contains(event.target);
    const isPlainEnter = event.key === "Enter" && !isWithControl(event);
    if (
      isOneLine(form.item) &&
      isPlainEnter &&
      isInLastRow &&
      event.target instanceof HTMLTextAreaElement
    )
      addByHand();
  });
  showAll([]);
  return {
    element: element("div", { class: "repeated" }, list, adder),
    show: (tree) => showAll(Array.isArray(tree) ? tree : []),
  };
}
