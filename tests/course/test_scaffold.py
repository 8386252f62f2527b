"""`grader init`."""

from importlib import metadata

from support import cli, write

from grader.course import bundle


def test_a_new_course_works_and_is_never_overwritten(here):
    cli("init", ".", expect=0)
    assert not cli("validate", "assignments/hw1.yaml", expect=0).stderr
    assert "1 student" in cli("grade", "assignments/hw1.yaml", "submissions/hw1", expect=0).stdout
    write(here, {"README.md": "Mine."})
    cli("init", ".", expect=2)
    assert (here / "README.md").read_text() == "Mine."


def test_the_bundled_wheel_is_the_same_from_glibc_and_from_musl(monkeypatch, tmp_path):
    def wheel_from(description):
        installed = metadata.PathDistribution(write(tmp_path, {"METADATA": description}))
        monkeypatch.setattr(bundle.metadata, "distribution", lambda name: installed)
        return bundle.wheel()

    bare = "Name: automata-grader\nVersion: 1.0.0\n"
    musl = bare + "Requires-Dist: pygraphviz>=2; sys_platform == 'darwin'\n"
    glibc = musl + "Requires-Dist: pygraphviz>=2; sys_platform == 'linux'\n"
    assert wheel_from(glibc) == wheel_from(musl) != wheel_from(bare)
