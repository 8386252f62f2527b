"""Compiling an assignment without a file system."""

import builtins
import io
import os
import pickle

import pytest
from support import ENDS_IN_01, ONE_SLIP, judge

import grader
from grader.assignment.loading import compile_assignment

TEXT = "alphabet: [0, 1]\nquestions:\n- {id: q1, kind: dfa, target: {file: keys\\q1.yaml}}"
FILES = {"keys/q1.yaml": ENDS_IN_01.encode()}


def test_text_and_a_function_are_enough_to_grade(monkeypatch):
    judge(compile_assignment(TEXT, FILES.get).questions[0], ONE_SLIP)  # imports what it needs

    def refuse(*arguments, **options):
        raise AssertionError(f"the file system was asked for {arguments}")

    with monkeypatch.context() as patch:
        for module, name in ((builtins, "open"), (io, "open"), (os, "open"), (os, "stat")):
            patch.setattr(module, name, refuse)
        homework = compile_assignment(TEXT, FILES.get, "week2.yaml")
        statuses = [judge(homework.questions[0], text).status for text in (ENDS_IN_01, ONE_SLIP)]
    assert (homework.id, statuses) == ("week2", ["correct", "wrong"])


def test_a_file_that_is_not_there_is_named_with_its_line():
    with pytest.raises(grader.GraderError, match=r"week2.yaml, line 3: There is no file `keys"):
        compile_assignment(TEXT, {}.get, "week2.yaml")


def test_a_worker_gets_the_bytes_that_were_loaded_and_not_a_later_save(tmp_path):
    (tmp_path / "keys").mkdir()
    (tmp_path / "keys/q1.yaml").write_text(ENDS_IN_01)
    (tmp_path / "hw.yaml").write_text(TEXT)
    homework = grader.load_assignment(tmp_path / "hw.yaml")
    (tmp_path / "keys/q1.yaml").write_text(ONE_SLIP)
    copy = pickle.loads(pickle.dumps(homework))
    assert judge(copy.questions[0], ENDS_IN_01).status == "correct"
