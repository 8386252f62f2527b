"""The programs of morphett.info. A rule is `state read write direction next`.

    0 a X r 1        ; `_` is the blank
    0 _ _ * halt-accept
    1 * * l 0 !      ; any other symbol is kept, and `!` is a breakpoint

A machine runs until it is stuck, or enters a state whose name begins with `halt`.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from grader.errors import collected, fault
from grader.reading.source import Source
from grader.reading.turing.halting_states import mark_by_name
from grader.reading.turing.tape_sketch import TapeAction, TapeSketch
from grader.theory.turing.machines import LEFT, RIGHT, STAY
from grader.theory.words import Alphabet
from grader.wording import quote

_ANY = "*"
_SHIFTS = {"l": LEFT, "r": RIGHT, "*": STAY, "s": STAY}
_USUAL_START = "0"
_OTHER_STARTS = ("start", "q0", "init")
# `; $INITIAL_STATE: q1`
_NAMED_START = re.compile(r";[^\n]{0,200}\$INITIAL_STATE:? *(?P<name>\S+)")


class _Rule(NamedTuple):
    state: str
    read: str
    write: str
    shift: int
    target: str
    line: int


_Rules = dict[str, dict[str, _Rule]]
"""By the state, and then by what is read."""


def read_file(source: Source, alphabet: Alphabet | None) -> TapeSketch:
    sketch = TapeSketch(source.limits, tool="morphett", accepts_on_entry=False)
    rules: _Rules = {}
    for line, text in enumerate(source.text.split("\n"), 1):
        if words := text.partition(";")[0].split():
            with collected(sketch.problems, line):
                _add(_rule(words, line), rules, sketch)
            source.limits.check("moves", len(sketch.problems), line)
    if not rules:
        return sketch
    start = sketch.named(_start_name(source.text, rules, sketch), sketch.line)
    sketch.states[start].start = True
    for number, state in enumerate(sketch.states):
        if not state.name.lower().startswith("halt"):
            _add_edges(sketch, number, rules)
    mark_by_name(sketch, "To accept, go to the state `halt-accept`.")
    return sketch


def _rule(words: list[str], line: int) -> _Rule:
    match words:
        case [state, read, write, direction, target, *rest] if rest in ([], ["!"]):
            if direction.lower() not in _SHIFTS:
                raise fault("bad-move", f"A head moves `l`, `r` or `*`, not {quote(direction)}.")
            for symbol in (read, write):
                if len(symbol) > 1:
                    raise fault("bad-move", f"A symbol is one character, not {quote(symbol)}.")
            return _Rule(state, read, write, _SHIFTS[direction.lower()], target, line)
    text = "Write a rule as `state read write direction next`, and put `;` before a comment."
    raise fault("bad-move", text)


def _add(rule: _Rule, rules: _Rules, sketch: TapeSketch) -> None:
    sketch.line = sketch.line or rule.line
    for name in (rule.state, rule.target):
        if name != _ANY:
            sketch.named(name, rule.line)
    earlier = rules.setdefault(rule.state, {}).get(rule.read)
    if earlier and earlier != rule._replace(line=earlier.line):
        text = f"As on morphett.info, this rule replaces the one on line {earlier.line}."
        sketch.note(text, rule.line)
    rules[rule.state][rule.read] = rule


def _start_name(text: str, rules: _Rules, sketch: TapeSketch) -> str:
    """Another start than `0` is set on the page, and so is seldom in the text."""
    if named := _NAMED_START.search(text):
        return named["name"]
    if _USUAL_START in rules or not sketch.states:
        return _USUAL_START
    usual = [name for name in rules if name.lower() in _OTHER_STARTS]
    if not usual and _ANY in rules:
        return _USUAL_START
    name = (usual or list(rules))[0]
    remark = f"No rule is for the state `0`, so {quote(name)} was taken for the start."
    sketch.note(remark, sketch.line)
    return name


def _add_edges(sketch: TapeSketch, source: int, rules: _Rules) -> None:
    """A state's own rules come before those for every state, and a symbol before `*`."""
    own = rules.get(sketch.states[source].name, {})
    chosen = own if _ANY in own else rules.get(_ANY, {}) | own
    named = tuple(sketch.symbol(read) for read in chosen if read != _ANY)
    for rule in chosen.values():
        write = None if rule.write == _ANY else sketch.symbol(rule.write)
        if rule.read == _ANY:
            action = TapeAction(named, write, rule.shift, is_negated=True)
        else:
            action = TapeAction((sketch.symbol(rule.read),), write, rule.shift)
        target = source if rule.target == _ANY else sketch.index[rule.target]
        sketch.add_rule(source, (action,), target, rule.line)
