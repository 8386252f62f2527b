"""The names that the releases promised: functions, flags, kinds and keys.

A kind or a key is held by a frozen file that uses it, which test_released.py opens. So a new one
needs a sample in the next release's folder under fixtures/.
"""

import inspect
import json

import yaml
from support import ROOT

import grader
from grader.assignment.kinds import KINDS
from grader.assignment.schema import assignment_schema
from grader.classroom.overrides.entry_format import OverrideSpec
from grader.cli.main import main
from grader.results.records import QuestionResult, StudentResult

FUNCTIONS = {
    "accepts": "machine word",
    "automaton": "start accept transitions alphabet",
    "counterexample": "left right",
    "determinize": "machine",
    "grade": "assignment submission",
    "load": "path alphabet plus accept_by",
    "load_assignment": "path",
    "minimize": "machine",
    "output": "machine word",
    "parse_regex": "text alphabet plus",
}
MACHINE_FLAGS = "--alphabet --plus --accept-by"
FLAGS = {
    "grade": "-o --output -j --jobs --no-reports --overrides --gradebook --column --similarity --starters",
    "check": "-q --question --format --html --watch",
    "validate": "",
    "publish": "-o --output --open",
    "gradescope": "-o --output --feedback --visibility",
    "init": "",
    "compare": MACHINE_FLAGS,
    "run": MACHINE_FLAGS,
    "convert": f"--to -o --output --format --steps {MACHINE_FLAGS}",
}


PARAMETERS_SINCE_1_1 = {"load": "tape"}


def test_the_public_names_are_these():
    assert sorted(grader.__all__) == ["GraderError", *FUNCTIONS]
    for name, parameters in FUNCTIONS.items():
        expected = [*parameters.split(), *PARAMETERS_SINCE_1_1.get(name, "").split()]
        assert list(inspect.signature(getattr(grader, name)).parameters) == expected


FLAGS_SINCE_1_1 = {
    "publish": "--solutions --no-checker",
    "compare": "--tape",
    "run": "--tape",
    "convert": "--tape",
}


def test_the_commands_and_flags_are_these():
    found = {
        name: {flag for param in command.params for flag in param.opts if flag[0] == "-"}
        for name, command in main.commands.items()
    }
    assert found == {
        name: {*flags.split(), *FLAGS_SINCE_1_1.get(name, "").split()}
        for name, flags in FLAGS.items()
    }


def frozen(*patterns):
    """Return the files of every release that match, as YAML reads them. It reads JSON too."""
    releases = ROOT.glob("tests/fixtures/version_*")
    paths = [path for folder in releases for pattern in patterns for path in folder.glob(pattern)]
    return [yaml.load(path.read_text("utf-8"), yaml.CBaseLoader) for path in paths]


def mappings_in(tree):
    if isinstance(tree, dict):
        yield tree
        yield from mappings_in(list(tree.values()))
    elif isinstance(tree, list):
        for item in tree:
            yield from mappings_in(item)


def keys_in(tree):
    return {key for mapping in mappings_in(tree) for key in mapping}


def test_every_kind_has_a_frozen_sample():
    mappings = mappings_in(frozen("*/assignment.yaml"))
    assert {mapping["kind"] for mapping in mappings if "kind" in mapping} == set(KINDS)


def test_every_key_of_an_assignment_has_a_frozen_sample():
    schema = json.loads(assignment_schema())
    keys = {key for mapping in mappings_in(schema) for key in mapping.get("properties", {})}
    assert keys - keys_in(frozen("*/assignment.yaml", "*/sealed.yaml")) == set()


def test_every_key_of_an_override_has_a_frozen_sample():
    assert set(OverrideSpec.keys()) - keys_in(frozen("*/overrides/*.yaml")) == set()


def test_every_field_of_a_result_has_a_frozen_sample():
    fields = {*StudentResult.model_fields, *QuestionResult.model_fields}
    assert fields - keys_in(frozen("*/results.json")) == set()
