import { keepInView } from "./scrolling.js";

/** @import { Frame } from "./frames.js" */

/**
 * Light a frame's state, and the arrow that led to it, on the student's diagram and in its table.
 * @param {Element} answer
 * @param {Frame} frame
 */
export function light(answer, frame) {
  for (const part of answer.querySelectorAll(".lit, .taken, .passed-over")) {
    part.classList.remove("lit", "taken", "passed-over");
  }
  // With building blocks, several states share a circle.
  const drawnAs = answer
    .querySelector("[data-drawn-as]")
    ?.getAttribute("data-drawn-as")
    ?.split(" ");
  const circleOf = (/** @type {number} */ state) => drawnAs?.[state] ?? String(state);

  for (const state of answer.querySelectorAll(`[data-part="${circleOf(frame.state)}"]`)) {
    state.classList.add("lit");
    if (state.matches(".state")) keepInView(state.closest(".scroll"), state);
  }
  if (!frame.arrow) return;

  const { source, target, label } = frame.arrow;
  const arrow = answer.querySelector(
    `[data-from="${circleOf(source)}"][data-to="${circleOf(target)}"]`,
  );
  const lines = [...(arrow?.querySelectorAll("text") ?? [])];
  const isLabelShown = lines.some((line) => line.textContent === label);
  const isInsideBlock = drawnAs && circleOf(source) === circleOf(target) && !isLabelShown;
  if (!isInsideBlock) arrow?.classList.add("lit");
  if (isLabelShown) {
    for (const line of lines)
      line.classList.add(line.textContent === label ? "taken" : "passed-over");
  }
}
