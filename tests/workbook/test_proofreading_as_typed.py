"""Slips are underlined where they stand, and say nothing of whether an answer is right."""

import pytest
from support.bridging import bridge_for, call

REGEX = "kind: regex, target: {ends_with: ab}"
GRAMMAR = "kind: cfg, target: {pattern: a^n b^n}"
DERIVATION = "kind: derivation, given: {grammar: S -> aSb | ε}, word: ab"
PUMPING = "kind: pumping, target: {pattern: a^n b^n}"
FOOLING = "kind: fooling, target: {pattern: w w}"
DECIDE = "kind: decide, problem: inclusion, given: [{regex: a*}, {regex: aa}]"


@pytest.mark.parametrize(
    ("settings", "syntax", "marked"),
    [
        (REGEX, "regex", "  a«(»b|a"),
        (REGEX, "regex", r"R = «(»a \cup b"),
        (REGEX, "regex", "ab«c»"),
        (REGEX, "regex", "bbb"),
        (GRAMMAR, "grammar", "S -> aSb\n\nS -> a«c»"),
        (GRAMMAR, "grammar", "S -> a\n«ab» -> S"),
        (GRAMMAR, "grammar", "S -> aSb\nT -"),
        (GRAMMAR, "grammar", "S"),
        (DERIVATION, "derivation", "«[»S a [S ε] b"),
        (DERIVATION, "derivation", "S => aSb\n«=> => ab»"),
        (DERIVATION, "derivation", "S => bbb"),
        (DERIVATION, "derivation", "S =>"),
        (PUMPING, "pattern", "«(»ab"),
        (PUMPING, "pattern", "w = a^p"),
        (PUMPING, "other", "«2 +»"),
        (PUMPING, "other", "k + 1"),
        (FOOLING, "pattern", "a^i b^j"),
        (DECIDE, "word", "a«c»"),
        (DECIDE, "word", "bb"),
    ],
)
def test_just_the_slip_is_underlined(settings, syntax, marked):
    text = marked.replace("«", "").replace("»", "")
    slips = call(bridge_for(settings, sealed=True), "proofread", "q1", syntax, text)
    expected = [(marked.index("«"), marked.index("»") - 1)] if "«" in marked else []
    assert [(slip["start"], slip["end"]) for slip in slips] == expected
