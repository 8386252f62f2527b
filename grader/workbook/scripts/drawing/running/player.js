/** Stepping through a run: of a word that is typed here, or of the checker's counterexample. */

/** @import {Playback, PlaybackFrame} from "../../checker/messages.js" */

import { VERBATIM, button, element, setText } from "../../../../report/scripts/elements.js";
import { isWithControl } from "../../../../report/scripts/key_presses.js";
import { Playhead } from "../../../../report/scripts/playhead.js";
import { spelt } from "../../../../report/scripts/words.js";
import { reasonOf } from "../../notices.js";

const MILLISECONDS_PER_STEP = 750;
/** A long run goes faster, so that it is over in about this time. */
const MILLISECONDS_IN_ALL = 10_000;
const CELLS_EACH_SIDE = 12;

export class Player {
  /** @type {Playback | null} */
  #playback = null;
  #isTyped = false;
  #run;
  #light;
  #word = element("input", { ...VERBATIM, placeholder: "ε" });
  #stores = element("div", { class: "stores" });
  #told = element("p", { class: "told", role: "status" });
  /** @type {Playhead} */
  #playhead = new Playhead(
    0,
    (at) => this.#show(at),
    () => this.#millisecondsAStep(),
  );
  #controls;

  /**
   * @param {(text: string) => Playback} run
   * @param {(frame: PlaybackFrame | null) => void} light
   */
  constructor(run, light) {
    this.#run = run;
    this.#light = light;
    const playhead = this.#playhead;
    this.#controls = element(
      "span",
      { class: "steps", hidden: "" },
      button("Back", () => playhead.goTo(playhead.place - 1)),
      button("Step", () => playhead.goTo(playhead.place + 1)),
      playhead.playButton,
      button("End", () => playhead.goTo(playhead.last)),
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
    this.#controls.addEventListener("keydown", (event) => playhead.press(event));
  }

  /** @param {Playback | null} playback */
  play(playback) {
    this.#isTyped = false;
    if (playback) this.#word.value = playback.word.length > 0 ? spelt(playback.word) : "";
    this.#load(playback);
    if (playback && !matchMedia("(prefers-reduced-motion: reduce)").matches) this.#playhead.play();
  }

  /** A typed word is run again on the changed drawing. The checker's run is about the old one. */
  noteChange() {
    if (this.#isTyped) this.#runTyped(this.#playhead.place);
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
      this.#playhead.goTo(at);
    } catch (error) {
      this.#load(null);
      setText(this.#told, reasonOf(error));
    }
  }

  /** @param {Playback | null} playback */
  #load(playback) {
    this.#playback = playback;
    this.#controls.hidden = playback === null;
    this.#playhead.last = playback ? playback.frames.length - 1 : 0;
    this.#playhead.goTo(0);
  }

  #millisecondsAStep() {
    return Math.min(MILLISECONDS_PER_STEP, MILLISECONDS_IN_ALL / (this.#playhead.last + 1));
  }

  /** @param {number} at */
  #show(at) {
    const { word = [], frames = [], outcome = "", ending = "" } = this.#playback ?? {};
    const frame = frames[at] ?? null;
    // A screen reader could not keep up with a run that plays.
    this.#told.setAttribute("aria-live", this.#playhead.isPlaying ? "off" : "polite");
    this.#light(frame);
    this.#stores.replaceChildren(...(frame ? storesOf(frame, word) : []));
    if (!frame) {
      setText(this.#told, "");
      return;
    }
    const where = frame.states.length > 0 ? `In ${frame.states.join(", ")}.` : "In no state.";
    const last = at === frames.length - 1 ? `This is the end. ${ending}` : "";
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
