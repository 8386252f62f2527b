"""Worked solutions of the constructions, for `convert --steps` and for `feedback: solution`."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice

from grader.models.regular.show import figure, general_figure
from grader.results.exhibits import Exhibit, Grid, Listing
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.regular import epsilon_closure
from grader.theory.regular.conversions import complete, to_nfa
from grader.theory.regular.inductive_construction import inductive, subtree_starts
from grader.theory.regular.machines import DFA, NFA, Op, Regex
from grader.theory.regular.minimization import quotient, refinements
from grader.theory.regular.state_elimination import GNFA, eliminations
from grader.theory.regular.state_names import names_of
from grader.theory.regular.subset_construction import determinize
from grader.theory.search import crawl
from grader.wording import quote, quote_all

MOST_FIGURES, MOST_ROWS = 40, 500
"""A longer solution is cut, and says so."""
_MOST_DRAWN_EDGES = 50
"""A denser stage of an elimination cannot be read as a diagram, and takes seconds to lay out."""


def _grid(title: str, header: Iterable[str], rows: list[tuple[str, ...]], note: str) -> Grid:
    if len(rows) > MOST_ROWS:
        note += f" The first {MOST_ROWS} of {len(rows)} rows are shown."
    return Grid("solution", title, tuple(header), tuple(rows[:MOST_ROWS]), note)


def closure_table(nfa: NFA) -> Grid:
    rows: list[tuple[str, ...]] = [
        (name, names_of(nfa, closure))
        for name, closure in zip(nfa.states, epsilon_closure.closures(nfa))
    ]
    note = "A state's closure holds the state itself, and all that empty moves lead to from it."
    return _grid("The ε-closures", ("State", "Closure"), rows, note)


def move_grid(title: str, dfa: DFA, note: str) -> Grid:
    rows = []
    for state, targets in enumerate(dfa.rows):
        start_mark = "→ " if state == dfa.start else ""
        accepting_mark = "* " if dfa.accepting[state] else ""
        name = start_mark + accepting_mark + dfa.states[state]
        rows.append((name, *(dfa.states[target] for target in targets)))
    return _grid(
        title, ("State", *dfa.alphabet), rows, f"{note} `→` marks the start, and `*` accepts."
    )


def removal_steps(nfa: NFA) -> Iterator[Exhibit]:
    yield closure_table(nfa)
    title = "Each state takes the moves of its closure, and accepts if its closure does"
    yield figure("solution", title, epsilon_closure.without_empty_moves(nfa))


def subset_steps(nfa: NFA) -> Iterator[Exhibit]:
    if any(not move.label for move in nfa.moves):
        yield closure_table(nfa)
    dfa = determinize(nfa, Budget(SEARCH_STEPS))
    note = "Start from the closure of the start. From each set, follow a symbol and close again."
    if any(len(move.label) > 1 for move in nfa.moves):
        note += " A name such as `p·a·q` is a new state inside a move that reads a word."
    yield move_grid("The subset table", dfa, note)
    yield figure("solution", "The DFA", to_nfa(dfa))


def minimisation_steps(nfa: NFA) -> Iterator[Exhibit]:
    """Takes a DFA as it was drawn."""
    dfa = complete(nfa)
    used = sorted(crawl(dfa.start, dfa.rows.__getitem__)[0])
    note = (
        "Round 0 parts accepting states from the rest. Each later round splits a class whose "
        "states move to different classes."
    )
    reached = set(used)
    unused = [name for state, name in enumerate(nfa.states) if state not in reached]
    if unused:
        note = f"First drop {quote_all(unused)}, which no word reaches. {note}"
    dead_state = len(nfa.states)  # where `complete` puts it, if there is one
    if dead_state in reached:
        note += " `∅` is the dead state that the missing moves lead to."
    rounds = enumerate(islice(refinements(dfa, used), MOST_ROWS + 1))
    rows: list[tuple[str, ...]] = [
        (str(number), " ".join(names_of(dfa, block) for block in blocks))
        for number, blocks in rounds
    ]
    yield _grid("The rounds of refinement", ("Round", "Classes"), rows, note)
    yield figure("solution", "The minimal DFA", to_nfa(quotient(dfa)))


def _left_out(count: int) -> Iterator[Exhibit]:
    if count > MOST_FIGURES:
        yield Grid("solution", f"{count - MOST_FIGURES} more steps are left out", (), ())


def _stage(title: str, gnfa: GNFA) -> Exhibit:
    if len(gnfa.edges) <= _MOST_DRAWN_EDGES:
        return general_figure("solution", title, gnfa)
    rows: list[tuple[str, ...]] = [
        (source, target, term.text) for (source, target), term in gnfa.edges.items()
    ]
    note = f"The start is {quote_all(gnfa.starts)}, and {quote_all(gnfa.accepting)} accepts."
    return _grid(title, ("From", "To", "Regex"), rows, note)


def elimination_steps(gnfa: GNFA) -> Iterator[Exhibit]:
    last = gnfa
    for number, (state, last) in enumerate(eliminations(gnfa, Budget(SEARCH_STEPS))):
        if number < MOST_FIGURES:
            title = (
                "Add a new start and a new accepting state"
                if state is None
                else f"Eliminate {quote(state)}"
            )
            yield _stage(title, last)
    yield from _left_out(len(gnfa.states) + 1)
    yield Listing("solution", "The regular expression", last.edge(*last.states).text)


def induction_steps(regex: Regex) -> Iterator[Exhibit]:
    """Show each different subexpression once, from the inside out."""
    firsts = subtree_starts(regex)
    parts: dict[str, int] = {}
    for index, (_, _, start, end) in enumerate(regex.nodes[:-1]):
        text = regex.text[start:end].strip()
        # A power such as `a^3` is several nodes with one span, and the last is the whole of it.
        if text not in parts or regex.nodes[parts[text]][2:] == (start, end):
            parts[text] = index
    parts.pop(regex.text.strip(), None)
    for text, index in list(parts.items())[:MOST_FIGURES]:
        op = regex.nodes[index][0]
        part = replace(regex, nodes=regex.nodes[firsts[index] : index + 1])
        title = quote(text) if op is Op.SYMBOL else f"{quote(text)}: {op.value}"
        yield figure("solution", title, inductive(part))
    yield from _left_out(len(parts))
    yield figure("solution", f"The whole of {quote(regex.text)}", inductive(regex))
