"""How near a wrong regular language is to the target, as the rule for credit needs it."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace

from grader.errors import BudgetError
from grader.grading.diagnosis import Errors
from grader.grading.tutor import COUNTING_STEPS, counted_length
from grader.theory.budget import Budget
from grader.theory.regular.dfa_repair import edit_distance
from grader.theory.regular.language import Language, compare, equal
from grader.theory.regular.machines import DFA, NFA, Regular
from grader.theory.regular.structure import dead_states, reachable
from grader.theory.regular.word_counting import Tally, sampled_tally, tallies

_SAMPLES, _SAMPLE_LENGTH = 40, 100
_MOST_SLIPS_IN_LANGUAGE = 2
_MOST_STATES_TO_MARK = 40


def size_of(goal: DFA) -> int:
    """Return how many slips use up all credit: at most what building the target afresh takes."""
    dead = dead_states(goal)
    onward_moves = [
        target
        for state, row in enumerate(goal.rows)
        for target in row
        if target != state and target not in dead
    ]
    return min(len(goal.rows), len(onward_moves) + 1)


def slips_in_language(answer: DFA, goal: DFA) -> int | None:
    """Count the edits, up to two, that give the target's minimal DFA the answer's language.

    More than half of its states must be left.
    """
    if not len(goal.rows) / 2 < len(answer.rows) <= len(goal.rows) + 1:
        return None
    return edit_distance(goal, answer, _MOST_SLIPS_IN_LANGUAGE)


def lacks_only_accepting_states(nfa: NFA, target: Language) -> bool:
    """Whether no state is marked as accepting, and marking some would make the automaton right."""
    if nfa.accepting or len(nfa.states) > _MOST_STATES_TO_MARK:
        return False

    def accepting_in(states: Iterable[int]) -> Language:
        return Language(replace(nfa, accepting=frozenset(states)))

    def lets_no_wrong_word_in(state: int) -> bool:
        return compare(accepting_in([state]), target).extra is None

    with suppress(BudgetError):
        return equal(accepting_in(filter(lets_no_wrong_word_in, reachable(nfa))), target)
    return False


def count_errors(answer: Regular, target: Regular) -> Errors | None:
    """Count the misjudged words exactly. Each length weighs the same, however many words it has.

    Where there are too many, or only long words matter, a fixed sample stands in. Returns None if
    even that tells nothing.
    """
    states = len(target.rows) if isinstance(target, DFA) else None
    longest = counted_length(states or 0)
    with suppress(BudgetError):
        # One word of length n weighs as much as all of its extensions to length n + 1.
        symbols = max(1, len(target.alphabet))
        wrong = inside = total = 0
        for tally in tallies(answer, target, longest, Budget(COUNTING_STEPS)):
            wrong = wrong * symbols + _misjudged(tally)
            inside = inside * symbols + _in_target(tally)
            total = total * symbols + tally.total()
        short_words_are_telling = 0 < inside < total or (states is not None and states <= longest)
        if short_words_are_telling:
            return Errors(wrong, min(inside, total - inside), longest)
    with suppress(BudgetError):
        tally = sampled_tally(answer, target, _SAMPLES, _SAMPLE_LENGTH, Budget(10 * COUNTING_STEPS))
        trivial = min(_in_target(tally), tally.total() - _in_target(tally))
        if trivial:
            return Errors(_misjudged(tally), trivial, _SAMPLE_LENGTH, sampled=True)
    return None


def _misjudged(tally: Tally) -> int:
    return tally[True, False] + tally[False, True]


def _in_target(tally: Tally) -> int:
    return tally[True, True] + tally[False, True]
