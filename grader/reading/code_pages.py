"""Telling the code page of a file that is not Unicode, by which reading looks most like a language.

The bytes `F1 F2 E0 F0 F2` are `ñòàðò` in the Western code page and `старт` in the Cyrillic one.
An answer is nearly all ASCII, so a word or two must decide: each language scores the bytes beyond
ASCII that it can account for, and those that spell its commonest letters score more.
"""

from __future__ import annotations

import re
from typing import NamedTuple

# A word with a letter beyond ASCII, such as `état`.
_FOREIGN_WORD = re.compile(r"(?<![^\W\d_])[A-Za-z]{0,40}[^\W\d_A-Za-z][^\W\d_]{0,40}")
# A line with a byte beyond ASCII.
_FOREIGN_LINE = re.compile(rb"^[^\n\x80-\xff]*[\x80-\xff].*", re.MULTILINE)
# Signs that any language uses. Between two letters, as in `Ko–ec`, only an apostrophe is likely.
_PUNCTUATION = re.compile(r"’|(?<![^\W\d_])[“”„‘«»–—…•·×°§\xa0]|[“”„‘«»–—…•·×°§\xa0](?![^\W\d_])")
# What the `än` of `Zustände`, or the `ét` of `état`, becomes if it is taken for one character.
_INSIDE_LATIN_WORD = re.compile(
    r"(?<![^\0-\x7f])[^\0-\x7f](?=[a-z]{2})|(?<=[a-z])[^\0-\x7f](?![^\0-\x7f])"
)
_WIDE_PUNCTUATION = "，。、：；（）「」『』【】・？！｛｝｜＊＋－＝＞　“”‘’→←×"
_LONE_LATIN = "àéèäöüåæøñß"
"""The accented letters that may stand alone, as a word or as a symbol."""
_LINES_SAMPLED = 100
_CHARACTERS_SAMPLED = 5_000
_LIKELY, _COMMON = 2, 3
"""What a byte scores if it is part of a letter of the language, or of one of its commonest."""


class _Alphabetic(NamedTuple):
    """A language with one byte for each letter."""

    code_page: str
    letters: str
    """Those beyond ASCII."""
    common: str = ""
    """Only for a script other than Latin."""

    def score(self, text: str) -> int:
        words = _FOREIGN_WORD.findall(text)
        return sum(map(self._word_score, words)) + _LIKELY * len(_PUNCTUATION.findall(text))

    def _word_score(self, word: str) -> int:
        foreign = [letter for letter in word if not letter.isascii()]
        has_usual_case = word.islower() or word.istitle() or word.isupper()
        if not has_usual_case or not set(foreign) <= set(self.letters + self.letters.upper()):
            return 0
        is_latin = not self.common
        if len(word) == 1:
            return 0 if is_latin and word not in _LONE_LATIN else _LIKELY
        has_ascii = len(foreign) < len(word)
        if is_latin:
            return _LIKELY * len(foreign) if has_ascii else 0
        if has_ascii or "ς" in word[:-1]:
            return 0
        return sum(_COMMON if letter in self.common else _LIKELY for letter in word)


class _EastAsian(NamedTuple):
    """A language with two bytes for each character."""

    code_page: str
    first: bytes
    last: bytes
    """The code page has its everyday characters between these two codes."""
    common: str
    lowest_second_byte: int = 0x40

    def score(self, text: str) -> int:
        text = _INSIDE_LATIN_WORD.sub("", text)
        return 2 * sum(self._character_score(char) for char in text if not char.isascii())

    def _character_score(self, char: str) -> int:
        if char in self.common or char in _WIDE_PUNCTUATION:
            return _COMMON
        code = char.encode(self.code_page, "ignore")
        is_everyday = len(code) == 2 and self.first <= code <= self.last
        return _LIKELY if is_everyday and code[1] >= self.lowest_second_byte else 0


_WESTERN = ("àâçéèêëîïôùûœ", "äöüß", "áéíñóúü", "áàâãçéêíóôõú", "àèéìòù", "åäöæøé")
_CENTRAL = ("áčďéěíňóřšťúůýž", "ąćęłńóśźż", "áéíóöőúüű", "ăâîşţ", "čćđšž", "áäčďéíľňóôšťúýž")
_KANA = "".join(map(chr, range(ord("ぁ"), ord("ー") + 1)))
_SIMPLIFIED = "的一是不了在有个为状态开始初接受终止结束答案题字符串偶奇数自动机输入出死"
_KOREAN = "이다는의에을를은가하로한고상태시작초기종료수락문자열짝홀답제끝나입력출"
_JAPANESE = _KANA + "状態開始初期受理終了問題答文字列偶奇数入出力表"
_TRADITIONAL = "的一是不了在有個為狀態開始初接受終止結束答案題字元串偶奇數自動機輸入出"

_LANGUAGES: tuple[_Alphabetic | _EastAsian, ...] = (
    *(_Alphabetic("cp1252", letters) for letters in _WESTERN),
    _Alphabetic("cp1254", "çğıİöşü"),
    *(_Alphabetic("mac-roman", letters) for letters in _WESTERN),
    *(_Alphabetic("cp1250", letters) for letters in _CENTRAL),
    _Alphabetic("cp1253", "αβγδεζηθικλμνξοπρστυφχψωςάέήίόύώϊ", common="αοιετνησςάέήίόκρπμλ"),
    _Alphabetic("cp1251", "абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїєґј", common="оеаинтсрвлкмдпуяыьч"),
    _EastAsian("gbk", b"\xb0\xa1", b"\xd7\xf9", _SIMPLIFIED, 0xA1),
    _EastAsian("cp949", b"\xb0\xa1", b"\xc8\xfe", _KOREAN, 0xA1),
    _EastAsian("cp932", b"\x88\x9f", b"\x98\x72", _JAPANESE),
    _EastAsian("cp950", b"\xa4\x40", b"\xc6\x7e", _TRADITIONAL),
)
"""Of two that score the same, the earlier is taken."""


def likeliest_reading(data: bytes) -> str | None:
    """Return the text in the code page that suits it best, or None if it suits none."""
    sample = b"\n".join(_FOREIGN_LINE.findall(data)[:_LINES_SAMPLED])
    best_score, best = 0, None
    for language in _LANGUAGES:
        try:
            score = language.score(sample.decode(language.code_page)[:_CHARACTERS_SAMPLED])
            if score > best_score:
                best_score, best = score, data.decode(language.code_page)
        except UnicodeDecodeError:
            continue
    return best
