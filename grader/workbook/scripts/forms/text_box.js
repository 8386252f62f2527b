/**
 * A box for a regex, a grammar or a word. A browser cannot underline part of a field, so an unseen
 * copy of the text lies behind it and carries the lines. The copy also makes the box grow.
 */

/** @import {Slip} from "../checker/messages.js" */
/** @import {TextForm} from "../page_data.js" */
/** @import {Host, Widget} from "./widget.js" */

import { VERBATIM, element, setText } from "../../../report/scripts/elements.js";
import { isWithControl } from "../../../report/scripts/key_presses.js";
import { checker } from "../checker/client.js";
import { signButtons } from "./sign_buttons.js";
import { onTyping } from "./typing.js";

const PAUSE_BEFORE_PROOFREADING = 350;
let boxes = 0;

/**
 * @param {TextForm} form
 * @param {Host} host
 * @returns {Widget}
 */
export function textBox(form, host) {
  boxes += 1;
  const isProse = form.syntax === "prose";
  const slipText = element("p", { class: "slip", id: `slip-${boxes}`, "aria-live": "polite" });
  const field = element("textarea", {
    ...(isProse ? {} : VERBATIM),
    rows: String(form.lines),
    placeholder: form.example,
    "aria-label": host.label,
    "aria-describedby": slipText.id,
  });
  const copy = element("div", { class: "copy", "aria-hidden": "true" });
  const box = element("div", { class: isProse ? "text-box is-prose" : "text-box" });
  box.append(
    element("div", { class: "layers" }, copy, field),
    signButtons(form.signs, box),
    slipText,
  );

  /** @type {Slip[]} */
  let slips = [];
  /** @type {[number, number][]} */
  let hinted = [];
  let timer = 0;
  let isBeingProofread = false;

  function draw() {
    copy.replaceChildren(...underlined(field.value, slips, hinted));
    field.setAttribute("aria-invalid", String(slips.length > 0));
    setText(slipText, slips[0]?.text.replaceAll("`", "") ?? "");
  }

  /** A box has one call out at a time, or calls would pile up while the checker starts. */
  async function proofread() {
    if (isBeingProofread) return;
    const text = field.value;
    isBeingProofread = true;
    // A checker that was stopped, or has failed, just leaves the text unmarked.
    const found = await checker.proofread(host.question.id, form.syntax, text).catch(() => []);
    isBeingProofread = false;
    if (text === field.value) {
      slips = found;
      draw();
    } else {
      proofreadAfterPause();
    }
  }

  function onNewText() {
    slips = [];
    hinted = [];
    draw();
    proofreadAfterPause();
  }

  function proofreadAfterPause() {
    clearTimeout(timer);
    const hasSyntax = !isProse && form.syntax !== "verbatim";
    const isWorthReading = hasSyntax && field.value.trim() !== "" && checker.state !== "absent";
    if (isWorthReading) timer = setTimeout(proofread, PAUSE_BEFORE_PROOFREADING);
  }

  onTyping(field, (gesture) => {
    onNewText();
    host.onChange(field.value.trim() ? field.value : null, gesture);
  });
  field.addEventListener("keydown", (event) => {
    const isPlainEnter = event.key === "Enter" && !event.isComposing && !isWithControl(event);
    if (isPlainEnter && form.lines === 1) event.preventDefault();
  });
  draw();

  return {
    element: box,
    show(tree) {
      const text = typeof tree === "string" ? tree : "";
      if (text === field.value) return;
      field.value = text;
      onNewText();
    },
    point(check) {
      hinted = check?.markedText ?? [];
      draw();
    },
  };
}

/**
 * Cut a text wherever a slip or a hint begins or ends. Offsets count characters as Python does.
 * @param {string} text
 * @param {Slip[]} slips
 * @param {[number, number][]} hinted
 */
function underlined(text, slips, hinted) {
  // The space gives a slip at the very end something to lie under, and an empty last line a height.
  const characters = [...text, " "];
  const ends = [...slips.flatMap(({ start, end }) => [start, end]), ...hinted.flat()];
  const cuts = [...new Set([0, ...ends, characters.length])].sort((one, other) => one - other);
  return cuts.slice(0, -1).map((from, index) => {
    const piece = characters.slice(from, cuts[index + 1]).join("");
    if (slips.some(({ start, end }) => start <= from && from < end)) {
      return element("u", { class: "is-slip" }, piece);
    }
    return hinted.some(([start, end]) => start <= from && from < end)
      ? element("u", {}, piece)
      : piece;
  });
}
