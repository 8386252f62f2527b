/**
 * What the browser keeps for this assignment. Chromium gives all local pages one store, so every
 * key names the assignment. A browser may also refuse to store anything.
 */

import { data } from "./page_data.js";

const PREFIX = `automata-grader review ${JSON.stringify(data.assignment)} `;

/**
 * Return null if nothing is kept, or nothing that can be read.
 * @param {string} key
 * @returns {unknown}
 */
export function recall(key) {
  try {
    return JSON.parse(localStorage.getItem(PREFIX + key) ?? "null");
  } catch {
    return null;
  }
}

/**
 * Return whether the browser took it.
 * @param {string} key
 * @param {unknown} value Null takes the key out.
 */
export function keep(key, value) {
  try {
    if (value === null) localStorage.removeItem(PREFIX + key);
    else localStorage.setItem(PREFIX + key, JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}

/** @param {(key: string) => void} listener Is told each key that another tab writes. */
export function onKeptElsewhere(listener) {
  window.addEventListener("storage", (event) => {
    const isOurs = event.key?.startsWith(PREFIX);
    if (isOurs && event.newValue !== null) listener(String(event.key).slice(PREFIX.length));
  });
}
