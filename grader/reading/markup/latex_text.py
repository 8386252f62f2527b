r"""LaTeX as the plain text that it prints: `\item $S \to \texttt{a}\,S$ \\` is `S \to a S`.

Commands for signs, such as `\to` and `\cup`, are left for the notations, since only the alphabet
can say what they mean. A table keeps its `\begin{tabular}` and its `&`s.
"""

from __future__ import annotations

import re
from collections.abc import Set

from grader.errors import Problem
from grader.reading.markup.lines import ROW_BREAK, line_breaks_of
from grader.reading.markup.tex_syntax import Groups, joined
from grader.reading.notation.arrows import ARROW
from grader.reading.notation.signs import SIGNS


def _commands(names: str) -> set[str]:
    return {f"\\{name}" for name in names.split()}


_FONTS = _commands(
    "texttt textrm textbf textit textsf textsc textsl textup textnormal text mathtt mathrm mathbf"
    " mathit mathsf mathcal mathbb mathnormal mathord mathrel mathbin mathop boldsymbol bm pmb"
    " emph mbox hbox fbox boxed framebox ensuremath operatorname shortstack makecell substack"
    " thead uline centerline smash lstinline"
)
"""These print their argument in another font, or in a box."""
_UNPRINTED_FIRST = {r"\resizebox": 2} | dict.fromkeys(
    _commands("textcolor colorbox scalebox parbox rotatebox raisebox"), 1
)
"""These do too, after so many arguments that are not printed."""
_SWITCHES = _commands(
    "tt bf it rm sf sc em sl cal ttfamily rmfamily sffamily bfseries itshape scshape normalfont"
    " tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge displaystyle"
    " textstyle scriptstyle"
)
r"""These change the font of the group that they stand in, as in `{\tt a}`."""
_SPACES = _commands(", ; : > quad qquad space enspace thinspace hfill indent xspace") | {"\\ "}
_SILENT = _commands(
    "! / - left right middle big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr bigm noindent"
    " centering raggedright nonumber notag newpage clearpage pagebreak smallskip medskip bigskip"
    " vfill maketitle relax protect allowbreak limits square blacksquare Box checkmark"
    " qed qedhere hline toprule midrule bottomrule"
    " hdashline addlinespace endhead endfirsthead"
)
_SQUARES = _commands("square Box")
_SILENT_WITH_ARGUMENT = _commands(
    "label tag vspace hspace phantom hphantom vphantom color cline rowcolor cellcolor caption"
    " usepackage documentclass usetikzlibrary pagestyle thispagestyle footnote tikzset"
    " hhline cmidrule"
)
_BREAKS = _commands("\\ newline linebreak par cr tabularnewline atop")
_CHARACTERS = {
    r"\textepsilon": r"\epsilon",
    r"\textlambda": r"\lambda",
    r"\textrightarrow": r"\to",
    r"\textgreater": ">",
    r"\textless": "<",
    r"\textbar": r"\mid",
    r"\textdollar": r"\$",
    r"\textasteriskcentered": r"\ast",
}
_MEANINGFUL = _commands(
    "overline underline bar hat widehat tilde widetilde vec dot ddot check frac dfrac tfrac sqrt"
    " binom not neg lnot delta Delta Gamma sigma gamma in notin times cap setminus subseteq"
    " xrightarrow overset underset stackrel section subsection subsubsection paragraph"
    " multicolumn multirow includegraphics input include cancel sout diagbox backslashbox slashbox"
)
r"""These are no fonts, though they may stand before a symbol in braces as `\overline{a}` does."""

_TABLES = {"tabular", "tabularx", "longtable", "array", "matrix"}
_UNPRINTED_ARGUMENTS = {"tabularx": 2, "minted": 1, "minipage": 1, "multicols": 1} | dict.fromkeys(
    ["tabular", "longtable", "array", "alignat", "alignedat"], 1
)
_WITH_OPTIONS = re.compile(
    r"table|figure|enumerate|itemize|description|tabular|minipage|lstlisting"
)
_ALIGNING = re.compile(r"(?:fl)?align(?:ed)?(?:at)?|eqnarray|split|cases|gather(?:ed)?")
_VERBATIM = {"verbatim", "Verbatim", "lstlisting", "minted", "alltt"}

_TOKEN = re.compile(r"\\(?:[A-Za-z]+|.)|[{}&~]")
BEGIN_DOCUMENT = re.compile(r"\\begin\s*\{document\}")
END_DOCUMENT = re.compile(r"\\end\s*\{document\}")
_OUTSIDE_BODY = re.compile(rf"\A.*?{BEGIN_DOCUMENT.pattern}|{END_DOCUMENT.pattern}.*", re.DOTALL)
# In an array, `S & \to & a` and `S \to & a` are rules set in columns, and not rows of a table.
_RULE_IN_COLUMNS = re.compile(rf"[^&]{{0,80}}?(?<![\s{{$&])[\s}}$]*(?:&[\s{{$]*)?(?:{ARROW}|=)")
# The `{}` of `= {} &` or `&{} + a`, which only spaces an operator. Elsewhere it is the empty set.
_SPACING_GROUP = re.compile(r"\{\} {0,8}&|(?:(?<=&)|(?<=& ))\{\}")
_STACKED = re.compile(r"\{[^{}&]*\\\\[^{}&]*\}")  # as in `\makecell{Present \\ state}`
_GAP = re.compile(r"\*?(?:\[\s*-?[\d.]+\s*[a-z]{2}\s*\])?")  # the `[2pt]` of `\\[2pt]`
_VERB = re.compile(r"\*?(?P<sign>[^A-Za-z\s{])(?P<text>[^\n]{0,500}?)(?P=sign)")
_BREAK_AT_LINE_END = re.compile(rf"{ROW_BREAK}(?=[ \t]*(?:\n|\Z))")
_TABLE = re.compile(r"\\begin\{tabular\}.*?(?:\\end\{tabular\}|\Z)", re.DOTALL)
_BEFORE_SIGN = re.compile(rf"[ {{}}]{{0,9}}(?:[,;/|)]|{ARROW})")
_PLAIN_ARGUMENT = re.compile(r"\\?[^\s\\{}]{1,12}")


def body_of(document: str) -> str:
    r"""Blank what stands before `\begin{document}` and after `\end{document}`."""
    if "{document}" not in document:
        return document
    return _OUTSIDE_BODY.sub(line_breaks_of, document)


def printed_text(text: str, symbols: Set[str], notes: list[Problem], first_line: int = 1) -> str:
    """The text has no comments, macros or maths delimiters. Guesses are added to `notes`."""
    printed = _Printer(text, symbols, notes, first_line).print()
    return _BREAK_AT_LINE_END.sub("", _TABLE.sub(_with_rows_whole, printed))


def _with_rows_whole(table: re.Match[str]) -> str:
    r"""A row that runs over several lines, up to its `\\`, is put on the first of them."""
    rows = table[0].split(ROW_BREAK)
    if len([row for row in rows if "&" in row]) < 2:  # the rows were not ended, so lines are rows
        return table[0]
    return ROW_BREAK.join(map(_on_its_first_line, rows))


def _on_its_first_line(row: str) -> str:
    cells = row.lstrip()
    return row.removesuffix(cells) + cells.replace("\n", " ") + "\n" * cells.count("\n")


class _Printer:
    """One pass over the tokens. Each method for a token returns what it prints, and its end."""

    def __init__(self, text: str, symbols: Set[str], notes: list[Problem], line: int) -> None:
        self._text, self._symbols, self._notes, self._line = text, symbols, notes, line
        self._groups = Groups(text)
        self._unprinted_braces: set[int] = set()
        self._ampersand_parts_cells: list[bool] = []  # for each open table or alignment
        self._caption_ends: dict[int, int] = {}  # by the place of the `}` before each caption
        self._guessed_fonts: set[str] = set()
        self._stack_end = 0  # of the last `\makecell{...}` or the like

    @property
    def _is_in_table(self) -> bool:
        return bool(self._ampersand_parts_cells) and self._ampersand_parts_cells[-1]

    def print(self) -> str:
        pieces: list[str] = []
        text, copied = self._text, 0
        while token := _TOKEN.search(text, copied):
            start = token.start()
            self._line += text.count("\n", copied, start)
            printed, end = self._token(token[0], start, token.end())
            line_breaks = text.count("\n", start, end)
            self._line += line_breaks
            pieces += (text[copied:start], printed + "\n" * (line_breaks - printed.count("\n")))
            copied = end
        return joined([*pieces, text[copied:]])

    def _token(self, token: str, start: int, end: int) -> tuple[str, int]:
        if token == "{" and _SPACING_GROUP.match(self._text, start):
            return "", start + len("{}")
        if token in "{}":
            return self._brace(token, start), self._caption_ends.get(start, end)
        if token == "&":
            aligns = bool(self._ampersand_parts_cells) and not self._is_in_table
            return (" " if aligns else token), end
        if token == "~":
            return (token if token in self._symbols else " "), end
        if token in _FONTS or token in _UNPRINTED_FIRST:
            return self._font(token, start, end)
        if token in _SWITCHES:
            return "", self._groups.after_blanks(end)
        if token in _SPACES:
            return (token if token[1:] in self._symbols else " "), end
        if token in _SQUARES and self._stands_as_a_symbol(start, end):
            return "□", end
        if token in _SILENT and token[1:] not in self._symbols:
            is_invisible_bracket = token in (r"\left", r"\right") and self._text.startswith(
                ".", end
            )
            return "", end + 1 if is_invisible_bracket else end
        if token in _SILENT_WITH_ARGUMENT:
            end = self._after_options(end + 1 if self._text.startswith("*", end) else end)
            return " ", (self._groups.group(end) or ("", end))[1]
        if token in _BREAKS and "\\" not in self._symbols:
            gap = _GAP.match(self._text, end)
            return self._break(token, start), gap.end() if gap else end
        if token in (r"\begin", r"\end"):
            return self._environment(token, end)
        if token in (r"\underbrace", r"\overbrace"):
            return self._braced(start, end)
        if token == r"\item":
            return ROW_BREAK if self._text[start - 1 : start] != "\n" else "", self._item(end)
        if token == r"\verb" and (verb := _VERB.match(self._text, end)):
            return verb["text"], verb.end()
        if self._is_undefined_font(token, end):
            return self._font(token, start, end)
        if token[1:].isalpha() and self._text.startswith("{}", end):  # it only ends the command
            end += len("{}")
        return _CHARACTERS.get(token, token), end

    def _stands_as_a_symbol(self, start: int, end: int) -> bool:
        r"""The `\square` of `a \to \square, R` is a blank. After a sentence it ends a proof."""
        if self._is_in_table or _BEFORE_SIGN.match(self._text, end):
            return True
        return self._text[max(0, start - 9) : start].rstrip().endswith((",", "/", "(", "=", ":"))

    def _break(self, command: str, place: int) -> str:
        r"""Inside a table's cell, as in `\makecell{p \\ q}`, a break only stacks the parts."""
        if True not in self._ampersand_parts_cells[-2:]:
            return ROW_BREAK
        is_nested = not self._ampersand_parts_cells[-1]
        is_in_cell = is_nested or place < self._stack_end or command == r"\newline"
        return ", " if is_in_cell else ROW_BREAK

    def _brace(self, brace: str, place: int) -> str:
        r"""The braces of `{\tt a}` only limit a font. Those of `{0,1}` and `q_{10}` are kept."""
        if place in self._unprinted_braces:
            return ""
        first = _TOKEN.match(self._text, self._groups.after_blanks(place + 1))
        limits_a_font = first is not None and first[0] in {*_SWITCHES, r"\color"}
        if place in self._groups.closing and limits_a_font and not self._follows_script(place):
            self._unprinted_braces.add(self._groups.closing[place])
            return ""
        return brace

    def _follows_script(self, place: int) -> bool:
        return self._text[place - 1 : place] in ("_", "^")

    def _font(self, command: str, start: int, end: int) -> tuple[str, int]:
        for _ in range(_UNPRINTED_FIRST.get(command, 0)):
            _, end = self._groups.argument(end)
        if command in (r"\shortstack", r"\makecell"):
            end = self._after_options(end)
        end = self._groups.after_blanks(end)
        if command in (r"\shortstack", r"\makecell", r"\thead", r"\substack"):
            self._stack_end = self._groups.closing.get(end, 0)
        if end in self._groups.closing and not self._follows_script(start):
            self._unprinted_braces |= {end, self._groups.closing[end]}
        return "", end

    def _braced(self, start: int, end: int) -> tuple[str, int]:
        r"""The caption of `\underbrace{a^*}_{any}` is a remark, and is not printed."""
        closing = self._groups.closing.get(self._groups.after_blanks(end))
        if closing is not None and self._text.startswith(("_", "^"), closing + 1):
            self._caption_ends[closing] = self._groups.argument(closing + 2)[1]
        return self._font(r"\underbrace", start, end)

    def _is_undefined_font(self, command: str, end: int) -> bool:
        r"""A course's style file may define `\sym{a}`, and not be handed in."""
        is_known = command in SIGNS or command in _MEANINGFUL or re.fullmatch(ARROW, command)
        closing = self._groups.closing.get(end)
        if is_known or closing is None or not command[1:].isalpha():
            return False
        argument = _PLAIN_ARGUMENT.fullmatch(self._text, end + 1, closing)
        if argument is None:
            return False
        inside = argument[0].removeprefix("\\")
        if not (len(inside) == 1 or inside in self._symbols or self._symbols >= set(inside)):
            return False
        if command not in self._guessed_fonts:
            self._guessed_fonts.add(command)
            text = f"`{command}` is not defined in this file, so it was read as a font."
            self._notes.append(Problem("read-as", text, self._line))
        return True

    def _after_options(self, end: int) -> int:
        return (self._groups.optional(end) or ("", end))[1]

    def _item(self, end: int) -> int:
        r"""The label of `\item[a)]` is dropped, as a bullet is."""
        return self._groups.after_blanks(self._after_options(end))

    def _environment(self, command: str, end: int) -> tuple[str, int]:
        name, end = self._groups.group(end) or ("", end)
        name = name.removesuffix("*")
        has_columns = name in _TABLES or _ALIGNING.fullmatch(name)
        if command == r"\end":
            was_table = has_columns and self._is_in_table
            if has_columns:
                del self._ampersand_parts_cells[-1:]
            return (_own_row(r"\end{tabular}") if was_table else self._environment_edge()), end
        if _WITH_OPTIONS.fullmatch(name) or name in ("array", "aligned"):
            end = self._after_options(end)
        for _ in range(_UNPRINTED_ARGUMENTS.get(name, 0)):
            _, end = self._groups.group(end) or ("", end)
        if name in _VERBATIM:
            closing = self._text.find(rf"\end{{{name}", end)
            closing = len(self._text) if closing < 0 else closing
            return self._text[end:closing], closing
        is_table = name in _TABLES and self._holds_a_table(end)
        printed = _own_row(r"\begin{tabular}") if is_table else self._environment_edge()
        if has_columns:
            self._ampersand_parts_cells.append(is_table)
        return printed, end

    def _environment_edge(self) -> str:
        """An environment has rows of its own, unless it stands in a table's cell."""
        return " " if self._is_in_table else ROW_BREAK

    def _holds_a_table(self, start: int) -> bool:
        """Judge by the first row, which in a table is the header."""
        opening = _STACKED.sub("x", self._text[start : start + 1000])
        first_row = opening.split("\\\\")[0].split("\\end")[0]
        if r"\multicolumn" in first_row or r"\downarrow" in first_row:
            return True
        return "&" in first_row and not _RULE_IN_COLUMNS.match(first_row)


def _own_row(text: str) -> str:
    return f"{ROW_BREAK}{text}{ROW_BREAK}"
