"""Questions that ask for a machine that behaves as a target does, and their sealed form."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cached_property
from itertools import islice
from typing import Any, Generic

from grader.errors import BudgetError, Problem, fault
from grader.grading.context import Context
from grader.grading.diagnosis import Caveat, Diagnosis
from grader.grading.model import M, Model, Outcome, R
from grader.grading.prompt_givens import GivenMachines
from grader.grading.question import Question, S
from grader.grading.seals import (
    Seal,
    digest,
    errors_among,
    fully_listed_length,
    listed_outcomes,
    new_salt,
    outcome_key,
    short_words,
)
from grader.grading.tutor import Tutor, diagnose_machine, tell_misjudged
from grader.reading.source import Sought
from grader.reading.yaml.spec import Written, validate
from grader.results.exhibits import Figure, Listing
from grader.theory.search import grouped
from grader.theory.words import Word, first_word, shortlex_place
from grader.wording import spell


class MachineQuestion(Question[S, R], Generic[S, M, R]):
    """`M` is the model's machine, and `R` its reading."""

    tutor: Tutor[R]
    goal: M
    """The target's machine. A sealed question has neither that nor a tutor."""
    asks_for_language = True
    """Whether an outcome is acceptance, and not an output or a probability."""
    identity_is_proof = True
    """Whether equal identities prove equal behaviour, and do not just fail to refute it."""

    def __init__(self, spec: S, context: Context, has_target: bool) -> None:
        super().__init__(spec, context)
        self.sealed: Seal | None = None
        if not has_target:
            if spec.sealed is None:
                raise fault("bad-value", "`target` is missing.", spec.line)
            if not self.form_only:
                self.sealed = validate(Seal, spec.sealed)

    @abstractmethod
    def model(self, answer: R) -> Model[Any, Any]: ...

    @abstractmethod
    def noun(self, answer: R) -> str:
        """Return what the answer is called, as "DFA" is in "Your DFA"."""

    @abstractmethod
    def identity(self, machine: M) -> str:
        """Describe a machine's behaviour, alike for machines that are equal. Raises BudgetError.

        Handouts hold hashes of this, so it must never change.
        """

    @abstractmethod
    def outcomes(self, machine: M) -> Callable[[Word], Outcome]:
        """Return what a machine makes of each word."""

    def long_words(self) -> Iterable[Word]:
        """Return the words, beyond the short ones, whose outcomes a seal should list."""
        return ()

    def is_convincing(self, seal: Seal, machine: M) -> bool:
        """Whether a machine that matches the seal may be called right."""
        return True

    @property
    def sought(self) -> Sought:
        return Sought.AUTOMATON

    def notes(self, answer: R) -> Iterable[Problem]:
        return answer.notes

    def draw(self, answer: R) -> Figure | Listing:
        return self.model(answer).draw("verdict", f"Your {self.noun(answer)}", answer)

    def diagnose(self, answer: R) -> Diagnosis:
        if self.sealed:
            diagnosis = self._diagnose_sealed(answer, self.sealed)
        else:
            diagnosis = diagnose_machine(answer, self.tutor, self.breaches)
        self._in_prompt.note_a_copy(diagnosis, answer, self.model(answer))
        return diagnosis

    def meets_target(self, answer: R) -> bool:
        return not self.tutor.compare(answer).differs

    def has_target_of(self, other: MachineQuestion[S, M, R]) -> bool:
        return self.identity(other.goal) == self.identity(self.goal)

    @cached_property
    def _in_prompt(self) -> GivenMachines:
        return GivenMachines(self.spec.prompt, self.read, self.context)

    def seal(self) -> dict[str, Any]:
        seal: dict[str, Any] = {"salt": new_salt()}
        with suppress(BudgetError):
            seal["hash"] = digest(seal["salt"], self.identity(self.goal))
        if self.spec.feedback != "verdict":
            seal["words"] = self._by_outcome(short_words(self.alphabet))
            if long_words := self._by_outcome(self.long_words()):
                seal["long_words"] = long_words
        return seal

    def _by_outcome(self, words: Iterable[Word]) -> dict[str, list[str]]:
        outcome = self.outcomes(self.goal)
        return grouped((outcome_key(outcome(word)), spell(word, self.alphabet)) for word in words)

    def _diagnose_sealed(self, answer: R, seal: Seal) -> Diagnosis:
        """The hash and the long words tell right from wrong, and listed words may then show why."""
        is_too_large = seal.hash is None
        try:
            machine = self._matching_machine(answer, seal)
            if machine is not None:
                return self._diagnose_match(answer, seal, machine)
        except BudgetError:
            is_too_large = True

        diagnosis = Diagnosis("wrong", target_is_sealed=True)
        listed = self._listed_outcomes(seal.words)
        if listed:
            usual: Any = answer.machine
            outcome = self.outcomes(usual)
            misjudged = [word for word in listed if outcome(word) != listed[word]]
            diagnosis.errors = errors_among(listed, misjudged, self.alphabet)
            self._tell_listed_words(diagnosis, answer, {word: listed[word] for word in misjudged})
        if diagnosis.counterexample is None:
            self._tell_listed_words(diagnosis, answer, self._listed_outcomes(seal.long_words))
        if diagnosis.counterexample is None:
            these_words = f"the {len(listed)} short words in the handout"
            if is_too_large:
                text = "This is too large for a handout to prove right or wrong."
                if listed:
                    text += f" It is right on {these_words}."
                caveat = Caveat("unproved", text)
                could_decide = seal.hash and self.identity_is_proof
                return Diagnosis("undecided" if could_decide else "unchecked", caveat=caveat)
            if listed:
                text = f"The answer is wrong, but on none of {these_words}. Try longer ones."
                diagnosis.say("counterexample", "no-short-word", text)
        diagnosis.breaches = list(self.breaches(answer))
        return diagnosis

    def _matching_machine(self, answer: R, seal: Seal) -> M | None:
        """Return the first way to read the answer that matches the seal. Raises BudgetError."""
        if not seal.hash:
            return None
        # Where the hash is of words, it is slow to work out, and a listed word may spare that.
        listed: dict[Word, Outcome] = {}
        if not self.identity_is_proof:
            listed = self._listed_outcomes(seal.words) | self._listed_outcomes(seal.long_words)
        for reading in self.model(answer).readings(answer):
            machine: M = reading.machine
            if listed and not self._has_outcomes(machine, listed):
                continue
            if digest(seal.salt, self.identity(machine)) == seal.hash:
                return machine
        return None

    def _has_outcomes(self, machine: M, listed: dict[Word, Outcome]) -> bool:
        outcome = self.outcomes(machine)
        return all(outcome(word) == listed[word] for word in sorted(listed, key=len))

    def _diagnose_match(self, answer: R, seal: Seal, machine: M) -> Diagnosis:
        breaches = list(self.breaches(answer))
        if self.identity_is_proof:
            return Diagnosis(breaches=breaches)
        length = seal.length or fully_listed_length(self.alphabet)
        tested = f"It is right on every word of up to {length} symbols."
        if self.is_convincing(seal, machine):
            text = f"{tested} The real grading tries more, so there is no score."
            return Diagnosis(breaches=breaches, caveat=Caveat("bounded", text))
        text = f"{tested} A mistake could well be longer, and only the real grading can tell."
        return Diagnosis("unchecked", breaches=breaches, caveat=Caveat("unproved", text))

    def _listed_outcomes(self, by_outcome: dict[str, list[Written]]) -> dict[Word, Outcome]:
        return listed_outcomes(by_outcome, self.context, self.asks_for_language)

    def _tell_listed_words(
        self, diagnosis: Diagnosis, answer: R, listed: dict[Word, Outcome]
    ) -> None:
        """Tell the first word with a wrong outcome; for a language, the first in each direction."""
        machine: Any = answer.machine
        outcome = self.outcomes(machine)
        in_order = sorted(listed, key=lambda word: shortlex_place(word, self.alphabet))
        searches = [in_order]
        if self.asks_for_language:
            outside = [word for word in in_order if not listed[word]]
            inside = [word for word in in_order if listed[word]]
            searches = [outside, inside]
        told: list[Word] = []
        for words in searches:  # a long word is slow to run, so each search ends at its first
            told += islice((word for word in words if outcome(word) != listed[word]), 1)
        diagnosis.counterexample = first_word(told, self.alphabet)
        for word in told:
            how = self.model(answer).misjudgement(machine, word, listed[word], self.noun(answer))
            tell_misjudged(diagnosis, word, listed[word], how)
