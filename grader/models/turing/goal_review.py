"""What `grader validate` shows of a Turing machine's goal, and what it warns of."""

from __future__ import annotations

from grader.grading.examples import Examples
from grader.grading.review import PREVIEWED_INPUTS, PREVIEWED_WORDS, Review
from grader.models.turing.goals import Goal
from grader.results.levels import Level
from grader.theory.turing.many_runs import Runner
from grader.theory.turing.oracles import Case
from grader.theory.turing.outcomes import output_of
from grader.theory.turing.suites import short_length
from grader.theory.words import Alphabet, Word, words_up_to
from grader.wording import counted, quote_word, spell


def review_language(goal: Goal, alphabet: Alphabet, examples: Examples, line: int | None) -> Review:
    cases = _all_cases(goal)
    inside = [case.word for case in cases if case.is_member]
    outside = [case.word for case in cases if not case.is_member]

    def listed(words: list[Word]) -> str:
        spelt = [spell(word, alphabet) for word in words[:PREVIEWED_WORDS]]
        return ", ".join([*spelt, "…"]) if spelt else "(no word was found)"

    review = Review(preview=[f"in:  {listed(inside)}", f"out: {listed(outside)}"])
    examples.check(review, set(inside).__contains__)
    if not inside or not outside:
        text = "The target holds every word that was tried, or none."
        if not inside and goal.language is None:
            text += " List some long members under `examples`, and others are made from those."
        review.warn("trivial-target", text, line)
    _warn_of_unsettled(review, goal, alphabet, line)
    return review


def review_function(goal: Goal, alphabet: Alphabet, feedback: Level, line: int | None) -> Review:
    cases = _all_cases(goal)
    shown = [f"{spell(word, alphabet)} -> {wanted}" for word, wanted in cases[:PREVIEWED_INPUTS]]
    review = Review(preview=[", ".join(shown)])
    if not cases:
        review.error("trivial-target", "No input was found that has an output.", line)
    elif goal.is_a_table:
        review.preview.append(f"only these are tested: {counted(len(cases), 'input')}")
        if feedback != "verdict":
            text = (
                "A machine that merely lists this table passes, and feedback and handouts show its "
                "rows. Give a reference machine, or set `feedback: verdict`."
            )
            review.warn("public-table", text, line)
    elif goal.inputs:
        with_output = {case.word for case in cases}
        inputs = [case.word for case in goal.inputs.short.cases if case.is_member]
        lacking = next((word for word in inputs if word not in with_output), None)
        if lacking is not None and _has_output(goal, lacking):  # the budget ended before it
            _warn_of_unsettled(review, goal, alphabet, line)
        elif lacking is not None:
            named = quote_word(lacking, alphabet)
            text = f"The reference gives no output for {named}, which is among the `inputs`."
            review.error("partial-target", text, line)
    else:
        _warn_of_unsettled(review, goal, alphabet, line)
        with_output = {case.word for case in cases}
        short = words_up_to(alphabet, goal.suite.short.length)
        left_out = next((word for word in short if word not in with_output), None)
        if left_out is not None:
            named = quote_word(left_out, alphabet)
            review.preview.append(f"not tested: the words that it does not accept, such as {named}")
    return review


def _has_output(goal: Goal, word: Word) -> bool:
    assert goal.machine, "only a reference machine has `inputs`"
    return Runner(goal.machine, output_of).run(word).result not in (None, False)


def _all_cases(goal: Goal) -> list[Case]:
    return sorted(goal.suite.short.cases + goal.suite.common, key=lambda case: len(case.word))


def _warn_of_unsettled(review: Review, goal: Goal, alphabet: Alphabet, line: int | None) -> None:
    length = goal.suite.short.length
    if length < short_length(alphabet):
        text = (
            f"On some words of {length + 1} symbols the reference runs out of steps: it is slow, "
            "or may never halt. Such words are left out of the test."
        )
        review.warn("short-bound", text, line)
