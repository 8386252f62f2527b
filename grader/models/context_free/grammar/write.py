"""Writing a grammar as bare text, as YAML or as a JFLAP file.

Any character can be a symbol, so no one spelling suits every grammar: `aSb` is right for most, but
`eps` would lose three symbols. So the spellings are tried in turn, the plainest first, and the
first that reads back as the same grammar is written.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace

from grader.errors import GraderError, fault
from grader.limits import TRUSTED
from grader.models.context_free.grammar.read import read_grammar
from grader.models.context_free.grammar.show import item_text
from grader.reading.detect import read_document
from grader.reading.documents import Productions
from grader.reading.files.writers import write_jflap_grammar
from grader.reading.source import Source
from grader.reading.yaml.dumping import dump
from grader.theory.context_free.grammars import Body, Grammar, Rule
from grader.theory.context_free.lettering import compacted, lettered
from grader.theory.search import grouped
from grader.theory.words import Alphabet
from grader.wording import spell

_Spelt = list[tuple[str, str]]
"""Each rule's left side and right side. The right side of an ε-rule is empty."""


def written(grammar: Grammar, form: str | None) -> str:
    """With no `form`, write bare text, unless the symbols need the `alphabet` of a YAML file."""
    if form not in (None, "yaml", "jflap"):
        raise fault("usage", "A grammar is written as bare text, as YAML or as a JFLAP file.")
    grammar = compacted(grammar)
    if not grammar.rules:  # a file needs a rule, and this one derives no word
        grammar = replace(grammar, rules=(Rule(grammar.start, (grammar.start, grammar.start)),))
    if form == "jflap":
        text = _first_that_reads_back([lettered(grammar)], _as_jflap, [grammar.alphabet])
    else:
        namings = [grammar, lettered(grammar)]
        text = None
        if form is None:
            text = _first_that_reads_back([grammar], _as_text, [None, grammar.alphabet])
        text = text or _first_that_reads_back(namings, _as_yaml, [None])
    if text is None:
        raise fault("unwritable", "With these symbols, this format cannot hold the grammar.")
    return text


def _first_that_reads_back(
    namings: list[Grammar],
    write: Callable[[_Spelt, Alphabet], str],
    alphabets: list[Alphabet | None],
) -> str | None:
    """`alphabets` are those that the file's reader may be told."""
    for grammar in namings:
        for rules in _spellings(grammar):
            text = write(rules, grammar.alphabet)
            if all(_reads_as(text, grammar, alphabet) for alphabet in alphabets):
                return text
    return None


def _spellings(grammar: Grammar) -> Iterator[_Spelt]:
    """Yield the rules as `aSb`, as `a S b`, and for where a space is a symbol, as `εaεSεbε`."""

    def rules(right_side: Callable[[list[str]], str]) -> _Spelt:
        def spelt(body: Body) -> str:
            return right_side([item_text(grammar, item) for item in body]) if body else ""

        return [(grammar.variables[head], spelt(body)) for head, body in grammar.rules]

    if all(len(name) == 1 for name in grammar.alphabet + grammar.variables):
        yield rules("".join)
    yield rules(" ".join)
    empty = spell((), grammar.alphabet)
    yield rules(lambda items: empty + empty.join(items) + empty)


def _reads_as(text: str, grammar: Grammar, alphabet: Alphabet | None) -> bool:
    try:
        document = read_document(Source("", TRUSTED, text.encode()), alphabet)
        if not isinstance(document, Productions):
            return False
        found = read_grammar(document, alphabet, TRUSTED).machine
    except GraderError:
        return False
    return (found.start, found.rules) == (grammar.start, grammar.rules)


def _by_variable(rules: _Spelt, alphabet: Alphabet) -> dict[str, list[str]]:
    return grouped((left, right or spell((), alphabet)) for left, right in rules)


def _as_text(rules: _Spelt, alphabet: Alphabet) -> str:
    rows = _by_variable(rules, alphabet).items()
    return "".join(f"{left} -> {' | '.join(bodies)}\n" for left, bodies in rows)


def _as_yaml(rules: _Spelt, alphabet: Alphabet) -> str:
    return dump({"alphabet": alphabet, "grammar": _by_variable(rules, alphabet)})


def _as_jflap(rules: _Spelt, alphabet: Alphabet) -> str:
    return write_jflap_grammar(rules)
