"""What each name in a program stands for, as far as that is plain without running it.

moves = {"p": {"a": "p"}}      # `moves` stands for this literal,
row = moves["p"]
row["b"] = "p"                 # but this line changes it, so it cannot be read
"""

from __future__ import annotations

import ast
import re
from collections import ChainMap, defaultdict, deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

# The methods that change a set, a list or a dict.
_CHANGES = re.compile(
    r"add|append|clear|discard|extend|insert|pop|popitem|remove|reverse|setdefault|sort|\w*update"
)
_SHARING_CALLS = {"dict", "list", "copy", "get", "items", "values", "setdefault", "zip"}
"""What these return holds the very rows of what they were given."""


@dataclass(eq=False)
class Binding:
    """One value that a name is given."""

    line: int
    value: ast.expr | None = None
    """None if only a run could tell."""
    shared: list[Binding] = field(default_factory=list)
    """The values that may change when this one does."""
    changed_at: int | None = None
    """A line that may change the value in place."""


_Scope = ChainMap[str, Binding]
_Function = ast.FunctionDef | ast.AsyncFunctionDef | ast.Lambda


def bindings_of(program: Iterable[ast.stmt]) -> dict[ast.Name, Binding]:
    """Return the binding of each use of a name that has one."""
    walker = _Walker()
    for statement in program:
        walker.visit(statement)
    walker.visit_functions()
    walker.spread_changes()
    return walker.meanings


def called_name(call: ast.Call) -> str:
    """Return the `f` of `f(x)`, or of `module.f(x)`."""
    if isinstance(call.func, ast.Attribute):
        return call.func.attr
    return call.func.id if isinstance(call.func, ast.Name) else ""


def _shared_names(node: ast.AST) -> Iterator[ast.Name]:
    if isinstance(node, ast.Name):
        yield node
    elif not isinstance(node, ast.Call) or called_name(node) in _SHARING_CALLS:
        for child in ast.iter_child_nodes(node):
            yield from _shared_names(child)


class _Walker(ast.NodeVisitor):
    """Goes through a program from the top. The bodies of functions come last."""

    def __init__(self) -> None:
        self.meanings: dict[ast.Name, Binding] = {}
        self._scope: _Scope = ChainMap()
        self._bound: list[tuple[str, Binding]] = []
        self._changes: list[tuple[Binding, int]] = []
        self._functions: deque[tuple[_Function, _Scope]] = deque()
        self._arguments: dict[str, Binding] = defaultdict(lambda: Binding(0))
        """By the name of a function: all that is ever passed to it."""

    def visit_functions(self) -> None:
        """A function may be called at any time, so it knows only the names that are bound once."""
        self._forget_rebound_names()
        while self._functions:
            function, outer = self._functions.popleft()
            self._scope, self._bound = outer.new_child(), []
            passed = self._arguments[getattr(function, "name", "")]
            for parameter in ast.walk(function.args):
                if isinstance(parameter, ast.arg):
                    self._bind(parameter.arg, Binding(function.lineno, shared=[passed]))
            body = [function.body] if isinstance(function, ast.Lambda) else function.body
            for part in body:
                self.visit(part)
            self._forget_rebound_names()

    def spread_changes(self) -> None:
        while self._changes:
            binding, line = self._changes.pop()
            if binding.changed_at is None:
                binding.changed_at = line
                self._changes += [(shared, line) for shared in binding.shared]

    def _forget_rebound_names(self) -> None:
        first: dict[str, Binding] = {}
        for name, binding in self._bound:
            if first.setdefault(name, binding) is not binding:
                first[name] = self._scope[name] = Binding(
                    binding.line, None, [first[name], binding]
                )

    def _bind(self, name: str, binding: Binding) -> None:
        self._scope[name] = binding
        self._bound.append((name, binding))

    def _shared_by(self, node: ast.AST) -> list[Binding]:
        return [self.meanings[name] for name in _shared_names(node) if name in self.meanings]

    def _change(self, node: ast.expr) -> None:
        """Note a change to the `moves` of `moves["p"].get("a")`."""
        while isinstance(node, ast.Subscript | ast.Attribute | ast.Call):
            node = node.func if isinstance(node, ast.Call) else node.value
        if isinstance(node, ast.Name) and node.id in self._scope:
            self._changes.append((self._scope[node.id], node.lineno))

    def _assign(self, target: ast.expr, value: ast.expr | None, whole: Binding) -> None:
        match target, value:
            case ast.Name(), _:
                self._bind(target.id, Binding(target.lineno, value, [whole]))
            case ast.Tuple(names), ast.Tuple(values) if len(names) == len(values):
                for name, part in zip(names, values):
                    self._assign(name, part, whole)
            case ast.Tuple(names) | ast.List(names), _:
                for name in names:
                    self._assign(name, None, whole)
            case _:
                self.visit(target)

    def _visit_branch(self, block: list[ast.stmt]) -> None:
        """After a block that may not run, nobody knows the values of the names that it binds."""
        before = len(self._bound)
        for statement in block:
            self.visit(statement)
        for name, binding in dict(self._bound[before:]).items():
            self._scope[name] = Binding(binding.line, shared=[binding])

    def visit_Name(self, node: ast.Name) -> None:
        if not isinstance(node.ctx, ast.Load):
            self._bind(node.id, Binding(node.lineno))
        elif node.id in self._scope:
            self.meanings[node] = self._scope[node.id]

    def visit_Assign(self, node: ast.Assign | ast.AnnAssign) -> None:
        if node.value is None:
            return
        self.visit(node.value)
        whole = Binding(node.lineno, shared=self._shared_by(node.value))
        targets = node.targets if isinstance(node, ast.Assign) else [node.target]
        for target in targets:
            self._assign(target, node.value, whole)
        if len(targets) > 1:  # after `a = b = {}`, a change to either is one to both
            whole.shared += [self._scope[name.id] for name in targets if isinstance(name, ast.Name)]

    visit_AnnAssign = visit_Assign

    def visit_AugAssign(self, node: ast.AugAssign) -> None:
        self._change(node.target)
        self.generic_visit(node)

    def visit_Subscript(self, node: ast.Subscript | ast.Attribute) -> None:
        if not isinstance(node.ctx, ast.Load):
            self._change(node)
        self.generic_visit(node)

    visit_Attribute = visit_Subscript

    def visit_Call(self, node: ast.Call) -> None:
        self.generic_visit(node)
        if isinstance(node.func, ast.Attribute) and _CHANGES.fullmatch(node.func.attr):
            self._change(node.func)
        for argument in (*node.args, *node.keywords):
            self._arguments[called_name(node)].shared += self._shared_by(argument)

    def visit_Global(self, node: ast.Global | ast.Nonlocal) -> None:
        for name in node.names:
            self._change(ast.Name(name, lineno=node.lineno))

    visit_Nonlocal = visit_Global

    def visit_FunctionDef(self, node: _Function) -> None:
        self._functions.append((node, self._scope))

    visit_AsyncFunctionDef = visit_Lambda = visit_FunctionDef

    def visit_If(self, node: ast.If | ast.While) -> None:
        self.visit(node.test)
        self._visit_branch(node.body)
        self._visit_branch(node.orelse)

    visit_While = visit_If

    def visit_For(self, node: ast.For) -> None:
        self._visit_loop_head(node)
        self._visit_branch(node.body)
        self._visit_branch(node.orelse)

    def visit_ExceptHandler(self, node: ast.ExceptHandler | ast.match_case | ast.ClassDef) -> None:
        self._visit_branch(node.body)

    visit_match_case = visit_ClassDef = visit_ExceptHandler

    def visit_ListComp(self, node: ast.ListComp | ast.SetComp | ast.GeneratorExp) -> None:
        self._visit_comprehension(node.generators, [node.elt])

    visit_SetComp = visit_GeneratorExp = visit_ListComp

    def visit_DictComp(self, node: ast.DictComp) -> None:
        self._visit_comprehension(node.generators, [node.key, node.value])

    def _visit_comprehension(self, loops: list[ast.comprehension], results: list[ast.expr]) -> None:
        outside = self._scope, self._bound
        self._scope, self._bound = self._scope.new_child(), []
        for loop in loops:
            self._visit_loop_head(loop)
        for result in results:
            self.visit(result)
        self._scope, self._bound = outside

    def _visit_loop_head(self, loop: ast.For | ast.comprehension) -> None:
        self.visit(loop.iter)
        self._assign(loop.target, None, Binding(loop.iter.lineno, None, self._shared_by(loop.iter)))
