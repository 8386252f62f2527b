/** A check's messages, beside the answer that they are about. */

/** @import {Check, Playback} from "../checker/messages.js" */

import { fromGradersHtml } from "../../../report/scripts/elements.js";

/**
 * @param {HTMLElement} place
 * @param {Check | null} check Null takes the feedback away.
 * @param {{point: (check: Check | null) => void, play: (playback: Playback | null) => boolean}} widget
 */
export function showFeedback(place, check, widget) {
  place.replaceChildren(...(check ? [fromGradersHtml(check.html)] : []));
  widget.point(check);
  widget.play(check?.playbacks[0] ?? null);
}
