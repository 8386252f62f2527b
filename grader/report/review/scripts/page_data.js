/**
 * What `grader grade` put into the page, and the shelf on which the browser keeps the rest.
 * `review_page.py` writes these shapes.
 */

/** @import {Mark} from "./marks.js" */

import { byId } from "../../scripts/elements.js";
import { Shelf } from "../../scripts/shelf.js";

/**
 * An entry of an overrides file, as it was written.
 * @typedef {{[key: string]: string | boolean | null | string[] | Entry[]}} Entry
 */

/**
 * @typedef {object} Task One thing to mark: a student's answer, or a group of equal mistakes.
 * @property {"manual" | "undecided" | "unreadable" | "changed" | "group" | "single"} sort
 * @property {string} question
 * @property {string[]} students One, unless this is a group.
 * @property {string | null} mistake The group's id.
 * @property {string | null} answer The fingerprint of one student's answer.
 * @property {string} shuffled Sorting by this gives an order that tells nothing of the names.
 * @property {number[]} scores The different scores that the grader gave, from the lowest.
 * @property {string[]} messages HTML that the grader wrote, with any student's text escaped.
 * @property {string} drawing Likewise.
 * @property {{name: string, content: string}[]} work Each file, with its key in `contents`.
 * @property {Mark} given The mark in the overrides.
 * @property {number[]} entries Where the entries that give it are in `entries`.
 * @property {boolean} isSettled Whether other overrides leave no need for a mark.
 * @property {string[]} notes What else the marker should know of the overrides.
 */

/**
 * @typedef {object} Content How to show a file.
 * @property {"text" | "picture" | "pdf" | "download" | "refused"} form
 * @property {string} note
 * @property {string} text
 * @property {string | null} file Its key in `addresses`.
 */

/**
 * @typedef {object} Question
 * @property {string} id
 * @property {number} points
 * @property {{written: string, points: number}[]} rubric
 * @property {number} start The score with no item ticked.
 */

/**
 * @typedef {object} Student
 * @property {string} label
 * @property {string | null} page
 * @property {string[]} identifiers What would give the student away: names, ids and file names.
 */

/**
 * @typedef {object} PageData
 * @property {string} assignment
 * @property {string} edition Changes whenever the overrides do.
 * @property {Entry[]} entries
 * @property {Question[]} questions
 * @property {Task[]} tasks In the order in which they are marked.
 * @property {[string, Student][]} students
 * @property {Record<string, Content>} contents
 * @property {Record<string, string>} addresses A `data:` URL, or a path beside the page.
 */

/** @type {PageData} */
export const data = JSON.parse(byId("data").textContent);
export const shelf = new Shelf(`review ${JSON.stringify(data.assignment)}`);

const questions = new Map(data.questions.map((question) => [question.id, question]));
const students = new Map(data.students);

/** @param {Task} task */
export function questionOf(task) {
  return /** @type {Question} */ (questions.get(task.question));
}

/** @param {Task} task */
export function studentsOf(task) {
  return task.students.map((id) => /** @type {Student} */ (students.get(id)));
}

/**
 * Wrong answers have a score that can stand, so they are never counted as left to do.
 * @param {Task} task
 */
export function isOptional(task) {
  return task.sort === "group" || task.sort === "single";
}
