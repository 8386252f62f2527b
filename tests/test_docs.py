"""The examples in the README and the manual.

A block that opens with `yaml title="NAME"` is written as that file. In a `console` block, each `$`
line is run and must print the lines below it, where `...` stands for any text. `pycon` blocks are
doctests.
"""

import doctest
import json
import re
import shlex
import shutil
from dataclasses import fields

import pytest
from support import ROOT, cli, write

import grader
from grader.assignment.kinds import KINDS
from grader.assignment.schema import assignment_schema
from grader.cli.main import main
from grader.limits import STUDENT
from grader.results.records import QuestionResult, StudentResult
from grader.theory import budget

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(r'^```(\w+)(?: title="(.+?)")?\n(.*?)^```$', re.MULTILINE | re.DOTALL)


def path_in_project(page):
    return page.relative_to(ROOT).as_posix()


def words_set_as_code(page):
    """Of "Use `--html FILE`", these are `--html` and `FILE`."""
    prose = BLOCK.sub("", (ROOT / page).read_text("utf-8"))
    return set(re.findall(r"[\w-]+", " ".join(re.findall(r"`(.+?)`", prose))))


def blocks(page):
    return BLOCK.findall(page.read_text("utf-8"))


@pytest.mark.parametrize(
    "page",
    [p for p in PAGES if {"console", "pycon"} & {b[0] for b in blocks(p)}],
    ids=path_in_project,
)
def test_the_examples_do_what_the_page_says(page, here, monkeypatch):
    for folder in ("assignments", "submissions_example"):
        shutil.copytree(ROOT / folder, here / folder)
    for language, name, body in blocks(page):
        if name:
            write(".", {name: body})
        elif language == "pycon":
            test = doctest.DocTestParser().get_doctest(body, {}, page.name, None, 0)
            assert doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test).failed == 0
        elif language == "console":
            for command, expected in re.findall(
                r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", body, re.MULTILINE
            ):
                program, *arguments = shlex.split(command, comments=True)
                if program == "cd":
                    monkeypatch.chdir(*arguments)
                    continue
                assert program == "grader"
                output = cli(*arguments).output
                assert doctest.OutputChecker().check_output(expected, output, doctest.ELLIPSIS), (
                    f"{command}\n{output}"
                )


@pytest.mark.parametrize("page", PAGES, ids=path_in_project)
def test_links_lead_somewhere(page):
    text = re.sub(r"`!\[.*?`", "", page.read_text("utf-8"))  # an example of a picture is no link
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", text):
        target = page.parent / path if path else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text("utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings]


def test_the_stated_limits_are_the_real_ones():
    text = (ROOT / "docs/reference.md").read_text("utf-8")
    for limit in fields(STUDENT):
        assert f"| {getattr(STUDENT, limit.name):,} | {limit.metadata['of']}" in text
    for steps in (budget.DETERMINISE_STEPS, budget.SEARCH_STEPS):
        assert f"{steps:,} steps" in text


def test_the_contents_list_every_page():
    linked = set(re.findall(r"\]\((\w+\.md)", (ROOT / "docs/README.md").read_text("utf-8")))
    assert linked == {page.name for page in ROOT.glob("docs/*.md")} - {"README.md"}


def test_the_readme_says_of_every_kind_whether_it_is_proved():
    readme = (ROOT / "README.md").read_text("utf-8")
    first_cells = re.findall(r"(?m)^\| (`.*?) \|", readme)
    assert set(re.findall(r"\w+", " ".join(first_cells))) == {"kind", *KINDS}


def test_the_reference_names_the_whole_interface():
    names = {*KINDS, *main.commands, *grader.__all__}
    names |= {*StudentResult.model_fields, *QuestionResult.model_fields}
    for command in main.commands.values():
        for parameter in command.params:
            names |= {flag for flag in parameter.opts if flag.startswith("-")}
    assignment = json.loads(assignment_schema())
    for mapping in (assignment, *assignment["$defs"].values()):
        names |= set(mapping.get("properties", ()))
    assert names - words_set_as_code("docs/reference.md") == set()


def test_the_architecture_names_only_files_and_folders_that_exist():
    text = (ROOT / "docs/architecture.md").read_text("utf-8")
    named = re.findall(r"`([\w/]+(?:\.py|\.js|/))`", text)  # as in `grading/credit.py` or `cli/`
    paths = [*ROOT.iterdir(), *ROOT.glob("grader/**/*"), *ROOT.glob("tests/**/*")]
    missing = {name for name in named if not any(path.match(name) for path in paths)}
    assert missing == set()
