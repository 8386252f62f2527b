/** Telling one spell of typing from the next, so that each is undone by itself. */

const PAUSE_MILLISECONDS = 1_000;
let spells = 0;

/**
 * Call the listener at each change of a field, with a name for the present spell.
 * @param {HTMLElement} field
 * @param {(gesture: string) => void} listener
 */
export function onTyping(field, listener) {
  let lastKey = -Infinity;
  let gesture = "";
  field.addEventListener("input", (event) => {
    if (event.timeStamp - lastKey > PAUSE_MILLISECONDS) {
      spells += 1;
      gesture = `typing ${spells}`;
    }
    lastKey = event.timeStamp;
    listener(gesture);
  });
}
