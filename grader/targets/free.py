"""Targets that need not be regular."""

from __future__ import annotations

from typing import ClassVar

from pydantic import Field

from grader.errors import fault, located
from grader.limits import TRUSTED
from grader.models.any_machine import Conventions, Reading, read_any
from grader.models.probabilistic.read import ProbabilisticReading
from grader.models.transducer.read import TransducerReading
from grader.reading.machine_types import expect
from grader.reading.notation.word_patterns import read_template
from grader.reading.source import Source
from grader.reading.yaml.spec import Raw, Symbols, Written
from grader.targets.context import Context
from grader.targets.spec import Target
from grader.theory.context_free.free_language import FreeLanguage
from grader.theory.context_free.pushdown import AcceptBy
from grader.wording import quote, quote_all


class FreeTarget(Target):
    """A language, given by any regular target, a grammar, a PDA, or in set-builder form."""

    TOGETHER: ClassVar[frozenset[str]] = frozenset(["pattern", "where", "over"])

    grammar: Raw | None = Field(None, description="Rules such as S -> aSb | ε.")
    pda: Raw | None = Field(None, description="Written as in an answer.")
    pattern: Written | None = Field(None, description="Such as a^n b^m, or w w^R.")
    where: Written | None = Field(None, description="Such as n <= m, or count(a) = count(b).")
    over: Symbols | None = Field(None, description="The symbols of the pattern's words.")


class Reference:
    """A compiled target, with what can be said and shown of it."""

    def __init__(self, target: FreeTarget, context: Context, accept_by: AcceptBy | None) -> None:
        self.reading: Reading | None = None
        self.description: str | None = None
        with located(line=target.line):
            if target.model_fields_set & target.TOGETHER:
                self._set_builder(target, context)
            elif target.key in ("grammar", "pda", "automaton", "file"):
                self._machine(target, context, accept_by)
            else:
                condition = target.compile(context)
                self.language = FreeLanguage(condition.language.machine)
                self.description = condition.describe() and f"the words that {condition.describe()}"

    def _set_builder(self, target: FreeTarget, context: Context) -> None:
        free = next(letter for letter in "wxyzuvtsr" if letter not in context.alphabet)
        template = read_template(
            target.pattern or free, target.where, target.over, context.alphabet
        )
        self.language = FreeLanguage(template)
        self.description = "the words" + (
            f" of the form `{target.pattern}`" if target.pattern else ""
        )
        if target.where:
            self.description += f" where `{target.where}`"
        if target.over:
            self.description += f", with each word variable over {quote_all(target.over)}"

    def _machine(self, target: FreeTarget, context: Context, accept_by: AcceptBy | None) -> None:
        model = target.key if target.key in ("grammar", "pda") else None
        source = (
            context.open(target.file)
            if target.file
            else Source("", TRUSTED, entry=getattr(target, target.key), model=model)
        )
        with located(source.name or None):
            document = context.document(source)
            expect(document, *([model] if model else ["grammar", "pda", "finite", "regex"]))
            stated = getattr(document, "settings", {}).get("accept_by")
            conventions = Conventions(context.alphabet, context.plus, None if stated else accept_by)
            self.reading = read_any(document, conventions, TRUSTED, model)
        if isinstance(self.reading, TransducerReading | ProbabilisticReading):
            raise fault("wrong-type", f"{quote(target.key)} must describe a language here.")
        context.warnings.extend(self.reading.notes)
        self.language = FreeLanguage(self.reading.machine)
