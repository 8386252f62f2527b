"""A regular expression in a text file.

    # Words that end in 01
    Let X = (0|1).
    b) R = X*01 = (0|1)*01.

Comments, prose, labels and names are taken off, named parts are filled in, and of a chain of
equal expressions the last is the result.
"""

from __future__ import annotations

import re
from dataclasses import replace

from grader.errors import Problem, fault
from grader.limits import Limits
from grader.reading.comments import content_lines, cut_remark
from grader.reading.documents import Expression
from grader.reading.markup.unwrapping import unwrap
from grader.reading.notation.delimiters import without_delimiters
from grader.reading.notation.regex_rows import NAME, OPERATOR, Row, RowReader
from grader.reading.notation.remarks import ADDS_IN_WORDS, with_short_gaps
from grader.theory.words import Alphabet
from grader.wording import quote

# A name before the regex, where no alphabet tells it from symbols: `R =`, `Answer:` or `L(M) =`.
_PLAIN_NAME = re.compile(r"(?:[A-Za-z][\w {}]{0,20}|L\(\w+\))\s*[=:]\s*")
_QUOTE_PAIRS = ('""', "''", "“”", "‘’", "//")
_OPENS_WITH_OPERATOR = re.compile(rf"{OPERATOR}|\)")
_LEFT_OPEN = re.compile(rf"(?:{OPERATOR}|[(=])$")
_EQUALS = re.compile(r"=|≡|\\equiv\b")
# The `, where ` of `X*a, where X = a|b`, or the `; ` of `X = a|b; R = X*a`.
_BEFORE_DEFINITION = re.compile(
    rf"(?:[,;.]? (?:where|with|and|[Tt]hen,?) |[,;] ?|\. )(?={NAME} {{0,3}}:?=)"
)
_LANGUAGE_OF = re.compile(r"(?<![\w\\])[Lℒ] ?(?=\()")  # the `L` of `L(a*)`
_ONLY_IN_TEXTBOOKS = re.compile(r"[∪Σελ]|\\(?:cup|Sigma|(?:var)?epsilon|lambda)")
_DOT_BETWEEN_OPERANDS = re.compile(r"(?<=[\w)*}]) ?\. ?(?=[\w({]|\\(?!cup|mid))")
_ALPHABET_NAMES = ("Σ", "∑", "\\Sigma")
_LONGEST_FILLED_IN = 1_000_000  # characters
_LONGEST_WRAPPED = 10_000  # a longer text was written by a program, and has no markup
_MOST_PARTS = 100


def read_plain(text: str, alphabet: Alphabet | None) -> Expression:
    """Read a text that has been unwrapped."""
    lines = content_lines(text, alphabet)
    if not lines:
        raise fault("empty", "There is no answer in this file.", 1)
    if not alphabet:  # any sign may be a symbol, so little can be taken off
        regex = "".join(line.strip() for _, line in lines)
        name = _PLAIN_NAME.match(regex)
        regex = _unquoted(regex[name.end() :] if name else regex, ())
        notes = (_joining_note(lines[-1][0]),) if len(lines) > 1 else ()
        return Expression(regex, lines[0][0], notes=notes)
    return _Answer(alphabet, text).read(lines)


def read_value(
    value: str, line: int | None, alphabet: Alphabet | None, limits: Limits
) -> Expression:
    """Read a regex that is a value in YAML. That is no sentence, so a last `.` is no full stop."""
    as_written = Expression(value, line)
    if not alphabet or value.endswith(".") or len(value) > _LONGEST_WRAPPED:
        return as_written
    if RowReader(alphabet, []).is_regex(value) and not re.match(r"\w\.?\) ", value):
        return as_written
    lines_above = "\n" * ((line or 1) - 1)
    plain, notes = unwrap(lines_above + value, limits, alphabet)
    if not content_lines(plain, alphabet):
        return as_written
    expression = read_plain(plain, alphabet)
    return replace(expression, notes=(*notes, *expression.notes))


def _unquoted(text: str, alphabet: Alphabet) -> str:
    is_quoted = len(text) > 1 and text[0] + text[-1] in _QUOTE_PAIRS and text[0] not in alphabet
    return text[1:-1] if is_quoted else text


def _joining_note(line: int) -> Problem:
    return Problem("read-as", "The lines were read as one expression.", line)


class _Answer:
    def __init__(self, alphabet: Alphabet, text: str) -> None:
        self._alphabet = alphabet
        self._characters = set("".join(alphabet))
        self._notes: list[Problem] = []
        self._rows = RowReader(alphabet, self._notes, text)

    def read(self, lines: list[tuple[int, str]]) -> Expression:
        lines = [(number, self._tidied(text, number)) for number, text in lines]
        found = [self._result_of_chain(row) for row in self._statements(lines)]
        found = [row for row in found if row.name not in _ALPHABET_NAMES]
        if not found:  # the parser will say what is wrong with the words
            return Expression(lines[0][1], lines[0][0])
        result = self._only_result(found)
        return Expression(result.text, result.line, notes=tuple(dict.fromkeys(self._notes)))

    def _note(self, text: str, line: int, routine: bool = False) -> None:
        self._notes.append(Problem("read-as", text, line, routine=routine))

    def _tidied(self, text: str, line: int) -> str:
        text = cut_remark(text, line, self._characters, self._notes).strip()
        if len(text) > _LONGEST_WRAPPED or self._rows.is_regex(text):
            return text
        return with_short_gaps(without_delimiters(text, self._characters, filler=" "))

    def _statements(self, lines: list[tuple[int, str]]) -> list[Row]:
        """Return each expression or definition, with the rows that continue it joined on."""
        statements: list[list[Row]] = []
        follows_prose = True
        for number, text in self._cut_at_definitions(lines):
            above = "" if follows_prose else statements[-1][-1].text[-10:]
            goes_on = _OPENS_WITH_OPERATOR.match(text) or _EQUALS.match(text)
            if above and ADDS_IN_WORDS.match(text) and not self._rows.is_regex(text):
                reason = "This line goes on with the regex in words. Write it in signs."
                raise fault("regex-syntax", reason, number)
            if above and (goes_on or _LEFT_OPEN.search(above)):
                if goes_on and above.endswith(goes_on[0]):
                    text = self._without_repeated_operator(text, goes_on[0])
                continued = self._rows.vocabulary.without_bracketed_remarks(text)
                statements[-1].append(Row(continued.strip(), number))
                continue
            row = self._rows.read(text, number)
            if row is None:
                if "*" in text and not self._rows.is_description(text.partition("=")[2].strip()):
                    self._note("This line was read as prose, and left out.", number, routine=True)
            elif above and self._may_go_on(statements[-1], row):
                self._notes.append(_joining_note(number))
                statements[-1].append(row)
            else:
                statements.append([row])
            follows_prose = row is None
        return [
            rows[0]._replace(text=self._joined([row.text for row in rows])) for rows in statements
        ]

    def _without_repeated_operator(self, text: str, operator: str) -> str:
        """Some write a union on both sides of a break. A `+` or `)` may be meant twice."""
        is_union = operator in ("∪", "\\cup", "|") and operator not in self._characters
        return text.removeprefix(operator) if is_union else text

    def _joined(self, texts: list[str]) -> str:
        r"""A space keeps `\cup` from running into `b`, unless it is a symbol."""
        return ("" if " " in self._characters else " ").join(texts)

    def _cut_at_definitions(self, lines: list[tuple[int, str]]) -> list[tuple[int, str]]:
        if "=" in self._characters:
            return lines
        return [(number, part) for number, text in lines for part in _BEFORE_DEFINITION.split(text)]

    def _may_go_on(self, above: list[Row], row: Row) -> bool:
        """A bare row is the rest of a long regex, unless it uses the name that stands above it."""
        if row.name or row.is_labelled or row.is_in_sentence or above[0].is_in_sentence:
            return False
        name = above[0].name
        is_closed = above[-1].text.endswith(".") and "." not in self._characters
        return not is_closed and not (name and (name in row.text or name in _ALPHABET_NAMES))

    def _result_of_chain(self, row: Row) -> Row:
        """Of `x = y` that is `y`. A name or a description at the end does not count."""
        text = row.text
        steps = [step.strip() for step in _EQUALS.split(text)]
        is_chain = row.name or " =" in text or "≡" in text or "\\equiv" in text or "*" in steps[0]
        if len(steps) > 1 and is_chain and "=" not in self._characters:
            while len(steps) > 1 and self._is_no_expression(steps[-1]):
                steps.pop()
            text = steps[-1]
            if len(steps) > 1:
                note = f"Of the expressions that are said to be equal, {quote(text)} was read."
                self._note(note, row.line, routine=True)
        if "L" not in self._characters:
            text = _LANGUAGE_OF.sub("", text)
        text = self._without_punctuation(self._with_raised_dots(text, row.line), row.line)
        text = _unquoted(text, self._alphabet)
        return row._replace(text=text)

    def _is_no_expression(self, step: str) -> bool:
        is_name = re.fullmatch(r"[LRr](?:_?\d|_\{\w+\})?(?:\(\w+\))?\.?", step)
        return self._rows.is_description(step) or bool(is_name and step[0] not in self._characters)

    def _with_raised_dots(self, text: str, line: int) -> str:
        """`(a ∪ b)*.a` is `(a ∪ b)*·a`. Only programs have `.` for any symbol, and they no `∪`."""
        if "." not in text or "." in self._characters:
            return text
        any_symbol = "(" + "+".join(self._alphabet) + ")"
        is_textbooks = _ONLY_IN_TEXTBOOKS.search(text) or any_symbol in text.replace(" ", "")
        raised = _DOT_BETWEEN_OPERANDS.sub("·", text)
        if not is_textbooks or raised == text or "." in raised[:-1]:
            return text
        self._note("`.` was read as concatenation. Write `Σ` for any symbol.", line)
        return raised

    def _without_punctuation(self, text: str, line: int) -> str:
        """A `.` elsewhere in the regex shows that the last one may be an operator too."""
        mark = text[-1:]
        if mark not in (".", ",", ";") or mark in self._characters or text.endswith("\\" + mark):
            return text
        if mark == "." and "." in text[:-1]:
            return text
        note = f"The last {quote(mark)} was read as punctuation."
        self._note(note + " Write `Σ` for any symbol." if mark == "." else note, line)
        return text[:-1].rstrip()

    def _only_result(self, statements: list[Row]) -> Row:
        """The result is the one expression that is no part of another."""
        parts: dict[str, Row] = {}
        for row in statements:
            if row.name and not self._characters.issuperset(row.name):
                if row.name in parts and parts[row.name].text != row.text:
                    self._note(f"The last expression for {quote(row.name)} was read.", row.line)
                parts[row.name] = row
        if len(parts) > _MOST_PARTS:
            raise fault("limit", f"This is past the limit of {_MOST_PARTS} named parts.", 1)
        named = _NamedParts(parts)
        used = {name for row in statements for name in named.used_in(row.text) if name != row.name}
        results = [
            row
            for row in statements
            if row.name not in parts or (row.name not in used and row is parts[row.name])
        ] or statements[-1:]
        standing_alone = [row for row in results if not row.is_in_sentence]
        if not standing_alone:  # a sentence may end in a word that is no regex
            results = [row for row in results if self._rows.is_regex(named.filled(row))] or results
        first, *others = standing_alone or results
        for other in others:
            if other.text.split() != first.text.split():
                text = f"There is an expression here and another on line {first.line}. Give one."
                raise fault("two-answers", text, other.line)
        if first.is_in_sentence:
            self._note(f"{quote(first.text)} was read as the answer.", first.line)
        elif len(results) > len(standing_alone):
            self._note("Expressions inside sentences were left out.", first.line, routine=True)
        return first._replace(text=named.filled(first))


class _NamedParts:
    """After `X = a|b`, the regex `X*a` is `(a|b)*a`."""

    def __init__(self, parts: dict[str, Row]) -> None:
        self._parts = parts
        longest_first = sorted(parts, key=len, reverse=True)
        # A command is matched too, so that the `S` of `\Sigma` is passed over.
        self._name = re.compile("|".join([*map(re.escape, longest_first), r"\\[A-Za-z]+"]))

    def used_in(self, text: str) -> set[str]:
        return set(self._name.findall(text)) & self._parts.keys()

    def filled(self, row: Row) -> str:
        text = row.text
        for _ in self._parts:  # a part may use another, but only a cycle goes deeper than this
            if not self.used_in(text) - {row.name}:
                return text
            sizes = (len(self._parts[n].text) for n in self._name.findall(text) if n in self._parts)
            if len(text) + sum(sizes) > _LONGEST_FILLED_IN:
                raise fault("limit", "With its parts filled in, this regex is too long.", row.line)
            text = self._name.sub(self._definition, text)
        return text

    def _definition(self, name: re.Match[str]) -> str:
        part = self._parts.get(name[0])
        return f"({part.text})" if part else name[0]
