/** Words as a student types them, to try them on a machine. */

const EMPTY_WORD = /^(?:ε|ϵ|λ|eps|epsilon|)$/u;
/** What may stand between symbols, as in `a, b` or `aεb`. */
const NO_SYMBOL = /^(?:\s|,|ε|ϵ|λ|eps(?:ilon)?)/u;

/** @param {string} text */
export function isEmptyWord(text) {
  return EMPTY_WORD.test(text.trim());
}

/**
 * Cut a text into symbols, the longest first. Throws a RangeError that names what is no symbol.
 * @param {string} text
 * @param {string[]} alphabet
 */
export function wordIn(text, alphabet) {
  const longestFirst = [...alphabet].sort((one, other) => other.length - one.length);
  const word = [];
  let rest = text;
  while (rest) {
    const symbol = longestFirst.find((one) => rest.startsWith(one));
    const piece = symbol ?? NO_SYMBOL.exec(rest)?.[0];
    if (piece === undefined) {
      if (isEmptyWord(text)) return []; // as `eps` is, even where `e` is a symbol
      throw new RangeError(`“${[...rest][0]}” is not in the alphabet.`);
    }
    if (symbol) word.push(symbol);
    rest = rest.slice(piece.length);
  }
  return word;
}

/**
 * Write `ab`, or `push pop` where the symbols are long.
 * @param {string[]} word
 * @param {string[]} symbols
 */
export function spelt(word, symbols = word) {
  return word.join(symbols.some((symbol) => [...symbol].length > 1) ? " " : "") || "ε";
}
