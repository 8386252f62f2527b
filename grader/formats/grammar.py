"""Context-free grammars, written as `S -> aSb | ε`."""

from __future__ import annotations

import re
from dataclasses import dataclass

from grader.automata.grammars import Grammar, Rule
from grader.automata.machines import Alphabet
from grader.errors import Problem, fault, raise_all
from grader.formats.documents import Production, Productions
from grader.formats.plain import content_lines
from grader.formats.signs import BLANK, FILLER, STRAY, SYMBOL, lexicon, unwrap
from grader.limits import Limits
from grader.wording import nearest, quote

_ARROW = r"-{1,2}>|→|⟶|::=|=>|\\to\b|\\(?:long)?rightarrow"
_VARIABLE = r"<[\w -]{1,40}>|[^\W\d](?:\w|_\{\w+\}){0,40}['’′]{0,3}"
_RULE = re.compile(rf"[\s${FILLER}]*(.{{0,60}}?)[\s&${FILLER}]*(?:{_ARROW})&?(.*)")
FIRST_RULE = re.compile(rf"^[ \t$]*(?:{_VARIABLE})[ \t&$]*(?:{_ARROW})", re.MULTILINE)
_NEXT_RULE = re.compile(rf"[;,]\s*(?=(?:{_VARIABLE})\s*(?:{_ARROW}))")
_UNDEFINED = re.compile(r"<[\w -]+>|[A-Z]\d*'*")


@dataclass(frozen=True)
class GrammarReading:
    machine: Grammar
    lines: dict[Rule, int | None]
    notes: tuple[Problem, ...]


def read_productions(text: str, alphabet: Alphabet | None, first_line: int = 1) -> Productions:
    """A line that begins with `|`, or follows one that ends with it, goes on with the same rule."""
    found: list[Production] = []
    problems = []
    for number, whole in content_lines(text, alphabet):
        line = number + first_line - 1
        row = re.sub(r"\\(?:begin|end)\{\w+\*?\}|\\\\\s*$|^\s*\\[\[\]]\s*$", "", whole)
        for part in _NEXT_RULE.split(unwrap(row)) if row.strip() else ():
            if match := _RULE.fullmatch(part):
                found.append(Production(match[1], match[2], line))
            elif found and (
                part.lstrip(" \t&").startswith(("|", "\\mid"))
                or found[-1].right.rstrip().endswith("|")
            ):
                found[-1] = found[-1]._replace(right=f"{found[-1].right} {part.lstrip(' &')}")
            else:
                problems.append(Problem("syntax", "A rule is written as in `S -> aSb | ε`.", line))
    raise_all(problems)
    return Productions(tuple(found), first_line)


def _plain(text: str) -> str:
    text = re.sub(r"(?<=[A-Z])_(?:\{(\w+)\}|(?=\w))", lambda match: match[1] or "", text)
    return text.translate(str.maketrans("₀₁₂₃₄₅₆₇₈₉’′", "0123456789''"))


def read_grammar(
    document: Productions, alphabet: Alphabet | None, limits: Limits
) -> GrammarReading:
    """The variables are the left sides, and the first of them is the start."""
    if not document.rules:
        raise fault("empty", "There are no rules in this file.", document.line)
    limits.check("regex_size", sum(len(rule.right) + 1 for rule in document.rules), document.line)
    heads = ["".join(_plain(rule.left).split()) for rule in document.rules]
    number = {name: index for index, name in enumerate(dict.fromkeys(heads))}
    problems, notes = [], []
    for name, rule in zip(heads, document.rules):
        several = (
            len(name) > 1
            and all(char in number or char in (alphabet or ()) or char.isupper() for char in name)
            and (not name.isupper() or all(char in number for char in name))
            and (not name.istitle() or name[0] in number)
            and not name[1:].isdigit()
        )
        if name in (alphabet or ()) or several or not re.fullmatch(_VARIABLE, name):
            text = f"The left side {quote(rule.left)} must be one variable, and no symbol."
            problems.append(Problem("not-context-free", text, rule.line))
    raise_all(problems)
    names = sorted(number, key=len, reverse=True)
    variable = re.compile(
        "|".join(" ?".join(map(re.escape, n)) if n[0] == "<" else re.escape(n) for n in names)
    )
    reader = lexicon(alphabet)
    lines: dict[Rule, int | None] = {}
    for name, rule in zip(heads, document.rules):
        text, at = _plain(rule.right).strip(), 0
        bodies: list[list[int | str]] = [[]]
        while at < len(text):
            sign, spelling, end = reader.at(text, at)
            known = variable.match(text, at)
            undefined = (
                _UNDEFINED.match(text, at)
                if sign == STRAY or (sign == SYMBOL and not alphabet)
                else None
            )
            if known and (known.end() >= end or sign == STRAY):
                bodies[-1].append(number[known[0].replace(" ", "")])
                end = known.end()
            elif undefined:
                stray = (
                    undefined[0][0]
                    if undefined[0][1:2] in (alphabet or "0123456789")
                    else undefined[0]
                )
                if stray not in number:
                    told = (
                        f"The variable {quote(stray)} has no rule, so it derives "
                        f"nothing.{nearest(stray, names)}"
                    )
                    notes.append(Problem("no-rule", told, rule.line))
                bodies[-1].append(number.setdefault(stray, len(number)))
                end = at + len(stray)
            elif sign == "|":
                bodies.append([])
            elif sign == SYMBOL or (
                not alphabet and sign not in (BLANK, "ε") and spelling not in "'\""
            ):
                bodies[-1].append(spelling)
            elif (
                sign not in (BLANK, "ε")
                and spelling not in "'\""
                and not reader.stands_for_empty_word(spelling)
            ):
                problems.append(Problem("unknown-symbol", reader.outside([spelling]), rule.line))
            at = end
        for body in bodies:
            lines.setdefault(Rule(number[name], tuple(body)), rule.line)
    start = heads[0] if document.start is None else "".join(_plain(document.start).split())
    if start not in number:
        problems.append(
            Problem("no-start", f"The start {quote(start)} has no rule.", document.line)
        )
    raise_all(problems)
    used = {item for rule in lines for item in rule.body if isinstance(item, str)}
    grammar = Grammar(alphabet or tuple(sorted(used)), tuple(number), number[start], tuple(lines))
    return GrammarReading(grammar, lines, tuple(notes))
