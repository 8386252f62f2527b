import { byId } from "../../scripts/elements.js";

/** Take the focus out of any field or viewer, so that the keys mark again. */
export function focusAnswer() {
  byId("answer").focus({ preventScroll: true });
}
