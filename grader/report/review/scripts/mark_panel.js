/** The rubric, the score and the comment for the task in view. */

/** @import {Markbook} from "./markbook.js" */
/** @import {Mark} from "./marks.js" */
/** @import {Task} from "./page_data.js" */

import { offersFor, showOffers } from "./comments.js";
import { byId, element, fromTemplate, setText, typedById } from "../../scripts/elements.js";
import { focusAnswer } from "./keys.js";
import { NO_MARK, readScore, scoreOf, toggled, withFullMarks, withNoMarks } from "./marks.js";
import { questionOf } from "./page_data.js";
import { shownPoints } from "./phrases.js";

const OUTDATED = {
  answer: "This answer has changed since it was given the mark below.",
  rubric: "The rubric or the points have changed since this was marked.",
};

export class MarkPanel {
  /** @type {Task | null} */
  #task = null;
  #markbook;
  #onEdit;
  #score = typedById("score", HTMLInputElement);
  #comment = typedById("comment", HTMLTextAreaElement);
  /** @type {Mark} The mark as it was before the typing in the score field began. */
  #beforeTyping = NO_MARK;

  /**
   * @param {Markbook} markbook
   * @param {(task: Task, mark: Mark, field: HTMLElement | null) => void} onEdit
   */
  constructor(markbook, onEdit) {
    this.#markbook = markbook;
    this.#onEdit = onEdit;
    byId("rubric").addEventListener("change", (event) => {
      this.tick(this.#boxes().findIndex((box) => box === event.target));
    });
    this.#comment.addEventListener("input", () => {
      this.#edit((mark) => ({ ...mark, comment: this.#comment.value }), this.#comment);
    });
    this.#score.addEventListener("focus", () => {
      if (this.#task) this.#beforeTyping = markbook.markOf(this.#task);
      this.#score.select();
    });
    this.#score.addEventListener("input", () => this.#takeTypedScore());
    this.#score.addEventListener("blur", () => this.refresh());
  }

  #boxes() {
    return [...byId("rubric").querySelectorAll("input")];
  }

  /**
   * Any change shows that the marker has seen the answer as it stands.
   * @param {(mark: Mark, task: Task) => Mark} change
   * @param {HTMLElement | null} field Where it was typed.
   */
  #edit(change, field = null) {
    const task = this.#task;
    if (!task) return;
    this.#onEdit(task, { ...change(this.#markbook.markOf(task), task), outdatedBy: null }, field);
  }

  /** A score such as 15 out of 10 is refused whole, and does not leave its 1 behind. */
  #takeTypedScore() {
    const typed = this.#score.value.trim();
    if (!this.#task) return;
    if (this.hasBadScore()) this.#onEdit(this.#task, this.#beforeTyping, this.#score);
    else this.#edit((mark) => ({ ...mark, score: typed === "" ? null : typed }), this.#score);
  }

  hasBadScore() {
    const typed = this.#score.value.trim();
    return this.#task !== null && typed !== "" && readScore(typed, questionOf(this.#task)) === null;
  }

  /**
   * A number key ticks that item, and 0 gives no marks. Where there is no rubric, it begins a
   * score, which may go on as "10" or "0.5".
   * @param {number} number
   */
  pressNumber(number) {
    if (!this.#task) return;
    if (questionOf(this.#task).rubric.length === 0) {
      this.#score.focus();
      this.#score.value = String(number);
      this.#takeTypedScore();
    } else if (number === 0) {
      this.giveNoMarks();
    } else {
      this.tick(number - 1);
    }
  }

  /** @param {number} index */
  tick(index) {
    const item = this.#task ? questionOf(this.#task).rubric[index] : undefined;
    if (item) this.#edit((mark, task) => toggled(mark, item.written, questionOf(task)));
  }

  giveFullMarks() {
    this.#edit((mark, task) => withFullMarks(mark, questionOf(task)));
  }

  giveNoMarks() {
    this.#edit((mark, task) => withNoMarks(mark, questionOf(task)));
  }

  clear() {
    this.#edit(() => NO_MARK);
  }

  confirm() {
    this.#edit((mark) => mark);
  }

  /** @param {Task | null} task */
  show(task) {
    if (task && task.question !== this.#task?.question) {
      byId("rubric").replaceChildren(fromTemplate(`rubric-${task.question}`));
    }
    this.#task = task;
  }

  refresh() {
    const task = this.#task;
    if (!task) return;
    const mark = this.#markbook.markOf(task);
    const question = questionOf(task);
    this.#boxes().forEach((box, index) => {
      box.checked = mark.rubric?.includes(String(question.rubric[index]?.written)) ?? false;
    });
    const isTypingScore = document.activeElement === this.#score && document.hasFocus();
    if (!isTypingScore) this.#score.value = mark.score ?? "";
    if (this.#comment.value !== mark.comment) this.#comment.value = mark.comment;
    this.#score.setAttribute("aria-invalid", String(this.hasBadScore()));
    const fault = `Give a number from 0 to ${shownPoints(question.points)}.`;
    setText(byId("score-fault"), this.hasBadScore() ? fault : "");

    this.#showOutcome(task, mark);
    this.#showNotes(task, mark);
    showOffers(offersFor(this.#markbook, task), (comment) => {
      focusAnswer();
      this.#edit((present) => ({ ...present, comment }));
    });
  }

  /**
   * @param {Task} task
   * @param {Mark} mark
   */
  #showOutcome(task, mark) {
    const question = questionOf(task);
    const given = scoreOf(mark, question);
    const isDone = this.#markbook.isDone(task);
    const standing = task.scores.length > 0 ? rangeOf(task.scores) : "–";
    setText(byId("points"), given === null ? standing : shownPoints(given));
    setText(byId("most"), shownPoints(question.points));
    const notDone = task.scores.length > 0 ? "From the grader" : "Not marked";
    const state = mark.outdatedBy === null ? notDone : "Look again";
    setText(byId("state"), isDone ? "✓ Marked" : state);
    byId("state").className = `badge ${isDone ? "correct" : "missing"}`;
  }

  /**
   * @param {Task} task
   * @param {Mark} mark
   */
  #showNotes(task, mark) {
    byId("outdated").hidden = mark.outdatedBy === null;
    if (mark.outdatedBy !== null) setText(byId("outdated-text"), OUTDATED[mark.outdatedBy]);
    const notes = [...task.notes];
    const hasScore = mark.score !== null || mark.rubric !== null;
    if (hasScore && task.scores.length > 0) notes.push(`The grader gave ${rangeOf(task.scores)}.`);
    if (mark.score !== null && mark.rubric?.length) notes.push("The score wins over the ticks.");
    if (this.#markbook.overtaken.has(task)) {
      notes.push("This browser holds another mark for this, which was set aside.");
    }
    byId("notes").replaceChildren(...notes.map((note) => element("li", {}, note)));
  }
}

/**
 * Equal mistakes can earn different credit, as in "4 to 6".
 * @param {number[]} scores
 */
function rangeOf(scores) {
  const ends = new Set([Math.min(...scores), Math.max(...scores)]);
  return [...ends].map(shownPoints).join(" to ");
}
