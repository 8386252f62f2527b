/** Placing arrows and labels. Each takes the first of a few places in which it hits least. */

/** @import {Arrow, Circle, Link} from "./sizes.js" */
/** @import {Box, Line, Point} from "./plane.js" */

import { COST_OF_COVERING, Obstacles } from "./obstacles.js";
import { DIAMETER, LETTER_WIDTH, sizeOfText } from "./sizes.js";
import {
  along,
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

/**
 * An arrow between two states, whose label has no place yet.
 * @typedef {Link & {controls: Point[], line: Line, bend: number, hasOpposite: boolean}} Route
 */

const START_ARROW = 30;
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
const PLACES_TRIED_IN_HASTE = 2;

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
export class Placer {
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
