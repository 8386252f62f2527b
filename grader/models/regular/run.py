"""The run of a word on an automaton or a regex, as one line and as a trace to step through."""

from __future__ import annotations

from grader.grading.contrast import wrong_acceptance
from grader.grading.drawing import acceptance, chain, trace
from grader.grading.model import Account, Misjudgement, Run
from grader.models.regular.stopping import stop_of, stuck_account, symbols_read
from grader.results.exhibits import Frame
from grader.theory.regular import simulation
from grader.theory.regular.conversions import split_words
from grader.theory.regular.machines import NFA, Regex
from grader.theory.words import Word
from grader.wording import quote_all, spell

_MOST_NAMED_STATES = 20
_Sets = list[frozenset[int]]
"""The live states at the start and after each symbol."""


def run(machine: NFA | Regex, word: Word) -> Run:
    if isinstance(machine, Regex):
        on_regex, _ = _run_regex(machine, word, "the regex")
        return on_regex
    return _run_nfa(machine, word, list(simulation.run(machine, word)))


def misjudgement(machine: NFA | Regex, word: Word, should_accept: bool, noun: str) -> Misjudgement:
    complaint = wrong_acceptance(noun, word, machine.alphabet, should_accept)
    if isinstance(machine, Regex):
        return Misjudgement(complaint, *_run_regex(machine, word, f"your {noun}"))
    sets = list(simulation.run(machine, word))
    account = None
    if should_accept and not _is_complete_dfa(machine):  # whose one run says it all
        account = _how_far(machine, word, sets, f"your {noun}")
    return Misjudgement(complaint, _run_nfa(machine, word, sets), account)


def _run_regex(regex: Regex, word: Word, subject: str) -> tuple[Run, Account | None]:
    # Imported late, as a check of an automaton or of a right regex never needs it.
    from grader.models.regular.regex_run import run_regex

    return run_regex(regex, word, subject)


def _is_complete_dfa(nfa: NFA) -> bool:
    return nfa.deterministic and len(nfa.moves) == len(nfa.states) * len(nfa.alphabet)


def _how_far(nfa: NFA, word: Word, sets: _Sets, subject: str) -> Account:
    stepwise = split_words(nfa)
    stop = stop_of(stepwise, word, sets)
    drawn, left_behind = [], []
    for state in sorted(stop.states):
        # A state inside an arrow that reads a word or a regex is named as in `p·a·q`.
        source, is_inside, _ = stepwise.states[state].partition("·")
        if is_inside and source in nfa.states:
            left_behind.append(source)
        else:
            drawn.append(stepwise.states[state])
    places = [f"in {quote_all(drawn, 'or')}"] if drawn else []
    if left_behind:
        sources = quote_all(dict.fromkeys(left_behind), "or")
        places.append(f"part-way along an arrow out of {sources}")
    return stuck_account(stop, nfa.alphabet, subject, " or ".join(places))


def _run_nfa(nfa: NFA, word: Word, sets: _Sets) -> Run:
    """The line is an accepting path if there is one, and otherwise shows where all paths end."""
    names = split_words(nfa).states
    cells = [_named(states, names, nfa.deterministic) for states in sets]
    accepted = bool(sets[-1] & nfa.accepting)
    if accepted:
        line = f"{_accepting_path(nfa, word)} (accepting)"
    else:
        read = symbols_read(sets)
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
