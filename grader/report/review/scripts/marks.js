/** A mark, the score that it gives, and the ways to change it. A mark is never changed in place. */

/** @import {Entry, Question, Task} from "./page_data.js" */

/**
 * @typedef {object} Mark
 * @property {string[] | null} rubric The ticked items. An empty list says that none applies.
 * @property {string | null} score As it was written. It wins over the rubric.
 * @property {string} comment
 * @property {"answer" | "rubric" | null} outdatedBy What has changed since it was given.
 */

/** @type {Mark} */
export const NO_MARK = { rubric: null, score: null, comment: "", outdatedBy: null };

/** Sums of fractions such as 1/3 are not exact. */
const SLACK = 1e-9;
// `2`, `0.5`, `0,5` or `.5`, perhaps followed by `%` or by `/3`.
const AMOUNT = /^(\d{1,30}(?:[.,]\d{0,30})?|\.\d{1,30})\s*(?:(%)|\/\s*(0*[1-9]\d{0,29}))?$/;

/**
 * Equal marks have equal signatures.
 * @param {Mark} mark
 */
export function signature(mark) {
  const items = mark.rubric === null ? null : [...mark.rubric].sort();
  return JSON.stringify([items, mark.score, mark.comment.trim(), mark.outdatedBy]);
}

/**
 * Read a score as the grader does. Return null unless it lies between 0 and the points.
 * @param {string} written
 * @param {Question} question
 */
export function readScore(written, question) {
  const match = AMOUNT.exec(written.trim());
  if (!match) return null;
  const [, decimal = "", percent, denominator = "1"] = match;
  const number = Number(decimal.replace(",", "."));
  const score = percent ? (question.points * number) / 100 : number / Number(denominator);
  return score <= question.points ? score : null;
}

/**
 * @param {Mark} mark
 * @param {Question} question
 */
export function scoreOf(mark, question) {
  if (mark.score !== null) return readScore(mark.score, question);
  if (mark.rubric === null) return null;
  const sum = question.start + worth(mark.rubric, question);
  return Math.min(Math.max(sum, 0), question.points);
}

/**
 * @param {string[]} ticked
 * @param {Question} question
 */
function worth(ticked, question) {
  const items = question.rubric.filter((item) => ticked.includes(item.written));
  return items.reduce((sum, item) => sum + item.points, 0);
}

/**
 * Tick an item, or untick it. The score follows the rubric from then on.
 *
 * Taking back the only tick leaves the answer unmarked, so that a slip of the hand gives no score.
 * @param {Mark} mark
 * @param {string} written
 * @param {Question} question
 * @returns {Mark}
 */
export function toggled(mark, written, question) {
  const ticked = new Set(mark.rubric);
  if (!ticked.delete(written)) ticked.add(written);
  const rubric = question.rubric.map((item) => item.written).filter((item) => ticked.has(item));
  return { ...mark, rubric: rubric.length > 0 ? rubric : null, score: null };
}

/**
 * Tick every item that earns points, if together they make exactly full marks.
 * @param {Mark} mark
 * @param {Question} question
 * @returns {Mark}
 */
export function withFullMarks(mark, question) {
  const gains = question.rubric.filter((item) => item.points > 0).map((item) => item.written);
  const addsUp = Math.abs(question.start + worth(gains, question) - question.points) < SLACK;
  if (question.rubric.length > 0 && addsUp) return { ...mark, rubric: gains, score: null };
  // Points such as 10/3 have no exact decimal.
  const isExact = Number(question.points.toFixed(4)) === question.points;
  return { ...mark, rubric: null, score: isExact ? String(question.points) : "100%" };
}

/**
 * @param {Mark} mark
 * @param {Question} question
 * @returns {Mark}
 */
export function withNoMarks(mark, question) {
  const countsUp = question.rubric.length > 0 && question.start === 0;
  if (countsUp) return { ...mark, rubric: [], score: null };
  return { ...mark, score: "0" };
}

/**
 * Drop what the question cannot take, as its rubric or points may have changed since the marking.
 * @param {Mark} mark
 * @param {Question} question
 * @returns {Mark}
 */
export function fittedTo(mark, question) {
  const known = question.rubric.map((item) => item.written);
  const ticked = mark.rubric ?? [];
  const kept = ticked.filter((item) => known.includes(item));
  const rubricFits = mark.rubric === null || (known.length > 0 && kept.length === ticked.length);
  const scoreFits = mark.score === null || readScore(mark.score, question) !== null;
  if (rubricFits && scoreFits) return mark;
  return {
    rubric: kept.length > 0 ? kept : null,
    score: scoreFits ? mark.score : null,
    comment: mark.comment,
    outdatedBy: "rubric",
  };
}
