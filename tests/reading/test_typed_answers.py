"""Lists of words, closures and partitions, in LaTeX and Markdown."""

import pytest
from support import judge, question, said

NFA = "{start: q0, accept: [q1], transitions: {q0: {ε: q1}, q1: {a: q0}}}"
DFA = "{start: A, accept: [C], transitions: {A: {a: C, b: B}, B: {a: C, b: A}, C: {a: C, b: C}}}"
CLOSURES = f"kind: closure, given: {{automaton: {NFA}}}"
PARTITION = f"kind: minimize, given: {{automaton: {DFA}}}"
WORDS = "kind: words, given: {regex: (ab)*}, in: 3"


@pytest.mark.parametrize(
    ("settings", "answer"),
    [
        (WORDS, r"$L = \{\varepsilon, \texttt{ab}, \texttt{abab}\}$."),
        (WORDS, "`ε`, `ab`, **abab**"),
        (WORDS, r"\begin{itemize} \item $\epsilon$ \item $ab$ \item $abab$ \end{itemize}"),
        (WORDS, "- `eps`\n- `ab`\n- `abab`"),
        (CLOSURES, r"$E(q_0) = \{q_0, q_1\}$ \\ $E(q_1) = \{q_1\}$"),
        (
            CLOSURES,
            "\\begin{align*}\nE(q_{0}) &= \\{q_0,\\, q_1\\}, \\\\\nE(q_1) &= \\{q_1\\}.\n\\end{align*}",
        ),
        (
            CLOSURES,
            "\\begin{tabular}{c|c}\nstate & closure \\\\ \\hline\n$q_0$ & $\\{q_0, q_1\\}$ \\\\\n"
            "$q_1$ & $\\{q_1\\}$\n\\end{tabular}",
        ),
        (CLOSURES, "- `E(q0) = {q0, q1}`\n- `E(q1) = {q1}`"),
        (PARTITION, r"\[ P = \{\{A, B\},\ \{C\}\} \]"),
        (PARTITION, "> `{A, B}`, `{C}`"),
    ],
)
def test_a_typed_answer_in_markup(settings, answer):
    result = judge(question(settings, "[a, b]"), answer, "q1.tex" if "\\" in answer else "q1.md")
    assert result.status == "correct", said(result)
