"""Tracing a Turing machine. These all say the same, with the head on `b`:

X a q3 b        XaQ3b        (q3, Xa[b])        (q3, Xab, 2)        (q3, Xa, b)
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from enum import Enum, auto
from typing import Any, NamedTuple

from grader.errors import fault
from grader.grading.stepper import UNKNOWN_NAME, OwnStep, Said, Stepper
from grader.models.turing.frames import tape_views
from grader.models.turing.labels import BLANK_SIGN
from grader.models.turing.run import why_it_ends
from grader.models.turing.tape_reading import TapeReader, WrittenTape
from grader.reading.notation.brackets import split_outside_brackets, without_brackets
from grader.reading.notation.signs import FROM_SUBSCRIPTS, plain_name
from grader.reading.traces.written_run import Entry
from grader.results.exhibits import Exhibit, TapeFrame, TapeRun
from grader.results.levels import Level
from grader.results.tape_text import configuration_text
from grader.theory.turing import configurations
from grader.theory.turing.configurations import Configuration, Tape, tape_of
from grader.theory.turing.machines import BLANK, TuringMachine
from grader.theory.turing.outcomes import Ending
from grader.theory.turing.simulator import replay, simulate
from grader.theory.words import Word
from grader.wording import quote, spell

_LONGEST_STEP = 1_000
"""In characters."""
_POSITION = re.compile(r"[-−]?\d{1,3}")


class Snapshot(NamedTuple):
    """A configuration as it is written. All but `state` have an entry for each tape."""

    state: int
    contents: tuple[Word, ...]
    """Without the blanks at the ends."""
    offsets: tuple[int, ...]
    """How far the head is to the right of the first symbol. On a blank tape, 0."""
    heads: tuple[int, ...]
    """How far it is to the right of where it started, which few notations say."""


class Pairs(Enum):
    """What the two parts after the state are, in `(q, 01, 1)`. A run keeps to one meaning."""

    PLACE_FROM_0 = auto()
    PLACE_FROM_1 = auto()
    """A tape, and the head's place in it as it is written."""
    CELL_FROM_0 = auto()
    CELL_FROM_1 = auto()
    """A tape, and the head's cell, counted from where the input began."""
    LEFT_AND_RIGHT = auto()
    """What is left of the head, and the rest."""


class _Placed(NamedTuple):
    """One tape of a written step, with an `offset` or a `head` as in a Snapshot."""

    content: Word
    offset: int | None = None
    head: int | None = None


def steppers(machine: TuringMachine, word: Word) -> list[Stepper[Any]]:
    outcome = simulate(machine, word)
    if outcome.ending is Ending.NEVER_HALTS:
        text = "The run on this word never halts, so it cannot be traced."
        raise fault("unmeetable", f"{text} {why_it_ends(machine, outcome)}")
    if not outcome.halts:
        text = f"The run on this word has not halted after {outcome.steps:,} steps"
        raise fault("unmeetable", f"{text}, so it cannot be traced.")
    return [TapeStepper(machine, word, pairs) for pairs in Pairs]


def _snapshot(configuration: Configuration) -> Snapshot:
    tapes = configuration.tapes
    return Snapshot(
        configuration.state,
        tuple(tape.cells for tape in tapes),
        tuple(tape.head - tape.first if tape.cells else 0 for tape in tapes),
        tuple(tape.head for tape in tapes),
    )


def _placed(cells: Word, place: int) -> _Placed:
    tape = tape_of(cells, head=place)
    return _Placed(tape.cells, offset=place - tape.first if tape.cells else 0)


def _name_pattern(name: str) -> re.Pattern[str]:
    """For the name `q12`, this matches `q12`, `Q12`, `q_{12}` and `[q12]`."""
    first, *others = map(re.escape, plain_name(name).replace("_", "") or name)
    rest = "_?".join(others)
    spelt = rf"{first}(?:_?{rest}|_\{{{rest}\}})" if others else first
    ways = "|".join([re.escape(name), spelt])
    return re.compile(rf"\[(?:{ways})\]|\((?:{ways})\)|<(?:{ways})>|⟨(?:{ways})⟩|{ways}", re.I)


class TapeStepper(Stepper[Snapshot]):
    form = "configurations"
    noun = "its configurations, until it halts"
    notation = (
        "Write the tape with the state before the symbol under the head, as in `x y q z`, "
        "and `_` for a blank."
    )
    method = (
        "find the move for the state and the symbol under the head; write its symbol there, and "
        "only then move the head"
    )
    start_method = "a run begins in the start state, with the head on the input's first symbol"
    part_names = {"state": "the state", "contents": "the tape"}
    part_names |= dict.fromkeys(["offsets", "heads"], "the head")

    def __init__(self, machine: TuringMachine, word: Word, pairs: Pairs) -> None:
        super().__init__(machine.states, machine.alphabet, word)
        self._machine, self._pairs = machine, pairs
        used = {symbol for move in machine.moves for symbol in move.reads + move.writes}
        self._symbols = tuple(sorted(used.union(machine.alphabet) - {BLANK}))
        self._tapes = TapeReader(self._symbols)
        self._names = [_name_pattern(name) for name in machine.states]
        moves = set(machine.moves)
        self.has_choices = len({(move.source, move.reads) for move in moves}) < len(moves)
        if machine.tapes > 1:
            self.notation += " Part the tapes with `|`, and write the state in each."
        if machine.is_one_way:
            self.method += "; at the left end, a move to the left stays put"

    # Stepping.

    def _configuration(self, snapshot: Snapshot) -> Configuration:
        tapes = []
        for content, offset, head in zip(snapshot.contents, snapshot.offsets, snapshot.heads):
            if self._machine.is_one_way:  # after a slip, no symbol may fall off the left end
                head = max(head, offset, 0)
            tapes.append(Tape(content, head - offset if content else 0, head))
        return Configuration(snapshot.state, tuple(tapes))

    def starts(self) -> list[Snapshot]:
        return [_snapshot(configurations.start_configuration(self._machine, self.word))]

    def successors(self, configuration: Snapshot) -> list[Snapshot]:
        following = configurations.successors(self._machine, self._configuration(configuration))
        return [_snapshot(one) for one in following]

    def is_finished(self, configuration: Snapshot) -> bool:
        return configuration.state in self._machine.rejecting or bool(self.accepts(configuration))

    def accepts(self, configuration: Snapshot) -> bool | None:
        if not self._machine.accepting:
            return None
        return configuration.state in self._machine.accepting and not self.successors(configuration)

    def accepting_run(self) -> list[Snapshot] | None:
        outcome = simulate(self._machine, self.word)
        if outcome.ending is not Ending.ACCEPTS:
            return None
        return [_snapshot(at.configuration) for at in replay(self._machine, self.word, outcome)]

    def gives_result(self, run: Sequence[Snapshot], written: str) -> bool:
        tape = self._tapes.read(written)
        return tape is None or tape_of(tape.cells).cells == run[-1].contents[0]

    # Reading.

    def symbols(self) -> tuple[str, ...]:
        return self._symbols

    def read(self, entry: Entry) -> list[Said]:
        text = entry.text.translate(FROM_SUBSCRIPTS)
        if entry.cells.keys() >= {"state", "tape"}:
            cells = entry.cells
            text = ", ".join(filter(None, [cells["state"], cells["tape"], cells.get("position")]))
        if len(text) > _LONGEST_STEP:
            raise self.unclear(text)
        parts = self._parts(text)
        meanings = [*self._with_state_apart(parts), *self._with_state_inside(parts)]
        if meanings:
            return [_said(state, tapes) for state, tapes in meanings]
        if text.replace(" ", "").isalnum():
            cause = "it needs one state of this machine, and only symbols of its tape"
            raise fault(UNKNOWN_NAME, f"{quote(text)} is no configuration: {cause}.")
        raise self.unclear(text)

    def _parts(self, text: str) -> list[str]:
        signs = "".join(sign for sign in ",;|:" if sign not in self._symbols) or "\n"
        separator = re.compile(f"[{signs}]")
        has_bracket_symbols = not set("()[]{}").isdisjoint(self._symbols)
        if has_bracket_symbols:
            is_tuple = separator.search(text) and text[:1] + text[-1:] in ("()", "[]")
            return [part.strip() for part in separator.split(text[1:-1] if is_tuple else text)]
        parts = split_outside_brackets(without_brackets(text), separator)
        if self._machine.tapes == 1:
            return parts
        # Several tapes may be listed in brackets of their own: `(q, [ab, X], [0, 1])`.
        lists = (split_outside_brackets(without_brackets(part), separator) for part in parts)
        return [
            item for part, items in zip(parts, lists) for item in (items if items[1:] else [part])
        ]

    def _with_state_apart(self, parts: list[str]) -> Iterator[tuple[int, list[_Placed]]]:
        """Read `(q, a[b])`, `(q, ab, 1)`, `(q, a, b)` or `(q, a, b, c)`, for each tape."""
        name, *rest = parts
        count = self._machine.tapes
        if not rest or len(rest) % count:
            return
        size = len(rest) // count
        tape_by_tape = [rest[start : start + size] for start in range(0, len(rest), size)]
        part_by_part = [rest[tape::count] for tape in range(count)]
        for state in self._states_named(name):
            for groups in (tape_by_tape, part_by_part):
                tapes = [tape for tape in map(self._tape_in, groups) if tape]
                if len(tapes) == count:
                    yield state, tapes

    def _states_named(self, name: str) -> list[int]:
        exact = self.given_states.one(name)
        if exact is not None:
            return [exact]
        return [state for state, pattern in enumerate(self._names) if pattern.fullmatch(name)]

    def _tape_in(self, parts: list[str]) -> _Placed | None:
        first = self._side(parts[0])
        if first is None:
            return None
        if first.head is not None:
            return _placed(first.cells, first.head) if len(parts) == 1 else None
        if len(parts) == 2 and self._pairs is not Pairs.LEFT_AND_RIGHT:
            return self._at_position(first.cells, parts[1])
        others = [side for side in map(self._side, parts[1:]) if side]
        if len(parts) not in (2, 3) or len(others) < len(parts) - 1:
            return None
        right = tuple(symbol for side in others for symbol in side.cells)
        return _placed(first.cells + right, len(first.cells))

    def _side(self, text: str) -> WrittenTape | None:
        """A part of a tuple may be `e` for nothing, or a list of symbols."""
        if text == "e" and text not in self._symbols:
            return WrittenTape((), None)
        return self._tapes.read(without_brackets(text) if "," in text else text)

    def _at_position(self, cells: Word, written: str) -> _Placed | None:
        if not _POSITION.fullmatch(written):
            return None
        position = int(written.replace("−", "-"))
        if self._pairs in (Pairs.PLACE_FROM_1, Pairs.CELL_FROM_1):
            position -= 1
        if self._pairs in (Pairs.PLACE_FROM_0, Pairs.PLACE_FROM_1):
            return _placed(cells, position)
        return _Placed(tape_of(cells).cells, head=position)

    def _with_state_inside(self, parts: list[str]) -> Iterator[tuple[int, list[_Placed]]]:
        """Read `X a q3 b` for each tape. `q10` may also be the state `q1` before a `0`."""
        if len(parts) != self._machine.tapes:
            if self._machine.tapes > 1 or "" in parts:
                return
            parts = [" ".join(parts)]  # a list, `[X, a, q3, b]`
        for state, pattern in enumerate(self._names):
            tapes = [next(self._around(pattern, part), None) for part in parts]
            if None not in tapes:
                yield state, [tape for tape in tapes if tape]

    def _around(self, pattern: re.Pattern[str], text: str) -> Iterator[_Placed]:
        """A name that stands between spaces is the state, and no part of it is a symbol."""
        if not pattern.search(text):
            return
        words = re.finditer(r"\S+", text)
        others = [word for word in words if " " in text and word[0] not in self._symbols]
        apart = [word for word in others if any(name.fullmatch(word[0]) for name in self._names)]
        if apart:
            places = [word.span() for word in apart if pattern.fullmatch(word[0])]
        else:
            places = [found.span() for found in pattern.finditer(text)]
        for start, end in places:
            if text[start:end] in self._symbols and text[start:end] not in self.states:
                continue  # the symbol `X` is not the state `x`
            left, right = self._tapes.read(text[:start]), self._tapes.read(text[end:])
            if left is None or right is None or left.head is not None:
                continue
            if right.head is None:
                yield _placed(left.cells + right.cells, len(left.cells))
            elif not left.cells or right.head == 0:  # the state stands first, as in `q a[b]`
                yield _placed(left.cells + right.cells, len(left.cells) + right.head)

    # Showing.

    def _frame(self, number: int, snapshot: Snapshot) -> TapeFrame:
        views = tape_views(self._machine, self._configuration(snapshot))
        return TapeFrame(number, snapshot.state, self.states[snapshot.state], views, None)

    def write(self, configuration: Snapshot) -> str:
        return configuration_text(self._frame(0, configuration))

    def circles(self, configuration: Snapshot) -> tuple[int, ...]:
        return (configuration.state,)

    def show(self, level: Level, outcome: str, run: Sequence[OwnStep]) -> Exhibit:
        """A step that could not be read has no tape to draw, so such a run is shown as text."""
        if any(step.configuration is None for step in run):
            return super().show(level, outcome, run)
        frames = []
        ending = "These are your configurations, as they were read."
        for number, step in enumerate(run):
            frame = self._frame(number, step.configuration)
            if step.is_first_fault:
                frame = frame._replace(remark="This is the first step at fault.")
                ending += f" The first at fault is step {number}."
            frames.append(frame)
        word = spell(self.word, self.alphabet)
        has_left_end = self._machine.is_one_way
        return TapeRun(level, word, outcome, ending, tuple(frames), BLANK_SIGN, has_left_end)


def _said(state: int, tapes: list[_Placed]) -> Said:
    said = {"state": state, "contents": tuple(tape.content for tape in tapes)}
    if all(tape.offset is not None for tape in tapes):
        return {**said, "offsets": tuple(tape.offset for tape in tapes)}
    return {**said, "heads": tuple(tape.head or 0 for tape in tapes)}
