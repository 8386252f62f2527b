/** The question, and the one answer that is being marked. */

/** @import {Student, Task} from "./page_data.js" */
/** @import {PdfViewer} from "./pdf_viewer.js" */
/** @import {Picture} from "./pictures.js" */
/** @import {Pile} from "./route.js" */

import { byId, element, fromGradersHtml, fromTemplate } from "../../scripts/elements.js";
import { maskNames } from "./masking.js";
import { studentsOf } from "./page_data.js";
import { counted } from "./phrases.js";
import { workOf } from "./work_view.js";

const MOST_NAMES_LISTED = 12;
const BADGES = {
  manual: null,
  undecided: { tone: "undecided", text: "The grader could not decide" },
  unreadable: { tone: "invalid", text: "Could not be read" },
  changed: { tone: "undecided", text: "Changed since it was marked" },
  group: { tone: "wrong", text: "One mark for all of them" },
  single: { tone: "wrong", text: "Wrong" },
};

export class AnswerView {
  /** @type {Picture[]} */
  pictures = [];
  /** @type {PdfViewer[]} */
  pdfs = [];
  #question = "";

  /**
   * @param {Task} task
   * @param {Pile} pile
   * @param {boolean} hidesNames
   */
  show(task, pile, hidesNames) {
    this.#showQuestion(task.question);
    const students = studentsOf(task);
    const number = pile.tasks.indexOf(task) + 1;
    const pileName = `${pile.question} ${pile.title}`;
    byId("place").textContent = `${pileName} · ${number} of ${pile.tasks.length}`;
    byId("who").replaceChildren(...heading(task, number, hidesNames));
    const badge = BADGES[task.sort];
    byId("sort").hidden = badge === null;
    byId("sort").className = `badge ${badge?.tone}`;
    byId("sort").textContent = badge?.text ?? "";

    const { figures, pictures, pdfs } = workOf(task, hidesNames);
    this.pictures = pictures;
    this.pdfs = pdfs;
    const shown = byId("shown");
    shown.replaceChildren(...messageList(task), ...figures, fromGradersHtml(task.drawing));
    if (hidesNames)
      maskNames(
        shown,
        students.flatMap((student) => student.identifiers),
      );
    else if (task.sort === "group") shown.append(memberList(students));
  }

  /** @param {string} id */
  #showQuestion(id) {
    if (id === this.#question) return;
    this.#question = id;
    byId("statement").replaceChildren(fromTemplate(`statement-${id}`));
    byId("solution-text").replaceChildren(fromTemplate(`solution-${id}`));
    byId("solution").hidden = byId("solution-text").childElementCount === 0;
    byId("question-title").textContent = `Question ${id}`;
  }
}

/**
 * @param {Task} task
 * @param {number} number
 * @param {boolean} hidesNames
 */
function heading(task, number, hidesNames) {
  if (task.sort === "group") return [`${counted(task.students.length, "student")}, one mistake`];
  return hidesNames ? [`Answer ${number}`] : studentsOf(task).map(linkTo);
}

/** @param {Student} student */
function linkTo(student) {
  const name = element("bdi", {}, student.label);
  if (student.page === null) return name;
  return element("a", { href: student.page, target: "_blank", title: "Open their page" }, name);
}

/** @param {Task} task */
function messageList(task) {
  if (task.messages.length === 0) return [];
  const items = task.messages.map((html) => {
    return element("li", {}, element("span", {}, fromGradersHtml(html)));
  });
  return [element("ul", { class: "messages" }, ...items)];
}

/**
 * A group can hold hundreds, so the rest are named only on request.
 * @param {Student[]} students
 */
function memberList(students) {
  const names = element("p");
  const list = element("details", {}, element("summary", {}, "Who"), names);
  list.addEventListener("toggle", () => {
    names.replaceChildren(...students.flatMap((student) => [", ", linkTo(student)]).slice(1));
  });
  list.open = students.length <= MOST_NAMES_LISTED;
  return list;
}
