/** What the page and the grader in its worker say to each other. bridge.py is the other end. */

/**
 * @typedef {object} TapeStrip The cells around one head, as they are shown.
 * @property {string[]} cells
 * @property {number} head Its place among the `cells`.
 * @property {boolean} hasLeftEnd Whether the tape ends before the first of them.
 */

/**
 * @typedef {object} PlaybackFrame One moment of a run.
 * @property {string[]} states The names of those that the machine is in.
 * @property {[string, string][]} moves The source and the target of each move that led here.
 * @property {number | null} read How many symbols of the word are behind. Null with a tape.
 * @property {{heading: string, text: string}[]} cells Such as the stack, or the output so far.
 * @property {TapeStrip[]} tapes
 * @property {string} remark Such as "12 steps are left out here."
 */

/**
 * A run to step through on a drawing: the checker's counterexample, or a word that was typed.
 * @typedef {object} Playback
 * @property {string[]} word
 * @property {string} outcome Such as "accepted" or "writes 01".
 * @property {string} ending Why it ended, if that needs saying.
 * @property {PlaybackFrame[]} frames
 */

/**
 * @typedef {object} Check
 * @property {string} status As in results.json.
 * @property {string} statusText Such as "Right, in the wrong form".
 * @property {string} sign Such as "✓".
 * @property {string} html The messages and exhibits, from the grader's own templates.
 * @property {string[]} markedStates The names of those that a hint points at.
 * @property {[number, number][]} markedText The same for a regex or a grammar, as offsets in it.
 * @property {Playback[]} playbacks
 * @property {object} result The question's record, as `grader check --format json` prints it.
 */

/**
 * A fault in a text that is being typed.
 * @typedef {{start: number, end: number, text: string}} Slip
 */

export {};
