r"""The options in force at each point of a TikZ picture.

    \tikzset{final/.style={state, accepting}}
    \begin{scope}[->]  \node[final] (a) {};  \end{scope}

Here the node inherits `->` from its scope, and `final` brings `state` and `accepting` with it.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from grader.limits import Limits
from grader.reading.files.latex import split_options

_Styles = dict[str, list[str]]
"""The options that each of the document's own styles stands for."""

_STYLE = re.compile(
    # `final/.style={state, accepting}` or `final/.append style=thick`, in a list of options
    r"(?<=[{\[,])\s*(?P<name>[\w -]{1,40})/\.(?:append )?style\s*=\s*"
    r"(?P<body>\{(?:[^{}]|\{[^{}]*\})*\}|[\w ]+)"
    # The older `\tikzstyle{final}=[state, accepting]`
    r"|\\tikzstyle\s*\{(?P<old_name>[\w -]+)\}\s*\+?=\s*(?P<old_body>\[[^\[\]]*\])"
)
# `\begin{scope}[every node/.style={state}]`
_SCOPE_WITH_OPTIONS = re.compile(r"\\begin\s*\{scope\}\s*\[(?:[^\[\]]|\[[^\[\]]*\])*\]")


class _Scope(NamedTuple):
    styles: _Styles
    inherited: list[str]


class Scopes:
    """The whole picture, and each `scope` environment that is open inside it."""

    def __init__(self, document: str, picture_options: str, limits: Limits) -> None:
        styles = _with_styles_in(_SCOPE_WITH_OPTIONS.sub("", document), {})
        self._open = [_Scope(styles, split_options(picture_options))]
        self._limits = limits

    @property
    def inherited(self) -> list[str]:
        """The options that every node and path has here."""
        return self._open[-1].inherited

    def enter(self, options: str, line: int) -> None:
        styles = _with_styles_in(f"[{options}]", self._open[-1].styles)
        self._open.append(_Scope(styles, self.inherited + split_options(options)))
        self._limits.check("nesting", len(self._open), line)

    def leave(self) -> None:
        if len(self._open) > 1:
            self._open.pop()

    def expand(self, written: list[str]) -> list[str]:
        """Return the options, followed by all that the styles among them stand for."""
        options = list(written)
        seen = set(options)
        for option in options:  # the list grows meanwhile, since a style may use other styles
            fresh = [other for other in self._meaning(option) if other not in seen]
            seen.update(fresh)
            options += fresh
        return options

    def _meaning(self, option: str) -> list[str]:
        key, _, value = option.partition("=")
        if key.strip() == "style":  # style={state, accepting}
            return split_options(value.strip().strip("{}"))
        return self._open[-1].styles.get(option, [])


def _with_styles_in(text: str, outer: _Styles) -> _Styles:
    """Return the `outer` styles together with those that `text` defines or adds to."""
    styles = dict(outer)
    for match in _STYLE.finditer(text):
        name = (match["name"] or match["old_name"]).strip()
        body = match["body"] or match["old_body"]
        if body.startswith(("{", "[")):
            body = body[1:-1]
        styles[name] = styles.get(name, []) + split_options(body)
    return styles
