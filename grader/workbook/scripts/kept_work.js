/** What the browser keeps of a student's work, for each handout apart. */

/** @import {Answer} from "./answers_file.js" */

import { Shelf } from "../../report/scripts/shelf.js";
import { data } from "./page_data.js";

/**
 * @typedef {object} Kept
 * @property {Answer} answer
 * @property {string} downloaded Its entry in the last file that was downloaded or opened.
 */

const editions = new Shelf(`workbook ${data.name}`);
const shelf = shelfOf(data.edition);

/** @param {string} edition */
function shelfOf(edition) {
  return new Shelf(`workbook ${data.name} ${edition}`);
}

/**
 * Any other local page can write to the store, so what comes out of it is checked.
 * @param {unknown} value
 * @returns {Kept | null}
 */
function asKept(value) {
  const kept = /** @type {Partial<Kept> | null} */ (value);
  const original = kept?.answer?.original;
  const hasAnswer =
    kept?.answer?.tree !== undefined && (original === null || typeof original === "string");
  return hasAnswer && typeof kept?.downloaded === "string" ? /** @type {Kept} */ (kept) : null;
}

/** @param {string} questionId */
export function recallWork(questionId) {
  return asKept(shelf.recall(questionId));
}

/**
 * Return whether the browser took it.
 * @param {string} questionId
 * @param {Kept} kept
 */
export function keepWork(questionId, kept) {
  return shelf.keep(questionId, kept) && editions.keep("latest", data.edition);
}

/** @param {(questionId: string) => void} listener */
export function onWorkInAnotherTab(listener) {
  shelf.onKeptElsewhere(listener);
}

/**
 * Return the answers to another edition, as there is once the instructor has corrected a prompt.
 * @returns {Map<string, Answer>}
 */
export function workOnAnotherEdition() {
  const latest = editions.recall("latest");
  const answers = new Map();
  if (typeof latest !== "string" || latest === data.edition) return answers;
  for (const { id } of data.questions) {
    const kept = asKept(shelfOf(latest).recall(id));
    if (kept) answers.set(id, kept.answer);
  }
  return answers;
}
