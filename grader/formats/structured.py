"""Machines typed in YAML or JSON: our own form, and the five-tuple under its usual names."""

from __future__ import annotations

from collections.abc import Iterator

from grader.automata.machines import Alphabet
from grader.errors import Problem, fault, raise_all
from grader.formats.documents import Document, Edge, Expression, Sketch
from grader.formats.names import StateNames, members
from grader.formats.tree import QUOTE_IT, Items, Table, Text, Tree, fold_key, is_null, set_name
from grader.limits import Limits
from grader.wording import nearest, quote

_SYNONYMS = {
    "start": "starts initial initials initial_state initial_states start_state start_states q0 q_0"
    " q₀ s s0 i",
    "accept": "accepts accepting final finals final_state final_states accept_state accept_states"
    " accepting_state accepting_states f",
    "transitions": "transition transition_function transition_table moves edges delta δ",
    "states": "q k",
    "alphabet": "input_symbols input_alphabet symbols sigma σ",
    "regex": "regexp re expression regular_expression",
    "epsilon": "epsilon_symbol epsilon_char",
    "about": "type kind name title description comment comments author student id question format"
    " notes allow_partial include_dump_state $schema",
}
_MOVE_SYNONYMS = {
    "from": "source src state",
    "on": "symbol input read label",
    "to": "target dest destination next next_state",
}


def _by_spelling(synonyms: dict[str, str]) -> dict[str, str]:
    """Underscores are left out, so that `finalStates` is found too."""
    return {
        spelling.replace("_", ""): key
        for key, others in synonyms.items()
        for spelling in (key, *others.split())
    }


KEYS, _MOVE_KEYS = _by_spelling(_SYNONYMS), _by_spelling(_MOVE_SYNONYMS)


def key_of(spelling: str, keys: dict[str, str] = KEYS) -> str | None:
    return keys.get(spelling) or keys.get(fold_key(spelling).replace("_", ""))


def gather(table: Table, keys: dict[str, str], problems: list[Problem]) -> dict[str, Tree]:
    """Return a mapping's values under their usual keys, and report the keys that are amiss."""
    problems += table.repeated()
    found: dict[str, Tree] = {}
    for spelling, value in table.items():
        key = key_of(spelling, keys)
        if key is None:
            hint = nearest(fold_key(spelling), set(keys.values()) - {"about"})
            text = f"The key {quote(spelling)} is not known here.{hint}"
            problems.append(Problem("unknown-key", text, spelling.line))
        elif key in found and key != "about":
            text = f"{quote(spelling)} gives {quote(key)} a second time."
            problems.append(Problem("repeated-key", text, spelling.line))
        else:
            found[key] = value
    return found


def read_structured(tree: Tree, limits: Limits) -> Document:
    if isinstance(tree, Text):
        return Expression(tree, tree.line)
    if isinstance(tree, Items) or (tree.bare and len(tree.bare) == len(tree)):
        raise fault("syntax", f"YAML reads this as a list or a set. {QUOTE_IT}", tree.line)
    sketch = Sketch(limits, line=tree.line, how_to_start="Name it, as in `start: q0`.")
    parts = gather(tree, KEYS, sketch.problems)
    sketch.alphabet = _alphabet(parts.get("alphabet"))
    if "regex" in parts:
        return _expression(parts, sketch)
    if isinstance(empty := parts.get("epsilon"), Text):
        sketch.settings["epsilon"] = empty
        sketch.alphabet = sketch.alphabet and tuple(s for s in sketch.alphabet if s != empty)
    _Reader(sketch, parts).read()
    return sketch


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
        self.closed = False
        self.names = StateNames(())

    def read(self) -> None:
        sketch, parts = self.sketch, self.parts
        if "states" in parts:
            for name in self._declared(parts["states"]):
                sketch.named(name, parts["states"].line)
            self.closed = bool(sketch.states)
        moves = list(self._moves(parts.get("transitions")))
        self.names = StateNames([*map(str, sketch.index), *(source for source, _, _ in moves)])
        for number in self._states(parts.get("start")):
            sketch.states[number].start = True
        sources = [self._source(source) for source, _, _ in moves]
        for source, (_, label, targets) in zip(sources, moves):
            if label is not None:
                for target in self._states(targets):
                    sketch.connect(Edge(source, target, str(label), label.line))
        self._accept()

    def _accept(self) -> None:
        sketch = self.sketch
        mentioned = len(sketch.states)
        for number in self._states(self.parts.get("accept")):
            state = sketch.states[number]
            state.accepting = True
            if number >= mentioned:
                hint = nearest(state.name, (other.name for other in sketch.states[:mentioned]))
                text = f"The accepting state {quote(state.name)} appears nowhere else.{hint}"
                sketch.notes.append(Problem("lone-state", text, state.line))
        if "accept" not in self.parts:
            text = "No state accepts. List those that do, as in `accept: [q1]`."
            sketch.notes.append(Problem("no-accepting", text, sketch.line))

    def _declared(self, tree: Tree) -> list[str]:
        if isinstance(tree, Text):
            return members(tree)
        return [str(item if isinstance(item, Text) else set_name(item)) for item in tree]

    def _source(self, name: Text) -> int:
        same = self.names.resolve(name) if self.closed else []
        return self._state(same[0] if len(same) == 1 else str(name), name.line)

    def _state(self, name: str, line: int | None) -> int:
        if self.closed and name not in self.sketch.index:
            hint = nearest(name, map(str, self.sketch.index))
            text = f"The state {quote(name)} is not among the `states`.{hint}"
            self.sketch.complain("unknown-state", text, line)
        return self.sketch.named(name, line)

    def _states(self, tree: Tree | None) -> list[int]:
        """Read one state, or a list or set of them."""
        found = []
        for item in tree if isinstance(tree, Items) else [] if tree is None else [tree]:
            if isinstance(item, Table) and not all(map(is_null, item.values())):
                text = "A state or a list of states belongs here, not a mapping."
                self.sketch.complain("bad-value", text, item.line)
                continue
            name = item if isinstance(item, Text) else set_name(item)
            found += [self._state(part, item.line) for part in self.names.resolve(str(name))]
        return found

    def _moves(self, tree: Tree | None) -> Iterator[tuple[Text, Text | None, Tree | None]]:
        """Yield each source with a label and targets, or with neither if its row is empty."""
        if isinstance(tree, Items):
            for item in tree:
                yield from self._listed_move(item)
        elif isinstance(tree, Table):
            self.sketch.problems += tree.repeated()
            for source, row in tree.items():
                yield from self._row(source, row)
        elif tree is not None and not is_null(tree):
            text = "`transitions` needs a row for each state, such as `a: {0: b, 1: a}`."
            self.sketch.complain("bad-value", text, tree.line)

    def _row(self, source: Text, row: Tree) -> Iterator[tuple[Text, Text | None, Tree | None]]:
        pair = members(source) if not isinstance(row, Table) and "," in source else []
        if len(pair) == 2 and row and not is_null(row):  # as in δ(a, 0) = b
            state, label = (Text(part) for part in pair)
            state.line = label.line = source.line
            yield state, label, row
            return
        yield source, None, None
        if isinstance(row, Table):
            self.sketch.problems += row.repeated()
            for label, targets in self._cells(row):
                yield source, label, targets
        elif row and not is_null(row):
            text = (
                f"The row of {quote(source)} must map symbols to states, as in `{{0: b, 1: a}}`, "
                "with a space after each colon."
            )
            self.sketch.complain("bad-value", text, row.line)

    def _cells(self, row: Table) -> Iterator[tuple[Text, Tree]]:
        """YAML cuts `{0,1: a}` at the comma. It is put together again where that is certain."""
        keys = list(row)
        for place, key in enumerate(keys):
            if key not in row.bare:
                yield key, row[key]
            elif place < len(keys) - 1 and row.bare[: place + 1] == (*keys[: place + 1],):
                later = next((other for other in keys[place:] if other not in row.bare), None)
                if later is not None and ":" not in key:
                    yield key, row[later]
                    continue
                self._complain_of_bare(key)
            else:
                self._complain_of_bare(key)

    def _complain_of_bare(self, key: Text) -> None:
        text = (
            f'{quote(key)} stands alone in its row. Write several symbols as `"0,1": a` and '
            "several states as `0: [a, b]`, with a space after each colon."
        )
        self.sketch.complain("bad-value", text, key.line)

    def _listed_move(self, item: Tree) -> Iterator[tuple[Text, Text, Tree]]:
        values: list[Tree | None] = []
        if isinstance(item, Table):
            found = gather(item, _MOVE_KEYS, self.sketch.problems)
            values = [found.get(key) for key in _MOVE_SYNONYMS]
        elif isinstance(item, Items):
            values = list(item)
        else:
            values = list(map(Text, members(item)))
        if len(values) != 3 or None in values:
            text = "A move needs a state, a symbol and a target, as in `[a, 0, b]`."
            self.sketch.complain("bad-value", text, item.line)
            return
        source, labels, targets = (Items() if value is None else value for value in values)
        if isinstance(item, Text):
            source.line = labels.line = targets.line = item.line
        for label in [labels] if isinstance(labels, Text) else labels:
            if isinstance(label, Text):
                empty = Text("")
                empty.line = label.line
                name = source if isinstance(source, Text) else set_name(source)
                yield name, empty if is_null(label) and label != "~" else label, targets
            else:
                self.sketch.complain("bad-value", "A symbol belongs here.", item.line)
