/**
 * Undo and redo, for values that are replaced and never changed.
 * @template T
 */
export class History {
  static MOST_STEPS = 500;

  /** @param {T} first */
  constructor(first) {
    this.present = first;
    /** @type {T[]} */
    this.past = [];
    /** @type {T[]} */
    this.future = [];
    /** @type {string | undefined} */
    this.gesture = undefined;
  }

  /**
   * @param {T} value
   * @param {string} [gesture] Changes in a row with one gesture, as the letters of a word, are one step.
   */
  record(value, gesture) {
    const goesOn = gesture !== undefined && gesture === this.gesture;
    if (!goesOn) this.past = [...this.past.slice(1 - History.MOST_STEPS), this.present];
    this.present = value;
    this.future = [];
    this.gesture = gesture;
  }

  undo() {
    this.step(this.past, this.future);
  }

  redo() {
    this.step(this.future, this.past);
  }

  /**
   * @param {T[]} from
   * @param {T[]} to
   */
  step(from, to) {
    const value = from.pop();
    if (value === undefined) return;
    to.push(this.present);
    this.present = value;
    this.gesture = undefined;
  }
}
