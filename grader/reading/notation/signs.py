"""What each character means. The alphabet decides: a symbol is a symbol, whatever else it could be.

Labels, words and regexes are all cut into signs here, so they agree on every spelling.
A sign is a meaning, and a spelling is one way to write it: `λ` and `eps` both spell the sign `ε`.
"""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import cached_property, lru_cache
from itertools import groupby
from typing import Any

from grader.errors import fault
from grader.reading.notation.delimiters import FILLER, without_delimiters
from grader.theory.regular.relations import is_pairs
from grader.theory.words import Alphabet, Word
from grader.wording import quote, quote_all

SYMBOL = "symbol"
"""The sign of every symbol in the alphabet."""
STRAY = "stray"
"""The sign of whatever is not in the alphabet and has no other meaning."""
BLANK = " "
"""The sign of spaces, and of LaTeX that only changes how the text looks."""

Signs = list[tuple[str, str]]
"""Each sign of a text, with its spelling there."""

_SPELLINGS = {
    "ε": r"ε ϵ ɛ 𝜀 𝜖 є λ Λ 𝜆 eps epsilon lambda Epsilon Lambda EPS EPSILON"
    r" \epsilon \varepsilon \eps \lambda \Lambda \emptyword \emptystring",
    "∅": r"∅ Ø ø ⌀ φ ϕ Φ \emptyset \varnothing \empty \O \phi \varphi",
    "Σ": r"Σ ∑ \Sigma \sum",
    "|": r"| ∪ ∨ ∣ ｜ │ ¦ ⋃ \cup \vee \lor \mid \vert \lvert \rvert \| \union \bigcup",
    "+": r"+ ＋ \+",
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
    STRAY: "$ ~",  # even where there is no alphabet; see `is_stand_in`
    BLANK: r"\, \; \: \! \quad \qquad \left \right \big \Big \bigl \bigr \Bigl"
    r" \Bigr \tt \bf \it \rm \sf \ttfamily \displaystyle \tiny \scriptsize \footnotesize \small"
    r" \normalsize \large \Large \LARGE \huge",
}
SIGNS = {spelling: sign for sign, row in _SPELLINGS.items() for spelling in row.split()}
"""The sign for each spelling."""
SIGNS |= dict.fromkeys([" ", "\t", "\n", "\\ ", FILLER], BLANK)

# A spelling of several characters: `\cup`, `\{`, `eps` or `...`.
_LONG_SIGN = re.compile(r"\\[A-Za-z]+|\\.|[Ee]psilon|EPSILON|eps|EPS|[Ll]ambda|\.\.\.?", re.DOTALL)
# `ab/01`.
_TWO_WORDS = re.compile(r"(\w+) */ *(\w+)")
_BRACE_OR_ESCAPE = re.compile(
    # A command that only chooses a font or a layout, with its opening brace: `\texttt{`.
    r"\\(?:(?:math|text)(?:tt|rm|bf|it|sf)|text|mbox|ensuremath|emph|shortstack|makecell)\s*\{"
    r"|\\."  # an escape, so that `\{` is not taken for a brace
    r"|[{}]"
)
# The `_{0}` in `q_{0}`, or the `_` in `q_0`.
_SUBSCRIPT = re.compile(r"_\{([^{}]*)\}|_(?=\d)")
# `\{` or `\#`.
_ESCAPED = re.compile(r"\\([{}_*#&%$])")
# The `q0` of `q0/1`, or all of a name that has no output.
_BEFORE_OUTPUT = re.compile(r"^[^/|]*")
# `\emptyset`, or a space such as `\,`.
_COMMAND = re.compile(r"\\[A-Za-z]+|\\[,;: ]")
FROM_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_TO_ASCII = FROM_SUBSCRIPTS | str.maketrans("’", "'")

# `\( a \cup b \)`, which has a command, and no other escaped bracket.
_ONE_FORMULA = re.compile(r"\s*\\[(\[](?=.*\\[A-Za-z])(?:[^\\]|\\[^()\[\]])*\\[)\]]\s*")
_PARTNERS = {"(": ")", ")": "(", "[": "]", "]": "[", "{": "}", "}": "{"}
_WIDEST_RANGE = 256  # characters in a range such as `a-z`


def without_font_commands(text: str) -> str:
    r"""Blank out commands such as `\texttt{...}` that only choose a font, with their braces."""
    if "\\" not in text:
        return text
    chars = list(text)
    unclosed: list[re.Match[str]] = []
    for match in _BRACE_OR_ESCAPE.finditer(text):
        if match[0].endswith("{") and match[0] != "\\{":
            unclosed.append(match)
        elif match[0] == "}" and unclosed:
            opening = unclosed.pop()
            if opening[0] != "{":  # bare braces mean something, as in `{0,1}`
                chars[opening.start() : opening.end()] = FILLER * len(opening[0])
                chars[match.start()] = FILLER
    return "".join(chars)


def plain_name(text: str) -> str:
    r"""Return a state's name without LaTeX: `$\{q_{0}\}$` is `{q0}`.

    A name may have been cut out of a longer formula, so it loses a lone `$` too. The output
    in `q0/$` does not.
    """
    plain = plain_symbols(without_delimiters(text, symbols=set("~`()")))
    return _BEFORE_OUTPUT.sub(lambda name: name[0].replace("$", ""), plain).strip()


def plain_symbols(text: str) -> str:
    r"""Return stack or output symbols without LaTeX's commands: `\$Z_{0}` is `$Z0`."""
    text = without_font_commands(text).replace(FILLER, "")
    text = _SUBSCRIPT.sub(lambda match: match[1] or "", text)
    text = _ESCAPED.sub(r"\1", text).translate(_TO_ASCII)
    text = _COMMAND.sub(lambda match: SIGNS.get(match[0], match[0]), text)
    return " ".join(text.split())


def _squeezed(text: str) -> str:
    return text.replace(" ", "").replace(FILLER, "")


def _pair_pattern(pairs: Iterable[str]) -> re.Pattern[str]:
    """Return a regex for symbols such as `a/0`, which also matches `a / 0`."""
    spaced = (" */ *".join(map(re.escape, pair.split("/"))) for pair in pairs)
    return re.compile("|".join(spaced))


class Lexicon:
    """Cuts text into signs over one alphabet. With none, all that is no sign is a symbol."""

    def __init__(self, alphabet: Alphabet | None, operators: frozenset[str] = frozenset()) -> None:
        """`operators` are symbols that count as such only after a backslash."""
        self.alphabet = alphabet
        self.operators = operators
        self.symbols = frozenset(alphabet or ()) - operators
        long_symbols = (symbol for symbol in self.symbols if len(symbol) > 1)
        self._long = tuple(sorted(long_symbols, key=len, reverse=True))
        self.simple = not self._long
        """Whether every symbol is a single character."""
        self._pair = _pair_pattern(self._long) if is_pairs(alphabet or ()) else None
        self._by_squeezed = {_squeezed(symbol): symbol for symbol in self._long if symbol.strip()}

    def for_text(self, text: str, operators: str) -> Lexicon:
        r"""Return the Lexicon for a text in which some of the `operators` may be escaped.

        Over `a` and `*`, the text `a*` is two symbols. But `a*\*` writes the symbol as `\*`, so
        its bare `*` is the operator. Escaping one bracket frees its partner too.
        """
        if "\\" not in text:
            return self
        escaped = {char for char in self.symbols.intersection(operators) if f"\\{char}" in text}
        escaped |= self.symbols & {_PARTNERS.get(char) for char in escaped}
        return lexicon(self.alphabet, frozenset(escaped)) if escaped else self

    def without_markup(self, text: str) -> str:
        r"""Blank out fonts and delimiters. The text keeps its length.

        Where `(` is a symbol, `\(` writes it, unless that opens a formula around the whole text.
        """
        brackets = frozenset() if _ONE_FORMULA.fullmatch(text) else self.operators & set("()[]")
        return without_font_commands(without_delimiters(text, self.symbols | brackets))

    def at(self, text: str, start: int) -> tuple[str, str, int]:
        """Return the sign that begins at `start`, its spelling, and where it ends."""
        if self._pair and (pair := self._pair.match(text, start)):
            return SYMBOL, re.sub(" */ *", "/", pair[0]), pair.end()
        symbol = self._symbol_at(text, start)
        if match := _LONG_SIGN.match(text, start):
            spelling = match[0]
            # `eps` is ε even beside a symbol `e`, unless `p` and `s` are symbols too.
            if len(spelling) > len(symbol) and not self.symbols.issuperset(spelling):
                if self._is_escaped_symbol(spelling):
                    return SYMBOL, spelling[1:], match.end()
                if spelling in SIGNS or not symbol:
                    return SIGNS.get(spelling, STRAY), spelling, match.end()
        if symbol:
            return SYMBOL, symbol, start + len(symbol)
        if self._long and (spaced := self._spaced_symbol_at(text, start)):
            return SYMBOL, *spaced
        char = text[start]
        return SIGNS.get(char, SYMBOL if self.alphabet is None else STRAY), char, start + 1

    def _is_escaped_symbol(self, spelling: str) -> bool:
        r"""`\#` is the symbol `#`, but `\a` is a command and not the symbol `a`."""
        escaped = spelling[1:]
        is_symbol = escaped in self.symbols or escaped in self.operators
        return spelling[0] == "\\" and not escaped.isalpha() and is_symbol

    @cached_property
    def _spaced_symbol(self) -> re.Pattern[str]:
        """A regex for the long symbols with spaces anywhere inside: `[0, 0]` for `[0,0]`."""
        gap = f"[ {FILLER}]*"
        return re.compile("|".join(gap.join(map(re.escape, key)) for key in self._by_squeezed))

    def _spaced_symbol_at(self, text: str, start: int) -> tuple[str, int] | None:
        """Return the long symbol that begins at `start` but is spaced otherwise, and its end."""
        match = self._spaced_symbol.match(text, start)
        if not match or not match[0]:
            return None
        return self._by_squeezed[_squeezed(match[0])], match.end()

    def _symbol_at(self, text: str, start: int) -> str:
        """Return the symbol that begins at `start`, or "" if none does.

        Over `a`, `ab` and `bc`, the text `abc` begins with `a`, since no symbol could follow `ab`.
        Where that does not decide, the longest symbol wins.
        """
        short = text[start] if text[start] in self.symbols else ""
        if self.simple:
            return short
        candidates = [symbol for symbol in self._long if text.startswith(symbol, start)]
        if short:
            candidates.append(short)
        for symbol in candidates:
            end = start + len(symbol)
            following = text[end : end + 1]
            ends_word = not following.isalnum()
            if ends_word or following in self.symbols or text.startswith(self._long, end):
                return symbol
        return candidates[0] if candidates else ""

    def signs(self, text: str) -> Signs:
        """Return every sign with its spelling, leaving out blanks."""
        text = self.without_markup(text)
        if self._pair:
            text = self._paired_up(text)
        found = []
        start = 0
        while start < len(text):
            sign, spelling, start = self.at(text, start)
            if sign != BLANK:
                found.append((sign, spelling))
        return found

    def _paired_up(self, text: str) -> str:
        """Turn `ab/01` into `a/0 b/1`, if those are symbols."""
        words = _TWO_WORDS.fullmatch(text)
        if not words or len(words[1]) != len(words[2]):
            return text
        pairs = [f"{left}/{right}" for left, right in zip(words[1], words[2])]
        return " ".join(pairs) if self.symbols.issuperset(pairs) else text

    def stands_for_empty_word(self, char: str) -> bool:
        """Some tools write `$` or `e` for ε. Beside `d` or `f`, an `e` is more likely a slip."""
        return char == "$" or (char == "e" and not self.symbols & {"d", "f"})

    def is_stand_in(self, signs: Signs) -> bool:
        """Whether a whole label, word or body is one such character, or YAML's `~` for nothing."""
        if len(signs) != 1:
            return False
        [(sign, spelling)] = signs
        return sign == STRAY and (spelling == "~" or self.stands_for_empty_word(spelling))

    def strays_in_word(self, signs: Signs) -> list[str]:
        """Return what cannot stand in a word. `ε` can, and so can `·` between two symbols."""
        strays = []
        for place, (sign, spelling) in enumerate(signs):
            joins = sign == "·" and 0 < place < len(signs) - 1
            if sign not in (SYMBOL, "ε") and not joins:
                strays.append(spelling)
        return strays

    def expand(self, signs: Signs) -> list[str]:
        """Return the symbols of a class such as `a-c`, `0,1` or `^a`, given without brackets."""
        kinds = [sign for sign, _ in signs]
        if kinds[:1] == ["^"]:
            excluded = self._listed(signs[1:])
            return [symbol for symbol in self.alphabet or () if symbol not in excluded]
        return list(dict.fromkeys(self._listed(signs)))

    def _listed(self, signs: Signs) -> list[str]:
        """Return the symbols in a list of symbols and ranges, such as `a-c, x`."""
        items = [(sign, spelling) for sign, spelling in signs if sign not in (",", "|")]
        listed: list[str] = []
        index = 0
        while index < len(items):
            match items[index : index + 3]:
                case [(_, low), ("-", _), (_, high)]:
                    listed += self._range(low, high)
                    index += 3
                case [(sign, spelling), *_]:
                    if sign != SYMBOL:
                        raise fault("unknown-symbol", self.outside([spelling]))
                    listed.append(spelling)
                    index += 1
        return listed

    def _range(self, low: str, high: str) -> list[str]:
        """A range may reach past the alphabet, as `[a-z]` does over a, b and c."""
        written = f"{low}-{high}"
        if len(low) != 1 or len(high) != 1 or not 0 <= ord(high) - ord(low) < _WIDEST_RANGE:
            text = f"{quote(written)} is not a range from one character up to another."
            raise fault("bad-range", text)
        span = map(chr, range(ord(low), ord(high) + 1))
        inside = [char for char in span if self.alphabet is None or char in self.symbols]
        if not inside:
            raise fault("unknown-symbol", self.outside([written]))
        return inside

    def outside(self, strays: Iterable[str]) -> str:
        """Say that these are not symbols."""
        names = list(dict.fromkeys(strays))
        verb = "is" if len(names) == 1 else "are"
        known = f" ({quote_all(self.alphabet)})" if self.alphabet else ""
        return f"{quote_all(names)} {verb} not in the alphabet{known}."


lexicon = lru_cache(maxsize=64)(Lexicon)
"""Return the Lexicon for an alphabet, which is built only once."""


def stand_in_note(spelling: str) -> str:
    return f"{quote(spelling)} is not in the alphabet, so it was read as the empty word."


def read_word(text: str, alphabet: Alphabet) -> Word:
    """Read a word such as `0101`, `push pop`, `push, pop` or `ε`."""
    reader = lexicon(alphabet)
    if reader.simple and reader.symbols.issuperset(text):
        return tuple(text)
    if text in ('""', "''"):
        return ()
    signs = reader.for_text(text, "$").signs(text)
    if reader.is_stand_in(signs) and not signs[0][1].isalpha():  # an `e` here is likelier a slip
        return ()
    runs = groupby(signs, key=lambda item: item[0] == ",")
    pieces = [list(run) for is_comma, run in runs if not is_comma]
    strays = [stray for piece in pieces or [signs] for stray in reader.strays_in_word(piece)]
    if strays:
        raise fault("unknown-symbol", f"In the word {quote(text)}, {reader.outside(strays)}")
    words = [tuple(spelling for sign, spelling in piece if sign == SYMBOL) for piece in pieces]
    return one_word(words, text)


def one_word(items: list[Word], written: str) -> Word:
    """Join a list of symbols such as `a, b`. The list `a, ab` holds two words, and is refused."""
    if len(items) > 1 and any(len(item) != 1 for item in items):
        text = f"One word belongs here, but the `,` in {quote(written)} makes it a list of words."
        raise fault("bad-value", text)
    return tuple(symbol for item in items for symbol in item)


def checked_alphabet(symbols: Any) -> Alphabet:
    """Make an alphabet of distinct, non-empty symbols. A set has no order, so it is sorted."""
    try:
        alphabet = tuple(map(str, symbols))
    except TypeError:
        raise fault("bad-value", "The alphabet must be a list of symbols.") from None
    if "" in alphabet or len(set(alphabet)) < len(alphabet):
        raise fault("bad-value", "The alphabet holds an empty symbol, or one symbol twice.")
    return tuple(sorted(alphabet)) if isinstance(symbols, (set, frozenset)) else alphabet
