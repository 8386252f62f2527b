"""Finding the calls in a program that build a machine with automata-lib or visual-automata."""

from __future__ import annotations

import ast
import math
import re
from collections.abc import Iterator
from typing import NamedTuple

from grader.errors import Problem, fault
from grader.limits import Limits
from grader.reading.files.python_names import bindings_of, called_name
from grader.reading.files.python_statements import Statement, statements

_CLASSES = ("DFA", "NFA", "GNFA", "DPDA", "NPDA", "DTM", "NTM", "MNTM", "VisualDFA", "VisualNFA")
_CLASS = f"(?:{'|'.join(_CLASSES)})"
SIGN_OF_A_CALL = re.compile(
    # `DFA(states=`, `DFA(**` or `NFA.from_regex(`, but not the `DFA(Q, Σ, δ, s, F)` of a sentence.
    rf"\b{_CLASS} ?\((?:\s|#[^\n]{{0,200}}\n){{0,200}}"
    r"(?:\*\*\w|(?:states|input_symbols|stack_symbols|transitions|initial_state|final_states) *=)"
    rf"|\b{_CLASS}\.[a-z]+_\w+\("
)
_CONVERSIONS = re.compile(r"from_[dn]fa|minify|eliminate_lambda|to_(?:complete|partial)")
OPERATIONS = re.compile(
    r"complement|union|intersection|(?:symmetric_)?difference|reverse|concatenate|kleene_star"
    r"|option|shuffle_product|(?:left|right)_quotient"
)


class Call(NamedTuple):
    """An expression that makes a machine, whether by writing it out or by computing it."""

    node: ast.expr
    kind: str | None
    """The class that is called, or "regex" for `NFA.from_regex`. None if it is computed."""
    first_line: int
    last_line: int
    variable: str
    """The name that the machine is given, or else that of its class."""


class Program:
    """The machines in a text."""

    def __init__(self, text: str, limits: Limits) -> None:
        self.calls: list[Call] = []
        self.broken: list[Statement] = []
        """The statements that seem to build a machine, and are not valid Python."""
        self._conversion_lines: list[int] = []
        self.own_classes: set[str] = set()
        self._classes = {name: name for name in _CLASSES}
        self._machines: set[ast.expr] = set()
        found = list(statements(text, limits))
        try:
            self.bindings = bindings_of(part for statement in found for part in statement.parsed)
            for statement in found:
                self._search(statement)
        except RecursionError:
            raise fault("limit", "This program is nested too deeply to be read.") from None

    def notes_on(self, call: Call) -> tuple[Problem, ...]:
        """Say that a conversion is left out, if one follows the call before any other call does."""
        later = [other.first_line for other in self.calls if other.first_line > call.last_line]
        next_call = min(later, default=math.inf)
        lines = [line for line in self._conversion_lines if call.first_line <= line < next_call]
        text = "Programs are never run, so the machine was read as it is before this line."
        return (Problem("read-as", text, lines[0]),) if lines else ()

    def _search(self, statement: Statement) -> None:
        if statement.error and SIGN_OF_A_CALL.search(statement.text):
            self.broken.append(statement)
        calls = [call for part in statement.parsed for call in self._calls_in(part, part)]
        if len(calls) == 1:  # so that a function is taken whole, with its head
            whole = statement.first_line, statement.last_line
            calls = [Call(calls[0].node, calls[0].kind, *whole, calls[0].variable)]
        self.calls += calls

    def _calls_in(self, node: ast.AST, statement: ast.stmt) -> Iterator[Call]:
        """`statement` is the innermost one that holds the node."""
        for child in ast.iter_child_nodes(node):
            yield from self._calls_in(child, child if isinstance(child, ast.stmt) else statement)
        if isinstance(node, ast.alias) and node.name in _CLASSES:
            self._classes[node.asname or node.name] = node.name
        elif isinstance(node, ast.ClassDef):
            self.own_classes.add(node.name)
        elif isinstance(node, ast.expr) and self._converts(node):
            self._machines.add(node)
            self._conversion_lines.append(node.lineno)
        elif isinstance(node, ast.Call) and self._only_draws(node):
            self._machines.add(node)
        elif isinstance(node, ast.expr) and (self._kind(node) or self._computes(node)):
            self._machines.add(node)
            kind = self._kind(node)
            last_line = statement.end_lineno or statement.lineno
            name = _variable(statement) or kind or "a computed machine"
            yield Call(node, kind, statement.lineno, last_line, name)

    def _class_of(self, node: ast.expr) -> str | None:
        """Return the class that `DFA` or `automata.fa.dfa.DFA` names."""
        match node:
            case ast.Name(name) | ast.Attribute(_, name):
                return self._classes.get(name)
        return None

    def _kind(self, node: ast.expr) -> str | None:
        match node:
            case ast.Call(ast.Attribute(owner, "from_regex")) if self._class_of(owner):
                return "regex"
            case ast.Call(function):
                return self._class_of(function)
        return None

    def _only_draws(self, call: ast.Call) -> bool:
        """As `VisualDFA(dfa)` does."""
        is_visual = (self._kind(call) or "").startswith("Visual")
        names = {keyword.arg for keyword in call.keywords}
        return is_visual and (len(call.args) == 1 or bool(names & {"dfa", "nfa"}))

    def _converts(self, node: ast.expr) -> bool:
        """Whether this gives another machine for the same language, as `dfa.minify()` does."""
        return isinstance(node, ast.Call) and bool(_CONVERSIONS.fullmatch(called_name(node)))

    def _computes(self, node: ast.expr) -> bool:
        """Whether this gives a new language: `a.union(b)`, `~a` or `DFA.from_prefix(...)`."""
        match node:
            case ast.Call(ast.Attribute(owner, method)):
                is_operation = bool(OPERATIONS.fullmatch(method)) and self._is_machine(owner)
                return is_operation or self._class_of(owner) is not None
            case ast.UnaryOp(ast.Invert(), operand) | ast.BinOp(operand):
                return self._is_machine(operand)
        return False

    def _is_machine(self, node: ast.expr) -> bool:
        binding = self.bindings.get(node) if isinstance(node, ast.Name) else None
        return (binding.value if binding else node) in self._machines


def _variable(statement: ast.stmt) -> str | None:
    match statement:
        case ast.Assign([ast.Name(name), *_]) | ast.AnnAssign(ast.Name(name)):
            return name
    return None
