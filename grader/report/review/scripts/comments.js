/** Offering the comments that were given before on the same question. */

/** @import {Markbook} from "./markbook.js" */
/** @import {Task} from "./page_data.js" */

import { button, byId } from "../../scripts/elements.js";
import { data } from "./page_data.js";

const MOST_OFFERED = 5;

/**
 * @typedef {object} Offer
 * @property {string} comment
 * @property {string} result What the field will hold if the offer is taken.
 */

/**
 * Return the most used comments. Those that contain the line being typed would complete it. If none
 * does, any of them can be added as a further line.
 * @param {Markbook} markbook
 * @param {Task} task
 * @returns {Offer[]}
 */
export function offersFor(markbook, task) {
  const typed = markbook.markOf(task).comment;
  const unused = earlierComments(markbook, task).filter((comment) => !typed.includes(comment));
  const lineStart = typed.lastIndexOf("\n") + 1;
  const line = typed.slice(lineStart).trim().toLowerCase();
  const completions = unused.filter((comment) => comment.toLowerCase().includes(line));
  const completes = completions.length > 0;
  const before = completes ? typed.slice(0, lineStart) : `${typed}\n`;
  const offered = (completes ? completions : unused).slice(0, MOST_OFFERED);
  return offered.map((comment) => ({ comment, result: before + comment }));
}

let shownOffers = "";

/**
 * The buttons stay while the offers are the same, since one may be in the middle of a click.
 * @param {Offer[]} offers
 * @param {(result: string) => void} onTaken
 */
export function showOffers(offers, onTaken) {
  if (JSON.stringify(offers) === shownOffers) return;
  shownOffers = JSON.stringify(offers);
  const buttons = offers.map(({ comment, result }) => {
    const offer = button(comment, () => onTaken(result));
    offer.title = comment;
    return offer;
  });
  byId("earlier").hidden = offers.length === 0;
  byId("offers").replaceChildren(...buttons);
}

/**
 * @param {Markbook} markbook
 * @param {Task} task
 */
function earlierComments(markbook, task) {
  /** @type {Map<string, number>} */
  const uses = new Map();
  for (const other of data.tasks) {
    if (other.question !== task.question || other === task) continue;
    const comment = markbook.markOf(other).comment.trim();
    if (comment !== "") uses.set(comment, (uses.get(comment) ?? 0) + 1);
  }
  return [...uses].sort(([, one], [, other]) => other - one).map(([comment]) => comment);
}
