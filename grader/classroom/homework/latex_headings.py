"""All that could be a heading in LaTeX, numbered as LaTeX would number it."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

from grader.classroom.homework.headings import (
    LONGEST_HEADING,
    Heading,
    run_in_headings,
    titled,
    undecorated,
)
from grader.classroom.homework.numbering import (
    ANSWER_WORDS,
    PROBLEM_WORDS,
    Label,
    Numerals,
    written_as,
)
from grader.reading.markup.tex_syntax import Groups

_SECTIONS = ("chapter", "section", "subsection", "subsubsection")
_PROBLEM_LEVEL = _SECTIONS.index("section")
# `problem`, `homeworkProblem` or `exo`, but not the `questions` that holds them.
_PROBLEM = re.compile(rf"(?:homework|hw|my|new|titled)?(?:{PROBLEM_WORDS}|ex|exo)", re.IGNORECASE)
_ANSWER = re.compile(ANSWER_WORDS, re.IGNORECASE)
_PART = re.compile(r"part|sub(?:problem|question)|(?:problem|question|q)part", re.IGNORECASE)
_PART_COUNTER = re.compile(r"\w*part", re.IGNORECASE)
_MOST_PART_COUNTERS = 10
_COUNTING = ("setcounter", "addtocounter", "stepcounter", "refstepcounter")
# Code, pictures and formulas, in which nothing is a heading.
_OPAQUE = re.compile(
    r"[vV]erbatim|lstlisting|minted|alltt|tikzpicture|tabular|array|align|eqnarray|gather|equation"
)
_NUMBERED_LISTS = ("enumerate", "compactenum", "inparaenum", "enumerate*", "tasks")
_LETTERED_LISTS = ("parts", "alphaparts", "alphalist", "subproblems", "problemparts")
_OTHER_LISTS = ("itemize", "description", "compactitem", "list", "questions")
_ITEM_COUNTERS = ("enumi", "enumii", "enumiii", "enumiv")
_USUAL_NUMERALS: tuple[Numerals, ...] = ("digits", "letters", "roman", "letters")
_NUMERALS: dict[str, Numerals] = {"arabic": "digits", "alph": "letters", "roman": "roman"}
_SAMPLES: dict[str, Numerals] = {"1": "digits", "a": "letters", "i": "roman"}

# A command, or the start of a line that is not empty.
_TOKEN = re.compile(r"\\(?P<command>[A-Za-z]+)\*?|\\.|\n(?=.)")
# `\arabic{problem}` or `\theproblem`.
_COUNTER_VALUE = re.compile(r"\\(?i:(arabic|alph|roman)) ?\{(\w{1,40})\}|\\the([A-Za-z]{1,40})")
# In a list's options: `label=(\alph*)`, or the sample `(a)`.
_LABEL_COMMAND = re.compile(r"\\(arabic|alph|roman)", re.IGNORECASE)
_LABEL_SAMPLE = re.compile(r"(?<![\w\\=.])([1aAiI])(?![\w=])")
_SET_COUNTER = re.compile(r"\\setcounter\{(\w{1,40})\}\{(\d{1,3})\}")
_START = re.compile(r"start ?= ?(\d{1,3})")
# `\renewcommand{\labelenumi}{(\alph{enumi})}` or `\setlist[enumerate,1]{label=\alph*)}`.
_RESTYLED = re.compile(
    r"\\(?:label|the)(?P<counter>enum[iv]{1,3})\}? ?\{[^\n]{0,40}?\\(?i:(arabic|alph|roman))"
    r"|\\setlist\[enumerate(?:, ?1)?\]\{[^\n]{0,80}?\\(?i:(arabic|alph|roman))"
)


@dataclass
class _List:
    counter: str | None
    """None for a list with bullets."""
    numerals: Numerals = "digits"
    prefix: str = ""
    """The `Problem ` of `label=Problem \\arabic*`."""


def latex_headings(text: str, with_definitions: str) -> Iterator[Heading]:
    """`text` has its macros expanded. `with_definitions` is the same document before that."""
    return _Scan(text, with_definitions).headings()


class _Scan:
    """One pass over the commands, which keeps LaTeX's counters."""

    def __init__(self, text: str, with_definitions: str) -> None:
        self._text, self._groups = "\n" + text, Groups("\n" + text)
        self._place = 0
        self._counters: Counter[str] = Counter()
        self._first_values: dict[str, int] = {}
        """What each counter is first set to, perhaps in the definition of an environment."""
        for counter, value in _SET_COUNTER.findall(with_definitions):
            self._first_values.setdefault(counter, int(value))
        self._part_counters = ["partno", *filter(_PART_COUNTER.match, self._first_values)]
        del self._part_counters[_MOST_PART_COUNTERS:]
        self._lists: list[_List] = []
        self._numbered_lists = 0
        self._numerals = dict(zip(_ITEM_COUNTERS, _USUAL_NUMERALS))
        for restyled in _RESTYLED.finditer(with_definitions):
            numerals = _NUMERALS[(restyled[2] or restyled[3]).lower()]
            self._numerals[restyled["counter"] or "enumi"] = numerals

    def headings(self) -> Iterator[Heading]:
        """The line break that was put first lets the first line be found as the others are."""
        last_end = 0
        while token := _TOKEN.search(self._text, self._place):
            self._place = token.end()
            for heading in self._at(token):
                if heading.start >= last_end:
                    last_end = heading.end
                    title_start = None if heading.title_start is None else heading.title_start - 1
                    start, end = heading.start - 1, heading.end - 1
                    yield replace(heading, start=start, end=end, title_start=title_start)

    def _at(self, token: re.Match[str]) -> Iterator[Heading]:
        command, start = token["command"], token.start()
        heading = None
        if token[0] in ("\n", "\\\\"):
            yield from self._run_in()
        elif command in _SECTIONS or command in ("paragraph", "subparagraph"):
            heading = self._section(command, start, is_starred=token[0].endswith("*"))
        elif command == "begin":
            heading = self._begin(self._group() or "", start)
        elif command == "end":
            self._end(self._group() or "")
        elif command in _COUNTING:
            self._count(command)
        elif command == "item" or (command == "task" and self._lists):
            heading = self._item(start)
        elif command and _PROBLEM.fullmatch(command):
            self._optional()  # its points
            heading = self._problem(command, self._group(), start)
        elif command and (_PART.fullmatch(command) or command == "subpart"):
            heading = self._part(command, start)
        if heading:
            yield heading
        if heading or command == "item":
            yield from self._run_in()

    def _run_in(self) -> Iterator[Heading]:
        for heading in run_in_headings(self._text, self._place, len(self._lists) + 1):
            written = self._text[heading.start : heading.end]
            if _COUNTER_VALUE.search(written):
                title = self._with_values(written)
                yield titled(self._text, heading.start, heading.end, title, "bold", 0)
            else:
                yield heading

    def _group(self) -> str | None:
        inside, self._place = self._groups.group(self._place) or (None, self._place)
        return inside if inside is None else inside[:LONGEST_HEADING]

    def _optional(self) -> str | None:
        inside, self._place = self._groups.optional(self._place) or (None, self._place)
        return inside

    def _count(self, command: str) -> None:
        counter = self._group() or ""
        amount = "1" if "step" in command else (self._group() or "").strip()
        if not re.fullmatch(r"-?\d{1,3}", amount):
            return
        if command == "setcounter":
            self._counters[counter] = int(amount)
        else:
            self._counters[counter] += int(amount)

    def _with_values(self, title: str) -> str:
        def value(match: re.Match[str]) -> str:
            numerals = _NUMERALS[(match[1] or "arabic").lower()]
            return written_as(self._counters[match[2] or match[3]], numerals)

        return _COUNTER_VALUE.sub(value, title)

    def _section(self, command: str, start: int, is_starred: bool) -> Heading:
        self._optional()
        title = self._group() or ""
        if command not in _SECTIONS:
            return titled(self._text, start, self._place, self._with_values(title), "bold", 0)
        level = _SECTIONS.index(command)
        # Where `\section{Solution}` follows each problem, only the problems are counted.
        is_counted = not is_starred and not (
            titled(self._text, start, start, title, "title", level).only_announces_answer
        )
        if is_counted:
            self._counters[command] += 1
        if not is_starred or level <= _PROBLEM_LEVEL:
            for lower in _SECTIONS[level + 1 :]:
                self._counters[lower] = 0
        heading = titled(self._text, start, self._place, self._with_values(title), "title", level)
        if heading.label or not is_counted:
            return heading
        number = self._counters[command]
        text = f"{number} {heading.text}".strip()
        return replace(heading, text=text, label=Label((number,)), is_counted=True)

    def _begin(self, name: str, start: int) -> Heading | None:
        if _OPAQUE.match(name):
            end = self._text.find(rf"\end{{{name}}}", self._place)
            self._place = len(self._text) if end < 0 else end
        elif name in _NUMBERED_LISTS or name in _LETTERED_LISTS:
            self._open_list(name, self._optional() or "")
        elif name in _OTHER_LISTS:
            self._lists.append(_List(None))
        elif _PROBLEM.fullmatch(name.rstrip("*")):
            in_brackets = self._optional()
            return self._problem(name, self._group_on_this_line() or in_brackets, start)
        elif _ANSWER.fullmatch(name):
            argument = self._optional() or self._group_on_this_line() or ""
            return titled(self._text, start, self._place, f"Solution {argument}", "bold", 0)
        elif name == "homeworkSection":
            title = self._group() or ""
            return titled(self._text, start, self._place, title, "title", _PROBLEM_LEVEL + 1)
        elif _PART.fullmatch(name):
            return self._part(name, start)
        return None

    def _group_on_this_line(self) -> str | None:
        return self._group() if self._text.startswith("{", self._place) else None

    def _end(self, name: str) -> None:
        if self._lists and name in (*_NUMBERED_LISTS, *_LETTERED_LISTS, *_OTHER_LISTS):
            if self._lists.pop().counter:
                self._numbered_lists -= 1

    def _open_list(self, name: str, options: str) -> None:
        counter = _ITEM_COUNTERS[min(self._numbered_lists, len(_ITEM_COUNTERS) - 1)]
        numerals = "letters" if name in _LETTERED_LISTS else self._numerals[counter]
        if command := _LABEL_COMMAND.search(options):
            numerals = _NUMERALS[command[1].lower()]
        elif sample := _LABEL_SAMPLE.search(options):
            numerals = _SAMPLES[sample[1].lower()]
        if name == "parts":
            counter = "partno"
        if first := _START.search(options):
            self._counters[counter] = int(first[1]) - 1
        elif "resume" not in options:
            self._counters[counter] = 0
        word = re.search(rf"\b(?:{PROBLEM_WORDS}|step|case|rule)\b", options, re.IGNORECASE)
        self._lists.append(_List(counter, numerals, f"{word[0]} " if word else ""))
        self._numbered_lists += 1

    def _item(self, start: int) -> Heading | None:
        typed, level = self._optional(), len(self._lists)
        if typed is not None:
            return titled(self._text, start, self._place, self._with_values(typed), "bold", level)
        own = self._lists[-1] if self._lists else None
        if own is None or own.counter is None:
            return None
        self._counters[own.counter] += 1
        number = self._counters[own.counter]
        if own.prefix:
            return titled(self._text, start, self._place, f"{own.prefix}{number}", "bold", level)
        return self._counted_item(start, number, own.numerals, level)

    def _counted_item(self, start: int, number: int, numerals: Numerals, level: int) -> Heading:
        text, label = f"{written_as(number, numerals)}.", Label((number,), numerals)
        return Heading(start, self._place, text, "plain", level, label, is_counted=True)

    def _part(self, name: str, start: int) -> Heading:
        r"""The `\part[5]` of the exam class, and its like."""
        self._optional()
        is_inner = name == "subpart"
        counter = "subpart" if is_inner else "partno"
        self._counters[counter] += 1
        if not is_inner:
            self._counters["subpart"] = 0
        numerals: Numerals = "roman" if is_inner else "letters"
        heading = self._counted_item(start, self._counters[counter], numerals, 0)
        return replace(heading, markup="bold")

    def _problem(self, name: str, argument: str | None, start: int) -> Heading:
        r"""`\begin{problem}{3}` and `\problem{Exercise 3}` are 3. Any other is the next one."""
        shown = undecorated(self._with_values(argument or ""))
        for counter in self._part_counters:
            self._counters[counter] = self._first_values.get(counter, 0)
        # A template that counts for itself, as in `homeworkProblemCounter`, starts from 1.
        counter = name.rstrip("*")
        if (following := self._counters.pop(f"{counter}Counter", None)) is not None:
            self._counters[counter] = following - 1
        self._counters[counter] += 1
        number = self._counters[counter]

        for title in (shown, f"Problem {shown}"):
            heading = titled(self._text, start, self._place, title, "title", _PROBLEM_LEVEL)
            is_points = re.search(r"(?i)^[\d.]+ ?(?:points?|pts?|marks?)", shown)
            if heading.label and heading.label.is_worded and not is_points:
                self._counters[counter] = heading.address[0]
                return heading
        label = Label((number,), word="problem")
        text = f"Problem {number} {shown}".strip()
        return Heading(start, self._place, text, "title", _PROBLEM_LEVEL, label, is_counted=True)
