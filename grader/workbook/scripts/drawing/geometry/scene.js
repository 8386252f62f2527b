/** Where each part of a drawing goes: arrows between states first, then loops, then labels. */

/** @import {MachineShape} from "../../page_data.js" */
/** @import {Drawing} from "../drawing.js" */
/** @import {Arrow, Circle} from "./sizes.js" */
/** @import {Box} from "./plane.js" */

import { circleOf, linksOf } from "./sizes.js";
import { Placer } from "./placer.js";
import { around } from "./plane.js";

/** @typedef {{circles: Circle[], arrows: Arrow[], bounds: Box}} Scene */

/** Past this many arrows, only the first few places are tried, so that dragging stays smooth. */
const MOST_ARROWS_WITH_CARE = 120;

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
  // The labels of opposite arrows have only one side to go to, so they choose first.
  const inOrder = [
    ...routes.filter((route) => route.hasOpposite),
    ...routes.filter((route) => !route.hasOpposite),
  ];
  const arrows = [...inOrder.map((route) => placer.placeLabel(route)), ...loops];
  const { boxes, lines } = placer.obstacles;
  return { circles, arrows, bounds: around([...boxes, ...lines.map((line) => line.bounds)]) };
}
