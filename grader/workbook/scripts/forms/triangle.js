/** A CYK table: the word along the bottom, and above it a row for each length. */

/** @import {TriangleForm} from "../page_data.js" */
/** @import {Host, Widget} from "./widget.js" */

import { VERBATIM, element } from "../../../report/scripts/elements.js";
import { signButtons } from "./sign_buttons.js";
import { onTyping } from "./typing.js";

/**
 * @param {TriangleForm} form
 * @param {Host} host
 * @returns {Widget}
 */
export function triangleWidget({ word, signs }, host) {
  const letters = word.map((symbol) => element("th", { scope: "col" }, symbol));
  /** Row 0 has the cells of length 1. */
  const cells = word.map((_, row) => word.slice(row).map((_, start) => cell(row, start)));

  /**
   * @param {number} row
   * @param {number} start
   */
  function cell(row, start) {
    const part = word.slice(start, start + row + 1).join("");
    const label = `Variables for ${part}, from symbol ${start + 1}`;
    const input = element("input", { ...VERBATIM, "aria-label": label });
    onTyping(input, report);
    input.addEventListener("focus", () => lightLetters(start, start + row));
    input.addEventListener("blur", () => lightLetters(0, -1));
    input.addEventListener("keydown", (event) => {
      if (event.key === "ArrowUp") cells[row + 1]?.[start]?.focus();
      if (event.key === "ArrowDown") cells[row - 1]?.[start]?.focus();
      if (event.key === "Enter") (cells[row]?.[start + 1] ?? cells[row + 1]?.[0])?.focus();
    });
    return input;
  }

  /**
   * Show which part of the word a cell is about.
   * @param {number} first
   * @param {number} last
   */
  function lightLetters(first, last) {
    letters.forEach((letter, at) => letter.classList.toggle("lit", first <= at && at <= last));
  }

  /** @param {string} gesture */
  function report(gesture) {
    const rows = cells.map((row) => row.map((input) => input.value.trim()));
    host.onChange(rows.flat().some(Boolean) ? rows : null, gesture);
  }

  const rows = cells.map((inputs, row) =>
    element(
      "tr",
      {},
      element("th", { scope: "row" }, String(row + 1)),
      ...inputs.map((input) => element("td", {}, input)),
    ),
  );
  const table = element(
    "table",
    { class: "triangle-form", "aria-label": host.label },
    ...rows.reverse(),
    element("tr", {}, element("th", { scope: "row" }, "Length"), ...letters),
  );
  const whole = element("div", { class: "text-box" }, element("div", { class: "scroll" }, table));
  whole.append(signButtons(signs, whole));

  return {
    element: whole,
    show(tree) {
      cells.forEach((inputs, row) => {
        const texts = Array.isArray(tree) ? tree[row] : [];
        inputs.forEach((input, start) => {
          input.value = Array.isArray(texts) ? String(texts[start] ?? "") : "";
        });
      });
    },
  };
}
