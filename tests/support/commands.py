"""Running the command line."""

from click.testing import CliRunner

from grader.cli.main import main


def cli(*arguments, expect=None, env=None):
    result = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False, env=env)
    assert expect is None or result.exit_code == expect, result.output
    return result
