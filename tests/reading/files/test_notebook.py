import json

import pytest

from grader.errors import GraderError
from grader.limits import Limits
from grader.reading.source import Source, open_source

CELLS = [
    {
        "cell_type": "markdown",
        "metadata": {},
        "source": ["## Problem 1\n", "\n", 'ε ＂or＂ "a": b'],
    },
    {
        "cell_type": "code",
        "outputs": [{"output_type": "stream", "text": ["printed\n"]}],
        "source": ["x = 1\n", "print(x)"],
    },
    {"cell_type": "code", "outputs": [], "source": []},
]
SHOWN = ["## Problem 1", 'ε "or" "a": b', "```python", "x = 1", "print(x)", "```"]


def notebook(cells=CELLS, **options):
    return json.dumps({"cells": cells, "nbformat": 4}, **options)


def markdown_lines(data):
    return Source("hw.ipynb", Limits(), data).written.split("\n")


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_each_line_keeps_its_number(encoding, line_end):
    saved = notebook(indent=1, ensure_ascii=False)
    lines = markdown_lines(saved.replace("\n", line_end).encode(encoding))
    assert [line for line in lines if line] == SHOWN
    for text in ("## Problem 1", "x = 1", "print(x)"):
        assert text in saved.split("\n")[lines.index(text)]


def test_a_notebook_on_one_line_with_whole_strings_as_sources():
    cells = [{**cell, "source": "".join(cell["source"])} for cell in CELLS]
    assert [line for line in markdown_lines(notebook(cells).encode()) if line] == SHOWN


@pytest.mark.parametrize(
    "saved",
    [notebook(indent=1)[:-40], notebook([1]), '{"nbformat": 4, "cells": ' + "[" * 100_000],
    ids=["cut short", "no cells", "deep"],
)
def test_a_damaged_notebook_is_called_a_notebook(saved):
    with pytest.raises(GraderError, match="This notebook"):
        markdown_lines(saved.encode())


def test_a_notebook_that_is_too_large_is_told_to_clear_its_outputs(tmp_path):
    (tmp_path / "hw.ipynb").write_text(notebook())
    with pytest.raises(GraderError, match="clear all outputs"):
        open_source(tmp_path / "hw.ipynb", Limits(file_bytes=100))
