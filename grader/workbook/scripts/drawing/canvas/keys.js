/** Drawing by keyboard alone. */

/** @import {Board, Selection} from "./board.js" */

import { isWithControl, keyName } from "../../../../report/scripts/key_presses.js";

const NUDGE = 20;
export const ZOOM_STEP = 1.25;
/** For each arrow key, the way that it points. */
const ARROWS = new Map([
  ["ArrowLeft", { x: -1, y: 0 }],
  ["ArrowRight", { x: 1, y: 0 }],
  ["ArrowUp", { x: 0, y: -1 }],
  ["ArrowDown", { x: 0, y: 1 }],
]);

/** @type {[keys: string[], meaning: string, action: (board: Board) => void][]} */
export const KEYS = [
  [["n"], "New state", (board) => board.addState()],
  [["c"], "Connect: pick the target with ← and →, then Enter", (board) => board.beginConnecting()],
  [["l"], "Loop", (board) => board.addLoop()],
  [["s"], "Start state", (board) => board.toggle("start")],
  [["a"], "Accepting state", (board) => board.toggle("accept")],
  [["r"], "Rejecting state, where there are any", (board) => board.toggle("reject")],
  [["Enter", "F2"], "Rename the state, or change the arrow", (board) => board.edit()],
  [["Delete", "Backspace"], "Delete", (board) => board.remove()],
  [["t"], "Tidy", (board) => board.tidy()],
  [["f"], "Fit", (board) => board.view.fit(board.scene.bounds)],
  [["+", "="], "Zoom in", (board) => board.view.zoomBy(ZOOM_STEP)],
  [["-"], "Zoom out", (board) => board.view.zoomBy(1 / ZOOM_STEP)],
  [["Escape"], "Let go", letGo],
];

/** @param {Board} board */
function letGo(board) {
  board.connectingFrom = null;
  board.select(null);
}

/**
 * @param {Board} board
 * @param {() => void} showHelp
 */
export function listenToKeys(board, showHelp) {
  board.surface.addEventListener("keydown", (event) => {
    if (isWithControl(event) || event.altKey) return;
    const key = keyName(event);
    const way = ARROWS.get(key);
    const action = KEYS.find(([keys]) => keys.includes(key))?.[2];
    if (way && event.shiftKey) board.nudge({ x: NUDGE * way.x, y: NUDGE * way.y });
    else if (way) step(board, way);
    else if (action) action(board);
    else if (key === "?") showHelp();
    else return;
    event.preventDefault();
  });
}

/**
 * Left and right go round the states. Up and down go round the selected state and its arrows.
 * @param {Board} board
 * @param {{x: number, y: number}} way
 */
function step(board, way) {
  const { selected, drawing, scene, view } = board;
  const isAmongArrows = way.y !== 0 && selected !== null && board.connectingFrom === null;
  /** @type {Selection[]} */
  const stops = isAmongArrows
    ? [
        { from: selected.from, to: null },
        ...scene.arrows.filter(({ from }) => from === selected.from),
      ]
    : drawing.states.map(({ name }) => ({ from: name, to: null }));
  const now = stops.findIndex(
    ({ from, to }) => from === selected?.from && (!isAmongArrows || to === selected.to),
  );
  const next = stops.at(now < 0 ? 0 : (now + way.x + way.y) % stops.length);
  if (next) board.select({ from: next.from, to: next.to });
  if (board.state && !view.shows(board.state)) view.fit(scene.bounds);
}
