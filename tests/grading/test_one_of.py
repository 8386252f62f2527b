"""A question whose student picks the target."""

import json
from fractions import Fraction

import jsonschema
import pytest
import yaml
from support import ENDS_IN_01, assignment, cli, codes, judge, question, said, write
from support.handouts import published
from support.secrets_planted import PLANTED_CHOICES
from support.three_targets import CASES, sheet

from grader.assignment.copies import full_copy, handout
from grader.assignment.loading import compile_assignment
from grader.assignment.reviewing import review_assignment
from grader.assignment.schema import assignment_schema
from grader.errors import GraderError
from grader.theory.budget import exhausted

EITHER = "kind: regex, target: {one_of: [{ends_with: 01}, {starts_with: 11}]}"
ONE_OF_EACH_MODEL = ["dfa", "relation", "cfg", "moore", "probabilistic", "pumping"]


def choosing(kind, first=0, second=1):
    targets = CASES[kind].targets
    return f"kind: {kind}, target: {{one_of: [{targets[first]}, {targets[second]}]}}"


def copied(settings, make, *options):
    text = make(assignment(sheet(settings)), *options)
    return compile_assignment(text, {}.get).questions[0]


def reviewed(settings):
    return review_assignment(assignment(sheet(settings)))["q1"]


def texts(problems):
    return [problem.text.removeprefix("q1: ") for problem in problems]


@pytest.mark.parametrize("kind", CASES)
def test_either_choice_is_right_and_nothing_else(kind):
    asked = question(choosing(kind))
    first, second, neither = (judge(asked, answer) for answer in CASES[kind].answers)
    assert [first.status, second.status, neither.status] == ["correct", "correct", "wrong"]
    assert said(first, "choice") == "Your answer matches choice 1 of 2."
    assert said(second, "choice") == "Your answer matches choice 2 of 2."
    assert "nearest to choice" in said(neither, "choice")
    assert neither.identity


@pytest.mark.parametrize("kind", [kind for kind in CASES if kind not in ("pumping", "fooling")])
def test_a_sealed_handout_has_a_seal_for_each(kind):
    asked = copied(choosing(kind), handout, True)
    first, second, neither = (judge(asked, answer) for answer in CASES[kind].answers)
    assert [first.status, second.status, neither.status] == ["correct", "correct", "wrong"]
    assert "choice 2" in said(second, "choice")
    assert neither.counterexample is not None


@pytest.mark.parametrize("kind", CASES)
def test_no_choice_and_no_mistake_is_published(kind, tmp_path):
    homework = f"alphabet: [0, 1]\nfeedback: solution\nquestions:\n- id: q1\n  kind: {kind}\n"
    homework += "".join(f"  {line}\n" for line in PLANTED_CHOICES[kind].splitlines())
    assert ["one_of" in homework, "message: SECRET" in homework] == [True, True]
    published(tmp_path, homework, files={"SECRET.yaml": ENDS_IN_01.replace("b", "SECRET")})
    for path in (tmp_path / "out").iterdir():
        assert "SECRET" not in path.read_text("utf-8")


def test_a_sealed_pumping_argument_is_tried_on_the_choice_that_it_fits():
    verdict = judge(copied(choosing("pumping"), handout, True), CASES["pumping"].answers[1])
    assert (verdict.status, "small-flaw" in codes(verdict)) == ("unchecked", False)
    assert "choice 2" in said(verdict, "choice")


@pytest.mark.parametrize("kind", ONE_OF_EACH_MODEL)
def test_the_open_handout_and_the_autograders_copy_grade_alike(kind):
    real = question(choosing(kind))
    for copy in (copied(choosing(kind), handout, False), copied(choosing(kind), full_copy, None)):
        for answer in CASES[kind].answers[1:]:
            assert judge(copy, answer).messages == judge(real, answer).messages


def test_a_choice_may_be_a_file(tmp_path):
    settings = "kind: regex, target: {one_of: [{words: [0]}, {file: key.txt}]}"
    [asked] = published(tmp_path, sheet(settings), "--open", files={"key.txt": "1*"}).questions
    assert judge(asked, "ε|11*").status == "correct"


def test_form_only_names_no_choice():
    asked = copied(EITHER + ", self_check: form", handout, True)
    assert said(judge(asked, "11(0|1)*")) == said(judge(asked, "0"))


def test_the_union_of_the_choices_is_wrong():
    assert judge(EITHER, "(0|1)*01|11(0|1)*").status == "wrong"


@pytest.mark.parametrize("credit", ["partial", "all_or_nothing"])
def test_a_wrong_answer_is_explained_as_if_its_choice_were_the_target(credit):
    slip = "11(0|1)"
    alone = judge(f"kind: regex, credit: {credit}, target: {{starts_with: 11}}", slip)
    verdict = judge(f"{EITHER}, credit: {credit}", slip)
    assert "nearest to choice 2" in verdict.messages[0].text
    assert verdict.messages[1].text == "Choice 2 is the words that start with `11`."
    assert (verdict.messages[2:], verdict.share) == (alone.messages, alone.share)


@pytest.mark.parametrize("sealed", [False, True])
def test_with_equal_credit_the_longer_counterexample_decides(sealed):
    settings = "kind: regex, target: {one_of: [{contains: 11}, {contains: 1111}, {contains: 1}]}"
    verdict = judge(copied(settings, handout, sealed), "∅")
    assert verdict.counterexample == tuple("1111")
    assert "choice 2 of 3" in said(verdict, "choice")


def test_a_handout_takes_the_choice_with_fewer_errors_on_its_listed_words():
    verdict = judge(copied(EITHER, handout, True), "ε|11(0|1)*")
    assert ("choice 2" in said(verdict, "choice"), verdict.counterexample) == (True, ())
    assert verdict.share is None


def test_the_verdict_level_does_not_tell_which_choice_is_near():
    assert all(m.level != "verdict" for m in judge(EITHER, "11(0|1)").messages)


def test_a_plus_is_read_in_the_way_that_meets_a_choice():
    asked = question("kind: regex, target: {one_of: [{words: [ε]}, {regex: 00*1}]}")
    assert judge(asked, "0+1").status == "correct"


def test_a_choice_out_of_reach_leaves_only_a_wrong_answer_undecided(monkeypatch):
    def run_out(answer):
        raise exhausted(1)

    asked = question(EITHER)
    monkeypatch.setattr(asked.choices[0].tutor, "compare", run_out)
    assert [judge(asked, answer).status for answer in ("11(0|1)*", "0")] == ["correct", "undecided"]


def test_one_language_drawn_for_two_choices_is_two_mistakes():
    ends_in_1, _, ends_in_0 = map(json.loads, CASES["dfa"].answers)
    asked = question(choosing("dfa", 0, 2))
    first, second = (judge(asked, dfa | {"accept": []}) for dfa in (ends_in_1, ends_in_0))
    assert ["choice 1" in said(first), "choice 2" in said(second)] == [True, True]
    assert first.identity != second.identity


def test_requirements_hold_for_every_choice():
    settings = EITHER + ", require: {max_length: 8}"
    assert judge(settings, "11(0|1)*").status == "correct"
    assert judge(settings, "11(0|1)*|11").status == "wrong_form"


def test_known_mistakes_serve_whichever_choice_is_nearest():
    mistakes = "{one_of: [{contains: 01}, {contains: 11}], message: Where?, credit: 0.1}"
    asked = question(f"{EITHER}, mistakes: {mistakes}")
    for answer in ("(0|1)*01(0|1)*", "(0|1)*11(0|1)*"):
        verdict = judge(asked, answer)
        assert (said(verdict, "known-mistake"), verdict.share) == ("Where?", Fraction(1, 10))
    [error] = reviewed(f"{EITHER}, mistakes: {{regex: 11(0|1)*, message: x}}").errors
    assert error.code == "bad-mistake"


def test_the_class_page_names_a_groups_choice_and_sets_its_message(here):
    settings = EITHER + ", markup: markdown, mistakes: {contains: 01, message: Put it **last**.}"
    write(here, {"hw.yaml": sheet(settings), "class/s01/q1.txt": "(0|1)*01(0|1)*"})
    cli("grade", "hw.yaml", "class", "-o", "out", expect=0)
    page = (here / "out/index.html").read_text("utf-8")
    assert ["nearest to choice 1" in page, "<strong>last</strong>" in page] == [True, True]


def test_the_prompt_lists_the_choices_unless_one_is_secret():
    assert question(EITHER).prompt == (
        "Do one of these, whichever you choose.\n"
        "(1) Give a regular expression for the words that end in `01`.\n"
        "(2) Give a regular expression for the words that start with `11`."
    )
    secret = EITHER.replace("starts_with: 11", "regex: 11*")
    assert "1" not in question(secret).prompt
    assert [warning.code for warning in reviewed(secret).warnings] == ["no-prompt"]


def test_the_solution_is_shown_for_its_own_choice():
    asked = question(choosing("cfg") + ", solution: S -> 0S11 | ε")
    assert [shown.title for shown in asked.worked_solution()] == ["The reference, for choice 2"]
    titles = [shown.title for shown in question(EITHER + ", solution: 11Σ*").worked_solution()]
    assert titles == ["The minimal DFA, for choice 1", "A right answer, for choice 2"]
    assert [error.code for error in reviewed(EITHER + ", solution: 1").errors] == ["bad-solution"]


def test_validate_previews_each_choice(here):
    write(here, {"hw.yaml": sheet(EITHER)})
    before, after = cli("validate", "hw.yaml", expect=0).stdout.split("choice 2:")
    assert ["01, 001" in before, "11, 110" in after] == [True, True]


def test_an_example_must_fit_every_choice():
    errors = reviewed(EITHER + ", examples: {accept: [1101, 01], reject: [11001]}").errors
    assert texts(errors) == [
        "The target accepts `11001`, listed under `reject`.",
        "Choice 2: The target rejects `01`, listed under `accept`.",
    ]


@pytest.mark.parametrize("kind", ONE_OF_EACH_MODEL)
def test_equal_choices_are_warned_of(kind):
    warning = "Choices 1 and 2 of `one_of` are equal."
    assert warning in texts(reviewed(choosing(kind, 1, 1)).warnings)
    assert warning not in texts(reviewed(choosing(kind)).warnings)


@pytest.mark.parametrize(
    "settings",
    [
        "kind: dfa, target: {not: {one_of: [{words: [0]}]}}",
        "kind: dfa, target: {one_of: [{one_of: [{words: [0]}]}]}",
        "kind: cfg, target: {all_of: [{one_of: [{pattern: 0^n}]}]}",
        "kind: mealy, target: {one_of: [{one_of: []}]}",
        "kind: subset, given: {one_of: [{words: [0]}]}",
    ],
)
def test_anywhere_else_it_points_to_any_of(settings):
    with pytest.raises(GraderError) as raised:
        question(settings)
    [problem] = raised.value.problems
    assert ["cannot hold `one_of`" in problem.text, "`any_of`" in problem.text] == [True, True]


@pytest.mark.parametrize(
    ("choices", "told"),
    [
        ("[]", "line 6: `one_of` must not be empty"),
        ("{words: [0]}", "line 6: `one_of` must be a list"),
        ("\n    - {words: [0]}\n    - {length: {is: x}}", "line 8: `is` must be a whole number"),
        ("\n    - {words: [0]}\n    - {ends_with: 2}", "line 8: "),
        ("[{words: [0]}]\n    ends_with: 0", "line 7: The key `ends_with` is not known"),
    ],
)
def test_a_fault_in_the_choices_has_its_line(choices, told):
    text = f"alphabet: [0, 1]\nquestions:\n- id: q1\n  kind: dfa\n  target:\n    one_of: {choices}"
    with pytest.raises(GraderError, match=told):
        assignment(text)


def test_choices_cannot_bring_different_rules():
    coins = [json.loads(answer) for answer in CASES["probabilistic"].answers]
    choices = json.dumps([coins[0] | {"threshold": "1/2"}, coins[1] | {"threshold": "1/3"}])
    settings = f"kind: probabilistic, target: {{one_of: {choices}}}"
    with pytest.raises(GraderError, match="differ in `threshold`"):
        question(settings)
    assert judge(settings + ", threshold: 1/2", coins[1]).status == "correct"


def test_the_schema_allows_it_only_as_a_whole_target():
    validator = jsonschema.Draft202012Validator(json.loads(assignment_schema()))
    for kind in CASES:
        validator.validate(yaml.safe_load(sheet(choosing(kind))))
    inside = "kind: dfa, target: {not: {one_of: [{words: [0]}]}}"
    assert not validator.is_valid(yaml.safe_load(sheet(inside)))
