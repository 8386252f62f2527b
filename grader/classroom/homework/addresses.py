"""Where in a document each question of an assignment is looked for."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Collection, Sequence

from grader.classroom.homework.headings import label_of_title
from grader.classroom.homework.numbering import Address, Label, address_in_name
from grader.classroom.naming import Namer, tokens

UNNUMBERED = 1000
"""Questions whose ids hold no number get addresses from here on, which no heading has."""
_ENDS_IN_A_LETTER = re.compile(r"(.*\d)[._-]?([a-z])")  # `q1a` or `q1_a`
_LETTER_BEFORE = {"i": "h", "v": "u", "x": "w"}
"""For each letter that is also a Roman numeral."""


class Addresses:
    def __init__(self, namer: Namer) -> None:
        labels = {question: _with_letter_apart(own) for question, own in namer.labels.items()}
        problems = list(dict.fromkeys(own[0] for own in labels.values()))
        in_ids = {question: _address(own, labels.values()) for question, own in labels.items()}
        uses = Counter(in_ids.values())
        self.of: dict[str, Address] = {}
        named: dict[tuple[str, ...], list[Address]] = {}
        for index, (question, address) in enumerate(in_ids.items()):
            names = list(namer.headings.get(question, ()))
            problem, *parts = namer.labels[question]
            in_problem = address_in_name(".".join(["1", *parts])) or ()
            if address is None and parts and len(in_problem) > len(parts):  # part a of `warmup`
                address = (UNNUMBERED + len(labels) + problems.index(problem), *in_problem[1:])
                names += [question, problem]
            elif address is None or uses[address] > 1:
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
        self.choices = {self.of[question] for question in namer.choices}
        self.lettered = {question for question in namer.ids if question[-1].isalpha()}
        self.sheet = [int(word) for word in namer.assignment if word.isdigit()][-1:]
        """The 3 of `hw3`, if there is one."""


def _with_letter_apart(labels: Sequence[str]) -> tuple[str, ...]:
    """`q1a` is part a of `q1`, even if the assignment lists it as a question of its own."""
    lettered = _ENDS_IN_A_LETTER.fullmatch(labels[0])
    return (*lettered.groups(), *labels[1:]) if lettered else tuple(labels)


def _address(labels: tuple[str, ...], everyones: Collection[tuple[str, ...]]) -> Address | None:
    """Return (2, 1, 1) for q2, a and i. Beside a part `h`, the part `i` is the ninth."""
    written = list(labels)
    for depth, label in enumerate(labels):
        earlier_part = (*labels[:depth], _LETTER_BEFORE.get(label))
        if any(other[: depth + 1] == earlier_part for other in everyones):
            written[depth] = str(ord(label) - ord("a") + 1)
    return address_in_name(".".join(written))


def _shared(addresses: Sequence[Address]) -> Address:
    """Return (2,) for (2, 1) and (2, 2)."""
    shared = addresses[0]
    while any(address[: len(shared)] != shared for address in addresses):
        shared = shared[:-1]
    return shared


def _whole_label(name: str) -> Label | None:
    label = label_of_title(name)
    return label if label and label.length == len(name) else None
