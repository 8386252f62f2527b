"""Names of one character, for variables and stack symbols. JFLAP knows no longer ones."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, count
from string import ascii_lowercase, ascii_uppercase

from grader.theory.context_free.grammars import Grammar, Rule, trim

_FIRST_IDEOGRAPH = 0x4E00
"""From here on, Unicode has some 20,000 letters in a row."""


def _spare_letters() -> Iterator[str]:
    ideographs = map(chr, count(_FIRST_IDEOGRAPH))
    return chain(ascii_uppercase, ascii_lowercase, ideographs)


def letters_for(
    names: Sequence[str], reserved: Iterable[str], keeps: Callable[[str], bool]
) -> list[str]:
    """Return a different character for each name.

    A name of one character is kept if it passes `keeps`. Another gets its initial, as `Expr` gets
    `E`, or else a spare letter.
    """
    taken = set(reserved)
    letters: dict[int, str] = {}

    def offer(place: int, letter: str) -> None:
        is_fit = len(letter) == 1 and letter.isascii() and keeps(letter)
        if is_fit and place not in letters and letter not in taken:
            letters[place] = letter
            taken.add(letter)

    for place, name in enumerate(names):
        offer(place, name)
    for place, name in enumerate(names):
        offer(place, name.lstrip("<[")[:1].upper())
    spare = (letter for letter in _spare_letters() if letter not in taken)
    return [letters.get(place) or next(spare) for place in range(len(names))]


def compacted(grammar: Grammar) -> Grammar:
    """Drop repeated rules, and useless rules and variables. The start and its rules come first."""
    rules = dict.fromkeys(trim(grammar).rules)
    kept = list(dict.fromkeys([grammar.start, *(rule.head for rule in rules)]))
    number = {variable: place for place, variable in enumerate(kept)}
    renumbered = [
        Rule(number[head], tuple(number[item] if isinstance(item, int) else item for item in body))
        for head, body in rules
    ]
    renumbered.sort(key=lambda rule: rule.head)
    names = tuple(grammar.variables[variable] for variable in kept)
    return Grammar(grammar.alphabet, names, 0, tuple(renumbered))


def lettered(grammar: Grammar, keeps_names: bool = True) -> Grammar:
    """Name the variables by capitals that no symbol holds, or if those are too few, by numbers.

    Unless it `keeps_names` where it can, the start is S and the others are A, B, C and so on.
    """
    in_symbols = set("".join(grammar.alphabet))
    wishes = list(grammar.variables)
    if not keeps_names:
        wishes = ["S" if place == grammar.start else "" for place in range(len(wishes))]
    names = letters_for(wishes, in_symbols, keeps=str.isupper)
    if not all(name in ascii_uppercase for name in names):
        form = "<{}>" if in_symbols & {"A", "_"} else "A_{}"
        names = [form.format(number) for number in range(len(names))]
    return replace(grammar, variables=tuple(names))
