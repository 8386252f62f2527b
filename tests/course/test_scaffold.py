"""`grader init`."""

from support import cli, write


def test_a_new_course_works_and_is_never_overwritten(here):
    cli("init", ".", expect=0)
    assert not cli("validate", "assignments/hw1.yaml", expect=0).stderr
    assert "1 student" in cli("grade", "assignments/hw1.yaml", "submissions/hw1", expect=0).stdout
    write(here, {"README.md": "Mine."})
    cli("init", ".", expect=2)
    assert (here / "README.md").read_text() == "Mine."
