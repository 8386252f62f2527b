/** What has been placed in a scene so far, and how bad it is to put something over it. */

/** @import {Box, Line} from "./plane.js" */

import { overlap, passesThrough } from "./plane.js";

/** Covering a state or a label is this much worse than covering a line. */
export const COST_OF_COVERING = 10;

export class Obstacles {
  /** @type {Box[]} States and labels. */
  boxes = [];
  /** @type {Line[]} Arrows. */
  lines = [];

  /** @param {Box} box It is copied, since a loop over objects of one shape is much quicker. */
  addBox({ x, y, width, height }) {
    this.boxes.push({ x, y, width, height });
  }

  /**
   * A line counts once, however much of it is covered, so a small drag seldom changes the cost.
   * @param {Box} box
   */
  costOf(box) {
    let cost = 0;
    for (const other of this.boxes) if (overlap(box, other)) cost += COST_OF_COVERING;
    for (const line of this.lines) if (passesThrough(line, box)) cost += 1;
    return cost;
  }
}
