/** Stepping through a run: of a word that is typed here, or of the checker's counterexample. */

/** @import {Playback, PlaybackFrame} from "../../checker/messages.js" */

import { button, element, setText } from "../../../../report/scripts/elements.js";
import { isWithControl, stepByKey } from "../../../../report/scripts/key_presses.js";
import { VERBATIM } from "../../forms/typing.js";
import { reasonOf } from "../../notices.js";
import { spelt } from "./words.js";

const MILLISECONDS_PER_STEP = 750;
/** A long run goes faster, so that it is over in about this time. */
const MILLISECONDS_IN_ALL = 10_000;
const CELLS_EACH_SIDE = 12;

export class Player {
  /** @type {Playback | null} */
  #playback = null;
  #at = 0;
  #timer = 0;
  #isTyped = false;
  #run;
  #light;
  #word = element("input", { ...VERBATIM, placeholder: "ε" });
  #stores = element("div", { class: "stores" });
  #told = element("p", { class: "told", role: "status" });
  #playButton = button("Play", () => (this.#timer ? this.#go(this.#at) : this.#start()));
  #controls;

  /**
   * @param {(text: string) => Playback} run
   * @param {(frame: PlaybackFrame | null) => void} light
   */
  constructor(run, light) {
    this.#run = run;
    this.#light = light;
    this.#controls = element(
      "span",
      { class: "steps", hidden: "" },
      button("Back", () => this.#go(this.#at - 1)),
      button("Step", () => this.#go(this.#at + 1)),
      this.#playButton,
      button("End", () => this.#go(Infinity)),
      button("Close", () => {
        this.play(null);
        this.#word.focus();
      }),
    );
    const trial = element("label", {}, "Try a word", this.#word);
    const row = element(
      "div",
      { class: "try" },
      trial,
      button("Run", () => this.#runTyped()),
      this.#controls,
    );
    this.element = element("div", { class: "player" }, row, this.#stores, this.#told);
    this.#word.addEventListener("keydown", (event) => {
      if (event.key === "Enter" && !isWithControl(event)) this.#runTyped();
    });
    this.#controls.addEventListener("keydown", (event) => {
      const at = stepByKey(event, this.#at, Infinity);
      if (at === undefined) return;
      event.preventDefault();
      this.#go(at);
    });
  }

  /** @param {Playback | null} playback */
  play(playback) {
    this.#isTyped = false;
    if (playback) this.#word.value = playback.word.length > 0 ? spelt(playback.word) : "";
    this.#load(playback);
    if (playback && !matchMedia("(prefers-reduced-motion: reduce)").matches) this.#start();
  }

  /** A typed word is run again on the changed drawing. The checker's run is about the old one. */
  noteChange() {
    if (this.#isTyped) this.#runTyped(this.#at);
    else if (this.#playback) this.#load(null);
  }

  /** Take away the checker's run, but not a word that the student is trying. */
  dropCheckersRun() {
    if (!this.#isTyped) this.#load(null);
  }

  #runTyped(at = 0) {
    this.#isTyped = true;
    try {
      this.#load(this.#run(this.#word.value));
      this.#go(at);
    } catch (error) {
      this.#load(null);
      setText(this.#told, reasonOf(error));
    }
  }

  /** @param {Playback | null} playback */
  #load(playback) {
    this.#playback = playback;
    this.#controls.hidden = playback === null;
    this.#go(0);
  }

  #start() {
    const count = this.#playback?.frames.length ?? 0;
    this.#go(this.#at === count - 1 ? 0 : this.#at);
    const pause = Math.min(MILLISECONDS_PER_STEP, MILLISECONDS_IN_ALL / count);
    this.#timer = setInterval(
      () => (this.#at + 2 >= count ? this.#go(count) : this.#show(this.#at + 1)),
      pause,
    );
    setText(this.#playButton, "Pause");
    this.#told.setAttribute("aria-live", "off"); // a screen reader could not keep up
  }

  /**
   * Stop playing, and show one frame.
   * @param {number} at
   */
  #go(at) {
    clearInterval(this.#timer);
    this.#timer = 0;
    setText(this.#playButton, "Play");
    this.#told.removeAttribute("aria-live");
    this.#show(at);
  }

  /** @param {number} at */
  #show(at) {
    const { word = [], frames = [], outcome = "", ending = "" } = this.#playback ?? {};
    this.#at = Math.max(Math.min(at, frames.length - 1), 0);
    const frame = frames[this.#at] ?? null;
    this.#light(frame);
    this.#stores.replaceChildren(...(frame ? storesOf(frame, word) : []));
    if (!frame) {
      setText(this.#told, "");
      return;
    }
    const where = frame.states.length > 0 ? `In ${frame.states.join(", ")}.` : "In no state.";
    const last = this.#at === frames.length - 1 ? `This is the end. ${ending}` : "";
    setText(this.#told, `${spelt(word)}: ${outcome}. ${where} ${frame.remark} ${last}`.trim());
  }
}

/**
 * @param {PlaybackFrame} frame
 * @param {string[]} word
 */
function storesOf({ read, cells, tapes }, word) {
  const input = word.map((symbol, at) =>
    element("span", { class: at < Number(read) ? "is-read" : "" }, symbol),
  );
  const strips = tapes.map(({ cells: symbols, head, hasLeftEnd }) => {
    const first = Math.max(head - CELLS_EACH_SIDE, 0);
    const near = symbols.slice(first, head + CELLS_EACH_SIDE + 1);
    const boxes = near.map((symbol, at) =>
      element("span", first + at === head ? { class: "is-head", title: "The head" } : {}, symbol),
    );
    return element(
      "span",
      { class: hasLeftEnd && first === 0 ? "strip has-left-end" : "strip" },
      ...boxes,
    );
  });
  return [
    ...(read === null ? strips : [element("span", { class: "strip" }, ...input)]),
    ...cells.map(({ heading, text }) =>
      element("span", {}, element("small", {}, `${heading} `), element("code", {}, text)),
    ),
  ];
}
