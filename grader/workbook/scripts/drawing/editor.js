/** The widget for a machine with states. */

/** @import {Host, Widget} from "../forms/widget.js" */
/** @import {DrawingForm} from "../page_data.js" */

import { canvasView } from "./canvas/canvas.js";
import { EMPTY_DRAWING } from "./drawing.js";
import { drawingIn, treeOf } from "./drawing_tree.js";
import { withAllPlaced } from "./geometry/tidy.js";

/**
 * @param {DrawingForm} form
 * @param {Host} host
 * @returns {Widget}
 */
export function drawingWidget({ machine }, host) {
  const canvas = canvasView({
    machine,
    alphabet: host.question.alphabet,
    label: host.label,
    onChange: (drawing, gesture) => host.onChange(treeOf(drawing, machine), gesture),
  });
  return {
    element: canvas.element,
    show(tree) {
      const drawing = tree === null ? null : drawingIn(tree, machine);
      canvas.show(withAllPlaced(drawing ?? EMPTY_DRAWING, machine));
    },
    point: (check) => canvas.mark(check?.markedStates ?? []),
  };
}
