/** In pixels. */
const MARGIN = 24;

/**
 * Scroll a box sideways until a part of it shows. The page itself stays where it is.
 * @param {Element | null} box
 * @param {Element | null} part
 */
export function keepInView(box, part) {
  if (!box || !part) return;
  const outer = box.getBoundingClientRect();
  const inner = part.getBoundingClientRect();
  if (inner.left < outer.left + MARGIN || inner.right > outer.right - MARGIN) {
    box.scrollLeft += (inner.left + inner.right) / 2 - (outer.left + outer.right) / 2;
  }
}
