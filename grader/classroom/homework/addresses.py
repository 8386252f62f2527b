"""Where in a document each question of an assignment is looked for."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from grader.classroom.homework.headings import label_of_title
from grader.classroom.homework.numbering import Address, Label, address_in_name
from grader.classroom.naming import Namer, tokens

UNNUMBERED = 1000
"""Questions whose ids hold no number get addresses from here on, which no heading has."""


class Addresses:
    def __init__(self, namer: Namer) -> None:
        in_ids = {question: address_in_name(question) for question in namer.ids}
        uses = Counter(in_ids.values())
        self.of: dict[str, Address] = {}
        named: dict[tuple[str, ...], list[Address]] = {}
        for index, (question, address) in enumerate(in_ids.items()):
            names = list(namer.headings.get(question, ()))
            if address is None or uses[address] > 1:
                address = (UNNUMBERED + index,)
                names.append(question)
            self.of[question] = address
            for name in names:
                named.setdefault(tokens(name), []).append(address)
        self.named = {name: _shared(several) for name, several in named.items() if name}
        """The address for each name. One that `q2a` and `q2b` share stands for Problem 2."""
        self.others = {
            question: [label.address for label in map(_whole_label, names) if label]
            for question, names in namer.headings.items()
        }
        """From names such as `Exercise 1.6(b)`, which a document may set as two headings."""
        self.lettered = {question for question in namer.ids if question[-1].isalpha()}
        self.sheet = [int(word) for word in namer.assignment if word.isdigit()][-1:]
        """The 3 of `hw3`, if there is one."""


def _shared(addresses: Sequence[Address]) -> Address:
    """Return (2,) for (2, 1) and (2, 2)."""
    shared = addresses[0]
    while any(address[: len(shared)] != shared for address in addresses):
        shared = shared[:-1]
    return shared


def _whole_label(name: str) -> Label | None:
    label = label_of_title(name)
    return label if label and label.length == len(name) else None
