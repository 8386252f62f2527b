r"""Trees in brackets, with the variable inside them or before them.

    [S a [S ε] b]      (S a (S ε) b)      S(a, S(ε), b)
    \Tree [.S a [.S ε ] b ]               [S [a] [S [ε]] [b]]

The last two are those of LaTeX's qtree and forest. Where a bracket is also a symbol, the rules say
which it is. A symbol in quotes is never in doubt.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from grader.errors import BudgetError, GraderError, Problem, fault
from grader.exercises.derivations.derivation_markup import MARK
from grader.exercises.derivations.form_spelling import Spelling
from grader.exercises.derivations.works import Answer, Work, WrittenNode, check_size, tree_work
from grader.reading.markup.lines import ROW_BREAK
from grader.reading.notation.arrows import has_arrow
from grader.wording import quote

_CLOSERS = {"[": "]", "(": ")"}
# `'('` or `"+"`.
_QUOTED = re.compile(r"""'[^'\s]{1,20}'|"[^"\s]{1,20}"|''|"\"""")
# What forest allows after a label, up to the next bracket: `, circle, fill=red`.
_OPTIONS = re.compile(r", *[a-z]{3}[^\[\]\n]{0,80}")
_PASSED_OVER = {*"{}$,;.~'\"", MARK, ROW_BREAK, r"\(", r"\)"}
_MOST_TREES = 50


def take_bracket_trees(text: str, spelling: Spelling) -> tuple[Answer, str]:
    """Return the trees, and the text without them."""
    opening = re.compile(
        rf"(?P<bracket>[\[(])[\s.${{\"'{MARK}]{{0,12}}{spelling.variable}"
        rf"|(?<![\w\\]){spelling.variable} ?(?P<after>[\[(])"
    )
    found, chars, at = Answer([], []), list(text), 0
    for _ in range(_MOST_TREES):
        root = _next_root(text, at, opening, spelling)
        if root is None:
            break
        parser = _TreeParser(text, spelling, root)
        try:
            work = parser.parse()
        except BudgetError:
            raise
        except GraderError as error:
            work = None
            if parser.looks_like_a_tree:
                found.unread.extend(error.problems)
        at = max(parser.at, root.end())
        if work and len(work.forms) > 1:
            found.works.append(work)
        if parser.looks_like_a_tree:
            chars[root.start() : at] = re.sub(r"[^\n]", " ", text[root.start() : at])
    return found, "".join(chars)


def _next_root(
    text: str, start: int, opening: re.Pattern[str], spelling: Spelling
) -> re.Match[str] | None:
    """Brackets in a row with arrows are part of a form or of a remark."""
    while root := opening.search(text, start):
        row_start = max(text.rfind(end, 0, root.start()) for end in ("\n", ROW_BREAK)) + 1
        row = re.split(f"[\n{ROW_BREAK}]", text[row_start:], maxsplit=1)[0]
        follows_arrow = has_arrow(text[:row_start].rstrip()[-2:])
        if not has_arrow(row) and not follows_arrow:
            return root
        start = max(row_start + len(row), root.end())
    return None


@dataclass
class _Unclosed:
    variable: int | None
    """None for the brackets around a leaf, as in `[a]`."""
    children: list[int | str] = field(default_factory=list)
    has_empty: bool = False


class _TreeParser:
    def __init__(self, text: str, spelling: Spelling, root: re.Match[str]) -> None:
        self._text, self._spelling, self.at = text, spelling, root.start()
        self._variable_is_inside = root["bracket"] is not None
        self._opener = root["bracket"] or root["after"]
        self._closer = _CLOSERS[self._opener]
        self._head = re.compile(rf"[\s.${{\"'{MARK}]{{0,12}}(?={spelling.variable})")
        self._first_line = self._line = text.count("\n", 0, self.at) + 1
        self._unclosed: list[_Unclosed] = []
        self._nodes: list[WrittenNode] = []
        self._leaves_have_brackets = False
        self._childless: list[int] = []  # the nodes that were written as `[S]` or `S()`

    @property
    def looks_like_a_tree(self) -> bool:
        """`(S is the start)` does not."""
        variables = [node for node in self._nodes if isinstance(node.item, int)]
        return len(variables) > 1 or (len(self._nodes) > 1 and not self._unclosed)

    def parse(self) -> Work:
        self._step()
        while self._unclosed:
            if self.at >= len(self._text):
                raise self._unbalanced(f"This tree lacks a closing {quote(self._closer)}.")
            self._step()
            check_size(len(self._nodes) + len(self._unclosed), "nodes in a tree")
        rest = self._text[self.at :].partition("\n")[0]
        if rest.count(self._closer) > rest.count(self._opener):
            raise self._unbalanced(f"This tree has a {quote(self._closer)} too many.")
        if not self._leaves_have_brackets:  # then empty brackets stand for ε
            for index in reversed(self._childless):
                _, depth, line = self._nodes[index]
                self._nodes.insert(index + 1, WrittenNode(None, depth + 1, line))
        return tree_work(self._nodes)

    def _unbalanced(self, text: str) -> GraderError:
        if self._closer in self._spelling.symbols:
            text += f" Put a bracket that is a symbol in quotes, as in `'{self._closer}'`."
        return GraderError(Problem("bad-tree", text, self._first_line))

    def _move_to(self, end: int) -> None:
        self._line += self._text.count("\n", self.at, end)
        self.at = end

    def _step(self) -> None:
        text, at = self._text, self.at
        quoted = _QUOTED.match(text, at)
        options = _OPTIONS.match(text, at)
        if quoted and self._spelling.is_own(quoted[0][1:-1]):
            self._add_quoted(quoted[0][1:-1])
            self._move_to(quoted.end())
        elif options and not self._spelling.is_own(options[0][1:].replace(",", "").strip(" ()")):
            self._move_to(options.end())
        elif text[at] == self._closer and not self._is_closing_symbol():
            self._close()
        elif not (text[at] == self._opener and self._open()):
            self._add_token()

    def _open(self) -> bool:
        """Return whether the bracket at hand is one of the tree's own."""
        if not self._variable_is_inside:
            return False
        head = self._head.match(self._text, self.at + 1)
        token = self._spelling.token_at(self._text, head.end()) if head else None
        if token and isinstance(token.item, int):
            self._add(token.item)
            self._unclosed.append(_Unclosed(token.item))
            self._move_to(token.end)
            return True
        is_symbol = self._opener in self._spelling.symbols
        if is_symbol and not self._opens_a_leaf():
            return False
        self._leaves_have_brackets = True
        self._unclosed.append(_Unclosed(None))
        self._move_to(self.at + 1)
        return True

    def _opens_a_leaf(self) -> bool:
        """As the first bracket of forest's `[{[}]` does, and then any other before a leaf."""
        following = self._text[self.at + 1 : self.at + 3]
        return self._leaves_have_brackets or following == "{'"

    def _is_closing_symbol(self) -> bool:
        """With S → (S), the `)` after `( S` must be the symbol, since no rule ends there."""
        node = self._unclosed[-1]
        if self._closer not in self._spelling.symbols or node.variable is None or node.has_empty:
            return False
        bodies = [body for head, body in self._spelling.grammar.rules if head == node.variable]
        so_far = tuple(node.children)
        if so_far in bodies:
            return False
        goes_on = any(body[: len(so_far) + 1] == (*so_far, self._closer) for body in bodies)
        return goes_on or so_far.count(self._opener) > so_far.count(self._closer)

    def _close(self) -> None:
        node = self._unclosed.pop()
        if node.variable is not None and not node.children and not node.has_empty:
            self._childless.append(len(self._nodes) - 1)
        self._move_to(self.at + 1)

    def _add_quoted(self, label: str) -> None:
        for token in self._spelling.tokens(label):
            self._add(token.item if token.sort == "item" else None)
        if not label:
            self._add(None)

    def _add_token(self) -> None:
        token = self._spelling.token_at(self._text, self.at)
        end = token.end
        if token.sort == "empty":
            self._add(None)
        elif token.sort == "item" and not self._is_separator(token.item):
            self._add(token.item)
            if isinstance(token.item, int) and not self._variable_is_inside:
                end = self._open_after(token.item, end)
        elif token.sort == "stray" and token.item not in _PASSED_OVER:
            text = f"{quote(str(token.item))} in this tree is neither a symbol nor a variable."
            raise fault("unknown-symbol", text, self._line)
        self._move_to(end)

    def _is_separator(self, item: int | str) -> bool:
        """The dot of qtree's `[.a ]` is none of the grammar's symbols."""
        return item == "." and self._text[self.at - 1] == self._opener

    def _open_after(self, variable: int, end: int) -> int:
        """Open the brackets of `S(`, and return where their content begins."""
        if not self._text.startswith((self._opener, f" {self._opener}"), end):
            return end
        self._unclosed.append(_Unclosed(variable))
        return self._text.index(self._opener, end) + 1

    def _add(self, item: int | str | None) -> None:
        parents = [node for node in self._unclosed if node.variable is not None]
        self._nodes.append(WrittenNode(item, len(parents), self._line))
        if parents and item is None:
            parents[-1].has_empty = True
        elif parents and item is not None:
            parents[-1].children.append(item)
