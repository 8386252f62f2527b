"""No character is dropped in silence: it has a documented meaning, or it is refused by name."""

import string

import pytest
from support import ROOT, codes, jflap, judge, question, reading, refusal, said, same

import grader
from grader.errors import GraderError
from grader.reading.notation.signs import read_word
from grader.reading.notation.word_patterns import read_parts

AB = ("a", "b")
FOREIGN = [
    *string.punctuation,
    *"·∘…§¬°±×÷´¨¯“”‘’«»⊥#€e9",
    *(r"\(", r"\)", r"\[", r"\]", r"\$", r"\#", r"\sim", " #", " %", " //"),
]
MANUAL = (ROOT / "docs/formats.md").read_text(encoding="utf8")
ADDS_NOTHING = MANUAL.partition("## Signs that add nothing")[2].partition("\n## ")[0]


def mealy(label):
    return {"start": "s", "transitions": {"s": {"b/0": "s", label: "s"}}}


def pda(label):
    moves = {"p": {label: "q"}, "q": {"b, XY -> ε": "r"}}
    return {"start": "p", "accept": ["r"], "transitions": moves}


def automaton(label):
    return {"start": "p", "accept": ["q"], "transitions": {"p": {label: "q"}}}


def witness(word):
    return {"answer": "no", "witness": word}


MEALY_TARGET = "target: {automaton: {start: s, transitions: {s: {a/10: s, b/0: s}}}}"
# For each place: the question, a right text, the answer that holds it, and the signs that the
# manual lets stand there without changing the language or earning a note.
PLACES = {
    "regex": ("kind: regex, target: {regex: (ab)b}", "(ab)b", str, "·∘"),
    "label": ("kind: nfa, target: {regex: ab}", "ab", automaton, "·∘,;"),
    "word": ("kind: decide, problem: emptiness, given: {regex: ab}", "ab", witness, "·∘,;"),
    "body": ("kind: cfg, target: {regex: ab}", "ab", "S -> {}".format, ".,;"),
    "push": (
        "kind: pda, accept_by: both, target: {regex: ab}",
        "XY",
        lambda text: pda(f"a, ε -> {text}"),
        ",",
    ),
    "output": (f"kind: mealy, {MEALY_TARGET}", "10", lambda text: mealy(f"a/{text}"), "_"),
}


def insertions(text):
    for sign in FOREIGN:
        for at in range(len(text) + 1):
            yield sign, text[:at] + sign + text[at:]


@pytest.mark.parametrize("place", PLACES)
def test_a_foreign_sign_has_a_documented_meaning_or_is_noticed(place):
    settings, right, answer_with, harmless = PLACES[place]
    asked = question(f"{settings}, credit: all_or_nothing, feedback: verdict", "[a, b]")
    assert judge(asked, answer_with(right)).status == "correct"
    passed_in_silence = set()
    for sign, text in insertions(right):
        result = judge(asked, answer_with(text))
        if result.status == "correct" and not {"read-as", "plus-reading"} & set(codes(result)):
            passed_in_silence.add(sign)
    assert passed_in_silence <= set(harmless)
    assert all(f"`{sign}`" in ADDS_NOTHING for sign in passed_in_silence)


@pytest.mark.parametrize(
    ("read", "meaningful"),
    [
        (lambda text: grader.parse_regex(text, list(AB)), "·∘*+?|^$e"),
        (lambda text: read_word(text, AB), "·∘,;"),
        (lambda text: read_parts(text, AB), "·∘*^e"),
    ],
)
def test_any_other_sign_is_refused_by_name(read, meaningful):
    for sign, text in insertions("ab"):
        if sign not in meaningful:
            with pytest.raises(GraderError) as refused:
                read(text)
            assert sign.strip()[0] in refused.value.problems[0].text


@pytest.mark.parametrize(
    ("text", "meaning", "notes"),
    [
        ("(0+$)1", "0?1", 1),
        ("(0+$)1*(0+$)", "0?1*0?", 1),
        ("$+0+$", "0?", 1),
        ("$(0+$)1$", "0?1", 1),
        ("$*|1", "1?", 1),
        ("$(01)+$", "01(01)*", 0),
        ("$0^+$ + $1$", "00*|1", 0),
        ("$$0~1^*$$", "01*", 0),
        (r"(0 $\cup$ 1)$^*$", "(0|1)*", 0),
        (r"\[ R = 0^* \]", "0*", 0),
        ("`0*1`", "0*1", 0),
        ("^0+$", "00*", 2),
        ("0* # 1", "0*", 1),
        ("0* # only zeros", "0*", 0),
    ],
)
def test_a_delimiter_needs_its_partner(text, meaning, notes):
    read = reading(text)
    assert same(read.machine, meaning)
    assert len(read.notes) == notes


@pytest.mark.parametrize("text", ["~(01)", "0`1", r"\(01\)*", r"\(0\|1\)1", "0^$"])
def test_a_regex_with_a_sign_of_another_notation_is_refused(text):
    assert refusal(text).problems[0].code in ("unknown-symbol", "regex-syntax")


@pytest.mark.parametrize(
    ("text", "alphabet", "accepted", "rejected"),
    [
        (r"a*\*", "a*", "aa*", "a**"),
        ("a*", "a*", "a*", "aa"),
        (r"a|\|", "a|", "|", "a||"),
        (r"(a\()*", "a()", "a(a(", "(a()"),
        (r"$a\$^*$", "a$", "a$$", "$a$"),
        (r"\++a", "a+", "a", "++a"),
        ("[0, 0]*", ["[0,0]", "[1,1]"], ["[0,0]"] * 2, ["[1,1]"]),
        ("(0,1)", ["(0, 1)"], ["(0, 1)"], []),
        ("a b", ["a", "b", "ab"], ["a", "b"], ["ab"]),
    ],
)
def test_escapes_and_spaces_in_symbols(text, alphabet, accepted, rejected):
    regex = grader.parse_regex(text, list(alphabet))
    assert grader.accepts(regex, list(accepted))
    assert not grader.accepts(regex, list(rejected))


@pytest.mark.parametrize(
    ("rules", "status"),
    [
        ("S -> aSb | $", "correct"),
        ("S -> $ | aTb; T -> aTb | $", "correct"),
        (r"$S \to a~S~b$ $|$ $\epsilon$", "correct"),
        ("$S \\to T \\\\\nT \\to aTb | \\epsilon$", "correct"),
        ("S -> 'a'S'b' | ''", "correct"),
        ('S -> "a" S "b" | ""', "correct"),
        ("A-1 -> a A-1 b | ε", "correct"),
        ("nested-pairs -> a nested-pairs b | ε", "correct"),
        ("S -> aSb$ | ε", "invalid"),
        ("S -> aS'b | ε", "invalid"),
        ("S -> aS'b | aS'b | ε", "invalid"),
        ("S -> aSb | ...", "invalid"),
    ],
)
def test_signs_in_a_grammar(rules, status):
    assert (
        judge(question("kind: cfg, target: {pattern: a^n b^n}", "[a, b]"), rules).status == status
    )


def test_a_bar_that_is_escaped_in_one_rule_parts_alternatives_in_all():
    asked = question(r"kind: cfg, target: {regex: 'a|a\|a'}", "[a, '|']")
    assert judge(asked, "S -> a | T\nT -> a\\|a").status == "correct"


def test_a_dollar_on_an_edge_is_an_empty_move_with_a_note():
    result = judge(question("kind: nfa, target: {regex: a?}", "[a, b]"), automaton("a, $"))
    assert result.status == "correct"
    assert "no input" in said(result, "read-as")


def test_a_dollar_may_be_written_as_output():
    asked = question("kind: mealy, target: {file: t.jff}", files={"t.jff": writing("$")})
    assert judge(asked, "     0    1\n->s  s/$  s/$").status == "correct"
    assert judge(asked, {"start": "s", "transitions": {"s": {"0/$, 1/$": "s"}}}).status == "correct"
    assert (
        judge(asked, {"start": "s", "transitions": {"s": {r"$0,1/\$$": "s"}}}).status == "correct"
    )
    assert judge(asked, writing("")).status == "wrong"


def writing(output):
    return jflap({"s": "i"}, [("s", x, "s", {"transout": output}) for x in "01"], "mealy")


def test_a_label_in_tikz_may_span_lines_inside_one_formula():
    picture = r"""\node[state, initial] (p) {}; \node[state, accepting] (q) {};
        \path (p) edge node {$\begin{array}{c} 00 \\ 1,~01 \end{array}$} (q);"""
    assert same(reading(picture).machine, "00|1|01")


@pytest.mark.parametrize(
    ("regex", "word"),
    [
        (r"\(a\)", "(a)"),
        (r"(\(a\))*", "(a)(a)"),
        (r"$a \cup \(a^*\)$", "(aa)"),
        (r"\(a \cup aa\)", "aa"),
    ],
)
def test_an_escaped_bracket_is_a_symbol_unless_it_frames_a_formula(regex, word):
    asked = question(f"kind: regex, target: {{words: ['{word}']}}", "['(', ')', a]")
    assert judge(asked, regex).wrongly_rejected is None
