/** The text of an overrides file. */

/** @import {Entry} from "./page_data.js" */

// A word such as `q1c`, or a number such as `2.5` with no zero in front.
const NEEDS_NO_QUOTES = /^(?:[A-Za-z][A-Za-z0-9_]*|(?:0|[1-9]\d{0,5})(?:\.\d+)?)$/;
const NOT_TEXT_TO_OTHER_PROGRAMS = /^(?:y|n|yes|no|on|off|true|false|null|none)$/i;
const LETTER_OR_SIGN = /[\p{L}\p{N}\p{S}\p{P}]/u;
const HALF_OF_A_PAIR = /\p{Surrogate}/gu;

/**
 * Write each entry on a line of its own, so that two files are easy to compare.
 * @param {Entry[]} entries
 */
export function overridesYaml(entries) {
  if (entries.length === 0) return "overrides: []\n";
  return `overrides:\n${entries.map((entry) => `  - ${flow(entry)}\n`).join("")}`;
}

/**
 * @param {Entry | Entry[string]} value
 * @returns {string}
 */
function flow(value) {
  if (typeof value === "string") return scalar(value);
  if (value === null || typeof value === "boolean") return String(value);
  if (Array.isArray(value)) return `[${value.map(flow).join(", ")}]`;
  const pairs = Object.entries(value).map(([key, inner]) => `${scalar(key)}: ${flow(inner)}`);
  return `{${pairs.join(", ")}}`;
}

/**
 * JSON's strings are YAML's too. But the grader tidies a file before it reads it: it joins accents
 * to their letters, and drops invisible characters. What that would change is written as `\u200d`.
 * @param {string} text
 */
function scalar(text) {
  if (NEEDS_NO_QUOTES.test(text) && !NOT_TEXT_TO_OTHER_PROGRAMS.test(text)) return text;
  const whole = text.replace(HALF_OF_A_PAIR, "\ufffd");
  const isComposed = whole === whole.normalize("NFC");
  return JSON.stringify(whole).replace(/[^ -~]/gu, (character) => {
    const isUsualForm = character === character.normalize("NFKC");
    const outlastsTidying = isComposed && isUsualForm && LETTER_OR_SIGN.test(character);
    return outlastsTidying ? character : escaped(character);
  });
}

/** @param {string} character */
function escaped(character) {
  const digits = Number(character.codePointAt(0)).toString(16);
  return digits.length <= 4 ? `\\u${digits.padStart(4, "0")}` : `\\U${digits.padStart(8, "0")}`;
}
