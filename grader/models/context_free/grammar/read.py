"""Building a context-free grammar from its rules as they were written.

A variable has a name, such as `S_0`, and a key, `S0`, which every spelling of that name shares.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Set
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from grader.errors import Problem, fault, raise_all
from grader.limits import Limits
from grader.reading.documents import Productions
from grader.reading.notation.delimiters import FILLER
from grader.reading.notation.grammar_tuple import VARIABLE
from grader.reading.notation.signs import (
    BLANK,
    FROM_SUBSCRIPTS,
    STRAY,
    SYMBOL,
    lexicon,
    stand_in_note,
)
from grader.theory.context_free.grammars import Grammar, Rule
from grader.theory.words import Alphabet
from grader.wording import nearest, quote

# What looks like a variable even if it has no rule: `A`, `A1`, `A_x`, `A'` or `<noun>`.
_LIKE_A_VARIABLE = re.compile(r"<[\w -]+>|[A-Z](?:_\w|\d*)'*")
# The subscript of `S_{10}`, `S_{a, b}` or `S₁₀`.
_SUBSCRIPT = re.compile(r"(?:(?<=[A-Za-z'])_\{([^{}]{1,20})\}|(?<=[A-Z'])([₀-₉]+))")
# The `'_1` of `S'_1`, which is the same variable as `S_1'`.
_PRIME_BEFORE_SUBSCRIPT = re.compile(r"(?<=[A-Z])('{1,3})(_\{\w{1,20}\}|_\w)")
# What stands for ε as a whole alternative, unless it is a variable or is spelt with symbols.
_NAME_OF_EMPTY_WORD = re.compile(
    r"(?:(?i:null|nil|nothing|(?:the )?empty(?: string| word)?)|[E∈€Ɛ∧^]|\\(?:in|wedge))"
    r"(?= *(?:$|[|∣/,}]|\\mid|\\vert))"
)
# The `S_` in `S_0`.
_CAPITAL_AND_UNDERSCORE = re.compile(r"^([A-Z])_(?=\w)")
# The `S` in `S0`.
_CAPITAL_BEFORE_MORE = re.compile(r"^([A-Z])(?=\w)(?!_\{)")
_TO_ASCII = FROM_SUBSCRIPTS | str.maketrans("’′", "''")

# Quotes that pair up: those of `'a' S 'b'`, `"aSb"` or `""`. A `'` after a capital is a prime,
# unless it opens a single quoted sign, as in `S'+'`.
_QUOTED = re.compile(r""""[^"]*"|(?<![A-Z])'[^']*'|'[^'A-Z|]'""")

_USUAL_START = "S"
_DIGITS = tuple("0123456789")  # taken for symbols when there is no alphabet
_MOST_HINTS = 5  # each one compares a name with every variable

_Body = list[int | str]
"""A right side: the number of each variable, and the text of each symbol."""

_VARIABLE = "variable"


class _Item(NamedTuple):
    """A sign on a right side. A variable has the sign `_VARIABLE`, and is spelt by its key."""

    sign: str
    spelling: str


_COMMA = _Item(",", ",")
_OPEN, _CLOSE = _Item("{", "{"), _Item("}", "}")


@dataclass(frozen=True)
class GrammarReading:
    """A grammar, with the line of each rule."""

    machine: Grammar
    lines: dict[Rule, int | None]
    notes: tuple[Problem, ...]
    others: tuple[GrammarReading, ...] = ()
    """The other readings, where `S0` may be one variable, or `S` and then `0`."""


def read_grammar(
    document: Productions, alphabet: Alphabet | None, limits: Limits
) -> GrammarReading:
    """The variables are the left sides. The first is the start, unless the document names one."""
    alphabet = alphabet or document.alphabet
    if not document.rules:
        raise fault("empty", "There are no rules in this file.", document.line)
    limits.check("regex_size", sum(len(rule.right) + 1 for rule in document.rules), document.line)
    first_rules = {_name(rule.left): rule for rule in reversed(document.rules)}
    heads = first_rules.keys()
    problems = []
    for name, rule in reversed(first_rules.items()):
        if not _is_one_variable(name, heads, alphabet):
            text = f"The left side {quote(rule.left)} must be one variable, and no symbol."
            problems.append(Problem("not-context-free", text, rule.line))
    raise_all(problems)
    start = _name(document.rules[0].left if document.start is None else document.start)
    first, *others = (
        _Reader(document, alphabet, split).read(start)
        for split in _ways_to_split(heads, start, alphabet)
    )
    different = tuple(other for other in others if other.machine != first.machine)
    if document.start is None:
        different += _from_usual_start(first)
    return replace(first, others=different)


def _from_usual_start(reading: GrammarReading) -> tuple[GrammarReading, ...]:
    """An `S` that is not first, but that no other variable uses, may be meant as the start."""
    grammar = reading.machine
    if _USUAL_START not in grammar.variables:
        return ()
    start = grammar.variables.index(_USUAL_START)
    if start == grammar.start or any(start in r.uses for r in grammar.rules if r.head != start):
        return ()
    note = Problem("read-as", "`S` was read as the start, though its rules are not the first.")
    return (replace(reading, machine=replace(grammar, start=start), notes=(*reading.notes, note)),)


def _plain(text: str) -> str:
    """Write `S₁` and `S_{1}` as `S_1`. A filler follows, so that `S_{1}0` is not `S_10`."""
    text = _PRIME_BEFORE_SUBSCRIPT.sub(r"\2\1", text)
    return _SUBSCRIPT.sub(_plain_subscript, text).translate(_TO_ASCII)


def _plain_subscript(match: re.Match[str]) -> str:
    """Only a subscript with signs in it, as in `S_{i<j}`, keeps its braces."""
    subscript = "".join((match[1] or match[2]).split())
    return f"_{subscript}{FILLER}" if re.fullmatch(r"\w+", subscript) else f"_{{{subscript}}}"


def _name(text: str) -> str:
    """Return a variable's name as it is shown: `S_0` for `S₀`."""
    return "".join(_plain(text).replace(FILLER, "").split())


def _key(name: str) -> str:
    """Return `S0` for `S_0`."""
    return _CAPITAL_AND_UNDERSCORE.sub(r"\1", name)


def _can_be_split(name: str, heads: Set[str], alphabet: Alphabet | None) -> bool:
    """Whether a name is also a row of variables and symbols, as `S0` is `S` and then `0`."""
    symbols = alphabet or _DIGITS
    return len(name) > 1 and all(char in heads or char in symbols for char in name)


def _is_one_variable(name: str, heads: Set[str], alphabet: Alphabet | None) -> bool:
    """`S0` and `Expr` can be left sides. A symbol cannot, nor `aB`, nor `AB` beside `A` and `B`."""
    symbols = alphabet or ()
    if name in symbols or not re.fullmatch(VARIABLE, name):
        return False
    if name[0] in symbols and name[1:].isupper():
        return False
    is_numbered = name[1:].isdigit()
    return is_numbered or not _can_be_split(name, heads, alphabet)


def _ways_to_split(heads: Set[str], start: str, alphabet: Alphabet | None) -> list[Set[str]]:
    """Return the sets of keys that a right side may mean as several items, the likeliest first.

    Beside a variable `S` and a symbol `0`, `S0` on a right side is most likely `S` and then `0`
    if its own rule spells it `S_0`, or if it is the start, which right sides seldom use.
    """
    doubtful = frozenset(key for key in map(_key, heads) if _can_be_split(key, heads, alphabet))
    subscripted = doubtful.difference(heads)
    likeliest = subscripted | (doubtful & {start})
    return list(dict.fromkeys([likeliest, subscripted, doubtful]))


def _variable_pattern(keys: Set[str], split: Set[str]) -> re.Pattern[str]:
    """Return a regex for the variables on a right side, such as `S_0|S0|S`: the longest first."""
    subscripted = {_CAPITAL_BEFORE_MORE.sub(r"\1_", key) for key in keys}
    spellings = subscripted | (set(keys) - split)
    patterns = []
    for spelling in sorted(spellings, key=lambda spelling: (-len(spelling), spelling)):
        # Names have lost their gaps, but a right side still has them: `<noun phrase>`, `S '`.
        may_have_gaps = spelling.startswith(("<", "[")) or spelling.endswith("'")
        gap = f"[ {FILLER}]?" if may_have_gaps else ""
        patterns.append(gap.join(map(re.escape, spelling)))
    return re.compile("|".join(patterns))


def _may_be_one_body(items: list[_Item]) -> bool:
    """`a, S, b` may be `aSb`. Nobody writes `aS, b`, `S, ε` or `a, b` for one body."""
    listed = [item for item in items if item != _COMMA]
    are_single = items[::2] == listed
    signs = {item.sign for item in listed}
    return are_single and _VARIABLE in signs and "ε" not in signs


class _Reader:
    """Makes one reading, in which the keys in `split` are no variables on a right side."""

    def __init__(self, document: Productions, alphabet: Alphabet | None, split: Set[str]) -> None:
        self.document = document
        self.alphabet = alphabet
        right_sides = " ".join(rule.right for rule in document.rules)
        self.lexicon = lexicon(alphabet).for_text(right_sides, "|$")
        self.names: dict[str, str] = {}  # by key, as the first left side spells each
        for rule in document.rules:
            name = _name(rule.left)
            self.names.setdefault(_key(name), name)
        self.numbers = {key: number for number, key in enumerate(self.names)}
        self.variable = _variable_pattern(self.names.keys(), split)
        self.problems: list[Problem] = []
        self.notes = list(document.notes)

    def read(self, start: str) -> GrammarReading:
        lines: dict[Rule, int | None] = {}
        for production in self.document.rules:
            head = self._number(production.left)
            for body in self._bodies(_plain(production.right).strip(), production.line):
                lines.setdefault(Rule(head, tuple(body)), production.line)
        if _key(start) not in self.numbers:
            text = f"The start {quote(start)} has no rule."
            self.problems.append(Problem("no-start", text, self.document.line))
        raise_all(self.problems)
        used = {item for rule in lines for item in rule.body if isinstance(item, str)}
        alphabet = self.alphabet or tuple(sorted(used))
        names = tuple(self.names.get(key, key) for key in self.numbers)
        grammar = Grammar(alphabet, names, self.numbers[_key(start)], tuple(lines))
        return GrammarReading(grammar, lines, tuple(dict.fromkeys(self.notes)))

    def _number(self, spelling: str) -> int:
        return self.numbers[_key(_name(spelling))]

    def _bodies(self, text: str, line: int | None) -> list[_Body]:
        """Read a right side such as `aSb | ε` into one body for each alternative."""
        if text.endswith("|") and "#" in self.lexicon.symbols:
            note = "This rule ends with `|`. In YAML, a rule with ` #` must stand in quotes."
            self.notes.append(Problem("read-as", note, line))
        text = self.lexicon.without_markup(text)
        alternatives: list[list[_Item]] = [[]]
        for item in self._with_bars(list(self._items(text, line)), line):
            if item.sign == "|" or item == (STRAY, "/"):
                alternatives.append([])
            else:
                alternatives[-1].append(item)
        return [self._body(items, line) for items in alternatives]

    def _with_bars(self, items: list[_Item], line: int | None) -> list[_Item]:
        """Write the alternatives `{aS, b}` and `aS, b` as `aS | b`.

        Others write `{a}` for any number of `a`, and `a, S, b` for `aSb`. Those stay as they
        are, and are refused.
        """
        if not self.alphabet:
            return items
        has_bar = any(item.sign == "|" for item in items)
        inside = items[1:-1]
        is_one_set = items[:1] == [_OPEN] and items[-1:] == [_CLOSE] and _OPEN not in inside
        has_empty_word = any(item.sign == "ε" for item in items)
        if is_one_set and (_COMMA in items or has_empty_word):
            items = inside
        elif _COMMA not in items or has_bar or _may_be_one_body(items):
            return items
        if _COMMA in (items[0], items[-1]) or (_COMMA, _COMMA) in pairwise(items):
            return items
        if not is_one_set:
            self.notes.append(Problem("read-as", "Each `,` was read as a `|`.", line))
        return [_Item("|", "|") if item == _COMMA else item for item in items]

    def _empty_word_at(self, text: str, at: int) -> int | None:
        """If a whole alternative such as `Null` begins here, return where it ends."""
        name = _NAME_OF_EMPTY_WORD.match(text, at)
        if not name or not self.alphabet or name[0] in self.names:
            return None
        is_spelt = name[0] in self.alphabet or {*self.alphabet, *self.names} >= set(name[0])
        before = text[max(0, at - 20) : at].rstrip()
        opens_body = not before or before.endswith(("|", "∣", "/", ",", "{", "\\mid", "\\vert"))
        return name.end() if opens_body and not is_spelt else None

    def _items(self, text: str, line: int | None) -> Iterator[_Item]:
        """Cut a right side into variables and signs, without blanks and the quotes that pair up."""
        at = 0
        closing_quote = None
        while at < len(text):
            sign, spelling, end = self.lexicon.at(text, at)
            variable = self.variable.match(text, at, closing_quote or len(text))
            if name_end := self._empty_word_at(text, at):
                note = stand_in_note(text[at:name_end])
                self.notes.append(Problem("read-as", note, line, routine=True))
                yield _Item("ε", "ε")
                end = name_end
            # A variable `e` gives way to a longer sign or symbol, such as `eps`.
            elif variable and (variable.end() >= end or sign == STRAY):
                yield _Item(_VARIABLE, _key(_name(variable[0])))
                end = variable.end()
            elif name := self._undefined_at(text, at, sign):
                self._add_undefined(name, line)
                yield _Item(_VARIABLE, _key(name))
                end = at + len(name)
            elif at == closing_quote:
                closing_quote = None
            elif sign == STRAY and not closing_quote and (quoted := _QUOTED.match(text, at)):
                closing_quote = quoted.end() - 1
            elif sign != BLANK:
                yield _Item(sign, spelling)
            at = end

    def _body(self, items: list[_Item], line: int | None) -> _Body:
        """Read one alternative. Faults are added to `problems`."""
        if self.lexicon.is_stand_in(list(items)):
            self.notes.append(
                Problem("read-as", stand_in_note(items[0].spelling), line, routine=True)
            )
            return []
        body: _Body = []
        for sign, spelling in items:
            if sign == _VARIABLE:
                body.append(self.numbers[spelling])
            elif sign == "ε":
                continue
            elif sign == SYMBOL or not self.alphabet:
                body.append(spelling)
            else:
                self.problems.append(
                    Problem("unknown-symbol", self.lexicon.outside([spelling]), line)
                )
        return body

    def _undefined_at(self, text: str, at: int, sign: str) -> str | None:
        """Return the name that begins at `at`, if it looks like a variable's but has no rule."""
        is_unclaimed = sign == STRAY or (sign == SYMBOL and not self.alphabet)
        match = _LIKE_A_VARIABLE.match(text, at) if is_unclaimed else None
        if not match:
            return None
        name = match[0]
        symbol_follows = name[1:2] in (self.alphabet or _DIGITS)  # `A0` is then `A` and `0`
        return name[0] if symbol_follows else name

    def _add_undefined(self, name: str, line: int | None) -> None:
        """Number a variable that has no rule, with a note at its first use."""
        key = _key(name)
        if key not in self.numbers:
            self.numbers[key] = len(self.numbers)
            hint = nearest(name, self.names.values()) if len(self.notes) < _MOST_HINTS else ""
            note = f"The variable {quote(name)} has no rule, so it derives nothing.{hint}"
            self.notes.append(Problem("no-rule", note, line))
