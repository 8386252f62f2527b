"""Machines that are written as a list of moves.

    F = {r}
    δ(p, a) = {p, r}        a finite automaton
    δ(p, a, X) = (r, YX)    a pushdown automaton
    δ(p, a) = (r, 1)        a Mealy machine, as is `δ(p, a) = r` with `λ(p, a) = 1`

`move_lines` finds the moves, and `move_defaults` supplies what the text leaves unsaid.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from grader.errors import GraderError, Problem, collected, fault
from grader.limits import Limits
from grader.reading.documents import Edge, Sketch
from grader.reading.files.move_defaults import apply_defaults
from grader.reading.files.move_lines import read_move_lines, shown
from grader.reading.files.move_syntax import CALL, NAME, ListedMove, tuple_items
from grader.reading.notation.arrows import has_arrow
from grader.reading.notation.brackets import items_of
from grader.reading.notation.signs import SIGNS
from grader.reading.notation.stack_labels import read_action
from grader.reading.notation.stack_symbols import check_stack_word, decorated_symbols
from grader.reading.notation.state_sets import Identity, StateNames, identity_of
from grader.reading.notation.statement_syntax import Statement
from grader.reading.notation.statements import apply_statements
from grader.theory.words import Alphabet
from grader.wording import quote

_OUTPUT_FUNCTIONS = ("λ", "lambda", "ω", "g", "G", "γ", "o", "O", "out", "output")
_STATE = re.compile(rf"{NAME}(?:\{{.*\}})?|\{{.*\}}|\[.*\]|\(.*\)|⟨.*⟩")
_NOWHERE = ("-", "–", "—", "{}", "{ }", "undefined", "none", "None", "empty", "null")
# What a person may write in the place of stack symbols: `pop`, `push A`, `any` or `A|B`.
_NO_STACK_WORD = re.compile(
    r"(?i:pop|push|no-?op|nop|skip|none|any|empty|nothing|top)\b|^[-_*]$|[|{]"
)
_NUMBERED_SYMBOL = re.compile(r"[A-Z]\d")  # `X1`, which may have been typed as `X_1`
_QUOTED = re.compile(r"""['"‘“](.+)['"’”]""")
_WRITING = ("mealy", "relation")


def read_move_list(
    text: str, limits: Limits, alphabet: Alphabet | None, expected: str | None
) -> Sketch:
    """`expected` is the type of machine to assume where the moves could be those of two types."""
    sketch = Sketch(limits, how_to_start="Name it, as in `s = q0`.")
    lines = read_move_lines(text, alphabet, sketch)
    outputs = [move for move in lines.moves if move.function in _OUTPUT_FUNCTIONS]
    moves = [
        move
        for move in lines.moves
        if move.function not in _OUTPUT_FUNCTIONS and len(move.left) > 1
    ]
    if not moves:
        raise GraderError(*sketch.problems or [Problem("no-states", "There is no move here.", 1)])
    sketch.line = moves[0].line
    moves = [_in_usual_form(move, alphabet or (), expected) for move in moves]
    _refuse_second_machine(moves)
    _refuse_second_definition(moves, lines.statements)
    builder = _Builder(sketch, moves, _declared_states(lines.statements), alphabet, expected)
    for move in moves:
        with collected(sketch.problems, move.line):
            builder.add(move)
    if outputs:
        builder.add_outputs(outputs)
    apply_statements(sketch, lines.statements, if_unknown="is in no move")
    _refuse_shorthand_sets(sketch)
    apply_defaults(sketch, lines, alphabet, expected)
    return sketch


def _in_usual_form(move: ListedMove, alphabet: Alphabet, expected: str | None) -> ListedMove:
    """Tell the `a, X/Y` on a PDA's arrow from the two inputs of `δ(q, a, b) = p`."""
    source, read, *popped = move.left
    if expected == "pda":
        action = None if popped or len(move.right) != 1 else read_action(read)
        if action is None or has_arrow(action.read) or "/" in action.read:
            return move
        pair = f"({move.right[0]}, {action.push.replace(',', ' ')})"
        return move._replace(left=(source, action.read, action.pop), right=(pair,))
    has_one_state = len(move.right) == 1 and "(" not in move.right[0]
    if popped and popped[0] in alphabet and has_one_state:
        return move._replace(left=(source, f"{read},{popped[0]}"))
    return move._replace(left=(source, read.replace(" or ", ","), *popped))


def _refuse_second_definition(moves: list[ListedMove], statements: list[Statement]) -> None:
    """Two lists of moves, each with its own `F = {…}`, are two machines."""
    lines = [s.line for s in statements if s.topic == "accept" and s.name and s.name != s.value]
    if len(lines) > 1:
        between = [move for move in moves if lines[0] < move.line < lines[-1]]
        if 0 < len(between) < len(moves):
            text = f"The accepting states were given on line {lines[0]}. Hand in one machine."
            raise fault("two-answers", text, lines[-1])


def _refuse_second_machine(moves: list[ListedMove]) -> None:
    named = [move for move in moves if move.function]
    for move in named:
        if move.function != named[0].function:
            both = f"{quote(named[0].function)} and {quote(move.function)}"
            text = f"The moves of {both} belong to two machines. Hand in one."
            raise fault("two-answers", text, move.line)
    for move in moves:
        if len(move.left) != len(moves[0].left):
            text = (
                f"This move has {len(move.left)} arguments, "
                f"but the one on line {moves[0].line} has {len(moves[0].left)}."
            )
            raise fault("bad-move", text, move.line)


def _refuse_shorthand_sets(sketch: Sketch) -> None:
    """In `δ({p, q}, a) = r`, a set that nothing leads to may be meant as each of its members."""
    entered = {edge.target for edge in sketch.edges}.union(sketch.starts)
    for number, state in enumerate(sketch.states):
        listed = items_of(state.name[1:-1]) if state.name.startswith("{") else []
        if len(listed) > 1 and number not in entered and all(n in sketch.index for n in listed):
            text = (
                f"{quote(state.name)} may be one state or several states. Give each its own move."
            )
            sketch.complain("bad-move", text, state.line)


def _declared_states(statements: list[Statement]) -> list[tuple[str, int]]:
    """Return the members of `Q = {…}` with their line, if all are listed."""
    for statement in statements:
        if statement.topic == "states" and statement.value[:1] + statement.value[-1:] == "{}":
            names = items_of(statement.value[1:-1])
            if all(map(_STATE.fullmatch, names)):
                return [(name, statement.line) for name in names]
    return []


def _identity(name: str) -> Identity:
    """`q_f` is `qf`, and `{a,b}` is `{b, a}`."""
    return identity_of(name.replace("_", "").replace(" ", ""))


def _symbols_of(text: str) -> str:
    """Return what is read, popped, pushed or written, without any quotes around it."""
    quoted = _QUOTED.fullmatch(text)
    return shown(quoted[1] if quoted else text).replace("∈", "ε")


class _Builder:
    def __init__(
        self,
        sketch: Sketch,
        moves: list[ListedMove],
        declared: list[tuple[str, int]],
        alphabet: Alphabet | None,
        expected: str | None,
    ) -> None:
        self._sketch, self._symbols, self._expected = sketch, set(alphabet or ()), expected
        self._numbers: dict[Identity, int] = {}
        self._has_declared = False
        for name, line in declared:
            self._state(name, line)
        self._has_declared = bool(declared)
        for move in moves:
            if _STATE.fullmatch(move.left[0]):
                self._state(move.left[0], move.line)
        self._names = StateNames(state.name for state in sketch.states)
        self._has_pair_states = any(state.name.startswith(("(", "⟨")) for state in sketch.states)

    def _state(self, name: str, line: int) -> int:
        if not _STATE.fullmatch(name):
            raise fault("bad-move", f"{quote(name)} is not the name of a state.", line)
        identity = _identity(name)
        if identity not in self._numbers:
            self._numbers[identity] = self._sketch.named(name, line)
            if self._has_declared:
                text = f"{quote(name)} is not in your set of states. It was read as one more."
                self._sketch.note(text, line)
        return self._numbers[identity]

    def add(self, move: ListedMove) -> None:
        if not move.right or any(map(CALL.match, move.right)):
            raise fault("bad-move", "This move needs a state on its right side.")
        named = [step for step in move.steps if _identity(step) in self._numbers]
        if named and _identity(move.right[0]) not in self._numbers:
            move = move._replace(right=(named[-1],))
        source, read = self._state(move.left[0], move.line), _symbols_of(move.left[1])
        if len(move.left) == 3:
            self._sketch.model = "pda"
            targets = self._stack_targets(move)
        else:
            targets = self._targets(move)
        for name, parts in targets:
            self._sketch.connect(Edge(source, self._state(name, move.line), read, move.line, parts))

    def _stack_targets(self, move: ListedMove) -> Iterator[tuple[str, dict[str, str] | None]]:
        for pair in _listed(move.right, bare_pair=True):
            items = tuple_items(pair) or []
            if len(items) != 2:
                text = f"A PDA's move leads to a pair such as `(q, XY)`, not to {quote(pair)}."
                raise fault("bad-move", text)
            pop, push = _symbols_of(move.left[2]), _symbols_of(items[1])
            for word in (pop, push):
                odd = _NO_STACK_WORD.search(word)
                if odd and odd[0] not in self._symbols:
                    text = f"Write the stack's symbols, or `ε` for none, and not {quote(word)}."
                    raise fault("bad-move", text)
                check_stack_word(word, decorated_symbols([word]))
            if _NUMBERED_SYMBOL.fullmatch(pop) and not self._symbols.issuperset(pop[1:]):
                self._sketch.long_symbols.append(pop)
            yield items[0], {"pop": pop, "push": push}

    def _targets(self, move: ListedMove) -> Iterator[tuple[str, dict[str, str] | None]]:
        writes = self._expected in _WRITING
        if writes or any("(" in text for text in move.right):
            targets = _listed(move.right, bare_pair=writes)
        else:
            targets = list(move.right)
        for target in targets:
            items = tuple_items(target) or target.split("/")
            is_state = _identity(target) in self._numbers
            if not is_state and len(items) == 3 and items[2] in ("L", "R"):
                raise fault("bad-move", "This is a Turing machine's move, and the others are not.")
            if is_state:
                yield target, None
            elif len(items) == 2 and self._is_output(items[1]):
                self._sketch.model = "mealy"
                yield items[0], {"output": _symbols_of(items[1])}
            elif self._has_pair_states and tuple_items(target):
                yield target, None
            elif target not in _NOWHERE and SIGNS.get(target) != "ε":
                yield from ((name, None) for name in self._names.resolve(target))

    def _is_output(self, second: str) -> bool:
        """The `r` of `(p, r)` may also be a second target, or half of the name of one."""
        if self._expected in _WRITING:
            return True
        return not self._has_pair_states and _identity(second) not in self._numbers

    def add_outputs(self, outputs: list[ListedMove]) -> None:
        """Read the lines `λ(q, a) = 1` of a Mealy machine, or `λ(q) = 1` of a Moore machine."""
        sketch = self._sketch
        written: dict[tuple[int, tuple[str, ...]], str] = {}
        for move in outputs:
            with collected(sketch.problems, move.line):
                key = self._state(move.left[0], move.line), move.left[1:]
                output = " ".join(map(_symbols_of, move.right))
                if len(move.right) != 1 or written.setdefault(key, output) != output:
                    raise fault("bad-move", "There must be just one output here.")
        if all(len(move.left) == 1 for move in outputs):
            sketch.model = "moore"
            for (state, _), output in written.items():
                sketch.states[state].output = output
            return
        sketch.model = "mealy"
        for edge in sketch.edges:
            if (key := (edge.source, (edge.label or "",))) in written:
                edge.parts = {"output": written[key]}
            elif edge.parts is None:
                sketch.complain("no-output", "No line gives the output of this move.", edge.line)


def _listed(right: tuple[str, ...], bare_pair: bool) -> list[str]:
    """Return the members of `{(q, X), (r, Y)}`. With `bare_pair`, `q, X` is the pair `(q, X)`."""
    listed: list[str] = []
    for text in right:
        if text.startswith("{") and (bare_pair or text[1:].lstrip().startswith(("(", "⟨"))):
            listed += filter(None, items_of(text[1:-1]))
        elif text not in _NOWHERE and SIGNS.get(text) != "∅":
            listed.append(text)
    if bare_pair and len(listed) == 2 and not any(map(tuple_items, listed)):
        return [f"({listed[0]}, {listed[1]})"]
    return listed
