/** Starts the page, and says what each key does. */

/** @import {Command} from "./keys.js" */

import { Desk } from "./desk.js";
import { byId, typedById } from "../../scripts/elements.js";
import { listen } from "./keys.js";

const desk = new Desk();
const { panel, markbook } = desk;
const settings = typedById("settings", HTMLDialogElement);
const sought = typedById("find", HTMLInputElement);

/** @param {string} id */
function toggleOpen(id) {
  byId(id).toggleAttribute("open");
}

/** @param {number} steps */
function zoom(steps) {
  for (const picture of desk.answer.pictures) picture.zoom(steps);
}

function rotate() {
  for (const picture of desk.answer.pictures) picture.rotate();
}

/** @param {number} pages */
function turnPages(pages) {
  for (const pdf of desk.answer.pdfs) pdf.turn(pages);
}

function toggleSolution() {
  toggleOpen("solution");
  if (byId("solution").hasAttribute("open")) byId("question").setAttribute("open", "");
}

function startFinding() {
  settings.showModal();
  sought.select();
}

/** @type {Command[]} */
const commands = [
  { name: "full", keys: ["f"], help: "Full marks", run: () => panel.giveFullMarks() },
  { name: "none", keys: [], help: "No marks", run: () => panel.giveNoMarks() },
  { name: "score", keys: ["s"], help: "Type a score", run: () => byId("score").focus() },
  { name: "comment", keys: ["c"], help: "Write a comment", run: () => byId("comment").focus() },
  { name: "clear", keys: ["x"], help: "Clear the mark", run: () => panel.clear() },
  { name: "confirm", keys: ["a"], help: "Accept an outdated mark", run: () => panel.confirm() },
  { name: "undo", keys: ["u"], help: "Undo", run: () => desk.undo() },
  {
    name: "next",
    keys: ["Enter", "j", "ArrowRight"],
    help: "Next answer",
    run: () => desk.move(1),
    repeats: true,
  },
  { name: "back", keys: ["k", "ArrowLeft"], help: "Back", run: () => desk.move(-1), repeats: true },
  { name: "unmarked", keys: ["n"], help: "Next unmarked answer", run: () => desk.goToUnmarked() },
  { name: "next-pile", keys: ["]"], help: "Next question", run: () => desk.movePile(1) },
  { name: "last-pile", keys: ["["], help: "Previous question", run: () => desk.movePile(-1) },
  { name: "find", keys: ["/"], help: "Find a student", run: startFinding },
  { name: "question", keys: ["q"], help: "Fold the question", run: () => toggleOpen("question") },
  { name: "solution", keys: ["w"], help: "Show the worked solution", run: toggleSolution },
  { name: "rotate", keys: ["r"], help: "Rotate the pictures", run: rotate },
  { name: "zoom-in", keys: ["+", "="], help: "Zoom in", run: () => zoom(1) },
  { name: "zoom-out", keys: ["-"], help: "Zoom out", run: () => zoom(-1) },
  { name: "page-on", keys: ["."], help: "Next page of a PDF", run: () => turnPages(1) },
  { name: "page-back", keys: [","], help: "Previous page of a PDF", run: () => turnPages(-1) },
  { name: "names", keys: ["h"], help: "Hide or show names", run: () => byId("hide-names").click() },
  {
    name: "help",
    keys: ["?"],
    help: "List the keys",
    run: () => typedById("help", HTMLDialogElement).showModal(),
  },
  { name: "save", keys: [], help: "Save", run: () => desk.save() },
  { name: "settings", keys: [], help: "Take a share", run: () => settings.showModal() },
  { name: "mistakes", keys: [], help: "See the mistakes", run: () => desk.goToMistakes() },
];

listen(commands, {
  number: (number) => panel.pressNumber(number),
  save: () => desk.save(),
  leaveField: () => {
    if (!panel.hasBadScore()) desk.move(1);
  },
});

for (const closer of document.querySelectorAll("dialog .close")) {
  closer.addEventListener("click", () => closer.closest("dialog")?.close());
}
byId("bring-back").addEventListener("click", () => {
  markbook.bringBackOvertaken();
  desk.refresh();
});
byId("discard").addEventListener("click", () => {
  markbook.discardOvertaken();
  desk.refresh();
});
sought.addEventListener("keydown", (event) => {
  if (event.key !== "Enter") return;
  // The search moves the focus to the answer, where the same key would move on.
  event.preventDefault();
  event.stopPropagation();
  settings.close();
  const isFound = desk.find(sought.value);
  byId("not-found").textContent = isFound ? "" : "Nobody in your share has that name.";
  if (!isFound) startFinding();
});
window.addEventListener("beforeunload", (event) => {
  if (markbook.unsavedCount() > 0) event.preventDefault();
});
