/** The workbook as a whole: its questions, and the buttons at its top. */

/** @import {Answer} from "./answers_file.js" */

import { byId, download, setText, typedById } from "../../report/scripts/elements.js";
import { isWithControl, keyName } from "../../report/scripts/key_presses.js";
import { answersYaml, isAnswered, readAnswers } from "./answers_file.js";
import { Card } from "./card.js";
import { checker } from "./checker/client.js";
import { acceptDroppedFiles, onFilePicked, refuseIfTooLarge } from "./incoming_files.js";
import { onWorkInAnotherTab, workOnAnotherEdition } from "./kept_work.js";
import { reasonOf, tell } from "./notices.js";
import { data } from "./page_data.js";

const CHECKER_STATES = {
  absent: "This workbook has no checker. You can still run words.",
  starting: "The checker is starting. You can begin.",
  ready: "The checker is ready.",
  failed: "The checker could not start. You can still download.",
};

const notices = byId("notices");
let isWorkKept = true;
/** Settles once the last file that was picked is in the page. */
let opening = Promise.resolve();

const cards = data.questions.map(
  (question, index) =>
    new Card(question, index + 1, (_, isKept) => {
      isWorkKept = isKept;
      showSavingState();
    }),
);

function showSavingState() {
  const isDownloaded = cards.every((card) => card.isDownloaded);
  let text = isDownloaded ? "All is downloaded." : "Kept in this browser, but not downloaded.";
  if (!isWorkKept && !isDownloaded) text = "This browser keeps nothing. Download often.";
  setText(byId("saving-state"), cards.some((card) => isAnswered(card.answer)) ? text : "");
}

function showCheckerState() {
  setText(byId("checker-state"), CHECKER_STATES[checker.state]);
  for (const card of cards) card.showState();
}

/** @param {Map<string, Answer>} answers */
function putIn(answers) {
  for (const card of cards) {
    const answer = answers.get(card.question.id);
    if (answer) card.replace(answer);
  }
}

/**
 * What a workbook wrote is read here. Anything else needs the checker, or is shown as its text.
 * @param {File} file
 * @returns {Promise<{answers: Map<string, Answer>, notes: string[]}>}
 */
async function answersIn(file) {
  refuseIfTooLarge(file);
  const { answers, strayKeys } = readAnswers(await file.text());
  const own = [...answers].filter(([, answer]) => answer.original === null);
  const notes = strayKeys.map((key) => `There is no question “${key}”, so that was left out.`);
  const isAllOwn = own.length > 0 && own.length === answers.size;
  if (isAllOwn || checker.state === "absent") return { answers, notes };
  try {
    const read = await checker.openAnswers(file);
    // An entry that the checker cannot read stays as its text, to be mended.
    return { answers: new Map([...answers, ...read.answers, ...own]), notes: read.notes };
  } catch (error) {
    return { answers, notes: [reasonOf(error), ...notes] };
  }
}

/** @param {File} file */
async function openAnswers(file) {
  tell(notices, `Opening ${file.name}…`);
  try {
    const { answers, notes } = await answersIn(file);
    putIn(answers);
    for (const card of cards) if (answers.has(card.question.id)) card.noteDownloaded();
    const count = answers.size === 1 ? "one answer" : `${answers.size || "no"} answers`;
    tell(notices, [`${file.name} has ${count} for this workbook.`, ...notes].join(" "));
  } catch (error) {
    tell(notices, reasonOf(error));
  }
}

/** @param {File} file */
function beginOpening(file) {
  opening = opening.then(() => openAnswers(file));
}

async function checkAll() {
  await opening;
  if (checker.state === "absent") tell(notices, CHECKER_STATES.absent);
  else await Promise.all(cards.map((card) => card.check()));
}

async function downloadAnswers() {
  await opening;
  const text = answersYaml(cards.map((card) => [card.question.id, card.answer]));
  download("answers.yaml", text, "application/yaml");
  for (const card of cards) card.noteDownloaded();
}

function offerEarlierWork() {
  const earlier = new Map([...workOnAnotherEdition()].filter(([, answer]) => isAnswered(answer)));
  if (earlier.size === 0 || cards.some((card) => isAnswered(card.answer))) return;
  const action = () => {
    putIn(earlier);
    tell(notices, "");
  };
  const text = "This browser has your work on another version of this assignment.";
  tell(notices, text, { label: "Bring it in", action });
}

const picker = typedById("answers-file", HTMLInputElement);
onFilePicked(picker, beginOpening);
acceptDroppedFiles(cards, beginOpening);
byId("open-answers").addEventListener("click", () => picker.click());
byId("check-all").addEventListener("click", checkAll);
byId("download-answers").addEventListener("click", downloadAnswers);
document.addEventListener("keydown", (event) => {
  if (!isWithControl(event) || keyName(event) !== "s") return;
  event.preventDefault();
  void downloadAnswers();
});
window.addEventListener("beforeunload", (event) => {
  if (!cards.every((card) => card.isDownloaded)) event.preventDefault();
});
onWorkInAnotherTab((id) => cards.find((card) => card.question.id === id)?.followAnotherTab());

checker.onStateChange(showCheckerState);
showCheckerState();
showSavingState();
offerEarlierWork();
