"""How far a rejected word gets, and what was wanted next, on an automaton or on a regex."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from grader.grading.model import Account
from grader.theory.regular.machines import NFA, Move
from grader.theory.regular.simulation import shortest_way_on
from grader.theory.words import Alphabet, Word
from grader.wording import quote, sentence, series, spell


class Stop(NamedTuple):
    """Where the last runs of a word end."""

    read: Word
    states: frozenset[int]
    """Where they are after that."""
    refused: str | None
    """The symbol that comes next, for which they have no move. None if the word is used up."""
    may_end: bool
    """Whether the word would have been accepted if it had ended here."""
    wanted_moves: list[Move]
    """The moves that could read a symbol. For a word that is used up, just the best of them."""
    lacking: Word | None = None
    """For a word that is used up, the least that would have it accepted, if anything would."""


def symbols_read(sets: Sequence[frozenset[int]]) -> int:
    """Return how far some run gets before all are stuck."""
    return max(0, len([states for states in sets if states]) - 1)


def stop_of(nfa: NFA, word: Word, sets: Sequence[frozenset[int]]) -> Stop:
    """`sets` are the states at the start and after each symbol. No move may read a longer word."""
    count = symbols_read(sets)
    read, states = word[:count], sets[count]
    if count < len(word):
        moves = [move for move in nfa.moves if move.label and move.source in states]
        return Stop(read, states, word[count], bool(states & nfa.accepting), moves)
    way_on = shortest_way_on(nfa, states)
    if way_on is None:
        return Stop(read, states, None, False, [])
    lacking = tuple(symbol for move in way_on for symbol in move.label)
    return Stop(read, states, None, False, way_on[:1], lacking)


def stuck_account(stop: Stop, alphabet: Alphabet, subject: str, where: str) -> Account:
    """`subject` is such as "your NFA". `where` is such as "in `q1`" or "at `b*`", or is empty."""
    when = f"after {quote(spell(stop.read, alphabet))}" if stop.read else "at the start"
    is_there = f"{subject} is {where} and" if where else subject
    if stop.refused is not None:
        goes_on = "goes on" if stop.read else "begins"
        text = (
            f"{when}, {is_there} {_wants(stop, alphabet)}, but the word {goes_on} with "
            f"{quote(stop.refused)}"
        )
        return Account("stuck", sentence(text))
    ending = f"the word ends {when}" if stop.read else "with no symbol to read"
    joint = ", but" if stop.read else ","
    if stop.lacking is None:
        wish = "can no longer accept"
    else:
        wish = f"wants more, such as {quote(spell(stop.lacking, alphabet))}"
    return Account("stuck", sentence(f"{ending}{joint} {is_there} {wish}"))


def _wants(stop: Stop, alphabet: Alphabet) -> str:
    labels = {move.label for move in stop.wanted_moves}
    wanted = [quote(symbol) for symbol in alphabet if (symbol,) in labels]
    if not wanted:
        return "can read no more" if stop.read else "can read nothing"
    if stop.may_end:
        wanted.append("the end")
    return f"wants {series(wanted, 'or')}"
