"""Questions that ask for a pushdown automaton or a context-free grammar."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, lru_cache
from itertools import islice
from typing import Annotated, Any, ClassVar

from pydantic import BeforeValidator, Field

from grader.errors import BudgetError, Problem, fault
from grader.feedback import showing
from grader.feedback.credit import CEILING, Credit
from grader.feedback.form import Breach
from grader.feedback.models import stack_repair, stacks
from grader.feedback.models.stack_form import StackRequirements, grammar_breaches, pushdown_breaches
from grader.feedback.models.telling import how_far
from grader.models.context_free.grammar.read import GrammarReading, read_grammar
from grader.models.context_free.pushdown.read import PushdownReading, mode_name, read_pushdown
from grader.models.regular.read import AutomatonReading, GeneralReading
from grader.questions.base import QuestionSpec, Review
from grader.questions.examples import Examples, ExamplesSpec
from grader.questions.machine import MachineQuestion, short_words
from grader.reading.detect import read_document
from grader.reading.documents import Productions, Sketch
from grader.reading.machine_types import NOUNS, expect, type_of
from grader.reading.notation.regex import RegexReading
from grader.reading.source import Source
from grader.reading.yaml.spec import Written
from grader.results.exhibits import Exhibit
from grader.results.judgement import Judgement, fingerprint
from grader.targets.context import Context
from grader.targets.free import FreeTarget, Reference
from grader.theory.budget import exhausted
from grader.theory.comparison import Comparison
from grader.theory.context_free import free_language
from grader.theory.context_free.free_language import FreeLanguage
from grader.theory.context_free.grammars import Grammar
from grader.theory.context_free.pushdown import PDA, AcceptBy
from grader.theory.words import Word
from grader.wording import quote, spell

Reading = GrammarReading | PushdownReading
_PDA_ADVICE = """Fill in the keys below, or save a JFLAP file with this name. A label is
"read, pop -> push", with the top of the stack at the left and eps for nothing. For example:
  start: p
  accept: [q]
  bottom: Z               # optional: what the stack holds at the start
  transitions:
    p: {"a, eps -> A": p, "eps, Z -> Z": q}"""
_IDENTITY_LENGTH = 10


class GrammarSpec(QuestionSpec):
    target: FreeTarget | None = None
    require: StackRequirements | None = None
    examples: ExamplesSpec | None = None
    up_to: int | None = Field(None, ge=1, le=64, description="Compare all words up to this length.")


class PushdownSpec(GrammarSpec):
    accept_by: Annotated[AcceptBy, BeforeValidator(mode_name)] = "final_state"
    bottom: Written | None = Field(None, description="For answers that name no bottom symbol.")


def first_words(language: FreeLanguage) -> Iterator[str]:
    """Yield the lines of a preview."""
    levels = (level[0] for n in range(free_language.LENGTH + 1) if (level := language.level(n)))
    inside = (language.decode(word) for words in levels for word in sorted(words))
    outside = (word for word in short_words(language.alphabet) if word not in language)
    for title, words in (("in: ", inside), ("out:", outside)):
        listed = [spell(word, language.alphabet) for word in islice(words, 8)]
        yield f"{title} {', '.join([*listed, '…']) if listed else '(no short word)'}"


class CfgQuestion(MachineQuestion[GrammarSpec, Reading]):
    SPEC: ClassVar[type[QuestionSpec]] = GrammarSpec
    PUBLIC: ClassVar[tuple[str, ...]] = ("require", "examples", "up_to")
    MODEL, WANTED = "grammar", "a context-free grammar"
    INAPPLICABLE = ("deterministic", "max_states")

    def __init__(self, spec: GrammarSpec, context: Context) -> None:
        super().__init__(spec, context, spec.target)
        self.exact_identity = False
        self.accept_by: AcceptBy = (
            spec.accept_by if isinstance(spec, PushdownSpec) else "final_state"
        )
        self.bottom = spec.bottom if isinstance(spec, PushdownSpec) else None
        self.require = spec.require or StackRequirements.model_construct()
        for key in self.INAPPLICABLE:
            if getattr(self.require, key):
                raise fault(
                    "bad-value",
                    f"{quote(key)} cannot be required of {self.WANTED}.",
                    self.require.line,
                )
        self.examples = Examples(spec.examples, context)
        self.reference = spec.target and Reference(spec.target, context, self.accept_by)
        self._compared = lru_cache(maxsize=256)(self._compare_anew)

    @property
    def target(self) -> FreeLanguage:
        assert self.reference, "a sealed question has no use for the target"
        return self.reference.language

    def task(self) -> str:
        described = self.reference.description if self.reference else None
        return f"Give {self.WANTED} for {described or 'the language set for this question'}."

    def rules(self) -> list[str]:
        require = self.require
        rules = {
            f"It accepts by {stacks.MODES[self.accept_by]}.": self.MODEL == "pda",
            f"The stack starts as `{self.bottom}`, unless your file says otherwise.": self.bottom,
            "It must be deterministic.": require.deterministic,
            f"It must have at most {require.max_states} states.": require.max_states,
            "It must be right-linear.": require.right_linear,
            "It must be in Chomsky normal form.": require.chomsky,
        }
        shown = self.examples.in_words() if self.spec.feedback != "verdict" else ()
        return [*(text for text, applies in rules.items() if applies), *shown]

    def starter(self) -> tuple[str, str, str]:
        return "txt", "Write one rule a line, the start's first, as in: S -> aSb | eps", ""

    def worked_solution(self) -> Iterator[Exhibit]:
        own = (
            self.read(self.solution)[0]
            if self.solution
            else self.reference.reading
            if self.reference
            else None
        )
        if isinstance(own, GrammarReading | PushdownReading):
            yield stacks.exhibit(
                "solution", "The reference", own.machine, getattr(own, "sketch", None)
            )
        elif isinstance(own, AutomatonReading | GeneralReading | RegexReading):
            yield showing.exhibit("solution", "The reference", own)

    def read(self, source: Source) -> tuple[Reading, Judgement]:
        document = read_document(replace(source, model=self.MODEL), self.alphabet)
        if document.jflap or document.model not in ("grammar", "pda"):
            expect(document, self.MODEL)
        reading: Reading
        if isinstance(document, Productions):
            reading = read_grammar(document, self.alphabet, source.limits)
        else:
            assert isinstance(document, Sketch), "a regex was refused above"
            if self.MODEL != "pda" and (model := type_of(document, self.alphabet)) != "pda":
                raise fault(
                    "wrong-type",
                    f"This file holds {NOUNS.get(model, 'an automaton')}, but a grammar is needed.",
                    document.line,
                )
            reading = read_pushdown(document, self.alphabet, self.accept_by, self.bottom)
        title, sketch = (
            ("Your PDA", document) if isinstance(document, Sketch) else ("Your grammar", None)
        )
        judgement = Judgement(
            "unchecked", answer=lambda: stacks.exhibit("verdict", title, reading.machine, sketch)
        )
        judgement.note(reading.notes)
        return reading, judgement

    def breaches(self, answer: Reading) -> Iterator[Breach]:
        if isinstance(answer, PushdownReading) != (self.MODEL == "pda"):
            yield Breach("wrong-kind", f"The question asks for {self.WANTED}.")
        elif isinstance(answer, PushdownReading):
            yield from pushdown_breaches(answer, self.require)
        else:
            yield from grammar_breaches(answer, self.require)

    def readings(self, answer: Reading) -> list[Reading]:
        return [answer, *(answer.others if isinstance(answer, GrammarReading) else ())]

    def _compare_anew(self, machine: Grammar | PDA) -> Comparison:
        return free_language.compare(FreeLanguage(machine), self.target, self.spec.up_to)

    def compare(self, answer: Reading, judgement: Judgement) -> None:
        answer = self.kindest(answer, judgement, lambda r: not self._compared(r.machine).differs)
        machine, found = answer.machine, self._compared(answer.machine)
        judgement.exact = found.exact
        credit = None
        if found.differs:
            language = FreeLanguage(machine)
            for word, accepted in ((found.extra, True), (found.missing, False)):
                if word is not None:
                    stacks.tell_word(judgement, language, word, accepted)
            judgement.blame(self.alphabet, found.extra, found.missing)
            if found.sampled:
                text = (
                    f"It is right on every word of up to {found.length} symbols. This longer word "
                    "may not be the shortest."
                )
                judgement.say("counterexample", "sampled", text)
            levels = free_language.paired_levels(language, language, _IDENTITY_LENGTH)
            judgement.identity = fingerprint(
                (found.extra, found.missing, [sorted(words) for words, _ in levels])
            )
            credit = self._other_convention(machine, judgement) or stack_repair.explain(
                judgement, language, machine, self.target, found, self.spec.up_to
            )
        elif not found.exact:
            judgement.say("verdict", "bounded", f"It is right {how_far(found)}.")
        self.settle(judgement, credit, self.breaches(answer))

    def _other_convention(self, machine: Grammar | PDA, judgement: Judgement) -> Credit | None:
        """Say so if a PDA was made for a stack with a bottom, or another mode of acceptance."""
        if not isinstance(machine, PDA):
            return None
        modes: tuple[AcceptBy, ...] = ("final_state", "empty_stack", "both")
        kept = dict.fromkeys(
            move.pop[-1] for move in machine.moves if move.pop and not machine.bottom
        )
        options = {
            f"started with {quote(s)} on its stack": replace(machine, bottom=(s,))
            for s in list(kept)[:4]
        }
        options |= {
            f"accepted by {stacks.MODES[mode]}": replace(machine, accept_by=mode) for mode in modes
        }
        for how, other in options.items():
            with suppress(BudgetError):
                if other != machine and not self._compared(other).differs:
                    here = (
                        f"it accepts by {stacks.MODES[machine.accept_by]}"
                        if other.bottom == machine.bottom
                        else "its stack starts empty"
                    )
                    judgement.say(
                        "hint", "other-mode", f"Your PDA would be right if it {how}. Here {here}."
                    )
                    return Credit(
                        min(CEILING, self.spec.wrong_form_credit),
                        "it is right under another convention",
                    )
        return None

    @cached_property
    def _sealed_length(self) -> int:
        if self.sealed:
            return self.sealed.length or 0
        levels = free_language.paired_levels(
            self.target, self.target, self.spec.up_to or free_language.LENGTH
        )
        return sum(1 for _ in levels) - 1

    def seal(self) -> dict[str, Any]:
        return {"length": self._sealed_length} | super().seal()

    def identity(self, answer: Reading | None) -> str:
        language = FreeLanguage(answer.machine) if answer else self.target
        levels = [language.level(length) for length in range(self._sealed_length + 1)]
        if None in levels:
            raise exhausted(free_language.GENERATING_STEPS)
        return json.dumps([sorted(level[0]) for level in levels if level])

    def outcomes(self, answer: Reading | None) -> Callable[[Word], str]:
        language = FreeLanguage(answer.machine) if answer else self.target
        return lambda word: "accept" if word in language else "reject"

    def direction(self, wanted: str) -> str:
        return wanted

    def tell(self, judgement: Judgement, answer: Reading, word: Word, wanted: str) -> None:
        stacks.tell_word(judgement, FreeLanguage(answer.machine), word, wanted == "reject")

    def review(self) -> Review:
        review = Review(preview=list(first_words(self.target)))
        review.errors += self.examples.contradictions(self.target.__contains__)
        line = self.spec.line
        if any("no short word" in text for text in review.preview):
            review.warnings.append(
                Problem("trivial-target", "The target holds every short word, or none.", line)
            )
        if self._sealed_length < (self.spec.up_to or free_language.LENGTH):
            text = (
                "The target has so many words that they are compared only up to length "
                f"{self._sealed_length}."
            )
            review.warnings.append(Problem("short-bound", text, line))
        if self.spec.prompt is None and not (self.reference and self.reference.description):
            review.warnings.append(Problem("no-prompt", "There is no `prompt`.", line))
        return review


class PdaQuestion(CfgQuestion):
    SPEC = PushdownSpec
    PUBLIC = ("require", "examples", "up_to", "accept_by", "bottom")
    MODEL, WANTED = "pda", "a PDA"
    INAPPLICABLE = ("right_linear", "chomsky")

    def starter(self) -> tuple[str, str, str]:
        return "yaml", _PDA_ADVICE, "start:\naccept: []\ntransitions:\n"
