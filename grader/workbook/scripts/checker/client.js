/** The page's end of the checker. Calls wait in line, and the worker takes one at a time. */

/** @import {Answer} from "../answers_file.js" */
/** @import {Tree} from "../page_data.js" */
/** @import {Check, Slip} from "./messages.js" */

import { refuseIfTooLarge } from "../incoming_files.js";
import { data } from "../page_data.js";

/** @typedef {{method: string, json: string, resolve: (value: any) => void, reject: (error: Error) => void}} Call */

const NO_CHECKER = "That needs the checker, which this workbook does not have.";
const NOT_STARTED = "That needs the checker, which could not start in this browser.";
const CRASHED = "The checker failed on this. It is starting again.";

/** What a call ends with when the student stops it. */
export class Stopped extends Error {}

class Checker {
  /** @type {"absent" | "starting" | "ready" | "failed"} */
  state = data.worker ? "starting" : "absent";
  /** @type {Worker | null} */
  #worker = null;
  /** @type {Call | null} */
  #running = null;
  /** @type {Call[]} */
  #waiting = [];
  /** @type {(() => void)[]} */
  #listeners = [];

  constructor() {
    // The checker's parts stand at the end of the page, so that it can be used before they load.
    document.addEventListener("DOMContentLoaded", () => this.#start());
  }

  #start() {
    if (!data.worker) return;
    this.#worker?.terminate();
    this.#setState("starting");
    try {
      this.#worker = this.#newWorker(data.worker);
    } catch (error) {
      // A browser, or a site that shows the page, may forbid workers.
      this.#onFailure(String(error));
    }
  }

  /** @param {string} source */
  #newWorker(source) {
    const address = `data:text/javascript,${encodeURIComponent(source)}`;
    const worker = new Worker(address, { type: "module" });
    worker.addEventListener("message", (event) => this.#onMessage(event.data));
    worker.addEventListener("error", (event) => this.#onFailure(event.message));
    worker.postMessage({ handout: data.handout, parts: packedParts() });
    return worker;
  }

  /** Nothing can interrupt Python in a page on disk, so a check is stopped by ending the worker. */
  stop() {
    const wasBusy = this.#running !== null;
    this.#rejectAll(new Stopped());
    if (wasBusy) this.#start();
  }

  /** @param {() => void} listener */
  onStateChange(listener) {
    this.#listeners.push(listener);
  }

  /**
   * @param {string} questionId
   * @param {string} answersYaml
   * @returns {Promise<Check>}
   */
  check(questionId, answersYaml) {
    return this.#call("check", questionId, answersYaml);
  }

  /**
   * @param {string} questionId
   * @param {string} syntax
   * @param {string} text
   * @returns {Promise<Slip[]>}
   */
  proofread(questionId, syntax, text) {
    return this.#call("proofread", questionId, syntax, text);
  }

  /**
   * @param {File} file
   * @returns {Promise<{answers: Map<string, Answer>, notes: string[]}>}
   */
  async openAnswers(file) {
    const { answers, notes } = await this.#call("open_answers", file.name, await base64Of(file));
    return { answers: new Map(answers), notes };
  }

  /**
   * @param {string} questionId
   * @param {File} file
   * @returns {Promise<{answer: Answer, notes: string[]}>}
   */
  async openFile(questionId, file) {
    return this.#call("open_file", questionId, file.name, await base64Of(file));
  }

  /**
   * @param {Tree} tree
   * @param {string[]} alphabet
   * @param {"tikz" | "jflap"} format
   * @returns {Promise<string>}
   */
  exportDrawing(tree, alphabet, format) {
    return this.#call("export_drawing", tree, alphabet, format);
  }

  /**
   * @param {string} method
   * @param {...unknown} values
   * @returns {Promise<any>}
   */
  #call(method, ...values) {
    if (this.state === "absent") return Promise.reject(new Error(NO_CHECKER));
    if (this.state === "failed") return Promise.reject(new Error(NOT_STARTED));
    return new Promise((resolve, reject) => {
      this.#waiting.push({ method, json: JSON.stringify(values), resolve, reject });
      this.#sendNext();
    });
  }

  /** Proofreading waits for all that the student has asked for. */
  #sendNext() {
    if (this.state !== "ready" || this.#running) return;
    const asked = this.#waiting.findIndex((call) => call.method !== "proofread");
    const [next] = this.#waiting.splice(Math.max(asked, 0), 1);
    if (!next) return;
    this.#running = next;
    this.#worker?.postMessage({ method: next.method, json: next.json });
  }

  /** @param {{isReady?: true, reply?: string, failure?: string}} message */
  #onMessage({ isReady, reply, failure }) {
    if (failure !== undefined) return this.#onFailure(failure);
    if (isReady) this.#setState("ready");
    if (reply !== undefined) {
      const { value, error } = JSON.parse(reply);
      if (error === undefined) this.#running?.resolve(value);
      else this.#running?.reject(new Error(error));
      this.#running = null;
    }
    return this.#sendNext();
  }

  /** @param {string} cause */
  #onFailure(cause) {
    console.error(cause);
    if (this.state === "ready") {
      this.#running?.reject(new Error(CRASHED));
      this.#running = null;
      this.#start();
    } else {
      this.#worker?.terminate();
      this.#rejectAll(new Error(NOT_STARTED));
      this.#setState("failed");
    }
  }

  /** @param {Error} error */
  #rejectAll(error) {
    for (const call of [this.#running, ...this.#waiting]) call?.reject(error);
    this.#running = null;
    this.#waiting = [];
  }

  /** @param {"starting" | "ready" | "failed"} state */
  #setState(state) {
    this.state = state;
    for (const listener of this.#listeners) listener();
  }
}

/** Each part stands in many small elements, as some browsers are slow over one large one. */
function packedParts() {
  /** @type {Map<string, string[]>} */
  const parts = new Map();
  for (const piece of document.querySelectorAll("script[data-packed]")) {
    const name = piece.getAttribute("data-packed") ?? "";
    if (!parts.has(name)) parts.set(name, []);
    parts.get(name)?.push(piece.textContent ?? "");
  }
  return [...parts];
}

/** @param {File} file */
async function base64Of(file) {
  refuseIfTooLarge(file);
  const bytes = new Uint8Array(await file.arrayBuffer());
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

export const checker = new Checker();
