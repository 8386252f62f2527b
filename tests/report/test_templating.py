import pytest

from grader.report.templating import exhibit_html, render
from grader.results.exhibits import Arrow, Circle, Figure, Listing


def test_every_text_of_a_diagram_stays_text():
    circle = Circle('<i>"', start=True, accepting=True, position=(0, 0), caption="<u>")
    other = Circle("q", start=False, accepting=False, position=(200, 0))
    html = exhibit_html(Figure("verdict", "<s>", (circle, other), (Arrow(0, 1, '"<b>'),)), True)
    assert "<svg" in html and 'data-labels="&#34;&lt;b&gt;"' in html
    assert not [tag for tag in ("<i>", "<u>", "<s>", "<b>") if tag in html]


@pytest.mark.parametrize("character", "\x00\r\x1b\x7f\x85\u202e\u2069")
def test_a_control_character_never_reaches_a_page(character):
    page = render("steps.html", title="t", steps=[Listing("verdict", "", f"ε\ta{character}b")])
    assert "ε\ta\ufffdb" in page
