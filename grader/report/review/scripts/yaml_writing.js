/** The text of an overrides file. */

/** @import {Entry} from "./page_data.js" */

import { quoted } from "../../scripts/yaml_strings.js";

// A word such as `q1c`, or a number such as `2.5` with no zero in front.
const NEEDS_NO_QUOTES = /^(?:[A-Za-z][A-Za-z0-9_]*|(?:0|[1-9]\d{0,5})(?:\.\d+)?)$/;
const NOT_TEXT_TO_OTHER_PROGRAMS = /^(?:y|n|yes|no|on|off|true|false|null|none)$/i;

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

/** @param {string} text */
function scalar(text) {
  const isPlain = NEEDS_NO_QUOTES.test(text) && !NOT_TEXT_TO_OTHER_PROGRAMS.test(text);
  return isPlain ? text : quoted(text);
}
