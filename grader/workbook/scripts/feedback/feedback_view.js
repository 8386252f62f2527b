/** A check's messages, beside the answer that they are about. feedback.html writes them. */

/** @import {Check, Playback} from "../checker/messages.js" */

import { element, fromGradersHtml } from "../../../report/scripts/elements.js";
import { offerRuns, showOwnAnswer } from "./runs.js";

/**
 * @typedef {object} AnswerWidget
 * @property {HTMLElement} element
 * @property {(check: Check | null) => void} point
 * @property {(playback: Playback | null) => boolean} play
 * @property {() => boolean} isAsWritten
 */

const OUTDATED = "About an earlier version of your answer";

/**
 * @param {HTMLElement} place
 * @param {Check | null} check Null takes the feedback away.
 * @param {AnswerWidget} widget
 */
export function showFeedback(place, check, widget) {
  place.classList.remove("is-outdated");
  place.replaceChildren(...(check ? [fromGradersHtml(check.html)] : []));
  widget.point(check);
  const isPlayed = widget.play(check?.playbacks[0] ?? null);
  if (!check) return;
  if (widget.isAsWritten()) showOwnAnswer(place);
  offerRuns(place, isPlayed ? check.playbacks : [], (playback) => {
    widget.play(playback);
    reveal(widget.element);
  });
}

/**
 * Leave the feedback readable while the student mends the answer. The states keep their marks,
 * but a run, or an offset in a text, may not fit any more.
 * @param {HTMLElement} place
 * @param {Check} check The one that is shown.
 * @param {AnswerWidget} widget
 */
export function showAsOutdated(place, check, widget) {
  widget.point({ ...check, markedText: [] });
  if (place.classList.contains("is-outdated")) return;
  place.classList.add("is-outdated");
  place.prepend(element("p", { class: "outdated" }, OUTDATED));
  for (const player of place.querySelectorAll(".run-button")) {
    player.setAttribute("disabled", "");
    player.setAttribute("aria-pressed", "false");
  }
  widget.play(null);
}

/**
 * On a phone the feedback stands below the answer, where it could be missed.
 * @param {HTMLElement} place
 */
export function bringIntoView(place) {
  reveal(place.querySelector(".headline"));
}

/** @param {Element | null} target */
function reveal(target) {
  const isMotionWelcome = !matchMedia("(prefers-reduced-motion: reduce)").matches;
  target?.scrollIntoView({ block: "nearest", behavior: isMotionWelcome ? "smooth" : "auto" });
}
