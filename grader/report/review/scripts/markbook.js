/** Every task's present mark: a draft if there is one, and otherwise what the overrides say. */

/** @import {Draft} from "./drafts.js" */
/** @import {Mark} from "./marks.js" */
/** @import {Task} from "./page_data.js" */

import { asSaved, isUnsaved, keyOf, recallDraft, standing } from "./drafts.js";
import { fittedTo, signature } from "./marks.js";
import { data, questionOf, shelf } from "./page_data.js";

export class Markbook {
  /** @type {Map<Task, Draft>} */
  #drafts = new Map();
  /** @type {Map<Task, Draft>} Drafts that count only if the marker asks for them. */
  overtaken = new Map();
  /** False once the browser has refused to keep something. */
  isKept = shelf.keep("edition", data.edition);
  /** True once another tab has opened this assignment with other overrides. */
  isSuperseded = false;

  /** @param {() => void} onChangeElsewhere */
  constructor(onChangeElsewhere) {
    for (const task of data.tasks) {
      if (this.#restore(task) === "arrived") shelf.keep(keyOf(task), null);
    }
    const byKey = new Map(data.tasks.map((task) => [keyOf(task), task]));
    shelf.onKeptElsewhere((key) => {
      const task = byKey.get(key);
      if (task) this.#restore(task);
      if (key === "edition") this.isSuperseded = true;
      onChangeElsewhere();
    });
  }

  /** @param {Task} task */
  #restore(task) {
    const draft = recallDraft(task);
    if (!draft) return null;
    this.#drafts.delete(task);
    this.overtaken.delete(task);
    const outcome = standing(draft, task.given);
    const fitted = { ...draft, mark: fittedTo(draft.mark, questionOf(task)) };
    if (outcome === "ahead") this.#drafts.set(task, fitted);
    if (outcome === "overtaken") this.overtaken.set(task, fitted);
    return outcome;
  }

  /**
   * @param {Task} task
   * @param {Draft} draft
   */
  #store(task, draft) {
    this.#drafts.set(task, draft);
    if (!shelf.keep(keyOf(task), draft)) this.isKept = false;
  }

  /** @param {Task} task */
  markOf(task) {
    return this.#drafts.get(task)?.mark ?? task.given;
  }

  /**
   * @param {Task} task
   * @param {Mark} mark
   */
  set(task, mark) {
    const begun = { follows: [signature(task.given)], saved: null };
    this.overtaken.delete(task);
    this.#store(task, { ...(this.#drafts.get(task) ?? begun), mark });
  }

  /**
   * Where the grader gave a score, a comment is enough to show that a person has looked.
   * @param {Task} task
   */
  isDone(task) {
    const mark = this.markOf(task);
    if (mark.outdatedBy !== null) return false;
    if (task.isSettled || task.sort === "changed") return true;
    if (mark.score !== null || mark.rubric !== null) return true;
    return task.scores.length > 0 && mark.comment.trim() !== "";
  }

  unsavedCount() {
    const drafts = [...this.#drafts].filter(([, draft]) => draft.mark.outdatedBy !== "rubric");
    return drafts.filter(([task, draft]) => isUnsaved(draft, task.given)).length;
  }

  /** Return the marks that differ from the overrides. An outdated one must be accepted first. */
  changes() {
    /** @type {Map<Task, Mark>} */
    const changes = new Map();
    for (const task of data.tasks) {
      const mark = this.#drafts.get(task)?.mark;
      const isChange = mark?.outdatedBy === null && signature(mark) !== signature(task.given);
      if (isChange) changes.set(task, mark);
    }
    return changes;
  }

  noteSaved() {
    for (const [task, draft] of this.#drafts) {
      if (draft.mark.outdatedBy !== "rubric") this.#store(task, asSaved(draft));
    }
  }

  bringBackOvertaken() {
    for (const [task, draft] of [...this.overtaken]) this.set(task, draft.mark);
  }

  discardOvertaken() {
    for (const task of this.overtaken.keys()) shelf.keep(keyOf(task), null);
    this.overtaken.clear();
  }
}
