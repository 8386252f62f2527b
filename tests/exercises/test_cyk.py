"""The CYK table: its layouts, its marking, and what earns nothing."""

import json
from fractions import Fraction

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from support import judge, question, said
from support.plain_grammars import as_text, words_by_variable

from grader import GraderError
from grader.reading.yaml.dumping import dump
from grader.results.exhibits import Grid, Trees

GRAMMAR = "S -> AB | BC; A -> BA | a; B -> CC | b; C -> AB | a"
RIGHT = [
    ["B", "AC", "AC", "B", "AC"],
    ["SA", "B", "SC", "SA"],
    ["", "B", "B"],
    ["", "SAC"],
    ["SAC"],
]


def asking(grammar=GRAMMAR, word="baaba", more=""):
    return question(
        f"kind: cyk, {more} word: {word}, given: {{grammar: {json.dumps(grammar)}}}", "[a, b]"
    )


@pytest.fixture(scope="module")
def asked():
    return asking()


def braced(cell):
    return "{" + ", ".join(cell) + "}" if cell else "∅"


def lines(rows, cell, gap, lead="", end=""):
    return "\n".join(lead + gap.join(map(cell, row)) + end for row in rows)


def by_start(rows):
    return [[row[start] for row in rows if start < len(row)] for start in range(len(rows))]


def by_end(rows):
    return [[rows[end - start][start] for start in range(end + 1)] for end in range(len(rows))]


def indexed(rows, name, gap="\n"):
    cells = [(i, n, cell) for n, row in enumerate(rows, 1) for i, cell in enumerate(row, 1)]
    return gap.join(f"{name(i, n)} {braced(cell)}" for i, n, cell in cells)


def markdown(rows):
    header = "| length | " + " | ".join("x" * len(rows)) + " |\n|---" + "|---" * len(rows) + "|\n"
    padded = [[str(n), *row, *[""] * (n - 1)] for n, row in enumerate(rows, 1)]
    return header.replace("x", "a") + lines(padded[::-1], str, " | ", "| ", " |")


def latex(rows, environment="tabular"):
    def cell(names):
        text = rf"\{{{','.join(names)}\}}" if names else r"\emptyset"
        return f"${text}$" if environment == "tabular" else text

    body = lines(rows[::-1], cell, " & ", end=r" \\ \hline")
    letters = " & ".join("a" * len(rows))
    return f"\\begin{{{environment}}}{{|c|c|}}\n\\hline\n{body}\n{letters}\n\\end{{{environment}}}"


def upper_triangle(rows):
    return [[""] * start + row for start, row in enumerate(by_start(rows))]


LAYOUTS = {
    "yaml": lambda rows: dump({"table": [[list(cell) for cell in row] for row in rows]}),
    "bare yaml": lambda rows: json.dumps(rows),
    "yaml by length": lambda rows: dump({"table": dict(enumerate(rows, 1))}),
    "yaml sets": lambda rows: "table:\n" + lines(rows, braced, ", ", "  - [", "]"),
    "yaml block": lambda rows: "table: |\n" + lines(rows, braced, " ", "  "),
    "yaml by name": lambda rows: "table:\n" + indexed(rows, lambda i, n: f"  X{i}{i + n - 1}:"),
    "hopcroft": lambda rows: lines(rows[::-1], braced, "  ") + "\n" + " ".join("a" * len(rows)),
    "dashes": lambda rows: lines(rows, lambda cell: ",".join(cell) or "-", " "),
    "commas": lambda rows: lines(rows, braced, ", "),
    "labelled": lambda rows: "\n".join(
        f"length {n}: {lines([row], braced, ' ')}" for n, row in enumerate(rows, 1)
    ),
    "gaps": lambda rows: lines(upper_triangle(rows), lambda cell: f"{cell:6}", ""),
    "sipser": lambda rows: lines(upper_triangle(rows), str, " | ", "| ", " |"),
    "kozen": lambda rows: (
        "0\n"
        + "\n".join(f"{lines([row], braced, ' ')} {n}" for n, row in enumerate(by_end(rows), 1))
    ),
    "csv": lambda rows: lines(rows, lambda cell: f'"{",".join(cell)}"', ","),
    "semicolons": lambda rows: lines(upper_triangle(rows), ",".join, ";"),
    "tabs": lambda rows: lines(rows[::-1], ", ".join, "\t"),
    "markdown": markdown,
    "capitals": lambda rows: markdown(rows).upper(),
    "tabular": latex,
    "array": lambda rows: f"\\[\n{latex(rows, 'array')}\n\\]",
    "start and end": lambda rows: indexed(rows, lambda i, n: f"X{i}{i + n - 1} ="),
    "start and length": lambda rows: indexed(rows, lambda i, n: f"V[{i},{n}] =", ", "),
    "sipser's names": lambda rows: indexed(rows, lambda i, n: f"table({i}, {i + n - 1}):"),
    "kozen's names": lambda rows: indexed(rows, lambda i, n: f"T_{{{i - 1},{i + n - 1}}} ="),
    "working": lambda rows: indexed(rows, lambda i, n: f"X{i}{i + n - 1} = X11 X22 = {{AB}} ="),
    "prose": lambda rows: (
        f"We use the rules\nS -> AB | BC\nand get this table:\n\n{markdown(rows)}\n\nNow S is in the top cell, or it is not."
    ),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_is_read_and_a_slip_in_it_is_placed(asked, layout):
    verdict = judge(asked, LAYOUTS[layout](RIGHT))
    assert verdict.status == "correct", said(verdict)
    slipped = [RIGHT[0], ["SA", "B", "SC", "A"], *RIGHT[2:]]
    verdict = judge(asked, LAYOUTS[layout](slipped))
    assert said(verdict, "wrong-step") == "The cell for `ba` (symbols 4 to 5) lacks a variable."
    assert verdict.share == Fraction(7, 8)


PAIR = st.tuples(st.sampled_from("SAB"), st.sampled_from("SAB"))
RULES = st.fixed_dictionaries(
    {
        head: st.lists(PAIR, min_size=1, max_size=2, unique=True).map(
            lambda own, more=more: own + more
        )
        for head, more in (("S", []), ("A", [("a",)]), ("B", [("b",)]))
    }
)


@settings(max_examples=10)
@given(RULES, st.text("ab", min_size=3, max_size=5), st.sampled_from(list(LAYOUTS)), st.data())
def test_against_listing_each_variables_words(rules, word, layout, data):
    words, n = words_by_variable(rules, len(word)), len(word)
    rows = [
        ["".join(v for v in rules if tuple(word[i : i + k]) in words[v]) for i in range(n - k + 1)]
        for k in range(1, n + 1)
    ]
    assume(len({cell for row in rows[1:] for cell in row}) > 1)
    asked = asking(as_text(rules), word)
    assert judge(asked, LAYOUTS[layout](rows)).status == "correct"
    for cell in ("", "SAB"):
        lazy = [rows[0], *([cell] * len(row) for row in rows[1:])]
        assert judge(asked, LAYOUTS["yaml"](lazy)).share == 0
    row = data.draw(st.sampled_from(rows))
    place, variable = data.draw(st.integers(0, len(row) - 1)), data.draw(st.sampled_from("SAB"))
    row[place] = "".join(set(row[place]) ^ {variable})
    assert judge(asked, LAYOUTS["yaml"](rows)).status == "wrong"


def test_a_slip_is_charged_once_and_marked(asked):
    carried = [RIGHT[0], ["SA", "B", "S", "SA"], ["", "", "B"], ["", "SAC"], ["SAC"]]
    verdict = judge(asked, {"table": carried})
    assert said(verdict, "wrong-step") == "The cell for `ab` (symbols 3 to 4) lacks a variable."
    triangle, splits = (item for item in verdict.exhibits if isinstance(item, Grid))
    assert [triangle.rows[row][column] for row, column in triangle.marked] == ["{S}"]
    assert (splits.level, splits.rows) == ("hint", (("a · b", "{A,C}", "{B}", "A B, C B"),))


def test_the_verdict_level_marks_no_cell():
    verdict = judge(asking(more="feedback: verdict,"), {"table": RIGHT[:3]})
    assert verdict.status == "wrong" and not verdict.exhibits[0].marked


def test_every_variable_everywhere_earns_nothing(asked):
    assert judge(asked, {"table": [["SABC"] * len(row) for row in RIGHT]}).share == 0


@pytest.mark.parametrize(("decision", "status"), [("yes", "correct"), ("no", "wrong")])
def test_the_yes_or_no(asked, decision, status):
    assert judge(asked, {"table": RIGHT, "answer": decision}).status == status
    assert judge(asked, f"{markdown(RIGHT)}\n\nAnswer: {decision}.").status == status


def test_long_names_and_a_name_that_is_no_variable():
    asked = asking("S_0 -> U_a X12; U_a -> a; X12 -> b", "ab")
    assert judge(asked, "{S₀}\n{Ua} {X_{12}}").status == "correct"
    assert "`{Q}`, which is no set" in said(judge(asked, "{Q}\n{Ua} {X12}"))


def test_only_mistakes_that_are_alike_are_grouped(asked):
    tops = ("SA", "AS", "SC")
    one, same, other = (judge(asked, {"table": [*RIGHT[:4], [top]]}).identity for top in tops)
    assert one == same != other


@pytest.mark.parametrize(
    "answer", ["yes", "I do not know", "table: [[[[A]]]]", "A B\n" * 9_000, "{" * 99]
)
def test_what_is_no_table_is_invalid(asked, answer):
    assert judge(asked, answer).status == "invalid"


@pytest.mark.parametrize(
    ("grammar", "word", "cause"),
    [("S -> aSb | ab", "ab", "--to chomsky"), ("S -> a", "eps", "1 to 20 symbols")],
)
def test_a_question_with_no_table_is_refused(grammar, word, cause):
    with pytest.raises(GraderError, match=cause):
        asking(grammar, word)


def test_the_worked_solution_has_the_table_and_a_tree(asked):
    table, tree = asked.worked_solution()
    assert table.rows[0] == ("5", "{S,A,C}") and isinstance(tree, Trees)
    assert judge(asked, dump(asked.model_answer())).status == "correct"


def test_cells_may_be_named_by_their_words():
    asked = asking("S -> AB | AT; T -> SB; A -> a; B -> b", "aabb")
    assert judge(asked, "a: {A}\nb: {B}\nab: {S}\nabb: {T}\naabb: {S}").status == "correct"
    cells = {"a": ["A"], "b": ["B"], "ab": ["S"], "abb": ["T"], "aabb": ["S"]}
    assert judge(asked, {"table": cells}).status == "correct"


def test_the_number_of_a_tenth_row_names_no_cell():
    asked = asking(word="ba" * 6)
    rows = dict(enumerate(asked.model_answer()["table"], 1))
    assert judge(asked, {"table": rows}).status == "correct"


def test_a_row_of_tabs_alone_is_a_row_of_empty_cells():
    asked = asking("S -> XX; X -> AA; A -> a", "aaaa")
    assert judge(asked, "S\n\t\nX\tX\tX\nA\tA\tA\tA").status == "correct"
