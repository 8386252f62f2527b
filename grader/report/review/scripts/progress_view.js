/** What is left, what is unsaved, and what to do next. */

/** @import {Markbook} from "./markbook.js" */
/** @import {Task} from "./page_data.js" */
/** @import {Pile, Route, Stop} from "./route.js" */

import { button, byId, element, setText, typedById } from "../../scripts/elements.js";
import { data, isOptional } from "./page_data.js";
import { counted } from "./phrases.js";

const allRequired = data.tasks.filter((task) => !isOptional(task));

export class ProgressView {
  #markbook;
  #onPick;
  /** @type {Map<Pile, HTMLButtonElement>} */
  #tabs = new Map();

  /**
   * @param {Markbook} markbook
   * @param {(pile: Pile) => void} onPick
   */
  constructor(markbook, onPick) {
    this.#markbook = markbook;
    this.#onPick = onPick;
  }

  /** @param {Route} route */
  showPiles(route) {
    this.#tabs.clear();
    const row = [];
    for (const pile of route.piles) {
      const tab = button(`${pile.question} ${pile.title} `, () => this.#onPick(pile));
      tab.append(element("small"));
      this.#tabs.set(pile, tab);
      const isFirstOptional = pile.tasks[0] === route.optional[0];
      if (isFirstOptional) row.push(element("span", { class: "rules" }, "Optional:"));
      row.push(tab);
    }
    byId("piles").replaceChildren(...row);
  }

  /**
   * @param {Route} route
   * @param {Stop} stop
   */
  refresh(route, stop) {
    const left = this.#leftOf(route.required);
    const total = route.required.length;
    setText(byId("left"), total === 0 ? "Nothing to mark" : `${left} of ${total} left`);
    const bar = typedById("progress", HTMLProgressElement);
    bar.hidden = total === 0;
    bar.max = Math.max(total, 1);
    bar.value = total - left;
    const current = stop === null ? null : route.pileOf(stop);
    for (const [pile, tab] of this.#tabs) this.#refreshTab(pile, tab, pile === current);
    this.#refreshSaving();
    if (stop === null) this.#refreshSummary(route, left);
  }

  /** @param {Task[]} tasks */
  #leftOf(tasks) {
    return tasks.filter((task) => !this.#markbook.isDone(task)).length;
  }

  /**
   * @param {Pile} pile
   * @param {HTMLButtonElement} tab
   * @param {boolean} isCurrent
   */
  #refreshTab(pile, tab, isCurrent) {
    const left = this.#leftOf(pile.tasks);
    const progress = left === 0 ? "✓" : `${left} left`;
    const count = /** @type {HTMLElement} */ (tab.lastElementChild);
    setText(count, pile.isOptional ? String(pile.tasks.length) : progress);
    if (isCurrent && tab.ariaCurrent !== "true") {
      byId("piles").scrollLeft = tab.offsetLeft - tab.offsetWidth;
    }
    tab.ariaCurrent = String(isCurrent);
  }

  #refreshSaving() {
    const markbook = this.#markbook;
    const unsaved = markbook.unsavedCount();
    const isAhead = markbook.changes().size > 0;
    const atRest = isAhead ? "Saved" : "";
    setText(byId("unsaved"), unsaved > 0 ? `${unsaved} unsaved` : atRest);
    if (unsaved > 0) byId("just-saved").hidden = true;
    byId("not-kept").hidden = markbook.isKept;
    byId("superseded").hidden = !markbook.isSuperseded;
    byId("overtaken").hidden = markbook.overtaken.size === 0;
    setText(byId("overtaken-count"), counted(markbook.overtaken.size, "mark"));
    byId("next-steps").hidden = unsaved === 0 && !isAhead;
  }

  /**
   * @param {Route} route
   * @param {number} left
   */
  #refreshSummary(route, left) {
    const leftToOthers = this.#leftOf(allRequired) - left;
    let title = "Everything is marked";
    let text = "No answer is waiting for a person.";
    if (left > 0) {
      title = `${counted(left, "answer")} still to mark`;
      text = "You can save at any time, and carry on later.";
    } else if (leftToOthers > 0) {
      title = "Your share is marked";
      text = `Outside your share: ${counted(leftToOthers, "answer")} to mark.`;
    } else if (allRequired.length === 0) {
      title = "Nothing needs marking";
      text = "The grader read and judged every answer.";
    }
    setText(byId("summary-title"), title);
    setText(byId("summary-text"), text);
    byId("to-unmarked").hidden = left === 0;
    byId("to-mistakes").hidden = !data.tasks.some(isOptional);
  }
}
