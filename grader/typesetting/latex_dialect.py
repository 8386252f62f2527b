r"""Respelling a course's LaTeX as the LaTeX that math-core knows.

`\mbox{if $n$ is odd}` becomes `\text{if }{n}\text{ is odd}`, and `#_a(w)` becomes `\#_a(w)`.
"""

from __future__ import annotations

import re

from grader.limits import STUDENT
from grader.reading.markup.macros import expand_macros
from grader.reading.markup.tex_syntax import Groups, strip_comments
from grader.typesetting.formulas import TEXT_COMMAND

_MISSING_COMMANDS = r"""
\newcommand{\mbox}[1]{\text{#1}}
\newcommand{\hbox}[1]{\text{#1}}
\newcommand{\ensuremath}[1]{{#1}}
\newcommand{\xspace}{}
\newcommand{\label}[1]{}
\newcommand{\smash}[1]{{#1}}
\newcommand{\substack}[1]{\begin{matrix}#1\end{matrix}}
\newcommand{\textdollar}{\$}
\newcommand{\mathbbm}[1]{\mathbb{#1}}
\newcommand{\mathds}[1]{\mathbb{#1}}
\newcommand{\widetilde}[1]{\tilde{#1}}
\newcommand{\textnormal}[1]{\text{#1}}
\newcommand{\textup}[1]{\text{#1}}
\newcommand{\textsl}[1]{\textit{#1}}
\newcommand{\mathnormal}[1]{{#1}}
\newcommand{\pmb}[1]{\boldsymbol{#1}}
\newcommand{\tag}[1]{\qquad\text{(#1)}}
\newcommand{\vspace}[1]{}
\newcommand{\hfill}{\quad}
\newcommand{\qed}{\square}
\newcommand{\shuffle}{\mathbin{⧢}}
\newcommand{\cent}{¢}
\newcommand{\textcent}{¢}
""".replace("\n", "")
_RESPELLINGS = {
    # `\begin{align}` is `\begin{align*}`, as its numbers would start again in each formula.
    r"\\(begin|end)\{(align|alignat|gather|equation|multline)\}": r"\\\1{\2*}",
    r"\\begin\{eqnarray\*?\}": r"\\begin{array}{rcl}",
    r"\\begin\{tabular\}": r"\\begin{array}",
    r"\\end\{(?:eqnarray\*?|tabular)\}": r"\\end{array}",
    r"@\{[^{}]*\}(?=[lcr|}])": "",  # the space between columns in `\begin{array}{l@{}l}`
    r"\\\\\[-?[\d.]+ ?(?:pt|mm|cm|em|ex)\]": r"\\\\",  # the space between rows in `\\[2pt]`
    r"\\(begin|end)\{split\}": r"\\\1{aligned}",
    r"\\(begin|end)\{smallmatrix\}": r"\\\1{matrix}",
    r"\\hspace\*": r"\\hspace",
    r"\\(?:hdots|dots[bcimo])(?![A-Za-z])": r"\\dots",  # `\dotsc`, the dots between commas
    r"\\(?:small|footnotesize|large|Large|nobreak|allowbreak)(?![A-Za-z])": " ",
    r"\\text(?:rm)?\{\s*\\(tt|bf|it|sf|sc|rm)(?![A-Za-z]) *": r"\\text\1{",  # `\text{\tt ab}`
    r"\\textvisiblespace(?![A-Za-z]) *": "␣",
}
_BARE_SIGN = re.compile(r"\\.|(?P<sign>[#%])", re.DOTALL)
_WORDS = re.compile(rf"(?P<command>{TEXT_COMMAND})|\\.", re.DOTALL)
# `$n$` or `\(n\)`. An escape is matched too, so that `\$` opens nothing.
_INNER_FORMULA = re.compile(r"\$((?:\\.|[^\\$])+)\$|\\\((.+?)\\\)|\\.", re.DOTALL)


def respelt(latex: str, macros: str) -> str:
    """Raises GraderError if a macro never stops expanding."""
    if "\n" in latex:  # on one line, as in `n % 2`, a `%` is meant to be seen
        latex = strip_comments(latex)
    latex = expand_macros(_MISSING_COMMANDS + macros + latex, STUDENT)
    for pattern, replacement in _RESPELLINGS.items():
        latex = re.sub(pattern, replacement, latex)
    latex = _BARE_SIGN.sub(lambda found: "\\" + found[0] if found["sign"] else found[0], latex)
    return _without_inner_formulas(latex)


def _without_inner_formulas(latex: str) -> str:
    groups = Groups(latex)
    pieces, copied, place = [], 0, 0
    while found := _WORDS.search(latex, place):
        place = found.end()
        argument = groups.group(place) if found["command"] else None
        if argument:
            words, place = argument
            pieces += [latex[copied : found.start()], _words_and_formulas(found[0], words)]
            copied = place
    return "".join([*pieces, latex[copied:]])


def _words_and_formulas(command: str, words: str) -> str:
    def between_words(found: re.Match[str]) -> str:
        inner = found[1] or found[2]
        return f"}}{{{inner}}}{command}{{" if inner else found[0]

    cut = _INNER_FORMULA.sub(between_words, words)
    # The outer braces keep the pieces together as one argument, as in `x_\text{$n$th}`.
    return f"{command}{{{words}}}" if cut == words else f"{{{command}{{{cut}}}}}"
