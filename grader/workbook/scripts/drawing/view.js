/** The canvas and the table are two views of one drawing. This is what each has, and is given. */

/** @import {PlaybackFrame} from "../checker/messages.js" */
/** @import {MachineShape} from "../page_data.js" */
/** @import {Drawing} from "./drawing.js" */

/**
 * @typedef {object} ViewHost
 * @property {MachineShape} machine
 * @property {string[]} alphabet
 * @property {string} label What a screen reader calls the drawing.
 * @property {(drawing: Drawing, gesture?: string) => void} onChange The view shows it already.
 *   Changes in a row with the same `gesture` are undone together.
 */

/**
 * @typedef {object} View
 * @property {HTMLElement} element
 * @property {(drawing: Drawing) => void} show After an undo, or a change in the other view.
 * @property {(names: string[]) => void} mark The states that a hint names.
 * @property {(frame: PlaybackFrame | null) => void} light Where a run is.
 */

export {};
