/** Words as they are typed in labels. */

const EMPTY_WORD = /^(?:ε|ϵ|λ|eps|epsilon|)$/u;

/**
 * Cut a text into symbols, the longest first. Return null if some of it is no symbol.
 * @param {string} text
 * @param {string[]} alphabet
 */
export function wordIn(text, alphabet) {
  const longestFirst = [...alphabet].sort((one, other) => other.length - one.length);
  const word = [];
  let rest = text.trim();
  while (rest) {
    const symbol = longestFirst.find((one) => rest.startsWith(one));
    if (symbol === undefined) return EMPTY_WORD.test(text.trim()) ? [] : null;
    word.push(symbol);
    rest = rest.slice(symbol.length).trim();
  }
  return word;
}

/**
 * Cut what is pushed, popped or written: at its spaces if it has any, and else into letters.
 * @param {string} text
 * @param {string[]} whole Texts that are known to be one symbol.
 */
export function symbolsIn(text, whole = []) {
  if (EMPTY_WORD.test(text)) return [];
  if (whole.includes(text)) return [text];
  return text.includes(" ") ? text.split(/ +/u) : (text.match(/Z_?0|./gu) ?? []);
}

/** @param {string[]} word */
export function spelt(word) {
  return word.join(word.some((symbol) => [...symbol].length > 1) ? " " : "") || "ε";
}
