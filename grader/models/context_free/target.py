"""Targets that need not be regular."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import islice
from typing import Any

from pydantic import Field

from grader.errors import fault, located
from grader.grading.context import Context
from grader.grading.model import Conventions, Reading
from grader.grading.review import PREVIEWED_WORDS
from grader.grading.seals import short_words
from grader.limits import TRUSTED
from grader.models.regular.target import Target
from grader.models.table import read_machine
from grader.reading.detect import read_document
from grader.reading.documents import Sketch
from grader.reading.machine_types import expect
from grader.reading.source import Source
from grader.reading.yaml.spec import Raw
from grader.theory.context_free.free_language import LENGTH, Free, FreeLanguage
from grader.theory.words import Word
from grader.wording import quote, quote_all, spell


class FreeTarget(Target):
    """A language, given by any regular target, a grammar, a PDA, or in set-builder form."""

    grammar: Raw | None = Field(None, description="Rules such as S -> aSb | ε.")
    pda: Raw | None = Field(None, description="Written as in an answer.")


@dataclass(frozen=True)
class Reference:
    """A compiled target, with what can be said and shown of it."""

    language: FreeLanguage
    description: str | None = None
    """Such as "the words of the form `a^n b^n`". None where that would be the solution."""
    reading: Reading[Any] | None = None
    """The machine that the instructor wrote, if there is one."""

    def first_words(self) -> tuple[list[Word], list[Word]]:
        """Return the first few short words in the language, and the first few outside it."""
        language = self.language
        inside: list[Word] = []
        for length in range(LENGTH + 1):
            level = language.level(length)
            if level is None or len(inside) >= PREVIEWED_WORDS:
                break
            inside += map(language.decode, sorted(level.words)[:PREVIEWED_WORDS])
        outside = (word for word in short_words(language.alphabet) if word not in language)
        return inside[:PREVIEWED_WORDS], list(islice(outside, PREVIEWED_WORDS))

    def preview(self) -> list[str]:
        def listed(words: Iterable[Word]) -> str:
            spelt = [spell(word, self.language.alphabet) for word in words]
            return ", ".join([*spelt, "…"]) if spelt else "(no short word)"

        inside, outside = self.first_words()
        return [f"in:  {listed(inside)}", f"out: {listed(outside)}"]


def compile_target(target: FreeTarget, context: Context, accept_by: str | None) -> Reference:
    """`accept_by` is for a reference PDA that names no mode of its own."""
    with located(line=target.line):
        if target.key == "pattern":
            return _set_builder(target, context)
        if target.key in ("grammar", "pda", "automaton", "file"):
            return _machine(target, context, accept_by)
        condition = target.compile(context)
        phrase = condition.describe()
        description = f"the words that {phrase}" if phrase else None
        return Reference(FreeLanguage(condition.language.machine), description)


def _set_builder(target: FreeTarget, context: Context) -> Reference:
    template = target.template(context)
    description = "the words"
    if target.pattern:
        description += f" of the form `{target.pattern}`"
    if target.where:
        description += f" where `{target.where}`"
    if target.over:
        description += f", with each word variable over {quote_all(target.over)}"
    return Reference(FreeLanguage(template), description)


def _machine(target: FreeTarget, context: Context, accept_by: str | None) -> Reference:
    named_type = target.key if target.key in ("grammar", "pda") else None
    if target.file:
        source = context.open(target.file)
    else:
        source = Source("", TRUSTED, entry=getattr(target, target.key), model=named_type)
    with located(source.name or None):
        document = read_document(source, context.alphabet)
        allowed = [named_type] if named_type else ["grammar", "pda", "finite", "regex"]
        expect(document, *allowed)
        if isinstance(document, Sketch) and document.settings.get("accept_by"):
            accept_by = None
        conventions = Conventions(context.alphabet, context.plus, accept_by)
        reading = read_machine(document, conventions, TRUSTED, named_type)
    if not isinstance(reading.machine, Free):
        raise fault("wrong-type", f"{quote(target.key)} must describe a language here.")
    context.warnings.extend(reading.notes)
    return Reference(FreeLanguage(reading.machine), reading=reading)
