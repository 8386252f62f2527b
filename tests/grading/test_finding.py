"""Finding the answer amid prose, and never guessing."""

import textwrap

import pytest
from support import codes, judge, question, said

from grader.limits import STUDENT
from grader.reading.source import Section, Source

ENDS_IN_A = "target: {ends_with: a}"
ANBN = "kind: cfg, target: {pattern: a^n b^n}"


def in_section(settings, text, name="hw.md"):
    text = textwrap.dedent(text)
    section = Section("Problem 1", 1, text.count("\n") + 1, text)
    return question(settings, "[a, b]").assess(
        Source(name, STUDENT, text.encode(), section=section)
    )


def picture(moves, accepting="r"):
    nodes = "".join(
        f"\\node[state{', initial' if name == 'p' else ''}{', accepting' if name in accepting else ''}] ({name}) {{${name}$}};\n"
        for name in "pr"
    )
    edges = " ".join(f"({move[0]}) edge node {{{move[1]}}} ({move[2]})" for move in moves.split())
    return f"\\begin{{tikzpicture}}[->]\n{nodes}\\path {edges};\n\\end{{tikzpicture}}\n"


NFA, DFA, WRONG_DFA = picture("pap pbp par"), picture("par pbp rar rbp"), picture("par pbp rar rbr")
TABLE = "| | a | b |\n|-|-|-|\n| -> p | r | p |\n| * r | r | p |\n"
CLOSURES = "| state | closure |\n|-|-|\n| p | {p} |\n| r | {r} |\n"


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("Give a regex for the words that end in a.\n\n(a|b)*a\n", "Line 3 was"),
        (
            "Let $L = \\{w \\in \\{a,b\\}^* : w \\text{ ends in } a\\}$.\n\n$$(a \\cup b)^*a$$\n",
            "Line 3",
        ),
        ("$$L = \\{ wa \\mid w \\in \\Sigma^* \\}$$\n\n$$(a+b)^*a$$\n", "Line 3"),
        ("Any word over $\\{a,b\\}^*$ may come first, so the regex is $(a+b)^*a$.\n", "Line 1"),
        ("We need `b*` first. The answer is `b*a(b*a)*`, since it ends so.\n", "Line 1"),
        ("**Answer:** `(a|b)*a`\n\nFor example:\n\naba\n", "Line 1"),
        ("Complement this regex:\n\n    (a|b)*b|ε\n\n**Solution.**\n\n    (a|b)*a\n", "Line 7"),
        (
            "First I got\n\n```\nb*a(b*a)*\n```\n\nwhich shortens to\n\n```\n(a|b)*a\n```\n",
            "Line 10",
        ),
        ("Two cases:\n$$\na \\cup\n(a \\cup b)^*a\n$$\n", "Lines 3 to 4 were"),
        (f"{WRONG_DFA}\nEliminating states gives: $(a|b)^*a$\n", "Line 7"),
    ],
)
def test_a_regex_is_found_and_its_lines_are_named(text, lines):
    result = in_section(f"kind: regex, {ENDS_IN_A}", text)
    assert result.status == "correct", said(result)
    assert said(result, "lines-read").startswith(lines)


@pytest.mark.parametrize(
    "text",
    [
        "Give a grammar for $L = \\{a^n b^n \\mid n \\ge 0\\}$.\n\n$S \\to aSb \\mid \\epsilon$\n",
        "$$L = \\{a^n b^n \\mid n \\ge 0\\}$$\n$$S \\to aSb$$\n$$S \\to \\epsilon$$\n",
        "S -> aT | ε\n\nThe second variable closes each pair:\n\nT -> Sb\n",
        "S → aSb | ε\n\nFor example,\n\nS ⇒ aSb ⇒ aabb\n",
        "The grammar is: S -> aSb | ε.\n",
        "```\nS -> aSb\n   | ε\n```\nThe rule S -> aSb adds one of each.\n",
    ],
)
def test_a_grammar_is_found(text):
    result = in_section(ANBN, text)
    assert result.status == "correct", said(result)


@pytest.mark.parametrize(
    "text",
    [
        f"Build a DFA for `(a|b)*a`.\n\n{DFA}\nIt remembers the last symbol.\n",
        f"First an NFA:\n{NFA}\nThen the subset construction gives\n{DFA}",
        f"Closures:\n\n{CLOSURES}\nMoves:\n\n{TABLE}\nAs a picture:\n\n{DFA}",
        "Start: p\n\n| | a | b |\n|-|-|-|\n| p | r | p |\n| **r** | r | p |\n",
        "It has two states.\n\n| | a | b |\n|-|-|-|\n| p | r | p |\n| r | r | p |\n\nStart: p\n\nF = {r}\n",
        "Here it is:\n```yaml\nstart: p\naccept: [r]\ntransitions:\n  p: {a: r, b: p}\n  r: {a: r, b: p}\n```\n",
        "Here it is:\n\nstart: p\naccept: [r]\ntransitions:\n  p: {a: r, b: p}\n  r: {a: r, b: p}\n\nThat is all.\n",
        "In DOT:\n\ndigraph {\n s [shape=point]; r [shape=doublecircle]; s -> p\n p -> r [label=a]; p -> p [label=b]; r -> r [label=a]; r -> p [label=b]\n}\nDone.",
        "F = {r}\n\np is the start state.\n\nOn an a we accept:\n\nδ(p,a) = r\nδ(r,a) = r\n\nOtherwise we go back:\n\nδ(p,b) = p\nδ(r,b) = p\n",
    ],
)
def test_an_automaton_is_found_among_its_working(text):
    result = in_section(f"kind: dfa, {ENDS_IN_A}", text)
    assert result.status == "correct", said(result)


@pytest.mark.parametrize(
    ("settings", "text", "named"),
    [
        (f"kind: regex, {ENDS_IN_A}", "(a|b)*\n\nor perhaps\n\n(a|b)*a\n", "line 1 and line 5"),
        (f"kind: regex, {ENDS_IN_A}", "(a|b)*\nb*a\n", "line 1 and line 2"),
        (f"kind: regex, {ENDS_IN_A}", "(a|b)*a\n\nor better\n\n((a|b)*a\n", "line 5"),
        (f"kind: regex, {ENDS_IN_A}", "Write `(ab)*` without stars.\n\n![](scan.png)\n", "line 3"),
        (f"kind: regex, {ENDS_IN_A}", "I could not do this one.\n", "No regex"),
        (ANBN, "S -> aSb\n\nOr else like this:\n\nS -> ε\n", "line 1 and line 5"),
        (ANBN, "```\nS -> aSb\n```\n```\nS -> ε\n```\n", "line 2 and line 5"),
        (ANBN, "S -> aTb | ε\nT - S | b\n", "line 2"),
        (f"kind: dfa, {ENDS_IN_A}", f"{DFA}or\n{WRONG_DFA}", "lines 1 to 5 and lines 7 to 11"),
        (f"kind: dfa, {ENDS_IN_A}", f"{DFA}or\n{picture('pcr')}", "lines 7 to 11"),
        (f"kind: dfa, {ENDS_IN_A}", f"Determinise:\n{NFA}\n![](dfa.png)\n", "picture in line 8"),
        (f"kind: dfa, {ENDS_IN_A}", "Build a DFA for\n\n(a|b)*a\n", "No automaton"),
    ],
)
def test_rival_or_doubtful_answers_need_a_person_and_are_named(settings, text, named):
    result = in_section(settings, text)
    assert (result.status, result.share) == ("undecided", None)
    assert named in said(result)


def test_a_wrong_answer_in_a_section_is_graded_as_wrong():
    result = in_section(f"kind: regex, {ENDS_IN_A}", "The last symbol counts.\n\n(a|b)*b\n")
    assert (result.status, result.counterexample) == ("wrong", ("a",))


def test_only_an_empty_section_is_missing():
    assert in_section(ANBN, "\n\n").status == "missing"


def test_the_grammar_of_the_prompt_is_not_a_rival():
    asked = f"{ANBN}, prompt: 'Mend `S -> aSb | ab`.'"
    assert (
        in_section(asked, "Mend this:\n\nS -> aSb | ab\n\nI would write\n\nS -> aSb | ε\n").status
        == "correct"
    )


def test_typed_answers_are_found_below_prose():
    asked = "kind: words, in: 2, out: 1, given: {ends_with: a}"
    assert in_section(asked, "Some words are these:\n\nin: a, ba\nout: b\n").status == "correct"


@pytest.mark.parametrize(
    ("settings", "text", "status"),
    [
        (
            f"kind: regex, {ENDS_IN_A}",
            "The last symbol must be the first letter.\n(a|b)*a\n",
            "correct",
        ),
        (f"kind: regex, {ENDS_IN_A}", "(a|b)*\n\nb*a\n", "undecided"),
        (f"kind: regex, {ENDS_IN_A}", "(a|b)*a and so on", "invalid"),
        (f"kind: regex, {ENDS_IN_A}", "It ends like this:\n(a|c)*a\n", "invalid"),
        (f"kind: nfa, {ENDS_IN_A}", f"{NFA}\n{WRONG_DFA}", "undecided"),
        (ANBN, "First try:\nS -> aSb\nSecond try:\nS -> ε\n", "undecided"),
    ],
)
def test_a_file_for_one_question_is_searched_too(settings, text, status):
    assert judge(question(settings, "[a, b]"), text).status == status


def test_a_file_that_is_all_answer_gets_no_note_on_lines():
    assert "lines-read" not in codes(judge(question(ANBN, "[a, b]"), "S -> aSb\nS -> ε\n"))


@pytest.mark.parametrize(
    ("last_row", "is_correct"),
    [("where x ∈ {a, b}", True), ("where x ∈ {a, b}\nδ(q1, b) q1", False)],
)
def test_rows_below_a_list_of_moves_are_kept_with_it(last_row, is_correct):
    text = f"F = {{q1}}\nδ(q0, a) = q1\nδ(q0, x) = q0\n{last_row}\n"
    result = in_section(f"kind: nfa, {ENDS_IN_A}", text)
    assert result.status == ("correct" if is_correct else "undecided"), said(result)


@pytest.mark.parametrize(
    ("settings", "text", "named"),
    [
        (f"kind: regex, {ENDS_IN_A}", "(a|b)*\nfollowed by one more symbol\n", "Line 2"),
        (
            f"kind: regex, {ENDS_IN_A}",
            "Perhaps `(a|b)*a` will do.\n\n(a|b)*b\n",
            "line 1 and line 3",
        ),
        (
            "kind: nfa, target: {regex: a|ab}",
            "δ(q0,a) = q1\nδ(q1,b) = q2\n\nq1 is accepting.\n\nThe last state is too.\n",
            "ine 6",
        ),
    ],
)
def test_nothing_is_marked_wrong_that_a_sentence_completes_or_corrects(settings, text, named):
    result = in_section(settings, text)
    assert result.status == "undecided" and named in said(result)
    assert judge(question(settings, "[a, b]"), text).status in ("invalid", "undecided")


def test_rules_in_a_table_are_found_amid_prose():
    text = (
        "Each a has its b.\n\n| Variable | Rules |\n|-|-|\n| S | aSb |\n| S | ε |\n\nThat is all."
    )
    result = in_section(ANBN, text)
    assert result.status == "correct"
    assert "Lines 5 to 6 were read" in said(result)


@pytest.mark.parametrize("union", ["∪", "∣", "U"])
def test_a_regex_goes_on_over_a_line_that_opens_with_any_union(union):
    result = in_section(
        f"kind: regex, {ENDS_IN_A}", f"Two cases.\n\n(a+b)*ba\n{union} (a+b)*aa + a\n"
    )
    assert result.status == "correct", said(result)
