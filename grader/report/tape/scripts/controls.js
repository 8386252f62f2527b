// The buttons, the slider and the keys, which all choose a frame by its place in the list.

import { button, element } from "../../scripts/elements.js";
import { stepByKey } from "../../scripts/key_presses.js";

const MILLISECONDS_A_STEP = 450;

export class Controls {
  /**
   * @param {number} last The place of the last frame.
   * @param {(place: number) => void} show
   */
  constructor(last, show) {
    this.last = last;
    this.show = show;
    this.place = 0;
    /** @type {number | undefined} */
    this.timer = undefined;

    this.slider = element("input", {
      type: "range",
      max: String(last),
      value: "0",
      "aria-label": "Place in the run",
    });
    this.slider.addEventListener("input", () => this.choose(this.slider.valueAsNumber));
    this.playButton = button("Play", () => (this.isPlaying ? this.pause() : this.play()));
    this.playButton.classList.add("play");
    const buttons = [
      button("First", () => this.choose(0)),
      button("← Back", () => this.choose(this.place - 1)),
      button("Step →", () => this.choose(this.place + 1)),
      button("Last", () => this.choose(last)),
      this.playButton,
    ];
    this.element = element("div", { class: "controls" }, ...buttons, this.slider);
  }

  get isPlaying() {
    return this.timer !== undefined;
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const place = stepByKey(event, this.place, this.last);
    if (place === undefined) return;
    event.preventDefault();
    this.choose(place);
  }

  /** @param {number} place */
  choose(place) {
    this.pause();
    this.moveTo(place);
  }

  play() {
    this.timer = setInterval(() => {
      if (this.place + 1 >= this.last) this.pause();
      this.moveTo(this.place + 1);
    }, MILLISECONDS_A_STEP);
    this.playButton.textContent = "Pause";
    this.moveTo(this.place === this.last ? 0 : this.place);
  }

  pause() {
    clearInterval(this.timer);
    this.timer = undefined;
    this.playButton.textContent = "Play";
  }

  /** @param {number} place */
  moveTo(place) {
    this.place = Math.max(0, Math.min(place, this.last));
    this.slider.valueAsNumber = this.place;
    this.show(this.place);
  }
}
