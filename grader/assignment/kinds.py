"""The table of kinds. Each one's module is imported only when an assignment uses it."""

from __future__ import annotations

from importlib import import_module

from grader.grading.question import Kind

KINDS = {
    "dfa": "models.regular.question.DFA",
    "nfa": "models.regular.question.NFA",
    "regex": "models.regular.question.REGEX",
    "regular": "models.regular.question.REGULAR",
    "relation": "models.regular.question.RELATION",
    "closure": "exercises.closure.KIND",
    "remove_epsilon": "exercises.remove_epsilon.KIND",
    "subset": "exercises.subset.KIND",
    "product": "exercises.product.KIND",
    "minimize": "exercises.minimize.KIND",
    "union": "exercises.language_operations.UNION",
    "concat": "exercises.language_operations.CONCAT",
    "star": "exercises.language_operations.STAR",
    "reverse": "exercises.language_operations.REVERSE",
    "complement": "exercises.language_operations.COMPLEMENT",
    "regex_to_nfa": "exercises.regex_to_nfa.KIND",
    "eliminate": "exercises.eliminate.KIND",
    "words": "exercises.word_lists.KIND",
    "trace": "exercises.trace.KIND",
    "decide": "exercises.decide.KIND",
    "distinguish": "exercises.distinguish.KIND",
    "mealy": "models.transducer.question.MEALY",
    "moore": "models.transducer.question.MOORE",
    "probabilistic": "models.probabilistic.question.KIND",
    "probability": "exercises.probability.KIND",
    "pda": "models.context_free.question.PDA",
    "cfg": "models.context_free.question.CFG",
    "turing": "models.turing.question.KIND",
    "derivation": "exercises.derivations.one_derivation.KIND",
    "ambiguity": "exercises.derivations.two_trees.KIND",
    "cyk": "exercises.cyk.KIND",
    "chomsky": "exercises.chomsky.KIND",
    "pumping": "exercises.pumping_lemma.KIND",
    "choice": "exercises.choice.KIND",
    "fooling": "exercises.fooling.KIND",
    "manual": "exercises.manual.KIND",
}


def kind_named(name: str) -> Kind:
    module, _, member = KINDS[name].rpartition(".")
    kind: Kind = getattr(import_module(f"grader.{module}"), member)
    return kind
