/** From a mark to the entry of an overrides file that gives it. */

/** @import {Mark} from "./marks.js" */
/** @import {Entry, Task} from "./page_data.js" */

import { data } from "./page_data.js";

/**
 * Return the entries that were there, with each changed one in its old place, and then the new.
 * @param {Map<Task, Mark>} changes
 */
export function entriesWith(changes) {
  /** @type {(Entry | null)[]} */
  const entries = [...data.entries];
  for (const [task, mark] of changes) {
    for (const place of task.entries) entries[place] = null;
    entries[task.entries[0] ?? entries.length] = entryFor(task, mark);
  }
  return entries.filter((entry) => entry !== null);
}

/**
 * For a mark that was cleared, the entry does nothing but withdraw those that it `replaces`.
 * @param {Task} task
 * @param {Mark} mark
 */
function entryFor(task, mark) {
  /** @type {Entry} */
  const entry =
    task.mistake === null
      ? { student: String(task.students[0]), question: task.question }
      : { question: task.question, mistake: task.mistake };
  if (mark.rubric !== null) entry.rubric = mark.rubric;
  if (mark.score !== null) entry.score = mark.score;
  if (mark.comment.trim() !== "") entry.comment = mark.comment.trim();
  if (task.mistake === null) entry.answer = task.answer;
  const replaced = task.entries.map((place) => /** @type {Entry} */ (data.entries[place]));
  if (replaced.length > 0) entry.replaces = replaced.flatMap(withPredecessors);
  return entry;
}

/**
 * Another marker's file may carry any earlier version along, so every one of them is named.
 * @param {Entry} entry
 * @returns {Entry[]}
 */
function withPredecessors(entry) {
  const { replaces = [], ...itself } = entry;
  return [itself, .../** @type {Entry[]} */ (replaces)];
}
