"""The pieces of a document that answer each question, or why there are none."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from grader.classroom.homework.heading_choice import Sureness, problem_headings, sureness
from grader.classroom.homework.headings import LONGEST_HEADING, Heading, label_of_title
from grader.classroom.homework.numbering import Address, Label, address_in_name, mentions_problem
from grader.classroom.homework.outline import Outliner, Piece
from grader.classroom.naming import Namer, tokens
from grader.reading.prose import is_prose
from grader.wording import quote, quote_all

# Signs of a machine, a grammar or a regex: `S ->`, `)*`, `δ`, `q_0`, or a picture.
_FORMAL = re.compile(
    r"\b[A-Z]\w?[ &]{0,9}(?:->|→|::=|\\to\b|\\rightarrow)|(?:\)|\b[ab01]{1,9})\^?\{?\*(?!\*)"
    r"|[δ∪]|\\(?:delta|cup|node|includegraphics)\b|\bq_?\{?0|digraph|stateDiagram|transitions ?[:=]"
)
# What a section may hold though nothing was written in it: `\end{enumerate}`, `\newpage`, `---`.
_LAYOUT = re.compile(
    r"\\(?:begin|end|[vh]space\*?|label)\{[^{}]{0,40}\}(?:\[[^\[\]]{0,80}\])?"
    r"|\\(?:newpage|clearpage|pagebreak|noindent|\w{3,5}skip|maketitle|\\)|-{3,}|[\s{}]+"
)
_NO_PROBLEM = re.compile(
    r"(?i)\b(?:intro|overview|abstract|collab|instruct|prelim|notation|acknow)"
)
_WORDS_FOR_A_SHEET = ("", "exercise", "ex", "task", "übung", "a", "solution", "answer")
_UNNUMBERED = 1000
"""Questions whose ids hold no number get addresses from here on, which no heading has."""


def looks_formal(text: str) -> bool:
    return bool(_FORMAL.search(text))


class Addresses:
    """Where each question of an assignment is looked for."""

    def __init__(self, namer: Namer) -> None:
        in_ids = {question: address_in_name(question) for question in namer.ids}
        uses = Counter(in_ids.values())
        self.of: dict[str, Address] = {}
        named: dict[tuple[str, ...], list[Address]] = {}
        for index, (question, address) in enumerate(in_ids.items()):
            names = list(namer.headings.get(question, ()))
            if address is None or uses[address] > 1:
                address = (_UNNUMBERED + index,)
                names.append(question)
            self.of[question] = address
            for name in names:
                named.setdefault(tokens(name), []).append(address)
        self.named = {name: _shared(several) for name, several in named.items() if name}
        """The address for each name. One that `q2a` and `q2b` share stands for Problem 2."""
        self.others = {
            question: [label.address for label in map(_whole_label, names) if label]
            for question, names in namer.headings.items()
        }
        """From names such as `Exercise 1.6(b)`, which a document may set as two headings."""
        self.lettered = {question for question in namer.ids if question[-1].isalpha()}
        self.sheet = [int(word) for word in namer.assignment if word.isdigit()][-1:]
        """The 3 of `hw3`, if there is one."""


def _shared(addresses: Sequence[Address]) -> Address:
    """Return (2,) for (2, 1) and (2, 2)."""
    shared = addresses[0]
    while any(address[: len(shared)] != shared for address in addresses):
        shared = shared[:-1]
    return shared


def _whole_label(name: str) -> Label | None:
    label = label_of_title(name)
    return label if label and label.length == len(name) else None


class Matching:
    def __init__(
        self, text: str, headings: Sequence[Heading], addresses: Addresses, own: Address = ()
    ) -> None:
        """`own` is the problem that the file is named for, if any."""
        self._text, self._addresses, self._own = text, addresses, own
        self._named = self._named_headings(headings)
        renamed = {heading.start for heading in self._named}
        self._headings = [heading for heading in headings if heading.start not in renamed]
        outlines = [(outline, self._match(outline)) for outline in self._outlines()]
        self._outline, self.pieces = max(outlines, key=lambda pair: len(pair[1]))
        self._problems = [piece for piece in self._outline if piece.address and piece.heading]

    @property
    def is_sure(self) -> bool:
        """Whether its problems are marked by more than the numbers of a list."""
        first = [piece.heading for piece in self._problems[:1] if piece.heading]
        return bool(self._own or self._named) or any(sureness(h) < Sureness.LIST for h in first)

    @property
    def is_worded(self) -> bool:
        labels = [piece.heading.label for piece in self._problems if piece.heading]
        return bool(self._named) or any(label.is_worded for label in labels if label)

    @property
    def problem_count(self) -> int:
        return len({piece.address[0] for piece in self._problems})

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
        for line in re.finditer(rf"(?im)^(?:{first_words}).{{0,{LONGEST_HEADING}}}$", self._text):
            if line.start() not in taken and (address := names.get(tokens(line[0]))):
                found.append(Heading(*line.span(), line[0].strip(), "plain", 0, Label(address)))
        return found

    def _address_named(self, heading: Heading) -> Address | None:
        """`Warm-up` names `## Warm-up`, `## 3. Warm-up` and `## Warm-up (5 points)`."""
        label = label_of_title(heading.text)
        texts = [heading.text, heading.text[label.length :]] if label else [heading.text]
        for text in texts[:1] if heading.markup == "plain" else texts:
            for part in (text, re.split(r"[(\[:]| [-–—] |\. ", text.strip())[0]):
                if address := self._addresses.named.get(tokens(part)):
                    return address
        return None

    def _outlines(self) -> Iterator[list[Piece]]:
        """Yield each way to read the document, the most natural first."""
        outliner = Outliner(self._text, self._headings)
        problems = problem_headings(self._text, self._headings)
        if self._own:
            yield outliner.of_one_problem(self._own)
            if not problems or sureness(problems[0]) > Sureness.BOLD_NUMBER:
                return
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
        inner = problem_headings(self._text, [h for h in self._headings if h.start > only.start])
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
            if pieces and not found.get(question):
                if not self._may_be_steps(question, pieces[0], under(address[:-1] or address)):
                    found[question] = pieces
        return {question: pieces for question, pieces in found.items() if pieces}

    def _may_be_steps(self, question: str, piece: Piece, problem: Sequence[Piece]) -> bool:
        """`1.` and `2.` are parts a and b only in a list with as many items as there are parts."""
        heading, depth = piece.heading, len(piece.address)
        if (
            question not in self._addresses.lettered
            or not heading
            or not heading.label
            or depth < 2
        ):
            return False
        is_list = heading.markup == "plain" and len(heading.address) == 1
        if not is_list or heading.label.numerals != "digits":
            return False
        asked = [a for a in self._addresses.of.values() if a[: depth - 1] == piece.address[:-1]]
        return max(other.address[:depth] for other in problem) != max(asked)[:depth]

    def title(self, question: str) -> str:
        headings = [piece.heading.text for piece in self.pieces[question] if piece.heading]
        return headings[0] if headings else question

    def spans(self, question: str) -> list[tuple[int, int]]:
        """Return the text of a question's sections. The headings of parts within them are kept."""
        pieces = self.pieces[question]
        depth = min(len(piece.address) for piece in pieces)
        spans = [(pieces[0].start, pieces[0].end)]
        for previous, piece in pairwise(pieces):
            follows = piece.heading is not None and piece.heading.start == previous.end
            if follows and (len(piece.address) > depth or piece.address != previous.address):
                spans[-1] = (spans[-1][0], piece.end)
            else:
                spans.append((piece.start, piece.end))
        has_text = any(self._has_text(*span) for span in spans)
        if title := self._title_span(pieces[0].heading):
            # The answer may stand in the heading itself, as in `### b) (ab)*`.
            words = self._text[slice(*title)]
            if not is_prose(words) and (looks_formal(words) or not has_text):
                return [title, *spans]
        return spans if has_text else []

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

    def _has_text(self, start: int, end: int) -> bool:
        return bool(_LAYOUT.sub("", self._text[start:end]))

    def doubt(self, question: str) -> str | None:
        """Say why a question with no section may have been answered all the same."""
        address = self._addresses.of[question]
        if self._own and address[: len(self._own)] != self._own:
            return None
        is_left_blank = question in self.pieces or not self._has_text(0, len(self._text))
        if is_left_blank or self._plainly_skips(address):
            return None
        problem = [piece for piece in self._outline if piece.address[:1] == address[:1]]
        if problem:
            cause = f"has Problem {address[0]}, but no part of it was matched to {quote(question)}."
            seen = [h for h in self._headings if problem[0].start <= h.start < problem[-1].end]
            seen = [*filter(None, [problem[0].heading]), *seen]
        else:
            cause = f"has no heading that was matched to {quote(question)}."
            seen = [piece.heading for piece in self._outline if piece.heading] or self._headings
        if not seen:
            return f"{cause} No headings were seen."
        return f"{cause} The headings seen are {quote_all(dict.fromkeys(h.text for h in seen))}."

    def _plainly_skips(self, address: Address) -> bool:
        """Whether other problems were found, and nothing stands where this one would."""
        number = address[0]
        own = [piece for piece in self._outline if piece.address[:1] == (number,)]
        if own:
            return not any(self._has_text(piece.start, piece.end) for piece in own)
        if not self.pieces or mentions_problem(self._text, number):
            return False
        in_outline = {piece.heading.start for piece in self._outline if piece.heading}
        for heading in self._headings:  # its heading may be in another style
            if heading.label and heading.label.could_be_problem and heading.address[0] == number:
                if heading.label.is_worded or heading.start not in in_outline:
                    return False
        return not any(map(self._could_be_an_answer, self._where_it_would_stand(number)))

    def _where_it_would_stand(self, number: int) -> list[Piece]:
        """Return the unmatched pieces between the problems before and after it."""
        matched = {piece.address[0] for pieces in self.pieces.values() for piece in pieces}
        between: list[Piece] = []
        seen: set[Address] = set()
        repeats = []
        is_past = False
        for piece in self._outline:
            problem = piece.address[0] if piece.address else None
            if problem not in matched:
                if not is_past:
                    between.append(piece)
            elif piece.address in seen and len(piece.address) == 1:
                repeats.append(piece)  # a heading that was copied, and its number not changed
            elif problem is not None and number < _UNNUMBERED and not is_past:
                if problem < number:
                    between.clear()
                else:
                    is_past = True
            seen.add(piece.address)
        return between + repeats if len(repeats) == 1 else between

    def _could_be_an_answer(self, piece: Piece) -> bool:
        if piece.heading is None or (not piece.address and piece.heading.announces_answer):
            return looks_formal(self._text[piece.start : piece.end])
        is_back_matter = re.match(
            r"(?i)references|bibliog|sources|collab|acknow", piece.heading.text
        )
        return not is_back_matter and self._has_text(piece.start, piece.end)
