/** Points, boxes and curves, in pixels. */

/** @typedef {{x: number, y: number}} Point */
/** @typedef {{x: number, y: number, width: number, height: number}} Box `x` and `y` are of its centre. */
/** @typedef {{points: Point[], bounds: Box}} Line A curve, cut into straight pieces. */

const PIECES_OF_A_CURVE = 12;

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
 * Return a number that is less than 0 for a point to the left of a way, and 0 for one on it.
 * @param {Point} from
 * @param {Point} to
 * @param {Point} point
 */
export function sideOf(from, to, point) {
  return (to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x);
}

/**
 * Return the point of a Bézier curve at `share`, which runs from 0 to 1 (de Casteljau).
 * @param {Point[]} controls
 * @param {number} share
 * @returns {Point}
 */
export function along(controls, share) {
  const points = controls.map(({ x, y }) => ({ x, y }));
  while (points.length > 1) {
    let next = /** @type {Point} */ (points.pop());
    for (let at = points.length - 1; at >= 0; at -= 1) {
      const point = /** @type {Point} */ (points[at]);
      points[at] = {
        x: point.x + (next.x - point.x) * share,
        y: point.y + (next.y - point.y) * share,
      };
      next = point;
    }
  }
  return points[0] ?? { x: 0, y: 0 };
}

/**
 * @param {Point[]} controls Those of a Bézier curve.
 * @returns {Line}
 */
export function lineOf(controls) {
  const points = [];
  for (let at = 0; at <= PIECES_OF_A_CURVE; at += 1) {
    points.push(along(controls, at / PIECES_OF_A_CURVE));
  }
  return { points, bounds: around(points.map(({ x, y }) => ({ x, y, width: 0, height: 0 }))) };
}

/**
 * @param {Line} line
 * @param {Box} box
 */
export function passesThrough({ points, bounds }, box) {
  if (!overlap(bounds, box)) return false;
  let previous = null;
  for (const point of points) {
    if (previous && pieceMeets(previous, point, box)) return true;
    previous = point;
  }
  return false;
}

/**
 * A straight piece misses a box if a level line, an upright one or the piece's own parts them.
 * @param {Point} from
 * @param {Point} to
 * @param {Box} box
 */
function pieceMeets(from, to, box) {
  const dx = to.x - from.x;
  const dy = to.y - from.y;
  const apartX = (from.x + to.x) / 2 - box.x;
  const apartY = (from.y + to.y) / 2 - box.y;
  return (
    2 * Math.abs(apartX) <= box.width + Math.abs(dx) &&
    2 * Math.abs(apartY) <= box.height + Math.abs(dy) &&
    2 * Math.abs(apartX * dy - apartY * dx) <= box.width * Math.abs(dy) + box.height * Math.abs(dx)
  );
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
 */
export function isInside(box, point) {
  return overlap(box, { ...point, width: 0, height: 0 });
}

/**
 * @param {Box} one
 * @param {Box} other
 */
export function overlap(one, other) {
  return (
    2 * Math.abs(one.x - other.x) < one.width + other.width &&
    2 * Math.abs(one.y - other.y) < one.height + other.height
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
    left = Math.min(left, x - width / 2);
    right = Math.max(right, x + width / 2);
    top = Math.min(top, y - height / 2);
    bottom = Math.max(bottom, y + height / 2);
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
