"""Chomsky normal form, by each textbook's order of steps."""

import json
from fractions import Fraction
from itertools import product

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from support import judge, question, said
from support.plain_grammars import (
    as_text,
    grammars,
    is_in_chomsky_form,
    words_by_variable,
    words_of,
)
from support.questions import codes

LONGEST = 5


def asking(grammar="S -> aSb | ε", more="", alphabet="[a, b]"):
    return question(f"kind: chomsky, {more} given: {{grammar: {json.dumps(grammar)}}}", alphabet)


@pytest.fixture(scope="module")
def asked():
    return asking()


# The textbooks' steps, on plain dicts.


def new_start(rules):
    return {"S0": [(next(iter(rules)),)], **rules}


def no_empty(rules):
    nullable = {head for head, words in words_by_variable(rules, 0).items() if words}

    def variants(body):
        options = [[(item,), ()] if item in nullable else [(item,)] for item in body]
        return [sum(pieces, ()) for pieces in product(*options)]

    return {
        head: [one for body in own for one in variants(body) if one or head == "S0"]
        for head, own in rules.items()
    }


def no_units(rules):
    def bodies(head):
        reached = [head]
        for variable in reached:
            reached += [b[0] for b in rules[variable] if b in units and b[0] not in reached]
        return [body for variable in reached for body in rules[variable] if body not in units]

    units = [(head,) for head in rules]
    return {head: bodies(head) for head in rules}


def short(rules):
    result = {head: [] for head in rules}
    waiting = [(head, body) for head, own in rules.items() for body in own]
    for head, body in waiting:
        if len(body) > 2:
            tail = f"[{''.join(body[1:])}]"
            waiting.append((tail, body[1:]))
            body = (body[0], tail)
        result.setdefault(head, []).append(body)
    return result


def lone_symbols(rules):
    def wrapped(body):
        return tuple(item if item in rules or len(body) == 1 else f"U_{item}" for item in body)

    result = {head: list(map(wrapped, own)) for head, own in rules.items()}
    return result | {"U_a": [("a",)], "U_b": [("b",)]}


METHODS = {
    "Sipser": (new_start, no_empty, no_units, short, lone_symbols),
    "Hopcroft": (no_empty, no_units, lone_symbols, short),
    "Lange and Leiß": (new_start, short, no_empty, no_units, lone_symbols),
}


def worked(rules, method):
    stages = []
    for step in METHODS[method]:
        rules = {head: list(dict.fromkeys(own)) for head, own in step(rules).items()}
        stages.append(rules)
    return stages


@settings(max_examples=5)
@given(grammars(), st.sampled_from(list(METHODS)), st.data())
def test_against_the_textbooks(rules, method, data):
    stages = worked(rules, method)
    assume(not is_in_chomsky_form(rules) and all(all(stage.values()) for stage in stages))
    assume(len(words_of(rules, LONGEST)) > 1)
    asked = asking(as_text(rules), "empty_word: optional," if method == "Hopcroft" else "")
    verdict = judge(asked, {"steps": list(map(as_text, stages))})
    assert verdict.status == "correct", said(verdict)
    assert judge(asked, as_text(rules)).share == 0

    *steps, result = stages
    head = data.draw(st.sampled_from([head for head, own in result.items() if own[1:]] or [None]))
    if head:
        slipped = result | {head: result[head][1:]}
        if words_of(slipped, LONGEST) - {()} != words_of(rules, LONGEST) - {()}:
            verdict = judge(asked, {"steps": list(map(as_text, [*steps, slipped]))})
            assert verdict.status == "wrong"
            assert said(verdict, "wrong-step").startswith("The result loses")


STEPS = [
    "S0 -> S\nS -> aSb | ε",
    "S0 -> S | ε\nS -> aSb | ab",
    "S0 -> aSb | ab | ε\nS -> aSb | ab",
    "S0 -> AT | AB | ε\nS -> AT | AB\nT -> SB\nA -> a\nB -> b",
]
RESULT = STEPS[-1]


def in_latex(grammar):
    rows = grammar.replace("->", r"&\to").replace("|", r"\mid").replace("ε", r"\varepsilon")
    return (
        "\\begin{align*}\n" + rows.replace("S0", "S_0").replace("\n", " \\\\\n") + "\n\\end{align*}"
    )


def numbered(steps, form):
    return "\n".join(form.format(number, step) for number, step in enumerate(steps, 1))


NOTATIONS = {
    "list": lambda steps: {"steps": steps},
    "list and result": lambda steps: {"steps": steps[:-1], "grammar": steps[-1]},
    "named": lambda steps: {
        "steps": dict(zip(["start", "empty", "unit"], steps)),
        "result": steps[-1],
    },
    "named items": lambda steps: {"steps": [{"name": "x", "rules": s.split("\n")} for s in steps]},
    "blank lines": "\n\n".join,
    "comments": lambda steps: numbered(steps, "# Step {}\n{}"),
    "headings": lambda steps: numbered(steps, "Step {}:\n{}"),
    "numbers": lambda steps: numbered(steps, "({})\n{}"),
    "one line each": lambda steps: numbered([s.replace("\n", ", ") for s in steps], "Step {}: {}"),
    "markdown": lambda steps: numbered(steps, "## Step {}\nWe rewrite the rules.\n```\n{}\n```\n"),
    "latex": lambda steps: numbered(
        map(in_latex, ["S -> aSb | ε", *steps]), "Then we get ({}):\n{}"
    ),
}


@pytest.mark.parametrize("notation", NOTATIONS)
def test_each_notation_is_read_and_a_slip_in_it_is_charged_once(asked, notation):
    verdict = judge(asked, NOTATIONS[notation](STEPS))
    assert (verdict.status, verdict.exact, len(verdict.exhibits)) == ("correct", True, 3)
    carried = [*STEPS[:2], "S0 -> aSb | ε\nS -> aSb | ab", RESULT.replace("AB | ε", "ε")]
    verdict = judge(asked, NOTATIONS[notation](carried))
    assert verdict.status == "wrong"
    [named] = said(verdict, "wrong-step").splitlines()
    assert named.startswith("Step 3") and named.endswith("loses `ab`.")
    assert "lacks the rule `S" in said(verdict, "step-fix")
    assert verdict.share == Fraction(3, 4)


@pytest.mark.parametrize(
    "name", ["S_0", "S'", "A1", "U_a", "X_{ab}", "[SB]", "<AB>", "[S, b]", "T_+"]
)
def test_names_of_new_variables(asked, name):
    assert judge(asked, RESULT.replace("S0", "Z").replace("T", name)).status == "correct"
    assert judge(asked, RESULT.replace("S0", name)).status == "correct"


def test_a_new_start_may_stand_last(asked):
    first, *others = RESULT.split("\n")
    assert judge(asked, "\n".join([*others, first])).status == "correct"


def test_the_empty_word_must_stay_unless_the_question_says(asked):
    without = RESULT.partition("\n")[2]
    verdict = judge(asked, without)
    assert (verdict.status, verdict.wrongly_rejected, verdict.share) == (
        "wrong",
        (),
        Fraction(7, 10),
    )
    assert "empty-word" in codes(verdict)
    lenient = asking(more="empty_word: optional,")
    assert judge(lenient, without).status == judge(lenient, RESULT).status == "correct"
    assert judge(asked, {"steps": ["S -> aSb | ab", without, RESULT]}).status == "correct"


def test_the_start_may_stand_on_a_right_side_if_it_has_no_empty_rule():
    assert judge(asking("S -> aS | b"), "S -> AS | b\nA -> a").status == "correct"


@pytest.mark.parametrize(
    ("answer", "status", "share"),
    [
        ("S -> aSb | ε", "wrong_form", 0),
        ("X -> aXb | ε", "wrong_form", 0),
        (STEPS[0], "wrong_form", 0),
        ("\n\n".join([STEPS[0]] * 5), "wrong_form", 0),
        (STEPS[2], "wrong_form", Fraction(1, 3)),
        ("S -> AT | ε\nT -> SB\nA -> a\nB -> b", "wrong_form", Fraction(1, 2)),
        ("S -> aSb", "wrong", 0),
        ("S -> AB | ε\nA -> a\nB -> b", "wrong", 0),
        ({"steps": ["S -> bbS | ε", "S -> bbS | bb", "S -> BT | BB; T -> BS; B -> b"]}, "wrong", 0),
    ],
)
def test_credit_follows_the_work(asked, answer, status, share):
    verdict = judge(asked, answer)
    assert (verdict.status, verdict.share) == (status, share), said(verdict)


def test_a_slip_that_loses_every_word_is_charged_once(asked):
    steps = ["Z -> aSb | ab | ε; S -> aSb", "Z -> AT | AB | ε; S -> AT; T -> SB; A -> a; B -> b"]
    verdict = judge(asked, {"steps": steps})
    assert said(verdict, "wrong-step") == "Step 1 loses `aabb`."
    assert "`S → ab`" in said(verdict, "step-fix")


def test_a_wrong_step_before_a_right_result(asked):
    verdict = judge(asked, {"steps": ["S0 -> S | ε\nS -> aSb | ab | a", RESULT]})
    assert (verdict.status, said(verdict, "wrong-step")) == ("wrong_form", "Step 1 gains `a`.")
    assert "`S → a`" in said(verdict, "step-fix")


@pytest.mark.parametrize(
    "answer",
    [
        f"First we add this rule:\n\nS0 -> S\n\nThat gives\n\n{STEPS[0]}\n\nIn the end we have\n\n{RESULT}",
        f"{STEPS[2]}\n\nNew variables:\nA -> a\nB -> b\nT -> SB\n\nThis gives\nS0 -> AT | AB | ε\nS -> AT | AB",
        f"{RESULT}\n\nThe original was\nS -> aSb | ε",
        "\n".join(STEPS),
        RESULT.replace("B", "Tb"),
        RESULT.split("\n"),
        {"steps": ["add a start", "remove the empty rules"], "grammar": RESULT, "note": "done"},
    ],
)
def test_loose_working_does_not_spoil_a_right_result(asked, answer):
    verdict = judge(asked, answer, "q1.txt" if isinstance(answer, str) else "q1.yaml")
    assert verdict.status == "correct", said(verdict)


@pytest.mark.parametrize("grammar", ["S -> aSbS | ε", "S -> AA | B; A -> a | ε"])
def test_the_worked_solution_is_right(grammar):
    asked = asking(grammar)
    *steps, result = asked.worked_solution()
    assert [step.title for step in steps[:3]] == [
        "Add a new start",
        "Remove the ε-rules",
        "Remove the unit rules",
    ]
    assert judge(asked, result.text).status == "correct"


@pytest.mark.parametrize(
    "answer", [{"steps": ["S -> a"] * 31}, {"steps": [{"S": {"a": "b"}}, "S -> c"]}, "a*b"]
)
def test_what_cannot_be_read_is_invalid(asked, answer):
    assert judge(asked, answer).status == "invalid"


def test_a_slip_at_a_new_start_is_not_read_away():
    slipped = RESULT.replace("AT | AB | ε", "AT")
    assert judge(asking(more="empty_word: optional,"), slipped).status == "wrong"
