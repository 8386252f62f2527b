"""Constructions of a DFA whose states are named by what they stand for, judged cell by cell."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Collection, Hashable, Iterator
from functools import cached_property
from typing import Generic, TypeVar

from grader.feedback.form import Breach
from grader.feedback.steps import RIGHT, Step, score_steps
from grader.feedback.tutor import tell_difference
from grader.models.regular.read import AutomatonReading, RegularReading, read_automaton
from grader.questions.constructions.building import B, BuildingQuestion
from grader.results.judgement import Judgement
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.regular.state_names import DEAD
from grader.theory.regular.structure import live, reachable
from grader.theory.search import crawl
from grader.wording import quote, quote_all

V = TypeVar("V", bound=Hashable)


class TableQuestion(BuildingQuestion[B], Generic[B, V]):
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
        if unfit or not isinstance(answer, AutomatonReading) or not self.tutor:
            super().mark(answer, judgement)
            return
        language, difference = self.tutor.compare(answer.machine)
        if difference.differs:
            noun = self.noun(answer)
            tell_difference(judgement, answer.machine, noun, difference, self.tutor.target)
        # A slip may cut the table short, but a short table is not most of the work.
        true, rows, minimal = self._true_rows, list(self._rows(answer)), language.minimal
        lazy = self.dodges([value for value, _, _ in rows]) > self.dodges(true) or bool(
            difference.differs and minimal and len(minimal.rows) == 1
        )
        earning = true if lazy else true | {value for value, reached, _ in rows if reached}
        steps = list(self._start_steps(answer))
        for value, _, own in rows:  # a row earns once, and one that nobody needs earns nothing
            steps += (step for step in own if value in earning or not step.right)
            earning = earning - {value}
        due = sum(not self.optional(value) for value in true) * (len(self.alphabet) + 1)
        credit = score_steps(judgement, steps, due if lazy else due // 2)
        others = [breach for breach in breaches if breach.code != "nondeterministic"]
        self.settle_steps(judgement, credit, others, right_result=not difference.differs)

    @cached_property
    def _true_rows(self) -> frozenset[V]:
        def step(value: V) -> Iterator[V]:
            return (self.after(value, symbol)[0] for symbol in self.alphabet)

        return frozenset(crawl(self.first, step, Budget(SEARCH_STEPS))[0])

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
