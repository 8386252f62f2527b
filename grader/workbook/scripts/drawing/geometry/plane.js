/** Points, boxes and curves, in pixels. */

/** @typedef {{x: number, y: number}} Point */
/** @typedef {{x: number, y: number, width: number, height: number}} Box `x` and `y` are of its centre. */

/**
 * Go some way from a point, in a direction that is given in radians.
 * @param {Point} from
 * @param {number} angle
 * @param {number} length
 * @returns {Point}
 */
export function towards(from, angle, length) {
  return { x: from.x + length * Math.cos(angle), y: from.y + length * Math.sin(angle) };
}

/**
 * @param {Point} from
 * @param {Point} to
 */
export function direction(from, to) {
  return Math.atan2(to.y - from.y, to.x - from.x);
}

/**
 * @param {Point} one
 * @param {Point} other
 */
export function distance(one, other) {
  return Math.hypot(one.x - other.x, one.y - other.y);
}

/**
 * Return the point of a Bézier curve at `share`, which runs from 0 to 1 (de Casteljau).
 * @param {Point[]} controls
 * @param {number} share
 * @returns {Point}
 */
export function along(controls, share) {
  const [first = { x: 0, y: 0 }, ...rest] = controls;
  if (rest.length === 0) return first;
  const between = rest.map((next, at) => {
    const { x, y } = controls[at] ?? first;
    return { x: x + (next.x - x) * share, y: y + (next.y - y) * share };
  });
  return along(between, share);
}

/**
 * Return where a ray from the centre of an ellipse leaves it. The box is the one around it.
 * @param {Box} ellipse
 * @param {number} angle
 */
export function onRim(ellipse, angle) {
  const scale = Math.hypot(Math.cos(angle) / ellipse.width, Math.sin(angle) / ellipse.height);
  return towards(ellipse, angle, 1 / (2 * scale));
}

/**
 * @param {Box} box
 * @param {Point} point
 * @param {number} margin
 */
export function isInside(box, point, margin) {
  return (
    Math.abs(point.x - box.x) < box.width / 2 + margin &&
    Math.abs(point.y - box.y) < box.height / 2 + margin
  );
}

/**
 * @param {Box} one
 * @param {Box} other
 */
export function overlap(one, other) {
  return isInside(
    { ...one, width: one.width + other.width, height: one.height + other.height },
    other,
    0,
  );
}

/**
 * Return the smallest box around some boxes.
 * @param {Box[]} boxes
 * @returns {Box}
 */
export function around(boxes) {
  let [left, right, top, bottom] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { x, y, width, height } of boxes) {
    [left, right] = [Math.min(left, x - width / 2), Math.max(right, x + width / 2)];
    [top, bottom] = [Math.min(top, y - height / 2), Math.max(bottom, y + height / 2)];
  }
  if (boxes.length === 0) return { x: 0, y: 0, width: 0, height: 0 };
  return {
    x: (left + right) / 2,
    y: (top + bottom) / 2,
    width: right - left,
    height: bottom - top,
  };
}

/**
 * Return the first of the options whose cost is least. None is tried after one that costs nothing.
 * @template T
 * @param {[T, ...T[]] | T[]} options
 * @param {(option: T) => number} cost
 */
export function cheapest(options, cost) {
  let best = /** @type {T} */ (options[0]);
  let least = Infinity;
  for (const option of options) {
    const own = cost(option);
    if (own < least) [best, least] = [option, own];
    if (least === 0) break;
  }
  return best;
}
