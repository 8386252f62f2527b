"""A check in the workbook is `grader check`, told to someone who has seen no file."""

import base64
import json
import re
import textwrap

import pytest
from support.bridging import Shown, bridge_for, call, checked, drawn
from support.commands import cli
from support.files import ROOT

import grader
from grader.assignment.copies import handout
from grader.classroom.marking import namer_for
from grader.workbook.bridge import Bridge

ENDS_IN_AB = "kind: dfa, target: {ends_with: ab}"
MEALY = "kind: mealy, target: {start: s, transitions: {s: {a/a: s, b/a: s}}}"
ANBN = "kind: cfg, target: {pattern: a^n b^n}"


def one_slip(last="r"):
    """It should go back to `p` on a `b` from the last state."""
    rows = {"p": ("q", "p"), "q": ("q", last), last: ("q", last)}
    moves = [(state, to, {"on": on}) for state, row in rows.items() for on, to in zip("ab", row)]
    return drawn("dfa", moves, accept=[last])


def opened(bridge, namer, student):
    """Return the answers that the page would hold once a student's files were dropped on it."""
    answers = {}
    for path in sorted(student.iterdir()) if student.is_dir() else [student]:
        file = [path.name, base64.b64encode(path.read_bytes()).decode()]
        match = namer.match((path.name,)) if student.is_dir() else None
        if match:
            reply = json.loads(bridge.call("open_file", json.dumps([match.question, *file])))
            if "value" in reply:  # a photo is refused, and so is a file that cannot be read
                answers[match.question] = reply["value"]["answer"]
        elif path.suffix == ".yaml":
            answers.update(call(bridge, "open_answers", *file)["answers"])
    return answers


def entry(question, answer):
    if answer["original"] is None:
        return f"{question}: {json.dumps(answer['tree'], ensure_ascii=False)}\n"
    return f"{question}:\n{textwrap.indent(answer['original'].rstrip(), '  ')}\n"


@pytest.mark.parametrize("sealed", [False, True])
@pytest.mark.parametrize("homework", ["hw1", "hw2", "hw3", "hw4", "hw5"])
def test_each_example_answer_has_the_result_of_grader_check(here, homework, sealed):
    assignment = grader.load_assignment(ROOT / "assignments" / f"{homework}.yaml")
    text = handout(assignment, sealed)
    (here / "assignment.yaml").write_text(text, "utf-8")
    bridge, statuses = Bridge(text), set()
    for student in sorted((ROOT / "submissions_example" / homework).iterdir()):
        whole, alone = "", {}
        for question, answer in opened(bridge, namer_for(assignment), student).items():
            alone[question] = "\n" * whole.count("\n") + entry(question, answer)  # on its own lines
            whole += entry(question, answer)
        if not whole:
            continue
        (here / "answers.yaml").write_text(whole, "utf-8")
        printed = cli("check", "assignment.yaml", "answers.yaml", "--format", "json").output
        for result in json.loads(printed)["questions"]:
            check = call(bridge, "check", result["id"], alone.get(result["id"], ""))
            assert check["result"] == result
            assert not re.search(r"(?i)yaml|\bfile\b|grader check", Shown(check).text)
            statuses.add(check["status"])
    assert {"correct", "wrong"} <= statuses


@pytest.mark.parametrize(
    ("level", "has_word", "has_hint", "has_repair"),
    [
        ("verdict", False, False, False),
        ("counterexample", True, False, False),
        ("hint", True, True, False),
        ("solution", True, True, True),
    ],
)
def test_the_reply_holds_only_what_the_level_allows(level, has_word, has_hint, has_repair):
    check = checked(bridge_for(f"{ENDS_IN_AB}, feedback: {level}"), one_slip())
    reply = json.dumps(check)
    assert check["status"] == "wrong"
    assert ("abb" in reply) == bool(check["playbacks"]) == has_word
    assert ("look at" in reply) == (check["markedStates"] == ["r"]) == has_hint
    assert ("To repair it" in reply) == ("Solution" in reply) == has_repair
    assert "To repair it" not in check["html"].partition("<details")[0]


def test_the_counterexample_comes_first_and_the_drawing_is_not_repeated():
    shown = Shown(checked(bridge_for(f"{ENDS_IN_AB}, points: 3"), one_slip()))
    assert shown.text.startswith("✗ Wrong 2 / 3 Your DFA accepts abb")
    assert "one slip away" in shown.text
    assert not {"svg", "table"} & shown.tags


def test_hostile_names_and_text_stay_text():
    name = '<img src=x>"</template>'
    check = checked(bridge_for(ENDS_IN_AB), one_slip(last=name))
    assert check["markedStates"] == check["playbacks"][0]["frames"][-1]["states"] == [name]
    typed = checked(bridge_for("kind: regex, target: {ends_with: ab}"), "a<img src=x>")
    for shown in (Shown(check), Shown(typed)):
        assert "<img src=x>" in shown.text
        assert "img" not in shown.tags


@pytest.mark.parametrize(
    ("settings", "tree", "ending"),
    [
        (ENDS_IN_AB, None, "There is no answer yet."),
        ("kind: manual, prompt: Why?", None, "so you may hand it in on paper instead."),
        (ENDS_IN_AB, one_slip() | {"start": []}, "no start state. Mark one in the drawing."),
        (ENDS_IN_AB, drawn("dfa", [("p", "q", {})], accept=["q"], positions={}), "symbol to read."),
        (MEALY, drawn("mealy", [("p", "p", {"on": "a"})]), "The label a lacks a part."),
        ("kind: pumping, target: {pattern: a^n b^n}", {"word": "a^k"}, "word and the repeats."),
        ("kind: fooling, target: {pattern: w w}", {"prefix": "a^i"}, "prefix and the suffix."),
        (ANBN, "S -> c", "alphabet (a and b)."),
        (ANBN, "\nS -> aSb\nS -> c", "alphabet (a and b). line 3"),
    ],
)
def test_faults_speak_of_the_form(settings, tree, ending):
    assert Shown(checked(bridge_for(settings), tree)).text.endswith(ending)


@pytest.mark.parametrize(
    ("settings", "tree", "told"),
    [
        (ENDS_IN_AB, drawn("dfa", []), "The drawing has no states yet."),
        (ANBN, {"grammar": []}, "There are no rules here."),
        (ANBN, "start: p\ntransitions: {p: {a: p}}", "This is a"),
        (ANBN, "S -> a |", "This rule ends with |."),
    ],
)
def test_faults_speak_of_no_file(settings, tree, told):
    shown = Shown(checked(bridge_for(settings, "[a, b, '#']"), tree)).text
    assert told in shown
    assert "file" not in shown and "YAML" not in shown


TRACED = "{automaton: {start: p, accept: [q], transitions: {p: {a: q}, q: {a: p}}}}"


@pytest.mark.parametrize(
    ("settings", "text", "pieces"),
    [
        ("kind: regex, target: {regex: a*}", "  a* | bb", ["bb"]),
        ("kind: regex, target: {regex: a*}", r"R = $a^* \cup bb$", ["bb"]),
        (ANBN, "S -> aT | ε\n\n  T -> Sa", ["T -> Sa"]),
        (f"kind: trace, word: aa, given: {TRACED}", "p\nq\n q", ["q"]),
    ],
)
def test_hints_point_into_the_very_text_that_was_typed(settings, text, pieces):
    spans = checked(bridge_for(settings), text)["markedText"]
    assert spans[-1] == [text.rindex(pieces[-1]), text.rindex(pieces[-1]) + len(pieces[-1])]
    assert all(text[start:end] in pieces[0] for start, end in spans)


@pytest.mark.parametrize(
    ("method", "arguments", "cause"),
    [
        ("check", '["q9", ""]', "There is no question `q9`."),
        ("check", "[", "JSONDecodeError"),
        ("forget", "[]", "KeyError"),
        ("open_file", '["q1", "q1.jff", "PD94bWw="]', "q1.jff"),
    ],
)
def test_any_fault_ends_as_a_text(method, arguments, cause):
    assert cause in json.loads(bridge_for(ENDS_IN_AB).call(method, arguments))["error"]
