"""The text on a picture's arrows and in its states, as a reader of the page sees it."""

from __future__ import annotations

import re

from grader.errors import GraderError
from grader.reading.documents import Sketch
from grader.reading.markup.tex_syntax import ungrouped
from grader.reading.markup.unwrapping import unwrap_label
from grader.reading.notation.labels import read_label
from grader.reading.notation.signs import plain_name
from grader.reading.notation.stack_labels import read_action
from grader.theory.words import Alphabet

# What is written beside a start arrow: `start`, `Initial state` or `inicio`.
_START_WORD = re.compile(r"(?:start|begin|init|initial|in[ií]cio)(?: state)?:?", re.IGNORECASE)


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
        rows = [row.strip() for row in printed.split("\n") if row.strip()]
        for separator in ",;":  # as in `a, X -> Y;` above `b, X -> Z`
            ends_rows = len(rows) > 1 and all(row.endswith(separator) for row in rows[:-1])
            if ends_rows and separator not in (self._alphabet or ()):
                rows = [row.removesuffix(separator) for row in rows]
        return "\n".join(rows) or None

    def printed(self, text: str, line: int) -> str:
        printed, notes = unwrap_label(text, line, self._alphabet)
        for note in notes:
            if note.text not in self._told:
                self._told.add(note.text)
                self._sketch.notes.append(note)
        return printed

    def could_be_move(self, label: str | None) -> bool:
        """Tell `0,1` or `a, X -> Y` from a caption such as `M_1` or `(a)`."""
        if not label:
            return False
        first_row = label.partition("\n")[0]
        action = read_action(first_row)
        if self._alphabet is None or (action is None and first_row.startswith("(")):
            return False
        try:
            read_label(action.read if action else first_row, self._alphabet)
        except GraderError:
            return False
        return True


def says_start(label: str) -> bool:
    return bool(_START_WORD.fullmatch(label))
