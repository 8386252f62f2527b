"""The values that a program writes out, such as `{"a": {"p"}}`. Anything computed is refused."""

from __future__ import annotations

import ast
from collections.abc import Hashable

from grader.errors import GraderError, fault
from grader.limits import Limits
from grader.reading.files.python_names import Binding, called_name
from grader.wording import quote

_WRITE_OUT = "Programs are read and never run, so write the machine out in full."
_COLLECTIONS = ("set", "frozenset", "list", "tuple")
_DICTS = ("dict", "frozendict")

Entries = dict[Hashable, tuple[ast.expr, ast.expr]]
"""The key and the value of each entry of a dict, by what the key is worth."""


def computed(line: int) -> GraderError:
    return fault("computed", f"A part of the machine is computed here. {_WRITE_OUT}", line)


class Literals:
    """Reads expressions, and follows the names in them."""

    def __init__(self, bindings: dict[ast.Name, Binding], limits: Limits) -> None:
        self._bindings = bindings
        self._limits = limits
        self._steps = 0

    def written(self, node: ast.expr) -> ast.expr:
        """Return the expression that a name stands for. Any other is returned as it is."""
        self._count(1, node)
        if not isinstance(node, ast.Name):
            return node
        binding = self._bindings.get(node)
        if binding is None:
            text = f"{quote(node.id)} is given no value above. If it is a name, put it in quotes."
            raise fault("computed", text, node.lineno)
        if binding.value is None:
            raise computed(binding.line)
        if binding.changed_at:
            text = f"This line may change {quote(node.id)}. {_WRITE_OUT}"
            raise fault("computed", text, binding.changed_at)
        return self.written(binding.value)

    def constant(self, node: ast.expr) -> Hashable:
        """Return a string, a number or None, or a tuple or frozenset of such values."""
        node = self.written(node)
        match node:
            case ast.Constant(str() | int() | None as value):
                return value
            case ast.UnaryOp(ast.USub(), ast.Constant(int(number))):
                return -number
            case ast.Tuple() | ast.List() | ast.Call(ast.Name("tuple" | "list")):
                return tuple(map(self.constant, self.items(node)))
        return frozenset(map(self.constant, self.items(node)))

    def text(self, node: ast.expr) -> str:
        """Return a symbol or a regex. The number 0 is the symbol `0`."""
        value = self.constant(node)
        if not isinstance(value, str | int):
            raise fault("bad-value", "A string belongs here.", node.lineno)
        return str(value)

    def is_collection(self, node: ast.expr) -> bool:
        return not isinstance(self.written(node), ast.Constant | ast.UnaryOp)

    def items(self, node: ast.expr) -> list[ast.expr]:
        """Return what a loop over the value would give: for `set("ab")`, that is `a` and `b`."""
        node = self.written(node)
        match node:
            case ast.Set(listed) | ast.List(listed) | ast.Tuple(listed):
                return [item for part in listed for item in self._unstarred(part)]
            case ast.Constant(str(text)):
                self._count(len(text), node)
                return [ast.Constant(char, lineno=node.lineno) for char in text]
            case ast.Call(ast.Name(name), [] | [_] as given, []) if name in _COLLECTIONS:
                return self.items(given[0]) if given else []
            case ast.Call(ast.Attribute(table, "keys"), [], []):
                node = table
            case ast.Constant(int() | None):
                raise fault("bad-value", "A set belongs here.", node.lineno)
        return [key for key, _ in self.entries(node).values()]

    def entries(self, node: ast.expr) -> Entries:
        node = self.written(node)
        match node:
            case ast.Dict(keys, values):
                return self._gathered(list(zip(keys, values)))
            case ast.Call(_, [] | [_] as given) if called_name(node) in _DICTS:
                return (self.entries(given[0]) if given else {}) | self.keywords(node)
            case ast.Call(ast.Name(name), [], []) if name in _COLLECTIONS:
                return {}
            case ast.Set() | ast.List() | ast.Tuple() | ast.Constant(str() | int() | None):
                raise fault("bad-value", "A dict belongs here, as in `{'a': 'q1'}`.", node.lineno)
        raise computed(node.lineno)

    def keywords(self, call: ast.Call) -> Entries:
        """Return the arguments that have names, with those in any `**options`."""
        pairs: list[tuple[ast.expr | None, ast.expr]] = []
        for keyword in call.keywords:
            name = ast.Constant(keyword.arg, lineno=keyword.lineno) if keyword.arg else None
            pairs.append((name, keyword.value))
        return self._gathered(pairs)

    def _gathered(self, pairs: list[tuple[ast.expr | None, ast.expr]]) -> Entries:
        """A pair with no key is a `**other`, whose entries may be replaced on purpose."""
        entries: Entries = {}
        own: dict[Hashable, ast.expr] = {}
        for key, value in pairs:
            if key is None:
                entries |= self.entries(value)
                continue
            name = self.constant(key)
            if name in own and ast.dump(own[name]) != ast.dump(value):
                text = f"{quote(str(name))} is a key twice here, and Python keeps only the last."
                raise fault("repeated-key", text, key.lineno)
            own[name] = value
            entries[name] = key, value
        return entries

    def _unstarred(self, item: ast.expr) -> list[ast.expr]:
        self._count(1, item)
        return self.items(item.value) if isinstance(item, ast.Starred) else [item]

    def _count(self, steps: int, node: ast.expr) -> None:
        """Names that each repeat the one before can make a short program hold a huge value."""
        self._steps += steps
        self._limits.check("values", self._steps, node.lineno)
