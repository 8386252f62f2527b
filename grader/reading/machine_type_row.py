"""What a row of `machine_types.py` says about one type of machine.

Its regexes are text, and its readers are names, so that neither costs time until it is needed.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple


class OwnFormat(NamedTuple):
    """The format of a program that knows only one type of machine.

    Its module, under `reading/`, has `read_file(source, alphabet)`. That of a format in YAML also
    has `read_tree(tree, limits, alphabet)`, for an entry in a file of answers.
    """

    module: str
    signs: tuple[str, ...]
    """Regexes that are all found in such a file, and not all in any other."""
    line: str
    """A regex for its lines, by which it is found amid prose."""
    keys: frozenset[str] = frozenset()
    """A mapping with all of these keys is in this format."""


class OwnReaders(NamedTuple):
    """Functions under `reading/`, for a type whose moves are more than a label and some parts."""

    jflap: str = ""
    automatarium: str = ""
    automata_lib: str = ""
    text: str = ""
    """For tables and lists of moves. It returns None if they are not of this type after all."""
    sign_in_text: str = ""
    """A regex. Where this type is not asked for, `text` is called only if it is found."""


class MachineType(NamedTuple):
    name: str
    """What `Document.model` holds."""
    noun: str
    """What a message calls it."""
    gradable: bool = True
    """If not, it is known only so that the refusal can name it."""

    # How files say that they hold one.
    jflap: tuple[str, ...] = ()
    """Its `type` in the files of JFLAP's several versions."""
    jflap_own_tag: str = ""
    """An element that JFLAP looks for before it looks at the `type`."""
    automatarium: tuple[str, ...] = ()
    """Its `projectType` in Automatarium's files."""
    automata_lib: tuple[str, ...] = ()
    """Its classes in automata-lib."""
    yaml: tuple[str, ...] = ()
    """What may follow `type:` in YAML or JSON."""
    own_keys: tuple[str, ...] = ()
    """Those of its `keys` that show the type. Of two such keys, the higher row's decides."""
    own_label: str = ""
    """A regex for labels that no other type has. One of them shows the type."""
    usual_label: str = ""
    """A regex for its other labels. They show the type if there are no others."""

    # What its files hold besides states and labels.
    keys: Mapping[str, str] = {}
    """In YAML or JSON, each with its other spellings."""
    move_parts: Mapping[str, str] = {}
    """The keys of a move that only this type has, each with its other spellings."""
    cell_parts: tuple[str, ...] = ()
    """What follows the next state in a cell of YAML, such as `[b, 1]`."""
    own_cell: str = ""
    """A regex for such cells, with commas between their items, if they show the type."""
    example_parts: str = ""
    """What a message adds to its example of a move."""
    has_commas_in_labels: bool = False
    """Whether a comma may stand inside one move's label, and not only between two."""
    jflap_parts: Mapping[str, str] = {}
    """For each of `Edge.parts`, the tag that holds it."""
    automatarium_parts: Mapping[str, str] = {}
    """For each of `Edge.parts`, the key that holds it."""
    own_readers: OwnReaders = OwnReaders()
    own_formats: tuple[OwnFormat, ...] = ()
