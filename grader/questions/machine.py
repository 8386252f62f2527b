"""Questions that ask for a machine that behaves as a target does, and their sealed form."""

from __future__ import annotations

import hashlib
import itertools
import os
from abc import abstractmethod
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from typing import Any, Generic, TypeVar

from grader.errors import BudgetError, fault
from grader.feedback.credit import NOTHING
from grader.feedback.form import Breach
from grader.questions.base import Question, S
from grader.reading.source import Source
from grader.reading.yaml.spec import Spec, Written, validate
from grader.results.judgement import Judgement
from grader.targets.context import Context
from grader.theory.words import Alphabet, Word
from grader.wording import spell

MOST_WORDS, LONGEST_WORD = 511, 8
R = TypeVar("R")


class Seal(Spec):
    salt: str
    hash: str | None = None
    length: int | None = None
    """Where the hash is of the words up to some length."""
    words: dict[str, list[Written]] = {}
    """For each outcome, the short words that have it."""


def short_words(alphabet: Alphabet) -> Iterator[Word]:
    by_length = (itertools.product(alphabet, repeat=n) for n in range(LONGEST_WORD + 1))
    return itertools.islice(itertools.chain.from_iterable(by_length), MOST_WORDS)


def digest(salt: str, identity: str) -> str:
    return hashlib.sha256(f"{salt}:{identity}".encode()).hexdigest()


class MachineQuestion(Question[S], Generic[S, R]):
    """`R` is what an answer, or the target, is read as."""

    exact_identity = True
    """Whether equal identities prove equal behaviour, and do not just fail to refute it."""

    def __init__(self, spec: S, context: Context, target: object) -> None:
        super().__init__(spec, context)
        if target is None and spec.sealed is None:
            raise fault("bad-value", "`target` is missing.", spec.line)
        self.sealed = None
        if target is None and spec.sealed is not None and spec.self_check == "full":
            self.sealed = validate(Seal, spec.sealed)

    @abstractmethod
    def read(self, source: Source) -> tuple[R, Judgement]:
        """Return the answer, and an `unchecked` judgement that shows it and tells its reading."""

    @abstractmethod
    def breaches(self, answer: R) -> Iterable[Breach]: ...

    @abstractmethod
    def compare(self, answer: R, judgement: Judgement) -> None:
        """Judge the answer against the target, and `settle` the judgement."""

    @abstractmethod
    def identity(self, answer: R | None) -> str:
        """Describe the behaviour of an answer, or of the target, canonically. Raises BudgetError.

        Handouts hold hashes of this, so it must never change.
        """

    @abstractmethod
    def outcomes(self, answer: R | None) -> Callable[[Word], str]:
        """Return what an answer, or the target, does with each word."""

    @abstractmethod
    def tell(self, judgement: Judgement, answer: R, word: Word, wanted: str) -> None:
        """Report a word on which the answer lacks the wanted outcome."""

    def direction(self, wanted: str) -> str:
        """A sealed check reports the first wrong word of each direction."""
        return ""

    def readings(self, answer: R) -> list[R]:
        """Return the ways to take an answer, of which any may be right."""
        return [answer]

    def kindest(self, answer: R, judgement: Judgement, is_right: Callable[[R], bool]) -> R:
        """Return the first reading that is right, or else the usual one."""
        readings = self.readings(answer)
        chosen = next(filter(is_right, readings), answer) if len(readings) > 1 else answer
        if chosen is not answer:
            text = "This can be read in more than one way. The way that makes it right was taken."
            judgement.say("verdict", "read-as", text)
        return chosen

    def check_form(self, source: Source) -> Judgement:
        answer, judgement = self.read(source)
        for breach in self.breaches(answer):
            judgement.status = "wrong_form"
            judgement.say(breach.level, breach.code, breach.text, breach.line)
        return judgement

    def judge(self, source: Source) -> Judgement:
        answer, judgement = self.read(source)
        if self.sealed:
            self._compare_sealed(self.sealed, answer, judgement)
        else:
            self.compare(answer, judgement)
        return judgement

    def seal(self) -> dict[str, Any]:
        seal: dict[str, Any] = {"salt": os.urandom(16).hex()}
        with suppress(BudgetError):
            seal["hash"] = digest(seal["salt"], self.identity(None))
        if self.spec.feedback != "verdict":
            outcome = self.outcomes(None)
            words: dict[str, list[str]] = seal.setdefault("words", {})
            for word in short_words(self.alphabet):
                words.setdefault(outcome(word), []).append(spell(word, self.alphabet))
        return seal

    def _listed_length(self) -> int:
        """Return the length up to which every word is a short one."""
        *_, last = short_words(self.alphabet)
        return len(last) - (set(last) != {self.alphabet[-1]})

    def _matches(self, seal: Seal, answer: R) -> bool | None:
        with suppress(BudgetError):
            if seal.hash:
                identities = map(self.identity, self.readings(answer))
                return any(digest(seal.salt, identity) == seal.hash for identity in identities)
        return None

    def _compare_sealed(self, seal: Seal, answer: R, judgement: Judgement) -> None:
        matches = self._matches(seal, answer)
        if matches:
            self.settle(judgement, None, self.breaches(answer))
            if not self.exact_identity:
                judgement.exact, judgement.share = False, None
                judgement.messages = [m for m in judgement.messages if m.code != "credit"]
                text = (
                    f"It is right on every word of up to {seal.length or self._listed_length()} "
                    "symbols. The real grading tries more, so there is no score."
                )
                judgement.say("verdict", "bounded", text)
            return
        wanted = {self.context.word(w): key for key, words in seal.words.items() for w in words}
        outcome = self.outcomes(answer)
        wrong: dict[str, Word] = {}
        for word in filter(wanted.__contains__, short_words(self.alphabet)):
            if outcome(word) != wanted[word]:
                wrong.setdefault(self.direction(wanted[word]), word)
        for _, word in sorted(wrong.items(), reverse=True):
            self.tell(judgement, answer, word, wanted[word])
        judgement.counterexample = next(iter(wrong.values()), None)
        listed = f"the {len(wanted)} short words in the handout"
        if not wrong and matches is None:
            judgement.status = "undecided" if seal.hash else "unchecked"
            judgement.share, judgement.exact = None, False
            text = "This is too large for a handout to prove right or wrong."
            judgement.say("verdict", "unproved", text + f" It is right on {listed}." * bool(wanted))
            return
        if not wrong and wanted:
            text = f"The answer is wrong, but on none of {listed}. Try longer ones."
            judgement.say("counterexample", "no-short-word", text)
        self.settle(judgement, NOTHING, self.breaches(answer))
        self.withhold_credit(judgement)
