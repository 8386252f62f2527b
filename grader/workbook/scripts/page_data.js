/** What `grader publish` put into the page. grading/answer_forms.py describes the forms. */

import { byId } from "../../report/scripts/elements.js";

/**
 * An answer as it stands in answers.yaml. Its only numbers are the positions of states.
 * @typedef {string | number | TreeList | TreeTable} Tree
 * @typedef {Tree[]} TreeList
 * @typedef {{[key: string]: Tree}} TreeTable
 */

/**
 * @typedef {object} LabelField
 * @property {string} key
 * @property {string} label
 * @property {"input" | "regex" | "pop" | "push" | "output" | "chance" | "read" | "write" | "shift" | null} role
 * @property {string} whenEmpty
 * @property {string[]} signs
 * @property {boolean} isOneOfSigns
 * @property {string} before
 */

/**
 * @typedef {object} MachineShape
 * @property {string} type
 * @property {LabelField[]} moveFields
 * @property {LabelField[]} stateFields
 * @property {LabelField[]} settings
 * @property {("accept" | "reject")[]} marks
 * @property {boolean} hasSeveralStarts
 * @property {string | null} acceptBy
 * @property {boolean} isOneWay
 */

/**
 * A drawing's tree is described in drawing/drawing_tree.js.
 * @typedef {{shape: "Drawing", machine: MachineShape, beginsAsTable: boolean}} DrawingForm
 *
 * Its tree is the text.
 * @typedef {{shape: "TextBox", lines: number, signs: string[], example: string, syntax: string}} TextForm
 *
 * Its tree has the key of each field that is filled in.
 * @typedef {{shape: "Fields", fields: Labelled[]}} FieldsForm
 * @typedef {{key: string, label: string, form: Form}} Labelled
 *
 * Its tree lists the items that are filled in.
 * @typedef {{shape: "Repeated", item: Form, label: string, least: number}} RepeatedForm
 *
 * Its tree has a row for each length, with the text of each cell.
 * @typedef {{shape: "Triangle", word: string[], signs: string[]}} TriangleForm
 *
 * Its tree is the one answer, or with `allowsSeveral` a list. The `options` are the grader's HTML.
 * @typedef {{shape: "Ticks", options: string[], answers: string[], allowsSeveral: boolean}} TicksForm
 *
 * Its tree is that of the way that was picked.
 * @typedef {{shape: "Either", ways: Labelled[]}} EitherForm
 *
 * @typedef {DrawingForm | TextForm | FieldsForm | RepeatedForm | TriangleForm | TicksForm | EitherForm} Form
 */

/**
 * @typedef {object} Question
 * @property {string} id
 * @property {string[]} alphabet
 * @property {Form} form
 * @property {Tree | null} starter What the form holds at first.
 */

/**
 * @typedef {object} PageData
 * @property {string} handout The text of assignment.yaml.
 * @property {string | null} worker The text of checker/worker.js. Null if the page has no checker.
 * @property {string} name Equal for every edition of one assignment.
 * @property {string} edition Equal for two handouts that ask the same.
 * @property {Question[]} questions
 */

/** @type {PageData} */
export const data = JSON.parse(byId("data").textContent ?? "");

/**
 * @param {Tree | null | undefined} tree
 * @returns {tree is TreeTable}
 */
export function isTable(tree) {
  return typeof tree === "object" && tree !== null && !Array.isArray(tree);
}
