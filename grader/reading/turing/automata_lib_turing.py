"""automata-lib's `DTM`, `NTM` and `MNTM`. These are their cells, in that order.

"a": ("q1", "X", "R")
"a": {("q1", "X", "R"), ("q2", "a", "L")}
("a", "."): [("q1", (("X", "R"), ("a", "N")))]
"""

from __future__ import annotations

import ast

from grader.errors import fault
from grader.limits import Limits
from grader.reading.files.automata_lib import MachineReader
from grader.reading.files.python_literals import Literals
from grader.reading.turing.tape_sketch import TapeAction, TapeSketch, shift_of
from grader.wording import counted


def read_call(call: ast.Call, kind: str, literals: Literals, limits: Limits) -> TapeSketch:
    sketch = TapeSketch(limits, tool="automata-lib", line=call.lineno)
    _TuringReader(call, kind, literals, sketch).read()
    return sketch


class _TuringReader(MachineReader):
    ARGUMENTS = (*MachineReader.ARGUMENTS, "tape_symbols", "blank_symbol", "n_tapes")
    sketch: TapeSketch

    def __init__(self, call: ast.Call, kind: str, literals: Literals, sketch: TapeSketch) -> None:
        super().__init__(call, kind, literals, sketch)
        sketch.blank = literals.text(self.required("blank_symbol"))
        if kind == "MNTM":
            tapes = literals.constant(self.required("n_tapes"))
            if not isinstance(tapes, int) or tapes < 1:
                raise fault("bad-value", "`n_tapes` must be a number from 1 up.", call.lineno)
            sketch.tapes = tapes

    def read_cell(self, source: int, key: ast.expr, cell: ast.expr) -> None:
        choices = [cell] if self.kind == "DTM" else self.literals.items(cell)
        for choice in choices:
            if self.kind == "MNTM":
                target, heads = self._tuple(choice, 2)
                reads = self._tuple(key, self.sketch.tapes)
                results = [self._tuple(head, 2) for head in self._tuple(heads, self.sketch.tapes)]
            else:
                target, *result = self._tuple(choice, 3)
                reads, results = [key], [result]
            rule = tuple(self._action(read, *result) for read, result in zip(reads, results))
            self.sketch.add_rule(source, rule, self.state(target), choice.lineno)

    def _tuple(self, node: ast.expr, size: int) -> list[ast.expr]:
        items = self.literals.items(node)
        if len(items) != size:
            text = f"A tuple of {counted(size, 'item')} belongs here."
            raise fault("bad-move", text, node.lineno)
        return items

    def _action(self, read: ast.expr, write: ast.expr, direction: ast.expr) -> TapeAction:
        shift = shift_of(self.literals.text(direction), direction.lineno)
        return TapeAction((self._symbol(read),), self._symbol(write), shift)

    def _symbol(self, node: ast.expr) -> str:
        return self.sketch.symbol(self.literals.text(node))
