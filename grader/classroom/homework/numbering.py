"""The number in a heading: `Problem 2(a)`, `Q2.1`, `2a.` and `Aufgabe 2 a)` all say (2, 1)."""

from __future__ import annotations

import re
from typing import Literal, NamedTuple

Numerals = Literal["digits", "letters", "roman"]
Address = tuple[int, ...]
"""A problem's number, then its part's, and so on. Part b of Problem 3 is (3, 2)."""

PROBLEM_WORDS = (
    "problem|question|exercise|task|prob|exer|ques|problema|problème|probleme|problém|exercice"
    "|ejercicio|exercício|exercicio|esercizio|exercițiul|exercitiul|exercici|pregunta|questão"
    "|questao|domanda|aufgabe|übung|frage|opgave|oefening|vraag|oppgave|uppgift|tehtävä|zadanie"
    "|zadatak|naloga|úloha|úkol|příklad|príklad|cvičení|feladat|soru|soal|bài|câu|задача|задание"
    "|упражнение|вопрос|завдання|άσκηση|ερώτηση|שאלה|תרגיל|سؤال|سوال|تمرین|問題|问题|习题|题目|問|第"
    "|문제|uzdevums|užduotis|ülesanne|tapşırıq|masala"
)
ANSWER_WORDS = (
    "answer|solution|ans|soln|sol|lösung|antwort|solución|respuesta|solução|resposta|soluzione"
    "|réponse|rozwiązanie|řešení|megoldás|çözüm|cevap|решение|ответ|解答|答案"
)
SHORT_WORDS = ("q", "p", "a", "e", "t", "ex", "no", "nr")
"""These may also begin the name of a state, as in `q1`."""

_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x")
_ENGLISH = ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")
_CHINESE = tuple("一二三四五六七八九十")
_CYRILLIC = "абвгде"
_SPELT = {
    name: value for names in (_ROMAN, _ENGLISH, _CHINESE) for value, name in enumerate(names, 1)
}
_ROMAN_NUMBER = "(?:i{1,3}|iv|vi{0,3}|ix)"
_NO_LETTER = r"(?![^\W\d_])"

# `Problem `, `Q`, `Exercise no. `, `Answer for Q` or `HW 3, Problem #`.
_WORD = re.compile(
    r"(?:(?:hw|homework|assignment) ?\d{1,2}[ ,:.–—_-]{0,4})?"
    rf"(?:(?P<answer>{ANSWER_WORDS})s? (?:(?:for|to|of|zu|de) )?(?:the )?)?"
    rf"(?P<word>{PROBLEM_WORDS}|{ANSWER_WORDS}|{'|'.join(SHORT_WORDS)})"
    r"[ ._-]{0,3}(?:(?:no|nr|number)\.? ?|[#№] ?)?"
    rf"(?:(?P<digits>\d{{1,3}})(?!\d)|(?:(?<= )|(?<=第))(?P<spelt>{'|'.join(_SPELT)})(?![a-z]))题?",
    re.IGNORECASE,
)
# The `Solution ` of `Solution (a)`, or the `Answer: ` of `Answer: part b`.
_BEFORE_PART = re.compile(rf"(?i:(?:{ANSWER_WORDS})(?: to| for)?:? (?=\(?[a-h]\)|part ))")
_PART_WORD = r"(?i:part|teil|parte|partie|subproblem|item)"
# `2`, `(2`, `#2`, `a`, `(iv`, `Part B` or `Part Two`.
_BARE = re.compile(
    rf"(?P<part>{_PART_WORD} )?(?P<bracket>[(\[])?[#№§]?"
    rf"(?P<numeral>\d{{1,3}}(?!\d)|(?<= )(?i:{'|'.join(_ENGLISH)})(?!\w)"
    rf"|(?:{_ROMAN_NUMBER}|II+|IV|[A-Za-z{_CYRILLIC}])(?!\w))"
)
# What makes a number longer: the `.3` of `2.3`, the `a` of `2a`, ` (a)`, `. a)` or `, part b`.
_FURTHER = re.compile(
    r"[._-](\d{1,2})(?!\d)"
    rf"|[._-]?({_ROMAN_NUMBER}|[a-z]|[A-H](?! [a-z-]))(?![^\W\d]|[*^|+])"
    rf"|(?<=\d)([a-h])(?={_ROMAN_NUMBER}(?![^\W\d]|[*^|+]))"  # the `a` of `2aii`
    rf"|_([a-z])_|\.? ?\(({_ROMAN_NUMBER}|[a-z])\)(?![*^|+(\w])|\((\d)\)"
    rf"|\.? ({_ROMAN_NUMBER}|[a-z])(?=\)(?: |$))"
    r"|(?<=\d) ([a-h])\.?$"
    rf"|[ ,:.–—-]{{1,3}}{_PART_WORD} \(?(\d|[A-Za-z]){_NO_LETTER}\)?"
)
_PROBLEM_WORD = re.compile(rf"\b(?:{PROBLEM_WORDS})\b", re.IGNORECASE)
_CLOSING = re.compile(r"(?:\.?[)\]]|[.、．）])?(?:[.:：]| ?[:–—]| -+(?= ))?")


class Label(NamedTuple):
    address: Address
    numerals: Numerals = "digits"
    """How its last number is written."""
    word: str = ""
    """`problem` for `Problem 2`, and `part` for `Part b`."""
    punctuation: str = ""
    """`()` for `(a)`."""
    length: int = 0
    """How many characters it takes."""

    @property
    def is_answer(self) -> bool:
        return self.word in ANSWER_WORDS.split("|")

    @property
    def is_worded(self) -> bool:
        return self.word not in ("", "part")

    @property
    def could_be_problem(self) -> bool:
        return self.numerals == "digits" or len(self.address) > 1


def label_at_start(text: str) -> Label | None:
    """Read the label that a text opens with. The caller judges by what follows if it is one."""
    numerals: Numerals = "digits"
    before_part = _BEFORE_PART.match(text)
    if opening := _WORD.match(text):
        word, bracket = (opening["answer"] or opening["word"]).lower(), ""
        if opening["digits"]:
            number = int(opening["digits"])
        elif word in SHORT_WORDS or opening["spelt"].lower() not in _SPELT:
            return None
        else:
            number = _SPELT[opening["spelt"].lower()]
    elif opening := _BARE.match(text, before_part.end() if before_part else 0):
        word, bracket = "part" if opening["part"] else "", opening["bracket"] or ""
        number, numerals = _value(opening["numeral"])
    else:
        return None

    address, end = [number], opening.end()
    if numerals == "digits":
        while further := _FURTHER.match(text, end):
            number, numerals = _value(further[further.lastindex or 0])
            address.append(number)
            end = further.end()
    closing = _CLOSING.match(text, end)
    punctuation = closing[0] if closing else ""
    if bracket and not punctuation.startswith((")", "]")):
        return None
    length = end + len(punctuation)
    if text.endswith(")", 0, end):  # as in `2(a)`
        punctuation = ")" + punctuation
    return Label(tuple(address), numerals, word, bracket + punctuation, length)


def _value(numeral: str) -> tuple[int, Numerals]:
    numeral = numeral.lower()
    if numeral.isdigit():
        return int(numeral), "digits"
    if numeral in _ENGLISH:
        return _SPELT[numeral], "digits"
    if numeral in _CYRILLIC:
        return _CYRILLIC.index(numeral) + 1, "letters"
    if numeral in _ROMAN:
        return _SPELT[numeral], "roman"
    return ord(numeral) - ord("a") + 1, "letters"


def label_within(title: str) -> Label | None:
    """Read the label of `Written Problem 2` or `Grammars (Problem 2)`."""
    word = _PROBLEM_WORD.search(title)
    label = label_at_start(title[word.start() :]) if word else None
    return label._replace(length=len(title)) if label else None


def mentions_problem(text: str, number: int) -> bool:
    return bool(re.search(rf"(?i)\b(?:{PROBLEM_WORDS})[ ~#]{{0,3}}{number}(?!\d)", text))


def written_as(number: int, numerals: Numerals) -> str:
    """2 is `2`, `b` or `ii`."""
    if numerals == "letters" and 1 <= number <= ord("z") - ord("a") + 1:
        return chr(ord("a") + number - 1)
    if numerals == "roman" and 1 <= number <= len(_ROMAN):
        return _ROMAN[number - 1]
    return str(number)


def address_in_name(name: str) -> Address | None:
    """Return (2, 1) for a question's id or a file's name such as `q2a`, `p2_a` or `hw1-ex2.1`."""
    label = label_at_start(name)
    if label is None or not label.could_be_problem:
        return None
    return label.address
