"""What could be a heading, and finding those that only open a line, such as `b)` or `**4b.**`."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count
from typing import Literal

from grader.classroom.homework.numbering import (
    ANSWER_WORDS,
    SHORT_WORDS,
    Label,
    Numerals,
    label_at_start,
    label_within,
    written_as,
)
from grader.errors import fault

Markup = Literal["title", "bold", "plain"]
"""`## 2` and `\\section{2}` are titles. `**2.**` and `\\item[2.]` are bold. `2.` is plain."""

LONGEST_HEADING = 200
_MOST_HEADINGS = 50_000
_MOST_LABELS_ON_A_LINE = 3
_INSIDE_A_LINE = 1000

# `Solution`, `My answer:` or `Final result`.
_OF_AN_ANSWER = re.compile(rf"\b(?:{ANSWER_WORDS}|result|final|proof)(?:s|en)?\b", re.IGNORECASE)
# What may stand before a label: spaces, a quote's `>`, a bullet, or `\noindent`.
_LEAD_IN = re.compile(
    r"(?:[ \t>]|[-+*•] |\\(?:noindent|par|(?:big|med|small)skip|newpage|[lL]arge)\b"
    r"|\\begin\{(?:center|flushleft)\}|\\[vh]space\*?\{[^{}\n]{0,20}\}){0,40}"
)
_IN_BRACES = r"((?:[^{}\n]|\{[^{}\n]{0,80}\}){1,200})"
# `**4b.**`, `*a)*`, `<b>Q1</b>`, `\textbf{4b.}`, `$(a)$` or `{\large\bf Problem 2}`.
_BOLD = re.compile(
    r"\*{2,3}(?! )([^\n]{1,200}?)\*{2,3}|__([^\n]{1,200}?)__|[*_](?! )([^\n*_]{1,40})[*_](?!\w)"
    r"|<(?:b|strong)>([^\n]{1,200}?)</(?:b|strong)>"
    rf"|\\(?:textbf|textit|textsc|emph|underline|centerline) ?\{{{_IN_BRACES}\}}"
    r"|\$(\(?(?:[a-h]|\d{1,2})[.)])\$(?= *[^\s.,])"
    rf"|\{{ ?\\(?:bf|bfseries|it|sc|[lL]arge|textbf)\b{_IN_BRACES}\}}"
)
_AFTER_BOLD = re.compile(r"[.:)]?")
# Commands, braces, maths signs and emphasis, none of which a heading's number needs.
_DECORATION = re.compile(
    r"\\(?:label|[vh]space\*?|color|textcolor)\{[^{}]{0,80}\}|\\[A-Za-z]+|[{}$`]|\*\*|</?\w{1,8}>"
)
# After `(a)`, these show that it was a regex or a state: `| b`, `* b`, `\cup b` or `-> q1`.
_OPERATOR = re.compile(r"[|+∪^·∘=→]|\*(?![*\w])|-+>|\\(?:cup|mid|cdot|circ|to|rightarrow)\b")
_BEFORE_WORDS = re.compile(r"^(?:[^\w(\[]|_)+")  # a star, or a pictogram
_SENTENCE_GOES_ON = re.compile(r" *(?![ab]+\b)[a-z]{2}")  # the ` asks` of `Problem 2 asks for`
_ONLY_ANSWER = re.compile(rf"(?:\w+ )?(?:{ANSWER_WORDS}|proof)(?:s|en)?\W*", re.IGNORECASE)
POINTS = re.compile(r" ?[(\[]\d[\d.]{0,4} ?(?:points?|pts?|marks?|p)\.?[)\]][.:]?", re.IGNORECASE)
"""Such as ` (5 points)` or ` [2 pts]`."""


@dataclass(frozen=True, slots=True)
class Heading:
    start: int
    end: int
    """Where it stands in the document."""
    text: str
    markup: Markup
    level: int
    """Among headings of one markup, the lower level holds the higher."""
    label: Label | None
    is_counted: bool = False
    """Whether the number comes from LaTeX's counting, and was not typed."""
    title_start: int | None = None
    """Where the words after its label begin."""

    @property
    def address(self) -> tuple[int, ...]:
        return self.label.address if self.label else ()

    @property
    def numerals(self) -> Numerals | None:
        return self.label.numerals if self.label else None

    @property
    def style(self) -> tuple[Markup, int, str]:
        """Equal for `a)` and `b)`, but not for `(a)`."""
        punctuation = self.label.punctuation if self.label and self.markup == "plain" else ""
        return self.markup, self.level, punctuation

    @property
    def announces_answer(self) -> bool:
        return bool(_OF_AN_ANSWER.search(self.text))

    @property
    def only_announces_answer(self) -> bool:
        """True of `My solution`, but not of `Proof of closure`, which may name a problem."""
        return bool(_ONLY_ANSWER.fullmatch(self.text))


def not_too_many(found: Iterator[Heading]) -> list[Heading]:
    headings = []
    for heading in found:
        headings.append(heading)
        if len(headings) > _MOST_HEADINGS:
            raise fault("limit", f"This is past the limit of {_MOST_HEADINGS:,} headings.")
    return sorted(headings, key=lambda heading: heading.start)


def undecorated(text: str) -> str:
    text = re.sub(r"~|\\[ ,;\\]|\\q?quad", " ", text[:LONGEST_HEADING])
    text = " ".join(_DECORATION.sub("", text).replace("\\", "").split())
    return _BEFORE_WORDS.sub("", text)


def label_of_title(title: str) -> Label | None:
    """`2. Grammars` and `2 Grammars` have a label. `2 states suffice` and `A grammar` have none."""
    label = label_at_start(title)
    if label is None:
        return None
    rest = title[label.length :].rstrip("*_")
    if not rest or label.word or label.punctuation:
        is_inside_a_word = not label.punctuation and rest[:1].isalnum() and rest[:1].isascii()
        return None if is_inside_a_word else label
    begins_a_title = rest[0] == " " and not rest[1].islower()
    return label if label.could_be_problem and begins_a_title else None


def titled(text: str, start: int, end: int, title: str, markup: Markup, level: int) -> Heading:
    """Make the heading that stands from `start` to `end` of a text, and shows `title`."""
    shown = undecorated(title)
    label = label_of_title(shown)
    if label is None and markup == "title":
        label = label_within(shown)
    title_start = None
    if label and label.length < len(shown):
        place = text.find(shown[: label.length], start, end)
        title_start = None if place < 0 else place + label.length
    return Heading(start, end, shown, markup, level, label, title_start=title_start)


def run_in_headings(text: str, start: int, level: int | None = None) -> Iterator[Heading]:
    """Yield the headings that open the text at `start`. There are two in `1. (a) ab*`.

    Their level is their indentation, if none is given.
    """
    line_start = start
    for _ in range(_MOST_LABELS_ON_A_LINE):
        lead_in = _LEAD_IN.match(text, start)
        start = lead_in.end() if lead_in else start
        # One space too many does not begin a list of its own.
        depth = len(text[line_start:start].expandtabs(4)) // 2 if level is None else level
        heading = _bold_heading(text, start) or _plain_heading(text, start, depth)
        if heading is None:
            return
        yield heading
        start = heading.end
        if heading.label and heading.label.numerals != "digits":
            yield from _later_on_the_line(text, heading, heading.label)


def _later_on_the_line(text: str, first: Heading, label: Label) -> Iterator[Heading]:
    """Yield the `(b)` of `(a) ab (b) ba`. Its level is so low that any other `(b)` outranks it."""
    if label.punctuation not in (")", "()") or first.markup != "plain":
        return
    line, searched = _rest_of_line(text, first.end), 0
    for number in count(label.address[-1] + 1):
        written = label.punctuation.replace(")", written_as(number, label.numerals) + ")")
        searched = line.find(f" {written} ", searched) + 1
        is_in_brackets = line.count("(", 0, searched) > line.count(")", 0, searched)
        if not searched or is_in_brackets:
            return
        start = first.end + searched
        later = label._replace(address=(number,))
        yield Heading(start, start + len(written), written, "plain", _INSIDE_A_LINE, later)


def _bold_heading(text: str, start: int) -> Heading | None:
    bold = _BOLD.match(text, start)
    if bold is None:
        return None
    closing = _AFTER_BOLD.match(text, bold.end())
    end = closing.end() if closing else bold.end()
    title = bold[bold.lastindex or 0] + text[bold.end() : end]
    heading = titled(text, start, end, title, "bold", 0)
    label = heading.label
    is_bare = label is not None and not (label.word or label.punctuation or label.address[1:])
    if label and is_bare:  # `**S** -> a` and `**a** b*` have a symbol in bold
        rest = _rest_of_line(text, end).strip()
        if _OPERATOR.match(rest) or (rest and not label.could_be_problem):
            return None
    return heading


def _plain_heading(text: str, start: int, level: int) -> Heading | None:
    line = _rest_of_line(text, start)
    # The `(a)` of `3. (a) b*` is a heading of its own, as it may be a part of the answer.
    number, stop, _ = line.partition(". (")
    label = label_at_start(f"{number}." if stop else line)
    if label is None:
        return None
    points = POINTS.match(line, label.length)
    length = points.end() if points else label.length
    rest = line[length:]
    if not _is_set_off(label, rest) or _OPERATOR.match(rest.lstrip()):
        return None
    if label.word in SHORT_WORDS:  # but not the row `q1 q2 q0`
        is_heading = bool(label.punctuation or points) or not rest.strip(" \\")
    elif label.word:
        is_heading = bool(label.punctuation or points) or not _SENTENCE_GOES_ON.match(rest)
    elif len(label.address) > 1:  # but not the regex `1a`, or `0.5 0.5`
        is_heading = bool(label.punctuation) or _is_dotted_number(label, rest)
    else:  # but not the key `a:`
        is_heading = any(sign in label.punctuation for sign in ".)、．）")
    if not is_heading:
        return None
    return Heading(start, start + length, line.strip(), "plain", level, label)


def _is_set_off(label: Label, rest: str) -> bool:
    """No space need follow in `a)b*` and `1.Design`, but one must in the regex `(a)b*`."""
    if not rest or rest[0] in " \t\\$`":
        return True
    if label.word:
        return bool(label.punctuation)
    if label.punctuation == ")":
        return len(label.address) == 1 and (rest[0].isalnum() or rest[0] == "(")
    return label.punctuation == "." and label.numerals == "digits" and rest[0].isupper()


def _is_dotted_number(label: Label, rest: str) -> bool:
    """`2.3` is one, if it is alone or words follow."""
    words = rest.strip()
    return (
        label.numerals == "digits" and 0 not in label.address and (not words or words[0].isalpha())
    )


def _rest_of_line(text: str, start: int) -> str:
    return text[start : start + LONGEST_HEADING].partition("\n")[0]
