/** The counterexamples' runs: played on the drawing, or else stepped through where they stand. */

/** @import {Playback} from "../checker/messages.js" */

import { button, element } from "../../../report/scripts/elements.js";
import { makeSteppable } from "../../../report/scripts/run_steps.js";
import { Stepper } from "../../../report/tape/scripts/stepper.js";

/**
 * @param {HTMLElement} place
 * @param {Playback[]} playbacks One for each run, of which the first is playing. None if the
 *   answer's form cannot play them.
 * @param {(playback: Playback) => void} play
 */
export function offerRuns(place, playbacks, play) {
  const answer = place.querySelector(".answer");
  if (!answer) return;
  answer.querySelectorAll(".run, .tape-run").forEach((run, number) => {
    const playback = playbacks[number];
    if (playback) {
      const player = playButton(run, () => {
        showPlaying(answer, player);
        play(playback);
      });
      run.replaceWith(player);
    } else if (run instanceof HTMLElement) {
      const hasPartsToLight = place.querySelector("template")?.content.querySelector("[data-part]");
      if (hasPartsToLight) showOwnAnswer(place);
      if (run.matches(".run")) makeSteppable(answer, run);
      else new Stepper(run, () => {});
    }
  });
  showPlaying(answer, answer.querySelector(".run-button"));
}

/**
 * Show the answer as the grader understood it.
 * @param {HTMLElement} place
 */
export function showOwnAnswer(place) {
  const kept = place.querySelector("template");
  kept?.replaceWith(kept.content);
}

/**
 * @param {Element} run Its title becomes the button's.
 * @param {() => void} action
 */
function playButton(run, action) {
  const player = button("", action);
  player.className = "run-button";
  const title = run.querySelector(".run-title > span") ?? "";
  player.append(element("span", { "aria-hidden": "true" }, "▶\ufe0e"), title);
  return player;
}

/**
 * @param {Element} answer
 * @param {Element | null} playing
 */
function showPlaying(answer, playing) {
  for (const player of answer.querySelectorAll(".run-button")) {
    player.setAttribute("aria-pressed", String(player === playing));
  }
}
