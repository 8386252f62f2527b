"""Parsing regular expressions, and settling what `+` means in one."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

from grader.errors import GraderError, Problem, fault, located
from grader.limits import Limits
from grader.reading.documents import Expression
from grader.reading.notation.regex_tokens import (
    ATOM,
    CLOSE,
    DOT,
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
MEANING: dict[Plus, str] = {"union": "union", "repeat": "one or more"}
OTHER: dict[Plus, Plus] = {"union": "repeat", "repeat": "union"}
_BEGINNINGS, _AFTER_AN_OPERAND = {ATOM, OPEN}, {REPEAT, DOT}
_POSTFIX = {(0, None): Op.STAR, (1, None): Op.PLUS, (0, 1): Op.OPTION}


@dataclass(frozen=True)
class RegexReading:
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
        if all(token[0] != PLUS for token in self.tokens):
            return None
        plus = OTHER[self.plus]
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
        limits.check("regex_size", len(text) // 4)
        tokens, notes = tokenize(text, alphabet, expression.jflap)
        if alphabet is None:
            alphabet = tuple(sorted({s for kind, v, _, _ in tokens if kind == ATOM for s in v[1]}))
            if any(not value[1] for kind, value, _, _ in tokens if kind == ATOM) or "[^" in text:
                tokens, notes = tokenize(text, alphabet, expression.jflap)
        setting: Plus | None = "union" if expression.jflap else plus
        plus = setting or _usual_plus(tokens)
        nodes = parse(tokens, plus, text, limits)
    machine = Regex(alphabet, nodes, text)
    notes += expression.notes
    return RegexReading(machine, tokens, plus, bool(setting), limits, (*notes,), expression.line)


def _usual_plus(tokens: list[Token]) -> Plus:
    kinds = [token[0] for token in tokens]
    if PLUS not in kinds:
        return "union"
    after_plus = (after for kind, after in zip(kinds, [*kinds[1:], CLOSE]) if kind == PLUS)
    if UNION in kinds or any(after not in (ATOM, OPEN) for after in after_plus):
        return "repeat"
    return "union"


def parse(tokens: list[Token], plus: Plus, text: str, limits: Limits) -> tuple[Node, ...]:
    """Return the nodes in postfix order. Star binds tightest, then concatenation, then union."""
    nodes: list[Node] = []
    emit, concat = nodes.append, Op.CONCAT
    groups: list[tuple[Token, int, int, int, bool, int]] = []
    factors = 0  # operands of the current branch that are not yet joined: 0, 1 or 2
    branched = False  # whether an earlier branch of this group awaits its union
    group_at = branch_at = operand_at = tokens[0][2] if tokens else 0  # places in the text
    operand = 0  # where the last operand begins among the nodes
    last: Token = (OPEN, None, 0, 0)
    ending: Token = (CLOSE, None, len(text), len(text))

    for token in (*tokens, ending):
        kind, value, start, end = token
        if kind == PLUS:
            kind, value = (UNION, None) if plus == "union" else (REPEAT, (1, None))
        if kind in _BEGINNINGS:
            if factors == 2:
                emit((concat, (), branch_at, last[3]))
                factors = 1
            elif not factors:
                branch_at = start
            if kind == ATOM:
                operand, operand_at = len(nodes), start
                emit((value[0], value[1], start, end))
                factors += 1
            else:
                groups.append((token, factors, group_at, branch_at, branched, len(nodes)))
                if len(groups) > limits.nesting:
                    limits.check("nesting", len(groups))
                factors, branched, group_at = 0, False, end
        elif kind in _AFTER_AN_OPERAND:
            if not factors or last[0] == DOT:
                raise _error(text, token, plus, "has nothing before it to apply to")
            if value in _POSTFIX:
                emit((_POSTFIX[value], (), operand_at, end))
            elif kind == REPEAT:
                _repeat(nodes, operand, value, (operand_at, end), limits)
        else:
            if last[0] == DOT or not factors:
                emit(_absent(text, last, token, plus, bool(groups)))
            elif factors == 2:
                emit((concat, (), branch_at, last[3]))
            if branched:
                emit((Op.UNION, (), group_at, last[3]))
            factors, branched = 0, True
            if kind == CLOSE and (value or groups):
                if not groups:
                    raise _error(text, token, plus, "closes no bracket")
                opening, factors, group_at, branch_at, branched, operand = groups.pop()
                if opening[1] != value:
                    raise _error(text, opening, plus, "is never closed")
                operand_at = opening[2]
                factors += 1
        last = token
    limits.check("regex_size", len(nodes))
    return tuple(nodes)


def _absent(text: str, last: Token, token: Token, plus: Plus, bracketed: bool) -> Node:
    """What a branch with nothing in it means: `()` and `(a|)` hold ε, and `{}` is ∅."""
    around = last[0], token[0]
    if around == (OPEN, CLOSE) and not last[1] and not token[1]:
        raise fault("empty", "There is no expression here. Write `ε` for the empty word.")
    if around == (OPEN, CLOSE) or (bracketed and around in ((OPEN, UNION), (UNION, CLOSE))):
        empty_set = around == (OPEN, CLOSE) and last[1] == "{"
        return Op.EMPTY_SET if empty_set else Op.EMPTY_WORD, (), last[2], token[3]
    if last[0] == OPEN:
        raise _error(text, token, plus, "has nothing before it")
    raise _error(text, last, plus, "has nothing after it")


def _error(text: str, token: Token, plus: Plus, complaint: str) -> GraderError:
    reason = f"This {quote(text[token[2] : token[3]])} {complaint}."
    if token[0] == PLUS:
        instead = "`^+` for one or more" if plus == "union" else "`|` for union"
        reason += f" Here `+` means {MEANING[plus]}; write {instead}."
    return GraderError(problem_at(text, token[2], "regex-syntax", reason))


def _repeat(
    nodes: list[Node],
    operand: int,
    bounds: tuple[int, int | None],
    span: tuple[int, int],
    limits: Limits,
) -> None:
    """Apply a count to `nodes[operand:]`. `r{1,3}` becomes `r(r(r)?)?`."""
    least, most = bounds
    body = nodes[operand:]
    copies = least if most is None else most
    limits.check("regex_size", operand + copies * (len(body) + 1) - 1)
    nodes[operand:] = body * copies or [(Op.EMPTY_WORD, (), *span)]
    if most is None:
        nodes.append((Op.PLUS, (), *span))
    for copy in reversed(range(copies)):
        if copy >= least:
            nodes.append((Op.OPTION, (), *span))
        if copy:
            nodes.append((Op.CONCAT, (), *span))
