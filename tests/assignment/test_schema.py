"""The JSON Schema of an assignment."""

import json

import jsonschema
import pytest
import yaml
from support import ROOT, TWO_QUESTIONS

from grader.assignment.schema import assignment_schema

SCHEMA = (ROOT / "grader/assignment/schema.json").read_text("utf-8")
VALIDATOR = jsonschema.Draft202012Validator(json.loads(SCHEMA))


def test_the_shipped_schema_is_current():
    VALIDATOR.check_schema(VALIDATOR.schema)
    assert json.loads(SCHEMA) == json.loads(assignment_schema())


@pytest.mark.parametrize(
    "path",
    [
        *sorted(ROOT.glob("assignments/*.yaml")),
        ROOT / "grader/course/skeleton/assignments/hw1.yaml",
    ],
)
def test_the_schema_accepts_the_examples(path):
    VALIDATOR.validate(yaml.safe_load(path.read_text("utf-8")))


@pytest.mark.parametrize(
    ("old", "new"), [("points", "ponts"), ("dfa", "dfaa"), ("contains", "has")]
)
def test_the_schema_refuses_a_slip(old, new):
    with pytest.raises(jsonschema.ValidationError):
        VALIDATOR.validate(yaml.safe_load(TWO_QUESTIONS.replace(old, new)))


@pytest.mark.parametrize(("kind", "is_allowed"), [("cfg", True), ("pumping", True), ("dfa", False)])
def test_a_grammar_may_be_nested_where_it_may_be_a_target(kind, is_allowed):
    target = {"any_of": [{"not": {"grammar": "S -> aSb | ab"}}, {"star": {"pattern": "a^n"}}]}
    homework = {"alphabet": ["a", "b"], "questions": [{"id": "q1", "kind": kind, "target": target}]}
    validator = jsonschema.Draft202012Validator(json.loads(assignment_schema()))
    assert validator.is_valid(homework) == is_allowed
