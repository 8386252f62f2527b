"""The pieces of a document that answer each question."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from grader.classroom.homework.addresses import Addresses
from grader.classroom.homework.formal_signs import has_text, looks_formal
from grader.classroom.homework.heading_choice import Sureness, problem_headings, sureness
from grader.classroom.homework.headings import LONGEST_HEADING, Heading, label_of_title
from grader.classroom.homework.numbering import ANSWER_WORDS, PROBLEM_WORDS, Address, Label
from grader.classroom.homework.outline import Outliner, Piece
from grader.classroom.naming import tokens
from grader.reading.prose import is_prose

_NO_PROBLEM = re.compile(
    r"(?i)\b(?:intro|overview|abstract|collab|instruct|prelim|notation|acknow)"
)
_WORDS_FOR_A_SHEET = ("", "exercise", "ex", "task", "übung", "a", "solution", "answer")
# The `Problem ` of `Problem pow`, or the `Answer to ` of `Answer to pow`.
_BEFORE_NAME = (
    rf"(?:(?:{ANSWER_WORDS})s? (?:to|for) (?:(?:{PROBLEM_WORDS}) )?"
    rf"|(?:{PROBLEM_WORDS})[ :.–—-]{{1,3}})(?=[^\W\d])"
)
# What parts a name from the rest of its title: `pow (5 points)`, `pow: powers` or `pow - powers`.
_END_OF_NAME = re.compile(r"[(\[:]| [-–—] |\. ")


def _without_word_before_name(title: str) -> str:
    return re.sub(f"(?i)^{_BEFORE_NAME}", "", title)


def _is_from_a_book(address: Address, first: Piece) -> bool:
    """`Exercise 1.6` is not the start of Problem 1, though `1.1` would be."""
    label = first.heading.label if first.heading else None
    if label is None or len(address) > 1 or len(first.address) < 2:
        return False
    return label.numerals == "digits" and first.address[1] > 1


def _is_a_letter(heading: Heading) -> bool:
    """Whether it is typed as `(b)` is, and is neither a title nor counted by LaTeX."""
    return heading.numerals == "letters" and not heading.is_counted and heading.markup != "title"


class Matching:
    def __init__(
        self, text: str, headings: Sequence[Heading], addresses: Addresses, own: Address = ()
    ) -> None:
        """`own` is the problem that the file is named for, if any."""
        self._text, self._addresses, self._own = text, addresses, own
        self._named = self._named_headings(headings)
        renamed = {heading.start for heading in self._named}
        self.headings = [heading for heading in headings if heading.start not in renamed]
        outlines = [(outline, self._match(outline)) for outline in self._outlines()]
        self.outline, self.pieces = max(outlines, key=lambda pair: self._fit(pair[1]))
        self._problems = [piece for piece in self.outline if piece.address and piece.heading]

    @property
    def is_sure(self) -> bool:
        """Whether its problems are marked by more than the numbers of a list."""
        if self._own or self._named:
            return True
        first = self._problems[0].heading if self._problems else None
        return first is not None and sureness(first) < Sureness.LIST

    @property
    def is_worded(self) -> bool:
        labels = [piece.heading.label for piece in self._problems if piece.heading]
        return bool(self._named) or any(label.is_worded for label in labels if label)

    @property
    def problem_count(self) -> int:
        return len({piece.address[0] for piece in self._problems})

    def _fit(self, matched: Mapping[str, list[Piece]]) -> tuple[int, int]:
        """Count the questions found, and then those like `q2a` that were found under a letter."""
        headings = [
            matched[question][0].heading for question in self._addresses.lettered & {*matched}
        ]
        lettered = [heading for heading in headings if heading and heading.numerals == "letters"]
        return len(matched), len(lettered)

    def _named_headings(self, headings: Sequence[Heading]) -> list[Heading]:
        """Find the headings that the instructor named, and give each its question's address."""
        names = self._addresses.named
        if not names:
            return []
        found = []
        for heading in headings:
            if address := self._address_named(heading):
                found.append(replace(heading, label=Label(address), is_counted=False))
        taken = {heading.start for heading in headings}
        first_words = "|".join(re.escape(name[0]) for name in names)
        lines = rf"(?im)^(?:{_BEFORE_NAME})?(?:{first_words}).{{0,{LONGEST_HEADING}}}$"
        for line in re.finditer(lines, self._text):
            if line.start() not in taken and (address := self._address_of_title(line[0])):
                found.append(Heading(*line.span(), line[0].strip(), "plain", 0, Label(address)))
        return found

    def _address_named(self, heading: Heading) -> Address | None:
        """`Warm-up` names `## Warm-up`, `## 3. Warm-up` and `## Warm-up (5 points)`."""
        label = label_of_title(heading.text)
        texts = [heading.text]
        if label and heading.markup != "plain":
            texts.append(heading.text[label.length :])
        for text in texts:
            name = _without_word_before_name(text.strip())
            for part in (text, *(_END_OF_NAME.split(one)[0] for one in (text.strip(), name))):
                if address := self._address_of_title(part):
                    return address
        return None

    def _address_of_title(self, title: str) -> Address | None:
        """`Warm-up` is also the name in `Problem: Warm-up`."""
        names = self._addresses.named
        return names.get(tokens(title)) or names.get(tokens(_without_word_before_name(title)))

    def _outlines(self) -> Iterator[list[Piece]]:
        """Yield each way to read the document, the most natural first."""
        outliner = Outliner(self._text, self.headings, self._addresses)
        problems = problem_headings(self._text, self.headings)
        if self._own:
            yield outliner.of_one_problem(self._own)
            if not problems or sureness(problems[0]) > Sureness.BOLD_NUMBER:
                return
        asked = {address[:1] for address in self._addresses.of.values()}
        if not problems and not self._named and len(asked) == 1:  # it need not be named
            only = outliner.of_one_problem(*asked)
            if len(only) > 1 and all(len(address) > 1 for address in self._addresses.of.values()):
                yield only
        choices = [problems]
        if len(problems) == 1 and (inner := self._below_title(problems[0])):
            choices.append(inner)
        for choice in choices:
            if self._is_miscounted(choice):
                choice = []
            for numbered in (choice, *self._without_sheet_number(choice)):
                yield outliner.of_problems(sorted([*numbered, *self._named], key=lambda h: h.start))

    def _below_title(self, only: Heading) -> list[Heading]:
        r"""A lone `# Exercise 3` or `\section{Automata}` may be the title of the whole sheet."""
        if only.markup != "title" or (only.label and only.label.word not in _WORDS_FOR_A_SHEET):
            return []
        inner = problem_headings(self._text, [h for h in self.headings if h.start > only.start])
        is_sure = bool(inner) and sureness(inner[0]) < Sureness.LIST
        return inner if is_sure or only.is_counted else []

    def _is_miscounted(self, problems: Sequence[Heading]) -> bool:
        r"""If `\section{Introduction}` has a question's number, no number can be trusted."""
        asked = {address[0] for address in self._addresses.of.values()}
        counted = [h for h in problems[:-1] if sureness(h) == Sureness.COUNTED_TITLE]
        return any(h.address[0] in asked and _NO_PROBLEM.search(h.text) for h in counted)

    def _without_sheet_number(self, problems: Sequence[Heading]) -> Iterator[list[Heading]]:
        """On the third sheet, `3.1` and `3.2` may be Problems 1 and 2."""
        labels = [heading.label for heading in problems if heading.label]
        firsts = {label.address[0] for label in labels}
        is_dotted = all(
            len(label.address) > 2 or (len(label.address) == 2 and label.numerals == "digits")
            for label in labels
        )
        if len(firsts) != 1 or not is_dotted or self._own:
            return
        if self._addresses.sheet in ([], [*firsts]):
            yield [
                replace(heading, label=label._replace(address=label.address[1:]))
                for heading, label in zip(problems, labels)
            ]

    def _match(self, outline: list[Piece]) -> dict[str, list[Piece]]:
        by_problem: dict[int, list[Piece]] = {}
        for piece in outline:
            if piece.address:
                by_problem.setdefault(piece.address[0], []).append(piece)

        def under(address: Address) -> list[Piece]:
            pieces = by_problem.get(address[0], [])
            return [piece for piece in pieces if piece.address[: len(address)] == address]

        renamed = {heading.address for heading in self._named}
        found = {
            question: [piece for address in others for piece in under(address)]
            for question, others in self._addresses.others.items()
            if self._addresses.of[question] not in renamed
        }
        claimed = {piece.start for pieces in found.values() for piece in pieces}
        for question, address in self._addresses.of.items():
            pieces = [piece for piece in under(address) if piece.start not in claimed]
            if pieces and not found.get(question) and not _is_from_a_book(address, pieces[0]):
                if not self._may_be_steps(question, pieces[0], under(address[:-1] or address)):
                    found[question] = pieces
        return {question: pieces for question, pieces in found.items() if pieces}

    def _may_be_steps(self, question: str, piece: Piece, problem: Sequence[Piece]) -> bool:
        """`1.` and `2.` are parts a and b only in a list with as many items as there are parts."""
        heading, depth = piece.heading, len(piece.address)
        if question not in self._addresses.lettered or not heading or depth < 2:
            return False
        is_list = heading.markup == "plain" and len(heading.address) == 1
        if not is_list or heading.numerals != "digits":
            return False
        asked = [a for a in self._addresses.of.values() if a[: depth - 1] == piece.address[:-1]]
        return max(other.address[:depth] for other in problem) != max(asked)[:depth]

    def title(self, question: str) -> str:
        headings = [piece.heading.text for piece in self.pieces[question] if piece.heading]
        return headings[0] if headings else question

    def spans(self, question: str) -> list[tuple[int, int]]:
        """Return the text of each of a question's sections and parts, if any has some."""
        pieces = self.pieces[question]
        depth = min(len(piece.address) for piece in pieces)
        spans: list[tuple[int, int]] = []
        is_written = False
        for piece in pieces:
            heading, start = piece.heading, piece.start
            is_filled = has_text(self._text[start : piece.end])
            if title := self._title_span(heading):
                # The answer may stand in the heading itself, as in `### b) (ab)*`.
                words = self._text[slice(*title)]
                if not is_prose(words) and (looks_formal(words) or not is_filled):
                    spans.append(title)
                    is_filled = True
            if not is_filled and len(piece.address) > depth and heading and _is_a_letter(heading):
                start, is_filled = heading.start, True  # a lone `(b)` may choose an option
            is_written = is_written or is_filled
            # Within a section, the `(a)` of `(a) b*` may be a part of the answer.
            if heading and heading.markup == "plain" and len(piece.address) > depth:
                start = heading.start
                could_be_a_step = heading.numerals in ("digits", "roman")
                if could_be_a_step and spans and spans[-1][1] == start:
                    start, _ = spans.pop()
            spans.append((start, piece.end))
        return spans if is_written else []

    def _title_span(self, heading: Heading | None) -> tuple[int, int] | None:
        """Return where the words after a heading's number stand, without a closing `}` or `**`."""
        if heading is None or heading.title_start is None:
            return None
        written = self._text[heading.title_start : heading.end].partition("\n")[0]
        opening = self._text[heading.start]
        if opening in "\\{":
            written = written.removesuffix("}")
        elif opening == "*":
            written = written.removesuffix("**")
        return heading.title_start, heading.title_start + len(written)
