"""Conditions that need not be regular. Each can say what it is, and why a word meets it.

They stand in the same combinators as the regular ones, which lend their wording.
"""

from __future__ import annotations

from dataclasses import dataclass, replace
from itertools import islice

from grader.errors import fault
from grader.models.regular.conditions.condition import Condition, conjugate
from grader.theory.budget import SEARCH_STEPS, Budget
from grader.theory.context_free.combinations import Operator, pieces
from grader.theory.context_free.free_language import FreeLanguage
from grader.theory.context_free.set_builder import WHOLE_WORD, Measure, Template, Values, leaves
from grader.theory.regular.machines import Regular
from grader.theory.words import Word
from grader.wording import quote_all, quote_word, series


@dataclass(frozen=True, eq=False)
class FreeCondition(Condition):
    """On its own it is a grammar or a PDA, of which only a solution could say more."""

    free: FreeLanguage

    def build(self) -> Regular:
        if self.free.regular is None:
            raise fault("not-regular", "This target is not evidently regular.")
        return self.free.regular.machine

    def holds(self, word: Word) -> bool:
        return word in self.free


@dataclass(frozen=True, eq=False)
class SetBuilder(FreeCondition):
    """A `pattern`, a `where`, or both."""

    pattern: str | None

    @property
    def template(self) -> Template:
        assert isinstance(self.free.machine, Template), "it was read as one"
        return self.free.machine

    @property
    def qualifier(self) -> str:
        """Complete "the words ...", as in "of the form `a^n b^m` where `n <= m`"."""
        clauses = [f"of the form `{self.pattern}`"] if self.pattern else []
        if self.template.condition:
            clauses.append(f"where `{self.template.condition.text}`")
        text = " ".join(clauses)
        if len(self.template.over) < len(self.alphabet):
            text += f", with each word variable over {self._over}"
        return text

    @property
    def _over(self) -> str:
        return quote_all(self.free.decode(self.template.over))

    def describe(self, negated: bool = False, singular: bool = False) -> str | None:
        if self.pattern:
            return conjugate("be", self.qualifier, negated, singular)
        return conjugate("be", f"among those {self.qualifier}", negated, singular)

    def why(self, word: Word) -> str | None:
        template, text = self.template, self.free.encode(word)
        is_member = self.holds(word)
        searched = template if is_member else replace(template, condition=None)
        matches = list(islice(searched.solutions(len(text), text, Budget(SEARCH_STEPS)), 2))
        if not matches:
            return self._why_no_match()
        clauses = []
        if self.pattern:
            settings = self._settings(matches[0])
            clauses.append(f"it is `{self.pattern}`" + (f" with {settings}" if settings else ""))
        if template.condition:
            clauses += self._measures(matches[0] | {WHOLE_WORD: text})
            clauses.append(f"`{template.condition.text}` {'holds' if is_member else 'fails'}")
        reason = ", and ".join(clauses)
        if not is_member and len(matches) > 1:
            reason += ", as it does for every other way to fit the pattern"
        return reason

    def _why_no_match(self) -> str:
        if not self.pattern:
            return f"it has a symbol other than {self._over}"
        is_restricted = len(self.template.over) < len(self.alphabet)
        restriction = f", with each word variable over {self._over}" if is_restricted else ""
        return f"it is not of the form `{self.pattern}`{restriction}"

    def _settings(self, values: Values) -> str:
        """Write "n = 2 and w = `ab`". The variable behind a `*` has no letter, and is left out."""
        shown = (
            f"{name} = {self._quoted(value) if isinstance(value, str) else value}"
            for name, value in values.items()
            if name.isalpha()
        )
        return series(shown) if any(map(str.isalpha, values)) else ""

    def _quoted(self, text: str) -> str:
        return quote_word(self.free.decode(text), self.alphabet) if text else "ε"

    def _measures(self, values: Values) -> list[str]:
        """Return a clause such as "count(a) = 2 and |w| = 3", if the condition measures words."""
        assert self.template.condition, "only a condition is worked out"
        shown = []
        for leaf in dict.fromkeys(leaves(self.template.condition.tree)):
            if isinstance(leaf, Measure):
                word = str(values[leaf.word])
                if leaf.symbol is None:
                    shown.append(f"|{leaf.word}| = {len(word)}")
                else:
                    counted = ", ".join([*self.free.decode(leaf.symbol), *leaf.word])
                    shown.append(f"count({counted}) = {word.count(leaf.symbol)}")
        return [series(shown)] if shown else []


@dataclass(frozen=True, eq=False)
class EveryPrefix(FreeCondition):
    of_each: SetBuilder
    text: str

    def describe(self, negated: bool = False, singular: bool = False) -> str | None:
        return conjugate("have", f"`{self.text}` in every prefix", negated, singular)

    def why(self, word: Word) -> str | None:
        for prefix in (word[:end] for end in range(len(word) + 1)):
            if not self.of_each.holds(prefix):
                which = f"its prefix {quote_word(prefix, self.alphabet)}"
                return f"in {which if prefix else 'its empty prefix'}, {self.of_each.why(prefix)}"
        return super().why(word)


@dataclass(frozen=True, eq=False)
class Combined(FreeCondition):
    """A combination of which some part is not regular."""

    operator: Operator
    parts: tuple[Condition, ...]
    wording: Condition
    """The regular combinator of the same parts. Its automaton is never built."""

    @property
    def is_list(self) -> bool:
        return self.wording.is_list

    def describe(self, negated: bool = False, singular: bool = False) -> str | None:
        return self.wording.describe(negated, singular)

    def why(self, word: Word) -> str | None:
        if self.operator in ("concat", "star"):
            return self._where_to_cut(word) or super().why(word)
        if self.operator == "reverse":
            reason = self.parts[0].why(word[::-1])
            backwards = quote_word(word[::-1], self.alphabet)
            return f"backwards it reads {backwards}, and {reason}" if reason else None
        return self.wording.why(word)

    def _where_to_cut(self, word: Word) -> str | None:
        tests = [language_of_condition(part).holds_text for part in self.parts]
        cut = pieces(self.operator, tests, self.free.encode(word), Budget(SEARCH_STEPS))
        if cut is None:
            return None
        if not cut:
            return "it consists of no parts at all"
        if len(cut) == 1:
            return self.parts[0].why(word)
        quoted = (quote_word(self.free.decode(piece), self.alphabet) for piece in cut)
        return f"it can be cut into {series(quoted)}"


def is_regular(condition: Condition) -> bool:
    """Whether the condition is evidently regular, and so has an automaton."""
    return not isinstance(condition, FreeCondition) or condition.free.regular is not None


def language_of_condition(condition: Condition) -> FreeLanguage:
    """Return the condition's language, as an automaton if it has one."""
    if isinstance(condition, FreeCondition) and not is_regular(condition):
        return condition.free
    return FreeLanguage(condition.language.machine)
