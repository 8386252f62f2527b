/** Messages about the whole page, or about one question, that stay until they are dismissed. */

import { button, element } from "../../report/scripts/elements.js";

/**
 * Show one notice in place of any earlier one there. With no text, just take that away.
 * @param {HTMLElement} place
 * @param {string} text
 * @param {{label: string, action: () => void}} [offer]
 */
export function tell(place, text, offer) {
  place.replaceChildren();
  if (!text) return;
  const notice = element("p", { class: "notice" }, text);
  if (offer) notice.append(button(offer.label, offer.action));
  notice.append(button("Dismiss", () => place.replaceChildren()));
  place.append(notice);
  notice.scrollIntoView({ block: "nearest" });
}

/** @param {unknown} error */
export function reasonOf(error) {
  return error instanceof Error ? error.message : String(error);
}
