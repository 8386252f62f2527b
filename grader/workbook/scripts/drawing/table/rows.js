/** Keeping a table up to date in place, so that the focus and a click on its way are never lost. */

import { element } from "../../../../report/scripts/elements.js";

/**
 * @typedef {{element: HTMLElement, update: () => void}} Cell
 * @typedef {{title: string, cell: (row: number) => Cell}} Column
 */

export class LiveTable {
  #header = element("tr");
  #body = element("tbody");
  /** @type {string[]} */
  #titles = [];
  /** @type {Cell[][]} */
  #cells = [];

  /** @param {string} label */
  constructor(label) {
    const table = element(
      "table",
      { "aria-label": label },
      element("thead", {}, this.#header),
      this.#body,
    );
    this.element = element("div", { class: "scroll" }, table);
  }

  get rows() {
    return [...this.#body.rows];
  }

  /**
   * A cell knows only its row's number, and looks its value up again when it is updated.
   * @param {Column[]} columns
   * @param {number} count
   */
  show(columns, count) {
    const titles = columns.map((column) => column.title);
    const focused = this.#focusedCell();
    if (JSON.stringify(titles) !== JSON.stringify(this.#titles)) {
      this.#titles = titles;
      this.#cells = [];
      this.#body.replaceChildren();
      this.#header.replaceChildren(
        ...titles.map((title) => element(title ? "th" : "td", {}, title)),
      );
    }
    for (const row of this.rows.slice(count)) row.remove();
    this.#cells.splice(count);
    while (this.#cells.length < count) {
      const cells = columns.map((column) => column.cell(this.#cells.length));
      this.#cells.push(cells);
      this.#body.append(element("tr", {}, ...cells.map((cell) => element("td", {}, cell.element))));
    }
    for (const cell of this.#cells.flat()) cell.update();
    if (focused && !this.#focusedCell()) {
      const column = Math.max(titles.indexOf(focused.title), 0);
      this.#cells[focused.row]?.[column]?.element.focus();
    }
  }

  /** New columns bring new cells, so a cell is known by its row and its column's title. */
  #focusedCell() {
    for (const [row, cells] of this.#cells.entries()) {
      const column = cells.findIndex((cell) => cell.element === document.activeElement);
      if (column >= 0) return { row, title: this.#titles[column] ?? "" };
    }
    return null;
  }
}

/**
 * @param {HTMLInputElement | HTMLSelectElement} control
 * @param {() => {label: string, value: string}} look
 * @param {(value: string) => void} change Called when the field is left, and never for half a text.
 * @returns {Cell}
 */
export function textCell(control, look, change) {
  let shown = "";
  const take = () => {
    if (control.value === shown) return;
    shown = control.value;
    change(control.value.trim());
  };
  control.addEventListener("change", take);
  control.addEventListener("blur", take); // a sign that was typed by its button fires no change
  return {
    element: control,
    update() {
      const { label, value } = look();
      control.setAttribute("aria-label", label);
      const isBeingTyped = document.activeElement === control && control.value !== shown;
      if (isBeingTyped) return;
      control.value = value;
      shown = control.value;
      if (control instanceof HTMLInputElement) control.size = Math.max(value.length + 1, 5);
    },
  };
}
