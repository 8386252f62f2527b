"""What each character means. The alphabet decides: a symbol is a symbol, whatever else it could be.

Labels, words and regexes are all cut into signs here, so they agree on every spelling.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import Any

from grader.errors import fault
from grader.theory.regular.relations import is_pairs
from grader.theory.words import Alphabet, Word
from grader.wording import quote, quote_all

SYMBOL, STRAY, BLANK = "symbol", "stray", " "
FILLER = "\u200b"
"""Stands where LaTeX was taken out, so that columns still count in the original text."""

_SPELLINGS = {
    "ε": r"ε ϵ ɛ 𝜀 𝜖 є λ Λ 𝜆 eps epsilon lambda Epsilon Lambda EPS EPSILON"
    r" \epsilon \varepsilon \eps \lambda \Lambda \emptyword \emptystring",
    "∅": r"∅ Ø ø ⌀ φ ϕ Φ \emptyset \varnothing \empty \O \phi \varphi",
    "Σ": r"Σ ∑ \Sigma",
    "|": r"| ∪ ∨ ∣ ｜ │ ¦ ⋃ \cup \vee \lor \mid \vert \| \union \bigcup",
    "+": "+ ＋",
    "*": r"* ∗ ⋆ ＊ ✱ ⁎ \ast \star \*",
    "⁺": "⁺",
    "?": "?",
    "·": r"· ∘ ⋅ • ◦ ∙ \cdot \circ",
    "(": "( （",
    ")": ") ）",
    "[": "[",
    "]": "]",
    "{": r"{ \{ \lbrace",
    "}": r"} \} \rbrace",
    "^": "^ ˆ",
    ",": ", ; ，",
    "-": r"- – − .. ... … \dots \ldots",
    BLANK: r"$ ~ ` \( \) \[ \] \, \; \: \! \quad \qquad \left \right \big \Big \bigl \bigr \Bigl"
    r" \Bigr \tt \bf \it \rm \sf \ttfamily \displaystyle \tiny \scriptsize \footnotesize \small"
    r" \normalsize \large \Large \LARGE \huge",
}
SIGNS = {spelling: sign for sign, row in _SPELLINGS.items() for spelling in row.split()}
SIGNS |= dict.fromkeys([" ", "\t", "\n", "\\ ", FILLER], BLANK)
_LONG_SIGN = re.compile(r"\\[A-Za-z]+|\\.|[Ee]psilon|EPSILON|eps|EPS|[Ll]ambda|\.\.\.?", re.DOTALL)
_TWO_WORDS = re.compile(r"(\w+) */ *(\w+)")
_WRAPPER = re.compile(
    r"\\(?:(?:math|text)(?:tt|rm|bf|it|sf)|text|mbox|ensuremath|emph|shortstack|makecell)\s*\{"
    r"|\\.|[{}]"
)


def unwrap(text: str) -> str:
    r"""Blank out commands such as `\texttt{...}` that only choose a font, with their braces."""
    if "\\" not in text:
        return text
    chars = list(text)
    opened: list[re.Match[str]] = []
    for match in _WRAPPER.finditer(text):
        if match[0] == "}":
            if opened and (opening := opened.pop())[0] != "{":
                chars[opening.start() : opening.end()] = FILLER * len(opening[0])
                chars[match.start()] = FILLER
        elif match[0].endswith("{") and match[0] != "\\{":
            opened.append(match)
    return "".join(chars)


def plain_name(text: str) -> str:
    r"""Return a state's name without LaTeX: `$\{q_{0}\}$` is `{q0}`."""
    text = unwrap(text).replace("$", "").replace(FILLER, "")
    text = re.sub(r"_\{([^{}]*)\}|_(?=\d)", lambda match: match[1] or "", text)
    text = re.sub(r"\\([{}_*#&%])", r"\1", text).translate(_SUBSCRIPTS)
    text = re.sub(r"\\[A-Za-z]+|\\[,;: ]", lambda match: SIGNS.get(match[0], match[0]), text)
    return " ".join(text.split())


_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉’", "0123456789'")


class Lexicon:
    """Cuts text into signs over one alphabet. With none, all that is no sign is a symbol."""

    def __init__(self, alphabet: Alphabet | None) -> None:
        self.alphabet = alphabet
        self.symbols = frozenset(alphabet or ())
        self._long = sorted((s for s in self.symbols if len(s) > 1), key=len, reverse=True)
        self.simple = not self._long
        spaced = (r" */ *".join(map(re.escape, symbol.split("/"))) for symbol in self._long)
        self._pair = re.compile("|".join(spaced)) if is_pairs(alphabet or ()) else None

    def at(self, text: str, start: int) -> tuple[str, str, int]:
        """Return the sign that begins at `start`, its text, and where it ends."""
        if self._pair and (pair := self._pair.match(text, start)):
            return SYMBOL, re.sub(" */ *", "/", pair[0]), pair.end()
        symbol = self._symbol_at(text, start)
        match = _LONG_SIGN.match(text, start)
        if match and len(match[0]) > len(symbol) and not self.symbols.issuperset(match[0]):
            escaped = match[0][1:]
            if match[0][0] == "\\" and not escaped.isalpha() and escaped in self.symbols:
                return SYMBOL, escaped, match.end()
            if match[0] in SIGNS or not symbol:
                return SIGNS.get(match[0], STRAY), match[0], match.end()
        if symbol:
            return SYMBOL, symbol, start + len(symbol)
        char = text[start]
        return SIGNS.get(char, SYMBOL if self.alphabet is None else STRAY), char, start + 1

    def _symbol_at(self, text: str, start: int) -> str:
        """The longest symbol, unless only a shorter one lets the next symbol be read."""
        short = text[start] if text[start] in self.symbols else ""
        if self.simple:
            return short
        options = [symbol for symbol in self._long if text.startswith(symbol, start)] + [short]
        for symbol in filter(None, options):
            end = start + len(symbol)
            after = text[end : end + 1]
            if not after.isalnum() or after in self.symbols or text.startswith((*self._long,), end):
                return symbol
        return options[0]

    def signs(self, text: str) -> list[tuple[str, str]]:
        """Return every sign with its text, leaving out blanks."""
        text = unwrap(text)
        if self._pair and (words := _TWO_WORDS.fullmatch(text)) and len(words[1]) == len(words[2]):
            zipped = [f"{a}/{b}" for a, b in zip(words[1], words[2])]
            text = " ".join(zipped) if self.symbols.issuperset(zipped) else text
        found = []
        start = 0
        while start < len(text):
            sign, spelling, start = self.at(text, start)
            if sign != BLANK:
                found.append((sign, spelling))
        return found

    def stands_for_empty_word(self, char: str) -> bool:
        """Some tools write `e` for ε. With `d` or `f` in the alphabet it is more likely a slip."""
        return char == "e" and not self.symbols & {"d", "f"}

    def expand(self, signs: list[tuple[str, str]]) -> list[str]:
        """Return the symbols of a class such as `a-c` or `0,1`, given without its brackets."""
        negated = bool(signs) and signs[0][0] == "^"
        items = [item for item in signs[negated:] if item[0] not in (",", "|")]
        chosen: list[str] = []
        index = 0
        while index < len(items):
            spellings = [spelling for _, spelling in items[index : index + 3]]
            if len(spellings) == 3 and items[index + 1][0] == "-":
                chosen += self._range(spellings[0], spellings[2])
                index += 3
            elif items[index][0] == SYMBOL:
                chosen.append(spellings[0])
                index += 1
            else:
                raise fault("unknown-symbol", self.outside([spellings[0]]))
        if negated:
            return [symbol for symbol in self.alphabet or () if symbol not in chosen]
        return list(dict.fromkeys(chosen))

    def _range(self, low: str, high: str) -> list[str]:
        """A range may reach past the alphabet, as `[a-z]` does over a, b and c."""
        named = quote(f"{low}-{high}")
        if len(low) != 1 or len(high) != 1 or not 0 <= ord(high) - ord(low) < 256:
            raise fault("bad-range", f"{named} is not a range from one character up to another.")
        span = map(chr, range(ord(low), ord(high) + 1))
        inside = [char for char in span if self.alphabet is None or char in self.symbols]
        if not inside:
            raise fault("unknown-symbol", self.outside([f"{low}-{high}"]))
        return inside

    def outside(self, strays: Iterable[str]) -> str:
        """Say that these are not symbols."""
        names = list(dict.fromkeys(strays))
        verb = "is" if len(names) == 1 else "are"
        known = f" ({quote_all(self.alphabet)})" if self.alphabet else ""
        return f"{quote_all(names)} {verb} not in the alphabet{known}."


lexicon = lru_cache(maxsize=64)(Lexicon)


def read_word(text: str, alphabet: Alphabet) -> Word:
    """Read a word such as `0101`, `push pop` or `ε`."""
    reader = lexicon(alphabet)
    if reader.simple and reader.symbols.issuperset(text):
        return tuple(text)
    if text in ('""', "''"):
        return ()
    signs = reader.signs(text)
    strays = [spelling for sign, spelling in signs if sign not in (SYMBOL, "ε", ",", "·")]
    if strays:
        raise fault("unknown-symbol", f"In the word {quote(text)}, {reader.outside(strays)}")
    return tuple(spelling for sign, spelling in signs if sign == SYMBOL)


def checked_alphabet(symbols: Any) -> Alphabet:
    """Sets are sorted, as they have no order of their own."""
    try:
        alphabet = tuple(map(str, symbols))
    except TypeError:
        raise fault("bad-value", "The alphabet must be a list of symbols.") from None
    if "" in alphabet or len(set(alphabet)) < len(alphabet):
        raise fault("bad-value", "The alphabet holds an empty symbol, or one symbol twice.")
    return tuple(sorted(alphabet)) if isinstance(symbols, set | frozenset) else alphabet
