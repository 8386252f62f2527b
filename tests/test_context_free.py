"""Grammars, pushdown automata, set-builder targets and pumping."""

import itertools
import json
import random
import re
from fractions import Fraction

import pytest
from oracles import all_words
from support import cli, codes, jflap, judge, question, said, write
from test_corpus import expected

import grader
from grader.feedback.models import stacks
from grader.theory.context_free import pushdown
from grader.theory.context_free.free_language import FreeLanguage, compare

AB = "[a, b]"
ANBN = "start: p\naccept: [f]\nbottom: Z\ntransitions:\n  p: {'a, ε -> A': p, 'ε, ε -> ε': q}\n  q: {'b, A -> ε': q, 'ε, Z -> Z': f}"
EQUAL_COUNTS = """start: p
accept: [f]
bottom: Z
transitions:
  p: {'a,Z->AZ': p, 'a,A->AA': p, 'a,B->ε': p, 'b,Z->BZ': p, 'b,B->BB': p, 'b,A->ε': p, 'ε,Z->Z': f}"""
PALINDROMES = """start: p
accept: [f]
bottom: Z
transitions:
  p: {'a,ε->a': p, 'b,ε->b': p, 'ε,ε->ε': q, 'a,ε->ε': q, 'b,ε->ε': q}
  q: {'a,a->ε': q, 'b,b->ε': q, 'ε,Z->Z': f}"""


def asking(kind, target, more=""):
    return question(f"kind: {kind}, {more} target: {{{target}}}", AB)


def loaded(text, **options):
    return grader.load(write(".", {"in.txt": text}) / "in.txt", ["a", "b"], **options)


def random_grammar(rng):
    bodies = {
        head: [
            "".join(rng.choices("abSAB", k=rng.choice([0, 1, 1, 2, 2, 3, 4])))
            for _ in range(rng.randint(1, 3))
        ]
        for head in "SAB"
    }
    return bodies, "\n".join(
        f"{head} -> {' | '.join(b or 'ε' for b in listed)}" for head, listed in bodies.items()
    )


def plain_words(bodies, longest):
    """Grow each variable's set of words until nothing is new."""
    words = {head: set() for head in bodies} | {"a": {"a"}, "b": {"b"}}
    size = -1
    while size < (size := sum(map(len, words.values()))):
        for head, listed in bodies.items():
            for body in listed:
                found = {""}
                for item in body:
                    found = {u + v for u in found for v in words[item] if len(u + v) <= longest}
                words[head] |= found
    return words["S"]


def generated(language, longest):
    return {
        "".join(language.decode(word)) for n in range(longest + 1) for word in language.level(n)[0]
    }


def test_membership_generation_and_derivations_equal_brute_force(here):
    rng = random.Random(1)
    for _ in range(150):
        bodies, text = random_grammar(rng)
        grammar, words = loaded(text), plain_words(bodies, 5)
        language = FreeLanguage(grammar)
        assert {"".join(w) for w in all_words("ab", 5) if grader.accepts(grammar, w)} == words, text
        assert generated(language, 5) == words, text
        for word in sorted(words)[-3:]:
            assert stacks.run_line(language, tuple(word)).split(" => ")[-1] == (word or "ε")


def test_the_shortest_words_of_a_comparison_equal_brute_force(here):
    rng = random.Random(2)
    for _ in range(80):
        (left, one), (right, other) = random_grammar(rng), random_grammar(rng)
        found = compare(FreeLanguage(loaded(one)), FreeLanguage(loaded(other)), 5)
        sides = plain_words(left, 5), plain_words(right, 5)
        for word, only in (
            (found.extra, sides[0] - sides[1]),
            (found.missing, sides[1] - sides[0]),
        ):
            least = min(only, key=lambda w: (len(w), w), default=None)
            assert (word is None or len(word) > 5) if least is None else "".join(word) == least


def random_pda(rng):
    moves = [
        {
            "from": rng.choice("pqr"),
            "read": rng.choice(["a", "b", "a", "b", "", "ab"]),
            "pop": rng.choice(["", "", "X", "Z", "Y", "XY"]),
            "push": rng.choice(["", "", "X", "Y", "XZ", "XYX"]),
            "to": rng.choice("pqr"),
        }
        for _ in range(rng.randint(3, 8))
    ]
    return {
        "start": "p",
        "accept": [rng.choice("pqr")],
        "bottom": rng.choice(["", "Z"]),
        "transitions": moves,
    }


def plainly_accepts(pda, word, mode):
    """Follow every run whose stack stays short."""
    seen = {("p", 0, pda["bottom"])}
    stack = list(seen)
    while stack:
        state, read, held = stack.pop()
        for move in pda["transitions"]:
            if (
                move["from"] == state
                and word.startswith(move["read"], read)
                and held.startswith(move["pop"])
            ):
                after = (
                    move["to"],
                    read + len(move["read"]),
                    move["push"] + held[len(move["pop"]) :],
                )
                if after not in seen and len(after[2]) <= 13:
                    seen.add(after)
                    stack.append(after)
    return any(
        read == len(word)
        and (state in pda["accept"] or mode == "empty_stack")
        and (not held or mode == "final_state")
        for state, read, held in seen
    )


@pytest.mark.parametrize("mode", ["final_state", "empty_stack", "both"])
def test_a_pda_and_its_runs_equal_plain_simulation(mode, here):
    rng = random.Random(mode)
    accepted = 0
    for _ in range(70):
        pda = random_pda(rng)
        ours = loaded(json.dumps(pda), accept_by=mode)
        for word in map("".join, all_words("ab", 3)):
            assert grader.accepts(ours, word) == plainly_accepts(pda, word, mode), (pda, word)
            moves, accepts = stacks._moves_of(FreeLanguage(ours), ours, tuple(word))
            run = pushdown.replay(ours, moves)
            assert all(
                at.state == m.source and at.stack[: len(m.pop)] == m.pop
                for at, m in zip(run, moves)
            )
            assert not accepts or run[-1].read == len(word)
            accepted += accepts
    assert accepted > 10


def test_every_real_pda_and_grammar_agrees():
    cases = list(expected("pda", "grammar"))
    assert cases
    for path, case in cases:
        for suffix, mode in (("", "final_state"), ("_empty_stack", "empty_stack")):
            machine = grader.load(path, alphabet=case["alphabet"], accept_by=mode)
            assert all(
                grader.accepts(machine, word) for word in case.get(f"accepts{suffix}", [])
            ), path
            assert not any(
                grader.accepts(machine, word) for word in case.get(f"rejects{suffix}", [])
            ), path


@pytest.mark.parametrize(
    ("kind", "target", "answer"),
    [
        ("cfg", "pattern: a^n b^n", "S -> aSb | ε"),
        ("pda", "pattern: a^n b^n", ANBN),
        ("cfg", "grammar: S -> aSbS | ε", "S -> SS | aSb | ε"),
        ("pda", "grammar: S -> aSa | bSb | a | b | ε", PALINDROMES),
        ("cfg", "where: count(a) = count(b)", "S -> aB | bA | ε\nA -> aS | bAA\nB -> bS | aBB"),
        ("pda", "where: '#a = #b'", EQUAL_COUNTS),
    ],
)
def test_textbook_languages_are_compared_to_length_16_and_never_called_proved(kind, target, answer):
    result = judge(asking(kind, target), answer)
    assert (result.status, result.exact) == ("correct", False)
    assert int(re.search(r"up to (\d+) symbols, and on \d+ longer", said(result))[1]) >= 16


@pytest.mark.parametrize(
    ("answer", "side"),
    [
        ("S -> aSb | ε | " + "a" * 50, "wrongly_accepted"),
        (
            "S -> " + " | ".join("a" * n + "b" * n for n in range(1, 19)) + " | ε",
            "wrongly_rejected",
        ),
    ],
)
def test_a_mistake_on_long_words_alone_is_found_by_sampling(answer, side):
    result = judge(asking("cfg", "pattern: a^n b^n"), answer)
    assert (result.status, result.exact) == ("wrong", True)
    assert len(getattr(result, side)) > 32
    assert "sampled" in codes(result)


@pytest.mark.parametrize(
    ("target", "answer"),
    [
        ("regex: a*b", "S -> aS | b"),
        ("grammar: S -> aS | b", "S -> Ab\nA -> Aa | ε"),
        ("grammar: 'S -> aTb | ε; T -> S'", "<x> ::= ε | a<y>b\n<y> ::= <x>\n<unused> ::= a"),
    ],
)
def test_what_can_be_proved_is_exact(target, answer):
    result = judge(asking("cfg", target), answer)
    assert (result.status, result.exact) == ("correct", True)


def test_inclusion_in_a_regular_target_is_decided_at_any_length():
    result = judge(asking("cfg", "regex: (ab)*"), "S -> SS | ab | ε | TTTTb\nT -> UUUU\nU -> abab")
    assert result.wrongly_accepted == (*"ab" * 32, "b")
    assert "sampled" not in codes(result)


@pytest.mark.parametrize(
    ("target", "holds"),
    [
        (
            "pattern: a^n b^m, where: n <= m",
            lambda w: re.fullmatch("a*b*", w) and w.count("a") <= w.count("b"),
        ),
        (
            "pattern: 'a^{2n} b^{n+1}'",
            lambda w: any(w == "aa" * n + "b" * (n + 1) for n in range(9)),
        ),
        (
            "pattern: 'a^{n-1} b^n a*'",
            lambda w: any(re.fullmatch(f"a{{{n}}}b{{{n + 1}}}a*", w) for n in range(9)),
        ),
        (
            "pattern: (ab)ⁿ aᵐ, where: 'n, m >= 1 and n ≠ m'",
            lambda w: any(
                w == "ab" * n + "a" * m for n in range(1, 9) for m in range(1, 9) if n != m
            ),
        ),
        (
            "pattern: (a^n b)^m",
            lambda w: any(w == ("a" * n + "b") * m for n in range(9) for m in range(9)),
        ),
        ("pattern: w w^R", lambda w: w == w[::-1] and len(w) % 2 == 0),
        ("pattern: w w", lambda w: w[: len(w) // 2] * 2 == w),
        ("pattern: w b w^R, over: [a]", lambda w: w == w[::-1] and w.count("b") == 1),
        ("pattern: u b v, where: '|u| = |v|'", lambda w: len(w) % 2 and w[len(w) // 2] == "b"),
        ("pattern: 'w a^{|w|}'", lambda w: len(w) % 2 == 0 and "b" not in w[len(w) // 2 :]),
        (
            "where: n_a > 2 n_b or not (count(b) mod 2 = 0)",
            lambda w: w.count("a") > 2 * w.count("b") or w.count("b") % 2,
        ),
        ("pattern: 'a^{n^2}'", lambda w: w in ("", "a", "aaaa")),
    ],
)
def test_set_builder_targets(target, holds):
    language = asking("cfg", target).target
    words = {"".join(word) for word in all_words("ab", 7) if holds("".join(word))}
    assert generated(language, 7) == words
    assert {"".join(word) for word in all_words("ab", 7) if word in language} == words


@pytest.mark.parametrize(
    "where",
    ["__import__(1)", "n", "n <= k", "n < (m", "count(c) = 1", "(" * 30 + "n" + ")" * 30 + " = m"],
)
def test_a_bad_condition_is_refused_and_never_run(where):
    with pytest.raises(grader.GraderError):
        asking("cfg", f"pattern: a^n b^m, where: '{where}'")


@pytest.mark.parametrize(
    "answer",
    [
        ANBN.replace("->", "→"),
        ANBN.replace("Z", "Z0").replace(" -> ", "/"),
        "start: p\naccept: [f]\ntransitions:\n- {from: p, push: $, to: q}\n- {from: q, read: a, push: [top], to: q}\n- {from: q, to: r}\n- {from: r, read: b, pop: top, to: r}\n- {from: r, pop: $, to: f}",
        "initial_state: p\nfinal_states: [f]\ninitial_stack_symbol: Z\ntransitions:\n  p: {a: {Z: [p, [A, Z]], A: [[p, AA]]}, '': {Z: [f, Z], A: [q, A]}}\n  q: {b: {A: [q, '']}, '': {Z: [f, Z]}}",
        jflap(
            {"p": "i", "q": "", "f": "f"},
            [
                ("p", "a", "p", {"push": "A"}),
                ("p", "λ", "q"),
                ("q", "b", "q", {"pop": "A"}),
                ("q", "", "f", {"pop": "Z"}),
            ],
            "pda",
        ),
        r"""\node[state,initial] (s) {}; \node[state] (p) {}; \node[state] (q) {}; \node[state,accepting] (f) {};
        \path (s) edge node {$\varepsilon, \varepsilon \to \$$} (p) (p) edge node {$a, \varepsilon \rightarrow A$} ()
        edge node {$\epsilon,\epsilon\to\epsilon$} (q) (q) edge node {$b, A \to \varepsilon$} () edge node {$\epsilon, \$ \to \epsilon$} (f);""",
    ],
)
def test_ways_to_write_a_pda(answer):
    result = judge(asking("pda", "pattern: a^n b^n", "up_to: 8,"), answer)
    assert result.status == "correct", said(result)


@pytest.mark.parametrize(
    "answer",
    [
        "S → a S b ∣ λ",
        "S -> aSb |\n  eps",
        "S -> aSb\nS ->",
        r"$S_0 \to a S_{0} b \mid \varepsilon$",
        "<S> ::= 'a' <S> 'b' | ''",
        "Start -> a Start b | Empty\nEmpty -> ε",
        "grammar: |\n  S -> aSb | ε",
        "start: S\nrules: {T: [aSb], S: [T, ε]}",
        "<structure><type>grammar</type><production><left>T</left><right>aTb|λ</right></production></structure>",
        '<structure type="grammar"><structure type="production_set"><production><lhs>S</lhs><rhs>a S b</rhs></production>'
        '<production><lhs>S</lhs><rhs/></production></structure><structure type="start_var">S</structure></structure>',
    ],
)
def test_ways_to_write_a_grammar(answer):
    result = judge(asking("cfg", "pattern: a^n b^n", "up_to: 8,"), answer)
    assert result.status == "correct", said(result)


class TestFaultsReportedOfOtherTools:
    def test_a_pda_that_pushes_on_an_empty_loop_gets_a_verdict(self):
        answer = ANBN.replace("'a, ε -> A': p", "'a, ε -> A': p, 'ε, ε -> A': p")
        assert judge(asking("pda", "pattern: a^n b^n"), answer).wrongly_accepted == ("b",)

    def test_left_recursion_and_unit_cycles(self, here):
        grammar = loaded("S -> S | A | Sa | SS\nA -> S | b | AA")
        assert grader.accepts(grammar, "baab") and not grader.accepts(grammar, "ab")

    def test_the_empty_word_and_a_survive(self, here):
        assert generated(FreeLanguage(loaded("S -> AA | B\nA -> a | ε")), 3) == {"", "a", "aa"}
        chomsky = "Z -> ε | SS | AB | AT\nS -> SS | AB | AT\nT -> SB\nA -> a\nB -> b"
        asked = asking("cfg", "grammar: S -> aSbS | ε", "require: {chomsky: true},")
        assert judge(asked, chomsky).status == "correct"
        assert judge(asked, chomsky.replace("ε | ", "")).wrongly_rejected == ()

    def test_a_misspelt_variable_is_named(self):
        result = judge(asking("cfg", "pattern: a^n b^n"), "S -> aTb | ε")
        assert "`T` has no rule" in said(result, "no-rule")

    def test_the_batch_and_the_trace_agree(self, here):
        write(here, {"p.yaml": ANBN})
        assert cli("run", "p.yaml", "ab", "b", expect=0).stdout.splitlines()[:3] == [
            "ab  accepted",
            "    p[Z] -a-> p[AZ] -ε-> q[AZ] -b-> q[Z] -ε-> f[Z] (accepting)",
            "b  rejected",
        ]


@pytest.mark.parametrize(
    ("more", "answer", "words"),
    [
        (
            "",
            ANBN.replace("[f]", "[]").replace("Z -> Z", "Z -> ε"),
            "if it accepted by empty stack",
        ),
        ("accept_by: empty stack,", ANBN, "if it accepted by final state"),
        ("", ANBN.replace("bottom: Z\n", ""), "if it started with `Z`"),
    ],
)
def test_an_answer_that_is_right_under_another_convention_is_told_so(more, answer, words):
    result = judge(asking("pda", "pattern: a^n b^n", more), answer)
    assert result.status == "wrong"
    assert words in said(result, "other-mode")


@pytest.mark.parametrize(
    ("kind", "require", "answer", "cause"),
    [
        ("pda", "deterministic", ANBN, "`p` can choose between `a, ε → A` and `ε, ε → ε`"),
        ("cfg", "right_linear", "S -> aSb | ε", "`S → aSb`"),
        ("cfg", "chomsky", "S -> AT | ε\nT -> SB\nA -> a\nB -> b", "`S → ε`"),
        ("pda", "deterministic", "S -> aSb | ε", "asks for a PDA"),
    ],
)
def test_requirements(kind, require, answer, cause):
    result = judge(asking(kind, "pattern: a^n b^n", f"require: {{{require}: true}},"), answer)
    assert result.status == "wrong_form"
    assert cause in said(result)


def test_a_turing_machine_and_an_unrestricted_grammar_get_a_clear_message():
    assert "Turing machine, which cannot be graded" in said(
        judge(asking("pda", "pattern: a"), jflap({"a": "i"}, [], "turing"))
    )
    assert "must be one variable" in said(judge(asking("cfg", "pattern: a"), "S -> aSB\naB -> ab"))


FIVE = {
    "start": "s",
    "accept": ["f"],
    "transitions": [
        dict(zip(("from", "read", "pop", "push", "to"), move.split(",")))
        for move in [
            "s,,,Z,p",
            "p,a,,A,p",
            "p,,,,q",
            "q,b,,B,q",
            "q,b,,,r",
            "r,a,B,,r",
            "r,b,A,,r",
            "r,,Z,,f",
        ]
    ],
}


def test_the_promises_on_credit():
    asked = asking("pda", f"pda: {json.dumps(FIVE)}", "up_to: 8,")

    def slipped(*changes):
        moves = [move | dict(changes).get(n, {}) for n, move in enumerate(FIVE["transitions"])]
        return FIVE | {"transitions": moves}

    slips = [(1, {"push": "AA"}), (5, {"read": "b"}), (4, {"read": ""}), (3, {"push": ""})]
    once = [judge(asked, slipped(slip)).share for slip in slips]
    twice = [judge(asked, slipped(*pair)).share for pair in itertools.combinations(slips[:3], 2)]
    assert all(Fraction(7, 10) <= share <= Fraction(9, 10) for share in once)
    assert all(Fraction(45, 100) <= share < min(once) for share in twice)
    answer = slipped(*slips[:2])
    renamed = json.loads(
        json.dumps(answer | {"transitions": answer["transitions"][::-1]}).replace('"q"', '"x"')
    )
    padded = answer | {
        "transitions": [*answer["transitions"], {"from": "z", "read": "a", "to": "f"}]
    }
    assert judge(asked, renamed).share == judge(asked, padded).share == twice[0]
    assert judge(asked, FIVE | {"accept": [], "bottom": "Y"}).share == 0
    assert judge(asking("cfg", "pattern: a^n b^n"), "S -> aS | bS | ε").share == 0


def test_the_page_shows_the_stack_and_a_parse_tree(here):
    homework = "alphabet: [a, b]\nquestions:\n- {id: q1, kind: pda, target: {pattern: a^n b^n}}\n- {id: q2, kind: cfg, target: {pattern: a^n b^n}}"
    write(
        here,
        {
            "hw.yaml": homework,
            "q1.yaml": ANBN.replace("Z -> Z", "ε -> ε"),
            "q2.txt": "S -> aSb | Sb | ε",
        },
    )
    cli("check", "hw.yaml", "--html", "page.html", expect=1)
    page = (here / "page.html").read_text("utf-8")
    assert "stack </span>AZ" in page
    assert "S\n├─ S\n│  └─ ε\n└─ b" in page


def test_compare_says_when_it_only_tested(here):
    write(here, {"p.yaml": ANBN, "g.txt": "S -> aSb | ε"})
    assert "not a proof" in cli("compare", "p.yaml", "g.txt", expect=0).stdout
    assert "Only a*b* accepts `a`" in cli("compare", "g.txt", "a*b*", expect=1).stdout
    assert grader.counterexample(grader.load("g.txt"), grader.parse_regex("(ab)*")) == tuple("aabb")


@pytest.mark.parametrize(
    ("target", "word", "repeats"),
    [
        ("pattern: a^n b^n", "a^k b^k", "2"),
        ("pattern: w w^R", "a^k b^k b^k a^k", "2"),
        ("grammar: S -> aSa | bSb | ε", "aᵖbbaᵖ", "0"),
        ("pattern: a^n b^m, where: n != m", "a^k b^{k + k!}", "1 + k!/|y|"),
        ("pattern: 'a^{n^2}'", "a^{k^2}", "2"),
    ],
)
def test_a_pumping_argument_passes(target, word, repeats):
    result = judge(asking("pumping", target), {"word": word, "repeats": repeats})
    assert (result.status, result.exact) == ("correct", False), said(result)
    assert "up to" in said(result)


@pytest.mark.parametrize(
    ("target", "answer", "cause"),
    [
        (
            "pattern: w w^R",
            "a^k a^k with 2",
            "k = 2, the split x = `ε`, y = `aa`, z = `aa` survives",
        ),
        ("regex: a*b*", "a^k b^k, 2", "survives"),
        ("regex: a*b*", "word: a b^k\nrepeats: k + |y|", "survives"),
        ("regex: '(a{20})*'", "a^{20k} with 2", "k = 20"),
        (
            "pattern: a^n b^n",
            "a^k b with 2",
            "k = 2, your word is `aab`, which is not in the language",
        ),
        ("pattern: a^n b^n", "aabb with 2", "shorter than 5"),
        ("pattern: a^n b^n", "ε with 2", "shorter than 1"),
        ("pattern: a^n b^n", "a^k b^k with k/2", "not a whole number"),
    ],
)
def test_a_pumping_argument_is_refuted(target, answer, cause):
    result = judge(asking("pumping", target), answer)
    assert (result.status, result.exact) == ("wrong", True)
    assert cause in said(result, "wrong-step")


@pytest.mark.parametrize("start", ["S0", "S_0", "S_{0}", "S₀"])
def test_a_subscript_swallows_no_symbol(start):
    asked = question("kind: cfg, target: {pattern: w w^R}")
    assert judge(asked, f"{start} -> S\nS -> 0S0 | 1S1 | ε", "q1.txt").status == "correct"


@pytest.mark.parametrize(
    ("answer", "status"),
    [
        ("S -> S₁\nS₁ -> 0S1 | ε", "wrong"),
        ("S -> S1\nS1 -> 0S1 | ε", "correct"),
        ("S -> S₁\nS₁ -> 0S_1 | ε", "correct"),
        ("S -> A_1\nA_1 -> 0A1 | ε", "correct"),
    ],
)
def test_a_name_with_a_digit(answer, status):
    assert judge(question("kind: cfg, target: {regex: 0*}"), answer, "q1.txt").status == status


@pytest.mark.parametrize(
    ("name", "answer"),
    [
        ("q1.txt", "S -> A_aX | ε\nX -> Sb\nA_a -> A\nA -> a"),
        ("q1.txt", "start: S\nT -> Sb\nS -> aT | ε"),
        ("q1.yaml", "- S -> aSb\n- S -> ε"),
        ("q1.txt", "S -> aT | ε T -> Sb"),
        ("q1.txt", "S -> aSb # one of each\nS -> ε // none"),
        ("q1.txt", "1. S -> aSb\n2) S -> ε."),
        ("q1.txt", "G = (V, Σ, P, S)\nV = {S}\nP = {S -> aSb, S -> ε}"),
        ("q1.txt", "S ⇒ aSb / ε"),
        ("q1.txt", "S –> aSb | e"),
        ("q1.txt", "S = aSb | ε"),
        ("q1.txt", "S" + " " * 300 + "-> aSb\n" + " " * 300 + "| ε"),
        ("q1.txt", "Homework 3, question 1\n\nS -> aSb | ε"),
    ],
)
def test_notations_for_a_grammar(name, answer):
    result = judge(asking("cfg", "pattern: a^n b^n"), answer, name)
    assert result.status == "correct", said(result)


@pytest.mark.parametrize(
    "labels",
    [
        ["e, e -> $", "a, e -> A", "e, e -> e", "b, A -> e", "e, $ -> e"],
        ["ε,ε,$", "(a,ε,A)", "ε,ε,ε", "(b,A/ε)", "ε,$,ε"],
        ["ε, ε/Z0", "a, Z0/A,Z0; a, A/A,A", "ε, ε/ε", "b, A/ε", "ε, Z0/ε"],
        ["ε, ε -> Z0", "a, Z0 -> aa Z0 | a, a -> aaa", "ε, ε -> ε", "b, aa -> ε", "ε, Z0 -> ε"],
    ],
)
def test_notations_for_a_pda(labels):
    first, push, turn, pop, last = labels
    moves = {"s": {first: "p"}, "p": {push: "p", turn: "q"}, "q": {pop: "q", last: "f"}}
    result = judge(
        asking("pda", "pattern: a^n b^n"), {"start": "s", "accept": "f", "transitions": moves}
    )
    assert result.status == "correct", said(result)


def test_a_typed_turing_machine_is_named():
    answer = {"start": "p", "accept": "p", "transitions": {"p": {"a -> b, R": "p"}}}
    for kind in ("pda", "dfa"):
        assert "Turing machine" in said(judge(asking(kind, "regex: a"), answer))


@pytest.mark.parametrize(
    ("target", "answer", "status"),
    [
        ("pattern: a^n b^n", "a^12 b^12, 2", "wrong"),
        ("pattern: a^n b^n", "a^100 b^100, 2", "wrong"),
        ("pattern: a^n b^m, where: n <= 20", "a^20 b^k, 2", "wrong"),
        ("pattern: a^n b^n", "w = a^k b^k, i = 2", "correct"),
        ("pattern: a^n b^n", "word: s = a^p b^p\nrepeats: i = 0", "correct"),
        ("pattern: a^n b^n", "a^{k+20} b^{k+20} with 20", "correct"),
    ],
)
def test_numbers_in_a_pumping_argument(target, answer, status):
    result = judge(asking("pumping", target), answer)
    assert result.status == status, said(result)


def test_a_very_long_rule_still_gets_its_verdict():
    result = judge(asking("cfg", "regex: a"), "S -> ε | " + "a" * 3000, "q1.txt")
    assert (result.status, result.wrongly_rejected) == ("wrong", ("a",))
