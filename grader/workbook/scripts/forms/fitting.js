/** Whether a form can show all of an answer. One that it cannot is shown as text, to lose nothing. */

/** @import {Form, Tree} from "../page_data.js" */

import { drawingIn } from "../drawing/drawing_tree.js";
import { isTable } from "../page_data.js";

/**
 * @param {Form} form
 * @param {Tree | null} tree
 * @returns {boolean}
 */
export function fits(form, tree) {
  if (tree === null) return true;
  switch (form.shape) {
    case "Drawing":
      return drawingIn(tree, form.machine) !== null;
    case "TextBox":
      return typeof tree === "string";
    case "Fields":
      return (
        isTable(tree) &&
        Object.entries(tree).every(([key, value]) =>
          form.fields.some((field) => field.key === key && fits(field.form, value)),
        )
      );
    case "Repeated":
      return Array.isArray(tree) && tree.every((item) => fits(form.item, item));
    case "Triangle":
      return Array.isArray(tree) && tree.every((row, at) => isRow(row, form.word.length - at));
    case "Ticks":
      return areTicks(form.allowsSeveral && Array.isArray(tree) ? tree : [tree], form.answers);
    case "Either":
      return form.ways.some((way) => fits(way.form, tree));
  }
}

/**
 * @param {Tree} row
 * @param {number} width
 */
function isRow(row, width) {
  return Array.isArray(row) && row.length <= width && row.every((cell) => typeof cell === "string");
}

/**
 * @param {Tree[]} ticked
 * @param {string[]} answers
 */
function areTicks(ticked, answers) {
  return ticked.every((one) => typeof one === "string" && answers.includes(one));
}
