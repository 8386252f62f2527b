"""The types of machine, the names that files give them, and which type a document holds.

A new type is one more row in `MACHINE_TYPES`. Every reader looks its names up there.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from grader.errors import fault
from grader.reading.documents import Document, Sketch, State
from grader.reading.notation.arrows import ARROW, has_arrow
from grader.reading.notation.output_labels import name_and_output
from grader.theory.words import Alphabet


class MachineType(NamedTuple):
    name: str
    """What `Document.model` holds."""
    noun: str
    """What a message calls it."""
    jflap: tuple[str, ...] = ()
    """Its `type` in the files of JFLAP's several versions."""
    automatarium: tuple[str, ...] = ()
    """Its `projectType` in Automatarium's files."""
    yaml: tuple[str, ...] = ()
    """What may follow `type:` in YAML or JSON."""
    own_keys: tuple[str, ...] = ()
    """Keys in YAML or JSON that no other type has. Of two such keys, the higher row's decides."""
    own_move_parts: tuple[str, ...] = ()
    """Keys of a move, besides `from`, `on` and `to`, that no other type has."""
    gradable: bool = True
    """If not, it is known only so that the refusal can name it."""


MACHINE_TYPES = (
    MachineType("finite", "a finite automaton", jflap=("fa", "fsa"), automatarium=("FSA",)),
    MachineType("regex", "a regular expression", jflap=("re", "regex")),
    MachineType("grammar", "a grammar", jflap=("grammar",)),
    MachineType(
        "mealy",
        "a Mealy machine",
        jflap=("mealy", "mealy_machine"),
        yaml=("mealy",),
        own_move_parts=("output",),
    ),
    MachineType(
        "moore",
        "a Moore machine",
        jflap=("moore", "moore_machine"),
        yaml=("moore",),
        own_keys=("outputs",),
    ),
    MachineType(
        "probabilistic",
        "a probabilistic automaton",
        yaml=("probabilistic", "pfa"),
        own_keys=("matrices", "threshold"),
        own_move_parts=("chance",),
    ),
    MachineType(
        "pda",
        "a pushdown automaton",
        jflap=("pda",),
        automatarium=("PDA",),
        yaml=("pda", "npda", "dpda"),
        own_keys=("bottom", "accept_by"),
        own_move_parts=("pop", "push"),
    ),
    MachineType(
        "turing",
        "a Turing machine",
        jflap=("turing", "turingbb", "block_tm"),
        automatarium=("TM",),
        yaml=("turing", "turing_machine", "tm", "dtm", "ntm"),
        own_keys=("blank", "reject"),
    ),
    MachineType("lsystem", "an L-system", jflap=("lsystem", "l_system"), gradable=False),
    MachineType(
        "game",
        "a saved pumping-lemma game",
        jflap=("regular pumping lemma", "context-free pumping lemma"),
        gradable=False,
    ),
)

NOUNS = {row.name: row.noun for row in MACHINE_TYPES}
GRADABLE = {row.name for row in MACHINE_TYPES if row.gradable}

# From what a file says to the name of the type: `BY_JFLAP_TYPE["fa"]` is "finite".
BY_JFLAP_TYPE = {said: row.name for row in MACHINE_TYPES for said in row.jflap}
BY_AUTOMATARIUM_TYPE = {said: row.name for row in MACHINE_TYPES for said in row.automatarium}
BY_YAML_TYPE = {said: row.name for row in MACHINE_TYPES for said in row.yaml}
BY_OWN_KEY = {key: row.name for row in MACHINE_TYPES for key in row.own_keys}
BY_OWN_MOVE_PART = {part: row.name for row in MACHINE_TYPES for part in row.own_move_parts}

# A Turing machine's label, such as `0 -> 1, R`.
_TAPE_MOVE = re.compile(rf"[^,;/]{{1,9}}{ARROW}(?:[^,]{{1,9}},)? *[LRS]")
# A probability after a separator: the `: 0.5` of `a: 0.5`, or `: 1/2`, or `: \frac`.
_CHANCE = re.compile(r"[:,;] *(?:0?\.\d|\d+/\d|\\frac)")


def expect(document: Document, *models: str) -> None:
    """Refuse a document that says it holds some other kind of machine."""
    if document.model and document.model not in models:
        wanted = " or ".join(NOUNS[model] for model in models)
        text = f"This file holds {NOUNS[document.model]}, but {wanted} is needed."
        raise fault("wrong-type", text, document.line)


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

    labels = [line for edge in document.edges for line in (edge.label or "").split("\n")]
    if any(map(_TAPE_MOVE.fullmatch, labels)):
        return "turing"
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
