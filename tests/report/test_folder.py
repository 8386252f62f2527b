"""Output that is locked, or that another run is writing."""

import errno
import os
import stat
from pathlib import Path

import pytest
from support import ENDS_IN_01, ONE_SLIP, cli, grade_class, write, zipped

from grader.report.folder import staged

FIRST = zipped({"s01/q1.yaml": ONE_SLIP, "s02/q1.yaml": ONE_SLIP})
SECOND = zipped({"s01/q1.yaml": ENDS_IN_01, "s03/q1.yaml": ENDS_IN_01})


def contents(root):
    return {path: path.is_file() and path.read_bytes() for path in root.rglob("*")}


def lock(monkeypatch, name):
    """Refuse to replace or remove a file, as Windows does while a program has it open."""

    def guarded(action):
        def act(*paths, **options):
            if any(Path(path).name == name for path in paths):
                raise PermissionError(errno.EACCES, "Access is denied")
            return action(*paths, **options)

        return act

    monkeypatch.setattr(Path, "replace", guarded(Path.replace))
    monkeypatch.setattr(Path, "unlink", guarded(Path.unlink))


def no_links(*_):
    raise OSError(errno.EPERM, "Operation not permitted")


@pytest.mark.parametrize("link", [os.link, no_links])
@pytest.mark.parametrize("name", ["grades.csv", "results.json", "s01.html", "s02.html"])
def test_a_locked_file_leaves_the_old_run_whole(name, link, here, monkeypatch):
    grade_class(here, FIRST)
    write(here, {"class.zip": SECOND})
    before = contents(here)
    lock(monkeypatch, name)
    monkeypatch.setattr(os, "link", link)
    error = cli("grade", "hw1.yaml", "class.zip", "-o", "out", expect=2).stderr
    assert f"{name}: This cannot be written" in error
    assert contents(here) == before


def test_a_locked_result_of_convert_leaves_the_old_steps(here, monkeypatch):
    before = contents(write(here, {"a/steps.html": "old", "b/out.jff": "old"}))
    lock(monkeypatch, "out.jff")
    cli("convert", "0*1", "--to", "dfa", "-o", "b/out.jff", "--steps", "a/steps.html", expect=2)
    assert contents(here) == before


def test_a_second_run_is_told_of_the_first_and_does_not_harm_it(here):
    grade_class(here, FIRST)
    with staged(here / "out", exclusive=True) as files:
        files.write("grades.csv", b"first")
        error = cli("grade", "hw1.yaml", "class.zip", "-o", "out", expect=2).stderr
    assert "out: Another run is writing" in error
    assert (here / "out/grades.csv").read_bytes() == b"first"
    grade_class(here, FIRST)


def test_files_wait_in_a_folder_with_the_usual_permissions(tmp_path):
    (tmp_path / "usual").mkdir()
    with staged(tmp_path) as files:
        files.write("page.html", b"")
        mode = files.names["page.html"].parent.stat().st_mode
    assert stat.S_IMODE(mode) == stat.S_IMODE((tmp_path / "usual").stat().st_mode)
