"""What `grade` puts into review.html, and beside it."""

import pytest
from support import ENDS_IN_01, ONE_SLIP, write, zipped
from support.marking_by_hand import THREE_STUDENTS, page_data, png, regrade

from grader.report.review import attachments, review_page
from grader.report.review.contents import MOST_CHARACTERS, content_to_show


@pytest.mark.parametrize(
    ("data", "form", "ending"),
    [
        (png(2, 2), "picture", "png"),
        (b"\xff\xd8\xff\xe0", "picture", "jpg"),
        (b"GIF89a<script>", "picture", "gif"),
        (b"RIFF\n\0\0\0WEBPVP8", "picture", "webp"),
        (b"%PDF-1.7<script>", "pdf", "pdf"),
        (b"\0\0\0\x18ftypheic", "download", "heic"),
        (zipped({"word/document.xml": "x"}), "download", "docx"),
        (zipped({"page.html": "x"}), "download", "zip"),
        (b"MZ\x90\0\3\0\0\0\4\0\0", "download", "bin"),
        (b"\xd0\xcf\x11\xe0 with macros", "download", "bin"),
        (b"<svg onload='alert(1)'/>", "text", None),
        (b"a" * (MOST_CHARACTERS + 1), "text", "txt"),
        (b"<html>" * 400_000, "download", "txt"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_file_is_shown_by_its_content(data, form, ending):
    content = content_to_show(data)
    assert content.form == form
    assert (content.attachment[1].ending if content.attachment else None) == ending
    assert len(content.text) <= MOST_CHARACTERS


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "gbk"])
def test_text_is_read_in_any_encoding(encoding):
    assert content_to_show("Let w = ε.\r\nDone.".encode(encoding)).text == "Let w = ε.\nDone."


def test_what_must_be_marked_comes_before_what_may_be(tmp_path):
    others = {
        "s04/q1.yaml": ENDS_IN_01.replace("[c]", "[b]"),
        "s05/hw1.md": "First: a* and then a proof.",
        "s06/q1.yaml": ENDS_IN_01,
    }
    regrade(tmp_path, THREE_STUDENTS | others)
    assert [(task["sort"], *task["students"]) for task in page_data(tmp_path)["tasks"]] == [
        *(("manual", student) for student in ("s01", "s02", "s03", "s05")),
        ("undecided", "s05"),
        ("unreadable", "s03"),
        ("group", "s01", "s02"),
        ("single", "s04"),
    ]


def test_past_the_limit_of_diagrams_a_mistake_is_a_table(tmp_path, monkeypatch):
    monkeypatch.setattr(review_page, "MOST_DIAGRAMS", 1)
    single = ENDS_IN_01.replace("[c]", "[b]")
    regrade(tmp_path, {"s01/q1.yaml": single, "s02/q1.yaml": ONE_SLIP, "s03/q1.yaml": ONE_SLIP})
    group, alone = (task["drawing"] for task in page_data(tmp_path)["tasks"])
    assert "<svg" in group and "<svg" not in alone and "<table" in alone


def test_many_files_go_beside_the_page_and_leave_with_it(tmp_path, monkeypatch):
    photos = {f"s0{size}/q2a.html": png(size, size) for size in (1, 2, 3)}
    folder = tmp_path / "out/review-files"
    regrade(tmp_path, photos)
    assert not folder.exists()

    monkeypatch.setattr(attachments, "MOST_BYTES_INSIDE", 100)
    regrade(tmp_path)
    write(folder, {"notes.png": "the instructor's own"})
    regrade(tmp_path, {"s01/q2a.html": png(9, 9)})
    addresses = page_data(tmp_path)["addresses"].values()
    shown = {(tmp_path / "out" / address).read_bytes() for address in addresses}
    assert shown == {png(size, size) for size in (9, 2, 3)}
    assert [path.suffix for path in folder.iterdir()] == [".png"] * 4

    regrade(tmp_path, {}, "--no-reports")
    assert not (tmp_path / "out/review.html").exists()
    assert [path.name for path in folder.iterdir()] == ["notes.png"]
