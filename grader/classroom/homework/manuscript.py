"""The text of a document with the files that it includes, and where each line came from."""

from __future__ import annotations

import posixpath
import re
from bisect import bisect_right
from collections.abc import Iterable, Mapping
from functools import cached_property

from grader.classroom.files import File
from grader.classroom.homework.headings import Heading, not_too_many
from grader.classroom.homework.latex_headings import latex_headings
from grader.classroom.homework.markdown_headings import markdown_headings
from grader.classroom.text_boxes import students_content
from grader.errors import located
from grader.limits import STUDENT
from grader.reading.markup.latex_text import BEGIN_DOCUMENT, END_DOCUMENT
from grader.reading.markup.lines import on_their_lines
from grader.reading.markup.tex_syntax import strip_comments
from grader.reading.markup.unwrapping import as_compiled
from grader.reading.source import Section, Source

# `\input{parts/one}`, `\input one` or `\usepackage[final]{mymacros}`.
_INCLUSION = re.compile(
    r"\\(?P<command>input|include|subfile|usepackage|documentclass)(?![A-Za-z])"
    r"(?:\[[^\[\]\n]{0,200}\])?(?: ?\{(?P<names>[^{}\n]{1,200})\}| (?P<name>[\w./-]{1,200}))"
)
_USUAL_ENDINGS = {"usepackage": ".sty", "documentclass": ".cls"}
_LATEX = re.compile(r"^\\(?:documentclass|begin\{document\}|(?:sub)?section\*?\{)", re.MULTILINE)
_MOST_INCLUSIONS = 100


class Manuscript:
    def __init__(self, file: File, files: Mapping[str, File]) -> None:
        """`files` has all of the student's, by name."""
        self.file, self._files = file, files
        self.included: set[str] = set()
        self._lines: list[str] = []
        self._origins: list[tuple[File, int]] = []
        self._characters = 0
        with located(file.name):
            source = Source(file.name, STUDENT, students_content(file, with_outline=True))
            self.is_latex = source.ending in ("tex", "latex") or (
                source.ending == "txt" and bool(_LATEX.search(source.written))
            )
            if self.is_latex:
                self._add(file, source.written)
            else:
                self._add_lines(file, source.written, 1)
            self._with_definitions = "\n".join(self._lines)
            self.text = as_compiled(self._with_definitions, STUDENT, source.ending)
            self.body, self.headings = self._body_and_headings()

    def _add_lines(self, file: File, text: str, first: int) -> int:
        """Return the number of the last."""
        lines = text.split("\n")
        self._lines += lines
        self._origins += ((file, number) for number in range(first, first + len(lines)))
        return first + len(lines) - 1

    def _add(self, file: File, written: str) -> None:
        """Add a LaTeX file, with the text of each file that it includes in its place."""
        self._characters += len(written)
        STUDENT.check("file_bytes", self._characters)
        text = strip_comments(written)
        if file is not self.file:  # it may be a document of its own, as a `standalone` picture is
            text = END_DOCUMENT.sub("", BEGIN_DOCUMENT.sub("", text))
        copied, line = 0, 1
        for inclusion in _INCLUSION.finditer(text):
            for other in self._named_by(inclusion, file):
                line = self._add_lines(file, text[copied : inclusion.start()], line)
                copied = inclusion.end()
                self.included.add(other.name)
                with located(other.name):
                    self._add(other, Source(other.name, STUDENT, other.read(STUDENT)).written)
        self._add_lines(file, text[copied:], line)

    def _named_by(self, inclusion: re.Match[str], holder: File) -> Iterable[File]:
        """Only the student's own files are found, and each only once."""
        ending = _USUAL_ENDINGS.get(inclusion["command"], ".tex")
        for name in (inclusion["names"] or inclusion["name"]).split(","):
            paths = [
                posixpath.normpath(
                    posixpath.join(posixpath.dirname(beside.name), name.strip() + end)
                )
                for beside in (self.file, holder)
                for end in (ending, "")
            ]
            found = [self._files[path] for path in paths if path in self._files]
            if not found or len(self.included) >= _MOST_INCLUSIONS:
                continue
            if found[0].name not in self.included and found[0] is not self.file:
                yield found[0]

    def _body_and_headings(self) -> tuple[str, list[Heading]]:
        """In the body, all before `\\begin{document}` is blank. Every character keeps its place."""
        if not self.is_latex:
            return self.text, not_too_many(markdown_headings(self.text))
        begin, end = BEGIN_DOCUMENT.search(self.text), END_DOCUMENT.search(self.text)
        start = begin.end() if begin else 0
        text = self.text[: end.start()] if end else self.text
        headings = not_too_many(latex_headings(text, self._with_definitions))
        body = re.sub(".", " ", text[:start]) + text[start:]
        return body, [heading for heading in headings if heading.start >= start]

    @cached_property
    def _line_starts(self) -> list[int]:
        return [0, *(line_break.end() for line_break in re.finditer("\n", self.text))]

    def cut(self, heading: str, spans: Iterable[tuple[int, int]]) -> list[tuple[File, Source]]:
        """Return what stands in some spans of the body, as one source for each file it is from."""
        kept: dict[str, dict[int, str]] = {}
        part_lines: dict[str, set[int]] = {}
        for start, end in spans:
            first = bisect_right(self._line_starts, start) - 1
            rows = enumerate(self.body[start:end].split("\n"), first)
            filled = [(self._origins[index], text) for index, text in rows if text.strip()]
            for (file, number), text in filled:
                lines = kept.setdefault(file.name, {})
                lines[number] = lines.get(number, "") + text
            if filled:
                (file, number), _ = filled[0]
                part_lines.setdefault(file.name, set()).add(number)

        sources = []
        for name, lines in kept.items():
            first, last = min(lines), max(lines)
            text = on_their_lines(sorted(lines.items()))
            section = Section(heading, first, last, self.text, frozenset(part_lines.get(name, ())))
            source = Source(name, STUDENT, text.encode(), section=section)
            sources.append((self._files[name], source))
        return sources
