/** What every form's widget has, and what it is given. */

/** @import {Check, Playback} from "../checker/messages.js" */
/** @import {Form, Question, Tree} from "../page_data.js" */

/**
 * @typedef {object} Host
 * @property {Question} question
 * @property {string} label What a screen reader calls this part of the answer.
 * @property {(tree: Tree | null, gesture?: string) => void} onChange Takes null for an empty form.
 *   Changes in a row with the same `gesture` are undone together.
 */

/**
 * @typedef {object} Widget
 * @property {HTMLElement} element
 * @property {(tree: Tree | null) => void} show Replace what it holds, without calling `onChange`.
 * @property {(check: Check | null) => void} [point] Mark what a hint names, or with null nothing.
 * @property {(playback: Playback | null) => boolean} [play] Returns whether it can show a run.
 */

/** @typedef {(form: Form, host: Host) => Widget} MakeWidget For a form that holds others. */

export {};
