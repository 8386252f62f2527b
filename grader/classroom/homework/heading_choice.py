"""Which headings begin problems, and which begin parts.

A document marks its problems in one style, which is taken to be the surest that it has. So under
`## Problem 2`, the lines `1.` and `2.` are parts or steps, and never Problems 1 and 2.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from enum import IntEnum
from itertools import pairwise

from grader.classroom.homework.formal_signs import opens_rule
from grader.classroom.homework.headings import Heading
from grader.classroom.homework.numbering import SHORT_WORDS, Label

# The line above a list of steps: `The rules are:` or `We take three steps.`
_ANNOUNCES_STEPS = re.compile(
    r"(?i)\b(?:steps?|rules|productions|transitions|cases|stages)\b[^\n.]{0,40}[:.]\W{0,9}"
    r"(?:begin\{enumerate\}.{0,60}\s{0,40})?\Z"
)
_FIRST_STEP = re.compile(r"\s{0,9}(?:First|Step|Start (?:by|with|from)|Begin)\b")
_BLANK_LINE = re.compile(r"\n[ \t]*\n")
_LOOKED_BACK = 200
_MARKUPS = ("title", "bold", "plain")


class Sureness(IntEnum):
    """The styles in which problems are marked, from the surest."""

    WORDED_TITLE = 0  # ## Problem 2
    NUMBERED_TITLE = 1  # ## 2. Grammars
    WORDED_LINE = 2  # **Problem 2.** or Q2)
    BOLD_NUMBER = 3  # \textbf{2b.}
    COUNTED_TITLE = 4  # \section{Grammars}
    LIST = 5  # 2.
    LIKE_A_STATE = 6  # q2:


def sureness(heading: Heading) -> Sureness:
    label = heading.label or Label(())
    if heading.markup == "title":
        if label.is_worded:
            return Sureness.WORDED_TITLE
        return Sureness.COUNTED_TITLE if heading.is_counted else Sureness.NUMBERED_TITLE
    if label.word in SHORT_WORDS and heading.text[0].islower():
        return Sureness.LIKE_A_STATE
    if label.is_worded:
        return Sureness.WORDED_LINE
    return Sureness.BOLD_NUMBER if heading.markup == "bold" else Sureness.LIST


def problem_headings(text: str, headings: Sequence[Heading]) -> list[Heading]:
    numbered = _without_states(h for h in headings if h.label and h.label.could_be_problem)
    styles = [[h for h in numbered if sureness(h) == one] for one in Sureness]
    styles = [_outermost(text, style, headings) for style in styles if style]
    styles = [style for style in styles if style]
    if not styles:
        return []
    chosen = styles[0]
    for other in styles[1:]:
        if _only_groups(chosen, other) or _holds_as_parts(other, chosen):
            chosen = other
    same_markup = {(heading.markup, heading.level) for heading in chosen}
    like_them = [
        heading
        for heading in numbered
        if sureness(heading) <= Sureness.WORDED_LINE
        or (heading.markup, heading.level) in same_markup
    ]
    chosen = _with_stragglers(chosen, [h for h in like_them if not h.is_counted])
    return _with_solutions(chosen, headings)


def _without_states(headings: Iterable[Heading]) -> list[Heading]:
    """Where a line opens with `Q0`, those that open with `Q1` describe states too."""
    numbered = list(headings)
    short = [h for h in numbered if h.markup != "title" and _word(h) in SHORT_WORDS]
    letters_of_states = {heading.text[0] for heading in short if heading.address[0] == 0}
    states = {heading.start for heading in short if heading.text[0] in letters_of_states}
    return [heading for heading in numbered if heading.start not in states]


def _outermost(text: str, style: list[Heading], headings: Sequence[Heading]) -> list[Heading]:
    """Leave out those that stand inside others, as `### Task 1` does in `## Problem 2`."""
    if sureness(style[0]) in (Sureness.WORDED_TITLE, Sureness.WORDED_LINE):
        style = [h for h in style if h.label and not h.label.is_answer] or style
        top = min(style, key=_prominence)
        return [h for h in style if _word(h) == _word(top) or _is_beside(h, top)]
    top = min(style, key=_prominence)
    style = [heading for heading in style if heading.level == top.level]
    if top.markup == "title":
        return [h for h in style if _word(h) == _word(top)]
    return _without_steps(
        text, [h for h in style if h.style == top.style or h.address[1:]], headings
    )


def _word(heading: Heading) -> str:
    return heading.label.word if heading.label else ""


def _prominence(heading: Heading) -> tuple[int, int]:
    return _MARKUPS.index(heading.markup), heading.level


def _is_beside(heading: Heading, top: Heading) -> bool:
    """`## Exercise 2` is beside `## Problem 1`. A run-in `Q1:` may be anything."""
    return heading.markup == "title" and heading.level == top.level


def _only_groups(outer: list[Heading], inner: list[Heading]) -> bool:
    """Whether `outer` are chapters, through which the numbers of the problems run on."""
    numbers = list(dict.fromkeys(heading.address[0] for heading in inner))
    are_distinct = len({heading.address for heading in inner}) == len(inner)
    runs_on = are_distinct and numbers == list(range(1, len(numbers) + 1))
    spans_chapters = len(outer) > 1 and outer[0].start < inner[0].start < outer[1].start
    spans_chapters = spans_chapters and inner[-1].start > outer[1].start
    is_plain_chapter = sureness(outer[0]) != Sureness.WORDED_TITLE and outer[0].markup == "title"
    if _word(outer[0]) == "part" and sureness(inner[0]) == Sureness.WORDED_LINE:
        return True
    return is_plain_chapter and runs_on and spans_chapters and len(numbers) > len(outer)


def _holds_as_parts(outer: list[Heading], inner: list[Heading]) -> bool:
    """Whether `inner` are numbered afresh under each of the titles `outer`."""
    is_above = outer[0].markup == "title" and _prominence(outer[0]) < _prominence(inner[0])
    if not is_above or len(outer) < 2 or outer[0].start > inner[0].start:
        return False
    starts_again = [heading.address for heading in inner].count((1,)) > 1
    is_single_number = all(len(heading.address) == 1 for heading in inner)
    are_only_bold = sureness(inner[0]) == Sureness.BOLD_NUMBER and is_single_number
    if any(heading.announces_answer for heading in outer):
        return False
    return starts_again or (are_only_bold and not _only_groups(outer, inner))


def _with_stragglers(chosen: list[Heading], others: Sequence[Heading]) -> list[Heading]:
    """Add those in another style that fill a gap: the `c.` after `a)` and `b)`."""
    starts = {heading.start for heading in chosen}
    taken = {heading.address[0] for heading in chosen}
    kept: list[Heading] = []
    passed_over: set[tuple[object, int]] = set()
    everything = {heading.start: heading for heading in (*others, *chosen)}
    for _, heading in sorted(everything.items()):
        number = heading.address[0]
        is_next = number == (kept[-1].address[0] + 1 if kept else chosen[0].address[0] - 1)
        continues_other_list = (heading.style, number - 1) in passed_over
        if heading.start in starts or (
            is_next and number not in taken and not continues_other_list
        ):
            kept.append(heading)
            passed_over.clear()
        else:
            passed_over.add((heading.style, number))
    return kept


def _with_solutions(problems: list[Heading], headings: Sequence[Heading]) -> list[Heading]:
    """Add the `Solution 1` that follows all problems, unless it is one way to solve the last."""
    last = problems[-1]
    solutions = []
    is_inside_last = True
    for heading in headings:
        if heading.start <= last.start:
            continue
        if heading.markup == "title" and _prominence(heading) <= _prominence(last):
            is_inside_last = False
        is_solution = heading.label is not None and heading.label.is_answer
        if is_solution and (not is_inside_last or _prominence(heading) <= _prominence(last)):
            solutions.append(heading)
    if solutions or is_inside_last:
        return problems + solutions

    # Under a title such as `Solutions`, the same numbers may come again in any style.
    later = [heading for heading in headings if heading.start > last.start]
    for title, first in pairwise(later):
        if title.announces_answer and not title.label and first.address == problems[0].address:
            again = [h for h in later if h.start > title.start and h.style == first.style]
            is_plural = bool(re.search(r"(?:s|en)\b", title.text))
            if is_plural and [h.address for h in again] == [h.address for h in problems]:
                return problems + again
            break
    return problems


def part_headings(text: str, headings: Sequence[Heading]) -> list[Heading]:
    """Choose among the headings that stand inside one problem."""
    labelled = [h for h in headings if h.label and sureness(h) != Sureness.LIKE_A_STATE]
    labelled = [h for h in labelled if h.label and (not h.label.is_answer or h.address[1:])]
    labelled = _with_letter_i(labelled)
    letters, digits, roman = (
        _most_prominent(text, [one for one in labelled if one.numerals == numerals], headings)
        for numerals in ("letters", "digits", "roman")
    )
    if letters and digits and digits[0].start < letters[0].start:
        stands_out = digits[0].markup != "plain" and _prominence(digits[0]) < _prominence(
            letters[0]
        )
        holds_letters = len(digits) > 1 and digits[1].start > letters[0].start
        if (stands_out and not digits[0].is_counted) or holds_letters:
            return digits
    if roman and digits and digits[0].markup == "plain" and roman[0].start < digits[0].start:
        return letters or roman
    return letters or digits or roman


def _with_letter_i(headings: list[Heading]) -> list[Heading]:
    """After `h)`, `i)` is the ninth letter and no Roman numeral."""
    letter_h = ord("h") - ord("a") + 1
    mended, after_h = [], False
    for heading in headings:
        label = heading.label
        if label and after_h and label.numerals == "roman" and label.address[-1] == 1:
            label = label._replace(address=(*label.address[:-1], letter_h + 1), numerals="letters")
            heading = replace(heading, label=label)
        if label and label.numerals == "letters":
            after_h = label.address[-1] == letter_h
        mended.append(heading)
    return mended


def _most_prominent(text: str, alike: list[Heading], headings: Sequence[Heading]) -> list[Heading]:
    if not alike:
        return []
    uses = Counter(heading.style for heading in alike)
    top = min(alike, key=lambda heading: (_prominence(heading), -uses[heading.style]))
    chosen = [heading for heading in alike if heading.style == top.style]
    if top.numerals == "digits":
        return chosen if top.markup == "title" else _without_steps(text, chosen, headings)
    # The parts may be set out in one style, and then answered in another.
    earlier = [heading for heading in alike if heading.start < chosen[0].start]
    later = [heading for heading in alike if heading.start > chosen[-1].start]
    for again in (later, earlier):
        if len(chosen) > 1 and [h.address[-1] for h in again] == [h.address[-1] for h in chosen]:
            return sorted(chosen + again, key=lambda heading: heading.start)
    return _with_stragglers(chosen, alike)


def _without_steps(text: str, items: list[Heading], headings: Sequence[Heading]) -> list[Heading]:
    """Leave out the numbered rules and steps that stand among the items of a list."""
    if len(items) > 1 and all(item.address == (1,) and not item.is_counted for item in items):
        # Markdown counts for a writer who numbers every item `1.`
        items = [replace(h, label=Label((n,))) for n, h in enumerate(items, 1)]
    after_a_title = {
        following.start
        for title, following in pairwise(headings)
        if title.markup == "title" or (title.announces_answer and not title.label)
    }
    # A number that does not follow on from the item above it takes up an outer list again.
    resumed = Counter(b.address for a, b in pairwise(items) if not _follows(a, b))
    kept: list[Heading] = []
    step: Heading | None = None
    for previous, item, following in zip([None, *items], items, [*items[1:], None]):
        if previous and not _follows(previous, item):
            resumed[item.address] -= 1
        if step and _follows(step, item):
            could_be_outer = bool(kept) and _follows(kept[-1], item) and not resumed[item.address]
            is_step = not could_be_outer or _is_tight(text, step, item)
        elif item.address == (1,):
            starts_again = bool(kept) and not item.is_counted and item.start not in after_a_title
            is_step = starts_again or _opens_steps(text, item, following)
        else:
            is_step = False
        step = item if is_step else None
        if not is_step:
            kept.append(item)
    return kept


def _follows(earlier: Heading, later: Heading) -> bool:
    return later.address[0] == earlier.address[0] + 1


def _is_tight(text: str, earlier: Heading, later: Heading) -> bool:
    return not _BLANK_LINE.search(text, earlier.end, later.start)


def _opens_steps(text: str, first: Heading, second: Heading | None) -> bool:
    above = text[max(first.start - _LOOKED_BACK, 0) : first.start]
    if _ANNOUNCES_STEPS.search(above) or _FIRST_STEP.match(text, first.end):
        return True
    if second is None or not (opens_rule(text, first.end) and opens_rule(text, second.end)):
        return False
    rule = text[first.end : second.start].strip()
    next_rule = text[second.end : second.end + _LOOKED_BACK].strip().partition("\n")[0]
    # `1. S -> aS | b` and `2. S -> bS | a` are two grammars.
    same_variable = rule.split()[:1] == next_rule.split()[:1]
    are_whole = same_variable and all("|" in one or "\\mid" in one for one in (rule, next_rule))
    return "\n" not in rule and not are_whole
