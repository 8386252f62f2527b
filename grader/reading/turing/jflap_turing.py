"""JFLAP's Turing machines, up to version 7.

    <block id="0" name="q0"> <tag>Machine0</tag> <initial/> </block>
    <transition>
      <from>0</from> <to>0</to> <read tape="1">a</read> <write tape="1"/> <move tape="1">R</move>
    </transition>
    <Machine0/>

A block's `tag` names the element that holds its inner machine. If that is empty, as here, the block
is a plain state. The versions run some machines differently, so a file is read in each `Dialect`
that makes a difference to it.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from grader.errors import collected, fault
from grader.limits import Limits
from grader.reading.documents import State
from grader.reading.files import jflap
from grader.reading.files.xml_tree import Element
from grader.reading.turing import jflap_dialects
from grader.reading.turing.jflap_8 import read_version_8
from grader.reading.turing.jflap_dialects import AS_MEANT, Dialect
from grader.reading.turing.jflap_parts import BLANK_SIGN, as_block, check_depth, count_of_tapes
from grader.reading.turing.tape_sketch import Rule, TapeAction, TapeSketch, shift_of
from grader.theory.turing.machines import BLANK, STAY
from grader.theory.words import Alphabet
from grader.wording import quote

_ANY, _NOT = "~", "!"
_REMEMBERED = re.compile(r"(?P<symbols>.+)\}(?P<variable>.)")  # `a,b}w`
_LIST = re.compile(r".(?:, ?.)+")  # `a,b`
_PLAIN_TAG = re.compile(r"Machine\d+")
_NUMBER = re.compile(r"[0-9]{1,3}")


def read_xml(file: jflap.JflapFile, limits: Limits, alphabet: Alphabet | None) -> TapeSketch:
    if file.is_version_8:
        return read_version_8(file, limits)

    def read(dialect: Dialect) -> TapeSketch:
        sketch = _Reader(file, limits, alphabet or (), dialect).machine([file.root, file.body])
        sketch.line = file.line
        return sketch

    meant = read(AS_MEANT)
    dialects, notes = jflap_dialects.choose(meant, file)
    first, *others = (meant if dialect == AS_MEANT else read(dialect) for dialect in dialects)
    first.notes += notes
    first.others = others
    return first


class _Reader:
    def __init__(
        self, file: jflap.JflapFile, limits: Limits, alphabet: Alphabet, dialect: Dialect
    ) -> None:
        self._limits, self._alphabet, self._dialect = limits, alphabet, dialect
        self._tapes = count_of_tapes(file.root)
        self._machines: dict[Element, TapeSketch] = {}
        """Several blocks may hold one machine."""
        self._first_named: dict[str, Element] = {}
        for element in file.root.walk():
            self._first_named.setdefault(element.spelling, element)
        self._children_named: dict[Element, dict[str, Element]] = {}

    def machine(self, path: list[Element]) -> TapeSketch:
        """Read the last of these elements. The others are the machines that it is a block of."""
        holder = path[-1]
        if holder in self._machines:
            return self._machines[holder]
        check_depth(len(path), holder.line)
        sketch = TapeSketch(
            self._limits,
            tool="jflap",
            line=holder.line,
            how_to_start=jflap.HOW_TO_START,
            tapes=self._tapes,
            blank=BLANK_SIGN,
        )
        for element in _states_in(holder):
            key, state = jflap.state_up_to_version_7(element)
            sketch.add_with_id(key, self._with_inside(state, element, path))
        jflap.keep_one_start(sketch)
        for move in holder.all("transition"):
            keys = jflap.state_id(move.value("from")), jflap.state_id(move.value("to"))
            with collected(sketch.problems, move.line):
                if ends := sketch.ends_of_move(*keys, move.line):
                    source, target = ends
                    sketch.add_rule(source, self._rule(move), target, move.line)
        jflap_dialects.rank_edges(sketch, self._dialect)
        self._machines[holder] = sketch
        return sketch

    def _with_inside(self, state: State, element: Element, path: list[Element]) -> State:
        tag = element.value("tag").strip()
        holder = self._holder(tag, path) if tag else None
        if holder is None and tag and not _PLAIN_TAG.fullmatch(tag):
            text = f"The machine {quote(tag)} of the block {quote(state.name)} is not in this file."
            raise fault("bad-block", text, element.line)
        if holder is None or not any(_states_in(holder)):
            return state
        if holder in path:
            raise fault("bad-block", f"The block {quote(state.name)} holds itself.", element.line)
        return as_block(state, self.machine([*path, holder]))

    def _holder(self, tag: str, path: list[Element]) -> Element | None:
        """Each machine counts from `Machine0` again, so the nearest of that name is meant."""
        for machine in reversed(path):
            if machine not in self._children_named:
                children = reversed(machine.children)
                self._children_named[machine] = {child.spelling: child for child in children}
            if tag in self._children_named[machine]:
                return self._children_named[machine][tag]
        return self._first_named.get(tag)

    def _rule(self, move: Element) -> Rule:
        reads, writes, shifts = (self._by_tape(move, tag) for tag in ("read", "write", "move"))
        only_reads = move.attributes.get("block") == "true"
        actions = []
        for read, write, shift in zip(reads, writes, shifts):
            action = self._reading(read)
            if not only_reads:
                direction = shift_of(shift.strip() or "R", move.line)
                action = action._replace(write=self._written(write), shift=direction)
            actions.append(action)
        return tuple(actions)

    def _by_tape(self, move: Element, tag: str) -> list[str]:
        texts = [""] * self._tapes
        for element in move.all(tag):
            number = element.attributes.get("tape", "").strip() or "1"
            if not _NUMBER.fullmatch(number) or not 1 <= int(number) <= self._tapes:
                raise fault("bad-move", f"This machine has no tape {quote(number)}.", element.line)
            texts[int(number) - 1] = jflap.text_of(element)
        return texts

    def _reading(self, text: str) -> TapeAction:
        """Return the action that reads as the text says, keeps the symbol and stays."""
        plain = TapeAction((_symbol(text),), None, STAY)
        if text in self._alphabet or not self._dialect.has_shorthands:
            return plain
        if text == _ANY:
            return plain._replace(symbols=(), is_negated=True)
        if text.startswith(_NOT) and self._tapes == 1:
            return plain._replace(symbols=(_symbol(text[1:2]),), is_negated=True)
        if len(text) <= 1:
            return plain
        remembered = _REMEMBERED.fullmatch(text)
        if remembered and self._tapes == 1:
            action = plain._replace(variable=remembered["variable"])
            if self._dialect.remembers_anything:
                return action._replace(symbols=(), is_negated=True)
            return action._replace(symbols=_listed(remembered["symbols"]))
        if remembered or text.startswith(_NOT):
            raise fault("bad-move", f"In JFLAP, {quote(text)} works only if there is one tape.")
        if _LIST.fullmatch(text):
            return plain._replace(symbols=_listed(text))
        return plain._replace(symbols=(self._one_symbol(text),))

    def _written(self, text: str) -> str | None:
        keeps = text == _ANY and self._dialect.has_shorthands and text not in self._alphabet
        return None if keeps else self._one_symbol(text)

    def _one_symbol(self, text: str) -> str:
        if len(text) <= 1 or text in self._alphabet:
            return _symbol(text)
        if len(text.strip()) == 1:
            return _symbol(text.strip())
        raise fault("bad-move", f"A head reads and writes one symbol at a time, not {quote(text)}.")


def _states_in(holder: Element) -> Iterator[Element]:
    return (child for child in holder.children if child.tag in ("state", "block"))


def _symbol(text: str) -> str:
    return BLANK if text == BLANK_SIGN else text


def _listed(text: str) -> tuple[str, ...]:
    return tuple(_symbol(item.strip()) for item in text.split(","))
