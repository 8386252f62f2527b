"""Recognising an automaton or a regex that could be written without solving the problem."""

from __future__ import annotations

from grader.grading.no_work import ONE_STATE, WORD_LIST, NoWork
from grader.models.regular.repair import Repair
from grader.theory.regular.language import Language
from grader.theory.regular.machines import DFA, NFA, Op, Regex
from grader.theory.regular.structure import dead_states, live, reachable, trim
from grader.theory.search import has_cycle


def automaton_without_work(
    nfa: NFA, language: Language, target: Language, repair: Repair | None
) -> NoWork | None:
    """A chain that reads `ab` lists a word of `(ab)*`, but is only a loop short of `abb*`.

    So an automaton for a finite language is no list if one edit mends it and it has no more states
    than the target needs. Nor is it one if a slip has cut off the part that repeats.
    """
    if _works_with_one_state(nfa, repair):
        return ONE_STATE
    if not _has_some_but_too_few_words(language, target):
        return None
    if repair and repair.counts_for_credit and target.minimal:
        is_no_larger = len(trim(nfa).states) <= _live_states(target.minimal)
        if repair.uses_idle_states or (len(repair.edits) == 1 and is_no_larger):
            return None
    return WORD_LIST


def _works_with_one_state(nfa: NFA, repair: Repair | None) -> bool:
    """A trap or other idle states add nothing, unless they are work that slips have cut off."""
    if any(len(move.label) > 1 for move in nfa.moves):
        return False
    if len(nfa.states) == 1:
        return True
    mends_idle_states = repair and repair.counts_for_credit and repair.uses_idle_states
    if repair and mends_idle_states and len(repair.edits) < len(nfa.states):
        return False
    return len(reachable(nfa) & live(nfa)) == 1


def regex_without_work(regex: Regex, language: Language, target: Language) -> NoWork | None:
    """`ab|abab` is a list, but `(a|b)ab` may have lost its star. `(a|b)*` says nothing, but
    `(a|b)*a*` has the same language and may have one star too many."""
    if _is_union_of_words(regex) and _has_some_but_too_few_words(language, target):
        return WORD_LIST
    written = [symbol for _, symbols, _, _ in regex.nodes for symbol in symbols]
    names_each_symbol_once = len(set(written)) == len(written)
    if names_each_symbol_once and language.minimal and _live_states(language.minimal) <= 1:
        return ONE_STATE
    return None


def _live_states(minimal: DFA) -> int:
    return len(minimal.rows) - len(dead_states(minimal))


def _is_infinite(language: Language) -> bool:
    """A language that is too large to determinise is taken to be."""
    minimal = language.minimal
    if minimal is None:
        return True
    dead = dead_states(minimal)
    return has_cycle([[] if state in dead else row for state, row in enumerate(minimal.rows)])


def _has_some_but_too_few_words(language: Language, target: Language) -> bool:
    has_words = language.minimal is not None and any(language.minimal.accepting)
    return has_words and not _is_infinite(language) and _is_infinite(target)


def _is_union_of_words(regex: Regex) -> bool:
    """Whether nothing is repeated, and no choice stands inside a concatenation."""
    offers_choice: list[bool] = []  # for each operand that waits
    for op, symbols, _, _ in regex.nodes:
        if op in (Op.STAR, Op.PLUS):
            return False
        if op is Op.CONCAT:
            if offers_choice.pop() or offers_choice[-1]:
                return False
        elif op is Op.UNION:
            offers_choice[-2:] = [True]
        elif op is Op.OPTION:
            offers_choice[-1] = True
        else:
            offers_choice.append(len(symbols) > 1)
    return True
