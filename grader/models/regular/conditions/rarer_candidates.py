"""The usual conditions on positions, runs and prefixes, for recognition to try on its sample.

Each comes with the sample words that meet it, as a bitset. Words are text here, with a character
for each symbol, whose code is the symbol's place in the alphabet.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import accumulate, combinations, groupby, product

from grader.models.regular.conditions.condition import Condition
from grader.models.regular.conditions.counts import Bounds
from grader.models.regular.conditions.formula_wording import formula_of
from grader.models.regular.conditions.positions import At
from grader.models.regular.conditions.prefixes import Prefixes
from grader.models.regular.conditions.runs import Runs
from grader.theory.bitsets import mask_of
from grader.theory.context_free.set_builder import WHOLE_WORD, Measure, Operation
from grader.theory.words import Alphabet

Candidate = tuple[Condition, int]
"""A condition, and the sample words that meet it."""

_SINGLE_POSITIONS = (2, 3, 4, 5, 6)
_REPEATED_POSITIONS = ((1, 2), (2, 2), (1, 3), (2, 3), (3, 3))
"""The first position, and the step."""
_RUN_LENGTHS = (
    Bounds(modulus=2),
    Bounds(modulus=2, remainder=1),
    Bounds(modulus=3),
    *(Bounds(least=length) for length in (2, 3, 4)),
    *(Bounds(most=length) for length in (2, 3)),
    *(Bounds(length, length) for length in (2, 3)),
)
_LARGEST_LEAD = 3
_MOST_SYMBOLS_TO_PAIR = 3


def rarer_candidates(alphabet: Alphabet, texts: list[str]) -> Iterator[Candidate]:
    yield from _positions(alphabet, texts)
    yield from _runs(alphabet, texts)
    if len(alphabet) <= _MOST_SYMBOLS_TO_PAIR:
        yield from _leads(alphabet, texts)


def _mask(verdicts: Iterator[bool]) -> int:
    return mask_of(number for number, is_met in enumerate(verdicts) if is_met)


def _positions(alphabet: Alphabet, texts: list[str]) -> Iterator[Candidate]:
    backwards = [text[::-1] for text in texts]
    for direction, in_order in ((1, texts), (-1, backwards)):
        for code, symbol in enumerate(alphabet):
            char = chr(code)
            for place in _SINGLE_POSITIONS:
                met = _mask(text[place - 1 : place] == char for text in in_order)
                yield At(alphabet, direction * place, (symbol,)), met
            for first, step in _REPEATED_POSITIONS:
                met = _mask(set(text[first - 1 :: step]) <= {char} for text in in_order)
                yield At(alphabet, direction * first, (symbol,), step), met


def _runs(alphabet: Alphabet, texts: list[str]) -> Iterator[Candidate]:
    runs = [[(alphabet[ord(char)], len(list(run))) for char, run in groupby(t)] for t in texts]
    for of in [*((symbol,) for symbol in alphabet), alphabet]:
        lengths = [{length for symbol, length in word if symbol in of} for word in runs]
        occurring = set().union(*lengths)
        for bounds in _RUN_LENGTHS:
            allowed = {length for length in occurring if length in bounds}
            yield Runs(alphabet, bounds, of), _mask(found <= allowed for found in lengths)


def _leads(alphabet: Alphabet, texts: list[str]) -> Iterator[Candidate]:
    """Yield the conditions that in no prefix is one symbol far ahead of another, or far behind."""
    for one, other in combinations(map(chr, range(len(alphabet))), 2):
        gain = {one: 1, other: -1}
        leads = [set(accumulate(gain.get(char, 0) for char in text)) for text in texts]
        lead = Operation("-", (Measure(WHOLE_WORD, one), Measure(WHOLE_WORD, other)))
        for least, most in product(range(-_LARGEST_LEAD, 1), range(_LARGEST_LEAD + 1)):
            band = Operation("and", (Operation("<=", (least, lead)), Operation("<=", (lead, most))))
            allowed = set(range(least, most + 1))
            if least < most:
                condition = Prefixes(alphabet, formula_of(band, alphabet))
                yield condition, _mask(found <= allowed for found in leads)
