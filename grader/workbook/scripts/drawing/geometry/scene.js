/**
 * Where each part of a drawing goes. Arrows between states are placed first, then loops, then the
 * arrows' labels. Each takes the first of a few places in which it hits nothing that is there.
 */

/** @import {MachineShape} from "../../page_data.js" */
/** @import {Drawing, State} from "../drawing.js" */
/** @import {Box, Line, Point} from "./plane.js" */

import { labelOf, valueOf } from "../drawing.js";
import { COST_OF_COVERING, Obstacles } from "./obstacles.js";
import {
  along,
  around,
  cheapest,
  direction,
  distance,
  lineOf,
  onRim,
  overlap,
  passesThrough,
  sideOf,
  towards,
} from "./plane.js";

/** @typedef {Box & {state: State, text: string}} Circle */
/** @typedef {{from: string, to: string, lines: string[]}} Link */
/** @typedef {Link & {controls: Point[], label: Box}} Arrow `controls` are those of a Bézier curve. */
/** @typedef {Link & {controls: Point[], line: Line, bend: number, hasOpposite: boolean}} Route */
/** @typedef {{circles: Circle[], arrows: Arrow[], bounds: Box}} Scene */

export const LINE_HEIGHT = 18;
const START_ARROW = 30;
export const DIAMETER = 48;
const LETTER_WIDTH = 8.5;
const LOOP_HEIGHT = 58;
const LOOP_WIDTH = 40;
const LOOP_SPREAD = 0.45;
/** Up, down and right come first, as in a textbook. */
const LOOP_ANGLES = [-2, 2, 0, -1, 1, -3, 3, 4].map((eighths) => (eighths * Math.PI) / 4);
const LOOP_ANGLES_DOWN_FIRST = LOOP_ANGLES.map((angle) => -angle);
const BENDS_LEFT_FIRST = [0, -70, -130, 70, -200, 130, -290, 200, 290];
const BENDS_RIGHT_FIRST = BENDS_LEFT_FIRST.map((bend) => -bend);
const BENDS_APART = [-30, -60, -100, -140, -200, -290];
const LABEL_SHARES = [0.5, 0.38, 0.62, 0.28, 0.72, 0.18, 0.82];
/** An arrow stays this far from the states that it passes, and a label from its arrow. */
const CLEARANCE = 4;
/** Past this many arrows, only the first few places are tried, so that dragging stays smooth. */
const MOST_ARROWS_WITH_CARE = 120;
const PLACES_TRIED_IN_HASTE = 2;
const WIDE_LETTER =
  /[\p{Script=Han}\p{Script=Hangul}\p{Script=Hiragana}\p{Script=Katakana}\p{Emoji_Presentation}]/gu;

/** @param {string[]} lines */
export function sizeOfText(lines) {
  const widths = lines.map((line) => [...line].length + (line.match(WIDE_LETTER)?.length ?? 0));
  return { width: LETTER_WIDTH * Math.max(0, ...widths) + 4, height: LINE_HEIGHT * lines.length };
}

/**
 * @param {State} state
 * @param {MachineShape} machine
 * @returns {Circle}
 */
export function circleOf(state, machine) {
  const text =
    state.name +
    machine.stateFields.map((field) => field.before + valueOf(state.fields, field)).join("");
  const width = Math.max(DIAMETER, sizeOfText([text]).width + DIAMETER / 2);
  return { state, text, x: state.x, y: state.y, width, height: DIAMETER };
}

/**
 * Join the moves from one state to another. Labels of one field share a line, as in `a, b`.
 * @param {Drawing} drawing
 * @param {MachineShape} machine
 * @returns {Link[]}
 */
export function linksOf(drawing, machine) {
  /** @type {Map<string, Link>} */
  const links = new Map();
  for (const move of drawing.moves) {
    const key = JSON.stringify([move.from, move.to]);
    const link = links.get(key) ?? { from: move.from, to: move.to, lines: [] };
    link.lines.push(labelOf(move, machine));
    links.set(key, link);
  }
  const sharesLine = machine.moveFields.length === 1;
  return [...links.values()].map((link) =>
    sharesLine ? { ...link, lines: [link.lines.join(", ")] } : link,
  );
}

/**
 * @param {Circle} source
 * @param {Circle} target
 * @param {number} bend How far the curve is pulled aside. Less than 0 is to its left.
 */
function curve(source, target, bend) {
  const pull = towards(along([source, target], 0.5), direction(source, target) + Math.PI / 2, bend);
  return [onRim(source, direction(source, pull)), pull, onRim(target, direction(target, pull))];
}

/**
 * Return a box of this size that just touches a point, on the side of the angle.
 * @param {Point} point
 * @param {number} angle
 * @param {{width: number, height: number}} size
 * @returns {Box}
 */
function beside(point, angle, size) {
  const reach =
    (Math.abs(Math.cos(angle)) * size.width + Math.abs(Math.sin(angle)) * size.height) / 2;
  const { x, y } = towards(point, angle, reach + CLEARANCE);
  return { x, y, width: size.width, height: size.height };
}

/**
 * @param {Circle} circle
 * @param {number} angle The side of the state.
 */
function loop(circle, angle) {
  const [start, end] = [onRim(circle, angle - LOOP_SPREAD), onRim(circle, angle + LOOP_SPREAD)];
  return [
    start,
    towards(start, angle - LOOP_SPREAD / 2, LOOP_HEIGHT),
    towards(end, angle + LOOP_SPREAD / 2, LOOP_HEIGHT),
    end,
  ];
}

/** Places the arrows of one scene, one after another. */
class Placer {
  /**
   * @param {Circle[]} circles
   * @param {boolean} isInHaste
   */
  constructor(circles, isInHaste) {
    this.placesTried = isInHaste ? PLACES_TRIED_IN_HASTE : Infinity;
    this.obstacles = new Obstacles();
    for (const circle of circles) {
      this.obstacles.addBox(circle);
      if (circle.state.start) this.obstacles.lines.push(lineOf(startArrowOf(circle)));
    }
    this.surroundings = circles.map((circle) => {
      const { x, y, width, height } = circle;
      const box = { x, y, width: width + 2 * CLEARANCE, height: height + 2 * CLEARANCE };
      return { circle, box };
    });
  }

  /**
   * Bend an arrow as little as takes it round the states in its way.
   * @param {Link} link
   * @param {Circle} source
   * @param {Circle} target
   * @param {boolean} hasOpposite
   * @returns {Route}
   */
  route(link, source, target, hasOpposite) {
    const bends = hasOpposite ? BENDS_APART : this.#bendsToEmptierSide(source, target);
    const bend = cheapest(bends.slice(0, this.placesTried), (one) => {
      const line = lineOf(curve(source, target, one));
      return this.surroundings.filter(
        ({ circle, box }) => circle !== source && circle !== target && passesThrough(line, box),
      ).length;
    });
    const controls = curve(source, target, bend);
    const line = lineOf(controls);
    this.obstacles.lines.push(line);
    return { ...link, controls, line, bend, hasOpposite };
  }

  /**
   * @param {Circle} source
   * @param {Circle} target
   */
  #bendsToEmptierSide(source, target) {
    let moreOnTheRight = 0;
    for (const { box } of this.surroundings) {
      const offTheLine = sideOf(source, target, box) / distance(source, target);
      if (Math.abs(offTheLine) > DIAMETER) moreOnTheRight += Math.sign(offTheLine);
    }
    return moreOnTheRight >= 0 ? BENDS_LEFT_FIRST : BENDS_RIGHT_FIRST;
  }

  /** @param {Box} label It is given some space, so that two labels do not read as one. */
  #addLabel(label) {
    this.obstacles.addBox({ ...label, width: label.width + 2 * LETTER_WIDTH });
  }

  /**
   * A loop hangs below a state if other states are above it and none are below.
   * @param {Link} link
   * @param {Circle} circle
   * @returns {Arrow}
   */
  placeLoop(link, circle) {
    const hasAbove = this.surroundings.some(({ box }) => box.y < circle.y - DIAMETER);
    const hasBelow = this.surroundings.some(({ box }) => box.y > circle.y + DIAMETER);
    const angles = hasAbove && !hasBelow ? LOOP_ANGLES_DOWN_FIRST : LOOP_ANGLES;
    const size = sizeOfText(link.lines);
    /** @param {number} angle */
    const labelAt = (angle) => beside(along(loop(circle, angle), 0.5), angle, size);
    const angle = cheapest(angles.slice(0, this.placesTried), (one) => {
      const label = labelAt(one);
      if (passesThrough(lineOf(loop(circle, one)), label)) return Infinity;
      const { x, y } = towards(onRim(circle, one), one, LOOP_HEIGHT / 2);
      const room = { x, y, width: LOOP_WIDTH, height: LOOP_WIDTH };
      const onOwnState = overlap(room, circle) ? COST_OF_COVERING : 0;
      return this.obstacles.costOf(label) + this.obstacles.costOf(room) - onOwnState;
    });
    const [controls, label] = [loop(circle, angle), labelAt(angle)];
    this.obstacles.lines.push(lineOf(controls));
    this.#addLabel(label);
    return { ...link, controls, label };
  }

  /**
   * A label goes on the outside of its arrow's bend, or above a straight one, if there is room.
   * It never goes between two opposite arrows, where it could belong to either.
   * @param {Route} route
   * @returns {Arrow}
   */
  placeLabel({ from, to, lines, controls, line, bend, hasOpposite }) {
    const size = sizeOfText(lines);
    const isLeftAbove = along(controls, 1).x >= along(controls, 0).x;
    const outside = Math.sign(bend) || (isLeftAbove ? -1 : 1);
    const sides = hasOpposite ? [outside] : [outside, -outside];
    const places = sides.flatMap((side) => LABEL_SHARES.map((share) => ({ side, share })));
    /** @param {{side: number, share: number}} place */
    const labelAt = ({ side, share }) => {
      const point = along(controls, share);
      const ahead = direction(point, along(controls, share + 0.001));
      return beside(point, ahead + (side * Math.PI) / 2, size);
    };
    const place = cheapest(places.slice(0, this.placesTried), (one) => {
      const box = labelAt(one);
      return passesThrough(line, box) ? Infinity : this.obstacles.costOf(box);
    });
    const label = labelAt(place);
    this.#addLabel(label);
    return { from, to, lines, controls, label };
  }
}

/** @param {Circle} circle */
export function startArrowOf(circle) {
  const tip = onRim(circle, Math.PI);
  return [towards(tip, Math.PI, START_ARROW), tip];
}

/**
 * @param {Drawing} drawing
 * @param {MachineShape} machine
 * @returns {Scene}
 */
export function sceneOf(drawing, machine) {
  const circles = drawing.states.map((state) => circleOf(state, machine));
  const byName = new Map(circles.map((circle) => [circle.state.name, circle]));
  const links = linksOf(drawing, machine);
  const ends = new Set(links.map(({ from, to }) => JSON.stringify([from, to])));
  const placer = new Placer(circles, links.length > MOST_ARROWS_WITH_CARE);

  const routes = links.flatMap((link) => {
    const [source, target] = [byName.get(link.from), byName.get(link.to)];
    if (!source || !target || source === target) return [];
    const hasOpposite = ends.has(JSON.stringify([link.to, link.from]));
    return [placer.route(link, source, target, hasOpposite)];
  });
  const loops = links.flatMap((link) => {
    const circle = link.from === link.to ? byName.get(link.from) : undefined;
    return circle ? [placer.placeLoop(link, circle)] : [];
  });
  const arrows = [...routes.map((route) => placer.placeLabel(route)), ...loops];
  const { boxes, lines } = placer.obstacles;
  return { circles, arrows, bounds: around([...boxes, ...lines.map((line) => line.bounds)]) };
}
