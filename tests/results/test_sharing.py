from support import ROOT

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
