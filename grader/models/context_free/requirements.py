"""The `require` of a question that asks for a grammar or a PDA."""

from __future__ import annotations

from pydantic import Field

from grader.reading.yaml.spec import Positive, Spec


class StackRequirements(Spec):
    deterministic: bool = Field(False, description="For a PDA.")
    max_states: Positive | None = Field(None, description="For a PDA.")
    right_linear: bool = Field(False, description="For a grammar.")
    left_linear: bool = Field(False, description="For a grammar.")
    chomsky: bool = Field(False, description="For a grammar.")
    unambiguous: bool = Field(False, description="For a grammar.")

    def rules(self) -> list[str]:
        wording = {
            "It must be deterministic.": self.deterministic,
            f"It must have at most {self.max_states} states.": self.max_states,
            "It must be right-linear.": self.right_linear,
            "It must be left-linear.": self.left_linear,
            "It must be in Chomsky normal form.": self.chomsky,
            "It must be unambiguous.": self.unambiguous,
        }
        return [text for text, applies in wording.items() if applies]
