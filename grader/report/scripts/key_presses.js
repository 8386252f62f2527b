/** What a press of a key means, alike on every page. */

/**
 * Return "z" for both z and Z, and otherwise the key's name, such as "Enter".
 * @param {KeyboardEvent} event
 */
export function keyName(event) {
  return event.key.length === 1 ? event.key.toLowerCase() : event.key;
}

/**
 * On a Mac, ⌘ stands for Ctrl.
 * @param {KeyboardEvent | MouseEvent} event
 */
export function isWithControl(event) {
  return event.ctrlKey || event.metaKey;
}

/**
 * Return the step of a run that the key leads to, or undefined if it is not for stepping.
 * @param {KeyboardEvent} event
 * @param {number} step The present one.
 * @param {number} last
 */
export function stepByKey(event, step, last) {
  if (isWithControl(event) || event.altKey) return undefined;
  /** @type {Record<string, number>} */
  const steps = { ArrowLeft: step - 1, ArrowRight: step + 1, Home: 0, End: last };
  return steps[event.key];
}
