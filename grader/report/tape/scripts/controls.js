// The buttons and the slider, which choose a frame by its place in the list.

import { button, element } from "../../scripts/elements.js";

/** @import { Playhead } from "../../scripts/playhead.js" */

/** @param {Playhead} playhead */
export function controlsFor(playhead) {
  const slider = element("input", {
    type: "range",
    max: String(playhead.last),
    value: "0",
    "aria-label": "Place in the run",
  });
  slider.addEventListener("input", () => playhead.goTo(slider.valueAsNumber));
  playhead.playButton.classList.add("play");
  const buttons = [
    button("First", () => playhead.goTo(0)),
    button("← Back", () => playhead.goTo(playhead.place - 1)),
    button("Step →", () => playhead.goTo(playhead.place + 1)),
    button("Last", () => playhead.goTo(playhead.last)),
    playhead.playButton,
  ];
  return { slider, element: element("div", { class: "controls" }, ...buttons, slider) };
}
