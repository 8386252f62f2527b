// A run, as run_data.py wrote it. The types are those of results/exhibits.py.

/**
 * @typedef {{source: number, target: number, label: string}} Arrow
 *
 * @typedef {object} Tape The cells around a head. Cell 0 is where the head starts.
 * @property {number} first The number of the first of `cells`.
 * @property {string[]} cells
 * @property {number} head
 * @property {number | null} written The cell whose symbol the last step changed.
 * @property {boolean} hasMoreLeft
 * @property {boolean} hasMoreRight
 *
 * @typedef {object} Frame The machine after `step` steps.
 * @property {number} step
 * @property {number} state
 * @property {string} name
 * @property {Arrow | undefined} arrow The move that led here.
 * @property {Tape[]} tapes
 * @property {string} remark
 *
 * @typedef {{blank: string, hasLeftEnd: boolean, frames: Frame[]}} Run
 *
 * @typedef {[number, string, number, number | null, boolean, boolean]} PackedTape
 * @typedef {object} PackedRun
 * @property {string} blank
 * @property {boolean} hasLeftEnd
 * @property {Record<number, string>} names By state.
 * @property {Arrow[]} arrows
 * @property {Record<number, string>} remarks By step.
 * @property {[number, number, number | null, PackedTape[]][]} frames
 */

/**
 * @param {string} json
 * @returns {Run}
 */
export function readRun(json) {
  /** @type {PackedRun} */
  const packed = JSON.parse(json);
  const frames = packed.frames.map(([step, state, arrow, tapes]) => ({
    step,
    state,
    name: packed.names[state] ?? "",
    arrow: arrow === null ? undefined : packed.arrows[arrow],
    tapes: tapes.map(readTape),
    remark: packed.remarks[step] ?? "",
  }));
  return { blank: packed.blank, hasLeftEnd: packed.hasLeftEnd, frames };
}

/**
 * @param {PackedTape} packed
 * @returns {Tape}
 */
function readTape([first, cells, head, written, hasMoreLeft, hasMoreRight]) {
  return { first, cells: cells.split(" "), head, written, hasMoreLeft, hasMoreRight };
}

/**
 * The symbol in a cell, or undefined if the page leaves that cell out.
 * @param {Tape} tape
 * @param {number} cell
 * @param {string} blank
 */
export function symbolAt(tape, cell, blank) {
  const isLeftOut = cell < tape.first ? tape.hasMoreLeft : tape.hasMoreRight;
  return tape.cells[cell - tape.first] ?? (isLeftOut ? undefined : blank);
}
