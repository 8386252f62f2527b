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

from grader.classroom.homework.headings import POINTS, Heading
from grader.reading.prose import is_prose

_MOST_HEADINGS = 100


class _Fit(NamedTuple):
    """How good one choice of headings is. An earlier field outweighs a later one."""

    answered: int
    parts: int
    questions: int
    """How many of them are bare or ask something, which no option does."""


class _Reading(NamedTuple):
    fit: _Fit
    parts: tuple[int, ...]


def awaits_answer(written: str) -> bool:
    """Whether the text after a label is nothing yet, or ends as a restated question does."""
    bare = POINTS.sub("", written).strip()
    return not bare or bare.rstrip("*_}").endswith(("?", ":"))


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
    are_letters = all(one.numerals == "letters" for one in headings)
    if not choices or not are_letters or not 1 < len(headings) <= _MOST_HEADINGS:
        return headings
    ends = [*(heading.start for heading in headings[1:]), end]
    written = [text[heading.end : stop] for heading, stop in zip(headings, ends)]
    if _are_set_out_and_then_answered(numbers, written):
        return headings
    waiting = [awaits_answer(one) for one in written]
    parts = _best_parts(numbers, written, waiting, asked, choices)
    if len(set(numbers)) < len(numbers):
        # Some letter is an option, so `(a) Say if it is finite.` may restate a question too.
        waiting = [awaits_answer(one) or is_prose(one) for one in written]
        restated = _best_parts(numbers, written, waiting, asked, choices)
        if len(restated) > max(len(parts), 1) and all(waiting[place] for place in restated):
            parts = restated
    return [headings[place] for place in parts] or headings


def _best_parts(
    numbers: list[int],
    written: list[str],
    waiting: list[bool],
    asked: Collection[int],
    choices: Collection[int],
) -> tuple[int, ...]:
    """Return the places of the headings that begin parts, or none if they are in no order.

    Each heading has its number, the text below it, and whether that is waiting for an answer.
    """
    best_from: dict[int, _Reading] = {}
    for place in reversed(range(len(numbers))):
        if numbers[place] not in asked:
            continue
        first_possible = last_possible = place + 1
        if waiting[place] and numbers[place] in choices:
            last_possible = len(numbers)
            # Who restates one question restates the next, so a plain `(b) no` below is an option.
            is_restated = "?" in written[place] and place + 1 < len(numbers)
            if is_restated and numbers[place + 1] in choices:
                if not waiting[place + 1] and "?" not in written[place + 1]:
                    first_possible = place + 2
        readings = []
        for following in range(first_possible, last_possible + 1):
            if following == len(numbers):
                rest = _Reading(_Fit(0, 0, 0), ())
            elif following in best_from and numbers[following] > numbers[place]:
                rest = best_from[following]
            else:
                continue
            is_answered = not waiting[place] or following > place + 1
            readings.append(_before(rest, place, is_answered, waiting[place]))
        if readings:
            best_from[place] = max(readings, key=lambda reading: reading.fit)
    return best_from[0].parts if 0 in best_from else ()


def _before(rest: _Reading, part: int, is_answered: bool, is_waiting: bool) -> _Reading:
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
