"""What a target needs from the question around it."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from pathlib import Path

from grader.errors import Problem, fault, located
from grader.limits import TRUSTED
from grader.models.regular.read import RegularReading, read_regular
from grader.reading.detect import read_document
from grader.reading.documents import Document
from grader.reading.notation.regex import MEANING, Plus, RegexReading
from grader.reading.notation.signs import read_word
from grader.reading.source import Source, open_source
from grader.reading.yaml.tree import Items, Text, Tree
from grader.theory.regular.language import Language, equal
from grader.theory.regular.relations import pair_alphabet
from grader.theory.words import Alphabet, Word
from grader.wording import quote


@dataclass(frozen=True)
class Context:
    alphabet: Alphabet
    plus: Plus | None
    folder: Path
    """Where the assignment is."""
    files: dict[str, bytes] = field(default_factory=dict)
    """Each file that was read, by the name that the assignment gives it."""
    warnings: list[Problem] = field(default_factory=list)

    single: Alphabet | None = None
    """Where the alphabet is of pairs, the symbols that they are made of."""

    def paired(self) -> Context:
        if self.single:
            raise fault("bad-value", "This gives words, but a relation is needed here.")
        if any("/" in symbol for symbol in self.alphabet):
            raise fault("bad-value", "A relation's alphabet lists single symbols, without `/`.")
        return replace(self, alphabet=pair_alphabet(self.alphabet), single=self.alphabet)

    def word(self, written: Tree) -> Word:
        """Read a word, given as text or as a list of symbols."""
        with located(line=written.line):
            if isinstance(written, Text):
                return read_word(written, self.alphabet)
            if isinstance(written, Items) and all(isinstance(item, Text) for item in written):
                return tuple(s for item in written for s in read_word(str(item), self.alphabet))
            raise fault("bad-value", "A word belongs here.")

    def open(self, name: Text) -> Source:
        path = self.folder / name.replace("\\", "/")
        if not path.is_file():
            text = f"There is no file {quote(name)} beside the assignment."
            raise fault("unreadable", text, name.line)
        source = open_source(path, TRUSTED)
        self.files[str(name)] = source.data
        return source

    def document(self, source: Source) -> Document:
        return read_document(source, self.alphabet)

    def regular(self, document: Document) -> RegularReading:
        reading = read_regular(document, self.alphabet, self.plus, TRUSTED)
        self.warnings.extend(note for note in reading.notes if "repeats" not in note.text)
        undecided = isinstance(reading, RegexReading) and not reading.settled and reading.other
        if isinstance(reading, RegexReading) and undecided:
            if not equal(Language(reading.machine), Language(undecided.machine)):
                text = (
                    f"The `+` in {quote(reading.machine.text)} is ambiguous, and was read as "
                    f"{MEANING[reading.plus]}. Set `plus: union` or `plus: repeat`."
                )
                self.warnings.append(Problem("ambiguous-plus", text, reading.line))
        return reading
