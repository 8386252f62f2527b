from support import ROOT, cli

from grader.report import class_folder
from grader.results.records import ClassResults
from grader.results.sharing import Sharer


def test_sharing_changes_no_value_and_equal_messages_become_one():
    text = (ROOT / "reports/example/results.json").read_text("utf-8")
    first, second, untouched = (ClassResults.model_validate_json(text) for _ in range(3))
    sharer = Sharer()
    for student in first.students + second.students:
        sharer.share(student)
    assert first.model_dump() == second.model_dump() == untouched.model_dump()
    one, other = (results.students[1].questions[0] for results in (first, second))
    assert one.messages[0] is other.messages[0] and one.repair is other.repair


def test_a_class_that_counts_as_large_gets_the_same_files(tmp_path, monkeypatch):
    homework = ROOT / "assignments/hw1.yaml", ROOT / "submissions_example/hw1"
    cli("grade", *homework, "-o", tmp_path / "small", "--no-reports", "-j", "1", expect=0)
    monkeypatch.setattr(class_folder, "LARGE_CLASS", 0)
    cli("grade", *homework, "-o", tmp_path / "large", "--no-reports", "-j", "1", expect=0)
    for name in ("results.json", "grades.csv"):
        assert (tmp_path / "small" / name).read_bytes() == (tmp_path / "large" / name).read_bytes()
