"""From an answer in any notation to the tree that its question's form holds."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from typing import Any

from grader.errors import GraderError
from grader.grading.answer_forms import (
    AnswerForm,
    Drawing,
    Either,
    Fields,
    Repeated,
    TextBox,
    Ticks,
    Triangle,
)
from grader.grading.question import AnyQuestion
from grader.limits import STUDENT
from grader.models.table import model_of
from grader.reading.detect import read_document
from grader.reading.documents import Expression, Productions
from grader.reading.source import Source
from grader.reading.yaml.dumping import dump
from grader.reading.yaml.tree import Items, Table, Text, Tree, as_list, has_values
from grader.results.exhibits import Listing
from grader.workbook.drawings import drawing_tree

_JFLAPS_SIGNS = str.maketrans("+!", "|ε")

FormTree = Any
"""Text, lists and mappings, in the shape that scripts/page_data.js gives for each form."""


def entry_in(source: Source) -> Tree:
    """Return a file as it would stand in a file of answers."""
    if source.entry is not None:
        return source.entry
    if source.is_named_as_yaml:
        with suppress(GraderError):
            return source.tree()
    return Text(source.written.strip() + "\n")


def form_tree(question: AnyQuestion, source: Source) -> FormTree:
    """Return None unless the question's form can show all of the answer."""
    try:
        return _as_whole_answer(question.answer_form(), question, source)
    except (GraderError, _NoFitError):
        return None


class _NoFitError(Exception):
    pass


def _as_whole_answer(form: AnswerForm, question: AnyQuestion, source: Source) -> FormTree:
    if isinstance(form, Either):
        for way in form.ways:
            with suppress(GraderError, _NoFitError):
                return _as_whole_answer(way.form, question, source)
        raise _NoFitError
    if isinstance(form, Drawing):
        return drawing_tree(form, question, source)
    if isinstance(form, Ticks):
        return _ticked(form, question, source)
    entry = entry_in(source)
    is_typed_here = source.entry is not None and isinstance(entry, Text)
    if isinstance(form, TextBox) and form.syntax in ("regex", "grammar") and not is_typed_here:
        return _as_understood(form, question, source)
    if isinstance(form, TextBox) and form.lines > 1 and isinstance(entry, Table):
        return dump(entry)
    return _as_part(form, question, entry)


def _as_understood(form: TextBox, question: AnyQuestion, source: Source) -> str:
    """A regex or a grammar is taken out of JFLAP's file, or out of its LaTeX."""
    try:
        reading = question.read(source)
    except GraderError:
        return _as_written(form, question, source)
    drawn = question.draw(reading)
    if not isinstance(drawn, Listing):
        raise _NoFitError
    for text in (drawn.text, drawn.text.translate(_JFLAPS_SIGNS)):
        with suppress(GraderError):
            retyped = question.read(Source("", STUDENT, entry=Text(text))).machine
            if model_of(retyped).counterexample(retyped, reading.machine) is None:
                return text
    raise _NoFitError


def _as_written(form: TextBox, question: AnyQuestion, source: Source) -> str:
    """A regex or a grammar with a fault, or a starter with gaps, is opened to be mended."""
    document = read_document(replace(source, model=form.syntax), question.alphabet)
    if isinstance(document, Expression) and form.syntax == "regex":
        text = document.text.strip()
        if "\n" not in text:
            return text.translate(_JFLAPS_SIGNS) if document.jflap else text
    if isinstance(document, Productions) and form.syntax == "grammar":
        # The start is the first left side.
        rules = sorted(document.rules, key=lambda rule: rule.left.strip() != document.start)
        return "\n".join(f"{rule.left.strip()} → {rule.right.strip() or 'ε'}" for rule in rules)
    raise _NoFitError


def _ticked(form: Ticks, question: AnyQuestion, source: Source) -> FormTree:
    drawn = question.draw(question.read(source))
    chosen = drawn.text.split("\n") if isinstance(drawn, Listing) else []
    if not chosen or not set(chosen) <= set(form.answers):
        raise _NoFitError
    if form.allows_several:
        return chosen
    if len(chosen) > 1:
        raise _NoFitError
    return chosen[0]


def _as_part(form: AnswerForm, question: AnyQuestion, entry: Tree) -> FormTree:
    match form:
        case Drawing():
            return drawing_tree(form, question, Source("", STUDENT, entry=entry))
        case TextBox():
            return _as_text(entry, "\n" if form.lines > 1 else ", ")
        case Ticks() if entry in form.answers:
            return str(entry)
        case Triangle() if isinstance(entry, Items) and all(isinstance(r, Items) for r in entry):
            return [[_as_text(cell, ", ") for cell in as_list(row)] for row in entry]
        case Repeated() if isinstance(entry, Items):
            return [_as_part(form.item, question, item) for item in entry]
        case Repeated() if isinstance(entry, Table) and has_values(entry) and _are_steps(form):
            return [_as_part(form.item, question, item) for item in entry.values()]
        case Repeated() if isinstance(entry, Text) and _is_of_paragraphs(form):
            return [_as_text(entry, "\n")]
        case Fields() if isinstance(entry, Table) and has_values(entry):
            forms = {field.key: field.form for field in form.fields}
            if entry.keys() <= forms.keys():
                return {key: _as_part(forms[key], question, value) for key, value in entry.items()}
    raise _NoFitError


def _is_of_paragraphs(form: Repeated) -> bool:
    """A text with several derivations stays in one box, since a line may not be where one ends."""
    return isinstance(form.item, TextBox) and form.item.lines > 1


def _are_steps(form: Repeated) -> bool:
    """Grammars may be listed under names of the student's, which the form has no use for."""
    return isinstance(form.item, TextBox) and form.item.syntax == "grammar"


def _as_text(entry: Tree, separator: str) -> str:
    """Write a list of words as `a, b`, and a list of lists as `{a}`, `{a, b}`."""
    if isinstance(entry, Text):
        return entry.rstrip("\n")
    if isinstance(entry, Table) and has_values(entry):
        raise _NoFitError
    items = (item if isinstance(item, Text) else f"{{{_as_text(item, ', ')}}}" for item in entry)
    return separator.join(items) or "∅"
