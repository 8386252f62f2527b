"""All the derivations and trees in an answer, whatever their notation."""

from __future__ import annotations

from contextlib import suppress
from itertools import pairwise

from grader.errors import BudgetError, GraderError, Problem, fault, raise_all
from grader.exercises.derivations.bracket_trees import take_bracket_trees
from grader.exercises.derivations.chains import ChainReader
from grader.exercises.derivations.derivation_markup import plain_text
from grader.exercises.derivations.form_spelling import Spelling
from grader.exercises.derivations.outline_trees import take_indented_trees, take_tikz_trees
from grader.exercises.derivations.side_by_side_chains import Rows, one_below_the_other
from grader.exercises.derivations.works import Answer
from grader.exercises.derivations.yaml_works import texts_in
from grader.reading.comments import content_lines
from grader.reading.markup.latex_text import body_of
from grader.reading.markup.lines import ROW_BREAK
from grader.reading.markup.unwrapping import as_compiled
from grader.reading.source import Source
from grader.reading.yaml.tree import Items, Table, Text, Tree, text_at
from grader.theory.context_free.derivation_steps import expansions
from grader.theory.context_free.grammars import Body, Grammar, is_word
from grader.wording import quote

_MOST_CHARACTERS = 50_000
_MOST_PARTS = 50
_MOST_WORKS = 12
_NOTHING_FOUND = (
    "No derivation or parse tree was found. Write one as in `S => aSb => ab` or `[S a [S ε] b]`."
)


def read_works(source: Source, spelling: Spelling) -> Answer:
    """Raises GraderError unless some work can be read.

    `s => asb => ab` is read as `S => aSb => ab`, since the rules then allow more of it.
    """
    grammar = spelling.grammar
    try:
        as_written = _read_spelt(source, spelling)
    except BudgetError:
        raise
    except GraderError:
        if in_any_case := _in_any_case(source, spelling, Answer([], [])):
            return in_any_case
        raise
    if _is_allowed(as_written, grammar):
        return as_written
    return _in_any_case(source, spelling, as_written) or as_written


def _in_any_case(source: Source, spelling: Spelling, as_written: Answer) -> Answer | None:
    """Return None unless letter case is what keeps the rules from allowing the steps."""
    grammar = spelling.grammar
    try:
        answer = _read_spelt(source, Spelling(grammar, in_any_case=True))
    except GraderError:
        return None
    if _allowed_forms(answer, grammar) <= _allowed_forms(as_written, grammar):
        return None
    if spelling.told_apart_by_case and not _is_allowed(answer, grammar):
        name = spelling.told_apart_by_case[0]
        text = f"Keep the grammar's capitals: {quote(name)} is not {quote(name.lower())}."
        raise fault("bad-value", text, answer.works[0].line)
    return answer


def _allowed_forms(answer: Answer, grammar: Grammar) -> int:
    """Count the forms that are the start, or that one rule gives from the form before."""
    rules = frozenset(grammar.rules)
    allowed: list[Body] = []
    for work in answer.works:
        forms = [form.items for form in work.forms]
        if len(forms) > 1 and forms[0] == (grammar.start,):
            allowed.append(forms[0])
        allowed += [after for before, after in pairwise(forms) if expansions(rules, before, after)]
    return len(allowed)


def _is_allowed(answer: Answer, grammar: Grammar) -> bool:
    """Whether all of it was read, and each work leads by the rules from the start to a word."""
    if answer.unread or not all(is_word(work.forms[-1].items) for work in answer.works):
        return False
    return _allowed_forms(answer, grammar) == sum(len(work.forms) for work in answer.works)


def _read_spelt(source: Source, spelling: Spelling) -> Answer:
    if source.entry is None and source.text.lstrip().startswith(("<?xml", "<structure")):
        raise fault("wrong-type", "This is a drawing, but the answer is to be typed.", 1)
    structure = source.entry if source.entry is not None else _structure_of(source, spelling)
    if structure is None:
        answer = _read_text(source.text, source, spelling)
    else:
        answer = Answer([], [])
        for number, rows in enumerate(texts_in(structure, spelling)):
            if number == _MOST_PARTS:
                raise _too_much(f"{_MOST_PARTS} parts")
            part = _read_text(_on_their_lines(rows), source, spelling)
            answer = Answer(answer.works + part.works, answer.unread + part.unread)
    with_steps = [work for work in answer.works if len(work.forms) > 1]
    if not with_steps:
        raise_all(answer.unread)
    if not answer.works:
        raise fault("bad-value", _NOTHING_FOUND, structure.line if structure else None)
    if len(with_steps) > _MOST_WORKS:
        raise _too_much(f"{_MOST_WORKS} derivations and trees")
    works = sorted(with_steps, key=lambda work: work.line or 0) or answer.works[-1:]
    return Answer(works, answer.unread)


def _too_much(amount: str) -> BudgetError:
    text = f"The answer has more than {amount}, which are not checked."
    return BudgetError(Problem("work-limit", text))


def _structure_of(source: Source, spelling: Spelling) -> Tree | None:
    """Much plain text happens to be YAML too. It is read so only where the nesting matters."""
    with suppress(GraderError):
        tree = source.tree()
        if isinstance(tree, Text):
            return None
        values = list(tree.values()) if isinstance(tree, Table) else tree
        if any(isinstance(value, Items | Table) for value in values):
            return tree
        if isinstance(tree, Table):
            is_node = any(spelling.variable_named(key) is not None for key in tree)
            return tree if is_node or source.is_named_as_yaml else None
        rows = content_lines(source.text, spelling.grammar.alphabet)
        is_flow_list = len(tree) > 1 and rows[0][1].lstrip().startswith("[")
        return tree if is_flow_list or "" in tree else None
    return None


def _on_their_lines(rows: list[Text]) -> str:
    pieces, line = [], 1
    for row in rows:
        below = max(0, (row.line or line) - line)
        pieces += ["\n" * below or ROW_BREAK, row]
        line += below + row.count("\n")
    return "".join(pieces)


def _read_text(text: str, source: Source, spelling: Spelling) -> Answer:
    def plain(compiled: str) -> str:
        return plain_text(compiled, spelling, source.limits, source.ending)

    compiled = body_of(as_compiled(text, source.limits, source.ending))
    if len(compiled) - compiled.count("\n") > _MOST_CHARACTERS:
        raise _too_much(f"{_MOST_CHARACTERS:,} characters")
    pictures, compiled = take_tikz_trees(compiled, spelling, plain)
    alphabet = spelling.grammar.alphabet
    text = _without_comments(plain(compiled), spelling)
    in_brackets = Answer([], [])
    if not _may_list_forms_with_brackets(text, spelling):
        in_brackets, text = take_bracket_trees(text, spelling)
    indented, rows = take_indented_trees(content_lines(text, alphabet), spelling)
    parts = [pictures, in_brackets, indented, _read_chains(rows, spelling)]
    works = [work for part in parts for work in part.works]
    return Answer(works, [problem for part in parts for problem in part.unread])


def _read_chains(rows: Rows, spelling: Spelling) -> Answer:
    """Rows are taken for two columns only if the rules then allow more of their steps."""
    in_rows = ChainReader(spelling).read(rows)
    rearranged = one_below_the_other(rows, spelling)
    if rearranged == rows:
        return in_rows
    in_columns = ChainReader(spelling).read(rearranged)
    return max(in_rows, in_columns, key=lambda answer: _allowed_forms(answer, spelling.grammar))


def _without_comments(text: str, spelling: Spelling) -> str:
    """A starter file's comments hold examples, which are no part of the answer."""
    rows = content_lines(text, spelling.grammar.alphabet)
    return _on_their_lines([text_at(row, line) for line, row in rows])


def _may_list_forms_with_brackets(text: str, spelling: Spelling) -> bool:
    """Below a row that holds just `S`, the row `(S)S` is a form and no tree."""
    if spelling.symbols.isdisjoint("(["):
        return False
    rows = (row.strip(" \t-0123456789.") for _, row in content_lines(text, None))
    return any(spelling.variable_named(row) == spelling.grammar.start for row in rows)
