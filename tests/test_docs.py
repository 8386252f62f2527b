"""The examples in the README and the manual.

A block that opens with `yaml title="NAME"` is written as that file. In a `console` block, each `$`
line is run and must print the lines below it, where `...` stands for any text. `pycon` blocks are
doctests.
"""

import doctest
import re
import shlex
import shutil
from dataclasses import fields

import pytest
from support import ROOT, cli, write

from grader.limits import STUDENT
from grader.theory import budget

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(r'^```(\w+)(?: title="(.+?)")?\n(.*?)^```$', re.MULTILINE | re.DOTALL)


def blocks(page):
    return BLOCK.findall(page.read_text("utf-8"))


@pytest.mark.parametrize(
    "page",
    [p for p in PAGES if {"console", "pycon"} & {b[0] for b in blocks(p)}],
    ids=lambda p: p.name,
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


@pytest.mark.parametrize("page", PAGES, ids=lambda p: p.name)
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
