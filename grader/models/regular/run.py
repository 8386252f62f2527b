"""The run of a word on an automaton or a regex, as one line and as a trace to step through."""

from __future__ import annotations

from grader.grading.contrast import wrong_acceptance
from grader.grading.drawing import LONGEST_RUN, acceptance, chain, trace
from grader.grading.model import Misjudgement, Run
from grader.models.regular.show import symbol_spans
from grader.results.exhibits import Frame
from grader.theory.regular import simulation
from grader.theory.regular.conversions import split_words
from grader.theory.regular.machines import NFA, Regex
from grader.theory.regular.thompson import thompson
from grader.theory.words import Word
from grader.wording import quote_word, series, spell

_MOST_NAMED_STATES = 20
_Sets = list[frozenset[int]]
"""The live states at the start and after each symbol."""


def run(machine: NFA | Regex, word: Word) -> Run:
    return _run_regex(machine, word) if isinstance(machine, Regex) else _run_nfa(machine, word)


def misjudgement(machine: NFA | Regex, word: Word, should_accept: bool, noun: str) -> Misjudgement:
    complaint = wrong_acceptance(noun, word, machine.alphabet, should_accept)
    return Misjudgement(complaint, run(machine, word))


def _symbols_read(sets: _Sets) -> int:
    """Return how far some run gets before all are stuck."""
    return max(0, len([states for states in sets if states]) - 1)


def _run_nfa(nfa: NFA, word: Word) -> Run:
    """The line is an accepting path if there is one, and otherwise shows where all paths end."""
    sets = list(simulation.run(nfa, word))
    names = split_words(nfa).states
    cells = [_named(states, names, nfa.deterministic) for states in sets]
    accepted = bool(sets[-1] & nfa.accepting)
    if accepted:
        line = f"{_accepting_path(nfa, word)} (accepting)"
    else:
        read = _symbols_read(sets)
        if sets[0] and read < len(word):
            ending = f"no move on {word[read]}"
        else:
            ending = "not accepting" if nfa.deterministic else "none accepting"
        line = f"{chain(cells[0], zip(word[:read], cells[1:]))} ({ending})"

    frames = []
    for symbol, states, cell in zip(("", *word), sets, cells):
        drawn = [state for state in sorted(states) if state < len(nfa.states)]
        frames.append(Frame(symbol, tuple(drawn), (cell,)))
    heading = "State" if nfa.deterministic else "States"
    outcome = acceptance(accepted)
    return Run(outcome, line, (trace(word, nfa.alphabet, outcome, (heading,), frames),))


def _named(states: frozenset[int], names: tuple[str, ...], deterministic: bool) -> str:
    if not states:
        return "no state"
    if deterministic:
        return names[min(states)]
    listed = [names[state] for state in sorted(states)]
    if len(listed) > _MOST_NAMED_STATES:
        listed[_MOST_NAMED_STATES:] = ["…"]
    return "{" + ", ".join(listed) + "}"


def _accepting_path(nfa: NFA, word: Word) -> str:
    path = simulation.accepting_path(nfa, word)
    assert path, "the word is accepted"
    start, moves = path
    steps = [(spell(move.label, nfa.alphabet), nfa.states[move.target]) for move in moves]
    return chain(nfa.states[start], steps)


def _run_regex(regex: Regex, word: Word) -> Run:
    nfa = thompson(regex)
    sets = list(simulation.run(nfa, word))
    spans, span_of = symbol_spans(regex)

    def column(span: int) -> str:
        start, _ = spans[span]
        return str(start + 1)

    accepted = bool(sets[-1] & nfa.accepting)
    path = simulation.accepting_path(nfa, word) if accepted else None
    if path is None:
        line = _why_no_match(regex, word, _symbols_read(sets))
    elif word:
        columns = [column(span_of[move.target]) for move in path[1] if move.label]
        line = f"matched by characters {', '.join(columns[:LONGEST_RUN])}"
    else:
        line = "matched by no symbol"

    frames = []
    for symbol, states in zip(("", *word), sets):
        lit = sorted({span_of[state] for state in states if state in span_of})
        if lit:
            cell = f"character {series(map(column, lit), 'or')}"
        else:
            cell = "no match" if symbol else "the beginning"
        frames.append(Frame(symbol, tuple(lit), (cell,)))
    outcome = acceptance(accepted)
    return Run(outcome, line, (trace(word, regex.alphabet, outcome, ("Matched at",), frames),))


def _why_no_match(regex: Regex, word: Word, read: int) -> str:
    if not word:
        return "a symbol is needed"
    matched = quote_word(word[:read], regex.alphabet).strip("`")
    if read == len(word):
        return f"the expression needs more after {matched}"
    if read:
        return f"after {matched}, nothing can match {word[read]}"
    return f"no match begins with {word[0]}"
