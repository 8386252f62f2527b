"""The NFA for a language in set-builder form, if it is evidently regular.

A *plain* pattern, such as `a^{2n} b w`, has each variable in one place. Its NFA has a loop for each
variable, and a state is a place in the pattern with the derivative of the condition so far.

Any other pattern is split into cases, by listing the values of a variable that is in the way. So
aⁿbⁿ with n ≤ 2 is the union of three plain patterns: ε, ab and aabb.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from grader.theory.budget import Budget
from grader.theory.context_free.set_builder import WHOLE_WORD, Template, Undefined, all_parts
from grader.theory.regular import closure_properties
from grader.theory.regular.counters.constraints import (
    FALSE,
    TRUE,
    Constraint,
    atoms,
    comparisons,
    finished,
    holds_at_zero,
    is_bounded,
    separated,
    shifted,
)
from grader.theory.regular.counters.obstacles import Cause, Obstacle
from grader.theory.regular.counters.pattern_pieces import (
    AnyWord,
    Piece,
    Repeat,
    counters_of,
    flattened,
    merged,
    spelt,
    total_counts,
)
from grader.theory.regular.counters.polynomials import Counter, Polynomial
from grader.theory.regular.counters.translation import Meanings, Translator, free_word
from grader.theory.regular.machines import NFA, Move
from grader.theory.regular.state_names import numbered
from grader.theory.regular.structure import trim
from grader.theory.search import crawl
from grader.theory.words import Alphabet

_STEPS_PER_CASE = 20


def pattern_nfa(template: Template, budget: Budget) -> NFA:
    """Return an NFA for just the template's words. Raises Obstacle or BudgetError."""
    parts = all_parts(template.parts)
    numbers = {name: Polynomial.of(Counter(name)) for part in parts for name in part.numbers}
    words = {
        part.variable: free_word(part.variable, template.over) for part in parts if part.variable
    }
    cases = [Meanings(numbers, words)]
    machines = [closure_properties.finite(template.alphabet, [])]
    while cases:
        budget.spend(_STEPS_PER_CASE)
        outcome = _settled_or_split(template, cases.pop(), budget)
        if isinstance(outcome, NFA):
            machines.append(outcome)
        else:
            cases += outcome
    return trim(closure_properties.union(machines))


def _settled_or_split(template: Template, case: Meanings, budget: Budget) -> NFA | list[Meanings]:
    """Return the NFA for this case, or the smaller cases of which it is the union."""
    try:
        pieces = flattened(template.parts, case, budget)
    except Undefined:
        return []
    except Obstacle as obstacle:
        constraint, _ = _condition(template, case, budget)
        return _split(case, obstacle, constraint, budget)
    constraint, obstacles = _condition(template, _with_whole_word(case, pieces), budget)
    if constraint == FALSE:
        return []
    for piece in pieces:
        if isinstance(piece, Repeat) and piece.times.constant < 0:
            return _without_negative_exponent(case, piece.times, constraint, budget)
    pieces = merged(pieces)
    obstacles = [*_repeated_variables(pieces), *obstacles]
    obstacles += (Obstacle(Cause.COMPARED, each.counters) for each in comparisons(constraint))
    if obstacles:
        return _split(case, obstacles[0], constraint, budget)
    return _plain_nfa(template.alphabet, _stages(pieces, constraint, budget), constraint, budget)


def _with_whole_word(case: Meanings, pieces: list[Piece]) -> Meanings:
    """`count(a)` counts in the whole word."""
    if any(map(counters_of, pieces)):
        return replace(case, words={**case.words, WHOLE_WORD: total_counts(pieces)})
    return case.with_word(WHOLE_WORD, spelt(pieces))


def _condition(
    template: Template, case: Meanings, budget: Budget
) -> tuple[Constraint, list[Obstacle]]:
    """Return the condition as a constraint, which allows too much if there are obstacles."""
    if template.condition is None:
        return TRUE, []
    translator = Translator(case, budget)
    constraint = translator.constraint(template.condition.tree)
    return separated(constraint, budget), translator.obstacles


def _repeated_variables(pieces: list[Piece]) -> Iterator[Obstacle]:
    seen: set[Counter] = set()
    for piece in pieces:
        if again := seen.intersection(counters_of(piece)):
            yield Obstacle(Cause.REPEATED, again)
        seen.update(counters_of(piece))


# Splitting into cases.


def _without_negative_exponent(
    case: Meanings, exponent: Polynomial, constraint: Constraint, budget: Budget
) -> list[Meanings]:
    """For aⁿ⁻², take n = 0 apart, and write n + 1 for n in the rest. Twice over, that leaves aⁿ."""
    counter = exponent.counters[0]
    if counter.variable not in case.numbers:
        return _split(case, Obstacle(Cause.REPEATED, [counter]), constraint, budget)
    value = case.numbers[counter.variable]
    least, larger = value.at_zero(counter), value.shifted(counter, 1)
    return [case.with_number(counter.variable, least), case.with_number(counter.variable, larger)]


def _split(
    case: Meanings, obstacle: Obstacle, constraint: Constraint, budget: Budget
) -> list[Meanings]:
    """Return a case for each value of one of the obstacle's variables, or raise the obstacle."""
    if constraint == FALSE:
        return []
    for name in obstacle.variables:
        if name in case.numbers and is_bounded(constraint, Counter(name), budget):
            least = int(case.numbers[name].constant)
            excesses = _possible_numbers(constraint, Counter(name), budget)
            return [case.with_number(name, Polynomial.of(least + each)) for each in excesses]
        counters = [Counter(name, symbol) for symbol in case.words.get(name, ())]
        if counters and all(is_bounded(constraint, counter, budget) for counter in counters):
            words = _possible_words(constraint, counters, budget)
            return [case.with_word(name, word) for word in words]
    raise obstacle


def _possible_numbers(constraint: Constraint, counter: Counter, budget: Budget) -> Iterator[int]:
    number = 0
    while constraint != FALSE:
        yield number
        number, constraint = number + 1, shifted(constraint, counter, 1, budget)


def _possible_words(constraint: Constraint, counters: list[Counter], budget: Budget) -> list[str]:
    queue = [("", constraint)]
    for word, left in queue:
        budget.spend(_STEPS_PER_CASE + len(word))
        for counter in counters:
            if (derivative := shifted(left, counter, 1, budget)) != FALSE:
                queue.append((word + counter.symbol, derivative))
    return [word for word, _ in queue]


# The NFA of a plain pattern.


class _Stage(NamedTuple):
    """A place in the pattern. The NFA takes its loops as often as it likes, and then leaves."""

    loops: dict[Counter, str]
    """What each counter's loop reads."""
    exit: str = ""
    """What is read on leaving."""


def _stages(pieces: list[Piece], constraint: Constraint, budget: Budget) -> list[_Stage]:
    """So a²ⁿ⁺¹ is a loop that reads aa and counts n, and then one more a."""
    stages = []
    for piece in pieces:
        if isinstance(piece, AnyWord):
            stages.append(_Stage({counter: counter.symbol for counter in piece.counters}))
        else:
            text, times = piece
            budget.spend(len(text) * int(sum(factor for _, factor in times.all_terms)))
            loops = {counter: text * int(factor) for (counter,), factor in times.terms}
            stages.append(_Stage(loops, text * int(times.constant)))
    # A variable that spells nothing, as m does in aⁿᵐ once n = 0, may still have any value.
    tested = {counter for atom in atoms(constraint) for counter in atom.polynomial.counters}
    silent = tested.difference(*(stage.loops for stage in stages))
    return [*stages, _Stage(dict.fromkeys(sorted(silent), ""))]


def _plain_nfa(
    alphabet: Alphabet, stages: list[_Stage], constraint: Constraint, budget: Budget
) -> NFA:
    def step(state: tuple[int, Constraint]) -> Iterator[tuple[int, Constraint]]:
        """Yield the state after each loop, and then the one after leaving."""
        place, left = state
        if place == len(stages) or left == FALSE:
            return
        for counter in stages[place].loops:
            yield place, shifted(left, counter, 1, budget)
        for counter in stages[place].loops:
            left = finished(left, counter, budget)
        yield place + 1, left

    states, rows = crawl((0, constraint), step, budget)
    moves, accepting = [], set()
    for source, (place, left) in enumerate(states):
        if place < len(stages):
            texts = [*stages[place].loops.values(), stages[place].exit]
            for text, target in zip(texts, rows[source]):
                budget.spend(len(text))
                moves.append(Move(source, tuple(alphabet[ord(code)] for code in text), target))
        elif holds_at_zero(left):
            accepting.add(source)
    return NFA(alphabet, numbered(len(states)), (0,), frozenset(accepting), tuple(moves))
