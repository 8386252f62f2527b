"""Recognising a grammar or a PDA that could be written without solving the problem."""

from __future__ import annotations

from typing import Any

from grader.grading.no_work import ONE_STATE, WORD_LIST, NoWork
from grader.models.context_free.repair import Editor
from grader.theory.context_free.free_language import FreeLanguage
from grader.theory.regular.machines import DFA

_FREE_LENGTH = 4
_LONG_LENGTHS = range(13, 33)


def without_work(
    editor: Editor[Any], answer: FreeLanguage, repaired: Any, target: FreeLanguage
) -> NoWork | None:
    """`S -> ab | ε` lists two words, and `S -> aS | ε` is a one-state machine, though one edit
    turns each into a grammar for aⁿbⁿ. But `S -> aTb | ε`, with no rule for T, is a typing slip.
    """
    machine = answer.machine
    working = editor.working_parts(machine)
    idle = set(editor.parts(machine)) - working
    if repaired is not None:
        untouched = idle.intersection(editor.parts(repaired))
        repair_uses_idle_parts = untouched != idle or bool(idle & editor.working_parts(repaired))
        if repair_uses_idle_parts:
            return None
    if working and not editor.repeats(machine) and _has_long_words(target):
        return WORD_LIST
    written = [symbol for part in working for symbol in editor.symbols(part)]
    if len(set(written)) == len(written) and _is_all_words_over(len(written), answer):
        return ONE_STATE
    return None


def _is_all_words_over(symbols: int, language: FreeLanguage) -> bool:
    """Whether the language holds every short word over the few symbols that it uses."""
    levels = [language.level(length) for length in range(_FREE_LENGTH + 1)]
    return all(level and len(level.words) == symbols**n for n, level in enumerate(levels))


def _has_long_words(language: FreeLanguage) -> bool:
    """A list is a fair answer for a language that has only short words."""
    if language.regular and language.regular.minimal:
        return _accepts_long_words(language.regular.minimal)
    for length in _LONG_LENGTHS:
        level = language.level(length)
        if level is None or level.words:
            return True
    return False


def _accepts_long_words(dfa: DFA) -> bool:
    reached = {dfa.start}
    for length in range(_LONG_LENGTHS.stop):
        if length in _LONG_LENGTHS and any(dfa.accepting[state] for state in reached):
            return True
        reached = {after for state in reached for after in dfa.rows[state]}
    return False
