"""The states of a machine in YAML or JSON, and the arrows between them.

    states: [a, b]
    start: a
    accept: [b]
    outputs: {a: 0, b: 1}

`states` is optional. Without it, a state is made when it is first named. With it, any other name
is a fault.
"""

from __future__ import annotations

from grader.errors import Problem
from grader.reading.documents import Edge, Sketch, point
from grader.reading.files.structured_keys import MOST_HINTS
from grader.reading.files.structured_moves import read_moves, word_text
from grader.reading.notation.state_sets import StateNames, members
from grader.reading.yaml.tree import Items, Table, Text, Tree, as_name, has_values, set_name
from grader.wording import nearest, quote


def read_states_and_moves(fields: dict[str, Tree], sketch: Sketch, model: str | None) -> None:
    """Fill in `sketch` from the values of a file's keys, which are under their usual names."""
    _Reader(sketch, fields, model).read()


class _Reader:
    def __init__(self, sketch: Sketch, fields: dict[str, Tree], model: str | None) -> None:
        self.sketch = sketch
        self.fields = fields
        self.model = model
        self.names = StateNames(())
        self.states_are_declared = False
        self.lists_are_names = False
        """Whether some row is headed `[a, b]`, so that such a list may be one state, not two."""

    def read(self) -> None:
        """States are numbered in the order of these steps, as each is first named."""
        sketch, fields = self.sketch, self.fields
        self._rename_states_with_values()
        self._read_declared_states()
        transitions = fields.get("transitions", fields.get("matrices"))
        moves = list(read_moves(transitions, sketch, self.model))
        self.names = StateNames([*map(str, sketch.index), *(move.source for move in moves)])
        self.lists_are_names = any(move.source.was_list for move in moves)
        self._read_start()
        sources = [self._one_state(move.source) for move in moves]
        for source, (name, label, targets, parts) in zip(sources, moves):
            for target in self._states(targets):
                if label is None:
                    sketch.connect(Edge(source, target, None, name.line))
                else:
                    sketch.connect(Edge(source, target, str(label), label.line, parts))
        self._read_accepting()
        for number in self._states(fields.get("reject")):
            sketch.states[number].rejecting = True
        self._read_outputs()
        self._read_positions()

    def _rename_states_with_values(self) -> None:
        """`states: {a: {0: b}}` gives the transitions, and `states: {a: 1}` a Moore's outputs."""
        fields = self.fields
        states = fields.get("states")
        if not isinstance(states, Table) or not has_values(states):
            return
        key = "outputs" if self.model == "moore" and "transitions" in fields else "transitions"
        if key in fields:
            text = "`states` must be a plain list of names."
            self.sketch.complain("bad-value", text, states.line)
        fields[key] = fields.pop("states")

    def _read_declared_states(self) -> None:
        states = self.fields.get("states")
        if states is None:
            return
        if isinstance(states, Text):
            names = members(states)
        else:
            names = [str(as_name(item)) for item in states]
        for name in names:
            self.sketch.named(name, states.line)
        self.states_are_declared = bool(names)

    def _read_start(self) -> None:
        start = self.fields.get("start")
        if start is None:
            return
        for names, chance in self._start_chances(start):
            for number in self._states(names):
                self.sketch.states[number].start = True
                self.sketch.settings[f"start {number}"] = str(chance)

    def _start_chances(self, start: Tree) -> list[tuple[Tree, Tree]]:
        """Pair states with their chance of being the start, which is 1 unless the file gives it."""
        if self.model == "probabilistic":
            if isinstance(start, Table) and not start.bare:  # {a: 0.5, b: 0.5}
                return list(start.items())
            if isinstance(start, Items) and len(start) > 1:  # [0.5, 0.5], in the order of `states`
                states = self.sketch.states
                if len(start) != len(states):
                    text = "The start needs a chance for each of the `states`."
                    self.sketch.complain("bad-start", text, start.line)
                return [(Text(state.name), chance) for state, chance in zip(states, start)]
        return [(start, Text("1"))]

    def _read_accepting(self) -> None:
        sketch = self.sketch
        if "accept" not in self.fields:
            advice = "No state accepts. List those that do, as in `accept: [q1]`."
            sketch.report_none_accepting(advice)
            return
        states_before = len(sketch.states)
        for number in self._states(self.fields["accept"]):
            state = sketch.states[number]
            state.accepting = True
            if number >= states_before:
                hint = self._hint(state.name, states_before, sketch.notes)
                text = f"The accepting state {quote(state.name)} appears nowhere else.{hint}"
                sketch.note(text, state.line, "lone-state")

    def _read_outputs(self) -> None:
        sketch, outputs = self.sketch, self.fields.get("outputs")
        if isinstance(outputs, Table):
            sketch.problems += outputs.repeated()
            for name, value in outputs.items():
                output = word_text(value, sketch)
                sketch.states[self._one_state(name)].output = output
        elif outputs is not None:
            sketch.complain("bad-value", "`outputs` maps each state to its output.", outputs.line)

    def _read_positions(self) -> None:
        """`positions: {a: [80, 120]}` only places states, so a senseless one is no fault."""
        positions = self.fields.get("positions")
        if not isinstance(positions, Table):
            return
        for name, place in positions.items():
            if name in self.sketch.index and isinstance(place, Items) and len(place) == 2:
                self.sketch.state(name).position = point(*place)

    def _states(self, tree: Tree | None) -> list[int]:
        """Return the numbers of the states in `a`, `[a, b]` or `{a, b}`."""
        if tree is None:
            return []
        items: list[Tree]
        if not isinstance(tree, Items):
            items = [tree]
        elif self._is_one_name(tree):
            items = [set_name(tree)]
        else:
            items = tree
        found = []
        for item in items:
            if isinstance(item, Table) and has_values(item):
                text = "A state or a list of states belongs here, not a mapping."
                self.sketch.complain("bad-value", text, item.line)
                continue
            for name in self.names.resolve(str(as_name(item))):
                found.append(self._number(name, item.line))
        return found

    def _is_one_name(self, items: Items) -> bool:
        """Where lists are names, `[a, b]` is one state, unless `a` or `b` is a state itself."""
        if not self.lists_are_names or not items:
            return False
        return all(isinstance(item, Text) and not self.names.knows(item) for item in items)

    def _one_state(self, name: Text) -> int:
        """Return the number of a state that is a key. `{b,a}` finds the declared `{a,b}`."""
        if self.states_are_declared:
            meant = self.names.resolve(name)
            if len(meant) == 1:
                return self._number(meant[0], name.line)
        return self._number(str(name), name.line)

    def _number(self, name: str, line: int | None) -> int:
        sketch = self.sketch
        if self.states_are_declared and name not in sketch.index:
            hint = self._hint(name, len(sketch.states), sketch.problems)
            text = f"The state {quote(name)} is not among the `states`.{hint}"
            sketch.complain("unknown-state", text, line)
        return sketch.named(name, line)

    def _hint(self, name: str, among_first: int, reported: list[Problem]) -> str:
        """Suggest the state that was meant, unless much has been reported already."""
        if len(reported) >= MOST_HINTS:
            return ""
        return nearest(name, (state.name for state in self.sketch.states[:among_first]))
