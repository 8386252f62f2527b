"""Reading the grammars on the way to Chomsky normal form. The last one is the result.

steps:                                     Remove the empty rules:
  no empty rules: S -> aS | a              S -> aS | a
grammar: |
  S -> AS | a                              Result:
  A -> a                                   S -> AS | a,  A -> a
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from grader.errors import GraderError, Problem, fault, raise_all
from grader.models.context_free.grammar.read import GrammarReading, read_grammar
from grader.reading.detect import as_file, read_document
from grader.reading.documents import Productions
from grader.reading.machine_types import expect
from grader.reading.notation.arrows import has_arrow
from grader.reading.passages.grammar_series import grammar_series
from grader.reading.passages.passage import Passage
from grader.reading.source import Source
from grader.reading.yaml.tree import Items, Table, Text, Tree, fold_key, is_null
from grader.theory.context_free.chomsky_form import flawed_rules
from grader.theory.context_free.grammars import Grammar

_MOST_STEPS = 30
_STEPS_KEYS = ("steps", "stages", "working", "work")
_RESULT_KEYS = ("result", "answer", "final", "cnf", "chomsky", "grammar", "rules", "productions")
_NAME_KEYS = ("name", "title", "step", "description")
_HAS_STEPS_KEY = re.compile(r"^[\s{]*\"?steps\"?\s*:", re.MULTILINE | re.IGNORECASE)


class Stage(NamedTuple):
    reading: GrammarReading
    line: int | None
    title: str = ""

    @property
    def grammar(self) -> Grammar:
        return self.reading.machine


class Work(NamedTuple):
    stages: list[Stage]
    notes: list[Problem]


def read_work(source: Source, given: Grammar) -> Work:
    source = replace(source, model="grammar")
    if isinstance(source.entry, Text):
        source = as_file(source.entry, source)
    tree = _as_yaml(source)
    parts = list(_parts(tree)) if tree is not None else []
    if parts:
        _check_count(len(parts), parts[0][1].line)
        stages = [_stage(replace(source, entry=part), given, title) for title, part in parts]
        work = Work(stages, [])
    else:
        work = _from_text(source, given)
    *steps, result = work.stages
    if steps and _is_restated(steps[0].grammar, given):
        steps.pop(0)
    notes = [note for stage in (*steps, result) for note in stage.reading.notes]
    return Work([*steps, result], list(dict.fromkeys(work.notes + notes)))


def _check_count(count: int, line: int | None) -> None:
    if count > _MOST_STEPS:
        raise fault("limit", f"This is past the limit of {_MOST_STEPS} steps.", line)


def named_rules(grammar: Grammar) -> set[tuple[str, ...]]:
    """Return each rule as its left side and then its right side, by name."""
    return {
        tuple(item if isinstance(item, str) else grammar.variables[item] for item in (head, *body))
        for head, body in grammar.rules
    }


def _is_restated(grammar: Grammar, given: Grammar) -> bool:
    return named_rules(grammar) == named_rules(given)


def _stage(source: Source, given: Grammar, title: str = "") -> Stage:
    document = read_document(source, given.alphabet)
    expect(document, "grammar")
    if not isinstance(document, Productions):
        raise fault(
            "wrong-type", "This holds an automaton, but a grammar is needed.", document.line
        )
    reading = read_grammar(document, given.alphabet, source.limits)
    if document.start is None:
        reading = _with_other_starts(reading, given)
    return Stage(reading, document.rules[0].line, title)


def _with_other_starts(reading: GrammarReading, given: Grammar) -> GrammarReading:
    """A new start such as `S0` is often written last, and so may the given's own start be.

    But one that stands first is meant, even where the old start would make the grammar right.
    """
    grammar = reading.machine
    used = {variable for rule in grammar.rules for variable in rule.uses}
    heads = dict.fromkeys(rule.head for rule in grammar.rules)
    new_starts = [
        head
        for head in heads
        if head not in used and grammar.variables[head] not in given.variables
    ]
    old_starts = [head for head in heads if grammar.variables[head] == given.variables[given.start]]
    others = [other for other in reading.others if other.machine.start == grammar.start]
    if grammar.start not in new_starts:
        others += (
            replace(reading, machine=replace(grammar, start=start), others=())
            for start in new_starts[-1:] + old_starts
            if start != grammar.start
        )
    return replace(reading, others=tuple(others))


# YAML.


def _as_yaml(source: Source) -> Tree | None:
    if source.entry is not None:
        return source.entry
    if source.is_named_as_yaml or _HAS_STEPS_KEY.search(source.text):
        try:
            return source.tree()
        except GraderError:
            if source.is_named_as_yaml and _HAS_STEPS_KEY.search(source.text):
                raise
    return None


def _parts(tree: Tree) -> Iterator[tuple[str, Tree]]:
    """Yield each grammar with its title. Yields nothing if the whole is one grammar."""
    if isinstance(tree, Items):
        if not all(isinstance(item, Text) and "\n" not in item for item in tree):
            yield from _steps(tree)
        return
    if not isinstance(tree, Table):
        return
    raise_all(tree.repeated())
    keys = {fold_key(key): key for key in tree if not is_null(tree[key])}
    steps_key = next((keys[name] for name in _STEPS_KEYS if name in keys), None)
    rest = _without(
        tree, [key for key in tree if fold_key(key) in _STEPS_KEYS or key not in keys.values()]
    )
    if steps_key is not None:
        yield from _steps(tree[steps_key])
    if len(rest) > 1 and all(
        map(_holds_rules, rest.values())
    ):  # titles, with no `steps` above them
        yield from _steps(rest)
    elif rest:
        yield _titled(rest)


def _steps(tree: Tree) -> Iterator[tuple[str, Tree]]:
    if isinstance(tree, Table):
        raise_all(tree.repeated())
        yield from (
            (str(title), _titled(part)[1]) for title, part in tree.items() if not is_null(part)
        )
    elif isinstance(tree, Items):
        yield from (_titled(item) for item in tree if not is_null(item))
    else:
        yield "", tree


def _titled(tree: Tree) -> tuple[str, Tree]:
    """Take a grammar out of `{no units: S -> a}`, or `{name: no units, result: S -> a}`."""
    if not isinstance(tree, Table):
        return "", tree
    if len(tree) == 1:
        [(key, inner)] = tree.items()
        if fold_key(key) in _RESULT_KEYS:
            return "", inner
        return (str(key), inner) if _holds_rules(inner) else ("", tree)
    names = [key for key in tree if fold_key(key) in _NAME_KEYS]
    title = str(tree[names[0]]) if names else ""
    rest = _without(tree, names)
    return title, _titled(rest)[1] if len(rest) == 1 else rest


def _holds_rules(tree: Tree) -> bool:
    """Tell `S -> a`, `[S -> a]` and `{S: [a]}` from the right sides `a | b` and `[a, b]`."""
    if isinstance(tree, Table):
        return True
    lines = tree if isinstance(tree, Items) else [tree]
    return any(isinstance(line, Text) and has_arrow(line) for line in lines)


def _without(table: Table, keys: list[Text]) -> Table:
    rest = Table({key: value for key, value in table.items() if key not in keys})
    rest.line = table.line
    return rest


# Text.


def _from_text(source: Source, given: Grammar) -> Work:
    """A text that reads as one grammar in the form is that, however it is spaced."""
    if source.entry is None and source.section is None:
        with suppress(GraderError):
            whole = _stage(source, given)
            if not flawed_rules(whole.grammar):
                return Work([whole], [])
    passages = grammar_series(source, given.alphabet) if source.entry is None else []
    if not passages:
        return Work([_stage(source, given)], [])
    _check_count(len(passages), passages[0].first_line)

    def read(passage: Passage) -> Stage:
        return _stage(replace(source, data=passage.text().encode(), section=None), given)

    *earlier, last = passages
    work = Work([], [])
    for passage in earlier:
        try:
            stage = read(passage)
        except GraderError:
            work.notes.append(_passed_over(passage, "cannot be read as a grammar"))
            continue
        if _is_excerpt(stage.grammar, work.stages[-1].grammar if work.stages else given):
            work.notes.append(_passed_over(passage, "is only a part of a grammar"))
        else:
            work.stages.append(stage)
    work.stages.append(read(last))
    if earlier:
        text = f"The grammar in {last.place} was read as the result."
        work.notes.append(Problem("read-as", text, last.first_line, routine=True))
    if source.section and all(_is_restated(stage.grammar, given) for stage in work.stages):
        raise fault("not-found", "Only the given grammar stands here.", last.first_line)
    return work


def _passed_over(passage: Passage, why: str) -> Problem:
    text = f"What stands in {passage.place} {why}, so it was not marked as a step."
    return Problem("read-as", text, passage.first_line)


def _is_excerpt(grammar: Grammar, before: Grammar) -> bool:
    """Working may quote only the rules that change. A whole step has the start, and most rules."""

    def heads(of: Grammar) -> set[str]:
        return {of.variables[rule.head] for rule in of.rules if rule.body}

    start = before.variables[before.start]
    is_renamed = start not in grammar.variables and len(heads(grammar)) >= len(heads(before))
    needed = {start, *grammar.variables} & heads(before)
    lacks_rules = not is_renamed and not needed <= heads(grammar)
    return lacks_rules or 2 * len(grammar.rules) < len(before.rules)
