"""Other people's files, and what other programs said of them."""

import json
import os
from pathlib import Path

import pytest

from support.files import ROOT


def corpus(folder):
    """Return a folder of other people's files, which are not part of this repository."""
    path = Path(os.environ.get("GRADER_CORPUS", ROOT.parent / "shared")) / folder
    if not path.is_dir():
        pytest.skip(f"no real files: set GRADER_CORPUS to a folder that holds {folder}/")
    return path


def expected(*types):
    folder = corpus("jflap")
    for line in (folder / "expected.jsonl").read_text("utf-8").splitlines():
        case = json.loads(line)
        if not types or (case["type"] in types and "alphabet" in case):
            yield folder / "files" / case["file"], case
