"""What a student typed into a text box."""

import pytest

from grader.classroom.files import File
from grader.classroom.text_boxes import students_content


@pytest.mark.parametrize(
    ("page", "typed"),
    [
        ('(0|1)*<img class="equation_image" data-equation-content="01" />', "(0|1)*01"),
        ('<img alt="S -> a" data-equation-content="S -> &lt;A&gt;">', "S -> <A>"),
        ("<IMG data-equation-content='a\\cup'>b", "a\\cup b"),
        ('<img class="equation_image" title="0^*" src=x>', "0^*"),
        ('<img class="equation_image" alt="LaTeX: 0^*">', "0^*"),
        ('0<img title="a photo" src="x.png">', "0"),
        (
            '<img data-equation-content="1"><span class="hidden-readable"><math><mn>1</mn></math></span>',
            "1",
        ),
    ],
)
def test_an_equations_image_stands_for_its_latex(page, typed):
    file = File("text.html", ("text.html",), "", content=f"<p>{page}</p>".encode())
    assert students_content(file).decode() == typed
