"""Questions that a person marks: what counts as an answer, and what the marker is given."""

from fractions import Fraction

import pytest
from support import assignment, cli, write, zipped
from support.handouts import published

import grader
from grader.classroom.marking import Marker
from grader.classroom.submission import one_student
from grader.grading.rubric import RubricItem, rubric_score

HOMEWORK = """
questions:
- {id: q1, kind: regex, alphabet: [a], target: {regex: a*}}
- id: q2
  kind: manual
  points: 3
  prompt: Prove it.
  rubric: [{text: A family, points: 2}, {text: It is accepted, points: 1}]
  solution: Take every $a^n$.
"""
PDF, PHOTO = b"%PDF-1.4\n\xff\xfe", b"\xff\xd8\xff\xe0" + bytes(3_000_000)


def marked(folder, files, homework=HOMEWORK):
    return Marker(assignment(homework)).mark(one_student([write(folder, files)]))


@pytest.mark.parametrize(
    ("files", "shown"),
    [
        ({"q2.txt": "By induction."}, ["q2.txt"]),
        ({"q2.md": "# Proof\n# by induction"}, ["q2.md"]),
        ({"q2.txt": "Proof:"}, ["q2.txt"]),
        ({"q2.pdf": PDF}, ["q2.pdf"]),
        ({"q2.xopp": b"\x1f\x8b\x00"}, ["q2.xopp"]),
        (
            {"q2-10.jpg": PHOTO, "q2-2.jpg": PHOTO, "q2.jpg": PHOTO},
            ["q2.jpg", "q2-2.jpg", "q2-10.jpg"],
        ),
        ({"q1.txt": "a*", "IMG_0042.jpg": PHOTO}, ["IMG_0042.jpg"]),
        ({"homework.pdf": PDF}, ["homework.pdf"]),
        ({"q2.txt": "By induction.", "notes.pdf": PDF}, ["q2.txt"]),
        ({"q2.txt": "See the photo.", "IMG_1.jpg": PHOTO}, ["q2.txt", "IMG_1.jpg"]),
        ({"q2.txt": "# Or hand in a photo.\nBy induction.", "notes.pdf": PDF}, ["q2.txt"]),
        ({"q2.tex": r"So: \includegraphics{tree}", "tree.jpg": PHOTO}, ["q2.tex", "tree.jpg"]),
        ({"answers.yaml": "q2: in proof.pdf", "proof.pdf": PDF}, ["answers.yaml", "proof.pdf"]),
        ({"q2.txt": "", "scan.pdf": PDF}, ["scan.pdf"]),
        ({"answers.yaml": "q1: a*\nq2: By induction."}, ["answers.yaml"]),
        ({"hw.md": "# 1\na*\n# 2\nSee the scan.", "scan.pdf": PDF}, ["hw.md", "scan.pdf"]),
    ],
)
def test_any_file_is_an_answer_and_the_marker_gets_all_of_it(files, shown, tmp_path):
    done = marked(tmp_path, files)
    result = done.result.questions[1]
    assert (result.status, result.score, done.result.score) == ("undecided", None, None)
    assert [piece.name.rpartition("/")[2] for piece in done.work["q2"]] == shown
    assert not any(piece.refusal for piece in done.work["q2"])
    assert not {piece.name for piece in done.work["q2"]} & set(done.result.unmatched)


@pytest.mark.parametrize(
    "files", [{"q1.txt": "a*"}, {"q1.pdf": PDF}, {"q2.txt": " \n"}, {"answers.yaml": "q1: a*\nq2:"}]
)
def test_without_a_file_it_is_missing(files, tmp_path):
    result = marked(tmp_path, files).result.questions[1]
    assert (result.status, result.score, result.answer) == ("missing", 0, None)


def test_a_file_in_a_zip_is_found_and_a_damaged_zip_is_named(tmp_path):
    assert marked(tmp_path / "a", {"w.zip": zipped({"q2.pdf": PDF})}).work["q2"][0].content == PDF
    assert (
        marked(tmp_path / "b", {"w.zip": b"PK\x03\x04no"}).result.questions[1].status == "invalid"
    )


@pytest.mark.parametrize("options", [[], ["--open"]])
@pytest.mark.parametrize("added", ["By induction.", "# By induction."])
def test_a_handout_tells_an_untouched_starter_from_an_answer(options, added, tmp_path):
    handout, out = published(tmp_path, HOMEWORK, *options), tmp_path / "out"
    assert grader.grade(handout, out).questions[1].status == "missing"
    assert not any(b"A family" in path.read_bytes() for path in out.iterdir())
    write(out, {"q2.txt": (out / "q2.txt").read_text("utf-8") + added})
    assert grader.grade(handout, out).questions[1].status == "unchecked"


@pytest.mark.parametrize("question", [0, 1])
def test_the_fingerprint_follows_the_answer_and_nothing_else(question, tmp_path):
    def fingerprint(name, files):
        return marked(tmp_path / name, files).result.questions[question].answer

    first = fingerprint("a", {"hw.md": "# 1\naa*\n# 2\nBy induction."})
    assert first == fingerprint(
        "b", {"new.md": "Intro\r\n\r\n# 1\r\naa*\r\n# 2\r\nBy induction.\r\n"}
    )
    assert first != fingerprint("c", {"hw.md": "# 1\naaa*\n# 2\nBy contradiction."})


@pytest.mark.parametrize(
    ("points", "ticked", "score"),
    [
        ([2, 1], [], 0),
        ([2, 1], [0], 2),
        ([2, 2], [0, 1], 3),
        ([2, -1], [0, 1], 1),
        ([2, -1], [1], 0),
        ([-1, -2, 0], [2], 3),
        ([-1, -2, 0], [1], 1),
    ],
)
def test_a_rubric_adds_up_or_deducts(points, ticked, score):
    items = [RubricItem("", "", Fraction(one)) for one in points]
    assert rubric_score(items, ticked, Fraction(3)) == score


def test_validate_warns_of_a_rubric_that_cannot_give_full_marks(tmp_path):
    write(tmp_path, {"hw.yaml": HOMEWORK.replace("points: 3", "points: 5")})
    assert "at most 3 of the question's 5 points" in cli("validate", tmp_path / "hw.yaml").output


def test_the_solution_sheet_has_what_the_handout_lacks_and_stays_out_of_it(tmp_path):
    path, out = write(tmp_path, {"hw.yaml": HOMEWORK}) / "hw.yaml", tmp_path / "out"
    cli("publish", path, "-o", out, "--solutions", out / "key.html", expect=2)
    assert not out.exists()
    cli("publish", path, "-o", out, "--solutions", tmp_path / "key.html", expect=0)
    for secret in ("A family", "Take every", "The reference"):
        assert secret in (tmp_path / "key.html").read_text("utf-8")
        assert secret not in (out / "problems.html").read_text("utf-8")
