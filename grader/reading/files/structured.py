"""Machines typed in YAML or JSON: our own form, and the five-tuple under its usual names."""

from __future__ import annotations

from grader.errors import Problem, fault, raise_all
from grader.limits import Limits
from grader.reading.documents import Document, Edge, Expression, Production, Productions, Sketch
from grader.reading.files.structured_keys import KEYS, gather, key_of
from grader.reading.files.structured_moves import guess_model, joined, read_moves
from grader.reading.notation.state_sets import StateNames, members
from grader.reading.yaml.tree import QUOTE_IT, Items, Table, Text, Tree, fold_key, is_null, set_name
from grader.theory.words import Alphabet
from grader.wording import nearest, quote

_TYPES = {
    "mealy": "mealy",
    "moore": "moore",
    "pda": "pda",
    "npda": "pda",
    "dpda": "pda",
    "probabilistic": "probabilistic",
    "pfa": "probabilistic",
}
_SETTINGS = ("epsilon", "bottom", "accept_by", "threshold")


def read_structured(
    tree: Tree, limits: Limits, alphabet: Alphabet | None, expected: str | None
) -> Document:
    if isinstance(tree, Text):
        return Expression(tree, tree.line)
    if expected == "grammar" and not any(
        key_of(str(key)) in ("grammar", "transitions") for key in tree
    ):
        return _productions(tree, None, alphabet)
    if isinstance(tree, Items) or (tree.bare and len(tree.bare) == len(tree)):
        raise fault("syntax", f"YAML reads this as a list or a set. {QUOTE_IT}", tree.line)
    sketch = Sketch(limits, line=tree.line, how_to_start="Name it, as in `start: q0`.")
    parts = gather(tree, KEYS, sketch.problems)
    sketch.alphabet = _alphabet(parts.get("alphabet"))
    if "regex" in parts:
        return _expression(parts, sketch)
    if "grammar" in parts:
        raise_all(sketch.problems)
        return _productions(parts["grammar"], parts.get("start"), alphabet)
    for key in _SETTINGS:
        if not is_null(value := parts.get(key)) and value is not None:
            sketch.settings[key] = value if isinstance(value, Text) else " ".join(map(str, value))
    if (empty := sketch.settings.get("epsilon")) and sketch.alphabet:
        sketch.alphabet = tuple(symbol for symbol in sketch.alphabet if symbol != empty)
    sketch.long_symbols += _alphabet(parts.get("long")) or ()
    sketch.model = _TYPES.get(fold_key(str(parts.get("type")))) or guess_model(parts)
    _Reader(sketch, parts).read(sketch.model or expected)
    return sketch


def _productions(rules: Tree, start: Tree | None, alphabet: Alphabet | None) -> Productions:
    """Rules are text, a list of lines, or a mapping from each variable to its bodies."""
    from grader.reading.notation.productions import read_productions

    found: list[Production] = []
    if isinstance(rules, Table):
        raise_all(rules.repeated())
        for head, bodies in rules.items():
            for body in [bodies] if isinstance(bodies, Text) else bodies:
                text = body if isinstance(body, Text) else " ".join(map(str, body))
                found.append(Production(head, text, body.line))
    else:
        for item in [rules] if isinstance(rules, Text) else rules:
            first = (item.line or 1) + ("\n" in item and isinstance(item, Text) and not item.plain)
            found += read_productions(str(item), alphabet, first).rules
    return Productions(tuple(found), rules.line, None if start is None else str(start))


def _expression(parts: dict[str, Tree], sketch: Sketch) -> Expression:
    value = parts["regex"]
    if "transitions" in parts:
        sketch.complain("two-answers", "This has both a regex and an automaton.", value.line)
    if not isinstance(value, Text):
        raise fault("syntax", f"YAML reads this as a list or a mapping. {QUOTE_IT}", value.line)
    raise_all(sketch.problems)
    return Expression(value.strip("\n"), value.line, alphabet=sketch.alphabet)


def _alphabet(tree: Tree | None) -> Alphabet | None:
    if tree is None:
        return None
    symbols = members(tree) if isinstance(tree, Text) else tree
    return tuple(dict.fromkeys(str(item) for item in symbols if isinstance(item, Text) and item))


class _Reader:
    def __init__(self, sketch: Sketch, parts: dict[str, Tree]) -> None:
        self.sketch, self.parts = sketch, parts
        self.closed = self.lists_are_names = False
        self.names = StateNames(())

    def read(self, model: str | None) -> None:
        sketch, parts = self.sketch, self.parts
        listed = parts.get("states")
        if isinstance(listed, Table) and not all(map(is_null, listed.values())):
            key = "outputs" if model == "moore" and "transitions" in parts else "transitions"
            if key in parts:
                sketch.complain("bad-value", "`states` must be a plain list of names.", listed.line)
            parts[key] = parts.pop("states")
        if "states" in parts:
            for name in self._declared(parts["states"]):
                sketch.named(name, parts["states"].line)
            self.closed = bool(sketch.states)
        moves = list(read_moves(parts.get("transitions", parts.get("matrices")), sketch, model))
        self.names = StateNames([*map(str, sketch.index), *(move.source for move in moves)])
        self.lists_are_names = any(move.source.was_list for move in moves)
        self._start(parts.get("start"), model)
        sources = [self._source(move.source) for move in moves]
        for source, (_, label, targets, more) in zip(sources, moves):
            if label is not None:
                for target in self._states(targets):
                    sketch.connect(Edge(source, target, str(label), label.line, more))
        self._accept()
        self._outputs(parts.get("outputs"))

    def _start(self, tree: Tree | None, model: str | None) -> None:
        """A probabilistic automaton may give a chance for each state, by name or in order."""
        sketch = self.sketch
        chances: list[tuple[Tree, Tree]] = []
        if model == "probabilistic" and isinstance(tree, Table) and not tree.bare:
            chances = list(tree.items())
        elif model == "probabilistic" and isinstance(tree, Items) and len(tree) > 1:
            if len(tree) != len(sketch.states):
                sketch.complain(
                    "bad-start", "The start needs a chance for each of the `states`.", tree.line
                )
            chances = [(Text(state.name), chance) for state, chance in zip(sketch.states, tree)]
        elif tree is not None:
            chances = [(tree, Text("1"))]
        for names, chance in chances:
            for number in self._states(names):
                sketch.states[number].start = True
                sketch.settings[f"start {number}"] = str(chance)

    def _outputs(self, tree: Tree | None) -> None:
        if tree is not None and not isinstance(tree, Table):
            self.sketch.complain("bad-value", "`outputs` maps each state to its output.", tree.line)
        elif tree is not None:
            self.sketch.problems += tree.repeated()
            for name, value in tree.items():
                self.sketch.states[self._source(name)].output = joined(value, self.sketch)

    def _accept(self) -> None:
        sketch = self.sketch
        mentioned = len(sketch.states)
        for number in self._states(self.parts.get("accept")):
            state = sketch.states[number]
            state.accepting = True
            if number >= mentioned:
                hint = self._hint(state.name, mentioned, sketch.notes)
                text = f"The accepting state {quote(state.name)} appears nowhere else.{hint}"
                sketch.notes.append(Problem("lone-state", text, state.line))
        if "accept" not in self.parts:
            text = "No state accepts. List those that do, as in `accept: [q1]`."
            sketch.notes.append(Problem("no-accepting", text, sketch.line))

    def _hint(self, name: str, among: int, told: list[Problem]) -> str:
        """Looking for the nearest name is slow, so only the first few faults get one."""
        return nearest(name, (s.name for s in self.sketch.states[:among])) if len(told) < 5 else ""

    def _declared(self, tree: Tree) -> list[str]:
        if isinstance(tree, Text):
            return members(tree)
        return [str(item if isinstance(item, Text) else set_name(item)) for item in tree]

    def _source(self, name: Text) -> int:
        same = self.names.resolve(name) if self.closed else []
        return self._state(same[0] if len(same) == 1 else str(name), name.line)

    def _state(self, name: str, line: int | None) -> int:
        if self.closed and name not in self.sketch.index:
            hint = self._hint(name, len(self.sketch.states), self.sketch.problems)
            text = f"The state {quote(name)} is not among the `states`.{hint}"
            self.sketch.complain("unknown-state", text, line)
        return self.sketch.named(name, line)

    def _states(self, tree: Tree | None) -> list[int]:
        """Read one state, or a list or set of them."""
        found = []
        if self.lists_are_names and isinstance(tree, Items) and tree:
            if all(isinstance(item, Text) and not self.names.knows(item) for item in tree):
                tree = set_name(tree)
        for item in tree if isinstance(tree, Items) else [] if tree is None else [tree]:
            if isinstance(item, Table) and not all(map(is_null, item.values())):
                text = "A state or a list of states belongs here, not a mapping."
                self.sketch.complain("bad-value", text, item.line)
                continue
            name = item if isinstance(item, Text) else set_name(item)
            found += [self._state(part, item.line) for part in self.names.resolve(str(name))]
        return found
