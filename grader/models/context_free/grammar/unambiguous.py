"""What is said and shown of a grammar that must be unambiguous."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from grader.grading.diagnosis import Breach, Diagnosis
from grader.models.context_free.grammar.show import derivation_text, drawn_tree
from grader.results.exhibits import Trees
from grader.results.levels import Level
from grader.theory.context_free.ambiguity.search import ambiguity_of, trees_of
from grader.theory.context_free.grammars import Grammar
from grader.theory.context_free.parse_trees import ParseTree, derivation_of, parting_entry, root_of
from grader.wording import counted, quote, quote_word


def ambiguity_breaches(grammar: Grammar) -> Iterator[Breach]:
    """Raises BudgetError."""
    found = ambiguity_of(grammar)
    if found.word is None:
        return
    named, trees = quote_word(found.word, grammar.alphabet), trees_of(grammar, found.word)
    yield Breach("ambiguous", "The grammar must be unambiguous, but some word has two parse trees.")
    shortest = "A shortest such word" if found.is_proved else "One such word"
    picture = side_by_side("counterexample", f"Two parse trees of {named}", grammar, trees)
    yield Breach("ambiguous", f"{shortest} is {named}.", None, "counterexample", (picture,))
    for tree in trees:
        yield Breach("run", derivation_text(grammar, derivation_of(tree)), level="counterexample")
    variable = quote(grammar.variables[root_of(trees[0][parting_entry(*trees) :])])
    hint = f"The two trees part at {variable}, whose rules give one part of the word in two ways."
    yield Breach("ambiguous", hint, level="hint")


def tell_if_only_tested(diagnosis: Diagnosis, grammar: Grammar) -> None:
    found = ambiguity_of(grammar)
    if found.word is None and found.length is not None:
        diagnosis.exact = False
        text = (
            f"No word of up to {counted(found.length, 'symbol')} has two parse trees. That is only "
            "a test: the grammar was not proved to be unambiguous."
        )
        diagnosis.say("verdict", "ambiguity-tested", text)


def side_by_side(level: Level, title: str, grammar: Grammar, trees: Sequence[ParseTree]) -> Trees:
    """Draw two trees of one word, each above its leftmost derivation."""
    parting = {parting_entry(*trees)}
    drawn = (
        drawn_tree(grammar, tree, f"`{derivation_text(grammar, derivation_of(tree))}`", parting)
        for tree in trees
    )
    return Trees(level, title, tuple(drawn), "they part at the ringed variable")
