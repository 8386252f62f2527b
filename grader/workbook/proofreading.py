"""Finding the faults in a text as it is typed. It is only read, and never judged."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from grader.errors import BudgetError, GraderError, Problem
from grader.exercises.derivations import works
from grader.grading.answer_forms import AnswerForm, Either, Fields, Repeated, TextBox, Ticks
from grader.grading.question import AnyQuestion
from grader.limits import STUDENT
from grader.reading.source import Source
from grader.reading.yaml.tree import Items, Table, Text, Tree, text_at
from grader.results.exhibits import Span
from grader.theory.words import Alphabet
from grader.workbook.retelling import plainly
from grader.workbook.typed_text import TypedText

_LINE_OF_OTHER_FIELDS, _LINE_OF_THE_TEXT = 1, 2
"""A fault's line then tells whether it is about the text."""
_NOT_SLIPS = ("not-found", "no-start", "no-states", "wrong-type")
"""The beginning of a good answer may have these: `start: q0` is not yet a Turing machine."""
# The `c` of "`c` is no symbol", and of "In the word `ac`, `c` is no symbol".
_PIECE_AT_FAULT = re.compile(r"(?:In [\w ]*`[^`]*`, )?[^`]*`(?P<piece>[^`]+)`")
_OPENER_OF = {")": "(", "]": "[", "}": "{"}
# A last line that has not got past its arrow: `S`, `S -` or `S =>`.
_JUST_BEGUN = re.compile(r"^[ \t]*[\w'<]*(?:\w>)?[ \t]*(?:[-=]>?|[→⇒])?\s*\Z", re.MULTILINE)


class Slip(NamedTuple):
    start: int
    end: int
    text: str


def proofread(question: AnyQuestion, syntax: str, text: str) -> list[Slip]:
    if syntax in ("grammar", "derivation"):
        text = _JUST_BEGUN.sub("", text)
    if not text.strip():
        return []
    if syntax in ("derivation", "other"):
        unclosed = _unclosed_brackets(text, question.alphabet)
        if unclosed:
            return unclosed
    typed = TypedText(text_at(text, _LINE_OF_THE_TEXT))
    if syntax in ("regex", "grammar", "derivation"):  # each would do as the whole answer
        problems = _faults(question, typed.text)
    else:
        problems = _faults_in_its_box(question, syntax, typed.text)
    return [
        Slip(*_place(problem, typed), plainly(problem.text))
        for problem in problems
        if problem.code not in _NOT_SLIPS
    ]


def _faults(question: AnyQuestion, answer: Tree) -> Sequence[Problem]:
    """Do no more than a handout does that must not tell right from wrong."""
    try:
        reading = question.read(Source("", STUDENT, entry=answer))
        question.check_form(reading)
    except BudgetError:
        return ()
    except GraderError as error:
        return error.problems
    return reading.unread if isinstance(reading, works.Answer) else ()


def _faults_in_its_box(question: AnyQuestion, syntax: str, text: Text) -> Sequence[Problem]:
    """A word, a set or a number has a meaning only in its place in the form.

    If several boxes have its syntax, it is at fault only if it would be in each.
    """
    first_found: Sequence[Problem] = ()
    for answer in _answers_with(text, syntax, question.answer_form(), question.alphabet):
        faults = _faults(question, answer)
        if answer is not text:
            faults = [fault for fault in faults if (fault.line or 0) >= _LINE_OF_THE_TEXT]
        if not faults:
            return ()
        first_found = first_found or faults
    return first_found


def _answers_with(text: Text, syntax: str, form: AnswerForm, alphabet: Alphabet) -> Iterator[Tree]:
    """Yield an answer for each box that the text could be in."""
    if isinstance(form, TextBox) and form.syntax == syntax:
        yield text
    elif isinstance(form, Either):
        for way in form.ways:
            yield from _answers_with(text, syntax, way.form, alphabet)
    elif isinstance(form, Repeated):
        yield from (Items([item]) for item in _answers_with(text, syntax, form.item, alphabet))
    elif isinstance(form, Fields):
        for field in form.fields:
            for value in _answers_with(text, syntax, field.form, alphabet):
                filled = _stand_ins(form, alphabet) | {field.key: value}
                yield Table({_other_text(key): value for key, value in filled.items()})


def _stand_ins(form: Fields, alphabet: Alphabet) -> dict[str, Tree]:
    """Return what the other fields must hold before the reader gets as far as the text.

    An argument is read only once it has its patterns and its number, and a witness after a "no".
    """
    boxes = {one.key: one.form.syntax for one in form.fields if isinstance(one.form, TextBox)}
    texts = {one.key: one.form.answers[-1] for one in form.fields if isinstance(one.form, Ticks)}
    if "pattern" in boxes.values():
        for key, syntax in boxes.items():
            texts[key] = f"{alphabet[0]}^i" if syntax == "pattern" else "2"
    return {key: _other_text(text) for key, text in texts.items()}


def _other_text(text: str) -> Text:
    return text_at(text, _LINE_OF_OTHER_FIELDS)


def _place(problem: Problem, typed: TypedText) -> Span:
    """Return the problem's character, or else the piece that it quotes, or else its line."""
    if problem.column and problem.excerpt:
        span = typed.span_for(problem.excerpt, (problem.column - 1, problem.column))
        if span:
            return span
    start, end = typed.span_of_line(problem.line)
    quoted = _PIECE_AT_FAULT.match(problem.text)
    if quoted and quoted["piece"] in typed.text[start:end]:
        start = typed.text.index(quoted["piece"], start)
        end = start + len(quoted["piece"])
    return start, end


def _unclosed_brackets(text: str, alphabet: Alphabet) -> list[Slip]:
    """The readers of sets and trees pass over these, or do not say where they are."""
    brackets = set(_OPENER_OF.values()) - set("".join(alphabet))
    unclosed: list[int] = []
    for place, character in enumerate(text):
        if character in brackets:
            unclosed.append(place)
        elif unclosed and text[unclosed[-1]] == _OPENER_OF.get(character):
            unclosed.pop()
    return [Slip(at, at + 1, f"This `{text[at]}` is never closed.") for at in unclosed[-1:]]
