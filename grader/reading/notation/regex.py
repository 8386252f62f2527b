"""Parsing regular expressions, and settling what `+` means in one."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from typing import Any, Literal

from grader.errors import GraderError, Problem, fault, located
from grader.limits import Limits
from grader.reading.documents import Expression
from grader.reading.notation.regex_tokens import (
    ATOM,
    CLOSE,
    DOT,
    EMPTY_WORD,
    ONE_OR_MORE,
    OPEN,
    PLUS,
    REPEAT,
    UNION,
    Token,
    problem_at,
    tokenize,
)
from grader.theory.regular.machines import Node, Op, Regex
from grader.theory.words import Alphabet
from grader.wording import quote

Plus = Literal["union", "repeat"]
PLUS_MEANING: dict[Plus, str] = {"union": "union", "repeat": "one or more"}
OTHER: dict[Plus, Plus] = {"union": "repeat", "repeat": "union"}

PLUS_AS: dict[Plus, tuple[str, Any]] = {"union": (UNION, None), "repeat": ONE_OR_MORE}
_BEGINS_OPERAND = {ATOM, OPEN}
_FOLLOWS_OPERAND = {REPEAT, DOT}
# The least and most repeats that have an operator of their own.
_POSTFIX = {(0, None): Op.STAR, (1, None): Op.PLUS, (0, 1): Op.OPTION}
# To estimate the size of a regex from its text, so that a huge one is refused unread.
_CHARACTERS_PER_NODE = 4


@dataclass(frozen=True)
class RegexReading:
    """A regular expression, with the tokens that it was parsed from."""

    machine: Regex
    tokens: list[Token] = field(compare=False)
    plus: Plus
    """How `+` was read."""
    settled: bool
    """Whether a setting or the file's format chose that, and not the rule of thumb."""
    limits: Limits
    notes: tuple[Problem, ...] = ()
    line: int | None = field(default=None, compare=False)

    @cached_property
    def other(self) -> RegexReading | None:
        """The expression with `+` read the other way, if it has one and parses so."""
        if all(kind != PLUS for kind, _, _, _ in self.tokens):
            return None
        plus = OTHER[self.plus]
        if plus == "repeat" and _plus_meets_empty_word(self.tokens):
            return None
        try:
            nodes = parse(self.tokens, plus, self.machine.text, self.limits)
        except GraderError:
            return None
        return replace(self, machine=replace(self.machine, nodes=nodes), plus=plus)


def read_regex(
    expression: Expression, alphabet: Alphabet | None, plus: Plus | None, limits: Limits
) -> RegexReading:
    """Without an alphabet, the symbols that the expression names are its alphabet."""
    text = expression.text
    with located(line=expression.line):
        limits.check("regex_size", len(text) // _CHARACTERS_PER_NODE)
        tokens, notes = tokenize(text, alphabet, expression.jflap)
        if alphabet is None:
            atoms = [value for kind, value, _, _ in tokens if kind == ATOM]
            alphabet = tuple(sorted({symbol for _, symbols in atoms for symbol in symbols}))
            # `Σ` and `[^a]` stand for no symbols until the alphabet is known, so read them again.
            if any(not symbols for _, symbols in atoms) or "[^" in text:
                tokens, notes = tokenize(text, alphabet, expression.jflap)
        if expression.jflap:
            plus = "union"
        settled = plus is not None
        plus = plus or _usual_plus(tokens)
        nodes = parse(tokens, plus, text, limits)
    machine = Regex(alphabet, nodes, text)
    notes += expression.notes
    return RegexReading(machine, tokens, plus, settled, limits, tuple(notes), expression.line)


def _usual_plus(tokens: list[Token]) -> Plus:
    """The rule of thumb: `+` is a union in `a+b`, but one or more in `a+|b` and in `(ab)+`."""
    kinds = [kind for kind, _, _, _ in tokens]
    if PLUS not in kinds:
        return "union"
    has_other_union = UNION in kinds
    if has_other_union and not _plus_meets_empty_word(tokens):
        return "repeat"
    after_plus = (after for kind, after in pairwise([*kinds, CLOSE]) if kind == PLUS)
    return "union" if _BEGINS_OPERAND.issuperset(after_plus) else "repeat"


def _plus_meets_empty_word(tokens: list[Token]) -> bool:
    """As in `a+ε` or `ε+a`. That is a union, since nobody means `a⁺ε` or `ε⁺a`."""
    meanings = [(kind, value) for kind, value, _, _ in tokens]
    neighbours = {(PLUS, None), EMPTY_WORD}
    return any({before, after} == neighbours for before, after in pairwise(meanings))


def parse(tokens: list[Token], plus: Plus, text: str, limits: Limits) -> tuple[Node, ...]:
    """Return the nodes in postfix order: `ab*|c` becomes `a b * CONCAT c UNION`.

    A group is a union of branches, and a branch is a concatenation of factors. Two factors are
    joined only when a third begins or the branch ends, since a star may yet follow the second.
    An opening bracket sets the current group aside on a stack, so nothing recurses.

    This is one loop over local variables because a call for each token would slow it.
    """
    nodes: list[Node] = []
    emit, concat = nodes.append, Op.CONCAT
    outer_groups: list[tuple[Token, int, bool, int, int, int]] = []
    factors = 0  # of the current branch, not yet joined: 0, 1 or 2
    branched = False  # whether an earlier branch of this group awaits its union
    # Where the current group, branch and factor begin in the text, and the factor in `nodes`.
    group_at = branch_at = factor_at = tokens[0][2] if tokens else 0
    factor_node = 0
    # The whole expression is a group too, between two brackets that have no shape.
    previous: Token = (OPEN, None, 0, 0)
    previous_kind, previous_end = OPEN, 0
    ending: Token = (CLOSE, None, len(text), len(text))
    for token in (*tokens, ending):
        kind, value, start, end = token
        if kind == PLUS:
            kind, value = PLUS_AS[plus]
        if kind in _BEGINS_OPERAND:
            if factors == 2:
                emit((concat, (), branch_at, previous_end))
                factors = 1
            elif factors == 0:
                branch_at = start
            if kind == ATOM:
                factor_node, factor_at = len(nodes), start
                operator, symbols = value
                emit((operator, symbols, start, end))
                factors += 1
            else:
                outer_groups.append((token, factors, branched, group_at, branch_at, len(nodes)))
                if len(outer_groups) > limits.nesting:
                    limits.check("nesting", len(outer_groups))
                factors, branched, group_at = 0, False, end
        elif kind in _FOLLOWS_OPERAND:
            if factors == 0 or previous_kind == DOT:
                raise _error(text, token, plus, "has nothing before it to apply to")
            if value in _POSTFIX:
                emit((_POSTFIX[value], (), factor_at, end))
            elif kind == REPEAT:
                _repeat(nodes, factor_node, value, (factor_at, end), limits)
        else:  # a union or a closing bracket, either of which ends the branch
            if factors == 0 or previous_kind == DOT:
                emit(_empty_branch(text, previous, token, plus, bracketed=bool(outer_groups)))
            elif factors == 2:
                emit((concat, (), branch_at, previous_end))
            if branched:
                emit((Op.UNION, (), group_at, previous_end))
            factors, branched = 0, True
            if kind == CLOSE and outer_groups:  # the group becomes a factor of the one around it
                opening, factors, branched, group_at, branch_at, factor_node = outer_groups.pop()
                _, shape, factor_at, _ = opening
                if shape != value:
                    raise _error(text, opening, plus, "is never closed")
                factors += 1
            elif kind == CLOSE and token is not ending:
                raise _error(text, token, plus, "closes no bracket")
        previous, previous_kind, previous_end = token, kind, end
    limits.check("regex_size", len(nodes))
    return tuple(nodes)


def _empty_branch(text: str, before: Token, after: Token, plus: Plus, bracketed: bool) -> Node:
    """Read the nothing between two tokens: `()` and `(a|)` hold ε, and `{}` is ∅."""
    kind_before, shape_before, start, _ = before
    kind_after, shape_after, _, end = after
    kinds = kind_before, kind_after
    if kinds == (OPEN, CLOSE):
        if shape_before is None and shape_after is None:
            raise fault("empty", "There is no expression here. Write `ε` for the empty word.")
        operator = Op.EMPTY_SET if shape_before == "{" else Op.EMPTY_WORD
        return operator, (), start, end
    if bracketed and kinds in ((OPEN, UNION), (UNION, CLOSE)):
        return Op.EMPTY_WORD, (), start, end
    if kind_before == OPEN:
        raise _error(text, after, plus, "has nothing before it")
    raise _error(text, before, plus, "has nothing after it")


def _error(text: str, token: Token, plus: Plus, complaint: str) -> GraderError:
    """Return an error that points at the token, as in "This `(` is never closed."."""
    kind, _, start, end = token
    reason = f"This {quote(text[start:end])} {complaint}."
    if kind == PLUS:
        instead = "`^+` for one or more" if plus == "union" else "`|` for union"
        reason += f" Here `+` means {PLUS_MEANING[plus]}; write {instead}."
    return GraderError(problem_at(text, start, "regex-syntax", reason))


def _repeat(
    nodes: list[Node],
    first: int,
    bounds: tuple[int, int | None],
    span: tuple[int, int],
    limits: Limits,
) -> None:
    """Repeat `nodes[first:]` in place: `r{1,3}` becomes `r(r(r)?)?`, and `r{2,}` becomes `rr⁺`."""
    least, most = bounds
    body = nodes[first:]
    copies = least if most is None else most
    concatenations = copies - 1
    limits.check("regex_size", first + copies * len(body) + concatenations)
    if copies == 0:
        nodes[first:] = [(Op.EMPTY_WORD, (), *span)]
    else:
        nodes[first:] = body * copies
    if most is None:
        nodes.append((Op.PLUS, (), *span))
    # Join the copies from the last to the first. Those past the least number are optional.
    for copy in reversed(range(copies)):
        if copy >= least:
            nodes.append((Op.OPTION, (), *span))
        if copy > 0:
            nodes.append((Op.CONCAT, (), *span))
