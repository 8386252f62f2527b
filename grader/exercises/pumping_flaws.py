"""Telling a student where a pumping argument fails."""

from __future__ import annotations

from grader.exercises.exponent_words import (
    LONGEST_COUNTEREXAMPLE,
    decoded,
    quoted_word,
    written_word,
)
from grader.exercises.pumping_argument import Argument
from grader.grading.diagnosis import Diagnosis
from grader.results.exhibits import Grid
from grader.theory.context_free.set_builder import Undefined
from grader.theory.pumping.eventually import Finding, simplest_example
from grader.theory.pumping.game import Flaw

_INSIDE = "is in the language"


def _split_grid(argument: Argument, flaw: Flaw) -> Grid:
    assert flaw.split, "only a split can survive"
    split = flaw.split
    words = *split.pieces, split.pumped(argument.times(flaw.length, split))
    row = (str(flaw.length), *(written_word(word, argument.alphabet) for word in words))
    header = (argument.letter, "x", "y", "z", "Pumped")
    return Grid("counterexample", "The split that survives", header, (row,))


def describe(argument: Argument, flaw: Flaw, why_inside: str = _INSIDE) -> str:
    """Return a sentence on the flaw. `why_inside` is said of a pumped word that survives."""
    at = f"For {argument.letter} = {flaw.length}"
    if flaw.word is None:
        return f"{at}, an exponent is negative or not a whole number."
    if flaw.split is None:
        yours = f"{at}, your word is {quoted_word(flaw.word, argument.alphabet)}"
        if flaw.fault == "too short":
            return f"{yours}, which is shorter than {flaw.length}."
        return f"{yours}, which is not in the language."
    if flaw.fault == "no repeats":
        fault = "the number of repeats is negative or not a whole number"
        return f"{at} and |y| = {flaw.split.sizes[0]}, {fault}."
    [(_, x, y, z, pumped)] = _split_grid(argument, flaw).rows
    times = argument.times(flaw.length, flaw.split)
    return (
        f"{at}, the split x = `{x}`, y = `{y}`, z = `{z}` survives: with i = {times} "
        f"it gives `{pumped}`, which {why_inside}."
    )


def refutation(argument: Argument, finding: Finding, why_inside: str = _INSIDE) -> Diagnosis:
    """Show the flaw that counts, at the least pumping length from which it never goes away."""
    assert finding.flaw, "only a wrong argument is refuted"
    flaw = simplest_example(finding.flaw, finding.tried)
    text = describe(argument, flaw, why_inside)
    diagnosis = Diagnosis("wrong", identity=argument.identity())
    if flaw.length < finding.flaw.length:
        letter = argument.letter
        text += f" Raising {letter} does not help: {letter} = {finding.flaw.length} fails too."
    diagnosis.say("counterexample", "wrong-step", text)
    if flaw.word and flaw.word.length <= LONGEST_COUNTEREXAMPLE and flaw.fault != "no repeats":
        diagnosis.counterexample = decoded(flaw.word, argument.alphabet)
    if flaw.fault == "survives":
        diagnosis.show(_split_grid(argument, flaw))
    return diagnosis


def fixed_word_refutation(argument: Argument) -> Diagnosis:
    """A word that is written without the pumping length is too short for some."""
    try:
        word = argument.word(length=1)
    except Undefined:  # it is too large to build, or has no value at all
        diagnosis = Diagnosis("wrong", identity=argument.identity())
    else:
        diagnosis = refutation(argument, Finding({}, Flaw("too short", word.length + 1, word)))
    text = f"Your word must grow with the pumping length, but has no {argument.letter} in it."
    diagnosis.say("counterexample", "fixed-word", text)
    return diagnosis
