"""How the chances move as a probabilistic automaton reads a word."""

from __future__ import annotations

from grader.errors import fault
from grader.grading.drawing import acceptance, chain, trace
from grader.grading.model import Misjudgement, Outcome, Run
from grader.models.probabilistic.show import distribution
from grader.results.exhibits import Frame
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.lumping import support
from grader.theory.probabilistic import PFA, probability, vectors
from grader.theory.words import Word
from grader.wording import quote_word


def run(pfa: PFA, word: Word) -> Run:
    if not set(word) <= set(pfa.alphabet):
        raise fault("unknown-symbol", "The word has a symbol for which there is no matrix.")
    steps = vectors(pfa, word, Budget(SEARCH_STEPS))
    first, *rest = (f"[{distribution(pfa, vector)}]" for vector in steps)
    frames = [
        Frame(symbol, support(vector), (distribution(pfa, vector),))
        for symbol, vector in zip(("", *word), steps)
    ]
    summary = outcome = f"probability {pfa.weight(steps[-1])}"
    if pfa.threshold is not None:
        summary += f", {acceptance(pfa.accepts(steps[-1]))}"
    shown = trace(word, pfa.alphabet, outcome, ("Chances",), frames)
    return Run(summary, chain(first, zip(word, rest)), (shown,))


def misjudgement(pfa: PFA, word: Word, wanted: Outcome) -> Misjudgement:
    """`wanted` is whether the word is in the language, or else its right probability."""
    own = probability(pfa, word, Budget(SEARCH_STEPS))
    text = f"Your automaton gives {quote_word(word, pfa.alphabet)} the probability {own}"
    if wanted is True:
        text += f", below the threshold {pfa.threshold}; it is in the language."
    elif wanted is False:
        text += f", at or above the threshold {pfa.threshold}; it is not in the language."
    else:
        text += f"; it should be {wanted}."
    return Misjudgement(text, run(pfa, word))
