"""Targets that need not be regular."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice
from typing import Annotated, Any

from pydantic import Field

from grader.errors import BudgetError, Problem, collected, fault, located, raise_all
from grader.grading.context import Context
from grader.grading.model import Conventions, Reading
from grader.grading.review import PREVIEWED_WORDS
from grader.grading.seals import short_words
from grader.limits import TRUSTED
from grader.models.languages.free_conditions import (
    Combined,
    FreeCondition,
    has_small_dfa,
    language_of_condition,
)
from grader.models.regular.conditions.combinators import Concat, Junction, Not, Reverse, Star
from grader.models.regular.conditions.condition import Condition
from grader.models.regular.conditions.patterns import Pattern
from grader.models.regular.conditions.prefixes import Prefixes
from grader.models.regular.target import Target
from grader.models.table import read_machine
from grader.reading.detect import read_document
from grader.reading.documents import Sketch
from grader.reading.machine_types import expect
from grader.reading.yaml.spec import Raw
from grader.theory.context_free.combinations import Operator, combine
from grader.theory.context_free.free_language import LENGTH, Free, FreeLanguage
from grader.theory.regular.machines import Regular
from grader.theory.words import Alphabet, Word
from grader.wording import quote, quote_all, spell

_STEPS_FOR_AN_AUTOMATON = 20_000
"""Here an automaton is only a help, so the search for one must not hold up every run."""
_MACHINE_KEYS = ("grammar", "pda", "automaton", "file")
_OPERATORS: dict[str, Operator] = {
    "not_": "not",
    "all_of": "all_of",
    "any_of": "any_of",
    "concat": "concat",
    "star": "star",
    "reverse": "reverse",
}
"""By the name of the target's field."""

FreeTargets = Annotated[list["FreeTarget"], Field(min_length=1)]


class FreeTarget(Target):
    """A language, given by any regular target, a grammar, a PDA, or in set-builder form."""

    grammar: Raw | None = Field(None, description="Rules such as S -> aSb | ε.")
    pda: Raw | None = Field(None, description="Written as in an answer.")
    # Their parts may be free targets too. A list's type cannot be narrowed, but a spec is frozen.
    all_of: FreeTargets | None = None  # type: ignore[assignment]
    any_of: FreeTargets | None = None  # type: ignore[assignment]
    concat: FreeTargets | None = None  # type: ignore[assignment]
    not_: FreeTarget | None = Field(None, alias="not")
    star: FreeTarget | None = None
    reverse: FreeTarget | None = None

    def read(self, context: Context) -> Condition:
        """Read it as a regular target. `compile_target` takes any."""
        if self.key in ("grammar", "pda"):
            raise fault("not-regular", "This target is not evidently regular.")
        return super().read(context)


@dataclass(frozen=True)
class Reference:
    """A compiled target, with what can be said and shown of it."""

    language: FreeLanguage
    description: str | None = None
    """Such as "the words of the form `a^n b^n`". None where that would be the solution."""
    reading: Reading[Any] | None = None
    """The machine that the instructor wrote, if there is one."""
    condition: Condition | None = None

    def why(self, word: Word) -> str | None:
        """Say what puts a word in the language or outside it, unless only a solution could."""
        with suppress(BudgetError):
            return self.condition.why(word) if self.condition else None
        return None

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
    if target.key in _MACHINE_KEYS:
        reading = _machine(target, context, accept_by)
        context.warnings.extend(reading.notes)
        return Reference(FreeLanguage(reading.machine), reading=reading)
    condition = _condition(target, context, accept_by)
    if isinstance(condition, Pattern):  # its long words are aimed better than an automaton's
        regular = condition.language if has_small_dfa(condition) else None
        language = FreeLanguage(condition.template, regular)
        return Reference(language, _set_builder_text(target), condition=condition)
    phrase = condition.describe()
    description = f"the words that {phrase}" if phrase else None
    return Reference(language_of_condition(condition), description, condition=condition)


def _set_builder_text(target: FreeTarget) -> str:
    description = "the words"
    if target.pattern:
        description += f" of the form `{target.pattern}`"
    if target.where:
        description += f" where `{target.where}`"
    if target.over:
        description += f", with each word variable over {quote_all(target.over)}"
    return description


def _condition(target: FreeTarget, context: Context, accept_by: str | None) -> Condition:
    """Compile a target from the inside out. Whatever is evidently regular gets an automaton."""
    with located(line=target.line):
        if target.key in _MACHINE_KEYS:
            reading = _machine(target, context, accept_by)
            if not isinstance(reading.machine, Regular):
                context.warnings.extend(reading.notes)
                return FreeCondition(context.alphabet, FreeLanguage(reading.machine))
        if target.key in ("pattern", "prefixes"):
            condition = target.read(context)
            assert isinstance(condition, Pattern | Prefixes), "as the key says"
            return replace(condition, steps=_STEPS_FOR_AN_AUTOMATON)
        if target.key in _OPERATORS:
            return _combined(target, context, accept_by)
        return target.compile(context)


def _combined(target: FreeTarget, context: Context, accept_by: str | None) -> Condition:
    operator, written = _OPERATORS[target.key], getattr(target, target.key)
    problems: list[Problem] = []
    parts = []
    for inner in written if isinstance(written, list) else [written]:
        with collected(problems):
            parts.append(_condition(inner, context, accept_by))
    raise_all(problems)
    combinator = _combinator(operator, context.alphabet, tuple(parts))
    if all(part.has_automaton for part in parts):
        _ = combinator.language  # built here, so that a fault gets this target's line
        return combinator
    machine = combine(operator, [language_of_condition(part).machine for part in parts])
    return Combined(context.alphabet, FreeLanguage(machine), operator, tuple(parts), combinator)


def _combinator(operator: Operator, alphabet: Alphabet, parts: tuple[Condition, ...]) -> Condition:
    if operator in ("all_of", "any_of"):
        return Junction(alphabet, parts, every=operator == "all_of")
    if operator == "concat":
        return Concat(alphabet, parts)
    [inner] = parts
    if operator == "not":
        return Not(alphabet, inner)
    return Star(alphabet, inner) if operator == "star" else Reverse(alphabet, inner)


def _machine(target: FreeTarget, context: Context, accept_by: str | None) -> Reading[Any]:
    named_type = target.key if target.key in ("grammar", "pda") else None
    with located(line=target.line):
        source = context.source_of(target.file, getattr(target, target.key), named_type)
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
    return reading
