/** The files that a student picks, or drops on the page. */

/** @import {Card} from "./card.js" */

const LARGEST_FILE = 2_000_000;

/** @param {File} file */
export function refuseIfTooLarge(file) {
  if (file.size > LARGEST_FILE) throw new Error(`${file.name} is too large to be an answer.`);
}

/**
 * @param {HTMLInputElement} picker
 * @param {(file: File) => void} open
 */
export function onFilePicked(picker, open) {
  picker.addEventListener("change", () => {
    const [file] = picker.files ?? [];
    if (file) open(file);
    picker.value = ""; // so that picking the same file again is a change too
  });
}

/**
 * A file on a question opens there. One that is dropped elsewhere, or named so, is a file of answers.
 * Left to itself, a browser would leave the page for it.
 * @param {Card[]} cards
 * @param {(file: File) => void} openAnswers
 */
export function acceptDroppedFiles(cards, openAnswers) {
  /** @param {DragEvent} event */
  const cardUnder = ({ target }) =>
    cards.find((card) => target instanceof Node && card.element.contains(target));

  /** @param {Card} [chosen] */
  const light = (chosen) => {
    for (const card of cards) card.element.classList.toggle("is-drop-target", card === chosen);
  };

  document.addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    light(cardUnder(event));
  });
  document.addEventListener("dragleave", () => light());
  document.addEventListener("drop", (event) => {
    const [file] = event.dataTransfer?.files ?? [];
    if (!file) return;
    event.preventDefault();
    light();
    const card = /^answers\b.*\.ya?ml$/iu.test(file.name) ? undefined : cardUnder(event);
    if (card) void card.openFile(file);
    else openAnswers(file);
  });
}
