/**
 * What the browser keeps for one page. Chromium gives all local pages one store, so every key
 * begins with the shelf's name. A browser may also refuse to store anything.
 */
export class Shelf {
  /** @param {string} name Such as `review "hw1"`. */
  constructor(name) {
    this.prefix = `automata-grader ${name} `;
  }

  /**
   * Return null if nothing is kept, or nothing that can be read.
   * @param {string} key
   * @returns {unknown}
   */
  recall(key) {
    try {
      return JSON.parse(localStorage.getItem(this.prefix + key) ?? "null");
    } catch {
      return null;
    }
  }

  /**
   * Return whether the browser took it.
   * @param {string} key
   * @param {unknown} value Null takes the key out.
   */
  keep(key, value) {
    try {
      if (value === null) localStorage.removeItem(this.prefix + key);
      else localStorage.setItem(this.prefix + key, JSON.stringify(value));
      return true;
    } catch {
      return false;
    }
  }

  /** @param {(key: string) => void} listener Is told each key that another tab writes. */
  onKeptElsewhere(listener) {
    window.addEventListener("storage", (event) => {
      const isOurs = event.key?.startsWith(this.prefix);
      if (isOurs && event.newValue !== null) listener(String(event.key).slice(this.prefix.length));
    });
  }
}
