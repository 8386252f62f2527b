"""The questions in docs/gallery.md, pasted into one assignment as that page says.

A block that opens with `yaml title="NAME"` is the file NAME. Every other block is a snippet.
"""

import re

import pytest
import yaml
from support import ROOT, cli, judge, said, write

import grader
from grader.assignment.kinds import KINDS
from grader.models.languages.target import FreeTarget

PAGE = (ROOT / "docs/gallery.md").read_text("utf-8")
FILES = dict(re.findall(r'(?ms)^```yaml title="(.+?)"\n(.*?)^```$', PAGE))
SNIPPETS = re.findall(r"(?ms)^```yaml\n(.*?)^```$", PAGE)
ANSWERS = yaml.safe_load((ROOT / "tests/fixtures/gallery_answers.yaml").read_text("utf-8"))


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    homework = FILES["hw.yaml"] + "".join(SNIPPETS)
    return write(tmp_path_factory.mktemp("gallery"), {**FILES, "hw.yaml": homework}) / "hw.yaml"


@pytest.fixture(scope="module")
def questions(path):
    """By id, without the first, which only shows where the snippets go."""
    return {question.id: question for question in grader.load_assignment(path).questions[1:]}


def test_the_snippets_are_valid_without_a_warning(path):
    assert cli("validate", path, expect=0).stderr == ""


def test_no_snippet_needs_an_anchor_from_another():
    for snippet in SNIPPETS:
        assert yaml.load(snippet, yaml.CBaseLoader)


def test_every_kind_is_there(questions):
    assert {question.spec.kind for question in questions.values()} == set(KINDS)


def test_every_sort_of_target_is_there():
    keys = {
        field.alias or name for name, field in FreeTarget.model_fields.items() if name != "line"
    }
    assert keys | {"one_of"} <= set(re.findall(r"(\w+):", "".join(SNIPPETS)))


def test_every_question_has_its_answers(questions):
    assert list(questions) == list(ANSWERS)


@pytest.mark.parametrize("name", ANSWERS)
def test_a_right_and_a_wrong_answer_are_told_apart(questions, name):
    question = questions[name]
    right, wrong = (judge(question, ANSWERS[name][which]) for which in ("right", "wrong"))
    expected = ("undecided", "undecided") if question.is_marked_by_hand else ("correct", "wrong")
    assert (right.status, wrong.status) == expected, f"{said(right)}\n---\n{said(wrong)}"
