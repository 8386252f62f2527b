/** The marker's place in the work. It ties the markbook and the route to the views. */

/** @import {Mark} from "./marks.js" */
/** @import {Task} from "./page_data.js" */
/** @import {Choices, Pile, Stop} from "./route.js" */

import { AnswerView } from "./answer_view.js";
import { readChoices, shareInWords, watchChoices } from "./choices_form.js";
import { keyOf } from "./drafts.js";
import { byId, download } from "../../scripts/elements.js";
import { focusAnswer } from "./keys.js";
import { entriesWith } from "./entries.js";
import { MarkPanel } from "./mark_panel.js";
import { Markbook } from "./markbook.js";
import { signature } from "./marks.js";
import { shelf, studentsOf } from "./page_data.js";
import { ProgressView } from "./progress_view.js";
import { Route } from "./route.js";
import { preloadPictures } from "./work_view.js";
import { overridesYaml } from "./yaml_writing.js";

export class Desk {
  markbook = new Markbook(() => this.refresh());
  panel = new MarkPanel(this.markbook, (task, mark, field) => this.#edit(task, mark, field));
  answer = new AnswerView();
  #progress = new ProgressView(this.markbook, (pile) => this.#goTo(this.#startOf(pile)));
  #choices;
  #route;
  /** @type {Stop} */
  #stop = null;
  /** @type {{task: Task, before: Mark, field: HTMLElement | null}[]} */
  #history = [];

  constructor() {
    watchChoices((choices) => this.#choose(choices));
    this.#choices = readChoices();
    this.#route = new Route(this.#choices);
    this.#showRoute();
    // Carry on from the place of the last visit, unless there is no work left.
    const place = shelf.recall("place");
    const lastSeen = this.#route.required.find((task) => keyOf(task) === place);
    const firstLeft = this.#nextLeft();
    this.#goTo(firstLeft === null ? null : (lastSeen ?? firstLeft));
  }

  /** @param {Choices} choices */
  #choose(choices) {
    const stop = this.#stop;
    const isNewlyShuffled = choices.hidesNames && !this.#choices.hidesNames;
    this.#choices = choices;
    this.#route = new Route(choices);
    this.#showRoute();
    this.#stop = null;
    if (stop === null || !this.#route.stops.includes(stop)) this.#show(this.#nextLeft());
    else this.#show(isNewlyShuffled ? this.#startOf(this.#route.pileOf(stop)) : stop);
  }

  #showRoute() {
    this.#progress.showPiles(this.#route);
    byId("share").textContent = shareInWords(this.#choices) || "everything";
    byId("find-row").hidden = this.#choices.hidesNames;
  }

  /** @param {Stop} stop */
  #show(stop) {
    this.#stop = stop;
    byId("answer").className = stop === null ? "at-summary" : "at-task";
    byId("answer").setAttribute("aria-labelledby", stop === null ? "summary-title" : "heading");
    this.panel.show(stop);
    if (stop !== null) {
      this.answer.show(stop, this.#route.pileOf(stop), this.#choices.hidesNames);
      shelf.keep("place", keyOf(stop));
      const next = this.#route.beyond(stop, 1);
      if (next !== null) preloadPictures(next);
    }
    this.refresh();
  }

  /** @param {Stop} stop */
  #goTo(stop) {
    const isSameQuestion = stop !== null && stop.question === this.#stop?.question;
    focusAnswer();
    byId("just-saved").hidden = true;
    this.#show(stop);
    window.scrollTo(0, 0);
    // In a narrow window the question stands above the answer, and need not be read again.
    const isBelowQuestion = byId("work").offsetTop > byId("question").offsetTop;
    if (isSameQuestion && isBelowQuestion) byId("work").scrollIntoView();
  }

  refresh() {
    this.panel.refresh();
    this.#progress.refresh(this.#route, this.#stop);
  }

  #nextLeft() {
    return this.#route.nextLeft(this.#stop, (task) => this.markbook.isDone(task));
  }

  /** @param {Pile} pile */
  #startOf(pile) {
    return pile.tasks.find((task) => !this.markbook.isDone(task)) ?? pile.tasks[0] ?? null;
  }

  /** @param {number} steps */
  move(steps) {
    this.#goTo(this.#route.beyond(this.#stop, steps));
  }

  /** @param {1 | -1} direction */
  movePile(direction) {
    const { piles } = this.#route;
    const requiredPiles = piles.filter((pile) => !pile.isOptional).length;
    /** @type {(Pile | null)[]} */
    const inTurn = [...piles.slice(0, requiredPiles), null, ...piles.slice(requiredPiles)];
    const current = this.#stop === null ? null : this.#route.pileOf(this.#stop);
    const pile = inTurn[inTurn.indexOf(current) + direction];
    if (pile) this.#goTo(this.#startOf(pile));
    else if (pile === null) this.#goTo(null);
  }

  goToUnmarked() {
    this.#goTo(this.#nextLeft());
  }

  /** With no group to show, the single wrong answers are all that there is to see. */
  goToMistakes() {
    const hasNoGroups = this.#route.optional.length === 0;
    if (hasNoGroups && !this.#choices.withSingles) byId("with-singles").click();
    this.#goTo(this.#route.optional[0] ?? null);
  }

  /**
   * Go to the next answer of a student whose name holds `text`. Return whether there is one.
   * @param {string} text
   */
  find(text) {
    const { stops } = this.#route;
    const after = stops.indexOf(this.#stop) + 1;
    const sought = text.trim().toLowerCase();
    const found = [...stops.slice(after), ...stops.slice(0, after)].find((stop) => {
      const students = stop === null ? [] : studentsOf(stop);
      return students.some((student) => student.label.toLowerCase().includes(sought));
    });
    if (found) this.#goTo(found);
    return found !== undefined;
  }

  /**
   * @param {Task} task
   * @param {Mark} mark
   * @param {HTMLElement | null} field A run of typing in one field is undone as a whole.
   */
  #edit(task, mark, field) {
    const before = this.markbook.markOf(task);
    const last = this.#history.at(-1);
    const isSameTyping = field !== null && last?.field === field && last.task === task;
    if (!isSameTyping && signature(mark) !== signature(before)) {
      this.#history.push({ task, before, field });
    }
    this.markbook.set(task, mark);
    this.refresh();
  }

  undo() {
    const last = this.#history.pop();
    if (!last) return;
    this.markbook.set(last.task, last.before);
    const isElsewhere = last.task !== this.#stop && this.#route.stops.includes(last.task);
    if (isElsewhere) this.#goTo(last.task);
    else this.refresh();
  }

  save() {
    const text = overridesYaml(entriesWith(this.markbook.changes()));
    download("overrides.yaml", text, "application/yaml");
    this.markbook.noteSaved();
    byId("just-saved").hidden = false;
    this.refresh();
  }
}
