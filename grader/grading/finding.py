"""Choosing the answer among the passages of a text, or saying why a person must.

A section of a homework holds prose, the problem's own text, and often some working. Nothing is
guessed: the verdict names the lines that were read, and rival answers make it `undecided`.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from grader.grading.verdict import Verdict, missing, undecided
from grader.reading.passages.passage import Form, Passage, place_of_lines
from grader.reading.passages.search import Search, search
from grader.reading.prose import is_prose
from grader.reading.source import Section, Sought, Source
from grader.theory.words import Alphabet
from grader.wording import sentence, series

_MOST_PASSAGES = 12
_IN_A_SENTENCE = (Form.ANNOUNCED, Form.MENTIONED)
_NOUNS = {Sought.AUTOMATON: "automaton", Sought.REGEX: "regex", Sought.GRAMMAR: "grammar"}


class _Tried(NamedTuple):
    passage: Passage
    verdict: Verdict
    is_whole_file: bool = False
    """Whether the verdict is on all of the file, and not on the passage alone."""

    @property
    def is_read(self) -> bool:
        return self.verdict.status not in ("invalid", "missing")


class Finder:
    """`judge` gives the verdict on a text that is one answer and nothing else."""

    def __init__(
        self, source: Source, alphabet: Alphabet, sought: Sought, judge: Callable[[Source], Verdict]
    ) -> None:
        self._source, self._sought, self._judge = source, sought, judge
        self._found: Search = search(source, alphabet, sought)
        self._passages = _most_prominent(self._found.passages)

    def in_file(self, whole: Verdict) -> Verdict:
        """A file of one answer is read whole, unless that fails or it holds several."""
        passages = self._passages
        are_several = len(passages) > 1 and passages[0].form not in _IN_A_SENTENCE
        if not passages:
            return whole
        if not are_several and whole.status != "invalid":
            if passages[-1].form is Form.TYPED:  # a line such as `Loops on: ab` was read with it
                return whole
            return self._doubt_about(_Tried(passages[-1], whole, is_whole_file=True)) or whole
        tried = self._tried()
        if tried and not any(one.is_read for one in tried):
            is_clearer = len(tried) == 1 and tried[0].passage.form not in _IN_A_SENTENCE
            return tried[0].verdict if is_clearer else whole
        verdict = self._choose(tried)
        return whole if verdict.status == "undecided" and len(tried) == 1 else verdict

    def in_section(self) -> Verdict:
        section = self._source.section
        assert section is not None, "a file of one answer is read by `in_file`"
        place = place_of_lines(section.first_line, section.last_line)
        if self._found.is_blank:
            return missing(
                "missing", f"Nothing stands under the heading at line {section.first_line}."
            )
        if Sought.TYPED in self._sought and all(one.form is Form.TYPED for one in self._passages):
            whole = self._judge(self._source)
            if whole.status not in ("invalid", "missing"):
                return whole.with_reading(_were_read(place), section.first_line)
        if self._passages:
            return self._choose(self._tried())
        nouns = [noun for sought, noun in _NOUNS.items() if sought in self._sought] or ["answer"]
        cause = f"No {' or '.join(nouns)} that can be read was found in {place}."
        return undecided("not-found", cause + self._about_images())

    def _tried(self) -> list[_Tried]:
        """Returns nothing if there are too many."""
        if len(self._passages) > _MOST_PASSAGES:
            return []
        return [self._try(passage) for passage in self._passages]

    def _try(self, passage: Passage) -> _Tried:
        source = self._source
        whole = source.section or Section("", 1, source.written.count("\n") + 1, source.written)
        alone = replace(source, data=passage.text().encode(), section=whole)
        return _Tried(passage, self._judge(alone))

    def _choose(self, tried: list[_Tried]) -> Verdict:
        if not tried:
            return _rivals(self._passages)
        read = [one for one in tried if one.is_read]
        if not read:
            return _unreadable(tried[-1])
        own = [one for one in read if not one.verdict.is_the_given]
        last = (own or read)[-1]
        for other in tried:
            if not other.is_read and _may_be_the_answer(other, last):
                return _unreadable(other, last)
        differing = [one for one in own if not _is_working_for(one, last)]
        if differing:
            return _rivals([one.passage for one in (*differing, last)])
        working = [one.passage for one in read if one is not last]
        return self._doubt_about(last) or self._told(last, working)

    def _doubt_about(self, chosen: _Tried) -> Verdict | None:
        """A verdict that costs points stands only if nothing else in the text may be meant."""
        passage, status = chosen.passage, chosen.verdict.status
        if status in ("correct", "unchecked"):
            return None
        if status == "wrong":
            if line := self._line_that_adds_to(passage):
                cause = f"Line {line} may add in words to the answer in {passage.place}."
                return undecided("not-certain", cause)
            if rival := self._right_but_outranked():
                return _rivals([rival, passage])
        if not chosen.is_whole_file and self._may_be_the_problems_text(chosen):
            cause = f"What stands in {passage.place} may be the answer, or the problem's text."
            return undecided("not-certain", cause + self._about_images())
        return None

    def _line_that_adds_to(self, passage: Passage) -> int | None:
        """Find a sentence such as "followed by any number of b"."""
        own_lines = {line for line, _ in passage.rows}
        for line in self._found.adding_lines:
            is_in_reach = line > passage.first_line or passage.form is Form.TYPED
            if is_in_reach and line not in own_lines:
                return line
        return None

    def _right_but_outranked(self) -> Passage | None:
        """Find a right answer that was passed over, because it stands in a sentence."""
        outranked = [one for one in self._found.passages if one not in self._passages]
        for passage in outranked[-_MOST_PASSAGES:]:
            if self._try(passage).verdict.status == "correct":
                return passage
        return None

    def _may_be_the_problems_text(self, chosen: _Tried) -> bool:
        """It is only mentioned, or it is the given, or a picture may show the true answer."""
        passage, verdict, images = chosen.passage, chosen.verdict, self._found.image_lines
        if passage.form is Form.MENTIONED:
            return True
        if images and passage.form is Form.ANNOUNCED:
            return True
        if images and Sought.AUTOMATON in self._sought and images[-1] > passage.last_line:
            return True
        if not verdict.is_the_given or self._source.section is None:
            return False
        # An unchanged starter is the answer, unless there is prose that may say how to mend it.
        return not verdict.is_the_starter or any(map(is_prose, self._source.text.split("\n")))

    def _told(self, chosen: _Tried, others: list[Passage]) -> Verdict:
        passage, verdict = chosen.passage, chosen.verdict
        for note in self._found.notes:
            if note.line is not None and note.line <= passage.last_line:
                verdict = verdict.with_reading(note.text, note.line, note.code)
        text = _were_read(passage.place)
        if others:
            text += f" What stands in {series(one.place for one in others)} was taken for working."
        return verdict.with_reading(text, passage.first_line)

    def _about_images(self) -> str:
        lines = self._found.image_lines
        return f" The picture in line {lines[-1]} cannot be read." if lines else ""


def _most_prominent(passages: list[Passage]) -> list[Passage]:
    """What is set apart outranks what a sentence announces, and that what it only mentions."""
    set_apart = [passage for passage in passages if passage.form not in _IN_A_SENTENCE]
    announced = [passage for passage in passages if passage.form is Form.ANNOUNCED]
    return set_apart or announced or passages


def _is_working_for(earlier: _Tried, last: _Tried) -> bool:
    """An NFA on the way to a DFA is working, and so is the same answer in another notation."""
    if earlier.verdict.breaks_a_requirement and not last.verdict.breaks_a_requirement:
        return True
    return earlier.verdict.behaviour == last.verdict.behaviour


def _may_be_the_answer(unread: _Tried, chosen: _Tried) -> bool:
    """A table beside a picture may be of closures, or a trace."""
    is_another_sort = any(message.code == "wrong-type" for message in unread.verdict.messages)
    if is_another_sort or unread.passage.form is Form.MENTIONED:
        return False
    if unread.passage.form is chosen.passage.form:
        return True
    is_later = unread.passage.last_line > chosen.passage.last_line
    return is_later and unread.passage.form is not Form.TABLE


def _were_read(place: str) -> str:
    return sentence(f"{place} {'were' if place.startswith('lines') else 'was'} read as the answer")


def _rivals(passages: list[Passage]) -> Verdict:
    places = series(dict.fromkeys(passage.place for passage in passages))
    cause = f"Several answers stand in {places}, and nothing says which is meant."
    return undecided("two-answers", cause)


def _unreadable(unread: _Tried, other: _Tried | None = None) -> Verdict:
    cause = f"The answer seems to stand in {unread.passage.place}, but cannot be read for certain."
    if other:
        cause += f" Another stands in {other.passage.place}."
    verdict = undecided("not-certain", cause)
    return replace(verdict, messages=[*unread.verdict.messages, *verdict.messages])
