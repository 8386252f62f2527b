"""The ways to cut a written run into steps.

`p, r` may be two steps of a DFA or one set of an NFA, and only the machine can tell. So every
layout that fits the text is offered, the plainest first, and the question takes the best.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from grader.errors import fault
from grader.reading.notation.brackets import (
    COMMA_OR_SEMICOLON,
    is_in_brackets,
    split_outside_brackets,
)
from grader.reading.notation.given_states import GivenStates
from grader.reading.source import Source
from grader.reading.traces.run_rows import plain_rows
from grader.reading.traces.sentences import (
    conclusion_in,
    prose_words,
    result_in,
    verdict_of,
    without_prose,
)
from grader.reading.traces.separators import has_link, split_at_links
from grader.reading.traces.step_tables import keyed_entry, part_table, table_layouts
from grader.reading.traces.written_run import Conclusion, Entry, Vocabulary, WrittenRun
from grader.reading.yaml.tree import Text, text_at

MOST_ENTRIES = 600
"""Three times as many as a question can ask for."""
_MOST_ROWS = 2_000
# `δ(p, a) = q`, which says what `p -a-> q` does.
_MOVE = re.compile(
    r"(?:δ|\\delta|delta) ?\((?P<source>[^=]{1,200}), ?(?P<symbol>[^,=()]{1,20})\) ?="
)
# `from p to q`, in a sentence about one move.
_FROM_TO = re.compile(r"\bfrom (?:state )?(?P<source>[\w{}']+) to (?:state )?(?P<target>[\w{}']+)")
# `p a q`, `p, a, q` or `(p, a, q)`.
_TRIPLE = re.compile(r"[(\[]?(?P<source>\w+)[, ]+(?P<symbol>[^\s,]+)[, ]+(?P<target>\w+)[)\]]?,?")
# The `Step 2:`, `after ab:` or `δ*(p, ab) =` before a step.
_CAPTION = re.compile(
    r"(?P<caption>(?:[^:=({\[]|\([^():]{0,60}\)|\{[^{}:]{0,20}\}){0,200})[:=](?!>)"
)
# A caption under which the question is repeated, or something else than a step is said.
_NO_STEP = re.compile(
    r"(?:the )?(?:input(?: word| string)?|word|string|w|x|name|title|outputs?|probability"
    r"|accept(?:s|ed)?|reject(?:s|ed)?|verdict|result|note|comment|reason)\??|Pr?\(\w*\)",
    re.IGNORECASE,
)
_SPACE = re.compile(r"\s+")
_MOST_SENTENCES_TRIED = 3
_FEWEST_IN_A_RUN = 3
"""A row with two steps may be one move of a longer run."""


def layouts(source: Source, vocabulary: Vocabulary) -> list[WrittenRun]:
    rows = plain_rows(source, vocabulary)
    if len(rows) > _MOST_ROWS:
        raise fault("limit", f"This is past the limit of {_MOST_ROWS:,} lines in a run.")
    found: list[WrittenRun] = []
    for run in _cuts(rows, vocabulary):
        if len(run.entries) > MOST_ENTRIES and not (found or run.is_guess):
            raise fault("limit", f"This is past the limit of {MOST_ENTRIES} steps in a run.")
        if 0 < len(run.entries) <= MOST_ENTRIES:
            for concluded in _with_conclusion(run, rows, vocabulary):
                if concluded not in found:
                    found.append(concluded)
    return found


def _cuts(rows: list[Text], vocabulary: Vocabulary) -> Iterator[WrittenRun]:
    keyed = [entry for entry in map(keyed_entry, rows) if entry]
    if len(keyed) > 1:
        yield WrittenRun(keyed)
        return
    table, others = part_table(rows)
    plain = [*table_layouts(table, vocabulary), *_text_layouts(others, vocabulary)]
    if table:  # the bars may part the tapes of one step
        plain += _text_layouts(rows, vocabulary)
    yield from plain
    if all(len(run.entries) <= 1 for run in plain if not run.is_guess):
        yield from (run._replace(is_guess=True) for run in _in_sentences(rows, vocabulary))


def _text_layouts(rows: list[Text], vocabulary: Vocabulary) -> Iterator[WrittenRun]:
    rows = [text_at(_MOVE.sub(r"\g<source> -\g<symbol>->", row), row.line) for row in rows]
    uncaptioned = [_without_caption(row) for row in rows]
    only_prose_captions = [_without_caption(row, vocabulary) for row in rows]
    for version in (uncaptioned, only_prose_captions):
        remains = [without_prose(row, vocabulary) for row in version if row]
        yield from _chain_layouts([steps for steps, _ in remains if steps], vocabulary)
    moves = [move for row in rows for move in _moves_in(row, vocabulary)]
    if len(moves) > 1:
        yield WrittenRun(_tidied(_linked_up([split_at_links(move, vocabulary) for move in moves])))


def _moves_in(row: Text, vocabulary: Vocabulary) -> list[Text]:
    """Spell each as `p -a-> q`, where a row has several of them, a triple or a sentence."""
    states = GivenStates(vocabulary.states)

    def joins_states(move: re.Match[str]) -> bool:
        return None not in (states.one(move["source"]), states.one(move["target"]))

    triple = _TRIPLE.fullmatch(row)
    if triple and joins_states(triple) and triple["symbol"] not in vocabulary.states:
        return [text_at(triple.expand(r"\g<source> -\g<symbol>-> \g<target>"), row.line)]
    told = [move for move in _FROM_TO.finditer(row) if joins_states(move)]
    if told:
        return [text_at(move.expand(r"\g<source> -> \g<target>"), row.line) for move in told]
    parts = [part for part in split_outside_brackets(row) if has_link(part)]
    return [text_at(part, row.line) for part in parts]


def _in_sentences(rows: list[Text], vocabulary: Vocabulary) -> Iterator[WrittenRun]:
    """The steps may stand one in each sentence, but for a last that concludes, or all in one."""
    remains = [without_prose(row, vocabulary) for row in rows]
    mentions = [mention for _, mention in remains if mention]
    alone = [[mention] for mention in mentions[-_MOST_SENTENCES_TRIED:]]
    for chosen in (mentions, mentions[:-1], *alone):
        yield from _chain_layouts(chosen, vocabulary)
    for row in rows[-_MOST_SENTENCES_TRIED:]:
        if result := result_in(row):  # the answer may be just what the machine writes
            yield WrittenRun([Entry(result, row.line)])


def _without_caption(row: Text, vocabulary: Vocabulary | None = None) -> Text:
    """With a vocabulary only a caption in prose goes, since the `p:` of `p: 1/2` is none."""
    found = _CAPTION.match(row)
    if not found or has_link(found["caption"]) or row.startswith(("{", "(")):
        return row
    caption = found["caption"].strip()
    if vocabulary and caption in vocabulary.states:
        return row
    if _NO_STEP.fullmatch(caption):
        return text_at("", row.line)
    if vocabulary and not (caption.isdigit() or prose_words(caption, vocabulary)):
        return row
    return text_at(row[found.end() :].strip(), row.line)


def _chain_layouts(rows: Sequence[Text], vocabulary: Vocabulary) -> Iterator[WrittenRun]:
    if len(rows) == 1 and is_in_brackets(rows[0]):
        yield WrittenRun([Entry(rows[0], rows[0].line)])
        inner = text_at(rows[0][1:-1].strip(), rows[0].line)
        if rows[0].startswith("{") and not inner.startswith(("{", "(")):
            return  # a set is one step, and never a list of steps
        rows = [inner]
    chains = [split_at_links(row, vocabulary) for row in rows]
    _refuse_several_runs(chains)
    entries = _tidied([entry for chain in chains for entry in chain])
    yield WrittenRun(_tidied(_linked_up(chains)))
    yield WrittenRun(entries)
    for separator in (COMMA_OR_SEMICOLON, _SPACE):
        apart = _tidied([part for entry in entries for part in _split(entry, separator)])
        yield WrittenRun(apart)
        between = apart[1::2]
        if between and all(entry.text in vocabulary.symbols for entry in between):  # p, a, q
            labelled = [replace(at, label=read.text) for read, at in zip(between, apart[2::2])]
            yield WrittenRun([apart[0], *labelled], is_guess=True)
    if len(entries) == 1 and entries[0].text.isalnum():
        characters = [Entry(char, entries[0].line) for char in entries[0].text]
        yield WrittenRun(characters, is_guess=True)


def _refuse_several_runs(chains: list[list[Entry]]) -> None:
    long_chains = [chain for chain in chains if len(chain) >= _FEWEST_IN_A_RUN]
    for earlier, later in pairwise(long_chains):
        starts_anew = later[0].text == long_chains[0][0].text
        goes_on = earlier[-1].text in ("", later[0].text)
        if starts_anew and later[0].text and not goes_on:
            text = "A second run seems to begin here. Give just one."
            raise fault("bad-value", text, later[0].line)


def _linked_up(chains: list[list[Entry]]) -> list[Entry]:
    """`p -a-> q` above `q -b-> r` passes through `q` once."""
    entries: list[Entry] = []
    for chain in chains:
        repeats_the_last = entries and _squeezed(entries[-1]) == _squeezed(chain[0])
        entries += chain[1:] if repeats_the_last and len(chain) > 1 else chain
    return entries


def _squeezed(entry: Entry) -> str:
    return entry.text.replace(" ", "").rstrip(",;.")


def _split(entry: Entry, separator: re.Pattern[str]) -> list[Entry]:
    first, *others = split_outside_brackets(entry.text, separator)
    return [replace(entry, text=first), *(Entry(text, entry.line) for text in others)]


def _tidied(entries: list[Entry]) -> list[Entry]:
    """Drop the empty sides of links. One that ends a row hands its label on to the next row."""
    tidy = []
    waiting_label = None
    for entry in entries:
        text, label = entry.text.strip(" \t,;").removesuffix("."), entry.label or waiting_label
        waiting_label = None if text else label
        if text:
            tidy.append(Entry(text, entry.line, label))
    return tidy


def _with_conclusion(
    run: WrittenRun, rows: list[Text], vocabulary: Vocabulary
) -> Iterator[WrittenRun]:
    """A last entry `accept` may be a state of that name, or the verdict."""
    *before, last = run.entries
    closing_rows = [row for row in rows if (row.line or 0) >= (last.line or 0)]
    closing_rows = [row for row in closing_rows if keyed_entry(row) is None]
    conclusion = conclusion_in(closing_rows, vocabulary)
    yield run._replace(conclusion=conclusion)
    verdict = verdict_of(last.text)
    if before and verdict is not None:
        yield WrittenRun(before, Conclusion(verdict, conclusion.result), run.is_guess)
