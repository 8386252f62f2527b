"""From a document to a machine."""

from __future__ import annotations

from grader.errors import fault
from grader.formats.documents import MODELS, Document, Expression, Sketch
from grader.formats.finite import AutomatonReading, GeneralReading, read_automaton
from grader.formats.regex import Plus, RegexReading, read_regex
from grader.limits import Limits
from grader.theory.words import Alphabet

RegularReading = AutomatonReading | GeneralReading | RegexReading


def expect(document: Document, *models: str) -> None:
    """Refuse a document that says it holds some other kind of machine."""
    if document.model and document.model not in models:
        wanted = " or ".join(MODELS[model] for model in models)
        text = f"This file holds {MODELS[document.model]}, but {wanted} is needed."
        raise fault("wrong-type", text, document.line)


def read_regular(
    document: Document, alphabet: Alphabet | None, plus: Plus | None, limits: Limits
) -> RegularReading:
    expect(document, "finite", "regex")
    if isinstance(document, Expression):
        return read_regex(document, alphabet or document.alphabet, plus, limits)
    assert isinstance(document, Sketch), "a grammar was refused above"
    return read_automaton(document, alphabet, plus)
