"""Textbook context-free languages, each with its targets and with right answers of several styles.

A grammar is written on one line, with `;` between its variables. A PDA is a list of moves, starts
in `p` with `Z` on its stack, and accepts in `f`.
"""

from __future__ import annotations

from string import ascii_lowercase, digits
from typing import NamedTuple


class Textbook(NamedTuple):
    name: str
    alphabet: str
    targets: list[dict[str, str]]
    """Beside these, the first grammar and the first PDA serve as targets."""
    grammars: list[str]
    pdas: tuple[str, ...] = ()


def _any_of(symbols: str) -> str:
    return " | ".join(symbols)


def _expressions(name: str, symbols: str) -> Textbook:
    names = f"; L -> {_any_of(symbols)}"
    grammars = [
        "E -> E+T | T; T -> T*F | F; F -> (E) | I; I -> IL | L" + names,
        "E -> E+E | E*E | (E) | I; I -> LI | L" + names,
        "E -> F | FOE; O -> + | *; F -> (E) | LI; I -> LI | ε" + names,
    ]
    return Textbook(name, symbols + "+*()", [], grammars)


LANGUAGES = [
    Textbook(
        "a^n b^n",
        "ab",
        [{"pattern": "a^n b^n"}],
        ["S -> aSb | ε", "S -> aaSbb | ab | ε", "S -> aT | ε; T -> Sb"],
        ("p a,ε->A p; p ε,ε->ε q; q b,A->ε q; q ε,Z->Z f",),
    ),
    Textbook(
        "n <= m",
        "ab",
        [{"pattern": "a^n b^m", "where": "n <= m"}],
        ["S -> aSb | Sb | ε", "S -> AB; A -> aAb | ε; B -> bB | ε"],
        ("p a,ε->A p; p ε,ε->ε q; q b,A->ε q; q ε,Z->Z f; f b,ε->ε f",),
    ),
    Textbook(
        "n <= m <= 2n",
        "ab",
        [{"pattern": "a^n b^m", "where": "n <= m and m <= 2n"}],
        ["S -> aSb | aSbb | ε", "S -> aSb | T; T -> aTbb | ε"],
    ),
    Textbook("3n, 5n", "ab", [{"pattern": "a^{3n} b^{5n}"}], ["S -> aaaSbbbbb | ε"]),
    Textbook(
        "i = j or j = k",
        "abc",
        [{"pattern": "a^i b^j c^k", "where": "i = j or j = k"}],
        ["S -> XC | AY; X -> aXb | ε; Y -> bYc | ε; A -> aA | ε; C -> cC | ε"],
    ),
    Textbook(
        "nested",
        "abcd",
        [{"pattern": "a^n b^m c^m d^n"}],
        ["S -> aSd | T; T -> bTc | ε"],
        ("p a,ε->A p; p ε,ε->ε q; q b,ε->B q; q ε,ε->ε r; r c,B->ε r; r d,A->ε r; r ε,Z->Z f",),
    ),
    Textbook(
        "equal counts",
        "ab",
        [{"where": "count(a) = count(b)"}],
        [
            "S -> aSbS | bSaS | ε",
            "S -> SS | aSb | bSa | ε",
            "S -> aB | bA | ε; A -> aS | bAA; B -> bS | aBB",
        ],
        ("p a,Z->AZ p; p a,A->AA p; p a,B->ε p; p b,Z->BZ p; p b,B->BB p; p b,A->ε p; p ε,Z->Z f",),
    ),
    Textbook(
        "more a's",
        "ab",
        [{"where": "count(a) > count(b)"}],
        ["S -> TaS | TaT; T -> aTbT | bTaT | ε", "S -> TaT; T -> TT | aTb | bTa | a | ε"],
    ),
    Textbook(
        "twice the a's",
        "ab",
        [{"where": "count(a) = 2 count(b)"}],
        ["S -> SS | aaSb | bSaa | aSbSa | ε", "S -> SaSaSbS | SaSbSaS | SbSaSaS | ε"],
    ),
    Textbook(
        "equal counts, 14 symbols",
        ascii_lowercase[:14],
        [{"where": "count(a) = count(b)"}],
        [f"S -> aSbS | bSaS | XS | ε; X -> {_any_of(ascii_lowercase[2:14])}"],
    ),
    Textbook(
        "even palindromes",
        "ab",
        [{"pattern": "w w^R"}],
        ["S -> aSa | bSb | ε", "S -> aA | bB | ε; A -> Sa; B -> Sb"],
        ("p a,ε->A p; p b,ε->B p; p ε,ε->ε q; q a,A->ε q; q b,B->ε q; q ε,Z->Z f",),
    ),
    Textbook(
        "not palindromes",
        "abc",
        [],
        [
            "S -> XSX | D; D -> aTb | aTc | bTa | bTc | cTa | cTb; T -> XT | ε; X -> a | b | c",
            "S -> aSa | bSb | cSc | aTb | aTc | bTa | bTc | cTa | cTb; T -> aT | bT | cT | ε",
        ],
    ),
    Textbook(
        "two kinds of bracket",
        "abcd",
        [],
        ["S -> aSbS | cSdS | ε", "S -> SS | aSb | cSd | ε", "S -> TS | ε; T -> aSb | cSd"],
        ("p a,ε->A p; p c,ε->C p; p b,A->ε p; p d,C->ε p; p ε,Z->Z f",),
    ),
    Textbook(
        "even number of a's",
        "ab",
        [{"regex": "(b|ab*a)*"}],
        ["S -> SS | aSa | b | ε", "S -> BaBaS | B; B -> bB | ε"],
    ),
    _expressions("expressions, 14 symbols", digits),
    _expressions("expressions, 30 symbols", ascii_lowercase),
]
