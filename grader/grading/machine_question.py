"""Questions that ask for a machine that behaves as a target does, and their sealed form."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Any, Generic

from grader.errors import BudgetError, Problem, fault
from grader.grading.context import Context
from grader.grading.diagnosis import Caveat, Diagnosis
from grader.grading.model import M, Model, Outcome, R
from grader.grading.question import Question, S
from grader.grading.seals import (
    Seal,
    digest,
    fully_listed_length,
    new_salt,
    outcome_key,
    short_words,
)
from grader.grading.tutor import Tutor, diagnose_machine, tell_misjudged
from grader.reading.yaml.spec import validate
from grader.results.exhibits import Figure, Listing
from grader.theory.words import Word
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

    def notes(self, answer: R) -> Iterable[Problem]:
        return answer.notes

    def draw(self, answer: R) -> Figure | Listing:
        return self.model(answer).draw("verdict", f"Your {self.noun(answer)}", answer)

    def diagnose(self, answer: R) -> Diagnosis:
        if self.sealed:
            return self._diagnose_sealed(answer, self.sealed)
        return diagnose_machine(answer, self.tutor, self.breaches)

    def seal(self) -> dict[str, Any]:
        seal: dict[str, Any] = {"salt": new_salt()}
        with suppress(BudgetError):
            seal["hash"] = digest(seal["salt"], self.identity(self.goal))
        if self.spec.feedback != "verdict":
            outcome = self.outcomes(self.goal)
            seal["words"] = {}
            for word in short_words(self.alphabet):
                alike = seal["words"].setdefault(outcome_key(outcome(word)), [])
                alike.append(spell(word, self.alphabet))
        return seal

    def _diagnose_sealed(self, answer: R, seal: Seal) -> Diagnosis:
        """The hash tells right from wrong, and the listed words may then show why."""
        matches = self._matches(answer, seal)
        if matches:
            caveat = None if self.identity_is_proof else self._only_tested(seal)
            return Diagnosis(breaches=list(self.breaches(answer)), caveat=caveat)

        diagnosis = Diagnosis("wrong", target_is_sealed=True)
        listed = self._listed_outcomes(seal)
        self._tell_listed_words(diagnosis, answer, listed)
        if diagnosis.counterexample is None:
            these_words = f"the {len(listed)} short words in the handout"
            if matches is None:
                text = "This is too large for a handout to prove right or wrong."
                if listed:
                    text += f" It is right on {these_words}."
                caveat = Caveat("unproved", text)
                return Diagnosis("undecided" if seal.hash else "unchecked", caveat=caveat)
            if listed:
                text = f"The answer is wrong, but on none of {these_words}. Try longer ones."
                diagnosis.say("counterexample", "no-short-word", text)
        diagnosis.breaches = list(self.breaches(answer))
        return diagnosis

    def _matches(self, answer: R, seal: Seal) -> bool | None:
        """Return None if the target or the answer is too large to have an identity."""
        if not seal.hash:
            return None
        try:
            return any(
                digest(seal.salt, self.identity(reading.machine)) == seal.hash
                for reading in self.model(answer).readings(answer)
            )
        except BudgetError:
            return None

    def _only_tested(self, seal: Seal) -> Caveat:
        length = seal.length or fully_listed_length(self.alphabet)
        text = (
            f"It is right on every word of up to {length} symbols. The real grading tries more, "
            "so there is no score."
        )
        return Caveat("bounded", text)

    def _listed_outcomes(self, seal: Seal) -> dict[Word, Outcome]:
        listed: dict[Word, Outcome] = {}
        for key, words in seal.words.items():
            outcome = key == outcome_key(True) if self.asks_for_language else key
            listed.update((self.context.word(word), outcome) for word in words)
        return listed

    def _tell_listed_words(
        self, diagnosis: Diagnosis, answer: R, listed: dict[Word, Outcome]
    ) -> None:
        """Tell the first word with a wrong outcome; for a language, the first in each direction."""
        machine: Any = answer.machine
        outcome = self.outcomes(machine)
        misjudged = [
            word
            for word in short_words(self.alphabet)
            if word in listed and outcome(word) != listed[word]
        ]
        if not misjudged:
            return
        diagnosis.counterexample = misjudged[0]
        told = misjudged[:1]
        if self.asks_for_language:
            wrongly_accepted = [word for word in misjudged if not listed[word]]
            wrongly_rejected = [word for word in misjudged if listed[word]]
            told = wrongly_accepted[:1] + wrongly_rejected[:1]
        for word in told:
            how = self.model(answer).misjudgement(machine, word, listed[word], self.noun(answer))
            tell_misjudged(diagnosis, word, listed[word], how)
