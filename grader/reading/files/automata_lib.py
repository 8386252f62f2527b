"""Machines that a Python program builds with automata-lib. The program is parsed, and never run.

    ends_in_a = NFA(
        states={"p", "r"},
        input_symbols={"a", "b"},
        transitions={"p": {"a": {"p", "r"}, "b": {"p"}}},
        initial_state="p",
        final_states={"r"},
    )

`automata_lib_calls` finds such calls. This module reads their arguments.
"""

from __future__ import annotations

import ast
import re
from collections.abc import Hashable
from contextlib import suppress
from functools import lru_cache

from grader.errors import GraderError, fault
from grader.limits import STUDENT
from grader.reading.documents import Document, Edge, Expression, Sketch, State, with_notes
from grader.reading.files.automata_lib_calls import OPERATIONS, SIGN_OF_A_CALL, Call, Program
from grader.reading.files.python_literals import Literals, computed
from grader.reading.machine_types import BY_AUTOMATA_LIB_CLASS, TYPE_NAMED, own_reader
from grader.reading.notation.signs import SIGNS
from grader.reading.source import Source
from grader.theory.words import Alphabet
from grader.wording import nearest, quote, series

# `import re`, `from automata.fa.dfa import DFA`, `def accepts(word):` or `b = a.complement()`.
_SIGN_OF_PYTHON = re.compile(
    r"^(?:import [\w.]+(?: as \w+)?$|from [\w.]+ import [\w(*]|def \w+\(.*:$"
    rf"|\w{{1,80}} ?= ?\w{{1,80}}\.(?:{OPERATIONS.pattern})\()",
    re.MULTILINE,
)
# Intersection, shuffle, escapes and a count after a star, which answers' regexes do not have.
_UNREAD_IN_REGEX = re.compile(r"[&^\\]|\*\{")
_REGEX_OPERATORS = set("()[]{}|*+?.")
# A character of a regex in group 1, unless it is in a count such as `{2,3}`.
_REGEX_SYMBOL = re.compile(r"\{[\d,]*\}|([^\s()|*+?.])")


def is_program(text: str) -> bool:
    return bool(SIGN_OF_A_CALL.search(text) or _SIGN_OF_PYTHON.search(text))


def machine_calls(text: str) -> list[tuple[int, int]]:
    """Return the first and the last line of each statement that makes a machine.

    Those that cannot be read are listed too. A program past the limits is one such, as a whole.
    """
    try:
        program = Program(text, STUDENT)
    except GraderError:
        return [(1, text.count("\n") + 1)]
    spans = [(call.first_line, call.last_line) for call in program.calls]
    spans += [(statement.first_line, statement.last_line) for statement in program.broken]
    return sorted(set(spans))


def read_program(source: Source, alphabet: Alphabet | None) -> Document:
    limits = source.limits
    program, lines = _program_around(source)
    call = _only_call(program, lines)
    if call.kind is None or not isinstance(call.node, ast.Call):
        raise computed(call.node.lineno)
    model = BY_AUTOMATA_LIB_CLASS.get(call.kind, "finite")
    if model != "finite" and call.kind in program.own_classes:
        reason = f"This program has a class {call.kind} of its own. Only automata-lib's is read."
        raise fault("computed", reason, call.node.lineno)
    literals = Literals(program.bindings, limits)
    document: Document
    try:
        if call.kind == "regex":
            document = _expression(call.node, literals, alphabet)
        elif reader := TYPE_NAMED[model].own_readers.automata_lib:
            document = own_reader(reader)(call.node, call.kind, literals, limits)
        else:
            sketch = Sketch(limits, model, line=call.node.lineno)
            document = MachineReader(call.node, call.kind, literals, sketch).read()
    except RecursionError:
        raise fault("limit", "This machine is nested too deeply.", call.node.lineno) from None
    return with_notes(document, program.notes_on(call))


_parsed_document = lru_cache(maxsize=1)(Program)
"""A homework is parsed once for all of its problems."""


def _program_around(source: Source) -> tuple[Program, set[int]]:
    """Return the program, and those of its lines that are this answer.

    A notebook's problem may use names from the cells of an earlier one.
    """
    rows = source.written.split("\n")
    lines = {line for line, row in enumerate(rows, 1) if row.strip()}
    if source.section:
        with suppress(GraderError):
            whole = _parsed_document(source.section.document, source.limits)
            if any(call.node.lineno in lines for call in whole.calls):
                return whole, lines
    return Program(source.written, source.limits), lines


def _only_call(program: Program, lines: set[int]) -> Call:
    calls = [call for call in program.calls if call.node.lineno in lines]
    broken = [statement for statement in program.broken if statement.first_line in lines]
    if broken:
        statement = broken[0]
        assert statement.error, "that is what makes it broken"
        cause = re.sub(r" \(detected at line \d+\)| on line \d+", "", statement.error.msg)
        line = statement.error.lineno or statement.first_line
        raise fault("python-syntax", f"This is not valid Python: {cause.rstrip('?.')}.", line)
    if not calls:
        reason = "This is Python, but it builds no machine with automata-lib, as `DFA(...)` does."
        raise fault("unknown-format", reason, 1)
    for call in calls:
        if call.kind is None:
            return call
    if len(calls) > 1:
        names = series(f"{quote(call.variable)} on line {call.first_line}" for call in calls)
        reason = f"This program builds several machines: {names}. Keep only the answer."
        raise fault("several-machines", reason, calls[1].first_line)
    return calls[0]


def _expression(call: ast.Call, literals: Literals, alphabet: Alphabet | None) -> Expression:
    """In the library's regexes `+` is always one or more, and `.` is any input symbol."""
    given = {name: value for name, (_, value) in literals.keywords(call).items()}
    regex = call.args[0] if call.args else given.get("regex")
    if regex is None:
        raise fault("bad-value", "`from_regex` needs a regex.", call.lineno)
    text, line = literals.text(regex), literals.written(regex).lineno
    doubtful = _UNREAD_IN_REGEX.findall(text)
    doubtful += sorted(_REGEX_OPERATORS & set(text) & set(alphabet or ()))
    if doubtful:
        reason = f"{quote(doubtful[0])} is not read in `from_regex`. Hand in the regex as text."
        raise fault("regex-syntax", reason, line)
    declared = None
    if "input_symbols" in given and literals.constant(given["input_symbols"]) is not None:
        declared = _alphabet(given["input_symbols"], literals)
    symbols = declared or sorted(set("".join(_REGEX_SYMBOL.findall(text))) - set("[]-"))
    text = text.replace("+", "⁺").replace(".", f"({'|'.join(symbols) or '∅'})")
    return Expression(text or "()", line, alphabet=declared)


def _alphabet(node: ast.expr, literals: Literals) -> Alphabet:
    symbols = {literals.text(item) for item in literals.items(node)}
    return tuple(sorted(symbol for symbol in symbols if symbol and SIGNS.get(symbol) != "ε"))


def _state_name(state: Hashable) -> str:
    if isinstance(state, frozenset):
        return "{" + ",".join(sorted(map(_state_name, state))) + "}"
    if isinstance(state, tuple):
        return "(" + ",".join(map(_state_name, state)) + ")"
    return str(state)


class MachineReader:
    ARGUMENTS: tuple[str, ...] = (
        *("states", "input_symbols", "transitions", "initial_state", "final_states", "final_state"),
        *("allow_partial", "stack_symbols", "initial_stack_symbol", "acceptance_mode"),
    )

    def __init__(self, call: ast.Call, kind: str, literals: Literals, sketch: Sketch) -> None:
        self.kind = kind
        self.literals = literals
        self.sketch = sketch
        if call.args:
            reason = f"Give each argument its name, as in `{kind}(states=...)`."
            raise fault("bad-value", reason, call.lineno)
        self.arguments: dict[Hashable, ast.expr] = {}
        for name, (key, value) in literals.keywords(call).items():
            if name not in self.ARGUMENTS:
                hint = nearest(str(name), self.ARGUMENTS)
                reason = f"automata-lib's {kind} has no argument {quote(str(name))}.{hint}"
                raise fault("unknown-key", reason, key.lineno)
            self.arguments[name] = value

    def read(self) -> Sketch:
        sketch, literals = self.sketch, self.literals
        if "states" in self.arguments:
            for item in literals.items(self.arguments["states"]):
                self._add(literals.constant(item), item.lineno)
        if "input_symbols" in self.arguments:
            sketch.alphabet = _alphabet(self.arguments["input_symbols"], literals) or None
        for number in self._states(self.required("initial_state"), one_expected=True):
            sketch.states[number].start = True
        is_general = self.kind == "GNFA"
        final = self.required("final_state" if is_general else "final_states")
        for number in self._states(final, one_expected=is_general):
            sketch.states[number].accepting = True
        for state, row in literals.entries(self.required("transitions")).values():
            source = self.state(state)
            for key, cell in literals.entries(row).values():
                self.read_cell(source, key, cell)
        if sketch.model == "pda":
            self._read_stack_settings()
        return sketch

    def required(self, name: str) -> ast.expr:
        if name not in self.arguments:
            raise fault("missing-key", f"This {self.kind} needs `{name}`.", self.sketch.line)
        return self.arguments[name]

    def _add(self, state: Hashable, line: int) -> int:
        if state not in self.sketch.index:
            self.sketch.add(state, State(_state_name(state), line))
        return self.sketch.index[state]

    def state(self, node: ast.expr) -> int:
        state = self.literals.constant(node)
        if state not in self.sketch.index and "states" in self.arguments:
            reason = f"{quote(_state_name(state))} is not among the `states`."
            raise fault("unknown-state", reason, node.lineno)
        return self._add(state, node.lineno)

    def _states(self, node: ast.expr, one_expected: bool) -> list[int]:
        """A set is itself a state where one is expected, as after a subset construction."""
        if not self.literals.is_collection(node):
            if not one_expected and self.literals.constant(node) == "":
                return []
            return [self.state(node)]
        if one_expected and self.literals.constant(node) in self.sketch.index:
            return [self.state(node)]
        return [self.state(item) for item in self.literals.items(node)]

    def read_cell(self, source: int, key: ast.expr, cell: ast.expr) -> None:
        """The key is a symbol, but in a GNFA it is the target, and the cell holds a regex."""
        literals = self.literals
        if self.kind == "GNFA":
            if literals.constant(cell) is not None:
                self.sketch.connect(Edge(source, self.state(key), literals.text(cell), key.lineno))
        elif self.sketch.model == "pda":
            for popped, choices in literals.entries(cell).values():
                for choice in self._choices(choices):
                    self._read_stack_move(source, literals.text(key), popped, choice)
        else:
            for target in self._states(cell, one_expected=self.kind.endswith("DFA")):
                self.sketch.connect(Edge(source, target, literals.text(key), key.lineno))

    def _choices(self, node: ast.expr) -> list[ast.expr]:
        """A DPDA has one pair such as `("q", "AZ")` here, and an NPDA a set of them."""
        items = self.literals.items(node)
        is_set = isinstance(self.literals.written(node), ast.Set)
        is_pair = self.kind == "DPDA" or not all(map(self.literals.is_collection, items))
        return [node] if is_pair and not is_set else items

    def _read_stack_move(self, source: int, read: str, popped: ast.expr, choice: ast.expr) -> None:
        """The first symbol that is pushed ends on top. A string is pushed letter by letter."""
        literals = self.literals
        pair = literals.items(choice) if literals.is_collection(choice) else []
        if len(pair) != 2:
            reason = "A state and what to push belong here, as in `('q1', ('A', 'Z'))`."
            raise fault("bad-value", reason, choice.lineno)
        target, pushed = pair
        pop = self._stack_symbol(popped)
        push = [self._stack_symbol(item) for item in literals.items(pushed)]
        parts = {"pop": pop, "push": " ".join(push)}
        self.sketch.connect(Edge(source, self.state(target), read, choice.lineno, parts))

    def _stack_symbol(self, node: ast.expr) -> str:
        symbol = self.literals.text(node)
        if not symbol.strip():
            reason = "In automata-lib every move pops one symbol, and `''` is no stack symbol."
            raise fault("bad-value", reason, node.lineno)
        if len(symbol) > 1:
            self.sketch.long_symbols.append(symbol)
        return symbol

    def _read_stack_settings(self) -> None:
        settings = self.sketch.settings
        settings["bottom"] = self._stack_symbol(self.required("initial_stack_symbol"))
        self._check_stack_symbols()
        mode = self.arguments.get("acceptance_mode")
        settings["accept_by"] = self.literals.text(mode) if mode else "both"
        if settings["accept_by"] == "both":
            settings["accept_by"] = _the_mode_that_counts(self.sketch)

    def _check_stack_symbols(self) -> None:
        """To the library `"AZ0"` is three symbols, which is seldom meant if `Z0` is one."""
        if "stack_symbols" not in self.arguments:
            return
        declared = set(
            map(self.literals.text, self.literals.items(self.arguments["stack_symbols"]))
        )
        for edge in self.sketch.edges:
            pushed = (edge.parts or {})["push"].split()
            if strays := [symbol for symbol in pushed if symbol not in declared]:
                reason = (
                    f"This pushes {quote(strays[0])}, which is not among the `stack_symbols`. "
                    "List what is pushed, as in `('A', 'Z0')` or `('Z0',)`, or write `''`."
                )
                self.sketch.complain("unknown-symbol", reason, edge.line)


def _the_mode_that_counts(sketch: Sketch) -> str:
    """The library's default, "both", accepts in a final state and also with an empty stack.

    That is one of the usual modes if no state is final, or if only final ones see an empty stack.
    """
    accepting = sketch.accepting
    if not accepting:
        return "empty_stack"
    moves: dict[str, list[Edge]] = {}
    for edge in sketch.edges:
        moves.setdefault((edge.parts or {})["pop"], []).append(edge)
    lowest = [sketch.settings["bottom"]]  # the symbols that can lie at the bottom of the stack
    while lowest:
        for edge in moves.pop(lowest.pop(), []):
            pushed = (edge.parts or {})["push"].split()
            lowest += pushed[-1:]
            if not pushed and edge.target not in accepting:
                reason = (
                    "This move may empty the stack outside the final states, and automata-lib "
                    "then accepts. Set `acceptance_mode` to 'final_state' or 'empty_stack'."
                )
                raise fault("bad-value", reason, edge.line)
    return "final_state"
