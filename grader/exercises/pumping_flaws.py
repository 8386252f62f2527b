"""Telling a student where a pumping argument fails."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from itertools import cycle

from grader.exercises.exponent_words import (
    LONGEST_COUNTEREXAMPLE,
    decoded,
    quoted_word,
    written_word,
)
from grader.exercises.pumping_argument import Argument
from grader.grading.diagnosis import Diagnosis
from grader.results.exhibits import CutRow, CutWord
from grader.theory.context_free.set_builder import TooLarge, Undefined
from grader.theory.pumping.eventually import Finding, simplest_example
from grader.theory.pumping.game import Flaw
from grader.theory.pumping.run_lengths import Runs
from grader.theory.words import Alphabet
from grader.wording import series

_INSIDE = "is in the language"
_MOST_PUMPED_WORDS = 3
_MOST_COPIES = 4
"""More copies of a piece are written with an exponent."""


def _copies(piece: Runs, times: int, alphabet: Alphabet) -> tuple[str, ...]:
    if piece.length == 0:
        return ()
    written = written_word(piece, alphabet)
    return (written,) * times if times <= _MOST_COPIES else (f"({written})^{{{times}}}",)


def _picture(argument: Argument, flaw: Flaw, why_inside: str) -> CutWord:
    """Draw the word in its pieces, and below it the first few pumped words."""
    assert flaw.split, "only a split can survive"
    split = flaw.split

    def row(times: int, remark: str) -> CutRow:
        pieces = (
            _copies(piece, repeats, argument.alphabet)
            for piece, repeats in zip(split.pieces, cycle((1, times)))
        )
        return CutRow(f"i = {times}", tuple(pieces), remark)

    repeats = {*flaw.repeats, 3} if flaw.is_for_every_i else set(flaw.repeats)
    pumped = sorted(repeats - {1})[:_MOST_PUMPED_WORDS]
    rows = [row(1, "is your word"), *(row(times, why_inside) for times in pumped)]
    title = f"The split that survives, for {argument.letter} = {flaw.length}"
    return CutWord("counterexample", title, tuple(split.names), tuple(rows))


def _stretches(numbers: Iterable[int]) -> str:
    """Write 0, 1, 2, 3, 9 as "0 to 3 and 9"."""
    stretches: list[list[int]] = []
    for number in sorted(set(numbers)):
        if stretches and stretches[-1][-1] == number - 1:
            stretches[-1].append(number)
        else:
            stretches.append([number])
    return series(f"{run[0]} to {run[-1]}" if len(run) > 1 else str(run[0]) for run in stretches)


def _how_it_survives(argument: Argument, flaw: Flaw, why_inside: str) -> str:
    assert flaw.split, "only a split can survive"
    if flaw.is_for_every_i:
        return f"for every i, the pumped word {why_inside}"
    if len(flaw.repeats) == 1:
        [times] = flaw.repeats
        with suppress(TooLarge):
            pumped = written_word(flaw.split.pumped(times), argument.alphabet)
            return f"with i = {times} it gives `{pumped}`, which {why_inside}"
    return f"the pumped word {why_inside} for each i that was tried ({_stretches(flaw.repeats)})"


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
    names, alphabet = flaw.split.names, argument.alphabet
    if flaw.fault == "no repeats":
        sizes = (f"|{name}| = {size}" for name, size in zip(names[1::2], flaw.split.sizes))
        return f"{series([at, *sizes])}, the number of repeats is negative or not a whole number."
    pieces = ", ".join(
        f"{name} = `{written_word(piece, alphabet)}`"
        for name, piece in zip(names, flaw.split.pieces)
    )
    return f"{at}, the split {pieces} {flaw.fault}: {_how_it_survives(argument, flaw, why_inside)}."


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
        diagnosis.show(_picture(argument, flaw, why_inside))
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
