"""PyYAML's parser in pure Python, made to agree with libyaml.

A browser has no libyaml, and nor has every computer. A verdict must not depend on that, but the
two parsers differ: only libyaml takes a tab after a colon, or the `?` of `[a?]`. Each method here
mends one such difference, and a test compares the two on random texts.
"""

from __future__ import annotations

import re
from typing import Any

import yaml
from yaml.error import MarkedYAMLError
from yaml.scanner import ScannerError

_BLANKS = " \t"
_LINE_BREAKS = "\r\n\x85\u2028\u2029"
_SEPARATORS = "\0" + _BLANKS + _LINE_BREAKS
_FLOW_SIGNS = ",[]{}"
_SURROGATE = re.compile("[\ud800-\udfff]")
_IN_LIBYAMLS_WORDS = (
    (r"expected (',' or '.'), but got .*", r"did not find expected \1"),
    (r"expected the node content, .*", "did not find expected node content"),
    (r"expected '<document start>', .*", "did not find expected <document start>"),
    (r"expected alphabetic or numeric .*", "did not find expected alphabetic or numeric character"),
    (r"expected (?:chomping or|a comment or) .*", "did not find expected comment or line break"),
    (r"expected escape sequence .*", "did not find expected hexdecimal number"),
    (r"found character .* (that cannot start any token)", r"found character \1"),
    (r"found unknown escape character .*", "found unknown escape character"),
    (r"found unexpected document separator", "found unexpected document indicator"),
    (r"mapping (\w+) are not allowed here", r"mapping \1 are not allowed in this context"),
    (r"sequence entries are not .*", "block sequence entries are not allowed in this context"),
)


class PythonParser(yaml.BaseLoader):
    def get_event(self) -> Any:
        try:
            return super().get_event()
        except MarkedYAMLError as error:
            error.problem = _reworded(error.problem or "", error.context or "")
            raise

    def _skip_blanks(self) -> str:
        length = 0
        while self.peek(length) in _BLANKS:
            length += 1
        blanks: str = self.prefix(length)
        self.forward(length)
        return blanks

    def _fault(self, context: str, start: Any, problem: str) -> ScannerError:
        return ScannerError(f"while scanning a {context}", start, problem, self.get_mark())

    def scan_to_next_token(self) -> None:
        """A tab may part two tokens, except where it could be taken for indentation."""
        super().scan_to_next_token()
        while self.peek() == "\t" and (self.flow_level or not self.allow_simple_key):
            self.forward()
            super().scan_to_next_token()

    def fetch_stream_end(self) -> None:
        """A text ends at the start of a line, even if its last line is not finished."""
        if self.column > 0:
            self.line, self.column = self.line + 1, 0
            self.stale_possible_simple_keys()
        super().fetch_stream_end()

    def scan_directive(self) -> Any:
        """No directive but `%YAML` and `%TAG` is passed over."""
        start = self.get_mark()
        if not re.match(r"%(?:YAML|TAG)[ \t]", self.prefix(len("%YAML "))):
            raise self._fault("directive", start, "found unknown directive name")
        return super().scan_directive()

    def scan_plain(self) -> Any:
        """A text without quotes may hold tabs, and `?` even inside brackets."""
        start = end = self.get_mark()
        pieces: list[str] = []
        gap: str | None = ""
        while gap is not None and self.peek() != "#":
            length = self._length_of_word(start)
            if length == 0:
                break
            self.allow_simple_key = False
            pieces += (gap, self.prefix(length))
            self.forward(length)
            end = self.get_mark()
            gap = self._gap_in_plain(start)
        return yaml.ScalarToken("".join(pieces), True, start, end)

    def _length_of_word(self, start: Any) -> int:
        length = 0
        while (char := self.peek(length)) not in _SEPARATORS:
            if char == ":" and self.peek(length + 1) in _SEPARATORS:
                break
            if self.flow_level and char in _FLOW_SIGNS:
                break
            if self.flow_level and char == ":" and self.peek(length + 1) in _FLOW_SIGNS + "?":
                self.forward(length)
                raise self._fault("plain scalar", start, "found unexpected ':'")
            length += 1
        return length

    def _gap_in_plain(self, start: Any) -> str | None:
        """Return what the blanks and line breaks ahead stand for. None if the text ends there."""
        blanks, indent = self._skip_blanks(), self.indent + 1
        breaks = []
        while self.peek() in _BLANKS + _LINE_BREAKS:
            if self.peek() == "\t" and self.column < indent:
                problem = "found a tab character that violates indentation"
                raise self._fault("plain scalar", start, problem)
            if self.peek() in _BLANKS:
                self.forward()
            else:
                breaks.append(self.scan_line_break())
        if not breaks:
            return blanks or None
        self.allow_simple_key = True
        is_new_document = self.check_document_start() or self.check_document_end()
        if is_new_document or (not self.flow_level and self.column < indent):
            return None
        if breaks[0] == "\n":  # one line break is a space, and each further one is kept
            return "".join(breaks[1:]) or " "
        return "".join(breaks)

    def scan_flow_scalar(self, style: str) -> Any:
        r"""An escape such as `\ud800` stands for no character."""
        start, problem = self.get_mark(), "found invalid Unicode character escape code"
        try:
            token = super().scan_flow_scalar(style)
        except (ValueError, OverflowError):
            raise self._fault("quoted scalar", start, problem) from None
        if _SURROGATE.search(token.value):
            raise self._fault("quoted scalar", start, problem)
        return token

    def scan_block_scalar_indicators(self, start_mark: Any) -> Any:
        """A tab or a comment may follow the `|` at once."""
        header = re.match(r"[+-][1-9]?|[1-9][+-]?|", self.prefix(2))
        assert header, "it matches the empty text too"
        self.forward(header.end())
        if self.peek() == "0" and not any(map(str.isdigit, header[0])):
            problem = "found an indentation indicator equal to 0"
            raise self._fault("block scalar", start_mark, problem)
        self._skip_blanks()
        keeps_breaks = "+" in header[0] if set(header[0]) & set("+-") else None
        digit = header[0].strip("+-")
        return keeps_breaks, int(digit) if digit else None

    def scan_block_scalar_indentation(self) -> Any:
        found = super().scan_block_scalar_indentation()
        self._refuse_tab()
        return found

    def scan_block_scalar_breaks(self, indent: int) -> Any:
        found = super().scan_block_scalar_breaks(indent)
        if self.column < indent:
            self._refuse_tab()
        return found

    def _refuse_tab(self) -> None:
        if self.peek() == "\t":
            problem = "found a tab character where an indentation space is expected"
            raise self._fault("block scalar", self.get_mark(), problem)

    def parse_flow_sequence_entry_mapping_key(self) -> Any:
        """After a lone `?` in a list, libyaml drops a `,` or `:`, and so refuses `[?, a]`."""
        event = super().parse_flow_sequence_entry_mapping_key()
        if _is_left_out(event) and not self.check_token(yaml.FlowSequenceEndToken):
            dropped: Any = self.get_token()
            return self.process_empty_scalar(dropped.end_mark)
        return self._placed_at_next_token(event)

    def parse_flow_sequence_entry_mapping_value(self) -> Any:
        return self._placed_at_next_token(super().parse_flow_sequence_entry_mapping_value())

    def parse_flow_mapping_key(self, first: bool = False) -> Any:
        return self._placed_at_next_token(super().parse_flow_mapping_key(first))

    def parse_flow_mapping_value(self) -> Any:
        return self._placed_at_next_token(super().parse_flow_mapping_value())

    def _placed_at_next_token(self, event: Any) -> Any:
        """What is left out between brackets is on the line of whatever follows it."""
        if _is_left_out(event):
            following: Any = self.peek_token()
            return self.process_empty_scalar(following.start_mark)
        return event


def _is_left_out(event: Any) -> bool:
    is_empty_text = isinstance(event, yaml.ScalarEvent) and not event.value and not event.style
    return is_empty_text and not (event.anchor or event.tag)


def _reworded(problem: str, context: str) -> str:
    if problem.startswith("expected <block end>"):
        return "did not find expected " + ("key" if "mapping" in context else "'-' indicator")
    for pattern, words in _IN_LIBYAMLS_WORDS:
        if match := re.fullmatch(pattern, problem, re.DOTALL):
            return match.expand(words)
    return problem
