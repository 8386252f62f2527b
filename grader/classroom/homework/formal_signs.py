"""Telling at a glance whether a text may hold an answer, before any reader has seen it."""

from __future__ import annotations

import re

# Signs of a machine, a grammar or a regex: `S ->`, `)*`, `δ`, `q_0`, or a picture.
_FORMAL = re.compile(
    r"\b[A-Z]\w?[ &]{0,9}(?:->|→|::=|\\to\b|\\rightarrow)|(?:\)|\b[ab01]{1,9})\^?\{?\*(?!\*)"
    r"|[δ∪]|\\(?:delta|cup|node|includegraphics)\b|\bq_?\{?0|digraph|stateDiagram|transitions ?[:=]"
)
# How a rule or a move begins: `S -> `, `$A \to`, `δ(` or `(q0, a`.
_RULE = re.compile(
    r"[ \t$`*]{0,9}(?:[\w<>{}'\\]{1,20}[ &]{0,9}(?:-+>|→|=>|::=|\\(?:to|(?:long)?rightarrow)\b)"
    r"|(?:δ|\\?delta) ?\(|\({1,2}[\w{}]{1,9},)"
)
# What a section may hold though nothing was written in it: `\end{enumerate}`, `\newpage`, `---`.
_LAYOUT = re.compile(
    r"\\(?:begin|end|[vh]space\*?|label)\{[^{}]{0,40}\}(?:\[[^\[\]]{0,80}\])?"
    r"|\\(?:newpage|clearpage|pagebreak|noindent|\w{3,5}skip|maketitle|\\)|-{3,}|[\s{}]+"
)


def has_text(text: str) -> bool:
    return bool(_LAYOUT.sub("", text))


def looks_formal(text: str) -> bool:
    return bool(_FORMAL.search(text))


def opens_rule(text: str, start: int) -> bool:
    return bool(_RULE.match(text, start))
