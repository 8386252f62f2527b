/**
 * A draft is a mark that was given in this browser, and is not yet in the page's overrides.
 *
 * Each has a key of its own, so two tabs never overwrite each other's work on other answers. The
 * key holds the answer's fingerprint, so a draft never passes to an answer that has changed.
 */

/** @import {Mark} from "./marks.js" */
/** @import {Task} from "./page_data.js" */

import { signature } from "./marks.js";
import { data, shelf } from "./page_data.js";

/**
 * @typedef {object} Draft
 * @property {Mark} mark
 * @property {string[]} follows The signatures of the marks that it is known to be newer than: that
 *   of the overrides when it was begun, and each version of it that was saved.
 * @property {{signature: string, edition: string} | null} saved What Save last wrote for it, and
 *   which overrides the page had then.
 */

/** @param {Task} task */
export function keyOf(task) {
  const subject = task.mistake === null ? [task.students[0], task.answer] : [task.mistake];
  return JSON.stringify([task.question, ...subject]);
}

/** @param {Task} task */
export function recallDraft(task) {
  const draft = /** @type {Draft | null} */ (shelf.recall(keyOf(task)));
  const isWhole = typeof draft?.mark?.comment === "string" && Array.isArray(draft.follows);
  return isWhole ? draft : null;
}

/**
 * @param {Draft} draft
 * @param {Mark} given
 */
export function isUnsaved(draft, given) {
  return signature(draft.mark) !== (draft.saved?.signature ?? signature(given));
}

/**
 * Say how a draft stands to the mark in the page's overrides.
 *
 * - "arrived": they say the same, so the draft has done its job.
 * - "overtaken": the overrides may be the newer. They hold a mark that the draft never saw, or they
 *   have changed since the draft was saved and yet do without it.
 * - "ahead": the draft is the newer.
 * @param {Draft} draft
 * @param {Mark} given
 */
export function standing(draft, given) {
  const isSaved = !isUnsaved(draft, given);
  if (isSaved && signature(draft.mark) === signature(given)) return "arrived";
  const wasLeftOut = isSaved && draft.saved?.edition !== data.edition;
  if (draft.follows.includes(signature(given)) && !wasLeftOut) return "ahead";
  return signature(draft.mark) === signature(given) ? "arrived" : "overtaken";
}

/**
 * @param {Draft} draft
 * @returns {Draft}
 */
export function asSaved(draft) {
  const saved = { signature: signature(draft.mark), edition: data.edition };
  return { mark: draft.mark, follows: [...new Set([...draft.follows, saved.signature])], saved };
}
