"""One small change that makes a regex right, and the branch that lets a wrong word in."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache

from grader.errors import BudgetError, GraderError
from grader.limits import Limits
from grader.reading.notation.regex import Plus, RegexReading, parse
from grader.reading.notation.regex_tokens import (
    ATOM,
    CLOSE,
    EMPTY_WORD,
    ONE_OR_MORE,
    OPEN,
    OPTION,
    PLUS,
    REPEAT,
    STAR,
    UNION,
    Token,
)
from grader.results.exhibits import Span
from grader.theory.budget import Budget
from grader.theory.regular import closure_properties, dfa_equivalence
from grader.theory.regular.machines import DFA, Op, Regex
from grader.theory.regular.simulation import accepting_path, accepts
from grader.theory.regular.subset_construction import determinize, subsets
from grader.theory.regular.thompson import thompson
from grader.theory.words import Alphabet, Word
from grader.wording import spell

REPAIR_STEPS, MOST_TOKENS = 400_000, 200
_Written = tuple[tuple[str, object], str]
"""A token without a span, and its text."""
_Splice = tuple[int, int, tuple[_Written, ...]]
"""Replace the tokens from one index up to another."""
_OPEN: _Written = ((OPEN, "("), "(")
_CLOSE: _Written = ((CLOSE, "("), ")")


@dataclass(frozen=True)
class RegexRepair:
    text: str
    spans: tuple[Span, ...]
    """Where the original text changes."""


def repair_regex(
    reading: RegexReading, goal: DFA, refuters: list[tuple[Word, bool]]
) -> RegexRepair | None:
    """Try each change of one token or one pair of brackets, on misjudged words first."""
    if len(reading.tokens) > MOST_TOKENS:
        return None
    unplaced = tuple((kind, value, 0, 0) for kind, value, _, _ in reading.tokens)
    splices = _search(unplaced, reading.plus, reading.limits, goal, tuple(refuters))
    return _spliced(reading.machine.text, reading.tokens, splices) if splices else None


@lru_cache(maxsize=4096)
def _search(
    tokens: tuple[Token, ...],
    plus: Plus,
    limits: Limits,
    goal: DFA,
    misjudged: tuple[tuple[Word, bool], ...],
) -> tuple[_Splice, ...] | None:
    budget, alphabet, refuters = Budget(REPAIR_STEPS), goal.alphabet, list(misjudged)
    columns = {symbol: index for index, symbol in enumerate(alphabet)}
    may_grow = all(wanted for _, wanted in refuters)
    with suppress(BudgetError):
        for splices in _candidates(tokens, plus, alphabet, may_grow):
            changed: list[Token] = list(tokens)
            for first, last, written in reversed(splices):
                changed[first:last] = [(kind, value, 0, 0) for (kind, value), _ in written]
            try:
                nodes = parse(changed, plus, "", limits)
            except GraderError:
                continue
            budget.spend(2 * len(nodes))
            candidate = Regex(alphabet, nodes, "")
            view = subsets(candidate)
            for word, wanted in refuters:
                states = view.start
                for symbol in word:
                    states = view.step(states, budget)[columns[symbol]]
                if bool(states & view.final) != wanted:
                    break
            else:
                found = dfa_equivalence.counterexample(determinize(candidate, budget), goal)
                if found is None:
                    return splices
                refuters.insert(0, (found, accepts(goal, found)))
    return None


def _spliced(text: str, tokens: list[Token], splices: tuple[_Splice, ...]) -> RegexRepair:
    spans = []
    for first, last, written in reversed(splices):
        start = tokens[first][2] if last > first or not first else tokens[first - 1][3]
        end = tokens[last - 1][3] if last > first else start
        text = text[:start] + "".join(piece for _, piece in written) + text[end:]
        near = tokens[max(0, first - 1)][2], tokens[min(len(tokens) - 1, last)][3]
        spans.append(near)
    return RegexRepair(text, tuple(reversed(spans)))


def _candidates(
    tokens: Sequence[Token], plus: Plus, alphabet: Alphabet, may_grow: bool
) -> Iterator[tuple[_Splice, ...]]:
    """Unless the language `may_grow`, changes that only add words are left out."""
    as_union = plus == "union" and any(token[0] == PLUS for token in tokens)
    union: _Written = ((UNION, None), "+" if as_union else "∪" if "|" in alphabet else "|")
    empty: _Written = (EMPTY_WORD, spell((), alphabet).replace('""', "()"))
    repeats: list[_Written] = [(STAR, "*"), (ONE_OR_MORE, "^+"), (OPTION, "?")]
    gap = "" if all(len(symbol) == 1 for symbol in alphabet) else " "
    atoms: list[_Written] = [((ATOM, (Op.SYMBOL, (s,))), gap + s + gap) for s in alphabet]
    kinds = [token[0] for token in tokens]
    if plus == "repeat":
        kinds = [REPEAT if kind == PLUS else kind for kind in kinds]
    ends = [at + 1 for at, kind in enumerate(kinds) if kind in (ATOM, CLOSE, REPEAT)]
    begins = [at for at, kind in enumerate(kinds) if kind in (ATOM, OPEN)]

    for at in ends if may_grow else ():
        if at == len(kinds) or kinds[at] == CLOSE:
            yield ((at, at, (union, empty)),)
        if kinds[at - 1] != REPEAT:
            yield from (((at, at, (repeat,)),) for repeat in repeats)
    for at, kind in enumerate(kinds):
        if kind not in (OPEN, CLOSE):
            yield ((at, at + 1, ()),)
            swaps = [*atoms, empty] if kind == ATOM else [*repeats, union]
            yield from (((at, at + 1, (new,)),) for new in swaps if new[0] != tokens[at][:2])
    for at in range(len(kinds) + 1):
        # A symbol put after the same symbol was already tried before it, unless a star follows.
        before = tokens[at - 1][:2] if at and REPEAT not in kinds[at : at + 1] else None
        yield from (((at, at, (new,)),) for new in atoms if new[0] != before)
        if at in ends and at in begins:
            yield ((at, at, (union,)),)

    depth, opened, pairs = [0], [], []
    for at, kind in enumerate(kinds):
        depth.append(depth[-1] + (kind == OPEN) - (kind == CLOSE))
        if kind == OPEN:
            opened.append(at)
        elif kind == CLOSE:
            pairs.append((opened.pop(), at))
    for left, right in pairs:
        yield (left, left + 1, ()), (right, right + 1, ())
        for at in ends:
            if at > left + 1 and depth[at] - (at <= right) == depth[left]:
                yield tuple(sorted([(right, right + 1, ()), (at, at, (_CLOSE,))], key=_place))
        for at in begins:
            if at < right and depth[at] - (at > left) == depth[left]:
                yield tuple(sorted([(left, left + 1, ()), (at, at, (_OPEN,))], key=_place))
    for left in begins:
        for right in (end for end in ends if end > left + 1 and depth[end] == depth[left]):
            has_union = any(kind in (UNION, PLUS) for kind in kinds[left:right])
            if min(depth[left:right]) >= depth[left] and (
                has_union or REPEAT in kinds[right : right + 1]
            ):
                yield (left, left, (_OPEN,)), (right, right, (_CLOSE,))


def _place(splice: _Splice) -> tuple[int, int]:
    return splice[0], splice[1]


def guilty_branch(regex: Regex, word: Word, answer: DFA, goal: DFA) -> Span | None:
    """Return the alternative through which the regex wrongly matches the word.

    Best is the smallest one that can go without losing a right word; next, the outermost one
    that the word needs.
    """
    path = accepting_path(thompson(regex), word)
    if path is None:
        return None
    # In Thompson's automaton an empty move from the entry of a union enters one of its operands.
    branches = {
        move.target // 2
        for move in path[1]
        if move.source % 2 == 0
        and regex.nodes[move.source // 2][0] is Op.UNION
        and regex.nodes[move.target // 2][0] is not Op.UNION
    }
    spans = sorted({regex.nodes[node][2:] for node in branches}, key=lambda s: (s[1] - s[0], s))
    budget = Budget(REPAIR_STEPS)
    needed = None
    with suppress(BudgetError):
        right = closure_properties.product(answer, goal, lambda one, other: one and other, budget)
        for span in spans:
            nodes = []
            for index, node in enumerate(regex.nodes):
                nodes.append(node)
                if index in branches and node[2:] == span:
                    nodes += [(Op.EMPTY_SET, (), *span), (Op.CONCAT, (), *span)]
            budget.spend(len(nodes))
            without = determinize(replace(regex, nodes=tuple(nodes)), budget)
            if not accepts(without, word):
                if dfa_equivalence.only_in(right, without, budget) is None:
                    return span
                needed = span
    outermost = spans[-1] if spans and regex.nodes[-1][0] is Op.UNION else None
    return outermost or needed
