"""Arguments that name a machine: a file, or a regex typed in place."""

from __future__ import annotations

import functools
import os.path
import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click

from grader.automata.machines import Alphabet, Regular, Word
from grader.cli.console import warn
from grader.errors import GraderError, located
from grader.formats.documents import Expression
from grader.formats.mappings import checked_alphabet
from grader.formats.regex import MEANING, Plus, RegexReading
from grader.formats.signs import lexicon, read_word
from grader.limits import TRUSTED

_FILE_NAME = re.compile(r".*\w\.[A-Za-z]{2,5}")


@dataclass(frozen=True)
class Reading:
    """How operands are to be read."""

    alphabet: Alphabet | None
    plus: Plus | None

    def together(self, operands: list[str]) -> list[Regular]:
        """Read machines over one alphabet: the one given, or else all the symbols they use."""
        alphabet = self.alphabet
        if alphabet is None:
            first = [self._read(operand, None, quiet=True) for operand in operands]
            alphabet = tuple(sorted({symbol for machine in first for symbol in machine.alphabet}))
        return [self._read(operand, alphabet, quiet=False) for operand in operands]

    def _read(self, operand: str, alphabet: Alphabet | None, quiet: bool) -> Regular:
        from grader.formats.detect import open_source, read_document
        from grader.formats.machines import read_regular

        # Path.is_file raises on a regex that is too long to be a file's name.
        is_file = os.path.isfile(operand) or _FILE_NAME.fullmatch(operand)  # noqa: PTH113
        with located(operand if is_file else None):
            source = open_source(Path(operand), TRUSTED) if is_file else None
            document = read_document(source, alphabet) if source else Expression(operand)
            reading = read_regular(document, alphabet, self.plus, TRUSTED)
        if not quiet:
            for note in reading.notes:
                warn(f"Note: {note}")
            if isinstance(reading, RegexReading) and not reading.settled and reading.other:
                warn(f"Note: in {operand}, + was read as {MEANING[reading.plus]}. See --plus.")
        return reading.machine

    def word(self, text: str, alphabet: Alphabet) -> Word:
        """A symbol that the machine never uses is an error only if an alphabet was given."""
        try:
            return read_word(text, alphabet)
        except GraderError:
            if self.alphabet:
                raise
            return tuple(spelling for _, spelling in lexicon(alphabet).signs(text))


def reading_options(command: Callable[..., None]) -> Callable[..., None]:
    @click.option(
        "--alphabet", metavar="SYMBOLS", help="As in 01 or push,pop. [default: those used]"
    )
    @click.option("--plus", type=click.Choice(["union", "repeat"]), help="What + means in a regex.")
    @functools.wraps(command)
    def with_reading(alphabet: str | None, plus: Plus | None, **arguments: Any) -> None:
        symbols = None
        if alphabet is not None:
            listed = re.search(r"[,\s]", alphabet)
            symbols = checked_alphabet(re.findall(r"[^,\s]+", alphabet) if listed else alphabet)
        command(reading=Reading(symbols, plus), **arguments)

    return with_reading
