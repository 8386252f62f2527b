"""Comparing a Turing machine with another machine, for `compare` and `counterexample`."""

from __future__ import annotations

from typing import Any

from grader.grading.contrast import contrast_languages, how_far
from grader.grading.model import Contrast
from grader.models.turing.markers import without_markers
from grader.models.turing.run import leaving
from grader.theory.context_free.free_language import FreeLanguage
from grader.theory.turing.machines import TuringMachine
from grader.theory.turing.side_by_side import WORK_OF_A_WORD, Findings, Side, SideBySide
from grader.theory.turing.simulator import simulate
from grader.theory.words import Alphabet, Word, first_word, joint_alphabet
from grader.wording import counted, quote_word


def counterexample(left: Any, right: Any) -> Word | None:
    """A marker is tried as input only if both alphabets have it."""
    inputs = {*_likely_inputs(left), *_likely_inputs(right)}
    inputs.update(set(left.alphabet) & set(right.alphabet))
    joint = joint_alphabet(left.alphabet, right.alphabet)
    alphabet = tuple(symbol for symbol in joint if symbol in inputs)
    found = SideBySide(_side(left), _side(right), alphabet).compare()
    if found.verdicts.differs:
        return first_word(found.verdicts.words, alphabet)
    return found.other_output if _only_compute(left, right, found) else None


def contrast(left: Any, right: Any, names: tuple[str, str]) -> Contrast:
    """Verdicts come first. Two machines for one language may well leave different tapes."""
    alphabet, word = left.alphabet, None
    found = SideBySide(_side(left), _side(right), alphabet).compare()
    tested = how_far(found.verdicts)
    if _are_both_turing(left, right):
        word = found.other_output

    if found.verdicts.differs:
        _, lines = contrast_languages(found.verdicts, alphabet, names, both_ways_proved=False)
        if _are_both_turing(left, right) and word is None:
            lines.append("They left the same tape on each word that was tried.")
        return Contrast(False, lines)

    lines = [
        f"No difference showed in runs {tested}." if found.unsettled else f"They agree {tested}."
    ]
    if word is not None:
        named, outputs = quote_word(word, alphabet), _outputs(left, right, names, word)
        if _only_compute(left, right, found):
            return Contrast(False, [f"Different, on {named}:", *outputs])
        lines += [f"They accept the same of those words, but on {named}:", *outputs]
    return Contrast(True, lines + _unsettled_lines(found, alphabet))


def _likely_inputs(machine: Any) -> Alphabet:
    alphabet: Alphabet = machine.alphabet
    return without_markers(machine) if isinstance(machine, TuringMachine) else alphabet


def _side(machine: Any) -> Side:
    return machine if isinstance(machine, TuringMachine) else FreeLanguage(machine)


def _are_both_turing(left: object, right: object) -> bool:
    return isinstance(left, TuringMachine) and isinstance(right, TuringMachine)


def _only_compute(left: Any, right: Any, found: Findings) -> bool:
    """Whether their tapes are what counts: they accept every word, or have no accepting states."""
    if not _are_both_turing(left, right):
        return False
    return not found.rejects_some or not (left.accepting or right.accepting)


def _outputs(
    left: TuringMachine, right: TuringMachine, names: tuple[str, str], word: Word
) -> list[str]:
    lines = []
    for name, machine in zip(names, (left, right)):
        outcome = simulate(machine, word, WORK_OF_A_WORD)
        does = f"halts, {leaving(outcome)}" if outcome.halts else "never halts"
        lines.append(f"  {name} {does}")
    return lines


def _unsettled_lines(found: Findings, alphabet: Alphabet) -> list[str]:
    if not found.unsettled:
        return []
    words, first = counted(len(found.unsettled), "word"), quote_word(found.unsettled[0], alphabet)
    return [f"Not settled, as a run was out of steps: {words}, the first being {first}."]
