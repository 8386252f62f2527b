"""Imitating one grammar's rules with another's parser, which proves an inclusion.

To show that S → (S)S | ε gives only words of a second grammar, run the second as a top-down parser,
whose stack is the form that it still expects. An effect is a set of pairs (α, β), and it is true of
a word w if α ⇒* wβ for each pair. A summary of a variable, for some tops of the stack, is a list of
effects such that one of them is true of each word of the variable.

The summaries begin empty. Each rule is run with the summaries of its variables, and the effects
that it has are added, until nothing changes (Sharir and Pnueli, 1981). Then they are right, by
induction on derivations. If every effect of the start takes the parser from its own start to the
empty stack, the parser accepts every word. That is the proof.

Only a few items at the top of a stack are shown to a variable, and deep stacks are forgotten. Both
can only lose pairs, and an effect with fewer pairs is still true. For the same reason only the
least effects are kept. The method suits brackets and expressions, where both stacks rise and fall
together (Alur and Madhusudan, 2004). It is exponential at worst.
"""

from __future__ import annotations

from collections.abc import Iterable
from itertools import islice

from grader.theory.budget import Budget
from grader.theory.context_free.proofs.left_recursion import without_left_recursion
from grader.theory.context_free.proofs.proper_grammars import Form, ProperGrammar, first_steps
from grader.theory.search import grouped

_STEPS_PER_EFFECT = 3
_Effect = frozenset[tuple[Form, Form]]
_Call = tuple[int, frozenset[Form]]
"""A variable, and the tops of the stacks on which its words are read."""


class _Stuck(Exception):
    """The parser has no stack left, after the beginning of some word."""


def within_by_imitation(
    inner: ProperGrammar, outer: ProperGrammar, shown: int, budget: Budget
) -> bool:
    """True proves that `outer` has every non-empty word of `inner`.

    A variable is shown the top `shown` items of each stack.
    """
    try:
        _Imitation(inner, outer, shown, budget).summarise()
    except _Stuck:
        return False
    return True


def _least(effects: Iterable[_Effect], budget: Budget) -> list[_Effect]:
    """Leave out each effect that includes another."""
    kept: list[_Effect] = []
    for effect in sorted(effects, key=len):
        budget.spend(1 + len(kept))
        if not any(smaller <= effect for smaller in kept):
            kept.append(effect)
    return kept


class _Imitation:
    def __init__(
        self, inner: ProperGrammar, outer: ProperGrammar, shown: int, budget: Budget
    ) -> None:
        self._inner, self._shown, self._budget = inner, shown, budget
        self._parser = without_left_recursion(outer, budget)
        lengths = [len(form) for forms in self._parser.values() for form in forms]
        self._deepest = shown + max(lengths, default=0)
        self._start = (outer.start,)
        self._readings: dict[int, dict[int, list[Form]]] = {}
        self._summaries: dict[_Call, list[_Effect]] = {}
        # The dictionaries serve as sets that keep their order.
        self._callers: dict[_Call, dict[_Call, None]] = {}
        self._waiting: dict[_Call, None] = {}

    def summarise(self) -> None:
        """Work out the summaries. Raises _Stuck unless they show that every word is accepted."""
        whole = (self._inner.start, frozenset([self._start]))
        self._summaries[whole], self._callers[whole] = [], {}
        self._waiting[whole] = None
        while self._waiting:
            call = next(iter(self._waiting))
            del self._waiting[call]
            variable, _ = call
            found = [new for form in self._inner.bodies[variable] for new in self._run(form, call)]
            summary = _least(self._summaries[call] + found, self._budget)
            if call == whole and any((self._start, ()) not in effect for effect in summary):
                raise _Stuck
            if set(summary) != set(self._summaries[call]):
                self._summaries[call] = summary
                self._waiting |= self._callers[call]

    def _run(self, form: Form, call: _Call) -> list[_Effect]:
        """Return the effects of a body, given the summaries so far."""
        _, tops = call
        effects = [frozenset((top, top) for top in tops)]
        for item in form:
            if item in self._inner.bodies:
                effects = [new for old in effects for new in self._after_variable(old, item, call)]
            else:
                effects = [self._after_symbol(old, item) for old in effects]
            if not all(effects):
                raise _Stuck
            effects = _least(effects, self._budget)
        return effects

    def _after_symbol(self, effect: _Effect, symbol: int) -> _Effect:
        pairs = (
            (origin, pushed + stack[1:])
            for origin, stack in effect
            if stack
            for pushed in self._replacements(stack[0]).get(symbol, [])
        )
        return self._shallow(pairs, effect)

    def _replacements(self, top: int) -> dict[int, list[Form]]:
        """Return, for each symbol, what the parser may put in place of `top` as it reads that."""
        if top not in self._readings:
            forms = first_steps((top,), self._parser, self._deepest + 1, self._budget)
            self._readings[top] = grouped((form[0], form[1:]) for form in forms)
        return self._readings[top]

    def _after_variable(self, effect: _Effect, variable: int, caller: _Call) -> list[_Effect]:
        shown = self._shown
        self._budget.spend(len(effect))
        under = grouped(
            (stack[:shown], (origin, stack[shown:])) for origin, stack in effect if stack
        )
        call = (variable, frozenset(under))
        if call not in self._summaries:
            self._summaries[call], self._callers[call] = [], {}
            self._waiting[call] = None
        self._callers[call][caller] = None
        return [
            self._shallow(
                ((origin, left + hidden) for top, left in inner for origin, hidden in under[top]),
                effect,
            )
            for inner in self._summaries[call]
        ]

    def _shallow(self, pairs: Iterable[tuple[Form, Form]], old: _Effect) -> _Effect:
        """Return the pairs whose stacks are not too deep, and pay for making them from `old`."""
        made = list(islice(pairs, self._budget.left + 1))  # any more could not be paid for
        self._budget.spend(_STEPS_PER_EFFECT + len(old) + len(made))
        return frozenset([(origin, stack) for origin, stack in made if len(stack) <= self._deepest])
