"""Words with exponents, such as `a^n b^{2n}`, `(ab)^k` and `w c w^R`."""

from __future__ import annotations

import re
from dataclasses import replace

from grader.errors import fault
from grader.reading.notation.formulas import read_formula
from grader.reading.notation.signs import BLANK, STRAY, SYMBOL, lexicon, unwrap
from grader.theory.context_free.set_builder import Formula, Part, Template
from grader.theory.words import Alphabet
from grader.wording import quote, quote_all

_LONGEST, _DEEPEST = 300, 10
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹ⁿᵐᵏⁱʲᵖˡᴿ⁺⁻"
_LOWERED = str.maketrans(_RAISED, "0123456789nmkijplR+-")


def read_parts(text: str, alphabet: Alphabet) -> tuple[Part, ...]:
    """A letter that is not in the alphabet stands for a word."""
    if len(text) > _LONGEST:
        raise fault("limit", f"This is past the limit of {_LONGEST} characters in a pattern.")
    text = re.sub(
        f"[{_RAISED}]+", lambda match: f"^{{{match[0].translate(_LOWERED)}}}", unwrap(text)
    )
    reader = lexicon(alphabet)
    groups: list[list[Part]] = [[]]
    at = 0
    while at < len(text):
        sign, spelling, at = reader.at(text, at)
        if sign == SYMBOL:
            groups[-1].append(Part(chr(alphabet.index(spelling))))
        elif sign == STRAY and len(spelling) == 1 and spelling.islower() and len(groups) == 1:
            groups[-1].append(Part(variable=spelling))
        elif sign == "(" and len(groups) <= _DEEPEST:
            groups.append([])
        elif sign == ")" and len(groups) > 1:
            inner = groups.pop()
            groups[-1].append(Part(group=tuple(inner)))
        elif sign in ("^", "*") and groups[-1]:
            exponent, at = _exponent(text, at, alphabet) if sign == "^" else ("*", at)
            groups[-1][-1] = _raised(groups[-1][-1], exponent, f"*{at}", alphabet)
        elif sign not in (BLANK, "ε", "·"):
            raise fault(
                "pattern", f"In {quote(text)}, {quote(spelling)} cannot stand where it does."
            )
    if len(groups) > 1:
        raise fault("pattern", f"In {quote(text)}, a `(` is never closed.")
    return tuple(groups[0])


def _exponent(text: str, start: int, alphabet: Alphabet) -> tuple[str, int]:
    if text[start : start + 1] in ("{", "("):
        depth = 0
        for end in range(start, len(text)):
            depth += (text[end] in "{(") - (text[end] in "})")
            if not depth:
                return text[start + 1 : end].strip(), end + 1
    match = re.compile(r"[0-9]+[A-Za-z]?!?|[A-Za-z]!?|[*+]").match(text, start)
    if not match:
        raise fault("pattern", f"In {quote(text)}, an exponent is missing or never closed.")
    exponent = match[0]
    if len(exponent) > 1 and exponent[-1] in alphabet:  # as in a^2b, where b is a symbol
        exponent = exponent[:-1] if exponent[-1].isalpha() else exponent[0]
    return exponent, start + len(exponent)


def _raised(part: Part, exponent: str, fresh: str, alphabet: Alphabet) -> Part:
    if part.power:
        raise fault("pattern", "Put brackets around a power to raise it again.")
    if exponent == "R":
        return replace(part, mirrored=not part.mirrored)
    if exponent in ("*", "+"):
        least = int(exponent == "+")
        return replace(part, power=Formula(exponent, lambda v: int(v[fresh]) + least, (fresh,)))
    return replace(part, power=read_formula(exponent, alphabet))


def _powers(parts: tuple[Part, ...]) -> list[Formula]:
    return [f for part in parts for f in (*_powers(part.group), *filter(None, [part.power]))]


def read_template(
    pattern: str, where: str | None, over: Alphabet | None, alphabet: Alphabet
) -> Template:
    parts = read_parts(pattern, alphabet)
    words: set[str] = set()
    for part in parts:
        words.update(filter(None, [part.variable]))
        for power in _powers((part,)):
            if re.search(r"-\s*[^\s\d]|[/%]\s*[^\s\d]|%|mod", power.text) or not words.issuperset(
                power.words
            ):
                text = (
                    f"The exponent {quote(power.text)} must grow with its variables, and follow "
                    "any word that it measures."
                )
                raise fault("pattern", text)
        if any(power.text in ("*", "+") for power in _powers(part.group)):
            raise fault("pattern", "A `*` inside brackets is not supported. Use a grammar.")
    condition = read_formula(where, alphabet, condition=True) if where else None
    numbers = {name for part in parts for name in part.numbers}
    if condition and (
        unknown := (set(condition.numbers) - numbers) | (set(condition.words) - words - {""})
    ):
        hint = (
            "Count a symbol as `count(a)`, and measure a word as `|w|`. Words cannot be compared: "
            "for palindromes, use a `grammar`."
        )
        raise fault(
            "pattern", f"{quote_all(sorted(unknown))} in `where` must be in the pattern. {hint}"
        )
    if both := numbers & words:
        raise fault("pattern", f"{quote_all(sorted(both))} cannot be both a word and a number.")
    if strays := set(over or ()) - set(alphabet):
        raise fault("unknown-symbol", lexicon(alphabet).outside(sorted(strays)))
    if any("/" in power.text for power in _powers(parts)):
        raise fault("pattern", "An exponent cannot divide. Use a second variable, as in `n = 2m`.")
    slack = sum(int(n) for power in _powers(parts) for n in re.findall(r"-\s*(\d+)", power.text))
    letters = "".join(chr(n) for n, symbol in enumerate(alphabet) if symbol in (over or alphabet))
    return Template(alphabet, parts, condition, letters, slack)
