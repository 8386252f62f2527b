"""The model of context-free grammars."""

from __future__ import annotations

from contextlib import suppress

from grader.errors import BudgetError
from grader.grading.model import Conventions, Conversion, Misjudgement, Outcome, Run
from grader.limits import Limits
from grader.models.context_free.grammar.read import GrammarReading, read_grammar
from grader.models.context_free.grammar.run import run
from grader.models.context_free.grammar.show import listing
from grader.models.context_free.model import ContextFreeModel
from grader.reading.documents import Document, Productions
from grader.results.exhibits import Listing
from grader.results.levels import Level
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.context_free.grammar_equivalence import alike
from grader.theory.context_free.grammars import Grammar
from grader.theory.words import Word
from grader.wording import quote_word


class GrammarModel(ContextFreeModel[Grammar, GrammarReading]):
    def is_own(self, machine: object) -> bool:
        return isinstance(machine, Grammar)

    def read(
        self, document: Document, machine_type: str, given: Conventions, limits: Limits
    ) -> GrammarReading:
        assert isinstance(document, Productions), "only rules are ever typed as a grammar"
        return read_grammar(document, given.alphabet, limits)

    def readings(self, answer: GrammarReading) -> list[GrammarReading]:
        return [answer, *answer.others]

    def is_copy(self, machine: Grammar, original: Grammar) -> bool:
        with suppress(BudgetError):
            return alike(machine, original, Budget(SEARCH_STEPS))
        return False

    def draw(self, level: Level, title: str, reading: GrammarReading) -> Listing:
        return listing(level, title, reading.machine)

    def run(self, machine: Grammar, word: Word) -> Run:
        return run(machine, word)

    def misjudgement(
        self, machine: Grammar, word: Word, wanted: Outcome, noun: str
    ) -> Misjudgement:
        named = quote_word(word, machine.alphabet)
        if wanted:
            complaint = f"Your {noun} does not generate {named}, which is in the language."
        else:
            complaint = f"Your {noun} generates {named}, which is not in the language."
        return Misjudgement(complaint, run(machine, word))

    def convert_from(self, machine: object, to: str) -> Conversion | None:
        from grader.models.context_free.grammar.convert import convert

        return convert(machine, to)


MODEL = GrammarModel()
