"""Telling a question that a document skips from one whose answer was not found in it."""

from __future__ import annotations

import re
from collections import Counter

from grader.classroom.homework.addresses import UNNUMBERED
from grader.classroom.homework.formal_signs import has_text, looks_formal
from grader.classroom.homework.matching import Matching
from grader.classroom.homework.numbering import Address, mentions_problem
from grader.classroom.homework.outline import Piece
from grader.wording import quote, quote_all

_BACK_MATTER = re.compile(r"references|bibliog|sources|collab|acknow", re.IGNORECASE)


def doubt_about(question: str, address: Address, text: str, matching: Matching) -> str | None:
    """For a question with no heading, say why it may have been answered all the same."""
    problem = [piece for piece in matching.outline if piece.address[:1] == address[:1]]
    if problem:
        start, end = problem[0].start, problem[-1].end
        if not any(has_text(text[piece.start : piece.end]) for piece in problem):
            return None
        cause = f"has Problem {address[0]}, but no part of it was matched to {quote(question)}."
        seen = [piece.heading for piece in problem if piece.heading]
        seen += [heading for heading in matching.headings if start <= heading.start < end]
    elif has_text(text) and not _is_plainly_skipped(address[0], text, matching):
        cause = f"has no heading that was matched to {quote(question)}."
        seen = [piece.heading for piece in matching.outline if piece.heading] or matching.headings
    else:
        return None
    if not seen:
        return f"{cause} No headings were seen."
    return f"{cause} The headings seen are {quote_all(dict.fromkeys(h.text for h in seen))}."


def _is_plainly_skipped(number: int, text: str, matching: Matching) -> bool:
    """Whether other problems were found, and nothing that is left could be this one."""
    if not matching.pieces or mentions_problem(text, number):
        return False
    if _has_heading_in_another_style(number, matching) or _repeats_one_heading(matching):
        return False
    return not any(_could_be_an_answer(piece, text) for piece in _in_its_place(number, matching))


def _has_heading_in_another_style(number: int, matching: Matching) -> bool:
    used = [piece.heading for piece in matching.outline if piece.heading]
    # A lone `# Exercise 1` may be the title of the sheet, and its parts the problems.
    starts = {heading.start for heading in used} if matching.problem_count > 1 else set()
    styles = {heading.style for heading in used if heading.markup == "title"}
    for heading in matching.headings:
        label = heading.label
        if heading.start in starts:
            continue
        if label and label.could_be_problem and label.address[0] == number:
            return True
        # `## Proof of closure` was taken to go on with the problem above it.
        names_something = heading.announces_answer and not heading.only_announces_answer
        if not label and names_something and heading.style in styles:
            return True
    return False


def _repeats_one_heading(matching: Matching) -> bool:
    """A heading may have been copied, and its number not changed. If all repeat, they are meant."""
    uses = Counter(piece.address for piece in matching.outline if len(piece.address) == 1)
    return len([address for address, count in uses.items() if count > 1]) == 1


def _in_its_place(number: int, matching: Matching) -> list[Piece]:
    """Return the unmatched pieces between the matched problems before and after this one."""
    matched = {piece.address[0] for pieces in matching.pieces.values() for piece in pieces}
    between: list[Piece] = []
    for piece in matching.outline:
        if not piece.address or piece.address[0] not in matched:
            between.append(piece)
        elif number >= UNNUMBERED:  # it has no place in the order
            continue
        elif piece.address[0] < number:
            between.clear()
        else:
            break
    return between


def _could_be_an_answer(piece: Piece, text: str) -> bool:
    written = text[piece.start : piece.end]
    if piece.heading is None:  # the title and the student's name
        return looks_formal(written)
    return has_text(written) and not _BACK_MATTER.match(piece.heading.text)
