"""The subset and product constructions, whose states are named by what they stand for."""

from __future__ import annotations

import operator
from abc import abstractmethod
from collections.abc import Callable, Collection, Hashable, Iterator
from dataclasses import replace
from typing import Annotated, Generic, Literal, TypeVar

from grader.automata.budget import SEARCH_STEPS, Budget
from grader.automata.language import Language, compare
from grader.automata.machines import DFA
from grader.automata.operations import pairs, product
from grader.automata.search import crawl, reach
from grader.automata.structure import DEAD, complete, live, reachable, split_words
from grader.automata.subsets import Sparse, determinize
from grader.feedback.form import Breach
from grader.feedback.steps import RIGHT, Step, score_steps
from grader.feedback.tutor import tell_difference
from grader.feedback.worked import move_grid, names_of, subset_steps
from grader.formats.finite import AutomatonReading, read_automaton
from grader.formats.machines import RegularReading
from grader.formats.names import members
from grader.formats.spec import Lowered
from grader.questions.constructions.building import B, BuildingQuestion, BuildingSpec
from grader.questions.constructions.state_names import Reader, splits
from grader.results.exhibits import Exhibit
from grader.results.judgement import Judgement
from grader.wording import quote, quote_all

V = TypeVar("V", bound=Hashable)


class _TableQuestion(BuildingQuestion[B], Generic[B, V]):
    """`V` is what a state stands for. Each cell is judged from its row's own name."""

    WANTED = "a DFA"
    DETERMINISTIC = True
    NAMES = ""
    HINTS = ("", "", "")
    """For the start, a move, and an accepting state."""
    first: V

    @abstractmethod
    def value(self, name: str) -> V | None:
        """Return what a name stands for, or None if that cannot be told."""

    @abstractmethod
    def after(self, value: V, symbol: str) -> list[V]:
        """Return the right target of a move, and then any other that is no new slip."""

    @abstractmethod
    def accepts(self, value: V) -> list[bool]: ...

    @abstractmethod
    def optional(self, value: V) -> bool:
        """Whether a move to this may be left out."""

    @abstractmethod
    def show(self, value: V) -> str: ...

    def completed(self, named: V, expected: V) -> V:
        """Add to a name what the student had no name for."""
        return named

    def _values(self, answer: AutomatonReading) -> list[V | None]:
        """A JFLAP label comes before the name. A trap under any name is the dead state."""
        nfa, useful = answer.machine, live(answer.machine)
        values = []
        for number, state in enumerate(answer.sketch.states):
            texts = filter(None, (state.caption, nfa.states[number]))
            value = next((v for text in texts if (v := self.value(text)) is not None), None)
            values.append(self.value(DEAD) if value is None and number not in useful else value)
        return values

    def understood(self, answer: RegularReading) -> RegularReading:
        """A typed name with no row of its own may be another spelling of some other state."""
        if not isinstance(answer, AutomatonReading):
            return answer
        sketch, sources = answer.sketch, {edge.source for edge in answer.sketch.edges}
        first: dict[V, int] = {}
        same = {}
        for number in sorted(range(len(sketch.states)), key=lambda n: n not in sources):
            value = self.value(sketch.states[number].name)
            if value is not None and first.setdefault(value, number) != number:
                if number not in sources and sketch.states[number].position is None:
                    same[number] = first[value]
        return read_automaton(sketch.merged(same), self.alphabet) if same else answer

    def dodges(self, values: Collection[V]) -> bool:
        """Whether a table with these states avoids the work that the true one takes."""
        return False

    def breaches(self, answer: RegularReading) -> Iterator[Breach]:
        yield from super().breaches(answer)
        if isinstance(answer, AutomatonReading):
            unnamed = [n for n, value in enumerate(self._values(answer)) if value is None]
            if unnamed:
                names = quote_all(answer.machine.states[state] for state in unnamed)
                text = f"Name or label each state by {self.NAMES}, unlike {names}."
                yield Breach("unnamed", text, answer.sketch.states[unnamed[0]].line)

    def mark(self, answer: RegularReading, judgement: Judgement) -> None:
        breaches = list(self.breaches(answer))
        unfit = {"unnamed", "empty-move", "word-move", "several-starts"} & {
            b.code for b in breaches
        }
        if unfit or not isinstance(answer, AutomatonReading) or not self.target:
            super().mark(answer, judgement)
            return
        difference = compare(Language(answer.machine), self.target.language)
        if difference:
            tell_difference(judgement, answer.machine, self.noun(answer), difference, self.target)
        # A slip may cut the table short, but a short table is not most of the work.
        true = set(crawl(self.first, self._successors, Budget(SEARCH_STEPS))[0])
        rows = list(self._rows(answer))
        minimal = Language(answer.machine).minimal
        lazy = self.dodges([value for value, _, _ in rows]) > self.dodges(true) or bool(
            difference and minimal and len(minimal.rows) == 1
        )
        earning = true if lazy else true | {value for value, reached, _ in rows if reached}
        steps = list(self._start_steps(answer))
        for value, _, own in rows:  # a row earns once, and one that nobody needs earns nothing
            steps += (step for step in own if value in earning or not step.right)
            earning = earning - {value}
        due = sum(not self.optional(value) for value in true) * (len(self.alphabet) + 1)
        credit = score_steps(judgement, steps, due if lazy else due // 2)
        others = [breach for breach in breaches if breach.code != "nondeterministic"]
        self.settle_steps(judgement, credit, others, right_result=not difference)

    def _successors(self, value: V) -> Iterator[V]:
        return (self.after(value, symbol)[0] for symbol in self.alphabet)

    def _start_steps(self, answer: AutomatonReading) -> Iterator[Step]:
        [start] = answer.machine.starts
        named, line = self._values(answer)[start], answer.sketch.states[start].line
        right = named is not None and self.completed(named, self.first) == self.first
        fix = f"it is {quote(self.show(self.first))}"
        yield Step(right, "the start state is wrong", self.HINTS[0], fix, line, start)

    def _rows(self, answer: AutomatonReading) -> Iterator[tuple[V, bool, list[Step]]]:
        """Yield what each state stands for, whether a word reaches it, and its steps."""
        nfa, places, used = answer.machine, answer.sketch.states, reachable(answer.machine)
        named = dict(enumerate(value for value in self._values(answer) if value is not None))
        [start] = nfa.starts
        values = {start: self.completed(named[start], self.first)}
        queue = [start]
        done: set[int] = set()
        while len(done) < len(named):
            state = queue[len(done)] if len(done) < len(queue) else min(named.keys() - done)
            queue += [state] * (len(done) == len(queue))
            done.add(state)
            value = values.setdefault(state, named[state])
            name, line = quote(places[state].caption or nfa.states[state]), places[state].line
            steps = []
            for symbol in self.alphabet:
                expected = self.after(value, symbol)
                targets = nfa.cells.get((state, (symbol,)), [])
                for target in targets:
                    if target not in values:
                        values[target] = self.completed(named[target], expected[0])
                        queue.append(target)
                if (len(targets) == 1 and values[targets[0]] in expected) or (
                    not targets and any(map(self.optional, expected))
                ):
                    steps.append(RIGHT)
                else:
                    fault = (
                        f"the move from {name} on {quote(symbol)} is "
                        f"{'wrong' if targets else 'missing'}"
                    )
                    fix = f"it leads to {quote(self.show(expected[0]))}"
                    at = next(
                        (n for m, n in answer.lines.items() if m[:2] == (state, (symbol,))), line
                    )
                    steps.append(Step(False, fault, self.HINTS[1], fix, at, state))
            verdicts = self.accepts(value)
            fix = f"it should {'accept' if verdicts[0] else 'not accept'}"
            right = (state in nfa.accepting) in verdicts
            fault = f"whether {name} accepts is wrong"
            steps.append(Step(right, fault, self.HINTS[2], fix, line, state))
            yield value, state in used, steps


class SubsetQuestion(_TableQuestion[BuildingSpec, frozenset[int]]):
    NAMES = "its set of given states, as in `{q0,q1}`"
    HINTS = (
        "it holds every start state, and all that empty moves lead to from them",
        "take the symbol's moves from every state of the set, and then any empty moves",
        "a set accepts when at least one of its states does",
    )

    def task(self) -> str:
        return "Apply the subset construction to this NFA."

    def rules(self) -> list[str]:
        rule = (
            f"Name or label each state by {self.NAMES}. `∅` and unreachable sets may be left out."
        )
        return [rule, *super().rules()]

    def construct(self) -> DFA:
        self._split = split_words(self.given.nfa)
        self._sets, self._reader = Sparse(self._split), Reader(self.given.nfa.states)
        self._hidden = frozenset(range(len(self.given.nfa.states), len(self._split.states)))
        self.first = self._sets.start
        return determinize(self.given.nfa, Budget(SEARCH_STEPS))

    def value(self, name: str) -> frozenset[int] | None:
        """States inside a move that reads a word have whatever names the student gave them."""
        if self._hidden:
            name = ",".join(part for part in name.strip("{}").split(",") if "·" not in part)
        states, strays = self._reader.several(name)
        return None if strays and not self._hidden else frozenset(states)

    def dodges(self, values: Collection[frozenset[int]]) -> bool:
        return all(len(value) < 2 for value in values)

    def completed(self, named: frozenset[int], expected: frozenset[int]) -> frozenset[int]:
        return named | expected & self._hidden

    def after(self, value: frozenset[int], symbol: str) -> list[frozenset[int]]:
        return [self._sets.after(states, symbol) for states in (value, self._sets.closure(value))]

    def accepts(self, value: frozenset[int]) -> list[bool]:
        return [bool(states & self._sets.final) for states in (value, self._sets.closure(value))]

    def optional(self, value: frozenset[int]) -> bool:
        return not value

    def show(self, value: frozenset[int]) -> str:
        return names_of(self._split, value)

    def worked_solution(self) -> Iterator[Exhibit]:
        return subset_steps(self.given.nfa)


_OPERATIONS: dict[str, tuple[Callable[[bool, bool], bool], str]] = {
    "union": (operator.or_, "at least one of its states does"),
    "intersection": (operator.and_, "both of its states do"),
    "difference": (operator.gt, "its first state does and its second does not"),
    "symmetric_difference": (operator.ne, "exactly one of its states does"),
}


class ProductSpec(BuildingSpec):
    operation: Annotated[
        Literal["union", "intersection", "difference", "symmetric_difference"], Lowered
    ]


class ProductQuestion(_TableQuestion[ProductSpec, tuple[int, int]]):
    SPEC = ProductSpec
    PUBLIC = ("given", "require", "operation")
    COUNTS = (2,)
    NAMES = "its pair of given states, as in `(p,q)`"

    def task(self) -> str:
        return f"Build the product DFA for the {self.spec.operation.replace('_', ' ')} of A and B."

    def rules(self) -> list[str]:
        rule = f"Name or label each state by {self.NAMES}. A missing move leads to `∅`."
        return [rule, *super().rules()]

    def construct(self) -> DFA:
        for given in self.all_given:
            given.require_dfa(self.spec.line)
        self._accept, rule = _OPERATIONS[self.spec.operation]
        self.HINTS = (
            "it pairs the two start states",
            "move both machines on the symbol",
            f"a pair accepts when {rule}",
        )
        # A last row for the dead state, even where no move is missing.
        nfas = (replace(g.nfa, states=(*g.nfa.states, DEAD)) for g in self.all_given)
        self._left, self._right = left, right = [complete(nfa) for nfa in nfas]
        self._readers = [Reader(given.nfa.states) for given in self.all_given]
        self.first = left.start, right.start
        states = pairs(left, right, Budget(SEARCH_STEPS))[0]
        whole = product(left, right, self._accept, Budget(SEARCH_STEPS))
        return replace(whole, name=lambda state: self.show(states[state]))

    def _side(self, side: int, text: str) -> int | None:
        dead = len((self._left, self._right)[side].rows) - 1
        reader = self._readers[side]
        return dead if text and reader.is_nothing(text) else reader.one(text)

    def value(self, name: str) -> tuple[int, int] | None:
        if all(reader.is_nothing(name) for reader in self._readers):
            return len(self._left.rows) - 1, len(self._right.rows) - 1
        for order in (1, -1):  # the other order, if the name can be read in no other way
            for texts in splits(name):
                first, second = (self._side(side, text) for side, text in enumerate(texts[::order]))
                if first is not None and second is not None:
                    return first, second
        # A partial machine's dead state may have any name.
        sides = [self._side(side, text) for side, text in enumerate(members(name)[:2])]
        if len(members(name)) == 2 and sides.count(None) == 1:
            nfa = self.all_given[sides.index(None)].nfa
            if len(nfa.moves) < len(nfa.states) * len(self.alphabet):
                dead = len((self._left, self._right)[sides.index(None)].rows) - 1
                first, second = (dead if side is None else side for side in sides)
                return first, second
        return None

    def after(self, value: tuple[int, int], symbol: str) -> list[tuple[int, int]]:
        column = self.alphabet.index(symbol)
        pair = self._left.rows[value[0]][column], self._right.rows[value[1]][column]
        trap = len(self._left.rows) - 1, len(self._right.rows) - 1
        if value == trap or not self.optional(pair):
            return [pair]
        return [pair, trap]

    def accepts(self, value: tuple[int, int]) -> list[bool]:
        return [self._accept(self._left.accepting[value[0]], self._right.accepting[value[1]])]

    def optional(self, value: tuple[int, int]) -> bool:
        """A pair that holds `∅` and can never accept."""
        machines = self._left, self._right
        ahead = [
            {dfa.accepting[s] for s in reach([state], dfa.rows)}
            for dfa, state in zip(machines, value)
        ]
        fallen = any(state == len(dfa.rows) - 1 for dfa, state in zip(machines, value))
        return fallen and not any(
            self._accept(one, other) for one in ahead[0] for other in ahead[1]
        )

    def show(self, value: tuple[int, int]) -> str:
        return f"({self._left.states[value[0]]},{self._right.states[value[1]]})"

    def worked_solution(self) -> Iterator[Exhibit]:
        assert isinstance(self.built, DFA)
        yield move_grid(
            "The reachable pairs", self.built, f"Both machines move at once, and {self.HINTS[2]}."
        )
        yield from super().worked_solution()
