"""What every command shares: help, and bad usage."""

import pytest
from support import cli

from grader.cli.main import main


@pytest.mark.parametrize("name", ["", *main.commands])
def test_each_help_shows_an_example(name):
    assert f"Example:\n    grader {name}" in cli(*name.split(), "--help", expect=0).stdout


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("check gone.yaml", "gone.yaml"),
        ("check hw1.yaml gone", "no such file"),
        ("check hw1.yaml -q q3", "no question `q3`"),
        ("check q1.yaml", "`questions` is missing"),
        ("grade hw1.yaml gone", "no such folder"),
        ("compare gone.jff 0", "gone.jff"),
        ("compare (0 0", "never closed"),
        ("run 0* 2 --alphabet 01", "`2` is not in the alphabet"),
    ],
)
def test_bad_usage_exits_2_with_nothing_on_standard_output(arguments, cause, desk):
    result = cli(*arguments.split(), expect=2)
    assert cause in result.stderr
    assert not result.stdout
