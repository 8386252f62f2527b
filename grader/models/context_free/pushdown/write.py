"""Writing a PDA that starts with an empty stack and accepts by final state."""

from __future__ import annotations

from grader.errors import GraderError, fault
from grader.limits import TRUSTED
from grader.models.context_free.pushdown.read import read_pushdown
from grader.models.context_free.pushdown.show import stack_text
from grader.reading.detect import read_document
from grader.reading.documents import Edge, Sketch, State
from grader.reading.files.writers import WRITERS
from grader.reading.notation.signs import SIGNS
from grader.reading.source import Source
from grader.theory.context_free.pushdown import PDA
from grader.theory.words import Word
from grader.wording import spell


def written(pda: PDA, form: str | None) -> str:
    """A label cannot hold every symbol, such as a space. So the text is read back, to be sure."""
    text = WRITERS[form or "yaml"](sketch_of(pda))
    if not _reads_as(text, pda):
        reason = "With these symbols, this format cannot hold the PDA. Try `--format jflap`."
        raise fault("unwritable", reason)
    return text


def _reads_as(text: str, pda: PDA) -> bool:
    try:
        document = read_document(Source("", TRUSTED, text.encode()), pda.alphabet)
        if not isinstance(document, Sketch):
            return False
        found = read_pushdown(document, pda.alphabet, None).machine
    except GraderError:
        return False
    return _labels(found) == _labels(pda)


def _labels(pda: PDA) -> set[tuple[Word, Word, Word]]:
    return {(move.read, move.pop, move.push) for move in pda.moves}


def sketch_of(pda: PDA) -> Sketch:
    states = [
        State(name, start=number in pda.starts, accepting=number in pda.accepting)
        for number, name in enumerate(pda.states)
    ]
    edges = []
    for move in pda.moves:
        label = spell(move.read, pda.alphabet) if move.read else ""
        parts = {"pop": stack_word(move.pop), "push": stack_word(move.push)}
        edges.append(Edge(move.source, move.target, label, parts=parts))
    return Sketch(TRUSTED, "pda", alphabet=pda.alphabet, states=states, edges=edges)


def stack_word(word: Word) -> str:
    """The three symbols `e p s` must stand apart, or they would be read as ε."""
    text = stack_text(word) if word else ""
    return " ".join(word) if text in SIGNS else text
