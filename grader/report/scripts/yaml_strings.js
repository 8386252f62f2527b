/** Writing any text so that the grader reads it back unchanged. */

const LETTER_OR_SIGN = /[\p{L}\p{N}\p{S}\p{P}]/u;
const HALF_OF_A_PAIR = /\p{Surrogate}/gu;

/**
 * JSON's strings are YAML's too. But the grader tidies a file before it reads it: it joins accents
 * to their letters, and drops invisible characters. What that would change is written as `\u200d`.
 * @param {string} text
 */
export function quoted(text) {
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
