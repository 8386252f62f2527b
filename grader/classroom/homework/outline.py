"""A document, cut at the headings of its problems and their parts."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from grader.classroom.homework.addresses import Addresses
from grader.classroom.homework.chosen_options import awaits_answer, without_options
from grader.classroom.homework.formal_signs import opens_rule
from grader.classroom.homework.heading_choice import part_headings
from grader.classroom.homework.headings import LONGEST_HEADING, Heading
from grader.classroom.homework.numbering import Address, Numerals

_DEEPEST = 3
"""As in 2(a)(i)."""


class Piece(NamedTuple):
    """The text from one heading to the next."""

    address: Address
    """Empty for text that belongs to no problem."""
    heading: Heading | None
    start: int
    end: int


class Outliner:
    def __init__(self, text: str, headings: Sequence[Heading], addresses: Addresses) -> None:
        self._text, self._headings, self._addresses = text, headings, addresses
        self._starts = [heading.start for heading in headings]

    def of_problems(self, problems: Sequence[Heading]) -> list[Piece]:
        ends = [*(problem.start for problem in problems), len(self._text)]
        pieces = [Piece((), None, 0, ends[0])]
        for problem, end in zip(problems, ends[1:]):
            closing = self._closing_title(problem, end)
            whole = Piece(problem.address, problem, problem.end, closing.start if closing else end)
            pieces += self._with_parts(whole, problem.numerals or "digits")
            if closing:
                pieces.append(Piece((), closing, closing.end, end))
        return pieces

    def of_one_problem(self, address: Address) -> list[Piece]:
        """For a file such as `q2.tex`, whose name gives the problem."""
        return list(self._with_parts(Piece(address, None, 0, len(self._text)), "digits"))

    def _between(self, start: int, end: int) -> Sequence[Heading]:
        return self._headings[bisect_left(self._starts, start) : bisect_left(self._starts, end)]

    def _closing_title(self, problem: Heading, end: int) -> Heading | None:
        """`## References` ends `## Problem 3`, but `## Solution` and `## a)` do not."""
        if problem.markup != "title":
            return None
        previous = problem
        for heading in self._between(problem.end, end):
            is_beside = heading.markup == "title" and heading.level <= problem.level
            if is_beside and not _may_be_part(heading, problem) and not heading.announces_answer:
                follows_text = bool(self._text[previous.end : heading.start].strip())
                if follows_text and not self._is_comment(problem, heading):
                    return heading
            previous = heading
        return None

    def _is_comment(self, problem: Heading, title: Heading) -> bool:
        """In plain text, `# base case` may stand between the rules of a grammar."""
        if self._text[title.start] != "#" or title.level > 1:
            return False
        above = (
            self._text[max(problem.end, title.start - LONGEST_HEADING) : title.start]
            .rstrip()
            .rpartition("\n")[2]
        )
        is_among_rules = opens_rule(above, 0) and opens_rule(self._text, title.end + 1)
        return is_among_rules or title.text[:1].islower()

    def _part_headings(self, whole: Piece, inside: Sequence[Heading]) -> Sequence[Heading]:
        def numbers_of_parts(addresses: Iterable[Address]) -> set[int]:
            depth = len(whole.address)
            return {one[depth] for one in addresses if one[depth:] and one[:depth] == whole.address}

        asked = numbers_of_parts(self._addresses.of.values())
        choices = numbers_of_parts(self._addresses.choices)
        headings = part_headings(self._text, inside)
        return without_options(self._text, headings, whole.end, asked, choices)

    def _with_parts(self, whole: Piece, numerals: Numerals) -> Iterator[Piece]:
        """`numerals` are those of the last number in its address."""
        inside = self._between(whole.start, whole.end)
        # The `1.6` of a textbook is no part of Problem 2, but `2.1` is.
        inside = [h for h in inside if len(h.address) < 2 or h.address[0] == whole.address[0]]
        parts = self._part_headings(whole, inside) if len(whole.address) < _DEEPEST else []
        first_part = parts[0].start if parts else whole.end
        is_choice = whole.address in self._addresses.choices
        # The `(a)` right below `2b)` is then an option, and stays within that part.
        has_options = is_choice and awaits_answer(self._text[whole.start : first_part])
        yield whole._replace(end=first_part)
        for part, end in zip(parts, [*(later.start for later in parts[1:]), whole.end]):
            own = part.numerals or "digits"
            follows_part = own == numerals == "letters" and not has_options
            if len(part.address) > 1:
                address = part.address
            elif follows_part and whole.heading and len(whole.heading.address) > 1:
                address = whole.address[:-1] + part.address  # the `b)` after `2a)`
            else:
                address = whole.address + part.address
            piece = Piece(address, part, part.end, end)
            if len(address) > len(whole.address):
                yield from self._with_parts(piece, own)
            else:
                yield piece


def _may_be_part(title: Heading, problem: Heading) -> bool:
    """Above `## Problem 2`, the title `# 2. Grammars` begins a chapter."""
    if title.label is None or title.is_counted:
        return False
    return title.level == problem.level or not title.label.could_be_problem
