"""The text on a picture's arrows and in its states, as a reader of the page sees it."""

from __future__ import annotations

import re
from contextlib import suppress

from grader.errors import GraderError
from grader.reading.documents import Sketch
from grader.reading.markup.tex_syntax import ungrouped
from grader.reading.markup.unwrapping import unwrap_label
from grader.reading.notation.labels import read_label
from grader.reading.notation.role_words import START_WORD
from grader.reading.notation.signs import plain_name
from grader.reading.notation.stack_labels import read_action, stack_actions
from grader.theory.words import Alphabet

# What is written beside a start arrow: `start`, `Initial state` or `inicio`.
_SAYS_START = re.compile(rf"(?:{START_WORD}|begin)(?: state)?:?", re.IGNORECASE)
# The `(a)` under one picture of several.
_PART_LETTER = re.compile(r"\(\w\)")


class Lettering:
    """Takes the LaTeX off the texts of one picture, and keeps the notes on that in its sketch."""

    def __init__(self, sketch: Sketch, alphabet: Alphabet | None) -> None:
        self._sketch, self._alphabet = sketch, alphabet
        self._told: set[str] = set()

    def name(self, text: str, line: int) -> str:
        return plain_name(self.printed(text, line))

    def label(self, texts: list[str], line: int) -> str | None:
        """Return all that is written on an arrow. Each row of it is a label of its own."""
        printed = "\n".join(ungrouped(self.printed(text, line)) for text in texts)
        if not {"o", "or"} & set(self._alphabet or ()):
            printed = printed.replace(", or ", "\n").replace(" or ", "\n")
        rows = [row.strip() for row in printed.split("\n") if row.strip()]
        return "\n".join(map(self._without_closing_mark, rows)) or None

    def _without_closing_mark(self, row: str) -> str:
        """The `;` of `a, X -> Y;` only ends the row. That of `a, X -> ;` is pushed."""
        if row[-1] not in ",;." or row[-1] in (self._alphabet or ()):
            return row
        action = read_action(row[:-1])
        return row[:-1] if action and action.push and row[-1] not in action.pop else row

    def printed(self, text: str, line: int) -> str:
        printed, notes = unwrap_label(text, line, self._alphabet)
        for note in notes:
            if note.text not in self._told:
                self._told.add(note.text)
                self._sketch.notes.append(note)
        return printed

    def could_be_move(self, label: str | None) -> bool:
        """Tell `0,1`, `0/1` or `a, X -> Y` from a caption such as `M_1` or `(a)`."""
        if not label or self._alphabet is None or _PART_LETTER.fullmatch(label):
            return False
        first_row = label.partition("\n")[0]
        inputs = [first_row, first_row.partition("/")[0]]
        with suppress(GraderError):
            inputs.append(stack_actions(first_row)[0].read)
        for text in filter(None, inputs):
            with suppress(GraderError):
                read_label(text, self._alphabet)
                return True
        return False


def says_start(label: str) -> bool:
    return bool(_SAYS_START.fullmatch(label))
