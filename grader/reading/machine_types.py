"""The types of machine, the names that files give them, and which type a document holds.

A new type is one more row in `MACHINE_TYPES`. Every reader looks its names up there.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from importlib import import_module
from typing import Any

from grader.errors import GraderError, fault
from grader.reading.documents import Document, Sketch, State
from grader.reading.machine_type_row import MachineType, OwnFormat, OwnReaders
from grader.reading.notation.arrows import ARROW, has_arrow
from grader.reading.notation.output_labels import name_and_output
from grader.theory.words import Alphabet

_SYMBOL = r"[^\s,;:/>→]{1,30}"
_TAPE_LABELS = (
    rf"\(?{_SYMBOL} ?(?:{ARROW}|[/;]) ?{_SYMBOL} ?, ?[LR]\)?(?: ?[|;].*)?",  # `a -> X, R`, `a/X,R`
    rf"{_SYMBOL} ?{ARROW} ?(?:{_SYMBOL} ?, ?)?[LRS](?: ?[|;].*)?",  # `a -> X, S`, `a -> R`
    rf"{_SYMBOL} ?/ ?{_SYMBOL} ?(?:[←→]|\\(?:left|right)arrow)",  # `a/X→`
)
# The `, R` of `(q1, X, R)`, or headings such as `write | move`.
_TAPE_MOVE_IN_TEXT = (
    r"[,;] ?(?:[LR]\b|(?:[←→]|\\\w+arrow) ?\))"
    r"|(?i:\b(?:write|symbol)[|&,;\" \t]{1,40}(?:move|dir|head))"
)
# `0 a X r 1 ; remark`
_MORPHETT_RULE = (
    r"[ \t]*[^\s;>→|-]\S*(?:[ \t]+\S){2}[ \t]+[lrLR*][ \t]+[^\s;]+(?:[ \t]+!)?[ \t]*(?:;.*)?"
)
_MORPHETT_GAP = r"(?:[ \t]*(?:;.*)?\n)*"  # comments and empty lines
_TURING_FORMATS = (
    OwnFormat(
        "turing.turingmachine_io",
        signs=(r"^[ {\t]*\"?source code\"?:",),
        line=r"source code:|positions:|[ \t]+\S.*:",
        keys=frozenset({"source code"}),
    ),
    OwnFormat(
        "turing.turingmachine_io",
        signs=(r"^[ \t]*\"?table\"? ?:", r"^[ \t]*\"?blank\"? ?:"),
        line=r"(?:table|blank|input|start state|synonyms):|[ \t]+\S.*:",
        keys=frozenset({"table", "blank"}),
    ),
    OwnFormat(
        "turing.turingmachinesimulator",
        signs=(r"^[ \t]*(?i:init) ?:", r", ?[<>][ \t]*(?:,|//|$)"),
        line=r"[ \t]*(?:(?i:name|init|accept) ?:|[^,]{1,80},.*[<>-][ \t]*(?://|$))",
    ),
    OwnFormat(
        "turing.morphett",
        # Two rules open the file. Or they stand anywhere, and the second reads a blank.
        signs=(
            r"[ \t][lrLR*][ \t]",  # a rule's direction, which is quick to look for
            rf"\A{_MORPHETT_GAP}{_MORPHETT_RULE}(?:\n{_MORPHETT_GAP}{_MORPHETT_RULE}$|\s*\Z)"
            rf"|^{_MORPHETT_RULE}\n(?=[ \t]*\S+[ \t]+_[ \t]){_MORPHETT_RULE}$",
            r"\A(?![^;]{0,500}?\b(?i:read|symbol)[ \t]+(?i:write)\b)",  # which heads a table
        ),
        line=rf"{_MORPHETT_RULE}$",
    ),
)

MACHINE_TYPES = (
    MachineType(
        "finite",
        "a finite automaton",
        jflap=("fa", "fsa"),
        automatarium=("FSA",),
        yaml=("finite",),
        keys={"include_dump_state": ""},
    ),
    MachineType("regex", "a regular expression", jflap=("re", "regex")),
    MachineType("grammar", "a grammar", jflap=("grammar",)),
    MachineType(
        "mealy",
        "a Mealy machine",
        jflap=("mealy", "mealy_machine"),
        yaml=("mealy",),
        move_parts={"output": "out write emit"},
        cell_parts=("output",),
        example_parts=", output: 1",
        jflap_parts={"output": "transout"},
    ),
    MachineType(
        "moore",
        "a Moore machine",
        jflap=("moore", "moore_machine"),
        yaml=("moore",),
        own_keys=("outputs",),
        keys={"outputs": "output output_function"},
        jflap_parts={"output": "transout"},
    ),
    MachineType(
        "probabilistic",
        "a probabilistic automaton",
        yaml=("probabilistic", "pfa"),
        own_keys=("matrices", "threshold"),
        keys={"matrices": "matrix", "threshold": "cutpoint"},
        move_parts={"chance": "p probability"},
    ),
    MachineType(
        "pda",
        "a pushdown automaton",
        jflap=("pda",),
        automatarium=("PDA",),
        automata_lib=("DPDA", "NPDA"),
        yaml=("pda", "npda", "dpda"),
        own_keys=("bottom", "accept_by"),
        keys={
            "bottom": "stack initial_stack initial_stack_symbol stack_start start_stack z0",
            "accept_by": "acceptance acceptance_mode",
        },
        move_parts={"pop": "top", "push": ""},
        example_parts=", pop: X, push: Y",
        has_commas_in_labels=True,
        jflap_parts={"pop": "pop", "push": "push"},
        automatarium_parts={"pop": "pop", "push": "push"},
    ),
    MachineType(
        "turing",
        "a Turing machine",
        jflap=("turing", "turingbb", "block_tm"),
        jflap_own_tag="tapes",
        automatarium=("TM",),
        automata_lib=("DTM", "NTM", "MNTM"),
        yaml=("turing", "turing_machine", "tm", "dtm", "ntm"),
        own_keys=("blank",),
        own_label="|".join(_TAPE_LABELS),
        # `a,b -> R` and `a,X,R`, which could also be a PDA's.
        usual_label=rf".{{1,200}}(?:{ARROW}|[,;/].{{1,30}}[,/]) ?[LRS]\)?",
        keys={
            "blank": "blank_symbol",
            "reject": "rejects rejecting reject_state reject_states rejecting_state"
            " rejecting_states",
        },
        move_parts={"move": "direction dir shift"},
        cell_parts=("output", "move"),
        own_cell=r"[^,]+,.+,[LRSN]",
        example_parts=", write: X, move: R",
        has_commas_in_labels=True,
        automatarium_parts={"write": "write", "move": "direction"},
        own_readers=OwnReaders(
            jflap="turing.jflap_turing.read_xml",
            automatarium="turing.automatarium_turing.read_drawing",
            automata_lib="turing.automata_lib_turing.read_call",
            text="turing.turing_text.read_text",
            sign_in_text=_TAPE_MOVE_IN_TEXT,
        ),
        own_formats=_TURING_FORMATS,
    ),
    MachineType("lsystem", "an L-system", jflap=("lsystem", "l_system"), gradable=False),
    MachineType(
        "game",
        "a saved pumping-lemma game",
        jflap=("regular pumping lemma", "context-free pumping lemma"),
        gradable=False,
    ),
)

TYPE_NAMED = {row.name: row for row in MACHINE_TYPES}
OWN_FORMATS = [own for row in MACHINE_TYPES for own in row.own_formats]
NOUNS = {row.name: row.noun for row in MACHINE_TYPES}
GRADABLE = {row.name for row in MACHINE_TYPES if row.gradable}

# From what a file says to the name of the type: `BY_JFLAP_TYPE["fa"]` is "finite".
BY_JFLAP_TYPE = {said: row.name for row in MACHINE_TYPES for said in row.jflap}
BY_AUTOMATARIUM_TYPE = {said: row.name for row in MACHINE_TYPES for said in row.automatarium}
BY_YAML_TYPE = {said: row.name for row in MACHINE_TYPES for said in row.yaml}
BY_OWN_KEY = {key: row.name for row in MACHINE_TYPES for key in row.own_keys}
BY_OWN_MOVE_PART = {part: row.name for row in MACHINE_TYPES for part in row.move_parts}
BY_AUTOMATA_LIB_CLASS = {said: row.name for row in MACHINE_TYPES for said in row.automata_lib}

# A probability after a separator: the `: 0.5` of `a: 0.5`, or `: 1/2`, or `: \frac`.
_CHANCE = re.compile(r"[:,;] *(?:0?\.\d|\d+/\d|\\frac)")


def own_reader(name: str) -> Callable[..., Any]:
    """Import a function that a row names, such as "turing.morphett.read_file"."""
    module, _, function = name.rpartition(".")
    reader: Callable[..., Any] = getattr(import_module(f"grader.reading.{module}"), function)
    return reader


def own_format_of(text: str) -> OwnFormat | None:
    for own in OWN_FORMATS:
        if all(re.search(sign, text, re.MULTILINE) for sign in own.signs):
            return own
    return None


def expect(document: Document, *models: str, alphabet: Alphabet | None = None) -> None:
    """Refuse a document that says, or plainly shows, that it holds some other kind of machine."""
    held = document.model
    if held is None and isinstance(document, Sketch):
        labels = _labels(document)
        held = _type_of_own_label(labels)
        if held is None and alphabet:
            held = _type_of_usual_labels(labels, alphabet)
    if held and held not in models:
        raise wrong_type(held, models, document.line)


def wrong_type(held: str, wanted: Iterable[str], line: int | None) -> GraderError:
    needed = " or ".join(NOUNS[model] for model in wanted)
    text = f"This file holds {NOUNS.get(held, 'an automaton')}, but {needed} is needed."
    return fault("wrong-type", text, line)


def type_of(document: Document, alphabet: Alphabet | None) -> str:
    """Return the type that the file names, or else the one that its labels show.

    Labels such as `0/1` make a Mealy machine. If some state accepts as well, the answer is
    "relation": a finite automaton that reads pairs of symbols.
    """
    if not isinstance(document, Sketch):
        return document.model
    if document.model:
        return document.model
    if document.states and all(map(_has_output, document.states)):
        return "moore"

    labels = _labels(document)
    shown = _type_of_own_label(labels) or _type_of_usual_labels(labels, alphabet or ())
    if shown:
        return shown
    if any(map(_is_stack_move_with_arrow, labels)):
        return "pda"
    if any(map(_has_chance, labels)):
        return "probabilistic"

    slash_is_a_symbol = "/" in "".join(alphabet or document.alphabet or ())
    if slash_is_a_symbol or not any("/" in label for label in labels):
        return "finite"
    if not document.accepting:
        return "mealy"
    return "pda" if all(map(_is_stack_move_with_slash, labels)) else "relation"


def _labels(sketch: Sketch) -> list[str]:
    return [line for edge in sketch.edges for line in (edge.label or "").split("\n")]


def _type_of_own_label(labels: list[str]) -> str | None:
    long_labels = {label.strip(" $") for label in labels if len(label) > 2}
    for row in MACHINE_TYPES:
        if row.own_label and any(re.fullmatch(row.own_label, label) for label in long_labels):
            return row.name
    return None


def _type_of_usual_labels(labels: list[str], alphabet: Alphabet) -> str | None:
    """Over the symbols `U`, `L` and `R`, the label `U,L,R` is a list of them."""
    if len(set(labels)) < 2 or any(label[-1:] in alphabet for label in labels):
        return None
    for row in MACHINE_TYPES:
        if row.usual_label and all(re.fullmatch(row.usual_label, label) for label in labels):
            return row.name
    return None


def _has_output(state: State) -> bool:
    """Whether the file gives the state an output, apart or in a name such as `q0/1`."""
    return state.output is not None or name_and_output(state.name) is not None


def _is_stack_move_with_arrow(label: str) -> bool:
    """As in `a, X -> Y`. In the output of `a,b/=>`, or in the list `p,q,⇒,r`, it is a symbol."""
    if not has_arrow(label):
        return False
    from grader.reading.notation.stack_labels import read_action

    action = read_action(label)
    if action is None or action.push.startswith(","):
        return False
    arrows_inside_parts = re.findall(ARROW, " ".join(action))
    return len(re.findall(ARROW, label)) > len(arrows_inside_parts)


def _is_stack_move_with_slash(label: str) -> bool:
    """As in `a, X / Y`."""
    from grader.reading.notation.stack_labels import read_action

    return label.count("/") == 1 and read_action(label) is not None


def _has_chance(label: str) -> bool:
    """As in `a: 1/2`. A Mealy machine's `0/1, 1/0` is not one."""
    return ":" in label and label.count("/") < 2 and bool(_CHANCE.search(label))
