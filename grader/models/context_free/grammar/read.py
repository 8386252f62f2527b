"""Building a context-free grammar from its rules as they were written."""

from __future__ import annotations

import re
from collections.abc import Set
from dataclasses import dataclass, replace

from grader.errors import Problem, fault, raise_all
from grader.limits import Limits
from grader.reading.documents import Productions
from grader.reading.notation.productions import VARIABLE
from grader.reading.notation.signs import BLANK, FILLER, STRAY, SYMBOL, lexicon
from grader.theory.context_free.grammars import Grammar, Rule
from grader.theory.words import Alphabet
from grader.wording import nearest, quote

_UNDEFINED = re.compile(r"<[\w -]+>|[A-Z](?:_\w|\d*)'*")
_SUBSCRIPT = re.compile(r"(?<=[A-Z])(?:_\{(\w+)\}|([₀-₉]+))")
_PLAIN = str.maketrans("₀₁₂₃₄₅₆₇₈₉’′", "0123456789''")
_Lines = dict[Rule, int | None]


@dataclass(frozen=True)
class GrammarReading:
    machine: Grammar
    lines: _Lines
    notes: tuple[Problem, ...]
    others: tuple[GrammarReading, ...] = ()
    """Where `S0` may be one variable, or `S` and then `0`."""


def _plain(text: str) -> str:
    """Write each subscript as in `S_0`, and close it."""
    return _SUBSCRIPT.sub(lambda m: f"_{m[1] or m[2]}{FILLER}", text).translate(_PLAIN)


def _name(text: str) -> str:
    return "".join(_plain(text).replace(FILLER, "").split())


def _flat(name: str) -> str:
    return re.sub(r"^([A-Z])_", r"\1", name)


def read_grammar(
    document: Productions, alphabet: Alphabet | None, limits: Limits
) -> GrammarReading:
    """The variables are the left sides, and the first of them is the start.

    Beside a variable `S` and a symbol `0`, `S0` on a right side is first taken for one variable
    only if a left side spells it so, and it is not the start.
    """
    if not document.rules:
        raise fault("empty", "There are no rules in this file.", document.line)
    limits.check("regex_size", sum(len(rule.right) + 1 for rule in document.rules), document.line)
    heads = {_name(rule.left): rule for rule in reversed(document.rules)}

    def is_several(name: str) -> bool:
        pieces = (c in heads or c in (alphabet or "0123456789") for c in name)
        return len(name) > 1 and all(pieces)

    raise_all(
        [
            Problem(
                "not-context-free",
                f"The left side {quote(rule.left)} must be one variable, and no symbol.",
                rule.line,
            )
            for name, rule in reversed(heads.items())
            if name in (alphabet or ())
            or not re.fullmatch(VARIABLE, name)
            or (is_several(name) and not name[1:].isdigit())
            or (name[0] in (alphabet or ()) and name[1:].isupper())
        ]
    )
    doubtful = {_flat(name) for name in heads if is_several(_flat(name))}
    marked = doubtful - heads.keys()
    start = _name(document.rules[0].left if document.start is None else document.start)
    choices = (marked | doubtful & {start}, marked, doubtful)
    first, *others = (
        _Reader(document, alphabet, cut).read(start)
        for cut in dict.fromkeys(map(frozenset, choices))
    )
    return replace(first, others=tuple(r for r in others if r.machine != first.machine))


class _Reader:
    def __init__(self, document: Productions, alphabet: Alphabet | None, cut: Set[str]) -> None:
        """On a right side, the spellings in `cut` are no variables."""
        self.document, self.alphabet, self.lexicon = document, alphabet, lexicon(alphabet)
        self.names: dict[str, str] = {}
        for rule in document.rules:
            self.names.setdefault(_flat(_name(rule.left)), _name(rule.left))
        self.number = {flat: index for index, flat in enumerate(self.names)}
        subscripted = (re.sub(r"^([A-Z])(?=\w)", r"\1_", flat) for flat in self.names)
        spellings = sorted({*subscripted, *self.names.keys() - cut}, key=lambda s: (-len(s), s))
        self.variable = re.compile(
            "|".join(
                f"[ {FILLER}]?".join(map(re.escape, s))
                if s[0] == "<" or s[-1] == "'"
                else re.escape(s)
                for s in spellings
            )
        )
        self.problems: list[Problem] = []
        self.notes: list[Problem] = []

    def read(self, start: str) -> GrammarReading:
        lines: _Lines = {}
        for rule in self.document.rules:
            for body in self._bodies(_plain(rule.right).strip(), rule.line):
                lines.setdefault(Rule(self.number[_flat(_name(rule.left))], (*body,)), rule.line)
        if _flat(start) not in self.number:
            text = f"The start {quote(start)} has no rule."
            self.problems.append(Problem("no-start", text, self.document.line))
        raise_all(self.problems)
        used = {item for rule in lines for item in rule.body if isinstance(item, str)}
        names = tuple(self.names.get(flat, flat) for flat in self.number)
        symbols = self.alphabet or tuple(sorted(used))
        grammar = Grammar(symbols, names, self.number[_flat(start)], tuple(lines))
        return GrammarReading(grammar, lines, tuple(self.notes))

    def _bodies(self, text: str, line: int | None) -> list[list[int | str]]:
        alphabet, at = self.alphabet, 0
        if text.endswith("|") and "#" in (alphabet or ()):
            told = "This rule ends with `|`. In YAML, a rule with ` #` must stand in quotes."
            self.notes.append(Problem("read-as", told, line))
        bodies: list[list[int | str]] = [[]]
        while at < len(text):
            sign, spelling, end = self.lexicon.at(text, at)
            known = self.variable.match(text, at)
            loose = sign == STRAY or (sign == SYMBOL and not alphabet)
            if known and (known.end() >= end or sign == STRAY):
                bodies[-1].append(self.number[_flat(_name(known[0]))])
                end = known.end()
            elif loose and (undefined := _UNDEFINED.match(text, at)):
                name = undefined[0]
                name = name[0] if name[1:2] in (alphabet or "0123456789") else name
                bodies[-1].append(self._undefined(name, line))
                end = at + len(name)
            elif sign == "|" or (sign == STRAY and spelling == "/"):
                bodies.append([])
            elif sign in (BLANK, "ε") or (sign != SYMBOL and spelling in "'\""):
                pass
            elif sign == SYMBOL or not alphabet:
                bodies[-1].append(spelling)
            elif not self.lexicon.stands_for_empty_word(spelling):
                self.problems.append(
                    Problem("unknown-symbol", self.lexicon.outside([spelling]), line)
                )
            at = end
        return bodies

    def _undefined(self, name: str, line: int | None) -> int:
        if _flat(name) not in self.number:
            hint = nearest(name, self.names.values()) if len(self.notes) < 5 else ""
            told = f"The variable {quote(name)} has no rule, so it derives nothing.{hint}"
            self.notes.append(Problem("no-rule", told, line))
        return self.number.setdefault(_flat(name), len(self.number))
