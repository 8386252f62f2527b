/** Which part of the plane the canvas shows, and how large. */

/** @import {Box, Point} from "../geometry/plane.js" */

const [LEAST_ZOOM, MOST_ZOOM, MOST_FITTED_ZOOM] = [0.2, 3, 1.15];
const MARGIN = 24;

export class Viewport {
  /** @type {Point} The point of the plane that is in the middle of the canvas. */
  centre = { x: 0, y: 0 };
  zoom = 1;
  /** Until the student pans or zooms, or draws, the view follows the drawing. */
  follows = true;

  /** @param {SVGSVGElement} svg */
  constructor(svg) {
    this.svg = svg;
  }

  apply() {
    const { width, height } = this.svg.getBoundingClientRect();
    if (width === 0) return;
    const [across, down] = [width / this.zoom, height / this.zoom];
    this.svg.setAttribute(
      "viewBox",
      `${this.centre.x - across / 2} ${this.centre.y - down / 2} ${across} ${down}`,
    );
  }

  /**
   * @param {Point} onScreen As a pointer's `clientX` and `clientY` are.
   * @returns {Point}
   */
  inPlane({ x, y }) {
    const { left, top, width, height } = this.svg.getBoundingClientRect();
    return {
      x: this.centre.x + (x - left - width / 2) / this.zoom,
      y: this.centre.y + (y - top - height / 2) / this.zoom,
    };
  }

  /**
   * Return how far a point of the plane is from the canvas's top left corner.
   * @param {Point} point
   */
  onCanvas({ x, y }) {
    const { width, height } = this.svg.getBoundingClientRect();
    return {
      x: (x - this.centre.x) * this.zoom + width / 2,
      y: (y - this.centre.y) * this.zoom + height / 2,
    };
  }

  /**
   * Move the view so that a point of the plane lies under a point of the screen.
   * @param {Point} point
   * @param {Point} onScreen
   */
  hold(point, onScreen) {
    const now = this.inPlane(onScreen);
    this.centre = { x: this.centre.x + point.x - now.x, y: this.centre.y + point.y - now.y };
    this.follows = false;
    this.apply();
  }

  /**
   * @param {number} factor
   * @param {Point} [onScreen] What stays in its place. By default, the middle.
   */
  zoomBy(factor, onScreen) {
    const held = onScreen && this.inPlane(onScreen);
    this.zoom = Math.min(Math.max(this.zoom * factor, LEAST_ZOOM), MOST_ZOOM);
    this.follows = false;
    if (held) this.hold(held, onScreen);
    else this.apply();
  }

  /** @param {Box} bounds */
  fit(bounds) {
    const { width, height } = this.svg.getBoundingClientRect();
    if (width === 0) return;
    const filling = Math.min(
      width / (bounds.width + 2 * MARGIN),
      height / (bounds.height + 2 * MARGIN),
    );
    this.zoom = Math.max(Math.min(filling, MOST_FITTED_ZOOM), LEAST_ZOOM);
    this.centre = { x: bounds.x, y: bounds.y };
    this.follows = true;
    this.apply();
  }

  /** @param {Point} point */
  shows(point) {
    const { width, height } = this.svg.getBoundingClientRect();
    const { x, y } = this.onCanvas(point);
    return MARGIN <= x && x <= width - MARGIN && MARGIN <= y && y <= height - MARGIN;
  }
}
