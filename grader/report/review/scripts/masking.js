/** Hiding who wrote an answer. What is written on a photo or in a PDF cannot be hidden. */

const MASK = "[hidden]";
// A shorter name, or one of digits alone, could well be a word of the answer.
const SHORTEST_NAME = 3;
const LETTER = /\p{L}/u;
const SPECIAL_IN_A_REGEX = /[\\^$.*+?()[\]{}|/]/g;

/**
 * Mask each identifier wherever it stands as a whole word in the text under `root`.
 * @param {HTMLElement} root
 * @param {string[]} identifiers
 */
export function maskNames(root, identifiers) {
  const names = identifiers
    .filter((name) => name.length >= SHORTEST_NAME && LETTER.test(name))
    .sort((one, other) => other.length - one.length)
    .map((name) => name.replace(SPECIAL_IN_A_REGEX, "\\$&"));
  if (names.length === 0) return;
  const anyName = new RegExp(`(?<![\\p{L}\\p{N}])(?:${names.join("|")})(?![\\p{L}\\p{N}])`, "giu");
  const texts = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    texts.currentNode.nodeValue = String(texts.currentNode.nodeValue).replace(anyName, MASK);
  }
}
