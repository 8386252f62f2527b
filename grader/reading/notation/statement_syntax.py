"""Finding the statements in a text. They come in three forms.

M = (Q, Σ, δ, s, F)                         a head, in which each place has its topic
F = {q}, and the start state is p           the topic first
p is the start state                        the topic last
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from grader.reading.notation.brackets import items_of
from grader.reading.notation.plain_maths import MathsText, blanked
from grader.reading.notation.tuple_heads import Topic, topics_of_head
from grader.reading.prose import words_of

_INDEX = r"(?:_?[A-Z\d]{1,3}|_[a-z])?'{0,2}"  # the `_D` of `F_D`, or the `1` of `Q1`
_LETTERS: dict[Topic, str] = {
    "start": r"s|[qs]0'?|Q0|I|q_?(?:s|start|init)",
    "bottom": r"[Zz]0?|⊥",
    "states": rf"[QK]{_INDEX}",
    "alphabet": rf"(?:Σ|[Ss]igma){_INDEX}",
    "symbols": rf"(?:Γ|[Gg]amma){_INDEX}",
    "accept": rf"F{_INDEX}|Q_?[fF]|q_?acc(?:ept)?",
    "reject": r"q_?rej(?:ect)?",
}
_START = r"(?:start(?:ing)?|initial)"
_ACCEPT = r"(?:accept(?:ing|ed|ance)?|final|terminal)"
_STATES = r"[ _]?state(?:s|\(s\))?"
_PHRASES: dict[Topic, str] = {
    "bottom": rf"(?:{_START}[ _]stack|stack[ _](?:start|bottom)|"
    r"bottom(?:[ -]of[ -](?:the )?stack)?)(?:[ _](?:symbol|marker))?",
    "blank": r"blank(?:[ _](?:symbol|character))?",
    "start": rf"{_START}(?:{_STATES})?",
    "accept": rf"(?:accept(?:ing|s)?|final)|{_ACCEPT}{_STATES}",
    "symbols": r"(?:stack|output|tape)[ _](?:alphabet|symbols)",
    "alphabet": r"(?:input[ _])?alphabet|input[ _]symbols",
    "states": r"states",
}
_ANY_PHRASE = "|".join(_PHRASES.values())
_SYMBOL = r"[^\W_]\w{0,2}'?"
# `F =`, `Start:`, `final states F =`, `initial state (q0):` or `the accepting states are`.
_OPENING = re.compile(
    rf"(?<![\w'^\\-])(?:(?i:(?:(?:the )?set of )?(?P<phrase>{_ANY_PHRASE}))"
    rf"(?: \({_SYMBOL}\)| of {_SYMBOL})?"
    rf"(?:(?:,|:| is| are)? (?P<named>{_SYMBOL}) ?=| ?[:=]|(?P<verb> (?:is|are|will be)\b:?"
    r"|(?:(?<=state)|(?<=states)|(?<=symbol))(?= (?:[{\[]|[A-Za-z]\d|[B-Zb-z]\b))))"
    r"|(?P<letter>[^\W\d][\w']{0,7}|⊥) ?(?:=|(?<=[QFΣΓ]):))(?![=>]) ?"
)
_NAME = r"(?:[\w'∅⊥$#]{1,40}(?:\{[^{}\n]{1,80}\})?|\{[^{}\n]{0,200}\}|\[[^\[\]\n]{0,200}\])"
AND = r"(?:,? (?:and|or) |, ?| & )"
_ASIDE = r" \([^()=\n]{1,60}\)"  # the ` (odd)` of `q1 (odd), q2 (even)`
_CONJUNCTION = r"(?:and|or|because|since|as|which|where|with|only|so|respectively)\b"
# `q1, q2 and q3`. It stops before the `δ(` of a move, and before the `q3 is` of another clause.
_LIST = re.compile(
    rf"{_NAME}(?:(?:{_ASIDE})?{AND}(?!(?:the|an|its)\b|{_CONJUNCTION}){_NAME}"
    rf"(?![\w'(]| ?[=:]| (?!{_CONJUNCTION})[a-z]{{2}})){{0,200}}"
)
_BULLETS = re.compile(rf"(?:\n[-*•] {_NAME}[,.]?(?=\n|$)){{1,200}}")  # a name to each row
# The `VN ∪ {X} = ` of `Q = VN ∪ {X} = {S, X}`.
_STEP = re.compile(rf"(?!\{{){_NAME}(?: ?[∪+] ?{_NAME}| U {_NAME}){{0,3}} ?= ?(?=\{{)")
THE_START = "the start state"
"""The value in "The start state is also accepting."."""
# `All states are accepting`, `Every state but p is final`, `The start state is also accepting`.
_DESCRIBED = re.compile(
    rf"(?:(?P<start>the {_START} state)|(?:all|every|each) (?:(?:of )?the )?states?"
    rf"(?:,? (?:except(?: for)?|but|other than) (?P<excluded>{_NAME}(?:{AND}{_NAME}){{0,30}}),?)?)"
    rf" (?:is|are) (?:(?:also|an?|the|only) ){{0,3}}{_ACCEPT}(?:{_STATES})?"
    rf"(?= ?[.,;]|$| {_CONJUNCTION})",
    re.IGNORECASE | re.MULTILINE,
)
# A word before `s =` that makes it part of a sentence on something else: `the string s = ab`.
_NOUN_BEFORE = re.compile(r"\b(?:string|word|input|substring|prefix|suffix|set|index) $")
_SPACED_LIST = re.compile(rf"{_NAME}(?: {_NAME}){{1,200}}")
_FILLER = r"(?:(?:the|an?|our|its|only|also|both|single|unique|sole|set of) ){0,4}"
# The `is the start state` of `p is the start state`, also with `and an accepting state`.
_ROLE = re.compile(
    rf"(?: (?:is|are|be|as) | ?[:–—-] ){_FILLER}(?P<roles>(?:{_START}|{_ACCEPT}|bottom)"
    rf"(?:{_STATES})?(?:(?: and (?:is )?|, | ?/ ?){_FILLER}(?:{_START}|{_ACCEPT})(?:{_STATES})?"
    r"(?! is| are| ?[:=]| \w\d))?)(?P<stack> (?:of (?:the )?)?stack(?: symbol| marker)?)?"
    r"(?:(?<=state)|(?<=states)|(?(stack)|(?= ?(?:[.,;)]|and |$))))(?![\w:=])",
    re.IGNORECASE | re.MULTILINE,
)
# `starts in state p`.
_STARTS_IN = re.compile(
    rf"\b(?:start|begin)s? (?:in|at|from) (?:the )?(?:state )?(?P<name>{_NAME})"
)
_SUBJECT = re.compile(rf"(?<![\w'])(?P<names>{_NAME}(?:{AND}{_NAME}){{0,30}})$")
_LONGEST_SUBJECT = 200
# What takes a statement back, as in `the non-final states are` and `if q is accepting`.
_NOT_ASSERTED = re.compile(
    r"\b(?:non|not|no|if|when|whether|unless|old|original|except|than|states? but) (?:the |an? )?$"
)
# `accepts by empty stack` or `acceptance: final state and empty stack`.
_MODE = re.compile(
    r"(?:\baccept\w{0,5}(?:[ _](?:by|on|with|via|through|mode))?:?|\bby) (?:an? |the )?"
    r"(?P<mode>both|(?:empty[ _]stack|final[ _]state)(?: and (?:by )?(?:empty stack|final state))?)"
    r"(?!s| ?[:=]| \w\d| is)",
    re.IGNORECASE,
)
_OPERATOR = re.compile(r" ?(?:[∪∩×∖\\+^*]|[-−] ?\{)")  # as after the `Q` of `F = Q \ {p}`


class Statement(NamedTuple):
    line: int
    topic: Topic
    value: str
    """In plain spelling, such as `{q1, q2}`."""
    name: str = ""
    """The `F` of `F = {q1}`."""
    is_sentence: bool = False
    """Whether it was picked out of prose, and so is less sure."""


class Found(NamedTuple):
    """A statement, with its place in the text."""

    statement: Statement
    start: int
    end: int


def without_statements(text: str, found: list[Found]) -> str:
    return blanked(text, ((item.start, item.end) for item in found))


def find_statements(maths: MathsText) -> list[Found]:
    heads = list(_heads(maths))
    topic_of_name = {head.statement.value: head.statement.topic for head in heads}
    rest = without_statements(maths.text, heads)
    modes = list(_modes(maths, rest))
    rest = without_statements(rest, modes)
    described = list(_described(maths, rest))
    rest = without_statements(rest, described)
    keyed = list(_keyed(maths, rest, topic_of_name))
    roles = list(_roles(maths, without_statements(rest, keyed)))
    # The `s` of a head is no state's name if `s = p` follows.
    defined = {found.statement.name for found in keyed}
    heads = [head for head in heads if head.statement.value not in defined]
    heads = [head for head in heads if head.statement.topic != "moves"]
    return sorted([*heads, *modes, *described, *keyed, *roles], key=lambda found: found.start)


def _heads(maths: MathsText) -> Iterator[Found]:
    """Yield a statement for each place of `M = (Q, Σ, δ, q0, F)`, and one for the whole."""
    text, read_up_to = maths.text, 0
    for opening in re.finditer(r"(?:\b[\w']{1,8} ?= ?)?[(⟨](?=\s?[{A-ZΣ])", text):
        bracket = opening.end() - 1
        end = maths.group_ends.get(bracket)
        if end is None or bracket < read_up_to:
            continue
        read_up_to = end
        places = topics_of_head(items_of(text[bracket + 1 : end - 1]))
        if not places:
            continue
        line = maths.line_at(bracket)
        has_moves_inside = places[0][1].startswith("{")
        if has_moves_inside:  # they are left for the reader of moves
            inside = re.compile(r"\{\s*\(").search(text, bracket, end)
            moves = inside.start() if inside else bracket
            yield Found(Statement(line, "head", ""), opening.start(), moves)
            start = maths.group_ends.get(moves, moves)
        else:
            start = opening.start()
            yield Found(Statement(line, "head", ""), start, end)
        for topic, item in places:
            yield Found(Statement(line, topic, item, name=item), start, end)


def _modes(maths: MathsText, text: str) -> Iterator[Found]:
    for match in _MODE.finditer(text):
        mode = "both" if " and " in match["mode"] else match["mode"]
        if _is_asserted(text, match.start()):
            yield Found(Statement(maths.line_at(match.start()), "accept_by", mode), *match.span())


def _described(maths: MathsText, text: str) -> Iterator[Found]:
    """Yield the sentences that describe the accepting states, and do not list them."""
    for match in _DESCRIBED.finditer(text):
        value = THE_START if match["start"] else "Q"
        if match["excluded"]:
            value = f"Q - {match['excluded']}"
        if _is_asserted(text, match.start()):
            statement = Statement(maths.line_at(match.start()), "accept", value, is_sentence=True)
            yield Found(statement, *match.span())


def _keyed(maths: MathsText, text: str, topic_of_name: dict[str, Topic]) -> Iterator[Found]:
    """Yield the statements whose topic comes first, as in `F = {q}` and `the start state is p`."""
    openings = list(_OPENING.finditer(text))
    next_starts = [*(opening.start() for opening in openings[1:]), len(text)]
    read_up_to = 0
    for opening, next_start in zip(openings, next_starts):
        topic = _topic_of(opening, topic_of_name)
        start, value_start = opening.span()
        if topic is None or topic == "moves" or start < read_up_to:
            continue
        name = opening["letter"] or opening["named"] or ""
        is_about_a_word = name.islower() and _NOUN_BEFORE.search(text[max(0, start - 20) : start])
        if is_about_a_word or not _is_asserted(text, start):
            continue
        if name and (step := _STEP.match(text, value_start)):
            value_start = step.end()
        end = _end_of_value(maths, text, value_start, next_start)
        value = _on_one_row(text[value_start:end])
        is_sentence = opening["verb"] is not None
        goes_on = re.match(rf" (?!{_CONJUNCTION})[a-z]", text[end : end + 20])
        is_only_prose = is_sentence and goes_on and (value == "a" or words_of(value))
        if value and not is_only_prose:
            statement = Statement(maths.line_at(start), topic, value, name, is_sentence)
            yield Found(statement, start, end)
            read_up_to = end


def _on_one_row(value: str) -> str:
    """Return a list without its bullets and asides."""
    if _BULLETS.fullmatch(value):
        return ", ".join(row[2:].rstrip(",.") for row in value.strip().split("\n"))
    return " ".join(re.sub(rf"(?<=\w){_ASIDE}", "", value).split())


def _topic_of(opening: re.Match[str], topic_of_name: dict[str, Topic]) -> Topic | None:
    if phrase := opening["phrase"]:
        topic = _first_match(_PHRASES, phrase.lower())
        return None if opening["verb"] and topic == "states" else topic
    return topic_of_name.get(opening["letter"]) or _first_match(_LETTERS, opening["letter"])


def _first_match(patterns: dict[Topic, str], text: str) -> Topic | None:
    return next((topic for topic, regex in patterns.items() if re.fullmatch(regex, text)), None)


def _end_of_value(maths: MathsText, text: str, start: int, next_opening: int) -> int:
    """A value is a set in brackets or a list of names. If it is neither, it is all that follows."""
    if start == len(text):
        return start
    if bullets := _BULLETS.match(text, start):
        return bullets.end()
    if text.startswith("\n{", start):
        start += 1
    limit = max(start, min(maths.end_of_row(start), next_opening))
    rest = text[start:limit].rstrip(" .,;")
    if _SPACED_LIST.fullmatch(rest) and not words_of(rest):
        return start + len(rest)
    listed = _LIST.match(text, start, limit)
    end = max(maths.group_ends.get(start, start), listed.end() if listed else start)
    if end == start or _OPERATOR.match(text, end):
        return max(end, start + len(rest))
    return end


def _roles(maths: MathsText, text: str) -> Iterator[Found]:
    """Yield the statements whose topic comes last, as in `p is the start state`."""
    for match in _STARTS_IN.finditer(text):
        statement = Statement(
            maths.line_at(match.start()), "start", match["name"], is_sentence=True
        )
        if match["name"] != "a" and not words_of(match["name"]):
            yield Found(statement, *match.span())
    read_up_to = 0
    for role in _ROLE.finditer(text):
        earliest = max(read_up_to, role.start() - _LONGEST_SUBJECT)
        subject = _SUBJECT.search(text, earliest, role.start())
        read_up_to = role.end()
        if subject is None or not _is_asserted(text, subject.start()):
            continue
        names = subject["names"]
        if role[0].startswith(" is "):  # one name: the `q` of `it starts in p, and q is final`
            names = items_of(names.replace(" and ", ","))[-1]
        for topic in _topics_of_role(role):
            statement = Statement(maths.line_at(role.start()), topic, names, is_sentence=True)
            yield Found(statement, subject.start(), role.end())


def _topics_of_role(role: re.Match[str]) -> Iterator[Topic]:
    if role["stack"] or "bottom" in role["roles"]:
        yield "bottom"
        return
    if re.search(_START, role["roles"], re.IGNORECASE):
        yield "start"
    if re.search(_ACCEPT, role["roles"], re.IGNORECASE):
        yield "accept"


def _is_asserted(text: str, place: int) -> bool:
    return not _NOT_ASSERTED.search(text[max(0, place - 20) : place].lower())
