"""A file in a code page reads as it was typed, though only a word or two tell which."""

import pytest
from support import reading

from grader.reading.decoding import decode

WORDS = {
    "cp932": ["開始", "表", "ソ", "ポ", "受理状態", "偶数", "はじめ", "可能", "で終わる文字列"],
    "gbk": ["开始", "答案", "偶数", "接受状态", "以零结尾", "死"],
    "euc-kr": ["시작", "짝수", "상태", "끝", "영으로 끝나는 문자열"],
    "big5": ["開始", "成功", "許", "會", "接受狀態", "偶數", "四"],
    "cp1251": ["старт", "чёт", "Начало", "конец", "нечетное число нулей", "а, б", "стан"],
    "cp1250": [
        "počáteční",
        "stan końcowy, błąd",
        "początek",
        "kezdő és végső állapot, betű",
        "přijímá",
        "sfârşit",
        "błąd",
    ],
    "cp1253": ["αρχή", "τέλος", "Κατάσταση", "άρτιος αριθμός", "α, β", "ζυγός"],
    "cp1254": ["başlangıç", "bitiş", "sıfır", "çift", "değil", "İlk"],
    "mac-roman": ["état", "début", "Zustände", "transición", "für", "“a”", "accepté"],
    "cp1252": ["état", "Übergänge", "größer", "número", "transição", "é", "“a”", "slut på", "ä, ö"],
}


@pytest.mark.parametrize(
    ("code_page", "word"), [(page, word) for page in WORDS for word in WORDS[page]]
)
def test_a_few_words_tell_the_code_page(code_page, word):
    text = f"start: {word}\naccept: [b]\n"
    assert decode(text.encode(code_page)) == text


@pytest.mark.parametrize(("code_page", "names"), [("cp932", ("ポ", "表")), ("big5", ("會", "許"))])
def test_a_second_byte_is_no_bar_or_backslash(code_page, names):
    table = "| | 0 | 1 |\n|-|-|-|\n|->{0}|{0}|{1}|\n|*{1}|{0}|{1}|".format(*names)
    assert reading(table.encode(code_page), name="q1.md").machine.states == names


@pytest.mark.parametrize("text", ["état", "(0·1)∗", "ϵ", "старт", "開始", "počáteční", "a⁺ ⋃ b"])
@pytest.mark.parametrize(("stray", "read_as"), [(b"\x92", "’"), (b"\xa0", " "), (b"\xe9", "é")])
def test_a_stray_byte_leaves_the_rest_of_a_utf8_file_as_it_is(text, stray, read_as):
    assert decode(text.encode() + b"\n# it" + stray + b"s") == f"{text}\n# it{read_as}s"
