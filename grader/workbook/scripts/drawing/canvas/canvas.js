/** The drawing as a picture to work on, with the buttons around it. */

/** @import {View, ViewHost} from "../view.js" */

import { button, element, setText } from "../../../../report/scripts/elements.js";
import { MARK_NAMES } from "../drawing.js";
import { Board } from "./board.js";
import { KEYS, ZOOM_STEP, listenToKeys } from "./keys.js";
import { listenToPointers } from "./pointing.js";

const TAP = matchMedia("(pointer: coarse)").matches ? "tap" : "click";
const GESTURES = [
  [`Double-${TAP}`, "A new state. On a state, makes it accept. On an arrow, changes its label"],
  ["Drag a state", "Onto another for an arrow, away and back for a loop, and elsewhere to move it"],
  ["Drag the background", "Pans. Pinch, or turn the wheel with Ctrl, to zoom"],
  ["← →", "Go from state to state"],
  ["↑ ↓", "Go through the state's arrows"],
  ["Shift and an arrow", "Moves the state"],
];

/**
 * @param {ViewHost} host
 * @returns {View}
 */
export function canvasView(host) {
  const board = new Board(host, showSelection);
  const told = element("span", { class: "told", role: "status" });
  const marks = /** @type {const} */ (["start", ...host.machine.marks]).map((mark) => ({
    mark,
    toggler: button(MARK_NAMES[mark], () => board.toggle(mark)),
  }));
  const forState = [
    ...marks.map(({ toggler }) => toggler),
    button("Arrow to…", () => board.beginConnecting()),
    button("Loop", () => board.addLoop()),
  ];
  const editor = button("", () => board.edit());
  const remover = button("Delete", () => board.remove());
  const help = helpTable();
  const helper = named(button("?", toggleHelp), "Gestures and keys");

  function toggleHelp() {
    help.hidden = !help.hidden;
    helper.setAttribute("aria-expanded", String(!help.hidden));
  }

  function showSelection() {
    const { state, selected } = board;
    for (const one of forState) one.hidden = !state;
    for (const { mark, toggler } of marks)
      toggler.setAttribute("aria-pressed", String(Boolean(state?.[mark])));
    editor.hidden = remover.hidden = !selected;
    const forName = host.machine.stateFields.length > 0 ? "Name and output" : "Rename";
    setText(editor, state ? forName : "Change label");
    setText(told, description(board));
  }

  const tools = element(
    "div",
    { class: "tools" },
    button("Add state", () => board.addState()),
    button("Tidy", () => board.tidy()),
    button("Fit", () => board.view.fit(board.scene.bounds)),
    named(
      button("−", () => board.view.zoomBy(1 / ZOOM_STEP)),
      "Zoom out",
    ),
    named(
      button("+", () => board.view.zoomBy(ZOOM_STEP)),
      "Zoom in",
    ),
    helper,
  );
  const selection = element(
    "div",
    { class: "tools selection" },
    told,
    ...forState,
    editor,
    remover,
  );
  listenToPointers(board);
  listenToKeys(board, toggleHelp);
  new ResizeObserver(() =>
    board.view.follows ? board.view.fit(board.scene.bounds) : board.view.apply(),
  ).observe(board.surface);
  board.draw();

  return {
    element: element("div", { class: "canvas" }, tools, help, board.stage, selection),
    show: (drawing) => board.show(drawing),
    mark(names) {
      board.marked = names;
      board.decorate();
    },
    light(frame) {
      board.frame = frame;
      board.decorate();
    },
  };
}

/**
 * @param {HTMLButtonElement} sign
 * @param {string} name
 */
function named(sign, name) {
  sign.setAttribute("aria-label", name);
  sign.title = name;
  return sign;
}

/**
 * Say what is selected, or else what to do next. A screen reader speaks this.
 * @param {Board} board
 */
function description({ state, selected, connectingFrom, drawing, scene }) {
  if (connectingFrom !== null)
    return `From ${connectingFrom} to ${selected?.from}? Pick the target.`;
  if (state) {
    const marks = /** @type {const} */ (["start", "accept", "reject"]).filter(
      (mark) => state[mark],
    );
    return [`State ${state.name}`, ...marks.map((mark) => MARK_NAMES[mark].toLowerCase())].join(
      ", ",
    );
  }
  const arrow = scene.arrows.find(({ from, to }) => from === selected?.from && to === selected.to);
  if (arrow) return `From ${arrow.from} to ${arrow.to}: ${arrow.lines.join("; ")}`;
  if (drawing.states.length === 0) return `Double-${TAP} to add a state.`;
  return "Drag from one state to another for an arrow.";
}

function helpTable() {
  const keys = KEYS.map(([names, meaning]) => [
    names.map((name) => (name.length === 1 ? name.toUpperCase() : name)).join(" "),
    meaning,
  ]);
  const entries = [...GESTURES, ...keys].flatMap(([what = "", meaning = ""]) => [
    element("dt", {}, what),
    element("dd", {}, meaning),
  ]);
  return element("dl", { class: "help", hidden: "" }, ...entries);
}
