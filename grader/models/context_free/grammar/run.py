"""A word's leftmost derivation, as one line and as a parse tree."""

from __future__ import annotations

from grader.grading.drawing import LONGEST_RUN, acceptance
from grader.grading.model import Run
from grader.models.context_free.grammar.show import body_text, item_text
from grader.models.context_free.model import language_of
from grader.results.exhibits import Listing
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.context_free.grammars import Body, Grammar
from grader.theory.words import Word
from grader.wording import quote_word, spell

_LARGEST_TREE = 400
"""In lines."""


def run(grammar: Grammar, word: Word) -> Run:
    rules = language_of(grammar).parser.derivation(word, Budget(SEARCH_STEPS))
    if rules is None:
        line = f"{grammar.variables[grammar.start]} has no derivation of it"
        return Run(acceptance(False), line, ())
    title = f"A parse tree of {quote_word(word, grammar.alphabet)}"
    tree = Listing("counterexample", title, _parse_tree(grammar, rules))
    return Run(acceptance(True), _derivation(grammar, rules), (tree,))


def _derivation(grammar: Grammar, rules: list[int]) -> str:
    """Write as in `S => aSb => ab`."""
    form: Body = (grammar.start,)
    forms = [body_text(grammar, form)]
    for number in rules[:LONGEST_RUN]:
        leftmost = next(place for place, item in enumerate(form) if isinstance(item, int))
        form = form[:leftmost] + grammar.rules[number].body + form[leftmost + 1 :]
        forms.append(body_text(grammar, form))
    if len(rules) > LONGEST_RUN:
        forms.append("…")
    return " => ".join(forms)


def _parse_tree(grammar: Grammar, rules: list[int]) -> str:
    """Draw the tree as a file browser does, a node on each line."""
    lines: list[str] = []
    applied = iter(rules)
    # Each node waits with the lines that lead to it, and those that pass by its children.
    waiting: list[tuple[int | str, str, str]] = [(grammar.start, "", "")]
    while waiting and len(lines) < _LARGEST_TREE:
        item, lead, below = waiting.pop()
        lines.append(lead + item_text(grammar, item))
        if isinstance(item, int):
            *others, last = grammar.rules[next(applied)].body or (spell((), grammar.alphabet),)
            waiting.append((last, below + "└─ ", below + "   "))
            waiting += ((other, below + "├─ ", below + "│  ") for other in reversed(others))
    if waiting:
        lines.append("…")
    return "\n".join(lines)
