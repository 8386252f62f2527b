"""Questions with options."""

import json
from fractions import Fraction
from functools import cache
from itertools import combinations

import pytest
import yaml
from support import assignment, cli, judge, question, said, write
from support.handouts import published

import grader

YES_NO = "options: [yes, no], correct: no, prompt: 'Is the language finite, yes or no?'"
CLASSES = (
    "options: [finite, regular, context-free, none of these], correct: [regular, context-free]"
)
WORDS = "options: [b, a, ab, 2], correct: [a]"
MATHS = r"""markup: markdown, correct: '$\emptyset$',
  options: ['$a^{n}b^n$', '$\Sigma^*$', '$\emptyset$', '$\{\emptyset\}$', '$2^n$', '$2n$']"""
SIGNS = "options: ['-1', '1', '> 1', '#1', 'a*b*', '[0, 1]', 'A, B', A, B, aS, as], correct: '1'"


@cache
def asked(settings):
    return question(f"kind: choice, {settings}")


def chosen(settings, answer, name="q1.txt"):
    """Return the labels that were read, or else the status."""
    verdict = judge(asked(settings), answer, name)
    if verdict.drawing is None:
        return verdict.status
    return "".join(line[1] for line in verdict.drawing.text.split("\n"))


@pytest.mark.parametrize(
    "answer",
    [
        *("no", " NO. ", "b", "(b)", "B.", "b) no", "(B) No", "b: no", "b - no", "false", "n"),
        *("Answer: no", "answer: b", "The answer is (b).", "**No**", "$no$", '"no"', "option b"),
        *("No, because it holds a and b.", "No: it has a loop.", "No, a loop can be pumped."),
        *("No. It has a loop.", "No! It has a loop.", "No: S => SS => SSS", "no (p, r, s)"),
        *("(b) is correct", "B. It has a loop.", "No, there is no bound.", r"\textbf{No.}"),
        *("[ ] yes\n[x] no", "- [ ] (a) yes\n- [X] (b) no", "☐ yes ☒ no", "yes\nno ✓"),
        *("[ ] (a) yes\n[ ] (b) no\nno", "(a) yes\n(b) no\n\nAnswer: b", "Answer:\nno"),
        *("Is the language finite, yes or no? No.", "no\nIt holds every b^n.", "- no", "[no]"),
        *("# q1\nno # it has a loop", '{"answer": "no"}', "It has a loop.\nSo the answer is no."),
    ],
)
def test_the_ways_to_choose_one_option(answer):
    assert chosen(YES_NO, answer) == "b"


@pytest.mark.parametrize(
    "answer",
    [
        *("b, c", "c b", "(b) and (c)", "b\nc", "- b\n- c", "[b, c]", "{b, c}", "b; c.", "b & c"),
        *("Regular and context free", "b) regular, c) context-free", "both b and c", "b\nand c"),
        *("b, c because every DFA is a PDA", "(b) because of its DFA\n(c) since it is regular"),
        *("a: no\nb: yes\nc: yes\nd: no", "(a) false\n(b) true\n(c) true", "b, b, c", "(b)(c)"),
        "[ ] finite\n[x] regular\n[x] context-free\n[] none of these",
        "\\item[$\\square$] finite\n\\item[$\\boxtimes$] regular\n\\item $\\boxed{c}$",
    ],
)
def test_the_ways_to_choose_several(answer):
    assert chosen(CLASSES, answer) == "bc"


@pytest.mark.parametrize(
    ("settings", "answer", "read"),
    [
        (WORDS, "a", "b"),
        (WORDS, "B", "a"),
        (WORDS, "ab", "c"),
        (WORDS, "a, b", "ab"),
        (WORDS, "2", "d"),
        (MATHS, "a^n b^n", "a"),
        (MATHS, "$a^nb^{n}$", "a"),
        (MATHS, "Σ*", "b"),
        (MATHS, "∅", "c"),
        (MATHS, "{∅}", "d"),
        (MATHS, r"$\{\emptyset\}$", "d"),
        (MATHS, "2ⁿ", "e"),
        (MATHS, "2 n", "f"),
        (SIGNS, "-1", "a"),
        (SIGNS, "- 1", "b"),
        (SIGNS, "> 1", "c"),
        (SIGNS, "#1", "d"),
        (SIGNS, "$a^*b^*$", "e"),
        (SIGNS, "[0,1]", "f"),
        (SIGNS, "A, B", "g"),
        (SIGNS, "as", "k"),
    ],
)
def test_the_text_of_an_option_wins(settings, answer, read):
    options = asked(settings).options.all
    expected = [options[ord(letter) - ord("a")].name for letter in read]
    assert judge(asked(settings), answer).drawing.text.split("\n") == expected


@pytest.mark.parametrize(
    ("options", "labels"),
    [
        ("[x, y]", "a b"),
        ("[2, 3]", "a b"),
        ("[B, c]", "1 2"),
        ("[a, 2]", "i ii"),
        ("[a, 1, i]", ""),
    ],
)
def test_no_label_could_be_taken_for_an_option(options, labels):
    correct = options[1]
    listed = asked(f"options: {options}, correct: {correct}").options.all
    assert " ".join(option.label for option in listed).strip() == labels


@pytest.mark.parametrize(
    ("settings", "answer"),
    [
        *((YES_NO, text) for text in ("maybe", "c", "no idea", "a) no", "(b) yes", "yes or no")),
        *((YES_NO, text) for text in ("A loop is there.", "not yes", "Yes, or maybe no", "yes/no")),
        *((YES_NO, text) for text in ("Yes.\nActually no.", "Answer: yes\nAnswer: no", "[x] z")),
        *((YES_NO, text) for text in ("[x] yes\n[ ] no\nno", "[ ] yes\n[ ] no <- this one")),
        *((CLASSES, text) for text in ("b, z", "regular, contxt-free", "b, and also c", "bc")),
        *((CLASSES, text) for text in ("b, as well as (c)", "regular\ncontxt free", "not finite")),
        (CLASSES, "(a) fails for this one\n(b) It has a DFA.\n(d) That cannot be."),
        (CLASSES, "regular\nthe one with a stack"),
        (CLASSES, "regular, the one with a stack"),
        (YES_NO, "[ ] (b) no"),
        (WORDS, "a b"),
        (WORDS, "c"),
        (SIGNS, "AS"),
        (SIGNS, "1.5"),
    ],
)
def test_what_is_unclear_is_never_guessed(settings, answer):
    assert chosen(settings, answer) in ("invalid", "undecided")


def test_the_label_of_a_part_is_not_taken_for_an_option():
    text = f"questions: [{{id: q1a, kind: choice, {YES_NO}}}]"
    assert judge(assignment(text).questions[0], "(a) It has a loop.").status == "undecided"


@pytest.mark.parametrize(
    ("entry", "status"),
    [
        *((entry, "correct") for entry in ("None", "[None]", "{answer: none}", "|\n  (c)\n", "c")),
        *((entry, "wrong") for entry in ("[0, 1]", "{0, 1}", "[a, b]", "[]")),
        ("", "missing"),
    ],
)
def test_an_entry_in_a_file_of_answers(entry, status, tmp_path):
    text = "questions: [{id: q1, kind: choice, options: ['[0, 1]', '{0, 1}', None], correct: None}]"
    write(tmp_path, {"answers.yaml": f"q1: {entry}\n"})
    assert grader.grade(assignment(text), tmp_path).questions[0].status == status


HOMEWORK = f"""\
alphabet: [a, b]
questions:
- {{id: q1, kind: choice, {YES_NO}}}
- {{id: q2, kind: regex, target: {{regex: a*}}}}
"""
PROMPT = "Is the language finite, yes or no?\n"
ITEMS = "\\begin{enumerate}\n\\item yes\n\\item no\n\\end{enumerate}\n"


@pytest.mark.parametrize(
    ("ending", "section", "status"),
    [
        ("md", "No, it has a loop.", "correct"),
        ("md", "(b)", "correct"),
        ("md", "b) no", "correct"),
        ("md", "B.", "correct"),
        ("md", "**(b)**", "correct"),
        ("md", "**(b)** no", "correct"),
        ("md", "(a) yes", "wrong"),
        ("md", PROMPT + "\n(a) yes\n(b) no\n\n**Answer:** (b)", "correct"),
        ("md", PROMPT + "\n1. yes\n2. no\n\nNo, since $b^n$ is in it.", "correct"),
        ("md", PROMPT + "- [ ] yes\n- [x] no", "correct"),
        ("md", PROMPT + "\n(a) yes\n(b) no", "undecided"),
        ("md", PROMPT + "\n- yes\n- **no**", "undecided"),
        ("md", "It has a loop.", "undecided"),
        ("md", PROMPT, "missing"),
        ("tex", PROMPT + ITEMS + "\\textbf{Solution.} No, because it has a loop.", "correct"),
        ("tex", PROMPT + ITEMS.replace("m no", "m \\fbox{no}"), "correct"),
        ("tex", ITEMS.replace("m no", "m[$\\boxtimes$] no"), "correct"),
        ("tex", PROMPT + ITEMS, "undecided"),
        ("tex", "The answer is \\textbf{(a)}.", "wrong"),
    ],
)
def test_a_section_of_a_whole_homework(ending, section, status, tmp_path):
    documents = {
        "md": f"## Problem 1\n\n{section}\n\n## Problem 2\n\n`a*`\n",
        "tex": f"\\section*{{Problem 1}}\n{section}\n\\section*{{Problem 2}}\n$a^*$\n",
    }
    write(tmp_path, {f"hw.{ending}": documents[ending]})
    results = grader.grade(assignment(HOMEWORK), tmp_path).questions
    assert [result.status for result in results] == [status, "correct"]


@pytest.mark.parametrize("right", ["a", "ab", "abc", "abcd"])
def test_a_right_tick_never_costs_and_ticking_all_or_none_earns_nothing(right):
    texts = dict(zip("abcde", "pqrsu"))
    settings = f"options: [p, q, r, s, u], correct: [{', '.join(texts[one] for one in right)}]"
    shares = {
        frozenset(ticks): judge(asked(settings), ", ".join(ticks) or "none").share
        for count in range(6)
        for ticks in combinations("abcde", count)
    }
    assert shares[frozenset()] == shares[frozenset("abcde")] == 0
    assert [ticks for ticks, share in shares.items() if share == 1] == [frozenset(right)]
    for ticks, share in shares.items():
        assert all(shares[ticks | {one}] >= share for one in right)
        assert all(shares[ticks | {one}] <= share for one in set("abcde") - set(right))


def test_credit():
    assert judge(asked(CLASSES), "a: no\nb: no\nc: no\nd: no").status == "wrong"
    assert judge(asked(CLASSES), "b").share == Fraction(1, 2)
    assert judge(asked(CLASSES), "a, b, c").share == Fraction(1, 2)
    assert judge(asked(WORDS), "a, b").share == judge(asked(YES_NO), "yes, no").share == 0


def test_equal_wrong_choices_share_a_mistake():
    first, same, other = (judge(asked(CLASSES), text) for text in ("a, b", "Regular\nfinite", "a"))
    assert first.identity == same.identity != other.identity


@pytest.mark.parametrize("level", ["verdict", "counterexample", "hint", "solution"])
def test_only_a_solution_names_the_right_options(level, tmp_path):
    homework = f"questions: [{{id: q1, kind: choice, feedback: {level}, {CLASSES}}}]"
    write(tmp_path, {"hw.yaml": homework, "s01/q1.txt": "finite"})
    page = tmp_path / "page.html"
    told = cli("check", tmp_path / "hw.yaml", tmp_path / "s01", "--html", page, expect=1).output
    assert ("regular" in told) == ('Right:"' in page.read_text("utf-8")) == (level == "solution")


@pytest.mark.parametrize("options", [[], ["--open"]])
def test_a_handout_is_the_same_whichever_options_are_right(options, tmp_path):
    contents = []
    for correct in ("[finite]", "[regular, infinite]"):
        settings = f"options: [finite, regular, infinite], correct: {correct}, feedback: solution"
        homework = f"questions: [{{id: q1, kind: choice, {settings}}}]"
        [handed_out] = published(tmp_path, homework, *options).questions
        names = ("assignment.yaml", "problems.html", "q1.txt")
        contents.append([(tmp_path / "out" / name).read_text("utf-8") for name in names])
    assert contents[0] == contents[1]
    copy, sheet, starter = contents[0]
    assert "correct" not in yaml.safe_load(copy)["questions"][0]
    assert "Choose all that apply." in sheet and "[ ] (c) infinite" in starter
    ticked = starter.replace("[ ] (c)", "[x] (c)")
    statuses = [judge(handed_out, text).status for text in (starter, ticked, "a", "z")]
    assert statuses == ["missing", "unchecked", "unchecked", "invalid"]


@pytest.mark.parametrize(
    ("settings", "complaint"),
    [
        ("options: [yes, no], correct: b", "not among the options"),
        ("options: [yes, no], correct: [no, No]", "twice"),
        ("options: [yes, no, Yes], correct: no", "given twice"),
        ("options: [a b, $ab$], correct: a b", "given twice"),
        ("options: [yes, no], correct: []", "must name an option"),
        ("options: [yes, no]", "must name an option"),
        ("options: [yes], correct: yes", "at least two"),
    ],
)
def test_a_faulty_question_is_refused(settings, complaint):
    with pytest.raises(grader.GraderError, match=complaint):
        asked(settings)


def test_what_is_no_option_is_answered_with_the_options():
    assert "`(a) yes` or `(b) no`" in said(judge(asked(YES_NO), json.dumps("perhaps")))
