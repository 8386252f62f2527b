"""The model of finite automata and regexes. A relation is one too, over pairs of symbols."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING, Any

from grader.grading.contrast import contrast_languages
from grader.grading.model import (
    Contrast,
    Conventions,
    Conversion,
    Misjudgement,
    Model,
    Outcome,
    Run,
)
from grader.limits import Limits
from grader.models.regular import run, show
from grader.models.regular.read import RegularReading, read_regular
from grader.reading.documents import Document, Sketch
from grader.reading.notation.regex import RegexReading
from grader.results.exhibits import Figure, Listing
from grader.results.levels import Level
from grader.theory.budget import TRUSTED_STEPS, Budget
from grader.theory.regular import language, minimization, simulation
from grader.theory.regular.conversions import over, to_nfa
from grader.theory.regular.isomorphism import same_shape
from grader.theory.regular.language import Language
from grader.theory.regular.machines import DFA, NFA, Op, Regex, Regular
from grader.theory.regular.relations import pair_alphabet
from grader.theory.regular.subset_construction import to_dfa
from grader.theory.words import Alphabet, Word, joint_alphabet

if TYPE_CHECKING:
    from grader.grading.stepper import Stepper

_MACHINES = (DFA, NFA, Regex)
_PAIR = re.compile(r"([^\s/,|()*$]+) */ *([^\s/,|()*$]+)")  # a/b, also inside (a/b | b/b)*


def _unordered(regex: Regex) -> str:
    """Spell a regex so that the order of its alternatives is lost: `b|a` as `a|b` is."""
    operands: list[set[str]] = []  # the alternatives of each operand that waits

    def take() -> str:
        return f"({'|'.join(sorted(operands.pop()))})"

    for op, symbols, _, _ in regex.nodes:
        if op is Op.UNION:
            alternatives = operands.pop()
            operands[-1] |= alternatives
        elif op is Op.CONCAT:
            second, first = take(), take()
            operands.append({first + second})
        elif op in (Op.STAR, Op.PLUS, Op.OPTION):
            operands.append({f"{take()}{op.name}"})
        else:
            operands.append({f"{op.name} {symbol}" for symbol in symbols or [""]})
    return take()


class RegularModel(Model[Regular, RegularReading]):
    def is_own(self, machine: object) -> bool:
        return isinstance(machine, _MACHINES)

    def read(
        self, document: Document, machine_type: str, given: Conventions, limits: Limits
    ) -> RegularReading:
        alphabet = given.alphabet
        if machine_type == "relation" and isinstance(document, Sketch):
            alphabet = pair_alphabet(alphabet or document.alphabet or _paired_symbols(document))
        return read_regular(document, alphabet, given.plus, limits)

    def readings(self, answer: RegularReading) -> list[RegularReading]:
        """With no setting for `+`, a regex may mean union by it, or one or more."""
        if isinstance(answer, RegexReading) and not answer.settled and answer.other:
            return [answer, answer.other]
        return [answer]

    def is_copy(self, machine: Regular, original: Regular) -> bool:
        if isinstance(machine, Regex) and isinstance(original, Regex):
            return _unordered(machine) == _unordered(original)
        if isinstance(machine, NFA) and isinstance(original, NFA):
            return same_shape(machine, original)
        return machine == original

    def draw(self, level: Level, title: str, reading: RegularReading) -> Figure | Listing:
        return show.draw(level, title, reading)

    def run(self, machine: Regular, word: Word) -> Run:
        return run.run(_as_written(machine), word)

    def misjudgement(
        self, machine: Regular, word: Word, wanted: Outcome, noun: str
    ) -> Misjudgement:
        return run.misjudgement(_as_written(machine), word, bool(wanted), noun)

    def counterexample(self, left: Regular, right: Regular) -> Word | None:
        if left.alphabet != right.alphabet:
            alphabet = joint_alphabet(left.alphabet, right.alphabet)
            left, right = over(left, alphabet), over(right, alphabet)
        return language.shortest_difference(left, right)

    def contrast(self, left: Regular, right: Regular, names: tuple[str, str]) -> Contrast:
        found = language.compare(Language(left), Language(right))
        return contrast_languages(found, left.alphabet, names, both_ways_proved=found.complete)

    def accepts(self, machine: Regular, word: Word | None) -> bool:
        return word is not None and simulation.accepts(machine, word)

    def steppers(self, reading: RegularReading, word: Word) -> list[Stepper[Any]]:
        from grader.models.regular.stepping import steppers

        return steppers(reading, word)

    def minimize(self, machine: Regular) -> DFA:
        return minimization.minimize(to_dfa(machine, Budget(TRUSTED_STEPS)))

    def convert(self, reading: RegularReading, to: str) -> Conversion | None:
        from grader.models.regular.convert import convert

        return convert(reading, to)

    def convert_from(self, machine: object, to: str) -> Conversion | None:
        from grader.models.regular.convert import convert_from

        return convert_from(machine, to)


MODEL = RegularModel()


def _as_written(machine: Regular) -> NFA | Regex:
    return machine if isinstance(machine, Regex) else to_nfa(machine)


def _paired_symbols(sketch: Sketch) -> Alphabet:
    pairs = [pair for edge in sketch.edges for pair in _PAIR.findall(edge.label or "")]
    return tuple(sorted({symbol for pair in pairs for symbol in pair}))
