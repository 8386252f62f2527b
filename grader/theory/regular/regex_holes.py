"""Which single parts of a wrong regex could be replaced to make it right.

Take a part out, and ask for the largest language X that fits the hole: with X in it, the regex must
match no wrong word. If even that leaves a right word unmatched, then nothing mends the regex there.

X comes from the right language's DFA (Conway, Regular Algebra and Finite Machines, 1971). The words
before the hole lead to some states, its *entries*. From some states, its *exits*, every word after
the hole is accepted. X holds the words that lead from every entry to an exit. In `(0|1)*□1`, for
the words that end in 01, every state is an entry, the one exit is "after 0", and X is `(0|1)*0`.

Under a star, leaving the hole can lead to entering it again. So the entries must be guessed, and
the exits are the states that lead back only to those. Each guess gives a language that fits, and
whatever fits lies within that of some guess. The smallest guesses are tried first.

If one place can mend the regex then so can any around it, so the search goes from the root down.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from grader.theory.bitsets import mask_of
from grader.theory.budget import Budget
from grader.theory.regular.glushkov import position_automaton
from grader.theory.regular.machines import DFA
from grader.theory.regular.regex_tree import (
    HOLE,
    HOLE_SYMBOL,
    OPERATOR_OF_TIMES,
    Part,
    Place,
    as_regex,
    walk_on_dfa,
)

_MOST_GUESSES = 8


class Hole(NamedTuple):
    """A place that the words from all of `entries` into `exits` would mend. Both are bitsets."""

    place: Place
    entries: int
    exits: int


class HoleSearch:
    """Looks for holes towards one language, whose minimal DFA is `goal`."""

    def __init__(self, goal: DFA, budget: Budget) -> None:
        self.goal, self.budget = goal, budget
        self.walk = walk_on_dfa(goal, budget)
        self._rejecting = mask_of(state for state, flag in enumerate(goal.accepting) if not flag)

    def holes_in(self, part: Part, above: Place | None = None) -> Iterator[Hole]:
        """Yield the holes inside a part, of which the whole is known to be one."""
        if part.kind == "repeat" and part.times not in OPERATOR_OF_TIMES:
            return  # each copy of what a count repeats would be a hole of its own
        mending = set()
        is_only_a_wrapper = part.kind != "repeat" and len(part.parts) == 1
        for index, inner in enumerate(part.parts):
            place = Place(part, index, index + 1, above)
            if not is_only_a_wrapper:
                hole = self.hole_at(place)
                if not hole:
                    continue
                yield hole
            mending.add(index)
            yield from self.holes_in(inner, place)
        if part.kind != "repeat" and part.parts:
            yield from self._gaps(part, above, mending)
            yield from self._shortest_rows(part, above, mending)

    def _gaps(self, part: Part, above: Place | None, mending: set[int]) -> Iterator[Hole]:
        """Yield where a new factor or branch is enough. Its neighbours could hold it too."""
        count = len(part.parts)
        gaps = range(count + 1) if part.kind == "concat" else [count]
        for gap in gaps:
            neighbours = {max(gap - 1, 0), min(gap, count - 1)}
            if neighbours <= mending and (hole := self.hole_at(Place(part, gap, gap, above))):
                yield hole

    def _shortest_rows(self, part: Part, above: Place | None, mending: set[int]) -> Iterator[Hole]:
        """Yield the rows of several parts that mend it, where no shorter row inside them does."""
        count = len(part.parts)
        first = 0
        for last in range(1, count + 1):
            if last - 1 in mending:
                first = last
            shortest = None
            while last - first > 1:
                if last - first < count:  # all of them together are the part itself
                    hole = self.hole_at(Place(part, first, last, above))
                    if not hole:
                        break
                    shortest = hole
                first += 1
            if shortest:
                yield shortest

    def hole_at(self, place: Place) -> Hole | None:
        whole, start = place.filled(HOLE), 1 << self.goal.start
        ends, entries = self.walk.around_hole(whole, start, exits=0)
        if ends & self._rejecting or not entries:  # a wrong word is matched without the hole
            return None
        entries_after = {}  # for each state that may be an exit
        for state in range(len(self.goal.rows)):
            ends, entered = self.walk.around_hole(whole, start, exits=1 << state)
            if not ends & self._rejecting:
                entries_after[state] = entered
        for guess in islice(_unions(entries, list(entries_after.values())), _MOST_GUESSES):
            exits = mask_of(state for state, again in entries_after.items() if not again & ~guess)
            hole = Hole(place, guess, exits)
            if self._matches_every_right_word(whole, hole):
                return hole
        return None

    def _matches_every_right_word(self, whole: Part, hole: Hole) -> bool:
        """Search the goal beside the regex, which is at some positions and inside some holes.

        A run inside the hole is the set of states to which its symbols have led the entries.
        """
        goal, budget = self.goal, self.budget
        regex = as_regex(whole, (*goal.alphabet, HOLE_SYMBOL))
        budget.spend(len(regex.nodes))
        positions = position_automaton(regex)
        symbols = [Part("symbol", symbols=(symbol,)) for symbol in goal.alphabet]
        after_hole = 0  # the hole's own position, once it has been entered
        queue: list[tuple[int, int, frozenset[int]]] = [(goal.start, positions.start, frozenset())]
        seen = set(queue)
        for state, at, runs in queue:
            budget.spend(len(symbols) * (1 + len(runs)))
            if any(not run & ~hole.exits for run in runs):
                at |= after_hole
            *next_positions, entered = positions.step(at, budget)
            if entered:
                after_hole = entered
                runs |= {hole.entries}
                if not hole.entries & ~hole.exits:  # ε fits, so it may be left at once
                    at |= after_hole
                    *next_positions, _ = positions.step(at, budget)
            if goal.accepting[state] and not at & positions.final:
                return False
            for symbol, next_state, next_at in zip(symbols, goal.rows[state], next_positions):
                next_runs = frozenset([self.walk.after(symbol, run) for run in runs])
                if (next_state, next_at, next_runs) not in seen:
                    seen.add((next_state, next_at, next_runs))
                    queue.append((next_state, next_at, next_runs))
        return True


def _unions(least: int, others: list[int]) -> Iterator[int]:
    """Yield a bitset, and then its unions with one of the others, with two, and so on."""
    queue = [least]
    for union in queue:
        yield union
        for other in others:
            if union | other not in queue:
                queue.append(union | other)
