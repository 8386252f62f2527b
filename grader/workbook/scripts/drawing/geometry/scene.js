/**
 * Where each part of a drawing goes. Arrows between states are placed first, then loops, then the
 * arrows' labels. Each takes the first of a few places in which it hits nothing that is there.
 */

/** @import {MachineShape} from "../../page_data.js" */
/** @import {Drawing, State} from "../drawing.js" */
/** @import {Box, Point} from "./plane.js" */

import { labelOf, valueOf } from "../drawing.js";
import {
  along,
  around,
  cheapest,
  direction,
  distance,
  isInside,
  onRim,
  overlap,
  towards,
} from "./plane.js";

/** @typedef {Box & {state: State, text: string}} Circle */
/** @typedef {{from: string, to: string, lines: string[]}} Link */
/** @typedef {Link & {controls: Point[], label: Box}} Arrow `controls` are those of a Bézier curve. */
/** @typedef {{circles: Circle[], arrows: Arrow[], bounds: Box}} Scene */

export const LINE_HEIGHT = 18;
export const START_ARROW = 30;
const DIAMETER = 48;
const LETTER_WIDTH = 8.5;
const LOOP_HEIGHT = 58;
const LOOP_SPREAD = 0.45;
/** Up, down and right come first, as in a textbook. */
const LOOP_ANGLES = [-2, 2, 0, -1, 1, -3, 3, 4].map((eighths) => (eighths * Math.PI) / 4);
const BENDS = [0, -70, 70, -130, 130, -200, 200];
const BENDS_APART = [-42, -90, -140, -200];
const LABEL_SHARES = [0.5, 0.38, 0.62, 0.28, 0.72];
const PIXELS_PER_SAMPLE = 10;
const MOST_SAMPLES = 60;
/** Past this many arrows, labels are not moved out of the way, so that dragging stays smooth. */
const MOST_ARROWS_WITH_CARE = 120;
/** Covering a state or a label is this much worse than crossing a few pixels of a line. */
const COST_OF_COVERING = 10;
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

/** What has been placed so far. */
class Obstacles {
  /** @param {Circle[]} circles */
  constructor(circles) {
    /** @type {Box[]} */
    this.boxes = [...circles];
    /** @type {Point[]} Along each line. */
    this.points = [];
    for (const circle of circles.filter(({ state }) => state.start)) {
      const tip = onRim(circle, Math.PI);
      this.points.push(...samples([tip, towards(tip, Math.PI, START_ARROW)]));
    }
  }

  /** @param {Box} box */
  costOf(box) {
    const covered = this.boxes.filter((other) => overlap(box, other)).length;
    return (
      COST_OF_COVERING * covered + this.points.filter((point) => isInside(box, point, 1)).length
    );
  }
}

/** @param {Point[]} controls */
function samples(controls) {
  const length = controls
    .slice(1)
    .reduce((sum, point, at) => sum + distance(point, controls[at] ?? point), 0);
  const count = Math.min(Math.ceil(length / PIXELS_PER_SAMPLE) + 1, MOST_SAMPLES);
  return Array.from({ length: count + 1 }, (_, at) => along(controls, at / count));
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
 * @param {string[]} lines
 * @returns {Box}
 */
function beside(point, angle, lines) {
  const size = sizeOfText(lines);
  const reach =
    (Math.abs(Math.cos(angle)) * size.width + Math.abs(Math.sin(angle)) * size.height) / 2;
  return { ...towards(point, angle, reach + 4), ...size };
}

/**
 * @param {Link} link
 * @param {Circle} circle
 * @param {Obstacles} obstacles
 * @returns {Arrow}
 */
function placeLoop(link, circle, obstacles) {
  const options = LOOP_ANGLES.map((angle) => {
    const [start, end] = [onRim(circle, angle - LOOP_SPREAD), onRim(circle, angle + LOOP_SPREAD)];
    const pulls = [
      towards(start, angle - LOOP_SPREAD / 2, LOOP_HEIGHT),
      towards(end, angle + LOOP_SPREAD / 2, LOOP_HEIGHT),
    ];
    const controls = [start, ...pulls, end];
    const room = {
      ...towards(onRim(circle, angle), angle, LOOP_HEIGHT / 2),
      width: DIAMETER - 8,
      height: DIAMETER - 8,
    };
    return { controls, room, label: beside(along(controls, 0.5), angle, link.lines) };
  });
  const { controls, label } = cheapest(options, (one) => {
    const onOwnState = overlap(one.room, circle) ? COST_OF_COVERING : 0;
    return obstacles.costOf(one.label) + obstacles.costOf(one.room) - onOwnState;
  });
  obstacles.points.push(...samples(controls));
  obstacles.boxes.push(label);
  return { ...link, controls, label };
}

/**
 * A label goes on the outside of its arrow's bend, and above a straight one if there is room.
 * @param {Link & {controls: Point[], bend: number, angle: number}} link
 * @param {Obstacles | null} obstacles
 * @returns {Arrow}
 */
function placeLabel({ bend, angle, ...link }, obstacles) {
  const isLeftAbove = Math.cos(angle) >= 0;
  const side = Math.sign(bend) || (isLeftAbove ? -1 : 1);
  const sides = bend === 0 ? [side, -side] : [side];
  const options = sides.flatMap((own) =>
    LABEL_SHARES.map((share) => {
      const ahead = direction(
        along(link.controls, share - 0.01),
        along(link.controls, share + 0.01),
      );
      return beside(along(link.controls, share), ahead + (own * Math.PI) / 2, link.lines);
    }),
  );
  const label = cheapest(options, (box) => obstacles?.costOf(box) ?? 0);
  obstacles?.boxes.push(label);
  return { ...link, label };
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
  const obstacles = new Obstacles(circles);

  const curves = links.flatMap((link) => {
    const [source, target] = [byName.get(link.from), byName.get(link.to)];
    if (!source || !target || source === target) return [];
    const others = circles.filter((circle) => circle !== source && circle !== target);
    const bends = ends.has(JSON.stringify([link.to, link.from])) ? BENDS_APART : BENDS;
    const bend = cheapest(bends, (one) => {
      const points = samples(curve(source, target, one));
      return others.filter((other) => points.some((point) => isInside(other, point, 4))).length;
    });
    const controls = curve(source, target, bend);
    obstacles.points.push(...samples(controls));
    return [{ ...link, controls, bend, angle: direction(source, target) }];
  });
  const loops = links.flatMap((link) => {
    const circle = link.from === link.to ? byName.get(link.from) : undefined;
    return circle ? [placeLoop(link, circle, obstacles)] : [];
  });
  const takesCare = links.length <= MOST_ARROWS_WITH_CARE;
  const arrows = [
    ...curves.map((link) => placeLabel(link, takesCare ? obstacles : null)),
    ...loops,
  ];
  const dots = obstacles.points.map((point) => ({ ...point, width: 0, height: 0 }));
  return {
    circles,
    arrows,
    bounds: around([...circles, ...arrows.map(({ label }) => label), ...dots]),
  };
}
