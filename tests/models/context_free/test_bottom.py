"""What a JFLAP file's stack starts with."""

import pytest
from support import codes, jflap, judge, question


def counting(bottom, pushes_it=False):
    moves = [
        ("s", "", "p", {"pop": "", "push": bottom if pushes_it else ""}),
        ("p", "0", "p", {"pop": "", "push": "X"}),
        ("p", "", "q", {"pop": "", "push": ""}),
        ("q", "1", "q", {"pop": "X", "push": ""}),
        ("q", "", "f", {"pop": bottom, "push": ""}),
    ]
    return jflap({"s": "i", "p": "", "q": "", "f": "f"}, moves, "pda")


def asking(more=""):
    return question(f"kind: pda, up_to: 6, {more} target: {{pattern: 0^n 1^n}}")


@pytest.mark.parametrize(
    ("named", "answer", "is_noted"),
    [
        ("$", counting("$"), True),
        ("Z0", counting("Z0"), True),
        ("$", counting("Z"), False),
        ("$", counting("$", pushes_it=True), False),
    ],
)
def test_the_questions_bottom_is_taken_if_the_moves_count_on_it(named, answer, is_noted):
    result = judge(asking(f"bottom: {named},"), answer)
    assert result.status == "correct"
    assert ("read-as" in codes(result)) == is_noted


def test_a_bottom_that_nobody_named_is_another_convention():
    result = judge(asking(), counting("$"))
    assert result.status == "wrong"
    assert "other-mode" in codes(result)


@pytest.mark.parametrize("bottom", ["$", "Z0"])
def test_version_8_names_its_own(bottom):
    first, last = "<name>p</name><id>0</id>", "<name>f</name><id>1</id>"
    text = f"""<structure type="pda">
      <structure type="state_set"><state>{first}</state><state>{last}</state></structure>
      <structure type="start_state"><state>{first}</state></structure>
      <structure type="final_states"><state>{last}</state></structure>
      <structure type="BOS_symbol"><value>{bottom}</value></structure>
      <structure type="transition_set"><transition><from>{first}</from><to>{last}</to>
        <input>0</input><pop>{bottom}</pop><push/></transition></structure></structure>"""
    assert judge("kind: pda, target: {regex: '0'}", text).status == "correct"
