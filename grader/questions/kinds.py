"""The table of kinds. Each module is imported only when an assignment uses it."""

from __future__ import annotations

from importlib import import_module
from typing import Any

from grader.questions.base import Question

KINDS = {
    "dfa": "regular.DfaQuestion",
    "nfa": "regular.NfaQuestion",
    "regex": "regular.RegexQuestion",
    "regular": "regular.RegularQuestion",
    "relation": "regular.RelationQuestion",
    "closure": "constructions.closure.ClosureQuestion",
    "remove_epsilon": "constructions.building.RemoveEpsilonQuestion",
    "subset": "constructions.subset.SubsetQuestion",
    "product": "constructions.product.ProductQuestion",
    "minimize": "constructions.minimize.MinimizeQuestion",
    "union": "constructions.closing.UnionQuestion",
    "concat": "constructions.closing.ConcatQuestion",
    "star": "constructions.closing.StarQuestion",
    "reverse": "constructions.closing.ReverseQuestion",
    "complement": "constructions.closing.ComplementQuestion",
    "regex_to_nfa": "constructions.induction.RegexToNfaQuestion",
    "eliminate": "constructions.eliminate.EliminateQuestion",
    "words": "constructions.words.WordsQuestion",
    "decide": "constructions.decide.DecideQuestion",
    "distinguish": "constructions.distinguish.DistinguishQuestion",
    "mealy": "transducer.MealyQuestion",
    "moore": "transducer.MooreQuestion",
    "probabilistic": "probabilistic.ProbabilisticQuestion",
    "probability": "probability.ProbabilityQuestion",
    "pda": "context_free.PdaQuestion",
    "cfg": "context_free.CfgQuestion",
    "pumping": "pumping.PumpingQuestion",
}


def question_type(kind: str) -> type[Question[Any]]:
    module, name = KINDS[kind].rsplit(".", 1)
    found: type[Question[Any]] = getattr(import_module(f"grader.questions.{module}"), name)
    return found
