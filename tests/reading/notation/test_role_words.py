"""Tables and diagrams know the same words for the start and for an accepting state."""

import pytest
from support import judge, question, said

TABLE = "| | a |\n|-|-|\n| p ({start}) | r |\n| r ({accept}) | r |\n"
MERMAID = "flowchart LR\n p((p)):::{start} -->|a| r((r)):::{accept}\n r -->|a| r\n"


@pytest.mark.parametrize("form", [TABLE, MERMAID])
@pytest.mark.parametrize(("start", "accept"), [("début", "finale"), ("Startzustand", "Endzustand")])
def test_a_word_marks_a_state_in_either_format(form, start, accept):
    asked = question("kind: dfa, target: {contains: a}", "[a]")
    result = judge(asked, form.format(start=start, accept=accept), "q1.md")
    assert result.status == "correct", said(result)
