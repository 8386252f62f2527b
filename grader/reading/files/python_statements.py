"""The statements of Python in a text, which may have prose and IPython's commands between them.

They are parsed, and never run. Each is parsed alone, so that a slip in one cell of a notebook
does not hide the machine in another.
"""

from __future__ import annotations

import ast
import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from grader.limits import Limits
from grader.reading.markup.markdown_text import FENCE

# How a statement begins, and a sentence does not.
_OPENING = re.compile(
    r"(?P<indent>[ \t]*)(?:"
    r"[^\W\d][\w.]{0,200}[(\[]"  # `DFA(` or `moves[`
    r"|\(?[^\W\d][\w.]{0,200}(?:, ?\w{1,80}){0,20}\)? {0,80}[-+|&^*]?="  # `dfa =` or `a, b =`
    r"|\w{1,80}: ?[\w.\[\], |]{1,80}="  # `dfa: DFA =`
    r"|(?:import|from|def|class|if|for|while|with|try|del|assert|return)\b"
    r"|\"\"\"|''')"
)
_LATER_CLAUSE = re.compile(r"[ \t]*(?:elif|else|except|finally)\b")
# The spaces before a statement, with any empty lines and comments above it.
_GAP = re.compile(r"(?:[ \t]*(?:#[^\n]*)?\n)*(?P<indent>[ \t]*)")
# `%matplotlib inline`, `%%time` or `!pip install automata-lib`.
_IPYTHON_COMMAND = re.compile(r"^([ \t]*)(?:%%?|!)[A-Za-z].*", re.MULTILINE)
_TOKEN = re.compile(
    r"(?P<formatted>[fF][rR]?)?(?P<string>"
    r"'''(?:[^\\]|\\.)*?(?:'''|\\?\Z)|\"\"\"(?:[^\\]|\\.)*?(?:\"\"\"|\\?\Z)"
    r"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'?|\"[^\"\\\n]*(?:\\.[^\"\\\n]*)*\"?)"
    r"|(?P<comment>#[^\n]*)|(?P<word>\w+)|\\\n|[^ \t]",
    re.DOTALL,
)
_OPERATOR = re.compile(r"[-+*/%@&|^<>.(\[]")
# The name in `moves =`, `moves[` or `moves.update`.
_NAME_SET = re.compile(r"\b([^\W\d]\w*)(?: *[-+|&]?=|\[|\.)")
_STRAIGHT_QUOTES = str.maketrans("“”‘’", "\"\"''")
_OTHER_LANGUAGES = {"mermaid", "dot", "graphviz", "yaml", "json", "latex", "tex", "math", "text"}


class Statement(NamedTuple):
    """A statement that stands inside no other."""

    first_line: int
    last_line: int
    text: str
    parsed: list[ast.stmt]
    """For one with an error, each name that it may have set is given the unknown value `...`."""
    error: SyntaxError | None = None


def statements(text: str, limits: Limits) -> Iterator[Statement]:
    code = _IPYTHON_COMMAND.sub(r"\1pass", _inside_fences(text)).translate(_STRAIGHT_QUOTES)
    scanner = _Scanner(code + "\n", limits)
    while scanner.at < len(code):
        start, first_line = scanner.at, scanner.line
        if opening := _OPENING.match(code, start):
            scanner.pass_statement(len(opening["indent"]))
            yield _parsed(code[start : scanner.at], first_line, scanner.line - 1)
        else:
            scanner.move_to(scanner.code.index("\n", start) + 1)


def _inside_fences(text: str) -> str:
    """Blank all that is outside the blocks of code, if one of those builds a machine."""
    kept = []
    language = None  # that of the block which is open
    for line in text.split("\n"):
        if fence := FENCE.match(line):
            language = fence["language"].lower() if language is None else None
        is_code = not fence and language is not None and language not in _OTHER_LANGUAGES
        kept.append(line.removeprefix("> ") if is_code else "")
    has_machine = any("(" in line and ("FA" in line or "PDA" in line) for line in kept)
    return "\n".join(kept) if has_machine else FENCE.sub("", text)


@dataclass
class _Bracket:
    """How deep the tree of one item between brackets can be: `a + b + c` has two levels."""

    depth: int = 0
    deepest: int = 0
    """The depth of the deepest item before this one."""

    def next_item(self) -> None:
        self.deepest, self.depth = max(self.deepest, self.depth), 0


@dataclass
class _Scanner:
    """Finds where statements end, and refuses one too large or too deep for Python's own parser."""

    code: str
    limits: Limits
    at: int = 0
    line: int = 1
    values: int = 0

    def move_to(self, at: int) -> None:
        self.line += self.code.count("\n", self.at, at)
        self.at = at

    def pass_statement(self, indent: int) -> None:
        """Move past a statement, with the block that is indented below it."""
        has_block = self._pass_logical_line()
        while has_block and self.at < len(self.code):
            gap = _GAP.match(self.code, self.at)
            assert gap, "a gap may be empty"
            if len(gap["indent"]) <= indent and not _LATER_CLAUSE.match(self.code, gap.end()):
                return
            self.move_to(gap.end())
            self._pass_logical_line()

    def _pass_logical_line(self) -> bool:
        """Move past the first line end outside brackets. Return whether a colon stands there."""
        brackets = [_Bracket()]
        has_colon = False
        for token in _TOKEN.finditer(self.code, self.at):
            sign = token[0]
            if sign == "\n" and len(brackets) == 1:
                self.move_to(token.end())
                return has_colon
            if token["string"] or token["word"] or sign in ("(", "[", "{"):
                self.values += 1
                self.limits.check("values", self.values, self.line)
            if token["formatted"] or _OPERATOR.fullmatch(sign):
                brackets[-1].depth += len(_OPERATOR.findall(sign))
            if sign in ("(", "[", "{"):
                brackets.append(_Bracket())
            elif sign in (")", "]", "}") and len(brackets) > 1:
                closed = brackets.pop()
                brackets[-1].depth += max(closed.depth, closed.deepest)
            elif sign == ",":
                brackets[-1].next_item()
            has_colon |= sign == ":" and len(brackets) == 1
            self.limits.check("nesting", len(brackets) + brackets[-1].depth, self.line)
        self.move_to(len(self.code))
        return False


def _parsed(text: str, first_line: int, last_line: int) -> Statement:
    # An indented statement parses only inside a block. Any other gets an empty line in its place.
    is_indented = text[0] in " \t"
    lines_above = first_line - 2
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # such as that `"\d"` holds no escape
            module = ast.parse(f"if True:\n{text}" if is_indented else f"\n{text}")
    except SyntaxError as error:
        error.lineno = min((error.lineno or 2) + lines_above, last_line)
        return Statement(first_line, last_line, text, _unknown(text, first_line), error)
    except (ValueError, RecursionError, MemoryError):
        too_deep = SyntaxError("it is nested too deeply")
        return Statement(first_line, last_line, text, _unknown(text, first_line), too_deep)
    ast.increment_lineno(module, lines_above)
    block = module.body[0]
    body = block.body if is_indented and isinstance(block, ast.If) else module.body
    return Statement(first_line, last_line, text, body)


def _unknown(text: str, line: int) -> list[ast.stmt]:
    names: list[ast.expr] = [
        ast.Name(name, ast.Store(), lineno=line) for name in dict.fromkeys(_NAME_SET.findall(text))
    ]
    return [ast.Assign(names, ast.Constant(..., lineno=line), lineno=line)]
