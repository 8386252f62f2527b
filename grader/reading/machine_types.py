"""From a document to a machine."""

from __future__ import annotations

import re

from grader.errors import fault
from grader.reading.documents import (
    Document,
    Sketch,
)
from grader.reading.notation.output_labels import NAME_WITH_OUTPUT
from grader.reading.notation.stack_labels import split_label
from grader.theory.words import Alphabet


def expect(document: Document, *models: str) -> None:
    """Refuse a document that says it holds some other kind of machine."""
    if document.model and document.model not in models:
        wanted = " or ".join(NOUNS[model] for model in models)
        text = f"This file holds {NOUNS[document.model]}, but {wanted} is needed."
        raise fault("wrong-type", text, document.line)


_CHANCE = re.compile(r"[:,;] *(?:0?\.\d|\d+/\d|\\frac)")


def type_of(document: Document, alphabet: Alphabet | None) -> str:
    """Where the file does not say, its labels do. Pairs with accepting states are a relation."""
    if document.model or not isinstance(document, Sketch):
        return document.model or "finite"
    lines = [line for edge in document.edges for line in (edge.label or "").split("\n")]
    slashes = "/" not in "".join(alphabet or document.alphabet or ())
    if document.states and all(
        s.output is not None or NAME_WITH_OUTPUT.fullmatch(s.name[:300]) for s in document.states
    ):
        return "moore"
    if any(re.search(r"->|→|\\to|arrow", line) and split_label(line) for line in lines):
        return "pda"
    if any(_CHANCE.search(line) and line.count("/") < 2 and ":" in line for line in lines):
        return "probabilistic"
    if (
        slashes
        and lines
        and all(line.count("/") == 1 and split_label(line) for line in lines)
        and document.accepting
    ):
        return "pda"
    if slashes and any("/" in line for line in lines):
        return "relation" if document.accepting else "mealy"
    return "finite"


NOUNS = {
    "finite": "a finite automaton",
    "regex": "a regular expression",
    "pda": "a pushdown automaton",
    "grammar": "a grammar",
    "mealy": "a Mealy machine",
    "moore": "a Moore machine",
    "probabilistic": "a probabilistic automaton",
    "turing": "a Turing machine",
    "lsystem": "an L-system",
    "game": "a saved pumping-lemma game",
}
