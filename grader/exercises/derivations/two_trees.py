"""Showing that a given grammar is ambiguous, by two derivations or trees of one word."""

from __future__ import annotations

from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property
from itertools import combinations, pairwise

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
from grader.exercises.derivations.tree_comparison import compare_trees
from grader.exercises.given_machine import GivenMachineSpec
from grader.grading.answer_forms import AnswerForm, Repeated
from grader.grading.context import Context
from grader.grading.diagnosis import Credit, Diagnosis
from grader.grading.question import Kind, Starter
from grader.grading.review import Review
from grader.grading.steps import Step, tell_steps
from grader.models.context_free.grammar.show import derivation_text, drawn_tree
from grader.models.context_free.grammar.unambiguous import side_by_side
from grader.reading.yaml.spec import Raw
from grader.results.exhibits import Exhibit
from grader.theory.budget import Budget
from grader.theory.context_free.ambiguity.search import ambiguity_of, trees_of
from grader.theory.context_free.derivation_steps import possible_trees
from grader.theory.context_free.grammars import Body, word_of
from grader.theory.context_free.parse_trees import derivation_of, parting_entry
from grader.theory.words import Word
from grader.wording import counted, quote_word

_FOR_EACH_TREE = Fraction(2, 5)
_ORDINALS = ("first", "second")
_ORDERS_HINT = (
    "to replace the variables in another order gives the same tree. Give two leftmost derivations: "
    "those differ only if their trees do"
)


class AmbiguitySpec(GivenMachineSpec):
    word: Raw | None = Field(None, description="By default, the student chooses one.")


class AmbiguityQuestion(GrammarQuestion[AmbiguitySpec]):
    def __init__(self, spec: AmbiguitySpec, context: Context) -> None:
        super().__init__(spec, context)
        self._word: Word | None = None
        if spec.word is not None:
            self._word = context.word(spec.word)
            trees = len(trees_of(self.grammar, self._word))
            if trees < 2:
                text = (
                    f"The grammar has {counted(trees, 'parse tree')} of {self._named(self._word)}."
                )
                raise fault("unmeetable", text, spec.word.line)

    def _named(self, word: Word) -> str:
        return quote_word(word, self.alphabet)

    # Setting the question.

    def task(self) -> str:
        word = "one word" if self._word is None else self._named(self._word)
        return (
            f"Show that this grammar is ambiguous: give two parse trees of {word}, or two "
            "leftmost derivations of it."
        )

    def rules(self) -> list[str]:
        return [ONE_RULE_AT_A_TIME]

    def answer_form(self) -> AnswerForm:
        return Repeated(self.derivation_box(), "Derivation", least=2)

    def starter(self) -> Starter:
        return Starter("txt", f"Write each derivation on a line of its own, {HOW_TO_WRITE}", "")

    @cached_property
    def _example(self) -> Word | None:
        return ambiguity_of(self.grammar).word if self._word is None else self._word

    def worked_solution(self) -> Iterator[Exhibit]:
        if self._example is not None:
            title = f"Two parse trees of {self._named(self._example)}"
            trees = trees_of(self.grammar, self._example)
            yield side_by_side("solution", title, self.grammar, trees)

    def review(self) -> Review:
        review = Review()
        if self._example is not None:
            for tree in trees_of(self.grammar, self._example):
                review.preview.append(derivation_text(self.grammar, derivation_of(tree)))
        elif (length := ambiguity_of(self.grammar).length) is None:
            text = "The grammar is unambiguous, so no answer can be right."
            review.error("unmeetable", text, self.spec.line)
        elif self.solution is None:
            text = (
                f"No word with two parse trees was found, and none has up to {length} symbols. "
                "Give one as `word`, or give a `solution`."
            )
            review.warn("no-ambiguous-word", text, self.spec.line)
        return review

    # Grading an answer.

    def judge(self, works: list[CheckedWork], budget: Budget) -> Diagnosis:
        """Of more than two works, such as two derivations with their trees, the best two count."""
        pairs = [list(pair) for pair in combinations(works, 2)] or [works]
        pairs.sort(key=lambda pair: -sum(len(checked.steps) for checked in pair))  # breaks ties
        best: Diagnosis | None = None
        for pair in pairs:
            diagnosis = _Attempt(pair, self._word, budget).diagnosis()
            if len(works) > 2:
                lines = " and ".join(f"line {checked.work.line}" for checked in pair)
                text = f"Of {counted(len(works), 'derivation')} or trees, those in {lines} count."
                diagnosis.say("verdict", "read-as", text)
            if best is None or standing(diagnosis) > standing(best):
                best = diagnosis
            if best.status == "correct":
                break
        assert best, "an answer has a work"
        return best


class _Attempt:
    """One or two works, judged together."""

    def __init__(self, works: list[CheckedWork], asked: Word | None, budget: Budget) -> None:
        self._works, self._budget, self._grammar = works, budget, works[0].grammar
        # The word is the one asked for, or else the first ambiguous one at which a work ends.
        ends = [word_of(checked.last) for checked in works] if asked is None else [asked]
        words = [word for word in ends if word is not None]
        ambiguous = [word for word in words if len(trees_of(self._grammar, word)) > 1]
        self._goal = Goal(self._grammar, ambiguous[0], budget) if ambiguous else None
        self._critics = []
        for ordinal, checked in zip(_ORDINALS, works):
            noun = checked.work.noun
            name = f"your {ordinal} {noun}" if len(works) > 1 else f"your {noun}"
            self._critics.append(Critic(checked, name, checked.likeliest_side, self._goal))

    def diagnosis(self) -> Diagnosis:
        faults = [fault for critic in self._critics for fault in critic.faults()]
        faults = faults or list(self._faults_of_pair())
        if faults:
            diagnosis = self._wrong(faults)
            captions = ("First", "Second") if len(self._works) > 1 else ("",)
            pictures = map(Critic.picture, self._critics, captions)
            show_trees(diagnosis, "Your trees, as far as they are right", pictures)
            return diagnosis
        one, other = self._works
        first, second, is_open = compare_trees(one, other, self._budget)
        if first == second:
            diagnosis = self._wrong([self._same_tree(is_open)], shows_one_tree=True)
            show_trees(diagnosis, "The one tree of both", [drawn_tree(self._grammar, first)])
            return diagnosis

        diagnosis = Diagnosis()
        with_merged = [
            critic for critic, work in zip(self._critics, self._works) if work.merged_steps
        ]
        if with_merged:
            tell_breach(diagnosis, MERGED_STEPS, with_merged[0].merged_step())
        parting = [parting_entry(first, second)]
        drawn = [drawn_tree(self._grammar, tree, marked=parting) for tree in (first, second)]
        show_trees(diagnosis, "Your two parse trees", drawn, "they part at the ringed variable")
        return diagnosis

    def _faults_of_pair(self) -> Iterator[Step]:
        """Each work derives a word."""
        if len(self._works) == 1:
            fault = f"there is only one {self._works[0].work.noun}"
            yield Step(False, fault, "a grammar is ambiguous if one word has two parse trees")
        elif self._works[0].last != self._works[1].last:
            yield Step(False, "the two give different words", "both must give the very same word")
        for critic, checked in zip(self._critics, self._works):
            hides_its_tree = any(len(step.merged) > 1 for step in checked.merged_steps)
            if hides_its_tree or checked.is_only_sketched:
                yield critic.merged_step()

    def _same_tree(self, is_open: bool) -> Step:
        one, other = (checked.work for checked in self._works)
        if [form.items for form in one.forms] == [form.items for form in other.forms]:
            return Step(False, f"the second {other.noun} is the same as the first", _ORDERS_HINT)
        if is_open:
            fault = "the steps do not say which variable is replaced, and one tree fits both"
            return Step(False, fault, _ORDERS_HINT)
        return Step(False, "both have the same parse tree", _ORDERS_HINT)

    def _wrong(self, faults: list[Step], shows_one_tree: bool = False) -> Diagnosis:
        diagnosis = Diagnosis("wrong")
        tell_steps(diagnosis, faults)
        if self._goal is None:
            diagnosis.no_work = "it ends at no word that has two parse trees"
            word = word_of(self._works[0].last)
            if word is not None and self._works[0].derives_a_word:
                named = quote_word(word, self._grammar.alphabet)
                text = f"There is only one parse tree of {named}, so try another word."
                diagnosis.say("hint", "one-tree", text)
        else:
            diagnosis.fixed_credit = self._credit(self._goal, shows_one_tree)
        return diagnosis

    def _credit(self, goal: Goal, shows_one_tree: bool) -> Credit:
        """The better work earns for its steps. So does the other, if it heads for a new tree."""
        shares = {checked: Fraction(*goal.progress(checked)) for checked in self._works}
        better, *others = sorted(self._works, key=shares.__getitem__, reverse=True)
        trees = shares[better]
        if others and not shows_one_tree and self._departs(others[0], better, goal):
            trees += shares[others[0]]
        if trees == 0:
            reason = "no step leads towards a word with two parse trees"
        elif trees <= 1:
            reason = f"it has {'one' if trees == 1 else 'part of one'} of the two trees"
        else:
            reason = "it has much of both trees"
        return Credit(trees * _FOR_EACH_TREE, reason)

    def _departs(self, checked: CheckedWork, better: CheckedWork, goal: Goal) -> bool:
        """Whether it keeps to an order, and takes a step that the better one's tree has not."""
        is_of_another_word = checked.derives_a_word and checked.last != goal.word
        if is_of_another_word or not checked.natural_sides():
            return False
        known: set[tuple[Body, Body]] = set(pairwise(form.items for form in better.work.forms))
        if better.derives_a_word:
            choices = [ways[:1] for ways in better.choices(better.likeliest_side)]
            [tree] = possible_trees(self._grammar.start, choices, self._budget)
            known.update(pairwise(derivation_of(tree, "leftmost")))
            known.update(pairwise(derivation_of(tree, "rightmost")))
        right_steps = [step for step in checked.steps if step.ways]
        return any(
            (step.before.items, step.after.items) not in known
            and goal.distance(step.after.items) is not None
            for step in right_steps
        )


KIND = Kind(AmbiguitySpec, ("given", "word"), AmbiguityQuestion)
