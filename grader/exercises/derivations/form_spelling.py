r"""The variables and symbols of a given grammar, however a student spells them.

The variable `<EXPR>` may be `⟨EXPR⟩`, `<expr>` or `EXPR`, and `S_0` may be `S₀`, `S_{0}` or `S0`.
"""

from __future__ import annotations

import re
from typing import Literal, NamedTuple

from grader.reading.notation.signs import BLANK, SYMBOL, lexicon
from grader.theory.context_free.grammars import Body, Grammar

_LOOKALIKES = (
    ("*", "×", r"\times", "·", "x"),
    ("¬", r"\neg", r"\lnot"),
    ("∧", r"\land", r"\wedge"),
    ("∨", r"\lor", r"\vee"),
    ("∪", r"\cup"),
    ("÷", r"\div", "/"),
    ("[", r"\lbrack"),
    ("]", r"\rbrack"),
    ("'", "’", "′"),
)
"""Where just one of a row is a symbol, the others stand for it. No letter stands for another."""
_SUBSCRIPT_DIGITS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
# `S_0`, `S0'`, `A_x` or `A_{i<j}`, in its parts.
_INDEXED = re.compile(r"(?P<letter>[A-Z])(?P<index>\d+|_\w+|_\{.*\})?(?P<primes>'*)")
_PRIME = r"(?: ?['’′]|\^\{?\\prime\}?)"
_OPENING, _CLOSING = r"(?:[<⟨〈]|\\langle) *", r" *(?:[>⟩〉]|\\rangle)"


class Token(NamedTuple):
    sort: Literal["item", "empty", "blank", "stray"]
    item: int | str
    """The variable's number, the symbol, or else the text as it stands."""
    end: int


class Spelling:
    """With `in_any_case`, `s` is the variable `S` and `A` the symbol `a`, if nothing else is."""

    def __init__(self, grammar: Grammar, in_any_case: bool = False) -> None:
        self.grammar, self._in_any_case = grammar, in_any_case
        self.symbols = frozenset(grammar.alphabet)
        self._lexicon = lexicon(grammar.alphabet)
        self._pieces = self.symbols | set(grammar.variables)
        self._stand_ins = {
            spelling: meant[0]
            for row in _LOOKALIKES
            if len(meant := [symbol for symbol in row if symbol in self.symbols]) == 1
            for spelling in row
            if not spelling.isalpha()
        }
        self.told_apart_by_case = sorted(
            name for name in grammar.variables if name.lower() in self._pieces - {name}
        )
        """The variables that are something else in small letters, as `A` is beside `a`."""
        if in_any_case:
            capitals = {symbol.upper(): symbol for symbol in grammar.alphabet}
            self._stand_ins |= {key: capitals[key] for key in capitals.keys() - self._pieces}
        patterns = list(map(self._pattern_of, grammar.variables))
        self._variables = list(map(re.compile, patterns))
        longest_first = sorted(zip(grammar.variables, patterns), key=lambda pair: -len(pair[0]))
        self.variable = f"(?:{'|'.join(pattern for _, pattern in longest_first)})"
        """A regex for any variable."""
        self._any_variable = re.compile(self.variable)
        self._keys = [re.sub(r"[_{}]", "", name) for name in grammar.variables]
        self.is_in_doubt = any(map(self._is_also_a_row, self._keys))
        """Whether some variable is spelt as several items are, like `S0` beside `S` and `0`."""

    def _is_also_a_row(self, text: str) -> bool:
        return len(text) > 1 and self._pieces.issuperset(text)

    def _pattern_of(self, name: str) -> str:
        if indexed := _INDEXED.fullmatch(name):
            return self._indexed_pattern(indexed)
        core = name.strip("<>")
        rivals = [other for other in self._pieces if other.strip("<>").lower() == core.lower()]
        letters = "[ _-]?".join(map(re.escape, core))
        if len(rivals) == 1:
            letters = f"(?i:{letters})"
        spellings = [re.escape(name)]
        if name != core or "<" not in self.symbols:
            spellings.insert(0, _OPENING + letters + _CLOSING)
        if name != core and len(rivals) == 1 and not self._is_also_a_row(core):
            spellings.append("[ _-]?".join(map(re.escape, core)))
        return f"(?:{'|'.join(spellings)})"

    def _indexed_pattern(self, name: re.Match[str]) -> str:
        primes = _PRIME * len(name["primes"])
        letter = name["letter"]
        if self._in_any_case and letter.lower() not in self._pieces:
            letter = f"[{letter}{letter.lower()}]"
        if not name["index"]:
            return letter + primes
        index = name["index"].strip("_{}")
        spaced = " ?".join(map(re.escape, index))
        spellings = [rf"_\{{{spaced}\}}", f"_{re.escape(index)}", re.escape(index)]
        spellings.append(re.escape(index.translate(_SUBSCRIPT_DIGITS)))
        subscript = f"(?:{'|'.join(spellings)})"
        return f"{letter}(?:{subscript}{primes}|{primes}{subscript})"

    def token_at(self, text: str, start: int) -> Token:
        """The longest reading wins, so `EXPR` is one variable even beside a variable `E`."""
        sign, spelling, end = self._lexicon.at(text, start)
        variable = self.variable_at(text, start)
        if variable and (variable.end >= end or sign not in (SYMBOL, "ε")):
            return variable
        if sign == SYMBOL:
            return Token("item", spelling, end)
        if spelling in self._stand_ins or sign in self._stand_ins:
            return Token("item", self._stand_ins.get(spelling) or self._stand_ins[sign], end)
        if sign in self.symbols and (spelling != ";" and "." not in spelling):  # `\ast` for `*`
            return Token("item", sign, end)
        is_lone_e = spelling == "e" and not text[end : end + 1].isalpha()
        if sign == "ε" or (is_lone_e and self._lexicon.stands_for_empty_word("e")):
            return Token("empty", spelling, end)
        return Token("blank" if sign == BLANK or spelling.isspace() else "stray", spelling, end)

    def variable_at(self, text: str, start: int) -> Token | None:
        if not self._any_variable.match(text, start):
            return None
        matches = (pattern.match(text, start) for pattern in self._variables)
        found = [Token("item", number, one.end()) for number, one in enumerate(matches) if one]
        return max(found, key=lambda token: token.end)

    def variable_named(self, text: str) -> int | None:
        """Return the variable that is the whole of the text."""
        token = self.variable_at(text, 0)
        if token and token.end == len(text) and isinstance(token.item, int):
            return token.item
        return None

    def tokens(self, text: str) -> list[Token]:
        """Leave out the blanks."""
        found, at = [], 0
        while at < len(text):
            token = self.token_at(text, at)
            at = token.end
            if token.sort != "blank":
                found.append(token)
        return found

    def is_own(self, text: str) -> bool:
        """Whether the text holds nothing but variables, symbols and ε."""
        return all(token.sort != "stray" for token in self.tokens(text))

    def squeezed(self, form: Body) -> str:
        """Spell a form with no gaps or subscripts, as both readings of `S0` are spelt alike."""
        return "".join(item if isinstance(item, str) else self._keys[item] for item in form)
