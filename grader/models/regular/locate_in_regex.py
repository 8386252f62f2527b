"""Where the mistake in a wrong regex is."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from grader.grading.diagnosis import Diagnosis
from grader.grading.no_work import tell_no_work
from grader.grading.tutor import REMEMBERED_ANSWERS
from grader.limits import TRUSTED
from grader.models.regular import measures
from grader.models.regular.effort import regex_without_work
from grader.models.regular.form import RegularForm
from grader.models.regular.own_notation import Rewritten, rewrite
from grader.models.regular.regex_repair import repair_regex
from grader.models.regular.regex_splices import Splice, splice_of
from grader.models.regular.requirements import regex_length
from grader.models.regular.subexpressions import WrittenRegex, as_written, tokens_of
from grader.reading.notation.regex import PLUS_MEANING, RegexReading, parse
from grader.reading.notation.regex_tokens import ATOM, CLOSE, OPEN, REPEAT, UNION, Meaning
from grader.results.exhibits import Highlight
from grader.theory.comparison import Comparison
from grader.theory.regular.guilty_branch import guilty_branch
from grader.theory.regular.hole_filling import FaultyPart, faulty_part
from grader.theory.regular.language import Language, surely_equal
from grader.theory.regular.machines import DFA, Regex
from grader.theory.regular.regex_tree import Place
from grader.theory.words import Alphabet, Word
from grader.wording import LONGEST_QUOTE, quote, quote_word

_MOST_NODES = 400
"""In a larger regex, with its counts spelt out, no faulty part is looked for."""


class RegexLocator:
    """Points at the mistakes in regexes for one target, and counts their slips."""

    def __init__(self, target: Language, form: RegularForm) -> None:
        self.target, self.form = target, form
        self._cached_slips = lru_cache(REMEMBERED_ANSWERS)(measures.slips_in_language)
        self._cached_branch = lru_cache(REMEMBERED_ANSWERS)(_guilty_tokens)
        self._cached_part = lru_cache(REMEMBERED_ANSWERS)(faulty_part)

    def locate(
        self, diagnosis: Diagnosis, answer: RegexReading, language: Language, found: Comparison
    ) -> None:
        no_work = regex_without_work(answer.machine, language, self.target)
        if no_work:
            tell_no_work(diagnosis, no_work)
        if answer.other and surely_equal(Language(answer.other.machine), self.target):
            text = (
                f"Here `+` means {PLUS_MEANING[answer.plus]}. "
                f"Your regex would be right if it meant {PLUS_MEANING[answer.other.plus]}."
            )
            diagnosis.say("hint", "plus-meaning", text, answer.line)
            diagnosis.slips = 1
            return
        goal = self.target.minimal
        if not goal:
            return
        longest = self._length_to_keep(answer)
        room = None if longest is None else longest - regex_length(answer)
        change = repair_regex(answer, goal, found.misjudged, room)
        if change:
            diagnosis.slips = 1
        elif language.minimal and not no_work:
            diagnosis.slips_in_language = self._cached_slips(language.minimal, goal)

        written = as_written(answer.machine)
        if not written:
            return
        pointer = _Pointer(diagnosis, answer, written, self.target, longest)
        if change:
            pointer.tell_change(change)
        elif not no_work and written.is_shallow and len(answer.machine.nodes) <= _MOST_NODES:
            matches_wrong_words = found.extra is not None
            faulty = self._cached_part(written.tree, goal, matches_wrong_words)
            if faulty:
                pointer.tell_faulty_part(faulty)
        if language.minimal and found.extra is not None:
            branch = self._cached_branch(written.meanings, found.extra, language.minimal, goal)
            if branch and pointer.agrees_with(branch):
                pointer.tell_branch(branch, found.extra)
        pointer.underline()

    def _length_to_keep(self, answer: RegexReading) -> int | None:
        """Return the limit on characters, if the regex meets one. A repair must meet it too."""
        limit = self.form.require.max_length
        return None if limit is None or regex_length(answer) > limit else limit


def _regex_of(meanings: Sequence[Meaning], alphabet: Alphabet) -> Regex:
    """Each token is taken to be one character, so that spelling and spacing do not matter."""
    tokens = [(*meaning, at, at + 1) for at, meaning in enumerate(meanings)]
    return Regex(alphabet, parse(tokens, "union", " " * len(tokens), TRUSTED), "")


def _guilty_tokens(meanings: Sequence[Meaning], word: Word, own: DFA, goal: DFA) -> range | None:
    span = guilty_branch(_regex_of(meanings, goal.alphabet), word, own, goal)
    return range(*span) if span else None


@lru_cache(maxsize=256)
def _is_right(meanings: tuple[Meaning, ...], target: Language) -> bool:
    return surely_equal(Language(_regex_of(meanings, target.alphabet)), target)


@dataclass
class _Pointer:
    """Words the hints on one regex. The first is the surest, and only its place is underlined."""

    diagnosis: Diagnosis
    answer: RegexReading
    written: WrittenRegex
    target: Language
    longest: int | None
    """The most characters that a repaired regex may have."""
    blamed: range | None = None
    """The tokens at which the first hint points."""

    def _repaired(self, splices: Sequence[Splice]) -> Rewritten | None:
        """What is shown has been tidied since the search, so it is proved right once more."""
        repaired = rewrite(self.answer, self.written, splices, self.longest)
        return repaired if repaired and _is_right(repaired.meanings, self.target) else None

    def _hint(self, code: str, text: str, tokens: range) -> None:
        self.diagnosis.say("hint", code, text, self.answer.line)
        self.blamed = self.blamed or tokens

    def agrees_with(self, tokens: range) -> bool:
        """A wrong word may pass through a sound branch, on its way to a fault elsewhere."""
        return self.blamed is None or not set(self.blamed).isdisjoint(tokens)

    def underline(self) -> None:
        if self.blamed and not self.written.is_whole(self.blamed):
            self.diagnosis.show(Highlight("hint", spans=(self.written.span(self.blamed),)))

    def tell_branch(self, found: range, word: Word) -> None:
        """An empty branch, as in `(a|)`, is found as the two tokens beside it."""
        tokens = self.written.around(found)
        first_kind, _ = self.written.meanings[found.start]
        second_kinds = [kind for kind, _ in self.written.meanings[found.start + 1 : found.stop]]
        is_empty = first_kind == UNION or (first_kind, second_kinds) == (OPEN, [UNION])
        which = "The empty branch of" if is_empty else "The branch"
        named = quote_word(word, self.answer.machine.alphabet)
        self._hint("branch", f"{which} {self.written.placed(tokens)} lets {named} in.", tokens)

    def tell_change(self, change: Sequence[Splice]) -> None:
        if not self.diagnosis.no_work:
            tokens = self.written.around(_touched(self.written, change))
            where = self.written.placed(tokens)
            if self.written.is_whole(tokens):
                where = _where_in_the_whole(self.written, change)
            self._hint("repair-location", f"One small change fixes it: look at {where}.", tokens)
        repaired = self._repaired(change)
        if repaired:
            self._solution(f"Repaired, it reads `{repaired.text}`.")
            self.diagnosis.repair = repaired.records

    def tell_faulty_part(self, faulty: FaultyPart) -> None:
        place, filling = faulty
        repaired = None
        if filling:
            repaired = self._repaired([splice_of(self.written.meanings, place, filling)])
        if self.longest is not None and not repaired:  # what mends it there may be too long
            return
        self._hint("faulty-part", *self._blame(place))
        if not repaired:
            return
        text = f"Repaired, it reads `{repaired.text}`."
        [record, *others] = repaired.records
        old, new = record["old"], record["new"].strip()
        is_just_the_part = place.parts and not others and old == self._text_at(place)
        if is_just_the_part and new and len(old) <= LONGEST_QUOTE:
            text = f"Replace {quote(old)} with `{new}`. {text}"
        self._solution(text)

    def _text_at(self, place: Place) -> str | None:
        tokens = tokens_of(*place.parts)
        return self.written.text_of(tokens) if tokens else None

    def _blame(self, place: Place) -> tuple[str, range]:
        """Return the hint that names a place, and the tokens that it quotes."""
        parent, first, _, _ = place
        written = self.written
        if place.parts:
            tokens = tokens_of(*place.parts) or tokens_of(parent)  # a branch may be empty
            return f"It can be fixed by changing just {written.placed(tokens)}.", tokens
        if parent.kind == "concat":
            side, neighbour = ("after", first - 1) if first else ("before", first)
            tokens = tokens_of(parent.parts[neighbour])
            where = f"{side} {written.placed(tokens)}"
            if written.is_whole(tokens_of(parent)) and first in (0, len(parent.parts)):
                where = "at its end" if first else "at its beginning"
            return f"All of it can stay, but something is missing {where}.", tokens
        tokens = tokens_of(parent)
        lacking = "it" if written.is_whole(tokens) else written.placed(tokens)
        return f"All of it can stay, but {lacking} lacks a branch.", tokens

    def _solution(self, text: str) -> None:
        self.diagnosis.say("solution", "repair", text, self.answer.line)


def _touched(written: WrittenRegex, change: Sequence[Splice]) -> range:
    """Return the tokens that change. A new one counts as the neighbours that it bears on."""
    kinds = [kind for kind, _ in written.meanings]
    touched: list[int] = []
    for first, last, new in change:
        new_kinds = [kind for kind, _ in new]
        before = kinds[first - 1] if first else OPEN
        joins_the_next_symbol = new_kinds == [ATOM] and kinds[first : first + 1] == [ATOM]
        if first < last:
            touched += range(first, last)
        elif UNION in new_kinds:
            touched += [first - 1, min(first, len(kinds) - 1)]
        elif new_kinds == [OPEN] or before not in (ATOM, CLOSE, REPEAT) or joins_the_next_symbol:
            touched.append(first)
        else:
            touched.append(first - 1)
    return range(min(touched), max(touched) + 1)


def _where_in_the_whole(written: WrittenRegex, change: Sequence[Splice]) -> str:
    """Say where to look, when no smaller subexpression holds the change."""
    if len(change) == 1 and change[0].last == len(written.meanings):
        return "its end"
    if len(change) == 1 and change[0].first == 0:
        return "its beginning"
    return "what each operator applies to"
