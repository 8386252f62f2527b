"""The Jinja environment, and the shapes in which exhibits reach the templates."""

from __future__ import annotations

import base64
import hashlib
import json
import re
from collections.abc import Iterator
from functools import cache, lru_cache
from importlib import resources
from itertools import islice, pairwise
from typing import Any, NamedTuple

from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined
from markupsafe import Markup, escape

from grader.report.diagram.picture import picture
from grader.report.diagram.tree_layout import tree_outline, tree_picture
from grader.report.script_joining import joined_script
from grader.report.tape.run_data import tape_data
from grader.results.exhibits import Exhibit, Figure, Highlight, Listing, Runner
from grader.results.records import BY_A_PERSON, STATUS_WORDS, status_text
from grader.results.tape_text import either_side, steps_left_out
from grader.typesetting.rich_text import RichText
from grader.wording import shown_points

GENERATOR = "automata-grader"
SIGNS = dict(zip(STATUS_WORDS.values(), "✓✗≈!–?○")) | {BY_A_PERSON: "✎"}
_MOST_COLUMNS = 8
_SCRAPS_IN_A_PART = 10_000
_COMPACT_JSON = json.JSONEncoder(ensure_ascii=False, check_circular=False, separators=(",", ":"))
_BLOCKS = '<div class="typeset">{}</div>'
_IN_BACKTICKS = re.compile(r"`([^`\n]+)`")
# Control characters other than tab and newline, and those that turn the direction of text.
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069]")
_PLAIN_ASCII = b"\t\n" + bytes(range(ord(" "), ord("~") + 1))


def prose(text: str) -> Markup:
    """Set a text that stands within a line, such as an option or a message."""
    if not isinstance(text, RichText):
        return _plain_prose(text)
    html, is_inline = _typeset(text)
    return Markup('<span class="typeset">{}</span>' if is_inline else _BLOCKS).format(html)


def paragraphs(text: str) -> Markup:
    """Set a text that stands by itself, such as a prompt."""
    if not isinstance(text, RichText):
        return Markup('<p class="prompt">') + _plain_prose(text) + Markup("</p>")
    html, is_inline = _typeset(text)
    if is_inline:
        html = Markup("<p>{}</p>").format(html)
    return Markup('<div class="prompt typeset">{}</div>').format(html)


def _typeset(text: RichText) -> tuple[Markup, bool]:
    from grader.typesetting.page_html import page_html

    html, is_inline = page_html(text.manuscript)
    return _plain_prose(text.manuscript.lead_in) + Markup(html), is_inline


@lru_cache(maxsize=1024)
def _plain_prose(text: str) -> Markup:
    """Escape text, and then set what stands in backticks as code.

    A message may end in an indented excerpt with a caret under it, which keeps its spacing.
    """
    new_indented_line = "\n    "
    has_excerpt = text.endswith("^") and new_indented_line in text
    if not has_excerpt:
        return _with_code(text)
    message, *excerpt = text.split(new_indented_line)
    return _with_code(message) + Markup('<span class="excerpt">{}</span>').format(
        "\n".join(excerpt)
    )


def _with_code(text: str) -> Markup:
    return Markup(_IN_BACKTICKS.sub(lambda code: f"<code>{code[1]}</code>", str(escape(text))))


class MoveTable(NamedTuple):
    header: list[str]
    rows: list[list[str]]


def move_table(figure: Figure) -> MoveTable:
    """Give each label a column, or if there are many, list each state's moves in one."""
    labels = sorted({arrow.label for arrow in figure.arrows})
    by_label = len(labels) <= _MOST_COLUMNS
    header = labels if by_label else ["Moves"]
    rows: list[dict[str, list[str]]] = [{column: [] for column in header} for _ in figure.circles]
    for source, target, label in figure.arrows:
        name = figure.circles[target].name
        if by_label:
            rows[source][label].append(name)
        else:
            rows[source]["Moves"].append(f"[{label}] {name}")
    return MoveTable(header, [[", ".join(cell) or "–" for cell in row.values()] for row in rows])


class Segment(NamedTuple):
    text: str
    part: int | None
    """Which of the listing's spans begins here, if one does."""
    marked: bool


def segments(listing: Listing, highlight: Highlight | None) -> list[Segment]:
    """Cut a listing wherever a symbol or a marked span begins or ends."""
    marks = highlight.spans if highlight else ()
    cuts = sorted({0, len(listing.text)}.union(*listing.spans, *marks))
    part_at = {start: number for number, (start, _) in enumerate(listing.spans)}
    pieces = []
    for start, end in pairwise(cuts):
        marked = any(mark_start <= start < mark_end for mark_start, mark_end in marks)
        pieces.append(Segment(listing.text[start:end], part_at.get(start), marked))
    return pieces


def runner_data(runner: Runner) -> str:
    """Return a machine as the JSON on which a page's script runs words."""
    nfa = runner.machine
    data = {
        "alphabet": nfa.alphabet,
        "states": nfa.states,
        "starts": nfa.starts,
        "accepting": sorted(nfa.accepting),
        "moves": [(source, "".join(label), target) for source, label, target in nfa.moves],
        "parts": runner.parts,
        "deterministic": nfa.deterministic,
    }
    return _COMPACT_JSON.encode(data)


@cache
def _asset(name: str) -> Markup:
    """A bare name is a file of templates/. Any other is a path in the package, and may import."""
    if "/" not in name:
        return Markup(_read(f"report/templates/{name}"))
    return Markup(joined_script(name, _read) if name.endswith(".js") else _read(name))


def _read(path: str) -> str:
    return (resources.files("grader") / path).read_text("utf-8")


@cache
def _script_hash(name: str) -> str:
    """Return the hash by which a page's security policy allows this script and no other."""
    return base64.b64encode(hashlib.sha256(_asset(name).encode()).digest()).decode()


@cache
def _macros() -> object:
    return _environment().get_template("exhibits.html").module


def _fragment(macro: str, exhibit: object, *arguments: object) -> Markup:
    """Render a macro of exhibits.html. It is cached, since many students hand in one machine."""
    # A typeset title equals a plain one of the same words, so the cache is told which it is.
    field_types = tuple(map(type, vars(exhibit).values()))
    return _cached_fragment(macro, field_types, exhibit, *arguments)


@lru_cache(maxsize=512)
def _cached_fragment(macro: str, field_types: tuple[type, ...], *arguments: object) -> Markup:
    result: Markup = getattr(_macros(), macro)(*arguments)
    return result


def exhibit_html(exhibit: Exhibit, with_diagram: bool) -> Markup:
    """Render one exhibit by itself, for a script to put into its page."""
    return _fragment(_kind(exhibit), exhibit, None, with_diagram)


def _kind(exhibit: Exhibit) -> str:
    return type(exhibit).__name__.lower()


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=ChoiceLoader([PackageLoader("grader.report"), PackageLoader("grader", "")]),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    environment.filters.update(
        prose=prose,
        paragraphs=paragraphs,
        points=lru_cache(maxsize=1024)(shown_points),
        runner_data=runner_data,
        tape_data=tape_data,
    )
    environment.globals.update(
        asset=_asset,
        script_hash=_script_hash,
        fragment=_fragment,
        picture=picture,
        tree_picture=tree_picture,
        tree_outline=tree_outline,
        move_table=move_table,
        segments=segments,
        either_side=either_side,
        steps_left_out=steps_left_out,
        kind=_kind,
        generator=GENERATOR,
        status_text=status_text,
        signs=SIGNS,
    )
    return environment


def render(template: str, **values: Any) -> str:
    return "".join(rendered_parts(template, **values))


def rendered_parts(template: str, **values: Any) -> Iterator[str]:
    """Yield a page in parts, since the scraps that make a large one take ten times its room."""
    scraps = _environment().get_template(template).generate(**values)
    while some := list(islice(scraps, _SCRAPS_IN_A_PART)):
        part = "".join(some)
        yield _CONTROL.sub("\ufffd", part) if _has_control_characters(part) else part


def _has_control_characters(page: str) -> bool:
    """Dropping the plain characters first is several times as quick as searching them all."""
    unusual = page.encode("utf-8", "replace").translate(None, delete=_PLAIN_ASCII)
    return bool(_CONTROL.search(unusual.decode()))


def inert_json(data: object) -> Markup:
    """With no `<` in it, no text can end the element that holds it."""
    return Markup(json.dumps(data, separators=(",", ":")).replace("<", "\\u003c"))
