"""A fooling set as a student writes it: a prefix in terms of i, and a suffix in terms of i and j.

prefix: a^i          F = {0^n | n ≥ 0}          Let x = a^i and y = a^j,
suffix: b^i          z = 1^i                    and take z = b^i.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from grader.errors import GraderError, fault, located
from grader.reading.notation.word_patterns import read_parts, with_its_comment
from grader.reading.typed_answers import fields, lines_of
from grader.reading.yaml.tree import Items, Table, Text, Tree, fold_key, has_values, text_at
from grader.results.traits import fingerprint
from grader.theory.context_free.arithmetic import evaluator
from grader.theory.context_free.set_builder import Formula, Operation, Part, Term
from grader.theory.fooling_sets import Family
from grader.theory.pumping.constants import Constants, constants_of
from grader.theory.pumping.run_lengths import runs_of
from grader.theory.words import Alphabet
from grader.wording import quote, quote_all

_SPELLINGS = {
    "prefix": "prefix prefixes x u x_i xi u_i w_i",
    "set": "set f s family fooling_set",
    "other prefix": "y v x_j xj u_j w_j",
    "suffix": "suffix z w distinguishing_suffix extension z_ij",
}
_KEYS = {spelling: key for key, spellings in _SPELLINGS.items() for spelling in spellings.split()}
_EXAMPLE = "prefix: a^i"
_LONGEST_LINE = 2_000
# The `z = b^i` of `Take z = b^i, so that ...`. A value in braces is a set, and may hold commas.
_NAMING = re.compile(
    r"(?i)(?<![\w^])(?P<key>prefix|suffix|set|[fsuvwxyz](?:_\{?[ij]{1,2}\}?)?) *(?::=|[:=]) *"
    r"(?P<value>\{.*?\}(?=[.,;]|$| [a-z]{2})|.+?(?=[.,;]|$| (?:and|with|where|for|so|then|be)\b))"
)
# `{a^i | i >= 0}`, `{a^i : i ∈ ℕ}` or `a^i for all i > 0`.
_WITH_CONDITION = re.compile(
    r"(?P<word>.+?) *(?:(?: \||\| |:|,|\\mid| for(?: all)? )(?P<rest>.*))?"
)
# A condition that leaves out only finitely many: `i >= 1`, `0 <= i < j` or `n in N`.
_FROM_SOME_ON = re.compile(
    r"[a-z] *(?:>=?|≥|\\geq?|\\gt) *\d+|(?:\d+ *(?:<=?|≤|\\leq?) *)?[a-z](?: *< *[a-z])?"
    r"|[a-z] *(?:in|∈|\\in) *(?:N|ℕ|\\mathbb\{?N\}?)[_^]?[0+]?"
)


@dataclass(frozen=True)
class FoolingSet:
    """Its exponents use the variables `i` and `j`, whatever letters the student chose."""

    alphabet: Alphabet
    prefix: tuple[Part, ...]
    suffix: tuple[Part, ...]
    letters: tuple[str, str]
    """What the student calls i and j."""
    text: str

    @property
    def has_one_prefix(self) -> bool:
        return not letters_in(self.prefix)

    @property
    def has_one_suffix(self) -> bool:
        return not letters_in(self.suffix)

    def family(self) -> Family:
        """Raises TooLarge."""
        of_prefix, of_suffix = constants_of(self.prefix, None), constants_of(self.suffix, None)
        return Family(
            prefix=lambda i: runs_of(self.prefix, {"i": i}),
            suffix=lambda i, j: runs_of(self.suffix, {"i": i, "j": j}),
            constants=Constants(
                of_prefix.size + of_suffix.size, of_prefix.divisors | of_suffix.divisors
            ),
        )

    def identity(self) -> str:
        """Equal for sets that differ only in notation."""
        return fingerprint((_shape(self.prefix), _shape(self.suffix)))

    def with_indices_swapped(self) -> FoolingSet:
        suffix = renamed(self.suffix, {"i": "j", "j": "i"})
        return replace(self, suffix=suffix, letters=self.letters[::-1])

    def readings(self) -> list[FoolingSet]:
        """The question says that i < j. Of any other two letters, either may be the smaller."""
        if set(self.letters) == {"i", "j"}:
            return [self]
        return [self, self.with_indices_swapped()]


def _shape(parts: tuple[Part, ...]) -> list[object]:
    return [
        (part.symbols, _shape(part.group), part.power.tree if part.power else 1, part.mirrored)
        for part in parts
    ]


def letters_in(parts: tuple[Part, ...]) -> list[str]:
    return sorted({name for part in parts for name in part.numbers})


def renamed(parts: tuple[Part, ...], names: dict[str, str]) -> tuple[Part, ...]:
    """Return the parts with other variables in their exponents."""

    def in_term(term: Term) -> Term:
        if isinstance(term, Operation):
            return Operation(term.sign, tuple(map(in_term, term.operands)))
        return names.get(term, term) if isinstance(term, str) else term

    def in_part(part: Part) -> Part:
        power = part.power
        if power:
            tree = in_term(power.tree)
            numbers = tuple(names.get(name, name) for name in power.numbers)
            power = Formula(power.text, tree, evaluator(tree), numbers)
        return replace(part, group=renamed(part.group, names), power=power)

    return tuple(map(in_part, parts))


def read_fooling_set(tree: Tree, alphabet: Alphabet) -> FoolingSet:
    found = {key: with_its_comment(word, alphabet) for key, word in _named_values(tree).items()}
    written_prefix, written_suffix = found.get("prefix") or found.get("set"), found.get("suffix")
    if written_prefix is None or written_suffix is None:
        text = "Give the `prefix` and the `suffix`, as in `prefix: a^i` and `suffix: b^i`."
        raise fault("bad-value", text, tree.line)
    prefix, suffix = _word(written_prefix, alphabet), _word(written_suffix, alphabet)
    of_prefix = letters_in(prefix)
    if len(of_prefix) > 1:
        text = f"The prefix may use just one number, as in `a^i`, and not {quote_all(of_prefix)}."
        raise fault("pattern", text, written_prefix.line)
    with located(line=written_suffix.line):
        smaller, larger = _indices(of_prefix, letters_in(suffix))
    return FoolingSet(
        alphabet,
        renamed(prefix, dict.fromkeys(of_prefix, "i")),
        renamed(suffix, {smaller: "i", larger: "j"}),
        (smaller, larger),
        f"prefix: {written_prefix}\nsuffix: {written_suffix}",
    )


def _indices(of_prefix: list[str], of_suffix: list[str]) -> tuple[str, str]:
    """Return the student's letters for i and j. The prefix's own letter comes first."""
    if not all(letter.isalpha() for letter in of_suffix):
        raise fault("pattern", "The suffix is one word for each pair, so it can have no `*`.")
    if set(of_suffix) <= {"i", "j"}:
        return "i", "j"
    letters = sorted(of_suffix, key=lambda letter: letter not in of_prefix)
    if len(letters) > 2:
        text = f"The suffix may use the two numbers `i` and `j`, and not {quote_all(letters)}."
        raise fault("pattern", text)
    if len(letters) == 1:
        letters.append("n" if letters == ["m"] else "m")
    return letters[0], letters[1]


def _named_values(tree: Tree) -> dict[str, Text]:
    if isinstance(tree, Items) and all(isinstance(item, Table) for item in tree):
        tree = _joined_bullets(tree)
    if isinstance(tree, Items) and len(tree) == 2 and not any("=" in item for item in tree):
        return {key: _as_text(value) for key, value in zip(("prefix", "suffix"), tree)}
    if isinstance(tree, Text):
        return _found_in_prose(tree)
    if isinstance(tree, Table) and len(tree) == 1:  # YAML cuts `prefix = a^i, suffix: b^i` so
        [(key, value)] = tree.items()
        if isinstance(value, Text):
            return _found_in_prose(text_at(f"{key}: {value}", key.line))
    return {key: _as_text(value) for key, value in fields(tree, _KEYS, _EXAMPLE).items()}


def _joined_bullets(bullets: Items) -> Table:
    """YAML takes the list `- prefix: a^i`, `- suffix: b^i` for two mappings."""
    table = Table()
    table.line = bullets.line
    for bullet in bullets:
        assert isinstance(bullet, Table), "the caller has looked"
        table.repeats += tuple(key for key in bullet if key in table)
        table.update(bullet)
    return table


def _as_text(value: Tree) -> Text:
    """YAML takes the set `{a^i | i >= 0}` for a mapping, and `{a^i : i >= 0}` too."""
    if isinstance(value, Table) and len(value) == 1:
        [(word, condition)] = value.items()
        return text_at(f"{word} : {condition}" if has_values(value) else word, value.line)
    if not isinstance(value, Text):
        raise fault("bad-value", "A word with exponents belongs here, such as `a^i`.", value.line)
    return value


def _found_in_prose(text: Text) -> dict[str, Text]:
    found: dict[str, Text] = {}
    for key, value in _namings(text):
        if key in ("prefix", "suffix") and found.setdefault(key, value) != value:
            both = f"{quote(found[key])} and {quote(value)}"
            raise fault("two-answers", f"The {key} is given as both {both}.", value.line)
        found.setdefault(key, value)
    return found


def _namings(text: Text) -> Iterator[tuple[str, Text]]:
    for line in lines_of(text):
        for naming in _NAMING.finditer(line[:_LONGEST_LINE]):
            key = _KEYS.get(fold_key(re.sub(r"[{}]", "", naming["key"])))
            if key:
                yield key, text_at(naming["value"].strip(), line.line)


def _word(written: Text, alphabet: Alphabet) -> tuple[Part, ...]:
    """Read `a^i b`, alone or as the set of all such words."""
    with located(line=written.line):
        try:
            parts = read_parts(written, alphabet)
        except GraderError:
            parts = read_parts(_without_set_notation(written), alphabet)
        variables = [part.variable for part in parts if part.variable]
        if variables or any(part.measured for part in parts):
            text = f"Write {quote(written)} with symbols of the alphabet and exponents, as `a^i b`."
            raise fault("pattern", text)
    return parts


def _without_set_notation(written: str) -> str:
    inside = written.strip()
    if inside.startswith("{") and inside.endswith("}"):
        inside = inside[1:-1].strip()
    match = _WITH_CONDITION.fullmatch(inside[:_LONGEST_LINE])
    if not match:
        return inside
    condition = (match["rest"] or "").strip()
    if condition and not _FROM_SOME_ON.fullmatch(condition):
        text = f"Put {quote(condition)} into the exponent: for even numbers, write `a^{{2i}}`."
        raise fault("pattern", text)
    return match["word"]
