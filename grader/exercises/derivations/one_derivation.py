"""A derivation of a given word in a given grammar, or its parse tree."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated, Literal

from pydantic import Field

from grader.errors import fault
from grader.exercises.derivations.checked_work import CheckedWork
from grader.exercises.derivations.grammar_question import (
    HOW_TO_WRITE,
    MERGED_STEPS,
    ONE_RULE_AT_A_TIME,
    GrammarQuestion,
    show_trees,
    standing,
    tell_breach,
)
from grader.exercises.derivations.progress import Goal
from grader.exercises.derivations.step_faults import Critic
from grader.exercises.given_machine import GivenMachineSpec
from grader.grading.answer_forms import AnswerForm
from grader.grading.context import Context
from grader.grading.diagnosis import Breach, Diagnosis
from grader.grading.no_work import HANDED_BACK
from grader.grading.question import Kind, Starter
from grader.grading.review import Review
from grader.grading.steps import tell_steps
from grader.models.context_free.grammar.run import parse
from grader.models.context_free.grammar.show import derivation_text, drawn_tree
from grader.reading.yaml.spec import Lowered, Raw
from grader.results.exhibits import Exhibit, Listing, Trees
from grader.theory.budget import Budget
from grader.theory.context_free.parse_trees import Side, derivation_of
from grader.wording import counted, quote_word


class DerivationSpec(GivenMachineSpec):
    word: Raw = Field(description="The word to derive.")
    order: Annotated[Literal["leftmost", "rightmost", "any"], Lowered] = "any"


class DerivationQuestion(GrammarQuestion[DerivationSpec]):
    def __init__(self, spec: DerivationSpec, context: Context) -> None:
        super().__init__(spec, context)
        self._word = context.word(spec.word)
        self._named = quote_word(self._word, self.alphabet)
        self._side: Side = "rightmost" if spec.order == "rightmost" else "leftmost"
        tree = parse(self.grammar, self._word)
        if tree is None:
            raise fault("unmeetable", f"The grammar does not derive {self._named}.", spec.word.line)
        self._tree = tree

    def task(self) -> str:
        if self.spec.order == "any":
            return f"Give a derivation or a parse tree of {self._named} in this grammar."
        return f"Give a {self.spec.order} derivation of {self._named} in this grammar."

    def rules(self) -> list[str]:
        if self.spec.order == "any":
            return [ONE_RULE_AT_A_TIME]
        return [f"Apply one rule in each step, to the {self.spec.order} variable."]

    def answer_form(self) -> AnswerForm:
        return self.derivation_box()

    def starter(self) -> Starter:
        return Starter("txt", f"Write the derivation below, {HOW_TO_WRITE}", "")

    def _model_answer(self) -> str:
        return derivation_text(self.grammar, derivation_of(self._tree, self._side))

    def worked_solution(self) -> Iterator[Exhibit]:
        yield Listing("solution", f"A {self._side} derivation", self._model_answer())
        yield Trees("solution", "Its parse tree", (drawn_tree(self.grammar, self._tree),))

    def review(self) -> Review:
        return Review(preview=[f"{counted(len(self._tree), 'step')}: {self._model_answer()}"])

    def judge(self, works: list[CheckedWork], budget: Budget) -> Diagnosis:
        """Of several works, such as a derivation and its tree, the best counts."""
        goal = Goal(self.grammar, self._word, budget)
        judged = [(self._judge_one(checked, goal), checked.work) for checked in works]
        diagnosis, work = max(judged, key=lambda pair: (standing(pair[0]), len(pair[1].forms)))
        if len(works) > 1:
            text = (
                f"Of {counted(len(works), 'answer')}, the {work.noun} in line {work.line} counts."
            )
            diagnosis.say("verdict", "read-as", text, work.line)
            if diagnosis.finding == "wrong" and all(map(_is_one_rule, works)):
                diagnosis.no_work = HANDED_BACK
        return diagnosis

    def _judge_one(self, checked: CheckedWork, goal: Goal) -> Diagnosis:
        diagnosis = Diagnosis()
        side = checked.likeliest_side if self.spec.order == "any" else self._side
        critic = Critic(checked, f"your {checked.work.noun}", side, goal)
        faults = list(critic.faults())
        if not faults and checked.is_only_sketched:
            faults = [critic.merged_step()]
        is_out_of_order = self.spec.order != "any" and bool(checked.out_of_order(side))

        if faults:
            diagnosis.finding = "wrong"
            tell_steps(diagnosis, faults)
            diagnosis.steps = goal.progress(checked)
        elif checked.merged_steps:
            tell_breach(diagnosis, MERGED_STEPS, critic.merged_step())
            if not is_out_of_order:  # right steps do not make up for the wrong order
                diagnosis.steps = goal.progress(checked)
        if is_out_of_order:
            breach = Breach("order", f"The derivation must be {side}.")
            tell_breach(diagnosis, breach, critic.step_out_of_order())
        stops_early = checked.work.tree is None and not checked.derives_a_word
        title = "Your tree so far" if stops_early else "Your parse tree"
        show_trees(diagnosis, title, [critic.picture()])
        return diagnosis


def _is_one_rule(checked: CheckedWork) -> bool:
    return len(checked.steps) == 1 and len(checked.first) == 1 and bool(checked.steps[0].ways)


KIND = Kind(DerivationSpec, ("given", "word", "order"), DerivationQuestion)
