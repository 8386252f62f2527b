"""Telling the `(a)` that chooses an option from the `(a)` that begins a part.

    (a)
    (b) no
    (b) Is it regular?
    (a) yes

Lines 1 and 3 begin parts. Lines 2 and 4 answer them.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import NamedTuple

from grader.classroom.homework.headings import Heading

_MOST_HEADINGS = 100


class _Fit(NamedTuple):
    """How good one choice of headings is. An earlier field outweighs a later one."""

    answered: int
    parts: int
    questions: int
    """How many of them are bare or ask something, which no option does."""


class _Reading(NamedTuple):
    fit: _Fit
    parts: tuple[Heading, ...]


def awaits_answer(written: str) -> bool:
    """Whether the text after a label is nothing yet, or ends as a restated question does."""
    return not written.strip() or written.strip().rstrip("*_}").endswith(("?", ":"))


def without_options(
    text: str,
    headings: Sequence[Heading],
    end: int,
    asked: Collection[int],
    choices: Collection[int],
) -> Sequence[Heading]:
    """Keep the headings that run in order and leave the most parts answered.

    `asked` has the numbers of the problem's parts, and `choices` those of them that have options.
    """
    numbers = [heading.address[-1] for heading in headings]
    are_letters = all(one.label and one.label.numerals == "letters" for one in headings)
    if not choices or not are_letters or not 1 < len(headings) <= _MOST_HEADINGS:
        return headings
    ends = [*(heading.start for heading in headings[1:]), end]
    written = [text[heading.end : stop] for heading, stop in zip(headings, ends)]
    if _are_set_out_and_then_answered(numbers, written):
        return headings

    best_from: dict[int, _Reading] = {}
    for index in reversed(range(len(headings))):
        if numbers[index] not in asked:
            continue
        is_waiting = awaits_answer(written[index])
        takes_options = is_waiting and numbers[index] in choices
        last_possible = len(headings) if takes_options else index + 1
        readings = []
        for following in range(index + 1, last_possible + 1):
            if following == len(headings):
                rest = _Reading(_Fit(0, 0, 0), ())
            elif following in best_from and numbers[following] > numbers[index]:
                rest = best_from[following]
            else:
                continue
            is_answered = not is_waiting or following > index + 1
            readings.append(_before(rest, headings[index], is_answered, is_waiting))
        if readings:
            best_from[index] = max(readings, key=lambda reading: reading.fit)
    return best_from[0].parts if 0 in best_from else headings


def _before(rest: _Reading, part: Heading, is_answered: bool, is_waiting: bool) -> _Reading:
    answered, parts, questions = rest.fit
    if is_answered:
        answered += 1
    if is_waiting:
        questions += 1
    return _Reading(_Fit(answered, parts + 1, questions), (part, *rest.parts))


def _are_set_out_and_then_answered(numbers: list[int], written: list[str]) -> bool:
    """As in `(a) Finite?`, `(b) Regular?`, `(a) no`, `(b) yes`."""
    half = len(numbers) // 2
    runs_twice = half > 1 and numbers[:half] == numbers[half:] == sorted(set(numbers))
    return runs_twice and all(map(awaits_answer, written[:half]))
