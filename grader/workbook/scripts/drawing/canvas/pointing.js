/**
 * The mouse, a pen and fingers. Dragging a state moves it, unless it is let go over another state:
 * then it goes back, and there is an arrow. Dragged away and back, it gets a loop.
 */

/** @import {Point} from "../geometry/plane.js" */
/** @import {Board, Selection} from "./board.js" */

import { isWithControl } from "../../../../report/scripts/key_presses.js";
import { labelsOfArrow, stateNamed, withArrow, withStateChanged } from "../drawing.js";
import { along, distance, isInside } from "../geometry/plane.js";
import { selectionAt } from "./board.js";

const DOUBLE_TAP_MILLISECONDS = 450;
/** In pixels of the screen: how far a tap may slip, and how far apart two taps may be. */
const [SLIP, DOUBLE_TAP_REACH] = [6, 24];
/** In pixels of the plane. */
const [SNAP, FAR_ENOUGH_FOR_A_LOOP] = [8, 45];
const ZOOM_PER_WHEEL_PIXEL = 0.003;

/**
 * @typedef {object} Press
 * @property {Selection | null} on
 * @property {Point} onScreen
 * @property {Point} inPlane
 * @property {boolean} isDrag
 * @property {boolean} wasFar
 * @property {{to: string} | {place: Point} | null} outcome What letting go now would do.
 */

/** @param {Board} board */
export function listenToPointers(board) {
  const { surface, view } = board;
  /** @type {Map<number, Point>} */
  const pointers = new Map();
  /** @type {Press | null} */
  let press = null;
  let lastTap = { x: 0, y: 0, time: -Infinity };

  surface.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    const [on, onScreen] = [selectionAt(event.target), pointOf(event)];
    board.finishPopover?.(false);
    surface.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, onScreen);
    const inPlane = view.inPlane(onScreen);
    press =
      pointers.size === 1
        ? { on, onScreen, inPlane, isDrag: false, wasFar: false, outcome: null }
        : null;
    if (!press) board.draw();
  });

  surface.addEventListener("pointermove", (event) => {
    if (!pointers.has(event.pointerId)) return;
    const before = [...pointers.values()];
    pointers.set(event.pointerId, pointOf(event));
    if (pointers.size === 2) pinch(board, before, [...pointers.values()]);
    else if (press) drag(board, press, pointOf(event));
  });

  surface.addEventListener("pointerup", (event) => {
    const ended = press;
    pointers.delete(event.pointerId);
    press = null;
    if (ended?.isDrag) {
      drop(board, ended);
    } else if (ended) {
      const isSoon = event.timeStamp - lastTap.time < DOUBLE_TAP_MILLISECONDS;
      const isSecond = isSoon && distance(lastTap, ended.onScreen) < DOUBLE_TAP_REACH;
      lastTap = { ...ended.onScreen, time: isSecond ? -Infinity : event.timeStamp };
      tap(board, ended, isSecond);
    }
  });

  surface.addEventListener("pointercancel", (event) => {
    pointers.delete(event.pointerId);
    press = null;
    board.draw();
  });

  // One finger on the background scrolls the page. On a state, and with two fingers, it must not.
  surface.addEventListener(
    "touchstart",
    (event) => {
      if (selectionAt(event.target) || event.touches.length > 1) event.preventDefault();
    },
    { passive: false },
  );
  surface.addEventListener(
    "wheel",
    (event) => {
      if (!isWithControl(event)) return;
      event.preventDefault();
      view.zoomBy(Math.exp(-event.deltaY * ZOOM_PER_WHEEL_PIXEL), pointOf(event));
    },
    { passive: false },
  );
}

/** @param {MouseEvent} event */
function pointOf(event) {
  return { x: event.clientX, y: event.clientY };
}

/**
 * @param {Board} board
 * @param {Point[]} before Two fingers.
 * @param {Point[]} after
 */
function pinch({ view }, before, after) {
  /** @param {Point[]} two */
  const span = (two) => Math.max(distance(along(two, 0), along(two, 1)), 1);
  const held = view.inPlane(along(before, 0.5));
  view.zoomBy(span(after) / span(before));
  view.hold(held, along(after, 0.5));
}

/**
 * @param {Board} board
 * @param {Press} press
 * @param {Point} onScreen
 */
function drag(board, press, onScreen) {
  press.isDrag ||= distance(press.onScreen, onScreen) > SLIP;
  if (!press.isDrag) return;
  const { drawing, view } = board;
  const state = press.on?.to === null ? stateNamed(drawing, press.on.from) : undefined;
  if (!state) {
    view.hold(press.inPlane, onScreen);
    return;
  }
  view.follows = false;
  const here = view.inPlane(onScreen);
  press.wasFar ||= distance(here, state) > FAR_ENOUGH_FOR_A_LOOP;
  // The dragged state's own circle is taken where it stood, and not where it is shown.
  const under = board.scene.circles.find((circle) => {
    const isOwn = circle.state.name === state.name;
    return isOwn
      ? press.wasFar && distance(here, state) < circle.height / 2
      : isInside(circle, here);
  });
  board.selected = { from: state.name, to: under?.state.name ?? null };
  if (under) {
    const to = under.state.name;
    const labels = labelsOfArrow(drawing, state.name, to);
    press.outcome = { to };
    board.draw(withArrow(drawing, state.name, to, labels.length > 0 ? labels : [{}]));
    return;
  }
  const others = drawing.states.filter((other) => other !== state);
  const [x, y] = [state.x + here.x - press.inPlane.x, state.y + here.y - press.inPlane.y];
  const place = linedUp({ x, y }, others);
  press.outcome = { place };
  board.draw(withStateChanged(drawing, state.name, place));
}

/**
 * Line a state up with another, if it nearly is.
 * @param {Point} place
 * @param {Point[]} others
 */
function linedUp({ x, y }, others) {
  return {
    x: others.find((other) => Math.abs(other.x - x) < SNAP)?.x ?? x,
    y: others.find((other) => Math.abs(other.y - y) < SNAP)?.y ?? y,
  };
}

/**
 * @param {Board} board
 * @param {Press} press
 */
function drop(board, { on, outcome }) {
  if (!on || !outcome) return;
  if ("to" in outcome) board.editArrow(on.from, outcome.to, true);
  else board.commit(withStateChanged(board.drawing, on.from, outcome.place));
}

/**
 * @param {Board} board
 * @param {Press} press
 * @param {boolean} isSecond
 */
function tap(board, { on, inPlane }, isSecond) {
  if (on?.to !== null) board.connectingFrom = null;
  board.select(on);
  if (board.connectingFrom !== null) {
    board.edit();
  } else if (isSecond && on === null) {
    board.addState(linedUp(inPlane, board.drawing.states));
  } else if (isSecond && on?.to === null) {
    board.toggle("accept");
  } else if (isSecond) {
    board.edit();
  }
}
