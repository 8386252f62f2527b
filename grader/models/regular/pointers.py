"""Pointing into a wrong automaton that no short repair mends."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from grader.errors import BudgetError
from grader.grading.diagnosis import Diagnosis
from grader.models.regular.read import AutomatonReading
from grader.models.regular.stopping import symbols_read
from grader.results.exhibits import Highlight
from grader.theory.budget import Budget
from grader.theory.regular.dfa_equivalence import only_in
from grader.theory.regular.guilty_move import FalseEnd, PointOfNoReturn, guilty_move
from grader.theory.regular.machines import DFA, NFA
from grader.theory.regular.myhill_nerode import MergedWords, merged_words
from grader.theory.regular.simulation import run, walk
from grader.theory.regular.subset_construction import to_dfa
from grader.theory.words import Word
from grader.wording import quote, quote_all, quote_word, spell

_MOST_STEPS = 100_000


def point_without_repair(diagnosis: Diagnosis, answer: AutomatonReading, goal: DFA) -> None:
    """Say one true thing about where a wrong automaton fails, though it may not be all."""
    nfa = answer.machine
    extra, missing = diagnosis.wrongly_accepted, diagnosis.wrongly_rejected
    budget = Budget(_MOST_STEPS)
    with suppress(BudgetError):
        if extra is not None and not nfa.deterministic:
            _tell_guilty_move(diagnosis, answer, extra, goal, budget)
            return
        dfa = to_dfa(nfa, budget)
        merged = merged_words(dfa, goal)
        if merged and not _ends_of(nfa, merged.inside):
            _tell_dead_end(diagnosis, answer, merged.inside + merged.suffix)
        elif merged:
            _tell_merged_words(diagnosis, answer, merged)
        elif extra is not None:
            _tell_guilty_move(diagnosis, answer, extra, goal, budget)
        elif missing is not None and _leads_only_right_words_there(dfa, missing, goal, budget):
            _tell_unmarked_end(diagnosis, answer, missing)


def _point(
    diagnosis: Diagnosis, answer: AutomatonReading, code: str, text: str, states: Sequence[int]
) -> None:
    """Mark the states too, unless they are most of the automaton."""
    line = answer.sketch.states[states[0]].line if states else None
    diagnosis.say("hint", code, text, line)
    if 2 * len(states) <= len(answer.machine.states):
        diagnosis.show(Highlight("hint", frozenset(states)))


def _ends_of(nfa: NFA, word: Word) -> frozenset[int]:
    *_, ends = run(nfa, word)
    return ends


def _ending(nfa: NFA, word: Word) -> tuple[str, list[int]]:
    """Return what completes "These words ...", as "end in `q`" does, and the states it names."""
    ends = sorted(_ends_of(nfa, word))
    if not ends:
        return "run out of moves", []
    if ends[-1] >= len(nfa.states):  # it is inside a move that reads a word
        return "end at the same points, part-way along an arrow", []
    names = quote_all(nfa.states[state] for state in ends)
    return f"end in {names}" if nfa.deterministic else f"end in just {names}", ends


def _tell_dead_end(diagnosis: Diagnosis, answer: AutomatonReading, word: Word) -> None:
    """Show where a word of the language runs out of moves."""
    nfa = answer.machine
    sets = list(run(nfa, word))
    read = symbols_read(sets)
    states = [state for state in sorted(sets[read]) if state < len(nfa.states)]
    if states:
        text = (
            f"Some words of the language begin with {quote_word(word[: read + 1], nfa.alphabet)}, "
            f"but no run gets that far: there is no move on {quote(word[read])} out of "
            f"{quote_all((nfa.states[state] for state in states), 'or')}."
        )
        _point(diagnosis, answer, "no-return", text, states)


def _tell_merged_words(diagnosis: Diagnosis, answer: AutomatonReading, found: MergedWords) -> None:
    """Show two words that lead to the same states, although a suffix tells them apart."""
    _, inside, outside, suffix = found

    def named(word: Word) -> str:
        return quote_word(word, answer.machine.alphabet)

    where, states = _ending(answer.machine, inside)
    appended = f"with {named(suffix)} appended, " if suffix else ""
    text = (
        f"Both {named(inside)} and {named(outside)} {where}, so nothing that follows can tell them "
        f"apart. But {appended}{named(inside + suffix)} is in the language and "
        f"{named(outside + suffix)} is not: they need different states."
    )
    _point(diagnosis, answer, "merged-words", text, states)


def _tell_guilty_move(
    diagnosis: Diagnosis, answer: AutomatonReading, word: Word, goal: DFA, budget: Budget
) -> None:
    nfa = answer.machine

    def named(word: Word) -> str:
        return quote_word(word, nfa.alphabet)

    match guilty_move(nfa, word, goal, budget):
        case PointOfNoReturn(move, prefix):
            code, state = "no-return", move.source
            text = (
                f"No word of the language begins with {named(prefix)}, but the move from "
                f"{quote(nfa.states[state])} to {quote(nfa.states[move.target])} on "
                f"{quote(spell(move.label, nfa.alphabet))} lets it go on to be accepted."
            )
        case MergedWords(state, inside, outside, suffix):
            code = "merged-words"
            then = f"from where {named(suffix)} is accepted" if suffix else "which accepts"
            text = (
                f"Both {named(inside)} and {named(outside)} can reach {quote(nfa.states[state])}, "
                f"{then}. That is right for {named(inside + suffix)}, but not for {named(word)}."
            )
        case FalseEnd(state):
            code = "wrong-end"
            name = quote(nfa.states[state])
            text = f"No word that can end in {name} is in the language, yet {name} accepts."
    _point(diagnosis, answer, code, text, [state])


def _leads_only_right_words_there(dfa: DFA, word: Word, goal: DFA, budget: Budget) -> bool:
    """Whether all the words that end where this one does are in the language."""
    end = walk(dfa, word)
    ending_there = replace(dfa, accepting=tuple(state == end for state in range(len(dfa.rows))))
    return only_in(ending_there, goal, budget) is None


def _tell_unmarked_end(diagnosis: Diagnosis, answer: AutomatonReading, word: Word) -> None:
    where, states = _ending(answer.machine, word)
    example = quote_word(word, answer.machine.alphabet)
    text = f"All the words that, like {example}, {where} are in the language, yet are rejected."
    _point(diagnosis, answer, "wrong-end", text, states)
