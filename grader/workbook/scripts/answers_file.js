/**
 * Writing answers.yaml, and reading back one that a workbook wrote.
 *
 *     q1: "(0|1)*01"
 *     q2: {
 *       "word": "a^k b^k",
 *       "repeats": "2"
 *       }
 *
 * Each value is JSON as well as YAML, so the page can read it even where it has no checker.
 */

/** @import {Tree} from "./page_data.js" */

import { quoted } from "../../report/scripts/yaml_strings.js";
import { data, isTable } from "./page_data.js";

/**
 * @typedef {object} Answer
 * @property {Tree | null} tree What the form shows. Null if it is empty, or cannot show `original`.
 * @property {string | null} original The YAML of an answer from a file that was written elsewhere.
 *   Until the student changes it, this is what is checked and saved, so its verdict stays the same.
 */

/** @type {Answer} */
export const NO_ANSWER = { tree: null, original: null };

const HEADER = "# Saved by the workbook. Hand this file in, or open it there to go on.";
const INDENT = "  ";
const LONGEST_LINE = 100;
// The `q1:` or `"Problem 1": ` that opens an entry.
const TOP_KEY = /^(?:"([^"\n]+)"|'([^'\n]+)'|([^\s#"'][^:\n]*)):(?=\s|$)/gmu;
// YAML's `\U0001f600`, which JSON lacks. The other escapes are matched only to pass over them.
const ESCAPE = /\\(?:U([0-9a-fA-F]{8})|.)/gu;

/** @param {Answer} answer */
export function isAnswered(answer) {
  return answer.tree !== null || answer.original !== null;
}

/** @param {Iterable<[string, Answer]>} answers Each with its question's id. */
export function answersYaml(answers) {
  const entries = [...answers].map(([id, answer]) => entryYaml(id, answer));
  return `${HEADER}\n${entries.join("")}`;
}

/**
 * @param {string} id
 * @param {Answer} answer
 */
export function entryYaml(id, { tree, original }) {
  const key = /^[A-Za-z]\w*$/u.test(id) ? id : quoted(id);
  if (original !== null) {
    const lines = original.trimEnd().split("\n");
    return `${key}:\n${lines.map((line) => `${INDENT}${line}\n`).join("")}`;
  }
  return tree === null ? "" : `${key}: ${flow(tree, INDENT)}\n`;
}

/**
 * @param {Tree} tree
 * @param {string} indent Of its inner lines, if it needs several.
 * @returns {string}
 */
function flow(tree, indent) {
  if (typeof tree === "string") return quoted(tree);
  if (typeof tree === "number") return String(Math.round(tree));
  const deeper = indent + INDENT;
  const [open, close] = isTable(tree) ? "{}" : "[]";
  const items = isTable(tree)
    ? Object.entries(tree).map(([key, value]) => `${quoted(key)}: ${flow(value, deeper)}`)
    : tree.map((item) => flow(item, deeper));
  const oneLine = `${open}${items.join(", ")}${close}`;
  if (oneLine.length <= LONGEST_LINE && !oneLine.includes("\n")) return oneLine;
  return `${open}\n${items.map((item) => indent + item).join(",\n")}\n${indent}${close}`;
}

/**
 * Cut a file at its top keys. An entry that a workbook did not write is kept as its `original`.
 * @param {string} text
 * @returns {{answers: Map<string, Answer>, strayKeys: string[]}}
 */
export function readAnswers(text) {
  const plain = text.replace(/\r\n?/gu, "\n");
  const isOurs = plain.startsWith(HEADER);
  const keys = [...plain.matchAll(TOP_KEY)];
  const answers = new Map();
  const strayKeys = [];
  for (const [number, key] of keys.entries()) {
    const name = (key[1] ?? key[2] ?? key[3] ?? "").trim();
    const value = plain.slice(key.index + key[0].length, keys[number + 1]?.index);
    const question = data.questions.find(({ id }) => id.toLowerCase() === name.toLowerCase());
    if (!question) strayKeys.push(name);
    else if (value.trim()) answers.set(question.id, answerIn(value, isOurs));
  }
  return { answers, strayKeys };
}

/**
 * @param {string} value All that follows an entry's colon.
 * @param {boolean} isOurs
 * @returns {Answer}
 */
function answerIn(value, isOurs) {
  if (isOurs && /^ ["[{]/u.test(value)) {
    try {
      const json = value.replace(ESCAPE, (whole, /** @type {string | undefined} */ digits) =>
        digits ? String.fromCodePoint(parseInt(digits, 16)) : whole,
      );
      return { tree: JSON.parse(json), original: null };
    } catch {
      // It was changed by hand since, and is kept as it stands.
    }
  }
  return { tree: null, original: dedented(value) };
}

/** @param {string} value */
function dedented(value) {
  const [first = "", ...rest] = value.trimEnd().split("\n");
  if (first.trim()) return [first.trim(), ...rest].join("\n");
  const filled = rest.filter((line) => line.trim());
  const margin = filled.reduce((least, line) => Math.min(least, line.search(/\S/u)), Infinity);
  return rest.map((line) => line.slice(margin)).join("\n");
}
