/** A scene as SVG, with the classes of report/templates/diagram.css. */

/** @import {Arrow, Circle} from "./sizes.js" */
/** @import {Point} from "./plane.js" */
/** @import {Scene} from "./scene.js" */

import { LINE_HEIGHT } from "./sizes.js";
import { startArrowOf } from "./placer.js";
import { along, direction, towards } from "./plane.js";

const HEAD_LENGTH = 11;
const HEAD_SPREAD = 0.35;
const RING = 4;
const FILE_MARGIN = 12;
/** What XML cannot hold, even escaped, such as U+0001 or half of a surrogate pair. */
const NOT_XML = /[^\t\n\r\u0020-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu;
const FILE_STYLE = `text { font: 14px monospace; text-anchor: middle; dominant-baseline: central; }
path { fill: none; stroke: #000; stroke-width: 1.5; }
ellipse { fill: #fff; stroke: #000; stroke-width: 1.5; }
.rejecting ellipse { stroke-dasharray: 3 3; }
.reach, .mark { display: none; }`;

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(Node | string)} children
 */
export function svgElement(tag, attributes = {}, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    made.setAttribute(
      name,
      typeof value === "number" ? String(Math.round(value * 10) / 10) : value,
    );
  }
  made.append(...children);
  return made;
}

/** @param {Point[]} points */
function listed(points) {
  return points.map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`).join(" ");
}

/**
 * Return a line with a head, and a wide unseen copy of it that is easy to point at.
 * @param {Point[]} controls
 */
function lineWithHead(controls) {
  // SVG's commands for a curve with two, three and four control points.
  const command = { 2: "L", 3: "Q", 4: "C" }[controls.length];
  const d = `M${listed(controls.slice(0, 1))} ${command}${listed(controls.slice(1))}`;
  const tip = along(controls, 1);
  const back = direction(tip, along(controls, 0.95));
  const barbs = [back - HEAD_SPREAD, back + HEAD_SPREAD].map((angle) =>
    towards(tip, angle, HEAD_LENGTH),
  );
  return [
    svgElement("path", { class: "reach", d }),
    svgElement("path", { d }),
    svgElement("polygon", { points: listed([tip, ...barbs]) }),
  ];
}

/** @param {Arrow} arrow */
function arrowSvg({ from, to, lines, controls, label }) {
  const top = label.y - (LINE_HEIGHT * (lines.length - 1)) / 2;
  const texts = lines.map((line, at) =>
    svgElement("text", { x: label.x, y: top + LINE_HEIGHT * at }, line),
  );
  return svgElement(
    "g",
    { class: "arrow", "data-from": from, "data-to": to },
    ...lineWithHead(controls),
    ...texts,
  );
}

/** @param {Circle} circle */
function stateSvg(circle) {
  const { state, text, x, y, width, height } = circle;
  /** @param {number} grown */
  const ring = (grown) => ({ cx: x, cy: y, rx: width / 2 + grown, ry: height / 2 + grown });
  const group = svgElement("g", {
    class: state.reject ? "state rejecting" : "state",
    "data-state": state.name,
  });
  group.append(
    svgElement("ellipse", { class: "mark", ...ring(1.5 * RING) }),
    svgElement("ellipse", ring(0)),
  );
  if (state.accept) group.append(svgElement("ellipse", ring(-RING)));
  group.append(svgElement("text", { x, y }, text));
  if (!state.start) return [group];
  return [svgElement("g", { class: "arrow" }, ...lineWithHead(startArrowOf(circle))), group];
}

/** @param {Scene} scene */
export function sceneSvg({ arrows, circles }) {
  return [...arrows.map(arrowSvg), ...circles.flatMap(stateSvg)];
}

/**
 * Return the text of a file that stands alone, black on white.
 * @param {Scene} scene
 */
export function svgFile(scene) {
  const [width, height] = [
    scene.bounds.width + 2 * FILE_MARGIN,
    scene.bounds.height + 2 * FILE_MARGIN,
  ];
  const viewBox = [scene.bounds.x - width / 2, scene.bounds.y - height / 2, width, height]
    .map(Math.round)
    .join(" ");
  const svg = svgElement(
    "svg",
    { viewBox, width, height },
    svgElement("style", {}, FILE_STYLE),
    ...sceneSvg(scene),
  );
  return `${new XMLSerializer().serializeToString(svg).replace(NOT_XML, "\uFFFD")}\n`;
}
