/** Numbers, as a person reads them. */

/**
 * `counted(2, "mark")` is "2 marks".
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * Write 6.6667 as 6.67, but 0.125 whole, as the other pages do.
 * @param {number} points
 */
export function shownPoints(points) {
  const isShort = points === Number(points.toFixed(3));
  return String(isShort ? points : Number(points.toFixed(2)));
}
