"""One-edit repairs of Turing machines, and their wording."""

from itertools import islice

import pytest
from support.textbook_turing import TEXTBOOK, PlainExaminer, single_slips
from support.turing_files import turing_reading

from grader.grading.diagnosis import Diagnosis
from grader.models.turing.repair import repair_of, tell_repair
from grader.theory.turing.repair import Examiner, find_repair


def told(name, *replacements):
    """Return the diagnosis of a textbook machine, with its text changed."""
    text, alphabet, _ = TEXTBOOK[name]
    for old, new in replacements:
        assert old in text
        text = text.replace(old, new)
    reading, plain, diagnosis = turing_reading(text, alphabet), PlainExaminer(name), Diagnosis()
    failing = [plain.first_failure(reading.machine)]
    repair = repair_of(reading, failing, Examiner(plain.is_right, plain.first_failure))
    if repair:
        tell_repair(diagnosis, reading, repair)
    return diagnosis


@pytest.mark.parametrize("name", TEXTBOOK)
def test_single_slips_are_repaired(name):
    text, alphabet, _ = TEXTBOOK[name]
    plain, repaired = PlainExaminer(name, most_words=130), 0
    slipped = list(single_slips(turing_reading(text, alphabet).machine))
    for machine in islice(slipped, 0, None, len(slipped) // 12):
        word = plain.first_failure(machine)
        if word is not None:
            repair = find_repair(machine, [word], Examiner(plain.is_right, plain.first_failure))
            assert plain.first_failure(repair.machine) is None
            assert len(set(repair.machine.moves) ^ set(machine.moves)) <= 2
            repaired += 1
    assert repaired > 5


@pytest.mark.parametrize(
    ("name", "slip", "where", "edit"),
    [
        (
            "a^n b^n",
            ("a,Y -> L", "a,Y -> R"),
            "out of `g`",
            "`a,Y → R` to `a,Y → L` on the loop at `g`",
        ),
        ("a^n b^n", ('"X -> R": s', '"X -> R": f'), "out of `g`", "from `g` to `s`, not to `f`"),
        ("a^n b^n", ("a,Y -> R", "a -> R"), "out of `f`", "add the move `Y → R` from `f` to `f`"),
        ("a^n b^n", ('t: {"Y -> R"', 't: {"Y,b -> R"'), "out of `t`", "remove the move `b → R`"),
        ("a^n b^n", ("start: s", "start: t"), "where the run starts", "make `s` the start state"),
        ("a^n b^n", ("[done]", "[done, t]"), "on reaching `t`", "make `t` not accepting"),
        ("0^(2^n)", ("[no]", "[no, q5]"), "on reaching `q5`", "take the rejecting mark off `q5`"),
        ("increment", ("1 -> 0, L", "1 -> L"), "out of `carry`", "to `1 → 0, L`"),
    ],
)
def test_the_hint_says_where_and_only_the_solution_says_what(name, slip, where, edit):
    hint, solution = told(name, slip).messages
    assert (hint.level, solution.level) == ("hint", "solution")
    assert where in hint.text and "→" not in hint.text
    assert edit in solution.text


def test_the_record_of_a_change_has_the_old_move_and_the_new():
    new = {"symbol": "_", "write": "_", "move": "L", "to": "carry"}
    old = {f"old_{key}": value for key, value in new.items()} | {"old_move": "R"}
    assert told("increment", ("_ -> L", "_ -> R")).repair == [
        {"op": "change", "state": "right"} | new | old
    ]


def test_the_repair_does_not_depend_on_names():
    slip = ("c -> Z, L", "c -> L")
    renaming = [("Z", "A"), ("back", "again")]
    [plain], [renamed] = (
        told("a^n b^n c^n", slip).repair,
        told("a^n b^n c^n", slip, *renaming).repair,
    )
    assert renamed == plain | {"write": "A", "to": "again", "old_to": "again"}


def test_two_slips_get_no_repair():
    assert told("w#w", ("0 -> x, L", "0 -> x, R"), ("1 -> x, L", "1 -> x, R")).repair is None
