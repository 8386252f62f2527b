"""What is opened for editing means what it meant in its file, and so does what is exported."""

import json
import textwrap

import pytest
from support import ROOT, judge, question, said, write

import grader
from grader.classroom.answers import find_answers
from grader.classroom.marking import namer_for
from grader.classroom.submission import one_student
from grader.workbook.exporting import export_drawing
from grader.workbook.form_trees import form_tree
from grader.workbook.opening import open_answers, open_file


def outcomes(homework, path):
    return {one.id: (one.status, one.score) for one in grader.grade(homework, path).questions}


def as_saved(question_id, answer):
    if answer["original"] is None:
        return f"{question_id}: {json.dumps(answer['tree'], ensure_ascii=False)}\n"
    return f"{question_id}:\n{textwrap.indent(answer['original'], '  ')}\n"


@pytest.mark.parametrize(
    "path",
    sorted(ROOT.glob("submissions_example/hw[2-5]/*.yaml")),
    ids=lambda path: path.parent.name + path.stem,
)
def test_a_file_of_answers_keeps_its_verdicts_in_the_forms(path, tmp_path):
    homework = grader.load_assignment(ROOT / f"assignments/{path.parent.name}.yaml")
    answers = dict(open_answers(homework, path.name, path.read_bytes())["answers"])
    in_forms = {
        one: answer | {"original": None} for one, answer in answers.items() if answer["tree"]
    }
    assert sorted(answers.keys() - in_forms.keys()) == []
    saved = "".join(as_saved(one, answer) for one, answer in (answers | in_forms).items())
    assert outcomes(homework, write(tmp_path, {"answers.yaml": saved})) == outcomes(homework, path)


def test_each_example_file_opens_on_its_question_with_its_verdict():
    homework = grader.load_assignment(ROOT / "assignments/hw1.yaml")
    opened = 0
    for student in sorted((ROOT / "submissions_example/hw1").iterdir()):
        found = find_answers(one_student([student]), namer_for(homework))
        for asked in homework.questions:
            for candidate in found.candidates.get(asked.id, [])[:1]:
                verdict = asked.assess(candidate.source())
                if verdict.status in ("correct", "wrong") and not candidate.section:
                    tree = form_tree(asked, candidate.source())
                    assert tree, candidate.file.name
                    assert judge(asked, tree).behaviour == verdict.behaviour, candidate.file.name
                    opened += 1
    assert opened > 25


def test_a_machine_with_no_start_opens_to_be_mended_and_a_photo_is_refused():
    asked = question("kind: dfa, target: {ends_with: 01}")
    tree = open_file(asked, "m.yaml", b"accept: [a]\ntransitions: {a: {0: a}}")["answer"]["tree"]
    assert (tree["start"], tree["transitions"]) == ([], [{"from": "a", "to": "a", "on": "0"}])
    with pytest.raises(grader.GraderError, match=r"m\.png"):
        open_file(asked, "m.png", b"\x89PNG\r\n\x1a\n")


@pytest.mark.parametrize(("form", "ending"), [("jflap", "jff"), ("tikz", "tex")])
@pytest.mark.parametrize(
    ("name", "question_id"),
    [("hw3", "q1"), ("hw3", "q2"), ("hw3", "q5"), ("hw5", "q12"), ("hw2", "q6")],
)
def test_an_export_reads_back_as_the_same_machine(name, question_id, form, ending):
    if (question_id, form) == ("q5", "tikz"):
        pytest.skip("A picture does not say what the stack starts as")
    homework = grader.load_assignment(ROOT / f"assignments/{name}.yaml")
    [asked] = (one for one in homework.questions if one.id == question_id)
    content = (ROOT / f"submissions_example/{name}/s01.yaml").read_bytes()
    tree = dict(open_answers(homework, "s01.yaml", content)["answers"])[question_id]["tree"]
    verdict = judge(asked, export_drawing(tree, asked.alphabet, form), f"q.{ending}")
    assert verdict.status == "correct", said(verdict)
