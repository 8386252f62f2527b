// Drawing one tape: its cells in a row, with the state under the head.

import { element } from "../../scripts/elements.js";
import { symbolAt } from "./frames.js";
import { keepInView } from "./scrolling.js";

/** @import { Frame, Run, Tape } from "./frames.js" */

/** A run that uses no more cells than this shows them all, so that they stay in their places. */
const MOST_FIXED_CELLS = 80;
const SPARE_BLANKS = 2;

export class TapeView {
  /**
   * @param {Run} run
   * @param {number} index Which tape, from 0.
   */
  constructor(run, index) {
    this.run = run;
    this.index = index;
    this.used = cellsOf(run.frames.flatMap((frame) => frame.tapes));
    this.element = element("div", { class: "tape scroll", tabindex: "-1" });
  }

  /** @param {Frame} frame */
  show(frame) {
    const tape = frame.tapes[this.index];
    if (!tape) return;
    const fits = this.used.last - this.used.first < MOST_FIXED_CELLS;
    const { first, last } = fits ? this.used : cellsOf([tape]);
    const leftmost = this.run.hasLeftEnd ? Math.max(0, first - SPARE_BLANKS) : first - SPARE_BLANKS;

    const row = element("div", { class: "cells" });
    for (let cell = leftmost; cell <= last + SPARE_BLANKS; cell++) {
      row.append(this.drawCell(tape, cell, frame.name));
    }
    const scrolled = this.element.scrollLeft;
    this.element.replaceChildren(row);
    this.element.scrollLeft = scrolled;
    keepInView(this.element, row.querySelector(".head-state"));
  }

  /**
   * @param {Tape} tape
   * @param {number} cell
   * @param {string} state
   */
  drawCell(tape, cell, state) {
    const symbol = symbolAt(tape, cell, this.run.blank);
    const drawn = element("span", { class: "cell" }, element("span", {}, symbol ?? "…"));
    drawn.classList.toggle("blank", symbol === undefined || symbol === this.run.blank);
    drawn.classList.toggle("written", cell === tape.written);
    drawn.classList.toggle("left-end", this.run.hasLeftEnd && cell === 0);
    if (cell === tape.head) {
      drawn.classList.add("head");
      drawn.append(element("span", { class: "head-state" }, state));
    }
    return drawn;
  }
}

/**
 * The first and the last cell that any of the tapes shows.
 * @param {Tape[]} tapes
 */
function cellsOf(tapes) {
  return {
    first: Math.min(...tapes.map((tape) => tape.first)),
    last: Math.max(...tapes.map((tape) => tape.first + tape.cells.length - 1)),
  };
}
