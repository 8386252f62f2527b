"""Arguments that name a machine: a file, or a regex typed in place."""

from __future__ import annotations

import os.path
import re
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

from grader.cli.console import warn
from grader.errors import GraderError, located
from grader.grading.model import Conventions, Machine, Reading, TapeName
from grader.limits import TRUSTED
from grader.models.context_free.pushdown.read import accept_mode
from grader.models.table import model_of, read_machine
from grader.reading.detect import read_document
from grader.reading.documents import Expression
from grader.reading.notation.regex import PLUS_MEANING, Plus, RegexReading
from grader.reading.notation.signs import checked_alphabet, lexicon, read_word
from grader.reading.source import open_source
from grader.theory.regular.relations import component, is_pairs
from grader.theory.words import Alphabet, Word
from grader.wording import quote_all

_FILE_NAME = re.compile(r".*\w\.[A-Za-z]{2,5}")


class Operands:
    def __init__(
        self,
        alphabet: str | None,
        plus: Plus | None,
        accept_by: str | None,
        tape: TapeName,
    ) -> None:
        symbols = None
        if alphabet is not None:
            is_list = re.search(r"[,\s]", alphabet)  # as `push,pop` is, and `01` is not
            symbols = checked_alphabet(re.findall(r"[^,\s]+", alphabet) if is_list else alphabet)
        mode = accept_mode(accept_by) if accept_by else None
        self._given = Conventions(symbols, plus, mode, tape=tape)

    def read(self, *operands: str) -> list[Reading[Any]]:
        """Read machines over one alphabet: the one given, or else all the symbols they use."""
        readings = [self._one(operand, self._given) for operand in operands]
        used = alphabets = [reading.machine.alphabet for reading in readings]
        if len(readings) > 1 and self._given.alphabet is None:
            alphabets = [model_of(one.machine).likely_inputs(one) for one in readings]
        if len({*used, *alphabets}) > 1:
            symbols = tuple(sorted({symbol for alphabet in alphabets for symbol in alphabet}))
            if all(map(is_pairs, alphabets)):
                symbols = tuple(sorted({*component(symbols, 0), *component(symbols, 1)}))
            if alphabets != used:
                warn(f"Note: the input was taken to be over {quote_all(symbols)}. See --alphabet.")
            readings = [
                self._one(operand, replace(self._given, alphabet=symbols)) for operand in operands
            ]
        for operand, reading in zip(operands, readings):
            for note in reading.notes:
                warn(f"Note: {note}")
            if isinstance(reading, RegexReading) and not reading.settled and reading.other:
                warn(f"Note: in {operand}, + was read as {PLUS_MEANING[reading.plus]}. See --plus.")
        return readings

    def read_to_run(self, operand: str, texts: Iterable[str]) -> tuple[Machine, list[Word]]:
        """Return a machine, and the words that it is to run."""
        machine = self.read(operand)[0].machine
        words = [self._word(text, machine.alphabet) for text in texts]
        alphabet = model_of(machine).alphabet_to_run(machine, words)
        if alphabet != machine.alphabet:
            machine = self._one(operand, replace(self._given, alphabet=alphabet)).machine
        return machine, words

    @staticmethod
    def _one(operand: str, given: Conventions) -> Reading[Any]:
        # Path.is_file raises on a regex that is too long to be a file's name.
        is_file = os.path.isfile(operand) or _FILE_NAME.fullmatch(operand)  # noqa: PTH113
        if not is_file:
            return read_machine(Expression(operand), given, TRUSTED)
        with located(operand):
            document = read_document(open_source(Path(operand), TRUSTED), given.alphabet)
            return read_machine(document, given, TRUSTED)

    def _word(self, text: str, alphabet: Alphabet) -> Word:
        """A symbol that the machine never uses is an error only if an alphabet was given."""
        try:
            return read_word(text, alphabet)
        except GraderError:
            if self._given.alphabet:
                raise
            return tuple(spelling for _, spelling in lexicon(alphabet).signs(text))
