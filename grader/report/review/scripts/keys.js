/** The keyboard, and the buttons that do the same. */

import { byId, element } from "../../scripts/elements.js";
import { isWithControl, keyName } from "../../scripts/key_presses.js";

/**
 * @typedef {object} Command
 * @property {string} name A button runs it by `data-command="NAME"`.
 * @property {string[]} keys As `KeyboardEvent.key` has them.
 * @property {string} help
 * @property {() => void} run
 * @property {boolean} [repeats] Whether holding the key down does it again and again.
 */

/** @type {Record<string, string>} */
const KEY_CAPS = { ArrowRight: "→", ArrowLeft: "←" };
/** The keys 1 to 9 reach nine items, and with Shift nine more. */
const ITEMS_IN_A_ROW = 9;

/** Take the focus out of any field or viewer, so that the keys mark again. */
export function focusAnswer() {
  byId("answer").focus({ preventScroll: true });
}

/**
 * @param {Command[]} commands
 * @param {{number: (number: number) => void, save: () => void, leaveField: () => void}} special
 */
export function listen(commands, special) {
  byId("key-list").append(...commands.filter(({ keys }) => keys.length > 0).map(helpRow));
  document.addEventListener("click", (event) => {
    const target = event.target instanceof Element ? event.target : null;
    const name = target?.closest("[data-command]")?.getAttribute("data-command");
    // After a click with the mouse, Enter should move on and not press the button again.
    const isByPointer = event.detail > 0;
    const isOnControl = target?.closest("button, summary, a") && !target.closest("dialog");
    if (isByPointer && isOnControl) focusAnswer();
    commands.find((command) => command.name === name)?.run();
  });
  document.addEventListener("keydown", (event) => {
    const action = actionFor(event, commands, special);
    if (!action) return;
    event.preventDefault();
    action();
  });
}

/**
 * @param {KeyboardEvent} event
 * @param {Command[]} commands
 * @param {Parameters<typeof listen>[1]} special
 */
function actionFor(event, commands, special) {
  const target = event.target instanceof Element ? event.target : document.body;
  const key = keyName(event);
  const withControl = isWithControl(event);
  // On many keyboards `[` takes AltGr, which Windows reports as Ctrl and Alt.
  const withAltGr = event.getModifierState("AltGraph");
  if (event.isComposing) return null;
  if (withControl && key === "s" && !withAltGr) return special.save;
  if (document.querySelector("dialog[open]")) return null;
  if (key === "Escape") return focusAnswer;
  if (key === "Enter" && (withControl || target.id === "score")) return special.leaveField;
  if (((withControl || event.altKey) && !withAltGr) || belongsTo(target, key)) return null;

  const command = commands.find(({ keys }) => keys.includes(key));
  if (event.repeat && !command?.repeats) return null;
  if (command) {
    return () => {
      if (target.id === "score") focusAnswer();
      command.run();
    };
  }
  const number = numberOf(event);
  return number === null ? null : () => special.number(number);
}

/**
 * Whether the element with the focus needs this key. A comment needs all of them. No score has a
 * letter in it, so letters stay commands there. The arrows scroll a wide picture.
 * @param {Element} target
 * @param {string} key
 */
function belongsTo(target, key) {
  if (target.id === "comment") return true;
  if (target.id === "score") return !/^[a-z?[\]]$/.test(key);
  if (key === "Enter") return target.matches("a, button, summary");
  return key.startsWith("Arrow") && target.scrollWidth > target.clientWidth;
}

/**
 * With Shift, and on a French keyboard without it, a key of the number row gives some other sign.
 * @param {KeyboardEvent} event
 */
function numberOf(event) {
  if (/^\d$/.test(event.key)) return Number(event.key);
  const digit = /^Digit([1-9])$/.exec(event.code)?.[1];
  if (digit === undefined) return null;
  return event.shiftKey ? Number(digit) + ITEMS_IN_A_ROW : Number(digit);
}

/** @param {Command} command */
function helpRow({ keys, help }) {
  const caps = keys.map((key) => element("kbd", {}, KEY_CAPS[key] ?? key));
  return element("div", {}, element("dt", {}, ...caps), element("dd", {}, help));
}
