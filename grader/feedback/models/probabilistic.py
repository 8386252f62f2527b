"""Probabilistic automata."""

from __future__ import annotations

from collections.abc import Hashable
from contextlib import suppress
from fractions import Fraction
from itertools import islice

from grader.errors import BudgetError
from grader.feedback import credit
from grader.feedback.credit import Credit
from grader.feedback.locating import tell_slips
from grader.feedback.showing import chain, circles, shortened
from grader.reading.documents import Sketch
from grader.results.exhibits import Arrow, Figure, Frame, Grid, Trace
from grader.results.judgement import Judgement
from grader.results.levels import Level
from grader.theory import probabilistic
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.probabilistic import PFA, Vector
from grader.theory.renaming import START, Parts, slips_from
from grader.theory.search import reach
from grader.theory.words import Word
from grader.wording import quote_word, spell

_COUNTED_LENGTHS = 6


def figure(level: Level, title: str, pfa: PFA, sketch: Sketch | None = None) -> Figure:
    starts = [state for state, chance in enumerate(pfa.start) if chance]
    drawn = circles(pfa.states, starts, pfa.accepting, sketch)
    if len(starts) > 1:
        drawn = tuple(
            c._replace(caption=f"start {p}") if p else c for c, p in zip(drawn, pfa.start)
        )
    arrows = (
        Arrow(source, target, f"{symbol}, {chance}")
        for symbol, matrix in zip(pfa.alphabet, pfa.matrices)
        for source, row in enumerate(matrix)
        for target, chance in enumerate(row)
        if chance
    )
    threshold = "" if pfa.threshold is None else f", with the threshold {pfa.threshold}"
    return Figure(level, title + threshold, drawn, tuple(arrows))


def _distribution(pfa: PFA, vector: Vector) -> str:
    return ", ".join(f"{name}: {chance}" for name, chance in zip(pfa.states, vector) if chance)


def run_line(pfa: PFA, word: Word) -> str:
    first, *rest = (
        f"[{_distribution(pfa, v)}]" for v in probabilistic.vectors(pfa, word, Budget(SEARCH_STEPS))
    )
    return chain(first, zip(word, rest))


def vector_table(pfa: PFA, word: Word) -> Grid:
    vectors = probabilistic.vectors(pfa, word, Budget(SEARCH_STEPS))
    rows = tuple(
        (spell(word[:n], pfa.alphabet), *map(str, vector)) for n, vector in enumerate(vectors)
    )
    title = f"The vector after each symbol of {quote_word(word, pfa.alphabet)}"
    return Grid(
        "solution",
        title,
        ("Read", *pfa.states),
        rows,
        f"The accepting states end with {pfa.weight(vectors[-1])}.",
    )


def tell_word(judgement: Judgement, pfa: PFA, word: Word, wanted: str) -> None:
    """`wanted` is a probability, or `accept` or `reject` at the threshold."""
    vectors = probabilistic.vectors(pfa, word, Budget(SEARCH_STEPS))
    own = pfa.weight(vectors[-1])
    text = f"Your automaton gives {quote_word(word, pfa.alphabet)} the probability {own}"
    if wanted == "accept":
        text += f", below the threshold {pfa.threshold}; it is in the language."
        judgement.misjudges(word, False, text)
    elif wanted == "reject":
        text += f", at or above the threshold {pfa.threshold}; it is not in the language."
        judgement.misjudges(word, True, text)
    else:
        judgement.say("counterexample", "wrong-output", f"{text}; it should be {wanted}.")
    judgement.say("counterexample", "run", run_line(pfa, word))
    frames = [
        Frame(
            symbol,
            tuple(n for n, chance in enumerate(vector) if chance),
            (_distribution(pfa, vector),),
        )
        for symbol, vector in zip(("", *word), vectors)
    ]
    trace = Trace(
        "counterexample",
        spell(word, pfa.alphabet),
        f"probability {own}",
        ("Chances",),
        shortened(frames),
    )
    judgement.exhibits.append(lambda: [trace])


def _parts(pfa: PFA) -> Parts:
    def spread(vector: Vector) -> Hashable:
        return frozenset((state, str(chance)) for state, chance in enumerate(vector) if chance)

    leads = [
        [t for m in pfa.matrices for t, chance in enumerate(m[s]) if chance]
        for s in range(len(pfa.states))
    ]
    used = reach((state for state, chance in enumerate(pfa.start) if chance), leads)
    parts = {
        state: frozenset(
            [
                str(state in pfa.accepting),
                *((a, spread(m[state])) for a, m in zip(pfa.alphabet, pfa.matrices)),
            ]
        )
        for state in sorted(used)
    }
    return {**parts, START: frozenset([spread(pfa.start)])}


def _by_words(answer: PFA, target: PFA, as_language: bool) -> tuple[Credit | None, bool]:
    """Weigh the errors on short words against the best constant's, and say if the answer is one."""
    entries: list[tuple[Fraction, Fraction, Fraction]] = []
    levels = list(
        islice(probabilistic.levels(answer, target, Budget(SEARCH_STEPS)), _COUNTED_LENGTHS + 1)
    )
    for length, level in enumerate(levels):
        for outcome in level:
            own, right = (
                Fraction(pfa.accepts(vector)) if as_language else pfa.weight(vector)
                for pfa, vector in ((answer, outcome.left), (target, outcome.right))
            )
            entries.append((right, own, Fraction(outcome.words, len(target.alphabet) ** length)))
    entries.sort()
    middle, passed = entries[0][0], Fraction(0)
    for right, _, weight in entries:  # the best constant is the median
        middle = right if passed <= Fraction(len(levels), 2) else middle
        passed += weight
    wrong = sum((weight * abs(own - right) for right, own, weight in entries), Fraction(0))
    trivial = sum((weight * abs(middle - right) for right, _, weight in entries), Fraction(0))
    return credit.for_errors(wrong, trivial, len(levels) - 1), len(
        {own for _, own, _ in entries}
    ) == 1


def explain(judgement: Judgement, answer: PFA, target: PFA, as_language: bool) -> Credit:
    slips = slips_from(_parts(answer), reference := _parts(target))
    if slips:
        tell_slips(judgement, slips, answer.states, "the rows of")
    by_words, constant = _by_words(answer, target, as_language)
    if constant:
        return Credit(Fraction(0), "it says the same of every short word")
    threshold = None
    with suppress(BudgetError):
        if (
            as_language
            and probabilistic.counterexample(answer, target, Budget(SEARCH_STEPS)) is None
        ):
            judgement.say(
                "hint", "misreading", "Every probability is right: look at the threshold."
            )
            threshold = Credit(Fraction(7, 10), "only the threshold is wrong")
    size = max(2, len(reference) - 1)
    return credit.best(
        [
            credit.for_slips(len(slips) if slips else None, size, bool(by_words), credit.OWN_SLIPS),
            threshold,
            by_words,
        ]
    )
