"""Which options an answer chooses, from all of its lines.

A homework may restate the question and its options, and give reasons. Ticks and announcements
count first, and then lines that open with an option. Nothing is guessed: if another line may say
something else, a person is asked.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple

from grader.errors import GraderError, fault
from grader.exercises.choice_lines import Line, Mark, read_row
from grader.exercises.choice_options import Options, caseless_spelling
from grader.reading.comments import content_lines
from grader.reading.markup.lines import numbered_rows
from grader.reading.markup.unwrapping import unwrap
from grader.reading.prose import is_prose
from grader.reading.source import Source
from grader.reading.yaml.tree import Items, Table, Text, Tree, first_line_of, has_values
from grader.wording import quote, series

_LONGEST_ANSWER, _MOST_LINES = 20_000, 500
# LaTeX's boxes, each with the plain one that stands for it. They would be lost with the markup.
_LATEX_BOXES = {
    r"\\(?:boxtimes|blacksquare|checkmark|CheckedBox|XBox|[Cc]orrect[Cc]hoice)(?![A-Za-z])": "☒ ",
    r"\\(?:square|Square|Box|choice)(?![A-Za-z])": "☐ ",
    r"\\(?:boxed|fbox|circled)(?=\{)": r"☒ \\text",
}
# The start of `\item[(b)] no` or `\item[☒] no`.
_LABELLED_ITEM = re.compile(r"\\item *\[(?P<label>[^\[\]\n]{1,40})\]")
_NOTHING = re.compile(r"(?:none|neither)(?: of (?:them|these|the above))?\.?|\[\]|\{\}", re.I)
_REASON = re.compile(r"(?:because|since|as(?! well))\b", re.IGNORECASE)
_REASON_TO_ITS_END = re.compile(r"\b(?:because|since)\b[^.]*", re.IGNORECASE)
_SECOND_THOUGHT = re.compile(
    r"\b(?:actually|wait|maybe|perhaps|or|also|as well|too|edit|correction|instead)\b", re.I
)
_END_OF_CLAUSE = re.compile(r"[,.:;!?](?:\s|$)| (?:or|and|too|also|as well|is|are)\b")
_BRACKETED_LABEL = re.compile(r"(?<!\w)\(\w{1,5}\)")  # the `(c)` of `and so does (c)`
_MOST_WORDS_OF_A_MENTION = 8


class Chosen(NamedTuple):
    places: frozenset[int]
    line: int | None


class Doubt(NamedTuple):
    """Why a person must say what was chosen."""

    cause: str


class ChoiceReader:
    def __init__(
        self, options: Options, wording: Sequence[str], part: str, takes_several: bool
    ) -> None:
        """`wording` is the question's own text. `part` is the `a` of `q1a`, or else empty."""
        self._options, self._part, self._takes_several = options, part, takes_several
        self._wording = [caseless_spelling(options.unwrapped(text)) for text in wording if text]

    def read(self, source: Source) -> Chosen | Doubt | None:
        """Return None if there is no answer yet. Raises GraderError for what is no option."""
        lines = self._lines(source)
        answering = [line for line in lines if not self._is_restated(line)]
        if not answering and not self._holds_a_whole_text(lines):
            answering = lines  # `It is regular` may be some of the question's words, and an answer
        is_amid_prose = source.section is not None or len(answering) < len(lines)
        answering = _without_empty_announcements(answering)
        offered = self._list_of_options(answering)
        others = [line for line in answering if line not in offered]
        if offered and (is_amid_prose or others):
            if not any(line.named for line in others):
                return Doubt("Every option is listed, and nothing says which is chosen.")
            answering = others

        if not answering:
            return None
        if all(map(_is_empty_box, answering)):
            if self._name_every_option(answering):
                return None
            return Doubt("Some options were deleted, but none of the others is ticked.")
        marked = [line for line in answering if line.mark in (Mark.TICKED, Mark.ANNOUNCED)]
        choosing = marked or [line for line in answering if line.named and line.mark is Mark.NONE]
        if not any(line.named for line in choosing):
            return self._without_option(marked or answering, is_amid_prose)
        places = frozenset(place for line in choosing for place in line.places)
        for line in answering:
            if not is_amid_prose:
                self._refuse_stray_text(line, bool(marked))
            if self._may_say_otherwise(line, choosing, places):
                chosen = series(quote(self._options.all[place].name) for place in sorted(places))
                return Doubt(f"The choice seems to be {chosen}, but line {line.number} may differ.")
        return Chosen(places, choosing[0].number)

    # From a file to its lines.

    def _lines(self, source: Source) -> list[Line]:
        rows = list(self._rows(source))
        if sum(len(row) for _, row in rows) > _LONGEST_ANSWER:
            raise fault("limit", f"This is past the limit of {_LONGEST_ANSWER:,} characters.")
        if len(rows) > _MOST_LINES:
            raise fault("limit", f"This is past the limit of {_MOST_LINES} lines.")
        lines = []
        for number, row in rows:
            lines += read_row(number, self._after_question(row), self._options)
        return lines

    def _rows(self, source: Source) -> Iterator[tuple[int, str]]:
        tree = source.entry
        may_be_yaml = source.is_named_as_yaml or source.text.lstrip().startswith('{"')
        if tree is None and may_be_yaml and self._options.named(source.text) is None:
            with suppress(GraderError):
                tree = source.tree()
            if isinstance(tree, Text):  # YAML would join its lines
                tree = None
        if tree is None:
            yield from self._rows_of_text(source.text, source)
            return
        for text in self._texts_in(tree):
            first = first_line_of(text)
            for number, row in self._rows_of_text(text, source):
                yield first + number - 1, row

    def _texts_in(self, tree: Tree) -> Iterator[Text]:
        """YAML takes `{a, b}`, `[0, 1]` and `No: it has a loop` for more than text."""
        if isinstance(tree, Text):
            yield tree
        elif isinstance(tree, Table) and has_values(tree):
            for key, value in [*tree.items(), *zip(tree.repeats, tree.repeated_values)]:
                inner = list(self._texts_in(value))
                yield _text_like(key, f"{key}: {', '.join(inner)}")
        else:
            items = [text for item in tree for text in self._texts_in(item)]
            brackets = "[{}]" if isinstance(tree, Items) else "{{{}}}"
            whole = brackets.format(", ".join(items))
            is_one_option = whole in ("[]", "{}") or self._is_option_in_brackets(whole)
            yield from [_text_like(tree, whole)] if is_one_option else items

    def _is_option_in_brackets(self, text: str) -> bool:
        place = self._options.with_text(text)
        return place is not None and place != self._options.with_text(text[1:-1])

    def _rows_of_text(self, text: str, source: Source) -> Iterator[tuple[int, str]]:
        """An option that is typed exactly is kept so, even if it looks like markup or a comment."""
        exact = {
            number: row
            for number, row in numbered_rows(text[:_LONGEST_ANSWER])
            if self._options.typed_exactly(row) is not None
        }
        for command, box in _LATEX_BOXES.items():
            if not any(re.search(command, option.written) for option in self._options.all):
                text = re.sub(rf"\$ ?{command} ?\$|{command}", box, text)
        text = _LABELLED_ITEM.sub(r"\\item \g<label> ", text)
        plain = unwrap(text, source.limits, self._options.symbols, source.ending).text
        rows = [(number, row) for number, row in content_lines(plain, None) if number not in exact]
        yield from sorted([*rows, *exact.items()], key=lambda row: row[0])

    def _after_question(self, row: str) -> str:
        """Return the `No.` of `Is it finite? No.`"""
        question, _, rest = row.partition("? ")
        is_asked = bool(rest.strip()) and self._is_wording(f"{question}?")
        return rest if is_asked else row

    def _is_wording(self, text: str) -> bool:
        spelt = caseless_spelling(text)
        return any(spelt in own or spelt.endswith(own) for own in self._wording)

    def _holds_a_whole_text(self, lines: Sequence[Line]) -> bool:
        spelt = caseless_spelling(" ".join(line.text for line in lines))
        return any(own in spelt for own in self._wording)

    def _is_restated(self, line: Line) -> bool:
        is_only_options = bool(line.named) and not line.remark
        if is_only_options or line.mark is not Mark.NONE:
            return False
        return is_prose(line.text) and self._is_wording(line.text)

    def _name_every_option(self, lines: Sequence[Line]) -> bool:
        return len({place for line in lines for place in line.places}) == len(self._options.all)

    def _list_of_options(self, lines: Sequence[Line]) -> list[Line]:
        """Of some lines that write out every option in its order, return those without a tick."""
        listing: list[Line] = []
        for line in lines:
            is_plain = line.mark in (Mark.NONE, Mark.TICKED) and not line.remark
            if not (is_plain and line.named and all(one.has_text for one in line.named)):
                listing = []
                continue
            listing = [line] if line.named[0].place == 0 else [*listing, line]
            places = [naming.place for one in listing for naming in one.named]
            if places == list(range(len(self._options.all))):
                return [one for one in listing if one.mark is Mark.NONE]
        return []

    # What is unclear.

    def _without_option(self, lines: Sequence[Line], is_amid_prose: bool) -> Chosen | Doubt:
        written = [line for line in lines if not _is_empty_box(line)]
        first = written[0]
        says_none = len(written) == 1 and _NOTHING.fullmatch(first.remark or first.text)
        denied = [line for line in written if line.mark is Mark.DENIED]
        if says_none or self._name_every_option(denied):
            return Chosen(frozenset(), first.number)
        if is_amid_prose:
            return Doubt(f"No option is clearly chosen in what begins at line {first.number}.")
        raise self._no_option(first.text, first.number)

    def _no_option(self, text: str, line: int) -> GraderError:
        names = [quote(option.name) for option in self._options.all]
        advice = f"Write the label or the text of {series(names, 'or')}."
        return fault("no-option", f"{quote(text)} is not clearly an option. {advice}", line)

    def _refuse_stray_text(self, line: Line, has_marks: bool) -> None:
        """In an answer's own file, the `z` of `a, z` is no reason, and so must be an option."""
        if not line.remark or _REASON.match(line.remark) or is_prose(line.remark):
            return
        has_several_words = len(line.remark.split()) > 1
        if line.named:  # as in `Yes: S => aSb => ab` or `4 (R, S, T, X)`
            is_set_off = line.named[-1].rest.startswith((": ", ". ", " ("))
            is_working = is_set_off and has_several_words and not self._takes_several
        else:
            is_working = has_marks or has_several_words
        if not is_working:
            raise self._no_option(line.text, line.number)

    def _may_say_otherwise(self, line: Line, choosing: list[Line], places: frozenset[int]) -> bool:
        if line.mark is Mark.UNTICKED:  # an empty box above the answer says nothing
            return False
        if line.mark is Mark.DENIED:
            return not line.places.isdisjoint(places)
        if self._takes_several and _may_go_on_with_the_list(line, choosing):
            return True
        if line in choosing:
            return self._is_unsure_choice(line, choosing, places)
        if not line.places <= places:
            return True
        is_marked = choosing[0].mark is not Mark.NONE
        is_earlier = line.number < choosing[0].number
        if (is_marked or is_earlier) and not _SECOND_THOUGHT.match(line.remark):
            return False
        return not self._mentioned(line.remark) <= places

    def _is_unsure_choice(self, line: Line, choosing: list[Line], places: frozenset[int]) -> bool:
        if not line.named:
            return True
        if line.mark is Mark.ANNOUNCED and line.places != places:
            return True
        if not line.remark:
            return False
        is_one_of_several = line.mark is Mark.NONE and line.places != places
        if is_one_of_several:  # each option may have a line that says whether it holds
            return not _REASON.match(line.remark) or len(places) == len(self._options.all)
        last = line.named[-1]
        if not last.has_text and not _REASON.match(line.remark):
            may_be_the_part = self._options.all[last.place].label == self._part
            opening = _END_OF_CLAUSE.split(line.remark)[0]
            if may_be_the_part or self._options.named(opening) not in (None, *places):
                return True
        return not self._mentioned(line.remark) <= places

    def _mentioned(self, remark: str) -> set[int]:
        """Return the options in `or maybe (c)`, but none for `not (c)` or `because of a`."""
        remark = _REASON_TO_ITS_END.sub("", remark)
        places = set(self._options.resembling(remark))
        clauses = _END_OF_CLAUSE.split(remark)
        clauses += [remark[: label.end()] for label in _BRACKETED_LABEL.finditer(remark)]
        for clause in clauses:
            words = clause.split()[-_MOST_WORDS_OF_A_MENTION:]
            for start in range(len(words)):
                place = self._options.named(" ".join(words[start:]))
                if place is None:
                    continue
                is_denied = start > 0 and words[start - 1].lower() in ("not", "nor", "than")
                may_be_a_symbol = start > 0 and len(words[start]) == 1
                if not is_denied and (not may_be_a_symbol or _SECOND_THOUGHT.search(remark)):
                    places.add(place)
                break
        return places


def _text_like(tree: Tree, value: str) -> Text:
    text = Text(value)
    text.line, text.plain = tree.line, True
    return text


def _may_go_on_with_the_list(line: Line, choosing: Sequence[Line]) -> bool:
    """In `regular, the one with a stack`, an option may be named in other words."""
    if not line.remark or _REASON.match(line.remark):
        return False
    if line.named:
        return line in choosing and line.named[-1].rest.startswith((",", ";"))
    is_a_sentence = line.text.endswith((".", ":", "?", "!"))
    listed = [one for one in choosing if one.mark is Mark.NONE]
    return not is_a_sentence and any(abs(one.number - line.number) <= 1 for one in listed)


def _is_empty_box(line: Line) -> bool:
    return line.mark is Mark.UNTICKED and bool(line.named) and not line.remark


def _without_empty_announcements(lines: Sequence[Line]) -> list[Line]:
    """`Answer:` on a line of its own, or before a sentence, announces nothing by itself."""
    kept = []
    for line in lines:
        is_only_a_heading = line.mark is Mark.ANNOUNCED and not line.named
        if is_only_a_heading and is_prose(line.remark):
            kept.append(line._replace(mark=Mark.NONE))
        elif not is_only_a_heading or line.remark:
            kept.append(line)
    return kept
