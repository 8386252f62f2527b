"""Turning files and entries that were written elsewhere into what the workbook's forms hold."""

from __future__ import annotations

import json
import textwrap
from contextlib import suppress
from dataclasses import replace
from typing import Any

from grader.assignment.loading import Assignment
from grader.classroom.answer_sheets import read_sheet
from grader.classroom.files import File
from grader.classroom.marking import namer_for
from grader.errors import GraderError, fault, located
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
from grader.grading.verdict import Verdict
from grader.limits import STUDENT
from grader.models.table import model_of
from grader.reading.detect import read_document
from grader.reading.documents import Expression, Productions
from grader.reading.source import Source
from grader.reading.yaml.dumping import dump
from grader.reading.yaml.tree import Items, Table, Text, Tree, as_list, has_values, parse_tree
from grader.results.exhibits import Listing
from grader.wording import quote
from grader.workbook.drawings import drawing_tree

_JFLAPS_SIGNS = str.maketrans("+!", "|ε")
_NOTES_ON_READING = ("read-as", "lines-read")
_NOT_ALL_SHOWN = (
    "What is shown does not get the same verdict as the file. "
    "Until you change it, the file itself is what is checked and handed in."
)

FormTree = Any
"""Text, lists and mappings, in the shape that scripts/page_data.js gives for each form."""


def open_answers(assignment: Assignment, name: str, content: bytes) -> dict[str, Any]:
    """Return each answer with its question's id, and notes on what was left out."""
    file = File(name, ("answers.yaml",), name, content=content)
    sheet = read_sheet(file, namer_for(assignment), could_be_one_answer=False)
    if sheet is None:
        text = f"{name} has no answer under a question's id. Drop a single answer on its question."
        raise fault("no-answers", text)
    questions = {question.id: question for question in assignment.questions}
    notes = [
        f"There is no question {quote(key)}, so that was left out." for key in sheet.stray_keys
    ]
    notes += map(str, sheet.problems)
    answers = []
    for entry in sheet.entries:
        if entry.answer is None or entry.problems:
            notes += (f"{entry.question} cannot be read. {problem}" for problem in entry.problems)
            continue
        question = questions[entry.question]
        tree = form_tree(question, Source(name, STUDENT, entry=entry.answer))
        answers.append((question.id, {"tree": tree, "original": _as_yaml(entry.answer)}))
    return {"answers": answers, "notes": notes}


def open_file(question: AnyQuestion, name: str, content: bytes) -> dict[str, Any]:
    """Return the answer in a file, and notes on how it was read.

    What the form cannot show is kept as its text if the grader can read it, and is else refused.
    """
    source = Source(name, STUDENT, content)
    tree = form_tree(question, source)
    if tree is None and question.spec.kind == "manual":
        text = f"The workbook holds only text. Hand in {name} beside answers.yaml, named"
        raise fault("wrong-type", f"{text} {question.id}.{source.ending}.")

    verdict = question.assess(source)
    with located(name):
        if tree is None:
            if verdict.status in ("invalid", "missing"):
                question.read(source)  # raises its faults
            return _opened(None, _kept_as_text(question, source, verdict), [])
        if verdict.status == "invalid":
            faults = (message.text for message in verdict.messages)
            return _opened(tree, None, ["It has something to mend.", *faults])
        as_json = json.dumps(tree, ensure_ascii=False)
        in_the_form = Source(name, STUDENT, entry=parse_tree(as_json, STUDENT))
        if not _agree(question.assess(in_the_form), verdict):
            return _opened(tree, _kept_as_text(question, source, verdict), [_NOT_ALL_SHOWN])
    how_read = [message.text for message in verdict.messages if message.code in _NOTES_ON_READING]
    return _opened(tree, None, how_read)


def _kept_as_text(question: AnyQuestion, source: Source, verdict: Verdict) -> str:
    """Refuses a file that would get another verdict as an entry of answers.yaml."""
    entry = _entry_in(source)
    if not _agree(question.assess(Source(source.name, STUDENT, entry=entry)), verdict):
        raise fault(
            "wrong-type",
            "The workbook cannot hold this as it stands. Open a file that has only the answer, "
            "or hand this one in beside answers.yaml.",
        )
    return _as_yaml(entry)


def _agree(one: Verdict, other: Verdict) -> bool:
    """`identity` is left out, since a Turing machine's may depend on how it is written."""
    return (one.status, one.counterexample) == (other.status, other.counterexample)


def _opened(tree: FormTree, original: str | None, notes: list[str]) -> dict[str, Any]:
    return {"answer": {"tree": tree, "original": original}, "notes": notes}


def _as_yaml(entry: Tree) -> str:
    """Write a value so that it can stand, indented, below its key."""
    return textwrap.dedent(dump({"key": entry}).removeprefix("key:")).strip("\n").lstrip(" ")


def _entry_in(source: Source) -> Tree:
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
    entry = _entry_in(source)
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
