/** The place in a run that is shown. It is moved by hand, or plays on to the end. */

import { button, setText } from "./elements.js";
import { stepByKey } from "./key_presses.js";

export class Playhead {
  place = 0;
  playButton = button("Play", () => (this.isPlaying ? this.pause() : this.play()));
  /** @type {number | undefined} */
  #timer;
  #show;
  #millisecondsAStep;

  /**
   * @param {number} last The place of the last frame.
   * @param {(place: number) => void} show
   * @param {() => number} millisecondsAStep
   */
  constructor(last, show, millisecondsAStep) {
    this.last = last;
    this.#show = show;
    this.#millisecondsAStep = millisecondsAStep;
  }

  get isPlaying() {
    return this.#timer !== undefined;
  }

  /**
   * Stop playing, and show one frame.
   * @param {number} place
   */
  goTo(place) {
    this.pause();
    this.#moveTo(place);
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    const place = stepByKey(event, this.place, this.last);
    if (place === undefined) return;
    event.preventDefault();
    this.goTo(place);
  }

  play() {
    this.pause();
    this.#timer = setInterval(() => {
      if (this.place + 1 >= this.last) this.pause();
      this.#moveTo(this.place + 1);
    }, this.#millisecondsAStep());
    setText(this.playButton, "Pause");
    this.#moveTo(this.place === this.last ? 0 : this.place);
  }

  pause() {
    clearInterval(this.#timer);
    this.#timer = undefined;
    setText(this.playButton, "Play");
  }

  /** @param {number} place */
  #moveTo(place) {
    this.place = Math.max(0, Math.min(place, this.last));
    this.#show(this.place);
  }
}
