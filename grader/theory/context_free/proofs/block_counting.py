"""Counting, which decides equality for languages within a*b*c* or the like (Ginsburg, 1966).

Call each starred symbol a block, and put every symbol of a word into the first block that can take
it. Over a*b*a*, the word aabaaa has the counts (2, 1, 3), and aa has (2, 0, 0). A word has one
vector of counts, and the vector gives back the word. That is why this is a proof: two languages
within the blocks are equal exactly if their sets of vectors are.

A grammar's vectors are the symbol counts of its product with the blocks (semilinear_sets.py). A
template's are its exponents, under its condition. Both become automata (binary_automata.py), and
those are compared. Each of these steps is exponential at worst, and small for a textbook's
language.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby, product

from grader.theory.budget import Budget
from grader.theory.context_free.proofs.binary_automata import VectorSet, binary_automaton
from grader.theory.context_free.proofs.explored_automata import accept_the_same
from grader.theory.context_free.proofs.linear_conditions import (
    Connective,
    OutOfScope,
    Sum,
    all_of,
    compared_with_zero,
)
from grader.theory.context_free.proofs.linear_templates import Run, as_runs
from grader.theory.context_free.proofs.proper_grammars import Bodies, Form, ProperGrammar
from grader.theory.context_free.proofs.semilinear_sets import LinearSet, symbol_counts
from grader.theory.context_free.set_builder import Template

_MOST_BLOCKS = 7
_STEPS_PER_RUN = 40
_Span = tuple[int, int, int]
"""A variable, the block that is reached before its word, and the block that is reached after it."""


def equal_by_counting(left: ProperGrammar, right: ProperGrammar | Template, budget: Budget) -> bool:
    """Decide whether the languages are equal. Raises OutOfScope if they do not lie in blocks."""
    shapes = _shapes(left, budget)
    if isinstance(right, Template):
        runs, condition = as_runs(right)
        blocks = _blocks_for([_shape(tuple(run.symbol for run in runs)), *shapes])
        right_sets = [
            VectorSet(entries, all_of(condition, *case.parts), budget)
            for entries, case in _placements(runs, blocks, budget)
        ]
    else:
        blocks = _blocks_for(shapes + _shapes(right, budget))
        right_sets = _grammar_sets(right, blocks, budget)
    left_sets = _grammar_sets(left, blocks, budget)
    one, other = (binary_automaton(sets, len(blocks), budget) for sets in (left_sets, right_sets))
    return accept_the_same(one, other, budget)


def _shape(word: Form) -> Form:
    """Return the word with each run of one symbol cut to a single one: aabaaa has the shape aba."""
    shape = tuple(symbol for symbol, _ in groupby(word))
    if len(shape) > _MOST_BLOCKS:
        raise OutOfScope
    return shape


def _shapes(grammar: ProperGrammar, budget: Budget) -> list[Form]:
    """Return the shapes of all the grammar's words."""
    shapes: dict[int, set[Form]] = {head: set() for head in grammar.bodies}
    while True:
        count = sum(map(len, shapes.values()))
        for head, forms in reversed(grammar.bodies.items()):
            for form in forms:
                so_far: set[Form] = {()}
                for item in form:
                    endings = shapes.get(item, {(item,)})
                    budget.spend(1 + 2 * len(so_far) * len(endings))
                    so_far = {_shape(shape + ending) for shape in so_far for ending in endings}
                shapes[head] |= so_far
        if sum(map(len, shapes.values())) == count:
            return sorted(shapes[grammar.start])


def _next_block(blocks: Form, block: int, symbol: int) -> int | None:
    """Return the first block from this one on that takes the symbol, if any does."""
    return blocks.index(symbol, block) if symbol in blocks[block:] else None


def _blocks_for(shapes: list[Form]) -> Form:
    """Return blocks that every shape fits into."""
    blocks: Form = ()
    for shape in sorted(shapes, key=len, reverse=True):
        block = 0
        for symbol in shape:
            if symbol not in blocks[block:]:
                blocks += (symbol,)
            block = blocks.index(symbol, block)
    if not 0 < len(blocks) <= _MOST_BLOCKS:
        raise OutOfScope
    return blocks


def _placements(
    runs: list[Run], blocks: Form, budget: Budget
) -> Iterator[tuple[list[Sum], Connective]]:
    """Yield the counts of a template's words, each with the case in which they hold.

    In aⁿbᵐaᵏ the last run joins the first block if m = 0. So if a symbol has several blocks, there
    is a case for each choice of the runs that are empty.
    """
    signs = [">="] if len(set(blocks)) == len(blocks) else ["=", ">"]
    for chosen in product(signs, repeat=len(runs)):
        budget.spend(_STEPS_PER_RUN * len(runs))
        entries, block = [Sum(0)] * len(blocks), 0
        for run, sign in zip(runs, chosen):
            if sign != "=":
                block = blocks.index(run.symbol, block)
                entries[block] = entries[block].plus(run.length)
        case = [compared_with_zero(sign, run.length) for run, sign in zip(runs, chosen)]
        yield entries, all_of(*case)


def _grammar_sets(grammar: ProperGrammar, blocks: Form, budget: Budget) -> list[VectorSet]:
    bodies, start = _product(grammar, blocks, budget)
    return [
        VectorSet(_entries(part), all_of(), budget)
        for part in symbol_counts(bodies, start, len(blocks), budget)
    ]


def _entries(part: LinearSet) -> list[Sum]:
    """Write a linear set as sums, with an unknown for how often each period is taken."""
    entries = [Sum(constant) for constant in part.base]
    for number, period in enumerate(part.periods):
        unknown = Sum(0, ((str(number), 1),))
        entries = [entry.plus(unknown, amount) for entry, amount in zip(entries, period)]
    return entries


def _product(grammar: ProperGrammar, blocks: Form, budget: Budget) -> tuple[Bodies, int]:
    """Return a grammar, and its start, for the same words with each symbol's block in its place."""
    start = len(blocks)
    if len(set(blocks)) == len(blocks):  # each symbol has one block, wherever it stands
        codes = {symbol: block for block, symbol in enumerate(blocks)}
        codes |= {head: start + number for number, head in enumerate(grammar.bodies, 1)}
        bodies = {
            codes[head]: [tuple(codes[item] for item in form) for form in forms]
            for head, forms in grammar.bodies.items()
        }
        whole_words = [codes[grammar.start]]
    else:
        bodies, numbers = _spans(grammar, blocks, budget)
        whole_words = [number for span, number in numbers.items() if span[:2] == (grammar.start, 0)]
    bodies[start] = [(number,) for number in whole_words]
    if grammar.has_empty_word:
        bodies[start].append(())
    return bodies, start


def _spans(grammar: ProperGrammar, blocks: Form, budget: Budget) -> tuple[Bodies, dict[_Span, int]]:
    """Return the rules of the spans that can occur, and the number of each span."""
    numbers: dict[_Span, int] = {}
    ends: dict[tuple[int, int], set[int]] = {(grammar.start, 0): set()}

    def readings(form: Form, block: int) -> list[tuple[Form, int]]:
        """Return the form in terms of blocks and known spans, with the block that it ends in."""
        ways: list[tuple[Form, int]] = [((), block)]
        for item in form:
            budget.spend(1 + len(ways))
            if item in grammar.bodies:
                ways = [
                    ((*read, numbers[item, here, end]), end)
                    for read, here in ways
                    for end in ends.setdefault((item, here), set())
                ]
            else:
                moved = [(read, _next_block(blocks, here, item)) for read, here in ways]
                ways = [((*read, end), end) for read, end in moved if end is not None]
        return ways

    while True:
        size = len(ends) + len(numbers)
        bodies: Bodies = {}
        for head, block in reversed(list(ends)):
            for form in grammar.bodies[head]:
                for read, end in readings(form, block):
                    number = numbers.setdefault((head, block, end), len(blocks) + 1 + len(numbers))
                    ends[head, block].add(end)
                    bodies.setdefault(number, []).append(read)
        if len(ends) + len(numbers) == size:
            return bodies, numbers
