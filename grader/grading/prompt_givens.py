"""Finding what a prompt hands to the student, as the grammar in "Put `S -> aSb | ab` in CNF."."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cached_property
from typing import Any, TypeVar

from grader.errors import GraderError
from grader.grading.context import Context
from grader.grading.diagnosis import Diagnosis
from grader.grading.model import Machine, Model, Reading
from grader.grading.no_work import HANDED_BACK
from grader.limits import STUDENT, TRUSTED
from grader.reading.notation.arrows import ARROW, has_arrow
from grader.reading.source import Source

A = TypeVar("A")

_SET_APART = re.compile(r"`+([^`]+)`+|\$+([^$]+)\$+")  # `a*b`, or $a^*b$
_FIRST_RULE = re.compile(rf"[^\s`$:]+ *(?:{ARROW})")  # the `S ->` of `Convert S -> aSb | ab.`
_WORD = re.compile(r"[^\s`]+")
_OPERATOR = re.compile(r"[*|+∪]")
_LONGEST_PROMPT, _MOST_WORDS_OF_PROSE = 3_000, 40


def read_givens(prompt: str, read: Callable[[Source], A], context: Context) -> list[A]:
    """Return each part of the prompt, as written, that could be handed in as an answer."""

    def first_that_reads(texts: list[str]) -> Iterator[A]:
        for text in texts:
            with suppress(GraderError):
                yield read(Source("prompt", TRUSTED, text.encode()))
                return

    prompt = prompt[:_LONGEST_PROMPT]
    pieces = [match[1] or match[2] for match in _SET_APART.finditer(prompt)]
    if context.markup == "markdown":
        pieces += _formulas(prompt, context.macros)
    rules = [piece for piece in pieces if has_arrow(piece)]
    regexes = [word.rstrip(".,;:") for word in _WORD.findall(prompt) if _OPERATOR.search(word)]
    texts = dict.fromkeys([*pieces, "\n".join(rules), *regexes])
    found = [given for text in texts if text for given in first_that_reads([text])]

    # Rules in running text end where the prose takes over, so drop words until they can be read.
    first_rule = _FIRST_RULE.search(prompt)
    if first_rule:
        rest = prompt[first_rule.start() :]
        ends = [word.end() for word in _WORD.finditer(rest)][-_MOST_WORDS_OF_PROSE:]
        found += first_that_reads([rest[:end] for end in reversed(ends)])
    return found


def _formulas(prompt: str, macros: str) -> Iterator[str]:
    """Yield each formula as LaTeX that needs none of the course's own macros."""
    from grader.reading.markup.macros import expand_macros
    from grader.typesetting.formulas import find_formulas, macros_of

    macros += macros_of(prompt)
    for formula in find_formulas(prompt):
        with suppress(GraderError):
            yield f"${expand_macros(macros + formula.latex, STUDENT)}$"


class GivenMachines:
    """The machines that the student is given, in the prompt's text or drawn with it."""

    def __init__(
        self, prompt: str | None, read: Callable[[Source], Reading[Any]], context: Context
    ) -> None:
        self._prompt, self._read, self._context = prompt, read, context

    @cached_property
    def _machines(self) -> list[Machine]:
        context = self._context
        readings = [shown.reading for shown in context.shown_above + context.shown]
        for prompt in (*context.prompts_above, self._prompt):
            if prompt:
                readings += read_givens(prompt, self._read, context)
        return [reading.machine for reading in readings]

    def note_a_copy(
        self, diagnosis: Diagnosis, answer: Reading[Any], model: Model[Any, Any]
    ) -> None:
        """An answer that is one of them shows no work, unless it is right."""
        if diagnosis.status in ("wrong", "wrong_form"):
            own_sort = filter(model.is_own, self._machines)
            if any(model.is_copy(answer.machine, machine) for machine in own_sort):
                diagnosis.no_work = HANDED_BACK
