/** One question on the page: its form, its history, and the check of its present answer. */

/** @import {Answer} from "./answers_file.js" */
/** @import {Check} from "./checker/messages.js" */
/** @import {Question, Tree} from "./page_data.js" */

import { button, byId, element, setText } from "../../report/scripts/elements.js";
import { isWithControl, keyName } from "../../report/scripts/key_presses.js";
import { NO_ANSWER, answersYaml, entryYaml, isAnswered } from "./answers_file.js";
import { Stopped, checker } from "./checker/client.js";
import { bringIntoView, showAsOutdated, showFeedback } from "./feedback/feedback_view.js";
import { answerWidget } from "./forms/answer_widget.js";
import { History } from "./history.js";
import { onFilePicked } from "./incoming_files.js";
import { keepWork, recallWork } from "./kept_work.js";
import { reasonOf, tell } from "./notices.js";
import { isTable } from "./page_data.js";

export class Card {
  /**
   * @param {Question} question
   * @param {number} number Its place on the page, from 1.
   * @param {(card: Card, isKept: boolean) => void} onChange
   */
  constructor(question, number, onChange) {
    this.question = question;
    this.onChange = onChange;
    this.element = byId(`question-${number}`);
    this.link = byId(`link-${number}`);
    const kept = recallWork(question.id);
    this.history = new History(kept?.answer ?? NO_ANSWER);
    this.downloaded = kept?.downloaded ?? "";
    /** @type {Map<string, Check>} By what was checked, so that undoing brings a verdict back. */
    this.checks = new Map();
    this.checksRunning = 0;
    /** @type {Check | null} The one whose feedback is shown, though it may be outdated. */
    this.lastCheck = null;

    this.widget = answerWidget(question, (answer, gesture) => this.edit(answer, gesture));
    this.notices = element("div", { role: "status" });
    this.part(".work").append(this.notices, this.widget.element);
    this.buttons = {
      check: button("Check", () => (this.checksRunning ? checker.stop() : this.checkAndShow())),
      undo: button("Undo", () => this.undo()),
      redo: button("Redo", () => this.redo()),
      open: button("Open a file", () => this.filePicker.click()),
      clear: button("Start again", () => this.replace(NO_ANSWER)),
    };
    this.filePicker = element("input", { type: "file", hidden: "" });
    this.progress = element("span", { class: "check-progress", role: "status" });
    this.addControls();
    this.show();
  }

  get answer() {
    return this.history.present;
  }

  get isDownloaded() {
    return entryYaml(this.question.id, this.answer) === this.downloaded;
  }

  /** @param {string} selector */
  part(selector) {
    const found = this.element.querySelector(selector);
    if (!(found instanceof HTMLElement)) throw new Error(`A question has no ${selector}.`);
    return found;
  }

  addControls() {
    const { check, ...others } = this.buttons;
    check.classList.add("primary");
    for (const other of Object.values(others)) other.classList.add("quiet");
    this.part(".actions").append(check, this.progress, ...Object.values(others), this.filePicker);
    onFilePicked(this.filePicker, (file) => this.openFile(file));
    this.element.addEventListener("keydown", (event) => this.onKey(event));
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    if (event.defaultPrevented || !isWithControl(event) || event.altKey) return;
    const key = keyName(event);
    if (key === "Enter") void this.checkAndShow();
    else if (key === "y" || (key === "z" && event.shiftKey)) this.redo();
    else if (key === "z") this.undo();
    else return;
    event.preventDefault();
  }

  /**
   * Take a change from the form, which shows it already.
   * @param {Answer} answer
   * @param {string} [gesture]
   */
  edit(answer, gesture) {
    this.history.record(answer, gesture);
    this.keep();
    this.showState();
  }

  /**
   * Put in another answer, as one step that can be undone.
   * @param {Answer} answer
   */
  replace(answer) {
    this.history.record(answer);
    this.keep();
    this.show();
  }

  undo() {
    this.history.undo();
    this.keep();
    this.show();
  }

  redo() {
    this.history.redo();
    this.keep();
    this.show();
  }

  noteDownloaded() {
    this.downloaded = entryYaml(this.question.id, this.answer);
    this.keep();
  }

  keep() {
    const isKept = keepWork(this.question.id, { answer: this.answer, downloaded: this.downloaded });
    this.onChange(this, isKept);
  }

  followAnotherTab() {
    const kept = recallWork(this.question.id);
    if (!kept) return;
    this.downloaded = kept.downloaded;
    if (JSON.stringify(kept.answer) !== JSON.stringify(this.answer)) {
      this.history.record(kept.answer, "another tab");
      this.show();
    }
    this.onChange(this, true);
  }

  /** @param {File} file */
  async openFile(file) {
    try {
      const { answer, notes } = await checker.openFile(this.question.id, file);
      this.replace(answer);
      tell(this.notices, notes.join(" "));
    } catch (error) {
      tell(this.notices, reasonOf(error));
    }
  }

  async check() {
    const { answer } = this;
    if (this.checks.has(substanceOf(answer))) return;
    this.checksRunning += 1;
    this.showState();
    try {
      const { id } = this.question;
      this.checks.set(substanceOf(answer), await checker.check(id, answersYaml([[id, answer]])));
    } catch (error) {
      if (!(error instanceof Stopped)) tell(this.notices, reasonOf(error));
    } finally {
      this.checksRunning -= 1;
      this.showState();
    }
  }

  /** For a press of this card's own button. "Check all" leaves the page where it is. */
  async checkAndShow() {
    if (checker.state === "absent") return;
    await this.check();
    const hasStayed = this.element.contains(document.activeElement);
    const isNowhereElse = hasStayed || document.activeElement === document.body;
    if (this.shownCheck && isNowhereElse) bringIntoView(this.part(".feedback"));
  }

  progressText() {
    if (this.checksRunning === 0) return "";
    return checker.state === "starting" ? "The checker is starting…" : "Checking…";
  }

  show() {
    this.widget.show(this.answer);
    this.shownCheck = undefined;
    this.showState();
  }

  /** Bring all but the form itself up to date. */
  showState() {
    const { check, undo, redo, open, clear } = this.buttons;
    check.textContent = this.checksRunning ? "Stop" : "Check";
    setText(this.progress, this.progressText());
    check.hidden = open.hidden = checker.state === "absent";
    undo.disabled = this.history.past.length === 0;
    redo.disabled = this.history.future.length === 0;
    clear.disabled = !isAnswered(this.answer);
    this.link.classList.toggle("is-answered", isAnswered(this.answer));

    const standing = this.checks.get(substanceOf(this.answer)) ?? null;
    if (standing === this.shownCheck) return;
    /** @type {Check | null | undefined} */
    this.shownCheck = standing;
    this.showStatus(standing);
    if (standing || !isAnswered(this.answer)) {
      this.lastCheck = standing;
      showFeedback(this.part(".feedback"), standing, this.widget);
    } else if (this.lastCheck) {
      showAsOutdated(this.part(".feedback"), this.lastCheck, this.widget);
    }
  }

  /** @param {Check | null} check */
  showStatus(check) {
    const before = this.element.dataset.status;
    if (before) for (const marked of [this.element, this.link]) marked.classList.remove(before);
    if (check) {
      this.element.dataset.status = check.status;
      for (const marked of [this.element, this.link]) marked.classList.add(check.status);
    } else {
      delete this.element.dataset.status;
    }
    const badge = this.part(".badge");
    badge.hidden = !check;
    badge.textContent = check ? `${check.sign} ${check.statusText}` : "";
    const [sign, spoken] = this.link.querySelectorAll("span");
    sign?.replaceChildren(...(check ? [check.sign] : []));
    spoken?.replaceChildren(check ? `, ${check.statusText}` : "");
  }
}

/**
 * Equal for two answers that differ only in where their states are drawn.
 * @param {Answer} answer
 */
function substanceOf({ tree, original }) {
  return original ?? JSON.stringify(withoutPositions(tree));
}

/**
 * @param {Tree | null} tree
 * @returns {unknown}
 */
function withoutPositions(tree) {
  if (Array.isArray(tree)) return tree.map(withoutPositions);
  if (!isTable(tree)) return tree;
  const isDrawing = "transitions" in tree;
  const entries = Object.entries(tree).filter(([key]) => !(isDrawing && key === "positions"));
  return isDrawing ? entries : entries.map(([key, inner]) => [key, withoutPositions(inner)]);
}
