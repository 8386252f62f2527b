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
from grader.limits import Limits
from grader.models.context_free.grammar.read import GrammarReading, read_grammar
from grader.reading.detect import as_file, read_document
from grader.reading.documents import Production, Productions
from grader.reading.machine_types import expect
from grader.reading.notation.arrows import has_arrow
from grader.reading.passages.grammar_series import grammar_series
from grader.reading.source import Source
from grader.reading.yaml.tree import Items, Table, Text, Tree, fold_key, is_null
from grader.theory.context_free.chomsky_form import flawed_rules
from grader.theory.context_free.grammars import Grammar
from grader.theory.words import Alphabet

_MOST_STEPS = 30
_STEPS_KEYS = ("steps", "stages", "working", "work")
_RESULT_KEYS = ("result", "answer", "final", "cnf", "chomsky", "grammar", "rules", "productions")
_NAME_KEYS = ("name", "title", "step", "description")
_REMARK_KEYS = (*_NAME_KEYS, "note", "notes", "comment", "explanation", "method")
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


class _Part(NamedTuple):
    """What may be one grammar of several."""

    source: Source
    line: int | None
    title: str = ""


def read_work(source: Source, given: Grammar) -> Work:
    source = replace(source, model="grammar")
    if isinstance(source.entry, Text):
        source = as_file(source.entry, source)
    tree = _as_yaml(source)
    parts = [] if tree is None else list(_parts(tree))
    if parts:
        listed = [_Part(replace(source, entry=part), part.line, title) for title, part in parts]
        work = _from_parts(listed, given, may_be_excerpts=False)
    else:
        work = _from_text(source, given)
    own = [stage for stage in work.stages if not _is_restated(stage.grammar, given)]
    if source.section and not own:
        raise fault("not-found", "Only the given grammar stands here.", work.stages[0].line)
    stages = own or work.stages[-1:]
    notes = [note for stage in stages for note in stage.reading.notes]
    return Work(stages, list(dict.fromkeys(work.notes + notes)))


def _from_parts(parts: list[_Part], given: Grammar, may_be_excerpts: bool) -> Work:
    """Steps are optional, so only the result must be readable."""
    if len(parts) > _MOST_STEPS:
        raise fault("limit", f"This is past the limit of {_MOST_STEPS} steps.", parts[0].line)
    *earlier, last = parts
    work = Work([], [])
    above: list[Production] = []
    for source, line, title in earlier:
        try:
            document = _productions(source, given)
            stage = _stage(document, given, source.limits, title)
        except GraderError:
            work.notes.append(_passed_over(line, "cannot be read as a grammar"))
            continue
        above += document.rules
        before = work.stages[-1].grammar if work.stages else given
        if may_be_excerpts and _is_excerpt(stage.grammar, before):
            work.notes.append(_passed_over(line, "is only a part of a grammar"))
        else:
            work.stages.append(stage)
    document, limits = _productions(last.source, given), last.source.limits
    if may_be_excerpts:
        document = _completed(document, above, given, limits)
    work.stages.append(_stage(document, given, limits, last.title))
    return work


def named_rules(grammar: Grammar) -> set[tuple[str, ...]]:
    """Return each rule as its left side and then its right side, by name."""
    return {
        tuple(item if isinstance(item, str) else grammar.variables[item] for item in (head, *body))
        for head, body in grammar.rules
    }


def _is_restated(grammar: Grammar, given: Grammar) -> bool:
    return named_rules(grammar) == named_rules(given)


def _productions(source: Source, given: Grammar) -> Productions:
    document = read_document(source, given.alphabet)
    expect(document, "grammar")
    if not isinstance(document, Productions):
        text = "This holds an automaton, but a grammar is needed."
        raise fault("wrong-type", text, document.line)
    return _with_subscripts(document, given.alphabet)


def _with_subscripts(document: Productions, alphabet: Alphabet) -> Productions:
    """Beside a variable `T`, the rule `Ta -> a` is for `T_a`. It would else be refused."""
    lefts = {rule.left for rule in document.rules}
    names = {
        left
        for left, right, _ in document.rules
        if left[:1] in lefts
        and left[1:] == right.strip()
        and left[1:].isalpha()
        and left[1:] in alphabet
    }
    if not names:
        return document
    pattern = re.compile("|".join(map(re.escape, sorted(names))))

    def respelt(text: str) -> str:
        return pattern.sub(lambda name: f"{name[0][0]}_{{{name[0][1:]}}}", text)

    rules = (
        Production(respelt(left), respelt(right), line) for left, right, line in document.rules
    )
    return replace(document, rules=tuple(rules))


def _stage(document: Productions, given: Grammar, limits: Limits, title: str = "") -> Stage:
    reading = read_grammar(document, given.alphabet, limits)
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
    """Yield each grammar with its title, and nothing for a text."""
    if isinstance(tree, Items):
        are_lines = all(isinstance(item, Text) and "\n" not in item for item in tree)
        yield from [("", tree)] if are_lines else _steps(tree)
        return
    if not isinstance(tree, Table):
        return
    raise_all(tree.repeated())
    keys = {fold_key(key): key for key in tree if not is_null(tree[key])}
    steps_key = next((keys[name] for name in _STEPS_KEYS if name in keys), None)
    rest = _without(tree, [key for key in tree if _is_aside(key, tree[key])])
    if steps_key is not None:
        yield from _steps(tree[steps_key])
    if len(rest) > 1 and all(
        map(_holds_rules, rest.values())
    ):  # titles, with no `steps` above them
        yield from _steps(rest)
    elif rest:
        yield _titled(rest)


def _is_aside(key: str, value: Tree) -> bool:
    """Whether a key is no part of the result."""
    return fold_key(key) in (*_STEPS_KEYS, *_REMARK_KEYS) or is_null(value)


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
    whole = [_Part(source, 1)]
    if source.section is None:
        with suppress(GraderError):
            work = _from_parts(whole, given, may_be_excerpts=False)
            if not flawed_rules(work.stages[0].grammar):
                return work
    passages = grammar_series(source, given.alphabet) if source.entry is None else []
    parts = [
        _Part(replace(source, data=passage.text().encode(), section=None), passage.first_line)
        for passage in passages
    ]
    return _from_parts(parts or whole, given, may_be_excerpts=True)


def _passed_over(line: int | None, why: str) -> Problem:
    return Problem("read-as", f"What stands here {why}, so it was not marked as a step.", line)


def _completed(
    result: Productions, above: list[Production], given: Grammar, limits: Limits
) -> Productions:
    """The rule of a new variable, such as `A -> a`, may stand only where it was brought in."""
    latest = {rule.left: rule for rule in above if rule.left not in given.variables}
    for _ in range(_MOST_STEPS):
        grammar = read_grammar(result, given.alphabet, limits).machine
        defined = {grammar.variables[rule.head] for rule in grammar.rules}
        lacking = [
            latest[name] for name in grammar.variables if name in latest and name not in defined
        ]
        if not lacking:
            break
        result = replace(result, rules=(*result.rules, *lacking))
    return result


def _is_excerpt(grammar: Grammar, before: Grammar) -> bool:
    """Working may quote only the rules that change. A whole step has the start, and most rules."""

    def heads(of: Grammar) -> set[str]:
        return {of.variables[rule.head] for rule in of.rules if rule.body}

    start = before.variables[before.start]
    is_renamed = start not in grammar.variables and len(heads(grammar)) >= len(heads(before))
    needed = {start, *grammar.variables} & heads(before)
    lacks_rules = not is_renamed and not needed <= heads(grammar)
    return lacks_rules or 2 * len(grammar.rules) < len(before.rules)
