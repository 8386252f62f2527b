"""Whether a word that is kept as runs is in a language, without spelling it out where possible.

Some sorts of language need only the runs, so the word may be of any length:

- A regular one. Along a run, its DFA soon goes round a cycle.
- A pattern of word variables and plain symbols, such as u#v where u ≠ v (run_patterns.py).
- A pattern of single symbols with exponents, such as aⁿbᵐ where n ≠ m. Its runs give equations
  for the exponents, which are solved by binary search, since no exponent shrinks.
- The complement, union, intersection or reversal of such languages.
- The words whose every prefix meets a bound such as count(a) ≥ count(b). Along a run the two sides
  move in straight lines, so a bound that holds at both ends of the run holds all along it.

For any other, the word is spelt out and given to the language's own test.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from grader.theory.budget import Budget
from grader.theory.context_free.arithmetic import COMPARISONS
from grader.theory.context_free.combinations import Combination, Operator, joined_verdict
from grader.theory.context_free.free_language import FreeLanguage
from grader.theory.context_free.proofs.linear_conditions import OutOfScope, linear_sum
from grader.theory.context_free.set_builder import (
    WHOLE_WORD,
    Formula,
    Operation,
    Template,
    Term,
    TooLarge,
    Undefined,
    Values,
)
from grader.theory.pumping.game import Membership
from grader.theory.pumping.run_lengths import LONGEST, Runs
from grader.theory.pumping.run_patterns import Match, RunCondition, WordPattern
from grader.theory.regular.machines import DFA

_LONGEST_SPELT = 6_000
_STEPS_PER_TRY = 4
_STEPS_PER_SHARE = 20
_RUNS_PER_STEP = 16

_Equation = tuple[Formula, int]
"""An exponent, and the value that it must have."""


def membership(language: FreeLanguage) -> Membership:
    """Return the quickest test that the language allows."""
    machine = language.machine
    if isinstance(machine, Template):
        if pattern := run_pattern(machine):
            return lambda word, budget: pattern.match(word, budget) is not None
    elif isinstance(machine, Combination) and _works_on_runs(machine):
        tests = [membership(part) for part in language.parts]
        return partial(_holds_by_parts, machine.operator, tests)
    elif language.regular:
        return partial(_dfa_accepts, language.regular.dfa)
    return partial(_holds_when_spelt, language)


def run_pattern(template: Template) -> BlockPattern | WordPattern | None:
    """Return None for a template that only a word that is spelt out can be matched against."""
    if all(len(part.symbols) == 1 and not part.measured for part in template.parts):
        return BlockPattern(template)
    if not any(part.power or part.group for part in template.parts):
        return WordPattern(template)
    return None


def _works_on_runs(combination: Combination) -> bool:
    if combination.operator == "prefixes":
        [part] = combination.parts
        return isinstance(part, Template) and _are_bounds_on_counts(part)
    return combination.operator not in ("concat", "star")


def _are_bounds_on_counts(template: Template) -> bool:
    """Whether the template is one word variable, under linear bounds that are joined by `and`."""

    def are_bounds(term: Term) -> bool:
        if not isinstance(term, Operation):
            return False
        if term.sign == "and":
            return all(map(are_bounds, term.operands))
        if term.sign not in COMPARISONS or term.sign == "!=":
            return False
        try:
            linear_sum(Operation("-", term.operands))
        except OutOfScope:
            return False
        return True

    condition = template.condition
    return template.is_one_word and condition is not None and are_bounds(condition.tree)


def _holds_by_parts(
    operator: Operator, tests: list[Membership], word: Runs, budget: Budget
) -> bool:
    asked = [word.reversal()] if operator == "reverse" else [word]
    if operator == "prefixes":
        budget.spend(len(word.runs) ** 2 // _RUNS_PER_STEP)  # before the memory is taken
        asked = [word.between(0, end) for end in [0, *word.ends]]
    return joined_verdict(operator, (test(one, budget) for one in asked for test in tests))


def _holds_when_spelt(language: FreeLanguage, word: Runs, budget: Budget) -> bool:
    text = word.spelt(_LONGEST_SPELT)
    budget.spend(len(text))
    return language.holds(language.decode(text), budget)


def _dfa_accepts(dfa: DFA, word: Runs, budget: Budget) -> bool:
    state = dfa.start
    for symbol, count in word.runs:
        visited: dict[int, int] = {}  # each state, with how many symbols of the run lead to it
        while len(visited) < count and state not in visited:
            visited[state] = len(visited)
            state = dfa.rows[state][ord(symbol)]
        budget.spend(len(visited))
        if len(visited) < count:
            cycle = list(visited)[visited[state] :]
            state = cycle[(count - len(visited)) % len(cycle)]
    return dfa.accepting[state]


class BlockPattern:
    """A pattern in which each part is one symbol, perhaps with an exponent."""

    def __init__(self, template: Template) -> None:
        self._parts, self._slack = template.parts, template.slack
        self.condition = RunCondition(template.condition)

    def match(self, word: Runs, budget: Budget) -> Match | None:
        if len(word.runs) > len(self._parts):
            return None
        for equations in self._shares(0, word, budget):
            for values in _solutions(equations, {}, word.length + self._slack, budget):
                budget.spend(_STEPS_PER_TRY)
                if match := self.condition.match({WHOLE_WORD: word}, values):
                    return match
        return None

    def _shares(self, place: int, rest: Runs, budget: Budget) -> Iterator[list[_Equation]]:
        """Yield each way to share out `rest` among the parts from `place` on."""
        if place == len(self._parts):
            yield []
            return
        part = self._parts[place]
        for taken in self._amounts(place, rest):
            budget.spend(_STEPS_PER_SHARE)
            for equations in self._shares(place + 1, rest.between(taken, rest.length), budget):
                yield [(part.power, taken), *equations] if part.power else equations

    def _amounts(self, place: int, rest: Runs) -> Iterator[int]:
        """Yield how many symbols the part can take, so that the later parts have a chance."""
        part = self._parts[place]
        run = 0
        if rest.runs and rest.runs[0][0] == part.symbols:
            run = rest.runs[0][1]
        may_take_all = self._has_symbols_for(place + 1, rest.between(run, rest.length))
        may_leave_some = self._has_symbols_for(place + 1, rest)
        if may_take_all and (part.power or run == 1):
            yield run
        if may_leave_some and part.power:
            yield from range(run)
        elif may_leave_some and run > 1:
            yield 1

    def _has_symbols_for(self, place: int, rest: Runs) -> bool:
        """Whether the symbols of the runs come, in their order, among the parts from `place` on."""
        unused = (part.symbols for part in self._parts[place:])
        return all(symbol in unused for symbol, _ in rest.runs)  # each search goes on from the last


def _solutions(
    equations: list[_Equation], values: Values, largest: int, budget: Budget
) -> Iterator[Values]:
    """Yield each way to solve the equations with more `values`, of which none is over `largest`."""
    if not equations:
        yield values
        return

    def unknowns(equation: _Equation) -> list[str]:
        return [name for name in equation[0].numbers if name not in values]

    easiest, *others = sorted(equations, key=lambda equation: len(unknowns(equation)))
    power, wanted = easiest
    names = unknowns(easiest)
    if not names:
        if _value(power, values, budget) == wanted:
            yield from _solutions(others, values, largest, budget)
    elif len(names) == 1:
        for number in _roots(easiest, names[0], values, largest, budget):
            yield from _solutions(others, values | {names[0]: number}, largest, budget)
    else:
        for number in range(largest + 1):
            yield from _solutions(equations, values | {names[0]: number}, largest, budget)


def _roots(
    equation: _Equation, name: str, values: Values, largest: int, budget: Budget
) -> Iterator[int]:
    """Yield the values of the equation's one unknown that solve it."""
    power, wanted = equation
    if power.tree == name:
        yield wanted
        return

    def value_at(number: int) -> int:
        return _value(power, values | {name: number}, budget)

    low, high = 0, 1
    while high <= largest and value_at(high) < wanted:
        low, high = high, 2 * high
    while low < high:
        middle = (low + high) // 2
        if value_at(middle) < wanted:
            low = middle + 1
        else:
            high = middle
    while low <= largest and value_at(low) == wanted:  # n! is 1 for both 0 and 1
        yield low
        low += 1


def _value(power: Formula, values: Values, budget: Budget) -> int:
    """An exponent with no value counts as below every run, and a huge one as above."""
    budget.spend(_STEPS_PER_TRY)
    try:
        return power.value(values)
    except TooLarge:
        return LONGEST + 1
    except Undefined:
        return -1
