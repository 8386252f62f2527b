"""The result of `grader convert`, as text and as a page."""

from __future__ import annotations

from grader.errors import BudgetError, fault
from grader.grading.model import Conversion
from grader.reading.documents import Expression, Sketch
from grader.reading.files import writers
from grader.reading.yaml.dumping import dump
from grader.report.cut_short import as_far_as_possible, limit_note
from grader.report.diagram.picture import MOST_STATES, picture
from grader.report.templating import render
from grader.results.exhibits import Figure


def written_as(conversion: Conversion, form: str | None) -> str:
    document = conversion.document
    if isinstance(document, Expression):
        return _written_regex(document, form)
    if form == "svg" and conversion.figure:
        return _svg(conversion.figure)
    if callable(document):
        return document(form)
    assert isinstance(document, Sketch), "a grammar comes with its own writer"
    return writers.WRITERS[form or "yaml"](document)


def _written_regex(regex: Expression, form: str | None) -> str:
    if form is None:
        return f"{regex.text}\n"
    if form == "yaml":
        return dump({"alphabet": regex.alphabet, "regex": regex.text})
    if form == "jflap":
        return writers.write_jflap_regex(regex.text, regex.alphabet or ())
    raise fault("usage", "A regex is written as bare text, as YAML or as a JFLAP file.")


def _svg(figure: Figure) -> str:
    drawing = picture(figure)
    if not drawing:
        text = f"SVG needs pygraphviz, and at most {MOST_STATES} states. Write DOT instead."
        raise fault("no-drawing", text)
    title = f"An automaton with {len(figure.circles)} states"
    return render("standalone.svg", drawing=drawing, title=title)


def steps_page(given: str, conversion: Conversion) -> str:
    steps = as_far_as_possible(lambda: conversion.steps)
    return render("steps.html", title=f"{given}, as {conversion.name}", steps=steps)


def unfinished_page(given: str, error: BudgetError) -> str:
    """Return what stands for the steps when the conversion itself passes its limit."""
    return render("steps.html", title=f"{given} was not converted", steps=[limit_note(error)])
