"""A word's leftmost derivation, as one line and as a parse tree."""

from __future__ import annotations

from grader.grading.drawing import acceptance
from grader.grading.model import Run
from grader.models.context_free.grammar.show import derivation_text, drawn_tree
from grader.models.context_free.model import language_of
from grader.results.exhibits import Trees
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.context_free.grammars import Grammar
from grader.theory.context_free.parse_trees import ParseTree, derivation_of
from grader.theory.words import Word
from grader.wording import quote_word


def parse(grammar: Grammar, word: Word) -> ParseTree | None:
    """Return a parse tree of the word, if it has one. Raises BudgetError."""
    numbers = language_of(grammar).parser.derivation(word, Budget(SEARCH_STEPS))
    return None if numbers is None else tuple(grammar.rules[number] for number in numbers)


def run(grammar: Grammar, word: Word) -> Run:
    tree = parse(grammar, word)
    if tree is None:
        line = f"{grammar.variables[grammar.start]} has no derivation of it"
        return Run(acceptance(False), line, ())
    title = f"A parse tree of {quote_word(word, grammar.alphabet)}"
    picture = Trees("counterexample", title, (drawn_tree(grammar, tree),))
    return Run(acceptance(True), derivation_text(grammar, derivation_of(tree)), (picture,))
