// One run: its tapes, a line that says what just happened, and its controls.

import { element } from "../../scripts/elements.js";
import { Playhead } from "../../scripts/playhead.js";
import { controlsFor } from "./controls.js";
import { readRun } from "./frames.js";
import { light } from "./lighting.js";
import { TapeView } from "./tape_view.js";

/** @import { Frame } from "./frames.js" */

const MILLISECONDS_A_STEP = 450;

export class Stepper {
  /**
   * @param {HTMLElement} panel As exhibits.html wrote it, with its list of configurations.
   * @param {() => void} onUse Called at each step that the student takes.
   */
  constructor(panel, onUse) {
    this.panel = panel;
    this.run = readRun(panel.dataset.run ?? "");
    this.items = [...panel.querySelectorAll("li[value]")];
    this.tapes = (this.run.frames[0]?.tapes ?? []).map((_, index) => new TapeView(this.run, index));
    this.status = element("p", { class: "status", "aria-hidden": "true" });
    this.voice = element("span", { class: "spoken" });
    /** @param {number} place */
    const show = (place) => {
      onUse();
      this.step(place);
    };
    this.playhead = new Playhead(this.run.frames.length - 1, show, () => MILLISECONDS_A_STEP);
    this.controls = controlsFor(this.playhead);

    const tapes = element(
      "div",
      { "aria-hidden": "true" },
      ...this.tapes.map((tape) => tape.element),
    );
    panel.append(
      element("div", { class: "stepper" }, tapes, this.status, this.voice, this.controls.element),
    );
    panel.tabIndex = 0;
    panel.addEventListener("keydown", (event) => this.playhead.press(event));
    this.foldList();
    this.draw(0);
  }

  /** Put the list of configurations under the panel, closed except on paper. */
  foldList() {
    const list = this.panel.querySelector(".configurations") ?? "";
    const folded = element(
      "details",
      { class: "run-list" },
      element("summary", {}, "As a list"),
      list,
    );
    this.panel.after(folded);
    this.items.forEach((item, place) =>
      item.addEventListener("click", () => this.playhead.goTo(place)),
    );

    let wasOpen = false;
    addEventListener("beforeprint", () => {
      wasOpen = folded.open;
      folded.open = true;
    });
    addEventListener("afterprint", () => {
      folded.open = wasOpen;
    });
  }

  /** @param {number} place */
  step(place) {
    const frame = this.run.frames[place];
    const answer = this.panel.closest(".answer");
    this.panel.classList.add("in-use");
    this.voice.setAttribute("aria-live", this.playhead.isPlaying ? "off" : "polite");
    this.draw(place);
    if (answer && frame) light(answer, frame);
  }

  /** Stop, since the student has turned to another run. */
  rest() {
    this.playhead.pause();
    this.panel.classList.remove("in-use");
  }

  /** @param {number} place */
  draw(place) {
    const frame = this.run.frames[place];
    if (!frame) return;
    for (const tape of this.tapes) tape.show(frame);
    this.items.forEach((item, at) => item.classList.toggle("current", at === place));

    const progress = `Step ${withCommas(frame.step)} of ${withCommas(this.run.frames.at(-1)?.step ?? 0)}`;
    const configuration = this.items[place]?.textContent ?? "";
    this.status.replaceChildren(
      element("b", {}, progress),
      ...this.whatLedTo(frame, place),
      ` ${frame.remark}`,
    );
    this.voice.textContent = `${progress}, in state ${frame.name}: ${configuration}`;
    this.controls.slider.valueAsNumber = place;
    this.controls.slider.setAttribute("aria-valuetext", progress);
  }

  /**
   * @param {Frame} frame
   * @param {number} place
   */
  whatLedTo(frame, place) {
    const before = this.run.frames[place - 1];
    if (!before) return [": the start."];
    if (!frame.arrow) return ["."]; // in a run that a student wrote
    const skipped = frame.step - before.step - 1;
    const move = [
      ": took ",
      element("code", {}, frame.arrow.label),
      " to ",
      element("code", {}, frame.name),
    ];
    return [...move, skipped > 0 ? `, after ${withCommas(skipped)} more that are left out.` : "."];
  }
}

/** @param {number} count */
function withCommas(count) {
  return count.toLocaleString("en");
}
